//go:build unix

package cli

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// sharedTexts returns the two texts of a document of the public corpora.
func sharedTexts(b *testing.B, name string) (source, target string) {
	b.Helper()
	read := func(extension string) string {
		data, err := os.ReadFile(shared(b, "corpora/"+name+extension))
		must(b, err)
		return string(data)
	}
	return read(".src"), read(".tgt")
}

// programOn returns a maker of commands that run the real program on two texts.
func programOn(b *testing.B, source, target string) func(arguments ...string) *exec.Cmd {
	b.Helper()
	path, err := buildBinary()
	must(b, err)
	folder := b.TempDir()
	must(b, os.WriteFile(filepath.Join(folder, "a.src"), []byte(source), 0o600))
	must(b, os.WriteFile(filepath.Join(folder, "a.tgt"), []byte(target), 0o600))
	return func(arguments ...string) *exec.Cmd {
		process := exec.CommandContext(b.Context(), path, append(arguments, "--presplit", "a.src", "a.tgt")...)
		process.Dir, process.Env = folder, []string{"TERM=xterm-256color", "LANG=en_US.UTF-8", "HOME=" + folder}
		return process
	}
}

func reportMedian(b *testing.B, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2].Seconds(), "seconds")
}

// BenchmarkProcess runs `beadline align` from start to exit. A refusal at a stated limit counts as an end.
func BenchmarkProcess(b *testing.B) {
	novelSource, novelTarget := sharedTexts(b, "novel-ro-en/1984")
	bibleSource, bibleTarget := sharedTexts(b, "bible-en-zh/006")
	firstLines := func(text string, count int) string { return strings.Join(strings.SplitAfter(text, "\n")[:count], "") }
	oneLine := func(text string) string { return strings.ReplaceAll(strings.Repeat(text, 9), "\n", " ")[:5_000_000] }
	for _, c := range []struct {
		name  string
		texts func() (source, target string)
	}{
		{"novel", func() (string, string) { return novelSource, novelTarget }},
		{"bible", func() (string, string) { return bibleSource, bibleTarget }},
		{"ten-bibles", func() (string, string) { return strings.Repeat(bibleSource, 10), strings.Repeat(bibleTarget, 10) }},
		{"unrelated", func() (string, string) { return novelTarget, bibleTarget }},
		{"one-line-repeated", func() (string, string) {
			return strings.Repeat("The dog sleeps.\n", 30_000), strings.Repeat("狗在睡觉。\n", 30_000)
		}},
		{"5-MB-line", func() (string, string) { return strings.ToValidUTF8(oneLine(novelSource), ""), oneLine(novelTarget) }},
		{"100-against-30000", func() (string, string) { return bibleSource, firstLines(bibleTarget, 100) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			source, target := c.texts()
			timeAlign(b, source, target)
		})
	}
	for _, method := range []string{"chen", "utsuro"} {
		b.Run(method, func(b *testing.B) { timeAlign(b, bibleSource, bibleTarget, "--method", method) })
	}
}

func timeAlign(b *testing.B, source, target string, flags ...string) {
	b.Helper()
	command := programOn(b, source, target)
	var times []time.Duration
	var peak float64
	for b.Loop() {
		process, start := command(append([]string{"align"}, flags...)...), time.Now()
		var complaint bytes.Buffer
		if process.Stderr = &complaint; process.Run() != nil && !strings.Contains(complaint.String(), "over the limit") {
			b.Fatal(complaint.String())
		}
		times, peak = append(times, time.Since(start)), max(peak, peakMebibytes(process.ProcessState))
	}
	reportMedian(b, times)
	b.ReportMetric(peak, "MiB")
}

func peakMebibytes(state *os.ProcessState) float64 {
	size := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" { // which counts bytes, where the others count KiB
		size /= 1024
	}
	return size / 1024
}

// BenchmarkFirstScreen runs the reviewer in a pty until its status line is drawn.
func BenchmarkFirstScreen(b *testing.B) {
	b.Run("chapter", func(b *testing.B) {
		source, target := sharedTexts(b, "literary-zh-en/003")
		var times []time.Duration
		for b.Loop() {
			process := programOn(b, source, target)()
			times = append(times, timeToScreen(b, process, " confirmed"))
			// The next run would find this review, and cover its status line with a notice.
			must(b, os.RemoveAll(process.Dir))
		}
		reportMedian(b, times)
	})
	b.Run("resumed-bible", func(b *testing.B) {
		source, target := sharedTexts(b, "bible-en-zh/006")
		command := programOn(b, source, target)
		timeToScreen(b, command(), " confirmed")
		var times []time.Duration
		for b.Loop() {
			times = append(times, timeToScreen(b, command(), " confirmed"))
		}
		reportMedian(b, times)
	})
}

func timeToScreen(b *testing.B, process *exec.Cmd, awaited string) time.Duration {
	b.Helper()
	start := time.Now()
	file, err := pty.StartWithSize(process, &pty.Winsize{Cols: 160, Rows: 45})
	must(b, err)
	// A screen that never comes then ends the reading, and shows what came instead.
	defer time.AfterFunc(time.Minute, func() { _ = process.Process.Kill() }).Stop()
	var output []byte
	for piece := make([]byte, 1<<16); !bytes.Contains(output, []byte(awaited)); {
		n, err := file.Read(piece)
		if output = append(output, piece[:n]...); err != nil {
			b.Fatalf("%v\n%s", err, output)
		}
	}
	elapsed := time.Since(start)
	_, err = file.WriteString("q")
	must(b, err)
	_, _ = io.Copy(io.Discard, file) // a pty ends with an error
	must(b, errors.Join(process.Wait(), file.Close()))
	return elapsed
}
