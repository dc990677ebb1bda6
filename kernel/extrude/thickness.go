package extrude

// A wall has its thickness everywhere. This file holds the choice of a resolution to that,
// by distances from the base, where the winding numbers of spoiled faces mislead it.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/geom"
)

const (
	// A void that is nowhere further from the base than this share of the distance is no
	// part of the hollow. It leaves room for the compromises at vertices.
	narrowVoid = 0.9
	// A wall is pierced where it is thinner than this share of the distance.
	piercedWall = 0.6
	// The user is told of a wall that stays thinner than this share.
	thinWall = 0.5
	// maxSlabs bounds the slabs of one round. They all cut each other.
	maxSlabs = 64
)

// A thinSpot is a place where a wall lacks a share of its thickness.
type thinSpot struct {
	at   r3.Vec
	lack float64
}

func (s thinSpot) isPierced() bool { return s.lack > 1-piercedWall }

// nearestBase returns the cell whose base is nearest to p, or nil if none is within a
// share of the distance, and the share at which it is.
func (s *survey) nearestBase(p r3.Vec, within float64) (nearest *cell, share float64) {
	reach := within * math.Abs(s.distance)
	var polygon []r3.Vec
	s.around(p, reach, func(c *cell) {
		if !c.isWarped && math.Abs(r3.Dot(r3.Sub(p, s.base[c.vertices[0]]), c.normal)) >= reach {
			return
		}
		polygon = c.polygon(polygon[:0], s.base)
		if distance := geom.DistanceToPolygon(p, polygon); distance < reach {
			nearest, reach = c, distance
		}
	})
	return nearest, reach / math.Abs(s.distance)
}

// isBefore reports whether p lies on the side of a cell's base to which it has moved.
func (l *layer) isBefore(c *cell, p r3.Vec) bool {
	return r3.Dot(r3.Sub(p, l.base[c.vertices[0]]), c.normal)*l.distance > 0
}

// isOver is isBefore for the points that are clearly over the face itself. The wall of a
// sheet may end anywhere else.
func (l *layer) isOver(c *cell, p r3.Vec) bool {
	height := r3.Dot(r3.Sub(p, l.base[c.vertices[0]]), c.normal)
	return !c.isWarped && height/l.distance > notchDepth && l.isWellInside(c, r3.Sub(p, r3.Scale(height, c.normal)))
}

// isBehindBase takes a layer on a closed surface. With inSolid, its front faces inwards.
func (l *layer) isBehindBase(p r3.Vec, inSolid bool) bool {
	angle := 0.0
	var polygon []r3.Vec
	for _, c := range l.cells {
		polygon = c.polygon(polygon[:0], l.base)
		angle += geom.SolidAngle(p, polygon)
	}
	return (math.Abs(angle) > 2*math.Pi) != inSolid
}

// lacksBase reports whether the base is left out of the arrangement, so that nothing keeps
// the hollow from reaching behind it.
func (r *resolution) lacksBase() bool { return r.unmoved != nil }

// fillNarrowVoids fills the voids that lie within the wall, or behind it.
func (r *resolution) fillNarrowVoids(c *choice, s *survey) {
	isInWall := func(p r3.Vec) bool {
		if near, _ := s.nearestBase(p, narrowVoid); near != nil {
			return r.lacksBase() || s.isBefore(near, p)
		}
		return r.lacksBase() && s.isBehindBase(p, r.inSolid)
	}
	for region, walls := range wallsOf(c.Arrangement) {
		if region := arrange.Region(region); region != arrange.Outside && !c.solid[region] {
			c.solid[region] = !slices.ContainsFunc(s.samples(region, walls), func(sample sample) bool { return !isInWall(sample.point) })
		}
	}
}

// dropIslands drops the bits of wall that hang on nothing: only tops bound them, and the
// wall on a closed surface is the largest such.
func (r *resolution) dropIslands(c *choice, s *survey) {
	bodies, volumes := c.bodies(func(a, b arrange.Region) bool { return c.solid[a] && c.solid[b] })
	isHeld := make([]bool, len(c.solid))
	for region, isSolid := range c.solid {
		if !isSolid {
			volumes[region] = 0
		}
	}
	if r.inSolid {
		isHeld[bodies.Root(arrange.Outside)] = true
	} else {
		isHeld[slices.Index(volumes, slices.Max(volumes))] = true
	}
	var sources []arrange.Source
	for k, piece := range c.Pieces {
		if sources = c.Sources(sources[:0], k); slices.ContainsFunc(sources, func(source arrange.Source) bool { return r.isFixed(source.Face, s) }) {
			isHeld[bodies.Root(piece.Front)], isHeld[bodies.Root(piece.Back)] = true, true
		}
	}
	for region := range c.solid {
		c.solid[region] = c.solid[region] && isHeld[bodies.Root(arrange.Region(region))]
	}
}

// isFixed reports whether a face of the soup is neither a top, nor a part of a wall or a slab.
func (r *resolution) isFixed(face int, s *survey) bool {
	_, isSplit := r.split[r.Darts[face]]
	return s.cellOf[face] == nil && !isSplit
}

// findPierced returns the cells that need a slab because the surface of the result comes far
// too near to their bases. It also notes the thinnest place.
func (r *resolution) findPierced(c *choice, s *survey) (cells []*cell) {
	// Only tops should show on a wall that has no rim, and whose base is not a side of it.
	onlyTopsShow := !r.isSheet && r.wall == nil
	strays := make(map[*cell]bool)
	for k := range s.cells {
		if c := &s.cells[k]; s.hasStrayed(c) {
			strays[c] = true
		}
	}
	mayPierce := func(source arrange.Source) bool {
		if top := s.cellOf[source.Face]; top != nil {
			return strays[top]
		}
		return onlyTopsShow
	}
	r.thinnest = thinSpot{}
	var sources []arrange.Source
	for k, piece := range c.Pieces {
		if sources = c.Sources(sources[:0], k); c.solid[piece.Front] == c.solid[piece.Back] || !slices.ContainsFunc(sources, mayPierce) {
			continue
		}
		for _, p := range pointsAlong(s.triangle(k), piercedWall*math.Abs(s.distance)) {
			near, share := s.nearestBase(p, piercedWall)
			if near == nil || !onlyTopsShow && !s.isOver(near, p) {
				continue
			}
			if 1-share > r.thinnest.lack {
				r.thinnest = thinSpot{p, 1 - share}
			}
			if !near.hasSlab && len(cells) < maxSlabs {
				near.hasSlab, cells = true, append(cells, near)
			}
		}
	}
	return cells
}

// hasStrayed reports whether a top has left the place that its own face would give it.
func (l *layer) hasStrayed(c *cell) bool {
	return c.isSpoiled || slices.ContainsFunc(c.vertices, func(v int32) bool {
		step := r3.Sub(l.top[v], l.base[v])
		return r3.Dot(step, c.normal)/l.distance < piercedWall || geom.Length(step) > 2*math.Abs(l.distance)
	})
}

// maxPointsPerSide keeps a long side of a thin wall from taking thousands of points.
const maxPointsPerSide = 64

// pointsAlong returns the centre of a triangle, and points on its sides about a step apart.
func pointsAlong(triangle []r3.Vec, step float64) []r3.Vec {
	points := []r3.Vec{geom.Mean(triangle)}
	for k, from := range triangle {
		to := triangle[(k+1)%3]
		count := min(maxPointsPerSide, math.Ceil(geom.Distance(from, to)/step))
		for n := 0.0; n < count; n++ {
			points = append(points, geom.Lerp(from, to, n/count))
		}
	}
	return points
}
