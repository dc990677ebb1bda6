package extrude_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/extrude"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

func built(t *testing.T, build func(*gmap.Tx) error) *gmap.Map {
	t.Helper()
	m := gmap.New(3)
	maptest.Edit(t, m, build)
	return m
}

func polygon(t *testing.T, points ...r3.Vec) *gmap.Map {
	return built(t, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.Polygon(tx, points)) })
}

func polyline(t *testing.T, points ...r3.Vec) *gmap.Map {
	return built(t, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.Polyline(tx, points)) })
}

func cubes(t *testing.T, count int) *gmap.Map {
	return built(t, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.Grid(tx, count, 1, 1)) })
}

func square(t *testing.T) *gmap.Map {
	return polygon(t, xyz(0, 0, 0), xyz(1, 0, 0), xyz(1, 1, 0), xyz(0, 1, 0))
}

func all(m *gmap.Map, i int) []gmap.Dart { return slices.Collect(m.Cells(i)) }

func at(m *gmap.Map, i int, points ...r3.Vec) (darts []gmap.Dart) {
	for _, p := range points {
		darts = append(darts, measure.Nearest(m, i, p))
	}
	return darts
}

// A result is an edit of a map with all that it should give.
type result struct {
	m            *gmap.Map
	edit         func(tx *gmap.Tx) error
	cells        []int
	volume, area float64 // an area of 0 is not checked
}

func check(t *testing.T, results map[string]result) {
	for name, r := range results {
		t.Run(name, func(t *testing.T) {
			maptest.Edit(t, r.m, r.edit)
			maptest.Cells(t, r.m, r.cells...)
			maptest.Volume(t, r.m, r.volume)
			maptest.Clean(t, r.m)
			if r.area > 0 {
				maptest.Area(t, r.m, r.area)
			}
		})
	}
}

func faces(distance float64, newVolume bool, centers ...r3.Vec) func(*gmap.Tx) error {
	return func(tx *gmap.Tx) error {
		return maptest.ErrorOf(extrude.Faces(tx, at(tx.Map, 2, centers...), distance, newVolume))
	}
}

func TestFaces(t *testing.T) {
	left, right := xyz(0.5, 0.5, 1), xyz(1.5, 0.5, 1)
	check(t, map[string]result{
		"a lone face backwards faces outwards too": {square(t), faces(-2, false, r3.Vec{}), []int{8, 12, 6, 1}, 2, 10},
		// Both faces stay parallel to themselves, so the cube grows by 1 on two sides.
		"round a corner": {cubes(t, 1), faces(1, false, left, xyz(1, 0.5, 0.5)), []int{14, 24, 12, 1}, 4, 0},
		"two volumes share the wall between them": {cubes(t, 2), faces(1, false, left, right), []int{18, 33, 18, 2}, 4, 0},
		"a new storey is a grid again":            {cubes(t, 2), faces(1, true, left, right), []int{18, 33, 20, 4}, 4, 20},
		// The walls of the one that grows take the place of the other's.
		"a face between volumes": {cubes(t, 2), faces(0.5, false, xyz(1, 0.5, 0.5)), []int{16, 28, 15, 2}, 2, 11},
	})
}

func pull(draw func(*gmap.Tx, []gmap.Dart, extrude.Pull) ([]gmap.Dart, error), i int, distance float64, points ...r3.Vec) func(*gmap.Tx) error {
	return func(tx *gmap.Tx) error {
		cells := at(tx.Map, i, points...)
		if len(points) == 0 {
			cells = all(tx.Map, i)
		}
		return maptest.ErrorOf(draw(tx, cells, extrude.Pull{Distance: distance, Width: 0.25}))
	}
}

func TestEachCellTakesItsOwnWay(t *testing.T) {
	sheet := func() *gmap.Map {
		return built(t, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.SquareGrid(tx, 2, 2)) })
	}
	check(t, map[string]result{
		"a border is carried on in its plane": {square(t), pull(extrude.Edges, 1, 1), []int{8, 12, 5}, 0, 9},
		"a polyline leaves its plane":         {polyline(t, xyz(0, 0, 0), xyz(1, 0, 0), xyz(1, 2, 0), xyz(2, 2, 0)), pull(extrude.Edges, 1, 3), []int{8, 10, 3}, 0, 12},
		// Four triangles of ¼ by ¼ give way to those of a pyramid.
		"a spike": {sheet(), pull(extrude.Vertices, 0, 1, xyz(1, 1, 0)), []int{13, 20, 8}, 0, 4 - 0.125 + math.Sqrt(2*(1+1.0/32))/2},
		// Each corner of the cube rises along its diagonal, over a triangle of side √2/4.
		"all corners": {cubes(t, 1), pull(extrude.Vertices, 0, 1), []int{32, 60, 30, 1}, 1 + 8*math.Sqrt(3)/32/3, 0},
		// A roof of two slopes, right across the sheet.
		"a ridge": {sheet(), pull(extrude.Edges, 1, 1, xyz(1, 0.5, 0), xyz(1, 1.5, 0)), []int{15, 22, 8}, 0, 3 + 4*math.Hypot(1, 0.25)},
		// The cube grows to a side of 3, and each old face is the floor of a pit.
		"all edges": {cubes(t, 1), pull(extrude.Edges, 1, math.Sqrt2), []int{32, 60, 30, 1}, 27 - 6*(9+1.5+0.25)/3, 0},
	})
}

func TestPolylineGrowsStraightOn(t *testing.T) {
	m := polyline(t, xyz(0, 0, 0), xyz(3, 4, 0))
	maptest.Edit(t, m, pull(extrude.Vertices, 0, 5))
	maptest.Cells(t, m, 4, 3, 1)
	if box := measure.Bounds(m, slices.Collect(m.Darts())); geom.Distance(box.Min, xyz(-3, -4, 0))+geom.Distance(box.Max, xyz(6, 8, 0)) > 1e-12 {
		t.Errorf("the polyline reaches from %v to %v", box.Min, box.Max)
	}
}

func revolve(degrees float64, steps int) func(*gmap.Tx) error {
	return func(tx *gmap.Tx) error {
		return maptest.ErrorOf(extrude.Revolve(tx, all(tx.Map, 2), extrude.Revolution{Axis: r3.Vec{Z: 1}, Degrees: degrees, Steps: steps}, false))
	}
}

// A step of 90° sweeps the moment of the profile about the axis.
func TestRevolve(t *testing.T) {
	triangle := []r3.Vec{{}, {X: 1}, {Z: 3}}
	check(t, map[string]result{
		"an edge on the axis":             {polygon(t, triangle...), revolve(360, 4), []int{6, 12, 8, 1}, 2, 0},
		"part of a turn about an edge":    {polygon(t, triangle...), revolve(270, 3), []int{6, 12, 8, 1}, 1.5, 0},
		"clockwise":                       {polygon(t, triangle...), revolve(-90, 1), []int{4, 6, 4, 1}, 0.5, 0},
		"only a vertex on the axis":       {polygon(t, xyz(0, 0, 0), xyz(1, 0, -1), xyz(1, 0, 1)), revolve(360, 4), []int{10, 20, 12, 1}, 8.0 / 3, 0},
		"a polyline from axis to axis":    {polyline(t, xyz(0, 0, -1), xyz(1, 0, 0), xyz(0, 0, 1)), revolve(360, 4), []int{6, 12, 8, 1}, 4.0 / 3, 4 * math.Sqrt(3)},
		"the same polyline the other way": {polyline(t, xyz(0, 0, 1), xyz(1, 0, 0), xyz(0, 0, -1)), revolve(360, 4), []int{6, 12, 8, 1}, 4.0 / 3, 0},
		"a tube":                          {polyline(t, xyz(1, 0, 0), xyz(1, 0, 2)), revolve(360, 4), []int{8, 12, 4}, 0, 8 * math.Sqrt2},
	})
}

func TestPathKeepsTheSectionThroughBendsInSpace(t *testing.T) {
	path := []r3.Vec{{}, {Z: 3}, xyz(3, 0, 7), xyz(3, 4, 7)}
	check(t, map[string]result{"three legs": {square(t), func(tx *gmap.Tx) error {
		return maptest.ErrorOf(extrude.Path(tx, []gmap.Dart{0}, path, false))
	}, []int{16, 28, 14, 1}, 3 + 5 + 4, 2 + 4*12}})
}

func TestInsetOfAConcaveFace(t *testing.T) {
	m := polygon(t, xyz(0, 0, 0), xyz(2, 0, 0), xyz(2, 1, 0), xyz(1, 1, 0), xyz(1, 2, 0), xyz(0, 2, 0))
	if limit := extrude.InsetLimit(m, []gmap.Dart{0}); math.Abs(limit-0.5) > 1e-6 {
		t.Errorf("limit = %g, want half the width of an arm", limit)
	}
	check(t, map[string]result{"frame": {m, func(tx *gmap.Tx) error { return extrude.Inset(tx, []gmap.Dart{0}, 0.25) }, []int{12, 18, 7}, 0, 3}})
	maptest.Near(t, "inner area", measure.Area(m, 0), 1.5*1.5-1)
}

func TestInsetOfADiscIsADisc(t *testing.T) {
	m := square(t)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		for _, d := range all(tx.Map, 1) {
			if err := curve.Arc(tx, d, 90, r3.Vec{}); err != nil {
				return err
			}
		}
		return extrude.Inset(tx, []gmap.Dart{0}, 0.25)
	})
	for d := range m.Corners(0) {
		maptest.Near(t, "radius", geom.Distance(curve.At(m, d, 0.3), xyz(0.5, 0.5, 0)), math.Sqrt2/4)
	}
}

func TestThickenInwardsLeavesACavity(t *testing.T) {
	m := cubes(t, 1)
	maptest.Refused(t, m, "no cavity", func(tx *gmap.Tx) error { return extrude.Thicken(tx, []gmap.Dart{0}, -0.5) })
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return extrude.Thicken(tx, []gmap.Dart{0}, -0.25) })
	maptest.Cells(t, m, 16, 24, 12, 2)
	maptest.Volume(t, m, 1-0.125)
}

func TestRefusals(t *testing.T) {
	line := polyline(t, xyz(-1, 0, 0), xyz(1, 0, 1), xyz(1, 0, 2))
	maptest.Refused(t, line, "crosses the axis", revolve(360, 8))
	maptest.Refused(t, line, "is open", faces(1, false, r3.Vec{}))
	maptest.Refused(t, line, "is open", pull(extrude.Vertices, 0, 1, xyz(1, 0, 1)))
	maptest.Refused(t, square(t), "within its own plane", revolve(90, 2))
	maptest.Refused(t, square(t), "at least 3 steps", revolve(360, 2))
	maptest.Refused(t, square(t), "slide along itself", func(tx *gmap.Tx) error {
		return maptest.ErrorOf(extrude.Edges(tx, []gmap.Dart{0}, extrude.Pull{Distance: 1, Direction: r3.Vec{X: 1}, Width: 0.25}))
	})
	maptest.Refused(t, cubes(t, 2), "on both sides", faces(1, true, xyz(1, 0.5, 0.5)))
	maptest.Refused(t, cubes(t, 2), "no cavity", func(tx *gmap.Tx) error { return extrude.Thicken(tx, []gmap.Dart{0}, -0.5) })
	maptest.Refused(t, maptest.Moebius(), "no coordinates", func(tx *gmap.Tx) error { return extrude.Inset(tx, []gmap.Dart{0}, 0.1) })
}
