package curve

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A coonsPatch maps a regular polygon onto a face. With λ the Wachspress
// coordinates of a point, side k adds its curve at λₖ₊₁/(λₖ+λₖ₊₁), weighted by
// λₖ+λₖ₊₁. That counts every corner twice, so the blend of the corners is taken
// off. For four sides this is the bilinearly blended patch of Coons ("Surfaces
// for computer-aided design of space forms", 1967).
type coonsPatch struct {
	domain  []r2.Vec
	corners []r3.Vec // from the first
	curves  []bezier
}

// at returns the point of the patch, relative to its first corner, for a point
// strictly inside the domain.
func (c coonsPatch) at(p r2.Vec) r3.Vec {
	n := len(c.domain)
	var room [2][maxCoonsDegree]float64
	areas, weights := room[0][:n], room[1][:n]
	for k, corner := range c.domain {
		areas[k] = r2.Cross(r2.Sub(corner, p), r2.Sub(c.domain[(k+1)%n], p))
	}
	total := 0.0
	for k := range weights {
		weights[k] = 1 / (areas[k] * areas[(k+n-1)%n])
		total += weights[k]
	}
	var sum r3.Vec
	for k, curve := range c.curves {
		here, next := weights[k]/total, weights[(k+1)%n]/total
		fromCorner := curve.upTo(next / (here + next))[3].point()
		sum = r3.Add(sum, r3.Add(r3.Scale(next, c.corners[k]), r3.Scale(here+next, fromCorner)))
	}
	return sum
}

// normal returns the unit normal at p, by finite differences. The coordinates are
// not defined on the border, so it first moves p a little way in.
func (c coonsPatch) normal(p r2.Vec) r3.Vec {
	// In a domain of radius 1, a difference errs by about step through curvature and
	// by ε/step through rounding; both are far below what shading can show. The inset
	// keeps all three samples well inside.
	const step = 1e-6
	const inset = 100 * step
	p = r2.Scale(1-inset, p)
	here := c.at(p)
	return geom.Unit(r3.Cross(r3.Sub(c.at(r2.Vec{X: p.X + step, Y: p.Y}), here), r3.Sub(c.at(r2.Vec{X: p.X, Y: p.Y + step}), here)))
}

// coons triangulates the Coons patch of a face in concentric rings, from the
// border inwards. Each ring has one point fewer on every side, and the last is the
// centre.
func (s *sheet) coons(m *gmap.Map, sides []gmap.Dart, segments int) {
	n, origin := len(sides), m.Point(sides[0])
	var c coonsPatch
	for k, side := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(n))
		c.domain = append(c.domain, r2.Vec{X: cos, Y: sin})
		c.corners = append(c.corners, r3.Sub(m.Point(side), origin))
		c.curves = append(c.curves, controls(m, side))
	}
	for ring := segments; ring >= 0; ring-- {
		first, count := len(s.normals), max(1, n*ring)
		for k := range count {
			var p r2.Vec
			if ring > 0 {
				side, step := k/ring, k%ring
				p = r2.Scale(1/float64(segments), r2.Add(r2.Scale(float64(ring-step), c.domain[side]), r2.Scale(float64(step), c.domain[(side+1)%n])))
				inner := func(step int) int { return first + count + (side*(ring-1)+step)%max(1, count-n) }
				s.triangles = append(s.triangles, [3]int{first + k, first + (k+1)%count, inner(step)})
				if step > 0 {
					s.triangles = append(s.triangles, [3]int{first + k, inner(step), inner(step - 1)})
				}
			}
			s.normals = append(s.normals, c.normal(p))
			if ring < segments {
				s.points = append(s.points, r3.Add(origin, c.at(p)))
			}
		}
	}
}
