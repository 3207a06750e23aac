package token

import (
	"math"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
)

// Type is what all tokens with one key have in common.
type Type struct {
	Key string
	// Surface is the shortest form in which the type was seen, in lower case.
	Surface string
	Class   Class
	// Count is the number of its tokens.
	Count int32
	// Capitalised is set if no token of the type starts with a lower-case letter.
	Capitalised bool
}

// Form is one spelling of a type, in lower case.
type Form struct {
	Text string
	Type int32
}

// Corpus is one text as numbers. A type's id is its index in Types, in order of first use.
type Corpus struct {
	Tokenizer
	Types []Type
	// Forms are the distinct spellings of the tokens of class Word, in order of first use.
	Forms []Form
	// Tokens holds the type ids of all sentences, one after another.
	Tokens []int32
	starts []int32
	ids    map[string]int32
}

// Index numbers the words of a text. Headwords may be nil.
func Index(text *aligner.Text, headwords Headwords) *Corpus {
	size := 0
	for _, sentence := range text.Sentences {
		size += len(sentence.Text)
	}
	const bytesPerToken = 5
	guess := int(12 * math.Sqrt(float64(size)/2)) // the number of types, by Heaps' law
	c := &Corpus{
		Tokenizer: Tokenizer{text.Language, headwords, isZawgyi(text)},
		Tokens:    make([]int32, 0, size/bytesPerToken),
		starts:    make([]int32, 1, len(text.Sentences)+1),
		ids:       make(map[string]int32, guess),
		Types:     make([]Type, 0, guess),
	}
	// Stemming is slow, so each spelling is stemmed once.
	spellings, add := newSpellingTable(), c.add
	var tokens []Token
	for _, sentence := range text.Sentences {
		tokens = c.Append(tokens[:0], sentence.Text)
		for _, token := range tokens {
			id := spellings.typeOf(sentence.Text[token.Start:token.End], token.Class, add)
			c.Types[id].Count++
			c.Tokens = append(c.Tokens, id)
		}
		c.starts = append(c.starts, int32(len(c.Tokens)))
	}
	return c
}

func (c *Corpus) add(raw string, class Class) int32 {
	key, surface := c.Key(raw, class), Lower(raw)
	id, seen := c.ids[key]
	if !seen {
		id = int32(len(c.Types))
		c.ids[key] = id
		c.Types = append(c.Types, Type{Key: key, Surface: surface, Class: class, Capitalised: class == Word})
	}
	known := &c.Types[id]
	if class == Word && (!seen || surface != known.Surface) {
		c.Forms = append(c.Forms, Form{surface, id})
	}
	if len(surface) < len(known.Surface) {
		known.Surface = surface
	}
	if first, _ := utf8.DecodeRuneInString(raw); unicode.IsLower(first) {
		known.Capitalised = false
	}
	return id
}

// Sentences returns the number of sentences.
func (c *Corpus) Sentences() int { return len(c.starts) - 1 }

// Sentence returns the type ids of one sentence's tokens.
func (c *Corpus) Sentence(id int) []int32 { return c.Range(id, id+1) }

// Range returns the type ids of the tokens of the sentences from, …, to−1.
func (c *Corpus) Range(from, to int) []int32 { return c.Tokens[c.starts[from]:c.starts[to]] }

// Find returns the id of the type with a key.
func (c *Corpus) Find(key string) (id int32, ok bool) {
	id, ok = c.ids[key]
	return id, ok
}

// Frequency returns a type's share of the text's tokens.
func (c *Corpus) Frequency(id int32) float64 {
	return float64(c.Types[id].Count) / float64(len(c.Tokens))
}
