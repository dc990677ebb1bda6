package lenses

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/lens/feature"
	"brin/ui/internal/phrase"
)

// A Survey is what a lens says of a whole map. It takes time in proportion to that.
type Survey struct {
	Lens *Lens
	View lens.View
	// Refusal says why the structure cannot hold the map, or is nil.
	Refusal *gmap.Refusal
	// Formula is in letters, and Values the same in numbers. Holds is whether it is true.
	Formula, Values string
	Holds           bool
	Note            string
	// Features is the hierarchy of the face adjacency hypergraph.
	Features []feature.Feature

	m *gmap.Map
}

// Survey opens the lens on a map.
func (l *Lens) Survey(m *gmap.Map) *Survey {
	view, err := l.Structure.Open(m)
	s := &Survey{Lens: l, View: view, m: m}
	if s.Refusal, _ = errors.AsType[*gmap.Refusal](err); err == nil && l.totals != nil {
		l.totals(s)
	}
	return s
}

func withMinus(format string, numbers ...any) string {
	return strings.ReplaceAll(fmt.Sprintf(format, numbers...), "-", "−")
}

func eulerTotals(s *Survey) {
	c := lens.CountEuler(s.m)
	s.Formula, s.Values = "V − E + F − H = 2(S − G)", withMinus("%d - %d + %d - %d = 2(%d - %d)", c.V, c.E, c.F, c.H, c.S, c.G)
	s.Holds, s.Note = c.V-c.E+c.F-c.H == 2*(c.S-c.G), "H inner loops, S shells, G through-holes."
	if c.Borders > 0 {
		s.Note += fmt.Sprintf(" F includes %d outside a border.", c.Borders)
	}
}

func hypergraphTotals(s *Survey) {
	c := lens.CountEuler(s.m)
	s.Features = feature.Tree(s.m)
	aside := slices.DeleteFunc(slices.Clone(s.Features), func(f feature.Feature) bool { return !f.IsAside })
	s.Note = fmt.Sprintf("Nodes %s, arcs %s, hyperarcs %s. Features set aside: %d.",
		phrase.Grouped(c.F), phrase.Grouped(c.E), phrase.Grouped(c.V), len(aside))
}

// ShowsLevel reports whether just the features down to a level are in place.
func ShowsLevel(tree []feature.Feature, level int) bool {
	return !slices.ContainsFunc(tree, func(f feature.Feature) bool { return f.IsAside != (f.Level > level) })
}

func masudaTotals(s *Survey) {
	c, err := lens.CountMasuda(s.m)
	if err != nil {
		s.Note = phrase.Sentence(err.Error())
		return
	}
	left, right := c.Sides()
	sign := "="
	s.Note = "Active volumes v and connected parts c, with their through-holes (h) and cavities (c)."
	if s.Holds = left == right; !s.Holds {
		sign, s.Note = "≠", "The sides differ, so these cells do not fit into space."
	}
	s.Formula = "V−E+F−H − (v−vh+vc) = c−ch+cc"
	s.Values = withMinus("%d-%d+%d-%d - (%d-%d+%d) %s %d-%d+%d", c.V, c.E, c.F, c.H,
		c.Volumes, c.VolumeHoles, c.VolumeCavities, sign, c.Complexes, c.ComplexHoles, c.ComplexCavities)
}

// A Row says what one structure would store, or why it cannot hold the map.
type Row struct {
	Title               string
	Records, References int
	// Detail lists the kinds of record, or gives the reason.
	Detail  string
	Refused bool
}

func storageRow(title string, all []lens.Records) Row {
	row := Row{Title: title}
	var kinds []string
	for _, records := range all {
		if row.Records, row.References = row.Records+records.Count, row.References+records.References; records.Count > 0 {
			kinds = append(kinds, records.Kind+" "+phrase.Grouped(records.Count))
		}
	}
	row.Detail = strings.Join(kinds, ", ")
	return row
}

// Compare returns a row for the G-map, and one for each structure. It gives up
// as soon as cancelled says so.
func Compare(m *gmap.Map, cancelled func() bool) []Row {
	rows := []Row{storageRow("G-map", lens.MapStorage(m))}
	for k := range All {
		if cancelled() {
			return nil
		}
		title, _, withGraph := strings.Cut(All[k].Title, ", ")
		view, err := All[k].Structure.Open(m)
		add := func(title string, storage func() []lens.Records) {
			if err != nil {
				_, reason, _ := strings.Cut(err.Error(), " needs ")
				rows = append(rows, Row{Title: title, Detail: "needs " + reason, Refused: true})
			} else {
				rows = append(rows, storageRow(title, storage()))
			}
		}
		if add(title, view.Storage); withGraph {
			add("Incidence graph", view.IncidenceStorage)
		}
	}
	return rows
}
