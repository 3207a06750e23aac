package wordpair

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/sound"
	"beadline/aligner/internal/words/token"
)

// A pair's weight is soundWeight times the logistic function of its likeness less a bias.
const (
	soundWeight = 2.0
	soundSlope  = 1.0
	// A name is likely to sound the same on the other side, and another word is not.
	nameBias, caselessBias, commonBias = 4.0, 4.5, 6.0
	// A run of syllables has many more chances to sound like a word by accident.
	runBias = 2.0
	// A long word has many more chances to gather a score by accident.
	phoneBias = 0.3
	// A pair loses weight as this power of its share of the weight of each word's best pair.
	rivalPower = 1.2
	// Weaker pairs cost more time than they are worth.
	minSoundWeight = 0.04
)

const (
	// Words are compared if their outlines start with so many equal consonants, and with
	// more where that would make over maxComparisons pairs.
	minOutline     = 2
	maxComparisons = 600
	longestRun     = 6 // tokens
)

// spoken is a word, or a run of syllables in which a word may start, as it sounds.
type spoken struct {
	phones  sound.Phones
	outline string
	types   []int32
	// ends has, in a run, the number of phones up to the end of each token.
	ends []uint8
	bias float32
}

// addSounds pairs the names and loanwords of two texts in different scripts.
func (l *Lexicon) addSounds(found *pairList, table *cedict.Table) {
	scripts := [2]*unicode.RangeTable{mainScript(l.Source), mainScript(l.Target)}
	if scripts[0] == scripts[1] || isSyllabic(scripts[0]) && isSyllabic(scripts[1]) {
		return
	}
	side := aligner.Source // the one with whole words
	if isSyllabic(scripts[side]) {
		side = aligner.Target
	}
	var others []spoken
	if other := side.Other(); !isSyllabic(scripts[other]) {
		others = wordsOf(l.Side(other), scripts[other])
	} else if l.reachOf(l.Side(other)).runs {
		others = runsOf(l.Side(other), scripts[other], table)
	}
	if len(others) == 0 {
		return
	}
	var pairs []Pair
	best := [2][]float32{make([]float32, len(l.Side(side).Types)), make([]float32, len(l.Side(side.Other()).Types))}
	compareAlike(sortedByOutline(wordsOf(l.Side(side), scripts[side])), sortedByOutline(others), 0, func(word, other *spoken) {
		weight, covered := soundAlike(word, other)
		for _, v := range other.types[:covered] {
			u := word.types[0]
			pairs, best[0][u], best[1][v] = append(pairs, Pair{Source: u, Target: v, Weight: weight}), max(best[0][u], weight), max(best[1][v], weight)
		}
	})
	slices.SortFunc(pairs, func(a, b Pair) int {
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target), cmp.Compare(b.Weight, a.Weight))
	})
	for _, pair := range slices.CompactFunc(pairs, func(a, b Pair) bool { return a.Source == b.Source && a.Target == b.Target }) {
		share := pair.Weight * pair.Weight / (best[0][pair.Source] * best[1][pair.Target])
		if weight := pair.Weight * float32(math.Pow(float64(share), float64(rivalPower))); weight >= minSoundWeight {
			found.add(side, pair.Source, pair.Target, weight, Sound)
		}
	}
}

// soundAlike weighs a word against another, or against a run, and says how many of the run's tokens it covers.
func soundAlike(word, other *spoken) (weight float32, covered int) {
	score := float32(0)
	if other.ends == nil {
		score, covered = sound.Likeness(word.phones, other.phones), 1
	} else {
		var row sound.Row
		sound.Align(word.phones, other.phones, &row)
		for k, end := range other.ends {
			if row[end]-runBias > score {
				score, covered = row[end]-runBias, k+1
			}
		}
	}
	// Where either script has capitals, they tell what the word is.
	bias := word.bias
	if bias == caselessBias || other.bias == nameBias {
		bias = other.bias
	}
	bias += phoneBias * float32(len(word.phones))
	if weight = soundWeight / (1 + float32(math.Exp(float64(soundSlope*(bias-score))))); weight < minSoundWeight {
		return 0, 0
	}
	return weight, covered
}

func sortedByOutline(words []spoken) []spoken {
	slices.SortStableFunc(words, func(a, b spoken) int { return cmp.Compare(a.outline, b.outline) })
	return words
}

// compareAlike takes two sorted lists whose outlines agree in depth consonants, and compares those that go on alike.
func compareAlike(a, b []spoken, depth int, compare func(a, b *spoken)) {
	all := func(a, b []spoken) {
		for i := range a {
			for j := range b {
				compare(&a[i], &b[j])
			}
		}
	}
	if len(a) == 0 || len(b) == 0 || depth >= minOutline && len(a)*len(b) <= maxComparisons {
		all(a, b)
		return
	}
	// take cuts off the words whose next consonant is at most this one; 0 stands for none.
	take := func(words *[]spoken, class byte) (taken []spoken) {
		end := 0
		for end < len(*words) && (len((*words)[end].outline) <= depth || (*words)[end].outline[depth] <= class) {
			end++
		}
		taken, *words = (*words)[:end], (*words)[end:]
		return taken
	}
	endedA, endedB := take(&a, 0), take(&b, 0)
	if depth > 0 && len(endedA)*len(endedB) <= 8*maxComparisons {
		all(endedA, endedB)
	}
	// A name that ends here may still start a longer word or run.
	if depth >= minOutline {
		for i := range endedA {
			if endedA[i].bias == nameBias && len(b) <= maxComparisons/4 {
				all(endedA[i:i+1], b)
			}
		}
		for j := range endedB {
			if endedB[j].bias == nameBias && len(a) <= maxComparisons/4 {
				all(a, endedB[j:j+1])
			}
		}
	}
	for len(a) > 0 && len(b) > 0 {
		class := min(a[0].outline[depth], b[0].outline[depth])
		compareAlike(take(&a, class), take(&b, class), depth+1, compare)
	}
}

// mainScript returns the script of most of a text's words but for quoted Latin ones. Of Japanese it is katakana, which spells what is foreign.
func mainScript(corpus *token.Corpus) *unicode.RangeTable {
	if corpus.Language.Base() == "ja" {
		return unicode.Katakana
	}
	const sample = 64
	var foreign []rune
	stride := 1 + len(corpus.Tokens)/sample
	for k := 0; k < len(corpus.Tokens); k += stride {
		if first, _ := utf8.DecodeRuneInString(corpus.Types[corpus.Tokens[k]].Surface); first >= 0x370 && !unicode.Is(unicode.Latin, first) && unicode.IsLetter(first) {
			foreign = append(foreign, first)
		}
	}
	if slices.Sort(foreign); 4*len(foreign)*stride > len(corpus.Tokens) {
		for _, script := range unicode.Scripts {
			if unicode.Is(script, foreign[len(foreign)/2]) {
				return script
			}
		}
	}
	return unicode.Latin
}

// isSyllabic is true of the scripts in which a foreign word comes out as several tokens.
func isSyllabic(script *unicode.RangeTable) bool {
	return slices.Contains([]*unicode.RangeTable{unicode.Han, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan}, script)
}

func startsIn(script *unicode.RangeTable, word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.Is(script, first)
}

func wordsOf(corpus *token.Corpus, script *unicode.RangeTable) []spoken {
	hasCase := slices.Contains([]*unicode.RangeTable{unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Armenian, unicode.Katakana}, script)
	var words []spoken
	for id, word := range corpus.Types {
		if word.Class != token.Word || !startsIn(script, word.Surface) {
			continue
		}
		bias := float32(caselessBias)
		if hasCase && word.Capitalised {
			bias = nameBias
		} else if hasCase {
			bias = commonBias
		}
		ids := []int32{int32(id)}
		for _, spelling := range withoutClitics(token.Plain("", word.Surface), script) {
			if phones := sound.Of(spelling); len(phones) >= 3 {
				words = append(words, spoken{phones: phones, outline: phones.Outline(), types: ids, bias: bias})
			}
		}
	}
	return words
}

// withoutClitics returns a word, and what is left of it if it starts with an article or a
// preposition that its script joins to names.
func withoutClitics(word string, script *unicode.RangeTable) []string {
	clitics := ""
	switch script {
	case unicode.Latin:
		word, _, _ = strings.Cut(strings.Replace(word, "’", "'", 1), "'")
	case unicode.Arabic:
		if bare := token.WithoutArticle(word); bare != word {
			return []string{word, bare}
		}
		clitics = "وبل"
	case unicode.Hebrew:
		clitics = "והבלמש"
	case unicode.Ethiopic:
		clitics = "የበለከ"
	}
	if first, size := utf8.DecodeRuneInString(word); strings.ContainsRune(clitics, first) {
		return []string{word, word[size:]}
	}
	return []string{word}
}

// runsOf returns the distinct runs of syllables that start at each token. Han text is read
// in Mandarin, and only where no dictionary word of over two characters stands.
func runsOf(corpus *token.Corpus, script *unicode.RangeTable, table *cedict.Table) []spoken {
	if script == unicode.Han && table == nil {
		return nil
	}
	sounds := make([]sound.Phones, len(corpus.Types))
	for id, word := range corpus.Types {
		switch {
		case !startsIn(script, word.Key):
		case script == unicode.Han:
			for _, character := range word.Key {
				if readings := table.Readings(character); len(readings) > 0 {
					sounds[id] += sound.Pinyin(readings[0])
				}
			}
		default:
			sounds[id] = sound.Of(word.Key)
		}
	}
	var runs []spoken
	seen := map[[3]int32]bool{}
	for sentence := range corpus.Sentences() {
		for ids := corpus.Sentence(sentence); len(ids) > 0; ids = ids[1:] {
			var start [3]int32
			if copy(start[:], ids); seen[start] || sounds[ids[0]] == "" {
				continue
			}
			seen[start] = true
			phones, ends := make([]byte, 0, sound.LongestWord), make([]uint8, 0, longestRun)
			for _, id := range ids[:min(len(ids), longestRun)] {
				if sounds[id] == "" || len(phones)+len(sounds[id]) > sound.LongestWord {
					break
				}
				phones = append(phones, sounds[id]...)
				ends = append(ends, uint8(len(phones)))
			}
			if run := sound.Phones(phones); len(ends) > 0 {
				runs = append(runs, spoken{phones: run, outline: run.Outline(), types: ids[:len(ends)], ends: ends, bias: caselessBias})
			}
		}
	}
	return runs
}
