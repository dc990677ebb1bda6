package format_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
)

// looseBox returns the lines of a box whose faces share no vertex: one for each corner, with what
// extra gives for its face, and one for each face. The faces are a gap apart.
func looseBox(t *testing.T, gap float64, extra func(face int) string) (corners, faces string) {
	m, face := box(t), 0
	for d := range m.Cells(2) {
		for _, p := range measure.Polygon(nil, m, m.Forward(d)) {
			corners += fmt.Sprintln(p.X+gap*float64(face), p.Y, p.Z, extra(face))
		}
		faces += fmt.Sprintln(4, 4*face, 4*face+1, 4*face+2, 4*face+3)
		face++
	}
	return corners, faces
}

func loosePLY(properties, corners, faces string) string {
	header := "ply\nformat ascii 1.0\nelement vertex 24\n"
	for name := range strings.FieldsSeq("x y z " + properties) {
		header += "property float " + name + "\n"
	}
	return header + "element face 6\nproperty list uchar int vertex_indices\nend_header\n" + corners + faces
}

func TestVerticesThatOnlyShadingSplitsAreJoined(t *testing.T) {
	corners, faces := looseBox(t, 0, func(face int) string { return fmt.Sprint(face, 0, 1) })
	for _, file := range []string{loosePLY("nx ny nz", corners, faces), "NOFF\n24 6 0\n" + corners + faces} {
		m := read(t, "", file)
		maptest.Cells(t, m, 8, 12, 6)
		maptest.Volume(t, m, 6)
	}
	corners, faces = looseBox(t, 0, func(int) string { return "0 0 1" })
	maptest.Cells(t, read(t, "", loosePLY("nx ny nz", corners, faces), "12 edges"), 24, 24, 6)
}

func TestTheWeldThatIsProposedClosesEveryMesh(t *testing.T) {
	for _, gap := range []float64{0, 1e-7} {
		corners, faces := looseBox(t, gap, func(int) string { return "" })
		for _, file := range []string{
			loosePLY("", corners, faces), "OFF\n24 6 0\n" + corners + faces,
			"# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 24 double\n" + corners + "POLYGONS 6 30\n" + faces,
		} {
			_, warnings, err := format.Read("", []byte(file), format.Options{})
			must(t, err)
			wantWarnings(t, warnings, "open along 12 edges where its borders lie on each other: --weld ")
			m, warnings, err := format.Read("", []byte(file), format.Options{WeldTolerance: warnings[0].SewWithin})
			must(t, err)
			wantWarnings(t, warnings, "welded 16 points")
			maptest.Cells(t, m, 8, 12, 6)
		}
	}
}

func TestWeldingSewsSolidElements(t *testing.T) {
	const file = "MeshVersionFormatted 1\nDimension 3\nVertices 8\n0 0 0 0\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 0\n1 0 0 0\n0 1 0 0\n0 0 -2 0\n" +
		"Tetrahedra 2\n1 2 3 4 1\n5 7 6 8 2\nEnd\n"
	read(t, "", file, "not sewn at 1 face")
	m, _, err := format.Read("", []byte(file), format.Options{WeldTolerance: -1})
	must(t, err)
	maptest.Cells(t, m, 5, 9, 7, 2)
	wantMaterials(t, m, 3, map[gmap.Material]int{{Name: "region 1"}: 1, {Name: "region 2"}: 1})
}

func TestWeldingKeepsMaterialsWhenAFaceCollapses(t *testing.T) {
	const file = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 1.001 0\nv 1 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 2 4 3\nusemtl c\nf 2 5 4\n"
	m, warnings, err := format.Read("", []byte(file), format.Options{WeldTolerance: 0.01})
	must(t, err)
	wantWarnings(t, warnings, "welded 1 point", "left out 1 face")
	maptest.Cells(t, m, 4, 5, 2)
	wantMaterials(t, m, 2, map[gmap.Material]int{{Name: "a"}: 1, {Name: "c"}: 1})
}

func TestAColourThatIsNoNumberIsLeftOut(t *testing.T) {
	for _, file := range []string{
		"v 0 0 0 1 0 0\nv 1 0 0 nan -nan(ind) 1.#QNAN\nv 0 1 0 1 0 0\nf 1 2 3\n",
		"COFF\n3 1 0\n0 0 0 1 0 0 1\n1 0 0 0 NaN 0 1\n0 1 0 1 0 0 1\n3 0 1 2\n",
		packed(binary.BigEndian, "ply\nformat binary_big_endian 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty double red\n",
			"element face 1\nproperty list int int vertex_indices\nend_header\n", []float64{0, 0, 1, 1, 0, math.NaN(), 0, 1, 1}, []int32{3, 0, 1, 2}),
	} {
		wantMaterials(t, read(t, "", file, "left out the colours that have no finite number"), 0, map[gmap.Material]int{{Color: red}: 2, {}: 1})
	}
}

func TestElementsOfHigherOrderOpenByTheirCorners(t *testing.T) {
	points := []string{"0 0 0", "2 0 0", "0 2 0", "0 0 3", "1 0 0", "1 1 0", "0 1 0", "0 0 1", "1 0 1", "0 1 1"}
	var numbered string
	for k, p := range points {
		numbered += fmt.Sprintln(k+1, p)
	}
	for _, file := range []string{
		"# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 10 int\n" + strings.Join(points, "\n") + "\nCELLS 1 11\n10 0 1 2 3 4 5 6 7 8 9\nCELL_TYPES 1\n24\n",
		"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n10\n" + numbered + "$EndNodes\n$Elements\n1\n1 11 0 1 2 3 4 5 6 7 8 9 10\n$EndElements\n",
		"MeshVersionFormatted 1\nDimension 3\nVertices 10\n" + strings.Join(points, " 0\n") + " 0\nTetrahedraP2 1\n1 2 3 4 5 6 7 8 9 10 0\nEnd\n",
		"MeshVersionFormatted 1\nDimension 3\nVertices 10\n" + strings.Join(points, " 0\n") + " 0\nTetrahedra\n1\n1 2 3 4 5 6 7 8 9 10 0\nEnd\n",
	} {
		m := read(t, "", file, "read 1 element of higher order by the corners", "left out 6 vertices")
		maptest.Cells(t, m, 4, 6, 4, 1)
		maptest.Volume(t, m, 2)
	}
}

func TestVTKThatWasCopiedFromAPage(t *testing.T) {
	maptest.Cells(t, read(t, "", strings.ReplaceAll(sample(t, "house.vtk"), " ", "\u00a0")), 9, 16, 10, 2)
}

func TestVTKFields(t *testing.T) {
	const partlyNamed = "METADATA\nCOMPONENT_NAMES\n\ny\n\nINFORMATION 0\n\n"
	text := vtkGrid(partlyNamed + "CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10\nFIELD f 2\nnotes 1 3 string\n\na%20b\n\n\nNULL_ARRAY\n" +
		"CELL_DATA 1\nFIELD f 3\nv 3 1 float\n1 2 3\n" + partlyNamed + "Colors 3 1 unsigned_char\n255 0 0\nmaterial 1 1 int\n4\n")
	m := read(t, "a.vtk", text, `field data "notes"`, `left out the data "v"`, "2 vertices")
	wantMaterials(t, m, 3, map[gmap.Material]int{{Name: "region 4", Color: red}: 1})

	long := strings.Repeat("n", 70)
	m = read(t, "a.vtk", binaryVTK()+"CELL_DATA 2\nFIELD f 1\nregion 1 2 string\n\xc3a b\x80\x46"+long+"\n")
	wantMaterials(t, m, 3, map[gmap.Material]int{{Name: "a b"}: 1, {Name: long}: 1})
}

func TestGmshGroupsOutliveSignsAndPartitions(t *testing.T) {
	const start = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 7 \"plate\"\n$EndPhysicalNames\n$Entities\n0 0 1 0\n1 0 0 0 1 1 0 1 -7 0\n$EndEntities\n"
	const nodes = "$Nodes\n1 4 1 4\n2 1 0 4\n1 2 3 4\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n$EndNodes\n"
	const partitions = "$PartitionedEntities\n2\n0\n0 1 2 0\n1 2 1 2 1 2 0 0 0 1 1 0 1 7 0\n2 2 1 1 1 0 0 0 1 1 0 1 7 0\n3 2 1 1 2 0 0 0 1 1 0 1 7 0\n$EndPartitionedEntities\n"
	for _, file := range []string{
		start + nodes + "$Elements\n1 2 1 2\n2 1 2 2\n1 1 2 3\n2 3 2 4\n$EndElements\n",
		start + partitions + nodes + "$Elements\n3 3 1 3\n1 1 1 1\n3 2 3\n2 2 2 1\n1 1 2 3\n2 3 2 1\n2 3 2 4\n$EndElements\n",
	} {
		wantMaterials(t, read(t, "a.msh", file), 2, map[gmap.Material]int{{Name: "plate"}: 2})
	}
}

func TestAForeignFormatIsNamed(t *testing.T) {
	wantRefusals(t, []refusal{
		{"a.mesh", "MFEM mesh v1.0\n\ndimension\n2\n", "an MFEM mesh"},
		{"a.mesh", "MFEM NURBS mesh v1.0\n", "an MFEM mesh"},
		{"a.msh", "(0 \"GAMBIT to Fluent File\")\n(2 3)\n", "a Fluent mesh"},
		{"a.txt", "ISO-10303-21;\nHEADER;\n", "STEP"},
		{"a.FBX", "\x00\x01\x02", "FBX"},
		{"a.fcstd", "PK\x03\x04\x00", "a CAD program"},
		{"a.obj", "\n<!DOCTYPE html>\n<html>", "a web page"},
	})
}
