package arrange

import (
	"math"
	"slices"

	"brin/kernel/geom"
	"brin/kernel/internal/cdt"
	"brin/kernel/internal/exact"
	"brin/kernel/mesh"
)

// A retriangulator is what one core needs to cut a triangle at the points imprinted on it.
// They lie only nearly in its plane and on its sides, so it is treated as a polygon, seen
// along an axis. The constrained Delaunay triangulation is unique, so flush triangles get
// the same parts where they overlap.
type retriangulator struct {
	delaunay cdt.Triangulation
	indices  []mesh.Index // of the vertices, which follow the three corners of the frame
	vertices map[mesh.Index]cdt.Vertex
}

// frameCorners is the number of vertices of the triangle around all points.
const frameCorners = 3

// A step leads from one point to another.
type step [2]mesh.Index

func (s step) reversed() step { return step{s[1], s[0]} }

// retriangulate returns triangles whose boundary is the outline.
func (r *retriangulator) retriangulate(w *imprinter, t *triangle, outline, inside []mesh.Index) [][3]mesh.Index {
	boundary := withoutSpikes(outline)
	if len(boundary) == 0 {
		return nil
	}
	if r.addPoints(w.Arrangement, slices.Concat(outline, inside), w.sharedView(t)) {
		for _, s := range boundary {
			r.delaunay.AddSegment(r.vertices[s[0]], r.vertices[s[1]])
		}
		for _, v := range r.indices {
			if slices.Contains(t.corners[:], v) {
				continue
			}
			for _, neighbour := range w.neighbours[v] {
				if far, isHere := r.vertices[neighbour]; isHere {
					r.delaunay.AddSegment(r.vertices[v], far)
				}
			}
		}
		if parts, isSound := r.partsWithin(boundary); isSound {
			return parts
		}
	}
	// The points are in disorder, at the scale of the tolerance. A fan still has the right boundary.
	var fan [][3]mesh.Index
	for _, s := range boundary {
		if apex := boundary[0][0]; s[0] != apex && s[1] != apex {
			fan = append(fan, [3]mesh.Index{apex, s[0], s[1]})
		}
	}
	return fan
}

// withoutSpikes returns the steps of an outline, less those that it also takes backwards.
// That happens where a triangle is no wider than the tolerance.
func withoutSpikes(outline []mesh.Index) (steps []step) {
	surplus := make(map[step]int, len(outline))
	for k, v := range outline {
		s := step{v, outline[(k+1)%len(outline)]}
		surplus[s]++
		surplus[s.reversed()]--
	}
	for k, v := range outline {
		if s := (step{v, outline[(k+1)%len(outline)]}); surplus[s] > 0 {
			surplus[s]--
			steps = append(steps, s)
		}
	}
	return steps
}

// axisBias breaks the ties between the axes, which planes at 45° would have to settle by
// their rounding. Flush triangles must choose alike, and no likely plane ties with these.
var axisBias = [3]float64{1, 1.0471, 1.1093}

// sharedView returns a view of a triangle that those flush with it have too.
func (a *Arrangement) sharedView(t *triangle) exact.View {
	normal := exact.At(a.normalOf(t)).At
	best := 0
	for axis, n := range normal {
		if math.Abs(n)*axisBias[axis] > math.Abs(normal[best])*axisBias[best] {
			best = axis
		}
	}
	return exact.View{Axis: int8(best), Facing: int8(math.Copysign(1, normal[best]))}
}

// addPoints begins a triangulation with some points in a frame. It fails if one hides another.
func (r *retriangulator) addPoints(a *Arrangement, points []mesh.Index, view exact.View) bool {
	x, y := exact.Across(int(view.Axis))
	if view.Facing < 0 {
		x, y = y, x
	}
	var size float64
	for _, v := range points {
		size = max(size, geom.LargestCoordinate(a.point(v).Rounded()))
	}
	if math.IsInf(8*size, 0) {
		return false
	}
	frame := new([frameCorners]exact.Point)
	for k, corner := range [...][2]float64{{-2, -2}, {8, -2}, {-2, 8}} {
		frame[k].At[x], frame[k].At[y] = corner[0]*size, corner[1]*size
	}
	r.delaunay.Begin(exact.Triangle{&frame[0], &frame[1], &frame[2]}, view)
	r.indices, r.vertices = r.indices[:0], make(map[mesh.Index]cdt.Vertex, len(points))
	seen := make(map[[2]float64]mesh.Index, len(points))
	for _, v := range points {
		at := [2]float64{a.point(v).At[x], a.point(v).At[y]}
		if other, isSeen := seen[at]; !isSeen {
			seen[at], r.indices = v, append(r.indices, v)
			r.vertices[v] = r.delaunay.AddPoint(a.point(v), 0)
		} else if other != v {
			return false
		}
	}
	return true
}

// partsWithin returns the triangles to the left of a boundary. They are sound if that is all
// of their boundary, and they have no corner but the given points.
func (r *retriangulator) partsWithin(boundary []step) (parts [][3]mesh.Index, isSound bool) {
	apexes := make(map[step]mesh.Index, 6*len(r.indices))
	isGiven := func(v cdt.Vertex) bool { return v >= frameCorners && int(v-frameCorners) < len(r.indices) }
	for corners := range r.delaunay.Triangles {
		if isGiven(corners[0]) && isGiven(corners[1]) && isGiven(corners[2]) {
			p, q, s := r.indices[corners[0]-frameCorners], r.indices[corners[1]-frameCorners], r.indices[corners[2]-frameCorners]
			apexes[step{p, q}], apexes[step{q, s}], apexes[step{s, p}] = s, p, q
		}
	}
	isBoundary, isDone := make(map[step]bool, len(boundary)), make(map[step]bool, len(apexes))
	for _, s := range boundary {
		isBoundary[s] = true
	}
	for queue := slices.Clone(boundary); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if isDone[s] {
			continue
		}
		apex, exists := apexes[s]
		if !exists {
			return nil, false
		}
		parts = append(parts, [3]mesh.Index{s[0], s[1], apex})
		for _, side := range [...]step{s, {s[1], apex}, {apex, s[0]}} {
			if isBoundary[side.reversed()] {
				return nil, false
			}
			isDone[side] = true
			if !isBoundary[side] {
				queue = append(queue, side.reversed())
			}
		}
	}
	return parts, len(isBoundary) == len(boundary)
}
