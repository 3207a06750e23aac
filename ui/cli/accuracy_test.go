package cli

import (
	"os"
	"path/filepath"
	"testing"
)

// The floors that need no dictionary file are in aligner/internal/crf.
func TestAccuracyWithFreeDict(t *testing.T) {
	const dictionary, floor = "/usr/share/dictd/freedict-deu-fra.index", 0.938
	if _, err := os.Stat(dictionary); err != nil {
		t.Skip("Debian's dict-freedict-deu-fra is not installed")
	}
	beads := filepath.Join(t.TempDir(), "dev.beads")
	t.Chdir(shared(t, "corpora/yearbook-de-fr"))
	succeed(t, "align --presplit dev.src dev.tgt --dict "+dictionary+" -o "+beads)
	if got := evalJSON(t, "dev.gold "+beads).Exact.F1; got < floor {
		t.Errorf("F1 %.4f is below %.3f", got, floor)
	}
}
