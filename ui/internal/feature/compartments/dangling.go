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
	"brin/ui/internal/editor"
	"brin/ui/internal/overlay"
)

// A danglingFace has an area, and one compartment on both its sides.
type danglingFace struct {
	face    int
	corners []r3.Vec
	area    float64
	in      compartment.ID
}

// listDangling puts first those that are most likely meant as walls: the large ones inside.
func (f *Findings) listDangling() {
	around := make(map[int]compartment.ID)
	var sources []arrange.Source
	for piece, pair := range f.Beside {
		if pair[0] == pair[1] {
			sources = f.walls.Arrangement().Sources(sources[:0], piece)
			for _, source := range sources {
				around[source.Face] = pair[0]
			}
		}
	}
	for _, face := range f.Dangling {
		if in, hasArea := around[face]; hasArea {
			var corners []r3.Vec
			for _, v := range f.faces.Mesh.Face(face) {
				corners = append(corners, f.faces.Mesh.Points[v])
			}
			f.dangling = append(f.dangling, danglingFace{face, corners, geom.Length(geom.VectorArea(corners)), in})
		}
	}
	slices.SortStableFunc(f.dangling, func(a, b danglingFace) int {
		return cmp.Or(cmp.Compare(min(b.in, 1), min(a.in, 1)), cmp.Compare(b.area, a.area))
	})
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
	var triangles [][3]int
	for _, face := range f.dangling {
		var anchors []scene.Anchor
		for _, p := range face.corners {
			if at, shown := anchor(face.in, p); shown {
				anchors = append(anchors, at)
			}
		}
		if anchors == nil {
			continue
		}
		triangles = geom.Triangulate(triangles[:0], face.corners)
		for _, t := range triangles {
			sketch.Triangle(anchors[t[0]], anchors[t[1]], anchors[t[2]])
		}
	}
}

func (f *Findings) markDangling(k *overlay.Marker, theme *scene.Theme, place placing) {
	if len(f.dangling) > mostOutlined {
		return
	}
	for _, face := range f.dangling {
		var outline []r3.Vec
		for n := range len(face.corners) + 1 {
			if at, shown := place(face.in, face.corners[n%len(face.corners)]); shown {
				outline = append(outline, at)
			}
		}
		k.Line(theme.Fault, 2, outline...)
	}
}
