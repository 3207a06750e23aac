package batch

import (
	"cmp"
	"context"
	"path"
	"slices"
	"strings"
	"sync"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session/corpus"
	"beadline/session/workspace"
)

const (
	// A document of more sentences than this teaches its own words, and takes no part.
	shortDocument = 1000
	// A folder learns from no more than this, so time and memory do not grow with its size.
	// More would still teach rare words, but they are seldom the ones in doubt.
	sampleDocuments, sampleSentences = 400, 4000
	// Learned pairs count for less than listed ones, since some come from a document's own mistakes.
	learnedWeight = 0.3
	// The words of so many folders are kept. One that is dropped too soon is only learned again.
	keptFolders = 16
)

// sharing lets the short documents of a folder share their word pairs. A sample of each
// language pair is aligned as one text, and what that teaches is a dictionary for them all.
//
// Each subfolder learns by itself, so a run over it gives what a run over the whole corpus does.
type sharing struct {
	files   *workspace.Workspace
	reading workspace.Reading
	folders map[string][]corpus.Pair

	mutex  sync.Mutex
	recent []learning
}

type learning struct {
	folder string
	words  func() map[languagePair]*aligner.Dictionary
}

type languagePair [2]aligner.Language

func languagesOf(bitext *aligner.Bitext) languagePair {
	return languagePair{bitext.Source.Language.Base(), bitext.Target.Language.Base()}
}

func newSharing(files *workspace.Workspace, reading workspace.Reading) *sharing {
	reading.Progress = nil
	return &sharing{files: files, reading: reading, folders: map[string][]corpus.Pair{}}
}

func folderOf(root string, pair corpus.Pair) string { return root + "\x00" + path.Dir(pair.Name) }

// add makes the pairs of the corpus at root known. It must not be called once align has been.
func (s *sharing) add(root string, pairs ...corpus.Pair) {
	for _, pair := range pairs {
		s.folders[folderOf(root, pair)] = append(s.folders[folderOf(root, pair)], pair)
	}
}

// align aligns one pair's texts, with its folder's words where they can help.
func (s *sharing) align(ctx context.Context, method *workspace.Aligner, root string, pair corpus.Pair, bitext *aligner.Bitext) (aligner.Result, error) {
	folder := folderOf(root, pair)
	if !method.Separately && cmp.Or(method.Config.Name, methods.Default) == methods.CRF && isShort(bitext) && len(s.folders[folder]) > 1 {
		if words := s.wordsOf(ctx, method, folder)()[languagesOf(bitext)]; words != nil {
			taught := *method
			taught.Options.Dictionaries = append(slices.Clip(method.Options.Dictionaries), words)
			method = &taught
		}
	}
	return method.Align(ctx, bitext, nil)
}

func isShort(bitext *aligner.Bitext) bool {
	return max(len(bitext.Source.Sentences), len(bitext.Target.Sentences)) <= shortDocument
}

func (s *sharing) wordsOf(ctx context.Context, method *workspace.Aligner, folder string) func() map[languagePair]*aligner.Dictionary {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if at := slices.IndexFunc(s.recent, func(l learning) bool { return l.folder == folder }); at >= 0 {
		return s.recent[at].words
	}
	if len(s.recent) == keptFolders {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	words := sync.OnceValue(func() map[languagePair]*aligner.Dictionary { return s.learn(ctx, *method, s.folders[folder]) })
	s.recent = append(s.recent, learning{folder, words})
	return words
}

// learn passes over errors: each pair reports its own when its turn comes.
func (s *sharing) learn(ctx context.Context, method workspace.Aligner, pairs []corpus.Pair) map[languagePair]*aligner.Dictionary {
	method.Options.FindMoved = false
	learned := map[languagePair]*aligner.Dictionary{}
	for languages, documents := range s.sample(ctx, pairs) {
		if len(documents) < 2 {
			continue
		}
		var joined *aligner.Bitext
		joined, method.Options.Pinned = runTogether(documents)
		result, err := method.Align(ctx, joined, nil)
		if err == nil && result.Advisor != nil {
			words := result.Advisor.WordPairs()
			for k := range words {
				words[k].Weight *= learnedWeight
			}
			learned[languages] = &aligner.Dictionary{Name: "the folder's words", Pairs: words}
		}
	}
	return learned
}

// sample reads short documents from all over a folder, until each pair of languages has enough.
func (s *sharing) sample(ctx context.Context, pairs []corpus.Pair) map[languagePair][]*aligner.Bitext {
	pairs = slices.SortedFunc(slices.Values(pairs), func(a, b corpus.Pair) int { return strings.Compare(a.Name, b.Name) })
	documents, sentences := map[languagePair][]*aligner.Bitext{}, map[languagePair]int{}
	// After so many documents in a row that add nothing, the rest are unlikely to.
	const patience = 20
	idle := 0
	for _, at := range spreadOut(len(pairs), sampleDocuments) {
		if idle++; idle > patience || ctx.Err() != nil {
			break
		}
		var texts workspace.Texts
		err := workspace.Safely(func() (err error) {
			texts, err = s.files.ReadTexts(ctx, s.reading, pairs[at].Source, pairs[at].Target)
			return err
		})
		if err != nil {
			continue
		}
		if bitext := texts.Bitext(); isShort(bitext) && sentences[languagesOf(bitext)] < sampleSentences {
			languages := languagesOf(bitext)
			documents[languages], idle = append(documents[languages], bitext), 0
			sentences[languages] += max(len(bitext.Source.Sentences), len(bitext.Target.Sentences))
		}
	}
	return documents
}

// spreadOut returns up to limit numbers below count, of which any first few lie evenly over
// the whole range: 0, a half, a quarter, three quarters, and so on.
func spreadOut(count, limit int) []int {
	order, span := []int{0}, 1
	for span < count {
		span *= 2
	}
	for ; span > 1 && len(order) < limit; span /= 2 {
		for at := span / 2; at < count; at += span {
			order = append(order, at)
		}
	}
	return order[:min(len(order), limit, count)]
}

// runTogether makes one bitext of several, and pins a rule between each two so that no bead
// joins them. Times are left out, since each film has its own.
func runTogether(documents []*aligner.Bitext) (joined *aligner.Bitext, rules aligner.Alignment) {
	joined, rules = &aligner.Bitext{}, make(aligner.Alignment, len(documents))
	for side := range aligner.Side(2) {
		text, paragraph := joined.Side(side), 0
		text.Language = documents[0].Side(side).Language
		for k, document := range documents {
			if side == aligner.Source {
				rules[k].Source = []int{len(text.Sentences)}
			} else {
				rules[k].Target = []int{len(text.Sentences)}
			}
			text.Sentences = append(text.Sentences, aligner.Sentence{Text: "* * *", Paragraph: paragraph})
			for _, sentence := range document.Side(side).Sentences {
				text.Sentences = append(text.Sentences, aligner.Sentence{Text: sentence.Text, Paragraph: paragraph + sentence.Paragraph, Heading: sentence.Heading})
			}
			paragraph = text.Sentences[len(text.Sentences)-1].Paragraph + 1
		}
	}
	return joined, rules
}
