// Package invariant computes what does not change when the darts of a map are
// renumbered: counts, orientability, and the names of its surfaces.
package invariant

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/parallel"
	"brin/kernel/internal/partition"
)

// A Summary describes the topology of a whole map.
type Summary struct {
	Dimension  int
	Darts      int
	Valid      bool
	Regular    bool
	Cells      []int // the number of i-cells, for i up to the dimension
	Components int
	Orientable bool
	// Surfaces has one entry for each kind, in the order of their lowest darts.
	// It is empty below dimension 2, and if the map is not valid.
	Surfaces []SurfaceKind
}

// A SurfaceKind is a class of surface with the number of times that it occurs.
type SurfaceKind struct {
	Surface
	Count int
}

// Euler returns the alternating sum of the numbers of cells.
func (s Summary) Euler() int {
	sum := 0
	for i, count := range s.Cells {
		if i%2 == 0 {
			sum += count
		} else {
			sum -= count
		}
	}
	return sum
}

// Summarize describes any map, valid or not.
func Summarize(m *gmap.Map) Summary {
	s := Summary{
		Dimension: m.Dimension(), Darts: m.Len(), Valid: m.Valid(),
		Cells: make([]int, m.Dimension()+1), Orientable: true,
	}
	var group parallel.Group
	if !m.Valid() || m.Dimension() < 2 || m.Dimension() > 3 {
		group.Go(func() { s.Regular = m.Regular() })
	}
	count := func(cells []int) {
		for i := range cells {
			group.Go(func() { cells[i] = m.Count(gmap.CellOrbit(i)) })
		}
		s.orientComponents(m)
	}
	switch {
	case !m.Valid() || m.Dimension() < 2:
		count(s.Cells)
	case m.Dimension() == 2:
		// The surfaces are the components, and their cells are the map's.
		total := s.classifySurfaces(m)
		copy(s.Cells, total.cells[:])
		s.Components, s.Regular = total.surfaces, !total.hasOpenFace
		s.Orientable = !slices.ContainsFunc(s.Surfaces, func(kind SurfaceKind) bool { return !kind.Orientable })
	case m.Dimension() == 3:
		// The surfaces are the volumes, and α3 pairs off their faces.
		group.Go(func() {
			total := s.classifySurfaces(m)
			s.Cells[2], s.Cells[3] = (total.cells[2]+total.unpaired)/2, total.surfaces
			s.Regular = !total.hasBorder
		})
		count(s.Cells[:2])
	default:
		group.Go(func() { s.classifySurfaces(m) })
		count(s.Cells)
	}
	group.Wait()
	return s
}

// surfaceTotals are sums over all surfaces.
type surfaceTotals struct {
	surfaces int
	cells    [3]int
	unpaired int // faces that α3 takes to themselves
	// A dart of an open face is free for α0 or α1. One of a border may also be free for α2.
	hasOpenFace, hasBorder bool
}

func (s *Summary) classifySurfaces(m *gmap.Map) (total surfaceTotals) {
	c := newClassifier(m)
	place := make(map[Surface]int)
	var tallies []tally
	var finding parallel.Group
	finding.Go(func() {
		for d := range m.Representatives(gmap.Alphas(1, 2)) {
			c.vertices.Add(d)
		}
	})
	defer finding.Wait()
	for block := range partition.Blocks(m) {
		tallies = append(tallies[:0], make([]tally, len(block.Surfaces))...)
		tallyOf := func(d gmap.Dart) *tally {
			if len(tallies) == 1 {
				return &tallies[0]
			}
			k, _ := block.Of(d)
			return &tallies[k]
		}
		for _, d := range block.Loops {
			tallyOf(d).cells[2]++
			if e := m.Alpha(3, d); e == d || d < e && e < block.End && tallyOf(e) == tallyOf(d) && m.SameOrbit(d, e, gmap.Loop) {
				total.unpaired++
			}
		}
		finding.Wait()
		c.count(block.First, block.End, tallyOf)
		for k, t := range tallies {
			surface := t.surface(block.Surfaces[k].Orientable)
			if _, known := place[surface]; !known {
				place[surface] = len(s.Surfaces)
				s.Surfaces = append(s.Surfaces, SurfaceKind{Surface: surface})
			}
			s.Surfaces[place[surface]].Count++
			total.surfaces++
			total.hasOpenFace, total.hasBorder = total.hasOpenFace || t.open, total.hasBorder || block.Surfaces[k].Border
			for i, count := range t.cells {
				total.cells[i] += int(count)
			}
		}
	}
	return total
}

func (s *Summary) orientComponents(m *gmap.Map) {
	if m.Valid() && frontsAgree(m) {
		s.Components = m.Count(gmap.Component)
		return
	}
	var colours gmap.Orientation
	var component []gmap.Dart
	for d := range m.Darts() {
		if !colours.Coloured.Has(d) {
			var orientable bool
			component, orientable = m.Orient(component[:0], d, gmap.Component, &colours)
			s.Components++
			s.Orientable = s.Orientable && orientable
		}
	}
}

// frontsAgree reports whether the fronts are an orientation, as they mostly are.
// They always alternate along α0 and α1.
func frontsAgree(m *gmap.Map) bool {
	for i := 2; i <= m.Dimension(); i++ {
		for k, e := range m.Table(i) {
			if d := gmap.Dart(k); e > d && m.IsForward(d) == m.IsForward(e) {
				return false
			}
		}
	}
	return true
}
