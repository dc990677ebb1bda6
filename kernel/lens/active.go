package lens

import (
	"brin/kernel/gmap"
	"brin/kernel/internal/lensattr"
)

// IsActive reports whether the i-cell of d belongs to the point set of a
// selective geometric complex. Cells are active until [SetActive] says otherwise.
func IsActive(m *gmap.Map, i int, d gmap.Dart) bool {
	return m.Attribute(lensattr.Inactive(i), d) == ""
}

// SetActive puts the i-cell of d, for i up to 3, into the point set or takes it out.
// That is an attribute of the cell, apart from its material.
func SetActive(tx *gmap.Tx, i int, d gmap.Dart, active bool) {
	tx.Require(d)
	if i < 0 || i > gmap.MaxMaterialDimension || active == IsActive(tx.Map, i, d) {
		return
	}
	if active {
		tx.SetAttribute(lensattr.Inactive(i), d, "")
	} else {
		tx.SetAttribute(lensattr.Inactive(i), d, lensattr.Yes)
	}
}
