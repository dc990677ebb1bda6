package tools

import "math"

// roundDown keeps the first two digits of a suggested length, as people type them.
func roundDown(length float64) float64 {
	if !(length > 0) {
		return 0
	}
	exponent := int(math.Floor(math.Log10(length))) - 1
	// 0.29/0.01 is a little under 29 in floating point, and must not become 28.
	const roundingSlack = 1e-9
	digits := math.Floor(length/math.Pow10(exponent) + roundingSlack)
	if exponent < 0 {
		return digits / math.Pow10(-exponent)
	}
	return digits * math.Pow10(exponent)
}
