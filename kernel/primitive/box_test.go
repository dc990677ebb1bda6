package primitive_test

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
)

func TestBoxTakesItsCornersInAnyOrder(t *testing.T) {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := primitive.Box(tx, r3.Vec{X: 2, Z: 5}, r3.Vec{Y: 3, Z: 1})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 8, 12, 6)
	maptest.Outward(t, m)
	maptest.Volume(t, m, 24)
	maptest.Area(t, m, 52)
}

func grid(nx, ny, nz int) (*gmap.Map, error) {
	return gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, nx, ny, nz)
		return err
	})
}

func TestGridIsSewn(t *testing.T) {
	m, err := grid(3, 4, 5)
	if err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 120, 286, 227, 60)
	maptest.Outward(t, m)
	maptest.Volume(t, m, 60)
	maptest.Area(t, m, 227)
}

func TestAbsurdGridIsRefusedBeforeAnyWork(t *testing.T) {
	if _, err := grid(1<<30, 1<<30, 1<<30); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Fatalf("error = %v, want the limit", err)
	}
}
