// Package native reads and writes .brin, the format that holds all of a map.
// docs/formats.md defines it.
package native

import (
	"regexp"
	"strconv"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

const (
	// version rises only when an older reader would misread a file. A new
	// section does not raise it, since readers skip what they do not know.
	version = 1
	// longestGap bounds what one line can make a reader allocate.
	longestGap = 1000
)

// materialSection returns "vertex-materials" and so on.
func materialSection(i int) string { return gmap.CellName(i) + "-materials" }

// Write writes any map, valid or not.
func Write(out *codec.Output, m *gmap.Map) {
	scope := "orbit"
	if !m.Valid() {
		scope = "dart" // where links go one way, an orbit need not agree on a value
	}
	out.Printf("brin %d\n[map]\ndimension %d\nvalues %s\n", version, m.Dimension(), scope)
	writeDarts(out, m)
	w := valueWriter{out, m}
	w.section("labels", gmap.Alphas(), m.HasLabel, func(d gmap.Dart) { out.Print(" " + strconv.Quote(m.Label(d))) })
	w.section("points", gmap.Vertex, m.HasPoint, func(d gmap.Dart) { out.Point(" ", m.Point(d)) })
	w.section("handles", gmap.Vertex.Without(1),
		func(d gmap.Dart) bool { return m.Handle(d) != gmap.Handle{} },
		func(d gmap.Dart) {
			out.Point(" ", m.Handle(d).Offset)
			out.Printf(" %g", m.Handle(d).Weight)
		})
	for i := range gmap.MaxMaterialDimension + 1 {
		w.section(materialSection(i), gmap.CellOrbit(i),
			func(d gmap.Dart) bool { return m.Material(i, d) != gmap.Material{} },
			func(d gmap.Dart) {
				material := m.Material(i, d)
				c := material.Color
				out.Printf(" %d %d %d %d %q", c.R, c.G, c.B, c.A, material.Name)
			})
	}
	w.attributes()
	if hasMisleadingMaterial(m) {
		out.Print(plainMaterials + "\n")
	}
	for _, section := range out.Sections {
		writeText(out, section)
	}
	out.Print("[end]\n")
}

var sectionName = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

// writeText quotes each line, so that none can pass for a heading or a comment.
func writeText(out *codec.Output, section codec.Section) {
	if !sectionName.MatchString(section.Name) {
		codec.Fail("the name of the section %s is not of small letters, digits and hyphens", codec.Quote(section.Name))
	}
	out.Printf("[text %s]\n", section.Name)
	for _, line := range section.Lines {
		out.Printf("%#q\n", line)
	}
}

func writeDarts(out *codec.Output, m *gmap.Map) {
	out.Print("[darts]\n")
	for d := gmap.Dart(0); d < m.End(); {
		gap := 0
		for ; d < m.End() && !m.Has(d) && gap < longestGap; d++ {
			gap++
		}
		if gap > 0 {
			out.Printf("gap %d\n", gap)
			continue
		}
		out.Int("", int(d)+1)
		if m.IsForward(d) {
			out.Print(" +")
		} else {
			out.Print(" -")
		}
		for i := range m.Dimension() + 1 {
			out.Int(" ", int(m.Alpha(i, d))+1)
		}
		out.Print("\n")
		d++
	}
}

type valueWriter struct {
	out *codec.Output
	m   *gmap.Map
}

// section writes a line for each orbit that has a value, or nothing if none has.
func (w valueWriter) section(name string, o gmap.OrbitType, has func(gmap.Dart) bool, write func(gmap.Dart)) {
	if !w.m.Valid() {
		o = gmap.Alphas()
	}
	var seen gmap.Set
	var orbit []gmap.Dart
	for d := range w.m.Darts() {
		if seen.Has(d) || !has(d) {
			continue
		}
		if orbit == nil {
			w.out.Printf("[%s]\n", name)
		}
		orbit = w.m.Visit(orbit[:0], d, o, &seen)
		w.out.Int("", int(d)+1)
		write(d)
		w.out.Print("\n")
	}
}
