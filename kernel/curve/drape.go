package curve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// drape spans a border of any shape by a height over its plane. It triangulates
// the border's shadow, adds points inside, and lifts those.
func (s *sheet) drape(normal r3.Vec, segments int) {
	u, v := geom.Basis(normal)
	origin, border := s.points[0], len(s.points)
	plan := floorPlan{apex: make(map[[2]int]int)}
	shadow, heights := make([]r3.Vec, border), make([]float64, border)
	for k, p := range s.points {
		p = r3.Sub(p, origin)
		shadow[k], heights[k] = r3.Vec{X: r3.Dot(p, u), Y: r3.Dot(p, v)}, r3.Dot(p, normal)
		plan.points = append(plan.points, r2.Vec{X: shadow[k].X, Y: shadow[k].Y})
	}
	plan.refine(geom.Triangulate(nil, shadow), geom.Length(geom.VectorArea(shadow))/float64(2*segments*segments))
	for _, p := range plan.points[border:] {
		height := meanValue(plan.points[:border], heights, p)
		s.points = append(s.points, r3.Add(origin, r3.Add(r3.Add(r3.Scale(p.X, u), r3.Scale(p.Y, v)), r3.Scale(height, normal))))
	}
	s.triangles, s.normals = plan.triangles(), make([]r3.Vec, len(s.points))
	for _, t := range s.triangles {
		area := geom.VectorArea([]r3.Vec{s.points[t[0]], s.points[t[1]], s.points[t[2]]})
		for _, corner := range t {
			s.normals[corner] = r3.Add(s.normals[corner], area)
		}
	}
	for k, sum := range s.normals {
		if s.normals[k] = geom.Unit(sum); sum == (r3.Vec{}) {
			s.normals[k] = normal
		}
	}
}

// meanValue interpolates values at the corners of any polygon (Hormann and
// Floater, "Mean value coordinates for arbitrary planar polygons", 2006).
func meanValue(polygon []r2.Vec, values []float64, p r2.Vec) float64 {
	sum, total := 0.0, 0.0
	for k := range polygon {
		next := (k + 1) % len(polygon)
		a, b := r2.Sub(polygon[k], p), r2.Sub(polygon[next], p)
		toA, toB := math.Sqrt(r2.Norm2(a)), math.Sqrt(r2.Norm2(b))
		halfTangent := r2.Cross(a, b) / (toA*toB + r2.Dot(a, b))
		sum, total = sum+halfTangent*(values[k]/toA+values[next]/toB), total+halfTangent*(1/toA+1/toB)
	}
	if value := sum / total; value*0 == 0 {
		return value
	}
	return 0 // p is on a border that crosses itself
}

// A floorPlan is a triangulation in the plane.
type floorPlan struct {
	points []r2.Vec
	apex   map[[2]int]int // the third corner, for each side of each triangle
}

func (f *floorPlan) add(a, b, c int) {
	f.apex[[2]int{a, b}], f.apex[[2]int{b, c}], f.apex[[2]int{c, a}] = c, a, b
}

func (f *floorPlan) area(a, b, c int) float64 {
	return r2.Cross(r2.Sub(f.points[b], f.points[a]), r2.Sub(f.points[c], f.points[a])) / 2
}

func (f *floorPlan) triangles() [][3]int {
	var all [][3]int
	for side, c := range f.apex {
		if side[0] < min(side[1], c) {
			all = append(all, [3]int{side[0], side[1], c})
		}
	}
	slices.SortFunc(all, func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
	return all
}

// refine puts a point into each triangle above the given area until there is none.
func (f *floorPlan) refine(triangles [][3]int, largest float64) {
	const maxRounds = 12
	for _, t := range triangles {
		f.add(t[0], t[1], t[2])
	}
	for range maxRounds {
		f.relax()
		before := len(f.points)
		for _, t := range f.triangles() {
			if f.area(t[0], t[1], t[2]) > largest {
				middle := len(f.points)
				f.points = append(f.points, r2.Scale(1.0/3, r2.Add(r2.Add(f.points[t[0]], f.points[t[1]]), f.points[t[2]])))
				for k := range t {
					f.add(t[k], t[(k+1)%3], middle)
				}
			}
		}
		if len(f.points) == before {
			return
		}
	}
}

// relax flips inner sides until the triangulation is Delaunay's (Lawson, 1977).
func (f *floorPlan) relax() {
	var sides [][2]int
	for _, t := range f.triangles() {
		sides = append(sides, [2]int{t[0], t[1]}, [2]int{t[1], t[2]}, [2]int{t[2], t[0]})
	}
	angle := func(at, from, to int) float64 {
		return math.Atan2(2*f.area(at, from, to), r2.Dot(r2.Sub(f.points[from], f.points[at]), r2.Sub(f.points[to], f.points[at])))
	}
	// A shadow that crosses itself has no such triangulation, hence the budget.
	for budget := 100 * len(sides); len(sides) > 0 && budget > 0; sides, budget = sides[1:], budget-1 {
		a, b := sides[0][0], sides[0][1]
		c, left := f.apex[[2]int{a, b}]
		d, right := f.apex[[2]int{b, a}]
		if _, taken := f.apex[[2]int{c, d}]; !left || !right || taken || c == d ||
			math.Abs(angle(c, a, b))+math.Abs(angle(d, b, a)) < math.Pi+1e-9 || f.area(c, a, d) <= 0 || f.area(d, b, c) <= 0 {
			continue
		}
		delete(f.apex, [2]int{a, b})
		delete(f.apex, [2]int{b, a})
		f.add(c, a, d)
		f.add(d, b, c)
		sides = append(sides, [2]int{c, a}, [2]int{a, d}, [2]int{d, b}, [2]int{b, c})
	}
}
