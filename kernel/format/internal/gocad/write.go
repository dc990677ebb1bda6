package gocad

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/gmap"
)

const coordinateSystem = `GOCAD_ORIGINAL_COORDINATE_SYSTEM
NAME Default
AXIS_NAME "X" "Y" "Z"
AXIS_UNIT "m" "m" "m"
ZPOSITIVE Elevation
END_ORIGINAL_COORDINATE_SYSTEM
`

// headerSafe keeps a name from ending its line or the header.
var headerSafe = strings.NewReplacer("{", "(", "}", ")", "\n", " ", "\r", " ")

// Write writes a TSurf for each object, with a TFACE for each of its components.
func Write(out *codec.Output, m *gmap.Map) {
	pieces := surface.Pieces(m, &out.Report)
	if len(pieces) == 0 {
		out.Print("GOCAD TSurf 1\nEND\n")
	}
	var lostColors, lostNames []gmap.Dart
	for k, piece := range pieces {
		shared := sharedMaterial(piece)
		name := cmp.Or(piece.Name, shared.Name, defaultName(out.Name, k, len(pieces)))
		if safe := headerSafe.Replace(name); safe != name {
			out.Warn(nil, "wrote the name %s as %s, since GOCAD allows no braces or line ends in one", codec.Quote(name), codec.Quote(safe))
		}
		out.Printf("GOCAD TSurf 1\nHEADER {\nname: %s\n", headerSafe.Replace(name))
		if shared.Color != (gmap.Color{}) {
			c := codec.Fractions(shared.Color)
			out.Printf("*solid*color: %g %g %g %g\n", c[0], c[1], c[2], c[3])
		}
		out.Print("}\n" + coordinateSystem)
		writeFaces(out, piece)
		out.Print("END\n")
		for _, t := range piece.Triangles {
			if t.Material.Color != shared.Color {
				lostColors = append(lostColors, t.Face)
			}
			if t.Material.Name != "" && t.Material.Name != name {
				lostNames = append(lostNames, t.Face)
			}
		}
	}
	lostColors, lostNames = m.Distinct(lostColors, gmap.Face), m.Distinct(lostNames, gmap.Face)
	out.WarnOf(len(lostColors), "face", "a surface has one colour: left out the colours of %s", lostColors...)
	out.WarnOf(len(lostNames), "face", "a surface has one name: left out the material names of %s", lostNames...)
}

// defaultName is that of the file, so that surfaces from several files can be told apart.
func defaultName(file string, index, count int) string {
	name := cmp.Or(strings.TrimSuffix(file, path.Ext(file)), "Surface")
	if count == 1 {
		return name
	}
	return fmt.Sprintf("%s %d", name, index+1)
}

// sharedMaterial returns the name and the colour, each only if all triangles have it.
func sharedMaterial(piece surface.Piece) gmap.Material {
	shared := piece.Triangles[0].Material
	for _, t := range piece.Triangles {
		if t.Material.Name != shared.Name {
			shared.Name = ""
		}
		if t.Material.Color != shared.Color {
			shared.Color = gmap.Color{}
		}
	}
	return shared
}

// writeFaces relies on a piece's numbering its points as its triangles first use them.
func writeFaces(out *codec.Output, piece surface.Piece) {
	written := 0
	for rest := piece.Triangles; len(rest) > 0; {
		count := slices.IndexFunc(rest, func(t surface.PieceTriangle) bool { return t.Component != rest[0].Component })
		if count < 0 {
			count = len(rest)
		}
		out.Print("TFACE")
		for _, t := range rest[:count] {
			for ; written <= slices.Max(t.Corners[:]); written++ {
				out.Int("\nVRTX ", written+1)
				out.Point(" ", piece.Points[written])
			}
		}
		for _, t := range rest[:count] {
			out.Int("\nTRGL ", t.Corners[0]+1)
			out.Int(" ", t.Corners[1]+1)
			out.Int(" ", t.Corners[2]+1)
		}
		out.Print("\n")
		rest = rest[count:]
	}
}
