//go:build cgo && !nowindow

package toolbox

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/tool"
	"brin/ui/internal/icon"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// A shapeGroup lists tools by their names in scripts.
type shapeGroup struct {
	title string
	names []string
}

var (
	solids   = shapeGroup{"Solids", []string{"cube", "box", "cylinder", "cone", "sphere", "torus", "prism", "pyramid"}}
	flat     = shapeGroup{"Faces and lines", []string{"polygon", "polyline", "disc", "square_grid"}}
	regular  = shapeGroup{"Regular solids", []string{"tetrahedron", "octahedron", "dodecahedron", "icosahedron"}}
	topology = shapeGroup{"Topology", []string{"dart", "plane_model", "moebius_strip", "klein_bottle", "grid", "simplex", "hypercube"}}
)

// drawShapes shows the tools that make a shape from nothing, in groups and with icons.
func drawShapes(w *panel.Window, shapes []*tool.Tool) {
	if len(shapes) == 0 {
		return
	}
	groups := []shapeGroup{solids, flat, regular, topology}
	if w.Workspace() == panel.Learn {
		groups = []shapeGroup{topology, flat, solids, regular}
	}
	imgui.PushStyleVarVec2(imgui.StyleVarItemSpacing, widget.Size(3, 3))
	defer imgui.PopStyleVar()
	half := (imgui.ContentRegionAvail().X - widget.Px(4)) / 2
	for _, group := range groups {
		if !slices.ContainsFunc(shapes, func(shape *tool.Tool) bool { return slices.Contains(group.names, shape.Name) }) {
			continue
		}
		widget.Heading(group.title)
		width := half
		for _, shape := range shapes {
			if slices.Contains(group.names, shape.Name) && widget.IconButtonWidth(shape.Title) > half {
				width = 2*half + widget.Px(3)
			}
		}
		for n, name := range group.names {
			k := slices.IndexFunc(shapes, func(declared *tool.Tool) bool { return declared.Name == name })
			if k < 0 {
				continue
			}
			shape := shapes[k]
			shapes = slices.Delete(shapes, k, k+1)
			if n > 0 {
				widget.Flow(width)
			}
			if widget.IconButton(icon.OfShape(name), shape.Title, false, width) {
				w.OpenTool(shape)
			}
			widget.Tip(shape.Help)
		}
	}
	for _, ungrouped := range shapes {
		drawRow(w, ungrouped)
	}
}
