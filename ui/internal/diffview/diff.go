// Package diffview is the screen on which the differences between two alignments are settled.
//
// It keeps no record of its own. A difference is settled when the review's beads for its
// sentences are confirmed, so the review's journal saves, resumes and undoes each choice.
package diffview

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// Start returns the beads of a, confirmed where b agrees and unconfirmed where it does not.
func Start(a, b aligner.Alignment) aligner.Alignment {
	beads := slices.Clone(a)
	for k := range beads {
		beads[k].Status, beads[k].ConfirmedBy = aligner.Confirmed, "agreement"
	}
	for _, difference := range eval.Differences(a, b) {
		for _, k := range difference.InA {
			beads[k].Status, beads[k].ConfirmedBy = aligner.Automatic, ""
		}
	}
	return beads
}

// Host is what the screen leaves to the bead screen.
type Host struct {
	// Edit opens the beads at the review's cursor, and Write writes the gold file.
	Edit, Write func()
	// Leave reports whether the user may quit.
	Leave func() bool
}

// version is one way to read a stretch.
type version uint8

const (
	versionA version = iota
	versionB
	edited
)

// standing is what the review has for one difference.
type standing struct {
	// positions are those of the beads that hold its sentences, in order.
	positions []int
	version   version
	settled   bool
}

// Diff is the screen.
type Diff struct {
	shell       *screen.Shell
	review      *session.Review
	host        Host
	names       [2]string
	agreement   eval.Overlap
	agreed      aligner.Alignment
	differences []eval.Difference

	// standings are as of a revision of the review.
	standings []standing
	revision  int

	// at is the current difference, and top how far its readings are scrolled.
	at, top int
	// visited is set once the user has opened the current difference for editing.
	visited bool
}

// New returns the screen for two alignments of the review's sentences.
func New(shell *screen.Shell, review *session.Review, versions [2]aligner.Alignment, names [2]string, host Host) *Diff {
	d := &Diff{
		shell: shell, review: review, host: host, names: names, agreed: Start(versions[0], versions[1]).Confirmed(),
		agreement: eval.Agreement(versions[0], versions[1]), differences: eval.Differences(versions[0], versions[1]),
	}
	if len(d.differences) > 0 && !d.follow() {
		d.goTo(max(slices.IndexFunc(d.current(), func(s standing) bool { return !s.settled }), 0))
	}
	return d
}

// current returns the standing of each difference.
func (d *Diff) current() []standing {
	if d.standings == nil || d.revision != d.review.Revision() {
		d.standings, d.revision = make([]standing, len(d.differences)), d.review.Revision()
		for k, difference := range d.differences {
			d.standings[k] = d.standingOf(difference)
		}
	}
	return d.standings
}

func (d *Diff) standingOf(difference eval.Difference) standing {
	var positions []int
	for side, ids := range [2][]int{difference.Source, difference.Target} {
		for _, id := range ids {
			at, _ := d.review.BeadOf(aligner.Side(side), id)
			positions = append(positions, at)
		}
	}
	slices.Sort(positions)
	s := standing{positions: slices.Compact(positions), version: edited}
	s.settled = !slices.ContainsFunc(s.positions, func(at int) bool { return !d.review.Passes(at, session.Confirmed) })
	if d.has(difference.A) {
		s.version = versionA
	} else if d.has(difference.B) {
		s.version = versionB
	}
	return s
}

// has reports whether each of the beads is in the review.
func (d *Diff) has(beads aligner.Alignment) bool {
	return !slices.ContainsFunc(beads, func(bead aligner.Bead) bool {
		side := aligner.Source
		if len(bead.Source) == 0 {
			side = aligner.Target
		}
		at, _ := d.review.BeadOf(side, bead.Side(side)[0])
		return !d.review.Bead(at).SameSentences(bead)
	})
}

// beadsOf returns one version of the current difference.
func (d *Diff) beadsOf(v version) aligner.Alignment {
	switch v {
	case versionA:
		return d.differences[d.at].A
	case versionB:
		return d.differences[d.at].B
	}
	var beads aligner.Alignment
	for _, at := range d.current()[d.at].positions {
		beads = append(beads, d.review.Bead(at).Bead)
	}
	return beads
}

// goTo shows a difference, and moves the review's cursor so that it reopens there.
func (d *Diff) goTo(at int) {
	d.at, d.top, d.visited = max(min(at, len(d.differences)-1), 0), 0, false
	d.review.SetCursor(d.current()[d.at].positions[0])
}

// follow goes to the difference at the review's cursor, and reports whether there is one.
func (d *Diff) follow() bool {
	at := slices.IndexFunc(d.current(), func(s standing) bool { return slices.Contains(s.positions, d.review.Cursor()) })
	if at >= 0 {
		d.goTo(at)
	}
	return at >= 0
}

// Scope implements screen.Screen.
func (d *Diff) Scope() keymap.Scope { return keymap.Diff }

// Leave implements screen.Leaver.
func (d *Diff) Leave() bool { return d.host.Leave() }

// Do implements screen.Screen.
func (d *Diff) Do(action keymap.Action) {
	switch action {
	case keymap.Write:
		d.host.Write()
	case keymap.Undo:
		d.retrace("Undid", d.review.Undo)
	case keymap.Redo:
		d.retrace("Redid", d.review.Redo)
	case keymap.Edit:
		if d.visited = true; len(d.differences) > 0 {
			d.review.SetCursor(d.current()[d.at].positions[0])
		}
		d.host.Edit()
	default:
		if len(d.differences) > 0 {
			d.doAtDifference(action)
		}
	}
}

func (d *Diff) doAtDifference(action keymap.Action) {
	_, height := d.shell.BodySize()
	page := max((height-4)/3, 1) // the rows that each of three readings has
	switch action {
	case keymap.TakeA:
		d.take("take A", versionA)
	case keymap.TakeB:
		d.take("take B", versionB)
	case keymap.Keep:
		d.keep()
	case keymap.Note:
		d.askNote()
	case keymap.Down:
		d.goTo(d.at + 1)
	case keymap.Up:
		d.goTo(d.at - 1)
	case keymap.First:
		d.goTo(0)
	case keymap.Last:
		d.goTo(len(d.differences))
	case keymap.NextDoubt:
		d.nextUnsettled(1)
	case keymap.PreviousDoubt:
		d.nextUnsettled(-1)
	case keymap.PageDown:
		d.Scroll(page)
	case keymap.PageUp:
		d.Scroll(-page)
	}
}

// Scroll implements screen.Scroller. View keeps it within the readings.
func (d *Diff) Scroll(rows int) { d.top = max(d.top+rows, 0) }

func (d *Diff) take(name string, v version) {
	beads := d.beadsOf(v)
	if v != edited {
		beads = slices.Concat(beads, d.disturbed())
	}
	// The notes that the stretch has in the review go on to the new beads. Those of A are among
	// them from the start; B's come with its beads, once.
	beads, note := slices.Clone(beads), d.note()
	for k := range beads {
		if v != versionB || strings.Contains(note, beads[k].Note) {
			beads[k].Note = ""
		}
	}
	if _, err := d.review.Settle(name, beads); err != nil {
		d.shell.Fail(err)
		return
	}
	d.nextUnsettled(1)
}

// disturbed returns the agreed beads that an edit of the current difference drew into it.
// To drop the edit is to put them back as well.
func (d *Diff) disturbed() aligner.Alignment {
	if d.current()[d.at].version != edited {
		return nil
	}
	edit := d.beadsOf(edited)
	var beads aligner.Alignment
	for _, bead := range d.agreed {
		if slices.ContainsFunc(edit, func(other aligner.Bead) bool {
			return overlap(bead.Source, other.Source) || overlap(bead.Target, other.Target)
		}) {
			beads = append(beads, bead)
		}
	}
	return beads
}

func overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(id int) bool { return slices.Contains(b, id) })
}

// note returns the notes of the current difference's beads, as one.
func (d *Diff) note() string {
	var notes []string
	for _, bead := range d.beadsOf(edited) {
		if bead.Note != "" {
			notes = append(notes, bead.Note)
		}
	}
	return strings.Join(notes, "; ")
}

func (d *Diff) askNote() {
	dialog.Ask(d.shell, dialog.Over(d), &dialog.Prompt{
		Title: "Note", Remark: "why this reading; it stays if the choice changes",
		Submit: func(text string) error {
			_, err := d.review.NoteStretch(d.current()[d.at].positions, text)
			return err
		},
	}, d.note())
}

func (d *Diff) keep() {
	switch here := d.current()[d.at]; {
	case here.settled:
		d.nextUnsettled(1)
	case d.visited || here.version == edited:
		d.take("take the edit", edited)
	default:
		d.shell.Say(fmt.Sprintf("Choose: %s takes A, %s takes B, and %s edits.", d.key(keymap.TakeA), d.key(keymap.TakeB), d.key(keymap.Edit)))
	}
}

func (d *Diff) nextUnsettled(direction int) {
	count := len(d.differences)
	for step := 1; step <= count; step++ {
		if at := (d.at + direction*step + count) % count; !d.current()[at].settled {
			d.goTo(at)
			return
		}
	}
	d.shell.Say("Every difference is settled. " + d.key(keymap.Write) + " writes the gold file.")
}

func (d *Diff) retrace(verb string, step func() (session.Change, error)) {
	change, err := step()
	if err != nil {
		d.shell.Fail(err)
		return
	}
	d.follow()
	d.shell.Say(verb + ": " + change.Name + ".")
}

func (d *Diff) key(action keymap.Action) string { return d.shell.Keys.Key(keymap.Diff, action) }
