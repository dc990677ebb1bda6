package tools

import (
	"strings"
	"unicode"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

var firstColor = gmap.Color{R: 0xe0, G: 0x7b, B: 0x39, A: 0xff}

func embedValuesTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "set_color", Title: "Colour", Group: tool.GroupEmbed, Needs: tool.NeedsValidMap,
			Help: "Gives vertices, edges, faces or volumes a plain colour, in place of any material. The parts of a cell that is split keep it.",
			Declare: func(p *tool.Params) tool.Action {
				cells := paintedCells(p)
				color := p.Color("color", firstColor, "The colour.")
				p.Suggest(func(m *gmap.Map) { suggestColor(color, materialOf(m, cells)) })
				return func(tx *gmap.Tx) (tool.Result, error) { return paint(tx, cells, gmap.Material{Color: color.V}) }
			},
		},
		{
			Name: "set_material", Title: "Material", Group: tool.GroupEmbed, Needs: tool.NeedsValidMap,
			Help: "Gives vertices, edges, faces or volumes a material: a colour with a name. " +
				"Refuses a name that is blank or has a line break or another control character.",
			Declare: func(p *tool.Params) tool.Action {
				cells := paintedCells(p)
				name := p.Text("name", "material", "What the material is called.")
				color := p.Color("color", firstColor, "Its colour.")
				p.Suggest(func(m *gmap.Map) {
					present := materialOf(m, cells)
					suggestColor(color, present)
					if present.Name != "" {
						name.V = present.Name
					}
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					trimmed := strings.TrimSpace(name.V)
					if trimmed == "" || strings.ContainsFunc(trimmed, unicode.IsControl) {
						return tool.Result{}, gmap.Refuse(nil, "the name of a material must be one line of text, not %q", name.V)
					}
					return paint(tx, cells, gmap.Material{Name: trimmed, Color: color.V})
				}
			},
		},
		{
			Name: "clear_color", Title: "Clear colour", Group: tool.GroupEmbed, Needs: tool.NeedsValidMap,
			Help: "Takes the colour or the material off vertices, edges, faces or volumes.",
			Declare: func(p *tool.Params) tool.Action {
				cells := paintedCells(p)
				return func(tx *gmap.Tx) (tool.Result, error) { return paint(tx, cells, gmap.Material{}) }
			},
		},
		{
			Name: "flip_fronts", Title: "Flip fronts", Group: tool.GroupEmbed, Needs: tool.NeedsValidMap,
			Help: "Swaps the front and the back of faces. No link changes. " +
				"A face between two volumes has a front for each, and that of the dart's volume is flipped.",
			Declare: func(p *tool.Params) tool.Action {
				darts := p.Cells("darts", tool.Face, "The faces.").FromAnyKind()
				surface := p.Flag("surface", false, "Also flip all the faces that α2 reaches from them.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					faces := darts.V
					if surface.V {
						faces = tx.Expand(faces, gmap.Surface)
					}
					for _, d := range tx.Distinct(faces, gmap.Loop) {
						tx.SetForward(d, !tx.IsForward(d))
					}
					return tool.Result{}, nil
				}
			},
		},
		{
			Name: "set_point", Title: "Set point", Group: tool.GroupEmbed, KeepsSolid: true, Needs: tool.NeedsValidMap,
			Help: "Puts a vertex at a point, whether or not it had one. The handles of curved edges move with it.",
			Declare: func(p *tool.Params) tool.Action {
				d := p.Cell("d", tool.Vertex, "The vertex.")
				point := p.Vector("point", r3.Vec{}, tool.Position, "Where it goes.")
				p.Suggest(func(m *gmap.Map) { point.V = m.Point(d.Dart()) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					edit.MoveVertex(tx, d.Dart(), point.V)
					return tool.Result{}, nil
				}
			},
		},
	}
}

func paintedCells(p *tool.Params) *tool.Cells {
	i := p.Integer("i", 2, 0, gmap.MaxMaterialDimension, cellDimensionHelp)
	return p.Cells("darts", tool.Face, "The cells.").Of(i)
}

func materialOf(m *gmap.Map, cells *tool.Cells) gmap.Material {
	return m.Material(cells.Dimension.V, cells.Dart())
}

func suggestColor(color *tool.Color, present gmap.Material) {
	if present.Color != (gmap.Color{}) {
		color.V = present.Color
	}
}

func paint(tx *gmap.Tx, cells *tool.Cells, material gmap.Material) (tool.Result, error) {
	i := cells.Dimension.V
	for _, d := range tx.Distinct(cells.V, gmap.CellOrbit(i)) {
		tx.SetMaterial(i, d, material)
	}
	return tool.Result{}, nil
}
