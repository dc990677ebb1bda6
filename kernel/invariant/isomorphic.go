package invariant

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/internal/parallel"
)

// Isomorphic reports whether renumbering the darts of a gives the links of b.
// It is false where [Isomorphism] refuses.
func Isomorphic(a, b *gmap.Map) bool {
	image, _ := Isomorphism(a, b)
	return image != nil
}

// Isomorphism returns, indexed by the darts of a, darts of b with the same
// links; or nil if there are none. Points, colours and labels play no part, and
// neither does a dimension in which every dart is free.
//
// It refuses two different tables that both have an αi that is no involution.
func Isomorphism(a, b *gmap.Map) ([]gmap.Dart, error) {
	involutive := isInvolutive(a)
	if a.Len() != b.Len() || involutive != isInvolutive(b) {
		return nil, nil
	}
	dimension := max(a.Dimension(), b.Dimension())
	image := slices.Repeat([]gmap.Dart{gmap.NoDart}, int(a.End()))
	if matchInOrder(a, b, dimension, image) {
		return image, nil
	}
	if !involutive {
		return nil, gmap.Refuse(nil, "both maps have an αi that is not an involution, so repair them first")
	}
	var from, to []form
	parallel.Do(
		func() { from = canonicalForms(a, dimension) },
		func() { to = canonicalForms(b, dimension) },
	)
	if !slices.EqualFunc(from, to, func(f, g form) bool { return slices.Equal(f.code, g.code) }) {
		return nil, nil
	}
	for k, f := range from {
		for place, d := range f.darts {
			image[d] = to[k].darts[place]
		}
	}
	return image, nil
}

func isInvolutive(m *gmap.Map) bool {
	if !m.Valid() {
		for v := range m.Violations() {
			if v.I == v.J {
				return false
			}
		}
	}
	return true
}

// matchInOrder tries the isomorphism that keeps the order of the darts.
func matchInOrder(a, b *gmap.Map, dimension int, image []gmap.Dart) bool {
	targets := slices.Collect(b.Darts())
	for d := range a.Darts() {
		image[d], targets = targets[0], targets[1:]
	}
	for d := range a.Darts() {
		for i := range dimension + 1 {
			if image[a.Alpha(i, d)] != b.Alpha(i, image[d]) {
				return false
			}
		}
	}
	return true
}

// A Difference is an invariant that has one value in one map and another in the other.
type Difference struct{ What, A, B string }

// Differences lists the usual invariants that tell two maps apart. It can be
// empty for maps that are not isomorphic.
func Differences(a, b *gmap.Map) []Difference {
	var all []Difference
	note := func(what string, inA, inB any) {
		if inA != inB {
			all = append(all, Difference{what, fmt.Sprint(inA), fmt.Sprint(inB)})
		}
	}
	yes := map[bool]string{true: "yes", false: "no"}
	s, t := Summarize(a), Summarize(b)
	note("dimension", s.Dimension, t.Dimension)
	note("darts", s.Darts, t.Darts)
	note("valid", yes[s.Valid], yes[t.Valid])
	for i := range min(s.Dimension, t.Dimension) + 1 {
		note(gmap.CellName(i)+" count", s.Cells[i], t.Cells[i])
	}
	note("components", s.Components, t.Components)
	note("orientable", yes[s.Orientable], yes[t.Orientable])
	note("surfaces", surfaceNames(s), surfaceNames(t))
	if len(all) > 0 {
		return all
	}
	for i := range s.Dimension + 1 {
		note(fmt.Sprintf("%d-free darts", i), countFree(a, i), countFree(b, i))
	}
	for _, o := range telltaleOrbits(s.Dimension) {
		inA, inB := orbitSizes(a, o), orbitSizes(b, o)
		sizes := slices.AppendSeq(slices.Collect(maps.Keys(inA)), maps.Keys(inB))
		slices.Sort(sizes)
		for _, size := range slices.Compact(sizes) {
			note(fmt.Sprintf("orbits %v of %d darts", o, size), inA[size], inB[size])
		}
	}
	return all
}

// telltaleOrbits returns the types of the cells and of the components.
func telltaleOrbits(dimension int) []gmap.OrbitType {
	var types []gmap.OrbitType
	for i := range dimension + 2 {
		types = append(types, gmap.CellOrbit(i).UpTo(dimension))
	}
	return types
}

func surfaceNames(s Summary) string {
	var names []string
	for _, kind := range s.Surfaces {
		name := kind.Name()
		if kind.Count > 1 {
			name = fmt.Sprintf("%d × %s", kind.Count, name)
		}
		names = append(names, name)
	}
	if len(names) == 0 {
		return "none"
	}
	slices.Sort(names)
	return strings.Join(names, ", ")
}

func countFree(m *gmap.Map, i int) int {
	count := 0
	for d := range m.Darts() {
		if m.IsFree(i, d) {
			count++
		}
	}
	return count
}

func orbitSizes(m *gmap.Map, o gmap.OrbitType) map[int]int {
	counts := make(map[int]int)
	for orbit := range m.Orbits(o) {
		counts[len(orbit)]++
	}
	return counts
}
