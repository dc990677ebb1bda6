package gmap_test

import (
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
)

func build(t *testing.T, dimension int, edit func(tx *gmap.Tx) error) *gmap.Map {
	t.Helper()
	m, err := gmap.Build(dimension, edit)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func cubes(t *testing.T, nx, ny, nz int) *gmap.Map {
	t.Helper()
	return build(t, 3, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, nx, ny, nz)
		return err
	})
}

func TestOrbitsOfEveryTypePartitionTheDartsAndAreClosed(t *testing.T) {
	m := cubes(t, 2, 2, 1)
	for o := range gmap.OrbitType(16) {
		var all []gmap.Dart
		for orbit := range m.Orbits(o) {
			all = append(all, orbit...)
			for _, d := range orbit {
				if m.Lowest(d, o) != orbit[0] || !m.SameOrbit(orbit[0], d, o) {
					t.Fatalf("dart %d is not in the orbit %v of %d", d, o, orbit[0])
				}
			}
		}
		if slices.Sort(all); !slices.Equal(all, slices.Collect(m.Darts())) {
			t.Errorf("the orbits %v hold %d darts of %d", o, len(all), m.Len())
		}
	}
}

func TestCellsAroundTheMiddleOfEightCubes(t *testing.T) {
	m := cubes(t, 2, 2, 2)
	maptest.Cells(t, m, 27, 54, 36, 8)
	middle := slices.MaxFunc(slices.Collect(m.Cells(0)), func(a, b gmap.Dart) int { return len(m.Incident(0, a, 3)) - len(m.Incident(0, b, 3)) })
	got := []int{
		len(m.Incident(0, middle, 1)), len(m.Incident(0, middle, 2)), len(m.Incident(0, middle, 3)),
		len(m.Adjacent(0, middle)), len(m.Adjacent(3, middle)), len(slices.Collect(m.Corners(middle))),
	}
	if want := []int{6, 12, 8, 6, 3, 4}; !slices.Equal(got, want) {
		t.Errorf("edges, faces, volumes, next vertices, next volumes, corners: %v, want %v", got, want)
	}
}

func TestWalkingAllocatesNothing(t *testing.T) {
	m, darts := cubes(t, 3, 3, 3), 0
	allocations := testing.AllocsPerRun(10, func() {
		for range m.Orbit(0, gmap.Volume) {
			darts++
		}
	})
	if allocations > 0 || darts != 11*48 {
		t.Errorf("%g allocations for %d darts", allocations, darts)
	}
}

func TestOrientabilityAndRegularity(t *testing.T) {
	if m := maptest.Moebius(); m.Orientable(0, gmap.Component) || !m.Orientable(0, gmap.Face) || !m.Regular() {
		t.Error("the Möbius strip is regular, and only its faces are orientable")
	}
	if m := maptest.Table("2 1", "1 2", "1 2"); !m.Valid() || m.Regular() || !m.IsOpen(0) {
		t.Error("a lone edge is valid, open and not regular")
	}
}
