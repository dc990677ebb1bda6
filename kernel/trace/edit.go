package trace

import (
	"context"
	"slices"

	"brin/kernel/gmap"
)

// MaxEditDarts is the size of the largest map on which an edit is traced, since each
// step keeps a copy of it.
const MaxEditDarts = 2000

// checkEditable refuses a map on which no edit can be traced from d.
func checkEditable(m *gmap.Map, d gmap.Dart) error {
	switch err := m.CheckDarts(d); {
	case err != nil:
		return err
	case !m.Valid():
		return gmap.Refuse(nil, "the map is not valid, so repair it first")
	case m.Len() > MaxEditDarts:
		return gmap.Refuse(nil, "the map has %d darts, and an edit can be stepped through on up to %d", m.Len(), MaxEditDarts)
	}
	for e := range m.Orbit(d, gmap.Surface) {
		if m.IsFree(0, e) || m.IsFree(1, e) || m.IsFree(2, e) {
			return gmap.Refuse([]gmap.Dart{e}, "the volume is not closed: its surface has a border at dart %s", m.Label(e))
		}
	}
	return nil
}

// edit changes a new copy of the map, and marks the darts that it makes.
func (r *recorder) edit(change func(tx *gmap.Tx) error) error {
	next := r.m.Clone()
	if _, err := next.Edit(context.Background(), change); err != nil {
		return err
	}
	r.Marked = slices.DeleteFunc(slices.Collect(next.Darts()), func(d gmap.Dart) bool { return r.m.Has(d) })
	r.m, r.Map = next, next
	return nil
}
