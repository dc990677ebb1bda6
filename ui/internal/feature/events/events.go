// Package events is the event log panel without its pixels: the events of one
// step as lines of text, as JSON, and as cells to highlight.
package events

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"brin/internal/document"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/ui/internal/phrase"
)

// A Filter is the orbit types that are listed.
type Filter struct {
	Title string
	Types []gmap.OrbitType
}

// Filters returns the choices for a map of that dimension. The first is all cells.
func Filters(dimension int) []Filter {
	types := event.OrbitTypes(dimension)
	filters := []Filter{{"All cells", types[:dimension+1]}}
	for _, o := range types {
		filters = append(filters, Filter{TypeTitle(o, dimension), []gmap.OrbitType{o}})
	}
	return filters
}

// TypeTitle writes an orbit type as "Edge ⟨0,2,3⟩".
func TypeTitle(o gmap.OrbitType, dimension int) string {
	return strings.TrimSpace(phrase.Capitalized(event.OrbitName(o, dimension)) + " " + shortType(o))
}

func shortType(o gmap.OrbitType) string {
	return strings.NewReplacer("α", "", " ", "").Replace(o.String())
}

// A Row is one event.
type Row struct {
	*event.Event
	Type gmap.OrbitType
	// namesBefore and namesAfter are the lowest darts of the orbits, by which the
	// incidence graph names cells too.
	namesBefore, namesAfter []gmap.Dart
}

// A List is the events of one step. Its texts read the labels of the map, so
// they need the document as much as [Read] does.
type List struct {
	Rows []Row

	step          int
	title         string
	dimension     int
	before, after *gmap.Map
}

// Read lists the events of the k-th step, which must be in effect. Those that
// tell most about the step come first: splits and merges, and unmodified last.
func Read(ctx context.Context, document *document.Document, k int, types []gmap.OrbitType, unmodified bool) (*List, error) {
	log, before, after := document.Log(k)
	steps, _ := document.History()
	l := &List{step: k, title: steps[k].Title, dimension: document.Map().Dimension(), before: before, after: after}
	var byKind [event.Unmodified + 1][]Row
	for _, o := range types {
		events, err := log.Events(ctx, o)
		if err != nil {
			return nil, err
		}
		for k := range events {
			if kind := events[k].Kind; unmodified || kind != event.Unmodified {
				byKind[kind] = append(byKind[kind], Row{&events[k], o, lowest(log.Before(), events[k].Before, o), lowest(log.After(), events[k].After, o)})
			}
		}
	}
	l.Rows = slices.Concat(byKind[event.Split], byKind[event.Merged], byKind[event.Created], byKind[event.Deleted], byKind[event.Modified], byKind[event.Unmodified])
	return l, nil
}

// lowest returns the lowest dart of the orbit of each dart.
func lowest(m *gmap.Past, darts []gmap.Dart, o gmap.OrbitType) (names []gmap.Dart) {
	var orbit []gmap.Dart
	for _, d := range darts {
		orbit = m.AppendOrbit(orbit[:0], d, o)
		names = append(names, slices.Min(orbit))
	}
	return names
}

// Tally counts kinds that come in runs, as "1 split, 4 created".
func Tally(count int, kind func(k int) event.Kind) string {
	var parts []string
	for first, k := 0, 1; k <= count; k++ {
		if k == count || kind(k) != kind(first) {
			parts, first = append(parts, phrase.Grouped(k-first)+" "+kind(first).String()), k
		}
	}
	return strings.Join(parts, ", ")
}

// Summary counts the events of each kind.
func (l *List) Summary() string {
	if len(l.Rows) == 0 {
		return "No such orbit was changed."
	}
	return Tally(len(l.Rows), func(k int) event.Kind { return l.Rows[k].Kind })
}

func (l *List) name(o gmap.OrbitType) string {
	if name := event.OrbitName(o, l.dimension); name != "" {
		return name
	}
	return shortType(o)
}

// Text names the orbits of a row by the lowest dart of each, as "face 9 → 9, 11, 13".
func (l *List) Text(row Row) string {
	before, after := labels(l.before, row.namesBefore), labels(l.after, row.namesAfter)
	switch row.Kind {
	case event.Split, event.Merged:
		return fmt.Sprintf("%s %s → %s", l.name(row.Type), before, after)
	case event.Modified:
		if before != after { // it has lost or gained its lowest dart
			return fmt.Sprintf("%s %s → %s", l.name(row.Type), before, after)
		}
	case event.Created:
		return l.name(row.Type) + " " + after
	}
	return l.name(row.Type) + " " + before
}

func labels(m *gmap.Map, darts []gmap.Dart) string {
	const most = 6
	var texts []string
	for _, d := range darts[:min(most, len(darts))] {
		texts = append(texts, m.Label(d))
	}
	if len(darts) > most {
		texts = append(texts, "…")
	}
	return strings.Join(texts, ", ")
}

// The JSON form is promised.
type stepReport struct {
	Step   int           `json:"step"`
	Title  string        `json:"title"`
	Events []eventReport `json:"events"`
}

type eventReport struct {
	Orbit  []int         `json:"orbit"`
	Kind   string        `json:"kind"`
	Before []labelReport `json:"before"`
	After  []labelReport `json:"after"`
	Origin []labelReport `json:"origin"`
}

// A labelReport is written as scripts write a dart: as a number, if it is one.
type labelReport string

func (l labelReport) MarshalJSON() ([]byte, error) {
	if n, err := strconv.Atoi(string(l)); err == nil && strconv.Itoa(n) == string(l) {
		return []byte(l), nil
	}
	return json.Marshal(string(l))
}

// WriteJSON writes all rows.
func (l *List) WriteJSON(to io.Writer) error {
	named := func(m *gmap.Map, darts []gmap.Dart) []labelReport {
		all := make([]labelReport, len(darts))
		for k, d := range darts {
			all[k] = labelReport(m.Label(d))
		}
		return all
	}
	report := stepReport{l.step + 1, l.title, make([]eventReport, len(l.Rows))}
	for k, row := range l.Rows {
		report.Events[k] = eventReport{
			slices.AppendSeq([]int{}, row.Type.Indices()), row.Kind.String(),
			named(l.before, row.Before), named(l.after, row.After), named(l.before, row.From),
		}
	}
	return json.NewEncoder(to).Encode(report)
}
