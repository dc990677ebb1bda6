// Package inspector describes the current dart and measures the selection.
package inspector

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/catalogue"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/ui/internal/editor"
	"brin/ui/internal/feature/table"
	"brin/ui/internal/model"
	"brin/ui/internal/phrase"
	"brin/ui/internal/selector"
)

// A Fact is a line of the inspector.
type Fact struct{ Name, Value string }

// DartFacts describes one dart.
type DartFacts struct {
	table.Row
	Facts []Fact
}

// An Inspector keeps its facts, which stay as they were while a worker has the model.
type Inspector struct {
	// Dart describes the current dart. Its Dart is [gmap.NoDart] if there is none.
	Dart DartFacts
	// Selection has the lengths, areas and volumes of what is selected.
	Selection []Fact

	inspected model.Version
	measured  selector.Key
}

// Update finds the facts again if what they are about has changed.
func (i *Inspector) Update(e *editor.Editor) {
	e.Borrow(func(lent *model.Model) {
		if i.inspected != lent.Version() || i.Dart.Dart != e.Current() {
			i.inspected, i.Dart = lent.Version(), describe(lent.Map(), e.Current())
		}
		if shown := e.ShownSelection(lent); i.measured.Update(lent.Map(), shown) {
			i.Selection = measureSelection(lent.Map(), shown)
		}
	})
}

func describe(m *gmap.Map, d gmap.Dart) (facts DartFacts) {
	if !m.Has(d) {
		facts.Dart = gmap.NoDart
		return facts
	}
	facts.Row = table.RowOf(m, d)
	add := func(name, value string) { facts.Facts = append(facts.Facts, Fact{name, value}) }
	if m.HasPoint(d) {
		add("Point", phrase.Coordinates(m.Point(d)))
	}
	if m.Valid() && m.Dimension() >= 2 {
		add("Vertex", phrase.Counted(tool.Edge, len(m.Incident(0, d, 1)))+", "+phrase.Counted(tool.Face, len(m.Incident(0, d, 2))))
		add("Edge", "in "+phrase.Counted(tool.Face, len(m.Incident(1, d, 2))))
		add("Face", fmt.Sprintf("degree %d", len(slices.Collect(m.Corners(d)))))
	}
	for i := range gmap.MaxMaterialDimension + 1 {
		if material := m.Material(i, d); material != (gmap.Material{}) {
			color := material.Color
			add(phrase.Capitalized(gmap.CellName(i))+" colour", fmt.Sprintf("#%02x%02x%02x %s", color.R, color.G, color.B, catalogue.Verbatim(material.Name)))
		}
	}
	return facts
}

func measureSelection(m *gmap.Map, s tool.Selection) []Fact {
	if len(s.Darts) == 0 {
		return nil
	}
	facts := []Fact{{"Selected", phrase.Counted(s.Kind, len(s.Darts))}}
	darts := m.Expand(s.Darts, s.Kind.Orbit())
	if !m.Valid() || slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !m.HasPoint(d) }) {
		return facts
	}
	total := func(name string, orbit gmap.OrbitType, of func(*gmap.Map, gmap.Dart) float64) {
		sum := 0.0
		for _, d := range m.Distinct(darts, orbit) {
			sum += of(m, d)
		}
		facts = append(facts, Fact{name, phrase.Number(math.Abs(sum))})
	}
	switch s.Kind {
	case tool.Vertex, tool.Dart:
		if len(s.Darts) == 2 {
			facts = append(facts, Fact{"Distance", phrase.Number(geom.Distance(m.Point(s.Darts[0]), m.Point(s.Darts[1])))})
		}
	case tool.Edge:
		total("Length", gmap.Edge, measure.Length)
	case tool.Face:
		total("Area", gmap.Face, measure.Area)
	default:
		total("Area", gmap.Face, measure.Area)
		facts = append(facts, Fact{"Volume", phrase.Number(math.Abs(measure.Enclosed(m, darts)))})
	}
	if box := measure.Bounds(m, darts); box.Diagonal() > 0 {
		facts = append(facts, Fact{"Size", phrase.Coordinates(r3.Sub(box.Max, box.Min))}, Fact{"Centre", phrase.Coordinates(box.Center())})
	}
	return facts
}
