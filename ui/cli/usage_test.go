package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestWrongUsageIsStatus2(t *testing.T) {
	inSampleFolder(t)
	const texts = " demo.zh.txt demo.en.txt"
	for command, message := range map[string]string{
		"":                                      "beadline demo",
		"algin" + texts:                         "did you mean 'align'",
		"--gold a.gold bridge.de.txt" + texts:   "its own review",
		"--update --read-only" + texts:          "--read-only",
		"-o out.tsv" + texts:                    "'beadline align'",
		"align demo.zh.txt":                     "two texts, or a folder",
		"align .":                               "with -o",
		"align - -":                             "only one of the two",
		"align --colour" + texts:                "--colour",
		"align --method best" + texts:           "gale-church",
		"align --format doc" + texts:            "tmx",
		"align --format intertext" + texts:      "several files",
		"align --src-lang chinese" + texts:      "language tag",
		"align --encoding morse" + texts:        "GB18030",
		"align --cv much" + texts:               "not a number",
		"align --cv 0" + texts:                  "above 0",
		"align --ft 2" + texts:                  "ft threshold",
		"align --ratio NaN" + texts:             "above 0",
		"align --division-size 2.5" + texts:     "whole number",
		"diff a b --gold c.gold":                "--review",
		"curve --format tmx" + texts:            "csv, svg and png",
		"curve --division 9" + texts:            "no division 9",
		"eval demo.gold":                        "got 1 argument",
		"demo" + texts:                          "no files",
		"completion csh":                        "bash",
		". --session one-for-all.beadline":      "its own review",
		"align --independent both" + texts:      "source or target",
		"convert --from wordpairs2 demo.zh.txt": "--from",
	} {
		if got := expect(t, exitUsage, command, message, "--help"); got.stdout != "" {
			t.Errorf("beadline %s printed a result: %s", command, got.stdout)
		}
	}
}

func TestFailuresAreStatus1AndNameTheFile(t *testing.T) {
	inSampleFolder(t)
	put(t, "empty.txt", "")
	put(t, "picture.txt", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x01")
	put(t, "kept.beadline", content(t, filepath.Join(repository, "session", "testdata", "version1.beadline")))
	put(t, "bad.toml", "annotator = \n")
	for command, message := range map[string]string{
		"align absent.txt demo.en.txt":                        "absent.txt",
		"align demo.zh.txt empty.txt":                         "empty.txt",
		"align picture.txt demo.en.txt":                       "picture.txt",
		"align demo.zh.txt demo.en.txt --dict absent.tsv":     "absent.tsv",
		"align demo.zh.txt demo.en.txt --config bad.toml":     "bad.toml",
		"align demo.zh.txt demo.en.txt -o nowhere/out.tsv":    "no folder nowhere",
		"align demo.zh.txt demo.en.txt --train bridge.de.txt": "bridge.de.txt",
		"align absent -o out":                                 "absent: no such file",
		"align kept.beadline demo.en.txt":                     "kept.beadline is a review",
		"curve empty.txt demo.en.txt":                         "empty.txt",
		"eval demo.zh.txt demo.en.txt":                        "demo.zh.txt",
		"convert absent.tmx":                                  "absent.tmx",
		"absent.txt demo.en.txt":                              "absent.txt",
		"demo.zh.txt demo.en.txt":                             "beadline align",
		"demo":                                                "beadline align",
		".":                                                   "beadline align",
	} {
		if got := expect(t, exitFailure, command, message); got.stdout != "" {
			t.Errorf("beadline %s printed a result: %s", command, got.stdout)
		}
	}
}

// Each flag must be in its command's help and in the manual, and each example must parse.
func TestHelpAndManualAreComplete(t *testing.T) {
	manual := content(t, filepath.Join(repository, "docs", "commands.md"))
	pages, _ := filepath.Glob(filepath.Join(repository, "docs", "commands", "*.md"))
	for _, page := range pages {
		manual += content(t, page)
	}
	root := newProgram(nil, nil, nil, nil).rootCommand()
	for _, command := range append(root.Commands(), root) {
		help := succeed(t, strings.TrimPrefix(command.CommandPath(), "beadline")+" --help")
		wantAll(t, help, "Usage:", "Examples:")
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if command != root {
				wantAll(t, help, "--"+flag.Name)
			}
			if !strings.Contains(manual, "--"+flag.Name+" ") && !strings.Contains(manual, "--"+flag.Name+"`") {
				t.Errorf("docs/commands lacks --%s of %s", flag.Name, command.Name())
			}
		})
		for example := range strings.Lines(command.Example) {
			words := strings.Fields(example[strings.LastIndex(example, " beadline ")+1:])
			found, rest, err := newProgram(nil, nil, nil, nil).rootCommand().Find(words[1:])
			if err == nil {
				err = found.ParseFlags(rest)
			}
			if err != nil {
				t.Errorf("%s: %v", example, err)
			}
		}
	}
	wantAll(t, succeed(t, "--version"), "beadline "+version())
}

func TestCompletion(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		wantAll(t, succeed(t, "completion "+shell), "beadline", "__complete")
	}
	for typed, want := range map[string]string{
		"al": "align", "align --method b": "bivariate", "convert --format t": "tmx", "eval --from l": "ladder",
		"curve --format s": "svg", "align --encoding g": "gb18030", "--length c": "characters",
	} {
		wantAll(t, succeed(t, "__complete "+typed), want)
	}
}
