package tools_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"brin/assets"
	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

// example runs a built-in script and then some more. It returns the model, which
// it has found to be one clean object, and what was printed.
func example(t *testing.T, title, more string) (*gmap.Map, string) {
	t.Helper()
	all := assets.Examples()
	k := slices.IndexFunc(all, func(e assets.Example) bool { return e.Title == title })
	if k < 0 {
		t.Fatalf("there is no example called %s", title)
	}
	var printed strings.Builder
	in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3)), Output: &printed}
	tooltest.MustRun(t, in, all[k].Source+more)
	m := in.Document.Map()
	maptest.Clean(t, m)
	if objects := m.Count(gmap.Component); objects != 1 {
		t.Fatalf("there are %d objects", objects)
	}
	return m, strings.TrimSpace(printed.String())
}

func TestBracketExample(t *testing.T) {
	m, _ := example(t, "Bracket", "")
	// Each of 14 rounded edges leaves 7, and three edges meet at every vertex but
	// for the four bridges to the holes. With two holes, χ is -2.
	const vertices, edges = 14 * 7 * 2, 14*7*3 + 4
	maptest.Cells(t, m, vertices, edges, edges-vertices-2, 1)
	// A square edge of radius 1 loses a square less six slices of 15°.
	lost := 1 - 3*math.Sin(math.Pi/12)
	angle, hole, end, bend := 4*5.75, 0.5*(1.5*1.5-4*0.7*0.7*lost), 0.5*2*1.5*1.5*lost, 4*(1-0.5*0.5)*lost
	maptest.Volume(t, m, angle-2*hole-2*end-bend)
}

func TestVaseExample(t *testing.T) {
	// In n steps, a profile sweeps n·sin(360°/n) times its moment about the axis.
	m, printed := example(t, "Vase", `
moment = 0
for (r, z), (s, w) in zip(profile, profile[1:]):
    moment += (w - z) * (r * r + r * s + s * s) / 6
print(moment)`)
	moment, err := strconv.ParseFloat(printed, 64)
	if err != nil {
		t.Fatal(err)
	}
	const steps, rings = 32, 29
	maptest.Cells(t, m, steps*rings+2, steps*(2*rings+1), steps*(rings+1), 1)
	maptest.Volume(t, m, steps*math.Sin(2*math.Pi/steps)*moment)
}

func TestHouseExample(t *testing.T) {
	m, _ := example(t, "House", "")
	var cells [4]int
	for _, part := range [][4]int{
		{36, 75, 52, 12}, // the rooms
		{-1, -3, -3, -1}, // the living room loses a wall, and its floor and front become one face each
		{4, 15, 17, 6},   // the attic
		{12, 29, 23, 6},  // the tiles
		{4, 8, 5, 1},     // the chimney
		{84, 105, 21, 0}, // 19 windows, the door and the hearth: a square and a bridge each
	} {
		for i, count := range part {
			cells[i] += count
		}
	}
	maptest.Cells(t, m, cells[:]...)
	// The slopes rise by 3 in 4. Their tiles are mitred at the ridge, where they reach 9.3.
	const thickness, slope = 0.24, 5 + 0.75*0.24
	tiles := 12 * (5 + slope) * thickness
	chimney := 0.8 * (slope - 3) * (9.6 - (9.3 - 0.6*slope/2))
	maptest.Volume(t, m, 12*8*6+12*8*3/2+tiles+chimney)
}
