package edit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/measure"
)

// This file has what the operations of the package do in a face with holes, whose bridges
// must neither be in the way nor stay behind as edges.

// JoinVertices joins the vertices of u and v by a straight edge across a face that they
// share, and returns a dart of it. It is [Diagonal] and [SplitFace], with their refusals,
// except that the bridge to a hole is not in the way. An edge from a hole to another loop
// of its face takes the place of the bridge, so it takes two to split the face.
func JoinVertices(tx *gmap.Tx, u, v gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(u, v); err != nil {
		return gmap.NoDart, err
	}
	atV := tx.AppendOrbit(nil, v, gmap.Vertex)
	for _, face := range tx.Distinct(tx.AppendOrbit(nil, u, gmap.Vertex), gmap.Face) {
		ends := slices.DeleteFunc(slices.Collect(tx.Corners(face)), func(d gmap.Dart) bool { return !slices.Contains(atV, d) })
		if len(ends) == 0 || !hasHoles(tx.Map, face) {
			continue
		}
		if a, b, err := Diagonal(tx.Map, u, v); err == nil && onOneLoop(tx.Map, face, []gmap.Dart{a, b}) {
			break
		}
		if edges := joinPairs(tx, face, [][2]r3.Vec{{tx.Point(u), tx.Point(v)}}); len(edges) > 0 {
			return edges[0], nil
		}
	}
	a, b, err := Diagonal(tx.Map, u, v)
	if err != nil {
		return gmap.NoDart, err
	}
	return SplitFace(tx, a, b)
}

// hasHoles also counts a hole that an edge has been drawn to.
func hasHoles(m *gmap.Map, face gmap.Dart) bool {
	isStrut := func(d gmap.Dart) bool { return m.Material(1, d).Name == hole.StrutMark }
	return hole.Pierced(m, face) || slices.ContainsFunc(slices.Collect(m.Corners(face)), isStrut) && hole.IsPolygon(m, face)
}

// loopsByPoint numbers the loop of each vertex of a face.
func loopsByPoint(m *gmap.Map, face gmap.Dart) map[r3.Vec]int {
	loopAt := make(map[r3.Vec]int)
	for k, loop := range hole.Loops(m, face) {
		for _, d := range loop {
			loopAt[m.Point(d)] = k
		}
	}
	return loopAt
}

// onOneLoop reports whether some corners all lie on the outline, or all on one hole, of a
// face that has bridges.
func onOneLoop(m *gmap.Map, face gmap.Dart, corners []gmap.Dart) bool {
	loopAt := loopsByPoint(m, face)
	return hole.Pierced(m, face) && !slices.ContainsFunc(corners, func(d gmap.Dart) bool {
		return loopAt[m.Point(d)] != loopAt[m.Point(corners[0])]
	})
}

// errNothingJoined takes back the lifting of bridges that was in vain.
var errNothingJoined = gmap.Refuse(nil, "no edge fits")

// joinPairs draws an edge for each pair of vertices that see each other. With none, the
// face stays as it is.
func joinPairs(tx *gmap.Tx, face gmap.Dart, pairs [][2]r3.Vec) []gmap.Dart {
	return drawOn(tx, face, func(s *hole.Sheet) (edges []gmap.Dart) {
		for _, pair := range pairs {
			edges = joinIfClear(s, edges, pair)
		}
		return edges
	})
}

func joinIfClear(s *hole.Sheet, edges []gmap.Dart, pair [2]r3.Vec) []gmap.Dart {
	if s.Clear(pair[0], pair[1]) {
		if edge, ok := s.Join(pair[0], pair[1]); ok {
			return append(edges, edge)
		}
	}
	return edges
}

// drawOn opens a face for draw, and closes it again. If draw makes nothing, it is untouched.
func drawOn(tx *gmap.Tx, face gmap.Dart, draw func(*hole.Sheet) []gmap.Dart) (made []gmap.Dart) {
	_ = tx.Attempt(func() error { // made tells the outcome
		s := hole.Open(tx, face)
		if made = draw(s); len(made) == 0 {
			return errNothingJoined
		}
		s.Close()
		return nil
	})
	return made
}

// connectAmongHoles is [connectRound] for a face with holes. Each vertex is joined to the
// nearest on another loop, so that a cut runs from the outline through the holes.
func connectAmongHoles(tx *gmap.Tx, face gmap.Dart, ends []gmap.Dart) (edges []gmap.Dart) {
	loopAt := loopsByPoint(tx.Map, face)
	var points []r3.Vec
	for _, p := range hole.Points(tx.Map, ends) {
		if !slices.Contains(points, p) {
			points = append(points, p)
		}
	}
	if len(points) < 2 {
		return nil
	}
	onBridge := func(p r3.Vec) bool {
		_, onLoop := loopAt[p]
		return !onLoop
	}
	if slices.ContainsFunc(points, onBridge) {
		return connectRound(tx, ends) // whoever has split a bridge takes it for an edge
	}
	if len(ends) == 2 && onOneLoop(tx.Map, face, ends) {
		if edges := connectRound(tx, ends); len(edges) > 0 {
			return edges // no bridge was in the way, so they all stay
		}
	}
	var across [][2]r3.Vec
	for k, p := range points {
		for _, q := range points[:k] {
			if loopAt[p] != loopAt[q] {
				across = append(across, [2]r3.Vec{q, p})
			}
		}
	}
	slices.SortStableFunc(across, func(a, b [2]r3.Vec) int { return cmp.Compare(geom.Distance(a[0], a[1]), geom.Distance(b[0], b[1])) })
	return drawOn(tx, face, func(s *hole.Sheet) (edges []gmap.Dart) {
		joined := make(map[r3.Vec]bool)
		for _, pair := range across {
			if before := len(edges); !joined[pair[0]] && !joined[pair[1]] {
				if edges = joinIfClear(s, edges, pair); len(edges) > before {
					joined[pair[0]], joined[pair[1]] = true, true
				}
			}
		}
		left := slices.DeleteFunc(points, func(p r3.Vec) bool { return joined[p] })
		for k, p := range left {
			if q := left[(k+1)%len(left)]; p != q {
				edges = joinIfClear(s, edges, [2]r3.Vec{p, q})
			}
		}
		return edges
	})
}

// inPlane is the sine below which an offset lies in the plane of a face, as one does that
// was typed with six digits.
const inPlane = 1e-5

// insertAmongHoles is [InsertVertex] for a face with holes.
func insertAmongHoles(tx *gmap.Tx, face gmap.Dart, offset r3.Vec) (gmap.Dart, error) {
	loops := hole.Loops(tx.Map, face)
	p := r3.Add(geom.Mean(hole.Points(tx.Map, loops[0])), offset)
	if height := r3.Dot(offset, measure.Normal(tx.Map, face)); math.Abs(height) > inPlane*geom.Length(offset) {
		// Each loop gets a cone of its own, and these touch at their tips.
		var tips []gmap.Dart
		for _, loop := range hole.Lift(tx, face) {
			tips = append(tips, cone(tx, 2, tx.AppendOrbit(nil, loop, gmap.Face), tx.NewPoint(p)))
		}
		return tips[0], nil
	}
	corners := hole.Points(tx.Map, slices.Concat(loops...))
	made := drawOn(tx, face, func(s *hole.Sheet) (vertex []gmap.Dart) {
		for _, corner := range corners {
			if len(vertex) > 0 {
				joinIfClear(s, nil, [2]r3.Vec{corner, p})
			} else if s.Clear(corner, p) {
				if d, ok := s.Reach(corner, p); ok {
					vertex = append(vertex, d)
				}
			}
		}
		return vertex
	})
	if len(made) == 0 {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{face},
			"the point (%g, %g, %g) lies in a hole of the face, or outside it: give an offset that leads onto the face", p.X, p.Y, p.Z)
	}
	return made[0], nil
}

// endsABridge takes all the darts of some vertices or edges, and reports whether a bridge
// ends at them. Whoever names a bridge, or a vertex in the middle of one, is left to it.
func endsABridge(m *gmap.Map, darts []gmap.Dart, i int) bool {
	bridges := hole.NewFinder(m)
	if i == 1 && slices.ContainsFunc(darts, bridges.IsBridge) {
		return false
	}
	return len(facesBridgedAt(m, bridges, darts)) > 0
}

// facesBridgedAt returns a forward dart of each face in which a bridge follows an edge of
// the given darts.
func facesBridgedAt(m *gmap.Map, bridges *hole.Finder, darts []gmap.Dart) (faces []gmap.Dart) {
	for _, d := range darts {
		if bridges.IsBridge(m.Alpha(1, d)) && !bridges.IsBridge(d) {
			faces = append(faces, m.Forward(d))
		}
	}
	return slices.DeleteFunc(m.Distinct(faces, gmap.Face), func(d gmap.Dart) bool { return !hole.Pierced(m, d) })
}

// removeAmongHoles is [remove] for vertices or edges at which bridges end. It lays those
// bridges again only if they would be in the way, or be left without a loop to end on.
func removeAmongHoles(tx *gmap.Tx, i int, darts []gmap.Dart) (merged []gmap.Dart, err error) {
	bridges := hole.NewFinder(tx.Map)
	if i == 1 && !strandsABridge(tx.Map, bridges, darts) {
		return remove(tx, i, darts)
	}
	var corners []gmap.Dart
	groups := make(map[gmap.Dart]int) // the lifted face that each corner belongs to
	for k, face := range facesBridgedAt(tx.Map, bridges, darts) {
		for _, loop := range hole.Lift(tx, face) {
			for corner := range tx.Corners(loop) {
				corners, groups[corner] = append(corners, corner), k
			}
		}
	}
	isGone := func(d gmap.Dart) bool { return !tx.Has(d) }
	if merged, err = remove(tx, i, slices.DeleteFunc(darts, isGone)); err != nil {
		return nil, err
	}
	corners = slices.DeleteFunc(corners, isGone)
	for len(corners) > 0 {
		count := 1
		for count < len(corners) && groups[corners[count]] == groups[corners[0]] {
			count++
		}
		faces := hole.Lay(tx, corners[:count])
		if i == 1 {
			merged = append(merged, faces...)
		}
		corners = corners[count:]
	}
	return tx.Distinct(merged, gmap.CellOrbit(i+1)), nil
}

// loopsAtStruts takes all the darts of some edges. For each face in which one of them was
// drawn to a hole, it returns the corners. That hole will need a bridge again.
func loopsAtStruts(m *gmap.Map, edges []gmap.Dart) (faces [][]gmap.Dart) {
	struts := slices.DeleteFunc(slices.Clone(edges), func(d gmap.Dart) bool {
		return m.Material(1, d).Name != hole.StrutMark || !m.IsForward(d)
	})
	for _, face := range m.Distinct(struts, gmap.Face) {
		if hole.IsPolygon(m, face) {
			faces = append(faces, slices.Collect(m.Corners(face)))
		}
	}
	return faces
}

// strandsABridge reports whether removing some edges leaves a vertex with bridges alone.
func strandsABridge(m *gmap.Map, bridges *hole.Finder, edges []gmap.Dart) bool {
	going := make(map[gmap.Dart]bool, len(edges))
	for _, d := range edges {
		going[d] = true
	}
	stays := func(d gmap.Dart) bool { return !going[d] && !bridges.IsBridge(d) }
	return slices.ContainsFunc(edges, func(d gmap.Dart) bool {
		return bridges.IsBridge(m.Alpha(1, d)) && !slices.ContainsFunc(m.AppendOrbit(nil, d, gmap.Vertex), stays)
	})
}

// relayAtVertices lays the bridges again that moving some vertices has led astray, and
// returns the darts of those vertices that are left, the given ones first.
func relayAtVertices(tx *gmap.Tx, vertices []gmap.Dart) []gmap.Dart {
	darts := tx.Expand(vertices, gmap.Vertex)
	hole.RelayAround(tx, darts)
	return slices.DeleteFunc(slices.Concat(vertices, darts), func(d gmap.Dart) bool { return !tx.Has(d) })
}
