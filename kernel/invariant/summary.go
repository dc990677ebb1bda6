// Package invariant computes what does not change when the darts of a map are
// renumbered: counts, orientability, and the names of its surfaces.
package invariant

import (
	"sync"

	"brin/kernel/gmap"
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
		sum += count * (1 - i%2*2)
	}
	return sum
}

// Summarize describes any map, valid or not.
func Summarize(m *gmap.Map) Summary {
	s := Summary{
		Dimension: m.Dimension(), Darts: m.Len(), Valid: m.Valid(),
		Cells: make([]int, m.Dimension()+1), Orientable: true,
	}
	var group sync.WaitGroup
	group.Go(func() { s.Regular = m.Regular() })
	if m.Valid() && m.Dimension() == 2 {
		// The surfaces are the components, and their cells are the map's.
		cells := s.classifySurfaces(m)
		copy(s.Cells, cells[:])
		for _, kind := range s.Surfaces {
			s.Components += kind.Count
			s.Orientable = s.Orientable && kind.Orientable
		}
	} else {
		if m.Valid() && m.Dimension() > 2 {
			group.Go(func() { s.classifySurfaces(m) })
		}
		for i := range s.Cells {
			group.Go(func() { s.Cells[i] = m.Count(gmap.CellOrbit(i)) })
		}
		s.orientComponents(m)
	}
	group.Wait()
	return s
}

func (s *Summary) classifySurfaces(m *gmap.Map) (cells [3]int) {
	c := classifier{m: m}
	place := make(map[Surface]int)
	var tallies []tally
	for block := range partition.Blocks(m) {
		tallies = append(tallies[:0], make([]tally, len(block.Surfaces))...)
		tallyOf := func(d gmap.Dart) *tally {
			k, _ := block.Of(d)
			return &tallies[k]
		}
		for _, d := range block.Loops {
			tallyOf(d).cells[2]++
		}
		c.count(block.First, block.End, tallyOf)
		for k, t := range tallies {
			surface := t.surface(block.Surfaces[k].Orientable)
			if _, known := place[surface]; !known {
				place[surface] = len(s.Surfaces)
				s.Surfaces = append(s.Surfaces, SurfaceKind{Surface: surface})
			}
			s.Surfaces[place[surface]].Count++
			for i, count := range t.cells {
				cells[i] += int(count)
			}
		}
	}
	return cells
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
		for d := range m.Darts() {
			if e := m.Alpha(i, d); m.IsForward(d) == m.IsForward(e) && e != d {
				return false
			}
		}
	}
	return true
}
