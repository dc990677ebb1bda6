package editor

import (
	"cmp"
	"slices"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/selection"
)

// Selection returns what is selected. Its kind is the selection mode.
func (e *Editor) Selection() tool.Selection { return e.selection }

// Current returns the dart that the keys walk and the inspector describes.
func (e *Editor) Current() gmap.Dart { return e.current }

// Hovered returns the dart under the pointer.
func (e *Editor) Hovered() gmap.Dart { return e.hovered }

// Hover highlights the cell of a dart as the pointer would.
func (e *Editor) Hover(d gmap.Dart) { e.hovered = d }

func part(kind tool.Kind) scene.Part {
	switch kind {
	case tool.Vertex:
		return scene.VertexPart
	case tool.Edge:
		return scene.EdgePart
	case tool.Dart:
		return scene.DartPart
	}
	return scene.FacePart
}

// setSelection keeps one shown dart for each cell.
func (e *Editor) setSelection(s tool.Selection) {
	shown := slices.DeleteFunc(slices.Clone(s.Darts), func(d gmap.Dart) bool { return !e.scene.Shows(d) })
	if len(shown) > 1 {
		shown = e.document.Map().Distinct(shown, s.Kind.Orbit())
	}
	e.selection = tool.Selection{Kind: s.Kind, Darts: shown}
	e.Style.Vertices = s.Kind == tool.Vertex
	if s.Kind == tool.Dart {
		e.Style.Darts = true
	}
}

// Select replaces the selection, and makes its last dart the current one.
func (e *Editor) Select(s tool.Selection) {
	if e.session != nil && e.session.Ready {
		e.Conclude()
	}
	e.Do(func() {
		e.setSelection(s)
		if e.current = gmap.NoDart; len(s.Darts) > 0 {
			e.current = s.Darts[len(s.Darts)-1]
		}
		if e.session != nil {
			e.fit()
		}
	})
}

// SelectDarts replaces the selection by the cells of some darts, in the present mode.
func (e *Editor) SelectDarts(darts ...gmap.Dart) {
	e.Select(tool.Selection{Kind: e.selection.Kind, Darts: darts})
}

// Toggle adds the cell of d to the selection, or takes it out.
func (e *Editor) Toggle(d gmap.Dart) {
	var cell gmap.Set
	e.document.Map().Visit(nil, d, e.selection.Kind.Orbit(), &cell)
	darts := slices.DeleteFunc(slices.Clone(e.selection.Darts), cell.Has)
	if len(darts) == len(e.selection.Darts) {
		darts = append(darts, d)
	}
	e.SelectDarts(darts...)
}

// SetMode changes what a click selects. What is selected is converted, as in
// Wings 3D: to the edges of the faces, or to the faces around the vertices.
func (e *Editor) SetMode(kind tool.Kind) {
	e.Conclude()
	e.Do(func() {
		m, darts, current := e.document.Map(), e.selection.Darts, e.current
		if kind != tool.Dart && kind != e.selection.Kind {
			darts = m.Expand(darts, e.selection.Kind.Orbit())
		}
		e.Select(tool.Selection{Kind: kind, Darts: darts})
		e.current = current
	})
}

// Walk moves the current dart along αi, and the selection with it.
func (e *Editor) Walk(i int) {
	e.Conclude()
	e.Do(func() {
		m := e.document.Map()
		if !m.Has(e.current) {
			for d := range m.Darts() {
				e.SelectDarts(d)
				break
			}
		} else {
			e.SelectDarts(m.Alpha(i, e.current))
		}
		e.Style.Darts = true
	})
}

// SelectAll selects every cell that is shown, or nothing if something is selected.
func (e *Editor) SelectAll() {
	if len(e.selection.Darts) > 0 {
		e.SelectDarts()
	} else {
		e.SelectDarts(slices.Collect(e.document.Map().Darts())...)
	}
}

// Invert selects the cells that are not selected.
func (e *Editor) Invert() {
	m := e.document.Map()
	var selected gmap.Set
	for _, d := range e.selection.Darts {
		m.Visit(nil, d, e.selection.Kind.Orbit(), &selected)
	}
	e.SelectDarts(slices.DeleteFunc(slices.Collect(m.Darts()), selected.Has)...)
}

// CanExtend reports whether the selection is of cells of a valid map, which is
// what growing it and finding its loops need.
func (e *Editor) CanExtend() bool {
	return e.Status().Valid && e.selection.Kind <= tool.Volume && len(e.selection.Darts) > 0
}

// Grow adds the neighbours of the selected cells.
func (e *Editor) Grow() {
	e.SelectDarts(selection.Grow(e.document.Map(), int(e.selection.Kind), e.selection.Darts)...)
}

// Shrink takes out the cells at the rim of the selection.
func (e *Editor) Shrink() {
	e.SelectDarts(selection.Shrink(e.document.Map(), int(e.selection.Kind), e.selection.Darts)...)
}

// SelectLoops extends each selected edge or face to its loop.
func (e *Editor) SelectLoops() {
	if e.selection.Kind == tool.Face {
		e.extend(selection.FaceLoop)
	} else {
		e.extend(selection.EdgeLoop)
	}
}

// SelectRings extends each selected edge to the edges opposite it.
func (e *Editor) SelectRings() { e.extend(selection.EdgeRing) }

func (e *Editor) extend(along func(*gmap.Map, gmap.Dart) []gmap.Dart) {
	var darts []gmap.Dart
	for _, d := range e.selection.Darts {
		darts = append(darts, along(e.document.Map(), d)...)
	}
	e.SelectDarts(darts...)
}

// SelectBorder selects the rim of the selected faces or volumes, the free borders
// through the selected edges, or else all free borders.
func (e *Editor) SelectBorder() {
	m, kind := e.document.Map(), e.selection.Kind
	switch {
	case e.CanExtend() && kind >= tool.Face:
		e.Select(tool.Selection{Kind: kind - 1, Darts: selection.Border(m, int(kind), e.selection.Darts)})
	case e.CanExtend() && kind == tool.Edge:
		e.extend(selection.FreeBorder)
	case m.Valid():
		e.Select(tool.Selection{Kind: tool.Edge, Darts: selection.FreeBorders(m)})
	}
	if !e.Busy() && len(e.selection.Darts) == 0 {
		e.Tell(Notice{Text: "There is no border here."})
	}
}

// Offered returns the tools that fit the selection: the usual ones, which have a
// key, and the others by group.
func (e *Editor) Offered() (usual, others []*tool.Tool) {
	// Shaping comes first, and moving last since it has its gizmos.
	rank := func(declared *tool.Tool) tool.Group {
		return cmp.Or(map[tool.Group]tool.Group{tool.GroupSew: tool.GroupSplit + 1, tool.GroupMove: 100}[declared.Group], declared.Group)
	}
	for _, tool := range slices.SortedStableFunc(slices.Values(e.Rules.Tools().All()), func(a, b *tool.Tool) int { return cmp.Compare(rank(a), rank(b)) }) {
		switch {
		case !e.fits(tool):
		case tool.Key != "":
			usual = append(usual, tool)
		default:
			others = append(others, tool)
		}
	}
	return usual, others
}

// fits reports whether a tool is worth offering for the selection: with nothing
// selected, those that need nothing; otherwise those that can take it.
func (e *Editor) fits(declared *tool.Tool) bool {
	call, count := declared.NewCall(), len(e.selection.Darts)
	cells := call.Cells()
	switch {
	case declared.Group == tool.GroupLens: // its panel offers it
		return false
	case declared.Needs != tool.NeedsNothing && !e.Status().Valid, declared.Needs == tool.NeedsPoints && e.pointless && len(cells) > 0:
		return false
	case len(cells) == 0 || count == 0:
		return len(cells) == count
	case !call.Takes(e.selection.Kind):
		return false
	case cells[0].Kind == tool.Component || cells[0].Kind == tool.Volume:
		// Many selected cells may lie in few of these.
		return count >= len(cells)
	}
	return count == len(cells) || count > len(cells) && !cells[len(cells)-1].Single
}
