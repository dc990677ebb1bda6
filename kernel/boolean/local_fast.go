package boolean

// This file applies a small tool to a large solid, and looks only at the faces near the
// tool. Its plain form is [Apply], which takes over wherever this one is not sure.
//
// The patch of faces is open, so its arrangement cannot tell the inside of the solid from
// the outside. It need not: a face of the solid stays unless it is in the tool, and within
// the tool the patch does part the two.

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
	"brin/kernel/internal/winding"
	"brin/kernel/measure"
)

// localFrom is the size of the map, in darts, from which a boolean is tried locally. Below
// it the plain form takes no time that matters, and scripts keep their numbers of darts.
const localFrom = 1_000_000

// A localInput is the faces of the tool, and then those of the patch.
type localInput struct {
	*input
	body      *sound.Body
	toolFaces int
}

// applyLocally returns [arrange.ErrNotLocal], with nothing changed, unless solid is the
// body of its map and the tool is a closed surface in general position to it.
func applyLocally(tx *gmap.Tx, operation Operation, solid, tool gmap.Dart, options Options) (Result, error) {
	m := tx.Map
	if operation == Intersection || options.KeepRegions || options.Tolerance != 0 {
		return Result{}, arrange.ErrNotLocal
	}
	tx.Settle()
	body := sound.BodyOf(tx.Context(), m)
	if body == nil || !body.Has(solid) || body.Has(tool) || body.HasCavities() || measure.ShellOf(m, tool).Volume <= 0 {
		return Result{}, arrange.ErrNotLocal
	}
	read, err := readOperands(m, []Operand{{tool}})
	if err != nil || slices.ContainsFunc(read.Darts, func(d gmap.Dart) bool { return !m.IsFree(3, d) }) {
		return Result{}, arrange.ErrNotLocal
	}
	in := localInput{read, body, len(read.Darts)}
	for _, d := range patchAround(m, body.FacesIn(slabsOf(&in.Mesh)...)) {
		if err := in.Add(m, d); err != nil {
			return Result{}, err
		}
		in.steps = append(in.steps, winding.Count{})
	}
	a, err := arrange.Of(tx.Context(), &in.Mesh)
	if err != nil {
		return Result{}, err
	}
	keeps, err := in.sidesToKeep(a, operation)
	if err != nil {
		return Result{}, err
	}
	material := m.Material(3, solid)
	sewn, err := a.AddTo(tx, arrange.Plan{Patch: keeps, Merge: arrange.MergeCoplanar, Darts: in.Darts, Replace: true, KeepDimension: true})
	if err != nil {
		return Result{}, err
	}
	result := Result{Sewn: sewn, Shells: in.shellsOf(sewn, solid)}
	for k, d := range result.Shells {
		if (k == 0 || operation == Difference) && m.Material(3, d) != material {
			tx.SetMaterial(3, d, material)
		}
	}
	return result, nil
}

func isNotLocal(err error) bool { return errors.Is(err, arrange.ErrNotLocal) }

// patchRings is how many rings of neighbours surround the faces that may be cut. The first
// may merge with a sliver, and the second stays.
const patchRings = 2

// patchAround returns a forward dart of some faces and of those around them, in rising order.
func patchAround(m *gmap.Map, faces []gmap.Dart) []gmap.Dart {
	for range patchRings {
		for _, face := range faces {
			for d := range m.Corners(face) {
				faces = append(faces, m.Alpha(2, d))
			}
		}
		faces = m.Distinct(faces, gmap.Loop)
	}
	for k, d := range faces {
		faces[k] = m.Forward(m.Lowest(d, gmap.Loop))
	}
	slices.Sort(faces)
	return faces
}

// sidesToKeep tells for each piece whether the result lies before it, and behind it.
func (in localInput) sidesToKeep(a *arrange.Arrangement, operation Operation) (func(piece int) (front, back bool), error) {
	around := winding.Steps(in.stepsOf).Around(a)
	inTool := func(r arrange.Region) bool { return len(around[r]) > 0 && around[r][0].Number > 0 }
	inSolid := make(map[arrange.Region]bool) // of the regions in the tool
	isOfTool := make([]bool, len(a.Pieces))
	var sources []arrange.Source
	for p, piece := range a.Pieces {
		if sources = a.Sources(sources[:0], p); len(sources) > 1 {
			return nil, arrange.ErrNotLocal // faces are flush
		}
		if isOfTool[p] = sources[0].Face < in.toolFaces; isOfTool[p] || !inTool(piece.Back) {
			continue
		}
		behind, isKnown := inSolid[piece.Back]
		if isKnown && !behind || inSolid[piece.Front] || piece.Front == piece.Back {
			return nil, arrange.ErrNotLocal // the patch does not part the tool
		}
		inSolid[piece.Back], inSolid[piece.Front] = true, false
	}
	kept := make([][2]bool, len(a.Pieces))
	for p, piece := range a.Pieces {
		front, back := inTool(piece.Front), inTool(piece.Back)
		if !isOfTool[p] {
			kept[p] = [2]bool{false, !back}
			continue
		}
		if front == back {
			continue
		}
		inner := piece.Back
		if front {
			inner = piece.Front
		}
		if _, isKnown := inSolid[inner]; !isKnown {
			corners := []r3.Vec{a.Points[piece.Corners[0]], a.Points[piece.Corners[1]], a.Points[piece.Corners[2]]}
			inSolid[inner] = in.body.Contains(geom.Mean(corners))
		}
		switch {
		case operation == Difference && inSolid[inner]:
			kept[p] = [2]bool{back, front}
		case operation == Union && !inSolid[inner]:
			kept[p] = [2]bool{front, back}
		}
	}
	return func(piece int) (front, back bool) { return kept[piece][0], kept[piece][1] }, nil
}

// shellsOf returns a dart of each shell of the result, in falling size. Each has a face that
// is new or was the tool's, but for a solid that the tool has not cut.
func (in localInput) shellsOf(sewn arrange.Sewn, solid gmap.Dart) (shells []gmap.Dart) {
	m, isCut := in.m, false
	for _, side := range sewn.Sides {
		if side.Source < in.toolFaces {
			shells = append(shells, side.Dart)
		}
	}
	for _, pair := range sewn.Rebuilt {
		shells, isCut = append(shells, pair[0]), isCut || !in.reached.Has(pair[1])
	}
	if !isCut && m.Has(solid) {
		shells = append(shells, m.Forward(solid))
	}
	if shells = m.Distinct(shells, gmap.Surface); len(shells) < 2 {
		return shells
	}
	var all arrange.Sewn
	for _, d := range shells {
		all.Sides = append(all.Sides, arrange.Side{Dart: d})
	}
	for k, volume := range all.Volumes(m) {
		shells[k] = volume.Dart
	}
	return shells
}
