package parallel

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func TestChunksCoverEachNumberOnce(t *testing.T) {
	visits := make([]int, 103)
	err := Chunks(t.Context(), len(visits), 10, func() func(from, to int) {
		return func(from, to int) {
			for k := from; k < to; k++ {
				visits[k]++
			}
		}
	})
	if err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
		t.Errorf("visits %v, error %v", visits, err)
	}
}

func TestACancelledRunStartsNoJob(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := Each(ctx, 5, func() func(int) { return func(int) { t.Error("a job ran") } })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "fault" {
			t.Errorf("recovered %v", cause)
		}
	}()
	Both(func() {}, func() { panic("fault") })
}

func TestAPanicInTheBackgroundReachesWhoeverWaits(t *testing.T) {
	wait := Start(func() { panic("fault") })
	defer func() {
		if cause := recover(); cause != "fault" {
			t.Errorf("recovered %v", cause)
		}
	}()
	wait()
}
