package lens

import (
	"math"
	"strings"

	"brin/kernel/gmap"
)

// inactive begins the name of the material of a cell that is not in the point
// set. So the attribute follows the cell through edits, undo and saving.
const inactive = "inactive "

// An inactive face is faint, and grey if it had no colour.
var faintGrey = gmap.Color{R: 121, G: 126, B: 137, A: 40}

// IsActive reports whether the i-cell of d belongs to the point set of a
// selective geometric complex. Cells are active until [SetActive] says otherwise.
func IsActive(m *gmap.Map, i int, d gmap.Dart) bool {
	return i > gmap.MaxMaterialDimension || !strings.HasPrefix(m.Material(i, d).Name+" ", inactive)
}

// SetActive puts the i-cell of d, for i up to 3, into the point set or takes it out.
func SetActive(tx *gmap.Tx, i int, d gmap.Dart, active bool) {
	if active == IsActive(tx.Map, i, d) {
		return
	}
	material := tx.Material(i, d)
	if active {
		material.Name = strings.TrimPrefix(material.Name+" ", inactive)
	} else {
		material.Name = inactive + material.Name
	}
	switch material.Name = strings.TrimSuffix(material.Name, " "); {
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
