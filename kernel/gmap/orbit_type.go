package gmap

import (
	"iter"
	"math/bits"
	"strconv"
	"strings"
)

// An OrbitType is a set of involutions ⟨αi, …, αj⟩. Those above a map's
// dimension have no effect on it, so one value serves every dimension.
type OrbitType uint16

// The orbit types that have a name.
const (
	Component OrbitType = 1<<(MaxDimension+1) - 1
	Vertex              = Component &^ (1 << 0)
	Edge                = Component &^ (1 << 1)
	Face                = Component &^ (1 << 2)
	Volume              = Component &^ (1 << 3)

	// Loop is ⟨α0, α1⟩: a face as seen from one volume.
	Loop OrbitType = 0b011
	// Surface is ⟨α0, α1, α2⟩: faces sewn along their edges.
	Surface OrbitType = 0b111
)

// Alphas returns the orbit type of the listed involutions.
func Alphas(indices ...int) OrbitType {
	var o OrbitType
	for _, i := range indices {
		o = o.With(i)
	}
	return o
}

// Has reports whether αi belongs to the type.
func (o OrbitType) Has(i int) bool { return i >= 0 && o&(1<<i) != 0 }

// With adds αi. An index below zero adds nothing.
func (o OrbitType) With(i int) OrbitType {
	if i < 0 {
		return o
	}
	return o | 1<<i
}

// Without takes αi out. An index below zero takes nothing out.
func (o OrbitType) Without(i int) OrbitType {
	if i < 0 {
		return o
	}
	return o &^ (1 << i)
}

// UpTo keeps α0…αn.
func (o OrbitType) UpTo(n int) OrbitType { return o & (1<<max(n+1, 0) - 1) }

// Indices yields the i of each αi in rising order.
func (o OrbitType) Indices() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := uint16(o); rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros16(rest)) {
				return
			}
		}
	}
}

// String writes the type as "⟨α0, α1⟩".
func (o OrbitType) String() string {
	var names []string
	for i := range o.Indices() {
		names = append(names, "α"+strconv.Itoa(i))
	}
	return "⟨" + strings.Join(names, ", ") + "⟩"
}
