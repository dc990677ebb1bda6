package naming

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"brin/kernel/gmap"
)

// A Loss is the error of a name that no longer leads to a cell.
type Loss struct {
	Kind  Kind
	Step  string
	Cause Cause
}

// A Cause is what a step has to do with a [Loss].
type Cause uint8

// The causes.
const (
	Absent  Cause = iota // it made the cell, and is not in the timeline
	NotMade              // it no longer makes the cell
	Removed              // it deletes the cell
	Unclear              // it splits the cell, and the part that was meant is not among them
)

func (l *Loss) Error() string { return l.Explain("the step "+l.Step, "has not been done") }

// Explain gives the reason, with the step called as given. absent tells why that
// step is not in the timeline, in case it is not.
func (l *Loss) Explain(step, absent string) string {
	switch l.Cause {
	case Absent:
		return fmt.Sprintf("its %s came from %s, which %s", l.Kind, step, absent)
	case NotMade:
		return fmt.Sprintf("%s no longer makes its %s", step, l.Kind)
	case Removed:
		return fmt.Sprintf("%s removes its %s", step, l.Kind)
	}
	return fmt.Sprintf("its %s was one of the parts that %s leaves, and that part is gone", l.Kind, step)
}

// Resolve returns a dart of each cell that a choice stands for in m, which must be
// as the timeline leaves it. If one of them is gone, the error is a [*Loss].
func (l *Timeline) Resolve(ctx context.Context, m *gmap.Map, c Choice) ([]gmap.Dart, error) {
	if c.every && len(c.names) == 0 {
		return slices.Collect(m.Cells(int(c.kind))), nil
	}
	var all []gmap.Dart
	for _, name := range c.names {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		darts, loss := l.find(m, name)
		if loss != nil {
			return nil, loss
		}
		all = append(all, darts...)
	}
	if c.every {
		return cellsOf(m, c.kind, c.names[0].kind, all), nil
	}
	return all, nil
}

func (l *Timeline) find(m *gmap.Map, name Name) ([]gmap.Dart, *Loss) {
	darts, loss := l.track(name, len(l.traces))
	if loss != nil {
		return nil, loss
	}
	if k := slices.IndexFunc(darts, func(d gmap.Dart) bool { return !m.Has(d) }); k >= 0 {
		return nil, &Loss{name.kind, name.origins[0].step, NotMade} // a number in a gap of an import
	}
	if len(darts) > 1 {
		darts = m.Distinct(darts, name.kind.Orbit())
	}
	if name.at != nil {
		if picked, _ := l.track(Name{kind: Dart, origins: []origin{*name.at}}, len(l.traces)); len(picked) == 1 && m.Has(picked[0]) {
			if k := slices.IndexFunc(darts, func(d gmap.Dart) bool { return m.SameOrbit(d, picked[0], name.kind.Orbit()) }); k >= 0 {
				darts[k] = picked[0]
			}
		}
	}
	return darts, nil
}

// track follows a name forwards through the steps before end. A cell that several were
// merged into is found as long as one of its origins is.
func (l *Timeline) track(name Name, end int) (darts []gmap.Dart, loss *Loss) {
	start, originsAt := end, make(map[int][]origin)
	for _, s := range name.origins {
		if k, ok := l.places[s.step]; ok && k < end {
			start = min(start, k)
			originsAt[k] = append(originsAt[k], s)
		} else {
			loss = &Loss{name.kind, s.step, Absent}
		}
	}
	var later []gmap.Dart
	for k := start; k < end; k++ {
		t := l.traces[k]
		if len(darts) > 0 {
			var cause Cause
			later, cause = l.advance(later[:0], name, darts, k)
			if len(later) == 0 {
				loss = &Loss{name.kind, t.step, cause}
			}
			darts, later = later, darts
		}
		for _, s := range originsAt[k] {
			made := l.cellsOfOrigin(name.kind, s, k)
			darts = append(darts, made...)
			if len(made) == 0 {
				loss = cmp.Or(loss, &Loss{name.kind, t.step, NotMade})
			}
		}
	}
	if len(darts) == 0 {
		return nil, loss
	}
	return darts, nil
}

// advance appends the cells that step k turns some cells into, and returns the cause in
// case there are none. If the step splits a cell and the name says which pieces are
// meant, only those are kept; otherwise all are.
func (l *Timeline) advance(later []gmap.Dart, name Name, darts []gmap.Dart, k int) ([]gmap.Dart, Cause) {
	t := l.traces[k]
	after, cause := &t.relations[name.kind].after, Removed
	var meant map[int32]bool
	for _, d := range darts {
		count := len(later)
		later = t.successors(later, name.kind, d)
		if len(later) <= count+1 {
			continue
		}
		if meant == nil {
			meant = l.partsMeant(name, k)
		}
		if meant != nil {
			kept := slices.DeleteFunc(later[count:], func(e gmap.Dart) bool { return !meant[after.find(e)] })
			later, cause = later[:count+len(kept)], Unclear
		}
	}
	return after.distinct(later), cause
}

// partsMeant returns nil if the name says nothing about step k.
func (l *Timeline) partsMeant(name Name, k int) (meant map[int32]bool) {
	for _, p := range name.parts {
		if place, ok := l.places[p.step]; !ok || place != k {
			continue
		}
		if meant == nil {
			meant = make(map[int32]bool)
		}
		t := l.traces[k]
		pieces := &t.relations[name.kind].after
		witnesses := pieces.darts
		if p.witness != nil {
			witnesses, _ = l.track(*p.witness, k+1)
		}
		for _, d := range witnesses {
			if cell := pieces.find(d); p.half == noHalf || p.half == t.halfOf(name.kind, cell) {
				meant[cell] = true
			}
		}
	}
	return meant
}

// cellsOfOrigin returns the cells that step k makes for an origin.
func (l *Timeline) cellsOfOrigin(kind Kind, s origin, k int) (darts []gmap.Dart) {
	t := l.traces[k]
	switch {
	case s.form == counted:
		if d := t.first + gmap.Dart(s.index-1); d < t.end && s.check == t.checksum() && (t.imports || t.links.has(d)) {
			darts = append(darts, d)
		}
	case s.form == cut || s.form == beside:
		if s.form == cut {
			darts = l.cutDarts(s, k)
		} else {
			darts = l.besideDarts(s, k)
		}
		if s.index > 0 && s.index <= s.check && s.check == len(darts) {
			return darts[s.index-1 : s.index]
		}
		// Several matching edges or faces are pieces of the one that was meant. Several
		// matching vertices or darts are ambiguous, and none is guessed.
		if s.index > 0 || len(darts) > 1 && kind != Edge && kind != side && s.form != beside {
			return nil
		}
	case len(s.from) == 0:
		if t.primitive && t.links.has(t.first) {
			darts = append(darts, t.follow(t.first, s.word))
		}
	default:
		sources, _ := l.track(s.from[0], k)
		for _, d := range sources {
			if s.form == reached {
				darts = append(darts, t.follow(d, s.word))
			} else {
				darts = append(darts, t.copyOf(d, max(1, s.index)))
			}
		}
	}
	return slices.DeleteFunc(darts, func(d gmap.Dart) bool { return d == gmap.NoDart })
}

// cutDarts returns the new darts of step k at which the faces of an origin meet.
func (l *Timeline) cutDarts(s origin, k int) (darts []gmap.Dart) {
	t := l.traces[k]
	faces := &t.relations[Face].after
	wanted := make([]map[int32]bool, len(s.from))
	var pieces []gmap.Dart
	for j, name := range slices.Backward(s.from) {
		pieces, _ = l.track(name, k+1)
		wanted[j] = make(map[int32]bool)
		for _, d := range pieces {
			wanted[j][faces.find(d)] = faces.find(d) != noCell
		}
	}
	for _, piece := range pieces {
		t.links.search(piece, gmap.Face, func(d gmap.Dart) bool {
			fits, at := t.made(d) && t.forward[d] == s.forward, t.facesAt(d)
			for j := 1; fits && j < len(wanted); j++ {
				fits = wanted[j][faces.find(at[j])]
			}
			if fits {
				darts = append(darts, d)
			}
			return false
		})
	}
	slices.Sort(darts)
	return slices.Compact(darts)
}
