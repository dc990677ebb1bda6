package tools

import (
	"brin/internal/tool"
	"brin/kernel/extrude"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func extrudeInsetTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "inset", Title: "Inset faces", Group: tool.GroupExtrude, Key: "N",
			Help: "Shrinks faces and puts a frame of new faces around them. Faces that share edges get one frame. " +
				"Corners are mitred: short edges vanish, holes grow into each other, and a face may fall into parts. " +
				"A face between two volumes is inset in both. A distance that leaves nothing is refused with the bound.",
			Declare: func(p *tool.Params) tool.Action {
				faces := p.Cells("darts", tool.Face, "The faces.")
				distance := p.Number("distance", 0.1, tool.Length, "The width of the frame.").AtLeast(0)
				separately := p.Flag("separately", false, "Gives each face a frame of its own.")
				p.Suggest(func(m *gmap.Map) {
					separately.V = extrude.InsetLimit(m, faces.V) == 0
					limit := faceSize(m, faces.V[0])
					for _, region := range regions(m, faces.V, separately.V) {
						limit = min(limit, extrude.InsetLimit(m, region))
					}
					distance.V = roundDown(0.4 * limit)
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					var inner []gmap.Dart
					for _, region := range regions(tx.Map, faces.V, separately.V) {
						parts, err := extrude.InsetFaces(tx, region, distance.V)
						if err != nil {
							return tool.Result{}, err
						}
						inner = append(inner, parts...)
					}
					return madeAll(tool.Face)(inner, nil)
				}
			},
		},
		{
			Name: "thicken", Title: "Thicken", Group: tool.GroupExtrude,
			Help: "Makes a solid of a whole surface, on its front or, with a negative thickness, behind it. " +
				"A closed surface becomes hollow: its cavity is a second component. A surface with one side grows by half the thickness both ways. " +
				"Volumes that are sewn by α3 get a coat of new volumes outside, or share one cavity inside. " +
				"Faces that shrink to nothing go away, and walls that meet become one. Refuses walls that leave no cavity.",
			Declare: func(p *tool.Params) tool.Action {
				surfaces := p.Cells("d", tool.Component, "The surfaces.")
				thickness := p.Number("thickness", 0.1, tool.Length, "The distance between the two sides.")
				p.Suggest(func(m *gmap.Map) {
					size := measure.Bounds(m, m.Expand(surfaces.V[:1], gmap.Component)).Diagonal()
					thickness.V = roundDown(min(size/30, faceSize(m, surfaces.V[0])/2))
				})
				p.Explain(func(m *gmap.Map) tool.Guide { return alongFront(m, surfaces.V[0]) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					return madeByExtruding(tool.Component)(extrude.ThickenSurfaces(tx, surfaces.V, thickness.V))
				}
			},
		},
	}
}
