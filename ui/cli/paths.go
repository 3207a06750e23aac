package cli

import (
	"os"
	"path/filepath"

	"beadline/session/workspace"
)

func isFolder(path string) bool       { return workspace.IsFolder(path) }
func isStream(path string) bool       { return workspace.IsStream(path) }
func checkExists(path string) error   { return workspace.CheckExists(path) }
func checkFolderOf(path string) error { return workspace.CheckFolderOf(path) }

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}
