package tool

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/object"
)

// Whole returns a selection of components as whole objects, and one of volumes with their
// cavities. Any other stays as it is.
func (s Selection) Whole(m *gmap.Map) Selection {
	if s.Kind != Component && s.Kind != Volume || len(s.Darts) == 0 {
		return s
	}
	darts := slices.DeleteFunc(slices.Clone(s.Darts), func(d gmap.Dart) bool { return !m.Has(d) })
	if s.Kind == Component {
		return Selection{Component, object.Whole(m, darts)}
	}
	return Selection{Volume, object.WithCavities(m, m.Distinct(darts, gmap.Volume))}
}

// withShells adds to the cells that the window has picked what belongs to them, or takes
// it away from a parameter that has room for one dart only.
func (c *Cells) withShells(m *gmap.Map, darts []gmap.Dart, kind Kind) []gmap.Dart {
	switch {
	case kind != Component && kind != Volume || len(darts) == 0:
		return darts
	case c.Single:
		if own := (Selection{kind, darts[:1]}).Whole(m); len(m.Distinct(slices.Concat(own.Darts, darts), kind.Orbit())) == len(own.Darts) {
			return darts[:1]
		}
	case kind == Component:
		return object.Whole(m, darts)
	}
	return darts
}
