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
	for d := range m.Darts() {
		for cell := range f.Cells(d, 1) {
			cells = append(cells, [3]r3.Vec{cell[0].At, cell[1].At, cell[2].At})
		}
	}
	return cells
}

// sharpestBend returns the largest angle between two cells that share an edge, in degrees.
func sharpestBend(cells [][3]r3.Vec) (degrees float64) {
	normals := make(map[[2]r3.Vec]r3.Vec)
	for _, cell := range cells {
		normal := geom.Unit(geom.VectorArea(cell[:]))
		for k, from := range cell {
			to := cell[(k+1)%3]
			if other, ok := normals[[2]r3.Vec{to, from}]; ok {
				degrees = max(degrees, math.Acos(min(1, r3.Dot(normal, other)))*180/math.Pi)
			}
			normals[[2]r3.Vec{from, to}] = normal
		}
	}
	return degrees
}

// maxBend is in degrees. It allows for the needles around a vertex; a fold has about 180.
const maxBend = 75

func TestAHoleShowsTheInside(t *testing.T) {
	for _, text := range []string{"a b A B c", "a b A c d C e"} {
		m := ofWord(t, text)
		f := fold(t, m)
		cells, volume := foldedCells(m, f), 0.0
		for _, cell := range cells {
			volume += r3.Dot(r3.Sub(cell[0], cells[0][0]), geom.VectorArea(cell[:]))
		}
		if bend := sharpestBend(cells); bend > maxBend || volume <= 0 || !f.HasInside() {
			t.Errorf("%s has a crease of %.0f°, and the volume %g", text, bend, volume)
		}
		for d := range m.Darts() {
			if up := f.Normal(d, 0.5, 0, 1).Z; m.IsFree(2, d) && up < 0 {
				t.Errorf("%s: the rim at dart %d faces away", text, d)
			}
		}
	}
}

// A row of g rings is met twice by an upright line through it, and not at all by
// lines through its g holes. A fold or a crossing would be met more often.
func TestGenusIsARowOfRings(t *testing.T) {
	for text, genus := range map[string]int{
		"a b c d A B C D": 2, "a b A B c d C D e f E F g h G H": 4, "a b c d e f g h i j k l A B C D E F G H I J K L": 6,
	} {
		m := ofWord(t, text)
		cells := foldedCells(m, fold(t, m))
		if bend := sharpestBend(cells); bend > maxBend {
			t.Errorf("%s has a crease of %.0f°", text, bend)
		}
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
