package inspector

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tooltest"
	"brin/ui/internal/editor"
	"brin/ui/internal/feature/table"
	"brin/ui/internal/model"
	"brin/ui/internal/settings"
)

// BenchmarkLocalEdit is a click on a face, its extrusion and the undo, each up to
// the new buffers, highlights, table and status bar. The camera is close enough
// for the faces to be equally large at both sizes.
func BenchmarkLocalEdit(b *testing.B) {
	for _, side := range []int{36, 354} {
		e := editor.New(settings.Load(""), tooltest.Builtin())
		e.Size = r2.Vec{X: 800, Y: 600}
		e.Execute("test", fmt.Sprintf("square_grid(%d, %[1]d)", side))
		e.Wait()
		e.Camera.Target, e.Camera.Distance = r3.Vec{X: 17.5, Y: 17.5}, 20
		pixel, _ := e.View().Project(e.Camera.Target)
		var facts Inspector
		frame := func() {
			e.Wait()
			e.Borrow(func(lent *model.Model) {
				lent.Scene.Batches(e.View(), &e.Style)
				e.Highlights(lent)
				table.PageOf(lent.Map(), e.Current(), 20)
			})
			facts.Update(e)
			if e.Status().Stale {
				b.Fatal("the status lags")
			}
		}
		b.Run(fmt.Sprintf("darts=%d", e.Status().Darts), func(b *testing.B) {
			for b.Loop() {
				for _, held := range []editor.Button{editor.NoButton, editor.Left, editor.NoButton} {
					e.Point(editor.Pointer{At: pixel, Over: true, Held: held})
					e.Wait()
				}
				e.Open(tooltest.Find("extrude"))
				e.Wait()
				e.Apply()
				frame()
				if e.Status().Cells[2] != side*side+4 {
					b.Fatal(e.Status().Cells)
				}
				e.Undo()
				frame()
			}
		})
	}
}
