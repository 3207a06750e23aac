// Package parallel spreads numbered jobs over the machine's cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each runs jobs 0 to count−1. Each goroutine gets its own job function from newWorker,
// so that it can keep scratch space. A job must not depend on which worker runs it.
// A panic in a job is raised again in the caller, where it can be recovered.
func Each(ctx context.Context, count int, newWorker func() func(job int)) error {
	var next atomic.Int64
	var reraise atomic.Pointer[func()]
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					again := func() { panic(cause) }
					reraise.Store(&again)
				}
			}()
			run := newWorker()
			for job := int(next.Add(1)) - 1; job < count && ctx.Err() == nil; job = int(next.Add(1)) - 1 {
				run(job)
			}
		})
	}
	workers.Wait()
	if again := reraise.Load(); again != nil {
		(*again)()
	}
	return ctx.Err()
}

// Chunks is Each over the numbers from 0 to count−1, size at a time.
func Chunks(ctx context.Context, count, size int, newWorker func() func(from, to int)) error {
	return Each(ctx, (count+size-1)/size, func() func(int) {
		run := newWorker()
		return func(job int) { run(job*size, min((job+1)*size, count)) }
	})
}

// Both runs two jobs at once.
func Both(first, second func()) {
	jobs := [2]func(){first, second}
	_ = Each(context.Background(), len(jobs), func() func(int) { // that context is never cancelled
		return func(job int) { jobs[job]() }
	})
}

// Start runs a job in the background, and returns a function that waits for it, which may be
// called more than once. A panic in the job is raised again there.
func Start(job func()) (wait func()) {
	wait = sync.OnceFunc(job)
	go func() {
		defer func() { _ = recover() }() // OnceFunc keeps the panic for its next caller
		wait()
	}()
	return wait
}
