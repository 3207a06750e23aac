package langid

import (
	_ "embed" // for the profiles
	"encoding/binary"
	"sort"
	"strings"
	"sync"

	"beadline/aligner"
)

//go:embed profiles.bin
var builtin string

// Builtin returns the profiles that are built into the program.
var Builtin = sync.OnceValue(func() *Profiles { return open(builtin) })

// Profiles hold the frequent features of each language. They are read in place:
//
//	tags      the languages, parted by spaces, and a line feed
//	n         uint32, the number of features
//	n+1 rows  uint32 feature, ascending; uint32 index of its first posting
//	postings  uint8 language; uint8 weight, in steps of 1/weightScale
type Profiles struct {
	languages      []aligner.Language
	rows, postings string
}

const (
	rowSize     = 8
	weightScale = 16
)

func open(data string) *Profiles {
	tags, data, _ := strings.Cut(data, "\n")
	p := &Profiles{}
	for tag := range strings.FieldsSeq(tags) {
		p.languages = append(p.languages, aligner.Language(tag))
	}
	end := 4 + rowSize*(int(uint32At(data, 0))+1)
	p.rows, p.postings = data[4:end], data[end:]
	return p
}

func uint32At(data string, at int) uint32 { return binary.LittleEndian.Uint32([]byte(data[at : at+4])) }

// lookUp returns a feature's postings, two bytes each.
func (p *Profiles) lookUp(f feature) string {
	n := len(p.rows)/rowSize - 1
	row := sort.Search(n, func(k int) bool { return feature(uint32At(p.rows, k*rowSize)) >= f })
	if row == n || feature(uint32At(p.rows, row*rowSize)) != f {
		return ""
	}
	return p.postings[2*uint32At(p.rows, row*rowSize+4) : 2*uint32At(p.rows, (row+1)*rowSize+4)]
}
