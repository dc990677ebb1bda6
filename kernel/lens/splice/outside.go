package splice

import (
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// closeUp closes the borders of the components of some darts, read as n-manifolds.
// The outside, which a [lens.Tuple] only simulates, becomes n-cells of real darts.
func closeUp(tx *gmap.Tx, n int, darts ...gmap.Dart) error {
	tx.Raise(n)
	for _, d := range darts {
		tuples := lens.TupleOf(tx.Map, n, d).Orbit(gmap.Component)
		twins := make(map[gmap.Dart]gmap.Dart)
		var links []lens.Tuple
		for _, t := range tuples {
			if len(tx.AppendOrbit(nil, t.Dart, gmap.Component&^gmap.Component.UpTo(n))) > 1 {
				return gmap.Refuse(darts, "the border at dart %s cannot be closed, since its cells are sewn by α%d or above", tx.Label(d), n+1)
			}
			if t.Outside {
				twins[t.Dart] = tx.NewDarts(1)
			}
			for k := range n + 1 {
				links = append(links, t.Switch(k))
			}
		}
		dart := func(t lens.Tuple) gmap.Dart {
			if t.Outside {
				return twins[t.Dart]
			}
			return t.Dart
		}
		for k, to := range links {
			tx.SetAlpha(k%(n+1), dart(tuples[k/(n+1)]), dart(to))
		}
		for _, t := range tuples {
			if t.Outside {
				tx.Oppose(dart(t), t.Dart)
			}
		}
	}
	tx.Settle()
	return nil
}

// closeIfUnlike makes sure that both facets have a polyhedron beyond them, or
// neither.
func closeIfUnlike(tx *gmap.Tx, a, b gmap.Dart) error {
	switch {
	case tx.IsFree(3, a) == tx.IsFree(3, b):
		return nil
	case tx.IsFree(3, a):
		return closeUp(tx, 3, a)
	}
	return closeUp(tx, 3, b)
}
