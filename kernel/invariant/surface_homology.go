package invariant

import (
	"math/big"

	"brin/kernel/gmap"
)

// OnlySurfaces reports whether m is a valid map of dimension 3 or more in which nothing
// is sewn above α2. It counts a volume for each surface all the same, so its χ and its
// homology are not those that a textbook gives for these surfaces.
func OnlySurfaces(m *gmap.Map) bool {
	for i := 3; i <= m.Dimension(); i++ {
		for d, image := range m.Table(i) {
			if image != gmap.Dart(d) {
				return false
			}
		}
	}
	return m.Dimension() >= 3 && m.Valid() && m.Len() > 0
}

// SurfaceEuler returns the sum of χ over all surfaces.
func (s Summary) SurfaceEuler() (sum int) {
	for _, kind := range s.Surfaces {
		sum += kind.Count * kind.Euler
	}
	return sum
}

// SurfaceHomology returns H0, H1 and H2 of some surfaces side by side. The class of a
// surface decides its groups, so no chain complex is needed.
func SurfaceHomology(kinds ...SurfaceKind) Groups {
	g := Groups{Betti: make([]int, 3), Torsion: [][]*big.Int{{}, {}, {}}}
	for _, kind := range kinds {
		b2 := 0
		if kind.Boundaries == 0 && kind.Orientable {
			b2 = 1
		}
		g.Betti[0] += kind.Count
		g.Betti[1] += kind.Count * (1 + b2 - kind.Euler) // χ = b0 − b1 + b2
		g.Betti[2] += kind.Count * b2
		if kind.Boundaries == 0 && !kind.Orientable {
			for range kind.Count {
				g.Torsion[1] = append(g.Torsion[1], big.NewInt(2))
			}
		}
	}
	return g
}
