package bivariate

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"beadline/aligner"
)

// Found is the outcome of a search. It is safe for concurrent use.
type Found struct {
	// Curve is that of the whole text: r when every division uses the same CV.
	Curve Curve
	// Divisions has at least one element, unless every sentence is pinned.
	Divisions []Division
	Blocking  Blocking

	settings Settings
	pinned   aligner.Alignment
	// priority is PW in the units of Y.
	priority float64
}

// Search runs the paper's whole procedure: it pairs paragraphs, fits a line to Group I of
// each division, and tries each candidate CV. The pinned beads are left as they are.
func Search(ctx context.Context, bitext *aligner.Bitext, settings Settings, pinned ...aligner.Bead) (*Found, error) {
	found, err := searchDivisions(ctx, bitext, settings, aligner.Options{Pinned: pinned})
	if err != nil {
		return nil, err
	}
	if len(found.Divisions) == 1 {
		found.Curve = found.Divisions[0].Curve
		return found, nil
	}
	return found, found.trace(ctx, &found.Curve, found.Divisions)
}

// searchDivisions is Search without the curve of the whole text, which aligning has no use for.
func searchDivisions(ctx context.Context, bitext *aligner.Bitext, settings Settings, options aligner.Options) (*Found, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	settings = settings.withDefaults()
	options.Report("pairing paragraphs", 0)
	plan, err := findBlocks(ctx, bitext, aligner.Options{Pinned: options.Pinned})
	if err != nil {
		return nil, err
	}

	sizes := measure(bitext, settings.Measure)
	independent, dependent := settings.Independent, settings.Independent.Other()
	blocks := make([]measured, len(plan.blocks))
	for k, b := range plan.blocks {
		blocks[k] = measured{b, sizes.of(independent, b[independent]), sizes.of(dependent, b[dependent])}
	}
	found := &Found{
		Divisions: divide(blocks, settings), Blocking: plan.blocking, settings: settings, pinned: options.Pinned,
		priority: settings.Priority * unitsPerWord(bitext, sizes[dependent]),
	}

	groupI, groupII := groups(blocks)
	whole := fitBand(groupI, settings)
	if groupI.size() < fewestInGroupI {
		whole = FitBand(bitext, slices.Concat(plan.first, options.Pinned), settings)
	}
	found.Curve = newCurve(whole, groupII)
	for k := range found.Divisions {
		division := &found.Divisions[k]
		options.Report("searching for the critical value", 0.7+0.3*float64(k)/float64(len(found.Divisions)))
		groupI, groupII := groups(division.blocks)
		division.Band, division.Borrowed = fitBand(groupI, settings), groupI.size() < fewestInGroupI
		if division.Borrowed {
			division.Band = whole
		}
		division.Curve = newCurve(division.Band, groupII)
		if err := found.trace(ctx, &division.Curve, found.Divisions[k:k+1]); err != nil {
			return nil, err
		}
		division.Band.CV = cmp.Or(settings.CV, division.Curve.Chosen().CV)
	}
	return found, nil
}

// fewestInGroupI is how many sentence pairs Group I needs to stand for a pre-aligned sample.
const fewestInGroupI = 10

// unitsPerWord brings PW, which the paper gives in words, to the units of Y. Words are
// counted on the side that has fewer tokens, since the other's may be Han characters.
func unitsPerWord(bitext *aligner.Bitext, y []float64) float64 {
	tokens := measure(bitext, Tokens)
	return ratioOf(min(floats.Sum(tokens[0]), floats.Sum(tokens[1])), floats.Sum(y))
}

func newCurve(band Band, groupII population) Curve {
	return Curve{SE1: band.CV, SE2: groupII.standardError(groupII.leastSquares())}
}

// trace gives the curve its points: r for the divisions together, at each candidate CV.
func (f *Found) trace(ctx context.Context, curve *Curve, divisions []Division) error {
	curve.candidates(f.settings)
	var workers errgroup.Group
	stride := runtime.GOMAXPROCS(0)
	for first := range stride {
		workers.Go(func() error {
			var pairs population
			for k := first; k < len(curve.Points) && ctx.Err() == nil; k += stride {
				pairs = population{pairs.x[:0], pairs.y[:0]}
				for at := range divisions {
					f.walk(&divisions[at], curve.Points[k].CV, func(b *measured, from, to take) {
						pairs.add(floats.Sum(b.x[from.x:to.x]), floats.Sum(b.y[from.y:to.y]))
					})
				}
				curve.Points[k].R = pairs.correlation()
			}
			return ctx.Err()
		})
	}
	err := workers.Wait()
	curve.findPlateau()
	return err
}

// walk aligns a division at a CV, and calls visit with the ends of each bead in its block.
func (f *Found) walk(division *Division, cv float64, visit func(b *measured, from, to take)) {
	algorithm := core{division.Band, f.priority, f.settings.Merge, f.settings.TwoToTwo}
	algorithm.band.CV = cv
	var beads []take
	for k := range division.blocks {
		b := &division.blocks[k]
		beads = algorithm.align(beads[:0], b.x, b.y)
		from := take{}
		for _, bead := range beads {
			to := take{from.x + bead.x, from.y + bead.y}
			visit(b, from, to)
			from = to
		}
	}
}

// Best returns the alignment in which each division has its own CV.
func (f *Found) Best() aligner.Alignment {
	return f.AlignEach(func(division int) float64 { return f.Divisions[division].Band.CV })
}

// Align returns the alignment in which every division has the given CV.
func (f *Found) Align(cv float64) aligner.Alignment {
	return f.AlignEach(func(int) float64 { return cv })
}

// AlignEach returns the alignment in which each division has the CV that the function
// gives for its index.
func (f *Found) AlignEach(cv func(division int) float64) aligner.Alignment {
	beads := slices.Clone(f.pinned)
	for k := range f.Divisions {
		beads = f.appendBeads(beads, k, cv(k))
	}
	if len(f.pinned) == 0 {
		return beads
	}
	return beads.Ordered()
}

// AlignDivision returns the beads of one division at the given CV, without the pinned ones.
func (f *Found) AlignDivision(division int, cv float64) aligner.Alignment {
	return f.appendBeads(nil, division, cv)
}

func (f *Found) appendBeads(beads aligner.Alignment, division int, cv float64) aligner.Alignment {
	f.walk(&f.Divisions[division], cv, func(b *measured, from, to take) { beads = append(beads, f.beadOf(b, from, to)) })
	return beads
}

func (f *Found) beadOf(b *measured, from, to take) aligner.Bead {
	part := func(ids []int, from, to int) []int {
		if from == to {
			return nil
		}
		return ids[from:to:to]
	}
	independent := f.settings.Independent
	var ids [2][]int
	ids[independent] = part(b.block[independent], from.x, to.x)
	ids[independent.Other()] = part(b.block[independent.Other()], from.y, to.y)
	return aligner.Bead{Source: ids[aligner.Source], Target: ids[aligner.Target]}
}
