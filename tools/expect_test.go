package tools_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

// expect registers what a line of script does to each fixture. Call it from the
// init function of the tool's own test file, as often as there are cases:
//
//	expect("extrude", "extrude(d, 2)", outcomes{
//		others:  gains(4, 8, 4).volume(2).area(8),
//		shaft:   has(24, 42, 18, 1).volume(2.25),
//		moebius: refused("not orientable").calling("extrude(cells(2), 2)"),
//	})
//
// The script has d, the fixture's chosen dart, and at(x, y, z), a point relative
// to the fixture. Work the numbers out from the fixture, never from the output.
func expect(tool, line string, want outcomes) { rows = append(rows, row{tool, line, want}) }

type row struct {
	tool, line string
	want       outcomes
}

var rows []row

func (r row) on(f fixture) (want outcome, stated bool) {
	if want, stated = r.want[f.name]; !stated {
		want, stated = r.want[others]
	}
	return want, stated
}

// outcomes is keyed by the names of the fixtures.
type outcomes map[string]outcome

// others stands for every fixture that is not named.
const others = ""

// each derives the outcomes from the fixtures.
func each(derive func(fixture) outcome) outcomes {
	all := outcomes{}
	for _, f := range fixtures {
		all[f.name] = derive(f)
	}
	return all
}

// An outcome is a refusal, or a sound map with certain counts and measures. Its
// fronts must agree and face outwards if it is orientable.
type outcome struct {
	refusal     string
	relative    bool
	cells       []int
	enclosed    float64
	surface     float64 // not checked if it is NaN
	setUp, line string
	looseFronts bool
	check       func(t *testing.T, m *gmap.Map)
}

// has gives the numbers of vertices, edges and so on. The volume is 0 unless stated.
func has(cells ...int) outcome { return outcome{cells: cells, surface: math.NaN()} }

// gains is has, with counts, volume and area all as changes to the fixture's.
func gains(cells ...int) outcome { return outcome{cells: cells, surface: math.NaN(), relative: true} }

// refused gives a part of the reason.
func refused(reason string) outcome { return outcome{refusal: reason} }

func (o outcome) volume(v float64) outcome { o.enclosed = v; return o }
func (o outcome) area(a float64) outcome   { o.surface = a; return o }

// calling replaces the row's line of script.
func (o outcome) calling(line string) outcome { o.line = line; return o }

// after runs some script first. Gains still count from the bare fixture.
func (o outcome) after(setUp string) outcome { o.setUp = setUp; return o }

// anyFronts is for results whose fronts are meant to disagree or to face inwards.
func (o outcome) anyFronts() outcome { o.looseFronts = true; return o }

// and adds an assertion on the resulting map.
func (o outcome) and(check func(t *testing.T, m *gmap.Map)) outcome { o.check = check; return o }

func TestToolsOnAwkwardFixtures(t *testing.T) {
	for _, r := range rows {
		for _, f := range fixtures {
			t.Run(r.tool+"/"+f.name, func(t *testing.T) {
				want, stated := r.on(f)
				if !stated {
					t.Fatalf("%s has no outcome for this fixture", r.line)
				}
				if want.line == "" {
					want.line = r.line
				}
				want.run(t, r.tool, f)
			})
		}
	}
}

func (o outcome) run(t *testing.T, tool string, f fixture) {
	t.Log(o.line)
	if !strings.Contains(o.line, tool+"(") {
		t.Fatalf("the script does not call %s", tool)
	}
	in := f.open(t)
	tooltest.MustRun(t, in, o.setUp)
	before := in.Document.Map().Clone()
	err := in.Run(context.Background(), "row", o.line)
	m := in.Document.Map()
	switch {
	case o.refusal == "" && err != nil:
		t.Fatal(err)
	case o.refusal == "":
		o.compare(t, f, m)
	case err == nil || !strings.Contains(err.Error(), o.refusal):
		t.Fatalf("error = %v, want a refusal with %q", err, o.refusal)
	case !m.Equal(before):
		t.Fatal("the refusal changed the map")
	}
}

func (o outcome) compare(t *testing.T, f fixture, m *gmap.Map) {
	cells := slices.Clone(o.cells)
	if o.relative {
		for i := range cells {
			cells[i] += f.cells[i]
		}
		o.enclosed, o.surface = o.enclosed+f.volume, o.surface+f.area
	}
	// One count of volumes serves the fixtures of both dimensions.
	if len(cells) == 4 && m.Dimension() == 2 {
		cells = cells[:3]
	}
	maptest.Cells(t, m, cells...)
	// Each coordinate is rounded to its own last digit.
	tolerance := 1e-9 + 1e-14*r3.Norm(f.origin)
	area, volume := measure.Totals(m)
	if !(math.Abs(volume-o.enclosed) <= tolerance*max(1, o.enclosed)) {
		t.Errorf("volume = %.12g, want %.12g", volume, o.enclosed)
	}
	if math.Abs(area-o.surface) > tolerance*max(1, o.surface) {
		t.Errorf("area = %.12g, want %.12g", area, o.surface)
	}
	if !o.looseFronts && f.name != moebius && invariant.Summarize(m).Orientable {
		maptest.Outward(t, m)
	}
	if o.check != nil {
		o.check(t, m)
	}
}

// open returns an interpreter on the fixture, with d and at defined.
func (f fixture) open(t *testing.T) *script.Interpreter {
	t.Helper()
	m := f.newMap()
	at := func(p r3.Vec) r3.Vec { return r3.Add(f.origin, p) }
	face := m.AppendOrbit(nil, measure.Nearest(m, 2, at(xyz(0.125, 0.5, 1))), gmap.Loop)
	chosen := slices.IndexFunc(face, func(d gmap.Dart) bool {
		return m.IsForward(d) && m.Point(d) == at(f.from) && m.Point(m.Alpha(0, d)) == at(f.to)
	})
	if chosen < 0 {
		t.Fatal("the fixture lacks its chosen dart")
	}
	in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(m)}
	tooltest.MustRun(t, in, fmt.Sprintf("d = alpha(%s, 0, 0)\ndef at(x, y, z): return (x + %g, y + %g, z + %g)\n",
		m.Label(face[chosen]), f.origin.X, f.origin.Y, f.origin.Z))
	return in
}

func TestFixturesAreAsDescribed(t *testing.T) {
	for _, f := range fixtures {
		t.Run(f.name, func(t *testing.T) {
			m := f.open(t).Document.Map()
			gains(0, 0, 0, 0).area(0).compare(t, f, m)
			if got := invariant.Summarize(m).Orientable; got != (f.name != moebius) {
				t.Errorf("orientable = %v", got)
			}
		})
	}
}
