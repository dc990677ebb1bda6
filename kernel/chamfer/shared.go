package chamfer

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// bevel draws the fans of one vertex by the first strategy that gives the two
// sides of every shared face the same shape, as α3 requires.
func (p *plan) bevel(desk *desk, fans []*fan) error {
	how := cutOrExtend
	if p.Fill {
		how = cutOnly // extending a face adds material, which leaves no gap to fill
	}
	for ; how <= leaveUncut; how++ {
		for _, f := range fans {
			f.bevelAt(desk, how, p.Options)
		}
		if p.shareStops(fans) && p.shareChains(fans) {
			return nil
		}
	}
	d := fans[0].corners[0].in
	return gmap.Refuse([]gmap.Dart{d}, "the volumes at the vertex of dart %s cannot be chamfered and stay sewn", p.m.Label(d))
}

// shareStops splits each edge that some volume shortens in the volumes that do
// not. It reports false if two volumes shorten an edge by different lengths.
func (p *plan) shareStops(fans []*fan) bool {
	for _, f := range fans {
		for k := range f.spokes {
			if s := &f.spokes[k]; s.stop != hub && !p.shareStop(s, f.nodes[s.stop]) {
				return false
			}
		}
	}
	return true
}

// shareStop passes the stop of s on to the same edge in the neighbouring volumes,
// and from there all around that edge. It reports false if one has another stop,
// or if the stop lengthens the edge, which splitting cannot do.
func (p *plan) shareStop(s *spoke, offset r3.Vec) bool {
	for _, d := range s.darts() {
		if p.m.IsFree(3, d) {
			continue
		}
		d = p.m.Alpha(3, d)
		c := p.cornerAt(d)
		other := c.to
		if c.in == d {
			other = c.from
		}
		if other.stop != hub {
			if !near(c.fan.nodes[other.stop], offset) {
				return false
			}
			continue
		}
		if r3.Dot(offset, s.direction) < 0 {
			return false
		}
		other.stop = c.fan.add(offset)
		if after := other.after; after != nil {
			after.chain = slices.Insert(after.chain, 0, other.stop)
		}
		if before := other.before; before != nil {
			before.chain = append(before.chain, other.stop)
		}
		if !p.shareStop(other, offset) {
			return false
		}
	}
	return true
}

func (s *spoke) darts() []gmap.Dart {
	darts := make([]gmap.Dart, 0, 2)
	if s.after != nil {
		darts = append(darts, s.after.in)
	}
	if s.before != nil {
		darts = append(darts, s.before.out)
	}
	return darts
}

// shareChains reports whether the two sides of each corner are alike. Where one
// side is cut and the other is not, the other keeps the tip as a face of its own:
//
//	|            |
//	o            o
//	 \           |\
//	  o---       +-o---
func (p *plan) shareChains(fans []*fan) bool {
	for _, f := range fans {
		for k := range f.corners {
			c := &f.corners[k]
			if p.m.IsFree(3, c.in) {
				continue
			}
			d := p.m.Alpha(3, c.in)
			other := p.cornerAt(d)
			cut := other.offsetsFrom(d)
			switch {
			case slices.EqualFunc(f.offsets(c.chain), cut, near):
			case c.hasWholeTip() && !slices.Contains(other.chain, hub):
				c.splitTip(cut)
			case other.hasWholeTip() && !slices.Contains(c.chain, hub): // split when the loop reaches other
			default:
				return false
			}
		}
	}
	return true
}

// hasWholeTip reports whether a convex corner keeps its vertex, with a stop on
// each of its two spokes.
func (c *corner) hasWholeTip() bool {
	return len(c.chain) == 3 && c.chain[1] == hub && !c.from.chosen && !c.to.chosen && c.angle < radians(180)-tolerance
}

// splitTip gives the corner the chain that the other side of its face has, and
// makes a face of the tip that this cuts off.
func (c *corner) splitTip(cut []r3.Vec) {
	chain := []node{c.chain[0]}
	for _, offset := range cut[1 : len(cut)-1] {
		chain = append(chain, c.fan.add(offset))
	}
	c.chain = append(chain, c.chain[2])
	c.fan.patches = append(c.fan.patches, append(slices.Clone(c.chain), hub))
}
