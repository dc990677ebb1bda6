package layout

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

const (
	// An edge is split above the first share of its spacing, and merged below the second.
	longEdge, shortEdge = 1.4, 0.62
	// fairQuality is that of a cell which a merge may leave, even if it was better.
	fairQuality = 0.3
	// pressure keeps the cells open against the pull of the springs.
	pressure = 0.25
	// fanPressure spreads the edges around a vertex of the map.
	fanPressure = 1.0
)

// A tension says how much harder than the other edges the sides of darts pull.
type tension struct{ mapEdge, spoke float64 }

// settle evens the cells out to a spacing, as Botsch and Kobbelt do ("A remeshing approach
// to multiresolution modeling", 2004). The sides of the darts pull themselves straight meanwhile.
func (s *skin) settle(ctx context.Context, spacing float64, pull tension, rounds int) {
	const sweeps = 4 // in each round
	s.spacing = spacing
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		s.remesh()
		for range sweeps {
			for v := range s.vertices {
				if len(s.vertices[v].fan) > 0 && !s.vertices[v].isOnRim {
					s.slide(int32(v), pull)
				}
			}
		}
	}
}

// remesh splits the long edges, merges the ends of the short ones, and flips the others
// where that makes better cells.
func (s *skin) remesh() {
	for a, b := range s.innerEdges {
		switch stretch := s.stretch(a, b); {
		case stretch > longEdge:
			if !s.flip(a, b) && s.isLongest(a, b) {
				middle, _ := s.body.project(s.body.clearOfRims(geom.Lerp(s.vertices[a].at, s.vertices[b].at, 0.5)))
				s.split(a, b, middle)
			}
		case stretch < shortEdge && s.canMerge(a, b):
			s.merge(a, b)
		case stretch < shortEdge && s.canMerge(b, a):
			s.merge(b, a)
		default:
			s.flip(a, b)
		}
	}
	s.cells = slices.DeleteFunc(s.cells, func(cell skinCell) bool { return cell.dart == gmap.NoDart })
	for v := range s.vertices {
		s.vertices[v].fan = s.vertices[v].fan[:0]
	}
	cells := s.cells
	s.cells = s.cells[:0]
	for _, cell := range cells {
		s.add(cell)
	}
}

// isLongest reports whether an edge is the longest of one of its cells. Splitting only
// those comes to an end.
func (s *skin) isLongest(a, b int32) bool {
	_, left := s.leftOf(a, b)
	_, right := s.leftOf(b, a)
	return s.length(a, b) >= min(max(s.length(a, left), s.length(b, left)), max(s.length(a, right), s.length(b, right)))
}

// stretch is the length of an edge over the spacing there.
func (s *skin) stretch(a, b int32) float64 {
	p, q := s.vertices[a].at, s.vertices[b].at
	return geom.Distance(p, q) / s.body.detail(geom.Lerp(p, q, 0.5), s.spacing)
}

// flip joins the other two corners of the cells at an edge, if the worse of them gains by it.
func (s *skin) flip(a, b int32) bool {
	if s.sidesOf(a, b) != 0 {
		return false
	}
	left, c := s.leftOf(a, b)
	right, d := s.leftOf(b, a)
	if s.sidesOf(c, d) != 0 || s.vertices[c].isOnRim && s.vertices[d].isOnRim {
		return false
	}
	const goodQuality = 0.75 // which no flip improves on
	before := min(s.quality(a, b, c), s.quality(b, a, d))
	if before > goodQuality || min(s.quality(a, d, c), s.quality(b, c, d)) <= before || c == d || s.areJoined(c, d) {
		return false
	}
	s.replace(left, b, d)
	s.replace(right, a, c)
	return true
}

// canMerge reports whether v can go into its neighbour, and leave the darts their sides and
// the mesh its topology and fair cells.
func (s *skin) canMerge(v, into int32) bool {
	gone, kept := &s.vertices[v], &s.vertices[into]
	if gone.isOnRim || gone.sides&^kept.sides != 0 {
		return false
	}
	_, left := s.leftOf(v, into)
	_, right := s.leftOf(into, v)
	before, after := fairQuality, 1.0
	for _, cell := range gone.fan {
		next, last := s.from(v, cell)
		before = min(before, s.quality(v, next, last))
		if next == into || last == into {
			continue
		}
		after = min(after, s.quality(into, next, last))
		if next == left || next == right {
			continue
		}
		isChord := s.sidesOf(into, next)&^gone.sides != 0 || kept.isOnRim && s.vertices[next].isOnRim
		if isChord || s.stretch(into, next) > longEdge || s.areJoined(next, into) {
			return false
		}
	}
	return after >= before
}

// slide moves a vertex over the body by one step of Newton's method. Its edges are
// springs, and each of its cells pushes back as a gas does: the more, the smaller it is.
func (s *skin) slide(v int32, pull tension) {
	vertex := &s.vertices[v]
	east, north := geom.Basis(vertex.normal)
	type wedge struct {
		next, last r2.Vec
		pressure   float64
	}
	var force r2.Vec
	wedges, stiffness, squares := make([]wedge, 0, 16), 0.0, 0.0
	for _, cell := range vertex.fan {
		next, last := s.from(v, cell)
		p, q := r3.Sub(s.vertices[next].at, vertex.at), r3.Sub(s.vertices[last].at, vertex.at)
		w := wedge{r2.Vec{X: r3.Dot(p, east), Y: r3.Dot(p, north)}, r2.Vec{X: r3.Dot(q, east), Y: r3.Dot(q, north)}, pressure}
		if s.vertices[next].sides == atMapVertex || s.vertices[last].sides == atMapVertex {
			w.pressure = fanPressure
		}
		spring := 1.0
		if sides := s.sidesOf(v, next); sides == onMapEdge {
			spring = pull.mapEdge
		} else if sides != 0 {
			spring = pull.spoke
		}
		wedges, force = append(wedges, w), r2.Add(force, r2.Scale(spring, w.next))
		stiffness, squares = stiffness+spring, squares+r3.Norm2(p)
	}
	if vertex.sides == atMapVertex {
		force = r2.Add(force, r2.Scale(s.lift*s.spacing*stiffness, r2.Vec{X: r3.Dot(s.front, east), Y: r3.Dot(s.front, north)}))
	}
	scale := squares/float64(len(wedges)) + minSquaredDistance
	// Below this area the push grows evenly, so that it also unfolds a cell that faces inwards.
	thin := 0.01 * scale
	xx, xy, yy := stiffness, 0.0, stiffness
	for _, w := range wedges {
		area, growth := r2.Cross(w.next, w.last), r2.Vec{X: w.next.Y - w.last.Y, Y: w.last.X - w.next.X}
		firmness := w.pressure * scale / (max(area, thin) * max(area, thin))
		force = r2.Add(force, r2.Scale(firmness*(2*max(area, thin)-area), growth))
		xx, xy, yy = xx+firmness*growth.X*growth.X, xy+firmness*growth.X*growth.Y, yy+firmness*growth.Y*growth.Y
	}
	const overshoot = 1.5 // going past the goal lets a whole line move sooner
	step := r2.Scale(overshoot/(xx*yy-xy*xy), r2.Vec{X: yy*force.X - xy*force.Y, Y: xx*force.Y - xy*force.X})
	// No cell loses more than half of its area at once.
	share := min(1, s.spacing/2/r2.Norm(step))
	for _, w := range wedges {
		if area, loss := r2.Cross(w.next, w.last), r2.Cross(step, r2.Sub(w.last, w.next)); area > thin/2 && 2*share*loss > area {
			share = area / (2 * loss)
		}
	}
	moved := r3.Add(vertex.at, r3.Add(r3.Scale(share*step.X, east), r3.Scale(share*step.Y, north)))
	vertex.at, vertex.normal = s.body.project(s.body.clearOfRims(moved))
}
