package splice_test

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/lens"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/lens/splice"
	"brin/kernel/primitive"
)

func newEdge(tx *gmap.Tx) lens.QuadEdge {
	return lens.QuadEdgeOf(tx.Map, splice.MakeEdge(tx, gmap.PointRef{}, gmap.PointRef{}))
}

func TestMakeEdge(t *testing.T) {
	var e lens.QuadEdge
	maptest.Cells(t, lenstest.Must(2, func(tx *gmap.Tx) error { e = newEdge(tx); return nil }), 2, 1, 1)
	if e.Left() != e.Right() || e.Onext() != e || e.Rot().Org() != e.Rot().Dest() ||
		e.Rot().Onext() != e.InvRot() || e.InvRot().Onext() != e.Rot() || e.Sym().Onext() != e.Sym() {
		t.Error("3.49 to 3.54 do not all hold")
	}
}

// The report's Remove splices a with aOnext, which takes out that edge instead.
func TestRemovingAnEdgeTakesOprev(t *testing.T) {
	for name, partner := range map[string]func(lens.QuadEdge) lens.QuadEdge{"Oprev": lens.QuadEdge.Oprev, "Onext": lens.QuadEdge.Onext} {
		lenstest.Must(2, func(tx *gmap.Tx) error {
			d, _ := primitive.RegularSolid(tx, 4, 1, r3.Vec{})
			a := lens.QuadEdgeOf(tx.Map, d)
			err := splice.Splice(tx, a.Dart, partner(a).Dart)
			if alone := a.Onext() == a; alone != (name == "Oprev") {
				t.Errorf("after Splice(a, a%s), a is alone at its origin: %v", name, alone)
			}
			return err
		})
	}
}

// Each splice exchanges one step at a and b, also where a ring passes outside a
// border, and is its own inverse.
func TestSplicesExchangeOneStep(t *testing.T) {
	for _, c := range []struct {
		name      string
		structure lens.Structure
		n         int
		step      lens.Word
		splice    func(*gmap.Tx, gmap.Dart, gmap.Dart) error
	}{
		{"Splice", lens.QuadEdges, 2, "12", splice.Splice},
		{"splice_facets", lens.FacetEdges, 3, "23", splice.Facets},
		{"splice_edges", lens.FacetEdges, 3, "01", splice.Edges},
	} {
		done := 0
		for seed := range 400 {
			random := lenstest.Random(seed)
			m := lenstest.Manifold(random, 2+seed%(c.n-1))
			if _, err := c.structure.Open(m); err != nil {
				continue
			}
			a, b, before := lenstest.Pick(random, m), lenstest.Pick(random, m), m.Clone()
			edit := func(tx *gmap.Tx) error { return c.splice(tx, a, b) }
			if _, err := m.Edit(context.Background(), edit); err != nil {
				continue
			}
			done++
			maptest.Sound(t, m)
			// A tuple outside may have become a dart, which αn leads back from.
			next := func(m *gmap.Map, d gmap.Dart) [2]gmap.Dart {
				to := lens.TupleOf(m, c.n, d).Follow(c.step)
				if to.Outside || to.Dart >= before.End() {
					return [2]gmap.Dart{gmap.NoDart, to.Switch(c.n).Dart}
				}
				return [2]gmap.Dart{to.Dart, gmap.NoDart}
			}
			if next(m, a) != next(before, b) || next(m, b) != next(before, a) {
				t.Fatalf("%s, seed %d: the steps are not exchanged", c.name, seed)
			}
			if _, err := m.Edit(context.Background(), edit); err != nil {
				t.Fatalf("%s, seed %d: %v", c.name, seed, err)
			}
			for d := range before.Darts() {
				if next(m, d) != next(before, d) {
					t.Fatalf("%s, seed %d: splicing twice changes dart %d", c.name, seed, d)
				}
			}
		}
		if done < 100 {
			t.Errorf("%s was done only %d times", c.name, done)
		}
	}
}

// A tetrahedron whose outside is a volume, and one with a border, meld into one 3-sphere.
func TestMeldMergesTheOutsides(t *testing.T) {
	m := lenstest.Must(3, func(tx *gmap.Tx) error {
		var solids [3]gmap.Dart
		for k := range solids {
			solids[k], _ = primitive.Simplex(tx, 3)
		}
		for d := range solids[1] - solids[0] {
			tx.Link(3, solids[0]+d, solids[1]+d)
		}
		return splice.Meld(tx, solids[0], solids[2])
	})
	maptest.Cells(t, m, 5, 9, 7, 3)
	if groups, _ := invariant.Homology(t.Context(), m); groups.Betti[1] != 0 || groups.Betti[3] != 1 {
		t.Errorf("Betti numbers = %v", groups.Betti)
	}
}
