package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/text/language"

	"beadline/aligner"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/workspace"
)

const stdinName = "standard input"

var (
	bothSides = [2]aligner.Side{aligner.Source, aligner.Target}
	// sideFlags start the names of the flags for each side.
	sideFlags = [2]string{"src", "tgt"}
)

// textFlags say how to read texts and alignment files.
type textFlags struct {
	presplit  bool
	footnotes bool
	languages [2]aligner.Language
	encoding  string
	encodings [2]string
	// The rest are for alignment files.
	paths         [2]string
	format        format.Name
	probabilities bool
}

// register adds the flags of a command that reads texts.
func (f *textFlags) register(command *cobra.Command) {
	inSection(command, textSection, func(flags *pflag.FlagSet) {
		flags.BoolVar(&f.presplit, "presplit", false, "the texts have a sentence a line")
		flags.BoolVar(&f.footnotes, "footnotes", false, "read the footnotes and endnotes of DOCX, ODT and TEI too, each after its paragraph")
		for side, name := range sideFlags {
			usage := fmt.Sprintf("language of the %s, a `TAG` such as zh, en or pt-BR (default: detected)", aligner.Side(side))
			flags.Func(name+"-lang", usage, languageSetter(&f.languages[side]))
		}
		flags.Func("encoding", "encoding of the files, a `NAME` such as gb18030, big5 or latin2 (default: detected)", encodingSetter(&f.encoding))
		for side, name := range sideFlags {
			flags.Func(name+"-encoding", fmt.Sprintf("encoding `NAME` of the %s alone", aligner.Side(side)), encodingSetter(&f.encodings[side]))
		}
	})
	for _, flag := range []string{"encoding", "src-encoding", "tgt-encoding"} {
		completeWith(command, flag, "utf-8", "utf-16", "gb18030", "big5", "shift_jis", "euc-jp", "euc-kr",
			"windows-1250", "windows-1251", "windows-1252", "latin2")
	}
	completeWith(command, "src-lang")
	completeWith(command, "tgt-lang")
}

// registerForAlignments adds the flags of a command that reads alignment files.
func (f *textFlags) registerForAlignments(command *cobra.Command) {
	inSection(command, textSection, func(flags *pflag.FlagSet) {
		for side, name := range sideFlags {
			flags.StringVar(&f.paths[side], name, "", fmt.Sprintf("the %s text `FILE` of an alignment that holds only indices", aligner.Side(side)))
		}
		flags.Func("from", "`FORMAT` of the alignment that is read (default: recognised)", formatSetter(&f.format))
		flags.BoolVar(&f.probabilities, "probabilities", false, "the third field of a beads file is a probability, as align writes it, and not a cost")
	})
	completeWith(command, "from", formatChoices(func(info format.Info) bool { return info.Readable })...)
	f.register(command)
}

func languageSetter(into *aligner.Language) func(string) error {
	return func(value string) error {
		tag, err := language.Raw.Parse(strings.ReplaceAll(value, "_", "-"))
		if err != nil {
			return errors.New("give a language tag such as zh, zh-Hant, en or pt-BR")
		}
		*into = aligner.Language(tag.String())
		return nil
	}
}

func encodingSetter(into *string) func(string) error {
	return func(value string) error {
		*into = value
		return text.CheckEncoding(value)
	}
}

func (f *textFlags) options(side aligner.Side) text.Options {
	return text.Options{Presplit: f.presplit, Footnotes: f.footnotes, Language: f.languages[side], Encoding: cmp.Or(f.encodings[side], f.encoding)}
}

func (f *textFlags) readOptions() format.ReadOptions {
	options := func(side aligner.Side) format.TextOptions {
		return format.TextOptions{Path: f.paths[side], Language: f.languages[side], Encoding: f.encodings[side]}
	}
	return format.ReadOptions{Format: f.format, Encoding: f.encoding, Probabilities: f.probabilities,
		Source: options(aligner.Source), Target: options(aligner.Target)}
}

func (p *program) describeTexts(texts workspace.Texts) {
	for _, file := range texts {
		p.describeText(file)
	}
}

func (p *program) describeText(file *text.File) {
	name := file.Path
	if name == text.StdinPath {
		name = stdinName
	}
	p.note("%s: %s", name, workspace.Describe(file))
	p.warn(file.Notices...)
}

func (f *textFlags) settings() workspace.Reading {
	return workspace.Reading{Texts: [2]text.Options{f.options(aligner.Source), f.options(aligner.Target)}, Alignments: f.readOptions()}
}

// withProgress is for reading while the console is to be seen.
func (p *program) withProgress(flags *textFlags) workspace.Reading {
	reading := flags.settings()
	reading.Progress = p.showProgress
	return reading
}
