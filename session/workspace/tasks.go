package workspace

import (
	"context"
	"fmt"
)

// Safely turns a panic into an error. Each goroutine that beadline starts for a command runs under it.
func Safely(task func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v; this is a bug in beadline, so please report it with the command, its files and the version", cause)
		}
	}()
	return task()
}

// Together runs tasks at the same time, and returns the error of the first in order that
// fails. When the context is cancelled it returns without them, since a read from a
// terminal or a pipe cannot be interrupted. So the tasks must write no files.
func Together(ctx context.Context, tasks ...func() error) error {
	results := make([]chan error, len(tasks))
	for at, task := range tasks {
		results[at] = make(chan error, 1)
		go func() { results[at] <- Safely(task) }()
	}
	for _, result := range results {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case err := <-result:
			if err != nil {
				return err
			}
		}
	}
	return nil
}
