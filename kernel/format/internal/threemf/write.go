package threemf

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"time"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/gmap"
)

const (
	contentTypes = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`
	relationships = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/` + usualModelPart + `" Type="` + modelRelationship + `"/>
</Relationships>
`
	modelStart = `<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"` +
		` xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">
<metadata name="Application">brin</metadata>
<resources>
`
)

// The IDs of the resources. The objects follow the two groups of properties.
const (
	materialsID = iota + 1
	colorsID
	firstObjectID
)

// earliestDate is the first that ZIP can hold. With it, one model always gives the same bytes.
var earliestDate = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

// Write writes each object as a mesh of its own, and takes lengths as millimetres.
func Write(out *codec.Output, m *gmap.Map) {
	pieces := surface.Pieces(m, &out.Report)
	files := zip.NewWriter(out.Buffer)
	add := func(name string, write func(part *codec.Output)) {
		file, err := files.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliestDate})
		codec.Check(err)
		part := &codec.Output{Buffer: bufio.NewWriterSize(file, 1<<16)}
		part.Print(xml.Header)
		write(part)
		codec.Check(part.Buffer.Flush())
	}
	add("[Content_Types].xml", func(part *codec.Output) { part.Print(contentTypes) })
	add(relationshipsPart, func(part *codec.Output) { part.Print(relationships) })
	add(usualModelPart, func(part *codec.Output) { writeModel(part, pieces, &out.Report) })
	codec.Check(files.Close())
}

func writeModel(out *codec.Output, pieces []surface.Piece, report *codec.Report) {
	var p palette
	looks := make([][]look, len(pieces))
	for k := range pieces {
		looks[k] = p.looksOf(&pieces[k])
	}
	report.WarnOf(p.hiddenVertices, "vertex", "left out the colours of %s, whose faces have materials of their own")
	out.Print(modelStart)
	p.write(out)
	var open []gmap.Dart
	for k, piece := range pieces {
		kind := "model"
		if !piece.IsClosed() {
			kind, open = "surface", append(open, piece.Triangles[0].Face)
		}
		out.Printf(`<object id="%d" type="%s"`, firstObjectID+k, kind)
		if piece.Name != "" {
			out.Printf(` name="%s"`, codec.EscapeXML(piece.Name))
		}
		if looks[k] != nil {
			out.Printf(` pid="%d" pindex="%d"`, looks[k][0].group, looks[k][0].indices[0])
		}
		out.Print(">\n")
		writeMesh(out, piece, looks[k])
		out.Print("</object>\n")
	}
	report.WarnOf(len(open), "object", "wrote %s as a surface with no inside, which cannot be printed: close or thicken it", open...)
	out.Print("</resources>\n<build>\n")
	for k := range pieces {
		out.Printf("<item objectid=\"%d\"/>\n", firstObjectID+k)
	}
	out.Print("</build>\n</model>\n")
}

func writeMesh(out *codec.Output, piece surface.Piece, looks []look) {
	out.Print("<mesh>\n<vertices>\n")
	for _, p := range piece.Points {
		out.Printf("<vertex x=\"%g\" y=\"%g\" z=\"%g\"/>\n", p.X, p.Y, p.Z)
	}
	out.Print("</vertices>\n<triangles>\n")
	for k, t := range piece.Triangles {
		out.Int(`<triangle v1="`, t.Corners[0])
		out.Int(`" v2="`, t.Corners[1])
		out.Int(`" v3="`, t.Corners[2])
		if looks != nil {
			out.Int(`" pid="`, looks[k].group)
			out.Int(`" p1="`, looks[k].indices[0])
			if looks[k].group == colorsID {
				out.Int(`" p2="`, looks[k].indices[1])
				out.Int(`" p3="`, looks[k].indices[2])
			}
		}
		out.Print("\"/>\n")
	}
	out.Print("</triangles>\n</mesh>\n")
}

// A look is a group of properties, and the index in it of each corner of a triangle.
type look struct {
	group   int
	indices [3]int
}

// A palette has a base material for each name, and the colours that have no name.
type palette struct {
	materials, colors list
	hiddenVertices    int
}

type list struct {
	items   []gmap.Material
	indices map[gmap.Material]int
}

func (l *list) index(m gmap.Material) int {
	if _, known := l.indices[m]; !known {
		if l.indices == nil {
			l.indices = map[gmap.Material]int{}
		}
		l.indices[m], l.items = len(l.items), append(l.items, m)
	}
	return l.indices[m]
}

// looksOf returns nil for a piece with no material at all. Otherwise each triangle needs one.
func (p *palette) looksOf(piece *surface.Piece) (looks []look) {
	isColor := func(c gmap.Color) bool { return c != gmap.Color{} }
	hasMaterial := func(t surface.PieceTriangle) bool { return t.Material != gmap.Material{} }
	if !slices.ContainsFunc(piece.PointColors, isColor) && !slices.ContainsFunc(piece.Triangles, hasMaterial) {
		return nil
	}
	isShown := make([]bool, len(piece.Points))
	for _, t := range piece.Triangles {
		isPainted := slices.ContainsFunc(t.Corners[:], func(point int) bool { return isColor(piece.PointColors[point]) })
		if t.Material.Name != "" || !hasMaterial(t) && !isPainted {
			looks = append(looks, look{materialsID, [3]int{p.materials.index(t.Material)}})
			continue
		}
		l := look{group: colorsID}
		for k, point := range t.Corners {
			l.indices[k] = p.colors.index(gmap.Material{Color: cmp.Or(t.Material.Color, piece.PointColors[point])})
			isShown[point] = isShown[point] || !hasMaterial(t)
		}
		looks = append(looks, l)
	}
	for point, c := range piece.PointColors {
		if isColor(c) && !isShown[point] {
			p.hiddenVertices++
		}
	}
	return looks
}

func (p *palette) write(out *codec.Output) {
	if len(p.materials.items) > 0 {
		out.Printf("<basematerials id=\"%d\">\n", materialsID)
		for _, m := range p.materials.items {
			out.Printf("<base name=\"%s\" displaycolor=\"%s\"/>\n", codec.EscapeXML(m.Name), colorText(m.Color))
		}
		out.Print("</basematerials>\n")
	}
	if len(p.colors.items) > 0 {
		out.Printf("<m:colorgroup id=\"%d\">\n", colorsID)
		for _, m := range p.colors.items {
			out.Printf("<m:color color=\"%s\"/>\n", colorText(m.Color))
		}
		out.Print("</m:colorgroup>\n")
	}
}

func colorText(c gmap.Color) string {
	c = codec.OrGrey(c)
	return fmt.Sprintf("#%02X%02X%02X%02X", c.R, c.G, c.B, c.A)
}
