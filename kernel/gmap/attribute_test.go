package gmap_test

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

var (
	crease = gmap.Attribute{Name: "crease", Orbit: gmap.Edge}
	part   = gmap.Attribute{Name: "part", Orbit: gmap.Component}
)

// twoTriangles are apart, with the darts 0 to 5 and 6 to 11.
func twoTriangles(t *testing.T) *gmap.Map {
	t.Helper()
	m := gmap.New(2)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		tx.NewLoop(3)
		tx.NewLoop(3)
		return nil
	})
	return m
}

func wantAttribute(t *testing.T, m *gmap.Map, a gmap.Attribute, d gmap.Dart, want string) {
	t.Helper()
	if got := m.Attribute(a, d); got != want {
		t.Errorf("%s at dart %d is %q, want %q", a.Name, d, got, want)
	}
}

func TestAttributesFollowMergesAndSplits(t *testing.T) {
	m := twoTriangles(t)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		tx.SetAttribute(crease, 6, "sharp")
		tx.SetAttribute(part, 0, "first")
		tx.SetAttribute(part, 6, "second")
		return tx.Sew(2, 0, 6)
	})
	wantAttribute(t, m, crease, 1, "sharp")
	wantAttribute(t, m, crease, 2, "")
	wantAttribute(t, m, part, 11, "first")
	wantAttribute(t, m, gmap.Attribute{Name: "crease", Orbit: gmap.Face}, 1, "")
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return tx.Unsew(2, 0) })
	maptest.Edit(t, m, func(tx *gmap.Tx) error { tx.SetAttribute(crease, 7, ""); return nil })
	wantAttribute(t, m, crease, 1, "sharp")
	wantAttribute(t, m, crease, 6, "")
}

func TestAttributesAreJournaledAndCopied(t *testing.T) {
	m := twoTriangles(t)
	plain := m.Clone()
	change, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { tx.SetAttribute(crease, 2, "sharp"); return nil })
	if err != nil || len(change.Touched()) != 2 {
		t.Fatalf("error %v, touched %v", err, change.Touched())
	}
	marked := m.Clone()
	if m.Equal(plain) || plain.Equal(m) || !m.Equal(marked) || !m.CloneBefore(change).Equal(plain) || !m.CloneBefore().Equal(m) {
		t.Error("the copies do not tell the marked map from the plain one")
	}
	if m.Undo(change); !m.Equal(plain) || len(m.Attributes()) != 0 {
		t.Errorf("undo left %v", m.Attributes())
	}
	if m.Redo(change); !m.Equal(marked) {
		t.Error("redo lost the attribute")
	}
	maptest.Edit(t, plain, func(tx *gmap.Tx) error { tx.Add(marked); return nil })
	wantAttribute(t, plain, crease, 15, "sharp")
	wantAttribute(t, plain, crease, 3, "")
}

func TestAFailedAttemptTakesBackANewAttribute(t *testing.T) {
	m := twoTriangles(t)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		tx.SetAttribute(part, 0, "kept")
		_ = tx.Attempt(func() error {
			tx.SetAttribute(part, 0, "lost")
			tx.SetAttribute(crease, 0, "lost")
			return errors.New("no")
		})
		tx.SetAttribute(crease, 2, "later")
		return nil
	})
	wantAttribute(t, m, part, 0, "kept")
	wantAttribute(t, m, crease, 0, "")
	wantAttribute(t, m, crease, 2, "later")
}

func TestAnAttributeNeedsANameAndRealInvolutions(t *testing.T) {
	for reason, a := range map[string]gmap.Attribute{"needs a name": {}, "α0 to α9": {Name: "x", Orbit: gmap.Alphas(12)}} {
		maptest.Refused(t, twoTriangles(t), reason, func(tx *gmap.Tx) error { tx.SetAttribute(a, 0, "v"); return nil })
	}
}

// Whatever short cut Settle takes, each component ends with the value of its lowest dart
// that had one.
func TestTheLowestValueWinsInRandomMerges(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		m := twoTriangles(t)
		var before []string
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			for range 5 {
				tx.NewLoop(3)
			}
			for range 3 {
				d := gmap.Dart(random.IntN(tx.Len()))
				tx.SetAttribute(part, d, strconv.Itoa(int(d)))
			}
			for d := range tx.Darts() {
				before = append(before, tx.Attribute(part, d))
			}
			edges := random.Perm(tx.Len() / 2)
			for k := 0; k < 12; k += 2 {
				a, b := gmap.Dart(2*edges[k]), gmap.Dart(2*edges[k+1])
				tx.Link(2, a, b)
				tx.Link(2, a+1, b+1)
			}
			return nil
		})
		for component := range m.Orbits(gmap.Component) {
			lowest, want := m.End(), ""
			for _, d := range component {
				if before[d] != "" && d < lowest {
					lowest, want = d, before[d]
				}
			}
			for _, d := range component {
				wantAttribute(t, m, part, d, want)
			}
		}
	}
}
