package lensattr

// Before maps had attributes, these values were kept in the names of materials. Files of
// that time still open with them.

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

var ownersName = regexp.MustCompile(`^in [A-Z]\d*(, [A-Z]\d*)*$`)

// faintGrey was the colour of an inactive face that had none. Any other took its opacity.
var faintGrey = gmap.Color{R: 121, G: 126, B: 137, A: 40}

// A meaning is what the material of an i-cell stood for.
type meaning struct {
	isInactive   bool
	owners, home string
	// look is the material without all that.
	look gmap.Material
}

func meaningOf(i int, material gmap.Material) (m meaning) {
	m.look = material
	// A face that was switched off was always made faint, so an opaque one only has such a name.
	if rest, found := strings.CutPrefix(material.Name+" ", "inactive "); found && (i != 2 || material.Color.A == faintGrey.A) {
		m.isInactive, m.look.Name = true, strings.TrimSuffix(rest, " ")
		if i == 2 && material.Color == faintGrey {
			m.look.Color = gmap.Color{}
		} else if i == 2 {
			m.look.Color.A = math.MaxUint8
		}
	}
	if i == 3 && ownersName.MatchString(m.look.Name) {
		m.owners, m.look.Name = strings.TrimPrefix(m.look.Name, "in "), ""
	}
	if corner, found := strings.CutPrefix(m.look.Name, "dummy face from "); found && i == 2 {
		var home r3.Vec
		if _, err := fmt.Sscanf(corner, "(%g, %g, %g)", &home.X, &home.Y, &home.Z); err == nil {
			m.home, m.look.Name = PointText(home), ""
		}
	}
	return m
}

// HoldsAttributes reports whether the material of an i-cell would have stood for attributes.
func HoldsAttributes(i int, material gmap.Material) bool {
	return material.Name != "" && meaningOf(i, material).look != material
}

// MoveFromMaterials turns all such materials into attributes. The features that were set
// aside did not know their parents, so each becomes a child of its body.
func MoveFromMaterials(tx *gmap.Tx) {
	var dummies []gmap.Dart
	for i := range gmap.MaxMaterialDimension + 1 {
		for d := range tx.Darts() {
			if !HoldsAttributes(i, tx.Material(i, d)) {
				continue
			}
			m := meaningOf(i, tx.Material(i, d))
			tx.SetMaterial(i, d, m.look)
			if m.isInactive {
				tx.SetAttribute(Inactive(i), d, Yes)
			}
			if m.owners != "" {
				tx.SetAttribute(Owners(i), d, m.owners)
			}
			if m.home != "" {
				tx.SetAttribute(Home, d, m.home)
				dummies = append(dummies, d)
			}
		}
	}
	for k, shell := range tx.Distinct(dummies, gmap.Surface) {
		for _, face := range tx.Distinct(tx.AppendOrbit(nil, shell, gmap.Surface), gmap.Face) {
			tx.SetAttribute(Feature, face, FeatureText(k+1, 0, "feature"))
		}
	}
}
