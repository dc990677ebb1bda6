package chamfer

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A run is the strips that share one wedge, each seen from the end at which the run enters
// it. On flat faces that is a straight edge. On a curved surface it is a whole crease, whose
// edges may be far shorter than the chamfer is wide.
type run struct {
	strips   []*strip
	isClosed bool
}

// continuation returns the strip that leaves the vertex of s the other way, if the two are
// parts of one straight edge, or of one crease on a curved surface.
func (w *wedger) continuation(s *strip) *strip {
	ends := s.fan().ends
	if len(ends) != 2 {
		return nil
	}
	other := w.strips[ends[0].spoke]
	if other == s {
		other = w.strips[ends[1].spoke]
	}
	isStraight := r3.Dot(s.direction, other.direction) < -math.Cos(radians(maxSmoothBend))
	isAlike := s.outwards() == other.outwards() && min(s.bend(), other.bend()) > tolerance &&
		min(r3.Dot(s.after.normal, other.before.normal), r3.Dot(s.before.normal, other.after.normal)) > math.Cos(radians(maxSmoothBend))
	isInLine := geom.Distance(s.direction, r3.Scale(-1, other.direction)) < minSnap &&
		max(geom.Distance(s.after.normal, other.before.normal), geom.Distance(s.before.normal, other.after.normal)) < minSnap
	if isStraight && isAlike && (s.isCurved || other.isCurved || isInLine) {
		return other
	}
	return nil
}

// runThrough returns the run that s is a part of.
func (w *wedger) runThrough(s *strip) (r run) {
	first := s
	for previous := w.continuation(first); previous != nil && !r.isClosed; previous = w.continuation(first) {
		first = previous.opposite
		r.isClosed = first == s
	}
	for s = first; s != nil && (s != first || len(r.strips) == 0); s = w.continuation(s.opposite) {
		r.strips = append(r.strips, s)
	}
	return r
}

// sectionsOf returns the sections of a run, in order. Those of a closed run end with the first.
func (w *wedger) sectionsOf(r run) []section {
	first, last := r.strips[0], r.strips[len(r.strips)-1]
	fadesIn, fadesOut := !r.isClosed && w.endingOf(first.fan()) == fading, !r.isClosed && w.endingOf(last.opposite.fan()) == fading
	isCurved := slices.ContainsFunc(r.strips, func(s *strip) bool { return s.isCurved })
	if !isCurved && !fadesIn && !fadesOut {
		// Many lids in the plane of one face are slow to cut, so they rise where that is harmless.
		raised := w.endingOf(first.fan()) == runningOn && w.endingOf(last.opposite.fan()) == runningOn &&
			!slices.ContainsFunc(r.strips, func(s *strip) bool { return !w.isClearAround(s) })
		return []section{w.endSection(first, raised), w.endSection(last.opposite, raised).reversed()}
	}
	var start, end section
	if r.isClosed {
		start, _ = w.sectionAt(r, 0, 0)
		end = start
	} else {
		start, end = w.endSection(first, true), w.endSection(last.opposite, true).reversed()
	}
	sections, tangents := []section{start}, []r3.Vec{first.direction}
	gap := minSectionGap * w.distance
	add := func(k int, length float64) {
		// Sections cross on the inside of a tight turn. Leaving some out cuts the corner.
		if s, tangent := w.sectionAt(r, k, length); sections[len(sections)-1].gapTo(s, tangent) > gap {
			sections, tangents = append(sections, s), append(tangents, tangent)
		}
	}
	for k, s := range r.strips {
		if k > 0 {
			add(k, 0)
		}
		// A wedge widens from a point, and its lids rise from a drawn end, soon after that end.
		if s.length < 2*w.distance || r.isClosed {
			continue
		}
		if s == first && (s.isCurved || fadesIn) {
			add(k, min(s.length/2, riseLength*w.distance))
		}
		if s == last && (s.isCurved || fadesOut) {
			add(k, s.length-min(s.length/2, riseLength*w.distance))
		}
	}
	for k := len(sections) - 1; k > 0 && sections[k].gapTo(end, tangents[k]) <= gap; k-- {
		sections = sections[:k]
	}
	return append(sections, end)
}

// sectionAt returns the section at a length along strip k of a run, with its rails on the
// surface, and the direction of the run there. That direction and the normals are averages
// over the width of the chamfer, so that a short edge does not turn the section.
func (w *wedger) sectionAt(r run, k int, length float64) (section, r3.Vec) {
	s := r.strips[k]
	hub := combine(1, s.fan().origin, length, s.direction)
	var tangent, left, right r3.Vec
	var leftFaces, rightFaces []gmap.Dart
	weigh := func(s *strip, weight float64) {
		if weight > 0 {
			tangent, left, right = combine(1, tangent, weight, s.direction), combine(1, left, weight, s.after.normal), combine(1, right, weight, s.before.normal)
			leftFaces, rightFaces = append(leftFaces, s.after.in), append(rightFaces, s.before.in)
		}
	}
	for _, way := range [...]struct {
		step int
		part float64
	}{{1, s.length - length}, {-1, length}} {
		rest, at, part := w.distance, k, way.part
		for range len(r.strips) + 1 {
			weigh(r.strips[at], min(rest, part))
			if rest, at = rest-part, at+way.step; rest <= 0 || !r.isClosed && (at < 0 || at == len(r.strips)) {
				break
			}
			at = (at + len(r.strips)) % len(r.strips)
			part = r.strips[at].length
		}
	}
	tangent = geom.Unit(tangent)
	rail := func(faces []gmap.Dart, direction r3.Vec) (at, outwards r3.Vec) {
		at, normal := w.sheetBeside(slices.Compact(faces), hub, 1.5*w.distance).walk(hub, geom.Unit(direction), tangent, w.distance, s.outwards())
		return at, r3.Scale(s.outwards(), normal)
	}
	leftRail, leftOut := rail(leftFaces, r3.Cross(left, tangent))
	rightRail, rightOut := rail(rightFaces, r3.Cross(tangent, right))
	return raisedSection(hub, profileBetween(hub, leftRail, rightRail, w.Segments), leftOut, rightOut, w.distance), tangent
}
