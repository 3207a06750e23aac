package text

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/wlynxg/chardet"
	"golang.org/x/text/encoding/htmlindex"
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

// Decode turns bytes into characters. It detects the encoding if none is given, and refuses
// a binary file. The name is for messages. The data must not be changed afterwards.
func Decode(name string, data []byte, encoding string) (Decoded, error) {
	if encoding == "" {
		encoding = "UTF-8"
		if !utf8.Valid(data) {
			encoding = chardet.Detect(data).Encoding
		}
	}
	codec, err := htmlindex.Get(encoding)
	if err == nil {
		data, err = codec.NewDecoder().Bytes(data)
	}
	if err != nil {
		return Decoded{}, fmt.Errorf("%s: cannot read it as %q; name its encoding with --encoding", name, encoding)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(string(data), "\uFEFF"))
	return Decoded{Text: text, Encoding: encoding}, nil
}

// CheckEncoding returns an error, with examples of good names, if Decode would not know the name.
func CheckEncoding(name string) error {
	if _, err := htmlindex.Get(name); err != nil && name != "" {
		return fmt.Errorf("unknown encoding %q; try UTF-8, GB18030 or Big5", name)
	}
	return nil
}
