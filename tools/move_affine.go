package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// A motion declares the parameters of one kind of movement, given the box around
// what will move, and returns the function that reads them.
type motion func(p *tool.Params, bounds func(*gmap.Map) geom.Box) func() transform.Affine

func moveAffineTools() []tool.Tool {
	const stretched = " What is attached to them is stretched, and its faces may no longer be flat."
	return []tool.Tool{
		objectMotionTool("translate", "Move objects", translation, "Moves whole objects by an offset."),
		objectMotionTool("rotate", "Rotate objects", rotation, "Turns whole objects about an axis."),
		objectMotionTool("scale", "Scale objects", scaling,
			"Stretches whole objects away from a centre. A negative factor reflects them, and their fronts still face outwards. Refuses a factor of 0."),
		cellMotionTool("move_cells", "Move cells", translation, "Moves the vertices of the selected cells by an offset."+stretched),
		cellMotionTool("rotate_cells", "Rotate cells", rotation, "Turns the vertices of the selected cells about an axis."+stretched),
		cellMotionTool("scale_cells", "Scale cells", scaling, "Moves the vertices of the selected cells away from a centre, or towards it."+stretched),
	}
}

func objectMotionTool(name, title string, declare motion, help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupMove, Help: help,
		Declare: func(p *tool.Params) tool.Action {
			objects := p.Cells("d", tool.Component, "The objects.")
			affine := declare(p, func(m *gmap.Map) geom.Box { return measure.Bounds(m, m.Expand(objects.V, gmap.Component)) })
			return func(tx *gmap.Tx) (tool.Result, error) {
				return tool.Result{}, transform.Components(tx, objects.V, affine())
			}
		},
	}
}

func cellMotionTool(name, title string, declare motion, help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupMove, Help: help,
		Declare: func(p *tool.Params) tool.Action {
			i := p.Integer("i", 0, 0, gmap.MaxDimension, cellDimensionHelp)
			cells := p.Cells("darts", tool.Vertex, "The cells.").Of(i)
			affine := declare(p, func(m *gmap.Map) geom.Box { return measure.Bounds(m, m.Expand(cells.V, gmap.CellOrbit(i.V))) })
			return func(tx *gmap.Tx) (tool.Result, error) {
				transform.Cells(tx, i.V, cells.V, affine())
				return tool.Result{}, nil
			}
		},
	}
}

func translation(p *tool.Params, _ func(*gmap.Map) geom.Box) func() transform.Affine {
	offset := p.Vector("offset", r3.Vec{}, tool.Offset, "How far to move along x, y and z.")
	return func() transform.Affine { return transform.Translation(offset.V) }
}

func rotation(p *tool.Params, bounds func(*gmap.Map) geom.Box) func() transform.Affine {
	axis := p.Vector("axis", r3.Vec{Z: 1}, tool.Direction, "The direction of the axis.")
	angle := p.Number("angle", 90, tool.Degrees, "Anticlockwise, as seen from the tip of the axis.")
	center := p.Vector("center", r3.Vec{}, tool.Position, "A point on the axis.")
	p.Suggest(func(m *gmap.Map) { center.V, angle.V = bounds(m).Center(), 15 })
	p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Point: center.V, Axis: axis.V} })
	return func() transform.Affine { return transform.Rotation(axis.V, angle.V, center.V) }
}

func scaling(p *tool.Params, bounds func(*gmap.Map) geom.Box) func() transform.Affine {
	factor := p.Vector("factor", r3.Vec{X: 1, Y: 1, Z: 1}, tool.Factors, "One factor, or one each for x, y and z.")
	center := p.Vector("center", r3.Vec{}, tool.Position, "The point that stays where it is.")
	p.Suggest(func(m *gmap.Map) { center.V = bounds(m).Center() })
	return func() transform.Affine { return transform.Scaling(factor.V, center.V) }
}
