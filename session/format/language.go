package format

import (
	"strings"

	"github.com/abadojack/whatlanggo"
	"golang.org/x/text/language"

	"beadline/aligner"
)

// languageCode reads a tag such as "en", "zh_CN" or "PT-br". It takes only two-letter
// languages, since nearly any three letters are some language's code.
func languageCode(code string) (aligner.Language, bool) {
	base, rest, _ := strings.Cut(strings.ReplaceAll(code, "_", "-"), "-")
	if len(base) != 2 || len(rest) > len("Hant-TW") {
		return "", false
	}
	tag := languageTag(code)
	return tag, tag != ""
}

// languageTag returns any well-formed tag in its usual case, and "" for the rest and for "und".
func languageTag(code string) aligner.Language {
	tag, err := language.Raw.Parse(strings.TrimSpace(code))
	if err != nil || tag == language.Und {
		return ""
	}
	return aligner.Language(tag.String())
}

// languageNamed reads the name of a language, in lower case, as a table's header may have it.
func languageNamed(name string) (aligner.Language, bool) {
	switch name {
	case "chinese", "simplified chinese", "traditional chinese", "中文", "汉语", "漢語", "简体中文", "繁體中文", "chinesisch", "chinois":
		return "zh", true
	case "英文", "英语", "英語", "englisch", "anglais", "inglés":
		return "en", true
	case "日本語", "日文", "日语":
		return "ja", true
	case "한국어", "韩语":
		return "ko", true
	case "deutsch", "allemand", "德语", "德文":
		return "de", true
	case "français", "francais", "französisch", "法语", "法文":
		return "fr", true
	case "español", "espagnol":
		return "es", true
	case "русский", "俄语":
		return "ru", true
	case "italiano":
		return "it", true
	case "português":
		return "pt", true
	case "norwegian":
		return "no", true
	}
	for lang, english := range whatlanggo.Langs {
		if strings.EqualFold(name, english) {
			return aligner.Language(lang.Iso6391()), lang.Iso6391() != ""
		}
	}
	return "", false
}

// chooseLanguages picks the source and the target among the languages of a file, which come
// in order of preference: those that the user named, and else the first ones.
func (in *input) chooseLanguages(offered []aligner.Language) (chosen [2]int, err error) {
	chosen = [2]int{-1, -1}
	pick := func(side aligner.Side, test func(aligner.Language) bool) {
		for at, lang := range offered {
			if chosen[side] < 0 && at != chosen[side.Other()] && test(lang) {
				chosen[side] = at
			}
		}
	}
	for _, side := range bothSides {
		wanted := in.options.side(side).Language
		if wanted == "" {
			continue
		}
		pick(side, func(lang aligner.Language) bool { return strings.EqualFold(string(lang), string(wanted)) })
		pick(side, func(lang aligner.Language) bool { return lang.Base() == wanted.Base() })
		// With only two to choose from, the user is correcting a label.
		if chosen[side] < 0 && len(offered) > 2 {
			return chosen, in.errorf("it has no %s text; its languages are %s", wanted, joinLanguages(offered))
		}
	}
	for _, side := range bothSides {
		if other := chosen[side.Other()]; other >= 0 {
			pick(side, func(lang aligner.Language) bool { return lang.Base() != offered[other].Base() })
		}
		pick(side, func(aligner.Language) bool { return true })
	}
	if len(offered) > 2 && (in.options.Source.Language == "" || in.options.Target.Language == "") {
		in.notice("it has the languages %s; took %s and %s, and --src-lang and --tgt-lang choose others",
			joinLanguages(offered), offered[chosen[aligner.Source]], offered[chosen[aligner.Target]])
	}
	return chosen, nil
}

func joinLanguages(languages []aligner.Language) string {
	var names []string
	for _, lang := range languages[:min(len(languages), 40)] {
		names = append(names, tagOrUnd(lang))
	}
	return strings.Join(names, ", ")
}

// tagOrUnd spells an unknown language as BCP 47 does.
func tagOrUnd(lang aligner.Language) string {
	if lang == "" {
		return "und"
	}
	return strings.ReplaceAll(string(lang), "_", "-")
}
