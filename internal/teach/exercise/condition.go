package exercise

import (
	"fmt"
	"slices"
	"strings"

	"brin/internal/teach/language"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

func hasCount(what language.Noun, orbit gmap.OrbitType, want int) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		if got := m.Count(orbit); got != want {
			return fault(nil, "this has %s; it should have %d", "cette carte a %s ; il en faut %d", what.Counted(got), want)
		}
		return nil
	}
}

// isSurface also tells of the seams that a closed surface still lacks.
func isSurface(want invariant.Surface) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		faults := isOfClass(want)(m)
		free := freeDarts(m, 2)
		switch edges := len(m.Distinct(free, gmap.Alphas(0))); {
		case want.Boundaries > 0 || edges == 0:
			return faults
		case edges == 1:
			return append(faults, fault(free, "1 edge is still free", "1 arête est encore libre")...)
		default:
			return append(faults, fault(free, "%d edges are still free", "%d arêtes sont encore libres", edges)...)
		}
	}
}

func isOfClass(want invariant.Surface) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		var firsts []gmap.Dart
		for darts := range m.Orbits(gmap.Surface) {
			firsts = append(firsts, darts[0])
		}
		if len(firsts) > 1 {
			return fault(nil, "this is in %d pieces; %s is in one",
				"cette carte est en %d morceaux ; %s est connexe", len(firsts), surfaceName(want))
		}
		got := invariant.Classify(m, firsts[0])
		if got == want {
			return nil
		}
		var darts []gmap.Dart
		if got.Orientable == want.Orientable && got.Boundaries != want.Boundaries {
			darts = freeDarts(m, 2)
		}
		return fault(darts, "this is %s; %s %s", "ceci est %s ; %s %s", surfaceName(got), surfaceName(want), contrast(want, got))
	}
}

// hasDegrees takes the degree of all faces, or that of each.
func hasDegrees(want []int) func(*gmap.Map) []Fault {
	slices.Sort(want)
	return func(m *gmap.Map) []Fault {
		var got []int
		for d := range m.Cells(2) {
			darts := m.AppendOrbit(nil, d, gmap.Loop)
			got = append(got, len(darts)/2)
			if len(want) == 1 && len(darts) != 2*want[0] {
				return fault(darts, "the face of dart %s has degree %d; every face should have degree %d",
					"la face du brin %s est de degré %d ; toutes doivent être de degré %d", m.Label(d), len(darts)/2, want[0])
			}
		}
		slices.Sort(got)
		if len(want) > 1 && !slices.Equal(got, want) {
			return fault(nil, "the degrees of the faces are %s; they should be %s", "les degrés des faces sont %s ; il faut %s", listed(got), listed(want))
		}
		return nil
	}
}

func listed(numbers []int) string {
	const most = 20
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers[:min(most, len(numbers))]), "[]"), " ", ", ")
	if len(numbers) > most {
		text += ", …"
	}
	return text
}

func hasEuler(want int) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		if got := invariant.Summarize(m).Euler(); got != want {
			return fault(nil, "this has χ = %d; it should have χ = %d", "cette carte a χ = %d ; il faut χ = %d", got, want)
		}
		return nil
	}
}

func isOrientable(want bool) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		if invariant.Summarize(m).Orientable != want {
			return fault(nil, "this %s; the answer %s", "cette carte %s ; la réponse %s", orientability(!want), orientability(want))
		}
		return nil
	}
}

func isClosed(want bool) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		switch free := freeDarts(m, m.Dimension()); {
		case want && len(free) > 0:
			return fault(free, "dart %s is %d-free; the map should have no boundary", "le brin %s est libre par α%d ; la carte doit être sans bord", m.Label(free[0]), m.Dimension())
		case !want && len(free) == 0:
			return fault(nil, "this has no boundary; it should have one", "cette carte est sans bord ; il lui en faut un")
		}
		return nil
	}
}

// isLike asks for a map isomorphic to want. An answer that uses the labels of
// want, where those are not just 1, 2, 3…, means those very darts, and so has to
// link them alike.
func isLike(want *gmap.Map) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		darts, sameLabels := byLabel(m, want)
		isomorphic := invariant.Isomorphic(m, want)
		switch {
		case sameLabels && (!isomorphic || !isNumberedPlainly(want)):
			return wrongEntries(m, want, darts)
		case isomorphic:
			return nil
		}
		for _, key := range []string{"darts", "components", "vertices", "edges", "faces"} {
			counted := countable[key]
			if faults := hasCount(counted.Noun, counted.orbit, want.Count(counted.orbit))(m); faults != nil {
				return faults
			}
		}
		return fault(nil, "this has the right numbers of cells, but they are put together differently",
			"les nombres de cellules sont les bons, mais elles sont assemblées autrement")
	}
}

// isExactly asks for the same table, in any order.
func isExactly(want *gmap.Map) func(*gmap.Map) []Fault {
	return func(m *gmap.Map) []Fault {
		if darts, sameLabels := byLabel(m, want); sameLabels {
			return wrongEntries(m, want, darts)
		}
		return fault(nil, "the darts are not those of the question; keep their labels", "les brins ne sont pas ceux de l'énoncé ; gardez leurs noms")
	}
}

// byLabel finds, for the label of each dart of m, the dart of want that has it.
func byLabel(m, want *gmap.Map) (darts map[string]gmap.Dart, same bool) {
	if m.Len() != want.Len() {
		return nil, false
	}
	darts = make(map[string]gmap.Dart)
	for d := range want.Darts() {
		darts[want.Label(d)] = d
	}
	for d := range m.Darts() {
		if _, ok := darts[m.Label(d)]; !ok {
			return nil, false
		}
	}
	return darts, true
}

func isNumberedPlainly(m *gmap.Map) bool {
	return m.Len() == int(m.End()) && !slices.ContainsFunc(slices.Collect(m.Darts()), m.HasLabel)
}

// wrongEntries names the first wrong entry of each involution, but not its right value.
func wrongEntries(m, want *gmap.Map, darts map[string]gmap.Dart) (faults []Fault) {
	for i := range want.Dimension() + 1 {
		wrong := slices.DeleteFunc(slices.Collect(m.Darts()), func(d gmap.Dart) bool {
			return darts[m.Label(m.Alpha(i, d))] == want.Alpha(i, darts[m.Label(d)])
		})
		if len(wrong) > 0 {
			faults = append(faults, fault(wrong, "α%d(%s) is not %s", "α%d(%s) ne vaut pas %s", i, m.Label(wrong[0]), m.Label(m.Alpha(i, wrong[0])))...)
		}
	}
	return faults
}
