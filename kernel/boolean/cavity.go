package boolean

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Operands makes an operand of the component of each dart, together with its
// cavities. A cavity that is among the darts is no operand of its own, unless fewer
// than two would be left.
//
// No link leads from a solid to its cavities. A cavity is a closed surface that
// faces inwards; it belongs to a solid around it, and of several to the one whose
// darts were made nearest to its own.
func Operands(m *gmap.Map, darts []gmap.Dart) []Operand {
	operands := make([]Operand, len(darts))
	for k, d := range darts {
		operands[k] = Operand{d}
	}
	shells := shellsNear(m, darts)
	var cavities []int // operands
	for _, s := range shells {
		owner := s.findOwner(m, shells)
		if owner == nil || owner.operand < 0 || owner.operand == s.operand {
			continue
		}
		if s.operand >= 0 {
			if len(darts)-len(cavities) <= 2 {
				continue
			}
			cavities = append(cavities, s.operand)
		}
		operands[owner.operand] = append(operands[owner.operand], s.Dart)
	}
	for _, k := range cavities {
		operands[k] = nil
	}
	return slices.DeleteFunc(operands, func(o Operand) bool { return o == nil })
}

type shell struct {
	measure.Shell
	box             geom.Box
	lowest, highest gmap.Dart
	operand         int // -1 if it is in none
	cavities        []*shell
}

// shellsNear returns, in falling size, the closed shells of the given components and
// of those that reach into the box around them. It returns none if there can be no
// cavity among them.
func shellsNear(m *gmap.Map, darts []gmap.Dart) (shells []*shell) {
	var reached gmap.Set
	var near []gmap.Dart // one for each face
	ends := make([]int, len(darts))
	for k, d := range darts {
		near = m.VisitLoops(near, d, gmap.Component, &reached)
		ends[k] = len(near)
	}
	given := len(near)
	bounds := sync.OnceValue(func() (box geom.Box) {
		for _, loop := range near[:given] {
			for d := range m.Corners(loop) {
				box.Include(m.Point(d))
			}
		}
		return box
	})
	for d := range m.End() {
		if !reached.Has(d) && m.Has(d) && m.HasPoint(d) && bounds().Contains(m.Point(d)) {
			near = m.VisitLoops(near, d, gmap.Component, &reached)
		}
	}
	if len(near) == given && len(darts) <= 2 {
		return nil
	}
	var place int // in near, of the dart that the shell was found by
	each := func(yield func(gmap.Dart) bool) {
		for place < len(near) && yield(near[place]) {
			place++
		}
	}
	var all []gmap.Dart
	for measured := range measure.ShellsOf(m, each) {
		// What is sewn to the inside of a cavity fills it.
		if measured.Volume == 0 || measured.Volume < 0 && !m.IsFree(3, measured.Dart) {
			continue
		}
		all = m.AppendOrbit(all[:0], measured.Dart, gmap.Surface)
		s := &shell{Shell: measured, box: measure.Bounds(m, all), lowest: slices.Min(all), highest: slices.Max(all), operand: -1}
		if place < given {
			s.operand, _ = slices.BinarySearch(ends, place+1)
		}
		shells = append(shells, s)
	}
	slices.SortStableFunc(shells, func(a, b *shell) int { return cmp.Compare(math.Abs(b.Volume), math.Abs(a.Volume)) })
	return shells
}

// findOwner returns the solid that s is a cavity of, if it is one, and lists it there.
func (s *shell) findOwner(m *gmap.Map, shells []*shell) (owner *shell) {
	if s.Volume > 0 {
		return nil
	}
	distance := func(solid *shell) gmap.Dart { return max(s.lowest-solid.highest, solid.lowest-s.highest, 0) }
	liesIn := func(outer *shell) bool { return s.liesIn(m, outer) }
	for _, solid := range shells {
		if solid.Volume <= -s.Volume {
			continue
		}
		nearer := owner == nil || cmp.Or(cmp.Compare(distance(solid), distance(owner)), cmp.Compare(solid.lowest, owner.lowest)) < 0
		if nearer && liesIn(solid) && !slices.ContainsFunc(solid.cavities, liesIn) {
			owner = solid
		}
	}
	if owner != nil {
		owner.cavities = append(owner.cavities, s)
	}
	return owner
}

// samples is the number of faces by which a shell is judged to lie in another.
const samples = 8

func (s *shell) liesIn(m *gmap.Map, outer *shell) bool {
	if !outer.box.Contains(s.box.Min) || !outer.box.Contains(s.box.Max) {
		return false
	}
	faces := m.Distinct(m.AppendOrbit(nil, s.Dart, gmap.Surface), gmap.Loop)
	for k := 0; k < len(faces); k += 1 + len(faces)/samples {
		// The centre of a face would not do: it may lie in a hole, which is outside the solid.
		if !measure.Surrounds(m, outer.Dart, faces[k]) {
			return false
		}
	}
	return true
}
