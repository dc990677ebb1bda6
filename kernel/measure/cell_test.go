package measure_test

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

func boxes(corners ...r3.Vec) *gmap.Map {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) (err error) {
		for k := 0; k < len(corners) && err == nil; k += 2 {
			_, err = primitive.Box(tx, corners[k], corners[k+1])
		}
		return err
	})
	return m
}

func ExampleTotals() {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, 2, 1, 1)
		return err
	})
	area, volume := measure.Totals(m)
	fmt.Printf("area %.1f, volume %.1f\n", area, volume)
	// Output: area 11.0, volume 2.0
}

func TestCellsOfABoxFarFromTheOrigin(t *testing.T) {
	const far = 1e9
	m := boxes(r3.Vec{X: far}, r3.Vec{X: far + 1, Y: 2, Z: 3})
	top := measure.Nearest(m, 2, r3.Vec{X: far + 0.5, Y: 1, Z: 4})
	maptest.Near(t, "area", measure.Area(m, top), 2)
	maptest.Near(t, "normal", measure.Normal(m, top).Z, 1)
	maptest.Near(t, "length", measure.Length(m, measure.Nearest(m, 1, r3.Vec{X: far - 1, Y: -1, Z: 1})), 3)
	maptest.Near(t, "centre", measure.Center(m, top, gmap.Volume).Z, 1.5)
	maptest.Volume(t, m, 6)
}

func TestAShellThatFacesInwardsIsACavity(t *testing.T) {
	m := boxes(r3.Vec{}, r3.Vec{X: 3, Y: 3, Z: 3}, r3.Vec{X: 1, Y: 1, Z: 1}, r3.Vec{X: 2, Y: 2, Z: 2})
	inner := measure.Nearest(m, 3, r3.Vec{X: 1.5, Y: 1.5, Z: 1.5})
	maptest.Near(t, "the smallest volume around the middle", measure.ShellOf(m, inner).Volume, 1)
	_, _ = m.Edit(t.Context(), func(tx *gmap.Tx) error {
		for _, d := range tx.Incident(3, inner, 2) {
			tx.SetForward(d, !tx.IsForward(d))
		}
		return nil
	})
	maptest.Volume(t, m, 26)
}
