package tools_test

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/mesh"
	"brin/kernel/primitive"
)

// A fixture is an awkward map that every tool must cope with. So that one line
// of script fits them all, each has the unit square from (0, 0, 1) to (1, 1, 1)
// as a face with its front upwards, and a chosen dart d on that face.
type fixture struct {
	name         string
	dimension    int
	cells        [4]int
	volume, area float64
	// d runs from one point towards the other, on the face that holds (⅛, ½, 1).
	from, to r3.Vec
	origin   r3.Vec // is added to every point
	build    func(tx *gmap.Tx, origin r3.Vec) error
}

// The names of the fixtures. Unless it says otherwise, d runs from (1, 0, 1) to (1, 1, 1).
const (
	// A Möbius strip of seven unit squares, in a 2-G-map. The edge of d is flat and
	// inner, the next edge of its face is inner too, and its vertex is on the
	// border and has four faces.
	moebius = "non-orientable"
	// The unit cube without its face x = 1, in a 2-G-map. The edge of d is free.
	openBox = "with border"
	// Two unit cubes along x. The edge of d belongs to the face that they share.
	twoCubes = "sewn volumes"
	// Three unit cubes' worth of prism along y, on the hexagon whose (x, z) are
	// (0,0) (2,0) (2,2) (1,2) (1,1) (0,1). The edge of d is its reflex edge.
	step = "concave"
	// The unit cube with one more vertex, (1, ½, 1), which is that of d.
	splitEdge = "vertex of degree 2"
	// The unit cube with a shaft along z, from ¼ to ¾ in x and y. Bridges join it
	// to (1, 0, 0) and (1, 0, 1); d runs along the upper one, to (¾, ¼, 1).
	shaft = "face sewn to itself"
	// The unit cube, a million from the origin.
	farCube = "far from the origin"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

var fixtures = func() []fixture {
	from, to := xyz(1, 0, 1), xyz(1, 1, 1)
	// Corner k of the unit cube has x, y and z for its bits.
	cube := []r3.Vec{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1}, {Z: 1}, from, {Y: 1, Z: 1}, to}
	sides := [][]mesh.Index{{0, 4, 6, 2}, {0, 1, 5, 4}, {2, 6, 7, 3}}
	bottom, top, right := []mesh.Index{0, 2, 3, 1}, []mesh.Index{4, 5, 7, 6}, []mesh.Index{1, 3, 7, 5}
	with := func(faces ...[]mesh.Index) [][]mesh.Index { return slices.Concat(sides, faces) }
	return []fixture{
		{name: moebius, dimension: 2, cells: [4]int{14, 21, 7, 1}, area: 7, from: from, to: to, build: polygons(
			append(cube[4:8:8], xyz(2, 0, 1), xyz(2, 1, 1), xyz(1, -1, 1), xyz(2, -1, 1), xyz(1, 0, 2), xyz(1, -1, 2),
				xyz(0, 0, 2), xyz(0, -1, 2), xyz(1, 1, 2), xyz(0, 1, 2)),
			[][]mesh.Index{{0, 1, 3, 2}, {3, 1, 4, 5}, {4, 1, 6, 7}, {6, 1, 8, 9}, {9, 8, 10, 11}, {10, 8, 12, 13}, {13, 12, 3, 2}})},
		{name: openBox, dimension: 2, cells: [4]int{8, 12, 5, 1}, area: 5, from: from, to: to, build: polygons(cube, with(bottom, top))},
		{name: twoCubes, dimension: 3, cells: [4]int{12, 20, 11, 2}, volume: 2, area: 11, from: from, to: to,
			build: func(tx *gmap.Tx, _ r3.Vec) error {
				_, err := primitive.Grid(tx, 2, 1, 1)
				return err
			}},
		{name: step, dimension: 3, cells: [4]int{12, 18, 8, 1}, volume: 3, area: 14, from: from, to: to, build: polygons(
			[]r3.Vec{{}, {X: 2}, {X: 2, Z: 2}, {X: 1, Z: 2}, from, {Z: 1}, {Y: 1}, {X: 2, Y: 1}, xyz(2, 1, 2), xyz(1, 1, 2), to, {Y: 1, Z: 1}},
			[][]mesh.Index{{0, 1, 2, 3, 4, 5}, {11, 10, 9, 8, 7, 6}, {0, 6, 7, 1}, {1, 7, 8, 2}, {2, 8, 9, 3}, {3, 9, 10, 4}, {4, 10, 11, 5}, {5, 11, 6, 0}})},
		{name: splitEdge, dimension: 3, cells: [4]int{9, 13, 6, 1}, volume: 1, area: 6, from: xyz(1, 0.5, 1), to: to, build: polygons(
			append(cube[:8:8], xyz(1, 0.5, 1)), with(bottom, []mesh.Index{4, 5, 8, 7, 6}, []mesh.Index{1, 3, 7, 8, 5}))},
		{name: shaft, dimension: 3, cells: [4]int{16, 26, 10, 1}, volume: 0.75, area: 7.5, from: from, to: xyz(0.75, 0.25, 1), build: polygons(
			slices.Concat(cube, shaftCorners(cube)),
			with(right, []mesh.Index{0, 2, 3, 1, 9, 11, 10, 8, 9, 1}, []mesh.Index{4, 5, 13, 12, 14, 15, 13, 5, 7, 6},
				[]mesh.Index{10, 14, 12, 8}, []mesh.Index{12, 13, 9, 8}, []mesh.Index{11, 15, 14, 10}, []mesh.Index{13, 15, 11, 9}))},
		{name: farCube, dimension: 3, cells: [4]int{8, 12, 6, 1}, volume: 1, area: 6, from: from, to: to,
			origin: xyz(1e6, -1e6, 1e6), build: polygons(cube, with(bottom, top, right))},
	}
}()

func shaftCorners(cube []r3.Vec) (corners []r3.Vec) {
	for _, p := range cube {
		corners = append(corners, xyz(0.25+p.X/2, 0.25+p.Y/2, p.Z))
	}
	return corners
}

func polygons(points []r3.Vec, faces [][]mesh.Index) func(*gmap.Tx, r3.Vec) error {
	return func(tx *gmap.Tx, origin r3.Vec) error {
		var m mesh.Mesh
		for _, p := range points {
			m.AddPoint(r3.Add(origin, p))
		}
		for _, face := range faces {
			m.AddFace(face...)
		}
		m.AddTo(tx)
		return nil
	}
}

func (f fixture) newMap() *gmap.Map {
	m, err := gmap.Build(f.dimension, func(tx *gmap.Tx) error { return f.build(tx, f.origin) })
	if err != nil {
		panic(err)
	}
	return m
}
