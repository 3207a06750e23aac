//go:build !linux

package ui

import "time"

// threadTime is known only on Linux.
func threadTime() time.Duration { return 0 }
