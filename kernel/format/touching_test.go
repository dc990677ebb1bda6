package format_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/boolean"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

// blocks returns boxes, each from its low corner to its high one, combined or left as they are.
func blocks(t *testing.T, combine func(*gmap.Tx, []gmap.Dart), corners ...[6]float64) *gmap.Map {
	return edited(t, gmap.New(2), func(tx *gmap.Tx) {
		var darts []gmap.Dart
		for _, c := range corners {
			d, err := primitive.Box(tx, r3.Vec{X: c[0], Y: c[1], Z: c[2]}, r3.Vec{X: c[3], Y: c[4], Z: c[5]})
			must(t, err)
			darts = append(darts, d)
		}
		if combine != nil {
			tx.Settle()
			combine(tx, darts)
		}
	})
}

func combining(t *testing.T, operation boolean.Operation) func(*gmap.Tx, []gmap.Dart) {
	return func(tx *gmap.Tx, darts []gmap.Dart) {
		_, err := boolean.Combine(tx, operation, darts, boolean.Options{})
		must(t, err)
	}
}

func moved(t *testing.T, m *gmap.Map, move func(r3.Vec) r3.Vec) *gmap.Map {
	return edited(t, m.Clone(), func(tx *gmap.Tx) {
		for d := range m.Cells(0) {
			tx.SetPoint(d, move(m.Point(d)))
		}
	})
}

// wantSolids asserts the number of closed surfaces and their volume, in single precision.
func wantSolids(t *testing.T, m *gmap.Map, count int, volume float64) {
	t.Helper()
	maptest.Sound(t, m)
	var total float64
	for shell := range measure.Shells(m) {
		total += shell.Volume
	}
	if got := m.Count(gmap.Component); got != count || math.Abs(total-volume) > 1e-5*volume {
		t.Fatalf("%d surfaces with the volume %g, want %d with %g", got, total, count, volume)
	}
}

func TestSolidsThatTouchAlongEdgesReopenFromSTL(t *testing.T) {
	unit, diagonal := [6]float64{0, 0, 0, 1, 1, 1}, [6]float64{1, 1, 0, 2, 1.5, 1}
	for name, c := range map[string]struct {
		m      *gmap.Map
		count  int
		volume float64
	}{
		"at an edge":       {blocks(t, nil, unit, diagonal), 2, 1.5},
		"face to face":     {blocks(t, nil, unit, [6]float64{1, 0, 0, 3, 1, 1}), 2, 3},
		"four at one edge": {blocks(t, nil, unit, [6]float64{1, 0, 0, 2, 1, 1}, [6]float64{0, 1, 0, 1, 2, 1}, [6]float64{1, 1, 0, 2, 2, 1}), 4, 4},
		"one in the other": {blocks(t, nil, unit, [6]float64{0, 0, 0, 2, 3, 1}), 2, 7},
		"one with itself":  {blocks(t, combining(t, boolean.Union), unit, diagonal, [6]float64{0, 0, 1, 2, 2, 2}, [6]float64{0, 0, -1, 2, 2, 0}), 1, 9.5},
	} {
		for angle := range 6 {
			t.Run(fmt.Sprint(name, "/", angle), func(t *testing.T) {
				turned := moved(t, c.m, r3.NewRotation(float64(angle), r3.Vec{X: 1, Y: 2, Z: 3}).Rotate)
				wantSolids(t, read(t, "a.stl", written(t, ".stl", turned, "into triangles")), c.count, c.volume)
			})
		}
	}
}

func TestFourFacesAtAnEdgeArePairedOnlyWhereThatCloses(t *testing.T) {
	const points = corner + "v -1 0 0\nv 0 -1 0\n"
	second := []string{"f 1 6 5", "f 1 5 4", "f 5 6 4", "f 6 1 4"}
	both := points + cornerFaces + strings.Join(second, "\n") + "\n"
	wantSolids(t, read(t, "a.obj", both), 2, 1.0/3)
	reversed := func(faces []string) (text string) {
		for _, face := range faces {
			corners := strings.Fields(face)[1:]
			slices.Reverse(corners)
			text += "f " + strings.Join(corners, " ") + "\n"
		}
		return text
	}
	first := strings.Split(strings.TrimSpace(cornerFaces), "\n")
	wantSolids(t, read(t, "a.obj", points+reversed(first)+reversed(second), "turned 2 closed surfaces"), 2, 1.0/3)
	wantSolids(t, read(t, "a.obj", points+cornerFaces+reversed(second), "turned 1 closed surface"), 2, 1.0/3)
	wantSolids(t, read(t, "a.obj", points+cornerFaces+strings.Join(second[1:], "\n")+"\n", "left 1 edge unsewn"), 2, 1.0/6)
	sheets := read(t, "a.obj", points+"f 1 4 2\nf 4 1 3\nf 1 4 5\nf 4 1 6\n", "left 1 edge unsewn")
	maptest.Cells(t, sheets, 12, 12, 4)
}

// A box that is nearly flush leaves a step of 10⁻⁹ to 10⁻⁷, whose triangles rounding would turn over.
func TestBinarySTLTurnsNoSliverIntoACrossing(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 3))
		step := math.Pow(10, -9+2*random.Float64())
		other := [6]float64{0.5, step, -step, 1.5, 0.75, 1 + step}
		operation := [...]boolean.Operation{boolean.Union, boolean.Difference}[seed%2]
		turn := r3.NewRotation(6*random.Float64(), r3.Vec{X: random.Float64(), Y: random.Float64(), Z: 1})
		m := moved(t, blocks(t, combining(t, operation), [6]float64{0, 0, 0, 1, 1, 1}, other), turn.Rotate)
		back := read(t, "a.stl", written(t, ".stl", m, "into triangles", "too thin for single precision"))
		wantSolids(t, back, 1, [...]float64{1.375, 0.625}[seed%2])
		if faults := sound.Solid(back, 0); len(faults) > 0 {
			t.Fatalf("seed %d: %v", seed, faults)
		}
	}
}

func TestASolidThinnerThanSinglePrecisionIsStillWritten(t *testing.T) {
	plate := blocks(t, nil, [6]float64{0, 0, 1, 1, 1, 1 + 1e-9})
	if file := written(t, ".stl", plate, "into triangles", "one point in single precision"); len(file) != 84+12*50 {
		t.Errorf("the file has %d bytes, want those of 12 triangles", len(file))
	}
	maptest.Cells(t, throughFile(t, "a.stl", plate, format.WriteOptions{Text: true}), 8, 18, 12)
}
