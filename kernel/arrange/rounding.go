package arrange

import (
	"fmt"
	"slices"
	"strings"

	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/bvh"
	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/mesh"
)

// shortEdges returns the edges that are no longer than the tolerance.
func (w *sewer) shortEdges(loops []loop) (short []gmap.Dart) {
	for _, l := range loops {
		for _, e := range l.edges {
			from, _ := w.ends(e)
			if w.collinear[from] {
				continue
			}
			d := w.darts[e]
			p, q := w.tx.Point(d), w.tx.Point(w.tx.Alpha(0, d))
			if geom.Distance(p, q) <= w.slack(p) {
				short = append(short, d)
			}
		}
	}
	return w.tx.Distinct(short, gmap.Edge)
}

// collapse contracts some edges, and then the faces that have fewer than three left.
func (w *sewer) collapse(short []gmap.Dart) error {
	tx := w.tx
	var contracted gmap.Set
	for _, d := range tx.Expand(short, gmap.Edge) {
		contracted.Add(d)
	}
	var slits []gmap.Dart
	for again := true; again; {
		again, slits = false, slits[:0]
		for k := range w.Sides {
			side := &w.Sides[k]
			if len(short) == 0 && tx.Follow(side.Dart, 0, 1, 0, 1) != side.Dart {
				continue
			}
			switch w.remainingEdges(side, &contracted) {
			case 1: // the ends of this edge are about to be one
				short = append(short, side.Dart)
				again = true
				tx.Visit(nil, side.Dart, gmap.Edge, &contracted)
			case 2:
				slits = append(slits, side.Dart)
			}
		}
	}
	if len(short)+len(slits) == 0 {
		return nil
	}
	w.Collapsed = len(short)
	if _, err := edit.Contract(tx, 1, short); err != nil {
		return err
	}
	if _, err := edit.Contract(tx, 2, slits); err != nil {
		return err
	}
	tx.Settle()
	return nil
}

// remainingEdges counts the edges of a side that are not to be contracted, and moves its dart to one.
func (w *sewer) remainingEdges(side *Side, contracted *gmap.Set) (count int) {
	for d := range w.tx.Corners(side.Dart) {
		if !contracted.Has(d) {
			side.Dart, count = d, count+1
		}
	}
	return count
}

// findFolds tests the faces that were cut, as they now are in the map, against each
// other and against the whole faces near them.
func (w *sewer) findFolds(loops []loop) error {
	if !w.wasRounded(loops) {
		return nil
	}
	var near Faces
	add := func(d gmap.Dart) { _ = near.Add(w.tx.Map, d) } // these have points, and no α4
	var listed, whole gmap.Set
	var darts []gmap.Dart
	for _, side := range w.Sides {
		if w.touched[side.Source] {
			darts = w.tx.VisitLoops(darts[:0], side.Dart, gmap.Face, &listed)
			if len(darts) > 0 {
				add(side.Dart)
			}
		}
	}
	cut := len(near.Darts)
	const facesPerChunk = 256
	around, err := parallel.Chunks(w.tx.Context(), cut, facesPerChunk, func(_ *struct{}, from, to int) (faces []gmap.Dart) {
		for face := from; face < to; face++ {
			faces = w.appendWholeFacesNear(faces, &near.Mesh, face)
		}
		return faces
	})
	if err != nil {
		return err
	}
	for _, d := range slices.Concat(around...) {
		if whole.Add(d) {
			add(d)
		}
	}
	rounded, err := triangulated(w.tx.Context(), &near.Mesh, w.tolerance)
	if err != nil {
		return err
	}
	meetings, err := rounded.meet(w.tx.Context(), cut)
	for _, m := range meetings {
		for _, pair := range slices.Concat(m.crossing, m.overlapping) {
			w.Folded = append(w.Folded, near.Darts[rounded.triangles[pair[0]].face], near.Darts[rounded.triangles[pair[1]].face])
		}
	}
	slices.Sort(w.Folded)
	w.Folded = slices.Compact(w.Folded)
	return err
}

func (w *sewer) appendWholeFacesNear(faces []gmap.Dart, m *mesh.Mesh, face int) []gmap.Dart {
	box := bvh.Empty()
	for _, v := range m.Face(face) {
		corner := w.grid.Box(exact.At(m.Points[v]).At)
		box.Include(&corner)
	}
	w.tree.Search(&box, func(t int32) {
		if d := w.wholeFaces[w.triangles[t].face]; d != gmap.NoDart && w.tx.Has(d) {
			faces = append(faces, d)
		}
	})
	return faces
}

// wasRounded reports whether any corner of the result is not where it should be.
func (w *sewer) wasRounded(loops []loop) bool {
	return w.snapped || w.Collapsed > 0 || slices.ContainsFunc(loops, func(l loop) bool {
		return slices.ContainsFunc(l.edges, func(e sideEdge) bool {
			from, _ := w.ends(e)
			return !w.collinear[from] && w.point(from).IsRounded()
		})
	})
}

// Warning tells what rounding has done, or is empty if there is nothing to tell.
func (s Sewn) Warning(m *gmap.Map) string {
	var sentences []string
	if s.Collapsed > 0 {
		sentences = append(sentences, fmt.Sprintf("Edges too short for float64 coordinates were contracted (%d).", s.Collapsed))
	}
	if len(s.Folded) > 0 {
		sentences = append(sentences, fmt.Sprintf("After rounding to float64, faces pass through each other (%d, the first at dart %s); the map is valid and can be used again.",
			len(s.Folded), m.Label(s.Folded[0])))
	}
	return strings.Join(sentences, " ")
}
