package invariant

import (
	"slices"

	"brin/kernel/gmap"
)

// localCost is about how many darts [Summarize] gets through while [Summary.Update],
// which keeps its marks in hash tables, looks at one.
const localCost = 16

// Update returns the summary of m after one change, given the summary s from
// before it was made, undone or redone. Its time depends on the change and not on
// the map. The surfaces come in any order.
//
// It reports false where only [Summarize] can tell: in an invalid map, after a
// large change, and where orientability may have changed. It takes the change
// back for a moment, so nothing else may read the map meanwhile.
func (s Summary) Update(m *gmap.Map, change *gmap.Change) (Summary, bool) {
	if change == nil {
		return s, false
	}
	first, end := change.Created()
	limit := m.Len() / localCost
	if !s.Valid || !m.Valid() || s.Dimension != m.Dimension() || int(end-first) > limit {
		return s, false
	}
	seeds := change.Touched()
	for d := first; d < end; d++ {
		seeds = append(seeds, d)
	}
	if len(seeds) > limit {
		return s, false
	}
	toggle := func() {
		if _, after := change.Revisions(); m.Revision() == after {
			m.Undo(change)
		} else {
			m.Redo(change)
		}
	}
	// A border passes through whole vertices, so those are seeds in both states.
	for range 2 {
		seeds = append(seeds, m.Expand(living(m, seeds), gmap.Alphas(1, 2))...)
		toggle()
	}
	slices.Sort(seeds)
	seeds = slices.Compact(seeds)
	after := survey(m, seeds, limit)
	toggle()
	before := survey(m, seeds, limit)
	toggle()
	return s.plusDifference(m, before, after)
}

func living(m *gmap.Map, darts []gmap.Dart) []gmap.Dart {
	return slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !m.Has(d) })
}

// A census counts what passes through the seeds. All else is the same before and
// after the change, so the difference of two censuses is that of the whole maps.
type census struct {
	cells                []int
	components, surfaces *flood
	// small holds the surfaces that were walked to their ends.
	small            []Surface
	twiceEuler, rims int
	irregular, sure  bool
}

func survey(m *gmap.Map, seeds []gmap.Dart, limit int) census {
	seeds = living(m, seeds)
	t := census{sure: true}
	floods := make(map[gmap.OrbitType]*flood)
	orbits := func(o gmap.OrbitType) *flood {
		o = o.UpTo(m.Dimension())
		if floods[o] == nil {
			floods[o] = floodOrbits(m, seeds, o, limit)
			t.sure = t.sure && floods[o].sure
		}
		return floods[o]
	}
	for i := range m.Dimension() + 1 {
		t.cells = append(t.cells, orbits(gmap.CellOrbit(i)).classes)
		t.irregular = t.irregular || i < m.Dimension() && slices.ContainsFunc(seeds, func(d gmap.Dart) bool { return m.IsFree(i, d) })
	}
	t.components, t.surfaces = orbits(gmap.Component), orbits(gmap.Surface)
	if m.Dimension() < 2 {
		return t
	}
	// The characteristic is that of the barycentric subdivision, as in classify.
	var border []gmap.Dart
	t.twiceEuler = -len(seeds)
	for i := range 3 {
		t.twiceEuler += 2 * orbits(gmap.Surface.Without(i)).classes
		for _, d := range seeds {
			if m.IsFree(i, d) {
				t.twiceEuler--
				t.sure = t.sure && i == 2
				border = append(border, d)
			}
		}
	}
	rims := newFlood(border, limit, func(next []gmap.Dart, d gmap.Dart) []gmap.Dart {
		t.sure = t.sure && !m.IsFree(0, d) && !m.IsFree(1, d)
		if !t.sure {
			return next // only Summarize follows the border of an open face
		}
		return append(next, m.Alpha(0, d), m.OtherEnd(d, 1, 2))
	})
	t.rims = rims.classes
	t.sure = t.sure && rims.sure
	for _, d := range t.surfaces.finished() {
		t.small = append(t.small, Classify(extractSurface(m, d), 0))
	}
	return t
}

// extractSurface copies the links of a surface, since marks as large as the map
// would cost more than the walk.
func extractSurface(m *gmap.Map, first gmap.Dart) *gmap.Map {
	darts := m.AppendOrbit(nil, first, gmap.Surface)
	slices.Sort(darts)
	// It is no larger than m, so no limit is met.
	surface, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		tx.NewDarts(len(darts))
		for k, d := range darts {
			for i := range 3 {
				image, _ := slices.BinarySearch(darts, m.Alpha(i, d))
				tx.SetAlpha(i, gmap.Dart(k), gmap.Dart(image))
			}
		}
		return nil
	})
	return surface
}

func (s Summary) plusDifference(m *gmap.Map, before, after census) (Summary, bool) {
	if !before.sure || !after.sure || !sameColours(before.components, after.components) {
		return s, false
	}
	s.Darts = m.Len()
	s.Cells = slices.Clone(s.Cells)
	s.Surfaces = slices.Clone(s.Surfaces)
	for i := range s.Cells {
		s.Cells[i] += after.cells[i] - before.cells[i]
	}
	s.Components += after.components.classes - before.components.classes
	if after.irregular || before.irregular {
		s.Regular = !after.irregular && m.Regular()
	}
	if m.Dimension() < 2 {
		return s, true
	}
	if before.surfaces.isOpen() != after.surfaces.isOpen() || !sameColours(before.surfaces, after.surfaces) {
		return s, false
	}
	// What the small surfaces do not account for has happened to the large one.
	euler, rims := (after.twiceEuler-before.twiceEuler)/2, after.rims-before.rims
	for _, gone := range before.small {
		euler += gone.Euler
		rims += gone.Boundaries
		s.add(gone, -1)
	}
	for _, made := range after.small {
		euler -= made.Euler
		rims -= made.Boundaries
	}
	if euler != 0 || rims != 0 {
		if len(s.Surfaces) != 1 {
			return s, false // there is no telling which kind it was
		}
		large := s.Surfaces[0].Surface
		s.add(large, -1)
		large.Euler += euler
		large.Boundaries += rims
		s.add(large, 1)
	}
	for _, made := range after.small {
		s.add(made, 1)
	}
	return s, true
}

func (s *Summary) add(surface Surface, count int) {
	k := slices.IndexFunc(s.Surfaces, func(kind SurfaceKind) bool { return kind.Surface == surface })
	if k < 0 {
		k = len(s.Surfaces)
		s.Surfaces = append(s.Surfaces, SurfaceKind{Surface: surface})
	}
	s.Surfaces[k].Count += count
	if s.Surfaces[k].Count == 0 {
		s.Surfaces = slices.Delete(s.Surfaces, k, k+1)
	}
}
