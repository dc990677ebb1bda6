package format_test

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

// horizonAndFault has a rectangle in two parts, given by its depth, and a triangle.
const horizonAndFault = `GOCAD TSurf 1
HEADER {
name: Top of the chalk
*solid*color: #ff0000
}
GOCAD_ORIGINAL_COORDINATE_SYSTEM
AXIS_UNIT "m" "m" "m"
ZPOSITIVE Depth
END_ORIGINAL_COORDINATE_SYSTEM
PROPERTY_CLASS_HEADER Z {
name: depth
}
TFACE
PVRTX 7 500000 6000000 1200 0.3
PVRTX 8 500002 6000000 1200 0.3
VRTX 9 500002 6000003 1200 CNXYZ
TRGL 7 8 9
TFACE
ATOM 10 7
ATOM 11 9
VRTX 12 500000 6000003 1200
TRGL 10 11 12
BSTONE 7
END
GOCAD TSurf 1
HEADER {name:F1}
VRTX 7 500000 6000000 0
VRTX 8 500002 6000000 0
VRTX 9 500000 6000000 1
TRGL 7 8 9
END
`

func TestGOCADSurfacesKeepTheirNamesAndColours(t *testing.T) {
	m := read(t, "a.ts", horizonAndFault, "from depth to elevation")
	for _, m := range []*gmap.Map{m, read(t, "b.ts", written(t, ".ts", m))} {
		maptest.Cells(t, m, 7, 8, 3)
		maptest.Area(t, m, 7)
		wantBounds(t, m, r3.Vec{X: 500000, Y: 6000000, Z: -1200}, r3.Vec{X: 500002, Y: 6000003, Z: 1})
		wantNames(t, m, "Top of the chalk", "F1")
		wantCellMaterials(t, m, 2, map[gmap.Material]int{{Name: "Top of the chalk", Color: red}: 2, {Name: "F1"}: 1})
	}
}

func TestGOCADWritesVolumesAsClosedParts(t *testing.T) {
	m := throughFile(t, "a.ts", cubes(t, 2, 1, 1), format.WriteOptions{})
	maptest.Cells(t, m, 16, 36, 24)
	maptest.Volume(t, m, 2)
	wantNames(t, m, "a")
}

func TestBrokenGOCAD(t *testing.T) {
	with := func(old, replacement string) string { return strings.Replace(horizonAndFault, old, replacement, 1) }
	wantRefusals(t, []refusal{
		{"index.ts", with("TRGL 10 11 12", "TRGL 10 11 13"), "line 22: there is no vertex 13"},
		{"twice.ts", with("ATOM 10", "ATOM 9"), "line 19: vertex 9 is listed twice"},
		{"number.ts", with("500002", "east"), `line 15: expected a finite number, found "east"`},
		{"voxet.ts", "GOCAD Voxet 1\nEND\n", `only GOCAD's "Voxet"`},
		{"script.ts", "export const x = 1;\n", `expected "GOCAD TSurf", found "export"`},
	})
	read(t, "a.ts", strings.TrimSuffix(with("Depth", "Elevation"), "END\n"), "cut off")
	read(t, "a.ts", with(`"m" "m" "m"`, "m m ft"), "different units", "depth")
}

func FuzzGOCAD(f *testing.F) {
	fuzz(f, ".ts", horizonAndFault, "GOCAD PLine 1\nILINE\nVRTX 1 0 0 0\nVRTX 2 1 0 0\nSEG 1 2\nEND\n")
}
