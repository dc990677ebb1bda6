package format_test

import (
	"encoding/binary"
	"strings"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
)

// twoTetrahedra share the face 0 1 2, and have the volume 1/2 together.
var twoTetrahedra = []float64{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -2}

func binaryVTK() string {
	return packed(binary.BigEndian, "# vtk DataFile Version 2.0\ntitle\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 double\n", twoTetrahedra,
		"\nCELLS 2 10\n", []int32{4, 0, 1, 2, 3, 4, 0, 2, 1, 4}, "\nCELL_TYPES 2\n", []int32{10, 10}, "\n")
}

func binaryGmsh2(order binary.ByteOrder) string {
	file := packed(order, "$MeshFormat\n2.2 1 8\n", int32(1), "\n$EndMeshFormat\n$Nodes\n5\n")
	for k := range 5 {
		file += packed(order, int32(k+1), twoTetrahedra[3*k:3*k+3])
	}
	return file + packed(order, "\n$EndNodes\n$Elements\n2\n", []int32{4, 2, 1, 1, 0, 1, 2, 3, 4, 2, 0, 1, 3, 2, 5}, "\n$EndElements\n")
}

func binaryGmsh4(order binary.ByteOrder) string {
	return packed(order, "$MeshFormat\n4.1 1 8\n", int32(1), "\n$EndMeshFormat\n$Nodes\n", []int64{1, 5, 1, 5}, []int32{3, 1, 0}, []int64{5, 1, 2, 3, 4, 5}, twoTetrahedra,
		"\n$EndNodes\n$Elements\n", []int64{1, 2, 1, 2}, []int32{3, 1, 4}, []int64{2, 1, 1, 2, 3, 4, 2, 1, 3, 2, 5}, "\n$EndElements\n")
}

func TestBinaryVolumeMeshes(t *testing.T) {
	for _, file := range []string{
		binaryVTK(), binaryGmsh2(binary.LittleEndian), binaryGmsh2(binary.BigEndian), binaryGmsh4(binary.LittleEndian), binaryGmsh4(binary.BigEndian),
	} {
		m := read(t, "", file)
		maptest.Cells(t, m, 5, 9, 7, 2)
		maptest.Volume(t, m, 0.5)
	}
}

func TestParametricNodes(t *testing.T) {
	maptest.Volume(t, read(t, "a.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$ParametricNodes\n4\n1 0 0 0 0 1\n2 1 0 0 1 1 0.5\n3 0 1 0 2 1 0.5 0.5\n4 0 0 6 3 1\n"+
		"$EndParametricNodes\n$Elements\n1\n1 4 0 1 2 3 4\n$EndElements\n"), 1)
}

func vtkGrid(cells string) string {
	return "# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 int\n0 0 0  1 0 0  0 1 0  0 0 2  1 0 2  0 1 2\n" + cells
}

func TestAnElementIsASolidWhicheverWayItIsNumbered(t *testing.T) {
	for _, cells := range []string{
		"CELLS 1 7\n6 0 1 2 3 4 5\nCELL_TYPES 1\n13",
		"CELLS 1 7\n6 0 2 1 3 5 4\nCELL_TYPES 1\n13",
		"CELLS 1 9\n8 0 1 2 2 3 4 5 5\nCELL_TYPES 1\n12",
		"CELLS 1 25\n24 5 3 0 1 2 3 3 4 5 4 0 1 4 3 4 1 2 5 4 4 0 2 5 3\nCELL_TYPES 1\n42",
	} {
		m := read(t, "a.vtk", vtkGrid(cells))
		maptest.Cells(t, m, 6, 9, 5, 1)
		maptest.Outward(t, m)
		maptest.Volume(t, m, 1)
	}
}

func TestElementsThatDoNotFitAreReported(t *testing.T) {
	crowded := read(t, "a.vtk", vtkGrid("CELLS 3 15\n4 0 1 2 3\n4 0 1 2 4\n4 0 1 2 5\nCELL_TYPES 3\n10 10 10"), "left 1 face unsewn, which three elements or more share")
	maptest.Cells(t, crowded, 12, 18, 12, 3)
	withSheet := read(t, "a.vtk", vtkGrid("CELLS 3 12\n4 0 1 2 3\n3 3 4 5\n2 0 1\nCELL_TYPES 3\n10 5 3"), "1 element marking an edge")
	maptest.Cells(t, withSheet, 7, 9, 5, 2)
}

func TestAMeshOfFacesIsASurface(t *testing.T) {
	m := read(t, "a.vtk", strings.Replace(vtkGrid("POLYGONS 1 4\n3 0 2 1\nTRIANGLE_STRIPS 1 7\n6 3 0 4 1 5 2\n"), "UNSTRUCTURED_GRID", "POLYDATA", 1))
	if maptest.Cells(t, m, 6, 10, 5); m.Dimension() != 2 {
		t.Errorf("dimension = %d", m.Dimension())
	}
	maptest.Area(t, read(t, "a.mesh", "MeshVersionFormatted 1\nDimension 2\nVertices 3\n0 0 0\n2 0 0\n0 1 0\nTriangles 1\n1 2 3 0\nEnd"), 1)
}

func TestRegionsBecomeMaterials(t *testing.T) {
	for _, name := range []string{"house-2.2.msh", "house-4.1.msh"} {
		m := readFile(t, samplePath(name))
		wantMaterials(t, m, 3, map[gmap.Material]int{{Name: "living room"}: 1, {Name: "attic"}: 1})
		wantMaterials(t, m, 2, map[gmap.Material]int{{Name: "floor"}: 1, {}: 9})
	}
	wantMaterials(t, readFile(t, samplePath("house.mesh")), 3, map[gmap.Material]int{{Name: "region 1"}: 1, {Name: "region 2"}: 1})
}

func TestVTKUsesTheFixedShapesWhereItCan(t *testing.T) {
	solid := func(create func(*gmap.Tx, primitive.Circle, float64) (gmap.Dart, error), sides int) *gmap.Map {
		return made(t, 3, func(tx *gmap.Tx) (gmap.Dart, error) { return create(tx, primitive.Circle{Radius: 1, Sides: sides}, 2) })
	}
	for kind, m := range map[string]*gmap.Map{
		"10": solid(primitive.Pyramid, 3), "14": solid(primitive.Pyramid, 4),
		"13": solid(primitive.Prism, 3), "12": solid(primitive.Prism, 4), "42": solid(primitive.Prism, 7),
	} {
		var warned []string
		if kind == "13" {
			warned = []string{"--new-wedges"}
		}
		text := written(t, ".vtk", m, warned...)
		if !strings.HasSuffix(text, "CELL_TYPES 1\n"+kind+"\n") || !invariant.Isomorphic(m, read(t, "a.vtk", text)) {
			t.Errorf("for type %s, wrote\n%s", kind, text)
		}
	}
}

func TestVTKKeepsTheColoursOfCells(t *testing.T) {
	grey := gmap.Color{R: 204, G: 204, B: 204, A: 255}
	m := edited(t, cubes(t, 2, 1, 1), func(tx *gmap.Tx) { tx.SetMaterial(3, 0, gmap.Material{Color: blue}) })
	wantMaterials(t, read(t, "a.vtk", written(t, ".vtk", m)), 3, map[gmap.Material]int{{Color: blue}: 1, {Color: grey}: 1})
	sheet := edited(t, box(t), func(tx *gmap.Tx) { tx.SetMaterial(2, 0, gmap.Material{Color: red}) })
	wantMaterials(t, read(t, "a.vtk", written(t, ".vtk", sheet)), 2, map[gmap.Material]int{{Color: red}: 1, {Color: grey}: 5})

	inBytes := binaryVTK() + "CELL_DATA 2\nCOLOR_SCALARS c 3\n\xff\x00\x00\xff\x00\x00\n"
	wantMaterials(t, read(t, "a.vtk", inBytes), 3, map[gmap.Material]int{{Color: red}: 2})
}

func TestVTKDataThatNumbersRegions(t *testing.T) {
	m := read(t, "a.vtk", sample(t, "house.vtk")+"CELL_DATA 2\nSCALARS material int\nLOOKUP_TABLE default\n1 7\nPOINT_DATA 9\nSCALARS heat float\n", "left out the data")
	wantMaterials(t, m, 3, map[gmap.Material]int{{Name: "region 1"}: 1, {Name: "region 7"}: 1})
	m = read(t, "a.vtk", sample(t, "house.vtk")+"POINT_DATA 9\nVECTORS wind int\n"+strings.Repeat("0 ", 27)+"\nCELL_DATA 2\nSCALARS heat float 1\nLOOKUP_TABLE default\n1 7\nSCALARS Region int 1\nLOOKUP_TABLE default\n0 3\n", `left out the data "wind", "heat"`)
	wantMaterials(t, m, 3, map[gmap.Material]int{{}: 1, {Name: "region 3"}: 1})
}

func TestBrokenVolumeMeshes(t *testing.T) {
	wantRefusals(t, []refusal{
		{"a.vtk", changed(t, "house.vtk", "\n14", "\n25"), "cell 1 has 5 points, but type 25 has at least 8"},
		{"a.msh", changed(t, "house-2.2.msh", "3 7 2", "3 34 2"), "line 26: brin knows no element of type 34"},
		{"a.vtk", changed(t, "house.vtk", "\n14", "\n10"), "cell 1 has 5 points, but type 10 has 4"},
		{"a.vtk", changed(t, "house.vtk", "7 8\n", "7 9\n"), "cell 1 has the point 9"},
		{"a.vtk", changed(t, "house.vtk", "UNSTRUCTURED", "RECTILINEAR"), `found "RECTILINEAR_GRID"`},
		{"a.vtk", changed(t, "house-5.1.vtk", "\n5 4 4", "\n6 4 4"), "not a list of faces"},
		{"a.msh", changed(t, "house-2.2.msh", "80 90", "80 91"), "line 26: there is no node 91"},
		{"a.msh", changed(t, "house-4.1.msh", "4.1", "4"), `version "4"`},
		{"a.mesh", changed(t, "house.mesh", "8 9 2", "8 10 2"), "line 21: the vertex number is 10"},
	})
}
