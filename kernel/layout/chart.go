package layout

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// A coordinate is an angle on the surface, in turns, with a value for each sample
// of each dart. It is harmonic, and continuous except for jumps of whole turns
// from one dart to the next. See Gu and Yau, "Global conformal surface
// parameterization", 2003.
type coordinate []float64

// A passage takes a path through the triangle of a dart, from one side to another.
type passage struct {
	dart    gmap.Dart
	in, out int
}

// turnsAcross returns the coordinate that gains one turn on crossing a path,
// which is closed or runs from boundary to boundary. The surface must be orientable.
func (s *harmonicMesh) turnsAcross(path []passage) coordinate {
	var colours gmap.Orientation
	s.m.Orient(nil, 0, gmap.Surface, &colours)
	// Each passage cuts one corner off from the other two, on its left or its right.
	corners := make([][3]float64, s.darts)
	for _, p := range path {
		switch {
		case p.in == p.out:
		case colours.Positive.Has(p.dart) == (p.out == (p.in+1)%3):
			corners[p.dart][3-p.in-p.out]++
		default:
			corners[p.dart][3-p.in-p.out]--
		}
	}
	c := make(coordinate, len(s.nodeOf))
	for k := range c {
		for corner, steps := range s.samples[k%len(s.samples)] {
			c[k] += corners[k/len(s.samples)][corner] * float64(steps) / float64(s.steps)
		}
	}
	// c has the right jumps, but all its slope is beside the path. Add the continuous
	// function that makes it harmonic.
	x, rhs := make([]r3.Vec, s.nodes), make([]r3.Vec, s.nodes)
	for d, cell := range s.allCells {
		for k, leg := range s.legs(d, cell) {
			leg.addDifference(rhs, r3.Vec{X: c[s.index(d, cell[k])] - c[s.index(d, cell[k+1])]})
		}
	}
	s.floating().solve(x, rhs)
	for k, node := range s.nodeOf {
		c[k] += x[node].X
	}
	return c
}

// follow returns a closed path beside a loop of edges, on a closed surface.
func (s *harmonicMesh) follow(loop invariant.Loop) []passage {
	var path []passage
	for k, d := range loop {
		path = append(path, passage{dart: d, out: 0})
		for e, i := s.m.Alpha(0, d), 1; e != loop[(k+1)%len(loop)]; e, i = s.m.Alpha(i, e), 3-i {
			path = append(path, passage{dart: e, out: i})
		}
	}
	for k, p := range path {
		path[(k+1)%len(path)].in = p.out
	}
	return path
}

// innerProduct is the inner product of the gradients of two coordinates.
func (s *harmonicMesh) innerProduct(a, b coordinate) float64 {
	sum := 0.0
	for d, cell := range s.allCells {
		for k, leg := range s.legs(d, cell) {
			from, to := s.index(d, cell[k]), s.index(d, cell[k+1])
			sum += leg.weight * (a[to] - a[from]) * (b[to] - b[from])
		}
	}
	return sum
}

// torusChart maps a torus to the unit square with the least shear, by Gauss's
// reduction of a lattice. u runs the long way round.
func (s *harmonicMesh) torusChart() (u, v coordinate) {
	loops := invariant.Generators(s.m)
	u, v = s.turnsAcross(s.follow(loops[0])), s.turnsAcross(s.follow(loops[1]))
	for {
		times := math.Round(s.innerProduct(u, v) / s.innerProduct(u, u))
		for k := range v {
			v[k] -= times * u[k]
		}
		if !(s.innerProduct(v, v) < s.innerProduct(u, u)*(1-tolerance)) {
			return u, v
		}
		u, v = v, u
	}
}

// kleinChart takes the torus that covers a Klein bottle, whose darts d and
// sheet+d are two sides of one dart. Changing side takes (u, v) to (u + ½, −v).
// That symmetry makes the lattice rectangular, so the reduction finds its axes.
func (s *harmonicMesh) kleinChart(sheet gmap.Dart) (u, v coordinate) {
	u, v = s.torusChart()
	other := s.index(sheet, 0)
	// For v, the sum over the two sides is constant, so this mean has length 1. For u
	// it goes all round the circle, and the mean is about 0.
	mirror := func(c coordinate) (mean complex128) {
		for k := range other {
			mean += cmplx.Rect(1/float64(other), 2*math.Pi*(c[k]+c[other+k]))
		}
		return mean
	}
	if cmplx.Abs(mirror(u)) > cmplx.Abs(mirror(v)) {
		u, v = v, u
	}
	v.shift(-cmplx.Phase(mirror(v)) / (4 * math.Pi))
	return u, v
}

// annulusChart maps an annulus so that u runs round it, and v across from 0 to 1.
func (s *harmonicMesh) annulusChart() (u, v coordinate) {
	var onInner gmap.Set
	inner := s.rim(s.firstFree(&onInner))
	for _, d := range inner {
		onInner.Add(d)
	}
	outer := s.rim(s.firstFree(&onInner))
	x := make([]r3.Vec, s.nodes)
	for _, node := range s.rimNodes(outer) {
		x[node].X = 1
	}
	s.factor(slices.Concat(s.rimNodes(inner), s.rimNodes(outer))).solve(x, nil)
	for _, node := range s.nodeOf {
		v = append(v, x[node].X)
	}
	return s.turnsAcross(s.bridge(inner[0], outer[0])), v
}

// bridge returns a path in through the free side of one dart and out through another's.
func (s *harmonicMesh) bridge(from, to gmap.Dart) []passage {
	rank := make([]int, s.darts)
	for k, d := range s.m.AppendOrbit(nil, to, gmap.Surface) {
		rank[d] = k
	}
	var path []passage
	p := passage{dart: from, in: 2}
	for p.dart != to {
		// Breadth first, each dart has a neighbour that came before it.
		for rank[s.m.Alpha(p.out, p.dart)] >= rank[p.dart] {
			p.out++
		}
		path = append(path, p)
		p = passage{dart: s.m.Alpha(p.out, p.dart), in: p.out}
	}
	return append(path, passage{to, p.in, 2})
}

func (c coordinate) shift(by float64) {
	for k := range c {
		c[k] += by
	}
}

// disc maps a disc harmonically, with its boundary spread evenly around the unit
// circle.
func (s *harmonicMesh) disc() []r3.Vec {
	x, rim := make([]r3.Vec, s.nodes), s.rimNodes(s.rim(s.firstFree(new(gmap.Set))))
	for k, node := range rim {
		x[node] = inPlane(cmplx.Rect(1, 2*math.Pi*float64(k)/float64(len(rim))))
	}
	s.factor(rim).solve(x, nil)
	return x
}
