package charset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// Costs in bits. A text draws about half of its characters from a few hundred, and nearly all
// the rest from the first level of its national standard, which holds a few thousand.
const (
	asciiCost      = 4.5
	kanaCost       = 7
	wideMarkCost   = 7
	frequentCost   = 9
	firstLevelCost = 13.5
	rareCost       = 20
	brokenCost     = 40
	// touchCost is added where a Latin letter touches a character of another script.
	touchCost = 4
)

// doubleByte models the text that is written in one East Asian encoding.
type doubleByte struct {
	name string
	// The first level of the standard has lead bytes from first to last, and trail bytes from lowestTrail.
	first, last, lowestTrail byte
	frequent                 string
	hasKana                  bool
	// prior is the cost of the encoding itself.
	prior float64
}

func doubleBytes() []doubleByte {
	const (
		bothScripts = "的一是不了在人有我他中大上到和你地出道也年得就那要下以生自着去之家可她里后小心多天而能好都然日起成事只作想看文无手十用主行方又如前所本面公同三已老从走回二子"
		simplified  = "这个们来为国说时会过对学么于还发当没开见经头动两长知民样现分将外但身些与高意进把法此实理美点月明其种声全工己话儿者向情部正名定女问力机给等几很业最间新什打便位因重被电四第门相次东政海口使教西再平真听世气信北少关并内加化由却代军产入先山五太水万市眼体别处总才场师书"
		traditional = "這個們來為國說時會過對學麼於還發當沒開見經頭動兩長知民樣現分將外但身些與高意進把法此實理美點月明其種聲全工己話兒者向情部正名定女問力機給等幾很業最間新什打便位因重被電四第門相次東政海口使教西再平真聽世氣信北少關並內加化由卻代軍產入先山五太水萬市眼體別處總才場師書著裡後無從"
		kanji       = "日一人年大十二本中長出三時行見月分後前生五間上東四今金九入学高円子外八六下来気小七山話女北午百書先名川千水半男西電校語土木聞食車何南万毎白天母火右読友左休父雨国会事自社者地方場合用使私思言手定京"
		syllables   = "이다는의에을를가하고지한로은서기사도리자어아대나인시수있것들그해정일적라부으니게전보상만제주요었과와했내면우여구장거소스성없마되무러않할말습합입신동연화위원국중문오경세계생모때저비실관공용"
	)
	return []doubleByte{
		{"GB18030", 0xB0, 0xD7, 0xA1, bothScripts + simplified + traditional, false, 2},
		{"Big5", 0xA4, 0xC6, 0x40, bothScripts + traditional, false, 4},
		{"Shift-JIS", 0x88, 0x98, 0x40, kanji, true, 4},
		{"EUC-JP", 0xB0, 0xCF, 0xA1, kanji, true, 6},
		{"EUC-KR", 0xB0, 0xC8, 0xA1, syllables, false, 5},
	}
}

func readAsIdeographs(sample []byte) []reading {
	var readings []reading
	for _, model := range doubleBytes() {
		c := mustName(model.name)
		r := reading{Charset: c, text: string(c.Decode(sample)), cost: model.prior}
		encoder, costs := c.codec.NewEncoder(), make(map[rune]float64)
		previous := ' '
		for _, character := range r.text {
			cost, known := costs[character]
			if !known {
				cost = model.cost(character, encoder)
				costs[character] = cost
			}
			if isASCIILetter(previous) && isWideLetter(character) || isWideLetter(previous) && isASCIILetter(character) {
				cost += touchCost
			}
			r.cost, previous = r.cost+cost, character
		}
		readings = append(readings, r)
	}
	return readings
}

func (m doubleByte) cost(r rune, encoder *encoding.Encoder) float64 {
	switch {
	case r == utf8.RuneError:
		return brokenCost
	case r < utf8.RuneSelf:
		return asciiCost
	case strings.ContainsRune("，。、“”‘’：；？！「」『』（）《》…—\u3000", r):
		return wideMarkCost
	case m.hasKana && 0x3041 <= r && r <= 0x30FC:
		return kanaCost
	case strings.ContainsRune(m.frequent, r) || strings.ContainsRune("éèàêüáíóú", r): // GB 2312 has these for pinyin
		return frequentCost
	case m.inFirstLevel(r, encoder) || 0xFF01 <= r && r <= 0xFF5E || strings.ContainsRune("·–•【】〈〉\u00a0", r):
		return firstLevelCost
	}
	return rareCost
}

func (m doubleByte) inFirstLevel(r rune, encoder *encoding.Encoder) bool {
	code, err := encoder.String(string(r))
	return err == nil && len(code) == 2 && m.first <= code[0] && code[0] <= m.last && code[1] >= m.lowestTrail
}

// commonHan returns a test of whether a character is in the first level of any of the standards.
func commonHan() func(rune) bool {
	models := doubleBytes()
	encoders := make([]*encoding.Encoder, len(models))
	for k, model := range models {
		encoders[k] = mustName(model.name).codec.NewEncoder()
	}
	return func(r rune) bool {
		for k, model := range models {
			if model.inFirstLevel(r, encoders[k]) {
				return true
			}
		}
		return false
	}
}

func isWideLetter(r rune) bool { return r >= 0x370 && unicode.IsLetter(r) }

func isASCIILetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }
