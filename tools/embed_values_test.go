package tools_test

import (
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func init() {
	// painted wants so many i-cells to have the material, and no other cell any.
	painted := func(i, count int, material gmap.Material) outcome {
		return gains(0, 0, 0, 0).area(0).and(func(t *testing.T, m *gmap.Map) {
			found := 0
			for j := range 4 {
				for d := range m.Cells(j) {
					if got := m.Material(j, d); j == i && got == material {
						found++
					} else if got != (gmap.Material{}) {
						t.Errorf("a %s has %v", gmap.CellName(j), got)
					}
				}
			}
			if found != count {
				t.Errorf("%d cells have %v, want %d", found, material, count)
			}
		})
	}
	red := gmap.Color{R: 255, A: 255}
	expect("set_color", `set_color(2, d, "#ff0000")`, outcomes{others: painted(2, 1, gmap.Material{Color: red})})
	expect("set_color", `set_color(0, [d, alpha(d, 0), alpha(d, 1)], (1, 0, 0))`, outcomes{others: painted(0, 2, gmap.Material{Color: red})})
	expect("set_material", `set_material(3, d, " red brick ", "#ff0000")`, outcomes{others: painted(3, 1, gmap.Material{Name: "red brick", Color: red})})
	expect("set_material", `set_material(2, d, "two\nlines")`, outcomes{others: refused("one line")})
	expect("clear_color", "clear_color(1, d)", outcomes{
		others: painted(1, 1, gmap.Material{Color: red}).after(`set_color(1, [d, alpha(d, 0, 1)], "#ff0000")`),
	})

	facing := func(wantUp bool) outcome {
		return gains(0, 0, 0, 0).area(0).anyFronts().and(func(t *testing.T, m *gmap.Map) {
			for d := range m.Cells(2) {
				if m.Material(2, d) != (gmap.Material{}) && (measure.Normal(m, d).Z > 0) != wantUp {
					t.Errorf("the normal is %v", measure.Normal(m, d))
				}
			}
		}).after("set_color(2, d)")
	}
	expect("flip_fronts", "flip_fronts([d, alpha(d, 0)])", outcomes{others: facing(false)})
	expect("flip_fronts", "flip_fronts(d); flip_fronts(d, surface=True)", outcomes{
		others:   facing(true),
		twoCubes: facing(true).calling("flip_fronts(d); flip_fronts(d)"),
	})

	// Raising one corner of a square by 1 raises its fan by a quarter on average.
	expect("set_point", "set_point(vertex_at(at(0, 0, 1)), at(0, 0, 2))", outcomes{
		others:  gains(0, 0, 0, 0).volume(0.25),
		moebius: gains(0, 0, 0),
		openBox: gains(0, 0, 0),
		shaft:   gains(0, 0, 0, 0).area(0).calling("set_point(d, at(5, 5, 5)); set_point(d, at(1, 0, 1))"),
	})
}
