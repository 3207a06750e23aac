package format

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"beadline/aligner"
)

func tmxOf(header string, units ...string) string {
	return `<tmx version="1.4"><header ` + header + `/><body>` + strings.Join(units, "\n") + `</body></tmx>`
}

func unitOf(attributes, english, german string) string {
	return `<tu ` + attributes + `><tuv xml:lang="en"><seg>` + english + `</seg></tuv><tuv xml:lang="de"><seg>` + german + `</seg></tuv></tu>`
}

func xliffOf(units string) string {
	return `<xliff version="1.2" xmlns:sdl="urn:sdl"><file source-language="en" target-language="de"><body>` + units + `</body></file></xliff>`
}

func TestCodesNeitherGlueNorBreakWords(t *testing.T) {
	for coded, want := range map[string]string{
		`Shut the gate<ph type="lb">&lt;br/></ph>and go.`:                      "Shut the gate and go.",
		`Load<ph>&lt;w:tab/></ph>(two tons)`:                                   "Load (two tons)",
		`1.<ph>\t</ph>Stop.<ph>\n</ph><ph>\n</ph>2.<ph>\t</ph>Go.`:             "1. Stop. 2. Go.",
		`one<ph x="1"/>two`:                                                    "one two",
		`Done.<x id="1"/>Next`:                                                 "Done. Next",
		`Fresh air<x id="1"/>, please <ph>{0}</ph> now`:                        "Fresh air, please now",
		`un<bpt i="1">&lt;b></bpt>fair<ept i="1">&lt;/b></ept>ly`:              "unfairly",
		`H<ph>&lt;sub></ph>2<ph>&lt;/sub></ph>O`:                               "H2O",
		`co<ph>&lt;w:softHyphen/></ph>operate`:                                 "cooperate",
		`r<g id="1">e</g><pc id="2">a</pc><sc id="3"/>d<ec startRef="3"/>`:     "read",
		`cell<ept i="1">&lt;/td></ept><bpt i="2">&lt;td></bpt>next`:            "cell next",
		`打开盖子<ph type="lb"/>加水。`:                                               "打开盖子加水。",
		`Hello, <x id="1" equiv-text="{name}"/>!`:                              "Hello, {name}!",
		`a<x id="1" ctype="x-tab" equiv-text="&#9;"/>(b)`:                      "a (b)",
		`the <mrk mtype="x-sdl-deleted">old </mrk><mrk mtype="term">new</mrk>`: "the new",
	} {
		wantPairs(t, readFirst(t, "a.tmx", tmxOf("", unitOf("", coded, "x"))), want+" → x")
		wantPairs(t, readFirst(t, "a.xlf", xliffOf(`<trans-unit><source>`+coded+`</source><target>x</target></trans-unit>`)), want+" → x")
	}
}

func TestSubflowsBecomeBeads(t *testing.T) {
	document := readFirst(t, "a.tmx", tmxOf("", unitOf("",
		`The mill<ph type="fnote">{\footnote <sub>Built in 1820.</sub>}</ph> stands.`, `Die Mühle<ph>{<sub>Erbaut 1820.</sub>}</ph> steht.`)))
	wantPairs(t, document, "The mill stands. → Die Mühle steht.", "Built in 1820. → Erbaut 1820.")
	wantMention(t, document.Notices, "1 bead of text inside codes")
}

func TestTMXUnitsSayWhichIsTheSource(t *testing.T) {
	german, english := unitOf(`srclang="de"`, "Yes.", "Ja."), unitOf("", "No.", "Nein.")
	for _, header := range []string{`srclang="*all*"`, `srclang="en"`} {
		wantPairs(t, readFirst(t, "a.tmx", tmxOf(header, german)), "Ja. → Yes.")
	}
	mixed := readFirst(t, "a.tmx", tmxOf(`srclang="en"`, english, german, english))
	wantPairs(t, mixed, "No. → Nein.", "Yes. → Ja.", "No. → Nein.")
	wantMention(t, mixed.Notices, "the other way in 1 unit")
}

func TestTMXSaysWhatItDrops(t *testing.T) {
	unit := strings.Replace(unitOf(`tuid="7" creationid="A1"`, "Yes.", "Ja."), "<tuv", `<prop type="client">Acme</prop><tuv`, 1)
	wantMention(t, readFirst(t, "a.tmx", tmxOf("", unit)).Notices, "properties of 1 unit", "tuid", "creationid", `prop "client"`)
	wantEqual(t, "notices for beadline's own", len(readFirst(t, "a.tmx", rendered(t, TMX, sample(), RenderOptions{})).Notices), 0)
}

const job = `<group translate="no">
  <trans-unit id="1"><source>btn_ok</source></trans-unit>
  <trans-unit id="2" translate="yes" approved="yes"><source>Save</source><target>Sichern</target><note>short</note></trans-unit>
</group>
<trans-unit id="3"><source>One. Two. Three.</source>
  <seg-source><g id="1"><mrk mtype="seg" mid="1">One.</mrk> <mrk mtype="seg" mid="2_x0020_a">Two.</mrk></g> <mrk mtype="seg" mid="3">Three.</mrk></seg-source>
  <target><mrk mtype="seg" mid="2_x0020_a">Zwei.</mrk> <mrk mtype="seg" mid="1">Eins.</mrk><mrk mtype="seg" mid="3"/></target>
  <sdl:seg-defs><sdl:seg id="1" conf="Draft"/><sdl:seg id="2 a" conf="ApprovedSignOff"/></sdl:seg-defs>
</trans-unit>
<trans-unit id="4"><source>Four. Five.</source>
  <seg-source><mrk mtype="seg" mid="4">Four.</mrk> <mrk mtype="seg" mid="5">Five.</mrk></seg-source><target>Vier und fünf.</target>
</trans-unit>
<trans-unit id="5"><source>Six.</source><target state="needs-translation">Six.</target><alt-trans><target>Sechs?</target></alt-trans></trans-unit>
<trans-unit id="6"><source><x id="9"/></source><target><x id="9"/></target></trans-unit>`

func TestXLIFF(t *testing.T) {
	document := readFirst(t, "a.sdlxliff", xliffOf(job))
	wantPairs(t, document, "Save → Sichern", "One. → Eins.", "Two. → Zwei.", "Three. → ", "Four. Five. → Vier und fünf.", "Six. → ")
	wantEqual(t, "confirmed", spell(document.Beads.Confirmed()), "[0]:[0] [2]:[2]")
	wantEqual(t, "note and languages", document.Beads[0].Note+string(document.Bitext.Source.Language+document.Bitext.Target.Language), "shortende")
	wantMention(t, document.Notices, "1 segment marked as not for translation", "1 proposed translation", "another order")
}

const job2 = `<x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:2.0" version="2.1" srcLang="en" trgLang="fr"><x:file id="f">
<x:notes><x:note>of the file</x:note></x:notes>
<x:unit id="1"><x:notes><x:note>of the unit</x:note></x:notes><x:originalData><x:data id="d">[br]</x:data></x:originalData>
  <x:segment state="final"><x:source>Wait<x:ph id="1" dataRef="d" subType="xlf:lb"/>here.</x:source><x:target>Attends ici.</x:target></x:segment>
  <x:ignorable><x:source> </x:source></x:ignorable>
  <x:segment><x:source>Then go.</x:source></x:segment>
</x:unit></x:file></x:xliff>`

func TestXLIFF2(t *testing.T) {
	document := readFirst(t, "a.xml", job2)
	wantPairs(t, document, "Wait here. → Attends ici.", "Then go. → ")
	wantEqual(t, "format", document.Format, XLIFF2)
	wantEqual(t, "status", document.Beads[0].Status, aligner.Confirmed)
	wantEqual(t, "notes", document.Beads[0].Note+"|"+document.Beads[1].Note, "of the unit|")
}

func TestXLIFFOfSeveralLanguages(t *testing.T) {
	file := func(language, target string) string {
		return `<file source-language="en" target-language="` + language + `"><body><trans-unit><source>Yes.</source><target>` + target + `</target></trans-unit></body></file>`
	}
	path := filepath.Join(folderWith(t, "a.xlf", `<xliff version="1.2">`+file("de", "Ja.")+file("fr", "Oui.")+`</xliff>`), "a.xlf")
	wantPairs(t, mustRead(t, path, ReadOptions{}), "Yes. → Ja.")
	wantPairs(t, mustRead(t, path, ReadOptions{Target: TextOptions{Language: "fr"}}), "Yes. → Oui.")
}

func TestXMLIsNeverATable(t *testing.T) {
	rows := strings.Repeat("<s>One,\ttwo; three.</s>\n", 30)
	for _, name := range []string{"a.tsv", "a.csv", "a.txt", "a.xml", "a"} {
		for _, content := range []string{"<?xml version='1.0'?>\n<doc>\n" + rows + "</doc>", "<doc>\n" + rows + "</doc>\n", "<html><body>\n" + rows} {
			_, err := Read(filepath.Join(folderWith(t, name, content), name), ReadOptions{})
			wantEqual(t, name+" is unrecognised", errors.Is(err, ErrUnrecognised), true)
			wantError(t, err, "XML or HTML with no links")
		}
		wantPairs(t, readFirst(t, name, xliffOf("<trans-unit><source>a,\tb</source><target>c</target></trans-unit>")), "a,\tb → c")
	}
	wantPairs(t, readFirst(t, "a.tsv", "<b>Hi</b>\t<b>Salut</b>\n"), "<b>Hi</b> → <b>Salut</b>")
	wantPairs(t, readFirst(t, "a.txt", `<cesDoc><cesAlign><linkList><linkGrp fromDoc="t.xml" toDoc="t.xml">`+"\n"+`<link xtargets="1 ; 3" />`+"\n</linkGrp></linkList></cesAlign></cesDoc>",
		"t.xml", projectTarget), "Die Mühle → Dann stand sie.")
}
