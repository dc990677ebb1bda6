package editor

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/assets"
	"brin/internal/crash"
	"brin/internal/document"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
	"brin/ui/internal/model"
	"brin/ui/internal/selector"
	"brin/ui/internal/settings"
)

// withModel returns an editor on what a script makes.
func withModel(t testing.TB, source string) *Editor {
	t.Helper()
	e := New(settings.Load(""), tooltest.Builtin())
	e.Size = r2.Vec{X: 800, Y: 600}
	e.Execute("test", source)
	if e.Wait(); len(e.Notices()) > 0 {
		t.Fatal(e.Notices())
	}
	return e
}

// Map keeps the map beyond its loan, which a test can do since it waits for each worker.
func (e *Editor) Map() (m *gmap.Map) {
	e.Borrow(func(lent *model.Model) { m = lent.Map() })
	return m
}

// draw asks for all that the viewport does in a frame.
func (e *Editor) draw() {
	e.Borrow(func(lent *model.Model) {
		lent.Scene.Batches(e.View(), &e.Style)
		e.Highlights(lent)
	})
}

func (e *Editor) pixelOf(x, y, z float64) r2.Vec {
	pixel, _ := e.View().Project(r3.Vec{X: x, Y: y, Z: z})
	return pixel
}

// stroke presses the left button at the first pixel, and lets go at the last.
func (e *Editor) stroke(keys Pointer, pixels ...r2.Vec) {
	keys.Over = true
	for k, at := range slices.Concat(pixels[:1], pixels, pixels[len(pixels)-1:]) {
		if keys.At, keys.Held = at, Left; k == 0 || k > len(pixels) {
			keys.Held = NoButton
		}
		e.Point(keys)
		e.Wait()
	}
}

func (e *Editor) use(name string) {
	e.Open(tooltest.Find(name))
	e.Wait()
}

func TestClicksAndBoxesSelect(t *testing.T) {
	e := withModel(t, "cube(2)")
	want := func(kind tool.Kind, count int) {
		t.Helper()
		if e.Wait(); e.Selection().Kind != kind || len(e.Selection().Darts) != count {
			t.Fatalf("selected %v, want %s", e.Selection(), kind.Counted(count))
		}
	}
	e.stroke(Pointer{}, e.pixelOf(0, 0, 1))
	e.stroke(Pointer{Shift: true}, e.pixelOf(1, 0, 0))
	want(tool.Face, 2)
	e.SetMode(tool.Edge)
	want(tool.Edge, 7)
	e.Reselect(selector.Invert)
	want(tool.Edge, 5)
	e.stroke(Pointer{}, r2.Vec{X: 2, Y: 2})
	e.SetMode(tool.Vertex)
	e.stroke(Pointer{}, r2.Vec{X: 2, Y: 2}, e.Size)
	want(tool.Vertex, 7) // one is behind
}

func TestDraggingSetsAToolsDistanceAndCancelTakesItBack(t *testing.T) {
	e := withModel(t, "cube(2)")
	before := e.Map().Clone()
	e.stroke(Pointer{}, e.pixelOf(0, 0, 1))
	e.use("extrude")
	e.Session().Type([]rune("0,5")...)
	e.Wait()
	maptest.Volume(t, e.Map(), 10)
	e.stroke(Pointer{Ctrl: true}, e.pixelOf(0, 0, 1.5), e.pixelOf(0, 0, 1.18))
	maptest.Volume(t, e.Map(), 8.8)
	e.Escape()
	if e.Wait(); !e.Map().Equal(before) || e.History().Done != 1 {
		t.Error("the preview stayed")
	}
}

func TestASlowResultIsDrawnBeforeTheNextPreviewBegins(t *testing.T) {
	e := withModel(t, "cube(2)")
	e.stroke(Pointer{}, e.pixelOf(0, 0, 1))
	e.use("extrude")
	e.Session().Type('1')
	e.Wait()
	release := make(chan struct{})
	e.Run("Slow", func(context.Context, *document.Document) func() { <-release; return nil })
	e.Session().Type('\b', '2')
	for close(release); e.Busy(); {
		e.Update()
	}
	maptest.Volume(t, e.Map(), 12)
	e.Seen()
	for e.Update(); e.Busy(); {
		e.Update()
	}
	maptest.Volume(t, e.Map(), 16)
}

func TestARefusalKeepsTheToolInHandAndNamesDarts(t *testing.T) {
	e := withModel(t, "cube(2)")
	e.SetMode(tool.Edge)
	e.Reselect(selector.AllOrNone)
	e.use("chamfer_edges")
	e.Session().Type('5')
	e.Apply()
	if e.Wait(); e.Session() == nil || e.Session().CanApply() || len(e.Session().Notice.Darts) == 0 {
		t.Fatalf("%+v", e.Session())
	}
	maptest.Cells(t, e.Map(), 8, 12, 6, 1)
}

func TestEachGizmoDragIsOneStep(t *testing.T) {
	e := withModel(t, "box((0, -1, 0), (2, 1, 1))")
	e.SetMode(tool.Component)
	e.Reselect(selector.AllOrNone)
	e.Camera.LookFrom(scene.Top)
	e.Snap = true
	size := func() r3.Vec {
		box := measure.Bounds(e.Map(), slices.Collect(e.Map().Darts()))
		return r3.Sub(box.Max, box.Min)
	}
	center := e.pixelOf(1, 0, 0.5)
	at := func(x, y float64) r2.Vec { return r2.Add(center, r2.Scale(handleLength, r2.Vec{X: x, Y: y})) }

	e.ToggleGizmo(ScaleGizmo)
	e.stroke(Pointer{}, at(1, 0), at(1.5, 0), at(2, 0))
	maptest.Near(t, "length after scaling", size().X, 4)
	e.ToggleGizmo(RotateGizmo)
	e.stroke(Pointer{}, at(0.7, 0.7), at(0.7, -0.7))
	maptest.Near(t, "depth after turning", size().Y, 4)
	if e.History().Done != 3 {
		t.Errorf("%d steps", e.History().Done)
	}
}

func TestRepeatAndUndo(t *testing.T) {
	e := withModel(t, "cube(2)")
	e.stroke(Pointer{}, e.pixelOf(0, 0, 1))
	e.use("extrude")
	e.Session().Type('1')
	e.Apply()
	e.Repeat()
	e.Wait()
	maptest.Volume(t, e.Map(), 16)
	e.Undo()
	e.Wait()
	maptest.Volume(t, e.Map(), 12)
}

func TestSewShowsWhichDartsWillMeet(t *testing.T) {
	e := withModel(t, "cube(); cube(1, (2, 0, 0))")
	e.SelectDarts(measure.Nearest(e.Map(), 2, r3.Vec{X: 0.6}), measure.Nearest(e.Map(), 2, r3.Vec{X: 1.4}))
	if e.use("sew"); len(e.Session().pairs) != 8 || e.Status().Components != 2 {
		t.Errorf("%d pairs, %d components", len(e.Session().pairs), e.Status().Components)
	}
	e.Apply()
	e.Wait()
	maptest.Cells(t, e.Map(), 12, 20, 11, 2)
}

func TestHiddenVolumesCannotBePicked(t *testing.T) {
	e := withModel(t, "grid(1, 1, 2)")
	e.stroke(Pointer{}, e.pixelOf(0.5, 0.5, 2))
	e.Hide()
	e.Wait()
	e.stroke(Pointer{}, e.pixelOf(0.5, 0.5, 1))
	if center := e.bounds.of(e.Map(), e.Selection()).Center(); center != (r3.Vec{X: 0.5, Y: 0.5, Z: 1}) {
		t.Errorf("picked the face around %v", center)
	}
}

func TestTheStatusOfALargeMapFollowsALocalEditAtOnce(t *testing.T) {
	e := withModel(t, "torus(sides=100, tube_sides=60)")
	e.SelectDarts(0)
	e.use("delete")
	if s := e.Status(); s.Stale || !slices.Equal(s.Cells, []int{6000, 12000, 5999, 1}) || s.SurfaceNames() != "torus with 1 hole" {
		t.Errorf("%+v", s)
	}
}

func TestAPanicInAToolIsReported(t *testing.T) {
	t.Setenv(crash.FolderVariable, t.TempDir())
	e := withModel(t, "cube()")
	before := e.Map().Clone()
	e.Open(&tool.Tool{Name: "faulty", Declare: func(*tool.Params) tool.Action {
		return func(tx *gmap.Tx) (tool.Result, error) {
			tx.Delete(0, 1)
			panic("a fault")
		}
	}})
	if e.Wait(); !strings.Contains(e.Session().Notice.Text, "a fault (the details are in") || !e.Map().Equal(before) {
		t.Errorf("%+v", e.Session().Notice)
	}
}

func TestOnlyTheNativeFormatCountsAsSaving(t *testing.T) {
	e := withModel(t, "cube()")
	for _, name := range []string{"cube.stl", "cube.brin"} {
		e.Save(filepath.Join(t.TempDir(), name), nil)
		if e.Wait(); e.Modified() == IsNative(name) {
			t.Errorf("after %s, modified is %t", name, e.Modified())
		}
	}
}

func TestEveryExampleOpens(t *testing.T) {
	for _, example := range assets.Examples() {
		document, err := LoadExample(context.Background(), example, tooltest.Builtin())
		if err != nil || example.Description == "" || document.Map().Len() == 0 {
			t.Fatalf("%s: %v", example.File, err)
		}
		maptest.Sound(t, document.Map())
	}
}

func TestPastingABrokenTableNamesTheCause(t *testing.T) {
	e := withModel(t, "cube()")
	e.OpenText("dart a0 a1\n1 2 1\n2 7 2\n")
	if e.Wait(); len(e.Notices()) != 1 || !strings.Contains(e.Notices()[0].Text, `line 3: α0(2) is "7"`) {
		t.Errorf("notices: %v", e.Notices())
	}
	maptest.Volume(t, e.Map(), 1)
}

func TestAPictureWaitsForTheWorker(t *testing.T) {
	e, release := withModel(t, "cube()"), make(chan struct{})
	e.Run("Waiting", func(context.Context, *document.Document) func() {
		<-release
		return nil
	})
	e.SavePicture(filepath.Join(t.TempDir(), "cube.svg"), PictureOptions{})
	close(release)
	if e.Wait(); len(e.Notices()) != 1 || e.Notices()[0].Text != "Exported cube.svg." {
		t.Errorf("notices: %v", e.Notices())
	}
}
