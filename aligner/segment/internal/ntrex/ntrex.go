// Package ntrex reads the news articles of NTREX-128 (Federmann, Kocmi and Xin 2022), for the
// generators and tests of package segment. The program does not link it.
package ntrex

import (
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Article is a headline and the sentences after it.
type Article []string

// Read returns the articles of CODE.txt.gz, which has a sentence a line and a blank line between articles.
func Read(folder fs.FS, code string) ([]Article, error) {
	text, err := Unzip(folder, code+".txt.gz")
	if err != nil {
		return nil, err
	}
	var articles []Article
	for article := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		articles = append(articles, strings.Split(article, "\n"))
	}
	return articles, nil
}

// Unzip returns the text of a gzipped file.
func Unzip(folder fs.FS, name string) (string, error) {
	file, err := folder.Open(name)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	reader, err := gzip.NewReader(file)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	text, err := io.ReadAll(reader)
	return string(text), err
}

// Data returns the folder of the public data, for a test, or false if it is absent. That is
// $BEADLINE_DATA, or else "shared" beside the module, which lies up from the test's own folder.
func Data(up string) (fs.FS, bool) {
	folder := cmp.Or(os.Getenv("BEADLINE_DATA"), filepath.Join(up, "..", "shared"))
	_, err := os.Stat(filepath.Join(folder, "sentences"))
	return os.DirFS(folder), err == nil
}
