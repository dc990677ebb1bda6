package app_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"brin/app"
	"brin/assets"
)

// combined is the part of a report that the tests of booleans read.
type combined struct {
	Valid        bool
	Cells        []int
	Volume, Area float64
}

// callForReport runs a command that must succeed and print a report.
func callForReport(t *testing.T, args ...string) (r combined) {
	t.Helper()
	var out, messages bytes.Buffer
	if code := app.Main(append(args, "--json"), &out, &messages); code != 0 || json.Unmarshal(out.Bytes(), &r) != nil || !r.Valid {
		t.Fatalf("%v: exit %d: %s%s", args, code, &out, &messages)
	}
	return r
}

func writeOperands(t *testing.T) {
	t.Chdir(t.TempDir())
	for file, code := range map[string]string{
		"hollow.obj": "difference(cube(3), cube()); cube(center = (9, 0, 0))",
		"top.stl":    "box((-2, -2, 0), (2, 2, 2))",
		"floor.off":  "polygon([(-1, -1), (1, -1), (1, 1), (-1, 1)])",
		"fin.off":    "polygon([(0.5, -2, -1), (0.5, 0, -1), (0.5, 0, 3)])",
		"edges.off":  "union(cube(), cube(center = (1, 1, 0)))",
	} {
		callForReport(t, "run", "-e", code, "-o", file)
	}
}

func TestBooleanCommand(t *testing.T) {
	writeOperands(t)
	for call, volume := range map[string]float64{
		"difference hollow.obj top.stl":   14,
		"intersection hollow.obj top.stl": 13,
		"union hollow.obj top.stl":        46,
		"difference edges.off top.stl":    1,
	} {
		callForReport(t, append([]string{"boolean", "-o", "out.brin"}, strings.Fields(call)...)...)
		if got := callForReport(t, "info", "out.brin").Volume; math.Abs(got-volume) > 1e-12 {
			t.Errorf("%s: volume = %g, want %g", call, got, volume)
		}
	}
	for call, want := range map[string]struct {
		code int
		says string
	}{
		"boolean union top.stl floor.off -o no.obj": {1, "floor.off: operand 2 is not closed"},
		"boolean union top.stl lost.off -o no.obj":  {1, "lost.off"},
		"boolean xor top.stl top.stl -o no.obj":     {2, `"xor"`},
		"boolean union top.stl top.stl":             {2, "-o OUT"},
		"intersect top.stl -o no.doc":               {2, "no.doc"},
	} {
		var messages bytes.Buffer
		if code := app.Main(strings.Fields(call), &messages, &messages); code != want.code || !strings.Contains(messages.String(), want.says) {
			t.Errorf("%s: exit %d: %s", call, code, &messages)
		}
	}
	if _, err := os.Stat("no.obj"); err == nil {
		t.Error("a refused call wrote its output")
	}
}

func TestIntersectCommandTellsWhatEachPointLiesIn(t *testing.T) {
	writeOperands(t)
	r := callForReport(t, "intersect", "floor.off", "fin.off", "-o", "out.brin", "--curves", "curves.json")
	if r.Area != 8 || r.Cells[3] != 1 {
		t.Errorf("report = %+v", r)
	}
	if saved, _ := os.ReadFile("out.brin"); !bytes.Contains(saved, []byte("floor")) {
		t.Error("the faces do not name their file")
	}
	var curves struct {
		Segments [][2]int
		Points   []struct {
			At [3]float64
			In []struct {
				Cell    string
				Files   []string
				Corners [][3]float64
				Weights []float64
			}
		}
	}
	if text, err := os.ReadFile("curves.json"); err != nil || json.Unmarshal(text, &curves) != nil {
		t.Fatal(err, text)
	}
	// The curve runs from the floor's edge to the fin's, over a diagonal of the floor.
	want := map[float64][]string{-1: {"edge floor.off", "face fin.off"}, -0.5: {"face floor.off", "face fin.off"}, 0: {"face floor.off", "edge fin.off"}}
	if len(curves.Segments) != len(curves.Points)-1 || len(curves.Points) < 2 {
		t.Fatalf("curves = %+v", curves)
	}
	for _, point := range curves.Points {
		var cells []string
		for _, in := range point.In {
			cells = append(cells, in.Cell+" "+strings.Join(in.Files, " "))
			for axis, x := range point.At {
				for k, weight := range in.Weights {
					x -= weight * in.Corners[k][axis]
				}
				if math.Abs(x) > 1e-15 {
					t.Errorf("the weights %v do not give %v", in.Weights, point.At)
				}
			}
		}
		if !slices.Equal(cells, want[point.At[1]]) {
			t.Errorf("%v lies in %v", point.At, cells)
		}
	}
}

func TestGeologyExample(t *testing.T) {
	examples := assets.Examples()
	source := examples[slices.IndexFunc(examples, func(e assets.Example) bool { return e.Title == "Geology" })].Source
	before, after := callForReport(t, "run", "-e", source), callForReport(t, "run", "-e", source+"intersect(cells(3))")
	// Each bed closes a cap off with the level floor, and the faults quarter both caps.
	if before.Cells[2] != 1800 || before.Cells[3] != 5 || after.Cells[3] != 8+1 || math.Abs(after.Area-before.Area) > 1e-9 {
		t.Fatalf("before: %+v, after: %+v", before, after)
	}
}
