package scene

import (
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	faceshape "brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// pointShape draws a map where its own points are.
type pointShape struct{ m *gmap.Map }

func (s pointShape) place(d gmap.Dart) r3.Vec  { return s.m.Point(d) }
func (s pointShape) isCut(int, gmap.Dart) bool { return false }

type pointFace struct {
	m       *gmap.Map
	corners []gmap.Dart // nil if the face is open
	points  []r3.Vec
	inward  []r3.Vec
	normal  r3.Vec
	index   map[gmap.Dart]int // of corners, if they are too many to search
}

func (s pointShape) face(loop []gmap.Dart) face {
	f := &pointFace{m: s.m, corners: cycle(s.m, loop)}
	n := len(f.corners)
	room := make([]r3.Vec, 2*n)
	f.points, f.inward = room[:n], room[n:]
	for k, d := range f.corners {
		f.points[k] = s.m.Point(d)
	}
	if n > 32 {
		f.index = make(map[gmap.Dart]int, n)
		for k, d := range f.corners {
			f.index[d] = k
		}
	}
	area := geom.VectorArea(f.points)
	f.normal = geom.Unit(area)
	findInward(f.inward, f.points, area)
	if s.m.Valid() && slices.ContainsFunc(loop, func(d gmap.Dart) bool { return s.m.Handle(d) != gmap.Handle{} }) {
		return newCurvedFace(f, loop)
	}
	return f
}

// findInward shrinks a polygon towards its centre if all edges are seen from
// there, which keeps its shape. Otherwise it moves the edges in, parallel.
func findInward(inward, points []r3.Vec, area r3.Vec) {
	n, center := len(points), geom.Mean(points)
	perimeter, radii, seesAll := 0.0, 0.0, true
	for k, p := range points {
		next := points[(k+1)%n]
		perimeter, radii = perimeter+geom.Distance(p, next), radii+geom.Distance(p, center)
		seesAll = seesAll && r3.Dot(r3.Cross(r3.Sub(p, center), r3.Sub(next, center)), area) >= 0
	}
	if radii == 0 {
		return
	}
	normal := geom.Unit(area)
	for k, p := range points {
		if seesAll {
			// A face of many short edges keeps its darts near its rim.
			inward[k] = r3.Scale(min(1, 2*perimeter/radii), r3.Sub(center, p))
			continue
		}
		before, after := r3.Sub(p, points[(k+n-1)%n]), r3.Sub(points[(k+1)%n], p)
		a, b := r3.Cross(normal, geom.Unit(before)), r3.Cross(normal, geom.Unit(after))
		depth := min(geom.Length(area)/perimeter, geom.Length(before), geom.Length(after))
		inward[k] = r3.Scale(depth/max(0.3, 1+r3.Dot(a, b)), r3.Add(a, b))
	}
}

// inwardAt returns the inward vector at the vertex of d.
func (f *pointFace) inwardAt(d gmap.Dart) r3.Vec {
	for _, corner := range [2]gmap.Dart{d, f.m.Alpha(1, d)} {
		if k, ok := f.index[corner]; ok {
			return f.inward[k]
		}
		if f.index == nil {
			if k := slices.Index(f.corners, corner); k >= 0 {
				return f.inward[k]
			}
		}
	}
	return r3.Vec{}
}

func (f *pointFace) at(d gmap.Dart, t, inset float64) (p, inward r3.Vec) {
	inward = geom.Lerp(f.inwardAt(d), f.inwardAt(f.m.Alpha(0, d)), t/2)
	return r3.Add(f.along(d, t), r3.Scale(inset, inward)), inward
}

func (f *pointFace) along(d gmap.Dart, t float64) r3.Vec {
	m := f.m
	if !m.IsFree(0, d) {
		return geom.Lerp(m.Point(d), m.Point(m.Alpha(0, d)), t/2)
	}
	// Half an edge has no far end to aim at: it continues the edge before it.
	reach := r3.Scale(0.5, r3.Sub(m.Point(d), m.Point(m.Follow(d, 1, 0))))
	if reach == (r3.Vec{}) {
		reach.X = 0.5
		if m.Alpha(1, d) < d {
			reach.X = -0.5
		}
	}
	return r3.Add(m.Point(d), r3.Scale(t, reach))
}

func (f *pointFace) steps(gmap.Dart) int { return 1 }
func (f *pointFace) isBent() bool        { return false }

func (f *pointFace) fill(emit func(d gmap.Dart, p, inward, normal r3.Vec)) {
	shape := shapes.Get().(*faceshape.Shape) //nolint:forcetypeassert // the pool holds nothing else
	defer shapes.Put(shape)
	shape.Span(f.points)
	for _, triangle := range shape.Triangles {
		for _, k := range triangle {
			if k < len(f.corners) {
				emit(f.corners[k], f.points[k], f.inward[k], f.normal)
			} else { // the centre of a fan, which the face shrinks towards
				emit(f.corners[triangle[0]], shape.Points[k], r3.Vec{}, f.normal)
			}
		}
	}
}

// shapes saves each face the allocation of its triangles.
var shapes = sync.Pool{New: func() any { return new(faceshape.Shape) }}
