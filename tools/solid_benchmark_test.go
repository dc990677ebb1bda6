package tools_test

import (
	"fmt"
	"strings"
	"testing"

	"brin/kernel/gmap"
	"brin/tools"
)

// BenchmarkCheckedEdit is a local edit of a closed solid with its check, and the undo. The
// first edit of each map builds the index, and is not timed.
func BenchmarkCheckedEdit(b *testing.B) {
	for _, edit := range []string{"extrude(800, 0.01)", "move_cells(0, 800, (0, 0, 0.001))"} {
		for _, sides := range []int{25, 250} {
			session := tools.NewSet("").NewSession(gmap.New(3))
			var warnings strings.Builder
			session.Warnings = &warnings
			run := func(script string) {
				if err := session.Run(b.Context(), "benchmark", script); err != nil || warnings.Len() > 0 {
					b.Fatal(err, &warnings)
				}
			}
			run(fmt.Sprintf("torus(3, 1, %d, %d); %s; undo()", 2*sides, sides, edit))
			name, _, _ := strings.Cut(edit, "(")
			b.Run(fmt.Sprintf("%s/darts=%d", name, session.Map().Len()), func(b *testing.B) {
				run(fmt.Sprintf("for _ in range(%d): %s; undo()", b.N, edit))
			})
		}
	}
}
