package tools_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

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

// BenchmarkLocalBoolean drills a torus of 7.2 million darts, and compares that with reading
// the torus from a file. The first drill judges and indexes the solid, and is not timed.
func BenchmarkLocalBoolean(b *testing.B) {
	b.Chdir(b.TempDir())
	newRunner := func() func(script string) time.Duration {
		session := tools.NewSet("").NewSession(gmap.New(3))
		return func(script string) time.Duration {
			start := time.Now()
			if err := session.Run(b.Context(), "benchmark", script); err != nil {
				b.Fatal(err)
			}
			return time.Since(start)
		}
	}
	newRunner()(`torus(3, 1, 1500, 600); write("torus.off")`)
	run := newRunner()
	loading := run(`m = read("torus.off")`)
	drill := func(k int) time.Duration {
		sin, cos := math.Sincos(0.5 + 0.1*float64(k))
		return run(fmt.Sprintf("m = difference(m, translate(cylinder(0.02, 3), (%g, %g, 0)))", 3*cos, 3*sin))
	}
	drill(0)
	var drilling time.Duration
	for k := 1; b.Loop(); k++ {
		drilling += drill(k)
	}
	b.ReportMetric(drilling.Seconds()/float64(b.N)/loading.Seconds(), "drill/load")
}
