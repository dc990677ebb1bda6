package editor

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A Fact is a line of the inspector.
type Fact struct{ Name, Value string }

// DartFacts describes one dart.
type DartFacts struct {
	Row
	Facts []Fact
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }

func coordinates(p r3.Vec) string { return number(p.X) + ", " + number(p.Y) + ", " + number(p.Z) }

// Inspect describes the current dart; its Dart is [gmap.NoDart] if there is none.
func (e *Editor) Inspect() DartFacts {
	c := &e.caches.inspected
	if e.Busy() || c.of == e.state() && c.dart.Dart == e.current {
		return c.dart
	}
	m, d := e.document.Map(), e.current
	if c.of, c.dart = e.state(), (DartFacts{Row: Row{Cell: Cell{Dart: gmap.NoDart}}}); !m.Has(d) {
		return c.dart
	}
	c.dart.Row = row(m, d)
	add := func(name, value string) { c.dart.Facts = append(c.dart.Facts, Fact{name, value}) }
	if m.HasPoint(d) {
		add("Point", coordinates(m.Point(d)))
	}
	if m.Valid() && m.Dimension() >= 2 {
		add("Vertex", Counted(tool.Edge, len(m.Incident(0, d, 1)))+", "+Counted(tool.Face, len(m.Incident(0, d, 2))))
		add("Edge", "in "+Counted(tool.Face, len(m.Incident(1, d, 2))))
		add("Face", fmt.Sprintf("degree %d", len(slices.Collect(m.Corners(d)))))
	}
	for i := range gmap.MaxMaterialDimension + 1 {
		if material := m.Material(i, d); material != (gmap.Material{}) {
			color := material.Color
			add(Capitalized(gmap.CellName(i))+" colour", fmt.Sprintf("#%02x%02x%02x %s", color.R, color.G, color.B, material.Name))
		}
	}
	return c.dart
}

// Measure describes the selection: its lengths, areas and volumes.
func (e *Editor) Measure() []Fact {
	c := &e.caches.measured
	if !e.Busy() && c.of.update(e, e.shownSelection()) {
		c.facts = measureSelection(e.document.Map(), c.of.Selection)
	}
	return c.facts
}

func measureSelection(m *gmap.Map, s tool.Selection) []Fact {
	if len(s.Darts) == 0 {
		return nil
	}
	facts := []Fact{{"Selected", Counted(s.Kind, len(s.Darts))}}
	darts := m.Expand(s.Darts, s.Kind.Orbit())
	if !m.Valid() || slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !m.HasPoint(d) }) {
		return facts
	}
	total := func(name string, orbit gmap.OrbitType, of func(*gmap.Map, gmap.Dart) float64) {
		sum := 0.0
		for _, d := range m.Distinct(darts, orbit) {
			sum += of(m, d)
		}
		facts = append(facts, Fact{name, number(math.Abs(sum))})
	}
	switch s.Kind {
	case tool.Vertex, tool.Dart:
		if len(s.Darts) == 2 {
			facts = append(facts, Fact{"Distance", number(geom.Distance(m.Point(s.Darts[0]), m.Point(s.Darts[1])))})
		}
	case tool.Edge:
		total("Length", gmap.Edge, measure.Length)
	case tool.Face:
		total("Area", gmap.Face, measure.Area)
	default:
		total("Area", gmap.Face, measure.Area)
		facts = append(facts, Fact{"Volume", number(math.Abs(measure.Enclosed(m, darts)))})
	}
	if box := measure.Bounds(m, darts); box.Diagonal() > 0 {
		facts = append(facts, Fact{"Size", coordinates(r3.Sub(box.Max, box.Min))}, Fact{"Centre", coordinates(box.Center())})
	}
	return facts
}
