package lenses

import (
	"fmt"
	"slices"
	"strings"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/lens/sgc"
)

// A Field is one line of a record.
type Field struct{ Name, Value string }

// A Move is a step from the current record.
type Move struct {
	lens.Step
	// Spelled is the step's word in the map's own involutions, or "∅".
	Spelled string
	To      lens.Tuple
}

// A Reading is one record in the terms of its structure.
type Reading struct {
	Fields []Field
	Moves  []Move
}

// Read describes the record at t. Where a record can be a cell of any
// dimension, mode chooses it.
func (s *Survey) Read(t lens.Tuple, mode tool.Kind) Reading {
	reading := Reading{Fields: s.Lens.record(recorder{s.m, mode}, t)}
	for _, step := range s.View.Steps(t) {
		move := Move{step, t.Spell(step.Word).String(), t.Follow(step.Word)}
		if step.Word == "" {
			move.Spelled = "∅"
		}
		reading.Moves = append(reading.Moves, move)
	}
	return reading
}

// A recorder names cells by a letter and their lowest dart, as in "v3".
type recorder struct {
	m    *gmap.Map
	mode tool.Kind
}

func (r recorder) name(dimension int, lowest gmap.Dart) string {
	prefix := fmt.Sprintf("c%d.", dimension)
	if dimension < 4 {
		prefix = "vefs"[dimension : dimension+1]
	}
	return prefix + r.m.Label(lowest)
}

// cell names the k-th cell of a tuple. A star marks the dual of a cell.
func (r recorder) cell(t lens.Tuple, k int) string {
	cell, name := t.Cell(k), "outside"
	if !cell.Outside {
		name = r.name(cell.Dimension, cell.Dart)
	}
	if t.Dual {
		name += "*"
	}
	return name
}

// dart names a record by its dart. A prime marks its twin outside a border.
func (r recorder) dart(t lens.Tuple) string {
	if t.Outside {
		return r.m.Label(t.Dart) + "′"
	}
	return r.m.Label(t.Dart)
}

func (r recorder) span(t lens.Tuple) string { return r.cell(t, 0) + " → " + r.cell(t.Switch(0), 0) }

// listed names the first few items.
func listed[T any](items []T, name func(T) string) string {
	const most = 10
	if len(items) == 0 {
		return "none"
	}
	var names []string
	for _, item := range items[:min(most, len(items))] {
		names = append(names, name(item))
	}
	if len(items) > most {
		names = append(names, fmt.Sprintf("… (%d)", len(items)))
	}
	return strings.Join(names, "  ")
}

func (r recorder) edgeOf(h lens.HalfEdge) string { return r.cell(h.Tuple, 1) }

func (r recorder) loneVertex(t lens.Tuple) []Field {
	return []Field{{"Vertex", r.cell(t, 0) + ", a loop with no edge"}, {"Face", r.name(2, r.m.Lowest(t.Dart, gmap.Loop))}}
}

// loop says which loop of its face a half-edge is in.
func (r recorder) loop(h lens.HalfEdge) string {
	loops := h.Node().Arcs
	k := max(0, slices.IndexFunc(loops, func(loop []lens.HalfEdge) bool {
		return slices.ContainsFunc(loop, func(other lens.HalfEdge) bool { return other.Dart == r.m.Forward(h.Dart) })
	}))
	text := "outer"
	if k > 0 {
		text = fmt.Sprintf("inner %d of %d", k, len(loops)-1)
	} else if len(loops) > 1 {
		text += fmt.Sprintf(" (and %d inner)", len(loops)-1)
	}
	return text + ": " + listed(loops[k], r.edgeOf)
}

func (r recorder) shell(d gmap.Dart) string { return r.name(3, r.m.Lowest(d, gmap.Surface)) }

func wingedRecord(r recorder, t lens.Tuple) []Field {
	h := lens.HalfEdge{Tuple: t}
	if !h.HasEdge() {
		return r.loneVertex(t)
	}
	w := h.Wings()
	return []Field{
		{"Edge", r.cell(t, 1)},
		{"pvt, nvt", r.span(t)},
		{"nface", fmt.Sprintf("%s, ncw %s, nccw %s", r.cell(t, 2), r.edgeOf(w.NCW), r.edgeOf(w.NCCW))},
		{"pface", fmt.Sprintf("%s, pcw %s, pccw %s", r.cell(h.Twin().Tuple, 2), r.edgeOf(w.PCW), r.edgeOf(w.PCCW))},
		{"Loop", r.loop(h)},
		{"Shell", r.shell(t.Dart)},
	}
}

func halfEdgeRecord(r recorder, t lens.Tuple) []Field {
	h := lens.HalfEdge{Tuple: t}
	if !h.HasEdge() {
		return r.loneVertex(t)
	}
	return []Field{
		{"Half-edge", fmt.Sprintf("%s, of %s", r.dart(t), r.cell(t, 1))},
		{"From, to", r.span(t)},
		{"Links", fmt.Sprintf("next %s, prev %s, twin %s", r.dart(h.Next().Tuple), r.dart(h.Previous().Tuple), r.dart(h.Twin().Tuple))},
		{"Loop", r.loop(h)},
		{"Face", r.cell(t, 2) + ", in the solid " + r.shell(t.Dart)},
	}
}

func hypergraphRecord(r recorder, t lens.Tuple) []Field {
	h := lens.HalfEdge{Tuple: t}
	fields := []Field{{"Node", r.cell(t, 2)}}
	for k, loop := range h.Node().Arcs {
		name := "Arcs to"
		if k > 0 {
			name = fmt.Sprint("Ring ", k, " to")
		}
		fields = append(fields, Field{name, listed(loop, func(arc lens.HalfEdge) string { return r.cell(arc.Twin().Tuple, 2) })})
	}
	if h.HasEdge() {
		fields = append(fields, Field{"Arc", fmt.Sprintf("%s: %s, %s", r.cell(t, 1), r.cell(t, 2), r.cell(h.Twin().Tuple, 2))})
	}
	return append(fields, Field{"Hyperarc", r.cell(t, 0) + ": " + listed(h.Hyperarc(), func(h lens.HalfEdge) string { return r.cell(h.Tuple, 2) })})
}

func radialRecord(r recorder, t lens.Tuple) []Field {
	if !(lens.HalfEdge{Tuple: t}).HasEdge() {
		return r.loneVertex(t)
	}
	cycle := lens.EdgeUse{Tuple: t}.RadialCycle()
	return []Field{
		{"Edgeuse", fmt.Sprintf("%s, of %s", r.dart(t), r.cell(t, 1))},
		{"Vertexuse", r.span(t)},
		{"Faceuse", fmt.Sprintf("of %s, facing %s", r.cell(t, 2), r.cell(t, 3))},
		{"Its mate", fmt.Sprintf("of %s, facing %s", r.cell(t, 2), r.cell(t.Switch(3), 3))},
		{"Radial cycle", listed(cycle, func(u lens.EdgeUse) string { return r.dart(u.Tuple) })},
		{"Faces", listed(lens.Cusp{Tuple: t}.EdgeCycle(), func(c lens.Cusp) string { return r.cell(c.Tuple, 2) })},
	}
}

func cuspRecord(r recorder, t lens.Tuple) []Field {
	if !(lens.HalfEdge{Tuple: t}).HasEdge() {
		return r.loneVertex(t)
	}
	c, name := lens.Cusp{Tuple: t}, func(c lens.Cusp) string { return r.dart(c.Tuple) }
	return []Field{
		{"Cusp", fmt.Sprintf("%s, at %s along %s", name(c), r.cell(t, 0), r.cell(t, 1))},
		{"Wall", fmt.Sprintf("of %s, facing %s", r.cell(t, 2), r.cell(t, 3))},
		{"Loop cycle", listed(c.LoopCycle(), name)},
		{"Disk cycle", listed(c.DiskCycle(), name)},
		{"Edge cycle", listed(c.EdgeCycle(), name)},
		{"Disks here", listed(c.Disks(), func(c lens.Cusp) string { return r.cell(c.Tuple, 3) })},
	}
}

// complexCell returns the cell that the selection mode stands for, or the
// highest below it that the complex has.
func (r recorder) complexCell(d gmap.Dart) lens.ComplexCell {
	i := int(min(r.mode, tool.Volume))
	if r.mode == tool.Dart {
		i = 1
	}
	for ; ; i-- {
		if cell, ok := lens.ComplexCellOf(r.m, i, d); ok {
			return cell
		}
	}
}

func complexRecord(r recorder, t lens.Tuple) []Field {
	cell := r.complexCell(t.Dart)
	name := func(c lens.ComplexCell) string {
		text := r.name(c.Dimension, c.Dart)
		if c.Dimension == cell.Dimension+1 {
			text += "\u00a0" + cell.Neighbourhood(c).String()
		}
		if !lens.IsActive(r.m, c.Dimension, c.Dart) {
			return "(" + text + ")"
		}
		return text
	}
	state := "active"
	if !lens.IsActive(r.m, cell.Dimension, cell.Dart) {
		state = "inactive"
	}
	fields := []Field{
		{"Cell", fmt.Sprintf("%s, an %s %s", r.name(cell.Dimension, cell.Dart), state, gmap.CellName(cell.Dimension))},
		{"Boundary", listed(cell.Boundary(), name)},
		{"Star", listed(cell.Star(), name)},
	}
	if owners := sgc.CellOwners(r.m, cell.Dimension, cell.Dart); owners != nil {
		fields = append(fields, Field{"Lies in", strings.Join(owners, ", ")})
	}
	return fields
}

func quadEdgeRecord(r recorder, t lens.Tuple) []Field {
	// The record's own edge is the lowest dart, seen from the front.
	base := lens.QuadEdgeOf(r.m, r.m.Forward(t.Cell(1).Dart))
	var triple string
	for turns := range 4 {
		if base.Tuple == t {
			triple = fmt.Sprintf("(%s, %d, 0)", r.name(1, t.Cell(1).Dart), turns)
		} else if base.Flip().Tuple == t {
			triple = fmt.Sprintf("(%s, %d, 1)", r.name(1, t.Cell(1).Dart), turns)
		}
		base = base.Rot()
	}
	return []Field{
		{"(e, r, f)", triple + map[bool]string{true: ", in the dual"}[t.Dual]},
		{"Org, Dest", r.span(t)},
		{"Left, Right", r.cell(t, 2) + ", " + r.cell(t.Switch(2), 2)},
		{"Seen from", map[bool]string{true: "the front", false: "the back (flipped)"}[r.m.IsForward(t.Dart) != t.Outside != t.Dual]},
	}
}

func facetEdgeRecord(r recorder, t lens.Tuple) []Field {
	ring := func(w lens.Word, k int) string {
		return listed(t.Cycle(w), func(t lens.Tuple) string { return r.cell(t, k) })
	}
	return []Field{
		{"Pair", fmt.Sprintf("(%s, %s), %s", r.cell(t, 2), r.cell(t, 1), r.span(t))},
		{"Pneg, Ppos", r.cell(t.Switch(3), 3) + ", " + r.cell(t, 3)},
		{"Edge ring", ring("01", 1)},
		{"Facet ring", ring("23", 2)},
	}
}

func cellTupleRecord(r recorder, t lens.Tuple) []Field {
	var cells, others []string
	for k := range t.Dimension() + 1 {
		cells, others = append(cells, r.cell(t, k)), append(others, r.cell(t.Switch(k), k))
	}
	return []Field{{"Tuple", "(" + strings.Join(cells, ", ") + ")"}, {"Dart", r.dart(t)}, {"Switches", "to " + strings.Join(others, ", ")}}
}

func betaRecord(r recorder, t lens.Tuple) []Field {
	fields := []Field{{"Dart", r.dart(t) + ", " + r.span(t)}}
	for i := range t.Dimension() + 1 {
		image := "∅"
		if d := lens.Beta(r.m, i, t.Dart); d != gmap.NoDart {
			image = r.m.Label(d)
		}
		fields = append(fields, Field{fmt.Sprintf("β%d", i), image})
	}
	return fields
}

func simplexRecord(r recorder, t lens.Tuple) []Field {
	s, n := lens.Simplex{Tuple: t}, t.Dimension()
	fields := []Field{{"Simplex", fmt.Sprintf("%s, of dimension %d", r.cell(t, n), n)}}
	for number := range n + 1 {
		opposite := "∅"
		if other, ok := s.Neighbour(number); ok {
			opposite = r.cell(other.Tuple, n)
		}
		fields = append(fields, Field{fmt.Sprint("Vertex ", number), r.name(0, r.m.Lowest(s.Vertex(number), gmap.Vertex)) + ", opposite " + opposite})
	}
	return fields
}
