// Package objects is the Objects panel: the list of a model's objects, where they are
// named, selected, hidden and coloured.
package objects

import (
	"fmt"
	"slices"

	"brin/internal/tool"
	"brin/internal/tool/direct"
	"brin/kernel/gmap"
	"brin/kernel/object"
	"brin/ui/internal/editor"
)

// A Row is one object of the list.
type Row struct {
	object.Object
	// Title is the object's name, or else what it is and a number, such as "Solid 2".
	Title string
	// Detail tells of several parts and of cavities.
	Detail string
	// Color is that of its first volume or face, and zero if that has none.
	Color gmap.Color
}

// A List has the objects of one version of a map.
type List struct {
	Rows []Row
	// rowOf has the index of each dart's row.
	rowOf []int32
}

// ListOf takes time in proportion to the map.
func ListOf(m *gmap.Map) List {
	list := List{rowOf: make([]int32, m.End())}
	var seen gmap.Set
	var darts []gmap.Dart
	counts := make(map[string]int)
	for k, o := range object.All(m) {
		darts = darts[:0]
		for _, d := range o.Components() {
			darts = m.Visit(darts, d, gmap.Component, &seen)
		}
		for _, d := range darts {
			list.rowOf[d] = int32(k)
		}
		format := titleFormat(m, darts)
		counts[format]++
		row := Row{Object: o, Title: o.Name, Detail: detail(o), Color: m.Material(3, o.Parts[0]).Color}
		if row.Title == "" {
			row.Title = fmt.Sprintf(format, counts[format])
		}
		if row.Color == (gmap.Color{}) {
			row.Color = m.Material(2, o.Parts[0]).Color
		}
		list.Rows = append(list.Rows, row)
	}
	return list
}

// titleFormat calls an object after the lowest involution for which a dart of it is free.
func titleFormat(m *gmap.Map, darts []gmap.Dart) string {
	for i, format := range [...]string{"Point %d", "Line %d", "Surface %d"} {
		if slices.ContainsFunc(darts, func(d gmap.Dart) bool { return m.IsFree(i, d) }) {
			return format
		}
	}
	return "Solid %d"
}

func detail(o object.Object) string {
	switch {
	case len(o.Parts) > 1 && len(o.Cavities) > 0:
		return fmt.Sprintf("%d parts, hollow", len(o.Parts))
	case len(o.Parts) > 1:
		return fmt.Sprintf("%d parts", len(o.Parts))
	case len(o.Cavities) > 0:
		return "hollow"
	}
	return ""
}

// RowsOf returns, in rising order, the rows that some darts lie in.
func (l *List) RowsOf(darts []gmap.Dart) []int {
	var rows []int
	for _, d := range darts {
		if int(d) < len(l.rowOf) && len(l.Rows) > 0 && (len(rows) == 0 || rows[len(rows)-1] != int(l.rowOf[d])) {
			rows = append(rows, int(l.rowOf[d]))
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// Choose selects an object. With add, it joins the selected objects or leaves them.
// The order of choosing is kept, since a difference depends on it.
func (l *List) Choose(e *editor.Editor, row int, add bool) {
	own := l.Rows[row].Components()
	var darts []gmap.Dart
	if add {
		darts = slices.Clone(e.Selection().Darts)
	}
	others := slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return slices.Equal(l.RowsOf([]gmap.Dart{d}), []int{row}) })
	if len(others) == len(darts) {
		e.SetHidden(own, false) // what is hidden cannot be selected
		others = append(others, own...)
	}
	e.Select(tool.Selection{Kind: tool.Component, Darts: others})
}

// Rename names an object, as a step of the history.
func (l *List) Rename(e *editor.Editor, row int, name string) {
	if name == l.Rows[row].Name {
		return
	}
	call, values := direct.NameObject.NewCall()
	values.Objects.V, values.Name.V = l.Rows[row].Parts[:1], name
	e.Conclude()
	e.PreviewCall(call)
	e.Conclude()
}
