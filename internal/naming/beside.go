package naming

import (
	"cmp"
	"slices"

	"brin/kernel/gmap"
)

// A chamfer or an extrusion that has to cut through the solid makes faces anew, as a boolean
// does. But some of its faces are pieces of no older face, and no path of links leads to
// them from an older dart. Such a face is known by the faces beside it.

// addNewFaces gives the faces without a source their places in the relation of faces, and
// notes how many edges must be crossed to reach each from a face that has one.
func (t *Trace) addNewFaces(after *gmap.Past) {
	faces := &t.relations[Face].after
	sourced := len(faces.darts)
	var unknown []gmap.Dart
	for _, d := range t.links.darts {
		if t.made(d) && faces.find(d) == noCell {
			unknown = append(unknown, d)
		}
	}
	for _, d := range t.oneOfEach(Face, unknown) {
		for _, e := range after.AppendOrbit(nil, d, gmap.Face) {
			faces.members = append(faces.members, member{e, int32(len(faces.darts))})
		}
		faces.darts, faces.related = append(faces.darts, d), append(faces.related, nil)
	}
	if len(unknown) == 0 {
		return
	}
	slices.SortFunc(faces.members, func(a, b member) int { return cmp.Compare(a.dart, b.dart) })
	t.distances = make(map[int32]int)
	var queue []int32
	for cell := range int32(sourced) {
		t.distances[cell] = 0
		queue = append(queue, cell)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, next := range t.facesBeside(queue[0]) {
			if _, known := t.distances[next]; !known {
				t.distances[next] = t.distances[queue[0]] + 1
				queue = append(queue, next)
			}
		}
	}
}

// facesBeside returns the faces across the edges of one, in rising order.
func (t *Trace) facesBeside(cell int32) (beside []int32) {
	faces := &t.relations[Face].after
	for _, d := range t.dartsOf(Face, faces.darts[cell:cell+1]) {
		if other := faces.find(t.links.alpha(2, d)); other != noCell && other != cell {
			beside = append(beside, other)
		}
	}
	slices.Sort(beside)
	return slices.Compact(beside)
}

// besideOrigin describes a new face by two or three of its neighbours that are nearer to the
// older faces, so that no name leans on itself.
func (l *Timeline) besideOrigin(d gmap.Dart, k, depth int) (s origin, ok bool) {
	t := l.traces[k]
	faces := &t.relations[Face].after
	cell := faces.find(d)
	if t.distances[cell] == 0 {
		return s, false
	}
	nearer := slices.DeleteFunc(t.facesBeside(cell), func(other int32) bool { return t.distances[other] >= t.distances[cell] })
	slices.SortStableFunc(nearer, func(a, b int32) int { return l.faceRisk(faces.darts[a], k+1) - l.faceRisk(faces.darts[b], k+1) })
	s = origin{step: t.step, form: beside}
	var alike []gmap.Dart
	for _, other := range nearer[:min(mostFaces, len(nearer))] {
		s.from = append(s.from, l.wholeFace(faces.darts[other], k, depth-cutDepth))
		if alike = l.besideDarts(s, k); len(alike) == 1 && len(s.from) > 1 {
			break
		}
	}
	place := slices.Index(alike, faces.darts[cell])
	if len(alike) > 1 {
		s.index, s.check = place+1, len(alike)
	}
	return s, place >= 0
}

// besideDarts returns a dart of each new face of step k that touches all faces of an origin.
func (l *Timeline) besideDarts(s origin, k int) (darts []gmap.Dart) {
	t := l.traces[k]
	faces := &t.relations[Face].after
	touched := make(map[int32]int) // how many of the named faces, in their order
	for j, name := range s.from {
		pieces, _ := l.track(name, k+1)
		for _, d := range pieces {
			if faces.find(d) == noCell {
				continue
			}
			for _, cell := range t.facesBeside(faces.find(d)) {
				if touched[cell] == j {
					touched[cell]++
				}
			}
		}
	}
	for cell, count := range touched {
		if count == len(s.from) && len(faces.related[cell]) == 0 {
			darts = append(darts, faces.darts[cell])
		}
	}
	slices.Sort(darts)
	return darts
}
