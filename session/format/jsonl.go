package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"beadline/aligner"
)

func jsonlCodec() codec {
	return codec{
		Info:    Info{Name: JSONL, Description: "JSON Lines, a bead a line with all its marks", Extensions: []string{".jsonl", ".ndjson", ".json"}},
		aliases: []Name{"json", "ndjson"},
		recognise: func(in *input) bool {
			start := strings.TrimLeft(in.content, "[ \t\n")
			return strings.HasPrefix(start, "{") && json.NewDecoder(strings.NewReader(start)).Decode(new(json.RawMessage)) == nil
		},
		read:  readJSONL,
		open:  sections{section: writeJSONL}.open,
		holds: holdsUnpaired | holdsCrossing | holdsNotes | holdsFlags | holdsTimes | holdsMetadata,
	}
}

// jsonBead is a line of the files that beadline writes.
type jsonBead struct {
	Source           string           `json:"source"`
	Target           string           `json:"target"`
	SourceIDs        []int            `json:"source_ids"`
	TargetIDs        []int            `json:"target_ids"`
	SourceSentences  []string         `json:"source_sentences"`
	TargetSentences  []string         `json:"target_sentences"`
	SourceParagraphs []int            `json:"source_paragraphs"`
	TargetParagraphs []int            `json:"target_paragraphs"`
	SourceLanguage   aligner.Language `json:"source_lang"`
	TargetLanguage   aligner.Language `json:"target_lang"`
	SourceTimes      []jsonInterval   `json:"source_times,omitempty"`
	TargetTimes      []jsonInterval   `json:"target_times,omitempty"`
	jsonMarks
	Document string          `json:"document,omitempty"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
}

// jsonInterval is a sentence's start and end in seconds.
type jsonInterval [2]float64

// jsonTimes returns nil unless one of the sentences has a time.
func jsonTimes(t *aligner.Text, ids []int) (times []jsonInterval) {
	if !slices.ContainsFunc(ids, func(id int) bool { return !t.Sentences[id].Time.IsZero() }) {
		return nil
	}
	for _, id := range ids {
		shown := t.Sentences[id].Time
		times = append(times, jsonInterval{float64(shown.Start) / float64(time.Second), float64(shown.End) / float64(time.Second)})
	}
	return times
}

// interval returns no time for what cannot be one.
func (i jsonInterval) interval() aligner.Interval {
	const latest = float64(math.MaxInt64 / time.Second)
	if min(i[0], i[1]) < 0 || max(i[0], i[1]) > latest {
		return aligner.Interval{}
	}
	duration := func(seconds float64) time.Duration { return time.Duration(math.Round(seconds * float64(time.Second))) }
	return aligner.Interval{Start: duration(i[0]), End: duration(i[1])}
}

type jsonMarks struct {
	Status      string   `json:"status"`
	Probability *float64 `json:"probability,omitempty"`
	Note        string   `json:"note,omitempty"`
	ConfirmedBy string   `json:"confirmed_by,omitempty"`
}

func (m jsonMarks) bead() aligner.Bead {
	bead := aligner.Bead{Status: parseStatus(m.Status), Note: cleanSentence(m.Note), ConfirmedBy: cleanSentence(m.ConfirmedBy)}
	if p := m.Probability; p != nil && *p >= 0 && *p <= 1 {
		bead.Probability, bead.Scored = *p, true
	}
	return bead
}

func writeJSONL(data *bytes.Buffer, out *export) error {
	encoder, metadata := json.NewEncoder(data), out.options.Metadata.object()
	encoder.SetEscapeHTML(false)
	// Lists are never null, so that a script can loop over any of them.
	describe := func(t *aligner.Text, of []int) (ids []int, sentences []string, paragraphs []int) {
		ids, sentences, paragraphs = append([]int{}, of...), make([]string, len(of)), make([]int, len(of))
		for k, id := range of {
			sentences[k], paragraphs[k] = t.Sentences[id].Text, t.Sentences[id].Paragraph
		}
		return ids, sentences, paragraphs
	}
	for _, bead := range out.beads {
		line := jsonBead{
			Source: out.text(bead, aligner.Source), Target: out.text(bead, aligner.Target),
			SourceLanguage: out.Bitext.Source.Language, TargetLanguage: out.Bitext.Target.Language,
			SourceTimes: jsonTimes(&out.Bitext.Source, bead.Source), TargetTimes: jsonTimes(&out.Bitext.Target, bead.Target),
			Document: out.name, Metadata: metadata,
			jsonMarks: jsonMarks{Status: bead.Status.String(), Note: bead.Note, ConfirmedBy: bead.ConfirmedBy},
		}
		line.SourceIDs, line.SourceSentences, line.SourceParagraphs = describe(&out.Bitext.Source, bead.Source)
		line.TargetIDs, line.TargetSentences, line.TargetParagraphs = describe(&out.Bitext.Target, bead.Target)
		if bead.Scored {
			line.Probability = new(math.Round(bead.Probability*1000) / 1000)
		}
		if err := encoder.Encode(line); err != nil {
			return err
		}
	}
	return nil
}

// jsonRecord is one object of a file, and the line on which it starts.
type jsonRecord struct {
	data json.RawMessage
	line int
}

func readJSONL(in *input) error {
	records, err := in.jsonRecords()
	if err != nil || len(records) == 0 {
		return err
	}
	if beads, ok := parseOwnJSON(records); ok {
		in.addJSONBeads(beads)
		return nil
	}
	return in.readJSONPairs(records)
}

// jsonRecords takes objects one after another, on a line each or not, or an array of them.
func (in *input) jsonRecords() ([]jsonRecord, error) {
	decoder := json.NewDecoder(strings.NewReader(in.content))
	inArray := strings.HasPrefix(strings.TrimSpace(in.content), "[")
	if inArray {
		_, _ = decoder.Token() // the bracket that was just seen
	}
	var records []jsonRecord
	for line, counted := 1, 0; decoder.More(); {
		rest := in.content[decoder.InputOffset():]
		start := len(in.content) - len(strings.TrimLeft(rest, ", \t\n"))
		line, counted = line+strings.Count(in.content[counted:start], "\n"), start
		record := jsonRecord{line: line}
		if err := decoder.Decode(&record.data); err != nil {
			return nil, in.errorAt(line, "the JSON is faulty or cut short (%w); mend or delete that record", err)
		}
		records = append(records, record)
	}
	_, err := decoder.Token()
	if inArray && err == nil {
		_, err = decoder.Token()
	} else if inArray {
		err = nil
	}
	if !errors.Is(err, io.EOF) {
		return nil, in.errorf("the JSON is faulty or cut short after %s; mend its brackets", count(len(records), "record"))
	}
	return records, nil
}

// parseOwnJSON succeeds if each record has its sentences and their ids, and they still
// agree with its running text, which a script may have changed.
func parseOwnJSON(records []jsonRecord) ([]jsonBead, bool) {
	beads := make([]jsonBead, len(records))
	agree := func(running string, sentences []string, ids, paragraphs []int) bool {
		return ids != nil && len(ids) == len(sentences) && len(paragraphs) == len(ids) && squeeze(running) == squeeze(strings.Join(sentences, " "))
	}
	for at, record := range records {
		b := &beads[at]
		if json.Unmarshal(record.data, b) != nil ||
			!agree(b.Source, b.SourceSentences, b.SourceIDs, b.SourceParagraphs) || !agree(b.Target, b.TargetSentences, b.TargetIDs, b.TargetParagraphs) {
			return nil, false
		}
	}
	return beads, true
}

// addJSONBeads puts the sentences in the order of their ids. Where ids are missing, as in an
// export of confirmed beads, the rest close up; where they start again, as in files that were
// put end to end, or where a corpus has another document, a new part begins.
func (in *input) addJSONBeads(lines []jsonBead) {
	type placed struct {
		part, id, bead int
		sentence       aligner.Sentence
	}
	in.Bitext = &aligner.Bitext{}
	in.Bitext.Source.Language, in.Bitext.Target.Language = languageTag(string(lines[0].SourceLanguage)), languageTag(string(lines[0].TargetLanguage))
	beads := make(aligner.Alignment, len(lines))
	var documents documentCounter
	for at, line := range lines {
		beads[at] = line.bead()
		documents.see(line.Document)
	}
	in.noticeCorpus(documents.count)
	for _, side := range bothSides {
		var all []placed
		part, seen := 0, map[int]string{}
		for at, line := range lines {
			ids, sentences, paragraphs, times := line.SourceIDs, line.SourceSentences, line.SourceParagraphs, line.SourceTimes
			if side == aligner.Target {
				ids, sentences, paragraphs, times = line.TargetIDs, line.TargetSentences, line.TargetParagraphs, line.TargetTimes
			}
			if at > 0 && line.Document != lines[at-1].Document {
				part, seen = part+1, map[int]string{}
			}
			for k, id := range ids {
				if earlier, ok := seen[id]; ok && earlier != sentences[k] {
					part, seen = part+1, map[int]string{}
				}
				seen[id] = sentences[k]
				sentence := aligner.Sentence{Text: cleanSentence(sentences[k]), Paragraph: paragraphs[k]}
				if len(times) == len(ids) {
					sentence.Time = times[k].interval()
				}
				all = append(all, placed{part, id, at, sentence})
			}
		}
		slices.SortStableFunc(all, func(x, y placed) int { return cmp.Or(cmp.Compare(x.part, y.part), cmp.Compare(x.id, y.id)) })
		t, paragraph := in.Bitext.Side(side), 0
		for k, p := range all {
			if k == 0 || p.part != all[k-1].part || p.id != all[k-1].id {
				if k > 0 && (p.part != all[k-1].part || p.sentence.Paragraph != all[k-1].sentence.Paragraph) {
					paragraph++
				}
				t.Sentences = append(t.Sentences, aligner.Sentence{Text: p.sentence.Text, Paragraph: paragraph, Time: p.sentence.Time})
			}
			in.grouped = in.grouped || p.id != len(t.Sentences)-1
			setSide(&beads[p.bead], side, append(beads[p.bead].Side(side), len(t.Sentences)-1))
		}
	}
	for _, bead := range beads {
		in.addBead(bead)
	}
}
