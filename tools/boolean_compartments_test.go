package tools_test

import (
	"slices"
	"testing"

	"brin/assets"
	"brin/internal/tooltest"
	"brin/kernel/arrange"
	"brin/kernel/compartment"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

func init() {
	open := refused("close nothing off")
	expect("compartments", "compartments(d)", outcomes{others: gains(0, 0, 0, 0).area(0), openBox: open, moebius: open})
	// The lid closes the open box, and elsewhere lies on faces that are there.
	const lid = "polygon([at(1, 0, 0), at(1, 1, 0), at(1, 1, 1), at(1, 0, 1)])"
	expect("compartments", "compartments([d, "+lid+"])", outcomes{
		others:  gains(0, 0, 0, 0).area(0),
		openBox: has(8, 12, 6, 1).volume(1).area(6),
		step:    gains(2, 5, 4, 1).area(1),
		moebius: open.after("lid = " + lid).calling("compartments([d, lid])"),
	})
}

func TestCompartmentsGetColoursOfTheirOwn(t *testing.T) {
	m := tooltest.Modelled(t, `a = cube(); set_color(2, cells(2), "#ff0000"); compartments([a, cube(center = (.5, .5, .5))])`)
	colors := map[gmap.Color]bool{}
	for d := range m.Darts() {
		if colors[m.Material(3, d).Color] = true; m.Material(2, d) != (gmap.Material{}) {
			t.Fatal("the colour of a face hides that of its volume")
		}
	}
	if maptest.Volume(t, m, 1.875); len(colors) != 3 || colors[gmap.Color{}] {
		t.Errorf("colours %v", colors)
	}
}

func TestHullHasOneGap(t *testing.T) {
	examples := assets.Examples()
	source := examples[slices.IndexFunc(examples, func(e assets.Example) bool { return e.File == "hull.star" })].Source
	survey := func(source string) (*compartment.Walls, *compartment.Survey) {
		var faces arrange.Faces
		if err := compartment.AddFaces(&faces, tooltest.Modelled(t, source)); err != nil {
			t.Fatal(err)
		}
		walls, err := compartment.Cut(t.Context(), &faces.Mesh)
		if err != nil {
			t.Fatal(err)
		}
		return walls, walls.Exact()
	}
	// Five bays on two decks, the deckhouse, the bridge and the outside, less one.
	walls, leaky := survey(source)
	if leaky.Count() != 12 || len(leaky.Dangling) != 1 {
		t.Fatalf("%d compartments, dangling faces %v", leaky.Count(), leaky.Dangling)
	}
	leak, err := walls.FindLeak(t.Context(), xyz(-2, 0, 1), xyz(6, 0, 1))
	if err != nil || leak == nil || geom.Distance(leak.Narrowest, xyz(2, -3.78, 2.3)) > 0.1 {
		t.Errorf("%v, %s", err, leak.Describe())
	}
	if _, tight := survey(source + "polygon(MISSING)\n"); tight.Count() != 13 || len(tight.Dangling) != 0 {
		t.Errorf("with the patch: %d compartments, dangling faces %v", tight.Count(), tight.Dangling)
	}
}
