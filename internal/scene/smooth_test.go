package scene

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func prismBatches(t *testing.T, sides int) (faces, strokes []*Batch, origin r3.Vec) {
	t.Helper()
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Prism(tx, primitive.Circle{Radius: 1, Sides: sides}, 2)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	s, style, camera, size := NewScene(m, false), NewStyle(Dark), NewCamera(), r2.Vec{X: 400, Y: 400}
	style.Smooth, style.CreasesOnly = true, true
	camera.Frame(s.Bounds(), size)
	view := camera.View(size)
	faces, strokes = s.Batches(&view, &style)
	return faces, strokes, s.Origin()
}

func TestASmoothCylinderHasRadialNormalsAndFlatEnds(t *testing.T) {
	faces, _, origin := prismBatches(t, 24)
	for _, v := range faces[0].Vertices {
		p, n := r3.Add(origin, v.At.toR3()), v.Normal.toR3()
		if onEnd := math.Abs(n.Z) == 1; !onEnd && r3.Norm(r3.Sub(n, r3.Vec{X: p.X, Y: p.Y})) > 1e-6 {
			t.Fatalf("the normal at %v is %v", p, n)
		}
	}
}

func TestOnlyCreasesAndTheOutlineAreDrawn(t *testing.T) {
	// The cylinder has its two rims and two lines of outline. All edges of the prism are creases.
	for sides, want := range map[int]int{24: 2*24 + 2, 6: 18} {
		_, strokes, _ := prismBatches(t, sides)
		count := 0
		for _, batch := range strokes {
			count += len(batch.Strokes)
		}
		if count != want {
			t.Errorf("%d sides: %d edges are drawn, want %d", sides, count, want)
		}
	}
}
