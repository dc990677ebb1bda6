package exchange

import (
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// WriteCGALGeneralized writes the XML that CGAL's Generalized_map loads.
func WriteCGALGeneralized(out *codec.Output, m *gmap.Map) {
	writeCGAL(out, m, "generalized", slices.Collect(m.Darts()), func(d gmap.Dart, number []int32) {
		for i := range m.Dimension() + 1 {
			if !m.IsFree(i, d) {
				writeLink(out, "a", i, number[m.Alpha(i, d)])
			}
		}
	})
}

// WriteCGALCombinatorial writes the XML that CGAL's Combinatorial_map loads: the
// darts of one orientation, with βi = αi∘α0. It refuses a map that is not
// orientable or has a 0-free dart.
func WriteCGALCombinatorial(out *codec.Output, m *gmap.Map) {
	writeCGAL(out, m, combinatorialKind, orientedDarts(m), func(d gmap.Dart, number []int32) {
		for i, end := 1, m.Alpha(0, d); i <= m.Dimension(); i++ {
			if !m.IsFree(i, end) {
				writeLink(out, "b", i, number[m.Alpha(i, end)])
			}
		}
	})
}

func orientedDarts(m *gmap.Map) []gmap.Dart {
	const advice = "so it is no combinatorial map: write it as .gmap"
	var colours gmap.Orientation
	var component, kept []gmap.Dart
	for d := range m.Darts() {
		if m.IsFree(0, d) {
			codec.Check(gmap.Refuse([]gmap.Dart{d}, "the map has the 0-free dart %s, %s", m.Label(d), advice))
		}
		if !colours.Coloured.Has(d) {
			var orientable bool
			component, orientable = m.Orient(component[:0], m.Forward(d), gmap.Component, &colours)
			if !orientable {
				codec.Check(gmap.Refuse([]gmap.Dart{d}, "the map is not orientable (the component of dart %s), %s", m.Label(d), advice))
			}
		}
		if colours.Positive.Has(d) {
			kept = append(kept, d)
		}
	}
	return kept
}

func writeLink(out *codec.Output, tag string, i int, image int32) {
	out.Print("<" + tag)
	out.Int(` i="`, i)
	out.Int(`">`, int(image))
	out.Print("</" + tag + ">")
}

// writeCGAL puts nothing but darts inside <darts>, and no space around a
// number: CGAL miscounts the first and throws on the second.
func writeCGAL(out *codec.Output, m *gmap.Map, kind string, darts []gmap.Dart, writeLinks func(d gmap.Dart, number []int32)) {
	reportBareVertices(out, m, "a linear cell complex")
	number := make([]int32, m.End())
	for k, d := range darts {
		number[d] = int32(k + 1)
	}
	out.Print("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<data><darts>\n")
	for _, d := range darts {
		out.Print("<d>")
		writeLinks(d, number)
		out.Print("</d>\n")
	}
	out.Print("</darts><attributes>")
	var lost []gmap.Dart
	opened := false
	for vertex := range m.Orbits(gmap.Vertex) {
		switch k := slices.IndexFunc(vertex, func(d gmap.Dart) bool { return number[d] > 0 }); {
		case !m.HasPoint(vertex[0]):
		case k < 0:
			lost = append(lost, vertex[0])
		default:
			if !opened {
				out.Print("<dimension index=\"0\"><type>void</type><type_point>N4CGAL7Point_3INS_5EpickEEE</type_point>\n")
			}
			p := m.Point(vertex[0])
			out.Printf("<a><d>%d</d><p><x>%g</x><y>%g</y><z>%g</z></p></a>\n", number[vertex[k]], p.X, p.Y, p.Z)
			opened = true
		}
	}
	if opened {
		out.Print("</dimension>")
	}
	out.Printf("</attributes><brin><kind>%s</kind><dimension>%d</dimension></brin></data>\n", kind, m.Dimension())
	out.WarnOf(len(lost), "vertex", "left out the points of %s at the end of a polyline, where no dart of a combinatorial map starts", lost...)
}
