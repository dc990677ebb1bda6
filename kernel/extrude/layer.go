package extrude

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
)

// A layer is the space that faces sweep as they move along their normals, each vertex
// by the mitre of those around it. Every face sweeps one cell, from its base to its top.
type layer struct {
	distance  float64
	vertices  []gmap.Dart
	base, top []r3.Vec // of each vertex
	cells     []cell
	// around has the cells at each vertex: those of v begin at firstAround[v].
	around, firstAround []int32
	// rims has for some vertices the normals of the planes that they stay in.
	rims map[int][]r3.Vec
	// hasStep says that a vertex should stay in such a plane for one of its faces, and
	// leave it for another. It leaves, and a slab has to fill the step.
	hasStep bool
}

type cell struct {
	corners  []gmap.Dart // anticlockwise around the normal
	vertices []int32
	normal   r3.Vec
	area     float64
	isWarped bool
	// slack is how far the corners of the top may be moved, as a share of the distance.
	slack              float64
	isSpoiled, hasSlab bool
}

// offset moves faces by distance along their normals, on the side from which the darts
// that are forward run anticlockwise. It returns nil if the normals at a vertex cancel.
// The edge of a dart in openings stays in the plane of that normal, if it can.
func offset(tx *gmap.Tx, darts []gmap.Dart, forward func(gmap.Dart) bool, distance float64, openings map[gmap.Dart]r3.Vec) *layer {
	l := newLayer(tx.Map, darts, forward, distance)
	if len(openings) > 0 {
		l.findRims(openings)
	}
	var normals []r3.Vec
	for v, p := range l.base {
		normals = normals[:0]
		for _, k := range l.cellsAt(v) {
			normals = append(normals, l.cells[k].normal)
		}
		step := mitreWithin(normals, l.rims[v])
		if geom.Length(step) < minMitreLength {
			return nil
		}
		l.top[v] = r3.Add(p, r3.Scale(distance, step))
	}
	defer keepCurves(tx, darts)()
	l.place(tx)
	return l
}

func newLayer(m *gmap.Map, darts []gmap.Dart, forward func(gmap.Dart) bool, distance float64) *layer {
	l := &layer{distance: distance, vertices: m.Distinct(darts, gmap.Vertex)}
	var numbers dartmap.Table
	numbers.Reset(m.End(), len(darts))
	for v, vertex := range l.vertices {
		l.base = append(l.base, m.Point(vertex))
		for d := range m.Orbit(vertex, gmap.Vertex) {
			numbers.Add(d, int32(v))
		}
	}
	l.top, l.firstAround = make([]r3.Vec, len(l.base)), make([]int32, len(l.base)+1)
	corners, vertices := make([]gmap.Dart, 0, len(darts)/2), make([]int32, 0, len(darts)/2)
	var polygon []r3.Vec
	for _, face := range m.Distinct(darts, gmap.Loop) {
		if !forward(face) {
			face = m.Alpha(0, face)
		}
		first := len(corners)
		for d := range m.Corners(face) {
			v, _ := numbers.Get(d)
			corners, vertices = append(corners, d), append(vertices, v)
		}
		c := cell{corners: corners[first:], vertices: vertices[first:]}
		polygon = c.polygon(polygon[:0], l.base)
		area := geom.VectorArea(polygon)
		c.normal, c.area, c.isWarped = geom.Unit(area), geom.Length(area), facet.IsWarped(polygon)
		l.cells = append(l.cells, c)
	}
	l.listAround()
	return l
}

// listAround leaves out the cells that have no area, and so no normal.
func (l *layer) listAround() {
	each := func(visit func(v int32, k int)) {
		for k, c := range slices.Backward(l.cells) {
			if c.normal == zero {
				continue
			}
			for _, v := range c.vertices {
				visit(v, k)
			}
		}
	}
	each(func(v int32, _ int) { l.firstAround[v]++ })
	for v := range l.base {
		l.firstAround[v+1] += l.firstAround[v]
	}
	l.around = make([]int32, l.firstAround[len(l.base)])
	each(func(v int32, k int) {
		l.firstAround[v]--
		l.around[l.firstAround[v]] = int32(k)
	})
}

func (l *layer) cellsAt(v int) []int32 { return l.around[l.firstAround[v]:l.firstAround[v+1]] }

// minRimSine is the sine of 25°. A wall that meets the plane of its opening at a smaller
// angle would end in a feather edge there, so it ends square to itself instead.
const minRimSine = 0.42

func (l *layer) findRims(openings map[gmap.Dart]r3.Vec) {
	isSteep := func(c *cell, plane r3.Vec) bool { return geom.Length(r3.Cross(plane, c.normal)) > minRimSine }
	l.rims = make(map[int][]r3.Vec)
	for _, c := range l.cells {
		for k, d := range c.corners {
			if normal, ok := openings[d]; ok && isSteep(&c, normal) {
				for _, v := range [...]int32{c.vertices[k], c.vertices[(k+1)%len(c.vertices)]} {
					if slices.ContainsFunc(l.cellsAt(int(v)), func(k int32) bool { return !isSteep(&l.cells[k], normal) }) {
						l.hasStep = true
					} else {
						l.rims[int(v)] = append(l.rims[int(v)], normal)
					}
				}
			}
		}
	}
}

// onRim tells for each vertex whether it is on the border of the moving faces.
func (l *layer) onRim(m *gmap.Map) []bool {
	var moves gmap.Set
	for _, c := range l.cells {
		for _, d := range c.corners {
			moves.Add(m.Alpha(0, d))
		}
	}
	onRim := make([]bool, len(l.base))
	for _, c := range l.cells {
		for k, d := range c.corners {
			onRim[c.vertices[k]] = onRim[c.vertices[k]] || !moves.Has(m.Alpha(2, d))
		}
	}
	return onRim
}

// clone returns a layer whose tops and cells can be changed apart.
func (l *layer) clone() *layer {
	clone := *l
	clone.top, clone.cells = slices.Clone(l.top), slices.Clone(l.cells)
	return &clone
}

// place puts the vertices at the top.
func (l *layer) place(tx *gmap.Tx) {
	for v, d := range l.vertices {
		tx.SetPoint(d, l.top[v])
	}
}

// polygon appends the corners of a cell at its base or its top.
func (c *cell) polygon(polygon, points []r3.Vec) []r3.Vec {
	for _, v := range c.vertices {
		polygon = append(polygon, points[v])
	}
	return polygon
}

// at returns where a vertex is after a share of its way.
func (l *layer) at(v int32, share float64) r3.Vec { return geom.Lerp(l.base[v], l.top[v], share) }

// isTurnedRound reports whether all edges of a face run backwards after a share of the
// way. It has then shrunk to a point and grown again, and looks upright.
func (l *layer) isTurnedRound(c *cell, share float64) bool {
	for k, v := range c.vertices {
		w := c.vertices[(k+1)%len(c.vertices)]
		if r3.Dot(r3.Sub(l.base[w], l.base[v]), r3.Sub(l.at(w, share), l.at(v, share))) >= 0 {
			return false
		}
	}
	return true
}

// hasLostAFace reports whether a face has shrunk to nothing on its way. The surface
// need not cross itself then: that of a thin rod comes out whole on the other side.
func (l *layer) hasLostAFace() bool {
	var top []r3.Vec
	for k := range l.cells {
		c := &l.cells[k]
		if top = c.polygon(top[:0], l.top); r3.Dot(geom.VectorArea(top), c.normal) < minEdgeRatio*c.area || l.isTurnedRound(c, 1) {
			return true
		}
	}
	return false
}

// advancesEverywhere reports whether each corner has left the plane of its face on the
// right side. The compromise at a rough vertex can take it through a face. A warped face
// has no plane, so for that it reports false.
func (l *layer) advancesEverywhere() bool {
	for _, c := range l.cells {
		if c.isWarped {
			return false
		}
		for _, v := range c.vertices {
			if r3.Dot(r3.Sub(l.top[v], l.base[v]), c.normal)*l.distance <= 0 {
				return false
			}
		}
	}
	return true
}

// spoiled returns the cells whose tops are no longer polygons like their bases.
func (l *layer) spoiled() (cells []*cell) {
	var base, top []r3.Vec
	for k := range l.cells {
		c := &l.cells[k]
		if base, top = c.polygon(base[:0], l.base), c.polygon(top[:0], l.top); isDegenerate(base, top) || l.isCrushed(c) {
			cells = append(cells, c)
		}
	}
	return cells
}

const (
	// A mitre that misses no plane by more than this share of the distance is meant to
	// meet them all, and misses them by its damping alone.
	mitreSlack = 1e-6
	// A face with this many times the area of another keeps its plane at the other's cost.
	dominantArea = 4
)

// isMitred reports whether the top of a vertex lies in the moved planes of all its faces.
func (l *layer) isMitred(v int) bool {
	step := r3.Sub(l.top[v], l.base[v])
	return !slices.ContainsFunc(l.cellsAt(v), func(k int32) bool {
		return math.Abs(r3.Dot(step, l.cells[k].normal)/l.distance-1) > mitreSlack
	})
}

// sharpen puts the tops into the moved planes as nearly as float64 can, so that faces
// which overlap there lie in one plane. Where no point is in all the planes, it serves
// the faces that are much larger than the rest, since the small ones vanish first.
func (l *layer) sharpen() {
	for v := range l.base {
		cells := l.largestFirst(slices.Clone(l.cellsAt(v)))
		if least := l.cells[cells[len(cells)-1]].area; !l.isMitred(v) {
			cells = slices.DeleteFunc(cells, func(k int32) bool { return l.cells[k].area < dominantArea*least })
		}
		before := l.top[v]
		var served freedom
		serve := func(normal r3.Vec, advance float64) {
			l.top[v] = r3.Add(l.top[v], served.step(normal, advance-r3.Dot(r3.Sub(l.top[v], l.base[v]), normal), math.Inf(1)))
		}
		for _, normal := range l.rims[v] {
			serve(normal, 0)
		}
		for _, k := range cells {
			serve(l.cells[k].normal, l.distance)
		}
		if geom.Distance(before, l.top[v]) > math.Abs(l.distance)/2 {
			l.top[v] = before // the planes are too nearly parallel to meet nearby
		}
	}
}

// largestFirst sorts the numbers of some cells, in place.
func (l *layer) largestFirst(cells []int32) []int32 {
	slices.SortFunc(cells, func(j, k int32) int { return cmp.Or(cmp.Compare(l.cells[k].area, l.cells[j].area), cmp.Compare(j, k)) })
	return cells
}

// holds reports whether a cell has swept over p before its face shrank to nothing.
func (l *layer) holds(c *cell, p r3.Vec) bool {
	angle := geom.SolidAngle(p, c.polygon(nil, l.top)) - geom.SolidAngle(p, c.polygon(nil, l.base))
	for k, v := range c.vertices {
		w := c.vertices[(k+1)%len(c.vertices)]
		angle += geom.SolidAngle(p, []r3.Vec{l.base[v], l.base[w], l.top[w], l.top[v]})
	}
	share := r3.Dot(r3.Sub(p, l.base[c.vertices[0]]), c.normal) / l.distance
	return angle*math.Copysign(1, l.distance) > 2*math.Pi && !l.isTurnedRound(c, share)
}
