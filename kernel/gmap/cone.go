package gmap

import "brin/kernel/internal/parallel"

// Cone replaces i-cells, for i ≥ 1, by the cones from a new vertex over their sides.
// That splits an edge in two, a face into triangles and a volume into pyramids.
// It takes each dart of those cells once.
//
// Each dart e₀ gets a chain of new darts e₁…eᵢ that leads to the new vertex, linked
// by α(i-1), …, α0 in turn. For a face:
//
//	     ● apex
//	 e₂ ╱ ╲
//	e₁ ╱   ╲
//	  ●─────●
//	    e₀
//
// The eᵢ of darts[k] is apex + i·k. These have no point yet.
func (tx *Tx) Cone(i int, darts []Dart) (apex Dart) {
	if i < 1 {
		abortOn(Refuse(nil, "a cone needs a cell of dimension 1 or more, not %d", i))
	}
	tx.Require(darts...)
	tx.Raise(i)
	first := tx.NewDarts(i * len(darts))
	if len(tx.points.slots.cells) > 0 {
		tx.points.slots.reserve(cap(tx.alpha[0].cells))
		tx.points.slots.extend(tx.end)
	}
	const dartsPerChunk = 1 << 13
	parallel.Ranges(len(darts), dartsPerChunk, func(from, to int) { tx.growChains(i, darts[from:to], first+Dart(i*from)) })
	tx.alpha[i-1].reserveLog(len(darts))
	for k, e := range darts {
		tx.alpha[i-1].set(e, first+Dart(i*k))
	}
	parallel.Ranges(len(darts), dartsPerChunk, func(from, to int) {
		for j := range tx.dimension + 1 {
			if j != i {
				tx.linkChains(i, j, darts[from:to], first+Dart(i*from))
			}
		}
	})
	return first + Dart(i-1)
}

// growChains links each chain, and links it to its e₀. The link back will overwrite α(i-1) of
// e₀, which linkChains still needs, so its former value is stored in αi of e₁ until then.
func (tx *Tx) growChains(i int, darts []Dart, chain Dart) {
	toChain, former, sides, points := tx.alpha[i-1].cells, tx.alpha[i].cells, tx.sides.cells, tx.points.slots.cells
	for _, e := range darts {
		former[chain] = toChain[e]
		toChain[chain] = e
		sides[chain] = -sides[e]
		for j := i - 2; j >= 0; j-- {
			if len(points) > 0 {
				points[chain] = points[e]
			}
			links := tx.alpha[j].cells
			links[chain], links[chain+1] = chain+1, chain
			sides[chain+1] = -sides[chain]
			chain++
		}
		chain++
	}
}

// linkChains links the chain of each dart to that of its former αj neighbour. From
// where the apex belongs to the j-cell, αj has moved up to α(j+1).
func (tx *Tx) linkChains(i, j int, darts []Dart, first Dart) {
	toChain, neighbours, former := tx.alpha[i-1].cells, tx.alpha[j].cells, tx.alpha[i].cells
	// Backwards, so that the value stored in αi of e₁ is overwritten last.
	for step := i - 1; step >= 0; step-- {
		links := neighbours
		switch along := i - step - 2; {
		case j == along:
			continue
		case j > along && j < i:
			links = tx.alpha[j+1].cells
		}
		for k, e := range darts {
			chain := first + Dart(i*k)
			if j == i-1 {
				e = former[chain]
			} else {
				e = neighbours[e]
			}
			links[chain+Dart(step)] = toChain[e] + Dart(step)
		}
	}
}
