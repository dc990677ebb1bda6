package glue

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// Faces sews the faces of a and b by α3, front to front. It finds the alignment
// that fits their shapes best, splits edges of the face with fewer until the
// degrees match, turns b on by twist corners, and moves b's object onto a unless
// it is a's own. Where the shapes still differ, the vertices of b go to those of a.
//
// It refuses faces that are open, the same, or sewn by α3 already.
func Faces(tx *gmap.Tx, a, b gmap.Dart, twist int) error {
	if err := tx.Check(a, b); err != nil {
		return err
	}
	if err := checkFaces(tx.Map, a, b); err != nil {
		return err
	}
	apart := !tx.SameOrbit(b, a, gmap.Component)
	a, b = frontToFront(tx.Map, a, b)
	f := findFit(tx.Map, a, b, apart)
	a, b, err := f.cut(tx, a)
	if err != nil {
		return err
	}
	corners := cornersOf(tx.Map, b)
	b = corners[wrap(twist, len(corners))]
	if apart && tx.HasPoint(a) && tx.HasPoint(b) {
		if err := transform.Components(tx, []gmap.Dart{b}, motionOnto(tx.Map, a, b)); err != nil {
			return err
		}
	}
	return tx.Sew(3, a, b)
}

// Meeting returns the corners that [Faces] would bring together, but for those
// that it has yet to cut.
func Meeting(m *gmap.Map, a, b gmap.Dart, twist int) [][2]gmap.Dart {
	if checkFaces(m, a, b) != nil {
		return nil
	}
	a, b = frontToFront(m, a, b)
	f := findFit(m, a, b, !m.SameOrbit(b, a, gmap.Component))
	if f.few.corners[0] != a {
		twist = -twist
	}
	f.start = wrap(f.start+twist, len(f.many.corners))
	return f.pairs()
}

// frontToFront returns darts that run the same way once their fronts face each other.
func frontToFront(m *gmap.Map, a, b gmap.Dart) (gmap.Dart, gmap.Dart) {
	return m.Forward(a), m.Alpha(0, m.Forward(b))
}

// motionOnto returns the rigid motion that lays the corners from b on into the plane
// of those from a on, and as near to them as can be.
func motionOnto(m *gmap.Map, a, b gmap.Dart) transform.Affine {
	onto, from := measure.Polygon(nil, m, a), measure.Polygon(nil, m, b)
	normal := runningNormal(m, a)
	lay := transform.Turning(runningNormal(m, b), normal, geom.Mean(from))
	lay.To = geom.Mean(onto)
	var sin, cos float64
	for k := range onto {
		p, q := r3.Sub(onto[k], lay.To), lay.Vector(r3.Sub(from[k], lay.From))
		sin += r3.Dot(r3.Cross(q, p), normal)
		cos += r3.Dot(q, p)
	}
	return lay.Then(transform.Rotation(normal, math.Atan2(sin, cos)*180/math.Pi, lay.To))
}
