package format_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/object"
	"brin/kernel/primitive"
)

const cupName = `Tasse à café #1 100% "<b>"`

// namedBoxes has a box with a name, one with none, and two that are one object.
func namedBoxes(t *testing.T) *gmap.Map {
	return edited(t, gmap.New(3), func(tx *gmap.Tx) {
		var boxes []gmap.Dart
		for k := range 4 {
			d, err := primitive.Box(tx, r3.Vec{X: float64(2 * k)}, r3.Vec{X: float64(2*k + 1), Y: 1, Z: 1})
			must(t, err)
			boxes = append(boxes, d)
		}
		tx.Settle()
		object.Group(tx, boxes[2:])
		for k, name := range []string{cupName, "", "Legs"} {
			_, err := object.SetName(tx, boxes[k], name)
			must(t, err)
		}
	})
}

// wantObjects takes each object as its name and the number of its parts, in any order.
func wantObjects(t *testing.T, m *gmap.Map, want ...string) {
	t.Helper()
	var got []string
	for _, o := range object.All(m) {
		got = append(got, fmt.Sprintf("%s:%d", o.Name, len(o.Parts)))
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the objects are %q, want %q", got, want)
	}
}

func TestNamesOfObjectsComeBack(t *testing.T) {
	for _, name := range []string{"a.brin", "a.obj", "a.stl", "a.vtk"} {
		t.Run(name, func(t *testing.T) {
			wantObjects(t, throughFile(t, name, namedBoxes(t), format.WriteOptions{Text: true}), cupName+":1", ":1", "Legs:2")
		})
	}
}

func TestAnObjectOfASolidASheetAndAWireComesBack(t *testing.T) {
	m := edited(t, cubes(t, 1, 1, 1), func(tx *gmap.Tx) {
		sheet, _ := primitive.Polygon(tx, []r3.Vec{{X: 5}, {X: 6}, {X: 5, Y: 1}})
		wire, _ := primitive.Polyline(tx, []r3.Vec{{X: 8}, {X: 9}})
		tx.Settle()
		object.Group(tx, []gmap.Dart{0, sheet, wire})
		_, _ = object.SetName(tx, 0, "Flag")
	})
	for _, name := range []string{"a.obj", "a.vtk"} {
		wantObjects(t, throughFile(t, name, m, format.WriteOptions{}), "Flag:3")
	}
}

func TestBinarySTLKeepsTheNameOfItsOneObject(t *testing.T) {
	m := edited(t, box(t), func(tx *gmap.Tx) { _, _ = object.SetName(tx, 0, cupName) })
	wantObjects(t, throughFile(t, "a.stl", m, format.WriteOptions{}), cupName+":1")
}

func TestFormatsWithoutNamesSaySo(t *testing.T) {
	for _, ending := range []string{".stl", ".off", ".ply", ".moka"} {
		warnings, err := format.WriteOptions{}.Write(new(bytes.Buffer), ending, namedBoxes(t))
		must(t, err)
		if !strings.Contains(fmt.Sprint(warnings), "left out the names of 2 objects") {
			t.Errorf("%s: the warnings are %v", ending, warnings)
		}
	}
}

func TestGLBHasANodeForEachName(t *testing.T) {
	document, _ := parseGLB(t, written(t, ".glb", namedBoxes(t), "into triangles"))
	triangles := make(map[string]int)
	for _, node := range document.Nodes {
		triangles[node.Name] = document.Accessors[document.Meshes[node.Mesh].Primitives[0].Indices].Count / 3
	}
	if len(triangles) != 3 || triangles[cupName] != 12 || triangles[""] != 12 || triangles["Legs"] != 24 {
		t.Errorf("the nodes have the triangles %v", triangles)
	}
}

func TestGroupsOfOBJNameWhatLiesInOneAlone(t *testing.T) {
	const points = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nv 5 0 0\nv 6 0 0\nv 5 1 0\n"
	wantObjects(t, read(t, "a.obj", points+"g left\nf 1 2 3\ng right\nf 2 4 3\ng sail\nf 5 6 7\n"), ":1", "sail:1")
	wantObjects(t, read(t, "a.obj", points+"o hull\r\ng left\nf 1 2 3\nf 2 4 3\no  main sail \nf 5 6 7\n"), "hull:1", "main sail:1")
}

func TestThePartsOfTheOneSolidOfAnSTLFileStayApart(t *testing.T) {
	triangle := func(x int) string {
		return fmt.Sprintf("facet normal 0 0 1\nouter loop\nvertex %d 0 0\nvertex %[1]d 1 0\nvertex %[1]d 0 1\nendloop\nendfacet\n", x)
	}
	wantObjects(t, read(t, "a.stl", "solid My scene\n"+triangle(0)+triangle(1)+"endsolid\n"), "My scene:1", "My scene 2:1")
}
