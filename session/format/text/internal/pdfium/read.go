package pdfium

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// The reasons for which a document is not read.
var (
	ErrStart    = errors.New("the PDF reader could not start")
	ErrPassword = errors.New("it has a password")
	ErrLocked   = errors.New("it is locked")
	ErrDamaged  = errors.New("it is damaged")
	ErrTime     = errors.New("it takes too long")
	ErrMemory   = errors.New("it takes too much memory")
)

// Limits bound the work on one document.
type Limits struct {
	// Memory is in bytes, and includes a copy of the file.
	Memory int64
	// Step is the time for opening the file and for each page, and Whole the time for all.
	Step, Whole time.Duration
}

// Each reader of a document holds its own copy of the file and of its fonts, so more than one
// pays only for a small file with many pages.
const (
	maxReaders     = 4
	pagesPerReader = 8
	maxCopiedSize  = 32 << 20
)

type pageResult struct {
	page Page
	err  error
}

// Read hands each page to visit, in order and counted from 1. An error from visit ends the
// reading, and is returned. PDFium takes seconds to start the first time on a machine.
func Read(data []byte, limits Limits, visit func(page Page, number, total int) error) error {
	engine, err := sharedEngine()
	if err != nil {
		return fmt.Errorf("%w (%w)", ErrStart, err)
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithTimeout(context.Background(), limits.Whole)
	defer cancel()
	var budget atomic.Int64
	budget.Store(limits.Memory)
	open := func() (*document, error) { return engine.open(ctx, data, limits.Step, &budget) }
	first, err := open()
	if err != nil {
		return err
	}
	total, readers := first.pages, 1
	if len(data) <= maxCopiedSize {
		readers = min(1+total/pagesPerReader, runtime.GOMAXPROCS(0), maxReaders)
	}
	results := make([]chan pageResult, readers)
	for k := range results {
		results[k] = make(chan pageResult, pagesPerReader)
		running.Go(func() {
			defer close(results[k])
			d, err := first, error(nil)
			if k > 0 {
				if d, err = open(); err != nil {
					results[k] <- pageResult{err: err}
					return
				}
			}
			d.send(ctx, results[k], k, readers)
		})
	}
	for index := range total {
		result, isSent := <-results[index%readers]
		if !isSent {
			result.err = ErrTime
		}
		if result.err != nil {
			return fmt.Errorf("page %d: %w", index+1, result.err)
		}
		if err := visit(result.page, index+1, total); err != nil {
			return err
		}
	}
	return nil
}

// send reads every step-th page, and closes the document.
func (d *document) send(ctx context.Context, results chan<- pageResult, first, step int) {
	defer d.close()
	for index := first; index < d.pages && d.err == nil; index += step {
		page, err := d.page(ctx, index)
		select {
		case results <- pageResult{page, err}:
		case <-ctx.Done():
			return
		}
	}
}
