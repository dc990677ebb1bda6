package selection_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/mesh"
	"brin/kernel/primitive"
	"brin/kernel/selection"
)

func build(dimension int, add func(tx *gmap.Tx)) *gmap.Map {
	m, _ := gmap.Build(dimension, func(tx *gmap.Tx) error {
		add(tx)
		return nil
	})
	return m
}

// sheet has 5 by 4 unit squares.
func sheet() *gmap.Map {
	var squares mesh.Mesh
	for k := range mesh.Index(30) {
		squares.AddPoint(r3.Vec{X: float64(k % 6), Y: float64(k / 6)})
		if k%6 < 5 && k < 24 {
			squares.AddFace(k, k+1, k+7, k+6)
		}
	}
	return build(2, func(tx *gmap.Tx) { squares.AddTo(tx) })
}

// tower is a hexagonal prism of two storeys.
func tower() *gmap.Map {
	var faces mesh.Mesh
	for k := range mesh.Index(18) {
		sin, cos := math.Sincos(float64(k) * math.Pi / 3)
		faces.AddPoint(r3.Vec{X: cos, Y: sin, Z: float64(k / 6)})
		if next := k/6*6 + (k+1)%6; k < 12 {
			faces.AddFace(k, next, next+6, k+6)
		}
	}
	faces.AddFace(5, 4, 3, 2, 1, 0)
	faces.AddFace(12, 13, 14, 15, 16, 17)
	return build(2, func(tx *gmap.Tx) { faces.AddTo(tx) })
}

func block(n int) *gmap.Map {
	return build(3, func(tx *gmap.Tx) { _, _ = primitive.Grid(tx, n, n, n) })
}

func at(m *gmap.Map, i int, x, y, z float64) gmap.Dart {
	return measure.Nearest(m, i, r3.Vec{X: x, Y: y, Z: z})
}

func TestLoopsAndRings(t *testing.T) {
	for _, c := range []struct {
		name              string
		m                 *gmap.Map
		edge              r3.Vec
		loop, ring, faces int
	}{
		{"inside a sheet", sheet(), r3.Vec{X: 2.5, Y: 2}, 5, 5, 4},
		{"on its border", sheet(), r3.Vec{X: 2.5}, 18, 5, 4},
		{"round a tower", tower(), r3.Vec{Y: 1, Z: 1}, 6, 3, 2},
		{"up a tower", tower(), r3.Vec{X: 1, Z: 0.5}, 2, 6, 6},
		{"round its cap", tower(), r3.Vec{Y: 1, Z: 2}, 6, 3, 2},
		{"a cube", block(1), r3.Vec{X: 0.5}, 1, 4, 4},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := measure.Nearest(c.m, 1, c.edge)
			got := []int{len(selection.EdgeLoop(c.m, d)), len(selection.EdgeRing(c.m, d)), len(selection.FaceLoop(c.m, d))}
			if want := []int{c.loop, c.ring, c.faces}; !slices.Equal(got, want) {
				t.Errorf("loop, ring and faces = %v, want %v", got, want)
			}
		})
	}
}

func TestLoopsRunOnAcrossSewnVolumes(t *testing.T) {
	m := block(3)
	for _, c := range []struct {
		edge gmap.Dart
		want int
	}{{at(m, 1, 1.5, 1, 0), 12}, {at(m, 1, 1.5, 1, 1), 3}} {
		loop := selection.EdgeLoop(m, c.edge)
		if box := measure.Bounds(m, m.Expand(loop, gmap.Edge)); len(loop) != c.want || box.Min.Y != 1 || box.Max.Y != 1 {
			t.Errorf("%d edges in %v, want %d at y = 1", len(loop), box, c.want)
		}
	}
}

func TestMoebiusStripHasOneBorderAndOneRing(t *testing.T) {
	m := maptest.Moebius()
	if border, ring := selection.FreeBorder(m, 0), selection.EdgeRing(m, 2); len(border) != 4 || len(ring) != 2 {
		t.Errorf("border %v and ring %v, want 4 and 2 edges", border, ring)
	}
}

func TestBorders(t *testing.T) {
	m, cubes := sheet(), block(2)
	got := []int{
		len(selection.Border(m, 2, []gmap.Dart{at(m, 2, 0.5, 0.5, 0), at(m, 2, 1.5, 0.5, 0)})),
		len(selection.FreeBorders(m)),
		len(selection.FreeBorder(m, at(m, 1, 2.5, 2, 0))),
		len(selection.Border(cubes, 3, slices.Collect(cubes.Cells(3)))),
		len(selection.Border(cubes, 2, []gmap.Dart{at(cubes, 2, 1, 0.5, 0.5), at(cubes, 2, 1, 1.5, 0.5)})),
	}
	if want := []int{6, 18, 0, 24, 6}; !slices.Equal(got, want) {
		t.Errorf("borders = %v, want %v", got, want)
	}
}

func TestGrowShrinkAndInvert(t *testing.T) {
	m := block(5)
	for i, want := range []struct{ grown, all int }{{7, 216}, {11, 540}, {33, 450}, {27, 125}} {
		one := []gmap.Dart{at(m, i, 2.4, 2.3, 2.2)}
		grown := selection.Grow(m, i, one)
		if len(grown) != want.grown || len(selection.Invert(m, i, grown)) != want.all-want.grown {
			t.Errorf("%s: grown to %d, want %d of %d", gmap.CellName(i), len(grown), want.grown, want.all)
		}
		if shrunk := selection.Shrink(m, i, grown); !slices.Equal(shrunk, one) {
			t.Errorf("%s: shrunk to %v, want %v", gmap.CellName(i), shrunk, one)
		}
	}
}
