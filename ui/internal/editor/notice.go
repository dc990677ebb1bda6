package editor

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"brin/kernel/gmap"
)

// A Level is how much a notice matters.
type Level int

// The levels.
const (
	Information Level = iota
	Warning
	Failure
	// Typed is for the console: a line of script.
	Typed
)

// A Notice is a message about the last thing that was done.
type Notice struct {
	Level Level
	Text  string
	// Darts are highlighted for as long as the notice is shown.
	Darts []gmap.Dart
}

// A LogLine is a line of the console, which keeps what notices said.
type LogLine struct {
	Level Level
	Text  string
}

const maxLogLines = 2000

// Notices returns the messages that have not been dismissed.
func (e *Editor) Notices() []Notice { return e.notices }

// Dismiss removes all notices.
func (e *Editor) Dismiss() { e.notices = nil }

// Log returns the lines of the console.
func (e *Editor) Log() []LogLine { return e.log }

// Tell shows a notice.
func (e *Editor) Tell(notice Notice) {
	e.notices = append(e.notices, notice)
	e.write(notice.Level, notice.Text)
}

// Fail shows an error, with the darts that it blames.
func (e *Editor) Fail(err error) { e.Tell(failure(err)) }

func failure(err error) Notice {
	if errors.Is(err, context.Canceled) {
		return Notice{Level: Information, Text: "Cancelled."}
	}
	notice := Notice{Level: Failure, Text: err.Error()}
	if refusal := new(gmap.Refusal); errors.As(err, &refusal) {
		notice.Darts = refusal.Darts
		if notice.Text == refusal.Reason {
			notice.Text = Sentence(notice.Text)
		}
	}
	return notice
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

func (e *Editor) write(level Level, text string) {
	const longest = 2000
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, "\r\n"); len(line) > longest {
			line = strings.ToValidUTF8(line[:longest], "") + "…"
		}
		e.log = append(e.log, LogLine{level, line})
	}
	e.log = slices.Delete(e.log, 0, max(0, len(e.log)-maxLogLines))
}
