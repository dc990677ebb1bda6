package exercise

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"brin/internal/teach/language"
	"brin/internal/teach/sheet"
	"brin/kernel/gmap"
)

// A Fault is one thing that is wrong with an answer.
type Fault struct {
	Text  language.Text
	Darts []gmap.Dart // of the answer
}

func fault(darts []gmap.Dart, english, french string, args ...any) []Fault {
	return []Fault{{language.Format(english, french, args...), darts}}
}

// A Goal is what a map must be to count as right. It lists properties, so any
// map that has them passes.
type Goal struct {
	Dimension int
	// Irregular lets darts be free for involutions below the last.
	Irregular  bool
	conditions []condition
}

// A condition is asked of a valid map of the goal's dimension.
type condition struct {
	key   string
	check func(m *gmap.Map) []Fault
}

func noun(one, many, un, des string) language.Noun {
	return language.Noun{One: language.Text{one, un}, Many: language.Text{many, des}}
}

var (
	holeNoun     = noun("hole", "holes", "trou", "trous")
	boundaryNoun = noun("boundary", "boundaries", "bord", "bords")
)

// countable lists the keys that count orbits.
var countable = map[string]struct {
	language.Noun
	orbit gmap.OrbitType
}{
	"darts":      {noun("dart", "darts", "brin", "brins"), 0},
	"vertices":   {noun("vertex", "vertices", "sommet", "sommets"), gmap.Vertex},
	"edges":      {noun("edge", "edges", "arête", "arêtes"), gmap.Edge},
	"faces":      {noun("face", "faces", "face", "faces"), gmap.Face},
	"volumes":    {noun("volume", "volumes", "volume", "volumes"), gmap.Volume},
	"components": {noun("component", "components", "composante connexe", "composantes connexes"), gmap.Component},
}

// Set reads one entry, and reports whether its key is one of a goal. A key that
// comes again replaces what it said before.
func (g *Goal) Set(entry sheet.Entry) (known bool, err error) {
	var check func(*gmap.Map) []Fault
	var number int
	var yes bool
	switch entry.Key {
	case "dimension":
		g.Dimension, err = integer(entry, entry.Value, 0, gmap.MaxDimension)
		return true, err
	case "regular":
		yes, err = yesOrNo(entry)
		g.Irregular = !yes
		return true, err
	case "surface":
		s, ok := parseSurface(entry.Value)
		check = isSurface(s)
		if !ok {
			err = entry.Errorf("%.40q is no surface that brin knows; write one like \"torus\", \"sphere with 3 holes\" or \"surface of genus 2\"", entry.Value)
		}
	case "degree":
		var degrees []int
		degrees, err = Integers(entry, 1, gmap.MaxDarts)
		check = hasDegrees(degrees)
	case "euler":
		number, err = integer(entry, entry.Value, -gmap.MaxDarts, gmap.MaxDarts)
		check = hasEuler(number)
	case "orientable":
		yes, err = yesOrNo(entry)
		check = isOrientable(yes)
	case "closed":
		yes, err = yesOrNo(entry)
		check = isClosed(yes)
	default:
		counted, ok := countable[entry.Key]
		if !ok {
			return false, nil
		}
		number, err = integer(entry, entry.Value, 0, gmap.MaxDarts)
		check = hasCount(counted.Noun, counted.orbit, number)
	}
	others := slices.DeleteFunc(slices.Clone(g.conditions), func(c condition) bool { return c.key == entry.Key })
	g.conditions = append(others, condition{entry.Key, check})
	return true, err
}

// IsEmpty reports whether the goal asks for no property.
func (g *Goal) IsEmpty() bool { return len(g.conditions) == 0 }

func integer(entry sheet.Entry, field string, low, high int) (int, error) {
	n, err := strconv.Atoi(strings.ReplaceAll(strings.TrimSpace(field), "−", "-"))
	if err != nil || n < low || n > high {
		return 0, entry.Errorf("%s is %.20q, but must be a whole number from %d to %d", entry.Key, field, low, high)
	}
	return n, nil
}

// Integers reads one or more numbers, parted by spaces or commas.
func Integers(entry sheet.Entry, low, high int) (numbers []int, err error) {
	fields := strings.Fields(strings.ReplaceAll(entry.Value, ",", " "))
	if len(fields) == 0 {
		return nil, entry.Errorf("%s needs a number", entry.Key)
	}
	numbers = make([]int, len(fields))
	for k := 0; k < len(fields) && err == nil; k++ {
		numbers[k], err = integer(entry, fields[k], low, high)
	}
	return numbers, err
}

func yesOrNo(entry sheet.Entry) (bool, error) {
	switch strings.ToLower(entry.Value) {
	case "yes", "oui":
		return true, nil
	case "no", "non":
		return false, nil
	}
	return false, entry.Errorf("%s is %.20q, but must be yes or no", entry.Key, entry.Value)
}

// Faults returns what keeps m from the goal. Involutions above the goal's
// dimension are no fault if every dart is free for them.
func (g *Goal) Faults(m *gmap.Map) []Fault {
	if faults := g.faultsOfForm(m); faults != nil {
		return faults
	}
	if m.Dimension() > g.Dimension {
		m = m.Clone()
		// Dropping involutions that link nothing cannot fail.
		_, _ = m.Edit(context.Background(), func(tx *gmap.Tx) error {
			tx.SetDimension(g.Dimension)
			return nil
		})
	}
	var faults []Fault
	for _, c := range g.conditions {
		faults = append(faults, c.check(m)...)
	}
	return faults
}

// faultsOfForm says why m is not a G-map of the goal's dimension.
func (g *Goal) faultsOfForm(m *gmap.Map) []Fault {
	if m.Len() == 0 {
		return fault(nil, "the map has no darts", "la carte n'a aucun brin")
	}
	if !m.Valid() {
		return violations(m)
	}
	n := m.Dimension()
	for n > g.Dimension && len(freeDarts(m, n)) == m.Len() {
		n--
	}
	if n != g.Dimension {
		return fault(nil, "this is a %d-G-map; a %d-G-map is asked for", "ceci est une %d-G-carte ; on demande une %d-G-carte", n, g.Dimension)
	}
	var faults []Fault
	for i := 0; i < n && !g.Irregular; i++ {
		if free := freeDarts(m, i); len(free) > 0 {
			faults = append(faults, fault(free, "α%d(%s) = %[2]s, but only α%d may have fixed points",
				"α%d(%s) = %[2]s, or seule α%d peut avoir des points fixes", i, m.Label(free[0]), n)...)
		}
	}
	return faults
}

func freeDarts(m *gmap.Map, i int) []gmap.Dart {
	return slices.DeleteFunc(slices.Collect(m.Darts()), func(d gmap.Dart) bool { return !m.IsFree(i, d) })
}

// violations states each broken condition once, at its first dart.
func violations(m *gmap.Map) (faults []Fault) {
	first := make(map[[2]int]int)
	for v := range m.Violations() {
		k, stated := first[[2]int{v.I, v.J}]
		if !stated {
			k, first[[2]int{v.I, v.J}] = len(faults), len(faults)
			faults = append(faults, Fault{Text: language.Text{m.Describe(v), DescribeInFrench(m, v)}})
		}
		faults[k].Darts = append(faults[k].Darts, v.Path[0])
	}
	return faults
}

// DescribeInFrench is [gmap.Map.Describe] in French.
func DescribeInFrench(m *gmap.Map, v gmap.Violation) string {
	start, end := m.Label(v.Path[0]), m.Label(v.Path[len(v.Path)-1])
	if v.I == v.J {
		return fmt.Sprintf("α%d n'est pas une involution : α%[1]d(α%[1]d(%s)) = %s", v.I, start, end)
	}
	return fmt.Sprintf("α%dα%d n'est pas une involution : α%[1]d(α%[2]d(α%[1]d(α%[2]d(%s)))) = %s", v.I, v.J, start, end)
}
