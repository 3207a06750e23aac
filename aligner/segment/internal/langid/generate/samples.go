package main

import (
	"io/fs"
	"slices"
	"strings"
	"unicode"

	"beadline/aligner"
	"beadline/aligner/segment/internal/langid"
	"beadline/aligner/segment/internal/ntrex"
)

// sources lists each profile as TAG:ARTICLES:WORDLIST, English first. A language with a script
// of its own needs none. Bosnian, Dari, Hassaniya and Northern Ndebele are left out: the
// samples are too small to tell them from their larger neighbours.
const sources = `en:eng:eng af:afr:afr az:aze-Latn:aze bem:bem: ca:cat:cat cs:ces:ces cy:cym:cym da:dan:dan de:deu:deu
	ee:ewe: es:spa:spa et:est:est eu:eus:eus ff:fuc: fi:fin:fin fj:fij: fo:fao:fao fr:fra:fra ga:gle:gle gl:glg:glg ha:hau:
	hmn:hmn: hr:hrv:hbs hu:hun:hun id:ind:ind ig:ibo: is:isl:isl it:ita:ita ku:kmr:kur lb:ltz:ltz lt:lit:lit lv:lav:lav mg:mlg:
	mi:mri:mri ms:msa:zsm mt:mlt:mlt nb:nob:nob nl:nld:nld nn:nno:nno nso:nso: ny:nya: om:orm: pl:pol:pol pt:por:por ro:ron:ron
	rw:kin: shi:shi: sk:slk:slk sl:slv:slv sm:smo: sn:sna-Latn: so:som: sq:sqi:als sr:srp-Latn:hbs ss:ssw: sv:swe:swe sw:swa:swa
	tk:tuk:tuk tl:fil:tgl tn:tsn: to:ton: tr:tur:tur ty:tah: uz:uzb:uzb ve:ven: vi:vie:vie wo:wol: xh:xho: yo:yor: zu:zul:zul
	ba:bak:bak be:bel:bel bg:bul:bul kk:kaz:kaz ky:kir:kir mk:mkd:mkd mn:mon:mon ru:rus:rus sr:srp-Cyrl:hbs tg:tgk-Cyrl:tgk
	tt:tat:tat uk:ukr:ukr ar:arb:arb ckb:ckb-Arab: fa:fas:fas ps:pus:pus sd:snd-Arab: ug:uig:uig ur:urd:urd
	hi:hin:hin mr:mar:mar ne:nep: am:amh: ti:tir: bo:bod: dz:dzo: he:heb:heb
	br::bre eo::epo gd::gla ht::hat la::lat sa::san yi::yid`

// functionWords stand in for prose in the languages that have only a word list.
func functionWords() map[aligner.Language]string {
	return map[aligner.Language]string{
		"br": "ar ar an an al ha ha hag e e a a da da eo ez en ur un war gant evit eus ne ket zo oa bet e-barzh met pa ma o he ivez bezañ",
		"eo": "la la la la kaj kaj de de en estas estis al ne mi li ŝi ili ni vi ke por kun sur pri el sed kiu kiel tiu tio ĉi ĉiuj estos siajn liaj povas havis unu",
		"gd": "a a an an na na agus agus air e i is gu le bha tha ann am mi iad ach do de aig chan robh bhith nach airson anns seo sin cha ris thu",
		"ht": "li li nan nan yo yo ak pou pou ki te te pa se mwen nou ou yon yon la a sa gen ap fè tout men sou lè konsa paske",
		"la": `et et et in in est est non ut cum ad quod qui quae quam sed si ex de ab a per enim autem esse sunt erat atque aut etiam nec neque
			hoc eius eorum eum quibus omnes omnibus se sibi tamen inter rebus quoque fuit esset erant dixit habet quorum suis tempore causa`,
		"sa": "च च न इति इति एव अपि तु हि सः तत् तस्य यत् अस्ति भवति सर्वे वा किम् अहम् ते मम तथा यथा ततः उवाच एतत् कृत्वा आसीत् तत्र सह",
		"yi": "און און די די דער דער אין איז פֿון פון צו האָט האט ניט נישט מיט אויף אַ אַז ער זי זיי איך דאָס דעם זיך פֿאַר געווען וואָס ווי עס",
	}
}

// readSamples reads each source, with the articles that choose picks.
func readSamples(data fs.FS, choose func([]ntrex.Article) []ntrex.Article) ([]langid.Sample, error) {
	var samples []langid.Sample
	for source := range strings.FieldsSeq(sources) {
		fields := strings.Split(source, ":")
		sample := langid.Sample{Language: aligner.Language(fields[0])}
		sample.Prose = functionWords()[sample.Language]
		if fields[1] != "" {
			articles, err := ntrex.Read(data, "sentences/"+fields[1])
			if err != nil {
				return nil, err
			}
			sample.Prose = strings.Join(slices.Concat(choose(articles)...), "\n")
		}
		script := mainScript(sample.Prose)
		if fields[2] != "" {
			list, err := ntrex.Unzip(data, "dictionaries/wiktionary/"+fields[2]+".tab.gz")
			if err != nil {
				return nil, err
			}
			sample.Vocabulary = inScript(headwords(list), script)
		}
		sample.Prose = inScript(sample.Prose, script)
		samples = append(samples, sample)
	}
	return samples, nil
}

// headwords takes the last column, without the stress and vowel marks that only dictionaries print.
func headwords(list string) string {
	var words strings.Builder
	for line := range strings.Lines(list) {
		if !strings.HasPrefix(line, "#") && !strings.Contains(line, ":def\t") {
			words.WriteString(line[strings.LastIndexByte(line, '\t')+1:])
		}
	}
	return strings.Map(func(r rune) rune {
		if r == 0x301 || 0x64B <= r && r <= 0x652 {
			return -1
		}
		return r
	}, words.String())
}

func mainScript(text string) *unicode.RangeTable {
	var best *unicode.RangeTable
	most := 0
	for _, script := range []*unicode.RangeTable{unicode.Latin, unicode.Cyrillic, unicode.Arabic, unicode.Devanagari, unicode.Ethiopic, unicode.Tibetan, unicode.Hebrew} {
		if size := len(inScript(text[:min(len(text), 4000)], script)); size > most {
			best, most = script, size
		}
	}
	return best
}

func inScript(text string, script *unicode.RangeTable) string {
	var kept strings.Builder
	for word := range langid.Words(text) {
		if unicode.Is(script, []rune(word)[0]) {
			kept.WriteString(word + " ")
		}
	}
	return kept.String()
}
