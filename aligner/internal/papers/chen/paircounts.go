package chen

import (
	"iter"
	"math/bits"
)

// pairCounts holds one source word's count with each target word. The search does little else
// than look these up, so a frequent word has an array, and a rarer one a table with open addressing.
type pairCounts struct {
	dense []float32
	slots []pairSlot
	used  int
}

type pairSlot struct {
	key   int32 // the target word plus 1, or 0 if the slot is empty
	count float32
}

// getEach sets the count of each target word.
func (p *pairCounts) getEach(targets []int32, counts []float32) {
	switch {
	case p.dense != nil:
		for k, f := range targets {
			counts[k] = p.dense[f]
		}
	case p.slots != nil:
		for k, f := range targets {
			counts[k] = p.slot(f).count
		}
	default:
		clear(counts)
	}
}

// slot returns the word's slot, or the empty one where it would go.
func (p *pairCounts) slot(f int32) *pairSlot {
	const golden = 0x9E3779B1 // Fibonacci hashing
	mask := uint32(len(p.slots) - 1)
	for at := uint32(f) * golden >> bits.LeadingZeros32(mask); ; at = (at + 1) & mask {
		if s := &p.slots[at]; s.key == f+1 || s.key == 0 {
			return s
		}
	}
}

// add changes the count of one of so many target words.
func (p *pairCounts) add(f int32, count float32, targetWords int) {
	// At most half full, so that a word which is absent is soon known to be.
	if p.dense == nil && 2*(p.used+1) > len(p.slots) {
		p.grow(targetWords)
	}
	var sum *float32
	if p.dense != nil {
		sum = &p.dense[f]
	} else {
		s := p.slot(f)
		if sum = &s.count; s.key == 0 {
			s.key, p.used = f+1, p.used+1
		}
	}
	const rounding = 1e-5
	if *sum += count; *sum <= rounding {
		*sum = 0
	}
}

// grow also drops the words whose counts have gone back to 0.
func (p *pairCounts) grow(targetWords int) {
	old := *p
	*p = pairCounts{}
	for range old.all() {
		p.used++
	}
	const arraySpace = 8 // how many times a table's memory an array may take
	size := 1 << bits.Len(uint(3*p.used+8))
	if 2*arraySpace*size >= targetWords {
		p.dense = make([]float32, targetWords)
	} else {
		p.slots = make([]pairSlot, size)
	}
	for f, count := range old.all() {
		if p.dense != nil {
			p.dense[f] = count
		} else {
			*p.slot(f) = pairSlot{f + 1, count}
		}
	}
}

func (p *pairCounts) all() iter.Seq2[int32, float32] {
	return func(yield func(int32, float32) bool) {
		for f, count := range p.dense {
			if count > 0 && !yield(int32(f), count) {
				return
			}
		}
		for _, s := range p.slots {
			if s.count > 0 && !yield(s.key-1, s.count) {
				return
			}
		}
	}
}
