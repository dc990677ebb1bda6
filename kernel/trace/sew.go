package trace

import (
	"fmt"

	"brin/kernel/gmap"
)

// Sewing walks the orbits of a and b side by side, and links them by αi pair by
// pair. It fails where [gmap.Tx.Sew] would refuse. It refuses an invalid map, an
// i that names no involution, and a dart sewn to itself.
func Sewing(m *gmap.Map, i int, a, b gmap.Dart) (*Trace, error) {
	if err := m.CheckDarts(a, b); err != nil {
		return nil, err
	}
	if !m.Valid() {
		return nil, gmap.Refuse(nil, "the map is not valid, so repair it before sewing")
	}
	if _, err := m.Matching(i, a, b); err != nil && (a == b || i < 0 || i > gmap.MaxDimension) {
		return nil, err
	}
	const start, pop, linked, stop, link, push, done = 0, 2, 3, 4, 5, 6, 7
	o := gmap.SewOrbit(i).UpTo(m.Dimension())
	r := newRecorder(m, fmt.Sprintf("Sewing by α%d", i),
		"push (a, b)",
		"while the queue is not empty",
		"  (d, e) ← pop",
		"  if d and e are not linked yet",
		fmt.Sprintf("    if d or e is not %d-free, stop: not sewable", i),
		fmt.Sprintf("    α%d(d) ← e; α%[1]d(e) ← d", i),
		fmt.Sprintf("    push (αj(d), αj(e)) for each αj of %v", o),
		"stop: sewn")
	r.Dart, r.Queue, r.Partners = a, []gmap.Dart{a}, []gmap.Dart{b}
	r.say(start, "The pair (%s, %s) enters the queue.", a, b)
	partner := make(map[gmap.Dart]gmap.Dart)
	for len(r.Queue) > 0 {
		d, e := r.pop(), r.Partners[0]
		r.Partners = r.Partners[1:]
		r.say(pop, "The pair (%s, %s) leaves the queue.", d, e)
		if other, ok := partner[d]; ok && other == e {
			r.say(linked, "Darts %s and %s are linked already.", d, e)
			continue
		}
		pair := [2]gmap.Dart{d, e}
		for k, x := range pair {
			if !m.IsFree(i, x) {
				return r.fail([]gmap.Dart{x}, stop, "Dart %s is not %d-free: α%[2]d links it to dart %s.", x, i, m.Alpha(i, x)), nil
			}
			if other, taken := partner[x]; taken {
				return r.fail([]gmap.Dart{d, e, other}, stop, "Dart %s would be linked both to %s and to %s: the two orbits do not match.", x, other, pair[1-k]), nil
			}
		}
		partner[d], partner[e] = e, d
		r.Links = append(r.Links, pair)
		r.Marked = append(r.Marked, d, e)
		r.Treated = append(r.Treated, d)
		r.say(link, "α%d links darts %s and %s.", i, d, e)
		for j := range o.Indices() {
			r.Queue = append(r.Queue, m.Alpha(j, d))
			r.Partners = append(r.Partners, m.Alpha(j, e))
			r.say(push, "α%dα%d must be an involution, so (%s, %s) enters the queue.", min(i, j), max(i, j), m.Alpha(j, d), m.Alpha(j, e))
		}
	}
	r.Dart = gmap.NoDart
	return r.end(done, "The queue is empty: α%d has sewn %s.", i, r.list(r.Marked)), nil
}
