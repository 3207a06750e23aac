package token

import (
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
)

func TestKeys(t *testing.T) {
	for _, c := range []struct {
		language   aligner.Language
		text, want string
	}{
		{"en", "The children didn't go; she'd gone!", "the child not go ; she go !"},
		{"en-GB", "Colours of 1,250.5 ships", "color of 12505 ship"},
		{"fr", "l'été (1956)", "l été ( 1956"},
		{"zh", "他有３个ＣＰＵ？", "他 有 3 个 cpu ?"},
		{"zh", "一九八七年三百二十五人", "1987 年 325 人"},
		{"zh", "七百五十亿，两万零五，十二", "75000000000 20005 12"},
		{"ja", "東京のコンピューター", "東 京 の コンピューター"},
		{"ko", "학교에서 학교는", "학교 학교"},
		{"hi", "वर्ष २०२४", "वर्ष 2024"},
		{"pl", "przepraszamy", "przepr"},
		{"ar", "والمَدْرَسَةُ ٢٠٪؟", "مدرس 20 % ?"},
		{"he", "שָׁלוֹם שלום", "שלומ שלומ"},
		{"ko", "BBC의 보도", "bbc 의 보도"},
		{"si", "ශ්\u200dරී ලංකා", "ශ්රී ලංකා"},
		{"bo", "བོད་སྐད་༢༠", "བོད སྐད 20"},
		{"my", "ကျောင်းသား ၁၂", "ကျောင်း သား 12"},
		{"km", "ប្រទេស ១៩", "ប្រ ទេស 19"},
		{"am", "ኢትዮጵያ፡ ፲፱፻፹፯", "ኢትዮጵያ 1987"},
		{"th", "ภาษาไทย", "ภา ษา ไทย"},
	} {
		if got := strings.Join(Tokenizer{Language: c.language}.Keys(c.text), " "); got != c.want {
			t.Errorf("%s %q: got %q, want %q", c.language, c.text, got, c.want)
		}
	}
}

func TestIndex(t *testing.T) {
	corpus := Index(&aligner.Text{Language: "en", Sentences: []aligner.Sentence{{Text: "Dogs see Anna."}, {Text: "…"}, {Text: "A dog saw dogs."}}}, nil)
	if got := corpus.Sentence(2); !slices.Equal(got, []int32{3, 0, 1, 0}) || len(corpus.Sentence(1)) != 0 || corpus.Sentences() != 3 {
		t.Errorf("the last sentence is %v", got)
	}
	if dog, want := corpus.Types[0], (Type{Key: "dog", Surface: "dog", Count: 3}); dog != want {
		t.Errorf("got %+v, want %+v", dog, want)
	}
	if id, ok := corpus.Find("anna"); !ok || !corpus.Types[id].Capitalised || corpus.Frequency(id) != 1.0/7 {
		t.Errorf("Anna is %+v", corpus.Types[id])
	}
}

func TestZawgyiGivesTheKeysOfUnicode(t *testing.T) {
	keys := func(text string) []string {
		return Index(&aligner.Text{Language: "my", Sentences: []aligner.Sentence{{Text: text}}}, nil).Keys(text)
	}
	if got, want := keys("ေက်ာင္းသား ျမန္မာ ေရႊ"), keys("ကျောင်းသား မြန်မာ ရွှေ"); !slices.Equal(got, want) || len(want) != 5 {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzTokens(f *testing.F) {
	for _, seed := range []string{"Don't 1,000.5!", "一九八七年，十万", "ภาษา ๑๒", "\xff'’s", "ｶﾅ한국어", "ေက်ာင္း ေျ", "BBC의 ፲፱"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, language := range []aligner.Language{"en", "de", "ar", "ru", "tr", "my", "xx"} {
			tokenizer, end := Tokenizer{Language: language, zawgyi: language == "my"}, 0
			for _, token := range tokenizer.Append(nil, text) {
				if token.Start < end || token.End <= token.Start || token.End > len(text) {
					t.Fatalf("token %+v after byte %d", token, end)
				}
				if end = token.End; tokenizer.Key(text[token.Start:end], token.Class) == "" {
					t.Fatalf("%q has no key", text[token.Start:end])
				}
			}
		}
	})
}
