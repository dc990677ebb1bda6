// Package phrase words numbers and sentences for the window.
package phrase

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
)

// Number writes six digits at most.
func Number(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }

// Coordinates returns "1, 0.5, 0".
func Coordinates(p r3.Vec) string { return Number(p.X) + ", " + Number(p.Y) + ", " + Number(p.Z) }

// Shortened keeps the end of a text.
func Shortened(text string, length int) string {
	if letters := []rune(text); len(letters) > length {
		return "…" + string(letters[len(letters)-length+1:])
	}
	return text
}

// Sentence gives a text its capital and its full stop.
func Sentence(text string) string { return strings.TrimSuffix(Capitalized(text), ".") + "." }

// Capitalized leaves a Greek letter as it is, since that is a name.
func Capitalized(text string) string {
	if first, size := utf8.DecodeRuneInString(text); first < utf8.RuneSelf {
		return string(unicode.ToUpper(first)) + text[size:]
	}
	return text
}

// Counted returns "1 face" or "75,408 faces".
func Counted(kind tool.Kind, n int) string {
	_, noun, _ := strings.Cut(kind.Counted(n), " ")
	return Grouped(n) + " " + noun
}

// Grouped writes a count with commas between its thousands.
func Grouped(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}
