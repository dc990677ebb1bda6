//go:build cgo && !nowindow

package widget

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"brin/internal/catalogue"
	"brin/internal/platform"
	"brin/internal/teach/language"
	"brin/ui/internal/phrase"
)

// mostRemembered is several screens of text. Counts and coordinates make new texts without end.
const mostRemembered = 5000

var (
	spoken = language.English
	// translations spares each frame the search of the catalogue.
	translations = make(map[string]string)
)

// SetLanguage chooses the language that all controls show their text in.
func SetLanguage(l language.Language) { spoken = l }

// Shown returns a text as the user reads it. The functions of this package call it themselves;
// text that goes straight to Dear ImGui needs it. [catalogue.Verbatim] keeps a user's text from it.
func Shown(text string) string {
	if catalogue.English(text) != text {
		return translated(text) // the user's own words name no keys
	}
	return platform.NameKeys(translated(text))
}

// shownTitle is [Shown] for a title, which keeps its capital. That of "Klein bottle" is a
// name's, so the catalogue's French has none.
func shownTitle(title string) string {
	shown := Shown(title)
	if initial, _ := utf8.DecodeRuneInString(title); unicode.IsUpper(initial) {
		return phrase.Capitalized(shown)
	}
	return shown
}

func translated(text string) string {
	if spoken == language.English {
		return catalogue.English(text)
	}
	french, known := translations[text]
	if !known {
		if len(translations) >= mostRemembered {
			clear(translations)
		}
		french = catalogue.French(text)
		translations[text] = french
	}
	return french
}

// ShownLabel is [Shown] for a label of Dear ImGui, which may end in "##" and an identifier.
// The English stays in the identifier, since two labels may have the same French.
func ShownLabel(label string) string {
	text, _, _ := strings.Cut(label, "##")
	if shown := Shown(text); shown != text {
		return shown + "##" + label
	}
	return label
}
