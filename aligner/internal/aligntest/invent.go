// Package aligntest gives the tests of methods their texts: invented ones, and the gold
// sets in $BEADLINE_DATA.
package aligntest

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
)

// Vocabulary is a list of words and their translations, the commonest first.
type Vocabulary struct {
	aligner.Dictionary
	languages [2]aligner.Language
}

// Invented returns 2,000 words of two made-up languages that share no consonant, and so no cognate.
func Invented() *Vocabulary {
	spell := func(number int, consonants, ending string) string {
		var word []byte
		for ; number > 0; number /= 3 * len(consonants) {
			word = append(word, consonants[number%len(consonants)], "aou"[number/len(consonants)%3])
		}
		return string(word) + ending
	}
	v := &Vocabulary{Dictionary: aligner.Dictionary{Name: "invented"}}
	for k := range 2000 {
		v.Pairs = append(v.Pairs, aligner.WordPair{Source: spell(k+20, "bdgkp", "k"), Target: spell(k+20, "lmnrv", "v"), Weight: 1})
	}
	return v
}

// EnglishChinese returns everyday words that any English-Chinese dictionary has.
func EnglishChinese() *Vocabulary {
	words := strings.Fields(`river 河流 teacher 老师 city 城市 morning 早晨 market 市场 friend 朋友
		window 窗户 mountain 山 music 音乐 doctor 医生 garden 花园 train 火车 winter 冬天 bread 面包
		student 学生 library 图书馆 village 村庄 weather 天气 money 钱 horse 马 forest 森林 kitchen 厨房
		newspaper 报纸 bridge 桥 history 历史 apple 苹果 hospital 医院 moon 月亮 soldier 士兵 table 桌子
		factory 工厂 language 语言 island 岛 summer 夏天 farmer 农民 telephone 电话 airport 机场 milk 牛奶
		government 政府 mirror 镜子 desert 沙漠 lawyer 律师 bicycle 自行车 coffee 咖啡 museum 博物馆
		umbrella 雨伞 neighbor 邻居 autumn 秋天 pencil 铅笔 tiger 老虎 science 科学 wedding 婚礼
		engineer 工程师 ocean 海洋 candle 蜡烛 rabbit 兔子 election 选举 poem 诗 bank 银行 butterfly 蝴蝶`)
	v := &Vocabulary{aligner.Dictionary{Name: "everyday"}, [2]aligner.Language{"en", "zh"}}
	for k := 0; k < len(words); k += 2 {
		v.Pairs = append(v.Pairs, aligner.WordPair{Source: words[k], Target: words[k+1], Weight: 1})
	}
	return v
}

// Write returns a text of random words and its word-for-word translation, in the given
// number of beads. One bead in ten is 1:2 or 2:1, and a paragraph has five beads.
func (v *Vocabulary) Write(seed uint64, beads int) aligner.Gold {
	random := rand.New(rand.NewPCG(seed, 0))
	frequency := rand.NewZipf(random, 1.1, 8, uint64(len(v.Pairs)-1))
	gold := aligner.Gold{Name: v.Name, Bitext: &aligner.Bitext{}}
	gold.Bitext.Source.Language, gold.Bitext.Target.Language = v.languages[0], v.languages[1]
	for k := range beads {
		var source, target []string
		length, pieces := 3+random.IntN(20), [2]int{1, 1}
		if random.IntN(10) == 0 {
			length, pieces[random.IntN(2)] = length+8, 2
		}
		for range length {
			pair := v.Pairs[frequency.Uint64()]
			source, target = append(source, pair.Source), append(target, pair.Target)
		}
		gold.Beads = append(gold.Beads, aligner.Bead{
			Source: addSentences(&gold.Bitext.Source, source, pieces[0], k/5),
			Target: addSentences(&gold.Bitext.Target, target, pieces[1], k/5),
		})
	}
	return gold
}

func addSentences(text *aligner.Text, words []string, count, paragraph int) []int {
	first, space, stop := len(text.Sentences), text.Language.Separator(), "."
	if space == "" {
		stop = "。"
	}
	for k := range count {
		piece := words[k*len(words)/count : (k+1)*len(words)/count]
		text.Sentences = append(text.Sentences, aligner.Sentence{Text: strings.Join(piece, space) + stop, Paragraph: paragraph})
	}
	return aligner.IDs(first, first+count)
}

// Text returns a text of the given sentences.
func Text(language aligner.Language, sentences ...string) aligner.Text {
	text := aligner.Text{Language: language}
	for _, sentence := range sentences {
		text.Sentences = append(text.Sentences, aligner.Sentence{Text: sentence})
	}
	return text
}

// Cut returns the gold without count sentences of one side, starting at from. A bead that
// loses all its sentences on that side falls into unpaired ones.
func Cut(gold aligner.Gold, side aligner.Side, from, count int) aligner.Gold {
	bitext := *gold.Bitext
	text := bitext.Side(side)
	text.Sentences = append(text.Sentences[:from:from], text.Sentences[from+count:]...)
	cut := aligner.Gold{Name: gold.Name, Bitext: &bitext}
	for _, bead := range gold.Beads {
		var kept []int
		for _, id := range bead.Side(side) {
			if id < from {
				kept = append(kept, id)
			} else if id >= from+count {
				kept = append(kept, id-count)
			}
		}
		switch {
		case len(kept) == 0:
			cut.Beads = append(cut.Beads, aligner.Unpaired(side.Other(), bead.Side(side.Other()))...)
		case side == aligner.Source:
			cut.Beads = append(cut.Beads, aligner.Bead{Source: kept, Target: bead.Target})
		default:
			cut.Beads = append(cut.Beads, aligner.Bead{Source: bead.Source, Target: kept})
		}
	}
	return cut
}

// Swap returns the gold with source and target exchanged.
func Swap(gold aligner.Gold) aligner.Gold {
	swapped := aligner.Gold{Name: gold.Name, Bitext: &aligner.Bitext{Source: gold.Bitext.Target, Target: gold.Bitext.Source}}
	for _, bead := range gold.Beads {
		bead.Source, bead.Target = bead.Target, bead.Source
		swapped.Beads = append(swapped.Beads, bead)
	}
	return swapped
}

// Move returns the gold with the target sentences of count beads, starting at from, moved to
// the end of their text. Those beads must be in order and have no gaps.
func Move(gold aligner.Gold, from, count int) aligner.Gold {
	var ids []int
	for _, bead := range gold.Beads[from : from+count] {
		ids = append(ids, bead.Target...)
	}
	bitext, all := *gold.Bitext, gold.Bitext.Target.Sentences
	first, end := ids[0], ids[0]+len(ids)
	bitext.Target.Sentences = slices.Concat(all[:first], all[end:], all[first:end])
	for id := len(all) - len(ids); id < len(all); id++ {
		bitext.Target.Sentences[id].Paragraph += all[len(all)-1].Paragraph + 1
	}
	moved := aligner.Gold{Name: gold.Name, Bitext: &bitext}
	for _, bead := range gold.Beads {
		bead.Target = slices.Clone(bead.Target)
		for k, id := range bead.Target {
			if id >= end {
				bead.Target[k] -= len(ids)
			} else if id >= first {
				bead.Target[k] += len(all) - end
			}
		}
		moved.Beads = append(moved.Beads, bead)
	}
	return moved
}

// Labelled returns the gold with something before each sentence.
func Labelled(gold aligner.Gold, label func(side aligner.Side, id int) string) aligner.Gold {
	bitext := *gold.Bitext
	for side := range aligner.Side(2) {
		text := bitext.Side(side)
		text.Sentences = slices.Clone(text.Sentences)
		for id := range text.Sentences {
			text.Sentences[id].Text = label(side, id) + text.Sentences[id].Text
		}
	}
	return aligner.Gold{Name: gold.Name, Bitext: &bitext, Beads: gold.Beads}
}

// Numbered returns the gold with each line's number and a tab before it.
func Numbered(gold aligner.Gold) aligner.Gold {
	return Labelled(gold, func(_ aligner.Side, id int) string { return strconv.Itoa(id+1) + "\t" })
}
