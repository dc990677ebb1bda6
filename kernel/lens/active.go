package lens

import (
	"math"
	"strings"

	"brin/kernel/gmap"
)

// inactive is the prefix that marks a cell as outside the point set. It is kept in
// the name of the cell's material, so that it follows the cell through edits, undo
// and saving.
const inactive = "inactive "

// faintGrey is the colour of an inactive face that had none. Any other takes its
// opacity.
var faintGrey = gmap.Color{R: 121, G: 126, B: 137, A: 40}

// IsActive reports whether the i-cell of d belongs to the point set of a
// selective geometric complex. Cells are active until [SetActive] says otherwise.
func IsActive(m *gmap.Map, i int, d gmap.Dart) bool {
	return i > gmap.MaxMaterialDimension || !strings.HasPrefix(m.Material(i, d).Name+" ", inactive)
}

// SetActive puts the i-cell of d, for i up to 3, into the point set or takes it out.
func SetActive(tx *gmap.Tx, i int, d gmap.Dart, active bool) {
	tx.Require(d)
	if active == IsActive(tx.Map, i, d) {
		return
	}
	material := tx.Material(i, d)
	if active {
		material.Name = strings.TrimPrefix(material.Name+" ", inactive)
	} else {
		material.Name = inactive + material.Name
	}
	material.Name = strings.TrimSuffix(material.Name, " ")
	switch {
	case i != 2:
	case active && material.Color == faintGrey:
		material.Color = gmap.Color{}
	case active:
		material.Color.A = math.MaxUint8
	case material.Color == gmap.Color{}:
		material.Color = faintGrey
	default:
		material.Color.A = faintGrey.A
	}
	tx.SetMaterial(i, d, material)
}
