package extrude

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
	"brin/kernel/object"
)

// An Outcome is what an operation has made.
type Outcome struct {
	// Darts has a dart of each face that has moved, or of each object that was thickened.
	Darts []gmap.Dart
	// Rebuilt pairs a dart of each face that was made anew, where faces ran into each
	// other, with a dart from before of each face that it is a part of.
	Rebuilt [][2]gmap.Dart
	// IsChecked says that the operation has found its whole result sound.
	IsChecked bool
	// TooThinAt has the thinnest place of each wall that has less than half its thickness
	// somewhere. That happens over faces that are much smaller than the thickness.
	TooThinAt []r3.Vec
}

var (
	errCollides    = errors.New("faces run into each other")
	errNoCavity    = errors.New("the wall is all of the solid")
	errNothingLeft = errors.New("nothing is left")
)

// collides reports whether the faces of some darts, which have just moved or been made,
// leave their solid unsound. If they do not, it also lays their bridges again.
func collides(tx *gmap.Tx, darts []gmap.Dart, faults func(*gmap.Map, []gmap.Dart) []sound.Fault) bool {
	tx.Settle()
	return tx.Attempt(func() error {
		hole.RelayAround(tx, darts)
		tx.Settle()
		if len(faults(tx.Map, living(tx.Map, darts))) > 0 {
			return errCollides
		}
		return nil
	}) != nil
}

func living(m *gmap.Map, darts []gmap.Dart) []gmap.Dart {
	return slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !m.Has(d) })
}

// A shell is one closed surface of a solid that is being resolved.
type shell struct {
	dart gmap.Dart
	// size is its volume before any face moved, so that of a cavity is negative. A shell
	// that is new has an infinite one, and gives way to all others.
	size  float64
	moves bool
}

// A resolution makes a sound solid of shells that pass through themselves and each
// other. Their faces are cut along each other, and the regions that the shells wind
// around positively stay, each in the volume of one shell.
type resolution struct {
	tx       *gmap.Tx
	firstNew gmap.Dart // the darts below it were there before the operation
	shells   []shell
	moved    []gmap.Dart // a dart of each face that has moved
	unmoved  []gmap.Dart // a dart of each component of the object that takes no part
	// layer is what those faces have swept, if they moved along their normals. It adds
	// to the solid, or with cuts it takes from it.
	layer *layer
	cuts  bool
	// isSheet says that nothing lies behind the base of the layer.
	isSheet bool
	// inSolid says that the shells are those of a cavity alone, with solid all around.
	inSolid bool
	// wall has the darts of the old faces that, with all the new ones, bound a second
	// body. The solid is cut down to that.
	wall []gmap.Dart

	// isWall says that the layer lies on all of a surface. Everything near its base is then
	// swept, which is not so beside the faces of an extrusion.
	isWall bool
	// shrinks says that the tops are those of [layer.shrink], and not the mitres.
	shrinks  bool
	thinnest thinSpot

	soup
	// cells has the cell of each dart of a top. It is nil unless the layer is spoiled.
	cells map[gmap.Dart]*cell
	// split has the darts of the faces that should merge again, with their cells if they
	// are tops: the triangles of spoiled faces, and the faces of slabs.
	split map[gmap.Dart]*cell
}

// run returns the parts of the moved faces that are left, and a dart of each volume. The
// mitres give the exact result, so they are tried first.
func (r *resolution) run() (outcome Outcome, volumes []gmap.Dart, err error) {
	if r.isWall && !r.layer.hasWildMitres() {
		err = r.tx.Attempt(func() error {
			trial := *r
			trial.layer = r.layer.clone()
			if outcome, volumes, err = trial.resolve(); err == nil && !outcome.IsChecked {
				return errCollides
			}
			return err
		})
		if !errors.Is(err, errCollides) {
			return outcome, volumes, err
		}
	}
	r.shrinks = r.isWall
	return r.resolve()
}

func (r *resolution) resolve() (outcome Outcome, volumes []gmap.Dart, err error) {
	r.splitSpoiled()
	r.splitCrossedWalls()
	if err := r.gather(); err != nil {
		return Outcome{}, nil, err
	}
	a, groups, err := r.choose()
	if err != nil {
		return Outcome{}, nil, err
	}
	// The result may be in parts, or have new cavities.
	darts := slices.Clone(r.unmoved)
	for _, s := range r.shells {
		darts = append(darts, s.dart)
	}
	err = object.Replace(r.tx, darts, func() (_ []gmap.Dart, err error) {
		if outcome, volumes, err = r.build(a, groups); err == nil {
			outcome, volumes = r.heal(outcome, volumes)
		}
		return slices.Concat(volumes, r.unmoved), err
	})
	if r.thinnest.lack > 1-thinWall {
		outcome.TooThinAt = append(outcome.TooThinAt, r.thinnest.at)
	}
	return outcome, volumes, err
}

// splitSpoiled cuts the faces that have lost their shape into the triangles of their
// bases, and the walls beside them too. A polygon that crosses itself has no meaning to
// the arrangement, but triangles that overlap, some turned over, add up to the right
// winding numbers.
func (r *resolution) splitSpoiled() {
	tx, l := r.tx, r.layer
	if l == nil || len(l.spoiled()) == 0 && !l.hasStep && !r.isWall {
		return
	}
	if r.shrinks {
		l.shrink(l.onRim(tx.Map))
	} else {
		l.sharpen()
	}
	l.place(tx)
	cells := make(map[gmap.Dart]*cell)
	r.cells, r.split = cells, make(map[gmap.Dart]*cell)
	for k := range l.cells {
		for _, d := range l.cells[k].corners {
			cells[d], cells[tx.Alpha(0, d)] = &l.cells[k], &l.cells[k]
		}
	}
	spoiled := l.spoiled()
	triangles := make([][][3]int, len(spoiled))
	for k, c := range spoiled {
		triangles[k] = geom.Triangulate(nil, c.polygon(nil, l.base))
		c.isSpoiled, c.slack = true, l.slackOf(c, triangles[k])
	}
	l.dropVanished(tx, l.onRim(tx.Map))
	for k, c := range spoiled {
		if _, done := r.split[c.corners[0]]; done {
			continue // from its other side
		}
		r.splitFace(c.corners, triangles[k], c)
		for _, d := range c.corners {
			wall := tx.Alpha(2, d)
			if _, done := r.split[wall]; !done && cells[wall] == nil {
				corners := slices.Collect(tx.Corners(wall))
				r.splitFace(corners, [][3]int{{0, 1, 2}, {0, 2, 3}}[:len(corners)-2], nil)
			}
		}
	}
	tx.Settle()
	maps.Copy(cells, r.split)
}

// splitCrossedWalls does the same for the walls of a sweep that cross themselves, as they do
// on the inside of a tight bend.
func (r *resolution) splitCrossedWalls() {
	if r.layer != nil {
		return
	}
	r.split = make(map[gmap.Dart]*cell)
	for _, d := range r.tx.Distinct(madeSince(r.tx.Map, r.firstNew), gmap.Face) {
		p := measure.Polygon(nil, r.tx.Map, d)
		isCrossed := func(k int) bool {
			return r3.Dot(r3.Sub(p[k+1], p[k]), r3.Sub(p[k+2], p[(k+3)%4])) < 0
		}
		if len(p) == 4 && (isCrossed(0) || isCrossed(1)) {
			r.splitFace(slices.Collect(r.tx.Corners(d)), [][3]int{{0, 1, 2}, {0, 2, 3}}, nil)
		}
	}
	r.tx.Settle()
}

func (r *resolution) splitFace(corners []gmap.Dart, ears [][3]int, c *cell) {
	for _, triangle := range chord.ClipEars(r.tx, corners, ears) {
		for d := range r.tx.Orbit(triangle, gmap.Face) {
			r.split[d] = c
		}
	}
}

// gather lists the faces, with a lid on each hole in a shell.
func (r *resolution) gather() error {
	var wall []gmap.Dart
	if r.wall != nil {
		wall = r.tx.Distinct(append(madeSince(r.tx.Map, r.firstNew), r.wall...), gmap.Loop)
	}
	for _, d := range wall {
		if err := r.add(r.tx.Map, d, wallBody); err != nil {
			return err
		}
	}
	var seen gmap.Set
	for k, s := range r.shells {
		loops := r.tx.VisitLoops(nil, s.dart, gmap.Surface, &seen)
		for _, d := range loops {
			if err := r.add(r.tx.Map, d, body(k)); err != nil {
				return err
			}
		}
		for _, lid := range lidsOf(r.tx.Map, loops) {
			if _, err := r.addPolygon(r.tx, lid, body(k)); err != nil {
				return err
			}
		}
	}
	r.tx.Settle()
	return nil
}

// lidsOf returns a polygon for each border of some faces, which closes it.
func lidsOf(m *gmap.Map, faces []gmap.Dart) (lids [][]r3.Vec) {
	var seen gmap.Set
	for _, face := range faces {
		for first := range m.Corners(m.Alpha(0, m.Forward(face))) {
			var lid []r3.Vec
			for d := first; m.IsFree(2, d) && seen.Add(d); d = m.OtherEnd(m.Alpha(0, d), 1, 2) {
				lid = append(lid, m.Point(d))
			}
			if len(lid) > 2 {
				lids = append(lids, lid)
			}
		}
	}
	return lids
}

// build puts the chosen regions in the place of the faces.
func (r *resolution) build(a *arrange.Arrangement, groups []int) (outcome Outcome, volumes []gmap.Dart, err error) {
	tx := r.tx
	materials := make([]gmap.Material, len(r.shells))
	for k, s := range r.shells {
		materials[k] = tx.Material(3, s.dart)
	}
	origins := r.origins()
	sewn, err := a.AddTo(tx, arrange.Plan{Groups: groups, Merge: arrange.MergeCoplanar, Darts: r.Darts, Replace: true, KeepDimension: true, SkipFolds: true})
	if err != nil {
		return Outcome{}, nil, err
	}
	for _, volume := range sewn.Volumes(tx.Map) {
		if material := materials[groups[volume.Region]]; material != tx.Material(3, volume.Dart) {
			tx.SetMaterial(3, volume.Dart, material)
		}
	}
	parts := sewn.Rebuilt
	for _, d := range living(tx.Map, r.Darts) {
		parts = append(parts, [2]gmap.Dart{d, d})
	}
	parts = r.mergeTriangles(parts)
	for _, part := range parts {
		origin := origins[part[1]]
		if origin.moved {
			outcome.Darts = append(outcome.Darts, part[0])
		}
		if origin.dart < r.firstNew && part[0] != origin.dart {
			outcome.Rebuilt = append(outcome.Rebuilt, [2]gmap.Dart{part[0], origin.dart})
		}
		volumes = append(volumes, part[0], tx.Alpha(3, part[0]))
	}
	outcome.Darts = tx.Distinct(slices.Concat(living(tx.Map, r.moved), outcome.Darts), gmap.Face)
	return outcome, largestFirst(tx.Map, volumes), nil
}

// An origin is the face that one of the soup is, or is a triangle of.
type origin struct {
	dart  gmap.Dart
	moved bool
}

func (r *resolution) origins() map[gmap.Dart]origin {
	origins := make(map[gmap.Dart]origin, len(r.Darts))
	for _, d := range r.Darts {
		origins[d] = origin{dart: r.tx.Lowest(d, gmap.Loop)}
		if c := r.split[d]; c != nil {
			origins[d] = origin{c.corners[0], true}
		}
	}
	for _, d := range r.moved {
		if face, ok := r.numbers[r.tx.Forward(d)]; ok {
			origins[r.Darts[face]] = origin{origins[r.Darts[face]].dart, true}
		}
	}
	return origins
}

// flatDegrees is the angle within which the triangles of one face still lie in one plane.
const flatDegrees = 1e-8

// mergeTriangles makes faces again of what is left of the spoiled ones. It takes and
// returns pairs of a dart of the result and a face of the soup.
func (r *resolution) mergeTriangles(parts [][2]gmap.Dart) (merged [][2]gmap.Dart) {
	var triangles []gmap.Dart
	loops := make([][]gmap.Dart, len(parts))
	for k, part := range parts {
		if _, ok := r.split[part[1]]; ok {
			triangles = append(triangles, part[0])
		}
		loops[k] = slices.Collect(r.tx.Corners(part[0]))
	}
	edit.MergeFaces(r.tx, triangles, edit.FlatWithin(r.tx.Map, flatDegrees))
	r.tx.Settle()
	for k, part := range parts {
		if corner := slices.IndexFunc(loops[k], r.tx.Has); corner >= 0 {
			merged = append(merged, [2]gmap.Dart{loops[k][corner], part[1]})
		}
	}
	return merged
}

// largestFirst returns a dart of each shell of some darts in falling size, so cavities come last.
func largestFirst(m *gmap.Map, darts []gmap.Dart) (sorted []gmap.Dart) {
	shells := slices.Collect(measure.ShellsOf(m, slices.Values(darts)))
	slices.SortStableFunc(shells, func(a, b measure.Shell) int { return cmp.Compare(b.Volume, a.Volume) })
	for _, s := range shells {
		sorted = append(sorted, s.Dart)
	}
	return sorted
}
