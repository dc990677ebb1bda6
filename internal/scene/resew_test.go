package scene

import (
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/word"
)

func TestSewingLeavesFacesAndLettersInPlace(t *testing.T) {
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := word.Add(tx, "a b c d, e f g h, i j k l")
		return err
	})
	s, style := NewScene(m, false), NewStyle(Dark)
	edit := func(do func(tx *gmap.Tx) error) {
		t.Helper()
		change, err := m.Edit(t.Context(), do)
		if err != nil {
			t.Fatal(err)
		}
		s.Touch(change)
		s.Update(&style)
	}
	first := s.shape
	edit(func(tx *gmap.Tx) error { return tx.Sew(2, 10, 23) })
	edit(func(tx *gmap.Tx) error { return tx.Sew(2, 2, 15) })
	for d := range m.Darts() {
		if s.shape.place(d) != first.place(d) || s.shape.isCut(2, d) == m.IsFree(2, d) {
			t.Errorf("dart %s has moved, or its seam is not drawn", m.Label(d))
		}
	}
	if older, newer := s.seams[10].letter(), s.seams[2].letter(); older != "a" || newer != "b" || !s.IsUntidy() {
		t.Errorf("the seams are %s and %s, in the order of sewing", older, newer)
	}
	edit(func(tx *gmap.Tx) error { return tx.Unsew(2, 10) })
	if s.seams[2].letter() != "b" || len(s.seams) != 4 {
		t.Errorf("after the first seam is undone, the seams are %v", s.seams)
	}

	s.Tidy()
	s.Update(&style)
	if s.shape.place(2) != s.shape.place(15) || s.IsUntidy() {
		t.Error("tidying does not lay the sewn faces side by side")
	}
	edit(func(tx *gmap.Tx) error { return tx.Unsew(2, 2) })
	if s.shape.place(2) == s.shape.place(15) {
		t.Error("faces that are no longer sewn still share a side")
	}
}
