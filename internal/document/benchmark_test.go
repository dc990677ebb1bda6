package document_test

import (
	"context"
	"fmt"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
)

// Neither a new step nor a change of the last but one may take longer on a larger map.
func BenchmarkLocalHistory(b *testing.B) {
	ctx := context.Background()
	for _, side := range []int{36, 354} {
		document := document.New(gmap.New(3))
		source := fmt.Sprintf("square_grid(%d, %[1]d); chamfer_edges(extrude(%d, 1), 0.1)", side, 8*(side+1)+1)
		if err := (&script.Interpreter{Rules: tooltest.Builtin(), Document: document}).Run(ctx, "benchmark", source); err != nil {
			b.Fatal(err)
		}
		steps, _ := document.Steps()
		extrusion := steps[1].Call.Clone()
		run := func(name string, action func() error) {
			b.Run(fmt.Sprintf("%s/%d darts", name, 8*side*side), func(b *testing.B) {
				for b.Loop() {
					if err := action(); err != nil || !document.Undo() {
						b.Fatal(err)
					}
				}
			})
		}
		run("step and undo", func() error {
			_, err := document.Apply(ctx, extrusion.Clone())
			return err
		})
		change := func() error { return document.Change(ctx, 1, extrusion, false) }
		if err := change(); err != nil { // the first names the cells
			b.Fatal(err)
		}
		run("change and undo", change)
	}
}
