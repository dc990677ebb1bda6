package tools_test

import (
	"path/filepath"
	"strings"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/tools"
)

func TestToolsWarnOfTheSolidsThatTheyBreak(t *testing.T) {
	const (
		pierce = "move_cells(0, vertex_at((.5, .5, .5)), (-.7, -.6, -1.6))"
		hollow = "difference(cube(4), cube(1)); "
	)
	for _, c := range []struct{ name, before, step, want string }{
		{"a corner through the floor", "cube()", pierce, "4 faces pass through each other"},
		{"by its coordinates", "cube()", "set_point(vertex_at((.5, .5, .5)), (-.2, -.1, -1))", "pass through"},
		{"the top on the floor", "cube()", "move_cells(2, face_at((0, 0, 1)), (0, 0, -1))", "folded"},
		{"the top under the floor", "cube()", "move_cells(2, face_at((0, 0, 1)), (0, 0, -2))", "6 faces are inside out"},
		{"a wall into a cavity", hollow, "move_cells(2, face_at((0, 0, 3)), (0, 0, -2))", "pass through"},
		{"a wall past a cavity", hollow, "move_cells(2, face_at((0, 0, 3)), (0, 0, -3))", "cavity outside"},
		{"a cavity turned into a solid", hollow, "move_cells(2, face_at((0, 0, .5)), (0, 0, -1.5))", "inside out"},
		{"a hole out of its face", "difference(cube(4), cylinder(.5, 9, 8))", "move_cells(0, [v for v in cells(0) if abs(point(v)[0]) < 1], (5, 0, 0))", "outline or a hole"},
		{"one part into another", "difference(box((0, 0, 0), (3, 1, 1)), box((1, -1, -1), (2, 2, 2)))", "move_cells(2, face_at((1, .5, .5)), (1.5, .1, .1))", "pass through"},
		{"a sewn volume through the next", "grid(2, 1, 1)", "move_cells(0, vertex_at((2, 1, 1)), (-1.5, -.5, -.5))", "pass through"},
		{"beside a broken solid", "cube(); " + pierce + "; cube(1, (5, 0, 0))", "move_cells(2, face_at((5, 0, 1)), (0, 0, -2))", "inside out"},

		{"a dent", "cube()", "move_cells(0, vertex_at((.5, .5, .5)), (-.3, -.3, -.3))", ""},
		{"into another object", "cube(); cube(1, (2, .2, .3))", "extrude(face_at((.5, 0, 0)), 1.5)", ""},
		{"a mirrored solid", "cube()", "scale_cells(3, cells(3), (-1, 1, 1))", ""},
		{"a solid that was broken", "cube(); " + pierce, "move_cells(0, vertex_at((-.2, -.1, -1.1)), (0, 0, -1))", ""},
		{"an open surface", "cube(); delete(2, face_at((-1, 0, 0)))", pierce, ""},
		{"a Klein bottle", "klein_bottle()", "subdivide(cells(3))", ""},
		{"a topological tool", "cube()", "unsew(0, 2)", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			session := tools.NewSet("").NewSession(gmap.New(3))
			var warnings, output strings.Builder
			for _, script := range []string{c.before, c.step + "; print(is_sound(), len(unsound_faces()) > 0)"} {
				if err := session.Run(t.Context(), "test", script); err != nil {
					t.Fatal(err)
				}
				session.Warnings, session.Output = &warnings, &output
			}
			if got := warnings.String(); (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
				t.Errorf("warned %q, want %q", got, c.want)
			}
			if c.want != "" && output.String() != "False True\n" {
				t.Errorf("the whole check says %q", &output)
			}
		})
	}
}

// Two warped faces share two edges at each vertex that subdivision puts on a straight edge.
func TestExportedTrianglesOfASoundSolidDoNotFold(t *testing.T) {
	m := tooltest.Modelled(t, `difference(box((-2, -1.5, -0.5), (2, 1.5, 0.5)), cylinder(0.37, 3, 16, (-0.17, -0.04, 0)))
extrude(face_at((0, -0.31, 0.5)), 0.38); inset(face_at((0.47, -0.32, -0.5)), 0.05); subdivide(cells(3))`)
	path := filepath.Join(t.TempDir(), "part.stl")
	if _, err := (format.WriteOptions{Text: true}).WriteFile(path, m); err != nil {
		t.Fatal(err)
	}
	read, _, err := format.ReadFile(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if flaw := judgeSkin(read); flaw != "" {
		t.Error(flaw)
	}
}
