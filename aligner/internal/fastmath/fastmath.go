// Package fastmath has the approximate functions of the aligner's inner loops.
package fastmath

import "math"

// Log is the natural logarithm of a positive number to within 0.0001, from the
// float's exponent and a polynomial in its mantissa. The inner loops need no more.
func Log(x float32) float32 {
	bits := math.Float32bits(x)
	exponent := float32(int32(bits>>23) - 127)
	m := math.Float32frombits(bits&0x7FFFFF|0x3F800000) - 1
	return exponent*math.Ln2 + m*(0.997449+m*(-0.471285+m*(0.225689-m*0.058753)))
}

var mantissaLogs = func() (logs [256]float32) {
	for k := range logs {
		logs[k] = float32(math.Log(1+(float64(k)+0.5)/256) - 127*math.Ln2)
	}
	return logs
}()

// RoughLog is quicker still, to within 0.002.
func RoughLog(x float32) float32 {
	bits := math.Float32bits(x)
	return float32(int32(bits>>23))*math.Ln2 + mantissaLogs[uint8(bits>>15)]
}

// Sqrt is the square root.
func Sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// Abs is the absolute value.
func Abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// Indicator is 1 if the condition holds, and 0 if not.
func Indicator(condition bool) float32 {
	// By way of an integer it compiles to no branch.
	one := 0
	if condition {
		one = 1
	}
	return float32(one)
}

// decaySteps is how many steps of the table cover one unit of the exponent.
const decaySteps = 16

// decayTable holds e⁻ˣ for x from 0 to 16.
var decayTable = func() (table [256]float32) {
	for k := range table {
		table[k] = float32(math.Exp(-(float64(k) + 0.5) / decaySteps))
	}
	return table
}()

// Decay is about e⁻ˣ, for x ≥ 0.
func Decay(x float32) float32 { return decayTable[uint8(min(int(x*decaySteps), 255))] }

// LogProduct sums logarithms of numbers from 1 up by multiplying them, which is cheaper.
type LogProduct struct {
	product, logs float64
}

// NewLogProduct returns the empty sum.
func NewLogProduct() LogProduct { return LogProduct{product: 1} }

// Times adds the logarithm of a factor.
func (p *LogProduct) Times(factor float32) {
	if p.product *= float64(factor); p.product > 1e30 {
		p.product, p.logs = 1, p.logs+math.Log(p.product)
	}
}

// Log returns the sum.
func (p *LogProduct) Log() float32 { return float32(p.logs) + Log(float32(p.product)) }
