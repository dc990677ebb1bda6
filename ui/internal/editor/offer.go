package editor

import (
	"cmp"
	"math"
	"slices"

	"brin/internal/tool"
)

// likelyTools names the tools that are most often wanted for each kind of selection,
// the likeliest first. Only those that fit are offered, so the booleans lead as soon
// as two solids are selected.
var likelyTools = map[tool.Kind][]string{
	tool.Dart:      {"sew", "unsew", "set_alpha", "delete_darts"},
	tool.Vertex:    {"split_face", "connect_vertices", "chamfer_vertices", "extrude_vertices", "remove", "delete"},
	tool.Edge:      {"chamfer_edges", "split_edge", "extrude_edges", "close_border", "crease_edges", "remove", "delete"},
	tool.Face:      {"extrude", "draw_circle", "draw_rectangle", "draw_polygon", "repeat_in_rows", "repeat_in_circle", "inset", "loft", "bridge", "glue", "revolve", "set_color", "delete"},
	tool.Volume:    likelyForSolids,
	tool.Component: likelyForSolids,
}

var likelyForSolids = []string{
	"union", "difference", "intersection", "duplicate", "linear_pattern", "circular_pattern", "mirror", "split_volume", "subdivide", "translate", "set_color", "delete",
}

// Offered returns the tools that fit the selection: the likely ones, and the others by group.
func (e *Editor) Offered() (likely, others []*tool.Tool) {
	others = slices.DeleteFunc(e.Rules.Tools().All(), func(declared *tool.Tool) bool { return !e.fits(declared) })
	slices.SortStableFunc(others, func(a, b *tool.Tool) int { return cmp.Compare(offerRank(a.Group), offerRank(b.Group)) })
	for _, name := range likelyTools[e.Selection().Kind] {
		if k := slices.IndexFunc(others, func(declared *tool.Tool) bool { return declared.Name == name }); k >= 0 {
			likely = append(likely, others[k])
			others = slices.Delete(others, k, k+1)
		}
	}
	return likely, others
}

// fits reports whether a tool is worth offering for the selection: with nothing
// selected, those that need nothing; otherwise those that can take it.
func (e *Editor) fits(declared *tool.Tool) bool {
	call, count := declared.NewCall(), e.PickedCount()
	cells := call.Cells()
	switch {
	case declared.Group == tool.GroupLens: // its panel offers it
		return false
	case declared.Needs != tool.NeedsNothing && !e.Status().Valid, declared.Needs == tool.NeedsPoints && e.lacksPoints && len(cells) > 0:
		return false
	case call.IsShape() && count == 1: // which is then stood on that face
		return e.Selection().Kind == tool.Face && !e.lacksPoints
	case len(cells) == 0 || count == 0:
		return len(cells) == count
	case !call.Takes(e.Selection().Kind):
		return false
	case declared.Name == sewTool && count == 1: // it then waits for the other dart
		return e.Selection().Kind == tool.Dart
	case cells[0].Kind == tool.Component || cells[0].Kind == tool.Volume:
		// Many selected cells may lie in few of these.
		return count >= len(cells)
	}
	return count == len(cells) || count > len(cells) && !cells[len(cells)-1].Single
}

// offerRank puts shaping first, and moving last since that has its gizmos.
func offerRank(group tool.Group) int {
	switch group {
	case tool.GroupSew:
		return int(tool.GroupSplit) + 1
	case tool.GroupMove:
		return math.MaxInt
	}
	return int(group)
}
