package extrude

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// longestMitre bounds how many times further than its faces the tip of a spike moves.
const longestMitre = 20

// minMitreLength is the length below which a mitre means that its normals cancel, as
// those of two faces back to back do. Any other mitre is about 1 long or longer.
const minMitreLength = 1e-6

// normalTolerance is the distance within which two unit normals count as equal. It covers
// what rounding does to the normals of faces in one plane.
const normalTolerance = 1e-10

// The normal equations of a mitre are singular where the normals do not span space.
// Tikhonov regularization adds λ to their diagonal, and each round of iterative
// refinement multiplies the bias of that by λ/(λ+σ), for an eigenvalue σ. So
// normals more than about a degree apart get their exact mitre, and those that
// differ by noise count as one.
const (
	dampingPerNormal = 1e-5 // λ, divided by the number of normals
	refinementRounds = 5
)

// mitre returns the shortest step that advances by 1 along each of some unit
// normals, or that comes nearest to it in the sense of least squares.
func mitre(normals []r3.Vec) r3.Vec { return mitreWithin(normals, nil) }

// mitreWithin is a [mitre] that also stays in some planes, given by their unit normals.
func mitreWithin(normals, planes []r3.Vec) r3.Vec {
	if len(normals) == 0 {
		return zero
	}
	if len(planes) == 0 && !slices.ContainsFunc(normals, func(n r3.Vec) bool { return geom.Distance(n, normals[0]) > normalTolerance }) {
		return normals[0]
	}
	damping := dampingPerNormal * float64(len(normals))
	rows := [3]r3.Vec{{X: damping}, {Y: damping}, {Z: damping}}
	for _, n := range append(normals, planes...) {
		for axis := range rows {
			rows[axis] = r3.Add(rows[axis], r3.Scale(geom.Coordinate(n, axis), n))
		}
	}
	var step r3.Vec
	for range refinementRounds {
		var residual r3.Vec
		for _, n := range normals {
			residual = r3.Add(residual, r3.Scale(1-r3.Dot(n, step), n))
		}
		for _, n := range planes {
			residual = r3.Sub(residual, r3.Scale(r3.Dot(n, step), n))
		}
		step = r3.Add(step, solve(rows, residual))
	}
	if length := geom.Length(step); length > longestMitre {
		return r3.Scale(longestMitre/length, step)
	}
	return step
}

// solve solves a positive definite system by Gaussian elimination, which needs no
// pivoting there. Cramer's rule would lose twice as many digits to the damping.
func solve(rows [3]r3.Vec, b r3.Vec) (x r3.Vec) {
	y, z := rows[1].X/rows[0].X, rows[2].X/rows[0].X
	rows[1], rows[2] = r3.Sub(rows[1], r3.Scale(y, rows[0])), r3.Sub(rows[2], r3.Scale(z, rows[0]))
	b.Y, b.Z = b.Y-y*b.X, b.Z-z*b.X
	z = rows[2].Y / rows[1].Y
	x.Z = (b.Z - z*b.Y) / (rows[2].Z - z*rows[1].Z)
	x.Y = (b.Y - rows[1].Z*x.Z) / rows[1].Y
	x.X = (b.X - rows[0].Y*x.Y - rows[0].Z*x.Z) / rows[0].X
	return x
}

// A normal that leaves the span of others by less than this sine, about 1°, adds no
// direction to them.
const independentSine = 0.02

// A freedom is what is left of a point's freedom once it has to stay in some planes. It is
// an orthonormal basis of their normals, made by the method of Gram and Schmidt.
type freedom []r3.Vec

// step returns the shortest step that advances along a unit normal by some distance and
// stays in the planes so far, and adds the new plane to them. If that step would be longer
// than the limit, it does neither.
func (f *freedom) step(normal r3.Vec, advance, limit float64) r3.Vec {
	free := normal
	for _, axis := range *f {
		free = r3.Sub(free, r3.Scale(r3.Dot(free, axis), axis))
	}
	sine := geom.Length(free)
	if sine <= independentSine || math.Abs(advance) > limit*sine {
		return zero
	}
	*f = append(*f, geom.Unit(free))
	return r3.Scale(advance/(sine*sine), free)
}
