package boolean

import (
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/internal/winding"
)

// locate returns for each region the operands that contain it, in rising order.
func (in *input) locate(a *arrange.Arrangement) ([][]int, error) {
	around := winding.Steps(in.stepsOf).Around(a)
	if err := in.checkClosed(a, around); err != nil {
		return nil, err
	}
	// An operand whose fronts face inwards winds the other way.
	volumes := make([]float64, len(in.borders))
	for region, all := range around {
		for _, w := range all {
			volumes[w.Surface] += float64(w.Number) * a.Volumes[region]
		}
	}
	containing := make([][]int, len(around))
	for region, all := range around {
		for _, w := range all {
			if (w.Number > 0) == (volumes[w.Surface] >= 0) {
				containing[region] = append(containing[region], int(w.Surface))
			}
		}
	}
	return containing, nil
}

func (in *input) stepsOf(face int) []winding.Count { return in.steps[face : face+1] }

// checkClosed refuses an operand whose winding number depends on the way taken.
// Free edges alone are no fault: faces may close a solid without being sewn.
func (in *input) checkClosed(a *arrange.Arrangement, around []winding.Counts) error {
	if !slices.ContainsFunc(in.borders, func(border []gmap.Dart) bool { return len(border) > 0 }) {
		return nil
	}
	var gap winding.Counts
	for p, piece := range a.Pieces {
		gap = winding.Steps(in.stepsOf).Cross(append(gap[:0], around[piece.Front]...), a, p, 1)
		for _, w := range around[piece.Back] {
			gap = gap.Plus(winding.Count{Surface: w.Surface, Number: -w.Number})
		}
		for _, w := range gap {
			if len(in.borders[w.Surface]) > 0 {
				return in.refuseOpen(int(w.Surface))
			}
		}
	}
	return nil
}
