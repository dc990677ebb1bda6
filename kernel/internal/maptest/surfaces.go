package maptest

import (
	"math/rand/v2"

	"brin/kernel/gmap"
)

// RandomSurface returns a valid 2-G-map without points: faces of degree 1 to
// maxDegree, with most of their edges sewn in random pairs, either way round.
func RandomSurface(random *rand.Rand, faces, maxDegree int) *gmap.Map {
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		for range faces {
			tx.NewLoop(1 + random.IntN(maxDegree))
		}
		edges, twists, holes := random.Perm(tx.Len()/2), random.IntN(2), random.IntN(2)
		for k := 1; k < len(edges); k += 2 {
			if holes == 0 || random.IntN(4) > 0 {
				a, b := gmap.Dart(2*edges[k-1]), gmap.Dart(2*edges[k]+1-twists*random.IntN(2))
				tx.Link(2, a, b)
				tx.Link(2, a^1, b^1)
			}
		}
		return nil
	})
	return m
}

// A Seam says how two opposite sides of a [Quilt] are sewn.
type Seam int

// The seams.
const (
	Unsewn Seam = iota
	Straight
	Twisted
)

// Quilt returns nx by ny squares without points, the right side sewn to the left
// by one seam and the top to the bottom by the other.
func Quilt(nx, ny int, sideways, upwards Seam) *gmap.Map {
	// The darts that leave the corners of a square anticlockwise.
	const bottom, right, top, left = 0, 2, 4, 6
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		for range nx * ny {
			tx.NewLoop(4)
		}
		at := func(x, y, side int) gmap.Dart { return gmap.Dart(8*(y*nx+x) + side) }
		sew := func(a, b gmap.Dart) {
			tx.Link(2, a, b)
			tx.Link(2, a^1, b^1)
		}
		for k := range nx * ny {
			x, y := k%nx, k/nx
			if x+1 < nx || sideways == Straight {
				sew(at(x, y, right), at((x+1)%nx, y, left+1))
			} else if sideways == Twisted {
				sew(at(x, y, right), at(0, ny-1-y, left))
			}
			if y+1 < ny || upwards == Straight {
				sew(at(x, y, top), at(x, (y+1)%ny, bottom+1))
			} else if upwards == Twisted {
				sew(at(x, y, top), at(nx-1-x, 0, bottom))
			}
		}
		return nil
	})
	return m
}

// Shuffled returns the links of m with the darts renumbered at random.
func Shuffled(random *rand.Rand, m *gmap.Map) *gmap.Map {
	order := random.Perm(m.Len())
	renamed := make([]gmap.Dart, m.End())
	for d := range m.Darts() {
		renamed[d], order = gmap.Dart(order[0]), order[1:]
	}
	shuffled, _ := gmap.Build(m.Dimension(), func(tx *gmap.Tx) error {
		tx.NewDarts(m.Len())
		for d := range m.Darts() {
			for i := range m.Dimension() + 1 {
				tx.SetAlpha(i, renamed[d], renamed[m.Alpha(i, d)])
			}
		}
		return nil
	})
	return shuffled
}

// Scrambled returns a table of any entries, half of them written both ways.
func Scrambled(random *rand.Rand, dimension, darts int) *gmap.Map {
	m, _ := gmap.Build(dimension, func(tx *gmap.Tx) error {
		tx.NewDarts(darts)
		for range darts * (dimension + 1) {
			i, a, b := random.IntN(dimension+1), gmap.Dart(random.IntN(darts)), gmap.Dart(random.IntN(darts))
			tx.SetAlpha(i, a, b)
			if random.IntN(2) == 0 {
				tx.SetAlpha(i, b, a)
			}
		}
		return nil
	})
	return m
}

// RandomlySewn returns a valid map with open and folded cells of every kind, and with
// gaps among the numbers of its darts.
func RandomlySewn(random *rand.Rand, dimension, darts int) *gmap.Map {
	m, _ := gmap.Build(dimension, func(tx *gmap.Tx) error {
		tx.NewDarts(darts)
		stride := random.IntN(dimension + 1)
		for try := range 5 * darts {
			// Most tries are refused.
			_ = tx.Sew((try/20+stride*try)%(dimension+1), gmap.Dart(random.IntN(darts)), gmap.Dart(random.IntN(darts)))
		}
		if random.IntN(2) == 0 {
			tx.Delete(tx.AppendOrbit(nil, 0, gmap.CellOrbit(dimension))...)
		}
		return nil
	})
	return m
}
