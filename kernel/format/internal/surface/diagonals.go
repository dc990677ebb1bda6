package surface

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
)

// volumeError is the share of its volume that a model may gain or lose as triangles. It
// is half of the 0.1 % that the manual promises, which leaves room for single precision.
const volumeError = 5e-4

// diagonalRounds bounds how often the choice is tried. A face that gets its fan back can
// meet the diagonals of another, but hardly ever does.
const diagonalRounds = 4

// chooseDiagonals returns the warped faces for which diagonals can stand in: they change
// the volume little, and leave a sound solid sound.
func chooseDiagonals(m *gmap.Map, faces []gmap.Dart) []gmap.Dart {
	gains := make(map[gmap.Dart]float64)
	var polygon []r3.Vec
	for _, d := range faces {
		if polygon = measure.Polygon(polygon[:0], m, d); facet.IsWarped(polygon) && facet.IsFan(polygon) {
			gains[d] = gainByDiagonals(polygon)
		}
	}
	for round := 0; round < diagonalRounds && len(gains) > 0; round++ {
		chosen := withinVolumeError(m, gains)
		colliding := collidingDiagonals(m, chosen)
		if len(colliding) == 0 {
			return chosen
		}
		for _, d := range colliding {
			delete(gains, d)
		}
	}
	return nil
}

// withinVolumeError takes the volume that each of some faces would gain by diagonals.
func withinVolumeError(m *gmap.Map, gains map[gmap.Dart]float64) (chosen []gmap.Dart) {
	share := volumeError * solidShare(m)
	for shell := range measure.ShellsOf(m, slices.Values(slices.Sorted(maps.Keys(gains)))) {
		own := slices.DeleteFunc(m.AppendOrbit(nil, shell.Dart, gmap.Surface), func(d gmap.Dart) bool {
			_, isFan := gains[d]
			return !isFan
		})
		volume := math.Abs(shell.Volume)
		if !shell.Closed {
			volume = math.Pow(shell.Area/6, 1.5) // that of a cube with this area
		}
		chosen = append(chosen, slightest(own, gains, share*volume)...)
	}
	return chosen
}

// collidingDiagonals returns those of some faces whose triangles would have no area, or
// meet another face. That happens on a thin wall, and where two faces share two edges and
// both clip the corner between them.
func collidingDiagonals(m *gmap.Map, faces []gmap.Dart) (colliding []gmap.Dart) {
	if len(faces) == 0 || !m.Valid() {
		return nil
	}
	var triangles, owners []gmap.Dart
	trial := m.Clone()
	_, err := trial.Edit(context.Background(), func(tx *gmap.Tx) error {
		for _, d := range tx.Distinct(faces, gmap.Face) {
			if chord.Check(tx.Map, d) != nil {
				continue
			}
			ears := geom.Triangulate(nil, measure.Polygon(nil, m, d))
			triangles = append(triangles, chord.ClipEars(tx, slices.Collect(m.Corners(d)), ears)...)
			owners = append(owners, slices.Repeat([]gmap.Dart{d}, len(ears))...)
		}
		return nil
	})
	if err != nil {
		return faces
	}
	var faulty gmap.Set
	for _, fault := range sound.Around(trial, triangles) {
		for _, d := range [...]gmap.Dart{fault.Face, fault.Other} {
			if d != gmap.NoDart && fault.Kind != sound.InsideOut {
				trial.Visit(nil, d, gmap.Face, &faulty)
			}
		}
	}
	for k, d := range triangles {
		if faulty.Has(d) {
			colliding = append(colliding, owners[k])
		}
	}
	return colliding
}

// gainByDiagonals returns the volume between a fan and the same polygon cut by diagonals.
func gainByDiagonals(polygon []r3.Vec) (gain float64) {
	apex := geom.Mean(polygon)
	for _, t := range geom.Triangulate(nil, polygon) {
		a, b, c := r3.Sub(polygon[t[0]], apex), r3.Sub(polygon[t[1]], apex), r3.Sub(polygon[t[2]], apex)
		gain += r3.Dot(a, r3.Cross(b, c)) / 6
	}
	return gain
}

// solidShare is less than 1 for a hollow model, whose volume is a small difference of
// those of its shells, so that each must be more exact.
func solidShare(m *gmap.Map) float64 {
	var net, gross float64
	for shell := range measure.Shells(m) {
		net, gross = net+shell.Volume, gross+math.Abs(shell.Volume)
	}
	if gross == 0 {
		return 1
	}
	return math.Abs(net) / gross
}

// slightest returns as many of the least warped faces as stay within a budget of volume,
// each alone and all together.
func slightest(faces []gmap.Dart, gains map[gmap.Dart]float64, budget float64) []gmap.Dart {
	slices.SortStableFunc(faces, func(a, b gmap.Dart) int { return cmp.Compare(math.Abs(gains[a]), math.Abs(gains[b])) })
	count, sum := 0, 0.0
	for k, d := range faces {
		if sum += gains[d]; max(math.Abs(sum), math.Abs(gains[d])) <= budget {
			count = k + 1
		}
	}
	return faces[:count]
}
