// Package heap readies the Go heap for a short run, in which page faults and the first
// collections would otherwise take a third of the time. It imports so little that its init
// runs before those of the libraries.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstPercent puts the first collection at 24 MiB, since Go scales its least heap of 4 MiB
// by it. A chapter needs less. A higher one saves a book little, and costs it memory.
const firstPercent = 600

func init() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return // the user has taken charge
	}
	adviseHugePages()
	usual := debug.SetGCPercent(firstPercent)
	// The first collection finds this object unreachable. It holds a pointer so that it gets an allocation of its own.
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
