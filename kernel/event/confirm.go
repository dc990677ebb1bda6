package event

import (
	"context"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/rule"
)

// Events turns the predictions into the events of one application: an applied
// match of the analysed rule, which must be the whole edit of the log. They are
// those of [Log.Events], but the unmodified orbits are all that were matched, and
// a created orbit comes from the darts of the first hook that it is a copy of.
//
// Complete orbits are read off the match. Only the others are walked in the map,
// and only once if none of them can split or merge.
func (a *Analysis) Events(ctx context.Context, match *rule.Match, log *Log) ([]Event, error) {
	cuts := &cutCache{match, map[rule.Positions]*cut{}}
	left, right := newPieceTable(a.left, match.Left, cuts), newPieceTable(a.right, match.Right, cuts)
	if err := a.joinOpenPieces(ctx, left, right, log); err != nil {
		return nil, err
	}
	r := &relation{before: left.number(), after: right.number()}
	r.changed = make([]bool, len(r.before))
	for _, b := range a.pairs {
		// Darts that are linked both before and after lie in the same pair of orbits,
		// so one of them is enough to record that the two overlap.
		darts, firsts := match.Left(b.leftNode), cuts.along(a.left[b.left].Along&a.right[b.right].Along).firsts
		r.shares = slices.Grow(r.shares, len(firsts))
		for _, k := range firsts {
			r.shares = append(r.shares, share{left.orbitAt(b.left, int(k)), right.orbitAt(b.right, int(k)), darts[k]})
		}
	}
	for c := range a.left {
		a.markChanged(r.changed, left, c, match, log)
	}
	return r.classify(a.copiedFrom(right, match)), nil
}

// A cut is the matched orbit cut into pieces, as [rule.Match.Pieces] returns it.
type cut struct {
	pieceOf, firsts []int32
	hookDarts       groups[gmap.Dart] // of each piece, once they are asked for
}

// A cutCache caches the cuts of one match, since many classes need the same one.
type cutCache struct {
	match *rule.Match
	cuts  map[rule.Positions]*cut
}

func (c *cutCache) along(positions rule.Positions) *cut {
	if c.cuts[positions] == nil {
		pieceOf, firsts := c.match.Pieces(positions)
		c.cuts[positions] = &cut{pieceOf: pieceOf, firsts: firsts}
	}
	return c.cuts[positions]
}

// A pieceTable numbers the pieces of all classes of one side, one class after another,
// and records which orbit of the map each piece lies in.
type pieceTable struct {
	cuts    []*cut
	starts  []int32     // of each class's pieces
	darts   []gmap.Dart // one of each piece
	open    []int32     // the pieces that go on outside the match
	orbitOf []int32     // at first the lowest piece of each piece's orbit, then that orbit's number
}

func newPieceTable(classes []class, darts func(node int) []gmap.Dart, cuts *cutCache) *pieceTable {
	l := &pieceTable{}
	for _, c := range classes {
		pieces := cuts.along(c.Along)
		l.cuts = append(l.cuts, pieces)
		l.starts = append(l.starts, int32(len(l.darts)))
		l.darts = slices.Grow(l.darts, len(pieces.firsts))
		copies := darts(max(c.kept, c.Nodes[0]))
		for _, k := range pieces.firsts {
			if c.open {
				l.open = append(l.open, int32(len(l.darts)))
			}
			l.darts = append(l.darts, copies[k])
		}
	}
	l.orbitOf = upTo(len(l.darts))
	return l
}

func (l *pieceTable) pieceAt(class, k int) int32 { return l.starts[class] + l.cuts[class].pieceOf[k] }
func (l *pieceTable) orbitAt(class, k int) int32 { return l.orbitOf[l.pieceAt(class, k)] }

// join walks the map from the open pieces, to find those that share an orbit.
func (l *pieceTable) join(ctx context.Context, m func() *gmap.Past, o gmap.OrbitType) error {
	if len(l.open) < 2 {
		return nil
	}
	darts := make([]gmap.Dart, len(l.open))
	for k, piece := range l.open {
		darts[k] = l.darts[piece]
	}
	orbitOf, _, err := partition(ctx, m(), darts, o.UpTo(m().Dimension()))
	var lowest []int32
	for k, orbit := range orbitOf {
		if int(orbit) == len(lowest) {
			lowest = append(lowest, l.open[k])
		}
		l.orbitOf[l.open[k]] = lowest[orbit]
	}
	return err
}

// joinOpenPieces finds which pieces are joined by paths outside the match, before
// and after. It walks the map from before only if the rule may split or merge
// them.
func (a *Analysis) joinOpenPieces(ctx context.Context, left, right *pieceTable, log *Log) error {
	if err := right.join(ctx, log.After, a.o); err != nil {
		return err
	}
	if a.openRegroups {
		return left.join(ctx, log.Before, a.o)
	}
	// The open pieces of the two sides correspond one to one, so they were joined
	// before exactly as they are now.
	lowest := map[int32]int32{}
	for _, b := range a.pairs {
		for piece := int32(0); a.left[b.left].open && int(piece) < len(left.cuts[b.left].firsts); piece++ {
			orbit, before := right.orbitOf[right.starts[b.right]+piece], left.starts[b.left]+piece
			if _, met := lowest[orbit]; !met {
				lowest[orbit] = before
			}
			left.orbitOf[before] = lowest[orbit]
		}
	}
	return nil
}

// number gives the orbits their numbers, and returns a dart of each.
func (l *pieceTable) number() []gmap.Dart {
	darts := make([]gmap.Dart, 0, len(l.darts))
	for piece, lowest := range l.orbitOf {
		if int(lowest) < piece {
			l.orbitOf[piece] = l.orbitOf[lowest]
		} else {
			l.orbitOf[piece] = int32(len(darts))
			darts = append(darts, l.darts[piece])
		}
	}
	return darts
}

// markChanged marks the orbits from before in which left class c lost a dart or
// had a link changed. It looks at the map only where the rule cannot tell.
func (a *Analysis) markChanged(marks []bool, left *pieceTable, c int, match *rule.Match, log *Log) {
	switch a.left[c].change {
	case unchanged:
	case changed:
		for _, k := range left.cuts[c].firsts {
			marks[left.orbitAt(c, int(k))] = true
		}
	case perhapsChanged:
		before, after := log.before(), log.after()
		for _, n := range a.left[c].Nodes {
			for i := range (a.rule.Relinks(n) & a.o).Indices() {
				for k, d := range match.Left(n) {
					if before.Alpha(i, d) != after.Alpha(i, d) {
						marks[left.orbitAt(c, k)] = true
					}
				}
			}
		}
	}
}

// copiedFrom returns a function that gives the darts of the hook that a created
// orbit is a copy of. That function must be called with orbits in rising order.
func (a *Analysis) copiedFrom(right *pieceTable, match *rule.Match) func(orbit int32) []gmap.Dart {
	hooks, c := a.rule.Left.Hooks(), 0
	return func(orbit int32) []gmap.Dart {
		if len(hooks) == 0 {
			return nil
		}
		// The pieces of a created class are orbits, with numbers that follow each other.
		for len(a.right[c].partners) > 0 || int(orbit-right.orbitAt(c, 0)) >= len(right.cuts[c].firsts) {
			c++
		}
		pieces := right.cuts[c]
		if pieces.hookDarts.items == nil {
			pieces.listDarts(match.Left(hooks[0]))
		}
		return pieces.hookDarts.of(orbit - right.orbitAt(c, 0))
	}
}

func (c *cut) listDarts(hook []gmap.Dart) {
	copies := groupBy(upTo(len(hook)), len(c.firsts), func(k int32) int32 { return c.pieceOf[k] })
	c.hookDarts = groups[gmap.Dart]{make([]gmap.Dart, len(hook)), copies.starts}
	for place, k := range copies.items {
		c.hookDarts.items[place] = hook[k]
	}
	for piece := range int32(len(c.firsts)) {
		slices.Sort(c.hookDarts.of(piece))
	}
}
