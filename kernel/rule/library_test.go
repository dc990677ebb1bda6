package rule_test

import (
	"context"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/chamfer"
	"brin/kernel/edit"
	"brin/kernel/extrude"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/primitive"
	"brin/kernel/rule"
	"brin/kernel/subdivide"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func second[T any](_ T, err error) error { return err }

func library(name string) *rule.Rule {
	all := maptest.Rules()
	return must(rule.Parse(name, all[slices.IndexFunc(all, func(r maptest.Rule) bool { return r.Name == name })].Source))
}

func grid(nx, ny, nz int) *gmap.Map {
	return must(gmap.Build(3, func(tx *gmap.Tx) error { return second(primitive.Grid(tx, nx, ny, nz)) }))
}

func sheet(nx, ny int) *gmap.Map {
	return must(gmap.Build(2, func(tx *gmap.Tx) error { return second(primitive.SquareGrid(tx, nx, ny)) }))
}

func torus(n int) *gmap.Map {
	m := must(gmap.Build(3, func(tx *gmap.Tx) error {
		return second(primitive.Torus(tx, primitive.Circle{Radius: 2, Sides: n}, 0.7, n))
	}))
	return m
}

func edited(m *gmap.Map, edit func(*gmap.Tx) error) *gmap.Map {
	m = m.Clone()
	must(m.Edit(context.Background(), edit))
	return m
}

// A rival is a Go operation that does what a rule of the library does.
type rival struct {
	rule string
	// on returns a map of about that side, and the darts of the hooks.
	on func(side int) (*gmap.Map, []gmap.Dart)
	do func(tx *gmap.Tx, darts []gmap.Dart) error
}

// inner returns a map and, in its middle, a dart that is not i-free.
func inner(m *gmap.Map, i int) (*gmap.Map, []gmap.Dart) {
	d := m.End() / 2
	for m.IsFree(i, d) {
		d++
	}
	return m, []gmap.Dart{d}
}

func inSheet(side int) (*gmap.Map, []gmap.Dart) { return inner(sheet(side, side), 2) }
func inGrid(side int) (*gmap.Map, []gmap.Dart)  { return inner(grid(2, 2, side), 3) }
func onTorus(side int) (*gmap.Map, []gmap.Dart) { return inner(torus(side), 2) }

func unsewn(i int, on func(int) (*gmap.Map, []gmap.Dart)) func(int) (*gmap.Map, []gmap.Dart) {
	return func(side int) (*gmap.Map, []gmap.Dart) {
		m, d := on(side)
		return edited(m, func(tx *gmap.Tx) error { return tx.Unsew(i, d[0]) }), append(d, m.Alpha(i, d[0]))
	}
}

func allFaces(side int) (*gmap.Map, []gmap.Dart) {
	m := torus(side)
	return m, slices.Collect(m.Cells(2))
}

func triangulate(tx *gmap.Tx, d []gmap.Dart) error { return second(edit.Triangulate(tx, d)) }
func catmullClark(tx *gmap.Tx, d []gmap.Dart) error {
	return subdivide.Component(tx, d[0], subdivide.CatmullClark, 1)
}

var rivals = map[string]rival{
	"triangulate":           {"triangulate", inGrid, triangulate},
	"triangulate all":       {"triangulate", allFaces, triangulate},
	"sew2":                  {"sew2", unsewn(2, inSheet), func(tx *gmap.Tx, d []gmap.Dart) error { return tx.Sew(2, d[0], d[1]) }},
	"unsew2":                {"unsew2", inSheet, func(tx *gmap.Tx, d []gmap.Dart) error { return tx.Unsew(2, d[0]) }},
	"sew3":                  {"sew3", unsewn(3, inGrid), func(tx *gmap.Tx, d []gmap.Dart) error { return tx.Sew(3, d[0], d[1]) }},
	"unsew3":                {"unsew3", inGrid, func(tx *gmap.Tx, d []gmap.Dart) error { return tx.Unsew(3, d[0]) }},
	"collapse-edge":         {"collapse-edge", onTorus, func(tx *gmap.Tx, d []gmap.Dart) error { return second(edit.Contract(tx, 1, d)) }},
	"remove-edge":           {"remove-edge", inSheet, func(tx *gmap.Tx, d []gmap.Dart) error { return second(edit.Remove(tx, 1, d)) }},
	"insert-vertex":         {"insert-vertex", inGrid, func(tx *gmap.Tx, d []gmap.Dart) error { edit.SplitEdge(tx, d[0], 0.5); return nil }},
	"catmull-clark":         {"catmull-clark", onTorus, catmullClark},
	"catmull-clark borders": {"catmull-clark", inSheet, catmullClark},
	"catmull-clark volumes": {"catmull-clark", inGrid, catmullClark},
	"doo-sabin":             {"doo-sabin", onTorus, func(tx *gmap.Tx, d []gmap.Dart) error { return subdivide.Component(tx, d[0], subdivide.DooSabin, 1) }},
	"extrude-face": {"extrude-face", func(int) (*gmap.Map, []gmap.Dart) { return sheet(1, 1), []gmap.Dart{0} },
		func(tx *gmap.Tx, d []gmap.Dart) error { return second(extrude.Faces(tx, d, 1, false)) }},
	"chamfer-corner": {"chamfer-corner", func(int) (*gmap.Map, []gmap.Dart) { return grid(1, 1, 1), []gmap.Dart{0} },
		func(tx *gmap.Tx, d []gmap.Dart) error {
			return second(chamfer.Vertices(tx, d, 0.25, chamfer.Options{}))
		}},
}

func TestLibraryDoesWhatTheGoOperationsDo(t *testing.T) {
	// These have no Go operation, and tests of their own.
	covered := map[string]bool{"menger": true, "sqrt3": true, "chamfer-3d": true}
	for name, rival := range rivals {
		covered[rival.rule] = true
		t.Run(name, func(t *testing.T) {
			m, darts := rival.on(4)
			want := edited(m, func(tx *gmap.Tx) error { return rival.do(tx, darts) })
			got := edited(m, func(tx *gmap.Tx) error { return library(rival.rule).Apply(tx, darts, nil, nil) })
			maptest.Sound(t, got)
			maptest.Outward(t, got)
			if !invariant.Isomorphic(got, want) {
				t.Fatalf("not isomorphic: %v", invariant.Differences(got, want))
			}
			for vertex := range want.Cells(0) {
				p := want.Point(vertex)
				if nearest := got.Point(measure.Nearest(got, 0, p)); geom.Distance(p, nearest) > 1e-12 {
					t.Fatalf("no vertex at %v; the nearest is %v", p, nearest)
				}
			}
		})
	}
	if len(covered) != len(maptest.Rules()) {
		t.Errorf("%d of the library's %d rules are compared", len(covered), len(maptest.Rules()))
	}
}

func TestExtrusionFacesOutwardsEitherWay(t *testing.T) {
	for _, height := range []float64{2, -2} {
		m := edited(sheet(1, 1), func(tx *gmap.Tx) error {
			return library("extrude-face").Apply(tx, []gmap.Dart{1}, []r3.Vec{{X: 1, Z: height}}, nil)
		})
		maptest.Outward(t, m)
		maptest.Volume(t, m, 2)
	}
}
