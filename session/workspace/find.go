package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"beadline/session"
	"beadline/session/format"
	"beadline/session/internal/paths"
)

// Found is what there is of a subject's reviews.
type Found struct {
	// Path is the review to resume, or "" if there is none. It may prove damaged.
	Path string
	// Swapped is set if the review's source is the subject's target.
	Swapped bool
	// Elsewhere is set if the review is not under a name that beadline would have given it.
	Elsewhere bool
	// Others are further reviews of the same files, such as another annotator's.
	Others []string

	// moved are the review's inputs that are now at another path.
	moved []session.Input
	// ofCopies are reviews of files with the same content, which are still where they were.
	ofCopies []string
	// ofOneText are reviews of one of the two texts and of some other.
	ofOneText []candidate
}

// relation is how a file stands to one that a review was made from, the closest first.
type relation uint8

const (
	// samePath holds whatever the file's content now is.
	samePath relation = iota
	// moved and copied have the same content. A copy's original is still there.
	moved
	copied
	// gone and unrelated have neither the path nor the content. Gone has no file left.
	gone
	unrelated
)

// candidate is a review that may be a subject's.
type candidate struct {
	reviewHead
	// usual is set if it has a name that beadline would give it, and far if it lies in none of
	// the subject's folders.
	usual, far bool
	swapped    bool
	// imported is set for the review of an alignment of the subject's texts.
	imported bool
	// relations has one for each of the subject's files, and recorded the input that it is to.
	relations []relation
	recorded  []session.Input
}

func (c candidate) loosest() relation { return slices.Max(c.relations) }

// search is the finder at work on one subject.
type search struct {
	Subject
	hashes map[string]string
}

func (s search) hash(path string) string {
	hash, known := s.hashes[path]
	if !known {
		hash = paths.Hash(path)
		s.hashes[path] = hash
	}
	return hash
}

func (s search) hashOf(file session.Input) string {
	if file.Hash != "" {
		return file.Hash
	}
	return s.hash(file.Path)
}

// Find looks for a subject's review: under its usual names, then under any name in the
// folders of its files, near them, and among the reviews last opened. A file is known by its
// path, or else by its content.
func (w *Workspace) Find(subject Subject) Found {
	s := search{subject, map[string]string{}}
	var all []candidate
	seen := map[string]bool{}
	consider := func(c candidate) {
		if name := paths.Absolute(c.path); !seen[name] {
			seen[name] = true
			if c, ok := s.compare(c); ok {
				all = append(all, c)
			}
		}
	}
	for _, path := range slices.Concat(taken(s.places), taken(s.swappedPlaces)) {
		inputs, err := session.ReadInputs(path)
		if err != nil && slices.Contains(s.places, path) && !slices.ContainsFunc(all, s.isOwn) {
			return Found{Path: path} // it may hold the work, so opening it must say what is wrong
		}
		consider(candidate{reviewHead: reviewHead{path, inputs}, usual: true})
	}
	for _, a := range s.areas() {
		if a.kind == aroundFolder && slices.ContainsFunc(all, s.isOwn) {
			continue // resuming is the common case, and should be quick
		}
		for _, head := range s.lookUp(w.index(a)) {
			consider(candidate{reviewHead: head, far: a.kind >= aroundFolder})
		}
	}
	return s.choose(all)
}

func (s search) areas() []area {
	if s.fixed {
		return nil
	}
	var near, far []area
	for _, path := range slices.Concat(s.paths(), s.places) {
		if a := (area{inFolder, filepath.Dir(path)}); !slices.Contains(near, a) {
			near = append(near, a)
		}
	}
	if s.root == "" {
		far = []area{{aroundFolder, filepath.Dir(s.places[0])}}
	} else if paths.IsFolder(s.root) {
		near = append(near, area{underFolder, s.root})
	}
	return append(append(near, far...), area{kind: recentlyOpened})
}

func (s search) lookUp(index reviewIndex) (heads []reviewHead) {
	if len(index) == 0 {
		return nil // and nothing need be hashed
	}
	for _, file := range s.files {
		heads = slices.Concat(heads, index[paths.Absolute(file.Path)], index[s.hashOf(file)])
	}
	for _, gold := range s.golds {
		heads = append(heads, index[paths.Absolute(gold)]...)
	}
	return heads
}

// compare fills in how a review stands to the subject, and reports false if it has nothing to do with it.
func (s search) compare(c candidate) (candidate, bool) {
	setup := session.Setup{Inputs: c.inputs}
	alignments := setup.Paths(session.AlignmentFile)
	if c.imported = s.isPair() && len(alignments) > 0; c.imported {
		// In a corpus, any corrections of a pair count. Given two texts, the user wants them aligned.
		if s.root == "" {
			return c, false
		}
		if slices.ContainsFunc(s.golds, func(gold string) bool { return slices.Contains(alignments, paths.Absolute(gold)) }) {
			c.relations = []relation{samePath}
			return c, true
		}
	} else if !s.isPair() && len(alignments) != len(s.files) {
		return c, false // the review of two annotators' files is not the review of the first one's
	}
	recorded := slices.DeleteFunc(slices.Clone(c.inputs), func(input session.Input) bool {
		return !isDocument(input) || s.isPair() == (input.Role == session.AlignmentFile)
	})
	if len(recorded) < len(s.files) {
		return c, false
	}
	c = s.relate(c, recorded[:len(s.files)])
	if s.isPair() && c.loosest() > copied {
		other := s.relate(c, []session.Input{recorded[1], recorded[0]})
		if other.swapped = true; other.loosest() < c.loosest() || slices.Min(other.relations) < slices.Min(c.relations) {
			c = other
		}
	}
	if !s.isPair() && (c.loosest() == moved || c.loosest() == copied) && !s.hasTextsOf(c) {
		return c, false
	}
	return c, slices.Min(c.relations) <= copied
}

// hasTextsOf reports false if the subject's alignment is about other texts than a review is.
// Equal content does not show that: the gold of two short chapters may have the same numbers.
func (s search) hasTextsOf(c candidate) bool {
	document, err := format.Read(s.files[0].Path, format.ReadOptions{})
	return err != nil || !slices.ContainsFunc(document.Inputs[1:], func(path string) bool {
		return !slices.ContainsFunc(c.inputs, func(input session.Input) bool { return input.Hash == s.hash(path) })
	})
}

func (s search) relate(c candidate, recorded []session.Input) candidate {
	c.recorded, c.relations = recorded, make([]relation, len(recorded))
	for at, file := range s.files {
		c.relations[at] = s.relation(recorded[at], file, c.far)
	}
	return c
}

func (s search) relation(recorded, file session.Input, far bool) relation {
	sameContent := func() bool { return recorded.Hash != "" && recorded.Hash == s.hashOf(file) }
	switch {
	case file.Hash != "" && sameContent(), file.Hash == "" && paths.Same(recorded.Path, file.Path):
		return samePath
	case file.Hash != "":
		return unrelated
	case !sameContent() && paths.Exists(recorded.Path):
		return unrelated
	case !sameContent():
		return gone
	// Nearby, another file may have taken the name, as when chapters are renumbered.
	case paths.Exists(recorded.Path) && (far || file.Role == session.AlignmentFile || s.hash(recorded.Path) == recorded.Hash):
		return copied
	}
	return moved
}

func (s search) isOwn(c candidate) bool {
	return c.loosest() <= moved || c.loosest() == copied && c.usual
}

// outdated reports whether a review has only the names of the subject's files, and the content of none.
func (s search) outdated(c candidate) bool {
	for at, input := range c.recorded {
		if hash := s.hashOf(s.files[at]); input.Hash == "" || hash == "" || hash == input.Hash {
			return false
		}
	}
	return len(c.recorded) > 0
}

// choose prefers the content to the name, then the texts' own review to one of their
// alignment, then the usual name and direction, and last the review that was saved last.
func (s search) choose(all []candidate) Found {
	var found Found
	var own []candidate
	for _, c := range all {
		switch {
		case s.isOwn(c):
			own = append(own, c)
		case c.loosest() == copied:
			found.ofCopies = append(found.ofCopies, paths.Short(c.path))
		case slices.Min(c.relations) <= moved && s.isPair() && !c.imported:
			found.ofOneText = append(found.ofOneText, c)
		}
	}
	if len(own) == 0 {
		return found
	}
	slices.SortStableFunc(own, func(a, b candidate) int {
		rank := func(c candidate) []int {
			return []int{one(s.outdated(c)), one(c.imported), one(!c.usual), one(c.usual && c.swapped), one(c.far)}
		}
		if order := slices.Compare(rank(a), rank(b)); order != 0 || a.usual {
			return order
		}
		return savedAt(b.path).Compare(savedAt(a.path))
	})
	best := own[0]
	found.Path, found.Swapped, found.Elsewhere = paths.Short(best.path), best.swapped, !best.usual
	for _, c := range own[1:] {
		if !s.outdated(c) || s.outdated(best) {
			found.Others = append(found.Others, paths.Short(c.path))
		}
	}
	for at, input := range best.recorded {
		if best.relations[at] == moved {
			input.Path = s.files[at].Path
			found.moved = append(found.moved, input)
		}
	}
	return found
}

func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func savedAt(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}
