package compartment

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/geom"
)

// RegionAt returns the region around a point: the one whose walls wind around it.
func (w *Walls) RegionAt(p r3.Vec) arrange.Region {
	angles := make([]float64, len(w.cut.Volumes))
	for k, piece := range w.cut.Pieces {
		if piece.Front != piece.Back {
			corners := w.triangle(k)
			angle := geom.SolidAngle(p, corners[:])
			angles[piece.Back] += angle
			angles[piece.Front] -= angle
		}
	}
	for region, angle := range angles {
		if angle > 2*math.Pi {
			return arrange.Region(region)
		}
	}
	return arrange.Outside
}

// Astride returns a point on either side of a face of the input, each with room
// around it. Of a face that dangles in part it takes that part, and within a compartment
// if it can. It reports false if the face has no area.
func (w *Walls) Astride(face int) (points [2]r3.Vec, ok bool) {
	var centre, normal r3.Vec
	var sources []arrange.Source
	best := 0
	for piece, p := range w.cut.Pieces {
		rank := 0
		if p.Front == p.Back {
			rank = 1 + min(1, int(p.Front))
		}
		sources = w.cut.Sources(sources[:0], piece)
		for _, source := range sources {
			if source.Face != face {
				continue
			}
			corners := w.triangle(piece)
			if area := geom.VectorArea(corners[:]); rank > best || rank == best && geom.Length(area) > geom.Length(normal) {
				best, centre, normal = rank, geom.Mean(corners[:]), area
			}
		}
	}
	const (
		// nearest ends the search, as a share of the face's size, where another face all but touches it.
		nearest = 1e-9
		// A ball is empty if its clearance is this share of its radius, which allows for rounding.
		empty = 0.99
	)
	size := math.Sqrt(geom.Length(normal))
	for k, sign := range [...]float64{1, -1} {
		// While the ball that touches the face at its centre is empty, no wall is in between.
		for distance := size / 2; distance > size*nearest; distance /= 2 {
			points[k] = r3.Add(centre, r3.Scale(sign*distance, geom.Unit(normal)))
			if w.Clearance(points[k]) > empty*distance {
				break
			}
		}
	}
	return points, size > 0
}

// Clearance returns the distance from a point to the nearest face.
func (w *Walls) Clearance(p r3.Vec) float64 {
	least := math.Inf(1)
	for piece := range w.cut.Pieces {
		corners := w.triangle(piece)
		least = min(least, geom.DistanceToPolygon(p, corners[:]))
	}
	return least
}
