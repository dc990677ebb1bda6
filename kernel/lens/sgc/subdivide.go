// Package sgc holds the three operators of the selective geometric complex
// (Rossignac and O'Connor, 1990), of which booleans are made: subdivide, select
// and simplify. As in Masuda's complex, each volume remembers the objects that it
// lies in, so one subdivision serves any number of selections.
package sgc

import (
	"fmt"
	"slices"
	"strings"

	"brin/kernel/arrange"
	"brin/kernel/boolean"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/measure"
)

// ownersPrefix begins the name of a volume's material: "in A, B".
const ownersPrefix = "in "

// objectName calls the objects A to Z, then A2 to Z2, and so on.
func objectName(k int) string {
	const letters = 26
	name := string(rune('A' + k%letters))
	if k >= letters {
		name += fmt.Sprint(1 + k/letters)
	}
	return name
}

// Owners returns the names of the objects that the volume of d was in when they
// were subdivided.
func Owners(m *gmap.Map, d gmap.Dart) []string {
	names, found := strings.CutPrefix(strings.TrimPrefix(m.Material(3, d).Name, "inactive "), ownersPrefix)
	if !found {
		return nil
	}
	return strings.Split(names, ", ")
}

// Subdivide replaces the components of some darts by one complex in which they
// meet in whole cells, and returns a dart of each volume. The objects are called
// A, B and so on, in the order given. What lies in none of them is inactive.
// Polylines and lone vertices are left as they are. It refuses an open face
// that is sewn to others.
func Subdivide(tx *gmap.Tx, darts []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	objects := boolean.Operands(tx.Map, tx.Distinct(darts, gmap.Component))
	var all []gmap.Dart
	var solids []gmap.Set
	for _, object := range objects {
		all = append(all, object...)
		solids = append(solids, solidDarts(tx.Map, object))
	}
	for _, face := range tx.Distinct(tx.Expand(all, gmap.Component), gmap.Loop) {
		if tx.IsOpen(face) && len(tx.AppendOrbit(nil, face, gmap.Loop)) < len(tx.AppendOrbit(nil, face, gmap.Component)) {
			return nil, gmap.Refuse([]gmap.Dart{face}, "the face of dart %s is open, and sewn to others: close it or unsew it first", tx.Label(face))
		}
	}
	faces, err := arrange.Gather(tx.Map, all)
	if err != nil {
		return nil, err
	}
	if len(faces.Darts) == 0 {
		return nil, gmap.Refuse(darts, "the objects have no closed face")
	}
	a, err := arrange.Of(tx.Context(), &faces.Mesh)
	if err != nil {
		return nil, err
	}
	owners := locate(a, len(objects), func(face, object int) (step int) {
		d := faces.Darts[face]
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
	var volumes []gmap.Dart
	for _, side := range sewn.Volumes(tx.Map) {
		var material gmap.Material
		if names := owners[side.Region]; len(names) > 0 {
			material.Name = ownersPrefix + strings.Join(names, ", ")
		}
		tx.SetMaterial(3, side.Dart, material)
		lens.SetActive(tx, 3, side.Dart, material.Name != "")
		volumes = append(volumes, side.Dart)
	}
	return volumes, nil
}

// solidDarts returns the darts of the closed, active shells of an object.
func solidDarts(m *gmap.Map, object []gmap.Dart) (solid gmap.Set) {
	for shell := range measure.ShellsOf(m, slices.Values(m.Expand(object, gmap.Component))) {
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
