package text

import (
	"strconv"
	"strings"
)

// docxField is a field of Word: an instruction, and the result that was last shown for it.
// See ECMA-376, part 1, section 17.16.
type docxField struct {
	instruction []byte
	// hasResult is set once the instruction has ended, and isShown if the result is running text.
	hasResult, isShown bool
}

func newDOCXField(instruction string) docxField { return docxField{instruction: []byte(instruction)} }

func (f docxField) keyword() string {
	keyword, _, _ := strings.Cut(strings.TrimSpace(string(f.instruction)), " ")
	return strings.ToUpper(keyword)
}

// showsResult is false for a generated list, which it counts, and for the mark of a note.
func (f docxField) showsResult(r *officeReader) bool {
	switch f.keyword() {
	case "TOC", "INDEX", "TOA":
		r.tables++
		return false
	case "NOTEREF":
		return !strings.Contains(string(f.instruction), `\f`)
	}
	return true
}

// docxFields are the open fields. They nest, and may run over many paragraphs.
type docxFields struct {
	open []docxField
	// hiding counts those whose text is not shown at present.
	hiding int
}

func (f *docxFields) areShown() bool { return f.hiding == 0 }

func (f *docxFields) instruct(text string) {
	if last := len(f.open) - 1; last >= 0 {
		f.open[last].instruction = append(f.open[last].instruction, text...)
	}
}

// step takes in a fldChar element.
func (f *docxFields) step(r *officeReader, layout *docxLayout, kind string) {
	last := len(f.open) - 1
	switch {
	case kind == "begin":
		f.open = append(f.open, docxField{})
		f.hiding++
	case last < 0:
	case kind == "separate" && !f.open[last].hasResult:
		field := &f.open[last]
		if field.hasResult, field.isShown = true, field.showsResult(r); field.isShown {
			f.hiding--
		}
	case kind == "end":
		field := f.open[last]
		if f.open = f.open[:last]; !field.isShown {
			f.hiding--
		}
		if !field.hasResult {
			field.draw(r, layout)
		}
	}
}

// draw writes the fields that have no result, since Word draws them from the instruction.
func (f docxField) draw(r *officeReader, layout *docxLayout) {
	instruction := strings.TrimSpace(string(f.instruction))
	switch words := strings.Fields(instruction); {
	case f.keyword() == "SYMBOL" && len(words) > 1: // SYMBOL 177 \f "Symbol"
		code, _ := strconv.ParseUint(words[1], 0, 16)
		_, font, _ := strings.Cut(instruction, `"`)
		font, _, _ = strings.Cut(font, `"`)
		layout.writeSymbol(r, rune(code), font)
	case f.keyword() == "EQ" && strings.Contains(instruction, `\s\up`): // ruby: EQ \o\ad(\s\up 9(かん),漢)
		base := instruction[strings.LastIndexAny(instruction, ",;")+1:]
		layout.write(r, strings.TrimSuffix(base, ")"))
		r.readings++
	case f.keyword() == "EQ":
		r.objects++
	}
}
