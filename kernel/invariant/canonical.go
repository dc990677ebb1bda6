package invariant

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
)

// A form is a component numbered in a way that depends on its links alone.
// Two components are isomorphic if and only if their codes are equal.
type form struct {
	darts []gmap.Dart
	code  []int32 // the α table under that numbering, dart by dart
}

// A canonizer finds forms. A breadth-first walk numbers a component once its
// first dart is chosen, and the form is the walk with the least code. Three
// things keep that from taking quadratic time: only darts of the rarest
// shape may be first, a walk stops as soon as its code is the greater, and two
// equal codes reveal a symmetry, whose images need no walk of their own.
type canonizer struct {
	m         *gmap.Map
	dimension int
	shape     []uint64
	lines     []uint64                    // made when the first component needs them
	number    []int32                     // in the present walk, counted from 1
	symmetric unionfind.Forest[gmap.Dart] // the darts that symmetries exchange
	tried     gmap.Set                    // of its roots
	random    *rand.Rand
}

// canonicalForms returns the forms of all components, in the order of their
// codes. Every αi must be an involution.
func canonicalForms(m *gmap.Map, dimension int) []form {
	c := canonizer{
		m: m, dimension: dimension, shape: localShapes(m, dimension),
		number: make([]int32, m.End()), symmetric: unionfind.New[gmap.Dart](int(m.End())), random: rand.New(rand.NewPCG(1, 1)),
	}
	var forms []form
	for component := range m.Orbits(gmap.Component) {
		forms = append(forms, c.canonize(component))
	}
	slices.SortStableFunc(forms, func(a, b form) int { return slices.Compare(a.code, b.code) })
	return forms
}

// localShapes hashes, for each dart, its free links and the sizes of its
// ⟨αi, αi+1⟩ orbits. A collision costs time but changes no answer.
func localShapes(m *gmap.Map, dimension int) []uint64 {
	shapes := make([]uint64, m.End())
	for i := range dimension + 1 {
		for orbit := range m.Orbits(gmap.Alphas(i, i+1)) {
			for _, d := range orbit {
				feature := 2 * len(orbit)
				if m.IsFree(i, d) {
					feature++
				}
				shapes[d] = mix(shapes[d], feature)
			}
		}
	}
	return shapes
}

// manyFirsts is the number of look-alike darts from which it pays to tell them apart by
// the lines that pass them.
const manyFirsts = 64

func rarest(component []gmap.Dart, shapes []uint64) []gmap.Dart {
	counts := make(map[uint64]int)
	for _, d := range component {
		counts[shapes[d]]++
	}
	best := shapes[component[0]]
	for shape, count := range counts {
		if cmp.Or(cmp.Compare(count, counts[best]), cmp.Compare(shape, best)) < 0 {
			best = shape
		}
	}
	return slices.DeleteFunc(slices.Clone(component), func(d gmap.Dart) bool { return shapes[d] != best })
}

func (c *canonizer) canonize(component []gmap.Dart) form {
	firsts := rarest(component, c.shape)
	if len(firsts) > manyFirsts {
		if c.lines == nil {
			c.lines = lineShapes(c.m)
		}
		firsts = rarest(firsts, c.lines)
	}
	// Symmetries between darts far apart generate the whole group soonest.
	c.random.Shuffle(len(firsts), func(i, j int) { firsts[i], firsts[j] = firsts[j], firsts[i] })
	var best, next form
	for _, first := range firsts {
		if !c.tried.Add(c.symmetric.Root(first)) {
			continue
		}
		switch c.walk(first, best.code, &next) {
		case -1:
			best, next = next, best
		case 0:
			for k, d := range best.darts {
				c.unite(d, next.darts[k])
			}
		}
	}
	return best
}

// walk numbers the component from first, and compares its code with the rival's.
func (c *canonizer) walk(first gmap.Dart, rival []int32, f *form) (order int) {
	if rival == nil {
		order = -1
	}
	f.darts = append(f.darts[:0], first)
	f.code = f.code[:0]
	c.number[first] = 1
	for next := 0; next < len(f.darts) && order <= 0; next++ {
		for i := range c.dimension + 1 {
			d := c.m.Alpha(i, f.darts[next])
			if c.number[d] == 0 {
				f.darts = append(f.darts, d)
				c.number[d] = int32(len(f.darts))
			}
			if order == 0 {
				order = cmp.Compare(c.number[d], rival[len(f.code)])
			}
			f.code = append(f.code, c.number[d])
		}
	}
	for _, d := range f.darts {
		c.number[d] = 0
	}
	return order
}

// unite notes that a symmetry takes a to b. If either has been tried, both have.
func (c *canonizer) unite(a, b gmap.Dart) {
	a, b = c.symmetric.Root(a), c.symmetric.Root(b)
	c.symmetric.Join(a, b)
	if c.tried.Has(max(a, b)) {
		c.tried.Add(min(a, b))
	}
}
