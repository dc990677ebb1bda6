package split

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
)

// A heading says which way an edge leaves a corner that lies on the plane. The
// plane meets the face in a line, which is directed to have the upper part on its
// left, so that the headings follow each other anticlockwise.
type heading int

const (
	ahead heading = iota
	up
	back
	down
	headings
)

// A chordEnd is a corner from which the line runs into the face.
type chordEnd struct {
	corner  int
	heading heading // ahead or back
	partner int     // the index of the chord's other end
}

// A crossedFace has corners on both sides of the plane, and no edge across it.
type crossedFace struct {
	leaving      []gmap.Dart
	points       []r3.Vec
	sides        []int
	normal, line r3.Vec
	// The corners before and after each, in its own loop.
	previous, next []int
}

// addLoop adds the corners of the loop of d.
func (k *cutter) addLoop(f *crossedFace, d gmap.Dart) {
	first := len(f.leaving)
	for corner := range k.tx.Corners(d) {
		f.previous, f.next = append(f.previous, len(f.leaving)-1), append(f.next, len(f.leaving)+1)
		f.leaving, f.points, f.sides = append(f.leaving, corner), append(f.points, k.tx.Point(corner)), append(f.sides, k.side(corner))
	}
	last := len(f.leaving) - 1
	f.previous[first], f.next[last] = last, first
	f.normal = r3.Add(f.normal, geom.VectorArea(f.points[first:]))
	f.line = r3.Cross(k.plane.Normal, f.normal)
}

// splitLoops is [cutter.splitFace] for a flat face whose bridges are lifted. It lays them
// again in the parts.
func (k *cutter) splitLoops(loops []gmap.Dart) error {
	tx := k.tx
	var f crossedFace
	for _, d := range loops {
		k.addLoop(&f, d)
	}
	ends := f.chordEnds()
	if !f.pairAlongLine(ends) {
		return gmap.Refuse(loops[:1], "the face of dart %s crosses itself or one of its holes where the plane meets it", tx.Label(loops[0]))
	}
	// A corner may have two ends. The earlier lies between the later's chord and the edge
	// that arrives, so it has another dart once that chord is there.
	leaving := make([]gmap.Dart, len(ends))
	for j, end := range ends {
		leaving[j] = f.leaving[end.corner]
	}
	divide := func(j int, newCorner gmap.Dart) {
		f.leaving = append(f.leaving, newCorner)
		if j > 0 && ends[j-1].corner == ends[j].corner {
			leaving[j-1] = newCorner
		}
	}
	for j, end := range ends {
		if end.partner < j {
			edge := chord.Insert(tx, leaving[end.partner], leaving[j])
			divide(end.partner, tx.Alpha(2, edge))
			divide(j, tx.Alpha(0, edge))
		}
	}
	hole.Lay(tx, f.leaving)
	return nil
}

// splitFace inserts the edges along which the plane runs through a face.
func (k *cutter) splitFace(d gmap.Dart) error {
	tx := k.tx
	var f crossedFace
	k.addLoop(&f, d)
	if !slices.Contains(f.sides, 1) || !slices.Contains(f.sides, -1) || tx.IsOpen(d) {
		return nil
	}
	if err := chord.Check(tx.Map, f.leaving[slices.Index(f.sides, 1)]); err != nil {
		return err
	}
	ends := f.chordEnds()
	if !f.pairAlongLine(ends) || !areNested(ends) {
		ends = f.upperArcs()
	}
	// Inner chords come first, so that both ends of each still lie in one face.
	for j, end := range ends {
		if first := ends[end.partner].corner; end.partner < j {
			f.leaving[first] = tx.Alpha(2, chord.Insert(tx, f.leaving[first], f.leaving[end.corner]))
		}
	}
	return nil
}

// compare orders corners along the line.
func (f *crossedFace) compare(a, b int) int {
	return cmp.Or(cmp.Compare(r3.Dot(f.line, r3.Sub(f.points[a], f.points[b])), 0), cmp.Compare(a, b))
}

func (f *crossedFace) heading(from, to int) heading {
	switch {
	case f.sides[to] > 0:
		return up
	case f.sides[to] < 0:
		return down
	case f.compare(from, to) < 0:
		return ahead
	}
	return back
}

// chordEnds lists the ends in their order round the face. The inside of a corner
// lies clockwise from the edge that arrives to the edge that leaves.
func (f *crossedFace) chordEnds() (ends []chordEnd) {
	for corner, side := range f.sides {
		if side != 0 {
			continue
		}
		previous, next := f.previous[corner], f.next[corner]
		from, to := f.heading(corner, previous), f.heading(corner, next)
		if from == to && !f.isReflex(previous, corner, next) {
			continue
		}
		for h := (from + headings - 1) % headings; h != to; h = (h + headings - 1) % headings {
			if h == ahead || h == back {
				ends = append(ends, chordEnd{corner: corner, heading: h})
			}
		}
	}
	return ends
}

// isReflex counts the tip of a dangling edge as reflex.
func (f *crossedFace) isReflex(previous, corner, next int) bool {
	a, b, c := geom.Flatten(f.points[previous], f.normal), geom.Flatten(f.points[corner], f.normal), geom.Flatten(f.points[next], f.normal)
	return geom.Orient2D(a, b, c) < 0 || a == c
}

// pairAlongLine pairs each place where the line enters the face with the next
// where it leaves. It reports whether that works out, as it does unless the face is
// warped or crosses itself.
func (f *crossedFace) pairAlongLine(ends []chordEnd) bool {
	var entries, exits []int
	for j, end := range ends {
		if end.heading == ahead {
			entries = append(entries, j)
		} else {
			exits = append(exits, j)
		}
	}
	if len(entries) != len(exits) {
		return false
	}
	alongLine := func(a, b int) int { return f.compare(ends[a].corner, ends[b].corner) }
	slices.SortFunc(entries, alongLine)
	slices.SortFunc(exits, alongLine)
	for j, entry := range entries {
		if ends[entry].corner == ends[exits[j]].corner {
			return false
		}
		ends[entry].partner, ends[exits[j]].partner = exits[j], entry
	}
	return true
}

// areNested reports whether no two chords of one loop cross.
func areNested(ends []chordEnd) bool {
	var open []int
	for j, end := range ends {
		switch {
		case end.partner > j:
			open = append(open, j)
		case open[len(open)-1] != end.partner:
			return false
		default:
			open = open[:len(open)-1]
		}
	}
	return true
}

// upperArcs returns the chords that cut off each stretch of the outline above
// the plane. That separates the two sides of any face, however it is bent.
func (f *crossedFace) upperArcs() (ends []chordEnd) {
	n, start := len(f.sides), slices.Index(f.sides, -1)
	for step := range n {
		corner := (start + step) % n
		next := (corner + 1) % n
		if f.sides[corner] == 0 && f.sides[next] > 0 {
			ends = append(ends, chordEnd{corner: corner, partner: len(ends) + 1})
		} else if f.sides[corner] > 0 && f.sides[next] == 0 {
			ends = append(ends, chordEnd{corner: next, partner: len(ends) - 1})
		}
	}
	return ends
}
