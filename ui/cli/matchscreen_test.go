//go:build unix

package cli

import "testing"

func TestMatchedTitlesOpenInTheReviewerAndResume(t *testing.T) {
	inSampleFolder(t)
	putHeadlines(t)
	term := inTerminal(t, "match news.src news.tgt --review")
	term.await("Typhoon closes airport")
	wantAll(t, term.end("\rq", exitSuccess), "1 of 5 beads confirmed")

	term = inTerminal(t, "match news.src news.tgt --review")
	term.await("Typhoon closes airport")
	wantAll(t, term.end("q", exitSuccess), "1 of 5 beads confirmed")
}

func TestMatchedFoldersOpenAsACorpus(t *testing.T) {
	inSampleFolder(t)
	putNewsFolders(t)
	succeed(t, "match news/en news/zh -o news/pairs.tsv")
	term := inTerminal(t, "news/pairs.tsv")
	term.await("pair 1 of 2")
	term.press("\r", "Strong wind and heavy rain")
}
