package keymap

import "testing"

func TestNoKeyHasTwoActionsInOneScope(t *testing.T) {
	m := Default()
	for _, group := range m.groups {
		for _, binding := range group.Bindings {
			for _, key := range binding.Keys {
				if action, _ := m.Action(group.Scope, key); action != binding.Action || !isKey(key) {
					t.Errorf("%s: %q is listed for %s and does %s", group.Scope, key, binding.Action, action)
				}
			}
		}
	}
}

// Scripts and habits rely on these.
func TestTheEssentialKeys(t *testing.T) {
	for key, want := range map[string]Action{
		"j": Down, "down": Down, "k": Up, "up": Up, "n": NextDoubt, "N": PreviousDoubt, "m": Merge, "s": Split, "/": Search,
		"enter": Confirm, "u": Undo, "ctrl+r": Redo, "w": Write, "c": ShowCurve, "?": Help, "q": Quit,
	} {
		if got, _ := Default().Action(Beads, key); got != want {
			t.Errorf("%s does %q, want %q", key, got, want)
		}
	}
	if hints := Default().Hints(Beads); len(hints) != 6 {
		t.Errorf("the footer has %v, want six keys", hints)
	}
}

func TestAUsersKeyIsTakenFromItsOldActionInThatScopeOnly(t *testing.T) {
	m, err := New(map[string][]string{"merge": {"x"}})
	if err != nil {
		t.Fatal(err)
	}
	inBeads, _ := m.Action(Beads, "x")
	inSentences, _ := m.Action(Sentences, "x")
	if _, stillBound := m.Action(Beads, "m"); inBeads != Merge || inSentences != Unpair || stillBound {
		t.Errorf("x does %s and %s; m is bound: %v", inBeads, inSentences, stillBound)
	}
}
