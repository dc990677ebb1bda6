package invariant

import (
	"fmt"

	"brin/kernel/gmap"
)

// A Surface is the class of one ⟨α0, α1, α2⟩ orbit up to homeomorphism.
type Surface struct {
	Euler      int
	Orientable bool
	Boundaries int
	// Open is true if a dart is 0-free or 1-free, so that some face is not
	// closed. The numbers then describe the darts taken as triangles.
	Open bool
}

// Genus counts the handles, or the cross-caps if the surface is not orientable.
func (s Surface) Genus() int {
	crossCaps := 2 - s.Euler - s.Boundaries
	if s.Orientable {
		return crossCaps / 2
	}
	return crossCaps
}

// Name returns the usual name, such as "Möbius strip" or "torus with 2 holes".
func (s Surface) Name() string {
	type class struct {
		orientable        bool
		genus, boundaries int
	}
	names := map[class]string{
		{true, 0, 0}: "sphere", {true, 0, 1}: "disc", {true, 0, 2}: "annulus", {true, 1, 0}: "torus",
		{false, 1, 0}: "projective plane", {false, 1, 1}: "Möbius strip", {false, 2, 0}: "Klein bottle",
	}
	if s.Open {
		return "open faces"
	}
	if name, ok := names[class{s.Orientable, s.Genus(), s.Boundaries}]; ok {
		return name
	}
	name, ok := names[class{s.Orientable, s.Genus(), 0}]
	if !ok {
		if name = fmt.Sprintf("surface of genus %d", s.Genus()); !s.Orientable {
			name = "non-orientable " + name
		}
	}
	switch s.Boundaries {
	case 0:
		return name
	case 1:
		return name + " with 1 hole"
	}
	return fmt.Sprintf("%s with %d holes", name, s.Boundaries)
}

// Classify returns the class of the surface of d, in a valid map.
func Classify(m *gmap.Map, d gmap.Dart) Surface { return (&classifier{m: m}).classify(d) }

// A classifier keeps its marks from one surface to the next.
type classifier struct {
	m       *gmap.Map
	colours gmap.Orientation
	inCell  [3]gmap.Set
	onRim   [3]gmap.Set
	cells   [3]int // of all the surfaces so far
	darts   []gmap.Dart
}

// classify counts on the barycentric subdivision, which has a triangle for each
// dart, an edge for each link and a vertex for each cell. Unlike V-E+F, that is
// also right where an edge is folded onto itself.
func (c *classifier) classify(first gmap.Dart) Surface {
	var s Surface
	c.darts, s.Orientable = c.m.Orient(c.darts[:0], first, gmap.Surface, &c.colours)
	cells, linkEnds := 0, 3*len(c.darts)
	for i := range 3 {
		for _, d := range c.darts {
			if c.markCell(i, d) {
				cells++
				c.cells[i]++
			}
			if c.m.IsFree(i, d) {
				linkEnds++
				s.Open = s.Open || i < 2
				if c.markRim(i, d) {
					s.Boundaries++
				}
			}
		}
	}
	s.Euler = cells - linkEnds/2 + len(c.darts)
	return s
}

// markCell marks the i-cell of d within its surface, and reports whether it was
// new. Two involutions make a cycle or a path, so it needs no queue.
func (c *classifier) markCell(i int, d gmap.Dart) bool {
	seen := &c.inCell[i]
	if !seen.Add(d) {
		return false
	}
	for _, word := range [2][2]int{{(i + 1) % 3, (i + 2) % 3}, {(i + 2) % 3, (i + 1) % 3}} {
		for e, k := c.m.Alpha(word[0], d), 1; seen.Add(e); k ^= 1 {
			e = c.m.Alpha(word[k], e)
		}
	}
	return true
}

// markRim marks the boundary that passes the i-free dart d, and reports whether
// it was new. Each free side of a triangle has two ends, one for each other
// involution; turning around an end leads to the next free side.
func (c *classifier) markRim(i int, d gmap.Dart) bool {
	if c.onRim[i].Has(d) {
		return false
	}
	for j := (i + 1) % 3; c.onRim[i].Add(d); {
		third := 3 - i - j
		for next := c.m.Alpha(j, d); next != d; next = c.m.Alpha(j, d) {
			d, i, j = next, j, i
		}
		i, j = j, third
	}
	return true
}
