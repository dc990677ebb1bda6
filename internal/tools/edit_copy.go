package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func init() {
	register(Tool{
		Name: "duplicate", Title: "Duplicate objects", Group: GroupEdit, Key: "Shift+D", Needs: NeedsValidMap,
		Help: "Adds a copy of whole objects, with their colours and curves.",
		Declare: func(p *Params) Action {
			objects := p.Cells("d", Component, "The objects.")
			return declareCopy(p, objects, func() (gmap.OrbitType, Kind) { return gmap.Component, Component })
		},
	})
	register(Tool{
		Name: "duplicate_cells", Title: "Duplicate cells", Group: GroupEdit, Needs: NeedsValidMap,
		Help: "Adds a copy of the selected cells. The copies are sewn to each other as the cells are, and to nothing else.",
		Declare: func(p *Params) Action {
			i := p.Integer("i", 2, 1, gmap.MaxDimension, cellDimensionHelp)
			cells := p.Cells("darts", Face, "The cells.").Of(i)
			return declareCopy(p, cells, func() (gmap.OrbitType, Kind) { return gmap.CellOrbit(i.V), min(Kind(i.V), Component) })
		},
	})
	register(Tool{
		Name: "mirror", Title: "Mirror", Group: GroupEdit,
		Help:    "Adds the mirror image of whole objects. Where a free face, edge or vertex lies on the mirror, it is sewn to its image.",
		Declare: declareMirror,
	})
}

func declareCopy(p *Params, cells *Cells, what func() (gmap.OrbitType, Kind)) Action {
	offset := p.Vector("offset", r3.Vec{}, Offset, "From the original to the copy.")
	p.Suggest(func(m *gmap.Map) {
		orbit, _ := what()
		box := measure.Bounds(m, m.Expand(cells.V, orbit))
		offset.V = r3.Vec{X: roundDown(box.Max.X - box.Min.X + box.Diagonal()/4)}
	})
	return func(tx *gmap.Tx) (Result, error) {
		orbit, kind := what()
		return madeAll(kind)(edit.Duplicate(tx, tx.Distinct(cells.V, orbit), orbit, offset.V), nil)
	}
}

func declareMirror(p *Params) Action {
	objects := p.Cells("d", Component, "The objects.")
	point := p.Vector("point", r3.Vec{}, Position, "A point of the mirror.")
	normal := p.Vector("normal", r3.Vec{X: 1}, Direction, "The direction square to the mirror.")
	sew := p.Flag("sew", true, "Sew the image to the original where they touch the mirror.")
	tolerance := p.Number("tolerance", 1e-9, Ratio, "A vertex this close to the mirror, as a share of the largest coordinate, touches it.").Between(0, 0.01)
	p.Suggest(func(m *gmap.Map) {
		box := measure.Bounds(m, m.Expand(objects.V, gmap.Component))
		point.V = box.Center()
		point.V.X = box.Max.X
	})
	p.Explain(func(*gmap.Map) Guide { return Guide{Point: point.V, Normal: normal.V} })
	return func(tx *gmap.Tx) (Result, error) {
		images, err := edit.Mirror(tx, objects.V, geom.Plane{Point: point.V, Normal: normal.V}, sew.V, tolerance.V)
		return madeAll(Component)(tx.Distinct(images, gmap.Component), err)
	}
}
