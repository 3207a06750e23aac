// Package paths answers the small questions about a path that the finder and the overwrite policy share.
package paths

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"beadline/session/format/text"
)

// BareName returns a file's name without its folder and its extension.
func BareName(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
}

// IsStream reports whether a path is standard input or a pipe, which can be read only once
// and whose name says nothing about its content.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return path == text.StdinPath || err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// Exists counts a broken link too, since it is in the way.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Absolute returns the path itself if the working folder is gone.
func Absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// Short returns a path as the user would type it from the current folder.
func Short(path string) string {
	if relative, err := filepath.Rel(Absolute("."), path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

// Hash returns the hash by which a review knows a file, or "" if it cannot be read.
func Hash(path string) string {
	if IsStream(path) {
		return ""
	}
	data, err := text.ReadBytes(path)
	if err != nil {
		return ""
	}
	return text.Hash(data)
}

// IsFolder follows links.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsWithin reports whether a path is a folder or lies under it.
func IsWithin(path, folder string) bool {
	relative, err := filepath.Rel(Absolute(folder), Absolute(path))
	return err == nil && filepath.IsLocal(relative)
}

// Same reports whether two paths name one file, which need not exist.
func Same(a, b string) bool {
	if Absolute(a) == Absolute(b) {
		return true
	}
	first, err := os.Stat(a)
	second, secondErr := os.Stat(b)
	return err == nil && secondErr == nil && os.SameFile(first, second)
}

// Typed is Short for a command line, with quotes if a shell needs them.
func Typed(path string) string {
	if path = Short(path); strings.ContainsAny(path, " \t'&;|<>()*?[]{}#!") {
		return `"` + path + `"`
	}
	return path
}
