package session

import (
	"fmt"
	"path/filepath"
	"strings"

	"beadline/aligner"
	"beadline/session/internal/textdiff"
	"beadline/session/internal/wording"
)

// UpdateReport says what an Update kept, and what needs another look.
type UpdateReport struct {
	// Same is set if the sentences are as they were. The history then goes on, and there is no Backup.
	Same bool
	// Texts has what changed on each aligner.Side.
	Texts [2]TextChanges
	// Kept counts the beads that stay as they were, and KeptConfirmed the confirmed among them.
	Kept, KeptConfirmed int
	// Changed counts the beads that were made, and marked.
	Changed int
	// Unconfirmed counts the confirmed beads that lost a sentence, or all.
	Unconfirmed int
	// KeptEdits counts the user's corrections, splits and joins of sentences that still hold.
	KeptEdits int
	// LostEdits has the user's wording wherever the new text overrules it or has dropped the sentence.
	LostEdits []string
	// LostNotes are the notes of beads of which no sentence is left.
	LostNotes []string
	// Backup is the file that has the review as it was. It is empty if nothing was written.
	Backup string

	staleOutputs bool
}

// TextChanges counts the sentences that differ between two versions of a text. One that was
// rewritten counts as deleted and as inserted.
type TextChanges struct{ Inserted, Deleted, Corrected int }

func (u *UpdateReport) count(side aligner.Side, old []aligner.Sentence, t textUpdate) {
	changes := TextChanges{Inserted: len(t.sentences), Deleted: len(old)}
	for _, link := range t.links {
		changes.Inserted, changes.Deleted = changes.Inserted-link.New.Len(), changes.Deleted-link.Old.Len()
		if !sameWording(textdiff.Of(old, link.Old), textdiff.Of(t.sentences, link.New)) {
			changes.Corrected += link.Old.Len()
		}
	}
	u.Texts[side], u.KeptEdits, u.LostEdits = changes, u.KeptEdits+t.kept, append(u.LostEdits, t.overruled...)
}

// Lines returns the report in words, a sentence a line. What was lost comes early, since a screen may show only a few.
func (u *UpdateReport) Lines() []string {
	if u.Same {
		return []string{"The texts have the same sentences as before, so the review goes on as it was."}
	}
	var lines []string
	say := func(when bool, format string, arguments ...any) {
		if when {
			lines = append(lines, fmt.Sprintf(format, arguments...))
		}
	}
	edits := ""
	if u.KeptEdits > 0 {
		edits = fmt.Sprintf(", and %s that you made to sentences", wording.Count(u.KeptEdits, "edit"))
	}
	say(true, "Kept %s (%d confirmed)%s.", wording.Count(u.Kept, "bead"), u.KeptConfirmed, edits)
	say(len(u.LostEdits) > 0, "The new text overrules %s of yours: %s.", wording.Count(len(u.LostEdits), "edit"), quoteSome(u.LostEdits))
	say(len(u.LostNotes) > 0, "%s went with deleted sentences: %s.", wording.Count(len(u.LostNotes), "note"), quoteSome(u.LostNotes))
	say(u.Unconfirmed > 0, "%s lost sentences, and with them the confirmation.", wording.Count(u.Unconfirmed, "confirmed bead"))
	say(u.Changed > 0, "To look at again: %s, realigned and marked as changed.", wording.Count(u.Changed, "bead"))
	say(u.Changed == 0, "No bead needs another look.")
	for _, side := range bothSides {
		t := u.Texts[side]
		say(t != TextChanges{}, "The %s has %s, %d deleted and %d corrected.", side, wording.Count(t.Inserted, "new sentence"), t.Deleted, t.Corrected)
	}
	say(u.staleOutputs && u.Backup != "", "Gold files and exports are still of the old texts; write them again.")
	say(u.Backup != "", "The review as it was is in %s.", filepath.Base(u.Backup))
	return lines
}

// quoteSome quotes the start of the first few texts.
func quoteSome(texts []string) string {
	const maxTexts, maxCharacters = 3, 50
	var quoted []string
	for _, text := range texts[:min(len(texts), maxTexts)] {
		if characters := []rune(text); len(characters) > maxCharacters {
			text = string(characters[:maxCharacters]) + "…"
		}
		quoted = append(quoted, "“"+text+"”")
	}
	if len(texts) > maxTexts {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(texts)-maxTexts))
	}
	return strings.Join(quoted, ", ")
}
