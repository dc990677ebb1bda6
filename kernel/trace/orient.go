package trace

import (
	"slices"

	"brin/kernel/gmap"
)

// Orientation colours the component of b black and white, so that every link
// changes the colour. At the first link that cannot, the trace fails and blames
// a cycle of an odd number of links, in order. It runs on any map.
func Orientation(m *gmap.Map, b gmap.Dart) *Trace {
	const start, pop, paint, conflict, done = 0, 2, 5, 7, 8
	r := newRecorder(m, "Orientation by two colours",
		"colour b black and push it",
		"while the queue is not empty",
		"  d ← pop",
		"  for each e = αi(d) other than d",
		"    if e has no colour",
		"      give e the other colour and push it",
		"    else if e has the colour of d",
		"      stop: not orientable",
		"stop: orientable")
	names, coloured := [2]string{"black", "white"}, [2]*[]gmap.Dart{&r.Marked, &r.Opposite}
	colour, parent := map[gmap.Dart]int{b: 0}, make(map[gmap.Dart]gmap.Dart)
	r.Dart, r.Queue, r.Marked = b, []gmap.Dart{b}, []gmap.Dart{b}
	r.say(start, "Dart %s is coloured black.", b)
	for len(r.Queue) > 0 {
		d := r.pop()
		r.Treated = append(r.Treated, d)
		r.say(pop, "Dart %s, which is %s, leaves the queue.", d, names[colour[d]])
		for i := range m.Dimension() + 1 {
			e, other := m.Alpha(i, d), 1-colour[d]
			switch has, known := colour[e]; {
			case !known:
				colour[e], parent[e] = other, d
				r.Queue = append(r.Queue, e)
				*coloured[other] = append(*coloured[other], e)
				r.say(paint, "α%d(%s) = %s is coloured %s.", i, d, e, names[other])
			case e != d && has != other:
				cycle := cycleThrough(parent, d, e)
				return r.fail(cycle, conflict, "α%d links darts %s and %s, which are both %s: they close a cycle of %d links, so the map is not orientable.",
					i, d, e, names[has], len(cycle))
			}
		}
	}
	r.Dart = gmap.NoDart
	return r.end(done, "Every link joins a black dart to a white one, so the component is orientable.")
}

// cycleThrough climbs from two darts to where their branches of the search meet.
func cycleThrough(parent map[gmap.Dart]gmap.Dart, a, b gmap.Dart) []gmap.Dart {
	branch := func(d gmap.Dart) (path []gmap.Dart) {
		for more := true; more; d, more = parent[d] {
			path = append(path, d)
		}
		return path
	}
	up, down := branch(a), branch(b)
	for len(up) > 1 && len(down) > 1 && up[len(up)-2] == down[len(down)-2] {
		up, down = up[:len(up)-1], down[:len(down)-1]
	}
	slices.Reverse(down)
	return append(up, down[1:]...)
}
