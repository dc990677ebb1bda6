package layout

import (
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"
)

func rotate(q quat.Number, p r3.Vec) r3.Vec { return r3.Rotation(q).Rotate(p) }

func about(axis r3.Vec, angle float64) quat.Number { return quat.Number(r3.NewRotation(angle, axis)) }

func agreement(a, b quat.Number) float64 {
	return a.Real*b.Real + a.Imag*b.Imag + a.Jmag*b.Jmag + a.Kmag*b.Kmag
}

// unit scales q to a rotation, unless it is too short to name one.
func unit(q, otherwise quat.Number) quat.Number {
	length := math.Sqrt(agreement(q, q))
	if length < 1e-7 {
		return otherwise
	}
	return quat.Scale(1/length, q)
}

// alike returns q or −q, which are one rotation: whichever is nearer to other.
func alike(q, other quat.Number) quat.Number {
	if agreement(q, other) < 0 {
		return quat.Scale(-1, q)
	}
	return q
}

// blend turns from a to b the short way.
func blend(a, b quat.Number, t float64) quat.Number {
	return unit(quat.Add(quat.Scale(1-t, a), quat.Scale(t, alike(b, a))), a)
}
