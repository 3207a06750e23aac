package text

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"beadline/aligner/segment"
	"beadline/session/format/text/internal/charset"
	"beadline/session/format/text/internal/pdf"
	"beadline/session/format/text/internal/pdfium"
)

const (
	recogniseText = "recognise its text first, for example with `ocrmypdf --force-ocr -l LANG FILE.pdf NEW.pdf`"
	cutPDF        = "cut it into parts, for example with `qpdf FILE.pdf --pages . 1-100 -- PART.pdf`"
)

// isPDF allows for the few bytes that a mail or web server may put before the signature.
func isPDF(data []byte) bool {
	const reach = 1024 // as far as PDF readers look
	at := bytes.Index(data[:min(len(data), reach)], []byte("%PDF-"))
	return at == 0 || at > 0 && bytes.Contains(data, []byte("endobj")) && bytes.Contains(data[max(len(data)-reach, 0):], []byte("%%EOF"))
}

func (f *File) readPDF(data []byte, options Options) ([]block, error) {
	f.Format, f.Encoding = "PDF", charset.UTF8
	progress := func(int, int) error { return nil }
	if options.Progress != nil {
		progress = func(done, total int) error { return options.Progress.PagesRead(f.Path, done, total) }
	}
	if err := progress(0, 0); err != nil {
		return nil, err
	}
	var document pdf.Document
	limits := pdfium.Limits{Memory: maxPDFMemory, Step: maxPDFPageTime, Whole: maxPDFTime}
	err := pdfium.Read(data, limits, func(page pdfium.Page, number, total int) error {
		if total > maxPDFPages {
			return fmt.Errorf("%s: the number of its pages is %w of %d; %s", f.Path, ErrLimit, maxPDFPages, cutPDF)
		}
		if document.Add(page); document.Characters > maxPDFCharacters {
			return fmt.Errorf("%s: the number of its characters is %w of %d; %s", f.Path, ErrLimit, maxPDFCharacters, cutPDF)
		}
		return progress(number, total)
	})
	if err != nil {
		return nil, f.explainPDFError(err)
	}
	paragraphs := document.Paragraphs()
	if err := f.checkPDF(document.Report, paragraphs); err != nil {
		return nil, err
	}
	f.reportPDF(document.Report, paragraphs)
	if options.Presplit {
		f.notice("--presplit takes each of its paragraphs for one sentence; leave it out to have them split")
	}
	return numberBlocks(paragraphs, options.Presplit), nil
}

func (f *File) explainPDFError(err error) error {
	const reprint = "print it to a new PDF, or " + cutPDF
	switch {
	case errors.Is(err, pdfium.ErrPassword):
		return fmt.Errorf("%s has a password; save it without one, for example with `qpdf --decrypt --password=WORD FILE.pdf NEW.pdf`", f.Path)
	case errors.Is(err, pdfium.ErrLocked):
		return fmt.Errorf("%s is locked with DRM or a certificate, so its text cannot be read; use a copy that is not", f.Path)
	case errors.Is(err, pdfium.ErrDamaged):
		return fmt.Errorf("%s: %w or cut short; copy or download it again, or mend it with `qpdf FILE.pdf NEW.pdf`", f.Path, err)
	case errors.Is(err, pdfium.ErrTime):
		return fmt.Errorf("%s: %w, %w of %.0f seconds a page or %.0f minutes in all; %s", f.Path, err, ErrLimit, maxPDFPageTime.Seconds(), maxPDFTime.Minutes(), reprint)
	case errors.Is(err, pdfium.ErrMemory):
		return fmt.Errorf("%s: %w, %w of %d MiB; %s", f.Path, err, ErrLimit, maxPDFMemory>>20, reprint)
	case errors.Is(err, pdfium.ErrStart):
		return fmt.Errorf("%s: %w; convert it to text, for example with `pdftotext FILE.pdf`", f.Path, err)
	}
	return err
}

// checkPDF refuses a PDF that has no text to speak of, or text that cannot be told.
func (f *File) checkPDF(report pdf.Report, paragraphs []segment.Paragraph) error {
	// Glyph numbers that are read as characters give a control code for each space and stop.
	const garbledShare = 10
	switch {
	case report.Unreadable*garbledShare > report.Characters:
		return fmt.Errorf("%s: its fonts do not say which letters they print, so its text comes out garbled; %s", f.Path, recogniseText)
	case len(paragraphs) > 0:
		return nil
	case len(report.DamagedPages) > 0:
		return f.explainPDFError(pdfium.ErrDamaged)
	case len(report.PicturePages) > 0 || report.Characters > 0:
		return fmt.Errorf("%s has no text, only pictures of it, as a scan has; %s", f.Path, recogniseText)
	}
	return nil
}

func (f *File) reportPDF(report pdf.Report, paragraphs []segment.Paragraph) {
	var dropped tally
	dropped.addSuchAs(report.MarginLines, "header or footer line", report.MarginExample)
	dropped.addSuchAs(report.StrayLines, "slanted or off-page line", report.StrayExample)
	dropped.add(report.LineNumbers, "line number")
	dropped.add(report.RubyReadings, "ruby reading")
	f.leftOut(dropped, "")
	var changes tally
	if report.JoinedWords > 0 {
		changes = append(changes, "joined "+counted(report.JoinedWords, "hyphenated word"))
	}
	if report.Footnotes > 0 {
		changes = append(changes, "put "+counted(report.Footnotes, "footnote")+" after the citing paragraph, without the mark there")
	}
	if len(changes) > 0 {
		f.notice("%s", changes)
	}
	if pages := report.PicturePages; len(pages) > 0 {
		f.notice("found only pictures on %s; if they show text, %s", pageList(pages), recogniseText)
	}
	if pages := report.DamagedPages; len(pages) > 0 {
		f.notice("left out %s, which could not be opened; copy or download the file again", pageList(pages))
	}
	if report.Unreadable > 0 {
		f.notice("put U+FFFD for %s that its fonts do not name, on %s; if they matter, %s",
			counted(report.Unreadable, "character"), pageList(report.UnreadablePages), recogniseText)
	}
	if 20*report.VowelSigns > report.Characters {
		f.notice("a PDF often loses or misplaces the vowel signs of this script; compare a sentence with the page, and if they differ, use the document that it was made from")
	}
	if 10*report.Unmapped > report.Characters && len(paragraphs) > 0 {
		f.notice("its fonts do not say which letters they print, so these were guessed; if %q is garbled, %s",
			excerpt(paragraphs[len(paragraphs)/2].Text, 0), recogniseText)
	}
}

// pageList gives "page 3", "pages 3 and 7" or "pages 1, 2, 3 and 40 more".
func pageList(pages []int) string {
	const mostNamed = 5
	var named tally
	for _, page := range pages[:min(len(pages), mostNamed)] {
		named = append(named, strconv.Itoa(page))
	}
	if len(pages) > mostNamed {
		named = append(named, fmt.Sprintf("%d more", len(pages)-mostNamed))
	}
	if len(pages) == 1 {
		return "page " + named.String()
	}
	return "pages " + named.String()
}
