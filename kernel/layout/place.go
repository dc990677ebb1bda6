package layout

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// fit centres a shape, gives it the area of the net, and mirrors it if the upper
// side of the net is not its outside.
func (s *sheet) fit(points shape) {
	var box geom.Box
	for _, p := range points {
		box.Include(p)
	}
	flatArea, area, volume := 0.0, 0.0, 0.0
	for _, p := range s.patches {
		flatArea += geom.Length(s.flat.normal(p))
		area += geom.Length(points.normal(p))
		volume += r3.Dot(points.normal(p), r3.Sub(points[p.samples[0]], box.Center()))
	}
	for k, p := range points {
		points[k] = r3.Scale(math.Sqrt(flatArea/max(area, tolerance)), r3.Sub(p, box.Center()))
		if volume < 0 {
			points[k].X = -points[k].X
		}
	}
}

// place turns a fitted shape so that the first root moves little, but with its
// edges in sight, and puts it where the net is.
func (s *sheet) place(points shape, free freedom, isLast bool) {
	over, root := quat.Number{Jmag: 1}, s.turnOf(s.patches[s.roots[0]], points)
	turn := quat.Number{Real: 1}
	if free == anyTurn || free == showCorner {
		turn = quat.Conj(root)
	} else if rotate(root, r3.Vec{Z: 1}).Z < 0 {
		turn = over
	}
	if isLast && s.hidesEdges(points, turn) {
		turn = quat.Mul(over, turn)
	}
	var flatBox geom.Box
	var correlation complex128
	for _, p := range s.flat {
		flatBox.Include(p)
	}
	root = quat.Mul(turn, root)
	switch free {
	case faceViewer:
		const viewersYaw = 20 * math.Pi / 180 // a folded surface is seen from a little to the right
		turn = about(r3.Vec{Z: 1}, viewersYaw)
	case showCorner:
		turn = quat.Mul(about(r3.Vec{Z: 1}, -0.3), turn)
	case turnAboutZ:
		turn = quat.Mul(unit(quat.Number{Real: root.Real, Kmag: -root.Kmag}, quat.Number{Real: 1}), turn)
	case standUp:
		turn = quat.Mul(quat.Mul(about(r3.Vec{Z: 1}, 0.3), about(r3.Vec{X: 1}, 0.1)), turn)
	case stayInPlane:
		for k, p := range points {
			from, to := rotate(turn, p), r3.Sub(s.flat[k], flatBox.Center())
			correlation += complex(to.X, to.Y) * complex(from.X, -from.Y)
		}
		turn = quat.Mul(about(r3.Vec{Z: 1}, cmplx.Phase(correlation)), turn)
	}
	for k, p := range points {
		points[k] = r3.Add(flatBox.Center(), rotate(turn, p))
	}
}

// hidesEdges reports whether a turn leaves most of the edges underneath, as
// when the one face of a torus is wrapped around it from above.
func (s *sheet) hidesEdges(points shape, turn quat.Number) bool {
	// The edges count as hidden if their mean depth is this share of the shape's top.
	const hiddenDepth = 0.15
	top, sum, count := 0.0, 0.0, 0.0
	for _, p := range points {
		top = max(top, rotate(turn, p).Z)
	}
	for d, tile := range s.tiles {
		for _, sample := range tile.sides[2] {
			sum, count = sum+rotate(turn, points[s.first[d]+sample]).Z, count+1
		}
	}
	return sum/count < -hiddenDepth*top-tolerance
}
