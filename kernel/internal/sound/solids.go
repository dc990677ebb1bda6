package sound

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
	"brin/kernel/internal/identity"
	"brin/kernel/measure"
)

// solids tells which solid a dart belongs to. It walks a component only when asked about it.
type solids struct {
	mindsSkins bool // see [surface]
	m          *gmap.Map
	components []*component
	reached    gmap.Set
	numbers    dartmap.Table // for a forward dart, the index of its component
	all        *boxTree      // of the components, once all are known
	owners     map[identity.ID]*component
	members    map[*component][]*component // by their owner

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

	holder   *component // the part that it is a cavity of, or itself; nil if not yet known
	skinTree *boxTree
}

// isClosed reports whether the component has an inside, and so is a solid, sound or not.
func (c *component) isClosed() bool {
	return !slices.ContainsFunc(c.gaps, func(f Fault) bool { return f.Kind != Reversed })
}

func newSolids(m *gmap.Map) *solids { return &solids{m: m, owners: make(map[identity.ID]*component)} }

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
	c.gaps = gapsIn(m, c.loops)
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
			c.volume += coneVolume(m.Point(d), s.polygon)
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

// coneVolume returns the volume between a face and an apex behind it.
func coneVolume(apex r3.Vec, polygon []r3.Vec) float64 {
	_, volume := facet.Measure(polygon, apex)
	return volume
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

// solidOf returns the components of the solid of d.
func (s *solids) solidOf(d gmap.Dart) []*component {
	if s.members == nil {
		s.surveyAll()
		s.members = make(map[*component][]*component)
		for _, c := range s.components {
			owner := s.ownerOf(c)
			s.members[owner] = append(s.members[owner], c)
		}
	}
	return s.members[s.ownerOf(s.componentOf(d))]
}

// ownerOf returns the component that stands for the whole solid of c. The closed parts of
// one object are one solid.
func (s *solids) ownerOf(c *component) *component {
	c = s.holderOf(c)
	id := identity.Of(s.m, c.first)
	if id == identity.None || !c.isClosed() {
		return c
	}
	if s.owners[id] == nil {
		s.owners[id] = c
	}
	return s.owners[id]
}

// So many faces of a cavity are asked which solid they lie in.
const cavityProbes = 8

// holderOf finds the part around a cavity, to which no link leads. A part of the cavity's
// own object goes first, then the one that holds most of it, then the one whose darts were
// made nearest to its own.
func (s *solids) holderOf(c *component) *component {
	if c.holder != nil {
		return c.holder
	}
	if c.holder = c; c.volume >= 0 {
		return c
	}
	var probes []r3.Vec
	for k := range cavityProbes {
		if p, found := s.pointOn(c.skin[k*len(c.skin)/cavityProbes:]); found {
			probes = append(probes, p)
		}
	}
	best, id := 0, identity.Of(s.m, c.first)
	distance := func(other *component) gmap.Dart { return max(other.first-c.first, c.first-other.first) }
	for _, other := range s.near(c) {
		if other.volume <= 0 {
			continue
		}
		claim := 0
		for _, p := range probes {
			if s.windingAround(other, p) > 0 {
				claim++
			}
		}
		if claim > 0 && id != identity.None && id == identity.Of(s.m, other.first) {
			claim += cavityProbes
		}
		if claim > best || claim == best && claim > 0 && distance(other) < distance(c.holder) {
			c.holder, best = other, claim
		}
	}
	return c.holder
}
