package composite

import released "beadline/aligner/internal/composite"

type (
	// Settings change the method.
	Settings = released.Settings
	// Stage names a result of the second pass.
	Stage = released.Stage
	// Lengths lists weighted sentence lengths.
	Lengths = released.Lengths
	// Cutoffs are the least scores of each technique.
	Cutoffs = released.Cutoffs

	measures = released.Measures
)

// The stages.
const (
	WSL = released.WSL
	NPC = released.NPC
	CWC = released.CWC
	Sem = released.Sem
)
