package text

import (
	"encoding/xml"
	"io"
	"strings"
)

// XMLDecoder reads XML of any encoding within the limits. It knows HTML's named entities,
// and never loads a DTD or an external entity.
type XMLDecoder struct {
	*xml.Decoder
	// Decoded.Text is what the decoder reads: InputOffset counts its bytes.
	Decoded
}

// NewXMLDecoder prepares to read an XML file. The encoding may be empty; the name is for messages.
func NewXMLDecoder(name string, data []byte, encoding string) (*XMLDecoder, error) {
	decoded, err := Decode(name, data, encoding)
	if err != nil {
		return nil, err
	}
	if nestsTooDeep(decoded.Text) {
		return nil, depthError(name)
	}
	decoder := xml.NewDecoder(strings.NewReader(decoded.Text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return &XMLDecoder{Decoder: decoder, Decoded: decoded}, nil
}

func nestsTooDeep(source string) bool {
	decoder := xml.NewDecoder(strings.NewReader(source))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for depth := 0; depth <= MaxXMLDepth; {
		token, err := decoder.RawToken()
		if err != nil {
			return false
		}
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
	}
	return true
}
