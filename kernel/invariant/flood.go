package invariant

import (
	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
)

// A flood counts the orbits that some darts lie in, without walking the largest
// of them: it spreads from all the darts at once, joins fronts that meet, and
// stops when only one front is left (Even and Shiloach, "An on-line edge-deletion
// problem", 1981). It colours darts in two colours as it goes.
type flood struct {
	seeds []gmap.Dart
	// Each seed starts a front. A dart has the front that reached it, in the dart's colour.
	reached map[gmap.Dart]unionfind.Literal
	fronts  unionfind.Coloured // those that have met are one class
	waiting []int              // at the root of a class: its darts in the queue
	classes int
	moving  int // the classes that still have darts to visit
	// sure is false if the flood gave up; twisted, if a link joins like colours.
	sure, twisted bool
}

func floodOrbits(m *gmap.Map, seeds []gmap.Dart, o gmap.OrbitType, limit int) *flood {
	return newFlood(seeds, limit, func(next []gmap.Dart, d gmap.Dart) []gmap.Dart {
		for i := range o.Indices() {
			next = append(next, m.Alpha(i, d))
		}
		return next
	})
}

// newFlood gives up after visiting limit darts beyond the seeds.
func newFlood(seeds []gmap.Dart, limit int, neighbours func(next []gmap.Dart, d gmap.Dart) []gmap.Dart) *flood {
	n := len(seeds)
	f := &flood{seeds: seeds, reached: make(map[gmap.Dart]unionfind.Literal, 2*n), waiting: make([]int, n), classes: n, moving: n}
	queue := append([]gmap.Dart(nil), seeds...)
	for k, d := range seeds {
		f.reached[d] = f.fronts.Add()
		f.waiting[k] = 1
	}
	// A small orbit is worth finishing even when it is the last.
	const small = 64
	var next []gmap.Dart
	for k := 0; k < len(queue) && k < n+limit && (k < n+small || f.moving > 1); k++ {
		d := queue[k]
		next = neighbours(next[:0], d)
		for _, e := range next {
			here := f.root(d)
			if _, seen := f.reached[e]; !seen {
				f.reached[e] = here.Opposite()
				queue = append(queue, e)
				f.waiting[here.Element()]++
			} else if e != d {
				f.join(here, f.root(e))
			}
		}
		class := f.root(d).Element()
		f.waiting[class]--
		if f.waiting[class] == 0 {
			f.moving--
		}
	}
	f.sure = f.moving <= 1
	return f
}

// root returns the class of a dart that was reached, in the dart's colour.
func (f *flood) root(d gmap.Dart) unionfind.Literal { return f.fronts.Root(f.reached[d]) }

// join takes the roots of two darts that are linked, and so need opposite colours.
func (f *flood) join(a, b unionfind.Literal) {
	if !f.fronts.Oppose(a, b) {
		f.twisted = true
	}
	if a.Element() != b.Element() {
		f.waiting[min(a, b).Element()] += f.waiting[max(a, b).Element()]
		f.classes--
		f.moving--
	}
}

// isOpen reports whether one orbit was left unfinished.
func (f *flood) isOpen() bool { return f.moving > 0 }

// finished returns a dart of each orbit that was walked to its end.
func (f *flood) finished() (darts []gmap.Dart) {
	for k, parent := range f.fronts {
		if parent.Element() == k && f.waiting[k] == 0 {
			darts = append(darts, f.seeds[k])
		}
	}
	return darts
}

// sameColours reports whether two floods from the same seeds agree on their
// colours, orbit by orbit. A colouring of either map then gives one of the other,
// so both are orientable or neither is.
func sameColours(a, b *flood) bool {
	flipped := make(map[[2]int]bool)
	for _, d := range a.seeds {
		if _, shared := b.reached[d]; shared {
			inA, inB := a.root(d), b.root(d)
			pair, flip := [2]int{inA.Element(), inB.Element()}, inA.IsOpposite() != inB.IsOpposite()
			if was, known := flipped[pair]; known && was != flip {
				return false
			}
			flipped[pair] = flip
		}
	}
	return !a.twisted && !b.twisted
}
