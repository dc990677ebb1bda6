package rule_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/rule"
)

func Example() {
	r, err := rule.Parse("split", `
		left  *n0<0,2>
		right n0<_,2> -0- n1<1,2>
		point n1 = center(n0<0>)`)
	if err != nil {
		panic(err)
	}
	m := grid(1, 1, 1)
	_, err = m.Edit(context.Background(), func(tx *gmap.Tx) error {
		return r.Apply(tx, []gmap.Dart{0}, nil, nil)
	})
	fmt.Println(m.Count(gmap.Vertex), m.Count(gmap.Edge), err)
	// Output: 9 13 <nil>
}

const vertex = "left *v<1,2,3>\nright v\n"

var faulty = []struct{ text, node, want string }{
	{"", "", `1:1: a rule needs a line`},
	{"lift *a<0>", "", `1:1: expected one of left, right`},
	{"left *a<0 1>", "", `1:11: expected "," or ">", but found "1"`},
	{"left *a<10>", "", "1:9: expected an involution from 0 to 9"},
	{"left *a<0> -1-", "", "1:15: expected the name of a node, but found the end"},
	{"left *a<0> a<1>", "a", "1:12: a has the label ⟨0⟩ on this side already"},
	{"left a<0>\nright a", "a", "1:6: form: a is not linked to a hook"},
	{"left *a<0> -2- *b<0>", "b", "form: b is a hook, but is linked to the hook a"},
	{"left *a<0,_>\nright a", "a", "form: a is a hook, so its label cannot have a blank"},
	{"left *a<0>\nright a b<0,1>", "b", "2:9: form: b has a label of length 2"},
	{"left *a<0>\nright a b", "b", "form: b has no label"},
	{"right a<0>", "a", "without a left side"},
	{"left *a<0,0>", "a", "form: a has α0 twice"},
	{"left *a<0>@0", "a", "form: a has α0 both in its label and as a link"},
	{"left *a<>@0 -0- b<>", "a", "form: a has two α0 links"},
	{"left *a<0,2>", "a", "incident links: a is deleted but does not match α1"},
	{"left *a<0,1>\nright a b<0,_>", "b", "incident links: b is created without α1"},
	{"left *a<0,1>\nright a<0,_>", "a", "incident links: a has α1 on the left but not on the right"},
	{"left *a<0>\nright a@1", "a", "incident links: a has α1 on the right but not on the left"},
	{"left *n0<1,2,3> n1<_,2,3>; n0 -0- n1\nright n1<0,2,3>", "n1",
		"2:7: cycle α0α2α0α2: n1 would not close it: its α0 and α2 are copies of the hook's α1 and α2"},
	{"left *a<>@2 *b<>@2\nright a -2- b", "a", "cycle α0α2α0α2: a changes α2, but the left side does not match the whole cycle: a has no α0"},
	{"left *a<0,1>@2\nright a -2- b<1,0>", "a", "which does not have 0 at position 1 of its label too"},
	{"right a<>@0 -2- b<> -0- c<>@2; all@1", "a", "it is 0-free and α2 links it to b, which is not"},
	{"right a -0- b -2- c -0- d -2- e -0- f -2- a; all@1", "a", "are not links to one node"},
	{vertex + "point w = (0,0,0)", "w", "3:7: the right side has no node w"},
	{vertex + "point v = 3", "", "3:11: expected a vector, but this is a number"},
	{vertex + "point v = v", "", "its position is point(v)"},
	{vertex + "point v = point(v) + 1", "", "3:20: + takes two numbers or two vectors"},
	{vertex + "point v = centre(v<1>)", "", "centre is not a node"},
	{vertex + "point v = center(v<1> by <2>)", "", "⟨α2⟩ is not a part of ⟨α1⟩"},
	{vertex + "point v = point(v)\npoint v = point(v)", "v", "4:7: the vertex of v gets its point on line 3 already"},
	{vertex + "param v = 1", "", "the name v is taken"},
	{vertex + "param t = 2 from 0 to 1", "", "2 does not lie from 0 to 1"},
	{vertex + "param t = 1e999", "", "too large"},
	{vertex + `color v = "red"`, "", "expected a colour"},
	{vertex + "let f(d) = f(d)", "", "f is not a node"},
	{vertex + "point v = " + strings.Repeat("(", 1000), "", "too deeply nested"},
	{"left *a<0>\nright a<_> -0- b<1>\npoint b = point(b)", "b", "b is created, but a formula reads the map as it was"},
}

func TestFaultsNameThePlaceTheNodeAndTheCondition(t *testing.T) {
	for _, c := range faulty {
		r, err := rule.Parse("faulty", c.text)
		faults, _ := errors.AsType[rule.Faults](err)
		if len(faults) == 0 || faults[0].Node != c.node || !strings.Contains(faults[0].Error(), c.want) {
			t.Errorf("%.60q:\n got %v\nwant %s, at the node %q", c.text, err, c.want, c.node)
		}
		if _, err := r.Match(grid(1, 1, 1), 0); err == nil {
			t.Errorf("%.60q matches", c.text)
		}
	}
}

func TestFormulas(t *testing.T) {
	const setUp = vertex + "param t = 0.5\nparam u = (1, -2, 3)\nlet p = point(v)\nlet far(d) = point(alpha(d, 0))\npoint v = "
	for formula, want := range map[string]r3.Vec{
		"(1 + 2 * 3, 8 / 4 / 2, 1 - 2 - -3)":                                  {X: 7, Y: 1, Z: 2},
		"(1 < 2 and 2 <= 1, 0 or 3 != 2, not(1 == 1) + (2 >= 2) + (3 > 1))":   {Y: 1, Z: 2},
		"(sin(30), cos(180), sqrt(abs(-4)))":                                  {X: 0.5, Y: -1, Z: 2},
		"(min(1, 2), max(1e1, .5), dot(u, u))":                                {X: 1, Y: 10, Z: 14},
		"t * u + p":                                                           {X: 0.5, Y: -1, Z: 1.5},
		"cross((1,0,0), unit((0,5,0))) * length((3,4,0))":                     {Z: 5},
		"lerp(p, u, 2)":                                                       {X: 2, Y: -4, Z: 6},
		"center(v<0,1,2>)":                                                    {X: 0.5, Y: 0.5, Z: 0.5},
		"(count(v<1,2>), count(v<1,2> by <2>), count(v<0,1,2> by <0,1>))":     {X: 6, Y: 3, Z: 6},
		"sum(d in v<1,2> by <2>: far(d))":                                     {X: 1, Y: 1, Z: 1},
		"3 * mean(d in v<1,2>: normal(d))":                                    {X: -1, Y: -1, Z: -1},
		"if(free(v, 3), u, p) + if(free(v, 2), u, p)":                         {X: 1, Y: -2, Z: 3},
		"(sum(a in v<1,2>: sum(b in a<0>: length(point(b) - far(a)))),\n0,0)": {X: 6},
	} {
		m := grid(1, 1, 1)
		var origin gmap.Dart
		for m.Point(origin) != (r3.Vec{}) {
			origin++
		}
		m = edited(m, func(tx *gmap.Tx) error {
			return must(rule.Parse("f", setUp+formula)).Apply(tx, []gmap.Dart{origin}, nil, nil)
		})
		if got := m.Point(origin); geom.Distance(got, want) > 1e-12 {
			t.Errorf("%s = %v, want %v", formula, got, want)
		}
	}
}

func TestColoursFollowFormulasAndSplits(t *testing.T) {
	paint := must(rule.Parse("paint", `left *f<0,1>
		right f
		param tint = "#ff8000"
		color f = tint
		color edge f = (0, 0, 2)`))
	darken := must(rule.Parse("darken", "left *f<0,1>\nright f\ncolor f = color(f) / 2"))
	m := edited(grid(1, 1, 1), func(tx *gmap.Tx) error {
		return errors.Join(paint.Apply(tx, []gmap.Dart{0}, nil, nil), darken.Apply(tx, []gmap.Dart{0, 8}, nil, nil), library("triangulate").Apply(tx, []gmap.Dart{0}, nil, nil))
	})
	maptest.Sound(t, m)
	for _, c := range []struct {
		cell int
		d    gmap.Dart
		want gmap.Color
	}{{2, m.End() - 1, gmap.Color{R: 128, G: 64, A: 255}}, {1, 5, gmap.Color{B: 255, A: 255}}, {2, 8, gmap.Color{}}} {
		if got := m.Material(c.cell, c.d).Color; got != c.want {
			t.Errorf("the %s of dart %d is %v, want %v", gmap.CellName(c.cell), c.d, got, c.want)
		}
	}
}

func TestRefusalsChangeNothing(t *testing.T) {
	twoDegrees := edited(gmap.New(3), func(tx *gmap.Tx) error { tx.NewLoop(4); tx.NewLoop(3); tx.NewLoop(2); return nil })
	twoVolumes, between := inner(grid(2, 1, 1), 3)
	for _, c := range []struct {
		rule  *rule.Rule
		m     *gmap.Map
		darts []gmap.Dart
		want  string
	}{
		{library("sew2"), grid(1, 1, 1), []gmap.Dart{0, 20}, "n0 must be 2-free, but α2 links dart 1"},
		{library("sew2"), grid(1, 1, 1), []gmap.Dart{0}, "a dart for each of its hooks: 2, not 1"},
		{library("sew3"), twoDegrees, []gmap.Dart{0, 8}, "(6 darts against 8)"},
		{library("sew3"), twoDegrees, []gmap.Dart{0, 14}, "would be matched twice"},
		{library("sew3"), twoDegrees, []gmap.Dart{0, 3}, "n0 and n1 would both be dart 4"},
		{library("unsew3"), sheet(1, 1), []gmap.Dart{0}, "α3 must link n0 to n1, but dart 1 is 3-free"},
		{library("triangulate"), sheet(1, 1), []gmap.Dart{0, 99}, "dart 100 is not in the map"},
		{library("triangulate"), sheet(1, 1), []gmap.Dart{99}, "dart 100 is not in the map"},
		{library("triangulate"), maptest.Table("2 3 1"), []gmap.Dart{0}, "valid map"},
		{must(rule.Parse("flat", "left *e<0,2>\nright e<_,2> -0- v<1,2>")), twoVolumes, between, "e must be 3-free"},
		{must(rule.Parse("nan", vertex+"point v = point(v) / 0")), sheet(1, 1), []gmap.Dart{0}, "line 3 of the rule gives no finite value at dart 1"},
	} {
		before := c.m.Clone()
		_, err := c.m.Edit(t.Context(), func(tx *gmap.Tx) error { return c.rule.Apply(tx, c.darts, nil, nil) })
		if _, ok := errors.AsType[*gmap.Refusal](err); !ok || !strings.Contains(err.Error(), c.want) || !c.m.Equal(before) {
			t.Errorf("%s: %v, want a refusal with %q", c.rule.Name, err, c.want)
		}
	}
}

func TestRuleWithoutALeftSideCreates(t *testing.T) {
	r := must(rule.Parse("segment", "right a -0- b; all@1\npoint a = (1,0,0)"))
	m := edited(gmap.New(2), func(tx *gmap.Tx) error { return r.Apply(tx, nil, nil, nil) })
	maptest.Cells(t, m, 2, 1)
	if m.Point(0).X != 1 || m.HasPoint(1) || len(r.Warnings) != 1 || r.Warnings[0].Node != "b" {
		t.Errorf("points %v and %v, warnings %v", m.Point(0), m.Point(1), r.Warnings)
	}
}

func TestMapWithoutPointsGetsNone(t *testing.T) {
	m := edited(maptest.Moebius(), func(tx *gmap.Tx) error { return library("catmull-clark").Apply(tx, []gmap.Dart{0}, nil, nil) })
	maptest.Cells(t, m, 12, 20, 8)
	for d := range m.Darts() {
		if m.HasPoint(d) {
			t.Fatalf("dart %d is at %v", d, m.Point(d))
		}
	}
}

func TestCutEdgeLosesItsCurve(t *testing.T) {
	m := edited(sheet(1, 1), func(tx *gmap.Tx) error {
		bend := gmap.Handle{Offset: r3.Vec{Z: 1}, Weight: 1}
		curve.Set(tx, 0, bend, bend)
		curve.Set(tx, 2, bend, bend)
		return library("insert-vertex").Apply(tx, []gmap.Dart{0}, nil, nil)
	})
	if curve.IsCurved(m, 0) || curve.IsCurved(m, 1) || !curve.IsCurved(m, 2) {
		t.Error("only the other edge should still be curved")
	}
}

func TestEndlessFormulaCanBeCancelled(t *testing.T) {
	text := vertex + "let a0 = point(v)\n"
	for k := range 80 {
		text += fmt.Sprintf("let a%d = a%d + a%[2]d\n", k+1, k)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	r := must(rule.Parse("endless", text+"point v = a80"))
	if _, err := sheet(1, 1).Edit(ctx, func(tx *gmap.Tx) error { return r.Apply(tx, []gmap.Dart{0}, nil, nil) }); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("error = %v", err)
	}
}

// Whatever is accepted must leave valid maps valid, and refuse where it cannot apply.
func FuzzParse(f *testing.F) {
	for _, source := range maptest.Rules() {
		f.Add(source.Source)
	}
	for _, c := range faulty {
		f.Add(c.text)
	}
	maps := []*gmap.Map{grid(2, 1, 1), sheet(1, 1), maptest.Moebius()}
	f.Fuzz(func(t *testing.T, text string) {
		r, err := rule.Parse("fuzz", text)
		if err != nil {
			if faults, _ := errors.AsType[rule.Faults](err); len(faults) == 0 || faults[0].Line < 1 || faults[0].Line > strings.Count(text, "\n")+1 {
				t.Fatalf("a fault without a place: %v", err)
			}
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		for _, m := range maps {
			hooks := make([]gmap.Dart, len(r.Left.Hooks()))
			for k := range hooks {
				hooks[k] = gmap.Dart(5*k) % m.End()
			}
			if change, err := m.Edit(ctx, func(tx *gmap.Tx) error { return r.Apply(tx, hooks, nil, nil) }); err == nil {
				maptest.Sound(t, m)
				m.Undo(change)
			}
		}
	})
}
