package chamfer

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// cover fills a loop with one face or, if that must be flat and is not, with
// triangles. A loop of two nodes closes by itself.
func (f *fan) cover(loop []node, planar bool) {
	if len(loop) < 3 {
		return
	}
	if !planar || len(loop) == 3 || isFlat(f.offsets(loop)) {
		f.patches = append(f.patches, loop)
		return
	}
	for _, t := range leastAreaTriangles(f.offsets(loop)) {
		f.patches = append(f.patches, []node{loop[t[0]], loop[t[1]], loop[t[2]]})
	}
}

func isFlat(polygon []r3.Vec) bool {
	normal := geom.Unit(geom.VectorArea(polygon))
	return normal != r3.Vec{} && !slices.ContainsFunc(polygon, func(p r3.Vec) bool {
		return math.Abs(r3.Dot(r3.Sub(p, polygon[0]), normal)) > tolerance
	})
}

// leastAreaTriangles returns the triangulation of least area of a loop in space, by dynamic
// programming over its chords (Barequet and Sharir, "Filling gaps in the boundary
// of a polyhedron", 1995). Ear clipping needs a plane in which the loop is simple,
// and there may be none. Long loops are clipped all the same, since this takes
// cubic time.
func leastAreaTriangles(loop []r3.Vec) [][3]int {
	n := len(loop)
	if n > 3*MaxSegments {
		return geom.Triangulate(nil, loop)
	}
	// For the part of the loop that the chord from-to cuts off, cost is the least area
	// and apex is the third corner of the triangle on that chord.
	cost, apex := make([]float64, n*n), make([]int, n*n)
	for width := 2; width < n; width++ {
		for from, to := 0, width; to < n; from, to = from+1, to+1 {
			cost[from*n+to], apex[from*n+to] = math.Inf(1), from+1
			for k := from + 1; k < to; k++ {
				if c := cost[from*n+k] + cost[k*n+to] + triangleCost(loop[from], loop[k], loop[to]); c < cost[from*n+to] {
					cost[from*n+to], apex[from*n+to] = c, k
				}
			}
		}
	}
	var triangles [][3]int
	for chords := [][2]int{{0, n - 1}}; len(chords) > 0; chords = chords[1:] {
		if from, to := chords[0][0], chords[0][1]; to-from > 1 {
			k := apex[from*n+to]
			triangles = append(triangles, [3]int{from, k, to})
			chords = append(chords, [2]int{from, k}, [2]int{k, to})
		}
	}
	return triangles
}

// triangleCost is twice the area, plus a small penalty for thin triangles.
func triangleCost(a, b, c r3.Vec) float64 {
	u, v := r3.Sub(b, a), r3.Sub(c, a)
	area, size := geom.Length(r3.Cross(u, v)), r3.Norm2(u)+r3.Norm2(v)+r3.Norm2(r3.Sub(u, v))
	const (
		// All triangulations of a flat loop have the same area. This weight is above
		// the rounding of that area and below any difference that can be seen.
		thinPenalty = 1e-6
		// minArea, as a share of size, keeps the penalty finite for three points in line.
		minArea = 1e-12
	)
	return area + thinPenalty*size*size/(area+minArea*size)
}

// A meridian is the circular arc from the top of a dome, where it is at right
// angles to the dome's axis, to a point of the rim.
type meridian struct {
	toRim     r3.Vec // at right angles to the axis
	curvature float64
	turn      float64 // from the top to the rim
}

// dome covers the hole between three rounded strips or more with rings of
// triangles. If one sphere touches all the strips, every node lies on it.
func (f *fan) dome(rim []node) {
	top, up := f.summit()
	if !surrounds(f.offsets(rim), top, up) { // the meridians would cross
		f.cover(rim, true)
		return
	}
	meridians := make([]meridian, len(rim))
	for k, n := range rim {
		level, drop := splitAlong(r3.Sub(top, f.nodes[n]), up)
		run := geom.Length(level)
		meridians[k] = meridian{r3.Scale(-1, level), 2 * drop / (run*run + drop*drop), 2 * math.Atan2(drop, run)}
	}
	rings, outer := (len(f.ends[0].rails)+1)/2, rim
	for ring := rings - 1; ring > 0; ring-- {
		share := float64(ring) / float64(rings)
		inner := make([]node, max(3, len(rim)*ring/rings))
		for k := range inner {
			place := float64(k*len(rim)) / float64(len(inner))
			m := meridians[int(place)].lerp(meridians[(int(place)+1)%len(rim)], place-math.Floor(place))
			inner[k] = f.add(r3.Add(top, m.at(share, up)))
		}
		f.zip(outer, inner)
		outer = inner
	}
	summit := f.add(top)
	for k, n := range outer {
		f.patches = append(f.patches, []node{n, outer[(k+1)%len(outer)], summit})
	}
}

// surrounds reports whether a loop goes round a line without ever turning back.
func surrounds(loop []r3.Vec, point, axis r3.Vec) bool {
	turning := r3.Dot(geom.VectorArea(loop), axis)
	for k, p := range loop {
		if turning*r3.Dot(r3.Cross(r3.Sub(p, point), r3.Sub(loop[(k+1)%len(loop)], point)), axis) <= 0 {
			return false
		}
	}
	return true
}

// summit returns the top of the dome and the normal there: where, on average,
// the circles arrive that leave the faces smoothly at the ends of the rails.
func (f *fan) summit() (top, up r3.Vec) {
	var feet, normals []r3.Vec
	for _, end := range f.ends {
		feet = append(feet, f.nodes[end.path[end.rails[1]-1]], f.nodes[end.path[end.rails[len(end.rails)-2]+1]])
		normals = append(normals, end.spoke.after.normal, end.spoke.before.normal)
	}
	// An arc that turns by θ rises tan(θ/2) = sin θ / (1 + cos θ) times its run. The
	// divisor is bounded, at θ = 120°, so that an overhanging face cannot make a spike.
	const minDivisor = 0.5
	middle, height := geom.Mean(feet), 0.0
	up = geom.Unit(geom.Mean(normals))
	for k, foot := range feet {
		level, _ := splitAlong(r3.Sub(foot, middle), up)
		height += r3.Dot(normals[k], level) / max(minDivisor, 1+r3.Dot(normals[k], up)) / float64(len(feet))
	}
	return r3.Add(middle, r3.Scale(height, up)), up
}

func splitAlong(v, unit r3.Vec) (across r3.Vec, along float64) {
	along = r3.Dot(v, unit)
	return r3.Sub(v, r3.Scale(along, unit)), along
}

func (m meridian) lerp(next meridian, t float64) meridian {
	return meridian{geom.Lerp(m.toRim, next.toRim, t), m.curvature + t*(next.curvature-m.curvature), m.turn + t*(next.turn-m.turn)}
}

// at returns the offset from the top after a share of the way to the rim.
func (m meridian) at(share float64, up r3.Vec) r3.Vec {
	run := share * geom.Length(m.toRim)
	if math.Abs(m.turn) > tolerance {
		run = geom.Length(m.toRim) * math.Sin(share*m.turn) / math.Sin(m.turn)
	}
	sine := m.curvature * run
	drop := run * sine / (1 + math.Sqrt(max(0, 1-sine*sine)))
	return combine(run, geom.Unit(m.toRim), -drop, up)
}

// zip fills the ring between two loops that begin side by side with triangles. It
// always advances on the loop whose next side has its middle earlier in the turn.
func (f *fan) zip(outer, inner []node) {
	for o, i := 0, 0; o < len(outer) || i < len(inner); {
		a, b := outer[o%len(outer)], inner[i%len(inner)]
		if i == len(inner) || o < len(outer) && (2*o+1)*len(inner) <= (2*i+1)*len(outer) {
			o++
			f.patches = append(f.patches, []node{a, outer[o%len(outer)], b})
		} else {
			i++
			f.patches = append(f.patches, []node{a, inner[i%len(inner)], b})
		}
	}
}
