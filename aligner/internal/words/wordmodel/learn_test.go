package wordmodel

import (
	"math"
	"testing"
)

// Dunning's G² for the table (10, 10; 10, 70), worked by hand from the four cells'
// expected counts 4, 16, 16 and 64.
func TestAssociation(t *testing.T) {
	want := 2 * (10*math.Log(10.0/4) + 20*math.Log(10.0/16) + 70*math.Log(70.0/64))
	if got := newXLogX(100).association(10, 20, 20); math.Abs(got-want) > 1e-9 {
		t.Errorf("got %g, want %g", got, want)
	}
	if got := newXLogX(100).association(1, 20, 20); got != 0 {
		t.Errorf("words that avoid each other have association %g", got)
	}
}
