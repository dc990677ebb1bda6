package extrude

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/skeleton"
	"brin/kernel/measure"
)

// A patch is some faces of a region that lie in one plane and have one material. An
// inset that outgrows its faces takes each patch as one polygon with holes. Its edges
// on the rim of the region move, and those that it shares with other patches stay.
type patch struct {
	// corners has all darts of its faces that are ahead, and border those that are
	// edges of the polygon, in the same order.
	corners, border []gmap.Dart
	polygon         skeleton.Polygon
	origin          r3.Vec
	u, v, normal    r3.Vec
	heights         []float64 // of each point above the plane, or nil if it is flat
}

// Two points of a patch are one within these shares of its size and of its coordinates.
// The first is far below any feature, and leaves room for a corner that moves a
// million times faster than its edges. The second is some hundreds of roundings.
const (
	sizeTolerance       = 1e-9
	coordinateTolerance = 1e-13
)

func toleranceIn(box geom.Box) float64 {
	return sizeTolerance*box.Diagonal() + coordinateTolerance*max(geom.LargestCoordinate(box.Min), geom.LargestCoordinate(box.Max))
}

// patchesOf divides one side of a piece.
func (r *region) patchesOf(m *gmap.Map, piece []gmap.Dart) (patches []*patch) {
	tolerance := toleranceIn(measure.Bounds(m, piece))
	owners := make(map[gmap.Dart]*patch)
	for seeds := []gmap.Dart{piece[0]}; len(seeds) > 0; seeds = seeds[1:] {
		seed := seeds[0]
		if owners[seed] != nil {
			continue
		}
		p := &patch{origin: m.Point(seed), normal: geom.Unit(geom.VectorArea(measure.Polygon(nil, m, seed)))}
		claim := func(face gmap.Dart) {
			for d := range m.Corners(face) {
				owners[d], p.corners = p, append(p.corners, d)
			}
		}
		claim(seed)
		for k := 0; k < len(p.corners); k++ { //nolint:intrange // claim appends to the corners
			beyond := m.Follow(p.corners[k], 0, 2)
			switch {
			case r.onRim(m, p.corners[k]) || owners[beyond] != nil:
			case m.Material(2, beyond) == m.Material(2, seed) && p.holds(measure.Polygon(nil, m, beyond), tolerance):
				claim(beyond)
			default:
				seeds = append(seeds, beyond)
			}
		}
		p.flatten(m, r, func(d gmap.Dart) bool { return !m.IsFree(2, d) && owners[m.Follow(d, 0, 2)] == p }, tolerance)
		patches = append(patches, p)
	}
	return patches
}

func (p *patch) height(point r3.Vec) float64 { return r3.Dot(r3.Sub(point, p.origin), p.normal) }

// holds reports whether a polygon lies in the plane of the patch, and faces the same way.
func (p *patch) holds(polygon []r3.Vec, tolerance float64) bool {
	return r3.Dot(geom.VectorArea(polygon), p.normal) >= 0 &&
		!slices.ContainsFunc(polygon, func(point r3.Vec) bool { return math.Abs(p.height(point)) > tolerance })
}

// flatten makes the polygon of the edges that are not inside the patch, as bridges are.
func (p *patch) flatten(m *gmap.Map, r *region, isInside func(gmap.Dart) bool, tolerance float64) {
	p.u, p.v = geom.Basis(p.normal)
	p.border = slices.DeleteFunc(slices.Clone(p.corners), isInside)
	index := make(map[gmap.Dart]int, len(p.border))
	for k, d := range p.border {
		index[d] = k
	}
	p.polygon.Tolerance = tolerance
	for k, d := range p.border {
		next := m.Follow(d, 0, 1)
		for isInside(next) {
			next = m.Follow(next, 2, 1)
		}
		at := r3.Sub(m.Point(d), p.origin)
		p.heights = append(p.heights, r3.Dot(at, p.normal))
		p.polygon.Points = append(p.polygon.Points, r2.Vec{X: r3.Dot(at, p.u), Y: r3.Dot(at, p.v)})
		p.polygon.Edges = append(p.polygon.Edges, skeleton.Edge{From: skeleton.Node(k), To: skeleton.Node(index[next]), Fixed: !r.onRim(m, d)})
		p.polygon.Next = append(p.polygon.Next, index[next])
	}
	if !slices.ContainsFunc(p.heights, func(height float64) bool { return math.Abs(height) > tolerance }) {
		p.heights = nil
	}
}

// lift returns the point in space for one in the plane. Over a warped face, its height
// is a mean of those of the corners, in which the nearest count most.
func (p *patch) lift(at r2.Vec) r3.Vec {
	point := r3.Add(p.origin, r3.Add(r3.Scale(at.X, p.u), r3.Scale(at.Y, p.v)))
	if p.heights == nil {
		return point
	}
	var sum, weights float64
	for k, height := range p.heights {
		weight := 1 / (r2.Norm2(r2.Sub(at, p.polygon.Points[k])) + p.polygon.Tolerance*p.polygon.Tolerance)
		sum, weights = sum+weight*height, weights+weight
	}
	return r3.Add(point, r3.Scale(sum/weights, p.normal))
}

// insetPatches returns the offset of each patch, and the distance that they reach
// before nothing is left of any.
func insetPatches(ctx context.Context, patches []*patch, distance float64) (offsets []*skeleton.Offset, reached float64, err error) {
	for _, p := range patches {
		offset, err := skeleton.Inset(ctx, p.polygon, distance)
		if err != nil {
			return nil, 0, err
		}
		offsets, reached = append(offsets, offset), max(reached, offset.Reached)
	}
	return offsets, reached, nil
}
