package batch

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/format"
	"beadline/session/internal/paths"
	"beadline/session/internal/wording"
	"beadline/session/workspace"
)

// Basis is what a document's beads are taken from.
type Basis uint8

// The bases, the best first.
const (
	FromReview Basis = iota
	FromGold
	// FromAlignment is any other alignment file.
	FromAlignment
	// Aligned is a fresh alignment, which no one has checked.
	Aligned
)

func (b Basis) String() string {
	return [...]string{"review", "gold", "alignment", "fresh alignment"}[b]
}

// Entry is one document of a collection.
type Entry struct {
	// Name is unique in its collection, and never leads out of a folder that it is joined to.
	Name  string
	Basis Basis
	// Path is the file that it is read from. It is empty if the Basis is Aligned.
	Path string
	// Swapped is set if its review has the texts the other way round. Load turns them back; Review does not.
	Swapped bool
	// Pair is zero for a file that is in no pair.
	Pair     corpus.Pair
	Metadata format.Metadata

	// root is the folder or list that has the pair.
	root string
}

// Collection is the documents under some paths, each as the best that there is of it: its
// review, else its gold, else a fresh alignment.
type Collection struct {
	Entries []Entry

	files   *workspace.Workspace
	options CollectOptions
	sharing *sharing
}

// CollectOptions say how a collection's documents are read.
type CollectOptions struct {
	Reading workspace.Reading
	// Aligner loads the method. It is called at most once, and only if a document needs it.
	// Nil is the default method.
	Aligner func() (*workspace.Aligner, error)
	// Format, if set, is what the documents will be written as. Fresh alignments keep within what it can hold.
	Format format.Name
	// Jobs is how many documents All loads at a time. Zero keeps each core busy.
	Jobs int
	// AllTranslations makes a document of each translation in a folder of three or more languages.
	AllTranslations bool
}

// Collect lists the documents under paths, each a review, an alignment, a folder or a list
// of pairs. It loads none of them, and tells of the files that it leaves out.
func Collect(files *workspace.Workspace, options CollectOptions, args ...string) (*Collection, error) {
	c := newCollection(files, options)
	for _, path := range args {
		var entries []Entry
		var err error
		if IsCorpus(path) {
			entries, err = c.listCorpus(path)
		} else {
			entries, err = listFile(path)
		}
		if err != nil {
			return nil, err
		}
		c.Entries = append(c.Entries, entries...)
		for _, entry := range entries {
			if entry.Pair.Source != "" {
				c.sharing.add(entry.root, entry.Pair)
			}
		}
	}
	names := corpus.UniqueNames{}
	for at := range c.Entries {
		c.Entries[at].Name = names.Take(c.Entries[at].Name)
		files.Protect(c.Entries[at].Path)
	}
	return c, nil
}

// CollectTexts is Collect for a corpus whose pairs are all to be aligned afresh. The
// arguments are a folder, two folders or a list.
func CollectTexts(files *workspace.Workspace, options CollectOptions, args ...string) (*Collection, error) {
	found, err := findCorpus(options.Reading.Corpus(), args)
	if err != nil {
		return nil, err
	}
	adoptCorpus(files, found)
	warnOfReviews(files, found)
	c := newCollection(files, options)
	c.sharing.add(found.Path, found.Pairs...)
	for _, pair := range found.Pairs {
		c.Entries = append(c.Entries, Entry{Name: pair.Name, Basis: Aligned, Pair: pair, root: found.Path})
	}
	return c, c.describe(found.Path, c.Entries)
}

func newCollection(files *workspace.Workspace, options CollectOptions) *Collection {
	options.Aligner = orDefault(options.Aligner)
	return &Collection{files: files, options: options, sharing: newSharing(files, options.Reading)}
}

// Summary returns "6 documents: 2 from reviews, 1 from gold, 3 freshly aligned".
func (c *Collection) Summary() string {
	var counts [Aligned + 1]int
	for _, entry := range c.Entries {
		counts[entry.Basis]++
	}
	var parts []string
	for basis, words := range [...]string{"from reviews", "from gold", "from other alignments", "freshly aligned"} {
		if counts[basis] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[basis], words))
		}
	}
	return wording.Count(len(c.Entries), "document") + ": " + strings.Join(parts, ", ")
}

// Load reads or aligns one document, which always has its texts. What the user should hear
// is in its Notices. Any goroutine may call it.
func (c *Collection) Load(ctx context.Context, entry Entry) (*format.Document, error) {
	if entry.Basis == Aligned {
		_, texts, result, err := c.align(ctx, entry, c.options.Reading)
		if err != nil {
			return nil, err
		}
		document := texts.Document(result.Beads)
		document.Notices = texts.Notices()
		for _, warning := range result.Warnings {
			document.Notices = append(document.Notices, entry.Name+": "+warning)
		}
		return document, nil
	}
	document, err := c.files.ReadWithTexts(ctx, entry.Path, c.options.Reading.Alignments, entry.Pair)
	if err == nil && (entry.Swapped || entry.Basis != FromReview && workspace.ReadFrom(document, entry.Pair.Target, entry.Pair.Source)) {
		swapSides(document)
	}
	return document, err
}

func (c *Collection) align(ctx context.Context, entry Entry, reading workspace.Reading) (method *workspace.Aligner, texts workspace.Texts, result aligner.Result, err error) {
	if method, err = c.options.Aligner(); err == nil {
		texts, err = c.files.ReadTexts(ctx, reading, entry.Pair.Source, entry.Pair.Target)
	}
	if err == nil {
		result, err = c.sharing.align(ctx, method.For(c.options.Format), entry.root, entry.Pair, texts.Bitext())
	}
	return method, texts, result, err
}

func swapSides(document *format.Document) {
	document.Bitext = &aligner.Bitext{Source: document.Bitext.Target, Target: document.Bitext.Source}
	document.Origin = format.Origin{}
	for at, bead := range document.Beads {
		document.Beads[at].Source, document.Beads[at].Target = bead.Target, bead.Source
	}
}

// Loaded is a document, or why it could not be had.
type Loaded struct {
	Entry
	Document *format.Document
	Err      error
}

// All loads the documents in order. It works only a few ahead, so memory does not
// grow with their number. It stops without a word when the context is cancelled.
func (c *Collection) All(ctx context.Context) iter.Seq[Loaded] {
	return func(yield func(Loaded) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		var pending []chan Loaded
		for next := 0; next < len(c.Entries) || len(pending) > 0; pending = pending[1:] {
			for ; next < len(c.Entries) && len(pending) < cmp.Or(c.options.Jobs, runtime.GOMAXPROCS(0)+1); next++ {
				done, loaded := make(chan Loaded, 1), Loaded{Entry: c.Entries[next]}
				pending = append(pending, done)
				go func() {
					loaded.Err = workspace.Safely(func() (err error) { loaded.Document, err = c.Load(ctx, loaded.Entry); return err })
					done <- loaded
				}()
			}
			if loaded := <-pending[0]; ctx.Err() != nil || !yield(loaded) {
				return
			}
		}
	}
}

// Review resumes a document's review, or starts one with the beads that Load gives. Progress may be nil.
func (c *Collection) Review(ctx context.Context, entry Entry, options workspace.OpenOptions, progress func(aligner.Progress)) (*session.Review, []string, error) {
	if entry.Basis == FromReview && entry.Pair.Source == "" {
		review, err := workspace.OpenFile(options, entry.Path)
		return review, nil, err
	}
	if paths.IsStream(entry.Path) {
		return nil, nil, workspace.ErrNotResumable
	}
	reading := c.options.Reading
	reading.Progress = progress
	var subject workspace.Subject
	if entry.Basis == FromReview || entry.Basis == Aligned {
		subject = workspace.InCorpus(entry.root, entry.Pair)
		subject.Start = func(ctx context.Context) (session.Setup, []string, error) {
			method, texts, result, err := c.align(ctx, entry, reading)
			if err != nil {
				return session.Setup{}, nil, err
			}
			return method.ReviewOf(texts, reading, result), slices.Concat(result.Warnings, texts.Notices()), nil
		}
		if entry.Basis == FromReview {
			subject = subject.KeptAt(entry.Path)
		}
	} else {
		subject = workspace.File(entry.Path)
		subject.Start = func(ctx context.Context) (session.Setup, []string, error) {
			method, err := c.options.Aligner()
			if err != nil {
				return session.Setup{}, nil, err
			}
			document, err := c.Load(ctx, entry)
			if err != nil {
				return session.Setup{}, nil, err
			}
			return method.Import(document)
		}
	}
	return c.files.Open(ctx, subject, options)
}
