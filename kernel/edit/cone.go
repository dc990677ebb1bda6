package edit

import "brin/kernel/gmap"

// A coner replaces i-cells by the cones from a new vertex over their sides. That
// splits an edge in two, a face into triangles and a volume into pyramids.
//
// Each dart e = e₀ of the cell gets a chain e₁…eᵢ that leads to the new vertex,
// linked by α(i-1), …, α0 in turn. For a face:
//
//	     ● apex
//	 e₂ ╱ ╲
//	e₁ ╱   ╲
//	  ●─────●
//	    e₀
type coner struct {
	tx     *gmap.Tx
	i      int
	beside []gmap.Dart // α(i-1) of each dart of the cell, as it was
}

// cone takes all the darts of one cell and returns the eᵢ of the first.
func (c *coner) cone(cell []gmap.Dart, apex gmap.PointRef) gmap.Dart {
	return c.coneWith(c.tx.NewDarts(c.i*len(cell)), cell, apex)
}

// coneWith is cone with new darts that are there already, i for each of the cell's.
func (c *coner) coneWith(first gmap.Dart, cell []gmap.Dart, apex gmap.PointRef) gmap.Dart {
	tx, i := c.tx, c.i
	c.beside = c.beside[:0]
	for k, e := range cell {
		c.beside = append(c.beside, tx.Alpha(i-1, e))
		c.linkChain(e, first+gmap.Dart(i*k), apex)
	}
	for k, e := range cell {
		chain := first + gmap.Dart(i*k)
		c.linkChains(i-1, chain, tx.Alpha(i-1, c.beside[k]))
		for j := range tx.Dimension() + 1 {
			if j < i-1 || j > i {
				c.linkChains(j, chain, tx.Alpha(i-1, tx.Alpha(j, e)))
			}
		}
	}
	return first + gmap.Dart(i-1)
}

func (c *coner) linkChain(e, chain gmap.Dart, apex gmap.PointRef) {
	tx, point := c.tx, c.tx.PointRef(e)
	for j := c.i - 1; j >= 0; j-- {
		if j == 0 {
			point = apex
		}
		tx.Link(j, e, chain)
		tx.Place(chain, point)
		tx.Oppose(chain, e)
		e, chain = chain, chain+1
	}
}

// linkChains links the chain of a dart to that of its former αj neighbour. From
// where the apex belongs to the j-cell, αj has moved up to α(j+1).
func (c *coner) linkChains(j int, from, to gmap.Dart) {
	for k := range c.i {
		link := j
		switch {
		case j == c.i-k-2:
			continue // here αj leads along the chain
		case j > c.i-k-2 && j < c.i:
			link++
		}
		c.tx.SetAlpha(link, from+gmap.Dart(k), to+gmap.Dart(k))
	}
}
