package sound

// This file spares most pairs of faces their test. Its plain form is to test them all.
//
// Seen along an axis, take some faces that are convex and show their fronts. The number of
// them that cover a point is how often their outline winds around it. So if the outline
// winds at most once around any point, no two overlap in that view, and none can cross
// another in space. Such faces are a sheet. A smooth surface falls into a few.

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/parallel"
)

const (
	// leastSheet is the number of faces below which their pairs cost less than their outline.
	leastSheet = 16
	// leastFacing is the cosine of the steepest slope in a sheet. Steep slopes make for large
	// sheets, which more often hide a part of themselves.
	leastFacing = 0.45
	// sheetClearance is how many touches wide a face in a sheet must look at each corner.
	// Faces that do not meet are then too far apart for any tolerance to join them.
	sheetClearance = 64
	// sheetHalvings bounds how often a sheet that hides a part of itself is cut in two.
	sheetHalvings = 4
)

// A view looks at the origin from along an axis: twice the number of the axis, and one more
// from its negative end.
type view uint8

func (v view) axis() int { return int(v / 2) }

// flatten keeps what runs anticlockwise in the view running so, and rounds nothing.
func (v view) flatten(p r3.Vec) r2.Vec {
	at := coordinates(p)
	x, y := at[(v.axis()+1)%3], at[(v.axis()+2)%3]
	if v%2 == 1 {
		x, y = y, x
	}
	return r2.Vec{X: x, Y: y}
}

// An aspect tells in which views a face can be part of a sheet.
type aspect struct {
	views uint8 // a bit for each
	best  view
}

// aspectOf takes a convex polygon with its vector area, and the least doubled area that
// three of its corners must show.
func aspectOf(polygon []r3.Vec, area r3.Vec, least float64) (a aspect) {
	// Turning a vector into the octant of the area makes every good turn positive.
	octant := r3.Vec{X: math.Copysign(1, area.X), Y: math.Copysign(1, area.Y), Z: math.Copysign(1, area.Z)}
	narrowest := r3.Vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}
	include := func(turn r3.Vec) {
		narrowest = r3.Vec{X: min(narrowest.X, octant.X*turn.X), Y: min(narrowest.Y, octant.Y*turn.Y), Z: min(narrowest.Z, octant.Z*turn.Z)}
	}
	n := len(polygon)
	from, before := polygon[n-1], r3.Sub(polygon[n-1], polygon[n-2])
	for _, to := range polygon {
		along := r3.Sub(to, from)
		include(r3.Cross(before, along))
		from, before = to, along
	}
	// From five corners on, turning left at each can go round twice.
	for k := 3; k < n && n > 4; k++ {
		spoke := r3.Sub(polygon[k], polygon[0])
		include(r3.Cross(r3.Sub(polygon[1], polygon[0]), spoke))
		include(r3.Cross(r3.Sub(polygon[k-1], polygon[0]), spoke))
	}
	widths, limit, largest := coordinates(narrowest), leastFacing*leastFacing*r3.Norm2(area), 0.0
	for axis, shown := range coordinates(area) {
		if squared := shown * shown; squared > limit && widths[axis] > least {
			v := view(2*axis) + view(math.Float64bits(shown)>>63)
			if a.views |= 1 << v; squared > largest {
				a.best, largest = v, squared
			}
		}
	}
	return a
}

// sheets tells which faces of a surface are proven to be apart.
type sheets struct {
	of []int32 // for each face the number of its sheet, or 0
	// onRim is true of a face with an edge on the outline. An outline may come as near to
	// itself as it likes, and there the tolerance decides.
	onRim []bool
}

func (s *sheets) keepApart(a, b int32) bool {
	return s.of != nil && s.of[a] != 0 && s.of[a] == s.of[b] && (!s.onRim[a] || !s.onRim[b])
}

// innerOf returns the sheet that a face lies well within, or 0.
func (s *sheets) innerOf(face int32) int32 {
	if s.onRim[face] {
		return 0
	}
	return s.of[face]
}

// A candidate is some faces that may be a sheet.
type candidate struct {
	view  view
	faces []int32
}

// findSheets needs the aspects of the faces.
func (s *surface) findSheets(ctx context.Context) sheets {
	found := sheets{bulk.Make[int32](len(s.faces)), make([]bool, len(s.faces))}
	candidates, last := s.growCandidates(), int32(0)
	for halvings := 0; len(candidates) > 0 && halvings <= sheetHalvings; halvings++ {
		for _, c := range candidates {
			last++
			found.assign(c.faces, last)
		}
		isSheet, _ := parallel.Chunks(ctx, len(candidates), 1, func(o *outline, k, _ int) bool {
			s.trace(o, candidates[k], &found)
			return o.windsOnce()
		})
		var halves []candidate
		for k, c := range candidates {
			if !isSheet[k] {
				found.assign(c.faces, 0)
				halves = s.appendHalves(halves, c)
			}
		}
		candidates = halves
	}
	return found
}

func (s *sheets) assign(faces []int32, sheet int32) {
	for _, face := range faces {
		s.of[face] = sheet
	}
}

// growCandidates spreads from face to face, as far as the best view of the first allows.
func (s *surface) growCandidates() (candidates []candidate) {
	open := make([]uint8, len(s.faces)) // the views of the faces that are not taken
	for k, a := range s.aspects {
		open[k] = a.views
	}
	taken := bulk.Room[int32](len(s.faces))
	for seed := range open {
		if open[seed] == 0 {
			continue
		}
		first, v := len(taken), s.aspects[seed].best
		taken, open[seed] = append(taken, int32(seed)), 0
		for next := first; next < len(taken); next++ {
			for _, beyond := range s.neighbours(taken[next]) {
				if beyond != noFace && open[beyond]>>v&1 == 1 {
					taken, open[beyond] = append(taken, beyond), 0
				}
			}
		}
		if len(taken)-first >= leastSheet {
			candidates = append(candidates, candidate{v, taken[first:]})
		}
	}
	return candidates
}

// trace makes o the outline of a candidate, and marks the faces on it.
func (s *surface) trace(o *outline, c candidate, found *sheets) {
	o.ends = o.ends[:0]
	own := found.of[c.faces[0]]
	for _, face := range c.faces {
		for k, beyond := range s.neighbours(face) {
			if beyond == noFace || found.of[beyond] != own {
				polygon := s.polygon(&s.faces[face])
				o.add(c.view.flatten(polygon[k]), c.view.flatten(polygon[(k+1)%len(polygon)]))
				found.onRim[face] = true
			}
		}
	}
}

// appendHalves parts the near faces from the far ones, since those are what they can hide.
func (s *surface) appendHalves(halves []candidate, c candidate) []candidate {
	depth := func(face int32) float64 { return geom.Coordinate(s.points[s.faces[face].from], c.view.axis()) }
	middle, below := 0.0, 0
	for _, face := range c.faces {
		middle += depth(face) / float64(len(c.faces))
	}
	for k, face := range c.faces {
		if depth(face) < middle {
			c.faces[k], c.faces[below] = c.faces[below], face
			below++
		}
	}
	for _, half := range [...][]int32{c.faces[:below], c.faces[below:]} {
		if leastSheet <= len(half) && len(half) < len(c.faces) {
			halves = append(halves, candidate{c.view, half})
		}
	}
	return halves
}
