package wordbreak

import "testing"

func TestCount(t *testing.T) {
	for text, want := range map[string]int{
		"":                                  0,
		"“…!”":                              0,
		"It's a well-known fact -- or not.": 6,
		"1,000.5 km, 3, 4":                  4,
		"他笑了。":                              3,
		"用Go写了2行":                           6,
		"コーヒーを飲む":                           7,
		"กินน้ำ":                            4,
		"학교에 간다":                            2,
		"नमस्ते दुनिया":                     2,
		"می\u200cخواهم بروم":                2,
		"cafe\u0301 au lait":                3,
	} {
		if got := Count(text); got != want {
			t.Errorf("%q has %d tokens, want %d", text, got, want)
		}
	}
}
