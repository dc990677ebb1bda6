// Package lensattr declares the attributes of selective complexes and of features. The
// lenses read and write them, and the native format brings them over from older files.
package lensattr

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// Inactive has the value [Yes] on an i-cell that is outside the point set.
func Inactive(i int) gmap.Attribute {
	return gmap.Attribute{Name: "inactive", Orbit: gmap.CellOrbit(i)}
}

// Yes is the value of an attribute that only marks its cells.
const Yes = "yes"

// Owners lists the objects that an i-cell lay in when they were subdivided, as in "A, B".
func Owners(i int) gmap.Attribute { return gmap.Attribute{Name: "owners", Orbit: gmap.CellOrbit(i)} }

// OwnerSeparator stands between two owners.
const OwnerSeparator = ", "

var (
	// Feature is on the faces of a feature. It has the feature's number, that of its parent or
	// 0, and its kind, as in "3 1 pocket".
	Feature = gmap.Attribute{Name: "feature", Orbit: gmap.Face}
	// Home is on the dummy faces that close a feature while it is set aside. It has the lowest
	// corner of the box that the face was in before, as [PointText] writes it.
	Home = gmap.Attribute{Name: "feature-home", Orbit: gmap.Face}
)

// FeatureText returns a value of [Feature].
func FeatureText(number, parent int, kind string) string {
	return fmt.Sprintf("%d %d %s", number, parent, kind)
}

// PointText writes every digit of a point.
func PointText(p r3.Vec) string { return fmt.Sprintf("%g %g %g", p.X, p.Y, p.Z) }
