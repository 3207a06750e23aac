package fastmath

import (
	"math"
	"testing"
)

func TestQuickFunctionsStayWithinTheirBounds(t *testing.T) {
	for x := 1e-3; x < 1e9; x *= 1.003 {
		if want := math.Log(x); math.Abs(float64(Log(float32(x)))-want) > 2e-4 || math.Abs(float64(RoughLog(float32(x)))-want) > 2e-3 {
			t.Fatalf("log %g: %g and %g, want %g", x, Log(float32(x)), RoughLog(float32(x)), want)
		}
		if got, want := float64(Decay(float32(x))), math.Exp(-x); math.Abs(got-want) > 0.032*want+1e-6 {
			t.Fatalf("Decay(%g) = %g, want %g", x, got, want)
		}
	}
}
