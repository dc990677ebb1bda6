package tools_test

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// The judge here shares no test with the check of solids. It sees the triangles of the
// outer faces alone, and tries all pairs.

type skinTriangle struct {
	corners [3]r3.Vec
	normal  r3.Vec
	area    float64
	box     geom.Box
}

// judgeSkin returns what is wrong with the map as one solid, or "".
func judgeSkin(m *gmap.Map) string {
	var skin []skinTriangle
	var shape facet.Shape
	uses := make(map[[2]r3.Vec]int)
	for d := range m.Cells(2) {
		if !m.IsFree(3, d) {
			continue
		}
		shape.Span(measure.Polygon(nil, m, m.Forward(d)))
		for _, indices := range shape.Triangles {
			t := skinTriangle{corners: shape.Triangle(indices)}
			area := geom.VectorArea(t.corners[:])
			t.normal, t.area = geom.Unit(area), geom.Length(area)
			for k, p := range t.corners {
				t.box.Include(p)
				uses[[2]r3.Vec{p, t.corners[(k+1)%3]}]++
				uses[[2]r3.Vec{t.corners[(k+1)%3], p}]--
			}
			skin = append(skin, t)
		}
	}
	for side, count := range uses {
		if count != 0 {
			return fmt.Sprintf("it is open along %v", side)
		}
	}
	const leastArea, inFront, samples = 1e-6, 1e-8, 150
	for k, t := range skin {
		if t.area < leastArea {
			continue
		}
		for j := range skin {
			if j != k && t.collidesWith(&skin[j]) {
				return fmt.Sprintf("%v passes through or lies on %v", skin[j].corners, t.corners)
			}
		}
		if k%(1+len(skin)/samples) != 0 {
			continue
		}
		p, angle := r3.Add(geom.Mean(t.corners[:]), r3.Scale(inFront, t.normal)), 0.0
		for j := range skin {
			angle += geom.SolidAngle(p, skin[j].corners[:])
		}
		if math.Abs(angle) > 2*math.Pi {
			return fmt.Sprintf("%v, in front of a face, is not outside", p)
		}
	}
	return ""
}

// depth is how far the judge lets one triangle reach into another.
const depth = 1e-6

// collidesWith reports whether a side of the other triangle passes through this one, or a
// point inside it lies on this one.
func (t *skinTriangle) collidesWith(other *skinTriangle) bool {
	const inPlane, rounding = 1e-11, 1e-9
	a, b := &t.box, &other.box
	gap := max(b.Min.X-a.Max.X, a.Min.X-b.Max.X, b.Min.Y-a.Max.Y, a.Min.Y-b.Max.Y, b.Min.Z-a.Max.Z, a.Min.Z-b.Max.Z)
	if gap > rounding {
		return false
	}
	height := func(p r3.Vec) float64 { return r3.Dot(t.normal, r3.Sub(p, t.corners[0])) }
	for k, p := range other.corners {
		q := other.corners[(k+1)%3]
		// A side that runs the other way belongs to the triangle across it too.
		above, below := height(p), height(q)
		if above > depth && below < -depth && t.holds(geom.Lerp(p, q, above/(above-below))) {
			return true
		}
		if max(math.Abs(above), math.Abs(below), math.Abs(height(other.corners[(k+2)%3]))) < inPlane && t.holds(geom.Lerp(p, geom.Mean(other.corners[:]), 0.1)) {
			return true
		}
	}
	return false
}

func (t *skinTriangle) holds(p r3.Vec) bool {
	for k, from := range t.corners {
		if r3.Dot(t.normal, r3.Cross(geom.Unit(r3.Sub(t.corners[(k+1)%3], from)), r3.Sub(p, from))) <= depth {
			return false
		}
	}
	return true
}
