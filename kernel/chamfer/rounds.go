package chamfer

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/carve"
)

// A placedBody knows the edges that it lies along, and how sharp they are.
type placedBody struct {
	carve.Body
	axis []r3.Vec
	bend float64
}

const (
	// maxCrowd is how many bodies of an early round may pass through a cell of a grid or beside it.
	// The cells are as wide as the chamfer. It lets an ordinary corner be carved at once.
	maxCrowd = 4
	// maxCellsPerEdge keeps a long edge with a fine chamfer from taking up millions of cells.
	maxCellsPerEdge = 256
)

// crowdOf lets the late rounds take more bodies. Each round goes over the whole solid, which
// has many faces by then, while the bodies that are left cut little.
func crowdOf(round int) int { return max(maxCrowd, 2*round-maxCrowd) }

// inRounds shares the bodies out among rounds. Where a chamfer is wider than the faces of
// an earlier rounding, a hundred wedges overlap, and to cut each by all the others would take
// hours. The sharpest edges go first: they cut deepest, and leave the others less to cut.
func inRounds(placed []placedBody, distance float64) []carve.Body {
	slices.SortStableFunc(placed, func(a, b placedBody) int { return cmp.Compare(b.bend, a.bend) })
	type slot struct {
		cell  r3.Vec
		round int
	}
	crowds := make(map[slot]int)
	bodies := make([]carve.Body, len(placed))
	for k, body := range placed {
		cells := cellsAlong(body.axis, distance)
		for slices.ContainsFunc(cells, func(cell r3.Vec) bool { return crowds[slot{cell, body.Round}] >= crowdOf(body.Round) }) {
			body.Round++
		}
		for cell := range withNeighbours(cells) {
			crowds[slot{cell, body.Round}]++
		}
		bodies[k] = body.Body
	}
	return bodies
}

// cellsAlong returns the cells of a grid that a polyline passes through, near enough.
func cellsAlong(polyline []r3.Vec, size float64) (cells []r3.Vec) {
	seen := make(map[r3.Vec]bool)
	for k, to := range polyline {
		from := polyline[max(0, k-1)]
		steps := min(maxCellsPerEdge, math.Ceil(geom.Distance(from, to)/size)+1)
		for step := 0.0; step <= steps; step++ {
			p := r3.Scale(1/size, geom.Lerp(from, to, step/steps))
			if cell := (r3.Vec{X: math.Round(p.X), Y: math.Round(p.Y), Z: math.Round(p.Z)}); !seen[cell] {
				seen[cell], cells = true, append(cells, cell)
			}
		}
	}
	return cells
}

func withNeighbours(cells []r3.Vec) map[r3.Vec]bool {
	all := make(map[r3.Vec]bool)
	for _, cell := range cells {
		for k := range 27 {
			all[r3.Add(cell, r3.Vec{X: float64(k%3 - 1), Y: float64(k/3%3 - 1), Z: float64(k/9 - 1)})] = true
		}
	}
	return all
}
