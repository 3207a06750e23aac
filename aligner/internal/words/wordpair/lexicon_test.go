package wordpair

import (
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
)

func bitextOf(from aligner.Language, source string, to aligner.Language, target string) *aligner.Bitext {
	return &aligner.Bitext{Source: aligntest.Text(from, source), Target: aligntest.Text(to, target)}
}

func originOf(l *Lexicon, source, target string) Origin {
	u, inSource := l.Source.Find(l.Source.Keys(source)[0])
	v, inTarget := l.Target.Find(l.Target.Keys(target)[0])
	if !inSource || !inTarget {
		return 0
	}
	pair, _ := l.Find(u, v)
	return pair.Origin
}

func TestOrigins(t *testing.T) {
	chinese := bitextOf("zh", "林小梅在圖書館微笑了二十五次？", "en", "Did Lin Xiaomei laugh twenty-five times in the library?")
	european := bitextOf("de", "Die Expedition nach Kalkutta kostet 3 Millionen.", "fr", "L'expédition à Calcutta coûte 3000000.")
	russian := bitextOf("ru", "Философия в Москве", "en", "Philosophy in Moscow")
	for _, c := range []struct {
		bitext         *aligner.Bitext
		source, target string
		want           Origin
	}{
		{chinese, "图书馆", "library", Listed},
		{chinese, "微笑", "laugh", Partial},
		{chinese, "林", "Lin", Reading},
		{chinese, "梅", "Xiaomei", Reading},
		{chinese, "二十五", "twenty", Identical},
		{chinese, "？", "?", Identical},
		{european, "Expedition", "expédition", Cognate},
		{european, "Kalkutta", "Calcutta", Cognate},
		{european, "3", "3000000", Cognate},
		{russian, "Философия", "Philosophy", Cognate},
	} {
		swapped := &aligner.Bitext{Source: c.bitext.Target, Target: c.bitext.Source}
		if originOf(Build(c.bitext, aligner.Options{}), c.source, c.target)&c.want == 0 ||
			originOf(Build(swapped, aligner.Options{}), c.target, c.source)&c.want == 0 {
			t.Errorf("%s and %s are not paired both ways with origin %d", c.source, c.target, c.want)
		}
	}
	if Build(chinese, aligner.Options{NoBuiltinDictionary: true}).HasDictionary || Build(european, aligner.Options{NoBuiltinDictionary: true}).HasDictionary {
		t.Error("the built-in table was used unasked")
	}
}

func TestADictionaryWorksEitherWayRound(t *testing.T) {
	bitext := bitextOf("de", "Die Hunde am Gipfelgrat", "fr", "Les chiens sur l'arête")
	forward := &aligner.Dictionary{Name: "words", Pairs: []aligner.WordPair{
		{Source: "Hund", Target: "chien", Weight: 1}, {Source: "Grat", Target: "arête", Weight: 1}, {Source: "Katze", Target: "chat", Weight: 1},
	}}
	backward := &aligner.Dictionary{Name: "words"}
	for _, pair := range forward.Pairs {
		backward.Pairs = append(backward.Pairs, aligner.WordPair{Source: pair.Target, Target: pair.Source, Weight: 1})
	}
	for _, dictionary := range []*aligner.Dictionary{forward, backward} {
		l := Build(bitext, aligner.Options{NoBuiltinDictionary: true, Dictionaries: []*aligner.Dictionary{dictionary}})
		if want := "words: 3 entries loaded, 1 of them occur in the texts"; originOf(l, "Hunde", "chiens") != Listed || l.Notes[0] != want {
			t.Errorf("origin %d, notes %q", originOf(l, "Hunde", "chiens"), l.Notes)
		}
	}
	if l := Build(bitext, aligner.Options{NoBuiltinDictionary: true, Dictionaries: []*aligner.Dictionary{forward}}); originOf(l, "Gipfelgrat", "arête") != Partial {
		t.Error("the compound was not split")
	}
}

func TestAUsersHeadwordsCutHanText(t *testing.T) {
	dictionary := &aligner.Dictionary{Pairs: []aligner.WordPair{{Source: "chien", Target: "小狗", Weight: 1}}}
	l := Build(bitextOf("zh", "小狗跑", "fr", "Le chien court"), aligner.Options{NoBuiltinDictionary: true, Dictionaries: []*aligner.Dictionary{dictionary}})
	if len(l.Source.Tokens) != 2 || originOf(l, "小狗", "chien") != Listed {
		t.Errorf("types %+v, pairs %+v", l.Source.Types, l.Pairs)
	}
}

func TestTheBuiltinTableFindsInflectedAndUnspacedWords(t *testing.T) {
	for _, c := range []struct {
		from        aligner.Language
		text, word  string
		to          aligner.Language
		translation string
	}{
		{"de", "Die Häuser brannten", "Häuser", "fr", "maisons"},
		{"ar", "ذهب إلى السوق وبالمَدْرَسَةِ", "وبالمَدْرَسَةِ", "en", "schools"},
		{"ar", "قرأ ثلاثة أقلام", "أقلام", "en", "pens"},
		{"he", "הוא ישב במכונית", "במכונית", "ru", "автомобиле"},
		{"tr", "Kitaplardan biri", "Kitaplardan", "fi", "kirjassa"},
		{"ko", "학교에서 왔다", "학교에서", "es", "escuelas"},
		{"th", "เขาไปโรงเรียนทุกวัน", "โรงเรียน", "en", "school"},
		{"vi", "Tôi là Sinh viên mới", "Sinh viên", "en", "student"},
		{"ja", "猫が水を飲んだ", "飲", "en", "drank"},
		{"zh-Hant", "他在圖書館", "圖書館", "de", "Bibliotheken"},
		{"sr", "Видео је планину", "планину", "nn", "fjellet"},
		{"hr", "Vidio je planinu", "planinu", "ms", "gunung"},
	} {
		bitext := bitextOf(c.from, c.text, c.to, c.translation)
		if originOf(Build(bitext, aligner.Options{}), c.word, c.translation)&(Listed|Partial) == 0 {
			t.Errorf("%s %s is not paired with %s %s", c.from, c.word, c.to, c.translation)
		}
		if l := Build(bitext, aligner.Options{NoBuiltinDictionary: true}); originOf(l, c.word, c.translation)&(Listed|Partial) != 0 {
			t.Errorf("%s %s is paired with the table turned off", c.from, c.word)
		}
	}
}

func TestNamesAndLoanwordsArePairedBySound(t *testing.T) {
	const english = "Margaret met Daniel in Stockholm and in Barcelona to discuss television."
	for _, c := range []struct {
		language       aligner.Language
		text, word, as string
	}{
		{"ar", "وصل دانيال وستوكهولم باردة", "وستوكهولم", "Stockholm"},
		{"he", "מרגרט גרה בברצלונה", "בברצלונה", "Barcelona"},
		{"hi", "मार्गरेट घर गई", "मार्गरेट", "Margaret"},
		{"ta", "டேனியல் வந்தார்", "டேனியல்", "Daniel"},
		{"am", "የባርሴሎና ቡድን", "የባርሴሎና", "Barcelona"},
		{"ka", "დანიელმა თქვა", "დანიელმა", "Daniel"},
		{"ko", "바르셀로나에서 왔다", "바르셀로나에서", "Barcelona"},
		{"ja", "ストックホルムは寒い", "ストックホルム", "Stockholm"},
		{"el", "Η Βαρκελώνη και ο Ντάνιελ", "Ντάνιελ", "Daniel"},
		{"dv", "ޓެލެވިޝަން ބަލަން", "ޓެލެވިޝަން", "television"},
		{"th", "เขาไปบาร์เซโลนา", "โล", "Barcelona"},
	} {
		l := Build(bitextOf(c.language, c.text, "en", english), aligner.Options{NoBuiltinDictionary: true})
		for _, other := range []string{"Margaret", "Daniel", "Stockholm", "Barcelona", "television"} {
			if paired := originOf(l, c.word, other)&Sound != 0; paired != (other == c.as) {
				t.Errorf("%s: %s paired with %s is %v", c.language, c.word, other, paired)
			}
		}
	}
	if l := Build(bitextOf("zh", "经济", "ko", "경제는"), aligner.Options{}); originOf(l, "经济", "경제는")&Sound == 0 {
		t.Error("a Chinese word is not paired with its Korean reading")
	}
}

func FuzzBuild(f *testing.F) {
	f.Add("Häuser in İstanbul 12", "وبالمدرسة 图书馆 โรงเรียน Sinh viên ေက်ာင္း 학교\xff")
	f.Fuzz(func(t *testing.T, source, target string) {
		for _, language := range []aligner.Language{"ar", "zh", "ja", "th", "vi", "my", "ko", "sr"} {
			for _, pair := range Build(bitextOf("de", source, language, target), aligner.Options{}).Pairs {
				if !(pair.Forward > 0 && pair.Forward < 1 && pair.Backward > 0 && pair.Backward < 1) {
					t.Fatalf("%s: %+v", language, pair)
				}
			}
		}
	})
}
