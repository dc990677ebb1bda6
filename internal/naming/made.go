package naming

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// MadeBy returns what is left in m of the cells that a step made. The edges and vertices
// of a new face count as made with it.
func (l *Timeline) MadeBy(m *gmap.Map, step string, kind Kind) ([]gmap.Dart, error) {
	k, ok := l.places[step]
	if !ok {
		return nil, &Loss{kind, step, Absent}
	}
	t := l.traces[k]
	var darts []gmap.Dart
	switch {
	case t.imports:
		for d := t.first; d < t.end; d++ {
			darts = append(darts, d)
		}
	case kind < Face:
		darts = t.oneOfEach(kind, slices.Concat(t.newCells(kind), t.dartsOf(Face, t.newCells(Face))))
	default:
		darts = t.newCells(kind)
	}
	return l.leftOf(m, kind, darts, k), nil
}

// newCells returns a dart of each cell that no older one became.
func (t *Trace) newCells(kind Kind) []gmap.Dart {
	start, _ := slices.BinarySearch(t.links.darts, t.first)
	return slices.DeleteFunc(t.oneOfEach(kind, t.links.darts[start:]), func(d gmap.Dart) bool {
		older, _ := t.predecessors(nil, kind, d)
		return len(older) > 0
	})
}

func (t *Trace) dartsOf(kind Kind, cells []gmap.Dart) (darts []gmap.Dart) {
	for _, d := range cells {
		t.links.search(d, kind.Orbit(), func(e gmap.Dart) bool {
			darts = append(darts, e)
			return false
		})
	}
	return darts
}

func (t *Trace) oneOfEach(kind Kind, darts []gmap.Dart) (cells []gmap.Dart) {
	var seen gmap.Set
	for _, d := range darts {
		if !seen.Has(d) {
			cells = append(cells, d)
			for _, e := range t.dartsOf(kind, []gmap.Dart{d}) {
				seen.Add(e)
			}
		}
	}
	return cells
}

// leftOf follows cells from after step k to the end, with all their pieces.
func (l *Timeline) leftOf(m *gmap.Map, kind Kind, darts []gmap.Dart, k int) []gmap.Dart {
	darts = slices.Clone(darts)
	for later := k + 1; later < len(l.traces); later++ {
		darts, _ = l.advance(nil, Name{kind: kind}, darts, later)
	}
	return m.Distinct(slices.DeleteFunc(darts, func(d gmap.Dart) bool { return !m.Has(d) }), kind.Orbit())
}

// Seam returns what is left in m of the edges at which a boolean joined faces of different
// operands.
func (l *Timeline) Seam(m *gmap.Map, step string) ([]gmap.Dart, error) {
	k, ok := l.places[step]
	if !ok {
		return nil, &Loss{Edge, step, Absent}
	}
	t := l.traces[k]
	operands := func(face gmap.Dart) (components []int32) {
		sources, _ := t.predecessors(nil, Face, face)
		for _, d := range sources {
			components = append(components, t.relations[Component].before.find(d))
		}
		return components
	}
	var edges []gmap.Dart
	for _, d := range t.links.darts {
		if other := t.links.alpha(2, d); t.rebuilds && other < d {
			here, there := operands(d), operands(other)
			if len(here) > 0 && len(there) > 0 && !slices.ContainsFunc(here, func(c int32) bool { return slices.Contains(there, c) }) {
				edges = append(edges, d)
			}
		}
	}
	return l.leftOf(m, Edge, t.oneOfEach(Edge, edges), k), nil
}

// A Shape says by which words the faces of a primitive are known.
type Shape struct {
	// IsBox is true of a box that lies along the axes.
	IsBox bool
	// Axis is that of a prism or a pyramid, and otherwise zero.
	Axis r3.Vec
}

// AllSides is the word for the faces of a prism or a pyramid that are not its ends.
const AllSides = "sides"

const lastSide = "last side"

// squareCosine tells a cap from a side. It is 1 but for the rounding of a normal.
const squareCosine = 1 - 1e-12

// noteParts gives words to the faces of the primitive that has just been made in m.
func (t *Trace) noteParts(m *gmap.Map, shape Shape) {
	directions := map[string]r3.Vec{"top": geom.Unit(shape.Axis), "bottom": r3.Scale(-1, geom.Unit(shape.Axis))}
	if shape.IsBox {
		directions = map[string]r3.Vec{"top": {Z: 1}, "bottom": {Z: -1}, "right": {X: 1}, "left": {X: -1}, "back": {Y: 1}, "front": {Y: -1}}
	}
	t.parts = make(map[string][]gmap.Dart)
faces:
	for _, face := range m.Distinct(t.links.darts, gmap.Face) {
		normal := measure.Normal(m, face)
		for part, direction := range directions {
			if r3.Dot(normal, direction) > squareCosine {
				t.parts[part] = append(t.parts[part], face)
				continue faces
			}
		}
		t.parts[AllSides] = append(t.parts[AllSides], face)
	}
}

// FacesOf returns what is left in m of a part of a primitive, such as its "top".
func (l *Timeline) FacesOf(m *gmap.Map, step, part string) ([]gmap.Dart, error) {
	k, ok := l.places[step]
	if !ok {
		return nil, &Loss{Face, step, Absent}
	}
	parts := l.traces[k].parts
	faces, sides := parts[part], parts[AllSides]
	number, err := strconv.Atoi(strings.TrimPrefix(part, "side "))
	switch {
	case len(faces) > 0:
	case len(parts) == 0:
		return nil, fmt.Errorf("the step %s makes no box, prism or pyramid", step)
	case len(sides) > 0 && part == lastSide:
		faces = sides[len(sides)-1:]
	case len(sides) == 0 || err != nil || number < 1:
		return nil, fmt.Errorf("%s has no face %q; it has %s", step, part, strings.Join(slices.Sorted(maps.Keys(parts)), ", "))
	case number > len(sides):
		return nil, &Loss{Face, step, NotMade}
	default:
		faces = sides[number-1 : number]
	}
	return l.leftOf(m, Face, faces, k), nil
}

// Source returns the step that made the face of d, and the word for that face if it has
// one. Of faces that were merged it takes the oldest.
func (l *Timeline) Source(d gmap.Dart) (step, part string) {
	born, face := l.ancestor(Face, d, len(l.traces), 0)
	if born < 0 {
		return "", ""
	}
	return l.traces[born].step, l.traces[born].partOf(face)
}

// MakesOneFace reports whether a step is a primitive of one face, as a polygon is.
func (l *Timeline) MakesOneFace(step string) bool {
	k, ok := l.places[step]
	return ok && l.traces[k].primitive && len(l.traces[k].newCells(Face)) == 1
}

func (t *Trace) partOf(d gmap.Dart) string {
	if t.parts == nil {
		return ""
	}
	face := slices.Min(t.dartsOf(Face, []gmap.Dart{d}))
	for part, faces := range t.parts {
		switch k, found := slices.BinarySearch(faces, face); {
		case !found:
		case part != AllSides:
			return part
		case k == len(faces)-1:
			return lastSide
		default:
			return "side " + strconv.Itoa(k+1)
		}
	}
	return ""
}
