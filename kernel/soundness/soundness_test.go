package soundness

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

// ring returns a torus of about 16 × sides² darts.
func ring(t testing.TB, sides int) *gmap.Map {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := primitive.Torus(tx, primitive.Circle{Radius: 3, Sides: 2 * sides}, 1, sides)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func nudge(t testing.TB, m *gmap.Map, d gmap.Dart, by r3.Vec) *gmap.Change {
	change, err := m.Edit(t.Context(), func(tx *gmap.Tx) error {
		tx.SetPoint(d, r3.Add(tx.Point(d), by))
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return change
}

// The local checks rest on an index that must follow every edit and undo.
func TestLocalVerdictsAreThoseOfTheWholeCheck(t *testing.T) {
	m, random := ring(t, 12), rand.New(rand.NewPCG(1, 2))
	var monitor Monitor
	monitor.Survey(m)
	agree := func() []Problem {
		t.Helper()
		whole, err := Check(t.Context(), m)
		followed, ok := monitor.Follow(m)
		if !ok {
			followed = monitor.Survey(m).Problems
		}
		if err != nil || !slices.EqualFunc(followed, whole.Problems, func(a, b Problem) bool { return a.Text == b.Text }) {
			t.Fatalf("the monitor has %v, and the check %v, %v", followed, whole.Problems, err)
		}
		return whole.Problems
	}
	edit := func() *gmap.Change {
		by := r3.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}
		return nudge(t, m, gmap.Dart(random.IntN(m.Len())), r3.Scale(0.4, by))
	}
	const edits = 80
	broken := 0
	for range edits {
		change := edit()
		blamed, problems := BrokenBy(t.Context(), m, change), agree()
		if len(blamed) != len(problems) {
			t.Fatalf("the edit is blamed for %v, and the check has %v", blamed, problems)
		}
		if len(problems) > 0 {
			broken++
			second := edit()
			agree()
			m.Undo(second)
			m.Undo(change)
			agree()
		}
	}
	if broken < edits/10 || broken > edits*9/10 {
		t.Errorf("%d edits broke the solid", broken)
	}
}

func TestCheckRefusesWhatHoldsNoSolid(t *testing.T) {
	if _, err := Check(t.Context(), gmap.New(4)); err == nil {
		t.Error("a 4-G-map is judged")
	}
	if _, err := Check(t.Context(), gmap.New(3), 5); err == nil {
		t.Error("a missing dart is judged")
	}
	if report, err := Check(t.Context(), gmap.New(3)); err != nil || report.IsSound() {
		t.Errorf("an empty map gives %v, %v", report, err)
	}
}

func BenchmarkWholeCheck(b *testing.B) {
	for _, sides := range []int{25, 250} {
		m := ring(b, sides)
		b.Run(fmt.Sprintf("darts=%d", m.Len()), func(b *testing.B) {
			for b.Loop() {
				if report, _ := Check(b.Context(), m); !report.IsSound() {
					b.Fatal(report)
				}
			}
		})
	}
}
