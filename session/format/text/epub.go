package text

import (
	"encoding/xml"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"

	"beadline/aligner/segment"
)

const epubContainer = "META-INF/container.xml"

// readEPUB reads a book's chapters in reading order, without its table of contents.
func (f *File) readEPUB(archive *Archive, _ Options) ([]segment.Paragraph, error) {
	chapters, err := epubSpine(archive)
	if err != nil {
		return nil, err
	}
	if err := checkNotLocked(archive, chapters); err != nil {
		return nil, err
	}
	var paragraphs []segment.Paragraph
	for _, chapter := range chapters {
		data, err := archive.read(chapter)
		if err != nil {
			return nil, err
		}
		decoded, err := Decode(archive.nameOf(chapter), data, "")
		if err != nil {
			return nil, err
		}
		f.Encoding, f.Notices = decoded.Encoding, append(f.Notices, decoded.Notices...)
		paragraphs = append(paragraphs, readHTML(decoded.Text)...)
	}
	return paragraphs, nil
}

// epubSpine returns the archive's names for the chapters, each once.
func epubSpine(archive *Archive) ([]string, error) {
	index := ""
	err := archive.eachElement(epubContainer, func(element xml.StartElement) {
		if element.Name.Local == "rootfile" && index == "" {
			index = attribute(element, "full-path")
		}
	})
	if err != nil {
		return nil, err
	}
	members := make(map[string]string)
	var order []string
	err = archive.eachElement(index, func(element xml.StartElement) {
		isText := !strings.HasPrefix(attribute(element, "media-type"), "image/")
		if element.Name.Local == "item" && isText && !slices.Contains(strings.Fields(attribute(element, "properties")), "nav") {
			members[attribute(element, "id")] = memberName(path.Dir(index), attribute(element, "href"))
		} else if element.Name.Local == "itemref" {
			order = append(order, attribute(element, "idref"))
		}
	})
	var chapters []string
	seen := map[string]bool{"": true}
	for _, id := range order {
		if member := members[id]; !seen[member] {
			chapters, seen[member] = append(chapters, member), true
		}
	}
	return chapters, err
}

func memberName(folder, link string) string {
	link, _, _ = strings.Cut(link, "#")
	if unescaped, err := url.PathUnescape(link); err == nil {
		link = unescaped
	}
	return path.Join(folder, link)
}

// checkNotLocked refuses a book whose chapters are encrypted. Many free books encrypt only their fonts.
func checkNotLocked(archive *Archive, chapters []string) error {
	const list = "META-INF/encryption.xml"
	if !archive.has(list) {
		return nil
	}
	encrypted := make(map[string]bool)
	err := archive.eachElement(list, func(element xml.StartElement) {
		if element.Name.Local == "CipherReference" {
			encrypted[memberName("", attribute(element, "URI"))] = true
		}
	})
	if slices.ContainsFunc(chapters, func(chapter string) bool { return encrypted[chapter] }) {
		return fmt.Errorf("%s is locked with DRM, so its text cannot be read; use a copy without DRM", archive.name)
	}
	return err
}
