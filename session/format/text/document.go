package text

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session/format/text/internal/charset"
	"beadline/session/format/text/internal/subtitle"
)

// read finds the kind of document by its content, or else by its name, and returns its blocks.
// It sets the file's format, encoding and notices.
func (f *File) read(data []byte, options Options) ([]block, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return f.readArchive(data, options)
	}
	if isPDF(data) {
		return f.readPDF(data, options)
	}
	decoded, err := Decode(f.Path, data, options.Encoding)
	if err != nil {
		return nil, err
	}
	f.Format, f.Encoding, f.Notices = formatOf(f.Path, decoded.Text), decoded.Encoding, decoded.Notices
	switch f.Format {
	case "HTML":
		return numberBlocks(readHTML(decoded.Text), options.Presplit), nil
	case "Markdown":
		paragraphs, err := readMarkdown(f.Path, decoded.Text, options.Presplit)
		return numberBlocks(paragraphs, options.Presplit), err
	case string(subtitle.SRT), string(subtitle.WebVTT), string(subtitle.ASS):
		return f.readSubtitles(decoded.Text, options.Presplit)
	case "XML":
		return f.readMarkup(decoded, options)
	}
	return f.readPlain(decoded.Text, options.Presplit)
}

func (f *File) readMarkup(decoded Decoded, options Options) ([]block, error) {
	decoder, err := newXMLDecoder(f.Path, decoded)
	if err != nil {
		return nil, err
	}
	f.Notices = decoder.Notices
	switch kind := SniffXML(decoder.Text); {
	case kind == LinkedTEI:
		f.notice("read as one text, without its links; if they align two texts in it, open it by itself")
	case kind.IsAlignment():
		return nil, fmt.Errorf("%s holds an alignment of two texts, not one text; open it by itself", f.Path)
	case strings.HasPrefix(RootElement(decoder.Text).Name.Space, "urn:oasis:names:tc:opendocument"):
		f.Format = "ODT"
		paragraphs, err := f.readFlatODT(decoder, options)
		return numberBlocks(paragraphs, options.Presplit), err
	}
	return f.readXML(decoder.Text, options)
}

func (f *File) readArchive(data []byte, options Options) ([]block, error) {
	archive, err := OpenArchive(f.Path, data)
	if err != nil {
		return nil, err
	}
	read := f.readDOCX
	f.Format, f.Encoding = "DOCX", charset.UTF8
	switch {
	case archive.has(epubContainer):
		f.Format, read = "EPUB", f.readEPUB
	case archive.has(odtContent):
		f.Format, read = "ODT", f.readODT
	case archive.has("xl/workbook.xml"):
		return nil, fmt.Errorf("%s is a spreadsheet, not one text; if it holds an alignment, open it by itself", f.Path)
	case !archive.has("word"):
		return nil, fmt.Errorf("%s is a zip archive, but not a DOCX, ODT or EPUB document; unpack it and name a file in it", f.Path)
	}
	paragraphs, err := read(archive, options)
	return numberBlocks(paragraphs, options.Presplit), err
}

// formatOf tells the text formats apart. Markdown has no sure sign but its name.
func formatOf(name, content string) string {
	content = strings.TrimSpace(content)
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	if format := subtitle.Detect(content); format != "" {
		return string(format)
	}
	switch {
	case slices.Contains([]string{".md", ".markdown", ".mdown", ".mkd"}, extension):
		return "Markdown"
	case slices.Contains([]string{".html", ".htm", ".xhtml"}, extension) && strings.Contains(lowerHead(content), "<"):
		return "HTML"
	case isHTMLPage(content):
		return "HTML"
	case SniffXML(content) != NotXML || strings.HasPrefix(content, "<") && (extension == ".xml" || extension == ".tei"):
		return "XML"
	}
	return "text"
}
