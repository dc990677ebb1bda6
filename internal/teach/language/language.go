// Package language holds the languages of exercises and lessons.
package language

import (
	"cmp"
	"fmt"
	"strings"

	"brin/internal/platform"
)

// A Language is English or French.
type Language int

// The languages.
const (
	English Language = iota
	French
)

// Code returns "en" or "fr".
func (l Language) Code() string { return l.Pick("en", "fr") }

// Parse takes a code such as "fr", or a locale such as "fr_CA.UTF-8".
func Parse(code string) (Language, bool) {
	if end := strings.IndexAny(code, "_-.@"); end >= 0 {
		code = code[:end]
	}
	for _, l := range []Language{English, French} {
		if strings.EqualFold(code, l.Code()) {
			return l, true
		}
	}
	return English, false
}

// OfUser returns the language of the user's locale, or else English.
func OfUser() Language {
	l, _ := Parse(platform.Locale())
	return l
}

// Pick returns one of two wordings.
func (l Language) Pick(english, french string) string {
	if l == French {
		return french
	}
	return english
}

// A Text is one thing said in each language.
type Text [2]string

// In falls back on the other language where there is no translation.
func (t Text) In(l Language) string { return cmp.Or(t[l], t[English], t[French]) }

// Format formats both wordings. An argument that is a Text takes the language of each.
func Format(english, french string, args ...any) Text {
	t := Text{english, french}
	for l, format := range t {
		translated := make([]any, len(args))
		for k, arg := range args {
			if text, ok := arg.(Text); ok {
				arg = text.In(Language(l))
			}
			translated[k] = arg
		}
		t[l] = fmt.Sprintf(format, translated...)
	}
	return t
}

// A Noun has a singular and a plural.
type Noun struct{ One, Many Text }

// Counted returns "1 face" or "2 faces". In French, zero is singular.
func (n Noun) Counted(count int) Text {
	noun := n.Many
	switch count {
	case 0:
		noun[French] = n.One[French]
	case 1:
		noun = n.One
	}
	return Format("%d %s", "%d %s", count, noun)
}
