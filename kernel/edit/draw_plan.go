package edit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
)

const (
	// A point meets an edge if it is nearer than meetingShare of the face's size plus
	// roundingShare of its largest coordinate. That forgives the rounding of a point which
	// was snapped to the edge, or worked out from a centre and a width.
	meetingShare  = 1e-9
	roundingShare = 1e-14
	// flatShare of its size is how far a face may leave its plane. It covers points that
	// were stored with the seven digits of a float32.
	flatShare = 1e-6
)

// A canvas is a flat face, as it is before anything is drawn on it.
type canvas struct {
	m              *gmap.Map
	face           gmap.Dart
	origin, normal r3.Vec
	loops          [][]r2.Vec
	border         []borderEdge
	tolerance      float64
}

type segment struct{ from, to r3.Vec }

type borderEdge struct {
	segment
	dart gmap.Dart
}

// A stop is a corner of an outline, or a point where it meets the border.
type stop struct {
	at       r3.Vec
	onBorder bool
	edge     gmap.Dart // that it lies in the middle of, or NoDart
}

// A path is a part of an outline that runs through the face from border to border, with
// the inside on its left. A closed path is a whole outline that never meets the border.
type path struct {
	stops  []stop
	closed bool
}

func (c *canvas) refuse(reason string) error {
	return gmap.Refuse([]gmap.Dart{c.face}, "%s", reason)
}

func newCanvas(m *gmap.Map, face gmap.Dart) (*canvas, error) {
	if err := chord.Check(m, face); err != nil {
		return nil, err
	}
	c := &canvas{m: m, face: m.Forward(face)}
	darts := m.AppendOrbit(nil, face, gmap.Loop)
	if !havePoints(m, darts) {
		return nil, c.refuse("the face has no coordinates to draw on")
	}
	if slices.ContainsFunc(darts, func(d gmap.Dart) bool { return curve.IsCurved(m, d) }) {
		return nil, c.refuse("the face has curved edges: straighten them to draw on it")
	}
	loops := hole.Loops(m, c.face)
	outline := hole.Points(m, loops[0])
	c.origin, c.normal = outline[0], geom.Unit(geom.VectorArea(outline))
	if c.normal == (r3.Vec{}) || len(loops) > 1 && !hole.Pierced(m, c.face) {
		return nil, c.refuse("the face has no area to draw on")
	}
	size := boxAround(outline).Diagonal()
	c.tolerance = meetingShare*size + roundingShare*geom.LargestCoordinate(c.origin)
	for _, loop := range loops {
		c.loops = append(c.loops, c.flatAll(hole.Points(m, loop)))
		for _, d := range loop {
			if math.Abs(r3.Dot(c.normal, r3.Sub(m.Point(d), c.origin))) > flatShare*size+c.tolerance {
				return nil, c.refuse("the face is not flat, so it has no plane to draw in")
			}
			c.border = append(c.border, borderEdge{segment{m.Point(d), m.Point(m.Alpha(0, d))}, d})
		}
	}
	return c, nil
}

func boxAround(points []r3.Vec) (box geom.Box) {
	for _, p := range points {
		box.Include(p)
	}
	return box
}

func (c *canvas) flat(p r3.Vec) r2.Vec { return geom.Flatten(p, c.normal) }

func (c *canvas) flatAll(points []r3.Vec) (flat []r2.Vec) {
	for _, p := range points {
		flat = append(flat, c.flat(p))
	}
	return flat
}

// project drops p onto the plane. Across an axis that rounds nothing.
func (c *canvas) project(p r3.Vec) r3.Vec {
	switch n := c.normal; {
	case n.X == 0 && n.Y == 0:
		p.Z = c.origin.Z
	case n.X == 0 && n.Z == 0:
		p.Y = c.origin.Y
	case n.Y == 0 && n.Z == 0:
		p.X = c.origin.X
	default:
		p = r3.Sub(p, r3.Scale(r3.Dot(n, r3.Sub(p, c.origin)), n))
	}
	return p
}

func (c *canvas) meets(p r3.Vec, s segment) bool {
	return geom.Distance(p, geom.NearestOnSegment(p, s.from, s.to)) <= c.tolerance
}

// touch reports whether an end of one segment meets the other.
func (c *canvas) touch(a, b segment) bool {
	return c.meets(a.from, b) || c.meets(a.to, b) || c.meets(b.from, a) || c.meets(b.to, a)
}

// cross reports whether each segment has its ends on the two sides of the other.
func (c *canvas) cross(a, b segment) bool {
	parts := func(line, ends segment) bool {
		from, to := c.flat(line.from), c.flat(line.to)
		return geom.Orient2D(from, to, c.flat(ends.from))*geom.Orient2D(from, to, c.flat(ends.to)) < 0
	}
	return parts(a, b) && parts(b, a)
}

func (c *canvas) holds(p r3.Vec) bool {
	winding := 0
	for _, loop := range c.loops {
		winding += geom.Winding(loop, c.flat(p))
	}
	return winding > 0
}

// plan finds the paths of all outlines.
func (c *canvas) plan(given [][]r3.Vec) (paths []path, err error) {
	var outlines [][]r3.Vec
	for _, points := range given {
		var outline []r3.Vec
		for _, p := range points {
			outline = append(outline, c.project(p))
		}
		if len(outline) < 3 {
			return nil, gmap.Refuse(nil, "an outline needs at least 3 points, not %d", len(outline))
		}
		if r3.Dot(geom.VectorArea(outline), c.normal) < 0 {
			slices.Reverse(outline[1:])
		}
		outlines = append(outlines, outline)
	}
	if err := cmp.Or(c.checkApart(outlines), c.checkNotNested(outlines)); err != nil {
		return nil, err
	}
	for _, outline := range outlines {
		inside, err := c.pathsOf(outline)
		if err != nil {
			return nil, err
		}
		paths = append(paths, inside...)
	}
	return paths, nil
}

// checkApart compares the sides of the outlines, sweeping from left to right.
func (c *canvas) checkApart(outlines [][]r3.Vec) error {
	type side struct {
		segment
		outline, place int
		left, right    float64
	}
	var sides []side
	for n, outline := range outlines {
		for k, from := range outline {
			to := outline[(k+1)%len(outline)]
			sides = append(sides, side{segment{from, to}, n, k, min(c.flat(from).X, c.flat(to).X), max(c.flat(from).X, c.flat(to).X)})
		}
	}
	slices.SortFunc(sides, func(a, b side) int { return cmp.Compare(a.left, b.left) })
	follows := func(a, b side) bool {
		return a.outline == b.outline && (a.place+1)%len(outlines[a.outline]) == b.place
	}
	for k, a := range sides {
		for _, b := range sides[k+1:] {
			if b.left > a.right+c.tolerance {
				break
			}
			var meet bool
			switch {
			case follows(a, b):
				meet = c.meets(a.from, b.segment) || c.meets(b.to, a.segment)
			case follows(b, a):
				meet = c.meets(b.from, a.segment) || c.meets(a.to, b.segment)
			default:
				meet = c.cross(a.segment, b.segment) || c.touch(a.segment, b.segment)
			}
			if meet && a.outline != b.outline {
				return c.refuse("two outlines meet each other")
			}
			if meet {
				return c.refuse("the outline meets itself, or has no area")
			}
		}
	}
	return nil
}

func (c *canvas) checkNotNested(outlines [][]r3.Vec) error {
	for n, outer := range outlines {
		flat := c.flatAll(outer)
		box := boxAround(outer)
		for k, inner := range outlines {
			if k != n && c.nearBox(box, segment{inner[0], inner[0]}) && geom.Winding(flat, c.flat(inner[0])) != 0 {
				return c.refuse("one outline lies inside another")
			}
		}
	}
	return nil
}

func (c *canvas) nearBox(box geom.Box, s segment) bool {
	for axis := range 3 {
		from, to := geom.Coordinate(s.from, axis), geom.Coordinate(s.to, axis)
		if max(from, to) < geom.Coordinate(box.Min, axis)-c.tolerance || min(from, to) > geom.Coordinate(box.Max, axis)+c.tolerance {
			return false
		}
	}
	return true
}

// pathsOf cuts an outline at the border, and keeps the parts that run through the face.
func (c *canvas) pathsOf(outline []r3.Vec) (paths []path, err error) {
	box := boxAround(outline)
	var near []borderEdge
	for _, e := range c.border {
		if c.nearBox(box, e.segment) {
			near = append(near, e)
		}
	}
	stops := c.stopsOf(outline, near)
	first := slices.IndexFunc(stops, func(s stop) bool { return s.onBorder })
	if first < 0 && c.holds(stops[0].at) {
		return []path{{stops, true}}, nil
	}
	if first >= 0 {
		stops = slices.Concat(stops[first:], stops[:first+1])
	}
	for start, k := 0, 1; k < len(stops); k++ {
		if !stops[k].onBorder {
			continue
		}
		part := stops[start : k+1]
		start = k
		middle := geom.Lerp(part[0].at, part[1].at, 0.5)
		if !c.holds(middle) || slices.ContainsFunc(near, func(e borderEdge) bool { return c.meets(middle, e.segment) }) {
			continue
		}
		end := stops[k]
		if part[0].at == end.at {
			return nil, c.refuse("the outline touches the border in one point, which would pinch the face: move it in or out")
		}
		if c.dangles(part[0].edge) || c.dangles(end.edge) {
			return nil, c.refuse("the outline meets an edge that dangles in the face")
		}
		paths = append(paths, path{stops: part})
	}
	if len(paths) == 0 {
		return nil, c.refuse("an outline lies beside the face or all around it, and so cuts nothing")
	}
	return paths, nil
}

func (c *canvas) dangles(edge gmap.Dart) bool {
	return edge != gmap.NoDart && !c.m.IsFree(2, edge) && c.m.SameOrbit(edge, c.m.Alpha(2, edge), gmap.Loop)
}

// stopsOf lists the corners of an outline, and between them where it meets the border.
func (c *canvas) stopsOf(outline []r3.Vec, border []borderEdge) (stops []stop) {
	corners := make([]stop, len(outline))
	for k, p := range outline {
		corners[k] = c.snap(p, border)
	}
	for k, corner := range corners {
		side := segment{corner.at, corners[(k+1)%len(corners)].at}
		start := len(stops)
		stops = append(stops, corner)
		for _, e := range border {
			switch {
			case e.from == side.from || e.from == side.to:
			case c.meets(e.from, side):
				stops = append(stops, stop{e.from, true, gmap.NoDart})
			case c.cross(side, e.segment) && !c.touch(side, e.segment):
				stops = append(stops, stop{c.crossing(side, e.segment), true, e.dart})
			}
		}
		slices.SortStableFunc(stops[start:], func(a, b stop) int {
			return cmp.Compare(geom.Distance(side.from, a.at), geom.Distance(side.from, b.at))
		})
	}
	return slices.CompactFunc(stops, func(a, b stop) bool { return a.at == b.at })
}

// snap moves a corner onto the vertex or the edge that it meets.
func (c *canvas) snap(p r3.Vec, border []borderEdge) stop {
	for _, e := range border {
		if geom.Distance(p, e.from) <= c.tolerance {
			return stop{e.from, true, gmap.NoDart}
		}
	}
	for _, e := range border {
		if !c.meets(p, e.segment) {
			continue
		}
		if geom.Orient2D(c.flat(e.from), c.flat(e.to), c.flat(p)) != 0 {
			p = geom.NearestOnSegment(p, e.from, e.to)
		}
		return stop{p, true, e.dart}
	}
	return stop{p, false, gmap.NoDart}
}

// crossing returns the point of an edge where a side crosses it. A side that runs along
// an axis lends its coordinate, so that the walls of a slot stay exactly flat.
func (c *canvas) crossing(side, edge segment) r3.Vec {
	way := r2.Sub(c.flat(side.to), c.flat(side.from))
	height := func(p r3.Vec) float64 { return r2.Cross(way, r2.Sub(c.flat(p), c.flat(side.from))) }
	p := geom.Lerp(edge.from, edge.to, height(edge.from)/(height(edge.from)-height(edge.to)))
	if side.from.X == side.to.X {
		p.X = side.from.X
	}
	if side.from.Y == side.to.Y {
		p.Y = side.from.Y
	}
	if side.from.Z == side.to.Z {
		p.Z = side.from.Z
	}
	return p
}
