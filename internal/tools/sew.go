package tools

import (
	"slices"

	"brin/kernel/glue"
	"brin/kernel/gmap"
)

const maxTwist = 1_000_000

func init() {
	register(Tool{
		Name: "sew", Title: "Sew", Group: GroupSew, Key: "M", Needs: NeedsValidMap,
		Help: "Joins two cells: links two darts by αi, and with them all the darts that must follow. " +
			"α1 joins two ends of edges, α2 two edges of faces, α3 two faces of volumes. The vertices of b go to those of a. " +
			"Flipping one end of a strip before sewing it to the other makes a Möbius strip. " +
			"Refuses darts that are not i-free, and faces with different numbers of edges, which glue can join.",
		Declare: declareSew,
	})
	register(Tool{
		Name: "unsew", Title: "Unsew", Group: GroupSew, Key: "U", Needs: NeedsValidMap,
		Help: "Parts two cells: takes away the αi link of a dart, and of all the darts that must follow. " +
			"α2 opens a surface along an edge, α3 parts two volumes. Nothing moves. Refuses if every dart is i-free already.",
		Declare: func(p *Params) Action {
			i := p.Integer("i", 2, 0, gmap.MaxDimension, "Which α to take away: 1 parts two edges, 2 two faces, 3 two volumes.")
			darts := p.Cells("d", Dart, "A dart of each seam.")
			p.Suggest(func(m *gmap.Map) {
				if i.V = m.Dimension(); darts.Picked <= Face {
					i.V = min(i.V, int(darts.Picked)+1)
					return
				}
				for i.V > 0 && m.IsFree(i.V, darts.V[0]) {
					i.V--
				}
			})
			return func(tx *gmap.Tx) (Result, error) { return Result{}, glue.Unsew(tx, i.V, darts.V) }
		},
	})
}

func declareSew(p *Params) Action {
	i := p.Integer("i", 2, 0, gmap.MaxDimension, "Which α to sew by: 1 joins two edges, 2 two faces, 3 two volumes.")
	a := p.Cell("a", Dart, "A dart of the cell that stays.")
	b := p.Cell("b", Dart, "The dart that is linked to it.")
	twist := p.Integer("twist", 0, -maxTwist, maxTwist, "First turns the face of b by this many corners, or its edge by this many half turns.")
	flip := p.Flag("flip", false, "Takes the dart at the other end of that edge, which reverses the direction.")
	partner := func(m *gmap.Map) (gmap.Dart, error) {
		return glue.Alignment{Twist: twist.V, Flip: flip.V}.From(m, i.V, b.Dart())
	}
	p.Suggest(func(m *gmap.Map) {
		i.V = freeInvolution(m, 0, a.Picked, []gmap.Dart{a.Dart(), b.Dart()})
		if a.Picked == Dart { // whoever picks darts means those very darts
			twist.V, flip.V = 0, false
			return
		}
		a.V[0], _ = glue.FreeDart(m, i.V, a.Dart())
		b.V[0], _ = glue.FreeDart(m, i.V, b.Dart())
		best := glue.BestAlignment(m, i.V, a.Dart(), b.Dart())
		twist.V, flip.V = best.Twist, best.Flip
	})
	p.Explain(func(m *gmap.Map) (guide Guide) {
		// Where the darts do not match, the refusal of the preview says why.
		if d, err := partner(m); err == nil {
			guide.Pairs, _ = m.Matching(i.V, a.Dart(), d)
		}
		return guide
	})
	return func(tx *gmap.Tx) (Result, error) {
		d, err := partner(tx.Map)
		if err != nil {
			return Result{}, err
		}
		kind := cellKind(i.V - 1)
		if a.Picked == Dart { // the next two darts can be picked at once
			kind = Dart
		}
		return made(kind)(a.Dart(), glue.Sew(tx, i.V, a.Dart(), d))
	}
}

// freeInvolution returns the involution that joins picked edges or faces, and
// otherwise the first from lowest on for which all the darts are free.
func freeInvolution(m *gmap.Map, lowest int, picked Kind, darts []gmap.Dart) int {
	if picked == Edge || picked == Face {
		return int(picked) + 1
	}
	i := lowest
	for i < m.Dimension() && slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !m.IsFree(i, d) }) {
		i++
	}
	return i
}

// cellKind returns the kind that selects i-cells, or darts if there is none.
func cellKind(i int) Kind {
	if i < 0 || i > int(Volume) {
		return Dart
	}
	return Kind(i)
}
