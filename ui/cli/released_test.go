package cli

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"beadline/aligner/methods"
	"beadline/session/format"
)

// Each file in testdata/released is what scriptInterface gave at a released commit. Add one
// at a release, and never change an old one.
func TestScriptsForReleasedVersionsKeepWorking(t *testing.T) {
	records, _ := filepath.Glob(filepath.Join(repository, "ui", "cli", "testdata", "released", "*.txt"))
	if len(records) == 0 {
		t.Fatal("there is no record of a release")
	}
	today := scriptInterface(t)
	for _, record := range records {
		for fact := range strings.Lines(content(t, record)) {
			if !slices.Contains(today, strings.TrimSpace(fact)) {
				t.Errorf("%s no longer holds: %s", filepath.Base(record), fact)
			}
		}
	}
}

// scriptInterface lists what a script can rely on, a fact a line.
func scriptInterface(t *testing.T) []string {
	facts := map[string]bool{}
	add := func(pattern string, parts ...any) { facts[fmt.Sprintf(pattern, parts...)] = true }
	root := newProgram(nil, nil, nil, nil).rootCommand()
	root.InitDefaultVersionFlag()
	for _, command := range append(root.Commands(), root) {
		add("command %s", command.CommandPath())
		visit := func(flag *pflag.Flag) {
			add("flag %s --%s, takes a value: %t", command.CommandPath(), flag.Name, flag.NoOptDefVal == "")
			if flag.Shorthand != "" {
				add("flag %s -%s is --%s", command.CommandPath(), flag.Shorthand, flag.Name)
			}
		}
		command.LocalFlags().VisitAll(visit)
		command.InheritedFlags().VisitAll(visit)
	}
	for _, info := range methods.All() {
		add("method %s", info.Name)
	}
	for _, info := range format.All() {
		add("format %s, readable: %t", info.Name, info.Readable)
		for _, extension := range info.Extensions {
			name, _ := format.ForPath("out" + extension)
			add("extension %s asks for %s", extension, name)
		}
	}

	inSampleFolder(t)
	const texts = " --presplit a.src a.tgt"
	put(t, "a.src", "The river rose in the night.\nIt took the bridge, and two boats.\nNobody was hurt.\n")
	put(t, "a.tgt", "Der Fluss stieg in der Nacht.\nEr nahm die Brücke mit.\nAuch zwei Boote.\nNiemand wurde verletzt.\n")
	put(t, "a.gold", "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n")
	put(t, "a.beads", "[0]:[0]:0.9\n[1]:[1]:0.6\n[2]:[2, 3]:0.5\n")
	put(t, "marked.jsonl", `{"source":"One.","target":"Eins.","status":"confirmed","note":"Sure.","confirmed_by":"A","probability":0.5}`+"\n")
	for _, name := range []string{"a.src", "a.tgt", "a.gold"} {
		put(t, "gold/"+name, content(t, name))
	}
	put(t, "test/a.beads", content(t, "a.beads"))
	for _, command := range []string{
		"align -f jsonl" + texts, "convert marked.jsonl -f jsonl", "eval --json --probabilities a.gold a.beads", "eval --json gold test",
		"diff --json a.gold a.beads", "compare -f json -m crf,gale-church --gold a.gold" + texts,
		"compare -f json -m gale-church --noise 30 --gold a.gold" + texts, "match -f jsonl a.src a.tgt",
	} {
		for decoder := json.NewDecoder(strings.NewReader(succeed(t, command))); decoder.More(); {
			var value any
			must(t, decoder.Decode(&value))
			visitFields("", value, func(path string, leaf any) { add("json of %s: %s %T", command, path, leaf) })
		}
	}
	for _, command := range []string{"curve demo.zh.txt demo.en.txt", "convert a.gold -f csv", "compare -f csv -m gale-church --gold a.gold" + texts} {
		header, _, _ := strings.Cut(succeed(t, command), "\n")
		for column, name := range strings.Split(strings.TrimSpace(header), ",") {
			add("column %d of %s: %q", column+1, command, name)
		}
	}
	for _, name := range []string{"beads", "tsv", "ladder", "champollion", "tagged"} {
		add("a.gold as %s: %q", name, succeed(t, "convert a.gold -f "+name))
	}
	for _, command := range []string{"align absent a.tgt", "align --absent" + texts, "diff a.gold a.beads"} {
		add("status of %s: %d", command, execute(t.Context(), "", command).status)
	}
	return slices.Sorted(maps.Keys(facts))
}

func visitFields(path string, value any, visit func(path string, leaf any)) {
	switch value := value.(type) {
	case map[string]any:
		for name, field := range value {
			visitFields(path+"."+name, field, visit)
		}
	case []any:
		for _, item := range value {
			visitFields(path+"[]", item, visit)
		}
	case nil:
	default:
		visit(path, value)
	}
}
