package sound

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
	"brin/kernel/measure"
)

// solids tells which solid a dart belongs to. It walks a component only when asked about it.
type solids struct {
	m          *gmap.Map
	components []*component
	reached    gmap.Set
	numbers    dartmap.Table // for a forward dart, the index of its component
	all        *boxTree      // of the components, once all are known

	polygon []r3.Vec
	shaper  shaper
}

type component struct {
	first gmap.Dart // its lowest
	darts int
	loops []gmap.Dart // a forward dart for each side of each face
	skin  []gmap.Dart // those that α3 leaves free
	gaps  []Fault
	box   geom.Box
	// volume is what the skin encloses, and 0 if there are gaps. A cavity's is negative.
	volume float64

	owner    *component // the solid that it is a cavity of, or itself; nil if not yet known
	skinTree *boxTree
}

// isClosed reports whether the component has an inside, and so is a solid, sound or not.
func (c *component) isClosed() bool {
	return !slices.ContainsFunc(c.gaps, func(f Fault) bool { return f.Kind != Reversed })
}

func newSolids(m *gmap.Map) *solids { return &solids{m: m} }

func (s *solids) componentOf(d gmap.Dart) *component {
	m := s.m
	if s.reached.Has(d) {
		k, _ := s.numbers.Get(m.Forward(d))
		return s.components[k]
	}
	c := &component{first: d, loops: m.VisitLoops(nil, d, gmap.Component, &s.reached)}
	if len(s.components) == 0 {
		s.numbers.Reset(m.End(), 4*len(c.loops))
	}
	c.gaps = appendGaps(nil, m, c.loops)
	for k, loop := range c.loops {
		loop = m.Forward(loop)
		c.loops[k] = loop
		for corner := range m.Corners(loop) {
			s.numbers.Add(corner, int32(len(s.components)))
			c.first, c.darts = min(c.first, corner, m.Alpha(0, corner)), c.darts+2
			c.box.Include(m.Point(corner))
		}
		if len(c.gaps) == 0 && m.IsFree(3, loop) {
			c.skin = append(c.skin, loop)
			s.polygon = measure.Polygon(s.polygon[:0], m, loop)
			c.volume += r3.Dot(r3.Sub(geom.Mean(s.polygon), m.Point(d)), geom.VectorArea(s.polygon)) / 3
		}
	}
	if !c.isClosed() {
		// The corners of an open face do not list all its darts.
		for _, e := range m.Expand(c.loops, gmap.Loop) {
			s.numbers.Add(m.Forward(e), int32(len(s.components)))
		}
	}
	s.components = append(s.components, c)
	return c
}

func (s *solids) surveyAll() {
	if s.all != nil {
		return
	}
	for d := range s.m.Darts() {
		if !s.reached.Has(d) {
			s.componentOf(d)
		}
	}
	s.all = new(newBoxTree(len(s.components), func(k int) geom.Box { return s.components[k].box }))
}

// near returns the components whose boxes meet that of c.
func (s *solids) near(c *component) (near []*component) {
	s.surveyAll()
	s.all.search(c.box, func(k int32) { near = append(near, s.components[k]) })
	return near
}

func (s *solids) same(a, b gmap.Dart) bool {
	first, second := s.componentOf(a), s.componentOf(b)
	return first == second || s.ownerOf(first) == s.ownerOf(second)
}

// solidOf returns the components of the solid of d: the outer one, and then its cavities.
func (s *solids) solidOf(d gmap.Dart) []*component {
	owner := s.ownerOf(s.componentOf(d))
	parts := []*component{owner}
	for _, c := range s.near(owner) {
		if c != owner && s.ownerOf(c) == owner {
			parts = append(parts, c)
		}
	}
	return parts
}

// So many faces of a cavity are asked which solid they lie in.
const cavityProbes = 8

// ownerOf finds the solid of a cavity, to which no link leads. It is the one that holds
// most of the cavity, and of several the one whose darts were made nearest to its own.
func (s *solids) ownerOf(c *component) *component {
	if c.owner != nil {
		return c.owner
	}
	if c.owner = c; c.volume >= 0 {
		return c
	}
	var probes []r3.Vec
	for k := range cavityProbes {
		if p, found := s.pointOn(c.skin[k*len(c.skin)/cavityProbes:]); found {
			probes = append(probes, p)
		}
	}
	most := 0
	distance := func(other *component) gmap.Dart { return max(other.first-c.first, c.first-other.first) }
	for _, other := range s.near(c) {
		if other.volume <= 0 {
			continue
		}
		held := 0
		for _, p := range probes {
			if s.windingAround(other, p) > 0 {
				held++
			}
		}
		if held > most || held == most && held > 0 && distance(other) < distance(c.owner) {
			c.owner, most = other, held
		}
	}
	return c.owner
}
