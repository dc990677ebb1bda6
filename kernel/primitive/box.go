// Package primitive adds ready-made objects to a map. Each function returns a
// dart of what it made, and raises the map's dimension if it is too low.
// The fronts of a closed surface face outwards.
package primitive

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/parallel"
)

// A boxDart is a dart of a box, named by its cells: the corner (one bit for
// each axis), the axis that its edge runs along, and the axis across its face.
type boxDart struct{ corner, along, across int }

const dartsPerBox = 48

// number returns the dart's place among the 48 of its box. Face f has the darts 8f
// to 8f+7, as [gmap.Tx.NewLoop] makes them; it lies across axis f/2, on the low
// side if f is even. With x and y the next two axes:
//
//	y  5    4
//	  6      3
//	  7      2
//	   0    1   x
func (b boxDart) number() gmap.Dart {
	first, second := (b.across+1)%3, (b.across+2)%3
	face := 2*b.across + b.corner>>b.across&1
	x, y := b.corner>>first&1, b.corner>>second&1
	step := 2*(1+2*(1-x)) + (y ^ x ^ 1)
	if b.along == first {
		step = 4*y + (x ^ y)
	}
	return gmap.Dart(8*face + step)
}

// alpha changes the dart's i-cell and keeps its other two.
func (b boxDart) alpha(i int) boxDart {
	third := 3 - b.along - b.across
	switch i {
	case 0:
		b.corner ^= 1 << b.along
	case 1:
		b.along = third
	default:
		b.across = third
	}
	return b
}

// isForward reports whether the dart runs anticlockwise as seen from outside: the
// even darts on the high face of an axis do, and the odd ones on the low face.
func (b boxDart) isForward() bool { return int(b.number())%2 != b.corner>>b.across&1 }

func boxDarts() (all [dartsPerBox]boxDart) {
	for corner := range 8 {
		for across := range 3 {
			for _, along := range [2]int{(across + 1) % 3, (across + 2) % 3} {
				b := boxDart{corner, along, across}
				all[b.number()] = b
			}
		}
	}
	return all
}

// Box adds the box between two opposite corners. It refuses a flat one.
func Box(tx *gmap.Tx, low, high r3.Vec) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if low.X == high.X || low.Y == high.Y || low.Z == high.Z {
		return gmap.NoDart, gmap.Refuse(nil, "the box is flat: its two corners must differ in x, in y and in z")
	}
	box := r3.NewBox(low.X, low.Y, low.Z, high.X, high.Y, high.Z)
	return lattice(tx, [3][]float64{{box.Min.X, box.Max.X}, {box.Min.Y, box.Max.Y}, {box.Min.Z, box.Max.Z}}), nil
}

// Grid adds nx·ny·nz unit cubes from the origin, sewn by α3.
func Grid(tx *gmap.Tx, nx, ny, nz int) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if min(nx, ny, nz) < 1 {
		return gmap.NoDart, gmap.Refuse(nil, "a grid needs at least one cube along each axis")
	}
	tx.Raise(3)
	reserve(tx, nx, ny, nz, dartsPerBox)
	var levels [3][]float64
	for axis, count := range [3]int{nx, ny, nz} {
		for level := range count + 1 {
			levels[axis] = append(levels[axis], float64(level))
		}
	}
	return lattice(tx, levels), nil
}

// lattice fills the space between the given levels with sewn boxes.
func lattice(tx *gmap.Tx, levels [3][]float64) gmap.Dart {
	tx.Raise(2)
	var points []gmap.PointRef
	for _, z := range levels[2] {
		for _, y := range levels[1] {
			for _, x := range levels[0] {
				points = append(points, tx.NewPoint(r3.Vec{X: x, Y: y, Z: z}))
			}
		}
	}
	nx, ny, nz := len(levels[0])-1, len(levels[1])-1, len(levels[2])-1
	boxStride := [3]int{1, nx, nx * ny}
	pointStride := [3]int{1, nx + 1, (nx + 1) * (ny + 1)}
	// What is the same for every box, as offsets from its first dart and point.
	var pattern [dartsPerBox]struct {
		alpha3 gmap.Dart
		point  int
	}
	start, darts := tx.End(), boxDarts()
	for face := range 6 {
		tx.SetForward(tx.NewLoop(4), darts[8*face].isForward())
	}
	for k, b := range darts {
		tx.SetAlpha(2, start+gmap.Dart(k), start+b.alpha(2).number())
		pattern[k].alpha3 = boxDart{b.corner ^ 1<<b.across, b.along, b.across}.number() - gmap.Dart(boxStride[b.across]*dartsPerBox)
		for axis, stride := range pointStride {
			pattern[k].point += (b.corner >> axis & 1) * stride
		}
	}
	if nx*ny*nz > 1 {
		tx.Raise(3)
	}
	tx.Repeat(start, nx*ny*nz-1)
	finish := func(b *gmap.Batch, box int) {
		at := [3]int{box % nx, box / nx % ny, box / (nx * ny)}
		corners := points[at[0]+at[1]*pointStride[1]+at[2]*pointStride[2]:]
		first := start + gmap.Dart(box*dartsPerBox)
		for k := range pattern {
			b.Place(first+gmap.Dart(k), corners[pattern[k].point])
		}
		for axis, level := range at {
			// The low face of each axis meets the box before.
			for k := 16 * axis; level > 0 && k < 16*axis+8; k++ {
				b.Link(3, first+gmap.Dart(k), first+pattern[k].alpha3)
			}
		}
	}
	const boxesPerChunk = 1024
	tx.WriteNew(start, func(b *gmap.Batch) {
		parallel.Ranges(nx*ny*nz, boxesPerChunk, func(from, to int) {
			for box := from; box < to; box++ {
				finish(b, box)
			}
		})
	})
	return start
}
