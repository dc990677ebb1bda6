package app_test

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"brin/app"
)

func writeWalls(t *testing.T) {
	t.Chdir(t.TempDir())
	for file, code := range map[string]string{
		"box.off":   "box((0, 0, 0), (1, 1, 1))",
		"wall.obj":  "polygon([(.25, 0, 0), (.25, 1, 0), (.25, 1, 1), (.25, 0, 1)])",
		"short.obj": "polygon([(.25, 0, 0), (.25, 1, 0), (.25, 1, .98), (.25, 0, .98)])",
		"crack.obj": "polygon([(.25, 0, 0), (.25, 1, 0), (.25, 1, .999996), (.25, 0, .999996)])",
		"deck.obj":  "polygon([(0, 0, .5), (1, 0, .5), (1, 1, .5), (0, 1, .5)])",
		"ball.off":  "sphere(1, 32, 16)",
		"bare.brin": `plane_model("a a")`,
	} {
		callForReport(t, "run", "-e", code, "-o", file)
	}
}

func callOnWalls(call string) (code int, out, messages string) {
	var stdout, stderr bytes.Buffer
	code = app.Main(strings.Fields(call), &stdout, &stderr)
	return code, stdout.String(), stderr.String()
}

func TestCompartmentsCommand(t *testing.T) {
	writeWalls(t)
	for call, want := range map[string]struct {
		code int
		says string
	}{
		"compartments box.off wall.obj --json":                            {0, `{"count":3,"closed":true,"volumes":[0.25,0.75],"neighbours":[[0,1],[0,2],[1,2]],"dangling":0}`},
		"compartments wall.obj --json":                                    {0, `{"count":1,"closed":false,"volumes":[],"neighbours":[],"dangling":1}`},
		"compartments box.off short.obj":                                  {0, "short.obj: the face of dart 1\n"},
		"compartments box.off wall.obj --method octree --json":            {0, `"neighbours":[[0,1],[0,2],[1,2]],"dangling":0,"epsilon":0.001`},
		"compartments ball.off --method octree --nodes 1":                 {0, "warning: the node limit of 1 leaves the compartments in doubt"},
		"compartments box.off crack.obj":                                  {0, "--tolerance 5e-05 closes them, and gives 3 in place of 2"},
		"compartments box.off crack.obj --method octree --json":           {0, `"dangling":1,"closing_tolerance":0.00005`},
		"compartments box.off crack.obj --method octree --tolerance 1e-5": {0, "compartments  3"},
		"compartments box.off deck.obj short.obj --json":                  {0, `"dangling":0,"partly_dangling":1`},
		"compartments box.off deck.obj short.obj --method octree":         {0, "dangling in part: 1\n              short.obj"},
		"compartments box.off --method fast":                              {2, `"fast"`},
		"compartments box.off --depth 3":                                  {2, "--method octree"},
		"compartments box.off --method octree --epsilon 0":                {2, "--epsilon"},
		"compartments bare.brin":                                          {1, "bare.brin: the vertex of dart"},
		"leak box.off wall.obj --from .1,.5,.5 --to .9,.5,.5":             {0, "keep the two points apart"},
		"leak box.off short.obj --from .1,.5,.5 --to .9,.5,.5":            {1, "gap about 0.02 wide at (0.25"},
		"leak box.off wall.obj --from .25,.5,.5 --to .9,.5,.5":            {1, "(0.25, 0.5, 0.5) lies on a face"},
		"leak box.off --from .1,.5 --to .9,.5,.5":                         {2, "3 coordinates"},
		"leak box.off --from .1,.5,.5 --to -1,0,0 --json":                 {0, `{"apart":true}`},
		"leak box.off --from .1,.5,.5 --to NaN,0,0":                       {1, "not finite"},
		"compartments box.off wall.obj -o rooms.nothing-we-know":          {2, "rooms.nothing-we-know"},
	} {
		if code, out, messages := callOnWalls(call); code != want.code || !strings.Contains(out+messages, want.says) {
			t.Errorf("%s: exit %d: %s%s", call, code, out, messages)
		}
	}
}

func TestCompartmentsAreWrittenAsSewnVolumes(t *testing.T) {
	writeWalls(t)
	callOnWalls("compartments box.off wall.obj -o rooms.brin")
	if got := callForReport(t, "info", "rooms.brin"); !slices.Equal(got.Cells, []int{12, 20, 11, 2}) || math.Abs(got.Volume-1) > 1e-12 {
		t.Errorf("%+v", got)
	}
}

func TestLeakAsJSON(t *testing.T) {
	writeWalls(t)
	var leak struct {
		Apart     bool
		Narrowest [3]float64
		Path      [][3]float64
	}
	_, out, _ := callOnWalls("leak box.off short.obj --from .1,.5,.5 --to .9,.5,.5 --json")
	if err := json.Unmarshal([]byte(out), &leak); err != nil || leak.Apart || math.Abs(leak.Narrowest[2]-0.99) > 0.002 || !slices.Contains(leak.Path, leak.Narrowest) {
		t.Errorf("%v: %s", err, out)
	}
}
