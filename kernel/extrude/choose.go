package extrude

import (
	"cmp"
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
	"brin/kernel/internal/winding"
)

// A choice is an arrangement of the soup, and which of its regions are solid.
type choice struct {
	*arrange.Arrangement
	windings []winding.Counts
	solid    []bool
}

const (
	// maxSlabRounds bounds how often the faces are arranged. The side of a slab can lie in
	// another notch, but hardly ever does.
	maxSlabRounds = 3
	// Slabs cut all that lies over their faces, so they multiply the pieces. These are the
	// pieces up to which they are added at all, and up to which they mend pierced mitres.
	maxPiecesForSlabs  = 50_000
	maxPiecesForMitres = 5_000
)

// choose returns the arrangement, and the shell that each region goes to, or Dropped.
func (r *resolution) choose() (*arrange.Arrangement, []int, error) {
	for round := 1; ; round++ {
		c, err := r.arrange()
		if err != nil {
			return nil, nil, err
		}
		notched := r.correct(c)
		isLast := len(notched) == 0 || round == maxSlabRounds || len(c.Pieces) > maxPiecesForSlabs
		if r.thinnest.isPierced() && !r.shrinks && (isLast || len(c.Pieces) > maxPiecesForMitres) {
			return nil, nil, errCollides
		}
		if isLast {
			groups, err := r.groupsOf(c)
			return c.Arrangement, groups, err
		}
		if err := r.addSlabs(notched); err != nil {
			return nil, nil, err
		}
	}
}

// correct changes a choice where spoiled faces have misled the winding numbers, and returns
// the cells that need a slab.
func (r *resolution) correct(c *choice) (notched []*cell) {
	if r.cells == nil {
		r.fillFolds(c)
		return nil
	}
	s := r.survey(c.Arrangement)
	r.dispelPhantoms(c, s)
	if !r.isWall {
		return r.findNotches(c, s)
	}
	r.fillNarrowVoids(c, s)
	r.dropIslands(c, s)
	return append(r.findNotches(c, s), r.findPierced(c, s)...)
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
		} else if r.isWall && !r.lacksBase() {
			count = max(count, r.fixedAround(around))
		}
		if c.solid[region] = count > 0 || count == 0 && r.inSolid; slabs != 0 {
			c.solid[region] = !r.cuts
		}
	}
	return c, nil
}

// fixedAround returns the winding number of the shells that stay, whose volumes a spoiled
// face of their coat must not cut into.
func (r *resolution) fixedAround(around winding.Counts) (count int32) {
	for _, c := range around {
		if c.Surface >= 0 && !r.shells[c.Surface].moves {
			count += c.Number
		}
	}
	return count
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

// fillFolds fills the voids beside the crossed walls of a sweep, where what is swept
// backwards has cancelled what is swept forwards. The bore of a hollow ring stays.
func (r *resolution) fillFolds(c *choice) {
	isCavity := func(count winding.Count) bool { return r.shells[count.Surface].size < 0 }
	var sources []arrange.Source
	for k, piece := range c.Pieces {
		sources = c.Sources(sources[:0], k)
		if _, isCrossed := r.split[r.Darts[sources[0].Face]]; !isCrossed {
			continue
		}
		for _, region := range [...]arrange.Region{piece.Front, piece.Back} {
			c.solid[region] = c.solid[region] || region != arrange.Outside && !slices.ContainsFunc(c.windings[region], isCavity)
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
	case r.isWall:
		r.shareOutCoat(c, groups)
	}
	return groups, nil
}

// shareOutCoat leaves one piece to each volume of a coat. Where two of them overlap with
// spoiled faces, their winding numbers make a mosaic, whose tiles go to what they lie beside.
func (r *resolution) shareOutCoat(c *choice, groups []int) {
	isCoat := func(region arrange.Region) bool {
		return groups[region] != arrange.Dropped && r.shells[groups[region]].moves
	}
	bodies, volumes := c.bodies(func(a, b arrange.Region) bool { return isCoat(a) && groups[a] == groups[b] })
	largest := make(map[int]arrange.Region)
	for region := range arrange.Region(len(groups)) {
		if known, has := largest[groups[region]]; isCoat(region) && (!has || volumes[region] > volumes[known]) {
			largest[groups[region]] = region
		}
	}
	var queue []arrange.Region
	isShared := make([]bool, len(groups))
	for region := range arrange.Region(len(groups)) {
		if isCoat(region) && bodies.Root(region) == largest[groups[region]] {
			queue, isShared[region] = append(queue, region), true
		}
	}
	for walls := wallsOf(c.Arrangement); len(queue) > 0; queue = queue[1:] {
		for _, k := range walls[queue[0]] {
			for _, beside := range [...]arrange.Region{c.Pieces[k].Front, c.Pieces[k].Back} {
				if isCoat(beside) && !isShared[beside] {
					queue, isShared[beside], groups[beside] = append(queue, beside), true, groups[queue[0]]
				}
			}
		}
	}
}

// bodies joins the neighbouring regions that belong together. It also returns the volume of
// each body, at its root.
func (c *choice) bodies(together func(a, b arrange.Region) bool) (unionfind.Forest[arrange.Region], []float64) {
	bodies, volumes := unionfind.New[arrange.Region](len(c.solid)), make([]float64, len(c.solid))
	for _, piece := range c.Pieces {
		if together(piece.Front, piece.Back) {
			bodies.Join(piece.Front, piece.Back)
		}
	}
	for region, volume := range c.Volumes {
		volumes[bodies.Root(arrange.Region(region))] += volume
	}
	return bodies, volumes
}

// owner returns the shell that gets a region. What runs into a volume gives way to it,
// unless it has been pushed through another one. Of nested shells it is the innermost.
func (r *resolution) owner(around winding.Counts) int {
	around = slices.DeleteFunc(slices.Clone(around), func(c winding.Count) bool { return c.Surface < 0 || r.shells[c.Surface].size < 0 })
	pushed := !r.isWall && slices.ContainsFunc(around, func(c winding.Count) bool { return c.Number < 0 })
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
	if best < 0 { // a phantom void, which has been filled
		best = slices.IndexFunc(r.shells, func(s shell) bool { return s.moves && s.size > 0 })
	}
	if best < 0 {
		best = slices.IndexFunc(r.shells, func(s shell) bool { return s.size > 0 })
	}
	return max(0, best)
}
