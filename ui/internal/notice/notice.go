// Package notice keeps the messages that the window shows, and the log of its console.
package notice

import (
	"context"
	"errors"
	"slices"
	"strings"

	"brin/internal/crash"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/phrase"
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
	// Printed is for the console too: what a script printed, which is the user's own text.
	Printed
)

// A Notice is a message about the last thing that was done.
type Notice struct {
	Level Level
	Text  string
	// Darts are highlighted for as long as the notice is shown.
	Darts []gmap.Dart
	// Faces has a dart of each face that is highlighted as a whole.
	Faces []gmap.Dart
	// Remedy is offered as a button, unless it is the zero value.
	Remedy Remedy
}

// A Remedy is a line of script that mends what a notice is about.
type Remedy struct{ Title, Script string }

// A LogLine is a line of the console, which keeps what notices said.
type LogLine struct {
	Level Level
	Text  string
}

const maxLogLines = 2000

// A Board has the notices and the log.
type Board struct {
	notices []Notice
	log     []LogLine
}

// Notices returns the messages that have not been dismissed.
func (b *Board) Notices() []Notice { return b.notices }

// Dismiss removes all notices.
func (b *Board) Dismiss() { b.notices = nil }

// Log returns the lines of the console.
func (b *Board) Log() []LogLine { return b.log }

// Tell shows a notice.
func (b *Board) Tell(notice Notice) {
	b.notices = append(b.notices, notice)
	b.Record(notice.Level, notice.Text)
}

// Fail shows an error, with the darts that it blames.
func (b *Board) Fail(err error) { b.Tell(OfError(err)) }

// OfError words an error, and keeps the darts that it blames.
func OfError(err error) Notice {
	if errors.Is(err, context.Canceled) {
		return Notice{Level: Information, Text: "Cancelled."}
	}
	notice := Notice{Level: Failure, Text: crash.Reported(err).Error()}
	if refusal := new(gmap.Refusal); errors.As(err, &refusal) {
		notice.Darts = refusal.Darts
		if notice.Text == refusal.Reason {
			notice.Text = phrase.Sentence(notice.Text)
		}
	}
	return notice
}

// OfWarning words a warning about solids, and keeps the faces that it blames.
func OfWarning(warning tool.Warning) Notice {
	return Notice{Level: Warning, Text: phrase.Sentence(warning.Text), Faces: warning.Faces}
}

// OfResult returns what a tool has to say of its result. The text may be empty.
func OfResult(result tool.Result) Notice {
	if result.Warning.Text == "" {
		return Notice{Text: result.Note}
	}
	notice := OfWarning(result.Warning)
	notice.Text = strings.TrimSpace(notice.Text + " " + result.Note)
	return notice
}

// Record adds to the log of the console, and shows no notice.
func (b *Board) Record(level Level, text string) {
	const longest = 2000
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, "\r\n"); len(line) > longest {
			line = strings.ToValidUTF8(line[:longest], "") + "…"
		}
		b.log = append(b.log, LogLine{level, line})
	}
	b.log = slices.Delete(b.log, 0, max(0, len(b.log)-maxLogLines))
}

// Inform shows a notice that is only a text.
func (b *Board) Inform(text string) { b.Tell(Notice{Text: text}) }

// Warn shows a warning, and highlights the darts that it is about.
func (b *Board) Warn(text string, darts ...gmap.Dart) {
	b.Tell(Notice{Level: Warning, Text: text, Darts: darts})
}
