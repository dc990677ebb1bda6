package boolean_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/boolean"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
)

var cases = maptest.Rounds("cases", 300, "how many random pairs of solids to combine; a tenth as many chains are run")

// gridSize is small, so that nearly all pairs share planes, edges or corners.
const gridSize = 4

// A scene tells how the solids of one case are turned.
type scene int

const (
	onGrid         scene = iota
	turnedTogether       // what was degenerate is now off by a rounding error
	turnedApart
)

type generator struct {
	*rand.Rand
	scene  scene
	common r3.Rotation
}

func newGenerator(seed int) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 11)), scene: [...]scene{onGrid, onGrid, turnedTogether, turnedApart}[seed%4]}
	g.common = g.rotation()
	return g
}

func (g *generator) rotation() r3.Rotation {
	if g.IntN(3) == 0 {
		return r3.NewRotation(float64(g.IntN(24))*math.Pi/12, r3.Vec{Z: 1})
	}
	return r3.NewRotation(2*math.Pi*g.Float64(), xyz(g.NormFloat64(), g.NormFloat64(), g.NormFloat64()))
}

func (g *generator) interval() (low, high float64) {
	first := g.IntN(gridSize)
	return float64(first), float64(first + 1 + g.IntN(gridSize-first))
}

func (g *generator) box() solid {
	var low, high r3.Vec
	low.X, high.X = g.interval()
	low.Y, high.Y = g.interval()
	low.Z, high.Z = g.interval()
	return box(low, high)
}

// solid returns a box, or a prism on a triangle along any axis.
func (g *generator) solid() solid {
	s := g.box()
	for isPrism := g.IntN(2) == 0; isPrism; {
		var base [][2]float64
		for range 3 {
			base = append(base, [2]float64{float64(g.IntN(gridSize + 1)), float64(g.IntN(gridSize + 1))})
		}
		if (base[1][0]-base[0][0])*(base[2][1]-base[0][1]) > (base[1][1]-base[0][1])*(base[2][0]-base[0][0]) {
			low, high := g.interval()
			s = prism(base, low, high)
			for range g.IntN(3) {
				s = s.moved(func(p r3.Vec) r3.Vec { return xyz(p.Y, p.Z, p.X) })
			}
			break
		}
	}
	turn, middle := g.common, xyz(gridSize/2, gridSize/2, gridSize/2)
	switch g.scene {
	case onGrid:
		return s
	case turnedApart:
		turn = g.rotation()
	}
	return s.moved(func(p r3.Vec) r3.Vec { return r3.Add(middle, turn.Rotate(r3.Sub(p, middle))) })
}

// enclosed adds up the signed volumes of the shells, with no allowance for one that is inside out.
func enclosed(m *gmap.Map) (volume float64) {
	for shell := range measure.Shells(m) {
		volume += shell.Volume
	}
	return volume
}

// step combines all of m with a solid in each way, checks the laws, and returns the results.
func step(t *testing.T, m *gmap.Map, s solid) (results [3]*gmap.Map) {
	t.Helper()
	var volumes [3]float64
	for k := range results {
		results[k] = m.Clone()
		combine(t, results[k], boolean.Operation(k), boolean.Options{}, s)
		volumes[k] = enclosed(results[k])
	}
	whole := m.Clone()
	combine(t, whole, boolean.Union, boolean.Options{KeepRegions: true}, s)
	a, b := enclosed(m), enclosed(s.newMap())
	maptest.Near(t, "vol(A∪B) + vol(A∩B)", volumes[boolean.Union]+volumes[boolean.Intersection], a+b)
	maptest.Near(t, "vol(A−B) + vol(A∩B)", volumes[boolean.Difference]+volumes[boolean.Intersection], a)
	maptest.Near(t, "the volume of all regions", enclosed(whole), volumes[boolean.Union])
	return results
}

func TestRandomPairs(t *testing.T) {
	for seed := range cases() {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			g := newGenerator(seed)
			step(t, g.solid().newMap(), g.solid())
		})
	}
}

func TestRandomChains(t *testing.T) {
	for seed := range cases() / 10 {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			g := newGenerator(seed)
			m := g.solid().newMap()
			for range 20 {
				m = step(t, m, g.solid())[[...]int{0, 0, 0, 0, 2, 2, 2, 1}[g.IntN(8)]]
			}
		})
	}
}

// Boxes on the grid are sets of unit cubes, which gives volume and area independently.
func TestChainsOfBoxesAgainstVoxels(t *testing.T) {
	for seed := range cases() / 10 {
		g, m, voxels := newGenerator(seed), gmap.New(3), map[r3.Vec]bool{}
		for range 20 {
			s, operation := g.box(), [...]boolean.Operation{0, 0, 0, 0, 2, 2, 2, 1}[g.IntN(8)]
			if result := combine(t, m, operation, boolean.Options{}, s); result.Collapsed+len(result.Folded) > 0 {
				t.Fatalf("seed %d: %s", seed, result.Warning(m))
			}
			bounds := s.bounds()
			for k := range gridSize * gridSize * gridSize {
				centre := xyz(float64(k%gridSize)+0.5, float64(k/gridSize%gridSize)+0.5, float64(k/gridSize/gridSize)+0.5)
				was, is := voxels[centre], bounds.Contains(centre)
				if voxels[centre] = [...]bool{was || is, was && is, was && !is}[operation]; !voxels[centre] {
					delete(voxels, centre)
				}
			}
			area := 0.0
			for centre := range voxels {
				for _, offset := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
					if !voxels[r3.Add(centre, offset)] {
						area += 2 // each row of cubes has as many beginnings as ends
					}
				}
			}
			maptest.Near(t, "volume", enclosed(m), float64(len(voxels)))
			maptest.Area(t, m, area)
		}
	}
}
