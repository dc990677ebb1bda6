// Package format reads and writes maps: brin's own files, surface and volume
// meshes, dart tables, and the files of Moka, CGAL and Jerboa.
//
// Nothing is dropped silently. What a reader mends or leaves out, and what a
// format cannot hold, comes back as a [Warning]. docs/formats.md has the details.
package format

import (
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/exchange"
	"brin/kernel/format/internal/gltf"
	"brin/kernel/format/internal/gocad"
	"brin/kernel/format/internal/native"
	"brin/kernel/format/internal/surface"
	"brin/kernel/format/internal/table"
	"brin/kernel/format/internal/threemf"
	"brin/kernel/format/internal/volume"
	"brin/kernel/gmap"
)

// A Format is one kind of file.
type Format struct {
	Name string
	// Endings are in lower case, with their dot. The first is the usual one.
	Endings           []string
	CanRead, CanWrite bool
}

// A Warning tells what was mended or left out. Its text begins with the name of
// the file, if there is one.
type Warning struct {
	Text  string
	Darts []gmap.Dart // one for each cell concerned, where those are in the map
	// SewBy is not 0 if free cells lie on each other. Sewing what coincides by that α,
	// within the distance SewWithin, joins them.
	SewBy     int
	SewWithin float64
}

// A definition is a format with its code.
type definition struct {
	name, endings string
	recognise     func(*codec.Input) bool
	read          func(*codec.Input) *gmap.Map
	write         func(*codec.Output, *gmap.Map)
	holds         capacity
}

var vtkCapacity = capacity{3, points | cavities | faceColors | volumeColors | faceNames | volumeNames | objectNames, embeddedMap}

// definitions are asked in this order whether they recognise a file, so those
// with a signature come before those that are guessed from their content.
var definitions = []definition{
	{"brin", ".brin", native.Is, native.Read, native.Write, capacity{gmap.MaxDimension, everything, anyMap}},
	{"STL", ".stl", surface.IsSTL, surface.ReadSTL, surface.WriteSTL, capacity{2, points | cavities | objectNames, embeddedMap}},
	{"3MF", ".3mf", threemf.Is, threemf.Read, threemf.Write, capacity{2, meshFeatures | faceNames | objectNames, embeddedMap}},
	{"glTF", ".glb", gltf.Is, gltf.Read, surface.WriteGLB, capacity{2, meshFeatures | volumeColors | faceNames | objectNames, embeddedMap}},
	{"glTF (JSON)", ".gltf", nil, gltf.Read, nil, capacity{}},
	{"PLY", ".ply", surface.IsPLY, surface.ReadPLY, surface.WritePLY, capacity{2, meshFeatures, embeddedMap}},
	{"Moka", ".moka", exchange.IsMoka, exchange.ReadMoka, exchange.WriteMoka, capacity{3, points, validMap}},
	{"CGAL generalized map", ".gmap", exchange.IsCGAL, exchange.ReadCGAL, exchange.WriteCGALGeneralized, capacity{gmap.MaxDimension, points, validMap}},
	{"CGAL combinatorial map", ".3map .cmap", nil, exchange.ReadCGAL, exchange.WriteCGALCombinatorial, capacity{gmap.MaxDimension, points | cavities, validMap}},
	{"Jerboa", ".jba", exchange.IsJerboa, exchange.ReadJerboa, exchange.WriteJerboa, capacity{gmap.MaxDimension, points | faceColors, validMap}},
	{"Legacy VTK", ".vtk", volume.IsVTK, volume.ReadVTK, volume.WriteVTK, vtkCapacity},
	{"VTK XML grid", ".vtu", volume.IsVTU, volume.ReadVTU, volume.WriteVTU, vtkCapacity},
	{"VTK XML surface", ".vtp", nil, volume.ReadVTU, nil, capacity{}},
	{"Gmsh", ".msh", volume.IsGmsh, volume.ReadGmsh, volume.WriteGmsh, capacity{3, points | cavities | faceNames | volumeNames | objectNames, embeddedMap}},
	{"GOCAD TSurf", ".ts", gocad.Is, gocad.Read, gocad.Write, capacity{2, meshFeatures&^vertexColors | faceNames | objectNames, embeddedMap}},
	{"Medit", ".mesh", volume.IsMedit, volume.ReadMedit, nil, capacity{}},
	{"OFF", ".off", surface.IsOFF, surface.ReadOFF, surface.WriteOFF, capacity{2, meshFeatures, embeddedMap}},
	{"Wavefront OBJ", ".obj", surface.IsOBJ, surface.ReadOBJ, surface.WriteOBJ, capacity{2, meshFeatures | faceNames | objectNames, embeddedMap}},
	{"TetGen", ".ele .node", volume.IsTetGen, volume.ReadTetGen, nil, capacity{}},
	{"Dart table (text)", ".txt .tsv", table.Is, table.Read, table.WriteTabs, tableCapacity},
	{"Dart table (CSV)", ".csv", nil, table.Read, table.WriteCSV, tableCapacity},
	{"Dart table (Markdown)", ".md", nil, table.Read, table.WriteMarkdown, tableCapacity},
	{"Dart table (LaTeX)", ".tex", nil, table.Read, table.WriteLaTeX, tableCapacity},
}

// All returns the formats, brin's own first.
func All() []Format {
	all := make([]Format, len(definitions))
	for k, f := range definitions {
		all[k] = Format{f.name, strings.Fields(f.endings), f.read != nil, f.write != nil}
	}
	return all
}

// byEnding takes an ending in either case, with or without its dot.
func byEnding(ending string) (definition, bool) {
	ending = "." + strings.ToLower(strings.TrimPrefix(ending, "."))
	for _, f := range definitions {
		if slices.Contains(strings.Fields(f.endings), ending) {
			return f, true
		}
	}
	return definition{}, false
}

// endings lists the usual endings of some formats, for a message.
func endings(wanted func(Format) bool) string {
	var list []string
	for _, f := range All() {
		if wanted(f) {
			list = append(list, f.Endings[0])
		}
	}
	return strings.Join(list, " ")
}

// A panicError is a panic of a reader or a writer.
type panicError struct {
	cause string
	stack []byte
}

// Error leaves out all but the first line, since a parallel loop adds a stack to the cause.
func (e *panicError) Error() string {
	firstLine, _, _ := strings.Cut(e.cause, "\n")
	return "internal error: " + firstLine
}

// Panic lets the program write a report.
func (e *panicError) Panic() (cause string, stack []byte) { return e.cause, e.stack }

// guarded runs a reader or a writer, and turns any panic into an error: a bug in
// one must not end the program and lose the user's unsaved work.
func guarded(work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &panicError{fmt.Sprint(cause), debug.Stack()}
		}
	}()
	return codec.Catch(work)
}

func warnings(name string, report codec.Report) []Warning {
	var all []Warning
	for _, w := range report.Warnings {
		if name != "" {
			w.Text = name + ": " + w.Text
		}
		all = append(all, Warning(w))
	}
	return all
}
