package edit_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

var red = gmap.Material{Color: gmap.Color{R: 255, A: 255}}

func try(m *gmap.Map, do func(tx *gmap.Tx) error) error {
	_, err := m.Edit(context.Background(), do)
	return err
}

func apply(t testing.TB, m *gmap.Map, do func(tx *gmap.Tx)) *gmap.Map {
	t.Helper()
	ok(t, try(m, func(tx *gmap.Tx) error {
		do(tx)
		return nil
	}))
	return m
}

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// errorOf drops what an operation made.
func errorOf[T any](_ T, err error) error { return err }

func refused(t *testing.T, m *gmap.Map, reason string, do func(tx *gmap.Tx) error) {
	t.Helper()
	if err := try(m, do); err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("error = %v, want %q", err, reason)
	}
}

func grid(t testing.TB, nx, ny, nz int) *gmap.Map {
	return apply(t, gmap.New(3), func(tx *gmap.Tx) { ok(t, errorOf(primitive.Grid(tx, nx, ny, nz))) })
}

func skin(t testing.TB, m *gmap.Map) *gmap.Map {
	ok(t, try(m, edit.Boundary))
	return m
}

func at(m *gmap.Map, i int, x, y, z float64) gmap.Dart {
	return measure.Nearest(m, i, r3.Vec{X: x, Y: y, Z: z})
}

func all(m *gmap.Map, i int) []gmap.Dart { return slices.Collect(m.Cells(i)) }

// simplexBoundary has no points. A dart is an order of the n+1 vertices, and αi
// swaps two neighbours in it.
func simplexBoundary(t testing.TB, n int) *gmap.Map {
	var orders [][]int
	var permute func(order, rest []int)
	permute = func(order, rest []int) {
		if len(rest) == 0 {
			orders = append(orders, order)
		}
		for k, next := range rest {
			permute(append(slices.Clip(order), next), slices.Delete(slices.Clone(rest), k, k+1))
		}
	}
	permute(nil, []int{0, 1, 2, 3, 4, 5}[:n+1])
	return apply(t, gmap.New(n-1), func(tx *gmap.Tx) {
		tx.NewDarts(len(orders))
		for d, order := range orders {
			for i := range n {
				swapped := slices.Clone(order)
				swapped[i], swapped[i+1] = swapped[i+1], swapped[i]
				image, _ := slices.BinarySearchFunc(orders, swapped, slices.Compare)
				tx.SetAlpha(i, gmap.Dart(d), gmap.Dart(image))
			}
		}
	})
}

func euler(m *gmap.Map) int { return invariant.Summarize(m).Euler() }

func TestSimplexBoundaryHasBinomialCounts(t *testing.T) {
	maptest.Cells(t, simplexBoundary(t, 5), 6, 15, 20, 15, 6)
}
