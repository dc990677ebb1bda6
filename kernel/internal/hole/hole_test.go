package hole_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
	"brin/kernel/internal/maptest"
)

func square(tx *gmap.Tx, x, y, side float64) gmap.Dart {
	d := tx.NewLoop(4)
	for k, p := range []r3.Vec{{X: x, Y: y}, {X: x + side, Y: y}, {X: x + side, Y: y + side}, {X: x, Y: y + side}} {
		tx.SetPoint(d+gmap.Dart(2*k), p)
	}
	return d
}

// sheet is a square of 10 with two holes of 1, on one side or on two sewn by α3.
// The darts of the outline begin at 0, and those of the holes at 8 and 16.
func sheet(t *testing.T, sides int) *gmap.Map {
	m := gmap.New(3)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		for range sides {
			square(tx, 0, 0, 10)
			tx.SetForward(square(tx, 2, 2, 1), false)
			tx.SetForward(square(tx, 7, 6, 1), false)
		}
		for d := range gmap.Dart(24 * (sides - 1)) {
			tx.Link(3, d, d+24)
		}
		hole.Lay(tx, []gmap.Dart{0, 9, 17})
		return nil
	})
	return m
}

func area(m *gmap.Map, loop []gmap.Dart) float64 { return geom.VectorArea(hole.Points(m, loop)).Z }

func TestLoopsRunAsTheGivenDart(t *testing.T) {
	m := sheet(t, 1)
	for d := range m.Darts() {
		want := []float64{100, -1, -1}
		if !m.IsForward(d) {
			want = []float64{-100, 1, 1}
		}
		var got []float64
		for _, loop := range hole.Loops(m, d) {
			got = append(got, area(m, loop))
		}
		if !slices.Equal(got, want) {
			t.Errorf("from dart %d the areas are %v, want %v", d, got, want)
		}
		if want := d >= 24; hole.IsBridge(m, d) != want || hole.NewFinder(m).IsBridge(d) != want {
			t.Errorf("dart %d: being a bridge should be %v", d, want)
		}
	}
}

func TestHolesGoToThePartAroundThem(t *testing.T) {
	for sides := 1; sides <= 2; sides++ {
		m := sheet(t, sides)
		var faces []gmap.Dart
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			loops := hole.Lift(tx, 0)
			maptest.Cells(t, tx.Map, 12, 12, 3, 3*sides)
			chord.Insert(tx, 2, 6)
			faces = hole.Lay(tx, append(loops, 2, 6))
			return nil
		})
		maptest.Cells(t, m, 12, 15, 2, sides)
		for _, face := range faces {
			maptest.Near(t, "area", area(m, slices.Collect(m.Corners(face))), 49)
		}
	}
}

func TestRelayMovesOnlyBridgesThatAreAstray(t *testing.T) {
	for sides := 1; sides <= 2; sides++ {
		m := sheet(t, sides)
		before := hole.Bridges(m, 0)
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			if hole.Relay(tx, 0); !slices.Equal(hole.Bridges(tx.Map, 0), before) {
				t.Error("sound bridges were replaced")
			}
			for corner := gmap.Dart(8); corner < 16; corner += 2 {
				tx.SetPoint(corner, r3.Add(tx.Point(corner), r3.Vec{X: 6.5, Y: 6}))
			}
			if !hole.Astray(tx.Map, 0) {
				t.Error("a bridge through a hole was not noticed")
			}
			hole.Relay(tx, 0)
			return nil
		})
		if hole.Astray(m, 0) || len(hole.Loops(m, 0)) != 3 {
			t.Error("the bridges are still astray")
		}
	}
}
