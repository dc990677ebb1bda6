package tools

import (
	"brin/internal/tool"
	"brin/internal/tool/direct"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

func moveAffineTools() []tool.Tool {
	return []tool.Tool{
		objectMotionTool("translate", "Move objects", direct.DeclareTranslation, "Moves whole objects by an offset."),
		objectMotionTool("rotate", "Rotate objects", direct.DeclareRotation, "Turns whole objects about an axis."),
		objectMotionTool("scale", "Scale objects", direct.DeclareScaling,
			"Stretches whole objects away from a centre. A negative factor reflects them, and their fronts still face outwards. Refuses a factor of 0."),
		direct.MoveCells.Tool,
		direct.RotateCells.Tool,
		direct.ScaleCells.Tool,
	}
}

func objectMotionTool[V any](name, title string, declare direct.Motion[V], help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupMove, Help: help,
		Declare: func(p *tool.Params) tool.Action {
			objects := p.Cells("d", tool.Component, "The objects.")
			_, affine := declare(p, func(m *gmap.Map) geom.Box { return measure.Bounds(m, m.Expand(objects.V, gmap.Component)) })
			return func(tx *gmap.Tx) (tool.Result, error) {
				return tool.Result{}, transform.Components(tx, objects.V, affine())
			}
		},
	}
}
