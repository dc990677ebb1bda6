package object

import (
	"slices"

	"brin/kernel/boolean"
	"brin/kernel/gmap"
)

// Operands is [boolean.Operands] for darts that may list whole objects. The components of
// first are one operand. Among the others, so are those that together are a whole object.
// Any other dart is an operand of its own, with its cavities.
func Operands(m *gmap.Map, first, others []gmap.Dart) (operands []boolean.Operand) {
	const firstGroup = -1
	groups := make(map[gmap.Dart]int)
	if len(others) > 1 {
		given := make(map[gmap.Dart]gmap.Dart) // by the component's lowest dart
		for _, d := range others {
			given[m.Lowest(d, gmap.Component)] = d
		}
		isMissing := func(d gmap.Dart) bool { _, isGiven := given[d]; return !isGiven }
		for k, o := range Of(m, others) {
			if components := o.Components(); !slices.ContainsFunc(components, isMissing) {
				for _, d := range components {
					groups[given[d]] = k
				}
			}
		}
	}
	first = m.Distinct(first, gmap.Component)
	for _, d := range first {
		groups[d] = firstGroup
	}
	places, placed := make(map[int]int), make(map[gmap.Dart]bool)
	for _, operand := range boolean.Operands(m, slices.Concat(first, others)) {
		group, isGrouped := groups[operand[0]]
		// A dart that is given twice stays two operands, which the boolean refuses.
		if place, isBegun := places[group]; isGrouped && isBegun && !placed[operand[0]] {
			operands[place] = append(operands[place], operand...)
		} else {
			if isGrouped {
				places[group] = len(operands)
			}
			operands = append(operands, operand)
		}
		placed[operand[0]] = true
	}
	return operands
}
