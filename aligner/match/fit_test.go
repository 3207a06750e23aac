package match

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/pairing"
)

var fit = flag.Bool("fit", false, "fit the default method's weights, and print them")

// TestFit makes the weights in weights.go. There is one set of real titles; the other
// lists are shuffled sentence gold.
func TestFit(t *testing.T) {
	if !*fit {
		t.Skip("run with -fit to fit the weights")
	}
	titles, passages := trainingLists(t, spacedSets()...)
	forTitles := fitTitles(t, aligntest.Shared(t, "titles-en-zh"), titles)
	t.Logf("titles: %.2f", forTitles)
	// Passages are mistaken too seldom to settle every weight, so theirs are drawn towards those for titles.
	_, chinese := trainingLists(t, "literary-zh-en", "noisy-en-zh")
	t.Logf("passages: %.2f", fitTo(t, append(chinese, passages...), forTitles, aligner.Options{}))
	bare := aligner.Options{NoBuiltinDictionary: true}
	titles, passages = trainingLists(t, "yearbook-de-fr", "magazine-hu-en", "novel-ro-en")
	forTitles = fitTo(t, titles, features{}, bare)
	t.Logf("bareTitles: %.2f", forTitles)
	t.Logf("barePassages: %.2f", fitTo(t, passages, forTitles, bare))
}

// fitTitles counts the real lists three times, or the many shuffled sentences would drown them.
func fitTitles(t *testing.T, titles, sentences []aligner.Gold) features {
	return fitTo(t, slices.Concat(titles, titles, titles, sentences), features{}, aligner.Options{})
}

// spacedSets stand for the languages that have only the table of concepts.
func spacedSets() []string {
	return []string{"yearbook-de-fr", "magazine-hu-en", "legal-ar-en", "mixed-en-is"}
}

// TestCrossValidation scores each file of titles with weights that were fitted on the others.
func TestCrossValidation(t *testing.T) {
	if !*fit {
		t.Skip("run with -fit to cross-validate the weights")
	}
	titles, thresholds := aligntest.Shared(t, "titles-en-zh"), []float64{0.5, defaultThreshold, 0.9, 0.95}
	others, _ := trainingLists(t, spacedSets()...)
	counts := make([]eval.Counts, len(thresholds))
	for out, gold := range titles {
		m := model{titles: fitTitles(t, slices.Concat(titles[:out], titles[out+1:]), others)}
		for k, threshold := range thresholds {
			result, err := matchWith(t.Context(), m, gold.Bitext, aligner.Options{}, pairing.Settings{Threshold: threshold})
			if err != nil {
				t.Fatal(err)
			}
			counts[k] = counts[k].Plus(eval.Score(gold.Beads, pairsOf(result.Beads)).Exact)
		}
	}
	for k, threshold := range thresholds {
		t.Logf("threshold %.2f: precision %.3f, recall %.3f", threshold, counts[k].Precision(), counts[k].Recall())
		if threshold == defaultThreshold && (counts[k].Precision() < 0.98 || counts[k].Recall() < 0.90) {
			t.Error("want precision 0.98 at recall 0.90")
		}
	}
}

// fitTo goes round more than once, since the features depend on the words learned, and those on the weights.
func fitTo(t *testing.T, lists []aligner.Gold, centre features, options aligner.Options) features {
	weights := features{wordEvidence: 1, found: 1, maxMissed: -1}
	for range 3 {
		weights = newton(t, weights, centre, examples(t, weights, lists, options))
	}
	return weights
}

// trainingLists shuffles sentence gold into lists: short sentences stand for titles, and long
// passages for the openings of documents. The lists come in two sizes, with few and with many
// items that have no partner.
func trainingLists(t *testing.T, sets ...string) (titles, passages []aligner.Gold) {
	const maxShort, maxLong = 600, 135
	random := rand.New(rand.NewPCG(1, 1))
	for _, set := range sets {
		documents := aligntest.Shared(t, set)
		add := func(lists []aligner.Gold, items [][2]string) []aligner.Gold {
			for _, size := range []int{45, 300} {
				for chunk := range slices.Chunk(items, size) {
					lists = append(lists, shuffled(documents[0].Bitext, chunk, []float64{0.1, 0.3}[len(lists)%2], random))
				}
			}
			return lists
		}
		short, long := itemsOf(documents)
		titles, passages = add(titles, short[:min(len(short), maxShort)]), add(passages, long[:min(len(long), maxLong)])
	}
	return titles, passages
}

func itemsOf(documents []aligner.Gold) (short, long [][2]string) {
	const longestShort = 90 // bytes
	for _, gold := range documents {
		var passage [2]string
		for _, bead := range gold.Beads {
			source, target := gold.Bitext.Source.Join(bead.Source), gold.Bitext.Target.Join(bead.Target)
			repeats := func(item [2]string) bool { return item[0] == source || item[1] == target }
			if bead.Paired() && max(len(source), len(target)) <= longestShort && !slices.ContainsFunc(short, repeats) {
				short = append(short, [2]string{source, target})
			}
			if passage = [2]string{passage[0] + " " + source, passage[1] + " " + target}; min(len(passage[0]), len(passage[1])) >= openingSize {
				long, passage = append(long, [2]string{clip(passage[0], openingSize), clip(passage[1], openingSize)}), [2]string{}
			}
		}
	}
	return short, long
}

// shuffled makes two lists, in the languages of a bitext, each of which lacks a share of the items.
func shuffled(like *aligner.Bitext, items [][2]string, lacking float64, random *rand.Rand) aligner.Gold {
	gold := aligner.Gold{Bitext: &aligner.Bitext{}}
	beads, order := make(aligner.Alignment, len(items)), random.Perm(len(items))
	lacks := int(lacking * float64(len(items)))
	for side, kept := range [2][]int{order[lacks:], slices.Clone(order[:len(order)-lacks])} {
		list := gold.Bitext.Side(sides[side])
		list.Language = like.Side(sides[side]).Language
		random.Shuffle(len(kept), func(i, j int) { kept[i], kept[j] = kept[j], kept[i] })
		for id, item := range kept {
			list.Sentences = append(list.Sentences, aligner.Sentence{Text: items[item][side]})
			if side == 0 {
				beads[item].Source = []int{id}
			} else {
				beads[item].Target = []int{id}
			}
		}
	}
	gold.Beads = pairsOf(beads)
	return gold
}

func pairsOf(beads aligner.Alignment) aligner.Alignment {
	return slices.DeleteFunc(slices.Clone(beads), func(b aligner.Bead) bool { return !b.Paired() })
}

// example is a pair of lists with the features of its candidates.
type example struct {
	*graph
	described [][]features
	partner   map[int]int
}

func examples(t *testing.T, weights features, lists []aligner.Gold, options aligner.Options) (all []example) {
	for _, gold := range lists {
		words := newVocabulary(gold.Bitext, options)
		f, err := weighPairs(t.Context(), &weights, words, options)
		if err != nil {
			t.Fatal(err)
		}
		e := example{f, make([][]features, len(f.candidates)), map[int]int{}}
		for _, bead := range gold.Beads {
			e.partner[bead.Source[0]] = bead.Target[0]
		}
		r := newReader(words)
		for source, pairs := range f.candidates {
			r.read(source)
			for _, pair := range pairs {
				described, _ := r.compare(pair.Target)
				e.described[source] = append(e.described[source], described)
			}
		}
		all = append(all, e)
	}
	return all
}

// newton maximises the likelihood of the gold pairings, from the given weights, with an L2
// penalty on their distance from centre.
func newton(t *testing.T, weights, centre features, examples []example) features {
	const steps, penalty = 20, 1.0
	w := mat.NewVecDense(featureCount, weights[:])
	for done := range steps {
		gradient, curvature := mat.NewVecDense(featureCount, nil), mat.NewSymDense(featureCount, nil)
		for k := range featureCount {
			gradient.SetVec(k, penalty*(centre[k]-weights[k]))
			curvature.SetSym(k, k, penalty)
		}
		for _, e := range examples {
			e.addSlope(&weights, gradient, curvature)
		}
		var step mat.VecDense
		if err := step.SolveVec(curvature, gradient); err != nil {
			t.Fatal(err)
		}
		// The curvature is only approximate, so the steps are capped, and shrink.
		w.AddScaledVec(w, (1-float64(done)/steps)/max(1, step.Norm(2)), &step)
	}
	return weights
}

// addSlope adds gold less expected features to the gradient, and their variance to the curvature.
func (e example) addSlope(weights *features, gradient *mat.VecDense, curvature *mat.SymDense) {
	for source, pairs := range e.candidates {
		for k := range pairs {
			pairs[k].Gain = e.described[source][k].dot(weights)
		}
	}
	for source, row := range pairing.Marginals(e.candidates, e.targets, e.priorOdds(float64(len(e.partner)))) {
		for k, p := range row {
			residual := -p
			if target, ok := e.partner[source]; ok && target == e.candidates[source][k].Target {
				residual++
			}
			if residual == 0 {
				continue
			}
			x := mat.NewVecDense(featureCount, e.described[source][k][:])
			gradient.AddScaledVec(gradient, residual, x)
			curvature.SymRankOne(curvature, p*(1-p), x)
		}
	}
}
