package sgc

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/lens"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

var seeds = maptest.Rounds("seeds", 45, "how many random complexes to check against point sampling")

// The objects are boxes on a lattice that may be flat along any axes, and so are solids,
// sheets, wires or points. The lattice cuts space into open cubes, squares, segments and
// points, each of which is wholly in a set or wholly outside it. A site is the middle of
// one, in doubled coordinates: it extends along the axes where it is odd.
type site [3]int

const latticeSize = 3

func sites() (all []site) {
	const count = 2*latticeSize + 1
	for k := range count * count * count {
		all = append(all, site{k % count, k / count % count, k / count / count})
	}
	return all
}

func (s site) point() r3.Vec { return xyz(float64(s[0])/2, float64(s[1])/2, float64(s[2])/2) }

// boundsAnother reports whether a site is in the boundary of one of a set.
func (s site) boundsAnother(set map[site]bool) bool {
	for k := range 27 {
		upper, isHigher := s, k != 13
		for axis, step := range [3]int{k%3 - 1, k/3%3 - 1, k/9 - 1} {
			upper[axis] += step
			isHigher = isHigher && (step == 0 || s[axis]%2 == 0)
		}
		if isHigher && set[upper] {
			return true
		}
	}
	return false
}

type block struct{ low, high site }

func randomBlock(random *rand.Rand) (b block) {
	for axis := range 3 {
		b.low[axis] = 2 * random.IntN(latticeSize)
		b.high[axis] = b.low[axis] + 2 + 2*random.IntN(latticeSize-b.low[axis]/2)
	}
	for _, axis := range random.Perm(3)[:[]int{0, 0, 0, 1, 1, 1, 2, 2, 3}[random.IntN(9)]] {
		b.low[axis] = 2 * (1 + random.IntN(latticeSize-1))
		b.high[axis] = b.low[axis]
	}
	return b
}

func (b block) sites() map[site]bool {
	set := make(map[site]bool)
	for _, s := range sites() {
		set[s] = b.low[0] <= s[0] && s[0] <= b.high[0] && b.low[1] <= s[1] && s[1] <= b.high[1] && b.low[2] <= s[2] && s[2] <= b.high[2]
	}
	return set
}

func (b block) addTo(tx *gmap.Tx) (gmap.Dart, error) {
	var steps []site
	for axis := range 3 {
		if step := b.low; b.low[axis] != b.high[axis] {
			step[axis] = b.high[axis]
			steps = append(steps, step)
		}
	}
	low, high := b.low.point(), b.high.point()
	switch len(steps) {
	case 0:
		return primitive.Dart(tx, low), nil
	case 1:
		return primitive.Polyline(tx, []r3.Vec{low, high})
	case 2:
		return primitive.Polygon(tx, []r3.Vec{low, steps[0].point(), high, steps[1].point()})
	}
	return primitive.Box(tx, low, high)
}

// combined works an operator out on the sites, by the definitions of the modes.
func combined(left map[site]bool, operator string, right map[site]bool, mode Mode) map[site]bool {
	set := make(map[site]bool)
	for _, s := range sites() {
		set[s] = map[string]bool{"|": left[s] || right[s], "&": left[s] && right[s], "-": left[s] && !right[s], "^": left[s] != right[s]}[operator]
		if mode == Regularised && set[s] {
			set[s] = left[s] && !s.boundsAnother(left) || right[s] && !s.boundsAnother(right)
		}
	}
	for _, s := range sites() {
		set[s] = set[s] || mode != Plain && s.boundsAnother(set)
	}
	return set
}

// sampler returns whether a point is in the point set of a map. It tries every cell, from
// the vertices up, and shares no code with the survey.
func sampler(m *gmap.Map) func(p r3.Vec) bool {
	const near = 1e-9
	type piece struct {
		corners  []r3.Vec
		box      geom.Box
		isActive bool
	}
	var pieces []piece
	for i := range 3 {
		for d := range m.Cells(i) {
			if _, isCell := lens.ComplexCellOf(m, i, d); !isCell {
				continue
			}
			next := piece{corners: []r3.Vec{m.Point(d), m.Point(m.Alpha(0, d))}[:min(i+1, 2)], isActive: lens.IsActive(m, i, d)}
			if i == 2 {
				next.corners = measure.Polygon(nil, m, d)
			}
			for _, corner := range next.corners {
				next.box.Include(r3.Add(corner, xyz(near, near, near)))
				next.box.Include(r3.Sub(corner, xyz(near, near, near)))
			}
			pieces = append(pieces, next)
		}
	}
	shells := slices.Collect(measure.Shells(m))
	return func(p r3.Vec) bool {
		for _, piece := range pieces {
			if piece.box.Contains(p) && geom.DistanceToPolygon(p, piece.corners) < near {
				return piece.isActive
			}
		}
		p = r3.Add(p, xyz(0.011, 0.023, 0.037)) // off the planes of the faces, but through none
		winding := 0.0
		for _, shell := range shells {
			if shell.Closed && lens.IsActive(m, 3, shell.Dart) && measure.Encloses(m, shell.Dart, p) {
				winding += math.Copysign(1, shell.Volume)
			}
		}
		return winding > 0
	}
}

func TestSelectionsOfMixedDimensionAgainstPointSampling(t *testing.T) {
	for seed := range seeds() {
		random := lenstest.Random(seed)
		blocks := []block{randomBlock(random), randomBlock(random), randomBlock(random)}
		placement := transform.Translation(r3.Vec{})
		if seed%3 == 0 {
			placement = transform.Rotation(xyz(1, 2, 3), 360*random.Float64(), xyz(5, -3, 2))
		}
		subdivided := lenstest.Must(3, func(tx *gmap.Tx) error {
			for _, b := range blocks {
				if _, err := b.addTo(tx); err != nil {
					return err
				}
			}
			tx.Settle()
			return transform.Components(tx, slices.Collect(tx.Darts()), placement)
		})
		do(t, subdivided, Subdivide)
		for mode := range Plain + 1 {
			operators := [2]string{string("|&-^"[random.IntN(4)]), string("|&-^"[random.IntN(4)])}
			text := fmt.Sprintf("(A %s B) %s C", operators[0], operators[1])
			want := combined(combined(blocks[0].sites(), operators[0], blocks[1].sites(), mode), operators[1], blocks[2].sites(), mode)
			compare := func(m *gmap.Map, stage string) {
				contains := sampler(m)
				for _, s := range sites() {
					if contains(placement.Point(s.point())) != want[s] {
						t.Errorf("seed %d, %s in mode %d of %v, %s: the site %v should be in it: %t", seed, text, mode, blocks, stage, s, want[s])
						return
					}
				}
			}
			do(t, subdivided, func(tx *gmap.Tx, darts []gmap.Dart) ([]gmap.Dart, error) {
				_, err := SelectCells(tx, darts[:1], text, mode)
				return nil, err
			})
			compare(subdivided, "selected")
			m := subdivided.Clone()
			maptest.Edit(t, m, func(tx *gmap.Tx) error {
				_, err := Simplify(tx, slices.Collect(tx.Darts())[:1])
				return err
			})
			compare(m, "simplified")
		}
	}
}
