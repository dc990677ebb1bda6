package lens

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// A Face is one side of a face with its inner loops. The map has one loop for
// each face, and joins the inner ones to it by bridges.
//
// An edge is a bridge if its face lies on both its sides, and beyond each of its
// ends comes an edge to another face. The names "bridge" and "strut" on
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

// FaceOf returns the face of d, as seen from d's volume.
func FaceOf(m *gmap.Map, d gmap.Dart) Face {
	w := hole.WalkAround(m, m.Forward(d))
	face := Face{m: m, corners: w.Corners, loopOf: make([]gmap.Dart, len(w.Corners))}
	isBridge := w.Bridges(m)
	for k, corner := range w.Corners {
		if isBridge[k] && w.Twin[k] > k {
			face.Bridges = append(face.Bridges, corner)
		}
	}
	for _, group := range w.Groups(isBridge) {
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
func IsBridge(m *gmap.Map, d gmap.Dart) bool { return hole.IsBridge(m, d) }

// MarkBridges makes the given edges the bridges of d's face, and no others. Each
// must have joined two separate loops. Only edges that look otherwise get a mark.
func MarkBridges(tx *gmap.Tx, d gmap.Dart, bridges []gmap.Dart) {
	tx.Require(d)
	tx.Require(bridges...)
	w, wanted := hole.WalkAround(tx.Map, tx.Forward(d)), make(map[gmap.Dart]bool)
	for _, member := range tx.Expand(bridges, gmap.Edge) {
		wanted[member] = true
	}
	for k, corner := range w.Corners {
		material := tx.Material(1, corner)
		switch looks := w.LooksLikeBridge(k); {
		case wanted[corner] && !looks:
			material.Name = hole.BridgeMark
		case !wanted[corner] && looks:
			material.Name = hole.StrutMark
		case material.Name == hole.BridgeMark || material.Name == hole.StrutMark:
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
	for d := range m.Representatives(face) {
		count += len(hole.Bridges(m, d))
	}
	return count
}
