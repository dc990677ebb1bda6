package surface

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// volumeError is the share of its volume that a model may gain or lose as triangles. It
// is half of the 0.1 % that the manual promises, which leaves room for single precision.
const volumeError = 5e-4

// A cutter cuts faces into triangles, for the formats that have nothing else. A warped
// face is a fan around its centre, which takes a new vertex and two more triangles than
// diagonals do. So where the warp is too slight to matter, diagonals stand in for it.
type cutter struct {
	*Outline
	byDiagonals map[gmap.Dart]bool
	shape       facet.Shape
	polygon     []r3.Vec
	// centres are the new vertices. Their numbers follow those of the map's own.
	centres []centre
}

type centre struct {
	point r3.Vec
	face  gmap.Dart
}

func newCutter(o *Outline, faces []gmap.Dart) *cutter {
	c := &cutter{Outline: o, byDiagonals: make(map[gmap.Dart]bool)}
	gains := make(map[gmap.Dart]float64)
	var fans []gmap.Dart
	for _, d := range faces {
		c.polygon = measure.Polygon(c.polygon[:0], o.m, d)
		if facet.IsWarped(c.polygon) && facet.IsFan(c.polygon) {
			fans, gains[d] = append(fans, d), gainByDiagonals(c.polygon)
		}
	}
	if len(fans) == 0 {
		return c
	}
	share := volumeError * solidShare(o.m)
	for shell := range measure.ShellsOf(o.m, slices.Values(fans)) {
		own := slices.DeleteFunc(o.m.AppendOrbit(nil, shell.Dart, gmap.Surface), func(d gmap.Dart) bool {
			_, isFan := gains[d]
			return !isFan
		})
		volume := math.Abs(shell.Volume)
		if !shell.Closed {
			volume = math.Pow(shell.Area/6, 1.5) // that of a cube with this area
		}
		for _, d := range slightest(own, gains, share*volume) {
			c.byDiagonals[d] = true
		}
	}
	return c
}

// gainByDiagonals returns the volume between a fan and the same polygon cut by diagonals.
func gainByDiagonals(polygon []r3.Vec) (gain float64) {
	apex := geom.Mean(polygon)
	for _, t := range geom.Triangulate(nil, polygon) {
		a, b, c := r3.Sub(polygon[t[0]], apex), r3.Sub(polygon[t[1]], apex), r3.Sub(polygon[t[2]], apex)
		gain += r3.Dot(a, r3.Cross(b, c)) / 6
	}
	return gain
}

// solidShare is less than 1 for a hollow model, whose volume is a small difference of
// those of its shells, so that each must be more exact.
func solidShare(m *gmap.Map) float64 {
	var net, gross float64
	for shell := range measure.Shells(m) {
		net, gross = net+shell.Volume, gross+math.Abs(shell.Volume)
	}
	if gross == 0 {
		return 1
	}
	return math.Abs(net) / gross
}

// slightest returns as many of the least warped faces as stay within a budget of volume,
// each alone and all together.
func slightest(faces []gmap.Dart, gains map[gmap.Dart]float64, budget float64) []gmap.Dart {
	slices.SortStableFunc(faces, func(a, b gmap.Dart) int { return cmp.Compare(math.Abs(gains[a]), math.Abs(gains[b])) })
	count, sum := 0, 0.0
	for k, d := range faces {
		if sum += gains[d]; max(math.Abs(sum), math.Abs(gains[d])) <= budget {
			count = k + 1
		}
	}
	return faces[:count]
}

// triangles calls add for each triangle of a face, with the numbers of its vertices.
func (c *cutter) triangles(face gmap.Dart, add func(a, b, c int)) {
	vertices := c.Corners(face)
	c.polygon = measure.Polygon(c.polygon[:0], c.m, face)
	if c.byDiagonals[face] {
		c.shape.Triangles = geom.Triangulate(c.shape.Triangles[:0], c.polygon)
	} else {
		c.shape.Span(c.polygon)
		for _, p := range c.shape.Points[len(c.polygon):] {
			vertices = append(vertices, len(c.Vertices.Firsts)+len(c.centres))
			c.centres = append(c.centres, centre{p, face})
		}
	}
	for _, t := range c.shape.Triangles {
		add(vertices[t[0]], vertices[t[1]], vertices[t[2]])
	}
}

// vertex returns the point of a vertex, and a dart that has its colour.
func (c *cutter) vertex(number int) (r3.Vec, gmap.Dart) {
	if k := number - len(c.Vertices.Firsts); k >= 0 {
		return c.centres[k].point, c.centres[k].face
	}
	return c.Outline.point(number), c.Vertices.Firsts[number]
}

// point returns the point of a vertex, which may be a new one.
func (c *cutter) point(number int) r3.Vec {
	p, _ := c.vertex(number)
	return p
}
