package tools_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

// The window previews a tool as soon as it opens, whatever the size of the model.
func TestFirstPreviewOfExtrusionsSucceeds(t *testing.T) {
	const (
		level    = "polygon([(0,0), (2,0), (2,1), (1,1), (1,2), (0,2)])"
		upright  = "polygon([(-1,0,0), (2,0,0), (2,0,1)])"
		line     = "polyline([(1,0), (2,0), (2,1)])"
		straight = "polyline([(1,0,0), (1,0,2)])"
	)
	solids := []string{"cube()", "grid(2,1,1)", "icosahedron()", "rotate(cone(), (1,2,3), 50)", "torus(sides=5)"}
	faces := append([]string{level, upright, "square_grid()"}, solids...)
	for _, c := range []struct {
		tool   string
		kind   tool.Kind
		models []string
	}{
		{"extrude", tool.Face, faces},
		{"inset", tool.Face, faces},
		{"revolve", tool.Face, append(faces, line, straight, "polyline([(-1,0,0), (1,0,0)])")},
		{"extrude_along", tool.Face, append(faces, line, straight)},
		{"extrude_vertices", tool.Vertex, append(faces, line, straight, "dart()")},
		{"extrude_edges", tool.Edge, append(faces, line, straight)},
		{"thicken", tool.Face, []string{level, "cube()", "moebius_strip()", "klein_bottle()"}},
	} {
		for _, model := range c.models {
			for _, size := range []float64{1e-4, 1, 1e4} {
				m := tooltest.Modelled(t, fmt.Sprintf("%s; scale(1, %g)", model, size))
				call := suggested(t, m, c.tool, c.kind, gmap.Dart(0))
				if _, err := document.New(m).Preview(context.Background(), call); err != nil {
					t.Errorf("%s at size %g: %s: %v", model, size, call.Script(m), err)
				}
			}
		}
	}
}

func TestEveryPrimitiveHasDefaultsThatWork(t *testing.T) {
	for _, declared := range tooltest.All() {
		if declared.Group != tool.GroupCreate || declared.Name == "polygon" || declared.Name == "polyline" || declared.NewCall().Wants() != "" {
			continue
		}
		if m := tooltest.Modelled(t, declared.Name+"()"); m.Len() == 0 {
			t.Errorf("%s() makes nothing", declared.Name)
		}
	}
}

// cleanModels have flat faces that keep clear of each other.
var cleanModels = []string{
	"cube()", "grid(2, 2, 1)", "dodecahedron()", "cone(sides=7)", "square_grid()", "delete(2, cube())",
	"f = cube(); inset(f, 0.2); extrude(f, -0.3)", "split_volume(cube(), (0, 0, 0), (1, 1, 1))",
	"extrude(polygon([(0,0), (3,0), (3,2), (2,2), (2,1), (1,1), (1,2), (0,2)]), 1)",
	"split_volume(revolve(polygon([(1,0,0), (2,0,0), (2,0,1), (1,0,1)]), 5), (0, 0, 0.5), (0, 0, 1))",
}

func TestFirstPreviewOfACutKeepsAModelClean(t *testing.T) {
	for _, source := range cleanModels {
		model := tooltest.Modelled(t, source)
		_, volume := measure.Totals(model)
		for name, keepsVolume := range map[string]bool{
			"split_edge": true, "split_volume": true, "triangulate": true, "inset": true, "insert_dangling_edge": true, "chamfer_edges": false,
		} {
			kind := tooltest.Find(name).NewCall().Cells()[0].Kind
			cells := model.Distinct(slices.Collect(model.Darts()), kind.Orbit())
			for k := 0; k < len(cells); k += 1 + len(cells)/8 {
				m := model.Clone()
				call := suggested(t, m, name, kind, cells[k])
				t.Run(source+"; "+call.Script(m), func(t *testing.T) {
					if _, err := document.New(m).Apply(context.Background(), call); err != nil {
						t.Fatal(err)
					}
					if maptest.Clean(t, m); keepsVolume {
						maptest.Volume(t, m, volume)
					}
				})
			}
		}
	}
}
