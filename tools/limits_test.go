package tools_test

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// allocated returns how many bytes work takes from the heap. Unlike time, that is
// the same on every machine.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestAbsurdSizesAreRefusedBeforeAnyWork(t *testing.T) {
	for _, line := range []string{
		"grid(10000, 10000, 10000)", "square_grid(10000, 10000)", "disc(sides=1000000)", "cylinder(sides=1000000)", "cone(sides=1000000)",
		"sphere(sides=10000, bands=10000)", "torus(sides=10000, tube_sides=10000)", "moebius_strip(sides=1000000)",
		"klein_bottle(segments=10000, sides=10000)", "hypercube(20)", "simplex(20)",
		"subdivide(cube(), steps=20)", `subdivide(cube(), "barycentric", 20)`, "chamfer_edges(cube(), 0.1, segments=1000000)",
		"revolve(polyline([(1, 0, 0), (2, 0, 1)]), steps=1000000)", "revolve(disc(sides=500), 100000, axis=(1, 0, 0), center=(0, 1, 0))",
	} {
		in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
		var err error
		if bytes := allocated(func() { err = in.Run(context.Background(), "test", line) }); bytes > 1<<20 {
			t.Errorf("%s takes %d bytes", line, bytes)
		}
		if err == nil || !strings.Contains(err.Error(), "limit") && !strings.Contains(err.Error(), "must be from") {
			t.Errorf("%s: error = %v, want the limit", line, err)
		}
	}
}

func TestEveryNumberMustBeFinite(t *testing.T) {
	m := tooltest.Modelled(t, "cube()")
	for _, declared := range tooltest.All() {
		for k, param := range declared.NewCall().Params {
			for _, bad := range []float64{math.NaN(), math.Inf(-1)} {
				call := declared.NewCall()
				for _, cells := range call.Cells() {
					cells.V = []gmap.Dart{0}
				}
				switch value := call.Params[k].Value.(type) {
				case *tool.Number:
					value.V = bad
				case *tool.Vector:
					value.V.Y = bad
				case *tool.Points:
					value.V = append(value.V, xyz(0, bad, 0))
				default:
					continue
				}
				if err := call.Check(m); err == nil || !strings.Contains(err.Error(), "finite") {
					t.Errorf("%s with %g for %s: error = %v", declared.Name, bad, param.Name, err)
				}
			}
		}
	}
}

// BenchmarkLocalEdit shows equal times on maps of a hundred thousand and of a
// million darts.
func BenchmarkLocalEdit(b *testing.B) {
	for _, sides := range []int{112, 354} {
		in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
		run := func(source string) {
			if err := in.Run(context.Background(), "benchmark", source); err != nil {
				b.Fatal(err)
			}
		}
		// The faces are about 1 by 1. The first colour and curve make room for all others.
		run(fmt.Sprintf("torus(%d, %d, %d, %[3]d); set_color(2, 1); arc_edge(1)", sides/3, sides/6, sides))
		m := in.Document.Map()
		run("d = " + m.Label(measure.Nearest(m, 2, xyz(-float64(sides), 0, 0))) + "; e = alpha(d, 2)")
		for _, line := range []string{
			"extrude(d, 1)", "extrude(d, -0.1)", "extrude(d, 1, new_volume=True)", "extrude_edges(d)", "extrude_vertices(d)", "inset(d)",
			"chamfer_edges(d)", "chamfer_vertices(d, fill=True)", "split_edge(d)", "split_face(d, alpha(d, 0, 1, 0))", "triangulate(d)",
			"flip_edge(d)", "remove(1, d)", "contract(1, d)", "delete(2, d)", "move_cells(2, d, (0, 0, 1))", "set_color(2, d)", "arc_edge(d)",
			"unsew(2, d); sew(2, d, e)", "delete(2, d); close_border(e)", "glue(d, cube())", "merge_coplanar([d, e], 45)",
		} {
			b.Run(fmt.Sprintf("%s/%d", line, m.Len()), func(b *testing.B) {
				_, before := in.Document.History()
				for b.Loop() {
					run(line)
					for _, done := in.Document.History(); done > before; done-- {
						in.Document.Undo()
					}
				}
			})
		}
	}
}
