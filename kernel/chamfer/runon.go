package chamfer

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A halfSpace holds the points p with normal·p > level.
type halfSpace struct {
	normal r3.Vec
	level  float64
}

// clip returns the part of a convex polygon, or of a segment, that lies in all half-spaces.
func clip(polygon []r3.Vec, spaces []halfSpace) []r3.Vec {
	for _, space := range spaces {
		var kept []r3.Vec
		for k, p := range polygon {
			q := polygon[(k+1)%len(polygon)]
			a, b := r3.Dot(space.normal, p)-space.level, r3.Dot(space.normal, q)-space.level
			if a > 0 {
				kept = append(kept, p)
			}
			if (a > 0) != (b > 0) {
				kept = append(kept, geom.Lerp(p, q, a/(a-b)))
			}
		}
		polygon = kept
	}
	return polygon
}

// prismOf returns the inside of the endless prism between an edge and its two rails. It is
// a little narrower, so that the faces of the edge itself are outside.
func (w *wedger) prismOf(s *spoke) (prism []halfSpace) {
	after, before := s.section()
	origin := s.after.fan.origin
	corners := [3]r3.Vec{{}, r3.Scale(w.distance, after), r3.Scale(w.distance, before)}
	for k, p := range corners {
		normal := geom.Unit(r3.Cross(s.direction, r3.Sub(corners[(k+1)%3], p)))
		depth := r3.Dot(normal, r3.Sub(corners[(k+2)%3], p))
		if depth < 0 {
			normal, depth = r3.Scale(-1, normal), -depth
		}
		prism = append(prism, halfSpace{normal, r3.Dot(normal, r3.Add(origin, p)) + prismInset*depth})
	}
	return prism
}

// runOn returns how far past its vertex a wedge must go to be clear of the solid, or, if
// it adds material, to be buried in it. It follows the faces that the prism passes through,
// and reports false if they do not end it nearby.
func (w *wedger) runOn(s *spoke) (length float64, ok bool) {
	f, prism := s.after.fan, w.prismOf(s)
	var faces []gmap.Dart
	for _, c := range f.corners {
		faces = append(faces, c.in)
	}
	along := func(p r3.Vec) float64 { return r3.Dot(r3.Sub(f.origin, p), s.direction) }
	// What crosses the prism near the edge's other end has nothing to do with this one.
	reach := maxRunOn * w.distance
	inPrism := func(d gmap.Dart) bool {
		part := clip([]r3.Vec{w.m.Point(d), w.m.Point(w.m.Alpha(0, d))}, prism)
		return slices.ContainsFunc(part, func(p r3.Vec) bool { return along(p) < reach })
	}
	own := [2]*faceShape{w.shapeOf(s.after.in), w.shapeOf(s.before.in)}
	faces = slices.DeleteFunc(faces, func(d gmap.Dart) bool { return slices.Contains(own[:], w.shapeOf(d)) })
	bendsBack := false
	passes := func(d gmap.Dart, here, there *faceShape) bool {
		if !inPrism(d) {
			return false
		}
		bendsBack = bendsBack || s.outwards()*w.turnAt(d, here, there) < -tolerance
		return true
	}
	for _, shape := range w.spread(faces, passes) {
		for _, t := range shape.triangles {
			part := clip(t.corners[:], prism)
			if len(part) == 0 {
				continue
			}
			isExit := s.outwards()*r3.Dot(t.normal, s.direction) < -tolerance
			for _, p := range part {
				if bendsBack && !isExit && along(p) > tolerance*w.distance {
					return 0, false
				}
				length, ok = max(length, along(p)), true
			}
		}
	}
	return length + runOnMargin*w.distance, ok && length < reach
}

// isClearAround reports whether no edge near a strip bends the other way. Then nothing
// stands on its faces, and raised lids cut no more than flush ones.
func (w *wedger) isClearAround(s *strip) bool {
	origin, reach := s.fan().origin, (1+flapWidth+lidHeight)*w.distance
	u, v := geom.Basis(s.direction)
	around := []halfSpace{{s.direction, r3.Dot(s.direction, origin) - reach}, {r3.Scale(-1, s.direction), -r3.Dot(s.direction, origin) - s.length - reach}}
	for _, normal := range [...]r3.Vec{u, v, r3.Scale(-1, u), r3.Scale(-1, v)} {
		around = append(around, halfSpace{normal, r3.Dot(normal, origin) - reach})
	}
	isNear := func(d gmap.Dart, _, _ *faceShape) bool {
		return len(clip([]r3.Vec{w.m.Point(d), w.m.Point(w.m.Alpha(0, d))}, around)) > 0
	}
	for _, here := range w.spread([]gmap.Dart{s.after.in, s.before.in}, isNear) {
		for d := range w.m.Corners(here.dart) {
			if s.outwards()*w.turnAt(d, here, w.shapeOf(w.m.Alpha(2, d))) < -tolerance && isNear(d, nil, nil) {
				return false
			}
		}
	}
	return true
}

// turnAt returns the sine of the bend at the edge of a forward dart: positive if it is convex.
func (w *wedger) turnAt(d gmap.Dart, here, there *faceShape) float64 {
	return r3.Dot(r3.Cross(here.normal, there.normal), geom.Unit(r3.Sub(w.m.Point(w.m.Alpha(0, d)), w.m.Point(d))))
}
