package invariant_test

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
)

func sorted(s invariant.Summary) invariant.Summary {
	s.Surfaces = slices.SortedFunc(slices.Values(s.Surfaces), func(a, b invariant.SurfaceKind) int {
		return cmp.Or(cmp.Compare(a.Name(), b.Name()), cmp.Compare(a.Euler, b.Euler), cmp.Compare(a.Boundaries, b.Boundaries), cmp.Compare(a.Genus(), b.Genus()))
	})
	return s
}

// randomEdit may change the topology in any way, and may be refused.
func randomEdit(random *rand.Rand, tx *gmap.Tx) error {
	darts, n := slices.Collect(tx.Darts()), tx.Dimension()
	d := darts[random.IntN(len(darts))]
	switch free := slices.DeleteFunc(darts, func(d gmap.Dart) bool { return !tx.IsFree(n, d) }); random.IntN(8) {
	case 0:
		edit.SplitEdge(tx, d, 0.5)
	case 1:
		tx.Delete(tx.AppendOrbit(nil, d, gmap.CellOrbit(n))...)
	case 2:
		tx.NewLoop(3)
	case 3:
		return tx.Unsew(random.IntN(n+1), d)
	case 4:
		return tx.Unsew(n, d)
	default:
		if len(free) > 0 {
			a := free[random.IntN(len(free))]
			return tx.Sew(n, a, [...]gmap.Dart{free[random.IntN(len(free))], tx.OtherEnd(a, n-1, n)}[random.IntN(2)])
		}
	}
	return nil
}

func TestUpdateEqualsSummarize(t *testing.T) {
	answered, asked := 0, 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		m := maptest.Quilt(24, 24, maptest.Seam(seed%3), maptest.Seam(seed/3%3))
		if seed%5 == 0 {
			m, _ = gmap.Build(3, func(tx *gmap.Tx) error {
				_, err := primitive.Grid(tx, 6, 6, 4)
				return err
			})
		}
		summary := invariant.Summarize(m)
		check := func(change *gmap.Change) {
			got, ok := summary.Update(m, change)
			summary, asked = invariant.Summarize(m), asked+1
			if ok {
				if answered++; !reflect.DeepEqual(sorted(got), sorted(summary)) {
					t.Fatalf("seed %d: updated to %+v, but it is %+v", seed, got, summary)
				}
			}
		}
		for range 30 {
			if change, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { return randomEdit(random, tx) }); err == nil {
				if check(change); random.IntN(4) == 0 {
					m.Undo(change)
					check(change)
				}
			}
		}
	}
	if answered < asked/2 {
		t.Errorf("only %d of %d edits were followed", answered, asked)
	}
}
