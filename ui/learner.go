package ui

import "context"

// learner keeps the advisor and the probabilities up to date, in the background.
type learner struct {
	*workbench
	notices *notices
	// cancel is set while it runs.
	cancel context.CancelFunc
	// failure ends it for as long as the review is open.
	failure error
}

// learn starts the work if the review wants it.
func (l *learner) learn() {
	if l.cancel != nil || l.failure != nil || !l.review.WantsAdvice() {
		return
	}
	snapshot := l.review.Snapshot()
	l.cancel = l.Go(func(ctx context.Context) func() {
		advice, err := snapshot.Learn(ctx)
		return func() {
			if l.cancel, l.failure = nil, err; err != nil {
				l.notices.tellWith("", []string{l.whyNoAdvice()})
				return
			}
			l.review.TakeAdvice(advice)
			if len(advice.Warnings) > 0 {
				l.notices.tellWith("", advice.Warnings)
			}
		}
	})
}

func (l *learner) whyNoAdvice() string {
	if l.failure != nil {
		return "There are no probabilities or word pairs: " + l.failure.Error()
	}
	return "Still learning from the texts; try again in a moment."
}

func (l *learner) stop() {
	if l.cancel != nil {
		l.cancel()
	}
	l.cancel = nil
}
