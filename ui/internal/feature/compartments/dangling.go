package compartments

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/arrange"
	"brin/kernel/compartment"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
	"brin/ui/internal/editor"
	"brin/ui/internal/overlay"
)

// A danglingPart is as much of a face as has one and the same compartment on both its sides.
type danglingPart struct {
	face      int
	in        compartment.ID
	triangles [][3]mesh.Index
	area      float64
}

// listDangling puts first those that are most likely meant as walls: the large ones inside.
func (f *Findings) listDangling() {
	type key struct {
		face int
		in   compartment.ID
	}
	cut, numbers := f.walls.Arrangement(), make(map[key]int)
	var sources []arrange.Source
	for piece, pair := range f.Beside {
		if pair[0] != pair[1] {
			continue
		}
		corners := cut.Pieces[piece].Corners
		sources = cut.Sources(sources[:0], piece)
		for _, source := range sources {
			number, known := numbers[key{source.Face, pair[0]}]
			if !known {
				number, numbers[key{source.Face, pair[0]}] = len(f.dangling), len(f.dangling)
				f.dangling = append(f.dangling, danglingPart{face: source.Face, in: pair[0]})
			}
			part := &f.dangling[number]
			part.triangles = append(part.triangles, corners)
			part.area += geom.Length(geom.VectorArea([]r3.Vec{cut.Points[corners[0]], cut.Points[corners[1]], cut.Points[corners[2]]}))
		}
	}
	slices.SortStableFunc(f.dangling, func(a, b danglingPart) int {
		return cmp.Or(cmp.Compare(min(b.in, 1), min(a.in, 1)), cmp.Compare(b.area, a.area))
	})
	listed := make(map[int]bool)
	for _, part := range f.dangling {
		if !listed[part.face] {
			listed[part.face], f.suspects = true, append(f.suspects, part.face)
		}
	}
}

// outline returns the edges that only one of the triangles has.
func (part *danglingPart) outline() (edges [][2]mesh.Index) {
	sideOf := func(t [3]mesh.Index, k int) [2]mesh.Index {
		return [2]mesh.Index{min(t[k], t[(k+1)%3]), max(t[k], t[(k+1)%3])}
	}
	uses := make(map[[2]mesh.Index]int)
	for _, t := range part.triangles {
		for k := range t {
			uses[sideOf(t, k)]++
			edges = append(edges, sideOf(t, k))
		}
	}
	return slices.DeleteFunc(edges, func(edge [2]mesh.Index) bool { return uses[edge] > 1 })
}

// mostOutlined is the number of dangling faces up to which they show through all else.
const mostOutlined = 60

// A placing tells where a point of a compartment is drawn, if at all.
type placing func(in compartment.ID, p r3.Vec) (at r3.Vec, shown bool)

func inPlace(_ compartment.ID, p r3.Vec) (r3.Vec, bool) { return p, true }

func (f *Findings) showDangling(e *editor.Editor) {
	e.SetOverlay(owner, func(_ *gmap.Map, drawn *scene.Scene) []*scene.Highlight {
		sketch := drawn.Sketch()
		f.sketchDangling(sketch, func(_ compartment.ID, p r3.Vec) (scene.Anchor, bool) { return sketch.At(p), true })
		return []*scene.Highlight{sketch.Highlight(e.Style.Theme.Fault, danglingWeight)}
	})
	e.SetMarks(owner, func(k *overlay.Marker) { f.markDangling(k, e.Style.Theme, inPlace) })
}

const danglingWeight = 0.9

func (f *Findings) sketchDangling(sketch *scene.Sketch, anchor func(in compartment.ID, p r3.Vec) (scene.Anchor, bool)) {
	points := f.walls.Arrangement().Points
	for _, part := range f.dangling {
		for _, t := range part.triangles {
			if a, shown := anchor(part.in, points[t[0]]); shown {
				b, _ := anchor(part.in, points[t[1]])
				c, _ := anchor(part.in, points[t[2]])
				sketch.Triangle(a, b, c)
			}
		}
	}
}

func (f *Findings) markDangling(k *overlay.Marker, theme *scene.Theme, place placing) {
	if len(f.dangling) > mostOutlined {
		return
	}
	points := f.walls.Arrangement().Points
	for _, part := range f.dangling {
		for _, edge := range part.outline() {
			if from, shown := place(part.in, points[edge[0]]); shown {
				to, _ := place(part.in, points[edge[1]])
				k.Line(theme.Fault, 2, from, to)
			}
		}
	}
}
