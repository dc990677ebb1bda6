package tools_test

import (
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/testdata/maptest"
)

// corners counts those of all faces: two for each edge, less the borders, and
// more where a third face meets an edge.
func (f fixture) corners() int {
	return 2*f.cells[1] + map[string]int{moebius: -14, openBox: -4, twoCubes: 4}[f.name]
}

func init() {
	barycentric := outcomes{}
	for _, f := range fixtures {
		// Each cell gives a vertex, and each corner two triangles.
		v, e, triangles := f.cells[0]+f.cells[1]+f.cells[2], 2*f.cells[1]+2*f.corners(), 2*f.corners()
		switch {
		case f.dimension == 2:
			barycentric[f.name] = has(v, e, triangles).area(f.area)
		case f.name == twoCubes:
			barycentric[f.name] = has(v+2, e+2*26, triangles+2*72, 2*48).volume(2)
		case f.name == step: // its two L-shaped faces are halved first, which adds 2 edges and 4 corners
			barycentric[f.name] = has(v+4, e+12, triangles+8).volume(f.volume).area(f.area).after("set_dimension(2)")
		default:
			barycentric[f.name] = has(v+1, e+v, triangles+e, triangles).volume(f.volume)
		}
	}
	barycentric[shaft] = refused("limit").calling(`subdivide(d, "barycentric", 9)`)
	expect("subdivide", `subdivide(d, "barycentric")`, barycentric)

	expect("subdivide", `subdivide(d, "loop")`, outcomes{others: refused("needs triangles")})
	expect("subdivide", `subdivide(d, "doo-sabin")`, outcomes{
		others:   refused("limit").calling(`subdivide(d, "doo-sabin", steps=40)`),
		twoCubes: refused("pull apart"),
		// A cube comes out as if chamfered by a quarter.
		farCube: has(24, 48, 26, 1).volume(17.0 / 24),
		// Five faces, eight inner edges and four inner vertices.
		openBox: has(20, 36, 17),
	})
}

func TestSmoothingCountsOnAwkwardFixtures(t *testing.T) {
	for _, f := range fixtures {
		t.Run(f.name, func(t *testing.T) {
			v, e, faces, corners := f.cells[0], f.cells[1], f.cells[2], f.corners()
			in := f.open(t)
			tooltest.MustRun(t, in, `subdivide(d, "catmull-clark")`)
			if f.name == shaft {
				wantSoundSolid(t, in.Document.Map()) // it is cut into convex parts first
				return
			}
			maptest.Cells(t, in.Document.Map(), v+e+faces, 2*e+corners, corners)

			// The fans have v+faces vertices, e+corners edges and a triangle for each corner.
			if f.name != step { // its L-shaped faces are cut by diagonals
				tooltest.MustRun(t, in, `undo(); triangulate(cells(2)); subdivide(d, "loop")`)
				maptest.Cells(t, in.Document.Map(), v+faces+e+corners, 2*(e+corners)+3*corners, 4*corners)
			}
		})
	}
}
