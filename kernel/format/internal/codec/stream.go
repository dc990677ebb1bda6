package codec

import (
	"encoding/binary"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// A Scalar is a type of number in binary data.
type Scalar int

// The scalars. The zero value is none.
const (
	Int8 Scalar = iota + 1
	Uint8
	Int16
	Uint16
	Int32
	Uint32
	Int64
	Float32
	Float64
)

// Size returns the number of bytes.
func (t Scalar) Size() int { return [...]int{0, 1, 1, 2, 2, 4, 4, 8, 4, 8}[t] }

// A Stream reads the numbers of a format that has a text and a binary form.
type Stream struct {
	*Scanner
	Order binary.ByteOrder // nil for text
}

// Number reads a finite number.
func (s Stream) Number(t Scalar) float64 {
	if s.Order == nil {
		return s.Float()
	}
	x := t.Decode(s.Take(t.Size()), s.Order)
	if !isFinite(x) {
		s.Fail("expected a finite number, found %g", x)
	}
	return x
}

// Decode returns the number at the start of data, finite or not.
func (t Scalar) Decode(data []byte, order binary.ByteOrder) float64 {
	switch t {
	case Int8:
		return float64(int8(data[0]))
	case Uint8:
		return float64(data[0])
	case Int16:
		return float64(int16(order.Uint16(data)))
	case Uint16:
		return float64(order.Uint16(data))
	case Int32:
		return float64(int32(order.Uint32(data)))
	case Uint32:
		return float64(order.Uint32(data))
	case Int64:
		return float64(int64(order.Uint64(data)))
	case Float32:
		return float64(math.Float32frombits(order.Uint32(data)))
	}
	return math.Float64frombits(order.Uint64(data))
}

// maxExactInteger is the number up to which a float64 holds every whole number.
const maxExactInteger = 1 << 53

// Whole reads a whole number.
func (s Stream) Whole(t Scalar) int {
	x := s.Number(t)
	if x != math.Trunc(x) || math.Abs(x) > maxExactInteger {
		s.Fail("expected a whole number, found %g", x)
	}
	return int(x)
}

// Length reads how many things follow, each of one byte or more.
func (s Stream) Length(t Scalar, noun string) int { return s.Fitting(s.Whole(t), noun, 1) }

// Vector reads three coordinates.
func (s Stream) Vector(t Scalar) r3.Vec {
	return r3.Vec{X: s.Number(t), Y: s.Number(t), Z: s.Number(t)}
}

// Skip passes over numbers, finite or not.
func (s Stream) Skip(t Scalar, count int) {
	if s.Order != nil {
		s.Take(s.Fitting(count, "number", t.Size()) * t.Size())
		return
	}
	for range count {
		if len(s.Word()) == 0 {
			s.Unexpected(nil, "a number")
		}
	}
}

// Fail gives up, and blames the last number.
func (s Stream) Fail(format string, args ...any) {
	if s.Order == nil {
		s.Scanner.Fail(format, args...)
	}
	Fail("before byte %d: %s", s.at, fmt.Sprintf(format, args...))
}
