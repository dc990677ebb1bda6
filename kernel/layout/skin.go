package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A skin is a mesh on a [body], on which the triangles of the darts are drawn. Its
// cells are split, merged and moved until they are small and even on the body, however
// much the darts are stretched there.
//
// Two vertices on the same side of a dart are joined only along that side. So the sides
// of its ends tell what an edge is, and no cell is flat in the triangle of its dart.
type skin struct {
	body     *body
	vertices []skinVertex
	cells    []skinCell
	spacing  float64 // the length that edges should have, away from the rims
	// The vertices of the map are drawn to where the body faces the front, by a share of the spacing.
	front r3.Vec
	lift  float64
}

type skinVertex struct {
	at, normal r3.Vec
	fan        []int32 // its cells; none if it is gone
	sides      sideSet
	// origin is the same for the vertices that a cut has parted, and none off the cuts.
	origin int32
	// isOnRim is for the rim of a hole or a cross-cap, which stays as it is.
	isOnRim bool
}

type skinCell struct {
	corners [3]int32  // anticlockwise from outside
	dart    gmap.Dart // NoDart if it is gone
	disc    float64   // the sign of y on the side of the chain where it was laid
}

// A sideSet has bit i set for a point on the side of a dart that αi crosses.
type sideSet uint8

const (
	onMapEdge   sideSet = 1 << 2
	atMapVertex sideSet = 1<<1 | 1<<2
)

func (s sideSet) isCorner() bool { return s&(s-1) != 0 }

// from returns the other two corners of a cell, in its order after v.
func (s *skin) from(v, cell int32) (next, last int32) {
	switch c := &s.cells[cell].corners; v {
	case c[0]:
		return c[1], c[2]
	case c[1]:
		return c[2], c[0]
	default:
		return c[0], c[1]
	}
}

// leftOf returns the cell that has the edge from a to b, and its third corner; or none.
func (s *skin) leftOf(a, b int32) (cell, apex int32) {
	for _, cell := range s.vertices[a].fan {
		if next, last := s.from(a, cell); next == b {
			return cell, last
		}
	}
	return none, none
}

func (s *skin) areJoined(a, b int32) bool {
	return slices.ContainsFunc(s.vertices[a].fan, func(cell int32) bool {
		next, last := s.from(a, cell)
		return next == b || last == b
	})
}

// sidesOf returns the side that two vertices share.
func (s *skin) sidesOf(a, b int32) sideSet { return s.vertices[a].sides & s.vertices[b].sides }

func (s *skin) length(a, b int32) float64 { return geom.Distance(s.vertices[a].at, s.vertices[b].at) }

// innerEdges yields each edge between two cells. The mesh may change meanwhile, and
// then some edges are missed.
func (s *skin) innerEdges(yield func(a, b int32) bool) {
	for cell := range len(s.cells) {
		for k := 0; k < 3 && s.cells[cell].dart != gmap.NoDart; k++ {
			a, b := s.cells[cell].corners[k], s.cells[cell].corners[(k+1)%3]
			if a < b && !s.isRim(a, b) && !yield(a, b) {
				return
			}
		}
	}
}

// isRim takes an edge of a cell.
func (s *skin) isRim(a, b int32) bool {
	if !s.vertices[a].isOnRim || !s.vertices[b].isOnRim {
		return false
	}
	other, _ := s.leftOf(b, a)
	return other == none
}

func (s *skin) add(cell skinCell) {
	for _, v := range cell.corners {
		s.vertices[v].fan = append(s.vertices[v].fan, int32(len(s.cells)))
	}
	s.cells = append(s.cells, cell)
}

func (s *skin) leaveFan(v, cell int32) {
	fan := s.vertices[v].fan
	fan[slices.Index(fan, cell)] = fan[len(fan)-1]
	s.vertices[v].fan = fan[:len(fan)-1]
}

// replace puts one vertex in the place of another, in a cell.
func (s *skin) replace(cell, old, v int32) {
	corners := &s.cells[cell].corners
	corners[slices.Index(corners[:], old)] = v
	s.leaveFan(old, cell)
	s.vertices[v].fan = append(s.vertices[v].fan, cell)
}

// split puts a vertex into an edge, and returns it.
func (s *skin) split(a, b int32, at r3.Vec) int32 {
	middle := int32(len(s.vertices))
	s.vertices = append(s.vertices, skinVertex{at: at, normal: s.body.normal(at), sides: s.sidesOf(a, b), origin: none})
	for _, ends := range [2][2]int32{{a, b}, {b, a}} {
		if cell, apex := s.leftOf(ends[0], ends[1]); cell != none {
			half := s.cells[cell]
			half.corners = [3]int32{middle, ends[1], apex}
			s.replace(cell, ends[1], middle)
			s.add(half)
		}
	}
	return middle
}

// merge gives the cells of v to another vertex, and drops those that had both.
func (s *skin) merge(v, into int32) {
	for len(s.vertices[v].fan) > 0 {
		cell := s.vertices[v].fan[0]
		if corners := s.cells[cell].corners; slices.Contains(corners[:], into) {
			for _, corner := range corners {
				s.leaveFan(corner, cell)
			}
			s.cells[cell].dart = gmap.NoDart
		} else {
			s.replace(cell, v, into)
		}
	}
}

// quality is 1 for an equilateral cell, 0 for a flat one, and negative for one that faces inwards.
func (s *skin) quality(a, b, c int32) float64 {
	p, q, r := &s.vertices[a], &s.vertices[b], &s.vertices[c]
	u, v := r3.Sub(q.at, p.at), r3.Sub(r.at, p.at)
	outward := r3.Add(p.normal, r3.Add(q.normal, r.normal))
	return 2 / math.Sqrt(3) * r3.Dot(r3.Cross(u, v), outward) / (r3.Norm2(u) + r3.Norm2(v) + r3.Norm2(r3.Sub(u, v)) + minSquaredDistance)
}

// faceOutwards turns all cells over, if they face inwards on the whole by some measure.
func (s *skin) faceOutwards(outwards func(skinCell) float64) {
	sum := 0.0
	for _, cell := range s.cells {
		sum += outwards(cell)
	}
	if sum < 0 {
		for k := range s.cells {
			slices.Reverse(s.cells[k].corners[:])
		}
	}
}

// hasFold reports whether cells face inwards. Many edges may have to share a short piece of a
// rim, so beside one it forgives specks that are too small to see.
func (s *skin) hasFold() bool {
	const speck = 1e-3 // of area
	folded := 0.0
	for _, cell := range s.cells {
		if a, b, c := cell.corners[0], cell.corners[1], cell.corners[2]; !(s.quality(a, b, c) > 0) {
			folded += geom.Length(geom.VectorArea([]r3.Vec{s.vertices[a].at, s.vertices[b].at, s.vertices[c].at}))
		}
	}
	return !(folded == 0 || s.body.hasRims && folded < speck)
}

// sideLength adds up the sides of all darts.
func (s *skin) sideLength() (sum float64) {
	for a, b := range s.innerEdges {
		if s.sidesOf(a, b) != 0 {
			sum += s.length(a, b)
		}
	}
	return sum
}
