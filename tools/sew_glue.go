package tools

import (
	"fmt"
	"slices"

	"brin/internal/tool"
	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func sewGlueTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "glue", Title: "Glue faces", Group: tool.GroupSew, Key: "Shift+M", Needs: tool.NeedsValidMap,
			Help: "Moves the object of the second face onto the first face and sews the two by α3. " +
				"It finds the alignment that fits best, and splits edges of the face that has fewer until the degrees match. " +
				"Where the shapes differ, the second takes that of the first. Refuses faces that are open or sewn by α3 already.",
			Declare: func(p *tool.Params) tool.Action {
				a := p.Cell("a", tool.Face, "The face that stays.")
				b := p.Cell("b", tool.Face, "The face that is brought to it.")
				twist := p.Integer("twist", 0, -maxTwist, maxTwist, "Turns b by this many corners from the best fit.")
				p.Explain(func(m *gmap.Map) tool.Guide { return tool.Guide{Pairs: glue.Meeting(m, a.Dart(), b.Dart(), twist.V)} })
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Face)(a.Dart(), glue.Faces(tx, a.Dart(), b.Dart(), twist.V))
				}
			},
		},
		{
			Name: "bridge", Title: "Bridge faces", Group: tool.GroupSew, KeepsSolid: true, Needs: tool.NeedsValidMap,
			Help: "Joins two faces with a tube. Two solids become one; one solid gets a handle or a tunnel; lone faces become the ends of a solid. " +
				"Edges are split until the degrees match. Refuses faces that share a vertex, have a hole, or are sewn by α3.",
			Declare: func(p *tool.Params) tool.Action {
				a := p.Cell("a", tool.Face, "One end.")
				b := p.Cell("b", tool.Face, "The other end.")
				twist := p.Integer("twist", 0, -maxTwist, maxTwist, "Twists the tube by this many corners.")
				newVolume := p.Flag("new_volume", false, "Keeps both faces and makes the tube a volume that is sewn to them by α3.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return madeAll(tool.Face)(glue.Bridge(tx, a.Dart(), b.Dart(), twist.V, newVolume.V))
				}
			},
		},
		{
			Name: "close_border", Title: "Close border", Group: tool.GroupSew, Needs: tool.NeedsValidMap,
			Help: "Fills a hole, or any other border, with one new cell. " +
				"With i = 2 that is a face in the hole beside an edge, with i = 1 an edge between the ends of a polyline, " +
				"and with i = 3 the volume all around a solid, whose fronts face inwards. Refuses a cell that is not on a border.",
			Declare: func(p *tool.Params) tool.Action {
				darts := p.Cells("darts", tool.Dart, "A dart of an (i-1)-cell on each border.")
				i := p.Integer("i", 2, 1, gmap.MaxDimension, "The dimension of the new cell: 1 for an edge, 2 for a face, 3 for a volume.")
				p.Suggest(func(m *gmap.Map) { i.V = freeInvolution(m, 1, darts.Picked, darts.V[:1]) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					return madeAll(cellKind(i.V))(glue.CloseBorders(tx, i.V, darts.V))
				}
			},
		},
		{
			Name: "sew_coincident", Title: "Sew what coincides", Group: tool.GroupSew,
			Help: "Sews all free cells of the map that lie on each other. They are edges for i = 2, faces for i = 3, ends of polylines for i = 1. " +
				"They must match vertex for vertex, so a face that covers half of another stays free. " +
				"Where three or more coincide, none is sewn and they are reported. Faces are turned over where they must be to agree.",
			Declare: declareSewCoincident,
		},
	}
}

func declareSewCoincident(p *tool.Params) tool.Action {
	i := p.Integer("i", 2, 1, gmap.MaxDimension, "Which α to sew by: 2 where edges coincide, 3 where faces do.")
	tolerance := p.Number("tolerance", coincidenceTolerance, tool.Length, "How far apart two vertices may be.").AtLeast(0)
	p.Suggest(func(m *gmap.Map) {
		darts := slices.Collect(m.Darts())
		tolerance.V = roundDown(suggestedCoincidence * measure.Bounds(m, darts).Diagonal())
		if !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return m.IsFree(2, d) }) {
			i.V = 3
		}
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		seams, crowded, err := glue.Coincident(tx, i.V, tolerance.V)
		kind := cellKind(i.V - 1)
		result := tool.Result{Made: tool.Selection{Kind: kind, Darts: seams}, Note: fmt.Sprintf("Sewed %s.", kind.Counted(len(seams)))}
		if len(crowded) > 0 {
			result.Made.Darts = crowded
			result.Note += fmt.Sprintf(" Left %s free where three or more coincide, and selected them.", kind.Counted(len(crowded)))
		}
		if err == nil {
			result.Warning.Text = nearMissWarning(tx.Map, i.V, tolerance.V, crowded)
		}
		return result, err
	}
}

// A tolerance is slightly larger than another if it is within a factor of it, or still only a
// small share of the model.
const nearMissFactor, nearMissShare = 10, 1e-3

// nearMissWarning tells if a slightly larger tolerance would have sewn more.
func nearMissWarning(m *gmap.Map, i int, tolerance float64, crowded []gmap.Dart) string {
	var isCrowded gmap.Set
	for _, d := range crowded {
		isCrowded.Add(d)
	}
	misses := glue.NearMisses(m, i, nearMissFactor*tolerance, nearMissShare)
	more := len(slices.DeleteFunc(misses.Pairs, func(pair [2]gmap.Dart) bool { return isCrowded.Has(pair[0]) }))
	if more == 0 {
		return ""
	}
	return fmt.Sprintf("a tolerance of %g would sew %s more", misses.Tolerance, cellKind(i-1).Counted(more))
}
