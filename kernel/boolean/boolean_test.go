package boolean_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/boolean"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/mesh"
)

var unit = box(r3.Vec{}, xyz(1, 1, 1))

func TestDegeneratePositions(t *testing.T) {
	type outcome struct {
		volume float64
		cells  []int
	}
	nothing, thin := outcome{0, []int{0, 0, 0, 0}}, 0x1p-40
	block := func(volume float64) outcome { return outcome{volume, []int{8, 12, 6, 1}} }
	two := func(volume float64) outcome { return outcome{volume, []int{16, 24, 12, 2}} }
	for name, c := range map[string]struct {
		other solid
		want  [3]outcome // of union, intersection and difference with the unit cube
	}{
		"the same cube":      {unit, [3]outcome{block(1), block(1), nothing}},
		"four shared planes": {box(xyz(0.5, 0, 0), xyz(1.5, 1, 1)), [3]outcome{block(1.5), block(0.5), block(0.5)}},
		"a shared face":      {box(xyz(1, 0, 0), xyz(2, 1, 1)), [3]outcome{block(2), nothing, block(1)}},
		"half a shared face": {box(xyz(1, 0.5, 0), xyz(2, 1.5, 1)), [3]outcome{{2, []int{16, 24, 10, 1}}, nothing, block(1)}},
		"a shared edge":      {box(xyz(1, 1, 0), xyz(2, 2, 1)), [3]outcome{two(2), nothing, block(1)}},
		"a shared corner":    {box(xyz(1, 1, 1), xyz(2, 2, 2)), [3]outcome{two(2), nothing, block(1)}},
		"a cavity":           {box(xyz(0.25, 0.25, 0.25), xyz(0.75, 0.75, 0.75)), [3]outcome{block(1), block(0.125), two(0.875)}},
		"a flush hole":       {box(xyz(0.25, 0.25, 0), xyz(0.75, 0.75, 1)), [3]outcome{block(1), block(0.25), {0.75, []int{16, 26, 10, 1}}}},
		"a corner off": {box(xyz(0.5, 0.5, 0.5), xyz(1.5, 1.5, 1.5)),
			[3]outcome{{1.875, []int{20, 30, 12, 1}}, block(0.125), {0.875, []int{14, 21, 9, 1}}}},
		"a thin plate":       {box(xyz(0, 0, thin), xyz(1, 1, 2)), [3]outcome{block(2), block(1 - thin), block(thin)}},
		"a skin of two ulps": {box(xyz(0, 0, 0x1p-51), xyz(1, 1, 2)), [3]outcome{block(2), block(1), nothing}},
		"an edge on a face": {prism([][2]float64{{1, 0.5}, {2, 0}, {2, 1}}, 0.25, 0.75),
			[3]outcome{{1.25, []int{14, 21, 11, 2}}, nothing, block(1)}},
	} {
		for operation, want := range c.want {
			t.Run(name+"/"+[...]string{"union", "intersection", "difference"}[operation], func(t *testing.T) {
				m := unit.newMap()
				combine(t, m, boolean.Operation(operation), boolean.Options{}, c.other)
				maptest.Cells(t, m, want.cells...)
				if got := enclosed(m); math.Abs(got-want.volume) > 1e-14*want.volume {
					t.Fatalf("volume = %g, want %g", got, want.volume)
				}
			})
		}
	}
}

func TestAnyScale(t *testing.T) {
	turned := box(xyz(0.25, 0.25, 0.25), xyz(2, 2, 2)).moved(r3.NewRotation(0.1, xyz(1, 2, 3)).Rotate)
	for _, scale := range []float64{0x1p-300, 0x1p-40, 1, 0x1p40, 0x1p300} {
		scaled := func(p r3.Vec) r3.Vec { return r3.Scale(scale, p) }
		m := unit.moved(scaled).newMap()
		combine(t, m, boolean.Difference, boolean.Options{}, turned.moved(scaled))
		maptest.Cells(t, m, 14, 21, 9, 1)
	}
}

func TestThreeOperands(t *testing.T) {
	y, z := box(xyz(0, 0.5, 0), xyz(1, 1.5, 1)), box(xyz(0, 0, 0.5), xyz(1, 1, 1.5))
	for operation, want := range []float64{2, 0.25, 0.25} {
		m := unit.newMap()
		combine(t, m, boolean.Operation(operation), boolean.Options{}, y, z)
		maptest.Volume(t, m, want)
	}
	m := unit.newMap()
	combine(t, m, boolean.Union, boolean.Options{KeepRegions: true}, y, z)
	maptest.Cells(t, m, 26, 49, 30, 6)
	maptest.Volume(t, m, 2)
}

func TestOperandsThatAreOddButClosed(t *testing.T) {
	var loose, insideOut, mixed solid
	insideOut.points, mixed.points = unit.points, unit.points
	for k, face := range unit.faces {
		var own []mesh.Index
		for _, v := range face {
			own, loose.points = append(own, mesh.Index(len(loose.points))), append(loose.points, unit.points[v])
		}
		reversed := slices.Clone(face)
		slices.Reverse(reversed)
		loose.faces, insideOut.faces = append(loose.faces, own), append(insideOut.faces, reversed)
		mixed.faces = append(mixed.faces, map[bool][]mesh.Index{true: reversed, false: face}[k == 0])
	}
	// A pentagram winds twice around its middle.
	star := prism([][2]float64{{0, 0}, {1, 0}, {1, 0.75}, {0.25, 0.75}, {0.25, 0.25}, {0.75, 0.25}, {0.75, 1}, {0, 1}}, 0, 1)
	star.faces = append(star.faces[:8], []mesh.Index{6, 4, 2, 0}, []mesh.Index{14, 12, 10, 8}, []mesh.Index{0, 14, 8, 6},
		[]mesh.Index{1, 3, 5, 7}, []mesh.Index{9, 11, 13, 15}, []mesh.Index{7, 9, 15, 1})
	for name, c := range map[string]struct {
		solid
		volume float64
	}{"loose faces": {loose, 0.5}, "inside out": {insideOut, 0.5}, "mixed fronts": {mixed, 0.5}, "passing through itself": {star, 0.5 * 15 / 16}} {
		t.Run(name, func(t *testing.T) {
			m := c.newMap()
			combine(t, m, boolean.Difference, boolean.Options{}, box(xyz(-1, -1, 0.5), xyz(2, 2, 2)))
			maptest.Near(t, "volume", enclosed(m), c.volume)
		})
	}
}

func TestAnOpenOperandIsRefusedWithItsBorder(t *testing.T) {
	m := solid{unit.points, unit.faces[:5]}.newMap()
	before := m.Clone()
	_, err := attempt(m, boolean.Union, boolean.Options{}, box(xyz(5, 5, 5), xyz(6, 6, 6)))
	var refusal *gmap.Refusal
	if !errors.As(err, &refusal) || !strings.Contains(refusal.Reason, "operand 1 is not closed") || !m.Equal(before) {
		t.Fatalf("error = %v", err)
	}
	if len(refusal.Darts) != 8 || slices.ContainsFunc(refusal.Darts, func(d gmap.Dart) bool { return !m.IsFree(2, d) }) {
		t.Fatalf("darts = %v, want those of the four free edges", refusal.Darts)
	}
}

func TestFacesKeepTheirMaterialsAndUntouchedOnesTheirDarts(t *testing.T) {
	red, blue := gmap.Material{Name: "red"}, gmap.Material{Name: "blue"}
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		var operands []boolean.Operand
		for k, s := range []solid{unit, box(xyz(0.5, 0, 0), xyz(1.5, 1, 1))} {
			d := s.addTo(tx)
			operands = append(operands, boolean.Operand{d})
			for _, face := range tx.Incident(3, d, 2) {
				tx.SetMaterial(2, face, []gmap.Material{red, blue}[k])
			}
		}
		_, err := boolean.Apply(tx, boolean.Union, operands, boolean.Options{})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 12, 20, 10, 1)
	for d := range m.Darts() {
		if x := m.Point(d).X; x == 0 && m.Material(2, d) != red || x == 1.5 && m.Material(2, d) != blue {
			t.Fatalf("the face of dart %s at x = %g is %s", m.Label(d), x, m.Material(2, d).Name)
		}
	}
	// The fourth face of a box is that at its lowest x.
	if d := gmap.Dart(3 * 8); !m.Has(d) || m.Point(d).X != 0 {
		t.Fatal("the face x = 0 was made again")
	}
}

func TestCavitiesGoWithTheirSolid(t *testing.T) {
	m := box(r3.Vec{}, xyz(3, 3, 3)).newMap()
	hollow := combine(t, m, boolean.Difference, boolean.Options{}, box(xyz(1, 1, 1), xyz(2, 2, 2))).Shells
	for name, c := range map[string]struct {
		cutter solid
		picked []gmap.Dart
		volume float64
	}{
		"cut open":                     {box(xyz(-1, -1, 1.5), xyz(4, 4, 4)), nil, 13},
		"cavity picked too":            {box(xyz(-1, -1, 1.5), xyz(4, 4, 4)), hollow[1:], 13},
		"cutter around the cavity too": {box(xyz(0.5, 0.5, 0.5), xyz(2.5, 2.5, 2.5)), nil, 19},
	} {
		t.Run(name, func(t *testing.T) {
			m := m.Clone()
			if _, err := m.Edit(context.Background(), func(tx *gmap.Tx) error {
				darts := append([]gmap.Dart{hollow[0], c.cutter.addTo(tx)}, c.picked...)
				_, err := boolean.Apply(tx, boolean.Difference, boolean.Operands(tx.Map, darts), boolean.Options{})
				return err
			}); err != nil {
				t.Fatal(err)
			}
			maptest.Near(t, "volume", enclosed(m), c.volume)
		})
	}
}

func TestACutNoDeeperThanTheRoundingLeavesNoTrace(t *testing.T) {
	// The plane x + y = 2 - 2⁻⁵³ cuts an edge off, along lines that round onto that edge.
	m := unit.newMap()
	result := combine(t, m, boolean.Difference, boolean.Options{}, prism([][2]float64{{0, 2}, {2 - 0x1p-52, 0}, {3, 3}}, -1, 2))
	maptest.Cells(t, m, 8, 12, 6, 1)
	if warning := result.Warning(m); warning != "" {
		t.Fatal(warning)
	}
}

// Turning rounds the corners of flush boxes differently, which leaves steps of 1e-16.
func TestBoxesThatWereTurnedTogetherGiveOneBox(t *testing.T) {
	for seed := range 200 {
		turn := newGenerator(seed).rotation().Rotate
		for operation, volume := range []float64{1.5, 0.5} {
			m := unit.moved(turn).newMap()
			combine(t, m, boolean.Operation(operation), boolean.Options{}, box(xyz(0.5, 0, 0), xyz(1.5, 1, 1)).moved(turn))
			t.Run(fmt.Sprint(seed, "/", operation), func(t *testing.T) {
				maptest.Cells(t, m, 8, 12, 6, 1)
				maptest.Volume(t, m, volume)
			})
		}
	}
}
