package split

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// vertexOnShell leads round a vertex within one volume.
var vertexOnShell = gmap.Alphas(1, 2)

// A flank is a face beside an edge that lies on the plane.
type flank struct {
	// side is that of the face or, if it lies in the plane, of the material behind it.
	side    int
	inPlane bool
	outward r3.Vec
}

// findRims returns the edges of the section, each directed to have the material
// on its left as seen from above.
//
// An edge between a face above and a face below is one rim. The bottom of a
// groove that just reaches the plane has material on both hands, and is two:
//
//	above  ▒▒╲          ▒▒╲  ╱▒▒
//	plane  ───●         ────●────
//	below  ▒▒╱          ▒▒▒▒▒▒▒▒▒
func (k *cutter) findRims(onPlane []gmap.Dart, insideOut bool) (rims []rim) {
	tx := k.tx
	flanks := make(map[gmap.Dart]flank)
	for _, d := range tx.Expand(onPlane, vertexOnShell) {
		far := tx.Alpha(0, d)
		if tx.IsForward(d) == insideOut || tx.IsFree(2, d) || far == d || k.side(far) != 0 {
			continue
		}
		own, other := k.flank(flanks, d, insideOut), k.flank(flanks, tx.Alpha(2, far), insideOut)
		along := r3.Sub(tx.Point(far), tx.Point(d))
		groove := own.side == other.side && !own.inPlane && !other.inPlane && r3.Dot(r3.Cross(own.outward, other.outward), along) < 0
		switch {
		case own.side > 0 && (other.side < 0 || groove):
			rims = append(rims, rim{dart: d, above: true})
		case groove:
			rims = append(rims, rim{dart: far})
		}
	}
	return rims
}

// flank looks at the face of d once, and remembers it for all its corners.
func (k *cutter) flank(known map[gmap.Dart]flank, d gmap.Dart, insideOut bool) flank {
	if f, ok := known[d]; ok {
		return f
	}
	f := flank{outward: measure.Normal(k.tx.Map, d)}
	if insideOut {
		f.outward = r3.Scale(-1, f.outward)
	}
	for corner := range k.tx.Corners(d) {
		f.side = k.side(corner)
		if f.side != 0 {
			break
		}
	}
	if f.side == 0 {
		f.inPlane, f.side = true, -1
		if r3.Dot(f.outward, k.plane.Normal) < 0 {
			f.side = 1
		}
	}
	for corner := range k.tx.Corners(d) {
		known[corner] = f
	}
	return f
}

// chain joins rims into loops, and reports whether all of them close. Where
// several leave one place, a loop takes the one furthest to its left. That may
// leave another vertex, as where two hollows touch at their tips.
func (k *cutter) chain(rims []rim) (loops [][]rim, closed bool) {
	tx := k.tx
	flat := func(d gmap.Dart) r2.Vec { return geom.Flatten(tx.Point(d), k.plane.Normal) }
	end := func(r int) r2.Vec { return flat(tx.Alpha(0, rims[r].dart)) }
	unclaimed := make(map[r3.Vec][]int, len(rims))
	for j, r := range rims {
		unclaimed[tx.Point(r.dart)] = append(unclaimed[tx.Point(r.dart)], j)
	}
	next := make([]int, len(rims))
	for j, r := range rims {
		far := tx.Alpha(0, r.dart)
		choices := unclaimed[tx.Point(far)]
		if len(choices) == 0 {
			return nil, false
		}
		best := 0
		if len(choices) > 1 {
			best = max(0, slices.IndexFunc(choices, func(c int) bool { return tx.SameOrbit(far, rims[c].dart, vertexOnShell) }))
		}
		for c, choice := range choices {
			// An edge of no length has no left.
			if from, at := flat(r.dart), end(j); from != at && end(choices[best]) != at && geom.InCorner(from, at, end(choices[best]), end(choice)) {
				best = c
			}
		}
		next[j] = choices[best]
		unclaimed[tx.Point(far)] = slices.Delete(choices, best, best+1)
	}
	for first := range rims {
		var loop []rim
		for j := first; next[j] >= 0; {
			loop = append(loop, rims[j])
			j, next[j] = next[j], -1
		}
		if loop != nil {
			loops = append(loops, loop)
		}
	}
	return loops, true
}
