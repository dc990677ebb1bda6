package codec

import (
	"bytes"
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// A Scanner cuts text into words without allocating. It keeps no line count,
// which only a message needs.
type Scanner struct {
	// Flowing lets a value stand on a later line than the one before it.
	Flowing bool

	data  []byte
	at    int
	word  int // where the last word began
	class [256]class

	ctx      context.Context // may be nil
	nextPoll int

	notFinite int // channels of colours
}

type class uint8

const (
	letter class = iota
	blank
	newline
	comment
)

// NewScanner returns a scanner at the start of data. Each byte of comments
// begins a comment that runs to the end of its line.
func NewScanner(data []byte, comments string) *Scanner {
	s := &Scanner{data: data}
	for _, c := range []byte(" \t\r\v\f\x00\x1a") {
		s.class[c] = blank
	}
	for _, c := range []byte(comments) {
		s.class[c] = comment
	}
	s.class['\n'] = newline
	if bytes.IndexByte(data, '\n') < 0 {
		s.class['\r'] = newline
	}
	return s
}

// More reports whether the line has another word.
func (s *Scanner) More() bool {
	for ; s.at < len(s.data); s.at++ {
		if class := s.class[s.data[s.at]]; class != blank {
			return class == letter
		}
	}
	return false
}

// Seek moves to the next word, on whatever line, and reports whether there is one.
func (s *Scanner) Seek() bool {
	for !s.More() {
		if s.at == len(s.data) {
			return false
		}
		s.RestOfLine()
	}
	return true
}

// Phrase is [Scanner.RestOfLine], but a later [Scanner.Fail] blames this line.
func (s *Scanner) Phrase() []byte {
	s.word = s.at
	return s.RestOfLine()
}

// RestOfLine returns what is left of the line, trimmed but with its comment,
// and moves to the start of the next.
func (s *Scanner) RestOfLine() []byte {
	start := s.at
	for s.at < len(s.data) && s.class[s.data[s.at]] != newline {
		s.at++
	}
	rest := s.data[start:s.at]
	s.at = min(s.at+1, len(s.data))
	s.poll()
	return bytes.TrimSpace(rest)
}

// pollBytes is how much is read between two looks at the context.
const pollBytes = 1 << 20

// poll gives up if reading is cancelled.
func (s *Scanner) poll() {
	if s.at >= s.nextPoll && s.ctx != nil {
		s.nextPoll = s.at + pollBytes
		Check(s.ctx.Err())
	}
}

// EndLine moves to the next line, and fails if this one has more words.
func (s *Scanner) EndLine() {
	if s.More() {
		s.Fail("expected the end of the line, found %s", Quote(s.Word()))
	}
	s.RestOfLine()
}

// Word returns the next word, which is empty if there is none.
func (s *Scanner) Word() []byte {
	if !s.More() && (!s.Flowing || !s.Seek()) {
		return nil
	}
	data, end := s.data, s.at
	for end < len(data) && s.class[data[end]] == letter {
		end++
	}
	s.word, s.at = s.at, end
	return data[s.word:end]
}

// Accept passes over the next word if it is the keyword, in either case.
func (s *Scanner) Accept(keyword string) bool {
	at, word := s.at, s.word
	if bytes.EqualFold(s.Word(), []byte(keyword)) {
		return true
	}
	s.at, s.word = at, word
	return false
}

// Expect fails unless the keywords come next.
func (s *Scanner) Expect(keywords ...string) {
	for _, keyword := range keywords {
		if !s.Accept(keyword) {
			s.Unexpected(s.Word(), Quote(keyword))
		}
	}
}

// Unexpected fails because the last word is not what was wanted.
func (s *Scanner) Unexpected(word []byte, wanted string) {
	switch {
	case len(word) > 0:
		s.Fail("expected %s, found %s", wanted, Quote(word))
	case s.Seek():
		s.Fail("expected %s, but the line ends", wanted)
	default:
		s.Fail("expected %s, but the file ends: it may be cut off", wanted)
	}
}

// Int reads a whole number.
func (s *Scanner) Int() int {
	word := s.Word()
	n, ok := ParseInt(word)
	if !ok {
		s.Unexpected(word, "a whole number")
	}
	return n
}

// IntIn reads a whole number from low to high.
func (s *Scanner) IntIn(what string, low, high int) int {
	n := s.Int()
	if n < low || n > high {
		s.Fail("%s is %d, but must be from %d to %d", what, n, low, high)
	}
	return n
}

// Count reads how many things follow, each of at least size bytes.
func (s *Scanner) Count(noun string, size int) int { return s.Fitting(s.Int(), noun, size) }

// Fitting returns count, and fails if the rest of the file is too short for that
// many things of at least size bytes. This keeps a false count from making a
// reader allocate far more memory than the file has bytes.
func (s *Scanner) Fitting(count int, noun string, size int) int {
	if left := len(s.data) - s.at; count < 0 || count > min((left+1)/size, math.MaxInt32) {
		s.Fail("the file announces %s, which the %s left cannot hold: it may be cut off", Count(count, noun), Count(left, "byte"))
	}
	return count
}

// Float reads a finite number.
func (s *Scanner) Float() float64 {
	word := s.Word()
	x, ok := ParseFloat(word)
	if !ok {
		s.Unexpected(word, "a finite number")
	}
	return x
}

// Point reads three coordinates.
func (s *Scanner) Point() r3.Vec { return r3.Vec{X: s.Float(), Y: s.Float(), Z: s.Float()} }

// Floats appends the numbers that are left on the line.
func (s *Scanner) Floats(numbers []float64) []float64 {
	for s.More() {
		numbers = append(numbers, s.Float())
	}
	return numbers
}

// Rest returns what has not been read.
func (s *Scanner) Rest() []byte { return s.data[s.at:] }

// Take reads size bytes of binary data.
func (s *Scanner) Take(size int) []byte {
	if size > len(s.data)-s.at {
		Fail("the binary data ends too early, after %s: the file may be cut off", Count(len(s.data), "byte"))
	}
	s.at += size
	s.poll()
	return s.data[s.at-size : s.at]
}

// A Place is where a word stands, for a fault that only shows later.
type Place int

// Place returns the place of the last word.
func (s *Scanner) Place() Place { return Place(s.word) }

// Line returns the number of the line that a place is in.
func (s *Scanner) Line(place Place) int {
	line := 1
	for _, c := range s.data[:place] {
		if s.class[c] == newline {
			line++
		}
	}
	return line
}

// Fail gives up, and blames the line of the last word.
func (s *Scanner) Fail(format string, args ...any) { FailAt(s.Line(s.Place()), format, args...) }
