package tools_test

import (
	"fmt"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/testdata/maptest"
)

// The two files are from before there were attributes, and hold them as names of materials.
func TestOlderComplexesAndFeaturesOpenWithTheirAttributes(t *testing.T) {
	// Two boxes of 2 that overlap in 1, with A - B selected.
	const readComplex = `c = read("../testdata/formats/version-1-complex.brin")` + "\n"
	// A boss of 1 that is set aside from a plate of 9.
	const readFeature = `read("../testdata/formats/version-1-feature.brin")` + "\n"
	for source, volume := range map[string]float64{
		readComplex + "sgc_simplify(c)":                        1,
		readComplex + `sgc_select(c, "B"); sgc_simplify(c)`:    2,
		readFeature + "refinement(volume_at((6.5, 1.5, 1.5)))": 10,
		readFeature + "level_of_detail(1)":                     10,
	} {
		m := tooltest.Modelled(t, source)
		maptest.Volume(t, m, volume)
		if count := m.Count(gmap.Component); count != 1 {
			t.Errorf("%s leaves %d components", source, count)
		}
		for d := range m.Darts() {
			for i := range 4 {
				if material := m.Material(i, d); material != (gmap.Material{}) {
					t.Fatalf("%s leaves the material %v", source, material)
				}
			}
		}
	}
}

func TestAMaterialIsOnlyAMaterialAlsoAfterSaving(t *testing.T) {
	m := tooltest.Modelled(t, fmt.Sprintf(`set_material(3, cube(), "inactive fault"); write(%q); new(3); read(%[1]q)`, t.TempDir()+"/a.brin"))
	if !lens.IsActive(m, 3, 0) || m.Material(3, 0).Name != "inactive fault" {
		t.Errorf("the volume is active: %t, with the material %v", lens.IsActive(m, 3, 0), m.Material(3, 0))
	}
}
