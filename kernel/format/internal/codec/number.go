package codec

import (
	"math"
	"strconv"
	"strings"
)

const (
	// maxIntDigits always fit an int64, since 10¹⁸ < 2⁶³.
	maxIntDigits = 18
	// maxExactDigits always fit a float64 exactly, since 10¹⁵ < 2⁵³.
	maxExactDigits = 15
)

// ParseInt reads a whole number of up to 18 digits.
func ParseInt(word []byte) (n int, ok bool) {
	word, negative := cutSign(word)
	if len(word) == 0 || len(word) > maxIntDigits {
		return 0, false
	}
	for _, c := range word {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int(c-'0')
	}
	if negative {
		n = -n
	}
	return n, true
}

func cutSign(word []byte) (rest []byte, negative bool) {
	if len(word) > 0 && (word[0] == '-' || word[0] == '+') {
		return word[1:], word[0] == '-'
	}
	return word, false
}

// ParseFloat reads a finite number, with a decimal point or a decimal comma.
//
// Up to 15 digits and their power of ten are both exact as float64, so one
// division rounds correctly (Clinger, "How to read floating point numbers
// accurately", 1990). That covers most files.
func ParseFloat(word []byte) (x float64, ok bool) {
	digits, negative := cutSign(word)
	if len(digits) > maxExactDigits {
		return parseAnyFloat(word)
	}
	mantissa, point := 0, -1
	for k, c := range digits {
		switch {
		case c-'0' <= 9:
			mantissa = 10*mantissa + int(c-'0')
		case (c == '.' || c == ',') && point < 0 && len(digits) > 1:
			point = k
		default:
			return parseAnyFloat(word)
		}
	}
	x = float64(mantissa)
	if point >= 0 {
		x /= math.Pow10(len(digits) - 1 - point)
	}
	if negative {
		x = -x
	}
	return x, len(digits) > 0
}

// otherSpellings are those of a locale, of Fortran and of a word processor.
var otherSpellings = strings.NewReplacer(",", ".", "D", "e", "d", "e", "−", "-")

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func parseAnyFloat(word []byte) (float64, bool) {
	x, err := strconv.ParseFloat(string(word), 64)
	if err != nil {
		x, err = strconv.ParseFloat(otherSpellings.Replace(string(word)), 64)
	}
	return x, err == nil && isFinite(x)
}
