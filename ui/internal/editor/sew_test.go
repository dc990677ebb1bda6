package editor

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

func withTwoSquares(t *testing.T) (e *Editor, pixelOf func(gmap.Dart) r2.Vec) {
	e = withModel(t, `new(2); plane_model("a b c d, e f g h")`)
	e.Borrow(e.suitView)
	e.Wait()
	pixels := make(map[gmap.Dart]r2.Vec)
	e.Borrow(func(lent *model.Model) {
		for d := range lent.Map().Darts() {
			pixels[d], _ = e.View().Project(lent.Scene.DartAt(d, &e.Style))
		}
	})
	return e, func(d gmap.Dart) r2.Vec { return pixels[d] }
}

// pressAndRelease presses the left button at one pixel and lets go at another, or at the same.
func (e *Editor) pressAndRelease(from, to r2.Vec) {
	for _, p := range []Pointer{{At: from}, {At: from, Held: Left}, {At: to, Held: Left}, {At: to}} {
		p.Over = true
		e.Point(p)
		e.Wait()
	}
}

func TestSewingByPointing(t *testing.T) {
	e, pixelOf := withTwoSquares(t)
	click := func(d gmap.Dart) { e.pressAndRelease(pixelOf(d), pixelOf(d)) }
	e.SetSewing(true)
	click(2)
	e.Point(Pointer{At: pixelOf(15), Over: true})
	if !slices.ContainsFunc(e.Marks(), func(mark overlay.Mark) bool { return mark.Text == "α2(3) = 16" }) || !e.Map().IsFree(2, 2) {
		t.Error("the sew is not previewed, or is done before its second click")
	}
	click(15)
	e.pressAndRelease(pixelOf(6), pixelOf(10))
	if m := e.Map(); m.Alpha(2, 2) != 15 || m.Alpha(2, 6) != 10 || e.Status().SurfaceNames() != "Möbius strip" {
		t.Errorf("two clicks and a drag give a %s", e.Status().SurfaceNames())
	}
	click(0)
	click(2)
	if told := e.Notices(); len(told) != 1 || !strings.Contains(told[0].Text, "Dart 3 is not 2-free") || len(e.Selection().Darts) > 0 {
		t.Errorf("a sew to a sewn dart says %v, and leaves %v selected", told, e.Selection())
	}
}

func TestTheSewToolBeginsAtOneDartAndLeavesNone(t *testing.T) {
	e, pixelOf := withTwoSquares(t)
	e.SelectDarts(2)
	likely, _ := e.Offered()
	if !slices.ContainsFunc(likely, func(offered *tool.Tool) bool { return offered.Name == sewTool }) {
		t.Fatal("sewing is not offered for one dart")
	}
	e.Open(e.Rules.Tools().Find(sewTool))
	e.pressAndRelease(pixelOf(15), pixelOf(15))
	e.Apply()
	e.Wait()
	if e.Map().Alpha(2, 2) != 15 || len(e.Selection().Darts) > 0 {
		t.Errorf("α2(3) = %s, and %v is selected", e.Map().Label(e.Map().Alpha(2, 2)), e.Selection())
	}
}
