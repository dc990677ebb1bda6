package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Coordinate returns x, y or z for axis 0, 1 or 2.
func Coordinate(p r3.Vec, axis int) float64 { return [3]float64{p.X, p.Y, p.Z}[axis] }

// LargestCoordinate returns the largest of |x|, |y| and |z|.
func LargestCoordinate(p r3.Vec) float64 { return max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)) }

// Lerp returns a at t = 0 and b at t = 1.
func Lerp(a, b r3.Vec, t float64) r3.Vec { return r3.Add(a, r3.Scale(t, r3.Sub(b, a))) }

// Length is r3.Norm without its guard against overflow, and several times faster.
func Length(v r3.Vec) float64 { return math.Sqrt(r3.Dot(v, v)) }

// Distance returns the length of the segment ab.
func Distance(a, b r3.Vec) float64 { return Length(r3.Sub(a, b)) }

// Unit returns v at length 1, or the zero vector if v has no direction.
func Unit(v r3.Vec) r3.Vec {
	length := Length(v)
	if length == 0 {
		return r3.Vec{}
	}
	return r3.Vec{X: v.X / length, Y: v.Y / length, Z: v.Z / length}
}

// IsFinite reports whether no coordinate is infinite or NaN. Zero times either is NaN.
func IsFinite(p r3.Vec) bool { return p.X*0+p.Y*0+p.Z*0 == 0 }

// Basis returns unit vectors u and v such that u, v, normal is right-handed.
func Basis(normal r3.Vec) (u, v r3.Vec) {
	normal = Unit(normal)
	// An axis that is within 26° of the normal would give a short, inexact cross product.
	const nearlyParallel = 0.9
	helper := r3.Vec{X: 1}
	if math.Abs(normal.X) > nearlyParallel {
		helper = r3.Vec{Y: 1}
	}
	v = Unit(r3.Cross(normal, helper))
	return r3.Cross(v, normal), v
}

// NearestOnSegment returns the point of the segment ab that is nearest to p.
func NearestOnSegment(p, a, b r3.Vec) r3.Vec {
	along := r3.Sub(b, a)
	squared := r3.Dot(along, along)
	if squared == 0 {
		return a
	}
	return Lerp(a, b, min(1, max(0, r3.Dot(r3.Sub(p, a), along)/squared)))
}

// A Box is the smallest box along the axes around some points. Unlike r3.Box,
// it is not empty when it is flat. The zero value holds no point.
type Box struct {
	Min, Max r3.Vec
	filled   bool
}

// IsEmpty reports whether the box holds no point.
func (b Box) IsEmpty() bool { return !b.filled }

// Include grows the box to hold p.
func (b *Box) Include(p r3.Vec) {
	if !b.filled {
		*b = Box{p, p, true}
		return
	}
	b.Min = r3.Vec{X: min(b.Min.X, p.X), Y: min(b.Min.Y, p.Y), Z: min(b.Min.Z, p.Z)}
	b.Max = r3.Vec{X: max(b.Max.X, p.X), Y: max(b.Max.Y, p.Y), Z: max(b.Max.Z, p.Z)}
}

// IncludeBox grows the box to hold another.
func (b *Box) IncludeBox(other Box) {
	if other.filled {
		b.Include(other.Min)
		b.Include(other.Max)
	}
}

// Contains reports whether p lies in the box or on it.
func (b Box) Contains(p r3.Vec) bool {
	return b.filled && b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y && b.Min.Z <= p.Z && p.Z <= b.Max.Z
}

// Center returns the middle of the box.
func (b Box) Center() r3.Vec { return Lerp(b.Min, b.Max, 0.5) }

// Diagonal returns the distance between opposite corners.
func (b Box) Diagonal() float64 { return Distance(b.Min, b.Max) }
