package chamfer

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// An ending is how the wedges end at a vertex.
type ending int

const (
	// asDrawn ends them on the drawing, with its mitres and corner faces.
	asDrawn ending = iota + 1
	// runningOn lets each go on until it is clear of the solid. That is for a lone strip, and
	// for a vertex that is convex all over, or concave, where wedges may overlap freely.
	runningOn
	// fading tapers each to a point at the vertex. That is for a saddle whose faces are
	// narrower than the chamfer, where the drawing would stand off it in spikes.
	fading
)

func (w *wedger) endingOf(f *fan) ending {
	if w.endings[f] == 0 {
		w.endings[f] = w.chooseEnding(f)
	}
	return w.endings[f]
}

func (w *wedger) chooseEnding(f *fan) ending {
	if len(f.ends) == 1 {
		if _, runsOn := w.runOn(f.ends[0].spoke); runsOn {
			return runningOn
		}
	}
	isUsedUp := slices.ContainsFunc(f.ends, func(end stripEnd) bool { return w.strips[end.spoke].isUsedUp })
	isCurved := slices.ContainsFunc(f.ends, func(end stripEnd) bool { return w.strips[end.spoke].isCurved })
	isNear := !slices.ContainsFunc(f.track(), func(n node) bool { return geom.Length(f.nodes[n]) > maxMitreLength })
	switch sense := f.sense(); {
	case sense != 0 && isUsedUp && len(f.ends) > 1:
		return runningOn
	case len(f.patches) == 0 && isNear && !isCurved, w.fits(f, sense):
		return asDrawn
	}
	return fading
}

// keepsCorner reports whether the corner faces of a fan are carved.
func (w *wedger) keepsCorner(f *fan) bool {
	switch {
	case len(f.patches) == 0:
		return false
	case len(f.ends) == 0:
		return true
	case w.continuation(w.strips[f.ends[0].spoke]) != nil:
		return false
	case w.endingOf(f) == runningOn:
		return len(f.ends) > 2 && w.fits(f, f.sense())
	}
	return w.endingOf(f) == asDrawn
}

// sense is 1 if a vertex has no concave edge, -1 if it has no convex one, and else 0.
func (f *fan) sense() (sense float64) {
	for k := range f.spokes {
		if s := &f.spokes[k]; s.bend() > tolerance {
			if s.outwards() == -sense {
				return 0
			}
			sense = s.outwards()
		}
	}
	return sense
}

// track returns the nodes that are drawn in the faces. It leaves out the stops on edges
// within a flat face, which may slide far along a rail and mean nothing.
func (f *fan) track() (nodes []node) {
	for k := range f.corners {
		c := &f.corners[k]
		for _, mark := range c.marks {
			nodes = append(nodes, mark.node)
		}
		if !c.from.chosen && c.from.bend() > tolerance {
			nodes = append(nodes, c.from.stop)
		}
	}
	return nodes
}

// fits reports whether the drawing of a fan lies on the surface. At a convex vertex it may
// also be in the air, where it takes nothing away, and at a concave one in the solid.
func (w *wedger) fits(f *fan, sense float64) bool {
	points, radius := w.points(f, f.track()), w.distance
	for _, p := range points {
		radius = max(radius, geom.Distance(p, f.origin))
	}
	surface := w.surfaceAround(f, radius)
	return !slices.ContainsFunc(points, func(p r3.Vec) bool {
		at, normal := surface.nearest(p)
		return geom.Distance(p, at) > maxStray*w.distance && sense*r3.Dot(r3.Sub(p, at), normal) <= 0
	})
}

// conform pulls the cut around a saddle back to the surface, where it is longer than the edges.
func (w *wedger) conform(f *fan) {
	surface := w.surfaceAround(f, w.distance)
	for k := range f.spokes {
		n := f.spokes[k].stop
		p := w.points(f, []node{n})[0]
		if at, _ := surface.nearest(p); geom.Distance(p, at) > maxStray*w.distance {
			f.nodes[n] = r3.Scale(1/w.distance, r3.Sub(at, f.origin))
		}
	}
}

// endSection returns the section on which the wedge of a strip begins.
func (w *wedger) endSection(s *strip, raised bool) section {
	f := s.fan()
	switch w.endingOf(f) {
	case asDrawn:
		return w.drawnSection(s.end)
	case fading:
		point := slices.Repeat([]r3.Vec{f.origin}, w.Segments+1)
		return flushSection(f.origin, point, everyPlace(point))
	case runningOn:
	}
	square := w.squareSection(s.spoke, 0, raised)
	if s.isCurved {
		square, _ = w.sectionAt(run{strips: []*strip{s}}, 0, 0)
	}
	length, runsOn := w.runOn(s.spoke)
	if !runsOn {
		length = 0
		for _, n := range s.end.path {
			length = min(max(length, -w.distance*r3.Dot(f.nodes[n], s.direction)), maxMitreLength*w.distance)
		}
	}
	// The caps of parallel edges would lie in one plane, which is slow to cut.
	_, stagger := math.Modf(float64(s.after.in) * math.Phi)
	return square.moved(r3.Scale(-length-stagger*runOnMargin*w.distance, s.direction))
}
