package compartment

import (
	"context"
	"math"

	"brin/kernel/geom"
)

// Gaps tells of tiny gaps that join compartments.
type Gaps struct {
	// Tolerance closes them, with a margin.
	Tolerance float64
	// Count is the number of compartments with that tolerance, with the outside.
	Count int
}

// FindGaps returns the tolerance that would give more compartments, or nil. It tries powers
// of ten up to a thousandth of the model, and costs nothing if no part of a face dangles.
func (w *Walls) FindGaps(ctx context.Context) (*Gaps, error) {
	var best *Gaps
	widest := w.widestTinyGap()
	if widest == 0 {
		return nil, ctx.Err()
	}
	// decades reaches from there down to the rounding, which is forgiven anyway.
	const decades = 11
	own, top := len(w.cut.Volumes), int(math.Floor(math.Log10(widest)))
	for power := top; power > top-decades && math.Pow10(power) > w.tolerance; power-- {
		tolerance := math.Pow10(power)
		closed, err := CutWithin(ctx, w.faces, tolerance)
		if err != nil {
			return nil, err
		}
		count := len(closed.cut.Volumes)
		if count == own || best != nil && count < best.Count {
			break
		}
		if count > own && (best != nil || closed.countRoomy(tolerance) > w.countRoomy(tolerance)) {
			best = &Gaps{tolerance, count}
		}
	}
	if best == nil {
		return nil, ctx.Err()
	}
	// A tolerance that barely closes the gaps leaves slivers, on which the two methods may differ.
	const margin = 5
	generous := math.Pow10(int(math.Round(math.Log10(best.Tolerance)))+1) / (10 / margin)
	if closed, err := CutWithin(ctx, w.faces, generous); err == nil && len(closed.cut.Volumes) == best.Count {
		best.Tolerance = generous
	}
	return best, ctx.Err()
}

// countRoomy counts the compartments that are too large to be pockets which a tolerance
// has itself pinched off.
func (w *Walls) countRoomy(tolerance float64) (count int) {
	const pocketSide = 10 // in tolerances
	for _, volume := range w.cut.Volumes[1:] {
		if math.Cbrt(volume) >= pocketSide*tolerance {
			count++
		}
	}
	return count
}

// widestTinyGap is 0 if every piece separates something, since a gap leaves one that does not.
func (w *Walls) widestTinyGap() float64 {
	const (
		// A wider gap than this share of the model can be seen, and may well be meant.
		shareOfModel = 1e-3
		// A tolerance above this share of the mean edge would crumple a fine mesh.
		shareOfEdge = 0.02
	)
	var bounds geom.Box
	var lengths float64
	dangles := false
	for k, piece := range w.cut.Pieces {
		corners := w.triangle(k)
		for n, corner := range corners {
			bounds.Include(corner)
			lengths += geom.Distance(corner, corners[(n+1)%3])
		}
		dangles = dangles || piece.Front == piece.Back
	}
	if !dangles || math.IsInf(lengths, 0) {
		return 0
	}
	return min(shareOfModel*bounds.Diagonal(), shareOfEdge*lengths/float64(3*len(w.cut.Pieces)))
}
