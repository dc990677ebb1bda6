package editor

import (
	"cmp"
	"math"
	"slices"

	"brin/internal/tool"
)

// Offered returns the tools that fit the selection: the usual ones, which have a
// key, and the others by group.
func (e *Editor) Offered() (usual, others []*tool.Tool) {
	for _, tool := range slices.SortedStableFunc(slices.Values(e.Rules.Tools().All()), func(a, b *tool.Tool) int { return cmp.Compare(offerRank(a.Group), offerRank(b.Group)) }) {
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
	call, count := declared.NewCall(), len(e.Selection().Darts)
	cells := call.Cells()
	switch {
	case declared.Group == tool.GroupLens: // its panel offers it
		return false
	case declared.Needs != tool.NeedsNothing && !e.Status().Valid, declared.Needs == tool.NeedsPoints && e.lacksPoints && len(cells) > 0:
		return false
	case len(cells) == 0 || count == 0:
		return len(cells) == count
	case !call.Takes(e.Selection().Kind):
		return false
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
