package arrange

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/mesh"
)

// Three faces may nearly pass through one line, or four through one point, where none of
// them has an edge or a vertex. That shows only after cutting, as a region thinner than
// the tolerance. The pieces then become the input of another round, in which the lines and
// points are there to be snapped.

// cuttingRounds bounds how often the faces are cut. A second round is rare, and a third rarer.
const cuttingRounds = 3

// hasNearSeams reports whether two seams run along each other within the tolerance, or
// three enclose a speck.
func (a *Arrangement) hasNearSeams() bool {
	for p := range a.Pieces {
		s := side(2 * p)
		if !a.states[a.owner(s).face].touched || !a.isSliver(s) {
			continue
		}
		all, long := a.countSeams(s)
		if all == 3 || long == 2 {
			return true
		}
		for k := 0; k < 3 && long == 1; k++ {
			beside := a.mates[s.edge(k)].side()
			if a.isSeam(s.edge(k)) || beside.piece() == s.piece() || !a.isSliver(beside) {
				continue
			}
			if _, longBeside := a.countSeams(beside); longBeside > 0 && a.isLong(s.edge(k)) {
				return true
			}
		}
	}
	return false
}

// countSeams counts the seams among the edges of a piece, and those longer than the tolerance.
func (a *Arrangement) countSeams(s side) (all, long int) {
	for k := range 3 {
		if a.isSeam(s.edge(k)) {
			all++
			long += int(bit(a.isLong(s.edge(k))))
		}
	}
	return all, long
}

func (a *Arrangement) isLong(e sideEdge) bool {
	from, to := a.ends(e)
	return geom.LargestCoordinate(r3.Sub(a.Points[from], a.Points[to])) > a.tolerance
}

// restartFromPieces replaces each triangle by its pieces, with their corners rounded.
func (a *Arrangement) restartFromPieces() {
	parts := make(map[int32][][3]mesh.Index)
	for p, piece := range a.Pieces {
		for t := range a.covering(int32(p)) {
			corners := piece.Corners
			if a.triangles[t].view != a.triangles[a.owners[p]].view {
				slices.Reverse(corners[:])
			}
			if a.states[a.triangles[t].face].touched {
				parts[t] = append(parts[t], corners)
			}
		}
	}
	numbering := a.movePoints(func(v mesh.Index) r3.Vec { return a.Points[v] })
	for _, own := range parts {
		for k := range own {
			renumber(own[k][:], numbering)
		}
	}
	a.replaceTriangles(parts)
	a.snapped = true
}
