// Package codec is what the readers and writers of all formats share.
//
// They give up by calling [Fail], [FailAt] or [Check], which unwinds to [Catch].
// A parser then reads like the grammar of its format, with no test per token.
package codec

import (
	"bufio"
	"context"
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// A Report collects what a file lacked or lost.
type Report struct{ Warnings []Warning }

// A Warning is one entry of a [Report].
type Warning struct {
	Text  string
	Darts []gmap.Dart
	// These are set if sewing what coincides would mend the fault.
	SewBy     int
	SewWithin float64
}

// Warn adds a warning about some darts, or about none.
func (r *Report) Warn(darts []gmap.Dart, format string, args ...any) {
	r.Warnings = append(r.Warnings, Warning{Text: fmt.Sprintf(format, args...), Darts: darts})
}

// WarnOf warns if count is not 0. Its text has one %s, for "3 faces" or the like.
func (r *Report) WarnOf(count int, noun, text string, darts ...gmap.Dart) {
	if count > 0 {
		r.Warn(darts, text, Count(count, noun))
	}
}

// An Input is one file to read.
type Input struct {
	Report
	Name string // without its folder
	// Raw is the file. Data is the same without a byte-order mark, and in UTF-8
	// if it was in UTF-16.
	Raw, Data     []byte
	WeldTolerance float64
	// IsMesh is set by the readers that WeldTolerance applies to.
	IsMesh bool
	// LinearColors is how the material libraries of OBJ are read.
	LinearColors bool
	// Beside reads a file that this one refers to.
	Beside func(name string) ([]byte, error)
	// OnSection takes the optional sections of a .brin file. It may be nil.
	OnSection func(Section) error
	Context   context.Context
}

// A Section is named text that a .brin file carries beside its map.
type Section struct {
	Name  string
	Lines []string
}

// Scan is [NewScanner] for a scanner that gives up when reading is cancelled.
func (in *Input) Scan(data []byte, comments string) *Scanner {
	s := NewScanner(data, comments)
	s.ctx = in.Context
	return s
}

// Build is gmap.Build that gives up if the edit is refused or reading is cancelled.
func (in *Input) Build(dimension int, edit func(tx *gmap.Tx)) *gmap.Map {
	m := gmap.New(dimension)
	_, err := m.Edit(in.Context, func(tx *gmap.Tx) error {
		edit(tx)
		return nil
	})
	Check(err)
	return m
}

// An Output is one file to write. Errors of the device show when it is flushed.
type Output struct {
	Report
	Name string // without its folder; empty for a stream
	Text bool   // where the format has a binary form too
	// LinearColors is how the material library of OBJ is written.
	LinearColors bool
	// FacesOnce takes sewn volumes for surfaces that were cut along each other.
	FacesOnce bool
	// NewWedges orders the corners of wedges as VTK 9.7 does.
	NewWedges bool
	// Beside reads a file in the same folder. It is nil for a stream.
	Beside func(name string) ([]byte, error)
	// Companions are saved in that folder once the file itself has been written.
	Companions []Companion
	Sections   []Section
	Buffer     *bufio.Writer
}

// A Companion is a second file that goes with an [Output].
type Companion struct {
	Name string
	Data []byte
}

// Printf writes formatted text.
func (out *Output) Printf(format string, args ...any) {
	_, _ = fmt.Fprintf(out.Buffer, format, args...)
}

// Print writes text.
func (out *Output) Print(text string) { _, _ = out.Buffer.WriteString(text) }

// Bytes writes binary data.
func (out *Output) Bytes(data []byte) { _, _ = out.Buffer.Write(data) }

// Int writes a prefix and a number, several times faster than Printf.
func (out *Output) Int(prefix string, n int) {
	out.Bytes(strconv.AppendInt(append(out.Buffer.AvailableBuffer(), prefix...), int64(n), 10))
}

// Point writes a prefix and "x y z", with the fewest digits that read back exactly.
func (out *Output) Point(prefix string, p r3.Vec) {
	text := out.Buffer.AvailableBuffer()
	for _, x := range [...]float64{p.X, p.Y, p.Z} {
		text = strconv.AppendFloat(append(text, prefix...), x, 'g', -1, 64)
		prefix = " "
	}
	out.Bytes(text)
}

type failure struct{ err error }

// Check gives up with err, unless it is nil.
func Check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Fail gives up reading or writing.
func Fail(format string, args ...any) { Check(fmt.Errorf(format, args...)) }

// FailAt gives up reading, and blames a line.
func FailAt(line int, format string, args ...any) {
	Fail("line %d: %s", line, fmt.Sprintf(format, args...))
}

// Catch runs work and returns what it gave up with.
func Catch(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}

// Count returns "1 vertex", "2 vertices" and the like.
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	case strings.HasSuffix(noun, "y"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Quote shows a value from a file in a message, cut short if it is long.
func Quote[T string | []byte](value T) string {
	const longest = 40
	if len(value) > longest {
		return strconv.Quote(strings.ToValidUTF8(string(value[:longest]), "")) + "…"
	}
	return strconv.Quote(string(value))
}
