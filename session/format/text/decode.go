package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"beadline/session/format/text/internal/charset"
)

// Decoded is the content of a file as characters.
type Decoded struct {
	// Text is valid UTF-8 with no byte-order mark, and its lines end in LF.
	Text string
	// Encoding is the name of the encoding that was read, as --encoding takes it.
	Encoding string
	// Notices name the file and tell of an unsure guess or of damaged bytes.
	Notices []string
}

// CheckEncoding returns an error, with examples of good names, if Decode would not know the name.
func CheckEncoding(name string) error {
	if _, known := charset.Named(name); !known && !isAutomatic(name) {
		return fmt.Errorf("unknown encoding %q; try UTF-8, UTF-16, GB18030, Big5, Shift-JIS, EUC-JP, EUC-KR, "+
			"Windows-1250, Windows-1251, Windows-1252 or Latin-2", name)
	}
	return nil
}

func isAutomatic(encoding string) bool { return encoding == "" || strings.EqualFold(encoding, "auto") }

// Decode turns bytes into characters, and refuses a binary file. The encoding is that of a
// byte-order mark, else the one given, else the one detected. The name is for messages.
// The data must not be changed afterwards: valid UTF-8 is not copied.
func Decode(name string, data []byte, encoding string) (Decoded, error) {
	if err := CheckEncoding(encoding); err != nil {
		return Decoded{}, fmt.Errorf("%s: %w", name, err)
	}
	if err := checkSignature(name, data); err != nil {
		return Decoded{}, err
	}
	d := decoding{name: name}
	guess, data := d.choose(data, encoding)
	isValid := guess.Name == charset.UTF8 && utf8.Valid(data)
	if !isValid {
		data = guess.Decode(data)
	}
	// DOS ends a file with Ctrl-Z, and some programs pad one with zeros.
	text := strings.TrimRight(strings.TrimLeft(asString(data), "\uFEFF"), "\x1a\x00")
	if looksBinary(text) || text == "" && len(data) > 0 && data[0] == 0 {
		return Decoded{}, fmt.Errorf("%s is a binary file, not text; if it is a document, save it as DOCX or plain text", name)
	}
	text = withLF(text)
	if err := d.checkDamage(text, guess, isValid); err != nil {
		return Decoded{}, err
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		d.notice("left out %s, first at line %d", counted(strings.Count(text, "\x00"), "zero byte"), lineAt(text, at))
		text = strings.ReplaceAll(text, "\x00", "")
	}
	return Decoded{Text: text, Encoding: guess.Name, Notices: d.notices}, nil
}

type decoding struct {
	name    string
	notices []string
}

func (d *decoding) notice(format string, arguments ...any) {
	d.notices = append(d.notices, d.name+": "+fmt.Sprintf(format, arguments...))
}

// choose returns the encoding, and the data without its byte-order mark.
func (d *decoding) choose(data []byte, encoding string) (charset.Guess, []byte) {
	asked, isAsked := charset.Named(encoding)
	marked, data, isMarked := charset.ByMark(data)
	switch {
	// An editor may have put a UTF-8 mark before legacy text.
	case isMarked && (marked.Name != charset.UTF8 || utf8.Valid(data) || charset.MostlyUTF8(data)):
		if isAsked && asked.Name != marked.Name && (!asked.IsWide() || !marked.IsWide()) {
			d.notice("read as %s, not %s, because its byte-order mark says so", marked.Name, asked.Name)
		}
		return charset.Guess{Charset: marked}, data
	case !isAsked:
		return d.detect(data), data
	case asked.Name == charset.UTF16LE && !strings.HasSuffix(strings.ToUpper(encoding), "LE"):
		if wide, found := charset.Wide(data); found {
			asked = wide
		}
	case asked.Name != charset.UTF8 && !asked.IsWide() && utf8.Valid(data) && utf8.RuneCount(data) < len(data):
		d.notice("read as %s, as asked, but it looks like UTF-8; if it is garbled, leave out --encoding for this file", asked.Name)
	}
	return charset.Guess{Charset: asked}, data
}

func (d *decoding) detect(data []byte) charset.Guess {
	head := data[:min(len(data), binarySample)]
	isValid := utf8.Valid(data)
	if bytes.IndexByte(head, 0) >= 0 || !isValid && looksBinary(string(head)) {
		if wide, found := charset.Wide(data); found {
			return charset.Guess{Charset: wide}
		}
	}
	name := charset.UTF8
	if isValid && charset.IsISO2022JP(head) {
		name = "ISO-2022-JP"
	}
	if isValid || charset.MostlyUTF8(data) || looksBinary(string(head)) {
		c, _ := charset.Named(name)
		return charset.Guess{Charset: c}
	}
	declared := declaredEncoding(string(head))
	guess := charset.Legacy(data, declared)
	if own, known := charset.Named(declared); known && own.Name != guess.Name {
		d.notice("it declares %s, but was read as %s, which fits its bytes; if that is wrong, %s", own.Name, guess.Name, nameTheEncoding)
	}
	return guess
}

// declaredEncoding finds the encoding in an XML declaration or an HTML meta element.
func declaredEncoding(head string) string {
	head = strings.ToLower(strings.TrimSpace(head))
	if declaration, _, _ := strings.Cut(head, "?>"); strings.HasPrefix(head, "<?xml") && strings.Contains(declaration, "encoding") {
		return attributeIn(declaration, "encoding")
	}
	if _, metas, found := strings.Cut(head, "<meta"); found && strings.HasPrefix(head, "<") {
		return attributeIn(metas, "charset")
	}
	return ""
}

// checkDamage tells of all that may be garbled, and refuses a text of which much is.
func (d *decoding) checkDamage(text string, guess charset.Guess, wasValid bool) error {
	const replacement = "\uFFFD"
	// A text with more than a few unreadable characters, and more than one in 50, is in another encoding.
	const fewLost, tolerableShare = 3, 50
	if at := strings.Index(text, replacement); at >= 0 {
		lost, line := strings.Count(text, replacement), lineAt(text, at)
		switch {
		case wasValid:
			d.notice("it has %s (U+FFFD) from an earlier conversion, first at line %d", counted(lost, "lost character"), line)
		case lost > fewLost && lost*tolerableShare > utf8.RuneCountInString(text):
			return fmt.Errorf("%s: line %d is not valid %s, nor is much of the rest; %s", d.name, line, guess.Name, nameTheEncoding)
		default:
			d.notice("could not read %s as %s, first at line %d, and put U+FFFD there; mend the file, or %s",
				counted(lost, "character"), guess.Name, line, nameTheEncoding)
		}
	}
	if at, found := charset.LooksTwiceEncoded(text); found {
		d.notice("line %d looks garbled by an earlier conversion (%q); if so, use the original file", lineAt(text, at), excerpt(text, at))
	}
	if guess.Unsure {
		at, rival := max(strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }), 0), ""
		if guess.Rival != "" {
			rival = " (it may be " + guess.Rival + ")"
		}
		d.notice("unsure of the encoding; as %s, line %d has %q; if that is wrong%s, %s",
			guess.Name, lineAt(text, at), excerpt(text, at), rival, nameTheEncoding)
	}
	return nil
}

// withLF turns CR LF, a lone CR, and the CR CR LF of a double conversion into LF.
func withLF(text string) string {
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
}
