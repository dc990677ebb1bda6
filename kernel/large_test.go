package kernel_test

import (
	"slices"
	"testing"

	"brin/kernel/chamfer"
	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
	"brin/kernel/soundness"
	"brin/kernel/subdivide"
)

// The torus has enough faces for the cores to share each stage of these tools.
func TestToolsThatShareTheirWork(t *testing.T) {
	const sides, tubeSides = 120, 45
	const faces = sides * tubeSides
	for name, c := range map[string]struct {
		edit  func(tx *gmap.Tx) error
		faces int
	}{
		"subdivide": {func(tx *gmap.Tx) error { return subdivide.Component(tx, 0, subdivide.CatmullClark, 1) }, 4 * faces},
		"chamfer": {func(tx *gmap.Tx) error {
			_, err := chamfer.Edges(tx, slices.Collect(tx.Cells(1)), 0.001, chamfer.Options{})
			return err
		}, 4 * faces},
		"triangulate": {func(tx *gmap.Tx) error {
			_, err := edit.Triangulate(tx, slices.Collect(tx.Cells(2)))
			return err
		}, 4 * faces},
	} {
		m, err := gmap.Build(2, func(tx *gmap.Tx) error {
			_, err := primitive.Torus(tx, primitive.Circle{Radius: 1, Sides: sides}, 0.35, tubeSides)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		change, err := m.Edit(t.Context(), c.edit)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if s := invariant.Summarize(m); !s.Valid || !s.Regular || s.Cells[2] != c.faces || s.Euler() != 0 {
			t.Errorf("%s: the result is %+v, want a torus of %d faces", name, s, c.faces)
		}
		if problems := soundness.BrokenBy(t.Context(), m, change); len(problems) > 0 {
			t.Errorf("%s: %s", name, problems[0].Text)
		}
	}
}
