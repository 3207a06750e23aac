package text

import (
	"fmt"
	"strings"
)

// binarySample is how many bytes are searched for signs of a binary file or of an encoding.
const binarySample = 8 << 10

// checkSignature refuses the kinds of file that users may take for text, and says what to do.
func checkSignature(name string, data []byte) error {
	const (
		picture = "is a picture, a binary file; recognise its text first, for example with tesseract"
		archive = "is a binary archive; unpack it and name a file in it"
	)
	for _, kind := range []struct{ signature, message string }{
		{"%PDF-", "is a PDF, which can only be read as a text to align; name it and its translation"},
		{"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "is an old Office file (.doc or .xls), or one with a password; save it as DOCX or XLSX without a password, " +
			"for example with `soffice --headless --convert-to docx FILE.doc`"},
		{`{\rtf`, "is RTF; save it as DOCX or plain text, for example with `soffice --headless --convert-to docx FILE.rtf`"},
		{"PK\x03\x04", "is a zip archive or an Office file, not text; save it as plain text or CSV"},
		{"\x89PNG\r\n", picture}, {"\xFF\xD8\xFF", picture}, {"GIF89a", picture}, {"II*\x00", picture},
		{"7z\xBC\xAF", archive}, {"Rar!\x1a", archive}, {"\xFD7zXZ", archive}, {"BZh91AY", archive}, {"\x28\xB5\x2F\xFD", archive},
	} {
		if strings.HasPrefix(asString(data), kind.signature) {
			return fmt.Errorf("%s %s", name, kind.message)
		}
	}
	return nil
}

// looksBinary reports whether control codes are too many for strays. One byte in ten of
// compressed data is such a code.
func looksBinary(text string) bool {
	const strays, tolerableShare = 2, 50
	text = text[:min(len(text), binarySample)]
	controls := 0
	for k := range len(text) {
		if c := text[k]; c < ' ' && (c < '\t' || c > '\r') && c != '\x1b' {
			controls++
		}
	}
	return controls > strays && controls*tolerableShare > len(text)
}
