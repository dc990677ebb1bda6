package arrange

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/carry"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/parallel"
	"brin/kernel/measure"
	"brin/kernel/mesh"
)

// Sewn tells where an arrangement went in a map.
type Sewn struct {
	// Sides has one entry for each side of each face.
	Sides []Side
	// Rebuilt pairs a dart of each new face with the one in [Plan.Darts] of each face
	// that covers a part of it.
	Rebuilt [][2]gmap.Dart
	// Collapsed counts the edges that were too short for float64, and were contracted.
	Collapsed int
	// Folded has a dart of each face that passes through another, or lies on it, now
	// that the points are rounded. The map is valid all the same.
	Folded []gmap.Dart
	// IsClean is true if nothing had to be snapped or contracted, and nothing has folded.
	// The faces that were built then cross neither each other nor those that stayed.
	IsClean bool
}

// A Side is a face of the map as seen from one volume.
type Side struct {
	// Dart is forward. The front faces out of the volume.
	Dart gmap.Dart
	// Region is the one that the volume was made from, or one of those.
	Region Region
	// Source is the face of the input that it is a part of, or one of those.
	Source int
}

// Volumes returns one side for each volume that was made, in falling size. The shell
// of a cavity counts negative.
func (s Sewn) Volumes(m *gmap.Map) (volumes []Side) {
	sizes := make(map[gmap.Dart]float64)
	var seen gmap.Set
	var faces []gmap.Dart
	var polygon []r3.Vec
	for _, side := range s.Sides {
		if seen.Has(side.Dart) {
			continue
		}
		tip, size := m.Point(side.Dart), 0.0
		faces = m.VisitLoops(faces[:0], side.Dart, gmap.Surface, &seen)
		if len(volumes) == 0 && !slices.ContainsFunc(s.Sides, func(other Side) bool { return !seen.Has(other.Dart) }) {
			return []Side{side} // the only one needs no size
		}
		for _, d := range faces {
			polygon = measure.Polygon(polygon[:0], m, m.Forward(d))
			size += r3.Dot(r3.Sub(polygon[0], tip), geom.VectorArea(polygon))
		}
		volumes = append(volumes, side)
		sizes[side.Dart] = size
	}
	slices.SortStableFunc(volumes, func(a, b Side) int { return cmp.Compare(sizes[b.Dart], sizes[a.Dart]) })
	return volumes
}

// A sewer makes the darts of a selection.
type sewer struct {
	selection
	Sewn
	tx   *gmap.Tx
	plan Plan

	materials []gmap.Material // of the source faces; nil if none has one
	collinear []bool          // for each point: whether the loops pass over it
	refs      []gmap.PointRef // for each point that has been placed
	// darts has for each side-edge the forward dart of the edge that it is a part of.
	darts []gmap.Dart
	// wholeFaces has a dart of each source face that is in the result as it was.
	wholeFaces []gmap.Dart
	edges      []sideEdge
}

// AddTo builds what a plan selects as a part of a 3-G-map, with one volume for
// each shell. Faces are sewn by α2 to their neighbours around each edge, and by α3
// where both of their sides are kept. A hole in a face is joined to its outline by a
// bridge edge. The only errors are that of a cancelled edit, and [ErrNotLocal].
func (a *Arrangement) AddTo(tx *gmap.Tx, plan Plan) (Sewn, error) {
	if err := tx.Check(); err != nil {
		return Sewn{}, err
	}
	if a.isCoarse && plan.Merge == MergeSources {
		plan.Merge = MergeCoplanar
	}
	chosen, err := a.selected(plan)
	if err != nil {
		return Sewn{}, err
	}
	tx.Raise(2)
	if !plan.KeepDimension {
		tx.Raise(3)
	}
	w := &sewer{selection: chosen, tx: tx, plan: plan, refs: make([]gmap.PointRef, len(a.Points))}
	w.readMaterials()
	attributes := carry.Read(tx.Map, plan.Darts)
	simplifier := newSimplifier(w.selection, w.material)
	simplifier.merge(plan.Merge)
	loops := simplifier.loops()
	if plan.Merge == MergeNothing {
		w.collinear = make([]bool, len(a.Points))
	} else {
		w.collinear = simplifier.collinear(loops)
	}
	if a.isCoarse {
		w.flatten(loops)
	}
	w.darts = slices.Repeat([]gmap.Dart{gmap.NoDart}, len(a.mates))
	firstNew := tx.End()
	w.Sides = make([]Side, 0, w.count)
	w.addWholeFaces()
	for _, l := range loops {
		w.addSides(l.edges, gmap.NoDart)
	}
	w.link()
	short := w.shortEdges(loops)
	facets := w.bridgeHoles(loops)
	tx.Settle()
	if err := w.collapse(short); err != nil {
		return Sewn{}, err
	}
	w.listRebuilt(simplifier, facets, firstNew)
	attributes.Write(tx, w.Rebuilt)
	w.Sides = slices.DeleteFunc(w.Sides, func(side Side) bool { return !tx.Has(side.Dart) })
	if plan.SkipFolds {
		return w.Sewn, nil
	}
	err = w.findFolds(loops)
	w.IsClean = !w.snapped && !w.unsettled && w.snapping != snapNothing && w.Collapsed == 0 && len(w.Folded) == 0
	return w.Sewn, err
}

func (w *sewer) readMaterials() {
	for face, d := range w.plan.Darts {
		if material := w.tx.Material(2, d); material != (gmap.Material{}) {
			if w.materials == nil {
				w.materials = make([]gmap.Material, len(w.plan.Darts))
			}
			w.materials[face] = material
		}
	}
}

func (w *sewer) material(face int32) gmap.Material {
	if w.materials == nil {
		return gmap.Material{}
	}
	return w.materials[face]
}

// addWholeFaces adds the faces that are kept and untouched, and deletes what is replaced.
func (w *sewer) addWholeFaces() {
	w.wholeFaces = slices.Repeat([]gmap.Dart{gmap.NoDart}, len(w.states))
	reused := make([]bool, len(w.states))
	var rim []sideEdge
	for t := 0; t < len(w.triangles); {
		face, back := w.triangles[t].face, side(2*w.firstPiece[t]+1)
		if w.touched[face] || !w.kept[back] && !w.kept[back.other()] {
			t++
			continue
		}
		degree := len(w.faces.Face(int(face)))
		rim = slices.Grow(rim[:0], degree)[:degree]
		for ; t < len(w.triangles) && w.triangles[t].face == face; t++ {
			places := w.triangles[t].places
			for k, place := range places {
				if place != faceCentre && places[(k+1)%3] == (place+1)%int32(degree) {
					rim[place] = side(2*w.firstPiece[t] + 1).edge(k)
				}
			}
		}
		old := gmap.NoDart
		if w.plan.Replace && w.tx.IsFree(3, w.plan.Darts[face]) == (w.kept[back] != w.kept[back.other()]) &&
			!w.isFolded(w.plan.Darts[face]) {
			old = w.plan.Darts[face]
		}
		w.addSides(rim, old)
		w.wholeFaces[face], reused[face] = w.listSides(rim[0]), old != gmap.NoDart
	}
	if w.plan.Replace {
		w.deleteReplaced(reused)
	}
}

// isFolded reports whether α3 sews the loop of d to itself.
func (w *sewer) isFolded(d gmap.Dart) bool {
	return !w.tx.IsFree(3, d) && w.tx.SameOrbit(d, w.tx.Alpha(3, d), gmap.Loop)
}

func (w *sewer) deleteReplaced(reused []bool) {
	var gone gmap.Set
	var darts []gmap.Dart
	for face, d := range w.plan.Darts {
		if !reused[face] {
			darts = w.tx.VisitLoops(darts[:0], d, gmap.Face, &gone)
		}
	}
	w.tx.DeleteSet(&gone)
}

// addSides makes darts for the kept sides of a loop. If old is a dart, it runs along
// the first edge, and its face is used instead.
func (w *sewer) addSides(edges []sideEdge, old gmap.Dart) {
	s := edges[0].side()
	if w.kept[s] {
		w.addLoop(edges, old)
	}
	if w.kept[s.other()] {
		w.edges = w.edges[:0]
		for _, e := range slices.Backward(edges) {
			w.edges = append(w.edges, e.other())
		}
		if old != gmap.NoDart {
			old = w.tx.Follow(old, 3, 1)
		}
		w.addLoop(w.edges, old)
	}
}

// listSides lists the kept sides of the face that has a given edge, and returns a dart.
func (w *sewer) listSides(e sideEdge) gmap.Dart {
	for _, e := range [...]sideEdge{e, e.other()} {
		if s := e.side(); w.kept[s] {
			w.Sides = append(w.Sides, Side{w.darts[e], w.regions[w.shells[s]], int(w.owner(s).face)})
		}
	}
	return w.Sides[len(w.Sides)-1].Dart
}

func (w *sewer) addLoop(edges []sideEdge, d gmap.Dart) {
	if d == gmap.NoDart {
		w.newLoop(edges)
		return
	}
	if !w.tx.IsForward(d) {
		w.tx.SetForward(d, true)
	}
	for _, e := range edges {
		if from, _ := w.ends(e); w.snapped && w.tx.Point(d) != w.Points[from] {
			w.tx.SetPoint(d, w.Points[from])
		}
		w.darts[e], d = d, w.tx.Alpha(1, w.tx.Alpha(0, d))
	}
}

func (w *sewer) newLoop(edges []sideEdge) {
	degree, start := 0, 0
	for k, e := range slices.Backward(edges) {
		if from, _ := w.ends(e); !w.collinear[from] {
			degree, start = degree+1, k
		}
	}
	first := w.tx.NewLoop(degree)
	d := first
	for k := range edges {
		e := edges[(start+k)%len(edges)]
		w.darts[e] = d
		if _, to := w.ends(e); !w.collinear[to] {
			w.place(d+1, to)
			d += 2
		}
	}
	if material := w.material(w.owner(edges[0].side()).face); material != (gmap.Material{}) {
		w.tx.SetMaterial(2, first, material)
	}
}

// place puts the corner that d arrives at on a point.
func (w *sewer) place(d gmap.Dart, v mesh.Index) {
	if w.refs[v] == (gmap.PointRef{}) {
		w.refs[v] = w.tx.NewPoint(w.Points[v])
	}
	w.tx.Place(d, w.refs[v])
	w.tx.Place(w.tx.Alpha(1, d), w.refs[v])
}

// A stitch is two side-edges to be sewn by αi.
type stitch struct {
	i       int8
	e, mate sideEdge
}

func (w *sewer) link() {
	// Of a large solid most edges are sewn as they should be. The cores share finding the rest.
	stitches, _ := parallel.Chunks(context.Background(), len(w.darts), 6*trianglesPerChunk, func(_ *struct{}, from, to int) (open []stitch) {
		consider := func(s stitch) {
			if s.e < s.mate && !w.isSewn(s) {
				open = append(open, s)
			}
		}
		for e := sideEdge(from); e < sideEdge(to); e++ {
			if w.darts[e] != gmap.NoDart {
				if consider(stitch{2, e, w.mate(e)}); w.kept[e.side().other()] {
					consider(stitch{3, e, e.other()})
				}
			}
		}
		return open
	})
	for _, open := range stitches {
		for _, s := range open {
			if !w.isSewn(s) { // the side-edges along one straight edge share their dart
				w.sew(int(s.i), w.darts[s.e], w.darts[s.mate])
			}
		}
	}
}

// isSewn knows that two edges that are sewn run opposite ways.
func (w *sewer) isSewn(s stitch) bool {
	return w.tx.Alpha(int(s.i), w.darts[s.e]) == w.tx.Alpha(0, w.darts[s.mate])
}

func (w *sewer) sew(i int, d, facing gmap.Dart) {
	for _, pair := range [...][2]gmap.Dart{{d, w.tx.Alpha(0, facing)}, {w.tx.Alpha(0, d), facing}} {
		// A face that stays may have been sewn to an open one, which is not part of the result.
		w.tx.Unlink(i, pair[0])
		w.tx.Unlink(i, pair[1])
		w.tx.Link(i, pair[0], pair[1])
	}
}

// bridgeHoles makes one face of the loops of each facet, and lists its sides. It
// returns where in that list each facet is.
func (w *sewer) bridgeHoles(loops []loop) map[side]int {
	facets := make(map[side]int, len(loops))
	var darts []gmap.Dart
	for k, l := range loops {
		e := l.edges[0]
		darts = append(darts, w.darts[e])
		if k+1 < len(loops) && loops[k+1].facet == l.facet {
			continue
		}
		if len(darts) > 1 {
			bridge(w.tx, darts)
		}
		darts, facets[l.facet] = darts[:0], len(w.Sides)
		w.listSides(e)
	}
	return facets
}

func (w *sewer) listRebuilt(simplifier *simplifier, facets map[side]int, firstNew gmap.Dart) {
	if w.plan.Darts == nil {
		return
	}
	for face, d := range w.wholeFaces {
		if d >= firstNew && w.tx.Has(d) {
			w.Rebuilt = append(w.Rebuilt, [2]gmap.Dart{d, w.plan.Darts[face]})
		}
	}
	for _, s := range simplifier.sides {
		if k, isListed := facets[simplifier.facets.Root(s)]; isListed && w.tx.Has(w.Sides[k].Dart) {
			for t := range w.covering(s.piece()) {
				w.Rebuilt = append(w.Rebuilt, [2]gmap.Dart{w.Sides[k].Dart, w.plan.Darts[w.triangles[t].face]})
			}
		}
	}
	slices.SortFunc(w.Rebuilt, func(a, b [2]gmap.Dart) int { return slices.Compare(a[:], b[:]) })
	w.Rebuilt = slices.Compact(w.Rebuilt)
}

func bridge(tx *gmap.Tx, loops []gmap.Dart) {
	var normal r3.Vec
	for _, d := range loops {
		normal = r3.Add(normal, geom.VectorArea(measure.Polygon(nil, tx.Map, d)))
	}
	if len(chord.BridgeHoles(tx, loops, normal)) == len(loops)-1 {
		return
	}
	// A hole about as small as the rounding may see nothing. Any bridge will do for it.
	for _, hole := range loops[1:] {
		if tx.SameOrbit(loops[0], hole, gmap.Loop) {
			continue
		}
		nearest, distance := loops[0], math.Inf(1)
		for corner := range tx.Corners(loops[0]) {
			if d := geom.Distance(tx.Point(corner), tx.Point(hole)); d < distance {
				nearest, distance = corner, d
			}
		}
		chord.Insert(tx, hole, nearest)
	}
}
