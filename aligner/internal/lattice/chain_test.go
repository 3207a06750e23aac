package lattice

import (
	"slices"
	"testing"
)

func TestHeaviestChainPrefersWeightToLength(t *testing.T) {
	anchors := []Anchor{{0, 5, 9}, {0, 0, 1}, {1, 1, 1}, {2, 6, 1}, {2, 2, 1}, {3, 6, 2}}
	if got, want := HeaviestChain(anchors, 7), []Anchor{{0, 5, 9}, {3, 6, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
