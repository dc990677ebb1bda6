package naming

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A half is a side of the plane that a step cut along. Above is where its normal points.
type half uint8

const (
	noHalf half = iota
	above
	below
)

var halfNames = [...]string{above: "above", below: "below"}

// noteHalves notes on which side of a plane each piece lies that the step left in m.
func (t *Trace) noteHalves(m *gmap.Map, plane geom.Plane) {
	for _, kind := range []Kind{Edge, Face, Volume, side} {
		pieces := &t.relations[kind].after
		farthest := make([]float64, len(pieces.darts))
		for _, member := range pieces.members {
			if height := r3.Dot(r3.Sub(m.Point(member.dart), plane.Point), plane.Normal); math.Abs(height) > math.Abs(farthest[member.cell]) {
				farthest[member.cell] = height
			}
		}
		for _, height := range farthest {
			t.halves[kind] = append(t.halves[kind], [...]half{below, noHalf, above}[1+cmp.Compare(height, 0)])
		}
	}
}

func (t *Trace) halfOf(kind Kind, cell int32) half {
	if cell == noCell || t.halves[kind] == nil {
		return noHalf
	}
	return t.halves[kind][cell]
}

// Half returns those of some cells of m that lie on one side, "above" or "below", of the
// plane of a step that cut them. A cell that the step did not cut is kept.
func (l *Timeline) Half(kind Kind, darts []gmap.Dart, step, side string) ([]gmap.Dart, error) {
	k, ok := l.places[step]
	wanted := slices.Index(halfNames[:], side)
	if !ok {
		return nil, &Loss{kind, step, Absent}
	} else if wanted <= 0 {
		return nil, fmt.Errorf(`the part is %q, but must be "above" or "below"`, side)
	}
	return slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool {
		if born, then := l.ancestor(kind, d, len(l.traces), k+1); born <= k {
			h := l.traces[k].halfOf(kind, l.traces[k].relations[kind].after.find(then))
			return h != noHalf && h != half(wanted)
		}
		return false
	}), nil
}

// ancestor follows the cell of d back from before the step at end, to before the step at
// start. It returns start-1 and a dart of the cell there, or else the step that made the cell
// and a dart of it as it was made. Of cells that were merged it follows the oldest.
func (l *Timeline) ancestor(kind Kind, d gmap.Dart, end, start int) (int, gmap.Dart) {
	for k := end - 1; k >= start; k-- {
		older, _ := l.traces[k].predecessors(nil, kind, d)
		if len(older) == 0 {
			return k, d
		}
		d = slices.Min(older)
	}
	return start - 1, d
}

// piece tells the piece of d from the others that step k splits its cell into, by the most
// stable thing that does: the side of a plane, or else a side or a dart that lies in it.
func (l *Timeline) piece(kind Kind, d gmap.Dart, k, depth int) splitPart {
	t := l.traces[k]
	r := &t.relations[kind]
	cell := r.after.find(d)
	part := splitPart{step: t.step, half: t.halfOf(kind, cell)}
	isRival := func(other int32) bool { return other != cell && t.halfOf(kind, other) == part.half }
	if part.half != noHalf && !slices.ContainsFunc(r.before.related[r.after.related[cell][0]], isRival) {
		return part
	}
	// A name inside another takes the first witness, since trying several at each level multiplies.
	if kind == Face && depth == fullDepth {
		part.witness = l.stableWitness(d, k, depth)
	}
	if part.witness == nil {
		part.witness = new(l.witness(kind, d, k, depth))
	}
	return part
}

// witness names a side or a dart that lies in the piece of d, and in no other piece that
// step k splits the cell into.
func (l *Timeline) witness(kind Kind, d gmap.Dart, k, depth int) Name {
	t := l.traces[k]
	if survivor, _ := t.survivor(kind, d); survivor != gmap.NoDart {
		d = survivor
	}
	// An edge that is split lengthwise, as by an extrusion, is known by its face.
	// That still holds for each piece if it is split across as well.
	if kind == Edge {
		if _, wasSplit := t.predecessors(nil, side, d); !wasSplit {
			return l.name(side, d, k+1, depth-1)
		}
	}
	return l.name(Dart, d, k+1, depth-1)
}

// stableWitness chooses the witness of a piece of a face that is least likely to pass to
// another piece: a corner of a box before the rim of a hole, or the wall of a slot before the
// fifth side of a cylinder. It returns nil if none of the best tells the piece apart.
func (l *Timeline) stableWitness(d gmap.Dart, k, depth int) *Name {
	const mostWeighed, mostTried = 2048, 6
	type candidate struct {
		kind Kind
		dart gmap.Dart
		risk int
	}
	t := l.traces[k]
	pieces := &t.relations[Face].after
	cell := pieces.find(d)
	// The trace has the links of all darts of a face that was made anew, and else those along the cut.
	darts := t.dartsOf(Face, []gmap.Dart{pieces.darts[cell], d})
	var candidates []candidate
	for _, e := range darts[:min(mostWeighed, len(darts))] {
		born, _ := l.ancestor(Dart, e, k+1, 0)
		if !t.rebuilds {
			if born < k {
				candidates = append(candidates, candidate{Dart, e, born})
			}
			continue
		}
		at := t.facesAt(e)
		if pieces.find(at[1]) == cell || pieces.find(at[2]) == cell {
			continue // a bridge
		}
		beside, beyond := l.faceRisk(at[1], k+1), l.faceRisk(at[2], k+1)
		if born >= 0 && l.traces[born].rebuilds {
			candidates = append(candidates, candidate{side, e, 4*beside + 1}, candidate{Dart, e, 4*(beside+beyond) + 2})
		} else {
			candidates = append(candidates, candidate{Dart, e, 4 * (beside + beyond)})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.risk - b.risk })
	for _, c := range candidates[:min(mostTried, len(candidates))] {
		name := l.name(c.kind, c.dart, k+1, depth-1)
		if found, _ := l.track(name, k+1); len(found) > 0 && !slices.ContainsFunc(found, func(e gmap.Dart) bool { return pieces.find(e) != cell }) {
			return &name
		}
	}
	return nil
}

// faceRisk tells how far a face moves when a count changes: not at all if it is the top or
// the side of a box, and the more the further it is from the first side of a prism.
func (l *Timeline) faceRisk(d gmap.Dart, end int) int {
	const unknown = 2 // as the second side
	if d == gmap.NoDart {
		return unknown
	}
	born, face := l.ancestor(Face, d, end, 0)
	if born < 0 || l.traces[born].parts == nil {
		return unknown
	}
	t := l.traces[born]
	sides := t.parts[AllSides]
	if k, found := slices.BinarySearch(sides, slices.Min(t.dartsOf(Face, []gmap.Dart{face}))); found {
		return 1 + min(k, len(sides)-1-k)
	}
	return 0
}
