package sound

import "testing"

func TestPhones(t *testing.T) {
	for word, want := range map[string]Phones{
		"philippe": "filipe", "christchurch": "krisCurK", "джордж": "jorj", "ロンドン": "rondon", "لندن": "lndn", "ሎንዶን": "lonedone",
	} {
		if got := Of(word); got != want {
			t.Errorf("%s sounds as %s, want %s", word, got, want)
		}
	}
	if got := Pinyin("xiang") + Pinyin("er"); got != "Sianr" {
		t.Errorf("xiang er sounds as %s", got)
	}
}

func TestLikenessPrefersTheSameName(t *testing.T) {
	names := [][2]string{{"london", "لندن"}, {"berlin", "берлине"}, {"madrid", "マドリード"}, {"lisbon", "लिस्बन"}}
	for _, name := range names {
		for _, other := range names {
			if a := Of(name[0]); name != other && Likeness(a, Of(other[1])) >= Likeness(a, Of(name[1])) {
				t.Errorf("%s sounds as like %s as %s", name[0], other[1], name[1])
			}
		}
	}
}
