package textdiff

import (
	"slices"
	"sort"
)

// pair is an item's index in the old sequence and in the new.
type pair struct{ old, new int }

// commonSubsequence returns a longest common subsequence, or false if that would take more than
// maxEdits insertions and deletions. It is Myers's O(ND) algorithm (Algorithmica 1, 1986).
func commonSubsequence[T comparable](a, b []T, maxEdits int) ([]pair, bool) {
	// rows[d][k] is how far into a one can get with d edits, of which k are deletions.
	var rows [][]int
	start := func(d, k int) (x int, deleted bool) {
		switch {
		case d == 0:
			return 0, false
		case k == 0 || k < d && rows[d-1][k-1] < rows[d-1][k]:
			return rows[d-1][k], false
		}
		return rows[d-1][k-1] + 1, true
	}
	for d := 0; d <= maxEdits; d++ {
		rows = append(rows, make([]int, d+1))
		for k := range d + 1 {
			x, _ := start(d, k)
			y := x + d - 2*k
			for x < len(a) && y < len(b) && a[x] == b[y] {
				x, y = x+1, y+1
			}
			if rows[d][k] = x; x != len(a) || y != len(b) {
				continue
			}
			var pairs []pair
			for ; d >= 0; d-- {
				from, deleted := start(d, k)
				for x := rows[d][k] - 1; x >= from; x-- {
					pairs = append(pairs, pair{x, x + d - 2*k})
				}
				if deleted {
					k--
				}
			}
			slices.Reverse(pairs)
			return pairs, true
		}
	}
	return nil, false
}

// maxBlindEdits bounds the search where no item is unique. Time and memory grow with its square.
const maxBlindEdits = 2000

// commonItems pairs equal items in order. It anchors on those that occur once in each sequence
// (Cohen's patience diff), so a frequent line never drags a passage out of place, and the time
// does not grow with the number of changes.
func commonItems(a, b []string) (pairs []pair) {
	var visit func(from, to pair)
	visit = func(from, to pair) {
		for ; from.old < to.old && from.new < to.new && a[from.old] == b[from.new]; from = (pair{from.old + 1, from.new + 1}) {
			pairs = append(pairs, from)
		}
		if from.old == to.old || from.new == to.new {
			return
		}
		x, y, offset := a[from.old:to.old], b[from.new:to.new], from
		anchors := longestChain(uniquePairs(x, y))
		if len(anchors) == 0 {
			common, _ := commonSubsequence(x, y, blindEdits(x, y))
			for _, p := range common {
				pairs = append(pairs, pair{offset.old + p.old, offset.new + p.new})
			}
			return
		}
		for _, anchor := range anchors {
			anchor = pair{offset.old + anchor.old, offset.new + anchor.new}
			visit(from, anchor)
			pairs, from = append(pairs, anchor), pair{anchor.old + 1, anchor.new + 1}
		}
		visit(from, to)
	}
	visit(pair{}, pair{len(a), len(b)})
	return pairs
}

// blindEdits spares the search where two sequences share nothing.
func blindEdits(a, b []string) int {
	if len(a) > 8 && len(b) > 8 {
		if counts := occurrences(a); !slices.ContainsFunc(b, func(item string) bool { return counts[item] > 0 }) {
			return 0
		}
	}
	return maxBlindEdits
}

func occurrences(items []string) map[string]int {
	counts := make(map[string]int, len(items))
	for _, item := range items {
		counts[item]++
	}
	return counts
}

// uniquePairs returns the items that occur once in each sequence, in the order of the first.
func uniquePairs(a, b []string) []pair {
	const repeated = -1
	place := make(map[string]int, len(a))
	partner := make([]int, len(a)) // counts from 1
	for i, item := range a {
		if first, seen := place[item]; seen {
			partner[first] = repeated
		} else {
			place[item] = i
		}
	}
	for j, item := range b {
		if i, ok := place[item]; ok && partner[i] == 0 {
			partner[i] = j + 1
		} else if ok {
			partner[i] = repeated
		}
	}
	var pairs []pair
	for i, j := range partner {
		if j > 0 {
			pairs = append(pairs, pair{i, j - 1})
		}
	}
	return pairs
}

// longestChain returns the most pairs that ascend in the new sequence as they do in the old.
func longestChain(pairs []pair) []pair {
	var ends []int // ends[n] is the pair that ends the lowest chain of n+1
	previous := make([]int, len(pairs))
	for k, p := range pairs {
		n := sort.Search(len(ends), func(n int) bool { return pairs[ends[n]].new > p.new })
		if n > 0 {
			previous[k] = ends[n-1]
		}
		if n == len(ends) {
			ends = append(ends, k)
		}
		ends[n] = k
	}
	chain := make([]pair, len(ends))
	for n := len(ends) - 1; n >= 0; n-- {
		if chain[n] = pairs[ends[n]]; n > 0 {
			ends[n-1] = previous[ends[n]]
		}
	}
	return chain
}
