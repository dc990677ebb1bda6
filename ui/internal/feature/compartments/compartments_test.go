package compartments_test

import (
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tooltest"
	"brin/kernel/compartment"
	"brin/ui/internal/editor"
	"brin/ui/internal/feature/compartments"
	"brin/ui/internal/model"
	"brin/ui/internal/settings"
)

// threeRooms has the volumes 1, 2 and 3 in a row along x.
const threeRooms = `
box((0, 0, 0), (6, 1, 1))
for x in (1, 3):
    polygon([(x, 0, 0), (x, 1, 0), (x, 1, 1), (x, 0, 1)])
`

type fixture struct {
	*editor.Editor
	compartments.Study
	now time.Time
}

func open(t *testing.T, script string) *fixture {
	d := &fixture{Editor: editor.New(settings.Load(t.TempDir()), tooltest.Builtin())}
	d.Size = r2.Vec{X: 800, Y: 600}
	d.Execute("test", script)
	d.settle()
	return d
}

// settle runs enough frames for all work to be done.
func (d *fixture) settle() {
	for range 4 {
		d.Wait()
		d.Study.Update(d.Editor, d.now)
	}
	d.Wait()
}

func (d *fixture) click(p r3.Vec) {
	pixel, _ := d.View().Project(p)
	d.Point(editor.Pointer{At: pixel, Over: true, Held: editor.Left})
	d.Point(editor.Pointer{At: pixel, Over: true})
	d.settle()
}

func TestOpenedWallsJoinVolumes(t *testing.T) {
	d := open(t, threeRooms)
	d.Page = compartments.GraphPage
	d.click(r3.Vec{X: 4.5, Y: 0.5, Z: 0.5})
	for _, step := range []struct {
		pair [2]compartment.ID
		want string
	}{
		{[2]compartment.ID{2, 3}, "2 + 3 joined: volume 5"},
		{[2]compartment.ID{0, 3}, "2 + 3 open to the outside: 5 is lost"},
		{[2]compartment.ID{2, 3}, "3 open to the outside: 3 is lost"},
	} {
		d.ToggleWall(step.pair)
		if d.settle(); d.Describe(d.Solids.Chosen) != step.want {
			t.Errorf("%q, want %q", d.Describe(d.Solids.Chosen), step.want)
		}
	}
	if reach := d.shown().Bounds().Max.X; reach != 3 {
		t.Errorf("what is still closed reaches x = %g", reach)
	}
	d.Page = compartments.ListPage
	if d.settle(); d.HasOpenings() || d.shown().Bounds().Max.X != 6 {
		t.Error("the list shows walls that are open")
	}
}

func TestTheViewportIsGivenBack(t *testing.T) {
	d := open(t, threeRooms)
	d.Study.Hide(d.Editor)
	d.Style.Explode.Faces = 0.3
	own := d.Style
	for _, page := range []compartments.Page{compartments.ListPage, compartments.LeakPage, compartments.OctreePage, compartments.GraphPage} {
		d.Page = page
		if d.settle(); d.Style.Explode.Faces != 0 {
			t.Errorf("page %d draws into an exploded model", page)
		}
	}
	d.Open(tooltest.Find("cube"))
	if d.settle(); d.Style != own || d.ShowsStandIn() {
		t.Errorf("with a tool in hand the style is %+v", d.Style)
	}
	d.Apply()
	if d.settle(); d.Count() != 5 || !d.ShowsStandIn() {
		t.Errorf("with a cube beside it: %s", d.Summary())
	}
}

func TestClicksPlacePointsInRooms(t *testing.T) {
	d := open(t, threeRooms)
	d.Page = compartments.LeakPage
	d.Camera.LookFrom(scene.Left)
	d.settle()
	for _, wantX := range []float64{0.5, 2, 4.5} {
		if d.click(r3.Vec{Y: 0.3, Z: 0.6}); d.Leak.Points[0].X != wantX {
			t.Errorf("A is at %v, want x = %g", d.Leak.Points[0], wantX)
		}
	}
	d.click(r3.Vec{Y: 0.7, Z: 0.6})
	d.FindLeak(d.Editor)
	if d.settle(); d.Leak.Points[1].X != 0.5 || !strings.Contains(d.Leak.Verdict, "apart") {
		t.Errorf("between %v: %s", d.Leak.Points, d.Leak.Verdict)
	}
}

func TestSeedsPlayToTheirEnd(t *testing.T) {
	d := open(t, threeRooms)
	d.Page = compartments.OctreePage
	d.settle()
	var captions []string
	for d.Octree.Toggle(); d.Octree.Playing; {
		d.now = d.now.Add(200 * time.Millisecond)
		d.settle()
		captions = append(captions, d.Octree.Caption())
	}
	for _, want := range []string{"Seed 1 of 4 fills the outside.", "fills compartment 3.", "4 seeds marked all"} {
		if !strings.Contains(strings.Join(captions, " "), want) {
			t.Errorf("no %q in %q", want, captions)
		}
	}
}

func TestGraphKeepsNodesApart(t *testing.T) {
	for script, want := range map[string]int{"[cube(k) for k in range(1, 9)]": 9, "grid(3, 3, 3)": 28, "grid(4, 4, 4)": 5} {
		graph := open(t, script).LayOut(r2.Vec{X: 250, Y: 170})
		if len(graph.Nodes) != want || graph.Partial != (want == 5) {
			t.Errorf("%s: %d nodes", script, len(graph.Nodes))
		}
		for k, node := range graph.Nodes {
			for _, other := range graph.Nodes[:k] {
				if r2.Norm(r2.Sub(node.At, other.At)) < 24 {
					t.Errorf("%s: %v covers %v", script, node, other)
				}
			}
		}
	}
}

func TestModelsWithoutFaces(t *testing.T) {
	for script, want := range map[string]string{"pass": "no faces", "polyline([(0, 0), (1, 0)])": "no faces", `plane_model("a a")`: "no coordinates"} {
		if d := open(t, script); d.Findings != nil || !strings.Contains(d.Problem, want) {
			t.Errorf("%s: %q", script, d.Problem)
		}
	}
}

func (d *fixture) shown() (shown *scene.Scene) {
	d.Borrow(func(lent *model.Model) { shown = d.ShownScene(lent) })
	return shown
}
