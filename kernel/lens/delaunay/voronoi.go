package delaunay

import (
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/lens/splice"
)

// A side is one of the four sides of the frame, or none of them.
type side int8

const (
	inside side = iota
	west
	east
	south
	north
)

// frame is the rectangle that the cells are cut off at.
type frame r2.Box

// onto returns the foot of p on a side.
func (f frame) onto(s side, p r2.Vec) r2.Vec {
	switch s {
	case west:
		p.X = f.Min.X
	case east:
		p.X = f.Max.X
	case south:
		p.Y = f.Min.Y
	case north:
		p.Y = f.Max.Y
	}
	return p
}

// Voronoi adds a face for each point, of all that is nearer to it than to the
// others, and returns a dart of them. The faces fill the rectangle around the
// points, widened by margin times its longer side, at the height of the first point.
//
// The diagram is the dual of a triangulation: each of its edges is the Rot of one
// there. Adding the mirror images of the points in the rectangle's sides makes
// those sides edges of it, so nothing has to be clipped.
func Voronoi(tx *gmap.Tx, points []r3.Vec, margin float64) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if len(points) == 0 {
		return gmap.NoDart, gmap.Refuse(nil, "a Voronoi diagram needs one point or more")
	}
	view := viewOf(points)
	sites := sitesOf(points, view)
	v := voronoi{tx: tx, frame: frameAround(sites, margin), view: view, lift: lifter(view, points[0]), count: len(sites)}
	for k := range v.count {
		sites[k].original = k
		for s := west; s <= north; s++ {
			image := r2.Sub(r2.Scale(2, v.frame.onto(s, sites[k].at)), sites[k].at)
			sites = append(sites, site{at: image, original: k, side: s})
			if !geom.IsFinite(v.lift(image)) {
				return gmap.NoDart, gmap.Refuse(nil, "the points lie too far apart for a frame around them")
			}
		}
	}
	sites = sorted(sites)
	if len(sites) < 5*v.count {
		return gmap.NoDart, refuseCloseness()
	}
	v.triangles = gmap.New(2)
	_, err := v.triangles.Edit(tx.Context(), func(scratch *gmap.Tx) error {
		v.builder = newBuilder(scratch, sites)
		v.builder.build()
		return nil
	})
	if err != nil {
		return gmap.NoDart, err
	}
	return v.dualize()
}

func frameAround(sites []site, margin float64) frame {
	var box geom.Box
	for _, s := range sites {
		box.Include(r3.Vec{X: s.at.X, Y: s.at.Y})
	}
	size := geom.LargestCoordinate(r3.Sub(box.Max, box.Min))
	if size == 0 {
		size = 1
	}
	gap := margin * size
	return frame{Min: r2.Vec{X: box.Min.X - gap, Y: box.Min.Y - gap}, Max: r2.Vec{X: box.Max.X + gap, Y: box.Max.Y + gap}}
}

// lifter returns the inverse of [geom.Flatten] on the plane through a point.
func lifter(view, through r3.Vec) func(r2.Vec) r3.Vec {
	var u, v r3.Vec
	for _, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		flat := geom.Flatten(axis, view)
		u, v = r3.Add(u, r3.Scale(flat.X, axis)), r3.Add(v, r3.Scale(flat.Y, axis))
	}
	base := r3.Scale(r3.Dot(through, view), view)
	return func(p r2.Vec) r3.Vec { return r3.Add(base, r3.Add(r3.Scale(p.X, u), r3.Scale(p.Y, v))) }
}

type voronoi struct {
	tx        *gmap.Tx
	builder   *builder
	triangles *gmap.Map
	frame     frame
	view      r3.Vec
	lift      func(r2.Vec) r3.Vec
	count     int
	// rot has the dart that crosses each edge of the triangulation from right to left.
	rot map[gmap.Dart]gmap.Dart
}

func refuseCloseness() error {
	return gmap.Refuse(nil, "two points, or a point and the frame, are too close for their cells to be told apart")
}

func (v *voronoi) site(e edge) site { return v.builder.sites[v.builder.origin(e)] }

// separates reports whether the Voronoi edge that is dual to e has a length; e
// must leave one of the given points. It has none if the four sites of its two
// triangles lie on one circle, as two points and their mirror images always do.
func (v *voronoi) separates(e edge) bool {
	b, far := v.builder, v.site(e.Sym())
	if far.side != inside && far.original != v.site(e).original {
		return false
	}
	return geom.InCircle(b.org(e), b.dest(e), b.dest(e.Onext()), b.dest(e.Oprev())) != 0
}

// dualize adds the Voronoi cell of each given point, and then deletes the darts
// outside the frame.
func (v *voronoi) dualize() (gmap.Dart, error) {
	m := v.triangles
	v.rot = make(map[gmap.Dart]gmap.Dart)
	var border []edge
	for d := range m.Cells(0) {
		if !m.IsForward(d) {
			d = m.Alpha(2, d)
		}
		start := lens.QuadEdgeOf(m, d)
		if v.site(start).side != inside {
			continue
		}
		ring := v.ring(start)
		if len(ring) < 3 {
			return gmap.NoDart, refuseCloseness()
		}
		v.addCell(ring)
		for _, e := range ring {
			if v.site(e.Sym()).side != inside {
				border = append(border, e)
			}
		}
	}
	v.tx.Settle()
	// Rounding must not move a corner off the frame.
	for _, e := range border {
		v.snap(v.rot[e.Dart], v.site(e.Sym()).side)
		v.snap(v.tx.Alpha(0, v.rot[e.Dart]), v.site(e.Sym()).side)
	}
	for _, e := range border {
		v.tx.Delete(v.tx.Alpha(2, v.rot[e.Dart]), v.tx.Follow(v.rot[e.Dart], 0, 2))
	}
	return v.rot[border[0].Dart], nil
}

// ring returns the edges out of a site whose duals bound its cell.
func (v *voronoi) ring(start edge) (ring []edge) {
	for e := start; ; {
		if v.separates(e) {
			ring = append(ring, e)
		}
		e = e.Onext()
		if e == start {
			return ring
		}
	}
}

// addCell makes the dual of each edge of a ring, between the circumcentres of its
// two triangles, unless a neighbouring cell has. It then splices them into a loop.
func (v *voronoi) addCell(ring []edge) {
	b, tx := v.builder, v.tx
	for _, e := range ring {
		if twin, ok := v.rot[e.Sym().Dart]; ok {
			v.rot[e.Dart] = tx.Follow(twin, 0, 2)
			continue
		}
		right, left := geom.Circumcenter(b.org(e), b.dest(e.Oprev()), b.dest(e)), geom.Circumcenter(b.org(e), b.dest(e), b.dest(e.Onext()))
		v.rot[e.Dart] = splice.MakeEdge(tx, tx.NewPoint(v.lift(right)), tx.NewPoint(v.lift(left)))
	}
	for k, e := range ring {
		next := v.rot[ring[(k+1)%len(ring)].Dart]
		splice.Onext(tx, next, lens.QuadEdgeOf(tx.Map, v.rot[e.Dart]).Lnext().Dart)
	}
}

func (v *voronoi) snap(d gmap.Dart, s side) {
	v.tx.SetPoint(d, v.lift(v.frame.onto(s, geom.Flatten(v.tx.Point(d), v.view))))
}
