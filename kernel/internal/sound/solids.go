package sound

import (
	"slices"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// solids tells which solid a dart belongs to. It walks a component only when asked about it.
type solids struct {
	m          *gmap.Map
	components []*component
	numbers    []int32 // for each dart, 1 + the index of its component, or 0 if not yet known
}

type component struct {
	first  gmap.Dart // its lowest dart
	shells []measure.Shell
	volume float64
	box    geom.Box
	owner  *component // the solid that it is a cavity of, or itself; nil if not yet known
}

func newSolids(m *gmap.Map) *solids { return &solids{m: m} }

func (s *solids) componentOf(d gmap.Dart) *component {
	if s.numbers == nil {
		s.numbers = make([]int32, s.m.End())
	}
	if s.numbers[d] == 0 {
		darts := s.m.AppendOrbit(nil, d, gmap.Component)
		c := &component{first: slices.Min(darts), box: measure.Bounds(s.m, darts)}
		for shell := range measure.ShellsOf(s.m, slices.Values(darts)) {
			c.shells = append(c.shells, shell)
			c.volume += shell.Volume
		}
		s.components = append(s.components, c)
		for _, e := range darts {
			s.numbers[e] = int32(len(s.components))
		}
	}
	return s.components[s.numbers[d]-1]
}

func (s *solids) surveyAll() {
	for d := range s.m.Darts() {
		s.componentOf(d)
	}
}

func (s *solids) same(a, b gmap.Dart) bool {
	first, second := s.componentOf(a), s.componentOf(b)
	return first == second || s.ownerOf(first) == s.ownerOf(second)
}

// isCavity reports whether a shell that faces inwards has material around it.
func (s *solids) isCavity(shell gmap.Dart) bool {
	c := s.componentOf(shell)
	if len(c.shells) > 1 {
		return !slices.ContainsFunc(s.m.AppendOrbit(nil, shell, gmap.Surface), func(d gmap.Dart) bool { return s.m.IsFree(3, d) })
	}
	return s.ownerOf(c) != c
}

// componentsWith returns a dart of each component of the solid of d.
func (s *solids) componentsWith(d gmap.Dart) (darts []gmap.Dart) {
	owner := s.ownerOf(s.componentOf(d))
	s.surveyAll()
	for _, c := range s.components {
		if boxesMeet(&c.box, &owner.box) && s.ownerOf(c) == owner {
			darts = append(darts, c.first)
		}
	}
	return darts
}

// So many vertices of a cavity are asked which solid they lie in.
const cavityProbes = 8

// ownerOf finds the solid of a cavity: the one that holds most of it, and of several
// the one whose darts were made nearest to its own.
func (s *solids) ownerOf(c *component) *component {
	if c.owner != nil {
		return c.owner
	}
	if c.owner = c; c.volume >= 0 {
		return c
	}
	s.surveyAll()
	darts := s.m.AppendOrbit(nil, c.first, gmap.Component)
	most := 0
	distance := func(other *component) gmap.Dart { return max(other.first-c.first, c.first-other.first) }
	for _, other := range s.components {
		if other.volume <= 0 || !boxesMeet(&c.box, &other.box) {
			continue
		}
		held := 0
		for k := range cavityProbes {
			p := s.m.Point(darts[k*len(darts)/cavityProbes])
			if slices.ContainsFunc(other.shells, func(shell measure.Shell) bool { return shell.Closed && measure.Encloses(s.m, shell.Dart, p) }) {
				held++
			}
		}
		if held > most || held == most && held > 0 && distance(other) < distance(c.owner) {
			c.owner, most = other, held
		}
	}
	return c.owner
}
