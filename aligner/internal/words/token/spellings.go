package token

import "math/bits"

// spellingTable gives the type of each spelling seen so far. It is asked once for every token,
// and is some times faster than a map because a short spelling is compared in its slot.
type spellingTable struct {
	slots []spellingSlot
	used  int
	long  map[string]int32
}

// packed is a spelling of up to 16 bytes. No token has a zero byte, so none is all zeros.
type packed [2]uint64

type spellingSlot struct {
	spelling packed
	id       int32
}

func newSpellingTable() *spellingTable {
	return &spellingTable{slots: make([]spellingSlot, 1<<11), long: map[string]int32{}}
}

// typeOf returns the type of a token, and calls add for a spelling that is new.
func (t *spellingTable) typeOf(raw string, class Class, add func(string, Class) int32) int32 {
	var spelling packed
	if len(raw) > 8*len(spelling) {
		id, seen := t.long[raw]
		if !seen {
			id = add(raw, class)
			t.long[raw] = id
		}
		return id
	}
	for at := range len(raw) {
		spelling[at/8&1] |= uint64(raw[at]) << (at % 8 * 8)
	}
	slot := t.slotOf(spelling)
	if slot.spelling == spelling {
		return slot.id
	}
	id := add(raw, class)
	*slot = spellingSlot{spelling, id}
	if t.used++; 2*t.used > len(t.slots) {
		old := t.slots
		t.slots = make([]spellingSlot, 2*len(old))
		for _, slot := range old {
			if slot.spelling[0] != 0 {
				*t.slotOf(slot.spelling) = slot
			}
		}
	}
	return id
}

// slotOf returns the slot that has a spelling, or the empty one that would.
func (t *spellingTable) slotOf(spelling packed) *spellingSlot {
	high, low := bits.Mul64(spelling[0]^0x9E3779B97F4A7C15, spelling[1]^0xD1B54A32D192ED03)
	for at := high ^ low; ; at++ {
		if slot := &t.slots[at&uint64(len(t.slots)-1)]; slot.spelling == spelling || slot.spelling[0] == 0 {
			return slot
		}
	}
}
