package tools_test

import (
	"fmt"
	"strings"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/lens/feature"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

// treeIs takes the kinds of the features in their order, with a hyphen for each level below
// the first, and a star after those that are aside.
func treeIs(want string) func(*testing.T, *gmap.Map) {
	return func(t *testing.T, m *gmap.Map) {
		t.Helper()
		var got []string
		for _, f := range feature.Tree(m) {
			got = append(got, strings.Repeat("-", f.Level-1)+f.Kind+map[bool]string{true: "*"}[f.IsAside])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("the tree is %q, want %q", got, want)
		}
	}
}

func init() {
	expect("find_features", "find_features(d)", outcomes{
		others:  gains(0, 0, 0, 0).area(0).and(treeIs("")),
		shaft:   gains(0, 0, 0, 0).area(0).and(treeIs("through-hole")),
		openBox: refused("is not closed"),
		moebius: refused("is not closed"),
	})
	expect("level_of_detail", "level_of_detail(0)", outcomes{
		others: refused("find them first"),
		shaft:  has(16, 24, 12, 2).volume(1.25).area(8.5).after("find_features(d)").and(treeIs("through-hole*")),
	})
}

// A plate of 10 by 10 by 2 has a hole of 2 through it and a boss of 32. In the boss is a pocket of 4, and
// in that a pin of ⅛.
const bracket = `
b = union(box((0, 0, 0), (10, 10, 2)), box((1, 1, 2), (5, 5, 4)))
b = difference(b, box((2, 2, 3), (4, 4, 5)), box((7, 7, -1), (8, 8, 3)))
b = union(b, box((2.5, 2.5, 3), (3, 3, 3.5)))
find_features(b)
def body(): return face_at((9.5, 0.5, 0))
`

func TestLevelsOfDetail(t *testing.T) {
	bodies := []float64{200, 230, 226, 226.125}
	trees := []string{"through-hole* boss* -pocket* --boss*", "through-hole boss -pocket* --boss*", "through-hole boss -pocket --boss*", "through-hole boss -pocket --boss"}
	for from := range bodies {
		for to, want := range bodies {
			t.Run(fmt.Sprint(from, to), func(t *testing.T) {
				m := tooltest.Modelled(t, bracket+fmt.Sprintf("level_of_detail(%d); level_of_detail(%d)", from, to))
				maptest.Sound(t, m)
				maptest.Outward(t, m)
				maptest.Near(t, "the body", measure.ShellOf(m, measure.Nearest(m, 2, xyz(9.5, 0.5, 0))).Volume, want)
				treeIs(trees[to])(t, m)
			})
		}
	}
}

func TestFeaturesFollowABodyThatHasMovedAndBeenSaved(t *testing.T) {
	path := t.TempDir() + "/bare.brin"
	const motion = "translate(rotate(body(), (1, 2, 3), 40), (-30, 7, 1))\n"
	m := tooltest.Modelled(t, bracket+"level_of_detail(0)\n"+motion+fmt.Sprintf("write(%q); new(3); read(%[1]q); level_of_detail(3)", path))
	maptest.Sound(t, m)
	maptest.Volume(t, m, 226.125)
	direct := tooltest.Modelled(t, bracket+motion)
	for d := range direct.Cells(0) {
		p := direct.Point(d)
		if q := m.Point(measure.Nearest(m, 0, p)); fmt.Sprintf("%.8f", p) != fmt.Sprintf("%.8f", q) {
			t.Errorf("the vertex nearest to %v is at %v", p, q)
		}
	}
}
