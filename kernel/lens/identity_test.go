package lens_test

import (
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/lens/internal/lenstest"
)

// A law is one of the survey's equations, by its number, at one record.
type law struct {
	number string
	holds  bool
}

// forEachRecord checks laws at every record, dual and outside ones too, of the
// random maps that the structure can hold. At least a quarter must be such.
func forEachRecord(t *testing.T, s lens.Structure, maps int, random func(seed int) *gmap.Map, laws func(lens.Tuple) []law) {
	t.Helper()
	held := 0
	for seed := range maps {
		m := random(seed)
		view, err := s.Open(m)
		if err != nil {
			continue
		}
		held++
		for component := range m.Orbits(gmap.Component) {
			for _, tuple := range view.At(component[0]).Orbit(gmap.Component) {
				for _, record := range []lens.Tuple{tuple, tuple.Reverse()} {
					for _, l := range laws(record) {
						if !l.holds {
							t.Fatalf("seed %d: %s fails at %+v", seed, l.number, record)
						}
					}
				}
			}
		}
	}
	if t.Logf("%v holds %d of %d maps", s, held, maps); held < maps/4 {
		t.Fatal("that is too few to test on")
	}
}

// ring returns what repeating a step leads through.
func ring[R comparable](from R, step func(R) R) []R {
	records := []R{from}
	for r := step(from); r != from; r = step(r) {
		records = append(records, r)
	}
	return records
}

func randomSurface(seed int) *gmap.Map { return lenstest.Surface(lenstest.Random(seed)) }

func TestEdgeAlgebra(t *testing.T) {
	forEachRecord(t, lens.QuadEdges, 200, randomSurface, func(tuple lens.Tuple) []law {
		e := lens.QuadEdge{Tuple: tuple}
		dual := func(e lens.QuadEdge) lens.QuadEdge { return lens.QuadEdge{Tuple: e.Reverse()} }
		around := ring(e, lens.QuadEdge.Onext)
		// The ring and its mirror image are all the edges that have this origin.
		atOrg := e.Orbit(gmap.Vertex)
		return []law{
			{"3.15", dual(dual(e)) == e},
			{"3.16", dual(e.Sym()) == dual(e).Sym()},
			{"3.17", dual(e.Flip()) == dual(e).Flip().Sym()},
			{"3.18", dual(e.Lnext()).Onext() == dual(e)},
			{"3.19", e.Rot() == dual(e.Flip())},
			{"3.21", e.Rot().Rot().Rot().Rot() == e},
			{"3.22", e.Rot().Onext().Rot().Onext() == e},
			{"3.23", e.Rot().Rot() != e},
			{"3.24", e.Rot().Dual != e.Dual},
			{"3.25", e.Onext().Dual == e.Dual},
			{"3.26", e.Flip().Flip() == e},
			{"3.27", e.Flip().Onext().Flip().Onext() == e},
			{"3.28", !slices.Contains(ring(e.Flip(), lens.QuadEdge.Onext), e)},
			{"3.29", e.Flip().Rot().Flip().Rot() == e},
			{"3.30", e.Flip().Dual == e.Dual},
			{"3.31", e.Onext().Org() == e.Org() && 2*len(around) == len(atOrg)},
			{"3.32", e.Sym() == e.Rot().Rot()},
			{"3.33", e.Left() == e.InvRot().Org() && e.InvRot().Rot() == e},
			{"3.34", e.Right() == e.Rot().Org()},
			{"3.35", e.Dest() == e.Sym().Org()},
			{"3.36", e.Lnext() == e.InvRot().Onext().Rot()},
			{"3.37", e.Rnext() == e.Rot().Onext().InvRot()},
			{"3.38", e.Dnext() == e.Sym().Onext().Sym()},
			{"3.39", e.Oprev().Onext() == e && e.Oprev() == e.Rot().Onext().Rot()},
			{"3.40", e.Lprev().Lnext() == e && e.Lprev() == e.Onext().Sym()},
			{"3.41", e.Rprev().Rnext() == e && e.Rprev() == e.Sym().Onext()},
			{"3.42", e.Dprev().Dnext() == e && e.Dprev() == e.InvRot().Onext().InvRot()},
			{"3.141", e.Onext().Tuple == e.Switch(1).Switch(2)},
			{"3.142", e.Flip().Tuple == e.Switch(2)},
			{"3.143", e.Rot().Tuple == e.Switch(2).Reverse()},
			{"3.144", e.Sym().Flip().Tuple == e.Switch(0)},
			{"3.145", e.Onext().Flip().Tuple == e.Switch(1)},
		}
	})
}

func randomVolumes(seed int) *gmap.Map {
	if seed%4 == 0 {
		return randomSurface(seed)
	}
	return lenstest.Manifold(lenstest.Random(seed), 3)
}

func TestFacetEdgeAlgebra(t *testing.T) {
	fnext, enext := lens.FacetEdge.Fnext, lens.FacetEdge.Enext
	slipShows := false
	forEachRecord(t, lens.FacetEdges, 60, randomVolumes, func(tuple lens.Tuple) []law {
		a := lens.FacetEdge{Tuple: tuple}
		// The report's text has aFnext = aSdualFnextSdual after 3.79, for aSdualEnextSdual.
		slipShows = slipShows || a.Fnext() != a.Sdual().Fnext().Sdual()
		duals := func(records []lens.FacetEdge, k int) (cells []lens.Cell) {
			for _, r := range records {
				cells = append(cells, r.Cell(k))
			}
			return cells
		}
		return []law{
			{"3.59", a.Spin().Spin() == a},
			{"3.60", a.Clock().Clock() == a},
			{"3.61", a.Spin().Clock().Spin().Clock() == a},
			{"3.62", a.Fprev().Fnext() == a && a.Fprev() == a.Clock().Fnext().Clock() && a.Fprev() == a.Spin().Fnext().Spin()},
			{"3.63", a.Eprev().Enext() == a && a.Eprev() == a.Clock().Enext().Clock() && a.Eprev() == a.Clock().Spin().Enext().Clock().Spin()},
			{"3.64", !slices.Contains(ring(a.Clock(), fnext), a)},
			{"3.65", !slices.Contains(ring(a.Spin(), fnext), a)},
			{"3.66", !slices.Contains(ring(a.Clock(), enext), a)},
			{"3.67", !slices.Contains(ring(a.Spin(), enext), a)},
			{"3.68", a.Fnext().Dual == a.Dual},
			{"3.69", a.Clock().Dual == a.Dual},
			{"3.70", a.Spin().Dual == a.Dual},
			{"3.71", a.Sdual().Cell(1) == a.Cell(2)},
			{"3.72", a.Sdual().Cell(2) == a.Cell(1)},
			{"3.73", slices.Equal(duals(ring(a.Sdual(), enext), 1), duals(ring(a, fnext), 2))},
			{"3.74", slices.Equal(duals(ring(a.Sdual(), fnext), 2), duals(ring(a, enext), 1))},
			{"3.75", a.Sdual().Sdual() == a},
			{"3.76", a.Clock().Sdual() == a.Sdual().Clock()},
			{"3.77", a.Spin().Sdual() == a.Sdual().Clock().Spin()},
			{"3.78", a.Enext() == a.Sdual().Fnext().Sdual() && a.Fnext() == a.Sdual().Enext().Sdual()},
			{"3.79", a.Sdual().Dual != a.Dual},
			{"3.80", a.Dest() == a.Clock().Org()},
			{"3.81", a.Pneg() == a.Sdual().Org()},
			{"3.82", a.Ppos() == a.Sdual().Dest()},
			{"3.91", a.Srot() == a.Sdual().Spin() && a.Srot() == a.Spin().Clock().Sdual()},
			{"3.92", a.Srot().Srot() == a.Clock()},
			{"3.96", a.Srot().Fnext().Srot() == a.Eprev().Clock()},
			{"3.97", a.Srot().Srot().Srot().Fnext().Srot() == a.Enext()},
		}
	})
	if !slipShows {
		t.Error("the identity holds as it is printed")
	}
}

func TestCellTupleSwitches(t *testing.T) {
	random := func(seed int) *gmap.Map { return lenstest.Manifold(lenstest.Random(seed), 2+seed%5/2) }
	forEachRecord(t, lens.CellTuples, 120, random, func(tuple lens.Tuple) (laws []law) {
		n := tuple.Dimension()
		for i := range n + 1 {
			once := tuple.Switch(i)
			laws = append(laws,
				law{"3.135", once != tuple},
				law{"3.137", once.Switch(i) == tuple},
				law{"3.140", tuple.Reverse().Switch(i).Reverse() == tuple.Switch(n-i)})
			for j := range n + 1 {
				order := len(ring(tuple, func(t lens.Tuple) lens.Tuple { return t.Switch(i).Switch(j) }))
				laws = append(laws,
					law{"3.136", j == i || once.Switch(j) != tuple},
					law{"3.138", j != i+1 && j != i-1 || order >= 2},
					law{"3.139", j >= i-1 && j <= i+1 || order == 2},
					law{"Lemma 1", n > 3 || tuple.Dual || (once.Cell(j) == tuple.Cell(j)) == (i != j)})
			}
		}
		return laws
	})
}

// What the algebras refuse, they refuse for an identity that fails.
func TestRefusedMapsBreakAnIdentity(t *testing.T) {
	refused := 0
	for seed := range 200 {
		m := randomVolumes(seed)
		if _, err := lens.FacetEdges.Open(m); err == nil {
			continue
		}
		refused++
		if !slices.ContainsFunc(slices.Collect(m.Darts()), func(d gmap.Dart) bool {
			a := lens.FacetEdgeOf(m, d)
			return slices.Contains(append(ring(a.Clock(), lens.FacetEdge.Fnext), ring(a.Clock().Spin(), lens.FacetEdge.Fnext)...), a) ||
				slices.Contains(append(ring(a.Clock(), lens.FacetEdge.Enext), ring(a.Spin(), lens.FacetEdge.Enext)...), a)
		}) {
			t.Errorf("seed %d is refused, but keeps 3.64 to 3.67", seed)
		}
	}
	if refused == 0 {
		t.Error("no map was refused")
	}
}
