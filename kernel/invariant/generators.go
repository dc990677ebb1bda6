package invariant

import (
	"slices"

	"brin/kernel/gmap"
)

// A Loop is a closed path along edges, with one dart for each. Every dart
// leaves the vertex that the one before it leads to.
type Loop []gmap.Dart

// Generators returns the fewest loops that generate H1 of each ⟨α0, α1, α2⟩
// orbit: two for a handle, one for a cross-cap, and one for each boundary after
// the first. It gives none for an invalid map, or for a surface with open faces.
//
// The loops are closed by the edges that lie neither in a spanning tree of the
// vertices nor in one of the faces (Eppstein, "Dynamic generators of
// topologically embedded graphs", 2003).
func Generators(m *gmap.Map) []Loop {
	if !m.Valid() || m.Dimension() < 2 {
		return nil
	}
	t := treeCotree{m: m, toRoot: make([]gmap.Dart, m.End())}
	var loops []Loop
	for surface := range m.Orbits(gmap.Surface) {
		if slices.ContainsFunc(surface, func(d gmap.Dart) bool { return m.IsFree(0, d) || m.IsFree(1, d) }) {
			continue
		}
		t.spanVertices(surface[0])
		t.spanFaces(surface)
		for _, d := range surface {
			// An edge folded onto itself leads nowhere.
			if m.Alpha(0, d) != m.Alpha(2, d) && t.take(d) {
				loops = append(loops, t.loopThrough(d))
			}
		}
	}
	return loops
}

type treeCotree struct {
	m                      *gmap.Map
	vertices, faces, taken gmap.Set
	toRoot                 []gmap.Dart // leads from a dart's vertex towards the root
	queue                  []gmap.Dart
}

// take marks the edge of d, and reports whether it was not marked before.
func (t *treeCotree) take(d gmap.Dart) bool {
	var edge [4]gmap.Dart
	return len(t.m.Visit(edge[:0], d, gmap.Alphas(0, 2), &t.taken)) > 0
}

func (t *treeCotree) spanVertices(root gmap.Dart) {
	t.queue = t.queue[:0]
	reach := func(d, toRoot gmap.Dart) {
		known := len(t.queue)
		t.queue = t.m.Visit(t.queue, d, gmap.Alphas(1, 2), &t.vertices)
		for _, e := range t.queue[known:] {
			t.toRoot[e] = toRoot
		}
	}
	reach(root, gmap.NoDart)
	for next := 0; next < len(t.queue); next++ { //nolint:intrange // the queue grows
		if far := t.m.Alpha(0, t.queue[next]); !t.vertices.Has(far) {
			t.take(far)
			reach(far, far)
		}
	}
}

// spanFaces enters from outside where there is a boundary.
func (t *treeCotree) spanFaces(surface []gmap.Dart) {
	t.queue = t.queue[:0]
	enter := func(d gmap.Dart) {
		if !t.faces.Has(d) && t.take(d) {
			t.queue = t.m.Visit(t.queue, d, gmap.Loop, &t.faces)
		}
	}
	for _, d := range surface {
		if t.m.IsFree(2, d) {
			enter(d)
		}
	}
	if len(t.queue) == 0 {
		t.queue = t.m.Visit(t.queue, surface[0], gmap.Loop, &t.faces)
	}
	for next := 0; next < len(t.queue); next++ { //nolint:intrange // the queue grows
		enter(t.m.Alpha(2, t.queue[next]))
	}
}

func (t *treeCotree) loopThrough(d gmap.Dart) Loop {
	pathToRoot := func(from gmap.Dart) (path Loop) {
		for e := t.toRoot[from]; e != gmap.NoDart; e = t.toRoot[t.m.Alpha(0, e)] {
			path = append(path, e)
		}
		return path
	}
	onward, back := pathToRoot(t.m.Alpha(0, d)), pathToRoot(d)
	for len(onward) > 0 && len(back) > 0 && onward[len(onward)-1] == back[len(back)-1] {
		onward, back = onward[:len(onward)-1], back[:len(back)-1]
	}
	loop := append(Loop{d}, onward...)
	for _, e := range slices.Backward(back) {
		loop = append(loop, t.m.Alpha(0, e))
	}
	return loop
}
