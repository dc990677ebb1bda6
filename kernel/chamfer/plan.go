package chamfer

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/dartmap"
	"brin/kernel/internal/parallel"
	"brin/kernel/measure"
)

// A plan is a whole chamfer, drawn for a distance of 1 without touching the map.
type plan struct {
	Options
	m        *gmap.Map
	chosen   gmap.Set    // the darts of the chamfered edges
	sides    []gmap.Dart // one for each chamfered edge in each of its volumes
	vertices [][]*fan
	corners  []*corner
	cornerOf dartmap.Table // where in corners each of their darts is
	faces    []gmap.Dart   // one for each loop that has one of the corners
	bridges  gmap.Set      // the darts of the bridges of those faces
	pierced  []gmap.Dart   // one for each of those faces that has holes
	// bridgesAreEdges makes the plan take no notice of holes.
	bridgesAreEdges bool
	// outward makes every fan turn anticlockwise as seen from the front of its faces.
	outward bool
}

func planVertices(m *gmap.Map, darts []gmap.Dart, options Options) (*plan, error) {
	p := &plan{Options: options, m: m}
	return p, p.drawVertices(darts)
}

func (p *plan) drawVertices(darts []gmap.Dart) error {
	vertices := slices.DeleteFunc(p.m.Distinct(darts, gmap.Vertex), func(d gmap.Dart) bool { return isTip(p.m, d) })
	if err := p.findFans(vertices); err != nil {
		return err
	}
	if len(p.vertices) == 0 {
		return gmap.Refuse(darts, "there is no corner to cut off: a vertex needs two edges or more, joined by α1")
	}
	for f := range p.allFans {
		f.truncate(p.Planar)
	}
	return nil
}

// isTip reports whether the vertex of d ends a polyline or a dangling edge.
func isTip(m *gmap.Map, d gmap.Dart) bool {
	for e := range m.Orbit(d, gmap.Vertex) {
		if m.IsFree(1, e) || m.Alpha(1, e) == m.Alpha(2, e) {
			return true
		}
	}
	return false
}

func planEdges(ctx context.Context, m *gmap.Map, darts []gmap.Dart, options Options) (*plan, error) {
	p := &plan{Options: options, m: m}
	if err := p.chooseEdges(darts); err != nil {
		return nil, err
	}
	return p, forEach(ctx, len(p.vertices), func(desk *desk, k int) error { return p.bevel(desk, p.vertices[k]) })
}

// chooseEdges finds and measures the fans at the ends of the edges, but draws nothing.
func (p *plan) chooseEdges(darts []gmap.Dart) error {
	m := p.m
	if p.Segments < 0 || p.Segments > MaxSegments {
		return gmap.Refuse(nil, "there can be 1 to %d segments, not %d", MaxSegments, p.Segments)
	}
	p.Segments = max(1, p.Segments)
	edges := m.Expand(darts, gmap.Edge)
	p.findBridges(m.Distinct(edges, gmap.Loop))
	if !slices.ContainsFunc(edges, func(d gmap.Dart) bool { return !p.bridges.Has(d) }) {
		// Who chooses nothing but bridges means them, and gets a strip that parts the face.
		p.bridges, p.pierced, p.bridgesAreEdges = gmap.Set{}, nil, true
	}
	edges = slices.DeleteFunc(edges, p.bridges.Has)
	var vertices []gmap.Dart
	parallel.Do(func() { p.sides = m.Distinct(edges, gmap.Alphas(0, 2)) }, func() {
		for _, d := range edges {
			p.chosen.Add(d)
		}
		vertices = m.Distinct(edges, gmap.Vertex)
	})
	if err := p.findFans(vertices); err != nil {
		return err
	}
	return p.measureCorners()
}

// findFans finds the fans, corners and faces at the vertices.
func (p *plan) findFans(vertices []gmap.Dart) error {
	m := p.m
	const dartsPerVertex = 8
	touched := bulk.Room[gmap.Dart](dartsPerVertex*len(vertices) + gmap.MaxDimension + 1)
	var seen gmap.Set
	orbits := make([][2]int, len(vertices)) // where each begins and ends in touched
	for k, vertex := range vertices {
		start := len(touched)
		touched = m.Visit(touched, vertex, gmap.Vertex, &seen)
		orbits[k] = [2]int{start, len(touched)}
	}
	p.faces = m.Distinct(touched, gmap.Loop)
	p.findBridges(p.faces)
	found := make([][]*fan, len(vertices))
	err := forEach(context.Background(), len(vertices), func(desk *desk, k int) (err error) {
		found[k], err = p.fansOf(desk, slices.DeleteFunc(touched[orbits[k][0]:orbits[k][1]], p.bridges.Has))
		return err
	})
	if err != nil {
		return err
	}
	p.vertices = append(p.vertices, slices.DeleteFunc(found, func(fans []*fan) bool { return len(fans) == 0 })...)
	p.cornerOf.Reset(m.End(), len(touched))
	p.corners = make([]*corner, 0, len(touched)/2)
	for f := range p.allFans {
		for k := range f.corners {
			c, number := &f.corners[k], int32(len(p.corners))
			p.corners = append(p.corners, c)
			p.cornerOf.Add(c.in, number)
			p.cornerOf.Add(c.out, number)
		}
	}
	return nil
}

// fansOf takes the darts of one vertex that are not on bridges.
func (p *plan) fansOf(desk *desk, darts []gmap.Dart) ([]*fan, error) {
	m := p.m
	for _, d := range darts {
		if err := checkDart(m, d); err != nil {
			return nil, err
		}
	}
	fanOf := func(d gmap.Dart) *fan {
		if p.outward && !m.IsForward(d) {
			d = p.next(d)
		}
		return p.newFan(desk, d)
	}
	if len(darts) == 0 {
		return nil, nil
	}
	fans := append(desk.fanSets.take(1), fanOf(darts[0]))
	if slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !m.IsFree(3, d) }) {
		for _, d := range m.Distinct(darts, gmap.Alphas(1, 2))[1:] {
			fans = append(fans, fanOf(d))
		}
	}
	return fans, nil
}

// cornerAt returns the corner that has the dart d, or nil if the plan leaves it alone.
func (p *plan) cornerAt(d gmap.Dart) *corner {
	if number, found := p.cornerOf.Get(d); found {
		return p.corners[number]
	}
	return nil
}

// forEach shares the numbers below count out among the cores, and returns the error of the
// first that fails. Each core has a State of its own.
func forEach[State any](ctx context.Context, count int, work func(state *State, k int) error) error {
	faults, err := parallel.Chunks(ctx, count, itemsPerChunk, func(state *State, from, to int) error {
		for k := from; k < to; k++ {
			if err := work(state, k); err != nil {
				return err
			}
		}
		return nil
	})
	return cmp.Or(err, cmp.Or(faults...))
}

// itemsPerChunk keeps a small chamfer on one core.
const itemsPerChunk = 1024

func checkDart(m *gmap.Map, d gmap.Dart) error {
	for i := 4; i <= m.Dimension(); i++ {
		if !m.IsFree(i, d) {
			return gmap.Refuse([]gmap.Dart{d}, "dart %s is sewn by α%d, and a chamfer reaches no higher than volumes", m.Label(d), i)
		}
	}
	switch {
	case m.IsFree(1, d):
		return refuseOpen(m, d)
	case !m.HasPoint(d) || !m.HasPoint(m.Alpha(0, d)):
		return gmap.Refuse([]gmap.Dart{d}, "an end of the edge of dart %s has no coordinates", m.Label(d))
	case measure.Length(m, d) == 0:
		return gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s has no length", m.Label(d))
	}
	return nil
}

func refuseOpen(m *gmap.Map, d gmap.Dart) error {
	return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is not closed, so there is nothing to measure the distance in", m.Label(d))
}

// measureCorners gives each corner its plane and its angle. Only the whole face
// can tell a corner of 90° from one of 270°.
func (p *plan) measureCorners() error {
	m := p.m
	err := forEach(context.Background(), len(p.faces), func(polygon *[]r3.Vec, k int) error {
		face := p.faces[k]
		if m.IsOpen(face) {
			return refuseOpen(m, face)
		}
		*polygon = measure.Polygon((*polygon)[:0], m, face)
		normal := geom.Unit(geom.VectorArea(*polygon))
		if normal == (r3.Vec{}) {
			return gmap.Refuse([]gmap.Dart{face}, "the face of dart %s has no area", m.Label(face))
		}
		for d := range m.Corners(face) {
			if c := p.cornerAt(d); c != nil && c.in == d {
				c.measure(normal)
			} else if c != nil {
				c.measure(r3.Scale(-1, normal))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return forEach(context.Background(), len(p.corners), func(_ *struct{}, k int) error {
		if c := p.corners[k]; c.to.chosen && c.to.after != nil && r3.Dot(c.normal, c.to.after.normal) < -1+foldedTolerance {
			return gmap.Refuse([]gmap.Dart{c.out}, "the two faces at the edge of dart %s lie folded onto each other", m.Label(c.out))
		}
		return nil
	})
}
