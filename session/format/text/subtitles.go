package text

import (
	"errors"
	"fmt"

	"beadline/aligner"
	"beadline/session/format/text/internal/subtitle"
)

// readSubtitles makes a block of each passage of speech. If presplit, what one speaker says
// in one cue is a sentence.
func (f *File) readSubtitles(content string, presplit bool) ([]block, error) {
	if len(content) > maxSubtitleSize {
		return nil, sizeError(f.Path, "the size of the subtitles", maxSubtitleSize, cutIntoParts)
	}
	script, err := subtitle.Read(subtitle.Format(f.Format), Clean(content), presplit)
	if errors.Is(err, subtitle.ErrLongLine) {
		return nil, sizeError(f.Path, err.Error()+": it", subtitle.MaxLineLength, "break it up")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; mend it, or save it again from a subtitle editor", f.Path, err)
	}
	f.reportScript(script)
	blocks := make([]block, len(script.Passages))
	for k, passage := range script.Passages {
		sentence := aligner.Sentence{Text: passage.Text, Paragraph: passage.Scene, Time: passage.Time(0, len(passage.Text))}
		blocks[k] = block{Sentence: sentence, isSentence: presplit, timeOf: passage.Time}
	}
	// Even by cue, the sentences are not the file's lines.
	f.Split = true
	return blocks, nil
}

func (f *File) reportScript(script *subtitle.Script) {
	var dropped tally
	dropped.addSuchAs(script.Descriptions, "sound description", script.Example)
	dropped.add(script.Speakers, "speaker's name")
	dropped.add(script.Tags, "tag")
	dropped.add(script.Repeats, "repeated line")
	dropped.add(script.Effects, "visual effect")
	f.leftOut(dropped, "")
	if lines := script.Stray; len(lines) > 0 {
		f.notice("left out %s outside any cue, first at line %d", counted(len(lines), "line"), lines[0])
	}
	if lines := script.Untimed; len(lines) > 0 {
		f.notice("could not read the time of %s, first at line %d; the text is kept", counted(len(lines), "cue"), lines[0])
	}
	if script.Unpunctuated {
		f.notice("few of its cues end with a stop, so each is taken for a sentence; join them in the reviewer where one runs on")
	}
	if script.MovedStops {
		f.notice("moved the punctuation from the start of its right-to-left lines to their end")
	}
	if script.Bilingual {
		f.notice("it seems to show two languages at once, and both were read; keep one of them, with a subtitle editor")
	}
}
