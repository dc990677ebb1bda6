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
	cuts := map[rule.Positions]cut{}
	left, right := layOut(a.left, match, match.Left, cuts), layOut(a.right, match, match.Right, cuts)
	if err := a.joinOpenPieces(ctx, left, right, log); err != nil {
		return nil, err
	}
	r := &relation{before: left.number(), after: right.number()}
	r.changed = make([]bool, len(r.before))
	for _, b := range a.bonds {
		for k, d := range match.Left(b.leftNode) {
			r.add(left.orbitAt(b.left, k), right.orbitAt(b.right, k), d)
		}
	}
	for c := range a.left {
		a.markChanged(r.changed, left, c, match, log)
	}
	from := a.copiedFrom(right, match, len(r.after))
	return sortByKind(r.classify(nil, func(after int32) []gmap.Dart { return from[after] })), nil
}

// A cut is the result of [rule.Match.Pieces].
type cut struct{ pieceOf, firsts []int32 }

// A layout lists the pieces of all classes of one side, one class after another.
type layout struct {
	cuts    []cut
	starts  []int32     // of each class's pieces
	darts   []gmap.Dart // one of each piece
	open    []int32     // the pieces that go on outside the match
	orbitOf []int32     // at first the lowest piece of each piece's orbit, then that orbit's number
}

func layOut(classes []class, match *rule.Match, darts func(node int) []gmap.Dart, cuts map[rule.Positions]cut) *layout {
	l := &layout{}
	for _, c := range classes {
		pieces, known := cuts[c.Along]
		if !known {
			pieces.pieceOf, pieces.firsts = match.Pieces(c.Along)
			cuts[c.Along] = pieces
		}
		l.cuts, l.starts = append(l.cuts, pieces), append(l.starts, int32(len(l.darts)))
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

func (l *layout) pieceAt(class, k int) int32 { return l.starts[class] + l.cuts[class].pieceOf[k] }
func (l *layout) orbitAt(class, k int) int32 { return l.orbitOf[l.pieceAt(class, k)] }

// join walks the map from the open pieces, to find those that share an orbit.
func (l *layout) join(ctx context.Context, m func() *gmap.Past, o gmap.OrbitType) error {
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

func (a *Analysis) joinOpenPieces(ctx context.Context, left, right *layout, log *Log) error {
	if err := right.join(ctx, log.After, a.o); err != nil {
		return err
	}
	if a.openRegroups {
		return left.join(ctx, log.Before, a.o)
	}
	// The open pieces pair off, so they were joined before as they are now.
	lowest := map[int32]int32{}
	for _, b := range a.bonds {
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
func (l *layout) number() []gmap.Dart {
	darts := make([]gmap.Dart, 0, len(l.darts))
	for piece, lowest := range l.orbitOf {
		if int(lowest) < piece {
			l.orbitOf[piece] = l.orbitOf[lowest]
		} else {
			l.orbitOf[piece], darts = int32(len(darts)), append(darts, l.darts[piece])
		}
	}
	return darts
}

func (a *Analysis) markChanged(marks []bool, left *layout, c int, match *rule.Match, log *Log) {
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

// copiedFrom returns, for each created orbit, the darts of the hook that it copies.
func (a *Analysis) copiedFrom(right *layout, match *rule.Match, orbits int) [][]gmap.Dart {
	from := make([][]gmap.Dart, orbits)
	for c, class := range a.right {
		if len(class.partners) > 0 || len(a.rule.Left) == 0 {
			continue
		}
		hook, pieces := match.Left(a.rule.Left.Hooks()[0]), right.cuts[c]
		for piece, copies := range groupBy(upTo(len(hook)), len(pieces.firsts), func(k int32) int32 { return pieces.pieceOf[k] }) {
			darts := make([]gmap.Dart, len(copies))
			for j, k := range copies {
				darts[j] = hook[k]
			}
			slices.Sort(darts)
			from[right.orbitOf[right.starts[c]+int32(piece)]] = darts
		}
	}
	return from
}
