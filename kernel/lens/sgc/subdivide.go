// Package sgc holds the three operators of the selective geometric complex
// (Rossignac and O'Connor, 1990), of which booleans are made: subdivide, select
// and simplify. As in Masuda's complex, each cell remembers the objects that it
// lies in, so one subdivision serves any number of selections.
//
// The objects may be solids, sheets, polylines and lone vertices, and so may the result.
// The files are in the order of the stages:
//
//	complex.go    the cells, and which of them bound which
//	owners.go     the objects that a cell lies in
//	subdivide.go  faces are cut along each other, and in wire.go the wires
//	set.go        a set such as "A - B" is read and worked out
//	select.go     its cells become the active ones
//	simplify.go   the others are dropped, but for those that remnant.go keeps
package sgc

import (
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/boolean"
	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/lens"
	"brin/kernel/measure"
	"brin/kernel/object"
)

// Subdivide replaces the components of some darts by one complex in which they meet in
// whole cells, and returns a dart of each volume; if there is none, one of each wire. The
// objects are called A, B and so on, in the order given. Darts that list a whole object
// count as one, unless they are all that is given. What lies in no object is inactive.
//
// The complex is one object, also where its parts do not touch. It refuses an open face
// that is sewn to others.
func Subdivide(tx *gmap.Tx, darts []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	darts = tx.Distinct(darts, gmap.Component)
	objects := object.Operands(tx.Map, nil, darts)
	if len(objects) == 1 {
		objects = boolean.Operands(tx.Map, darts)
	}
	all := tx.Expand(slices.Concat(objects...), gmap.Component)
	wires, faces := splitWires(tx.Map, all)
	if err := check(tx.Map, wires, faces); err != nil {
		return nil, err
	}
	name := ""
	if k := slices.IndexFunc(darts, func(d gmap.Dart) bool { return object.Name(tx.Map, d) != "" }); k >= 0 {
		name = object.Name(tx.Map, darts[k])
	}
	clearOwners(tx, all)
	ownWires(tx, objects)
	volumes, err := cutFaces(tx, objects)
	if err != nil {
		return nil, err
	}
	components := tx.Distinct(slices.Concat(volumes, wires), gmap.Component)
	cutWires(tx, wires, tx.Expand(volumes, gmap.Component))
	s := surveyOf(tx.Map, tx.Expand(components, gmap.Component)).withStars()
	for k, names := range s.owners() {
		setOwners(tx, s.cells[k].dimension, s.cells[k].dart, names)
		lens.SetActive(tx, s.cells[k].dimension, s.cells[k].dart, len(names) > 0)
	}
	identity.Set(tx, components, identity.None)
	identity.Set(tx, components, identity.NewRegister(tx.Map, tx.End()).New(name))
	if len(volumes) == 0 {
		return components, nil
	}
	return volumes, nil
}

func check(m *gmap.Map, wires, faces []gmap.Dart) error {
	for _, d := range m.Distinct(faces, gmap.Loop) {
		if m.IsOpen(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is open, and sewn to others: close it or unsew it first", m.Label(d))
		}
	}
	for _, d := range wires {
		if !m.HasPoint(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the vertex of dart %s has no coordinates", m.Label(d))
		}
	}
	return nil
}

// ownWires tells the active edges and vertices of the wires whose they are.
func ownWires(tx *gmap.Tx, objects []boolean.Operand) {
	for k, components := range objects {
		wires, _ := splitWires(tx.Map, components)
		for _, d := range wires {
			for i := range edge + 1 {
				if lens.IsActive(tx.Map, i, d) {
					setOwners(tx, i, d, []string{objectName(k)})
				}
			}
		}
	}
}

// cutFaces replaces the faces of the objects by their arrangement. It tells each volume
// which objects it lies in, and each face whose faces it is a part of.
func cutFaces(tx *gmap.Tx, objects []boolean.Operand) (volumes []gmap.Dart, err error) {
	faces, err := arrange.Gather(tx.Map, slices.Concat(objects...))
	if err != nil || len(faces.Darts) == 0 {
		return nil, err
	}
	a, err := arrange.Of(tx.Context(), &faces.Mesh)
	if err != nil {
		return nil, err
	}
	if len(a.Pieces) == 0 {
		return nil, gmap.Refuse(faces.Darts, "the faces of the objects have no area")
	}
	solids, sources := make([]gmap.Set, len(objects)), make(map[gmap.Dart][]string)
	for k, components := range objects {
		solids[k] = solidDarts(tx.Map, components)
		for _, d := range tx.Expand(components, gmap.Component) {
			if lens.IsActive(tx.Map, face, d) {
				sources[d] = []string{objectName(k)}
			}
		}
	}
	owners := locate(a, len(objects), func(source, object int) (step int) {
		d := faces.Darts[source]
		if solids[object].Has(d) {
			step++
		}
		if !tx.IsFree(3, d) && solids[object].Has(tx.Alpha(3, d)) {
			step--
		}
		return step
	})
	sewn, err := a.AddTo(tx, arrange.Plan{Dangling: true, Darts: faces.Darts, Replace: true})
	if err != nil {
		return nil, err
	}
	addSource := func(d, source gmap.Dart) {
		setOwners(tx, face, d, slices.Concat(CellOwners(tx.Map, face, d), sources[source]))
	}
	for _, side := range sewn.Sides {
		addSource(side.Dart, faces.Darts[side.Source])
	}
	for _, pair := range sewn.Rebuilt {
		addSource(pair[0], pair[1])
	}
	for _, side := range sewn.Volumes(tx.Map) {
		tx.SetMaterial(volume, side.Dart, gmap.Material{})
		setOwners(tx, volume, side.Dart, owners[side.Region])
		volumes = append(volumes, side.Dart)
	}
	return volumes, nil
}

// solidDarts returns the darts of the closed, active shells of an object.
func solidDarts(m *gmap.Map, components []gmap.Dart) (solid gmap.Set) {
	for shell := range measure.ShellsOf(m, slices.Values(m.Expand(components, gmap.Component))) {
		if shell.Closed && lens.IsActive(m, 3, shell.Dart) {
			m.Visit(nil, shell.Dart, gmap.Surface, &solid)
		}
	}
	return solid
}

// locate names the objects that wind around each region. Passing through a face
// from front to back adds its step to the winding number of an object.
func locate(a *arrange.Arrangement, objects int, step func(face, object int) int) [][]string {
	walls := make([][]int, len(a.Volumes))
	for p, piece := range a.Pieces {
		walls[piece.Front], walls[piece.Back] = append(walls[piece.Front], p), append(walls[piece.Back], p)
	}
	windings, owners := make([][]int, len(walls)), make([][]string, len(walls))
	windings[arrange.Outside] = make([]int, objects)
	for queue := []arrange.Region{arrange.Outside}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, p := range walls[from] {
			to := a.Pieces[p].Front + a.Pieces[p].Back - from
			if windings[to] != nil {
				continue
			}
			windings[to] = slices.Clone(windings[from])
			queue = append(queue, to)
			sources := a.Sources(nil, p)
			for object := range objects {
				for _, source := range sources {
					if source.Reversed == (to == a.Pieces[p].Front) {
						windings[to][object] += step(source.Face, object)
					} else {
						windings[to][object] -= step(source.Face, object)
					}
				}
				if windings[to][object] != 0 {
					owners[to] = append(owners[to], objectName(object))
				}
			}
		}
	}
	return owners
}
