package lens

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Face is one side of a face with its inner loops. The map has one loop for
// each face, and joins the inner ones to it by bridges.
//
// An edge is a bridge if its face lies on both its sides, and beyond each of its
// ends comes an edge to another face. The names [bridgeMark] and [strutMark] on
// an edge's material overrule that; [MarkBridges] sets them.
type Face struct {
	// Loops has the outer loop first, which is the one with the largest area.
	Loops []Loop
	// Bridges has a dart of each bridge.
	Bridges []gmap.Dart

	m       *gmap.Map
	corners []gmap.Dart
	loopOf  []gmap.Dart // for each corner, the First of its loop
}

// A Loop is a cycle of half-edges, or else one vertex.
type Loop struct {
	// HalfEdges are forward darts, in order.
	HalfEdges []gmap.Dart
	// First is the first half-edge, or the lowest forward dart of the vertex.
	First gmap.Dart
}

const (
	bridgeMark = "bridge"
	strutMark  = "strut"
)

// A walk is the forward darts around a face, from the lowest on.
type walk struct {
	corners []gmap.Dart
	// twin has the place of the other side of each edge, or -1 if it is in another face.
	twin []int
	// borders[k] counts the edges to other faces before place k.
	borders []int
}

func walkAround(m *gmap.Map, d gmap.Dart) walk {
	w := walk{corners: slices.Collect(m.Corners(m.Forward(d)))}
	open := m.IsOpen(d)
	if !open {
		lowest := slices.Index(w.corners, slices.Min(w.corners))
		w.corners = slices.Concat(w.corners[lowest:], w.corners[:lowest])
	}
	place := make(map[gmap.Dart]int)
	for k, corner := range w.corners {
		place[corner] = k
	}
	w.twin, w.borders = make([]int, len(w.corners)), make([]int, len(w.corners)+1)
	for k, corner := range w.corners {
		twin, ok := place[m.Follow(corner, 0, 2)]
		w.borders[k+1] = w.borders[k]
		if !ok || twin == k || open {
			twin = -1
			w.borders[k+1]++
		}
		w.twin[k] = twin
	}
	return w
}

// looksLikeBridge applies the rule of [Face] to the edge at place k: both
// stretches of the walk between its two sides must have an edge to another face.
func (w walk) looksLikeBridge(k int) bool {
	if w.twin[k] < 0 {
		return false
	}
	between := w.borders[max(k, w.twin[k])] - w.borders[min(k, w.twin[k])]
	return 0 < between && between < w.borders[len(w.corners)]
}

// bridges reports, for each place, whether its edge is a bridge. The two sides of
// bridges must nest like brackets. So of two edges that interleave, as a and b do
// in the torus a b a⁻¹ b⁻¹, only one is taken.
func (w walk) bridges(m *gmap.Map) []bool {
	isBridge := make([]bool, len(w.corners))
	var open []int
	for k, twin := range w.twin {
		if twin > k {
			if mark := m.Material(1, w.corners[k]).Name; mark == bridgeMark || mark != strutMark && w.looksLikeBridge(k) {
				open = append(open, k)
			}
		} else if depth, found := slices.BinarySearch(open, twin); found {
			open = open[:depth]
			isBridge[k], isBridge[twin] = true, true
		}
	}
	return isBridge
}

// FaceOf returns the face of d, as seen from d's volume.
func FaceOf(m *gmap.Map, d gmap.Dart) Face {
	w := walkAround(m, d)
	face := Face{m: m, corners: w.corners, loopOf: make([]gmap.Dart, len(w.corners))}
	isBridge := w.bridges(m)
	// A bridge is crossed once into its loop and once back, like a pair of brackets.
	places, stack := [][]int{nil}, []int{0}
	for k, corner := range w.corners {
		top := stack[len(stack)-1]
		places[top] = append(places[top], k)
		switch {
		case isBridge[k] && w.twin[k] > k:
			face.Bridges = append(face.Bridges, corner)
			stack = append(stack, len(places))
			places = append(places, nil)
		case isBridge[k]:
			stack = stack[:len(stack)-1]
		}
	}
	for _, group := range places {
		face.addLoop(group, isBridge)
	}
	if len(face.Loops) > 1 {
		face.putOuterFirst()
	}
	return face
}

func (f *Face) addLoop(places []int, isBridge []bool) {
	loop := Loop{First: f.corners[places[0]]}
	for _, k := range places {
		loop.First = min(loop.First, f.corners[k])
		if !isBridge[k] {
			loop.HalfEdges = append(loop.HalfEdges, f.corners[k])
		}
	}
	if len(loop.HalfEdges) > 0 {
		loop.First = loop.HalfEdges[0]
	}
	for _, k := range places {
		f.loopOf[k] = loop.First
	}
	f.Loops = append(f.Loops, loop)
}

func (f *Face) putOuterFirst() {
	outer, largest := 0, -1.0
	for k, loop := range f.Loops {
		if area := r3.Norm(geom.VectorArea(loop.Polygon(f.m))); len(loop.HalfEdges) > 0 && area > largest {
			outer, largest = k, area
		}
	}
	f.Loops[0], f.Loops[outer] = f.Loops[outer], f.Loops[0]
}

// Polygon returns the points of the loop.
func (l Loop) Polygon(m *gmap.Map) []r3.Vec {
	points := []r3.Vec{m.Point(l.First)}
	for k := 1; k < len(l.HalfEdges); k++ {
		points = append(points, m.Point(l.HalfEdges[k]))
	}
	return points
}

// Corner returns the index of the loop that passes through the corner of d, and
// the half-edge that leaves that corner. For a loop of one vertex it is [Loop.First].
func (f Face) Corner(d gmap.Dart) (loop int, leaving gmap.Dart) {
	if !f.m.IsForward(d) {
		d = f.m.Alpha(1, d)
	}
	place := max(0, slices.Index(f.corners, d))
	loop = slices.IndexFunc(f.Loops, func(l Loop) bool { return l.First == f.loopOf[place] })
	if len(f.Loops[loop].HalfEdges) == 0 {
		return loop, f.Loops[loop].First
	}
	for f.hasBridge(d) {
		d = f.m.Follow(d, 2, 1)
	}
	return loop, d
}

// hasBridge reports whether d lies on one of the face's bridges.
func (f Face) hasBridge(d gmap.Dart) bool {
	d = f.m.Forward(d)
	return slices.Contains(f.Bridges, d) || slices.Contains(f.Bridges, f.m.Follow(d, 0, 2))
}

// IsBridge reports whether the edge of d only joins an inner loop to its face.
func IsBridge(m *gmap.Map, d gmap.Dart) bool {
	// Searching from across the edge keeps a walk around a large face linear.
	return !m.IsFree(2, d) && m.SameOrbit(m.Alpha(2, d), d, gmap.Loop) && FaceOf(m, d).hasBridge(d)
}

// MarkBridges makes the given edges the bridges of d's face, and no others. Each
// must have joined two separate loops. Only edges that look otherwise get a mark.
func MarkBridges(tx *gmap.Tx, d gmap.Dart, bridges []gmap.Dart) {
	tx.Require(d)
	tx.Require(bridges...)
	w, wanted := walkAround(tx.Map, d), make(map[gmap.Dart]bool)
	for _, member := range tx.Expand(bridges, gmap.Edge) {
		wanted[member] = true
	}
	for k, corner := range w.corners {
		material := tx.Material(1, corner)
		switch looks := w.looksLikeBridge(k); {
		case wanted[corner] && !looks:
			material.Name = bridgeMark
		case !wanted[corner] && looks:
			material.Name = strutMark
		case material.Name == bridgeMark || material.Name == strutMark:
			material.Name = ""
		default:
			continue
		}
		tx.SetMaterial(1, corner, material)
	}
}

// pastBridges extends a word from t by as many turns around the vertex as it
// takes to end on an edge that is no bridge. It is empty if there is none.
func (t Tuple) pastBridges(w Word) Word {
	first := t.Follow(w)
	for at := first; IsBridge(t.m, at.Dart); w += "21" {
		at = at.Follow("21")
		if at == first {
			return ""
		}
	}
	return w
}

// hasEdge is false at a vertex that is a loop by itself.
func (t Tuple) hasEdge() bool { return !t.m.IsFree(0, t.Dart) && !IsBridge(t.m, t.Dart) }

// after returns the word to the next half-edge in the loop.
func (t Tuple) after() Word { return t.pastBridges("01") }

// before returns the word to the previous half-edge in the loop.
func (t Tuple) before() Word { return t.pastBridges("1") + "0" }

// ifEdge returns the steps unchanged if t has an edge, and otherwise as null
// pointers.
func (t Tuple) ifEdge(steps ...Step) []Step {
	if !t.hasEdge() {
		for k := range steps {
			steps[k].Word = ""
		}
	}
	return steps
}

// countBridges counts the bridges of the map. face is [gmap.Face] to count each
// once, or [gmap.Loop] to count it on each side of a face between two volumes.
func countBridges(m *gmap.Map, face gmap.OrbitType) (count int) {
	for darts := range m.Orbits(face) {
		// FaceOf is slow, so first rule out the small faces that have no edge with the
		// face on both its sides. That test is quadratic, and large faces skip it.
		const (
			fewestDarts = 4 // two lone vertices and their bridge
			mostTested  = 16
		)
		bordersItself := func(d gmap.Dart) bool { return slices.Contains(darts, m.Alpha(2, d)) }
		if len(darts) >= fewestDarts && (len(darts) > mostTested || slices.ContainsFunc(darts, bordersItself)) {
			count += len(FaceOf(m, darts[0]).Bridges)
		}
	}
	return count
}
