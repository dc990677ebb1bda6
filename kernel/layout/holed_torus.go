package layout

import (
	"context"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// holedTorusSkin lays a torus with one hole on a single ring, where a slot of its own
// would make it look like a surface of genus 2. The hole is cut out of the closed torus.
func holedTorusSkin(ctx context.Context, m *gmap.Map) *skin {
	const cells = 5000
	seed, closed := newSeed(m, cells), capped(m)
	harmonic := newHarmonicMesh(closed, newLattice(seed.steps), regularSlopes(closed), 0)
	u, v := harmonic.torusChart()
	// The hole goes on the near side of the ring, a little outside its crest.
	harmonic.roundHole(u, v, m.End(), complex(0.75, 0.19))

	mesh := newCutMesh(seed)
	s := &skin{body: newBody([]slotKind{handleSlot}), vertices: make([]skinVertex, len(mesh.fans)), front: r3.Vec{Y: -1, Z: 1}}
	for k, node := range seed.nodeOf {
		s.vertices[node].at = torus(u[k], v[k])
	}
	for k, isOnRim := range mesh.marked(mesh.rims()) {
		vertex := &s.vertices[k]
		vertex.at, vertex.normal = s.body.project(vertex.at)
		vertex.sides, vertex.origin, vertex.isOnRim = mesh.sides[k], int32(k), isOnRim
	}
	for t, corners := range mesh.oriented() {
		s.add(skinCell{corners: corners, dart: mesh.darts[t]})
	}
	s.faceOutwards(func(cell skinCell) float64 { return s.quality(cell.corners[0], cell.corners[1], cell.corners[2]) })
	s.settle(ctx, 1.5*fineSpacing, tension{6, 2}, 15)
	s.settle(ctx, 0.7*fineSpacing, tension{30, 2}, 8)
	return s
}

// roundHole bends a chart of the torus so that a face becomes a disc around a point. A
// harmonic map leaves a face of few edges no wider than a slit.
func (s *harmonicMesh) roundHole(u, v coordinate, face gmap.Dart, center complex128) {
	// On the surface, a turn of u is about aspect times as long as one of v.
	const aspect, radius = 2.6, 0.115
	offset := func(k int) complex128 {
		return complex(aspect*math.Remainder(u[k]-real(center), 1), math.Remainder(v[k]-imag(center), 1))
	}
	middle := s.index(face, s.sample(0, s.steps))
	u.shift(real(center) - u[middle])
	v.shift(imag(center) - v[middle])
	var rim []int
	for d := face; len(rim) == 0 || d != face; d = s.m.Alpha(1, s.m.Alpha(0, d)) {
		for i := range s.steps {
			rim = append(rim, s.index(d, s.sample(i, 0)))
		}
		for i := range s.steps {
			rim = append(rim, s.index(s.m.Alpha(0, d), s.sample(s.steps-i, 0)))
		}
	}
	// Of the circle and its mirror image, the rim takes the one that it is nearer to.
	var forwards, backwards complex128
	turned := func(k int) complex128 { return cmplx.Rect(1, 2*math.Pi*float64(k)/float64(len(rim))) }
	for k, sample := range rim {
		forwards, backwards = forwards+offset(sample)/turned(k), backwards+offset(sample)*turned(k)
	}
	moves, pinned := make([]r3.Vec, s.nodes), []int32(nil)
	for k, sample := range rim {
		goal := cmplx.Rect(radius, cmplx.Phase(forwards)) * turned(k)
		if cmplx.Abs(backwards) > cmplx.Abs(forwards) {
			goal = cmplx.Rect(radius, cmplx.Phase(backwards)) / turned(k)
		}
		moves[s.nodeOf[sample]], pinned = inPlane(goal-offset(sample)), append(pinned, s.nodeOf[sample])
	}
	s.factor(pinned).solve(moves, nil)
	for k, node := range s.nodeOf {
		u[k], v[k] = u[k]+moves[node].X/aspect, v[k]+moves[node].Y
		if inside := offset(k); tolerance < cmplx.Abs(inside) && cmplx.Abs(inside) < radius {
			push := cmplx.Rect(radius, cmplx.Phase(inside)) - inside
			u[k], v[k] = u[k]+real(push)/aspect, v[k]+imag(push)
		}
	}
}
