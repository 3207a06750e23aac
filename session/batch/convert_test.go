package batch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"beadline/session/format"
	"beadline/session/workspace"
)

// convert writes a folder as the command does, and calls afterEach after each document.
func convert(t testing.TB, folder string, options ConvertOptions, afterEach func()) error {
	t.Helper()
	c, err := Collect(workspace.New(nil, nil), CollectOptions{Format: options.Format}, folder)
	must(t, err)
	conversion, err := c.Convert(options)
	if err != nil {
		return err
	}
	defer conversion.Close()
	for loaded := range c.All(t.Context()) {
		must(t, loaded.Err)
		if err := conversion.Add(t.Context(), loaded); err != nil {
			return err
		}
		afterEach()
	}
	return conversion.Finish()
}

func toFile(path string) ConvertOptions {
	name, _ := format.ForPath(path)
	return ConvertOptions{Output: workspace.Target{Path: path}, Format: name}
}

func TestACorpusTakesItsPlaceOnlyWhenWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	putPair(t, "in/a")
	putPair(t, "in/b")
	put(t, "all.tmx", "earlier")
	err := convert(t, "in", toFile("all.tmx"), func() {
		if data, _ := os.ReadFile("all.tmx"); string(data) != "earlier" {
			t.Errorf("half way, the file has %q", data)
		}
	})
	must(t, err)
	document, err := format.Read("all.tmx", format.ReadOptions{})
	if err != nil || len(document.Beads) != 6 {
		t.Errorf("got %v, %v", document, err)
	}
}

func TestASpoiledCorpusLeavesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	putPair(t, "in/a")
	put(t, "all.fr", "someone's text")
	err := convert(t, "in", toFile("all.moses"), func() {})
	if !errors.Is(err, ErrSpoiled) || !strings.Contains(err.Error(), "all.fr") {
		t.Errorf("got %v", err)
	}
	if entries, _ := os.ReadDir("."); len(entries) != 2 {
		t.Errorf("the folder has %v", entries)
	}
}

func TestACorpusNeverReplacesAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "in/a.tsv", "Ja.\tOui.\n")
	put(t, "in/b.tsv", "Nein.\tNon.\n")
	options := toFile(filepath.Join("in", "b.tsv"))
	options.Output.Force = true
	if err := convert(t, "in", options, func() {}); err == nil || !strings.Contains(err.Error(), "input") {
		t.Errorf("got %v", err)
	}
}

// BenchmarkConvert reports the most live memory between two documents of 200 beads each.
func BenchmarkConvert(b *testing.B) {
	for _, documents := range []int{100, 1000} {
		folder := b.TempDir()
		for document := range documents {
			var source, target, gold strings.Builder
			for id := range 200 {
				fmt.Fprintf(&source, "The ferry of chapter %d left pier %d before anyone was awake.\n", document, id)
				fmt.Fprintf(&target, "Die Fähre aus Kapitel %d verließ Steg %d, ehe jemand wach war.\n", document, id)
				fmt.Fprintf(&gold, "[%d]:[%[1]d]\n", id)
			}
			for extension, content := range map[string]string{".src": source.String(), ".tgt": target.String(), ".gold": gold.String()} {
				put(b, filepath.Join(folder, fmt.Sprint(document, extension)), content)
			}
		}
		for _, name := range []string{"all.tmx", "all.xlsx"} {
			b.Run(fmt.Sprint(name, "/", documents), func(b *testing.B) {
				var peak uint64
				for b.Loop() {
					done := 0
					err := convert(b, folder, toFile(filepath.Join(b.TempDir(), name)), func() {
						if done++; done%20 == 0 {
							var memory runtime.MemStats
							runtime.GC()
							runtime.ReadMemStats(&memory)
							peak = max(peak, memory.HeapAlloc)
						}
					})
					must(b, err)
				}
				b.ReportMetric(float64(peak)/(1<<20), "live-MB")
			})
		}
	}
}
