package segment_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
	"beadline/aligner/segment"
)

// In each case ‖ marks where a sentence ends, by the policy in docs/sentences.md.
func splitCases() map[aligner.Language][]string {
	return map[aligner.Language][]string{
		"en": {
			"He said 'Go.‖ Come back.'‖ She stayed.",
			"1. Acme Inc. (ACM) grew.",
			"It was sold to Acme Inc.‖ The price was 3.5 million.",
			"Mr. and Mrs. Lee met Dr. J. A. Smith in St. Louis.‖ They ate.",
			"We chose plan B.‖ It failed, and so did I.‖ Tom laughed.",
			"The U.S. Navy left the U.K.‖ It sailed at 5 p.m. on Jan. 3.‖ Nobody waved.",
			"See No. 5 and Fig. 2, e.g. Smith et al. 2001, pp. 3-4.‖ He said no.‖ Tom left.",
			"Bring pens, ink, etc.‖ Paper is free.",
			"It rose to 8848 m.‖ Climbers came.",
			"Table 2.1. List of tools",
			"IV. The Return",
			"Do this: 1. Open it.‖ 2. Close it.",
			"It was 1984.‖ Winston woke.",
			`"Why?" he asked.‖ "Why not?" Mr. Lee replied.‖ "Go!"‖ Tom went.`,
			`“Stop!”‖ She said nothing.‖ “Why?” I asked.`,
			"I . . . I don't know... maybe not.‖ He waited . . .‖ Nothing came. . . .‖ I left.",
			"He came (at last! Really) and sat.‖ (It was late.‖ Very late.)‖ We slept.",
			"Write to a.b@example.org or see www.example.org/a?b=1.‖ Then edit .profile.",
			"It is so.[12]‖ Others differ.²‖ iPhones sold.3‖ See Fig.2 Left.",
			"What?!‖ Yes; no: perhaps.",
			`He asked "Why?".‖ Nobody knew.`,
			"all is small here .‖ it still ends .",
			"It was shown before. [13]‖ Then it was lost.‖ [14] shows why.",
			"[1] He came.‖ [2] He left.",
			`A name that starts with "." Is hidden.`,
			"It ends.‖\u00a0\u00a0So does this.",
		},
		"zh": {
			"他说：“走。‖快回来。”‖她没动。",
			"他走了。‖“为什么？”‖“不知道！”",
			`他说："走。"‖她没动。‖"好。"`,
			"他說：「走吧。」‖她問：『去哪？』",
			"她喊了一声“救命！”就跑了。",
			"我……我不知道……‖“说吧……”‖他等着。",
			"《你好吗？》是一本书（真的！很好）。‖价格是3.5元。",
			"真的吗?‖太好了!‖走吧。",
			"1. 打开 config.txt 文件。‖卡尔.马克思来了。",
			"表 2.1. Debian 软件包列表",
			"你不会。 ”‖他笑了；她没笑。",
			"这是第一句．‖这是第二句．",
			"什么？！‖不可能。",
			"王問曰：「誰也？」‖左右不應○‖夜半乃至﹒‖門已閉乎﹖‖然﹗",
			"他来了。‖约翰﹒史密斯也来了。",
			"二○○三年○‖春至",
		},
		"ja": {"「行こう。」と彼は言った。‖雨だった。", "「本当？」‖「はい。」‖ところが来なかった。", "「まだ。」‖ところが来た。", `名前が "_" や "." で終わる場合は無効です。‖次へ。`, "記号「？」は使えません。"},
		"ko": {"비가 왔다.‖ 우리는 집에 있었다.‖그는 갔다.", `"가자." 라고 말했다.‖ 네.‖ 3.5배입니다.`, "계약은 2019. 11. 2. 서울에서 맺었다.‖ 끝났다..‖ 갔다."},
		"de": {
			"Am 3. Mai kam Dr. Weber, z. B. mit ca. 20 Gästen.‖ Er blieb bis 1908.‖ Gäste gingen.",
			"„Wer da?“, rief er.‖ „Ich.“‖ »Gut.«‖ Es waren 12.‖ Dann kam Ludwig XIV. Bourbon.",
			"Äpfel, Birnen usw. Obst eben.‖ Siehe S. 12.",
		},
		"fr": {"« Qui va là ? » cria M. Dupont.‖ « Moi. »‖ Il entra.", "Voir l'art. 5 et J.-P. Sartre.‖ Quoi !‖ Déjà ?"},
		"es": {"—¿Vienes? —preguntó la Sra. Ruiz.‖ ¡Claro!‖ ¿Y Ud.?"},
		"ru": {"— Иди! — сказал А. С. Пушкин.‖ Это было в 1830 г.‖ Осень шла, т. е. Болдино ждало.", "Школа им. Гагарина стоит у ст. Лесная.‖ Её строил арх. Соколов.‖ Спасибо им.‖ Мы рады."},
		"hu": {"II. József 1780. november 29-én lépett trónra.‖ Ez pl. Bécsben történt."},
		"cs": {"Přišel 3. 5. 1908 např. Ing. Novák.‖ Odešel."},
		"el": {"Πού είσαι;‖ Εδώ είναι ο κ. Νίκος."},
		"hi": {"डॉ. ए. पी. जे. कलाम आए।‖ क्या वे रुके?‖ हाँ॥", "बारिश हो रही थी |‖ हम घर पर रहे|‖ चाय बनी ||", `"कौन है?" माँ ने पूछा।‖ कोई नहीं बोला।`},
		"pa": {"ਉਹ ਘਰ ਗਿਆ ਹੈ।‖ ਡਾ. ਸਿੰਘ ਆਇਆ ਹੈ.‖ ਮੀਂਹ ਪਿਆ |‖ ਅਸੀਂ ਰੁਕੇ।"},
		"ta": {`"வா!" என்று திரு. குமார் சொன்னார்.‖ நான் போனேன்.`},
		"hy": {"Նա եկավ ժամը 10:30-ին:‖ Մենք գնացինք:‖ Ասաց. Անձրև է։"},
		"am": {"ዝናብ ዘነበ፡፡‖ ቤት ቆየን::‖ እንዲህ አለ፡ ሻይ ጠጣን።‖ ሄድን።"},
		"bo": {"ཁོ་ནང་ལ་ལོག་སོང་།‖ ཇ་དང་། འོ་མ། ཆུ་བཅས་འདུག‖ ང་དགའ་པོ་ཡོད། །‖ཁོང་ཕེབས་ནས། ང་ཚོ་འགྲོ་གི་ཡིན།"},
		"th": {"เมื่อวานนี้ฝนตกหนักทั้งวัน และถนนหลายสายในเมืองถูกน้ำท่วมจนรถไม่สามารถวิ่งผ่านได้‖ อย่างไรก็ตาม ดร. วิชัยยังเดินทางไปถึงโรงเรียนเวลา 8.00 น. ได้ตามปกติ"},
		"lo": {"ມື້ວານນີ້ຝົນຕົກໜັກ.‖ ດຣ. ສົມພອນໄປໂຮງຮຽນ.", "ມື້ວານນີ້ຝົນຕົກໜັກໝົດມື້ ແລະ ຖະໜົນຫຼາຍສາຍໃນເມືອງຖືກນ້ຳຖ້ວມຈົນລົດບໍ່ສາມາດແລ່ນໄດ້‖ ພວກເຮົາຈຶ່ງຕັດສິນໃຈຢູ່ເຮືອນ ແລະ ອ່ານປຶ້ມນຳກັນໝົດມື້"},
		"he": {`הוא טס לארה"ב.‖ היא נשארה.`},
		"af": {"Dit reën, sê mnr. Botha.‖ ’n Man het gekom."},
		"zu": {"Kusho uMnu. Dlamini.‖ u-Thabo uhambile."},
		"ar": {"هل جاء د. أحمد؟‖ نعم.‖ جاء أمس!"},
		"ur": {"وہ آیا۔‖ کیا تم آؤ گے؟"},
		"ka": {"ის მოვიდა.‖ ჩვენ წავედით."},
		"":   {"Mr. Lee left.‖ 他走了。‖ Fine."},
	}
}

func TestSentences(t *testing.T) {
	for lang, cases := range splitCases() {
		for _, marked := range cases {
			want := strings.Split(marked, "‖")
			for k := range want {
				want[k] = strings.TrimSpace(want[k])
			}
			if got := segment.Sentences(strings.ReplaceAll(marked, "‖", ""), lang); !slices.Equal(got, want) {
				t.Errorf("%s:\n got %q\nwant %q", lang, got, want)
			}
		}
	}
}

// The language is unknown, so all that the splitter knows comes from the document.
func TestLearnsFromTheDocument(t *testing.T) {
	const evidence = "Hir kom sjr. Anda ok sjr. Belo. Ta gik vi ut, ta sa u, ta lo u. Ta kom ibm. tre, ok ta gik u hem."
	splitter := segment.NewSplitter([]string{evidence, "Vi sa ta kap. Olu ok kap. Inga, sa u."}, "")
	for _, marked := range []string{
		"Vi mote sjr. Celo.",     // no vowel
		"Vi mote kap. Erik.",     // always dotted, and never at an end
		"Vi se ibm. Dor.",        // seen before a small letter
		"Vi se ibm.‖ Ta gik vi.", // "ta" has a capital only at a start
		"Nej, sa u.‖ Olu kom.",   // a word of one letter
		"Vi gik hem.‖ Olu kom.",  // none of these
	} {
		if got := strings.Join(splitter.Sentences(strings.ReplaceAll(marked, "‖", "")), "‖ "); got != marked {
			t.Errorf("got %q, want %q", got, marked)
		}
	}
}

func TestFindsTheSentencesOfAWriterWhoOmitsStops(t *testing.T) {
	paragraph := "वह घर पर है। मौसम अच्छा है। बच्चा सो रहा है और माँ काम पर है"
	splitter := segment.NewSplitter(slices.Repeat([]string{paragraph}, 8), "hi")
	want := []string{"वह बाहर है", "मौसम ठंडा है और बच्चा खुश है।"}
	if got := splitter.Sentences(strings.Join(want, " ")); !slices.Equal(got, want) || splitter.Notice() == "" {
		t.Errorf("got %q with the notice %q", got, splitter.Notice())
	}
}

func TestSaysWhenSentencesAreUnreliable(t *testing.T) {
	for _, c := range []struct {
		lang aligner.Language
		text string
		want bool
	}{
		{"th", "ฝนตกหนักทั้งวัน เราอยู่บ้าน", true},
		{"bo", "ཁོ་ནང་ལ་ལོག་སོང་།", true},
		{"en", strings.Repeat("and then we went on ", 100), true},
		{"lo", "ມື້ວານນີ້ຝົນຕົກໜັກ.", false},
		{"en", strings.Repeat("Then we went on. ", 100), false},
	} {
		if got := segment.NewSplitter([]string{c.text}, c.lang).Notice(); strings.Contains(got, "--presplit") != c.want {
			t.Errorf("%.20s: the notice is %q", c.text, got)
		}
	}
}

func TestSplitNumbersParagraphsAndKeepsHeadings(t *testing.T) {
	got := segment.Split([]segment.Paragraph{{Text: "Title", Heading: true}, {Text: " "}, {Text: "One. Two\nThree"}}, "en")
	want := []aligner.Sentence{{Text: "Title", Heading: true}, {Text: "One.", Paragraph: 1}, {Text: "Two", Paragraph: 1}, {Text: "Three", Paragraph: 1}}
	if !slices.Equal(got.Sentences, want) || got.Language != "en" {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPresplitCutsOnlyAtLineFeeds(t *testing.T) {
	got := segment.Presplit("\n One. Two. \na\u2028b\u0085c\vd\fe\n\n \u3000\n<p>")
	want := []aligner.Sentence{{Text: "One. Two."}, {Text: "a\u2028b\u0085c\vd\fe"}, {Text: "<p>", Paragraph: 1}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLinesReadBackAsTheyWere(t *testing.T) {
	text := segment.Split([]segment.Paragraph{{Text: "One. Two\u2028more."}, {Text: "Three."}}, "en")
	lines := string(segment.Lines(&text))
	text.Sentences[1].Text = "Two more."
	if lines != "One.\nTwo more.\n\nThree.\n" || !slices.Equal(segment.Presplit(lines), text.Sentences) {
		t.Errorf("got %q", lines)
	}
}

// checkLossless fails unless the sentences are trimmed single lines that hold all but the white space.
func checkLossless(t interface{ Fatalf(string, ...any) }, text string, lang aligner.Language) {
	var all strings.Builder
	for _, sentence := range segment.Split(segment.Paragraphs(text), lang).Sentences {
		if sentence.Text == "" || sentence.Text != strings.TrimSpace(sentence.Text) || strings.Contains(sentence.Text, "\n") {
			t.Fatalf("%q gave the sentence %q", text, sentence.Text)
		}
		all.WriteString(sentence.Text)
	}
	if withoutSpace(all.String()) != withoutSpace(text) {
		t.Fatalf("%q became %q", text, all.String())
	}
}

func TestNoCharacterIsLost(t *testing.T) {
	pieces := append(strings.Fields(`. . ! ? … 。 ！ । ། ་ ཀ : | ፡ ○ ก " ' “ ” « » 「 」 ( ) 《 》 [1] , - Mr The a I 1 3.5 他 と 다 etc`), " ", " ", "\n", "\n\n", "\u3000")
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 80).Draw(t, "pieces"), "")
		checkLossless(t, text, rapid.SampledFrom([]aligner.Language{"en", "zh", "ja", "de", "el", "th", "hy", "bo"}).Draw(t, "language"))
	})
}

func FuzzSplit(f *testing.F) {
	for lang, cases := range splitCases() {
		f.Add(strings.ReplaceAll(strings.Join(cases, "\n"), "‖", ""), string(lang))
	}
	f.Fuzz(func(t *testing.T, text, lang string) {
		text = strings.ToValidUTF8(text, "")
		checkLossless(t, text, aligner.Language(lang[:min(len(lang), 2)]))
		if first, second := segment.DetectLanguage(text), segment.DetectLanguage(text); first != second {
			t.Fatalf("%q was %q and then %q", text, first, second)
		}
	})
}

func ExampleSentences() {
	for _, sentence := range segment.Sentences("他说：“走。快回来。”她没动。", "zh") {
		fmt.Println(sentence)
	}
	// Output:
	// 他说：“走。
	// 快回来。”
	// 她没动。
}
