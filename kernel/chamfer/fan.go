package chamfer

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A node numbers the points that take the place of a vertex in one fan.
type node int32

// hub is the vertex itself.
const hub node = 0

// A fan is an ⟨α1, α2⟩ orbit: the faces of one volume around one vertex, with
// the drawing of what becomes of them.
//
//	      spoke 1
//	         |
//	corner 1 o--.   corner 0      The chain of corner 0 runs from the stop
//	         :   \                on spoke 0 to the stop on spoke 1.
//	        hub···o------ spoke 0
type fan struct {
	origin  r3.Vec
	corners []corner // corner k lies between spoke k and the next
	spokes  []spoke  // one more than the corners if the fan has a border
	closed  bool

	nodes   []r3.Vec // from the origin
	ends    []stripEnd
	patches [][]node // new faces, which run in the same direction as the chains
}

// A spoke is an edge as it leaves the vertex.
type spoke struct {
	direction     r3.Vec
	before, after *corner // one is nil on a border
	chosen        bool
	shared        bool // it lies on a face between two volumes
	stop          node // where the edge will end, unless it is chosen
}

// A corner is the part of a face between two spokes.
type corner struct {
	fan      *fan
	in, out  gmap.Dart // on the spokes from and to
	from, to *spoke
	normal   r3.Vec // around which from turns anticlockwise to reach to
	angle    float64

	marks []mark    // the nodes inside the face, by rising angle
	chain []node    // what takes the place of the vertex in this face
	darts gmap.Dart // the first of the chain's, once it is built

	// Most corners need no other memory for their marks and their chain.
	markRoom  [1]mark
	chainRoom [3]node
}

type mark struct {
	angle float64
	node  node
}

// newFan reads the fan of d, none of whose darts may be 1-free.
func (p *plan) newFan(desk *desk, d gmap.Dart) *fan {
	m := p.m
	across := func(in gmap.Dart) gmap.Dart { return m.Alpha(2, p.next(in)) }
	f := &append(desk.fans.take(1), fan{origin: m.Point(d)})[0]
	// Turn backwards around the vertex to a border, or all the way round.
	first, count := d, 0
	for !m.IsFree(2, first) && !f.closed {
		first = p.next(m.Alpha(2, first))
		f.closed = first == d
	}
	for in := first; ; in = across(in) {
		count++
		if m.IsFree(2, p.next(in)) || across(in) == first {
			break
		}
	}
	spokes := count
	if !f.closed {
		spokes++
	}
	f.corners, f.spokes, f.nodes = desk.corners.take(count)[:count], desk.spokes.take(spokes)[:spokes], desk.offsets.take(count + 1)[:1]
	read := func(s *spoke, d gmap.Dart) {
		s.direction, s.chosen = geom.Unit(r3.Sub(m.Point(m.Alpha(0, d)), f.origin)), p.chosen.Has(d)
		s.shared = !m.IsFree(3, d)
	}
	for k, in := 0, first; k < count; k, in = k+1, across(in) {
		c := &f.corners[k]
		*c = corner{fan: f, in: in, out: p.next(in), from: &f.spokes[k], to: &f.spokes[(k+1)%len(f.spokes)]}
		c.from.after, c.to.before = c, c
		read(c.from, in)
	}
	if !f.closed {
		read(&f.spokes[count], f.corners[count-1].out)
	}
	return f
}

// measure sets the plane and the angle. In a warped face the corner's own two
// edges give the better plane, unless they are nearly in line.
func (c *corner) measure(faceNormal r3.Vec) {
	from, to := c.from.direction, c.to.direction
	cross := r3.Cross(from, to)
	if sine := r3.Dot(cross, faceNormal); math.Abs(sine) > minCornerSine {
		c.normal = geom.Unit(r3.Scale(sine, cross))
	} else {
		c.normal = geom.Unit(r3.Sub(faceNormal, r3.Scale(r3.Dot(faceNormal, from), from)))
	}
	c.angle = math.Atan2(r3.Dot(cross, c.normal), r3.Dot(from, to))
	if c.angle <= 0 || c.from == c.to {
		c.angle += 2 * math.Pi
	}
}

// ray returns the direction in the face at an angle from the first spoke.
func (c *corner) ray(angle float64) r3.Vec {
	sin, cos := math.Sincos(angle)
	return combine(cos, c.from.direction, sin, r3.Cross(c.normal, c.from.direction))
}

func (c *corner) coplanar(other *corner) bool { return near(c.normal, other.normal) }

func (s *spoke) onBorder() bool { return s.before == nil || s.after == nil }

// section returns the unit vectors that lead square off the edge into the faces
// after and before it.
func (s *spoke) section() (after, before r3.Vec) {
	return r3.Cross(s.after.normal, s.direction), r3.Cross(s.direction, s.before.normal)
}

// bend returns the angle between the normals of the two faces, convex or concave.
func (s *spoke) bend() float64 {
	if s.onBorder() {
		return 0
	}
	return math.Atan2(geom.Length(r3.Cross(s.before.normal, s.after.normal)), r3.Dot(s.before.normal, s.after.normal))
}

func (f *fan) add(offset r3.Vec) node {
	f.nodes = append(f.nodes, offset)
	return node(len(f.nodes) - 1)
}

func (f *fan) offsets(nodes []node) []r3.Vec {
	offsets := make([]r3.Vec, len(nodes))
	for k, n := range nodes {
		offsets[k] = f.nodes[n]
	}
	return offsets
}

// erase clears the drawing, so that the fan can be drawn again by another
// strategy.
func (f *fan) erase() {
	f.nodes, f.ends, f.patches = f.nodes[:1], nil, nil
	for k := range f.spokes {
		f.spokes[k].stop = hub
	}
	for k := range f.corners {
		c := &f.corners[k]
		c.marks, c.chain = c.markRoom[:0], append(c.chainRoom[:0], hub)
	}
}

// join makes the chain out of the stops and the marks.
func (c *corner) join() {
	chain := c.chain[:0]
	if !c.from.chosen {
		chain = append(chain, c.from.stop)
	}
	for _, mark := range c.marks {
		chain = append(chain, mark.node)
	}
	if !c.to.chosen {
		chain = append(chain, c.to.stop)
	}
	c.chain = slices.Compact(chain)
}

// offsetsFrom returns the chain, beginning at the corner's dart d.
func (c *corner) offsetsFrom(d gmap.Dart) []r3.Vec {
	offsets := c.fan.offsets(c.chain)
	if d != c.in {
		slices.Reverse(offsets)
	}
	return offsets
}

// truncate draws the chamfer of the vertex itself.
func (f *fan) truncate(planar bool) {
	rim := make([]node, len(f.spokes))
	for k := range f.spokes {
		rim[k] = f.add(f.spokes[k].direction)
		f.spokes[k].stop = rim[k]
	}
	for k := range f.corners {
		f.corners[k].join()
	}
	f.cover(rim, planar)
}

// combine returns the linear combination a·u + b·v.
func combine(a float64, u r3.Vec, b float64, v r3.Vec) r3.Vec {
	return r3.Add(r3.Scale(a, u), r3.Scale(b, v))
}

func near(a, b r3.Vec) bool { return geom.Distance(a, b) <= tolerance*max(1, geom.Length(a)) }

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }
