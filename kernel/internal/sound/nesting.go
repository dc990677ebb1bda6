package sound

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// buriedParts returns the components that do not have empty space in front of them. They
// must be closed and must not cross, so one point of each speaks for all of it.
func (s *solids) buriedParts(parts []*component) (faults []Fault) {
	tree := newBoxTree(len(parts), func(k int) geom.Box { return parts[k].box })
	for _, c := range parts {
		// The winding number just in front of a part is that of the others, less one if
		// the part faces into itself.
		winding := 0
		if c.volume < 0 {
			winding--
		}
		if len(parts) > 1 {
			at, found := s.pointOn(c.skin)
			if !found {
				continue
			}
			tree.search(boxOf([]r3.Vec{at}), func(k int32) {
				if parts[k] != c {
					winding += s.windingAround(parts[k], at)
				}
			})
		}
		if winding != 0 {
			faults = append(faults, faultOf(InsideOut, c.first))
		}
	}
	return faults
}

// turnedShells finds, among the shells of some darts, those that face inwards and are no
// cavity, and the cavities that lie in another.
func (s *solids) turnedShells(darts []gmap.Dart) []Fault {
	return s.turnedAmong(measure.ShellsOf(s.m, slices.Values(darts)))
}

func (s *solids) turnedAmong(shells iter.Seq[measure.Shell]) (faults []Fault) {
	m := s.m
	var cavities []gmap.Dart
	for shell := range shells {
		if shell.Volume >= 0 {
			continue
		}
		if c := s.componentOf(shell.Dart); s.holderOf(c) != c {
			cavities = append(cavities, shell.Dart)
		} else if slices.ContainsFunc(m.AppendOrbit(nil, shell.Dart, gmap.Surface), func(d gmap.Dart) bool { return m.IsFree(3, d) }) {
			faults = append(faults, faultOf(InsideOut, shell.Dart))
		}
	}
	return append(faults, s.buriedIn(cavities)...)
}

// buriedIn returns the buried parts of the solids of some darts.
func (s *solids) buriedIn(darts []gmap.Dart) (faults []Fault) {
	done := make(map[*component]bool)
	for _, d := range darts {
		if owner := s.ownerOf(s.componentOf(d)); !done[owner] && owner.isClosed() {
			done[owner] = true
			faults = append(faults, s.buriedParts(s.solidOf(d))...)
		}
	}
	return faults
}

// pointOn returns a point inside the first of some faces that has an area. It is off the
// centre and off every simple ratio, which is where another part would touch.
func (s *solids) pointOn(faces []gmap.Dart) (p r3.Vec, found bool) {
	for _, d := range faces {
		if triangles := s.appendTriangles(nil, d); len(triangles) > 0 {
			t := widest(triangles).corners
			return geom.Lerp(geom.Lerp(t[0], t[1], 1/math.Phi), t[2], 1/math.Pi), true
		}
	}
	return p, false
}

func (s *solids) appendTriangles(triangles []triangle, face gmap.Dart) []triangle {
	s.polygon = measure.Polygon(s.polygon[:0], s.m, face)
	return s.shaper.cut(triangles, s.polygon, slackIn(boxOf(s.polygon)))
}

// windingAround counts the faces of a closed component that a ray from p upwards leaves
// by their fronts, less those that it enters.
func (s *solids) windingAround(c *component, p r3.Vec) int {
	if c.skinTree == nil {
		boxes := make([]geom.Box, len(c.skin))
		for k, d := range c.skin {
			boxes[k] = boxOfFace(s.m, d)
		}
		c.skinTree = new(newBoxTree(len(boxes), func(k int) geom.Box { return boxes[k] }))
	}
	var triangles []triangle
	c.skinTree.search(boxOf([]r3.Vec{p, {X: p.X, Y: p.Y, Z: c.box.Max.Z}}), func(k int32) {
		triangles = s.appendTriangles(triangles, c.skin[k])
	})
	return windingUnder(triangles, p)
}

// windingUnder is that count, for some triangles.
func windingUnder(triangles []triangle, p r3.Vec) (winding int) {
	fromAbove := func(p r3.Vec) r2.Vec { return r2.Vec{X: p.X, Y: p.Y} }
	for _, t := range triangles {
		a, b, c := t.corners[0], t.corners[1], t.corners[2]
		facing := geom.Winding([]r2.Vec{fromAbove(a), fromAbove(b), fromAbove(c)}, fromAbove(p))
		if facing != 0 && geom.Orient3D(a, b, c, p) == -facing {
			winding += facing
		}
	}
	return winding
}
