package sgc

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/lens"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

// do runs an operator on the whole map.
func do(t *testing.T, m *gmap.Map, operator func(*gmap.Tx, []gmap.Dart) ([]gmap.Dart, error)) {
	t.Helper()
	if _, err := m.Edit(t.Context(), func(tx *gmap.Tx) error {
		_, err := operator(tx, slices.Collect(m.Darts()))
		return err
	}); err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
}

func selecting(expression string) func(*gmap.Tx, []gmap.Dart) ([]gmap.Dart, error) {
	return func(tx *gmap.Tx, darts []gmap.Dart) ([]gmap.Dart, error) { return Select(tx, darts, expression) }
}

func boxes(all ...r3.Box) *gmap.Map {
	return lenstest.Must(3, func(tx *gmap.Tx) error {
		for _, b := range all {
			if _, err := primitive.Box(tx, b.Min, b.Max); err != nil {
				return err
			}
		}
		return nil
	})
}

func activeVolume(m *gmap.Map) (volume float64) {
	for shell := range measure.Shells(m) {
		if lens.IsActive(m, 3, shell.Dart) {
			volume += shell.Volume
		}
	}
	return volume
}

func wantMasuda(t *testing.T, m *gmap.Map) {
	t.Helper()
	counts, err := lens.CountMasuda(m)
	if left, right := counts.Sides(); err != nil || left != right {
		t.Fatalf("3.1 fails: %+v, %v", counts, err)
	}
}

func TestOneSubdivisionServesEveryBoolean(t *testing.T) {
	whole := boxes(r3.NewBox(0, 0, 0, 2, 2, 2), r3.NewBox(1, 1, 1, 3, 3, 3))
	do(t, whole, Subdivide)
	maptest.Cells(t, whole, 22, 36, 18, 3)
	for _, c := range []struct {
		set    string
		volume float64
		cells  []int
	}{
		{"A | B", 15, []int{20, 30, 12, 1}},
		{"a&b", 1, []int{8, 12, 6, 1}},
		{"A - B", 7, []int{14, 21, 9, 1}},
		{"A ^ B", 14, []int{28, 42, 18, 2}},
		{"A", 8, []int{8, 12, 6, 1}},
		{"A - (A + B)", 0, []int{0, 0, 0, 0}},
	} {
		do(t, whole, selecting(c.set))
		maptest.Near(t, c.set, activeVolume(whole), c.volume)
		wantMasuda(t, whole)
		m := whole.Clone()
		do(t, m, Simplify)
		maptest.Cells(t, m, c.cells...)
		maptest.Volume(t, m, c.volume)
		for d := range m.Darts() {
			for i := range 4 {
				if material := m.Material(i, d); material != (gmap.Material{}) {
					t.Fatalf("%s leaves the material %v", c.set, material)
				}
			}
		}
	}
}

// Boxes on a lattice touch, nest and share planes. Their unit cubes can be counted.
func TestRandomBoxesAgainstCounting(t *testing.T) {
	for seed := range 60 {
		random := lenstest.Random(seed)
		var all []r3.Box
		for range 3 {
			corner := func() r3.Vec { return xyz(float64(random.IntN(3)), float64(random.IntN(3)), float64(random.IntN(3))) }
			low := corner()
			all = append(all, r3.Box{Min: low, Max: r3.Add(r3.Add(low, xyz(1, 1, 1)), corner())})
		}
		if seed%4 == 0 {
			all[0] = r3.NewBox(-1, -1, -1, 6, 6, 6)
		}
		want := 0.0
		for k := range 7 * 7 * 7 {
			p := xyz(float64(k%7)-0.5, float64(k/7%7)-0.5, float64(k/49)-0.5)
			if all[0].Contains(p) && !all[1].Contains(p) || all[2].Contains(p) {
				want++
			}
		}
		m := boxes(all...)
		do(t, m, Subdivide)
		do(t, m, selecting("A - B | C"))
		before := activeVolume(m)
		do(t, m, Simplify)
		if _, after := measure.Totals(m); math.Abs(before-want)+math.Abs(after-want) > 1e-9 {
			t.Fatalf("seed %d: the volume is %g, then %g, want %g", seed, before, after, want)
		}
		wantMasuda(t, m)
	}
}

func TestSheetsAndCracks(t *testing.T) {
	m := boxes(r3.NewBox(0, 0, 0, 1, 1, 1))
	do(t, m, func(tx *gmap.Tx, _ []gmap.Dart) ([]gmap.Dart, error) {
		_, err := primitive.Polygon(tx, []r3.Vec{xyz(0, 0, 0.5), xyz(2, 0, 0.5), xyz(2, 1, 0.5), xyz(0, 1, 0.5)})
		return nil, err
	})
	do(t, m, Subdivide)
	do(t, m, selecting("A | B"))
	wantMasuda(t, m)
	cracked := m.Clone()
	// The wall goes, and the part of the sheet that sticks out stays.
	do(t, m, Simplify)
	maptest.Cells(t, m, 12, 16, 7, 2)
	maptest.Area(t, m, 7)

	do(t, cracked, func(tx *gmap.Tx, _ []gmap.Dart) ([]gmap.Dart, error) {
		lens.SetActive(tx, 2, measure.Nearest(cracked, 2, xyz(0.5, 0.5, 0.5)), false)
		Activate(tx, 2, []gmap.Dart{measure.Nearest(cracked, 2, xyz(1.5, 0.5, 0.5))}, false)
		return nil, nil
	})
	do(t, cracked, Simplify)
	maptest.Cells(t, cracked, 12, 20, 11, 2)
}

func TestWhatTwoBoxesShareIsKeptByMasudasIntersection(t *testing.T) {
	for name, c := range map[string]struct {
		other r3.Box
		cells []int // a wire and a lone vertex count as a face and a volume too
	}{
		"a face":   {r3.NewBox(1, 0, 0, 2, 1, 1), []int{4, 4, 1, 1}},
		"an edge":  {r3.NewBox(1, 1, 0, 2, 2, 1), []int{2, 1, 1, 1}},
		"a vertex": {r3.NewBox(1, 1, 1, 2, 2, 2), []int{1, 1, 1, 1}},
	} {
		for mode, want := range map[Mode][]int{Masuda: c.cells, Plain: c.cells, Regularised: {0, 0, 0, 0}} {
			t.Run(name, func(t *testing.T) {
				m := boxes(r3.NewBox(0, 0, 0, 1, 1, 1), c.other)
				do(t, m, Subdivide)
				do(t, m, func(tx *gmap.Tx, darts []gmap.Dart) ([]gmap.Dart, error) {
					_, err := SelectCells(tx, darts, "A & B", mode)
					return nil, err
				})
				do(t, m, Simplify)
				maptest.Cells(t, m, want...)
			})
		}
	}
}

func TestASheetThatWasCutBecomesOneFaceAgain(t *testing.T) {
	m := boxes(r3.NewBox(0, 0, 0, 1, 1, 1))
	do(t, m, func(tx *gmap.Tx, _ []gmap.Dart) ([]gmap.Dart, error) {
		_, err := primitive.Polygon(tx, []r3.Vec{xyz(-1, -1, 0.5), xyz(2, -1, 0.5), xyz(2, 2, 0.5), xyz(-1, 2, 0.5)})
		return nil, err
	})
	do(t, m, Subdivide)
	do(t, m, selecting("B"))
	do(t, m, Simplify)
	maptest.Cells(t, m, 4, 4, 1, 1)
	maptest.Area(t, m, 9)
}

func TestInactiveFacesKeepTheirMaterial(t *testing.T) {
	red := gmap.Material{Name: "inactive fault", Color: gmap.Color{R: 200, A: 128}}
	m := boxes(r3.NewBox(0, 0, 0, 1, 1, 1))
	do(t, m, func(tx *gmap.Tx, _ []gmap.Dart) ([]gmap.Dart, error) {
		tx.SetMaterial(2, 0, red)
		lens.SetActive(tx, 2, 0, false)
		lens.SetActive(tx, 2, 0, !lens.IsActive(m, 2, 0))
		return nil, nil
	})
	if got := m.Material(2, 0); got != red || !lens.IsActive(m, 2, 0) {
		t.Errorf("material = %v", got)
	}
}

func TestSetsThatAreRefused(t *testing.T) {
	for expression, reason := range map[string]string{"": "is no set", "A *B": "is no set", "-A": "is no set", "(A": "is no set", "A | C": "the objects are A, B"} {
		if _, err := parse(expression, []string{"A", "B"}); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%q: error = %v", expression, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("(A | B) - A & b ^ B")
	f.Fuzz(func(t *testing.T, expression string) {
		oneCell := survey{cells: make([]cell, 1)}
		if parsed, err := parse(expression, []string{"A", "B"}); err == nil && oneCell.evaluate(parsed, make([][]string, 1), Plain)[0] {
			t.Errorf("%q holds what lies in no object", expression)
		}
	})
}
