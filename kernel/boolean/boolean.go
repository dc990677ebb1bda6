// Package boolean makes unions, intersections and differences of solids.
//
// It takes the three steps of Rossignac and O'Connor's selective geometric
// complexes: package arrange subdivides space by the faces of all operands, this
// package selects the regions by which operands contain them, and arrange
// simplifies their boundary. No position of the operands is a special case.
package boolean

import (
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
)

// An Operation tells which regions to keep.
type Operation int

// The operations.
const (
	Union        Operation = iota // in any operand
	Intersection                  // in all
	Difference                    // in the first and no other
)

// keeps takes the operands that contain a region, in rising order, and how many there are in all.
func (o Operation) keeps(containing []int, operands int) bool {
	switch o {
	case Intersection:
		return len(containing) == operands
	case Difference:
		return slices.Equal(containing, []int{0})
	}
	return len(containing) > 0
}

// An Operand is a solid, given by a dart of each of its components. The surface of
// a cavity is a component of its own: see [Operands]. It may pass through itself,
// and then contains what it winds around.
type Operand []gmap.Dart

// Options are the choices of [Apply]. The zero value is what most want.
type Options struct {
	// KeepRegions leaves each selected region a volume of its own, sewn by α3 to its
	// neighbours.
	KeepRegions bool
	// Tolerance is the distance within which faces and points coincide, for operands whose
	// coordinates are worse than their rounding. See [arrange.OfWithin].
	Tolerance float64
}

// A Result is what [Apply] made.
type Result struct {
	arrange.Sewn
	// Shells has a dart of each volume, in falling size, and then of each cavity.
	Shells []gmap.Dart
}

// Apply replaces the operands by their union, intersection or difference. Faces keep
// their materials, and those that nothing touches also keep their darts.
//
// It refuses an operand that is not closed or has no inside, and a component that
// is in two operands.
func Apply(tx *gmap.Tx, operation Operation, operands []Operand, options Options) (Result, error) {
	if err := tx.Check(); err != nil {
		return Result{}, err
	}
	for _, operand := range operands {
		if err := tx.Check(operand...); err != nil {
			return Result{}, err
		}
	}
	in, err := readOperands(tx.Map, operands)
	if err != nil {
		return Result{}, err
	}
	return in.apply(tx, operation, options)
}

// Combine is [Apply] on the [Operands] of some darts.
//
// Where the first of two is a sound solid of a million darts or more and the second is
// small, it looks only at the faces near that one. The cells are the same, but new darts are
// numbered in another order, and the Sides of the result are only those near the cut.
func Combine(tx *gmap.Tx, operation Operation, darts []gmap.Dart, options Options) (Result, error) {
	if err := tx.Check(darts...); err != nil {
		return Result{}, err
	}
	if len(darts) == 2 && tx.Len() >= localFrom {
		if result, err := applyLocally(tx, operation, darts[0], darts[1], options); !isNotLocal(err) {
			return result, err
		}
	}
	// Two components that are the whole map leave no cavity to look for.
	if len(darts) == 2 {
		if in, err := readOperands(tx.Map, []Operand{darts[:1], darts[1:]}); err == nil && in.isWholeMap() {
			return in.apply(tx, operation, options)
		}
	}
	return Apply(tx, operation, Operands(tx.Map, darts), options)
}

func (in *input) apply(tx *gmap.Tx, operation Operation, options Options) (result Result, err error) {
	result.Sewn, err = arrange.Build(tx, &in.Mesh, options.Tolerance, func(a *arrange.Arrangement) (arrange.Sewn, error) {
		built, err := in.addSelection(tx, a, operation, options)
		result.Shells = built.Shells
		return built.Sewn, err
	})
	if err != nil {
		return Result{}, err
	}
	return result, nil
}

// addSelection builds the regions that an operation keeps.
func (in *input) addSelection(tx *gmap.Tx, a *arrange.Arrangement, operation Operation, options Options) (Result, error) {
	containing, err := in.locate(a)
	if err != nil {
		return Result{}, err
	}
	groups := make([]int, len(containing))
	for region := range groups {
		if !operation.keeps(containing[region], len(in.borders)) {
			groups[region] = arrange.Dropped
		} else if options.KeepRegions {
			groups[region] = region
		}
	}
	sewn, err := a.AddTo(tx, arrange.Plan{Groups: groups, Merge: arrange.MergeCoplanar, Darts: in.Darts, Replace: true, KeepDimension: true})
	if err != nil {
		return Result{}, err
	}
	result := Result{Sewn: sewn}
	for _, volume := range sewn.Volumes(tx.Map) {
		result.Shells = append(result.Shells, volume.Dart)
		if material := in.materials[containing[volume.Region][0]]; material != tx.Material(3, volume.Dart) {
			tx.SetMaterial(3, volume.Dart, material)
		}
	}
	return result, nil
}
