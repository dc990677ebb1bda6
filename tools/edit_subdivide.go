package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/subdivide"
)

func editSubdivideTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "subdivide", Title: "Subdivide", Group: tool.GroupEdit, KeepsSolid: true, Needs: tool.NeedsValidMap,
			Help: "Cuts all the faces of whole objects into smaller ones. " +
				"catmull-clark makes quadrilaterals and loop makes triangles; both smooth the object, and treat borders, edges with three faces or more and those marked by crease_edges as creases. " +
				"doo-sabin smooths by making a face of each inner edge and vertex. These three make curved edges straight. " +
				"barycentric moves nothing, and makes a simplex of each dart between the centres of its cells, in any dimension: " +
				"a cube becomes 48 tetrahedra in a 3-G-map and 48 triangles in a 2-G-map. The simplices of a cell overlap if its centre does not see all of it. " +
				"A face with holes is first cut into convex parts, with a ring of faces that keeps each hole's shape. So is a concave face that would fold. " +
				"Refuses other faces than triangles for loop, sewn volumes for doo-sabin, polylines for all but barycentric, and more steps than a map has room for.",
			Declare: func(p *tool.Params) tool.Action {
				d := p.Cells("d", tool.Component, "The objects.")
				scheme := p.Choice("scheme", []string{
					string(subdivide.CatmullClark), string(subdivide.Loop), string(subdivide.DooSabin), string(subdivide.Barycentric),
				}, "How to cut, and where the vertices go.")
				steps := p.Integer("steps", 1, 0, 100, "How many times. A smoothing step makes four times as many darts.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return madeAll(tool.Component)(eachCell(tx, d.V, gmap.Component, func(tx *gmap.Tx, object gmap.Dart) (gmap.Dart, error) {
						if lens.IsBridge(tx.Map, object) { // bridges do not stay
							object = lens.FaceOf(tx.Map, object).Loops[0].First
						}
						return object, subdivide.Component(tx, object, subdivide.Scheme(scheme.V), steps.V)
					}))
				}
			},
		},
	}
}
