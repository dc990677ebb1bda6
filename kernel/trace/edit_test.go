package trace_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/primitive"
	"brin/kernel/trace"
	"brin/kernel/word"
)

func built[Made any](t *testing.T, add func(tx *gmap.Tx) (Made, error)) *gmap.Map {
	t.Helper()
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := add(tx)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func regular(t *testing.T, faces int) *gmap.Map {
	return built(t, func(tx *gmap.Tx) (gmap.Dart, error) {
		return primitive.RegularSolid(tx, faces, 1, r3.Vec{X: 3, Y: 0.1})
	})
}

// lastMap checks that every step has a valid map with its darts, and returns the last.
func lastMap(t *testing.T, edit func(*gmap.Map, gmap.Dart) (*trace.Trace, error), m *gmap.Map, d gmap.Dart) (last *gmap.Map) {
	t.Helper()
	before := m.Clone()
	run, err := edit(m, d)
	if err != nil || !m.Equal(before) {
		t.Fatalf("from dart %d: %v, or the map has changed", d, err)
	}
	for _, step := range run.Steps {
		last = step.Map
		if !last.Valid() || last.CheckDarts(step.Marked...) != nil || strings.Contains(step.Sentence, "%") || step.Line >= len(run.Code) {
			t.Fatalf("%s: the step %q is broken", run.Title, step.Sentence)
		}
	}
	return last
}

func TestSplittingHalvesARegularSolid(t *testing.T) {
	// The plane across an edge is a plane of symmetry, and in most it holds vertices.
	for _, faces := range []int{4, 6, 8, 12, 20} {
		m := regular(t, faces)
		area, volume := measure.Totals(m)
		for d := range gmap.Dart(4) {
			cut := lastMap(t, trace.SplitVolume, m, d)
			cutArea, cutVolume := measure.Totals(cut)
			half := len(cut.AppendOrbit(nil, d, gmap.Volume))
			if cut.Count(gmap.Volume) != 2 || 2*half != cut.Len() || math.Abs(cutVolume-volume) > 1e-9 || cutArea <= area {
				t.Errorf("%d faces: a part has %d darts of %d, and the volume is %g, not %g", faces, half, cut.Len(), cutVolume, volume)
			}
		}
	}
}

func TestChamferingTakesAPyramidOff(t *testing.T) {
	cube := regular(t, 6)
	for d := range cube.Darts() {
		cut := lastMap(t, trace.ChamferVertex, cube, d)
		_, volume := measure.Totals(cut)
		if cells := invariant.Summarize(cut).Cells; !slices.Equal(cells, []int{10, 15, 7, 1}) || math.Abs(volume-(1-0.4*0.4*0.4/6)) > 1e-9 {
			t.Errorf("from dart %d: cells %v, volume %g", d, cells, volume)
		}
	}
	net := built(t, func(tx *gmap.Tx) ([]gmap.Dart, error) { return word.Add(tx, "a b c, A d e, B E f, C F D") })
	if cells := invariant.Summarize(lastMap(t, trace.ChamferVertex, net, 0)).Cells; !slices.Equal(cells, []int{6, 9, 5, 1}) {
		t.Errorf("a tetrahedron without points gets the cells %v", cells)
	}
}

func TestEditsThatCannotBeTraced(t *testing.T) {
	ofWord := func(text string) *gmap.Map {
		return built(t, func(tx *gmap.Tx) ([]gmap.Dart, error) { return word.Add(tx, text) })
	}
	for _, c := range []struct {
		edit func(*gmap.Map, gmap.Dart) (*trace.Trace, error)
		m    *gmap.Map
		want string
	}{
		{trace.SplitVolume, ofWord("a b c"), "not closed"},
		{trace.SplitVolume, ofWord("a b c, C B A"), "coordinates"},
		{trace.ChamferVertex, ofWord("a b c, C B A"), "fewer than three edges"},
		{trace.ChamferVertex, ofWord("a b A B"), "both its ends"},
		{trace.ChamferVertex, built(t, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Grid(tx, 4, 4, 4) }), "up to 2000"},
	} {
		if _, err := c.edit(c.m, 0); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
