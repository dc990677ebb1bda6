package compartment

import (
	"cmp"
	"context"
	"slices"

	"brin/kernel/compartment/octree"
	"brin/kernel/memory"
	"brin/kernel/mesh"
)

// ByFaceTree returns the compartments as an octree finds them in the raw faces, with no help
// from package arrange. Gaps narrower than the tolerance are closed. The survey has no
// [Survey.Beside], since there are no pieces.
func ByFaceTree(ctx context.Context, faces *mesh.Mesh, tolerance float64, options octree.Options) (*Survey, *octree.FaceTree, error) {
	var tree *octree.FaceTree
	err := memory.Within(ctx, func(ctx context.Context) (err error) {
		tree, err = octree.OfFaces(ctx, faces, tolerance, options)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	t := newTally(tree.Volumes, faces.FaceCount())
	for _, contact := range tree.Contacts {
		a, b := t.Of(contact.Between[0]), t.Of(contact.Between[1])
		t.addArea(a, b, contact.Area)
		t.addFace(a, b, contact.Face)
	}
	return t.finish(), tree, nil
}

// A tally turns a method's findings into a survey.
type tally struct {
	*Survey
	areas map[[2]ID]float64
	// For each face, whether some part of it separates two compartments, and whether some part does not.
	separates, dangles []bool
}

// newTally takes the volumes in a method's own order, in which the outside is first.
func newTally(volumes []float64, faces int) *tally {
	s := &Survey{ids: make([]ID, len(volumes))}
	order := make([]int, len(volumes))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order[1:], func(a, b int) int { return cmp.Compare(volumes[a], volumes[b]) })
	for id, number := range order {
		s.ids[number] = ID(id)
		s.Volumes = append(s.Volumes, volumes[number])
	}
	return &tally{s, map[[2]ID]float64{}, make([]bool, faces), make([]bool, faces)}
}

func (t *tally) addArea(a, b ID, area float64) {
	if a != b {
		t.areas[[2]ID{min(a, b), max(a, b)}] += area
	}
}

func (t *tally) addFace(a, b ID, face int) {
	if a == b {
		t.dangles[face] = true
	} else {
		t.separates[face] = true
	}
}

func (t *tally) finish() *Survey {
	for pair, area := range t.areas {
		t.Neighbours = append(t.Neighbours, Neighbours{pair, area})
	}
	slices.SortFunc(t.Neighbours, func(a, b Neighbours) int { return slices.Compare(a.Pair[:], b.Pair[:]) })
	for face, separates := range t.separates {
		if !separates {
			t.Dangling = append(t.Dangling, face)
		} else if t.dangles[face] {
			t.PartlyDangling = append(t.PartlyDangling, face)
		}
	}
	return t.Survey
}
