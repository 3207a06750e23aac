package format

import (
	"cmp"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session/format/text"
)

const (
	// maxPointerDepth is how many join and ptr elements a pointer may lead through.
	maxPointerDepth = 4
	// maxLinkedElements bounds what links may name in all, since ranges and joins multiply it.
	maxLinkedElements = 2 * text.MaxSentences
)

// teiLink is a link, or a ptr that stands in a linkGrp for a sentence with no partner.
type teiLink struct {
	node    *teiNode
	targets []*teiNode
}

// teiGroup is a linkGrp.
type teiGroup struct {
	links []teiLink
	// domains are the texts that it is about, if it names them.
	domains []*teiNode
	// err is the first pointer that led nowhere. It matters only if the group is an alignment.
	err error
}

// teiResolver follows pointers, and loads the files that they lead to.
type teiResolver struct {
	in     *input
	files  []*teiFile
	byName map[string]*teiFile
	// followed has the join and ptr elements that a link goes through.
	followed map[*teiNode]bool
	named    int
}

func (r *teiResolver) groups() []teiGroup {
	groups := make([]teiGroup, len(r.files[0].groups))
	for at, node := range r.files[0].groups {
		group := &groups[at]
		group.domains, _ = r.resolveAll(node, node.attribute("domains"), maxPointerDepth) // they only settle which side is the source
		for _, child := range node.children {
			if child.name != "link" && child.name != "ptr" {
				continue
			}
			targets, err := r.resolveAll(child, pointersOf(child), 0)
			if group.err = cmp.Or(group.err, err); len(targets) > 0 {
				group.links = append(group.links, teiLink{child, targets})
			}
		}
	}
	for at := range groups {
		groups[at].links = slices.DeleteFunc(groups[at].links, func(l teiLink) bool { return r.followed[l.node] })
	}
	return groups
}

// pointersOf takes the targets of TEI P4 and the from and to of a span as well.
func pointersOf(n *teiNode) string {
	if from := n.attribute("from"); n.name == "span" && from != "" {
		return "#range(" + strings.TrimPrefix(from, "#") + "," + strings.TrimPrefix(cmp.Or(n.attribute("to"), from), "#") + ")"
	}
	return cmp.Or(n.attribute("target"), n.attribute("targets"))
}

func (r *teiResolver) resolveAll(from *teiNode, pointers string, depth int) (all []*teiNode, err error) {
	for pointer := range strings.FieldsSeq(strings.ReplaceAll(pointers, ", ", ",")) {
		targets, err := r.resolve(from.file, pointer)
		if r.named += len(targets); err == nil && r.named > maxLinkedElements {
			err = fmt.Errorf("brings the number of linked elements %w of %d; cut the file into parts", text.ErrLimit, maxLinkedElements)
		}
		if err != nil {
			return nil, &pointerError{from, pointer, err}
		}
		for _, target := range targets {
			if !slices.Contains([]string{"join", "ptr", "span", "link"}, target.name) || pointersOf(target) == "" || depth >= maxPointerDepth {
				all = append(all, target)
				continue
			}
			r.followed[target] = true
			further, err := r.resolveAll(target, pointersOf(target), depth+1)
			if err != nil {
				return nil, err
			}
			all = append(all, further...)
		}
	}
	return all, nil
}

// pointerError counts its line only when it is shown, which takes a pass over the file.
type pointerError struct {
	from    *teiNode
	pointer string
	cause   error
}

func (e *pointerError) Error() string {
	return fmt.Sprintf("%s, line %d: the target %s %v", e.from.file.path, e.from.line(), excerpt(e.pointer), e.cause)
}

func (e *pointerError) Unwrap() error { return e.cause }

// resolve takes "#id", "FILE#id", a bare id and "#range(first,last)".
func (r *teiResolver) resolve(file *teiFile, pointer string) ([]*teiNode, error) {
	name, id, hasFragment := strings.Cut(pointer, "#")
	if !hasFragment {
		name, id = "", pointer
	}
	if name != "" {
		var err error
		if file, err = r.load(name); err != nil {
			return nil, err
		}
	}
	ends, isRange := strings.CutPrefix(id, "range(")
	if !isRange {
		n, err := file.element(id)
		return []*teiNode{n}, err
	}
	firstID, lastID, _ := strings.Cut(strings.TrimSuffix(ends, ")"), ",")
	first, firstErr := file.element(firstID)
	last, lastErr := file.element(lastID)
	if err := cmp.Or(firstErr, lastErr); err != nil {
		return nil, err
	}
	if first.parent != last.parent || first.span.Start > last.span.Start {
		return nil, fmt.Errorf("is no run of elements side by side in %s; list their ids instead", file.path)
	}
	place := func(n *teiNode) int {
		at, _ := slices.BinarySearchFunc(n.parent.children, n, func(x, y *teiNode) int { return x.span.Start - y.span.Start })
		return at
	}
	return first.parent.children[place(first) : place(last)+1], nil
}

func (f *teiFile) element(id string) (*teiNode, error) {
	n, known := f.ids[id]
	switch {
	case !known:
		return nil, fmt.Errorf("names no element of %s; mend the link, or use the text that was exported with it", f.path)
	case n == nil:
		return nil, fmt.Errorf("names several elements of %s; give each its own xml:id", f.path)
	}
	return n, nil
}

// load reads a file that lies beside the links. It fetches nothing: of a URL, only the file's name counts.
func (r *teiResolver) load(name string) (*teiFile, error) {
	if file, known := r.byName[name]; known && file != nil {
		return file, nil
	} else if known {
		return nil, fmt.Errorf("is in %s, which cannot be read", excerpt(name))
	}
	r.byName[name] = nil
	unescaped, err := url.PathUnescape(name)
	if err != nil {
		unescaped = name
	}
	path, found := locate(filepath.Dir(r.in.path), unescaped)
	if !found {
		return nil, fmt.Errorf("is in %s, which is not beside the links; put it there", excerpt(name))
	}
	at := slices.IndexFunc(r.files, func(f *teiFile) bool { return filepath.Clean(f.path) == path })
	if at < 0 {
		var file *teiFile
		data, err := text.ReadBytes(path)
		if err == nil {
			file, err = r.in.parseTEI(path, data, r.in.options.Encoding)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot be read: %w", err)
		}
		at, r.files, r.in.Inputs = len(r.files), append(r.files, file), append(r.in.Inputs, path)
	}
	r.byName[name] = r.files[at]
	return r.files[at], nil
}
