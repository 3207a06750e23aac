// Package audit measures the accuracy of a corpus that is too large to read: it draws a random
// sample of beads, keeps the user's judgement of each, and works out what they say of the whole.
//
// Open an audit, Add each document, and Judge the beads of the Sample in order.
package audit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"beadline/aligner"
	"beadline/session/internal/wording"
)

// The plan of a new audit. At an accuracy of 95%, 200 beads give an interval of about 91% to 98%.
const (
	DefaultSize = 200
	DefaultSeed = 1
)

// Verdict is what the user made of a bead.
type Verdict string

// The verdicts.
const (
	Unjudged Verdict = "unjudged"
	Right    Verdict = "right"
	Wrong    Verdict = "wrong"
)

// judgement is the latest verdict on a bead, which may no longer exist.
type judgement struct {
	verdict Verdict
	// seed is that of the sample in which it was judged.
	seed uint64
	// present is set once the bead has been met in the corpus.
	present bool
}

// Options say how to open an audit.
type Options struct {
	// Size and Seed, unless they are 0 and nil, take the place of those that the audit last had.
	Size int
	Seed *uint64
	// Annotator is recorded with each judgement.
	Annotator string
	// ReadOnly takes no lock, and refuses judgements.
	ReadOnly bool
}

// Audit is a sample and the judgements so far. It belongs to one goroutine.
type Audit struct {
	options          Options
	plan             Plan
	documents, beads int
	sample           []Item
	judgements       map[identity]*judgement
	file             *file
}

// Open resumes the audit in a file, and locks it until Close. If there is no such file, the first judgement makes it.
func Open(path string, options Options) (*Audit, error) {
	a := &Audit{options: options, plan: Plan{DefaultSize, DefaultSeed}, judgements: map[identity]*judgement{}}
	if options.Size < 0 {
		return nil, errors.New("a sample needs at least one bead")
	}
	if err := a.load(path); err != nil {
		return nil, err
	}
	if a.plan.Size = cmp.Or(options.Size, a.plan.Size); options.Seed != nil {
		a.plan.Seed = *options.Seed
	}
	return a, nil
}

// Sample returns the beads to judge. Their order is random, so any number from the start are a random sample too.
func (a *Audit) Sample() []Item { return a.sample }

// Verdict returns the judgement of a bead of the sample.
func (a *Audit) Verdict(at int) Verdict {
	if j := a.judgements[a.sample[at].identity]; j != nil {
		return j.verdict
	}
	return Unjudged
}

// Next returns the first bead of the sample that is not judged, or the sample's size.
func (a *Audit) Next() int {
	at := 0
	for at < len(a.sample) && a.Verdict(at) != Unjudged {
		at++
	}
	return at
}

// Judge records a verdict on a bead of the sample; Unjudged takes one back. It is in the file
// before Judge returns. After an error it is kept, and the next Judge or Close tries again.
func (a *Audit) Judge(at int, verdict Verdict) error {
	if a.options.ReadOnly {
		return errors.New("this audit is open read-only")
	}
	item := a.sample[at]
	a.judgements[item.identity] = &judgement{verdict: verdict, seed: a.plan.Seed, present: true}
	a.file.addPlan(a.plan)
	a.file.addJudgement(verdict, item.identity, a.options.Annotator, item.Document, item.Text(aligner.Source), item.Text(aligner.Target))
	return a.file.flush()
}

// Report is the outcome of an audit, so far.
type Report struct {
	// Plan has the size of the sample, which is no more than that of the corpus.
	Plan      Plan
	Documents int
	// Estimate counts the sample up to its first bead that is not judged. Waiting counts those
	// judged beyond it, which are no random choice: they are the ones that did not change.
	Estimate
	Waiting int
	// Changed counts the beads that were judged under this seed and have since changed or gone,
	// and ChangedWrong those of them that were wrong. Other beads have taken their places.
	Changed, ChangedWrong int
}

// Report works out the outcome.
func (a *Audit) Report() Report {
	r := Report{Plan: Plan{len(a.sample), a.plan.Seed}, Documents: a.documents, Estimate: Estimate{Beads: a.beads, Judged: a.Next()}}
	for at := range a.sample {
		if at < r.Judged && a.Verdict(at) == Right {
			r.Right++
		} else if at > r.Judged && a.Verdict(at) != Unjudged {
			r.Waiting++
		}
	}
	for _, j := range a.judgements {
		if !j.present && j.seed == a.plan.Seed && j.verdict != Unjudged {
			if r.Changed++; j.verdict == Wrong {
				r.ChangedWrong++
			}
		}
	}
	return r
}

// Notices are what the user should hear once every document has been added.
func (a *Audit) Notices() []string {
	notices, r := slices.Clone(a.file.notices), a.Report()
	if r.Changed > 0 {
		notices = append(notices, fmt.Sprintf("Since being judged, %s changed or left the corpus. Those judgements stay in %s but do not count, and other beads are drawn.",
			wording.Count(r.Changed, "bead"), filepath.Base(a.file.path)))
	}
	if r.Waiting > 0 {
		notices = append(notices, fmt.Sprintf("The figure will take in %s as soon as the beads that come earlier in the sample are judged.", wording.Count(r.Waiting, "further judgement")))
	}
	if r.Flattered() {
		notices = append(notices, "To correct the sample's own errors raises its figure, and hardly the corpus's. For a fair figure, draw a new sample with another --seed.")
	}
	return notices
}

// Errors returns the beads of the sample that were judged wrong, by document and position.
func (a *Audit) Errors() []Item {
	var wrong []Item
	for at, item := range a.sample {
		if a.Verdict(at) == Wrong {
			wrong = append(wrong, item)
		}
	}
	slices.SortFunc(wrong, func(x, y Item) int { return cmp.Or(cmp.Compare(x.Document, y.Document), x.Position-y.Position) })
	return wrong
}

// Flattered reports whether the sample's own errors were corrected, which raises its accuracy
// far more than that of the corpus. A sample of the whole corpus cannot be flattered.
func (r Report) Flattered() bool { return r.ChangedWrong > 0 && r.Plan.Size < r.Beads }

// Range writes the 95% interval as percentages, rounded outwards.
func (r Report) Range() string {
	const slack = 1e-9 // so that an end which is exact is not moved
	low, high := r.Interval()
	return fmt.Sprintf("%.1f%% to %.1f%%", math.Floor(1000*low+slack)/10, math.Abs(math.Ceil(1000*high-slack))/10)
}

// Statement returns the result and its method, in words for a paper. It is empty until a bead is judged.
func (r Report) Statement() string {
	corpus := wording.Count(r.Beads, "bead") + " in " + wording.Count(r.Documents, "document")
	result := fmt.Sprintf("%d were judged right: an accuracy of %.1f%%", r.Right, 100*r.Accuracy())
	switch r.Judged {
	case 0:
		return ""
	case r.Beads:
		return fmt.Sprintf("All %s were checked, and %s, with no sampling error.", corpus, result)
	}
	statement := fmt.Sprintf("In a simple random sample of %d of the %s, drawn without replacement (seed %d), %s (exact hypergeometric 95%% confidence interval %s).",
		r.Judged, corpus, r.Plan.Seed, result, r.Range())
	if r.Flattered() {
		statement += fmt.Sprintf(" This probably overstates the accuracy: the sample lacks %d more that had been judged wrong and then changed.", r.ChangedWrong)
	}
	return statement
}
