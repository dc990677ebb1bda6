package layout

import (
	"math"
	"math/cmplx"
)

const (
	// tolerance is the distance, in edge lengths, within which two points are one. It
	// is far above the rounding that builds up across a net, and far below clearance.
	tolerance = 1e-6
	// clearance is how near a corner may come to a side that it does not end.
	clearance = 0.08
	// reach is the distance between middles beyond which two sides cannot clash.
	reach = 1 + clearance
)

// A side runs anticlockwise around its polygon and has length 1.
type side struct {
	from, to complex128
	angle    float64 // of the polygon's corners
}

func (s side) middle() complex128 { return (s.from + s.to) * 0.5 }

// sides yields the sides of the whole polygon, even where the face is open.
func (f *face) sides(yield func(side) bool) {
	p := f.pose
	p.turn = math.Abs(p.turn)
	from := p.corner(0)
	for k := range f.degree {
		to := p.corner(k + 1)
		if !yield(side{from, to, math.Pi - p.turn}) {
			return
		}
		from = to
	}
}

func cross(a, b complex128) float64 { return real(a)*imag(b) - imag(a)*real(b) }
func dot(a, b complex128) float64   { return real(a)*real(b) + imag(a)*imag(b) }
func coincide(a, b complex128) bool { return dot(a-b, a-b) < tolerance*tolerance }

// grazes reports whether p is too near the side without being one of its ends.
func (s side) grazes(p complex128) bool {
	along := s.to - s.from
	gap := p - s.from - along*complex(min(1, max(0, dot(p-s.from, along))), 0)
	return dot(gap, gap) < clearance*clearance && !coincide(p, s.from) && !coincide(p, s.to)
}

func (s side) straddles(t side) bool {
	a, b := cross(t.to-t.from, s.from-t.from), cross(t.to-t.from, s.to-t.from)
	return min(a, b) < -tolerance && max(a, b) > tolerance
}

// clashes reports whether the polygons of two sides overlap, or nearly do, there.
func (s side) clashes(t side) bool {
	if coincide(s.from, t.from) {
		between := cmplx.Phase((t.to - t.from) * cmplx.Conj(s.to-s.from))
		return -t.angle+tolerance < between && between < s.angle-tolerance
	}
	return s.straddles(t) && t.straddles(s) || s.grazes(t.from) || t.grazes(s.from)
}

// A sideGrid finds the sides near a point. It holds sides rather than polygons
// because sides all have one size.
type sideGrid struct {
	latest map[[2]int32]int32 // of each square, as an index into sides counted from 1
	sides  []griddedSide
}

type griddedSide struct {
	side
	previous int32
}

func squareOf(p complex128) [2]int32 {
	return [2]int32{int32(math.Floor(real(p) / reach)), int32(math.Floor(imag(p) / reach))}
}

func (g *sideGrid) reset() {
	if g.latest == nil || len(g.sides) > 0 {
		g.latest, g.sides = make(map[[2]int32]int32), g.sides[:0]
	}
}

func (g *sideGrid) add(s side) {
	square := squareOf(s.middle())
	g.sides = append(g.sides, griddedSide{s, g.latest[square]})
	g.latest[square] = int32(len(g.sides))
}

// admits reports whether f overlaps nothing and shares no more sides than are sewn.
func (g *sideGrid) admits(f *face, sewn int) bool {
	for s := range f.sides {
		middle := s.middle()
		square := squareOf(middle)
		// Only sides in the 3×3 squares of the grid around it can clash with it.
		for around := range int32(9) {
			for k := g.latest[[2]int32{square[0] + around%3 - 1, square[1] + around/3 - 1}]; k > 0; k = g.sides[k-1].previous {
				t := g.sides[k-1].side
				if gap := t.middle() - middle; dot(gap, gap) > reach*reach {
					continue
				}
				if coincide(s.from, t.to) && coincide(s.to, t.from) {
					sewn--
				}
				if sewn < 0 || s.clashes(t) {
					return false
				}
			}
		}
	}
	return true
}
