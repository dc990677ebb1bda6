package split

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
)

// A solid is a shell and the shells of its cavities, each by a dart that is
// forward if the shell is turned the way that most of its fronts say.
type solid struct {
	shells    []gmap.Dart
	closed    bool
	insideOut bool // the fronts face the material
}

type boxedShell struct {
	measure.Shell
	box geom.Box
}

// findSolids finds the cavities of some volumes, and the box around them all.
// Nothing links a cavity to its volume, so it has to look at the faces in that box.
func findSolids(m *gmap.Map, volumes []gmap.Dart) (solids []solid, box geom.Box, err error) {
	var shells []boxedShell
	var seen gmap.Set
	var darts []gmap.Dart
	chosen := 0 // how many darts the volumes have
	survey := func(shell measure.Shell) {
		darts = m.Visit(darts[:0], shell.Dart, gmap.Surface, &seen)
		shells = append(shells, boxedShell{shell, measure.Bounds(m, darts)})
	}
	for shell := range measure.ShellsOf(m, slices.Values(volumes)) {
		survey(shell)
		if err := checkSplittable(m, darts, true); err != nil {
			return nil, box, err
		}
		chosen += len(darts)
		box.IncludeBox(shells[len(shells)-1].box)
	}
	selected := len(shells)
	inBox := func(yield func(gmap.Dart) bool) {
		for d := range dartsNear(m, box, chosen) {
			if !seen.Has(d) && m.HasPoint(d) && box.Contains(m.Point(d)) && !yield(d) {
				return
			}
		}
	}
	for shell := range measure.ShellsOf(m, inBox) {
		survey(shell)
		if checkSplittable(m, darts, true) != nil {
			shells = shells[:len(shells)-1]
		}
	}
	return groupShells(m, shells, selected), box, nil
}

// The index of faces pays for volumes that have less than one dart in so many of the map.
const indexedShare = 64

// dartsNear yields in rising order the darts whose points lie in a box, among others.
func dartsNear(m *gmap.Map, box geom.Box, chosen int) iter.Seq[gmap.Dart] {
	if !m.Valid() || m.Dimension() < 2 || chosen > m.Len()/indexedShare {
		return m.Darts()
	}
	darts := m.Expand(sound.FacesIn(m, box), gmap.Loop)
	slices.Sort(darts)
	return slices.Values(darts)
}

func checkSplittable(m *gmap.Map, darts []gmap.Dart, needPoints bool) error {
	for _, d := range darts {
		if needPoints && !m.HasPoint(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the vertex of dart %s has no coordinates", m.Label(d))
		}
		for i := 4; i <= m.Dimension(); i++ {
			if !m.IsFree(i, d) {
				return gmap.Refuse([]gmap.Dart{d}, "the volume of dart %s is sewn by α%d: unsew it first", m.Label(d), i)
			}
		}
	}
	return nil
}

// groupShells makes a solid of each of the first shells, the selected ones, that
// is not a cavity of another. A cavity belongs to the smallest shell around it
// that faces the other way.
func groupShells(m *gmap.Map, shells []boxedShell, selected int) []solid {
	bySize := make([]int, len(shells))
	for k := range bySize {
		bySize[k] = k
	}
	slices.SortStableFunc(bySize, func(a, b int) int {
		return cmp.Compare(math.Abs(shells[b].Volume), math.Abs(shells[a].Volume))
	})
	solids := make([]solid, len(shells))
	var outward, inward []int // the larger shells, in falling size
	for _, k := range bySize {
		shell, alike, opposite := shells[k], &outward, inward
		if shell.Volume < 0 {
			alike, opposite = &inward, outward
		}
		*alike = append(*alike, k)
		if owner := smallestAround(m, shells, opposite, shell); owner >= 0 && len(solids[owner].shells) > 0 {
			solids[owner].shells = append(solids[owner].shells, shell.Dart)
		} else if k < selected {
			solids[k] = solid{shells: []gmap.Dart{shell.Dart}, closed: shell.Closed, insideOut: shell.Volume < 0}
		}
	}
	return slices.DeleteFunc(solids, func(s solid) bool { return len(s.shells) == 0 })
}

// sameSize is the relative difference below which a shell fills a cavity, rather
// than lying around it or in it.
const sameSize = 1e-9

func smallestAround(m *gmap.Map, shells []boxedShell, candidates []int, inner boxedShell) int {
	for _, k := range slices.Backward(candidates) {
		outer := shells[k]
		if inner.Closed && math.Abs(outer.Volume) > (1+sameSize)*math.Abs(inner.Volume) &&
			outer.box.Contains(inner.box.Min) && outer.box.Contains(inner.box.Max) &&
			measure.Surrounds(m, outer.Dart, inner.Dart) {
			return k
		}
	}
	return -1
}

// alignFronts turns the faces that disagree with most of their shell, so that
// the forward darts tell where the material is. It reports whether they now do.
func alignFronts(tx *gmap.Tx, s *solid, darts []gmap.Dart) (orientable bool) {
	disagrees := func(d gmap.Dart) bool { return !tx.IsFree(2, d) && tx.IsForward(d) == tx.IsForward(tx.Alpha(2, d)) }
	if slices.ContainsFunc(darts, disagrees) {
		var colours gmap.Orientation
		for _, shell := range s.shells {
			if _, orientable := tx.Orient(nil, shell, gmap.Surface, &colours); !orientable {
				return false
			}
		}
		for _, d := range darts {
			if forward := colours.Positive.Has(d); forward != tx.IsForward(d) {
				tx.SetForward(d, forward)
			}
		}
	}
	if !s.closed {
		s.insideOut = facesInwards(tx.Map, darts)
	}
	return true
}

// facesInwards reports whether an open surface mostly faces its own middle.
func facesInwards(m *gmap.Map, darts []gmap.Dart) bool {
	middle, volume := measure.Bounds(m, darts).Center(), 0.0
	var polygon []r3.Vec
	for _, face := range m.Distinct(darts, gmap.Loop) {
		polygon = measure.Polygon(polygon[:0], m, m.Forward(face))
		volume += r3.Dot(r3.Sub(polygon[0], middle), geom.VectorArea(polygon))
	}
	return volume < 0
}
