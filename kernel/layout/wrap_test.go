package layout_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/layout"
)

// foldedCells returns the triangles of a folded surface.
func foldedCells(m *gmap.Map, f *layout.Folding) (cells [][3]r3.Vec) {
	n := f.Steps()
	for d := range m.Darts() {
		at := func(i, j int) r3.Vec { return f.At(d, float64(i)/float64(n), float64(j)/float64(n), 1) }
		for i := range n {
			for j := range n - i {
				cells = append(cells, [3]r3.Vec{at(i, j), at(i+1, j), at(i, j+1)})
				if i+j+1 < n {
					cells = append(cells, [3]r3.Vec{at(i+1, j), at(i+1, j+1), at(i, j+1)})
				}
			}
		}
	}
	return cells
}

// A row of g rings is met twice by an upright line through it, and not at all by
// lines through its g holes. A fold or a crossing would be met more often.
func TestGenusIsARowOfRings(t *testing.T) {
	for text, genus := range map[string]int{"a b c d A B C D": 2, "a b A B c d C D e f E F": 3} {
		m := ofWord(t, text)
		cells := foldedCells(m, fold(t, m))
		var box geom.Box
		for _, cell := range cells {
			box.Include(cell[0])
		}
		const lines = 300
		runs, often, wasInside := 0, 0, false
		for k := range lines {
			// The row lies across the view, which is from 20° to the right.
			p := r3.Add(box.Center(), r3.Rotate(r3.Vec{X: box.Diagonal() * (float64(k)/lines - 0.5), Y: 0.001}, math.Pi/9, r3.Vec{Z: 1}))
			met := 0
			for _, c := range cells {
				side := func(a, b r3.Vec) bool { return r3.Cross(r3.Sub(b, a), r3.Sub(p, a)).Z > 0 }
				if side(c[0], c[1]) == side(c[1], c[2]) && side(c[1], c[2]) == side(c[2], c[0]) {
					met++
				}
			}
			if met > 0 && !wasInside {
				runs++
			}
			if wasInside = met > 0; met > 2 {
				often++
			}
		}
		// A line that grazes the wall of a hole may meet its facets more than twice.
		if runs != genus+1 || often > genus {
			t.Errorf("%s: %d holes, want %d; %d lines meet it more than twice", text, runs-1, genus, often)
		}
	}
}

func TestSixSquaresFoldIntoACube(t *testing.T) {
	m := ofWord(t, "a b c d, A e i F, B f j G, C g k H, D h l E, I L K J")
	if area, volume := measures(m, fold(t, m)); math.Abs(area-6) > 0.01 || math.Abs(volume-1) > 0.01 {
		t.Errorf("area %g and volume %g, want 6 and 1", area, volume)
	}
}
