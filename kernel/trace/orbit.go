package trace

import (
	"fmt"
	"slices"
	"strings"

	"brin/kernel/gmap"
)

// face is the orbit type of a face in three dimensions.
const face = gmap.Loop | 1<<3

// Orbit searches the orbit of b with a queue and marks. It runs on any map.
func Orbit(m *gmap.Map, b gmap.Dart, o gmap.OrbitType) *Trace {
	o = o.UpTo(m.Dimension())
	return search(m, b, o, fmt.Sprintf("Orbit %v", o))
}

// Face is [Orbit] for the face ⟨α0, α1, α3⟩ of b: the basic face traversal.
func Face(m *gmap.Map, b gmap.Dart) *Trace {
	return search(m, b, face.UpTo(m.Dimension()), "Face, with a queue")
}

func search(m *gmap.Map, b gmap.Dart, o gmap.OrbitType, title string) *Trace {
	const start, pop, test, treat, push, unmark = 0, 2, 3, 4, 5, 6
	r := newRecorder(m, title,
		"push b",
		"while the queue is not empty",
		"  d ← pop",
		"  if d is not marked",
		"    treat d and mark it",
		fmt.Sprintf("    push αi(d) for each αi of %v", o),
		"unmark the darts")
	r.Dart, r.Queue = b, []gmap.Dart{b}
	r.say(start, "Dart %s enters the queue.", b)
	var marked gmap.Set
	for len(r.Queue) > 0 {
		d := r.pop()
		r.say(pop, "Dart %s leaves the queue.", d)
		if !marked.Add(d) {
			r.say(test, "Dart %s is marked already, so it is passed over.", d)
			continue
		}
		r.Marked = append(r.Marked, d)
		r.Treated = append(r.Treated, d)
		r.say(treat, "Dart %s is new: it is treated and marked.", d)
		for i := range o.Indices() {
			r.Queue = append(r.Queue, m.Alpha(i, d))
			r.say(push, "α%d(%s) = %s enters the queue.", i, d, m.Alpha(i, d))
		}
	}
	r.Dart, r.Marked = gmap.NoDart, nil
	return r.end(unmark, "The queue is empty: %v(%s) = %s.", o, b, r.list(r.Treated))
}

// FaceWithoutMarks walks around the face of b with neither queue nor marks. As
// α0α3 and α1α3 are involutions, the two sides of the face are copies of each
// other, and one walk can cross between them at every step:
//
//	b       3 ─α1─ 4       7 ─α1─ …
//	│α3     │α3    │α3     │α3
//	1 ─α0── 2      5 ─α0── 6
//
// At a 0-free or 1-free dart the walk turns back, so it treats darts twice or
// comes home too early; the trace then fails. It refuses an invalid map, on
// which the walk might never end.
func FaceWithoutMarks(m *gmap.Map, b gmap.Dart) (*Trace, error) {
	if err := m.CheckDarts(b); err != nil {
		return nil, err
	}
	if !m.Valid() {
		return nil, gmap.Refuse(nil, "the map is not valid, so this walk might never end")
	}
	const start, treat, across, along, until = 0, 2, 4, 6, 8
	r := newRecorder(m, "Face, without marks",
		"d ← b; cross ← true; i ← 0",
		"repeat",
		"  treat d",
		"  if cross and α3(d) ≠ d",
		"    d ← α3(d); cross ← false",
		"  else",
		"    d ← αi(d)",
		"    i ← 1 − i; cross ← true",
		"until d = b")
	r.Dart = b
	r.say(start, "The walk starts at dart %s.", b)
	for cross, i := true, 0; len(r.Treated) == 0 || r.Dart != b; {
		d := r.Dart
		r.Treated = append(r.Treated, d)
		r.say(treat, "Dart %s is treated.", d)
		if cross && !m.IsFree(3, d) {
			r.Dart, cross = m.Alpha(3, d), false
			r.say(across, "α3(%s) = %s: the walk crosses to the other side of the face.", d, r.Dart)
			continue
		}
		r.Dart = m.Alpha(i, d)
		if r.Dart == d {
			r.say(along, "Dart %s is %d-free, so the walk stays there and will turn back.", d, i)
		} else {
			r.say(along, "α%d(%s) = %s: the walk goes on around the face.", i, d, r.Dart)
		}
		cross, i = true, 1-i
	}
	var treated, repeated gmap.Set
	for _, d := range r.Treated {
		if !treated.Add(d) {
			repeated.Add(d)
		}
	}
	missed, twice := slices.DeleteFunc(m.AppendOrbit(nil, b, face), treated.Has), slices.Collect(repeated.All())
	var faults []string
	if len(missed) > 0 {
		faults = append(faults, "missed "+r.list(missed))
	}
	if len(twice) > 0 {
		faults = append(faults, "treated "+r.list(twice)+" more than once")
	}
	if len(faults) > 0 {
		return r.fail(slices.Concat(missed, twice), until, "The walk is back at dart %s, but it has %s.", b, strings.Join(faults, " and ")), nil
	}
	return r.end(until, "The walk is back at dart %s, and has treated each of %s once.", b, r.list(r.Treated)), nil
}
