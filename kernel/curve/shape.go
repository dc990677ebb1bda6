package curve

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// MaxArc is the widest arc that one edge can carry, in degrees. At 240 its
// control points would be infinitely far away.
const MaxArc = 225

// Bend gives the edge of d the Bézier curve whose inner control points lie at
// these offsets from d's vertex and from the far one. An arc keeps its weights,
// so that it does not jump when a handle is first moved.
//
// It refuses an edge that lacks a second end, or the point of an end.
func Bend(tx *gmap.Tx, d gmap.Dart, offset, farOffset r3.Vec) error {
	if err := tx.Check(d); err != nil {
		return err
	}
	if err := checkEnds(tx.Map, d); err != nil {
		return err
	}
	near, far := Handles(tx.Map, d)
	near.Offset, far.Offset = offset, farOffset
	Set(tx, d, near, far)
	return nil
}

// Arc makes the edge of d an exact arc of a circle that turns by the given
// degrees. It bulges towards the given direction or, if that is zero, out of d's
// face within its plane. A negative angle bulges the other way.
//
// It refuses what [Bend] does, an edge without length, an angle beyond [MaxArc],
// and a direction along the edge.
func Arc(tx *gmap.Tx, d gmap.Dart, degrees float64, towards r3.Vec) error {
	if err := tx.Check(d); err != nil {
		return err
	}
	if err := checkEnds(tx.Map, d); err != nil {
		return err
	}
	along, blame := chord(tx.Map, d), []gmap.Dart{d}
	bulge := Bulge(tx.Map, d, towards)
	switch {
	case !(math.Abs(degrees) <= MaxArc):
		return gmap.Refuse(blame, "one edge can turn by %d° at most, not %g°: split it first", MaxArc, degrees)
	case along == r3.Vec{}:
		return gmap.Refuse(blame, "the edge of dart %s has no length", tx.Label(d))
	case bulge == r3.Vec{}:
		return gmap.Refuse(blame, "the arc cannot bulge along the edge of dart %s itself", tx.Label(d))
	case degrees == 0:
		Straighten(tx, d)
		return nil
	}
	// An arc is a rational quadratic whose middle weight is the cosine of half its
	// angle. These are its control points after raising it to degree 3.
	sin, cos := geom.SinCos(degrees / 2)
	weight := (1 + 2*cos) / 3
	forwards, sideways := r3.Scale(cos/(3*weight), along), r3.Scale(sin*geom.Length(along)/(3*weight), bulge)
	Set(tx, d, gmap.Handle{Offset: r3.Add(sideways, forwards), Weight: weight}, gmap.Handle{Offset: r3.Sub(sideways, forwards), Weight: weight})
	return nil
}

// minBulgeSine is the sine below which a direction counts as lying along the edge.
// What is left of it across the edge would have lost over half its digits.
const minBulgeSine = 1e-9

// Bulge returns the unit vector in which [Arc] moves the middle of the edge, or
// zero if there is none. An edge whose face has no plane bulges horizontally.
func Bulge(m *gmap.Map, d gmap.Dart, towards r3.Vec) r3.Vec {
	along := geom.Unit(chord(m, m.Forward(d)))
	for _, normal := range [...]r3.Vec{measure.Normal(m, d), {Z: 1}, {Y: 1}} {
		if towards == (r3.Vec{}) {
			towards = r3.Cross(along, normal)
		}
	}
	across := r3.Cross(along, r3.Cross(geom.Unit(towards), along))
	if geom.Length(across) < minBulgeSine {
		return r3.Vec{}
	}
	return geom.Unit(across)
}

// Set gives the edge of d its handle at d's end, and that at the far end.
func Set(tx *gmap.Tx, d gmap.Dart, near, far gmap.Handle) {
	tx.Require(d)
	tx.SetHandle(d, near)
	tx.SetHandle(tx.Alpha(0, d), far)
}

// Straighten takes the curves off the edges of the darts.
func Straighten(tx *gmap.Tx, darts ...gmap.Dart) {
	tx.Require(darts...)
	for _, d := range darts {
		if IsCurved(tx.Map, d) {
			Set(tx, d, gmap.Handle{}, gmap.Handle{})
		}
	}
}

func checkEnds(m *gmap.Map, d gmap.Dart) error {
	switch far := m.Alpha(0, d); {
	case m.SameOrbit(d, far, gmap.Vertex.Without(1)):
		return gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s has only one end", m.Label(d))
	case !m.HasPoint(d) || !m.HasPoint(far):
		return gmap.Refuse([]gmap.Dart{d}, "an end of the edge of dart %s has no coordinates", m.Label(d))
	}
	return nil
}
