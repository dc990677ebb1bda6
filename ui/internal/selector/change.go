package selector

import (
	"slices"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/selection"
)

// A Change makes one selection of another.
type Change func(m *gmap.Map, s tool.Selection) tool.Selection

func withDarts(s tool.Selection, darts []gmap.Dart) tool.Selection {
	return tool.Selection{Kind: s.Kind, Darts: darts}
}

// withoutBridges takes the bridges to holes out of a selection of edges, since they are not drawn.
func withoutBridges(m *gmap.Map, s tool.Selection) tool.Selection {
	if s.Kind != tool.Edge || !m.Valid() {
		return s
	}
	return withDarts(s, selection.WithoutBridges(m, s.Darts))
}

// outside returns those of the darts that lie in none of the given cells.
func outside(m *gmap.Map, darts []gmap.Dart, cells tool.Selection) []gmap.Dart {
	var inside gmap.Set
	for _, d := range cells.Darts {
		m.Visit(nil, d, cells.Kind.Orbit(), &inside)
	}
	return slices.DeleteFunc(slices.Clone(darts), inside.Has)
}

// Without takes the cells of some darts out, and volumes and objects with all their shells.
func Without(darts ...gmap.Dart) Change {
	return func(m *gmap.Map, s tool.Selection) tool.Selection {
		return withDarts(s, outside(m, s.Darts, withDarts(s, darts).Whole(m)))
	}
}

// Toggle adds the cell of d, or takes it out.
func Toggle(d gmap.Dart) Change {
	return func(m *gmap.Map, s tool.Selection) tool.Selection {
		rest := Without(d)(m, s)
		if len(rest.Darts) == len(s.Darts) {
			rest.Darts = append(rest.Darts, d)
		}
		return rest
	}
}

// AllOrNone selects every cell, or nothing if something is selected.
func AllOrNone(m *gmap.Map, s tool.Selection) tool.Selection {
	if len(s.Darts) > 0 {
		return withDarts(s, nil)
	}
	return withoutBridges(m, withDarts(s, slices.Collect(m.Darts())))
}

// Invert selects the cells that are not selected.
func Invert(m *gmap.Map, s tool.Selection) tool.Selection {
	return withoutBridges(m, withDarts(s, outside(m, slices.Collect(m.Darts()), s)))
}

// CanExtend reports whether some cells are selected, which growing them and finding
// their loops need. They need a valid map too.
func CanExtend(s tool.Selection) bool { return s.Kind <= tool.Volume && len(s.Darts) > 0 }

// BorderRule returns the rule for the rim of the selected faces or volumes, for the free
// borders through the selected edges, or else for all free borders.
func BorderRule(s tool.Selection) string {
	switch {
	case CanExtend(s) && s.Kind >= tool.Face:
		return "border"
	case CanExtend(s) && s.Kind == tool.Edge:
		return "free_border"
	}
	return "free_edges"
}

// LoopRule returns the rule that extends the selected edges or faces to their loops.
func LoopRule(s tool.Selection) string {
	if s.Kind == tool.Face {
		return "face_loop"
	}
	return "edge_loop"
}
