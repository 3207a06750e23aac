package text

import (
	"fmt"
	"strings"
)

const nameTheEncoding = "name its encoding with --encoding"

// counted gives "1 line" or "2 lines".
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// notice tells the user something about the file.
func (f *File) notice(format string, arguments ...any) {
	f.Notices = append(f.Notices, f.Path+": "+fmt.Sprintf(format, arguments...))
}

// tally lists amounts of things, such as "2 notes".
type tally []string

func (t *tally) add(count int, noun string) {
	if count > 0 {
		*t = append(*t, counted(count, noun))
	}
}

// addSuchAs also quotes the start of an example, if there is one.
func (t *tally) addSuchAs(count int, noun, example string) {
	if t.add(count, noun); count > 0 && example != "" {
		(*t)[len(*t)-1] += fmt.Sprintf(" such as %q", excerpt(example, 0))
	}
}

func (t tally) String() string {
	if len(t) < 2 {
		return strings.Join(t, "")
	}
	return strings.Join(t[:len(t)-1], ", ") + " and " + t[len(t)-1]
}

// leftOut tells of what was not read, if anything. The remedy may be empty.
func (f *File) leftOut(things tally, remedy string) {
	if len(things) > 0 {
		f.notice("%s", strings.TrimSuffix("left out "+things.String()+"; "+remedy, "; "))
	}
}

// lineAt returns the number, from 1, of the line that holds the given byte.
func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// excerpt returns a few characters of a line, from the start of the word at the given byte.
func excerpt(text string, offset int) string {
	const before, length = 12, 24
	from := max(offset-before, 0)
	from += strings.LastIndexAny(text[from:offset], " \t\n") + 1
	line, _, _ := strings.Cut(text[from:min(from+4*length, len(text))], "\n")
	characters := []rune(strings.ToValidUTF8(line, ""))
	return strings.TrimSpace(string(characters[:min(length, len(characters))]))
}
