package app

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"
)

// BenchmarkGrowth runs commands on tori of 250,000 darts and of ten times as many.
// For those sizes, n log n is a ratio of 11.9.
func BenchmarkGrowth(b *testing.B) {
	b.Chdir(b.TempDir())
	sizes := []string{"small", "large"}
	run := func(line, size string) (seconds, bytes float64) {
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		start := time.Now()
		if code, _, stderr := brin(strings.Fields(strings.ReplaceAll(line, "@", size))...); code != exitSuccess {
			b.Fatalf("brin %s: %s", line, stderr)
		}
		seconds = time.Since(start).Seconds()
		runtime.ReadMemStats(&after)
		return seconds, float64(after.TotalAlloc - before.TotalAlloc)
	}
	for k, sides := range [][2]int{{316, 100}, {1000, 316}} {
		torus := fmt.Sprintf("torus(sides=%d,tube_sides=%d)", sides[0], sides[1])
		run("run -o @.brin -e "+torus, sizes[k])
		run("run -o @.off -e translate("+torus+",(.1,.13,.07))", sizes[k])
	}
	for _, line := range []string{
		"info @.brin", "info @.off --homology", "check @.brin", "convert @.off out.stl", "render @.off -o out.png",
		"compare @.brin @.off", "history @.brin --script", `run -e subdivide(read("@.off"))`,
		`run -e read("@.off");chamfer_edges(cells(1),.0002)`, `run -e thicken(read("@.off"),.001)`,
		`run -e read("@.off");inset(cells(2),.0002,separately=True)`, "check @.off --solid",
		"boolean difference @.brin @.off -o out.brin", "intersect @.brin @.off -o out.brin",
		"compartments @.brin @.off",
	} {
		b.Run(line, func(b *testing.B) {
			var seconds, bytes [2]float64
			for b.Loop() {
				for k, size := range sizes {
					spent, allocated := run(line, size)
					seconds[k], bytes[k] = seconds[k]+spent, bytes[k]+allocated
				}
			}
			b.ReportMetric(seconds[1]/seconds[0], "time-ratio")
			b.ReportMetric(bytes[1]/bytes[0], "memory-ratio")
		})
	}
}
