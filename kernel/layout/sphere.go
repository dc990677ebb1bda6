package layout

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// sphere maps a surface of genus 0 conformally to the unit sphere. A dipole in one
// cell spreads the rest over the plane, which is then wrapped around the sphere
// (Angenent, Haker, Tannenbaum and Kikinis, "On the Laplace-Beltrami operator
// and brain surface flattening", 1999).
func (s *harmonicMesh) sphere() []r3.Vec {
	cell, _ := s.locate(0.33, 0.33)
	x, rhs := make([]r3.Vec, s.nodes), make([]r3.Vec, s.nodes)
	legs := s.legs(0, cell)
	legs[0].addDifference(rhs, r3.Vec{X: s.slope[0]})
	legs[1].addDifference(rhs, r3.Vec{Y: 1})
	s.factor([]int32{legs[0].to}).solve(x, rhs)

	// Project stereographically, with half of the nodes on each side of the equator.
	const minRadius = 1e-12 // avoids dividing by 0 if most nodes coincide
	middle := r3.Vec{X: median(x, func(p r3.Vec) float64 { return p.X }), Y: median(x, func(p r3.Vec) float64 { return p.Y })}
	equator := max(minRadius, median(x, func(p r3.Vec) float64 { return geom.Distance(p, middle) }))
	for k, p := range x {
		p = r3.Scale(1/equator, r3.Sub(p, middle))
		x[k] = geom.Unit(r3.Vec{X: 2 * p.X, Y: 2 * p.Y, Z: r3.Norm2(p) - 1})
	}
	// Smoothing on the sphere takes out the dent around the dipole.
	for range 100 {
		s.recentre(x)
		s.smooth(x, 1)
		for k := range x {
			x[k] = geom.Unit(x[k])
		}
	}
	return x
}

// recentre brings the centre of mass nearer to the sphere's by an inversion, which
// keeps angles (Baden, Crane and Kazhdan, "Möbius registration", 2018).
func (s *harmonicMesh) recentre(x []r3.Vec) {
	const damping = 0.7 // keeps the centre of inversion well inside the sphere
	c := r3.Scale(damping, s.centroid(x))
	for k, p := range x {
		p = r3.Sub(p, c)
		x[k] = r3.Sub(r3.Scale((1-r3.Norm2(c))/r3.Norm2(p), p), c)
	}
}

func (s *harmonicMesh) centroid(x []r3.Vec) (c r3.Vec) {
	for k, p := range x {
		c = r3.Add(c, r3.Scale(s.mass[k], p))
	}
	return c
}

func median(x []r3.Vec, measure func(r3.Vec) float64) float64 {
	values := make([]float64, len(x))
	for k, p := range x {
		values[k] = measure(p)
	}
	slices.Sort(values)
	return values[len(values)/2]
}
