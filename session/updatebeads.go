package session

import (
	"context"
	"slices"

	"beadline/aligner"
	"beadline/aligner/methods"
)

const (
	// loosenReach is how many sentences from a change an automatic bead may be realigned with it.
	loosenReach = 2
	// contextSentences is how many sentences of each text, around all the changes together, the
	// method is given to learn words and lengths from. A chapter is seen whole; more would make
	// the update of a book as slow as aligning it.
	contextSentences = 1000
	// minContext is how many it gets on each hand of a change, however many changes there are.
	minContext = 4
)

// realign makes beads of the sentences that have none.
func (u *update) realign(ctx context.Context, progress func(aligner.Progress)) error {
	free, gaps := u.freeSentences()
	distance := [2][]int{distancesTo(free[aligner.Source]), distancesTo(free[aligner.Target])}
	near := func(e *entry, reach int) bool {
		for sentence := range sentencesIn(e.Bead) {
			if distance[sentence.side][sentence.id] <= reach {
				return true
			}
		}
		return false
	}
	shown, reach := free, max(minContext, contextSentences/(2*max(1, gaps)))
	var kept, loose []entry
	var pins aligner.Alignment
	for k := range u.entries {
		e := &u.entries[k]
		inSight := !u.setup.Unordered && near(e, reach)
		if inSight {
			for sentence := range sentencesIn(e.Bead) {
				shown[sentence.side][sentence.id] = true
			}
		}
		if inSight && u.movable[k] && near(e, loosenReach) {
			loose = append(loose, *e)
			continue
		}
		if kept = append(kept, *e); inSight {
			pins = append(pins, e.Bead)
		}
	}
	beads, err := u.alignPart(ctx, shown, pins, progress)
	if err != nil {
		return err
	}
	u.entries = kept
	u.addBeads(beads, loose)
	return nil
}

// freeSentences marks the sentences that are in no bead, and counts their runs.
func (u *update) freeSentences() (free [2][]bool, runs int) {
	for _, side := range bothSides {
		free[side] = slices.Repeat([]bool{true}, len(u.bitext.Side(side).Sentences))
		for k := range u.entries {
			for _, id := range u.entries[k].Side(side) {
				free[side][id] = false
			}
		}
		for id, isFree := range free[side] {
			if isFree && (id == 0 || !free[side][id-1]) {
				runs++
			}
		}
	}
	return free, runs
}

// distancesTo returns how far each item is from the nearest that is set.
func distancesTo(set []bool) []int {
	const far = 1 << 30
	distances, distance := make([]int, len(set)), far
	for k := range set {
		if distance++; set[k] {
			distance = 0
		}
		distances[k] = distance
	}
	for k := len(set) - 2; k >= 0; k-- {
		distances[k] = min(distances[k], distances[k+1]+1)
	}
	return distances
}

// alignPart runs the review's method on some of the sentences, and returns the beads but for the pins.
func (u *update) alignPart(ctx context.Context, shown [2][]bool, pins aligner.Alignment, progress func(aligner.Progress)) (aligner.Alignment, error) {
	var x excerpt
	for _, side := range bothSides {
		for id, isShown := range shown[side] {
			if isShown {
				x.ids[side] = append(x.ids[side], id)
			}
		}
	}
	part, pinned := &Snapshot{Bitext: &x.bitext, Setup: u.setup, dictionaries: u.old.dictionaries}, map[sentenceRef]bool{}
	for _, pin := range pins {
		part.Pinned, pinned[lead(pin)] = append(part.Pinned, x.inward(pin)), true
	}
	local := slices.Concat(aligner.Unpaired(aligner.Source, aligner.IDs(0, len(x.ids[aligner.Source]))),
		aligner.Unpaired(aligner.Target, aligner.IDs(0, len(x.ids[aligner.Target])))).Impose(part.Pinned)
	if !u.setup.Unordered && len(x.ids[aligner.Source]) > 0 && len(x.ids[aligner.Target]) > 0 {
		x.copySentences(&u.bitext)
		part.Pinned = readingOrder(part.Pinned)
		result, err := part.Align(ctx, u.setup.Method.Config, progress)
		if err != nil && ctx.Err() == nil { // the method may need files that the review does not keep
			result, err = part.Align(ctx, methods.Config{}, progress)
		}
		if err != nil {
			return nil, err
		}
		local = result.Beads
	}
	var beads aligner.Alignment
	for _, bead := range local {
		if bead = x.outward(bead); !pinned[lead(bead)] {
			beads = append(beads, bead)
		}
	}
	return beads, nil
}

// addBeads adds and marks the realigned beads, but for those that were there before. They take
// over the notes and flags of the beads that did not survive.
func (u *update) addBeads(beads aligner.Alignment, loose []entry) {
	before := map[string]entry{}
	for _, e := range loose {
		before[e.String()] = e
	}
	var made []entry
	heirs := map[sentenceRef]int{}
	for _, bead := range beads {
		if e, ok := before[bead.String()]; ok {
			u.entries = append(u.entries, e)
			continue
		}
		for sentence := range sentencesIn(bead) {
			heirs[sentence] = len(made)
		}
		made = append(made, entry{Bead: bead, changed: true})
	}
	for k := range u.broken {
		old := &u.broken[k]
		if old.confirmed() {
			u.report.Unconfirmed++
		}
		if old.Shape() != (aligner.Shape{}) {
			made[heirs[lead(old.Bead)]].inheritRemarks(old)
		} else if old.Note != "" {
			u.report.LostNotes = append(u.report.LostNotes, old.Note)
		}
	}
	u.report.Kept, u.report.KeptConfirmed, u.report.Changed = len(u.entries), len(beadsOf(u.entries).Confirmed()), len(made)
	u.entries = append(u.entries, made...)
}
