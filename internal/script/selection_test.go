package script_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// part is a turned plate of 4 by 4 by 1 with a hole of 16 sides and a boss of 6.
const part = `
plate = box((-2, -2, 0), (2, 2, 1))
drill = cylinder(0.5, 3, 16, (1, 1, 0))
drilled = difference(plate, drill)
boss = prism(0.5, 1, 6, (-1, -1, 1.5))
part = union(drilled, boss)
top, wall = face_at((1.8, -1, 1)), face_at((1.45, 1.05, 0.5))
lip, foot = edge_at((1.48, 1.1, 1)), edge_at((-1, -0.57, 1))
def turn(): rotate(part, (1, 2, 3), 40, (7, 0, 0))
def near(got, want): return all([abs(g - w) < 1e-9 for g, w in zip(got, want)]) or got
`

func TestSelectionsByIntent(t *testing.T) {
	counts := map[string]int{
		"sharp_edges()":                  12 + 2*16 + 18,
		"sharp_edges(angle=20)":          12 + 3*16 + 18,
		"sharp_edges(angle=60)":          12 + 2*16 + 12,
		"convex_edges()":                 12 + 2*16 + 12,
		"concave_edges()":                6,
		"concave_edges(angle=20)":        6 + 16,
		"convex_edges(top)":              4 + 16,
		"sharp_edges([])":                0,
		"outline(top)":                   4,
		"holes(top)":                     16 + 6,
		"outline(smooth_region(wall))":   32,
		"rim(lip)":                       16,
		"rim([lip, foot, lip])":          22,
		"rim(lip, wall)":                 4,
		"seam(drilled)":                  32,
		"seam(part)":                     6,
		"made_by(drill)":                 16,
		"made_by(boss)":                  7,
		"made_by(boss, 0)":               12,
		"between(top, made_by(drill))":   16,
		"smooth_region(wall)":            16,
		"smooth_region(wall, 20)":        1,
		"flat_region(top)":               1,
		"similar(wall)":                  16,
		"similar(foot)":                  6,
		"face_of(boss, 'sides')":         6,
		"cells_of(1, top)":               4 + 16 + 6,
		"all_but(made_by(drill))":        6 + 7,
		"without(holes(top), rim(foot))": 16,
		"objects()":                      1,
		"corner(top, face_of(plate, 'left'), face_of(plate, 'back'))": 1,
	}
	for _, turned := range []string{"", "turn()"} {
		source, want := part+turned, ""
		for selection, count := range counts {
			source += fmt.Sprintf("\nprint(%q, len(%[1]s))", selection)
			want += fmt.Sprintln(selection, count)
		}
		got, err := runScript(t.Context(), source)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(got + "\n") {
			if !strings.Contains(want, line) {
				t.Errorf("%s: wrong count: %s", turned, line)
			}
		}
	}
}

func TestPlacesAndMeasures(t *testing.T) {
	const hole, hexagon = "(8 * 0.25 * math.sin(math.pi / 8))", "(3 * 0.25 * math.sin(math.pi / 3))"
	for _, truth := range []string{
		"len(faces_facing((0, 0, 1))) == 2 and len(faces_facing((0, 0, -5), angle=91)) == 1 + 4 + 16 + 6",
		"len(on_plane(1, (0, 0, 1))) == 26 and len(on_plane(0, (0, 0, 1.1), distance=0.2)) == 26",
		"len(in_box(2, (0, 0, 2), (-2, -2, 1))) == 7",
		"near(normal(face_of(plate, 'front')), (0, -1, 0))",
		"near([length(rim(foot)), length(outline(top)), area(top)], [3, 16, 16 - " + hole + " - " + hexagon + "])",
		"near([volume(part), volume()], [16 - " + hole + " + " + hexagon + "] * 2)",
		"near(center(rim(lip)), (1, 1, 1))",
		"near(center(face_of(plate, 'bottom')), [-" + hole + " / (16 - " + hole + ")] * 2 + [0])",
		"near([center(part)[2] * volume(part)], [(16 - " + hole + ") / 2 + 1.5 * " + hexagon + "])",
		"bounds(part) == ((-2, -2, 0), (2, 2, 2)) and bounds(top) == ((-2, -2, 1), (2, 2, 1))",
		"bounds(cylinder(1, 4, 4, (10, 0, 0), axis=(3, 0, 0))) == ((8, -1, -1), (12, 1, 1))",
		"near(normal(face_of(cone(axis=(0, 3, 4)), 'bottom')), (0, -0.6, -0.8))",
		"near(normal(disc(axis=(0, 0, -1))), (0, 0, -1))",
		"near([volume(difference(cube(2, (9, 0, 0)), translate(rotate(prism(0.5, 5, 4), (1, 0, 0), 90), (9, 0, 0))))], [7])",
	} {
		if got, err := runScript(t.Context(), part+"print("+truth+")"); got != "True" {
			t.Errorf("%s: %s, %v", truth, got, err)
		}
	}
}

func TestAMeshFromAnSTLFileHasVolumesAndRims(t *testing.T) {
	path := filepath.Join(t.TempDir(), "part.stl")
	got, err := runScript(t.Context(), part+fmt.Sprintf(`write(%q); new(); read(%[1]q)
top = flat_region(face_at((1.8, -1, 1)))
print(len(cells(3)), len(top) > 20, len(outline(top)), len(holes(top)), len(rim(edge_at((1.48, 1.1, 1)))), len(sharp_edges()))
split_volume(cells(3), (0, 0, 0), (1, 0, 0)); print(len(cells(3)))`, path))
	if want := "1 True 4 22 16 62\n2"; got != want {
		t.Errorf("printed %q (%v), want %q", got, err, want)
	}
}

func TestSelectionsSayWhatIsWrong(t *testing.T) {
	for line, want := range map[string]string{
		"outline()":                          "missing argument for faces",
		"made_by('lathe')":                   `there is no step "lathe"`,
		"seam(face_at((0, 0, 0)))":           "that no tool returned",
		"face_of(d, 'lid')":                  "it has back, bottom, front, left, right, top",
		"face_of(prism(), 'side 7')":         "no longer makes its face",
		"face_of(sphere(), 'top')":           "makes no box, prism or pyramid",
		"grow(alpha(d, 0))":                  "write cells_of(i, darts)",
		"faces_facing((0, 0, 0))":            "has no direction",
		"sharp_edges(angle=200)":             "at most 180",
		"normal(cells(2))":                   "one face, not 6",
		"l = [d]; l.append(l); outline(l)":   "want a dart",
		"chamfer_edges(concave_edges(), .1)": "has no dart",
	} {
		if _, err := runScript(t.Context(), "d = cube()\n"+line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", line, err, want)
		}
	}
}
