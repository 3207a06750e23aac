package text

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
)

// Archive is a zip file, such as a DOCX or an XLSX, whose members together are within
// MaxUnpackedSize. Reading a member fails if it is larger than it claims.
type Archive struct {
	*zip.Reader
	name string
}

// OpenArchive opens a zip file in memory. The name is for messages.
func OpenArchive(name string, data []byte) (*Archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	// Members are never written to disk, so their names cannot do harm.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damagedArchive(name, err)
	}
	room := uint64(MaxUnpackedSize)
	for _, member := range reader.File {
		if member.UncompressedSize64 > room {
			return nil, sizeError(name, "its unpacked size", MaxUnpackedSize, "save it as plain text, or without its pictures")
		}
		room -= member.UncompressedSize64
	}
	return &Archive{Reader: reader, name: name}, nil
}

func damagedArchive(name string, err error) error {
	return fmt.Errorf("%s is damaged or cut short (%w); save or copy it again", name, err)
}

func (a *Archive) has(member string) bool {
	_, err := fs.Stat(a, member)
	return err == nil
}

func (a *Archive) read(member string) ([]byte, error) {
	data, err := fs.ReadFile(a, member)
	if err != nil {
		return nil, damagedArchive(a.name, err)
	}
	return data, nil
}

func (a *Archive) nameOf(member string) string { return a.name + " (" + member + ")" }

func (a *Archive) decoder(member string) (*XMLDecoder, error) {
	data, err := a.read(member)
	if err != nil {
		return nil, err
	}
	return NewXMLDecoder(a.nameOf(member), data, "")
}

// eachElement hands each start tag of an XML member to visit.
func (a *Archive) eachElement(member string, visit func(xml.StartElement)) error {
	decoder, err := a.decoder(member)
	if err != nil {
		return err
	}
	return eachToken(a.nameOf(member), decoder.Decoder, func(token xml.Token) {
		if element, found := token.(xml.StartElement); found {
			visit(element)
		}
	})
}
