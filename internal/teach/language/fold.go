package language

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Folded drops capitals and accents, so that a search for "arete" finds "Arête".
func Folded(text string) string {
	return strings.Map(func(letter rune) rune {
		if unicode.Is(unicode.Mn, letter) {
			return -1
		}
		return unicode.ToLower(letter)
	}, norm.NFD.String(text))
}
