package sgc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/internal/lensattr"
	"brin/kernel/measure"
	"brin/kernel/object"
)

// objectName calls the objects A to Z, then A2 to Z2, and so on.
func objectName(k int) string {
	const letters = 26
	name := string(rune('A' + k%letters))
	if k >= letters {
		name += fmt.Sprint(1 + k/letters)
	}
	return name
}

// Owners is [CellOwners] for the volume of d.
func Owners(m *gmap.Map, d gmap.Dart) []string { return CellOwners(m, volume, d) }

// CellOwners returns the names of the objects that the i-cell of d lay in when they were
// subdivided. An object includes its boundary.
func CellOwners(m *gmap.Map, i int, d gmap.Dart) []string {
	names := m.Attribute(lensattr.Owners(i), d)
	if names == "" {
		return nil
	}
	return strings.Split(names, lensattr.OwnerSeparator)
}

func setOwners(tx *gmap.Tx, i int, d gmap.Dart, names []string) {
	if text := strings.Join(inOrder(names), lensattr.OwnerSeparator); text != tx.Attribute(lensattr.Owners(i), d) {
		tx.SetAttribute(lensattr.Owners(i), d, text)
	}
}

func clearOwners(tx *gmap.Tx, darts []gmap.Dart) {
	for i := range volume + 1 {
		for _, d := range darts {
			setOwners(tx, i, d, nil)
		}
	}
}

// inOrder returns each name once, in the order in which they were given out.
func inOrder(names []string) []string {
	return slices.Compact(slices.SortedFunc(slices.Values(names), func(a, b string) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a[min(1, len(a)):], b[min(1, len(b)):]), cmp.Compare(a, b))
	}))
}

// owners returns the owners of each cell. What bounds a cell of an object belongs to that
// object, so a cell that a later edit has made gets the owners of the cells around it.
func (s *survey) owners() [][]string {
	stored, all := make([][]string, len(s.cells)), make([][]string, len(s.cells))
	for k, c := range s.cells {
		stored[k] = CellOwners(s.m, c.dimension, c.dart)
	}
	for k, c := range s.cells {
		names := slices.Clone(stored[k])
		for _, other := range slices.Concat(c.star, c.twins) {
			names = append(names, stored[other]...)
		}
		all[k] = inOrder(names)
	}
	return all
}

// complexOf returns all the darts of the complexes that some darts lie in. A complex is
// one object. In a file from before there were objects, it is a component with the
// subdivided components that lie within its box.
func complexOf(m *gmap.Map, darts []gmap.Dart) (all []gmap.Dart) {
	var seen gmap.Set
	for _, d := range object.Whole(m, darts) {
		all = m.Visit(all, d, gmap.Component, &seen)
	}
	if !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return identity.Of(m, d) == identity.None }) {
		return all
	}
	box := measure.Bounds(m, all)
	for d := range m.Darts() {
		if !seen.Has(d) && box.Contains(m.Point(d)) && Owners(m, d) != nil && identity.Of(m, d) == identity.None {
			all = m.Visit(all, d, gmap.Component, &seen)
		}
	}
	return all
}
