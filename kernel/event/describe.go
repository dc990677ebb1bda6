package event

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/rule"
)

// OrbitTypes returns every orbit type of a map of that dimension: the cells from
// the vertex up, the component, and then the others from the smallest up.
func OrbitTypes(dimension int) (all []gmap.OrbitType) {
	for i := range dimension + 2 {
		all = append(all, gmap.CellOrbit(i).UpTo(dimension))
	}
	for size := range dimension {
		for o := range gmap.OrbitType(1) << (dimension + 1) {
			if bits.OnesCount16(uint16(o)) == size {
				all = append(all, o)
			}
		}
	}
	return all
}

// OrbitName returns what the orbits of type o are in a map of that dimension,
// such as "vertex" or "corner of a face". It is empty if they have no usual name.
func OrbitName(o gmap.OrbitType, dimension int) string {
	o = o.UpTo(dimension)
	for i := range dimension + 1 {
		if o == gmap.CellOrbit(i).UpTo(dimension) {
			return gmap.CellName(i)
		}
	}
	switch {
	case o == gmap.Component.UpTo(dimension):
		return "component"
	case o == 0:
		return "dart"
	}
	return partNames[dimension][o]
}

var partNames = map[int]map[gmap.OrbitType]string{
	2: {gmap.Alphas(0): "edge of a face", gmap.Alphas(1): "corner of a face", gmap.Alphas(2): "end of an edge"},
	3: {
		gmap.Alphas(0, 3): "edge of a face", gmap.Alphas(1, 3): "corner of a face", gmap.Alphas(2, 3): "end of an edge",
		gmap.Alphas(0, 1): "side of a face", gmap.Alphas(0, 2): "edge of a volume", gmap.Alphas(1, 2): "corner of a volume",
	},
}

// Nodes writes the orbits of a prediction, as "{n0, n1} → {n0} {n1}".
func (p Prediction) Nodes(r *rule.Rule) string {
	var sides []string
	nodes := [...]rule.Side{r.Left, r.Right}
	for s, orbits := range [...][][]int{p.Left, p.Right} {
		var texts []string
		for _, orbit := range orbits {
			var names []string
			for _, n := range orbit {
				names = append(names, nodes[s][n].Name)
			}
			texts = append(texts, "{"+strings.Join(names, ", ")+"}")
		}
		if len(texts) > 0 {
			sides = append(sides, strings.Join(texts, " "))
		}
	}
	return strings.Join(slices.Compact(sides), " → ")
}

// Manner returns "explicit" or "implicit along position 2" for a split or a merge.
func (p Prediction) Manner() string {
	var positions []string
	for k := range gmap.OrbitType(p.Along).Indices() {
		positions = append(positions, strconv.Itoa(k+1))
	}
	switch {
	case p.Kind != Split && p.Kind != Merged:
		return ""
	case len(positions) == 0:
		return "explicit"
	case len(positions) == 1:
		return "implicit along position " + positions[0]
	}
	return "implicit along positions " + strings.Join(positions, ", ")
}
