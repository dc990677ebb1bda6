package extrude

import (
	"cmp"
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/winding"
)

// A choice is an arrangement of the soup, and which of its regions are solid.
type choice struct {
	*arrange.Arrangement
	windings []winding.Counts
	solid    []bool
}

// maxSlabRounds bounds how often the faces are arranged. The side of a slab can lie in
// another notch, but hardly ever does.
const maxSlabRounds = 3

// choose returns the arrangement, and the shell that each region goes to, or Dropped.
func (r *resolution) choose() (*arrange.Arrangement, []int, error) {
	for round := 1; ; round++ {
		c, err := r.arrange()
		if err != nil {
			return nil, nil, err
		}
		var notched []*cell
		if r.cells != nil {
			s := r.survey(c.Arrangement)
			r.dispelPhantoms(c, s)
			notched = r.findNotches(c, s)
		}
		if len(notched) == 0 || round == maxSlabRounds {
			groups, err := r.groupsOf(c)
			return c.Arrangement, groups, err
		}
		if err := r.addSlabs(notched); err != nil {
			return nil, nil, err
		}
	}
}

// arrange makes the choice of the winding numbers. With a wall, solid means in the wall.
func (r *resolution) arrange() (*choice, error) {
	a, err := arrange.Of(r.tx.Context(), &r.Mesh)
	if err != nil {
		return nil, err
	}
	c := &choice{a, r.wind(a), make([]bool, len(a.Volumes))}
	for region, around := range c.windings {
		count, wall, slabs := tally(around)
		if r.wall != nil {
			count = wall
		}
		if c.solid[region] = count > 0 || count == 0 && r.inSolid; slabs != 0 {
			c.solid[region] = !r.cuts
		}
	}
	return c, nil
}

func (r *resolution) survey(a *arrange.Arrangement) *survey {
	cellOf := make([]*cell, len(r.Darts))
	for face, d := range r.Darts {
		cellOf[face] = r.cells[d]
	}
	return newSurvey(r.layer, a, cellOf)
}

func (r *resolution) dispelPhantoms(c *choice, s *survey) {
	walls := wallsOf(c.Arrangement)
	for region := arrange.Outside + 1; int(region) < len(c.solid); region++ {
		swept := c.solid[region] != r.cuts
		if _, _, slabs := tally(c.windings[region]); slabs != 0 {
			continue
		}
		if swept && s.isPhantomSpike(region, walls[region]) || !swept && s.isPhantomVoid(region, walls[region]) {
			c.solid[region] = !c.solid[region]
		}
	}
}

// findNotches returns the cells that need a slab: the surface of the result comes too near
// to their bases, in a piece of a spoiled face or of a wall.
func (r *resolution) findNotches(c *choice, s *survey) (notched []*cell) {
	var sources []arrange.Source
	for k, piece := range c.Pieces {
		if c.solid[piece.Front] == c.solid[piece.Back] {
			continue
		}
		sources = c.Sources(sources[:0], k)
		if !slices.ContainsFunc(sources, func(source arrange.Source) bool { return r.mayNotch(r.Darts[source.Face]) }) {
			continue
		}
		// One slab is enough for a place, and the largest is likely to fill all of the notch.
		cells := slices.DeleteFunc(s.notched(geom.Mean(s.triangle(k))), func(c *cell) bool {
			return c.slack > 0 || r.isSheet && r.layer.overhangs(c)
		})
		if len(cells) > 0 && !slices.ContainsFunc(cells, func(c *cell) bool { return c.hasSlab }) {
			largest := slices.MaxFunc(cells, func(a, b *cell) int { return cmp.Compare(a.area, b.area) })
			largest.hasSlab, notched = true, append(notched, largest)
		}
	}
	return notched
}

func (r *resolution) mayNotch(face gmap.Dart) bool {
	_, isSplit := r.split[face]
	return isSplit || r.wall != nil && face >= r.firstNew && r.cells[face] == nil
}

func (r *resolution) addSlabs(cells []*cell) error {
	for _, c := range cells {
		for k, polygon := range r.layer.slab(c) {
			d, err := r.addPolygon(r.tx, polygon, slabBody)
			if err != nil {
				return err
			}
			r.tx.SetMaterial(2, d, r.tx.Material(2, c.corners[0]))
			if r.split[d] = nil; k == 0 {
				r.split[d] = c
			}
		}
	}
	r.tx.Settle()
	return nil
}

// groupsOf returns the shell that each region goes to, or Dropped.
func (r *resolution) groupsOf(c *choice) ([]int, error) {
	groups, hollowed := make([]int, len(c.solid)), false
	for region, around := range c.windings {
		count, _, _ := tally(around)
		hollowed = hollowed || count > 0 && !c.solid[region]
		if groups[region] = arrange.Dropped; c.solid[region] && (r.wall == nil || count > 0) {
			groups[region] = r.owner(around)
		}
	}
	switch {
	case r.wall != nil && !hollowed:
		return nil, errNoCavity
	case !slices.ContainsFunc(groups, func(group int) bool { return group != groups[arrange.Outside] }):
		return nil, errNothingLeft
	}
	return groups, nil
}

// owner returns the shell that gets a region. What runs into a volume gives way to it,
// unless it has been pushed through another one. Of nested shells it is the innermost.
func (r *resolution) owner(around winding.Counts) int {
	around = slices.DeleteFunc(slices.Clone(around), func(c winding.Count) bool { return c.Surface < 0 || r.shells[c.Surface].size < 0 })
	pushed := slices.ContainsFunc(around, func(c winding.Count) bool { return c.Number < 0 })
	precedes := func(s, other shell) bool {
		if s.moves != other.moves {
			return s.moves == pushed
		}
		return s.size < other.size
	}
	best := -1
	for _, c := range around {
		if c.Number > 0 && (best < 0 || precedes(r.shells[c.Surface], r.shells[best])) {
			best = int(c.Surface)
		}
	}
	if best < 0 {
		best = max(0, slices.IndexFunc(r.shells, func(s shell) bool { return s.size > 0 }))
	}
	return best
}
