package naming

import (
	"cmp"
	"context"
	"slices"

	"brin/kernel/event"
	"brin/kernel/gmap"
)

// A relation says which cells before a step became which after it. It leaves out
// those that stayed one cell and kept a dart.
type relation struct{ before, after cells }

// cells is one side of a relation.
type cells struct {
	members []member    // by rising dart
	darts   []gmap.Dart // one of each cell
	related [][]int32   // for each cell, those of the other side
}

type member struct {
	dart gmap.Dart
	cell int32
}

const noCell = -1

func (c *cells) find(d gmap.Dart) int32 {
	if k, ok := slices.BinarySearchFunc(c.members, d, func(m member, d gmap.Dart) int { return cmp.Compare(m.dart, d) }); ok {
		return c.members[k].cell
	}
	return noCell
}

// A pair is a dart from before a step and one from after, whose cells are related.
type pair [2]gmap.Dart

func newRelation(log *event.Log, kind Kind, pairs []pair) (r relation) {
	if len(pairs) == 0 {
		return r
	}
	from, to := r.before.number(log.Before(), kind, pairs, 0), r.after.number(log.After(), kind, pairs, 1)
	known := make(map[[2]int32]bool)
	for k := range pairs {
		if a, b := from[k], to[k]; !known[[2]int32{a, b}] {
			known[[2]int32{a, b}] = true
			r.before.related[a] = append(r.before.related[a], b)
			r.after.related[b] = append(r.after.related[b], a)
		}
	}
	return r
}

// number walks the cells of one end of the pairs, and returns the cell of each.
func (c *cells) number(m *gmap.Past, kind Kind, pairs []pair, end int) []int32 {
	cellOf, numbers := make(map[gmap.Dart]int32), make([]int32, len(pairs))
	var orbit []gmap.Dart
	for k, p := range pairs {
		cell, known := cellOf[p[end]]
		if !known {
			cell = int32(len(c.darts))
			c.darts = append(c.darts, p[end])
			orbit = m.AppendOrbit(orbit[:0], p[end], kind.Orbit())
			for _, d := range orbit {
				cellOf[d] = cell
				c.members = append(c.members, member{d, cell})
			}
		}
		numbers[k] = cell
	}
	slices.SortFunc(c.members, func(a, b member) int { return cmp.Compare(a.dart, b.dart) })
	c.related = make([][]int32, len(c.darts))
	return numbers
}

func (t *Trace) relateEvents(ctx context.Context, log *event.Log, kind Kind) error {
	events, err := log.Events(ctx, kind.Orbit())
	var pairs []pair
	for _, e := range events {
		var shared []gmap.Dart
		if e.Kind == event.Split {
			shared = e.After
		} else if e.Kind == event.Merged && !kind.isLarge() {
			shared = e.Before
		}
		for _, d := range shared {
			pairs = append(pairs, pair{d, d})
		}
	}
	t.relations[kind] = newRelation(log, kind, pairs)
	return err
}

// successors appends a dart of each cell that the cell of d became: d itself, or
// the dart that took its place, wherever that can be.
func (t *Trace) successors(darts []gmap.Dart, kind Kind, d gmap.Dart) []gmap.Dart {
	if t.restarts {
		if now, ok := t.newNumbers[d]; ok {
			darts = append(darts, now)
		}
		return darts
	}
	r := &t.relations[kind]
	cell := r.before.find(d)
	if cell == noCell {
		d = t.lost.search(d, kind.Orbit(), func(e gmap.Dart) bool { return !t.lost.has(e) })
		if d != gmap.NoDart {
			darts = append(darts, d)
		}
		return darts
	}
	if same := &t.relations[Dart]; same.before.find(d) != noCell {
		d = same.after.darts[same.before.related[same.before.find(d)][0]]
	}
	for _, next := range r.before.related[cell] {
		darts = append(darts, r.after.dartOf(next, d))
	}
	return darts
}

// dartOf returns a dart of a cell, and the preferred one if that is in it.
func (c *cells) dartOf(cell int32, preferred gmap.Dart) gmap.Dart {
	if c.find(preferred) == cell {
		return preferred
	}
	return c.darts[cell]
}

// survivor looks in the cell of d for the nearest dart that existed before the step, or
// that replaces one that did. It returns that dart as it is now and as it was.
func (t *Trace) survivor(kind Kind, d gmap.Dart) (now, was gmap.Dart) {
	if t.made(d) && !t.rebuilds && (len(t.links.darts) == 0 || t.made(t.links.darts[0])) {
		return gmap.NoDart, gmap.NoDart // the new darts touch no others
	}
	same := &t.relations[Dart]
	now = t.links.search(d, kind.Orbit(), func(e gmap.Dart) bool { return !t.made(e) || same.after.find(e) != noCell })
	if replacement := same.after.find(now); replacement != noCell {
		return now, same.before.darts[same.after.related[replacement][0]]
	}
	return now, now
}

// predecessors returns a dart of each cell that became that of d, and whether one
// of them was split. It returns none for a cell that the step made.
func (t *Trace) predecessors(darts []gmap.Dart, kind Kind, d gmap.Dart) (_ []gmap.Dart, wasSplit bool) {
	if was, ok := t.oldNumbers[d]; ok {
		return append(darts, was), false
	}
	_, own := t.survivor(kind, d)
	r := &t.relations[kind]
	cell := r.after.find(d)
	if cell == noCell {
		if own != gmap.NoDart {
			darts = append(darts, own)
		}
		return darts, false
	}
	sources := r.after.related[cell]
	if kind.isLarge() {
		// The result of a boolean is named after its first operand, whichever face is picked.
		for _, own = range [...]gmap.Dart{t.firstGiven, own, r.before.darts[sources[0]]} {
			if k := slices.Index(sources, r.before.find(own)); k >= 0 {
				sources = sources[k : k+1]
				break
			}
		}
	}
	for _, source := range sources {
		darts, wasSplit = append(darts, r.before.dartOf(source, own)), wasSplit || len(r.before.related[source]) > 1
	}
	return darts, wasSplit
}

// distinct keeps one dart of each cell that the side knows, and all others.
func (c *cells) distinct(darts []gmap.Dart) []gmap.Dart {
	if len(darts) < 2 || len(c.darts) == 0 {
		return darts
	}
	seen := make(map[int32]bool)
	return slices.DeleteFunc(darts, func(d gmap.Dart) bool {
		cell := c.find(d)
		again := cell != noCell && seen[cell]
		seen[cell] = true
		return again
	})
}
