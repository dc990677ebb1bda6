package tools_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tooltest"
	"brin/kernel/format"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/selection"
	"brin/kernel/soundness"
	"brin/kernel/testdata/maptest"
)

const (
	// A block of 10 × 10 × 2 with a square shaft of 2 × 2, and a plate with four round holes.
	shaftBlock   = "difference(box((0,0,0),(10,10,2)), box((2,2,-1),(4,4,3)))\n"
	drilledPlate = "difference(box((0,0,0),(44,44,4)), [cylinder(2,10,12,(x,y,2)) for x, y in [(5,5),(10,22),(10,34),(22,10)]])\n"
	turnAll      = "rotate(cells(3), (1,2,3), 37)\n"

	twistedPrism  = "prism(1,1,4); rotate_cells(2, face_at((0,0,.5)), angle=35)\n"
	raisedL       = "extrude(polygon([(0,0,0),(4,0,0),(4,1,0),(1,1,0),(1,4,0),(0,4,0)]), 2); move_cells(0, vertex_at((4,0,2)), (0,0,1.5))\n"
	raisedPierced = shaftBlock + "move_cells(0, vertex_at((10,10,2)), (0,0,3))\n"
)

func wantSoundSolid(t *testing.T, m *gmap.Map) {
	t.Helper()
	if report, err := soundness.Check(t.Context(), m); err != nil || !report.IsSound() {
		t.Errorf("the solid is not sound: %+v %v", report, err)
	}
}

func totalVolume(m *gmap.Map) float64 {
	_, volume := measure.Totals(m)
	return volume
}

func edgesAndBridges(m *gmap.Map) (edges, bridges int) {
	all := slices.Collect(m.Cells(1))
	edges = len(selection.WithoutBridges(m, all))
	return edges, len(all) - edges
}

func TestBridgesAreNoEdgesToTheTools(t *testing.T) {
	const rimCorner = "vertex_at((%d,%d,2))"
	join := func(x, y, u, v int) string {
		return fmt.Sprintf("split_face("+rimCorner+", "+rimCorner+")\n", x, y, u, v)
	}
	for _, c := range []struct {
		name, source          string
		edges, bridges, faces int
		volume                float64
	}{
		{"plane across the bridges", "split_volume(cells(3), (1,0,0), (1,0,0))", 32, 2, 15, 192},
		{"plane through the hole", "split_volume(cells(3), (3,0,0), (1,0,0))", 40, 0, 18, 192},
		{"plane along a side of the hole", "split_volume(cells(3), (2,0,0), (1,0,0))", 34, 0, 16, 192},
		{"plane through corners", "split_volume(cells(3), (0,0,0), (1,-1,0))", 28, 0, 14, 192},
		{"all edges split", "split_edge(cells(1))", 48, 2, 10, 192},
		{"one edge to the hole", join(10, 10, 4, 4), 25, 1, 10, 192},
		{"two edges to the hole", join(10, 10, 4, 4) + join(0, 0, 2, 2), 26, 1, 11, 192},
		{"a diagonal beside the hole", join(10, 0, 0, 10), 25, 2, 11, 192},
		{"a cut through the hole", "connect_vertices([vertex_at((x,x,2)) for x in [0,2,4,10]])", 26, 1, 11, 192},
		{"a vertex in the face", "insert_vertex(2, face_at((8,8,2)), (2,1,0))", 30, 1, 14, 192},
		{"the hole moved", "move_cells(0, [vertex_at((x,y,z)) for x in [2,4] for y in [2,4] for z in [0,2]], (5,5,0))", 24, 2, 10, 192},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := tooltest.Modelled(t, shaftBlock+c.source)
			if edges, bridges := edgesAndBridges(m); edges != c.edges || bridges != c.bridges || m.Count(gmap.Face) != c.faces {
				t.Errorf("%d edges, %d bridges and %d faces, want %d, %d and %d", edges, bridges, m.Count(gmap.Face), c.edges, c.bridges, c.faces)
			}
			maptest.Volume(t, m, c.volume)
			wantSoundSolid(t, m)
		})
	}
}

func TestRemovingTheRimOfAnIslandTakesItsBridge(t *testing.T) {
	m := tooltest.Modelled(t, `a = polygon([(0,0,0),(9,0,0),(9,9,0),(0,9,0)]); b = polygon([(2,2,0),(4,2,0),(4,4,0),(2,4,0)])
rim = orbit(b, [0,1]); insert_bridge_edge(a, b); remove(1, rim)`)
	maptest.Area(t, m, 81)
	if edges := m.Count(gmap.Edge); edges != 4 {
		t.Errorf("%d edges are left, want 4", edges)
	}
}

func TestTheRimOfAHoleIsALoop(t *testing.T) {
	m := tooltest.Modelled(t, drilledPlate)
	for d := range m.Cells(1) {
		if onRim := measure.Length(m, d) < 1.1; onRim {
			if loop := selection.EdgeLoop(m, d); len(loop) != 12 {
				t.Fatalf("the loop of dart %d has %d edges, want 12", d, len(loop))
			}
		}
	}
}

func TestCuttingKeepsTheSolid(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	for _, source := range []string{drilledPlate, drilledPlate + turnAll, twistedPrism, raisedL, raisedL + turnAll, raisedPierced} {
		whole := tooltest.Modelled(t, source)
		box := measure.Bounds(whole, slices.Collect(whole.Darts()))
		plane := func() string {
			p := geom.Lerp(box.Min, box.Max, 0.25+0.2*random.Float64())
			return fmt.Sprintf("split_volume(cells(3), (%g,%g,%g), (1,%.2f,%.2f))\n", p.X, p.Y, p.Z, random.Float64()-0.5, random.Float64()-0.5)
		}
		for _, cut := range []string{
			"triangulate(cells(2))", plane(), plane() + plane(), plane() + "triangulate(cells(2))", "intersection(cells(3)[0], cube(200))",
		} {
			t.Run(source+cut, func(t *testing.T) {
				m := tooltest.Modelled(t, source+cut)
				maptest.Volume(t, m, totalVolume(whole))
				wantSoundSolid(t, m)
			})
		}
	}
}

func TestSmoothingKeepsHolesOpenAndRound(t *testing.T) {
	for _, scheme := range []string{"catmull-clark", "doo-sabin"} {
		smooth := fmt.Sprintf("subdivide(cells(3), %q, 2)", scheme)
		wantSoundSolid(t, tooltest.Modelled(t, drilledPlate+turnAll+smooth))
		m := tooltest.Modelled(t, "difference(cube(4), cylinder(0.5,9,20))\n"+smooth)
		wantSoundSolid(t, m)
		for d := range m.Cells(0) {
			p := m.Point(d)
			if radius := r3.Norm(r3.Vec{X: p.X, Y: p.Y}); radius < 0.48 {
				t.Fatalf("%s pinches the hole of radius 0.5 to %g", scheme, radius)
			}
		}
	}
}

func TestExportedTrianglesHaveTheVolume(t *testing.T) {
	for source, mostTriangles := range map[string]int{
		twistedPrism: 20, raisedL: 24, raisedPierced: 40,
		"subdivide(cube(), steps=5)":                            2 * 6144 * 11 / 10,
		"thicken(subdivide(prism(1,2,3), steps=2), -0.02)":      4 * 144,
		"rotate(difference(cube(4), cylinder(1,9,8)), (1,2,3))": 64,
	} {
		m, path := tooltest.Modelled(t, source), filepath.Join(t.TempDir(), "part.stl")
		if _, err := format.WriteFile(path, m); err != nil {
			t.Fatal(err)
		}
		read, _, err := format.ReadFile(path, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := totalVolume(read), totalVolume(m); math.Abs(got-want) > 1e-3*want || read.Count(gmap.Face) > mostTriangles {
			t.Errorf("%s: volume %g in %d triangles, want %g in at most %d", source, got, read.Count(gmap.Face), want, mostTriangles)
		}
	}
}
