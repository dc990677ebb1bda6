package format_test

import (
	"bytes"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/boolean"
	"brin/kernel/format"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/object"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

// carved returns a cube of side 2 less some boxes, each given by two corners, and turned.
func carved(t *testing.T, corners ...r3.Vec) *gmap.Map {
	return edited(t, gmap.New(3), func(tx *gmap.Tx) {
		var operands []boolean.Operand
		for pair := range slices.Chunk(append([]r3.Vec{{}, {X: 2, Y: 2, Z: 2}}, corners...), 2) {
			d, err := primitive.Box(tx, pair[0], pair[1])
			must(t, err)
			operands = append(operands, boolean.Operand{d})
		}
		result, err := boolean.Apply(tx, boolean.Difference, operands, boolean.Options{})
		must(t, err)
		must(t, transform.Components(tx, result.Shells, transform.Rotation(r3.Vec{X: 1, Y: 2, Z: 3}, 40, r3.Vec{X: 50})))
	})
}

var (
	throughHole = []r3.Vec{{X: 0.5, Y: 0.5, Z: -1}, {X: 1.5, Y: 1.5, Z: 3}}
	notch       = []r3.Vec{{X: 1, Y: 1, Z: 1}, {X: 3, Y: 3, Z: 3}}
	twoCavities = []r3.Vec{{X: 0.25, Y: 0.25, Z: 0.25}, {X: 0.75, Y: 0.75, Z: 0.75}, {X: 1, Y: 0.5, Z: 1}, {X: 1.5, Y: 1.5, Z: 1.5}}
)

func TestAFaceWithAHoleIsWrittenAsSimplePolygons(t *testing.T) {
	for _, ending := range []string{".obj", ".off", ".ply"} {
		back := read(t, "a"+ending, written(t, ending, carved(t, throughHole...), "cut 2 faces with holes"))
		maptest.Volume(t, back, 6)
		maptest.Area(t, back, 30)
		for d := range back.Cells(2) {
			if corners := len(measure.Polygon(nil, back, d)); corners > 4 || len(back.Incident(2, d, 0)) != corners {
				t.Errorf("%s has a face with %d corners", ending, corners)
			}
		}
	}
}

func TestVTKGetsConvexCells(t *testing.T) {
	for volume, corners := range map[float64][]r3.Vec{6: throughHole, 7: notch, 7.625: twoCavities} {
		m := carved(t, corners...)
		before := m.Clone()
		back := throughFile(t, "a.vtk", m, format.WriteOptions{})
		maptest.Volume(t, back, volume)
		if !m.Equal(before) || back.Count(gmap.Component) != 1 {
			t.Errorf("the map changed, or its cells are %d components", back.Count(gmap.Component))
		}
		for face := range back.Representatives(gmap.Loop) {
			normal := geom.Unit(geom.VectorArea(measure.Polygon(nil, back, back.Forward(face))))
			for d := range back.Orbit(face, gmap.Surface) {
				if height := r3.Dot(r3.Sub(back.Point(d), back.Point(face)), normal); height > 1e-9 {
					t.Fatalf("a vertex lies %g in front of a face of its cell", height)
				}
			}
		}
	}
}

func TestAVolumeTooIntricateToCutKeepsItsCavity(t *testing.T) {
	m := edited(t, gmap.New(3), func(tx *gmap.Tx) {
		_, err := primitive.Box(tx, r3.Vec{X: -3, Y: -3, Z: -3}, r3.Vec{X: 3, Y: 3, Z: 3})
		must(t, err)
		d, err := primitive.Prism(tx, primitive.Circle{Radius: 1, Sides: 100}, 1)
		must(t, err)
		for _, face := range tx.Incident(3, d, 2) {
			tx.SetForward(face, !tx.IsForward(face))
		}
	})
	back := read(t, "a.vtk", written(t, ".vtk", m, "could not cut 1 volume"))
	maptest.Volume(t, back, 216-50*math.Sin(2*math.Pi/100))
}

func TestTheTwoOrdersOfAWedge(t *testing.T) {
	m := made(t, 3, func(tx *gmap.Tx) (gmap.Dart, error) {
		return primitive.Prism(tx, primitive.Circle{Radius: 1, Sides: 3}, 2)
	})
	for _, isNew := range []bool{false, true} {
		var file strings.Builder
		_, err := format.WriteOptions{NewWedges: isNew}.Write(&file, ".vtk", m)
		must(t, err)
		_, rest, _ := strings.Cut(file.String(), "POINTS 6 double\n")
		points, cell, _ := strings.Cut(rest, "CELLS 1 7\n6 ")
		var p [4]r3.Vec
		for k, word := range strings.Fields(cell)[:4] {
			_, err := fmt.Sscan(strings.Split(points, "\n")[word[0]-'0'], &p[k].X, &p[k].Y, &p[k].Z)
			must(t, err)
		}
		if towards := r3.Dot(geom.VectorArea(p[:3]), r3.Sub(p[3], p[0])) > 0; towards != isNew {
			t.Errorf("with NewWedges %v, wrote\n%s", isNew, file.String())
		}
	}
}

func TestSurfacesThatWereCutAreWrittenOnce(t *testing.T) {
	m := edited(t, gmap.New(3), func(tx *gmap.Tx) {
		var boxes []gmap.Dart
		for k, name := range []string{"salt", "shale"} {
			low := r3.Scale(float64(k), r3.Vec{X: 1, Y: 1, Z: 1})
			d, err := primitive.Box(tx, low, r3.Add(low, r3.Vec{X: 2, Y: 2, Z: 2}))
			must(t, err)
			for _, face := range tx.Incident(3, d, 2) {
				tx.SetMaterial(2, face, gmap.Material{Name: name})
			}
			boxes = append(boxes, d)
		}
		a, faces, err := arrange.OfComponentsWithin(tx.Context(), tx.Map, boxes, 0)
		must(t, err)
		_, err = a.AddTo(tx, arrange.Plan{Dangling: true, Darts: faces.Darts, Replace: true})
		must(t, err)
	})
	path := filepath.Join(t.TempDir(), "cut.obj")
	_, err := format.WriteFile(path, m)
	must(t, err)
	back := readFile(t, path)
	maptest.Area(t, back, 48)
	maptest.Volume(t, back, 16)
	if objects := object.All(back); len(objects) != 2 || objects[0].Name+objects[1].Name != "saltshale" && objects[1].Name+objects[0].Name != "saltshale" {
		t.Errorf("objects = %v", objects)
	}
	maptest.Volume(t, throughFile(t, "a.vtk", m, format.WriteOptions{}), 15)
}

func TestEveryVertexOfOBJHasAColourOrNone(t *testing.T) {
	m := edited(t, box(t), func(tx *gmap.Tx) { tx.SetMaterial(0, 0, gmap.Material{Color: blue}) })
	for line := range strings.Lines(written(t, ".obj", m, "left out the opacity of 1 vertex")) {
		if words := strings.Fields(line); words[0] == "v" && len(words) != 7 {
			t.Errorf("wrote %q", line)
		}
	}
}

func TestRegionsKeepTheirNamesInVTK(t *testing.T) {
	names := []string{"région 100% #", "region 1", "", "region 01"}
	m := edited(t, cubes(t, len(names), 1, 1), func(tx *gmap.Tx) {
		for k, d := range slices.Collect(tx.Cells(3)) {
			tx.SetMaterial(3, d, gmap.Material{Name: names[k]})
		}
		tx.SetMaterial(2, 0, gmap.Material{Name: "floor"})
	})
	back := read(t, "a.vtk", written(t, ".vtk", m))
	wantMaterials(t, back, 3, materials(m, 3))
	wantMaterials(t, back, 2, materials(m, 2))
}

func TestTheUpAxis(t *testing.T) {
	farCorner := func(m *gmap.Map) r3.Vec {
		bounds := measure.Bounds(m, slices.Collect(m.Darts()))
		return r3.Add(bounds.Min, bounds.Max)
	}
	for ending, inFile := range map[string]r3.Vec{".obj": {X: 1, Y: 3, Z: -2}, ".stl": {X: 1, Y: 3, Z: -2}, ".brin": {X: 1, Y: 2, Z: 3}} {
		var file bytes.Buffer
		_, err := format.WriteOptions{Up: format.YUp}.Write(&file, ending, box(t))
		must(t, err)
		back, _, err := format.Read("a"+ending, file.Bytes(), format.Options{Up: format.YUp})
		must(t, err)
		if got := farCorner(read(t, "a"+ending, file.String())); got != inFile || farCorner(back) != farCorner(box(t)) {
			t.Errorf("%s has the corner %v, and reads back with %v", ending, got, farCorner(back))
		}
	}
	_, _, err := format.Read("a.obj", []byte("v 0 0 0"), format.Options{Up: "x"})
	wantError(t, err, `the up axis is "x"`)
}

func TestLinearColoursComeBack(t *testing.T) {
	half := gmap.Material{Color: gmap.Color{R: 128, G: 3, B: 255, A: 255}}
	m := edited(t, box(t), func(tx *gmap.Tx) { tx.SetMaterial(2, 0, half) })
	folder := t.TempDir()
	_, err := format.WriteOptions{LinearColors: true}.WriteFile(filepath.Join(folder, "a.obj"), m)
	must(t, err)
	if library := content(t, filepath.Join(folder, "a.mtl")); !strings.Contains(library, "Kd 0.21586") {
		t.Errorf("wrote\n%s", library)
	}
	wantMaterials(t, readFile(t, filepath.Join(folder, "a.obj")), 2, materials(m, 2))
}
