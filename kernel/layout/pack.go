package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

const (
	pieceGap     = 0.7
	componentGap = 0.9
	// plainGap parts components that have no cut links, and so no arrows between them.
	plainGap = 0.4
	// sewingGap leaves room between faces for the arrows of seams that are yet to be sewn.
	sewingGap  = 0.65
	pageAspect = 1.5
	// fewBlocks is how many are always set in one row.
	fewBlocks = 2
)

// A block is a group of darts that moves as one.
type block struct {
	darts []gmap.Dart
	box   geom.Box
}

// pack sets blocks in rows like words on a page, and returns them as one block.
// It keeps their order, so that a change to one does not shuffle the others.
func (g *Drawing) pack(blocks []block, gap float64) block {
	if len(blocks) == 1 {
		return blocks[0]
	}
	area := 0.0
	for _, b := range blocks {
		size := r3.Sub(b.box.Max, b.box.Min)
		area += (size.X + gap) * (size.Y + gap)
	}
	// Try widths from 0.7 to 2.2 times the ideal, and keep the one that fits the
	// smallest page.
	bestWidth, bestPage := 0.0, math.Inf(1)
	for step := range 16 {
		width := math.Sqrt(area*pageAspect) * (0.7 + 0.1*float64(step))
		size := setRows(blocks, width, gap, func(block, r3.Vec) {})
		if page := max(size.X, size.Y*pageAspect); page < bestPage-tolerance {
			bestWidth, bestPage = width, page
		}
	}
	if len(blocks) <= fewBlocks {
		bestWidth = math.Inf(1)
	}
	var all block
	setRows(blocks, bestWidth, gap, func(b block, offset r3.Vec) {
		g.move(b.darts, func(p r3.Vec) r3.Vec { return r3.Add(p, offset) })
		all.darts = append(all.darts, b.darts...)
		all.box.Include(r3.Add(b.box.Min, offset))
		all.box.Include(r3.Add(b.box.Max, offset))
	})
	return all
}

// setRows tells each block how far to move, and returns the size of the page.
func setRows(blocks []block, width, gap float64, set func(b block, offset r3.Vec)) (size r3.Vec) {
	x, top := 0.0, 0.0
	for _, b := range blocks {
		extent := r3.Sub(b.box.Max, b.box.Min)
		if x > 0 && x+extent.X > width {
			x, top = 0, size.Y+gap
		}
		set(b, r3.Vec{X: x - b.box.Min.X, Y: -top - b.box.Max.Y})
		size.X, size.Y = max(size.X, x+extent.X), max(size.Y, top+extent.Y)
		x += extent.X + gap
	}
	return size
}
