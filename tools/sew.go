package tools

import (
	"brin/kernel/glue"
	"brin/kernel/gmap"
)

const maxTwist = 1_000_000

func init() {
	register(Tool{
		Name: "sew", Title: "Sew", Group: GroupSew, Key: "M", Needs: NeedsValidMap,
		Help: "Links two darts by αi, and with them all the darts that must follow. " +
			"α1 joins two ends of edges, α2 two edges of faces, α3 two faces of volumes. The vertices of b go to those of a. " +
			"Flipping one end of a strip before sewing it to the other makes a Möbius strip. " +
			"Refuses darts that are not i-free, and faces of different degrees.",
		Declare: declareSew,
	})
	register(Tool{
		Name: "unsew", Title: "Unsew", Group: GroupSew, Key: "U", Needs: NeedsValidMap,
		Help: "Takes away the αi link of a dart, and of all the darts that must follow. " +
			"α2 opens a surface along an edge, α3 parts two volumes. Nothing moves. Refuses if every dart is i-free already.",
		Declare: func(p *Params) Action {
			i := p.Integer("i", 2, 0, gmap.MaxDimension, "The involution.")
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
	i := p.Integer("i", 2, 0, gmap.MaxDimension, "The involution.")
	a := p.Cell("a", Dart, "A dart of the cell that stays.")
	b := p.Cell("b", Dart, "The dart that is linked to it.")
	twist := p.Integer("twist", 0, -maxTwist, maxTwist, "First turns the face of b by this many corners, or its edge by this many half turns.")
	flip := p.Flag("flip", false, "Takes the dart at the other end of that edge, which reverses the direction.")
	partner := func(m *gmap.Map) (gmap.Dart, error) {
		return glue.Alignment{Twist: twist.V, Flip: flip.V}.From(m, i.V, b.Dart())
	}
	p.Suggest(func(m *gmap.Map) {
		i.V = freeInvolution(m, 0, a, b)
		if a.Picked != Dart {
			a.V[0], _ = glue.FreeDart(m, i.V, a.Dart())
			b.V[0], _ = glue.FreeDart(m, i.V, b.Dart())
		}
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
		seam := Dart
		if 1 <= i.V && i.V <= 4 {
			seam = Kind(i.V - 1)
		}
		return made(seam)(a.Dart(), glue.Sew(tx, i.V, a.Dart(), d))
	}
}

// freeInvolution returns the involution that joins cells of the picked kind, or
// for darts the first from lowest on for which both are free.
func freeInvolution(m *gmap.Map, lowest int, a, b *Cells) int {
	i := lowest
	if a.Picked <= Face {
		if i = int(a.Picked) + 1; i > 1 {
			return i
		}
		i = lowest // a vertex may be a lone dart or the end of an edge
	}
	for i < m.Dimension() && !(m.IsFree(i, a.Dart()) && m.IsFree(i, b.Dart())) {
		i++
	}
	return i
}
