package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/split"
)

func splitVolumeTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "split_volume", Title: "Split volume by a plane", Group: tool.GroupSplit, Key: "Shift+K",
			Help: "Cuts volumes by a plane into parts that stay sewn by α3, to each other and to their neighbours. " +
				"Cavities are cut too, and a hole in the section is joined to its outline by a bridge edge. " +
				"Where the plane crosses the border of an open surface, or the surface is not orientable, only edges and faces are split. " +
				"Refuses a plane that misses the volumes or only touches them.",
			Declare: declareSplitVolume,
		},
		{
			Name: "split_along", Title: "Split volume along edges", Group: tool.GroupSplit, Needs: tool.NeedsValidMap,
			Help: "Cuts a volume along a closed loop of its edges, by adding two faces that are sewn by α3. " +
				"Make the loop first with split_edge and split_face. A ring takes two loops to fall apart. " +
				"Refuses edges that are not closed loops on one volume, and the outline of a face.",
			Declare: func(p *tool.Params) tool.Action {
				edges := p.Cells("darts", tool.Edge, "The edges of the loop, in any order.")
				return func(tx *gmap.Tx) (tool.Result, error) { return madeAll(tool.Face)(split.AlongEdges(tx, edges.V)) }
			},
		},
	}
}

func declareSplitVolume(p *tool.Params) tool.Action {
	volumes := p.Cells("d", tool.Volume, "The volumes.")
	point := p.Vector("point", r3.Vec{}, tool.Position, "A point of the plane.")
	normal := p.Vector("normal", r3.Vec{Z: 1}, tool.Direction, "The direction square to the plane.")
	tolerance := p.Number("tolerance", cutTolerance, tool.Ratio,
		"A vertex this close to the plane, as a share of the largest coordinate, lies on it. With 0 it must do so exactly.").Between(0, 0.01)
	tolerance.Minor = true
	p.Suggest(func(m *gmap.Map) {
		// The middle of several volumes may lie between them; that of the first cannot.
		box := measure.Bounds(m, m.AppendOrbit(nil, volumes.Dart(), gmap.Surface))
		point.V, normal.V = box.Center(), longestAxis(box)
	})
	p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Point: point.V, Normal: normal.V} })
	return func(tx *gmap.Tx) (tool.Result, error) {
		cut, err := split.ByPlane(tx, volumes.V, geom.Plane{Point: point.V, Normal: normal.V}, tolerance.V)
		result := tool.Result{Made: tool.Selection{Kind: tool.Face, Darts: cut.Walls}}
		if len(cut.Seams) > 0 {
			result.Note = "A surface that is open at the plane, or not orientable, has no section: only its edges and faces were split."
		}
		if len(cut.Walls) == 0 {
			result.Made = tool.Selection{Kind: tool.Edge, Darts: cut.Seams}
		}
		return result, err
	}
}

func longestAxis(box geom.Box) r3.Vec {
	switch size := r3.Sub(box.Max, box.Min); {
	case size.Z >= max(size.X, size.Y):
		return r3.Vec{Z: 1}
	case size.X >= size.Y:
		return r3.Vec{X: 1}
	}
	return r3.Vec{Y: 1}
}
