package primitive

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/gonum/stat/combin"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// MaxPolytopeDimension bounds [Simplex] and [Hypercube], whose darts grow as n!.
const MaxPolytopeDimension = 7

// Simplex adds the n-simplex as one n-cell. A dart is an order of its n+1
// vertices, the first i+1 of which span its i-cell; αi exchanges places i and i+1.
//
// Up to n = 3 it is regular, with edges of length 1. The 4-simplex has its fifth
// vertex in the middle, and higher ones have theirs spread over a sphere.
func Simplex(tx *gmap.Tx, n int) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if err := checkPolytope(n); err != nil {
		return gmap.NoDart, err
	}
	tx.Raise(n)
	points := simplexPoints(n)
	refs := storePoints(tx, points)
	orders, swapped := permutations(n + 1)
	first := tx.NewDarts(len(orders))
	for k, order := range orders {
		d := first + gmap.Dart(k)
		tx.Place(d, refs[order[0]])
		for i, other := range swapped[k] {
			tx.SetAlpha(i, d, first+gmap.Dart(other))
		}
	}
	faceOutwards(tx, first, n, func(d gmap.Dart, i int) r3.Vec { return points[orders[d-first][i]] })
	return first, nil
}

func simplexPoints(n int) []r3.Vec {
	// A Fibonacci spiral spreads any number of points evenly over the sphere.
	if n > 4 {
		points := make([]r3.Vec, n+1)
		for k := range points {
			z := 1 - float64(2*k+1)/float64(n+1)
			sin, cos := geom.SinCos(float64(k) * 360 / math.Phi)
			points[k] = r3.Vec{X: math.Sqrt(1-z*z) * cos, Y: math.Sqrt(1-z*z) * sin, Z: z}
		}
		return points
	}
	points := []r3.Vec{{}, {X: 1}, {X: 0.5, Y: math.Sqrt(3) / 2}, {X: 0.5, Y: math.Sqrt(3) / 6, Z: math.Sqrt(2.0 / 3)}}
	return append(points, geom.Mean(points))[:n+1]
}

// Hypercube adds the n-cube as one n-cell. A dart is a corner with an order of
// the n axes, the first i of which span its i-cell; α0 goes along the first axis,
// and αi exchanges places i-1 and i.
//
// Up to n = 3 it has edges of length 1 around the origin. Higher ones are seen
// in perspective along the fourth axis, and obliquely along the others.
func Hypercube(tx *gmap.Tx, n int) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if err := checkPolytope(n); err != nil {
		return gmap.NoDart, err
	}
	tx.Raise(n)
	points := make([]r3.Vec, 1<<n)
	for corner := range points {
		points[corner] = hypercubePoint(n, corner)
	}
	refs := storePoints(tx, points)
	orders, swapped := permutations(n)
	first := tx.NewDarts(len(orders) << n)
	dart := func(order, corner int) gmap.Dart { return first + gmap.Dart(order<<n+corner) }
	for k, order := range orders {
		for corner, ref := range refs {
			tx.Place(dart(k, corner), ref)
			tx.SetAlpha(0, dart(k, corner), dart(k, corner^1<<order[0]))
			for i, other := range swapped[k] {
				tx.SetAlpha(i+1, dart(k, corner), dart(other, corner))
			}
		}
	}
	faceOutwards(tx, first, n, func(d gmap.Dart, i int) r3.Vec {
		corner := int(d-first) % len(points)
		if i > 0 {
			corner ^= 1 << orders[(d-first)>>n][i-1]
		}
		return points[corner]
	})
	return first, nil
}

// hypercubePoint projects a corner, given by one bit for each axis, into space.
// The fourth axis halves the size. Those above it get arbitrary short directions,
// unlike each other so that no two corners coincide.
func hypercubePoint(n, corner int) r3.Vec {
	axes := [MaxPolytopeDimension]r3.Vec{
		{X: 1}, {Y: 1}, {Z: 1}, {}, {X: 0.31, Y: 0.23, Z: 0.13}, {X: -0.17, Y: 0.29, Z: 0.19}, {X: 0.11, Y: -0.14, Z: 0.27},
	}
	var p r3.Vec
	for k, axis := range axes[:n] {
		p = r3.Add(p, r3.Scale(float64(corner>>k&1)-0.5, axis))
	}
	return r3.Scale(1/float64(1+corner>>3&1), p)
}

func checkPolytope(n int) error {
	if n < 1 || n > MaxPolytopeDimension {
		return gmap.Refuse(nil, "the dimension is %d, but must be from 1 to %d", n, MaxPolytopeDimension)
	}
	return nil
}

func storePoints(tx *gmap.Tx, points []r3.Vec) []gmap.PointRef {
	refs := make([]gmap.PointRef, len(points))
	for k, p := range points {
		refs[k] = tx.NewPoint(p)
	}
	return refs
}

// permutations returns all orders of n things and, for each, the indices of those
// with places i and i+1 exchanged.
func permutations(n int) (orders, swapped [][]int) {
	orders = combin.Permutations(n, n)
	swapped = make([][]int, len(orders))
	for k, order := range orders {
		for i := range n - 1 {
			other := slices.Clone(order)
			other[i], other[i+1] = other[i+1], other[i]
			swapped[k] = append(swapped[k], combin.PermutationIndex(other, n, n))
		}
	}
	return orders, swapped
}

// faceOutwards turns each face from first on away from its volume, or upwards in
// the plane. vertex returns a vertex of the i-cell of d that is not on its (i-1)-cell.
func faceOutwards(tx *gmap.Tx, first gmap.Dart, n int, vertex func(d gmap.Dart, i int) r3.Vec) {
	if n < 2 {
		return
	}
	var seen gmap.Set
	var face []gmap.Dart
	for d := first; d < tx.End(); d++ {
		face = tx.Visit(face[:0], d, gmap.Loop, &seen)
		if len(face) == 0 {
			continue
		}
		behind := r3.Vec{Z: -1}
		if n > 2 {
			behind = vertex(d, 3)
		}
		tx.SetForward(d, geom.Orient3D(vertex(d, 0), vertex(d, 1), vertex(d, 2), behind) < 0)
	}
}
