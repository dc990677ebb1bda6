package rule_test

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/rule"
)

const (
	fan       = "left *n0<0,1,3>\nright n0<0,_,3> -1- n1<_,2,3> -0- n2<1,2,3>\n"
	cutEdge   = "left *n0<0,2,3>\nright n0<_,2,3> -0- n1<1,2,3>\nparam t = 0.5\nlet far(d) = point(alpha(d, 0))\n"
	collapse  = "left *n0<0,2,3> -1- n1<_,_,3>\nright n1<1,_,3>\n"
	sewing    = "left *a<0,3>@2 *b<0,3>@2\nright a -2- b\n"
	wholeSkin = "left *n0<0,1,2>\nright n0\n"
)

func TestEmbeddingsAreChecked(t *testing.T) {
	const several, merge = "several values", "merge at"
	for text, want := range map[string]string{
		fan + "point n2 = point(n0)":                                            "one vertex of n2 several values, since it differs between darts of n0 that α0 links",
		fan + "point n2 = center(n0<0>)":                                        "α1 links",
		fan + "point n2 = center(n0<0,1>)":                                      "",
		fan + "point n2 = center(n0<0,1> by <1>)":                               "",
		fan + "point n2 = point(chosen(n0))":                                    "",
		fan + "point n2 = center(n0<0,1,2>)":                                    "α3 links",
		fan + "point n2 = mean(d in n0<0,1>: point(alpha(d, 0)))":               "",
		fan + "point n2 = mean(d in n0<0,1> by <0>: point(d))":                  several,
		fan + "point n2 = (0,0,0)\ncolor n0 = point(n0)":                        "one face of n0 several",
		cutEdge + "point n1 = lerp(point(n0), far(n0), t)":                      several,
		cutEdge + "point n1 = lerp(point(n0), far(n0), 1 / 2)":                  "",
		cutEdge + "point n1 = (far(n0) + point(n0)) * t":                        "",
		cutEdge + "point n1 = (length(far(n0) - point(n0)), 0, 0)":              "",
		cutEdge + "point n1 = far(n0) - point(n0)":                              several,
		cutEdge + "point n1 = (count(n0<2,3>), free(n0, 3), 0)":                 "α2 links",
		wholeSkin + "point n0 = point(n0) + normal(n0)":                         "α2 links",
		wholeSkin + "point n0 = point(n0) + mean(d in n0<1,2>: normal(d))":      "",
		wholeSkin + "embedding w on edge = 0\nset w n0 = length(point(n0))":     "one edge of n0 several",
		wholeSkin + "embedding w on <1> = 0\nset w n0 = w(n0) + count(n0<1,2>)": "",
		collapse:                              merge,
		collapse + "point n1 = center(n0<0>)": "",
		collapse + "point n1 = point(n1)":     several,
		sewing:                                merge,
		sewing + "point a = point(b)":         "",
		sewing + "point a = either":           "",
		sewing + "point a = either\nembedding w on edge = 0":                   "values of w",
		sewing + "point a = either\nembedding w on face = 0":                   "",
		sewing + "point a = either\nembedding w on edge = 0\nset w b = either": "",
	} {
		got := rule.Faults(must(rule.Parse("r", text)).Warnings).Error()
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\nwarns %q, want %q", text, got, want)
		}
	}
	for _, source := range maptest.Rules() {
		if warnings := library(source.Name).Warnings; len(warnings) > 0 {
			t.Errorf("%s: %v", source.Name, warnings)
		}
	}
}

func applying(text string, darts ...gmap.Dart) func(*gmap.Tx) error {
	return func(tx *gmap.Tx) error { return must(rule.Parse("r", text)).Apply(tx, darts, nil, nil) }
}

func TestRuleWithAWarningStillRuns(t *testing.T) {
	m := edited(grid(1, 1, 1), applying(fan+"point n2 = point(n0)", 3))
	maptest.Sound(t, m)
	if got := m.Point(m.End() - 1); got != m.Point(3) {
		t.Errorf("the new vertex is at %v, want %v", got, m.Point(3))
	}
}

func TestPreconditions(t *testing.T) {
	const centre = "point n2 = center(n0<0,1>)\n"
	maptest.Cells(t, edited(sheet(1, 1), applying(fan+centre+"require (count(n0<0,1>) == 8)\nrequire -1 < 0", 0)), 5, 8, 4)
	for condition, want := range map[string]string{
		`count(n0<0,1>) == 6 "Only triangles."`: "does not apply here: Only triangles",
		// It holds at three of the four corners.
		"length(point(n0)) < 1.2": "precondition on line 4 fails",
		"sqrt(-1)":                "fails",
		"length(color(n0)) > 0":   "colour that is not there",
	} {
		maptest.Refused(t, sheet(1, 1), want, applying(fan+centre+"require "+condition, 0))
	}
}

func TestDeclaredEmbeddingsAreSetReadAndFollowSplits(t *testing.T) {
	const declared = "embedding depth on face = 1\nembedding wind on <0,1> = (0, 0, 2)\n"
	const raise = fan + declared + "require depth(n0) < 3\nset depth n0 = depth(n0) + 1\nset wind n0 = wind(n0) / 3\npoint n2 = center(n0<0,1>) + wind(n0)"
	m := edited(edited(sheet(1, 1), applying(raise, 0)), applying(raise, 0))
	maptest.Near(t, "the second apex", m.Point(m.End()-1).Z, 2.0/3+2.0/3)
	maptest.Refused(t, m, "precondition", applying(raise, 0))
	m = edited(m, applying(fan+"point n2 = center(n0<0,1>)", 0))
	depth, faces := gmap.Attribute{Name: "depth", Orbit: gmap.Face}, map[string]int{}
	for face := range m.Cells(2) {
		faces[m.Attribute(depth, face)]++
	}
	if faces["2"] != 3 || faces["3"] != 5 || len(faces) != 2 {
		t.Errorf("faces by depth: %v", faces)
	}
	maptest.Refused(t, m, `depth is "3" at dart 1`, applying(fan+"embedding depth on face = (0,0,0)\npoint n2 = depth(n0)", 0))
}

func TestSoftKeywordsRemainNames(t *testing.T) {
	r := must(rule.Parse("r", "left *a<0>\nright a<_> -0-\n set<1>\nparam require = 2\nparam either = (1,2,3)\npoint set = either *\n require + either"))
	m := edited(gmap.New(1), func(tx *gmap.Tx) error { return r.Apply(tx, []gmap.Dart{tx.NewLoop(3)}, nil, nil) })
	if got := m.Point(m.End() - 1); got != (r3.Vec{X: 3, Y: 6, Z: 9}) {
		t.Errorf("the point is %v", got)
	}
}

func fromLibrary(name string, d gmap.Dart) func(*gmap.Tx) error {
	return func(tx *gmap.Tx) error { return library(name).Apply(tx, []gmap.Dart{d}, nil, nil) }
}

func TestMengerSponge(t *testing.T) {
	m := edited(grid(1, 1, 1), fromLibrary("menger", 0))
	maptest.Cells(t, m, 64, 144, 96, 20)
	m = edited(m, fromLibrary("menger", 0))
	maptest.Sound(t, m)
	maptest.Outward(t, m)
	maptest.Volume(t, m, 400.0/729)
	if got := m.Count(gmap.CellOrbit(3)); got != 400 {
		t.Errorf("%d cubes, want 400", got)
	}
}

func TestSqrt3OfAnOctahedron(t *testing.T) {
	m := must(gmap.Build(3, func(tx *gmap.Tx) error {
		return applying("right a -0- b -1- c -0- d -1- e -0- f -1- a; all@2@3")(tx)
	}))
	maptest.Refused(t, m, "must be closed", fromLibrary("sqrt3", 0))
	maptest.Refused(t, grid(1, 1, 1), "must be a triangle", fromLibrary("sqrt3", 0))

	const dual = "left *a<0,1,2>@3\nright a<2,1,0>@3\npoint a = 2 * center(a<0,1>) - (1, 1, 1)\nflip a if 1"
	m = edited(grid(1, 1, 1), applying(dual, 0))
	maptest.Volume(t, m, 4.0/3)
	m = edited(m, fromLibrary("sqrt3", 0))
	maptest.Sound(t, m)
	maptest.Outward(t, m)
	maptest.Cells(t, m, 14, 36, 24)
	// Old vertices move in by 4/9, and the new ones are the corners of a cube of side 2/3.
	maptest.Volume(t, m, 8.0/27+6*(4.0/9)*(5.0/9-1.0/3)/3)
}

func TestChamferOfAnInnerVertexIsAnOctahedron(t *testing.T) {
	m := grid(2, 2, 2)
	maptest.Refused(t, m, "must surround", fromLibrary("chamfer-3d", 0))
	var middle gmap.Dart
	for m.Point(middle) != (r3.Vec{X: 1, Y: 1, Z: 1}) {
		middle++
	}
	m = edited(m, fromLibrary("chamfer-3d", middle))
	maptest.Sound(t, m)
	maptest.Outward(t, m)
	maptest.Cells(t, m, 27+5, 54+12, 36+8, 9)
	maptest.Volume(t, m, 8)
}
