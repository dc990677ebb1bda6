package edit

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// Remove takes i-cells away and merges the (i+1)-cells on their two sides
// (Damiand and Lienhardt, "Removal and contraction for n-dimensional generalized
// maps", 2003). It returns a dart of each merged cell. A cell of the map's own
// dimension separates nothing, and is deleted.
//
// It refuses a cell that is not removable: one on which α(i+1) and α(i+2) do not
// commute, as when more than two (i+1)-cells meet there. The bridge to a hole does
// not count among the edges of a vertex, and goes when its hole does.
//
//	──d──●──────   →   ──d────────
//	  αi   α(i+1)          αi
func Remove(tx *gmap.Tx, i int, cells []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(cells...); err != nil {
		return nil, err
	}
	if i < 0 || i > tx.Dimension() {
		return nil, gmap.Refuse(nil, "a %d-G-map has no %s", tx.Dimension(), gmap.CellName(i))
	}
	darts := tx.Expand(cells, gmap.CellOrbit(i))
	if i <= 1 && endsABridge(tx.Map, darts, i) {
		return removeAmongHoles(tx, i, darts)
	}
	return remove(tx, i, darts)
}

// remove takes all the darts of some i-cells.
func remove(tx *gmap.Tx, i int, darts []gmap.Dart) ([]gmap.Dart, error) {
	if d := firstNotCommuting(tx.Map, darts, i+1, i+2); d != gmap.NoDart {
		return nil, refuseDegree(tx.Map, d, i, i+1, "removed", "degree")
	}
	var unbridged [][]gmap.Dart
	if i == 1 {
		unbridged = loopsAtStruts(tx.Map, darts)
	}
	rim := new(excision).excise(tx, darts, i, i+1)
	for _, corners := range unbridged {
		hole.Lay(tx, slices.DeleteFunc(corners, func(d gmap.Dart) bool { return !tx.Has(d) }))
	}
	return tx.Distinct(rim, gmap.CellOrbit(i+1)), nil
}

// Contract shrinks i-cells to nothing and merges the (i-1)-cells at their two
// ends; it is [Remove] in the dual. It returns a dart of each merged cell. The
// vertices of edges that hang together meet at their average.
//
// It refuses a vertex, and a cell that is not contractible: one on which α(i-1)
// and α(i-2) do not commute, such as a face with more than two edges.
func Contract(tx *gmap.Tx, i int, cells []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(cells...); err != nil {
		return nil, err
	}
	if i == 0 {
		return nil, gmap.Refuse(cells, "a vertex cannot be contracted: it has no sides to merge")
	}
	if i < 0 || i > tx.Dimension() {
		return nil, gmap.Refuse(nil, "a %d-G-map has no %s", tx.Dimension(), gmap.CellName(i))
	}
	darts := tx.Expand(cells, gmap.CellOrbit(i))
	if i == 1 {
		gatherEnds(tx, darts)
	} else if d := firstNotCommuting(tx.Map, darts, i-1, i-2); d != gmap.NoDart {
		return nil, refuseDegree(tx.Map, d, i, i-1, "contracted", "codegree")
	}
	rim := new(excision).excise(tx, darts, i, i-1)
	if i == 1 {
		rim = relayAtVertices(tx, rim)
	}
	return tx.Distinct(rim, gmap.CellOrbit(i-1)), nil
}

// firstNotCommuting returns a dart at which αiαj ≠ αjαi, or [gmap.NoDart].
func firstNotCommuting(m *gmap.Map, darts []gmap.Dart, i, j int) gmap.Dart {
	for _, d := range darts {
		if m.Follow(d, i, j) != m.Follow(d, j, i) {
			return d
		}
	}
	return gmap.NoDart
}

// refuseDegree counts how often j-cells meet the i-cell of d.
func refuseDegree(m *gmap.Map, d gmap.Dart, i, j int, verb, measure string) error {
	cell := gmap.CellOrbit(i)
	if count := len(m.Distinct(m.AppendOrbit(nil, d, cell), cell.Without(j))); count > 2 {
		return gmap.Refuse([]gmap.Dart{d}, "the %s of dart %s cannot be %s: its %s is %d (one for each %s that meets it), and must be at most 2",
			gmap.CellName(i), m.Label(d), verb, measure, count, gmap.CellName(j))
	}
	return gmap.Refuse([]gmap.Dart{d}, "the %s of dart %s cannot be %s: although its %s is at most 2, α%d and α%d do not commute on it",
		gmap.CellName(i), m.Label(d), verb, measure, j, 2*j-i)
}

// An excision cuts cells out of a map. Reusing one saves allocating its set.
type excision struct{ gone gmap.Set }

// excise deletes all the darts of some i-cells. Each dart that αi linked to them
// is linked to where the path of αj and αi comes out again; those are returned.
func (x *excision) excise(tx *gmap.Tx, darts []gmap.Dart, i, j int) (rim []gmap.Dart) {
	for _, d := range darts {
		x.gone.Add(d)
	}
	var partners []gmap.Dart
	for _, d := range darts {
		if outside := tx.Alpha(i, d); !x.gone.Has(outside) {
			for x.gone.Has(d) {
				d = tx.Follow(d, j, i)
			}
			rim = append(rim, outside)
			partners = append(partners, d)
		}
	}
	tx.Delete(darts...)
	for k, d := range rim {
		tx.SetAlpha(i, d, partners[k])
	}
	return rim
}

// gatherEnds moves the vertices of each connected group of edges, given by all
// their darts, to one point.
func gatherEnds(tx *gmap.Tx, edges []gmap.Dart) {
	var given, seen gmap.Set
	for _, d := range edges {
		given.Add(d)
	}
	var group []gmap.Dart
	var points []r3.Vec
	for _, first := range edges {
		group, points = group[:0], points[:0]
		reach := func(d gmap.Dart) {
			if !seen.Has(d) && tx.HasPoint(d) {
				points = append(points, tx.Point(d))
			}
			group = tx.Visit(group, d, gmap.Vertex, &seen)
		}
		reach(first)
		for k := 0; k < len(group); k++ { //nolint:intrange // reach appends to group
			if given.Has(group[k]) {
				reach(tx.Alpha(0, group[k]))
			}
		}
		if len(points) > 0 {
			middle := tx.NewPoint(geom.Mean(points))
			for _, d := range group {
				tx.Place(d, middle)
			}
		}
	}
}
