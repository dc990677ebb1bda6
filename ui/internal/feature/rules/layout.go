package rules

import (
	"slices"

	"brin/kernel/rule"
)

// A Place is a cell of the grid that a side's nodes are drawn on.
type Place struct{ Column, Row int }

// LayOut puts the nodes on a grid of at most so many columns. They are taken along
// their links from an end, and wind back and forth, so a chain has short links only.
func LayOut(side rule.Side, columns int) (places []Place, size Place) {
	var order []int
	var visit func(n int)
	visit = func(n int) {
		if n != rule.None && !slices.Contains(order, n) {
			order = append(order, n)
			for _, to := range side[n].Links {
				visit(to)
			}
		}
	}
	for n := range side {
		if neighbours(side, n) <= 1 {
			visit(n)
		}
	}
	for n := range side {
		visit(n)
	}
	size.Row = (len(side) + columns - 1) / columns
	size.Column = (len(side) + size.Row - 1) / max(1, size.Row)
	places = make([]Place, len(side))
	for k, n := range order {
		if places[n] = (Place{k % size.Column, k / size.Column}); places[n].Row%2 == 1 {
			places[n].Column = size.Column - 1 - places[n].Column
		}
	}
	return places, size
}

func neighbours(side rule.Side, n int) (count int) {
	for i, to := range side[n].Links {
		if to != rule.None && to != n && slices.Index(side[n].Links[:], to) == i {
			count++
		}
	}
	return count
}
