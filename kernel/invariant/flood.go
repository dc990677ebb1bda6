package invariant

import "brin/kernel/gmap"

// A flood counts the orbits that some darts lie in, without walking the largest
// of them: it spreads from all the darts at once, joins fronts that meet, and
// stops when only one front is left (Even and Shiloach, "An on-line edge-deletion
// problem", 1981). It colours darts in two colours as it goes.
type flood struct {
	seeds   []gmap.Dart
	reached map[gmap.Dart]origin
	fronts  []front // one for each seed
	classes int
	moving  int // the classes that still have darts to visit
	// sure is false if the flood gave up; twisted, if a link joins like colours.
	sure, twisted bool
}

// An origin is a front, and whether the colour is the opposite of its seed's.
type origin struct {
	front    int
	opposite bool
}

type front struct {
	joined  origin // itself, at the root of a class
	waiting int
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
	f := &flood{seeds: seeds, reached: make(map[gmap.Dart]origin, 2*n), fronts: make([]front, n), classes: n, moving: n}
	queue := append([]gmap.Dart(nil), seeds...)
	for k, d := range seeds {
		f.reached[d], f.fronts[k] = origin{front: k}, front{origin{front: k}, 1}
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
				f.reached[e], queue = origin{here.front, !here.opposite}, append(queue, e)
				f.fronts[here.front].waiting++
			} else if e != d {
				f.join(here, f.root(e))
			}
		}
		class := &f.fronts[f.root(d).front]
		if class.waiting--; class.waiting == 0 {
			f.moving--
		}
	}
	f.sure = f.moving <= 1
	return f
}

func (f *flood) root(d gmap.Dart) origin {
	o := f.reached[d]
	root := f.rootOf(o.front)
	return origin{root.front, root.opposite != o.opposite}
}

func (f *flood) rootOf(front int) origin {
	joined := &f.fronts[front].joined
	if joined.front != front {
		root := f.rootOf(joined.front)
		*joined = origin{root.front, root.opposite != joined.opposite}
	}
	return *joined
}

func (f *flood) join(a, b origin) {
	if a.front == b.front {
		f.twisted = f.twisted || a.opposite == b.opposite
		return
	}
	f.fronts[a.front].waiting += f.fronts[b.front].waiting
	f.fronts[b.front].joined = origin{a.front, a.opposite == b.opposite}
	f.classes, f.moving = f.classes-1, f.moving-1
}

// isOpen reports whether one orbit was left unfinished.
func (f *flood) isOpen() bool { return f.moving > 0 }

// finished returns a dart of each orbit that was walked to its end.
func (f *flood) finished() (darts []gmap.Dart) {
	for k, front := range f.fronts {
		if front.joined.front == k && front.waiting == 0 {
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
			pair, flip := [2]int{inA.front, inB.front}, inA.opposite != inB.opposite
			if was, known := flipped[pair]; known && was != flip {
				return false
			}
			flipped[pair] = flip
		}
	}
	return !a.twisted && !b.twisted
}
