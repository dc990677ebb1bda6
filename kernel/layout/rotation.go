package layout

import (
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"
)

func rotate(q quat.Number, p r3.Vec) r3.Vec { return r3.Rotation(q).Rotate(p) }

func about(axis r3.Vec, angle float64) quat.Number { return quat.Number(r3.NewRotation(angle, axis)) }

// quatDot is the dot product of two quaternions.
func quatDot(a, b quat.Number) float64 {
	return a.Real*b.Real + a.Imag*b.Imag + a.Jmag*b.Jmag + a.Kmag*b.Kmag
}

// minQuatLength is the length below which a sum of unit quaternions has cancelled,
// and has lost half the digits of its direction.
const minQuatLength = 1e-7

// unit scales q to length 1. If q is too short to have a direction, it returns
// otherwise.
func unit(q, otherwise quat.Number) quat.Number {
	length := math.Sqrt(quatDot(q, q))
	if length < minQuatLength {
		return otherwise
	}
	return quat.Scale(1/length, q)
}

// sameHemisphere returns q or −q, which are one rotation: whichever is nearer to other.
func sameHemisphere(q, other quat.Number) quat.Number {
	if quatDot(q, other) < 0 {
		return quat.Scale(-1, q)
	}
	return q
}

// nlerp interpolates from rotation a to b the short way, linearly and then
// normalized.
func nlerp(a, b quat.Number, t float64) quat.Number {
	return unit(quat.Add(quat.Scale(1-t, a), quat.Scale(t, sameHemisphere(b, a))), a)
}
