package naming

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// OfRenumbering returns the trace of putting one map in the place of another that
// should be the same model, as when a file was made by another version of a tool.
// Darts that lie in the very same place are the same; the others are counted.
// It also reports whether every dart has its match.
func OfRenumbering(step string, old, m *gmap.Map) (t *Trace, isComplete bool) {
	t = OfImport(step, 0, m.End())
	t.newNumbers, t.oldNumbers = make(map[gmap.Dart]gmap.Dart), make(map[gmap.Dart]gmap.Dart)
	olds := byPlace(old)
	for place, d := range byPlace(m) {
		if was, ok := olds[place]; ok && was != gmap.NoDart && d != gmap.NoDart {
			t.newNumbers[was], t.oldNumbers[d] = d, was
		}
	}
	return t, len(t.newNumbers) == old.Len() && old.Len() == m.Len()
}

// A place is the point of a dart, the ends of the two edges at its corner, and its side.
type place struct {
	points  [3]r3.Vec
	forward bool
}

// byPlace has NoDart for a place that several darts share.
func byPlace(m *gmap.Map) map[place]gmap.Dart {
	darts := make(map[place]gmap.Dart, m.Len())
	for d := range m.Darts() {
		p := place{[3]r3.Vec{m.Point(d), m.Point(m.Alpha(0, d)), m.Point(m.Follow(d, 1, 0))}, m.IsForward(d)}
		if _, shared := darts[p]; shared || !m.HasPoint(d) {
			d = gmap.NoDart
		}
		darts[p] = d
	}
	return darts
}
