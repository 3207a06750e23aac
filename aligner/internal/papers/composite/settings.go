package composite

import released "beadline/aligner/internal/composite"

// The settings and their parts.
type (
	Settings = released.Settings
	Stage    = released.Stage
	Lengths  = released.Lengths
	Cutoffs  = released.Cutoffs
	measures = released.Measures
)

// The stages.
const WSL, NPC, CWC, Sem = released.WSL, released.NPC, released.CWC, released.Sem
