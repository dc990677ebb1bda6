package invariant

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"brin/kernel/gmap"
)

// maxSimplices bounds the memory that a barycentric subdivision may take.
const maxSimplices = 1 << 27

// Groups are the homology groups H0…Hn over the integers.
type Groups struct {
	Betti []int
	// Torsion has the orders of the finite cyclic parts of each group, each
	// dividing the next.
	Torsion [][]*big.Int
	// NotBall is the first cell that is not a ball, or nil. With such a cell,
	// the groups are those of the barycentric subdivision, which takes each cell
	// as the cone over its boundary.
	NotBall *Flaw
}

// A Flaw says why a cell is not a ball.
type Flaw struct {
	Dimension int
	Dart      gmap.Dart
	Reason    string // a whole clause, such as "the edge of dart 3 is folded onto itself"
}

// Name writes Hi as "ℤ^2 ⊕ ℤ/2", or "0".
func (g Groups) Name(i int) string {
	var parts []string
	if g.Betti[i] == 1 {
		parts = append(parts, "ℤ")
	} else if g.Betti[i] > 1 {
		parts = append(parts, fmt.Sprintf("ℤ^%d", g.Betti[i]))
	}
	for _, order := range g.Torsion[i] {
		parts = append(parts, fmt.Sprintf("ℤ/%v", order))
	}
	if len(parts) == 0 {
		return "0"
	}
	return strings.Join(parts, " ⊕ ")
}

// Homology computes the groups of a map of any dimension. It refuses an invalid
// map, and one that needs a barycentric subdivision too large for memory.
func Homology(ctx context.Context, m *gmap.Map) (Groups, error) {
	if !m.Valid() {
		return Groups{}, gmap.Refuse(nil, "the map is not valid, so it has no homology")
	}
	flaw := firstFlaw(ctx, m)
	if err := ctx.Err(); err != nil {
		return Groups{}, err
	}
	if flaw == nil {
		return cellularComplex(m).groups(ctx, m.Dimension())
	}
	if int64(m.End())<<m.Dimension() > maxSimplices {
		return Groups{}, gmap.Refuse([]gmap.Dart{flaw.Dart}, "%s, and the map is too large to subdivide", flaw.Reason)
	}
	g, err := barycentricComplex(m).groups(ctx, m.Dimension())
	g.NotBall = flaw
	return g, err
}

func (c *chainComplex) groups(ctx context.Context, dimension int) (Groups, error) {
	g := Groups{Betti: make([]int, dimension+1), Torsion: make([][]*big.Int, dimension+1)}
	for i, matrix := range c.reduce(ctx, dimension) {
		if ctx.Err() != nil {
			break
		}
		factors := smithFactors(matrix)
		g.Betti[i] = len(matrix) - len(factors)
		g.Torsion[i] = []*big.Int{}
		for _, factor := range factors {
			g.Betti[i-1]--
			if factor.Cmp(one) > 0 {
				g.Torsion[i-1] = append(g.Torsion[i-1], factor)
			}
		}
	}
	return g, ctx.Err()
}

// firstFlaw looks at the cells by rising dimension. An i-cell is its boundary
// ⟨α0…αi-1⟩ times its surroundings ⟨αi+1…αn⟩; with fewer darts than that
// product, it is glued to itself.
func firstFlaw(ctx context.Context, m *gmap.Map) *Flaw {
	surfaces := newClassifier(m)
	var rim, around []gmap.Dart
	for i := 1; i <= m.Dimension() && ctx.Err() == nil; i++ {
		for cell := range m.Orbits(gmap.CellOrbit(i)) {
			d := cell[0]
			rim = m.AppendOrbit(rim[:0], d, below(i))
			around = m.AppendOrbit(around[:0], d, gmap.Component&^below(i+1))
			fault := ""
			switch {
			case slices.ContainsFunc(rim, func(e gmap.Dart) bool { return m.IsFree(i-1, e) }):
				fault = "is not closed"
			case len(cell) != len(rim)*len(around):
				fault = "is folded onto itself"
			case i == 3:
				if s := surfaces.classify(d); s.Euler != 2 {
					fault = "is bounded by a " + s.Name()
				}
			case i > 3 && !isHomologySphere(ctx, m, rim, i-1):
				fault = "is not bounded by a sphere"
			}
			if fault != "" {
				return &Flaw{i, d, fmt.Sprintf("the %s of dart %s %s", gmap.CellName(i), m.Label(d), fault)}
			}
		}
	}
	return nil
}

// isHomologySphere takes an orbit of ⟨α0…αn⟩ whose cells are known to be balls.
func isHomologySphere(ctx context.Context, m *gmap.Map, darts []gmap.Dart, n int) bool {
	renamed := make(map[gmap.Dart]gmap.Dart, len(darts))
	for k, d := range darts {
		renamed[d] = gmap.Dart(k)
	}
	// A part of a map passes no limit that the map has not met.
	rim, _ := gmap.Build(n, func(tx *gmap.Tx) error {
		tx.NewDarts(len(darts))
		for _, d := range darts {
			for i := range n + 1 {
				tx.SetAlpha(i, renamed[d], renamed[m.Alpha(i, d)])
			}
		}
		return nil
	})
	g, _ := cellularComplex(rim).groups(ctx, n) // the caller sees a cancellation too
	for i := 1; i < n; i++ {
		if g.Betti[i] > 0 || len(g.Torsion[i]) > 0 {
			return false
		}
	}
	return g.Betti[n] == 1
}
