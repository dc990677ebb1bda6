package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func editCopyTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "duplicate", Title: "Duplicate objects", Group: tool.GroupEdit, Key: "Shift+D", Needs: tool.NeedsValidMap,
			Help: "Adds a copy of whole objects, with their colours and curves.",
			Declare: func(p *tool.Params) tool.Action {
				objects := p.Cells("d", tool.Component, "The objects.")
				return declareCopy(p, objects, func() (gmap.OrbitType, tool.Kind) { return gmap.Component, tool.Component })
			},
		},
		{
			Name: "duplicate_cells", Title: "Duplicate cells", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Adds a copy of the selected cells. The copies are sewn to each other as the cells are, and to nothing else.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 2, 1, gmap.MaxDimension, cellDimensionHelp)
				cells := p.Cells("darts", tool.Face, "The cells.").Of(i)
				return declareCopy(p, cells, func() (gmap.OrbitType, tool.Kind) { return gmap.CellOrbit(i.V), min(tool.Kind(i.V), tool.Component) })
			},
		},
		{
			Name: "mirror", Title: "Mirror", Group: tool.GroupEdit,
			Help:    "Adds the mirror image of whole objects. Where a free face, edge or vertex lies on the mirror, it is sewn to its image.",
			Declare: declareMirror,
		},
	}
}

func declareCopy(p *tool.Params, cells *tool.Cells, what func() (gmap.OrbitType, tool.Kind)) tool.Action {
	offset := p.Vector("offset", r3.Vec{}, tool.Offset, "From the original to the copy.")
	p.Suggest(func(m *gmap.Map) {
		orbit, _ := what()
		box := measure.Bounds(m, m.Expand(cells.V, orbit))
		offset.V = r3.Vec{X: roundDown(box.Max.X - box.Min.X + box.Diagonal()/4)}
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		orbit, kind := what()
		return madeAll(kind)(edit.Duplicate(tx, tx.Distinct(cells.V, orbit), orbit, offset.V), nil)
	}
}

func declareMirror(p *tool.Params) tool.Action {
	objects := p.Cells("d", tool.Component, "The objects.")
	point := p.Vector("point", r3.Vec{}, tool.Position, "A point of the mirror.")
	normal := p.Vector("normal", r3.Vec{X: 1}, tool.Direction, "The direction square to the mirror.")
	sew := p.Flag("sew", true, "Sew the image to the original where they touch the mirror.")
	tolerance := p.Number("tolerance", mirrorTolerance, tool.Ratio, "A vertex this close to the mirror, as a share of the largest coordinate, touches it.").Between(0, 0.01)
	tolerance.Minor = true
	p.Suggest(func(m *gmap.Map) {
		box := measure.Bounds(m, m.Expand(objects.V, gmap.Component))
		point.V = box.Center()
		point.V.X = box.Max.X
	})
	p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Point: point.V, Normal: normal.V} })
	return func(tx *gmap.Tx) (tool.Result, error) {
		images, err := edit.Mirror(tx, objects.V, geom.Plane{Point: point.V, Normal: normal.V}, sew.V, tolerance.V)
		return madeAll(tool.Component)(tx.Distinct(images, gmap.Component), err)
	}
}
