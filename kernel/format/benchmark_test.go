package format_test

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

// torus has 8·sides² darts.
func torus(b *testing.B, sides int) *gmap.Map {
	return made(b, 2, func(tx *gmap.Tx) (gmap.Dart, error) {
		return primitive.Torus(tx, primitive.Circle{Radius: 3, Sides: sides}, 1, sides)
	})
}

func benchmarkRead(b *testing.B, ending string, m *gmap.Map) {
	var file bytes.Buffer
	_, err := format.Write(&file, ending, m)
	must(b, err)
	b.SetBytes(int64(file.Len()))
	b.ReportAllocs()
	for b.Loop() {
		_, _, err := format.Read("a"+ending, file.Bytes(), format.Options{})
		must(b, err)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*m.Len()), "ns/dart")
}

func BenchmarkRead(b *testing.B) {
	m := torus(b, 250)
	for _, f := range format.All() {
		if f.CanRead && f.CanWrite {
			b.Run(f.Endings[0], func(b *testing.B) { benchmarkRead(b, f.Endings[0], m) })
		}
	}
	b.Run("volumes.vtk", func(b *testing.B) { benchmarkRead(b, ".vtk", cubes(b, 22, 22, 22)) })
}

// The time for each dart should stay level, up to ten million darts.
func BenchmarkReadGrowing(b *testing.B) {
	for _, ending := range []string{".brin", ".off"} {
		for _, sides := range []int{112, 354, 1119} {
			b.Run(fmt.Sprintf("%s/%d", ending, 8*sides*sides), func(b *testing.B) { benchmarkRead(b, ending, torus(b, sides)) })
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	m := torus(b, 250)
	for _, ending := range writable() {
		b.Run(ending, func(b *testing.B) {
			for b.Loop() {
				_, err := format.Write(io.Discard, ending, m)
				must(b, err)
			}
		})
	}
}
