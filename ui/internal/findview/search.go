package findview

import (
	"context"
	"iter"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/concordance"
)

// corpus is the documents that have been read so far.
type corpus struct {
	documents []*concordance.Document
	failures  []error
	notices   []string
	// complete is set once all have been read.
	complete bool

	// mutex keeps stop from running during next.
	mutex  sync.Mutex
	next   func() (Loaded, bool)
	stop   func()
	cancel context.CancelFunc
}

func newCorpus(documents func(context.Context) iter.Seq[Loaded]) *corpus {
	ctx, cancel := context.WithCancel(context.Background())
	c := &corpus{cancel: cancel}
	c.next, c.stop = iter.Pull(documents(ctx))
	return c
}

func (c *corpus) read() (Loaded, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.next()
}

func (c *corpus) stopReading() {
	c.cancel()
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.stop()
}

func (c *corpus) replace(document *concordance.Document) {
	c.documents[slices.IndexFunc(c.documents, func(old *concordance.Document) bool { return old.Name == document.Name })] = document
}

// result is what a search found. It never changes once it is shown, but to take in another document's hits.
type result struct {
	// found has the hits of each document that was searched, and hits all of them in order.
	found        map[*concordance.Document][]concordance.Hit
	hits         []concordance.Hit
	translations []*concordance.Translation
}

// readOn reads the next document and shows its hits at once. Translations and order wait for the last.
func (f *Find) readOn() {
	pattern := f.pattern
	f.shell.Go(func(ctx context.Context) func() {
		loaded, more := f.read()
		var hits []concordance.Hit
		if loaded.Document != nil {
			hits, _ = pattern.Search(ctx, loaded.Document) // it fails only once the screen has closed
		}
		return func() {
			switch f.notices = append(f.notices, loaded.Notices...); {
			case !more:
				f.complete = true
				f.search()
				return
			case loaded.Err != nil:
				f.failures = append(f.failures, loaded.Err)
			default:
				if f.documents = append(f.documents, loaded.Document); pattern == f.pattern {
					f.takeIn(loaded.Document, hits)
				}
			}
			f.readOn()
		}
	})
}

func (f *Find) takeIn(document *concordance.Document, hits []concordance.Hit) {
	if f.found == nil {
		f.found = map[*concordance.Document][]concordance.Hit{}
	}
	f.found[document] = hits
	if len(hits) > 0 {
		f.show(result{found: f.found, hits: append(f.hits, hits...)})
	}
}

// search brings the result up to date with the query, the order and the documents.
func (f *Find) search() {
	if f.cancelSearch != nil {
		f.cancelSearch()
	}
	documents, pattern, order := slices.Clone(f.documents), f.pattern, f.order
	next := result{found: map[*concordance.Document][]concordance.Hit{}}
	for _, document := range documents {
		if hits, ok := f.found[document]; ok {
			next.found[document] = hits
		}
	}
	f.cancelSearch = f.shell.Go(func(ctx context.Context) func() {
		var err error
		for _, document := range documents {
			if _, ok := next.found[document]; !ok {
				if next.found[document], err = pattern.Search(ctx, document); err != nil {
					return nil
				}
			}
			next.hits = append(next.hits, next.found[document]...)
		}
		if next.translations, err = concordance.Translate(ctx, documents, next.hits); err != nil {
			return nil
		}
		next.hits = concordance.Sorted(next.hits, order)
		return func() {
			f.cancelSearch = nil
			f.show(next)
		}
	})
}

// filter picks the hits with one translation, or with none. Its zero value picks all.
type filter struct {
	on       bool
	side     aligner.Side
	language aligner.Language
	text     string
}

func filterFor(t *concordance.Translation) filter {
	if t == nil {
		return filter{on: true}
	}
	return filter{true, t.Side, t.Language, t.Text}
}

// filters lists all hits, each translation, and the hits that have none.
func (f *Find) filters() []filter {
	filters := []filter{{}}
	for _, t := range f.translations {
		filters = append(filters, filterFor(t))
	}
	if len(f.translations) > 0 && f.untranslated() > 0 {
		filters = append(filters, filterFor(nil))
	}
	return filters
}

func (r result) untranslated() int {
	count := len(r.hits)
	for _, t := range r.translations {
		count -= t.Hits
	}
	return count
}

func (f *Find) stepFilter(direction int) {
	filters := f.filters()
	f.filter, f.moved = filters[(slices.Index(filters, f.filter)+direction+len(filters))%len(filters)], false
	f.show(f.result)
}

// show puts a result on the screen. The cursor stays with its hit or, if that has gone, where it was.
func (f *Find) show(next result) {
	before := f.shown
	if f.result, f.shown = next, next.hits; !slices.Contains(f.filters(), f.filter) {
		f.filter = filter{}
	}
	if f.filter.on {
		f.shown = slices.DeleteFunc(slices.Clone(f.hits), func(hit concordance.Hit) bool { return filterFor(hit.Translation) != f.filter })
	}
	f.linesWidth = 0
	if !f.moved || len(before) == 0 {
		f.at, f.top = 0, 0
		return
	}
	at := min(f.at, max(len(f.shown)-1, 0))
	if same := indexOfSame(f.shown, before, f.at); same >= 0 {
		at = same
	}
	f.at, f.top = at, f.top+at-f.at
}

// indexOfSame finds an old hit among the new. It goes by the wording of the sentence, whose number an edit may have changed.
func indexOfSame(hits, old []concordance.Hit, at int) int {
	wanted := old[at]
	distance := func(hit concordance.Hit) [2]int {
		sentences, bytes := hit.Sentence-wanted.Sentence, hit.Match.Start-wanted.Match.Start
		return [2]int{max(sentences, -sentences), max(bytes, -bytes)}
	}
	best, nearest := -1, [2]int{}
	for k, hit := range hits {
		if hit.Document.Name == wanted.Document.Name && hit.Side == wanted.Side && sentenceOf(hit) == sentenceOf(wanted) {
			if d := distance(hit); best < 0 || slices.Compare(d[:], nearest[:]) < 0 {
				best, nearest = k, d
			}
		}
	}
	return best
}

func sentenceOf(hit concordance.Hit) string {
	return hit.Document.Bitext.Side(hit.Side).Sentences[hit.Sentence].Text
}
