package pdfium

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// onePage has no table of its objects, which PDFium then rebuilds.
func onePage(content string) []byte {
	return fmt.Appendf(nil, "%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj\n"+
		"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R>>endobj\n4 0 obj<</Length %d>>stream\n%s\nendstream endobj\n"+
		"trailer<</Root 1 0 R>>\n", len(content), content)
}

func TestLimitsStopAPageAndSpareTheNextDocument(t *testing.T) {
	heavy := onePage(strings.Repeat("0 0 1 1 re f\n", 400_000))
	ignore := func(Page, int, int) error { return nil }
	for want, limits := range map[error]Limits{
		ErrMemory: {Memory: 16 << 20, Step: time.Minute, Whole: time.Minute},
		ErrTime:   {Memory: 1 << 30, Step: 20 * time.Millisecond, Whole: time.Minute},
	} {
		if err := Read(heavy, limits, ignore); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	var got Page
	err := Read(onePage("BT /F 10 Tf 2 0 0 2 5 7 Tm (Hi) Tj ET"), Limits{Memory: 16 << 20, Step: time.Minute, Whole: time.Minute}, func(page Page, _, _ int) error {
		got = page
		return nil
	})
	if err != nil || len(got.Chars) != 2 || got.Chars[1].Rune != 'i' || got.Chars[0].Style.Size != 20 || got.Chars[0].Style.Y != 7 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestACacheThatFailsIsRemadeOrDoneWithout(t *testing.T) {
	root := t.TempDir()
	damaged, file := filepath.Join(root, "damaged"), filepath.Join(root, "damaged", "code")
	if err := errors.Join(os.Mkdir(damaged, 0o700), os.WriteFile(file, nil, 0o600), os.WriteFile(filepath.Join(root, "file"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	blocked := filepath.Join(root, "file", "cache")
	for folder, want := range map[string][]string{damaged: {damaged, damaged}, blocked: {blocked, ""}} {
		var tried []string
		_, err := compileWithCache(folder, func(folder string) (*engine, error) {
			tried = append(tried, folder)
			if _, err := os.Stat(file); folder == blocked || folder == damaged && err == nil {
				return nil, ErrStart
			}
			return &engine{}, nil
		})
		if err != nil || !slices.Equal(tried, want) {
			t.Errorf("tried %q, with the result %v; want %q", tried, err, want)
		}
	}
}
