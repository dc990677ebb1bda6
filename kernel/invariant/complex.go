package invariant

import (
	"context"
	"math/big"
	"math/bits"

	"brin/kernel/gmap"
)

// A chainComplex lists cells by rising dimension, each with its boundary. A
// face that a cell meets several times is listed as often.
type chainComplex struct {
	dimensions []int8
	ends       []int32 // of each cell's run in faces
	faces      []signedCell
}

type signedCell struct {
	cell int32
	sign int8
}

// addCell makes a cell of the faces added since the last one.
func (c *chainComplex) addCell(dimension int) int32 {
	c.dimensions = append(c.dimensions, int8(dimension))
	c.ends = append(c.ends, int32(len(c.faces)))
	return int32(len(c.ends) - 1)
}

func (c *chainComplex) boundary(cell int32) []signedCell {
	if cell == 0 {
		return c.faces[:c.ends[0]]
	}
	return c.faces[c.ends[cell-1]:c.ends[cell]]
}

// cellularComplex takes the map's own cells, which must be balls. The signs are
// those of Alayrangues, Damiand, Lienhardt and Peltier, "Homology of cellular
// structures allowing multi-incidence", 2015: within an i-cell, a dart's sign
// changes across the involutions below αi and stays across those above.
func cellularComplex(m *gmap.Map) *chainComplex {
	c := new(chainComplex)
	var lower []signedCell
	for i := range m.Dimension() + 1 {
		of := make([]signedCell, m.End())
		var counted gmap.Set
		var rim, facet []gmap.Dart
		for darts := range m.Orbits(gmap.CellOrbit(i)) {
			signCell(m, i, darts, int32(len(c.ends)), of)
			if i > 0 {
				rim = m.AppendOrbit(rim[:0], darts[0], below(i))
			}
			for _, d := range rim {
				facet = m.Visit(facet[:0], d, below(i-1), &counted)
				if len(facet) > 0 {
					c.faces = append(c.faces, signedCell{lower[d].cell, lower[d].sign * of[d].sign})
				}
			}
			c.addCell(i)
		}
		lower = of
	}
	return c
}

// below returns ⟨α0, …, αi-1⟩, whose orbits are the boundaries of i-cells.
func below(i int) gmap.OrbitType { return gmap.Component.UpTo(i - 1) }

// signCell relies on each dart coming after one that is linked to it.
func signCell(m *gmap.Map, i int, darts []gmap.Dart, cell int32, of []signedCell) {
	of[darts[0]] = signedCell{cell, 1}
	for _, d := range darts {
		for j := range m.Dimension() + 1 {
			if e := m.Alpha(j, d); j != i && of[e].sign == 0 {
				of[e] = of[d]
				if j < i {
					of[e].sign = -of[d].sign
				}
			}
		}
	}
}

// barycentricComplex takes each dart as an n-simplex with corners 0…n. The
// simplex on some of those corners is shared by the orbit of all other involutions.
func barycentricComplex(m *gmap.Map) *chainComplex {
	c := new(chainComplex)
	all := gmap.Component.UpTo(m.Dimension())
	var lower map[gmap.OrbitType][]int32
	for k := range m.Dimension() + 1 {
		simplices := make(map[gmap.OrbitType][]int32)
		for corners := range all + 1 {
			if bits.OnesCount16(uint16(corners)) != k+1 {
				continue
			}
			of := make([]int32, m.End())
			for darts := range m.Orbits(all &^ corners) {
				sign := int8(1)
				for corner := range corners.Indices() {
					if k > 0 {
						c.faces = append(c.faces, signedCell{lower[corners.Without(corner)][darts[0]], sign})
						sign = -sign
					}
				}
				simplex := c.addCell(k)
				for _, d := range darts {
					of[d] = simplex
				}
			}
			simplices[corners] = of
		}
		lower = simplices
	}
	return c
}

// cofaces returns, for each cell, the cells whose boundaries list it.
func (c *chainComplex) cofaces() func(cell int32) []int32 {
	starts := make([]int32, len(c.ends)+1)
	for _, face := range c.faces {
		starts[face.cell]++
	}
	for k := range c.ends {
		starts[k+1] += starts[k]
	}
	all := make([]int32, len(c.faces))
	for cell := range int32(len(c.ends)) {
		for _, face := range c.boundary(cell) {
			starts[face.cell]--
			all[starts[face.cell]] = cell
		}
	}
	return func(cell int32) []int32 { return all[starts[cell]:starts[cell+1]] }
}

// reduce returns the boundary matrices of a far smaller complex with the same
// homology. A cell with one face left cancels against that face; when none has,
// a lowest cell is kept. See Harker, Mischaikow, Mrozek and Nanda, "Discrete Morse
// theoretic algorithms for computing homology of complexes and maps", 2014.
func (c *chainComplex) reduce(ctx context.Context, dimension int) [][]chain {
	count := int32(len(c.ends))
	cofaces := c.cofaces()
	facesLeft := make([]int32, count)
	for cell := range count {
		facesLeft[cell] = int32(len(c.boundary(cell)))
	}
	gone := make([]bool, count)
	image := make([]chain, count) // each cell that is gone, written as a sum of kept cells
	var queue []int32
	remove := func(cell int32) {
		gone[cell] = true
		for _, coface := range cofaces(cell) {
			facesLeft[coface]--
			if facesLeft[coface] == 1 {
				queue = append(queue, coface)
			}
		}
	}
	minusOne := big.NewInt(-1)
	boundary := func(cell int32, sign int8) (sum chain) {
		for _, face := range c.boundary(cell) {
			factor := one
			if sign != face.sign {
				factor = minusOne
			}
			sum = sum.plus(factor, image[face.cell])
		}
		return sum
	}
	matrices := make([][]chain, dimension+1)
	for kept := range count {
		if gone[kept] || ctx.Err() != nil {
			continue
		}
		matrix := &matrices[c.dimensions[kept]]
		image[kept] = chain{{int32(len(*matrix)), one}}
		*matrix = append(*matrix, boundary(kept, 1))
		remove(kept)
		for ; len(queue) > 0; queue = queue[1:] {
			cell := queue[0]
			for _, face := range c.boundary(cell) {
				if !gone[cell] && !gone[face.cell] {
					image[face.cell] = boundary(cell, -face.sign)
					remove(face.cell)
					remove(cell)
				}
			}
		}
	}
	return matrices
}
