package boolean

import (
	"cmp"
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
)

// A winding is how often an operand winds around a region.
type winding struct{ operand, number int32 }

// windings leave out the operands whose number is 0, and are sorted.
type windings []winding

func (w windings) plus(step winding) windings {
	k, found := slices.BinarySearchFunc(w, step, func(a, b winding) int { return cmp.Compare(a.operand, b.operand) })
	if !found {
		w = slices.Insert(w, k, winding{operand: step.operand})
	}
	w[k].number += step.number
	if w[k].number == 0 {
		return slices.Delete(w, k, k+1)
	}
	return w
}

// locate returns for each region the operands that contain it, in rising order.
func (in *input) locate(a *arrange.Arrangement) ([][]int, error) {
	around := in.wind(a)
	if err := in.checkClosed(a, around); err != nil {
		return nil, err
	}
	// An operand whose fronts face inwards winds the other way.
	volumes := make([]float64, len(in.borders))
	for region, all := range around {
		for _, w := range all {
			volumes[w.operand] += float64(w.number) * a.Volumes[region]
		}
	}
	containing := make([][]int, len(around))
	for region, all := range around {
		for _, w := range all {
			if (w.number > 0) == (volumes[w.operand] >= 0) {
				containing[region] = append(containing[region], int(w.operand))
			}
		}
	}
	return containing, nil
}

// wind spreads the winding numbers from the outside, through one wall of each region.
func (in *input) wind(a *arrange.Arrangement) []windings {
	walls := make([][]int, len(a.Volumes))
	known := make(map[[2]arrange.Region]bool)
	var last [2]arrange.Region
	for p, piece := range a.Pieces {
		between := [2]arrange.Region{piece.Front, piece.Back}
		if between != last && !known[between] {
			walls[piece.Front], walls[piece.Back], known[between] = append(walls[piece.Front], p), append(walls[piece.Back], p), true
		}
		last = between
	}
	around, reached := make([]windings, len(walls)), make([]bool, len(walls))
	reached[arrange.Outside] = true
	for queue := []arrange.Region{arrange.Outside}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, p := range walls[from] {
			to, direction := a.Pieces[p].Back, int32(1)
			if to == from {
				to, direction = a.Pieces[p].Front, -1
			}
			if !reached[to] {
				reached[to] = true
				queue = append(queue, to)
				around[to] = in.cross(slices.Clone(around[from]), a, p, direction)
			}
		}
	}
	return around
}

// cross changes w on the way through a piece: from front to back if direction is 1.
func (in *input) cross(w windings, a *arrange.Arrangement, piece int, direction int32) windings {
	var room [4]arrange.Source
	for _, source := range a.Sources(room[:0], piece) {
		step := in.steps[source.Face]
		step.number *= direction
		if source.Reversed {
			step.number = -step.number
		}
		w = w.plus(step)
	}
	return w
}

// checkClosed refuses an operand whose winding number depends on the way taken.
// Free edges alone are no fault: faces may close a solid without being sewn.
func (in *input) checkClosed(a *arrange.Arrangement, around []windings) error {
	if !slices.ContainsFunc(in.borders, func(border []gmap.Dart) bool { return len(border) > 0 }) {
		return nil
	}
	var gap windings
	for p, piece := range a.Pieces {
		gap = in.cross(append(gap[:0], around[piece.Front]...), a, p, 1)
		for _, w := range around[piece.Back] {
			gap = gap.plus(winding{w.operand, -w.number})
		}
		for _, w := range gap {
			if len(in.borders[w.operand]) > 0 {
				return in.refuseOpen(int(w.operand))
			}
		}
	}
	return nil
}
