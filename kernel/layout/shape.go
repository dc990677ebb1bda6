package layout

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// A shape has a point for each sample of each dart.
type shape []r3.Vec

// A freedom says how a shape may be turned to face the way that its net does.
type freedom int

const (
	anyTurn freedom = iota
	// showCorner is anyTurn, and then a little more, so that three faces of a cube are seen.
	showCorner
	turnAboutZ
	turnOver
	// standUp may turn it over, and then leans it towards whoever looks at the net.
	standUp
	// stayInPlane is for a flat shape, all of which can follow the net.
	stayInPlane
	// faceViewer is for a shape that was built to be seen from above and from −y.
	faceViewer
)

// shapesOf returns the shapes that a connected surface goes through after its
// net. The last is the surface itself; one before it may be torn between darts.
// The root is the sample that should move least.
func shapesOf(ctx context.Context, m *gmap.Map, class invariant.Surface, l *lattice, root int, isAnticlockwise func(gmap.Dart) bool) ([]shape, freedom) {
	crossCaps := 2 - class.Euler - class.Boundaries
	isBand := class.Euler == 0 && class.Boundaries > 0
	if class.Euler == 1 && class.Boundaries == 1 {
		s := newHarmonicMesh(m, l, regularSlopes(m), 0)
		return []shape{s.shape(m, s.disc())}, stayInPlane
	}
	if needsBody(class) { // but it did not fit on one
		s := newHarmonicMesh(m, l, boundedSlopes(m), 0)
		return []shape{s.shape(m, relax(ctx, s))}, turnOver
	}
	cover := m
	if !class.Orientable {
		cover = doubleCover(m)
	}
	slopes := regularSlopes(cover)
	if class.Euler > 0 {
		slopes = boundedSlopes(cover)
	}
	s := newHarmonicMesh(cover, l, slopes, 8*float64(l.steps))
	// Each dart takes the side that is up in the net, so that neighbours there agree.
	upper := func(k int) int {
		if class.Orientable || isAnticlockwise(gmap.Dart(k/len(l.samples))) {
			return k
		}
		return k + l.index(m.End(), 0)
	}
	var u, v coordinate
	draw := func(at func(u, v float64) r3.Vec) shape {
		points := make(shape, l.index(m.End(), 0))
		for k := range points {
			points[k] = at(u[upper(k)], v[upper(k)])
		}
		return points
	}
	switch {
	case isBand && class.Orientable:
		u, v = s.annulusChart()
		return []shape{draw(annulus)}, stayInPlane
	case isBand:
		u, v = s.annulusChart()
		// The half turn is kept off the seam, whose darts are the ones to be seen.
		u.shift(0.06 - u[upper(root)])
		return []shape{draw(moebius)}, turnAboutZ
	case crossCaps == 0:
		return []shape{s.shape(m, s.sphere())}, anyTurn
	case class.Orientable:
		u, v = s.torusChart()
		v.shift(0.25 - v[root])
		return []shape{draw(s.tube(u, v)), draw(torus)}, turnAboutZ
	}
	u, v = s.kleinChart(m.End())
	u.shift(0.25 - u[upper(root)])
	return []shape{draw(s.tube(u, v)), draw(klein)}, standUp
}

// needsBody reports whether a surface is drawn on a [body], having no formula of its own.
func needsBody(class invariant.Surface) bool {
	switch class.Euler {
	case 2, 0: // the sphere; the torus, the Klein bottle and the two bands
		return false
	case 1: // the disc, or the projective plane
		return !class.Orientable
	}
	return true
}

// polyhedronShape returns nil unless m is a sphere that can have flat faces.
func polyhedronShape(m *gmap.Map, l *lattice) shape {
	if m.Len() > maxSolidDarts {
		return nil
	}
	made := newSolid(m)
	if made == nil {
		return nil
	}
	points := make(shape, 0, l.index(m.End(), 0))
	for _, dart := range made.darts {
		for _, steps := range l.samples {
			sum := r3.Add(r3.Scale(float64(steps[0]), dart.point), r3.Scale(float64(steps[1]), dart.middle))
			points = append(points, r3.Scale(1/float64(l.steps), r3.Add(sum, r3.Scale(float64(steps[2]), dart.center))))
		}
	}
	return points
}

// shape gives each sample of the darts of m the point of its node. Those darts are
// the first of s.m, which may be a cover of m.
func (s *harmonicMesh) shape(m *gmap.Map, x []r3.Vec) shape {
	points := make(shape, s.index(m.End(), 0))
	for k := range points {
		points[k] = x[s.nodeOf[k]]
	}
	return points
}

// around returns the point at a radius and a height, some turns about the z axis.
func around(turns, radius, height float64) r3.Vec {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return r3.Vec{X: radius * cos, Y: radius * sin, Z: height}
}

func annulus(u, v float64) r3.Vec { return around(u, 1-0.6*v, 0) }

// moebius maps the annulus, as a double cover, onto the Möbius strip. Most of the
// strip lies flat, to be read from above, and the half turn is taken on the far
// side.
func moebius(u, v float64) r3.Vec {
	twist := u
	for range 2 {
		twist -= 0.8 * math.Sin(4*math.Pi*twist) / (4 * math.Pi)
	}
	across := around(twist, 0.8*(v-0.5), 0)
	return around(2*u, 1+across.X, across.Y)
}

func torus(u, v float64) r3.Vec {
	section := around(v, 0.42, 0)
	return around(u, 1+section.X, section.Y)
}

// tube returns the cylinder that a chart makes when it is rolled up along v. It is
// stretched to 1.4 times the length that would keep angles.
func (s *harmonicMesh) tube(u, v coordinate) func(u, v float64) r3.Vec {
	length := 1.4 * 2 * math.Pi * math.Sqrt(s.innerProduct(v, v)/s.innerProduct(u, u))
	return func(u, v float64) r3.Vec { return around(v, 1, length*u) }
}

// bottle is the middle line of a Klein bottle in the plane z = 0, with the radius
// as Z: from the rim of the base up the body, round the neck, and down inside to
// the base again. These are the control points of a cubic B-spline.
var bottle = [...]r3.Vec{
	{Y: -3.3, Z: 0.8}, {Y: -4.1, Z: 1.6}, {Y: -3.3, Z: 2.4}, {Y: -1.6, Z: 2.5}, {Y: 0.4, Z: 1.4}, {Y: 2.4, Z: 0.8},
	{X: 0.7, Y: 4.4, Z: 0.66}, {X: 2.9, Y: 4.6, Z: 0.62}, {X: 3.9, Y: 2.5, Z: 0.6}, {X: 2.7, Y: 0.4, Z: 0.6},
	{X: 0.5, Y: -0.6, Z: 0.6}, {Y: -2.1, Z: 0.6},
}

// klein maps the torus, as a double cover, onto the Klein bottle. At the base the
// middle line turns back on itself, which is what sews the tube to its mirror
// image.
func klein(u, v float64) r3.Vec {
	// The middle line has no tangent at the base, where it turns back, so stay just off it.
	const baseMargin = 1e-9
	laps := math.Floor(2 * u)
	if math.Mod(laps, 2) != 0 {
		v = -v
	}
	whole, t := math.Modf(min(max(2*u-laps, baseMargin), 1-baseMargin) * float64(len(bottle)))
	var q [4]r3.Vec
	for k := range q {
		q[k] = bottle[(int(whole)+k)%len(bottle)]
	}
	// De Boor's algorithm; the last two points lie on the tangent.
	for level := 3; level > 1; level-- {
		for k := range level {
			q[k] = geom.Lerp(q[k], q[k+1], (t+float64(level-1-k))/float64(level))
		}
	}
	middle, tangent := geom.Lerp(q[0], q[1], t), geom.Unit(r3.Vec{X: q[1].X - q[0].X, Y: q[1].Y - q[0].Y})
	section := around(v, middle.Z, 0)
	return r3.Vec{X: middle.X + section.Y*tangent.Y, Y: middle.Y - section.Y*tangent.X, Z: section.X}
}
