package document

import (
	"context"
	"slices"
)

// A history of version 1 has a name for each edge of a rim, and tells the piece of a split
// face by whichever dart was nearest. Before such a history is changed, those steps have
// their cells described again, on the map that their names were made for.

// hasListsOrParts reports whether a choice of a step may have a better form.
func (s *Step) hasListsOrParts() bool {
	return slices.ContainsFunc(s.choices, func(c choice) bool {
		if !c.meant.areNames() {
			return false
		}
		names := c.meant[0].names.Each()
		return len(names) > 2 || len(names) > 0 && names[0].HasParts()
	})
}

// upgrade describes the cells of the next step again. A choice whose names no longer stand
// for one cell each stays as it is, since it says more than its cells do.
func (d *Document) upgrade(ctx context.Context, s *Step) error {
	c, choices := d.chooser(ctx), slices.Clone(s.choices)
	for k, cells := range s.cells() {
		old := choices[k].meant
		darts, err := c.resolve(old)
		if err != nil || !old.areNames() || len(darts) != len(old[0].names.Each()) {
			continue
		}
		if better, err := c.describe(namingKind(cells), darts, nil); err == nil {
			choices[k] = better
		}
	}
	if ctx.Err() == nil {
		s.choices, s.isOutdated = choices, false
	}
	return ctx.Err()
}
