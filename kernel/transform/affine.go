// Package transform moves the points of a map and leaves its links alone.
package transform

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// An Affine takes the point From to To, and the three unit vectors to Axes.
// Naming a point that is near the model keeps its digits far from the origin.
type Affine struct {
	From, To r3.Vec
	Axes     [3]r3.Vec
}

// Linear returns the affine map that keeps center and does f to vectors.
func Linear(center r3.Vec, f func(r3.Vec) r3.Vec) Affine {
	return Affine{center, center, [3]r3.Vec{f(r3.Vec{X: 1}), f(r3.Vec{Y: 1}), f(r3.Vec{Z: 1})}}
}

// Translation adds offset to every point.
func Translation(offset r3.Vec) Affine {
	return Affine{To: offset, Axes: [3]r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}}
}

// Scaling stretches each axis by its factor, away from center.
func Scaling(factors, center r3.Vec) Affine {
	return Affine{center, center, [3]r3.Vec{{X: factors.X}, {Y: factors.Y}, {Z: factors.Z}}}
}

// Rotation turns about an axis through center, anticlockwise as seen from the
// tip of the axis.
func Rotation(axis r3.Vec, degrees float64, center r3.Vec) Affine {
	sin, cos := geom.SinCos(degrees)
	return rotation(r3.Unit(axis), sin, cos, center)
}

// parallelSine is the sine below which two directions count as parallel. The cross
// product of unit vectors is off by about 1e-16, so its direction is off by 1e-16/sine,
// while not turning at all is off by the sine. The two errors are equal at 1e-8.
const parallelSine = 1e-8

// Turning is the least rotation about center that takes one direction to another.
func Turning(from, to, center r3.Vec) Affine {
	from, to = geom.Unit(from), geom.Unit(to)
	axis := r3.Cross(from, to)
	if sin := geom.Length(axis); sin > parallelSine {
		return rotation(geom.Unit(axis), sin, r3.Dot(from, to), center)
	}
	axis, _ = geom.Basis(from)
	return rotation(axis, 0, math.Copysign(1, r3.Dot(from, to)), center)
}

func rotation(axis r3.Vec, sin, cos float64, center r3.Vec) Affine {
	return Linear(center, func(v r3.Vec) r3.Vec {
		along := r3.Scale(r3.Dot(v, axis), axis)
		return r3.Add(along, r3.Add(r3.Scale(cos, r3.Sub(v, along)), r3.Scale(sin, r3.Cross(axis, v))))
	})
}

// Point returns the image of a point.
func (a Affine) Point(p r3.Vec) r3.Vec { return r3.Add(a.To, a.Vector(r3.Sub(p, a.From))) }

// Vector returns the image of a difference of points.
func (a Affine) Vector(v r3.Vec) r3.Vec {
	return r3.Add(r3.Add(r3.Scale(v.X, a.Axes[0]), r3.Scale(v.Y, a.Axes[1])), r3.Scale(v.Z, a.Axes[2]))
}

// Then returns the map that does a, and next after it.
func (a Affine) Then(next Affine) Affine {
	return Affine{a.From, next.Point(a.To), [3]r3.Vec{next.Vector(a.Axes[0]), next.Vector(a.Axes[1]), next.Vector(a.Axes[2])}}
}

// handedness is the sign of the determinant.
func (a Affine) handedness() int { return geom.Orient3D(r3.Vec{}, a.Axes[0], a.Axes[1], a.Axes[2]) }
