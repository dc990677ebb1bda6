package tools

import (
	"slices"

	"brin/internal/tool"
	"brin/kernel/glue"
	"brin/kernel/gmap"
)

const maxTwist = 1_000_000

func sewDartsTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "sew", Title: "Sew", Group: tool.GroupSew, Key: "M", Needs: tool.NeedsValidMap,
			Help: "Joins two cells: links two darts by αi, and with them all the darts that must follow. " +
				"α1 joins two ends of edges, α2 two edges of faces, α3 two faces of volumes. The vertices of b go to those of a. " +
				"Flipping one end of a strip before sewing it to the other makes a Möbius strip. " +
				"Refuses darts that are not i-free, and faces with different numbers of edges, which glue can join.",
			Declare: declareSew,
		},
		{
			Name: "unsew", Title: "Unsew", Group: tool.GroupSew, Key: "U", Needs: tool.NeedsValidMap,
			Help: "Parts two cells: takes away the αi link of a dart, and of all the darts that must follow. " +
				"α2 opens a surface along an edge, α3 parts two volumes. Nothing moves. Refuses if every dart is i-free already.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 2, 0, gmap.MaxDimension, "Which α to take away: 1 parts two edges, 2 two faces, 3 two volumes.")
				darts := p.Cells("d", tool.Dart, "A dart of each seam.")
				p.Suggest(func(m *gmap.Map) {
					i.V = m.Dimension()
					if darts.Picked <= tool.Face {
						i.V = min(i.V, int(darts.Picked)+1)
						return
					}
					for i.V > 0 && m.IsFree(i.V, darts.V[0]) {
						i.V--
					}
				})
				return func(tx *gmap.Tx) (tool.Result, error) { return tool.Result{}, glue.Unsew(tx, i.V, darts.V) }
			},
		},
	}
}

func declareSew(p *tool.Params) tool.Action {
	i := p.Integer("i", 2, 0, gmap.MaxDimension, "Which α to sew by: 1 joins two edges, 2 two faces, 3 two volumes.")
	a := p.Cell("a", tool.Dart, "A dart of the cell that stays.")
	b := p.Cell("b", tool.Dart, "The dart that is linked to it.")
	twist := p.Integer("twist", 0, -maxTwist, maxTwist, "First turns the face of b by this many corners, or its edge by this many half turns.")
	flip := p.Flag("flip", false, "Takes the dart at the other end of that edge, which reverses the direction.")
	partner := func(m *gmap.Map) (gmap.Dart, error) {
		return glue.Alignment{Twist: twist.V, Flip: flip.V}.From(m, i.V, b.Dart())
	}
	p.Suggest(func(m *gmap.Map) {
		i.V = freeInvolution(m, 0, a.Picked, []gmap.Dart{a.Dart(), b.Dart()})
		if a.Picked == tool.Dart { // whoever picks darts means those very darts
			twist.V, flip.V = 0, false
			return
		}
		a.V[0], _ = glue.FreeDart(m, i.V, a.Dart())
		b.V[0], _ = glue.FreeDart(m, i.V, b.Dart())
		best := glue.BestAlignment(m, i.V, a.Dart(), b.Dart())
		twist.V, flip.V = best.Twist, best.Flip
	})
	p.Explain(func(m *gmap.Map) (guide tool.Guide) {
		// Where the darts do not match, the refusal of the preview says why.
		if d, err := partner(m); err == nil {
			guide.Pairs, _ = m.Matching(i.V, a.Dart(), d)
		}
		return guide
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		d, err := partner(tx.Map)
		if err != nil {
			return tool.Result{}, err
		}
		kind := cellKind(i.V - 1)
		if a.Picked == tool.Dart { // the next two darts can be picked at once
			kind = tool.Dart
		}
		return made(kind)(a.Dart(), glue.Sew(tx, i.V, a.Dart(), d))
	}
}

// freeInvolution returns the involution that joins picked edges or faces, and
// otherwise the first from lowest on for which all the darts are free.
func freeInvolution(m *gmap.Map, lowest int, picked tool.Kind, darts []gmap.Dart) int {
	if picked == tool.Edge || picked == tool.Face {
		return int(picked) + 1
	}
	i := lowest
	for i < m.Dimension() && slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !m.IsFree(i, d) }) {
		i++
	}
	return i
}

// cellKind returns the kind that selects i-cells, or darts if there is none.
func cellKind(i int) tool.Kind {
	if i < 0 || i > int(tool.Volume) {
		return tool.Dart
	}
	return tool.Kind(i)
}
