package direct

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// A Motion declares the parameters of one kind of movement, given the box around
// what will move. It returns them, and the function that reads them.
type Motion[V any] func(p *tool.Params, bounds func(*gmap.Map) geom.Box) (V, func() transform.Affine)

// A Translation has the parameter of a move.
type Translation struct{ Offset *tool.Vector }

// A Rotation has the parameters of a turn.
type Rotation struct {
	Axis   *tool.Vector
	Angle  *tool.Number
	Center *tool.Vector
}

// A Scaling has the parameters of a stretch.
type Scaling struct{ Factor, Center *tool.Vector }

// The tools of the three gizmos.
var (
	MoveCells   = cellMotion("move_cells", "Move cells", DeclareTranslation, "Moves the vertices of the selected cells by an offset.")
	RotateCells = cellMotion("rotate_cells", "Rotate cells", DeclareRotation, "Turns the vertices of the selected cells about an axis.")
	ScaleCells  = cellMotion("scale_cells", "Scale cells", DeclareScaling, "Moves the vertices of the selected cells away from a centre, or towards it.")
)

func cellMotion[V any](name, title string, declare Motion[V], help string) *Typed[V] {
	help += " What is attached to them is stretched, and its faces may no longer be flat."
	return newTyped(tool.Tool{Name: name, Title: title, Group: tool.GroupMove, KeepsSolid: true, Help: help}, func(p *tool.Params) (V, tool.Action) {
		i := p.Integer("i", 0, 0, gmap.MaxDimension, "The kind of cell, by its dimension: a vertex has 0, an edge 1, a face 2 and a volume 3.")
		cells := p.Cells("darts", tool.Vertex, "The cells.").Of(i)
		values, affine := declare(p, func(m *gmap.Map) geom.Box { return measure.Bounds(m, m.Expand(cells.V, gmap.CellOrbit(i.V))) })
		return values, func(tx *gmap.Tx) (tool.Result, error) {
			transform.Cells(tx, i.V, cells.V, affine())
			return tool.Result{}, nil
		}
	})
}

// DeclareTranslation is a [Motion].
func DeclareTranslation(p *tool.Params, _ func(*gmap.Map) geom.Box) (Translation, func() transform.Affine) {
	offset := p.Vector("offset", r3.Vec{}, tool.Offset, "How far to move along x, y and z.")
	return Translation{offset}, func() transform.Affine { return transform.Translation(offset.V) }
}

// DeclareRotation is a [Motion].
func DeclareRotation(p *tool.Params, bounds func(*gmap.Map) geom.Box) (Rotation, func() transform.Affine) {
	axis := p.Vector("axis", r3.Vec{Z: 1}, tool.Direction, "The direction of the axis.")
	angle := p.Number("angle", 90, tool.Degrees, "Anticlockwise, as seen from the tip of the axis.")
	center := p.Vector("center", r3.Vec{}, tool.Position, "A point on the axis.")
	p.Suggest(func(m *gmap.Map) { center.V, angle.V = bounds(m).Center(), 15 })
	p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Point: center.V, Axis: axis.V} })
	return Rotation{axis, angle, center}, func() transform.Affine { return transform.Rotation(axis.V, angle.V, center.V) }
}

// DeclareScaling is a [Motion].
func DeclareScaling(p *tool.Params, bounds func(*gmap.Map) geom.Box) (Scaling, func() transform.Affine) {
	factor := p.Vector("factor", r3.Vec{X: 1, Y: 1, Z: 1}, tool.Factors, "One factor, or one each for x, y and z.")
	center := p.Vector("center", r3.Vec{}, tool.Position, "The point that stays where it is.")
	p.Suggest(func(m *gmap.Map) { center.V = bounds(m).Center() })
	return Scaling{factor, center}, func() transform.Affine { return transform.Scaling(factor.V, center.V) }
}
