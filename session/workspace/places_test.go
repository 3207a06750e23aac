package workspace

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestWhereAReviewIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct{ source, target, want string }{
		{"story.zh.txt", "story.en.txt", "story story.zh-en"},
		{"a/story.zh-cn.txt.gz", "a/story.zh-tw.docx", "a/story.zh a/story.zh.cn-tw"},
		{"001.src", "001.tgt", "001 001.src-tgt"},
		{"ch1_zh.txt", "ch10_en.txt", "ch1_zh-ch10_en ch1_zh-ch10_en-2"},
		{"corpus/zh/001.txt", "corpus/en/001.txt", "corpus/001 corpus/001.zh-en"},
		{"红楼梦.txt", "红楼梦 英文.txt", "红楼梦 红楼梦.英文"},
		{"-", "b/english.txt", "b/english b/english.txt"},
	} {
		places := strings.Join(placesForPair(filepath.FromSlash(c.source), filepath.FromSlash(c.target))[:2], " ")
		if got := filepath.ToSlash(strings.ReplaceAll(places, ".beadline", "")); got != c.want {
			t.Errorf("%s and %s: %s, want %s", c.source, c.target, got, c.want)
		}
	}
}
