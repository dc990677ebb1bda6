package naming

import (
	"context"
	"slices"

	"brin/kernel/gmap"
)

// Names nest, since an origin names the older cells that it came from. Each level uses
// up some of a budget of depth. Once that is spent, the origin takes the counted form,
// which has no names in it. This bounds the size of a name.
const (
	fullDepth = 200
	mostFaces = 3 // in the origin of a cell that was cut
	cutDepth  = fullDepth / mostFaces
)

// Describe names cells of m, which must be as the timeline leaves it. On the same
// timeline, the choice resolves to these very darts, in order.
func (l *Timeline) Describe(ctx context.Context, m *gmap.Map, kind Kind, darts []gmap.Dart) (Choice, error) {
	if len(darts) > 2 && kind <= Volume && m.Valid() {
		if isEveryCell(m, kind, darts) {
			return Choice{every: true, kind: kind}, nil
		}
		if outer, ok := outerCell(m, kind, darts); ok {
			return Choice{every: true, kind: kind, names: []Name{l.nameExactly(m, outer, darts[0])}}, nil
		}
	}
	names := make([]Name, len(darts))
	for k, d := range darts {
		if ctx.Err() != nil {
			return Choice{}, ctx.Err()
		}
		names[k] = l.nameExactly(m, kind, d)
	}
	return Choice{names: names}, nil
}

func isEveryCell(m *gmap.Map, kind Kind, darts []gmap.Dart) bool {
	for d := range m.Cells(int(kind)) {
		if len(darts) == 0 || d != darts[0] {
			return false
		}
		darts = darts[1:]
	}
	return len(darts) == 0
}

// outerCell finds out if the darts are the cells of one face or of one component,
// as the window lists them for a tool that is given the whole.
func outerCell(m *gmap.Map, kind Kind, darts []gmap.Dart) (Kind, bool) {
	if kind < Face {
		switch around := cellsOf(m, kind, Face, darts[:1]); {
		case slices.Equal(around, darts):
			return Face, true
		case len(around) > len(darts):
			return 0, false
		}
	}
	// The whole component is walked only if the neighbours of the first cell are there.
	some := slices.Concat(darts, m.Adjacent(int(kind), darts[0]))
	return Component, len(m.Distinct(some, kind.Orbit())) == len(darts) && slices.Equal(cellsOf(m, kind, Component, darts[:1]), darts)
}

func cellsOf(m *gmap.Map, kind, outer Kind, darts []gmap.Dart) []gmap.Dart {
	return m.Distinct(m.Expand(darts, outer.Orbit()), kind.Orbit())
}

// nameExactly returns a name that resolves to d and to nothing else. The name of the
// cell is tried first. It can fail after a step that turns cells into others, as the
// dual does; then the dart itself is named.
func (l *Timeline) nameExactly(m *gmap.Map, kind Kind, d gmap.Dart) Name {
	leadsBack := func(name Name) bool {
		darts, _ := l.find(m, name)
		return len(darts) == 1 && darts[0] == d
	}
	end := len(l.traces)
	name := l.name(kind, d, end, fullDepth)
	if leadsBack(name) {
		return name
	}
	dart := l.name(Dart, d, end, fullDepth)
	if !leadsBack(dart) {
		dart = l.name(Dart, d, end, 0)
	}
	name.at = &dart.origins[0]
	if leadsBack(name) {
		return name
	}
	return dart
}

// name describes the cell of d as it is before the step at end.
func (l *Timeline) name(kind Kind, d gmap.Dart, end, depth int) Name {
	name := Name{kind: kind}
	darts := []gmap.Dart{d}
	var earlier []gmap.Dart
	for k := end - 1; len(darts) > 0; k-- {
		t := l.traces[k]
		earlier = earlier[:0]
		for _, d := range darts {
			count := len(earlier)
			var wasSplit bool
			earlier, wasSplit = t.predecessors(earlier, kind, d)
			if len(earlier) == count {
				name.origins = append(name.origins, l.origin(kind, d, k, depth))
			} else if wasSplit {
				name.parts = append(name.parts, l.piece(kind, d, k, depth))
			}
		}
		darts, earlier = t.relations[kind].before.distinct(earlier), darts
	}
	slices.Reverse(name.origins)
	slices.Reverse(name.parts)
	return name
}

// origin describes a cell that step k made.
func (l *Timeline) origin(kind Kind, d gmap.Dart, k, depth int) origin {
	t := l.traces[k]
	switch {
	case t.imports || depth <= 0:
	case t.originals != nil:
		if t.copyKind != Component {
			kind = Dart
		}
		number, offset := int(d-t.first)/len(t.originals), int(d-t.first)%len(t.originals)
		s := origin{step: t.step, form: copied, from: []Name{l.name(kind, t.originals[offset], k, depth-1)}}
		if number > 0 {
			s.index = number + 1
		}
		return s
	case t.rebuilds && kind == Face:
		if s, ok := l.besideOrigin(d, k, depth); ok {
			return s
		}
	case t.rebuilds:
		if s, ok := l.cutOrigin(kind, d, k, depth); ok {
			return s
		}
	case t.forest().depth(d) != 0:
		return l.reachedOrigin(kind, d, k, depth)
	}
	return origin{step: t.step, form: counted, index: int(d-t.first) + 1, check: t.checksum()}
}

func (l *Timeline) reachedOrigin(kind Kind, d gmap.Dart, k, depth int) origin {
	t := l.traces[k]
	// An edge or a vertex stays with the face in which it was picked.
	if kind == Face || kind.isLarge() {
		d = t.nearestToRoot(kind, d)
	}
	root, w := t.path(d)
	s := origin{step: t.step, form: reached, word: w}
	if t.made(root) {
		return s
	}
	// If both ends of an edge lead to the cell, it comes from all of that edge.
	source := Dart
	if far := t.links.alpha(0, root); kind != Dart && !kind.isLarge() && far != root && !t.made(far) {
		if twin := t.follow(far, w); twin != gmap.NoDart && t.links.search(d, kind.Orbit(), func(e gmap.Dart) bool { return e == twin }) == twin {
			source = side
		}
	}
	s.from = []Name{l.name(source, root, k, depth-1)}
	return s
}

// cutOrigin describes a dart that a boolean made by the faces that meet at it, using as
// few of them as identify it.
func (l *Timeline) cutOrigin(kind Kind, d gmap.Dart, k, depth int) (s origin, ok bool) {
	t := l.traces[k]
	s = origin{step: t.step, form: cut, forward: t.forward[d]}
	for _, face := range t.facesAt(d) {
		if t.relations[Face].after.find(face) == noCell {
			return s, false
		}
		s.from = append(s.from, l.wholeFace(face, k, depth-cutDepth))
		if len(s.from) == 1 || len(s.from) == 2 && kind != Edge && kind != side {
			continue
		}
		alike := l.cutDarts(s, k)
		if !slices.Contains(alike, d) {
			return s, false
		}
		if len(alike) == 1 {
			break
		}
		if len(s.from) == mostFaces {
			s.index, s.check = slices.Index(alike, d)+1, len(alike)
		}
	}
	return s, true
}

// wholeFace names the face of d after step k, with all the pieces that booleans cut it into.
// Which piece it is depends on the cuts more than the cell does that it helps to tell.
func (l *Timeline) wholeFace(d gmap.Dart, k, depth int) Name {
	name := l.name(Face, d, k+1, depth)
	name.parts = slices.DeleteFunc(name.parts, func(p splitPart) bool { return l.traces[l.places[p.step]].rebuilds })
	return name
}

// facesAt returns a dart of d's face, of that across its edge, and of that across
// the other edge at its corner.
func (t *Trace) facesAt(d gmap.Dart) [3]gmap.Dart {
	return [...]gmap.Dart{d, t.links.alpha(2, d), t.links.alpha(2, t.links.alpha(1, d))}
}
