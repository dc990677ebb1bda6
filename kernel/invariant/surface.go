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
		name = fmt.Sprintf("surface of genus %d", s.Genus())
		if !s.Orientable {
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
func Classify(m *gmap.Map, d gmap.Dart) Surface { return newClassifier(m).classify(d) }

// A classifier keeps its marks from one surface to the next.
type classifier struct {
	m        *gmap.Map
	colours  gmap.Orientation
	inVertex gmap.Set
	vertices gmap.Set // one dart of each
	inFace   gmap.Set
	onRim    [3]gmap.Set
	darts    []gmap.Dart
	alpha    [3][]gmap.Dart
}

func newClassifier(m *gmap.Map) *classifier {
	return &classifier{m: m, alpha: [3][]gmap.Dart{m.Table(0), m.Table(1), m.Table(2)}}
}

// A tally is what has been counted of one surface.
type tally struct {
	cells                       [3]int32
	darts, freeEnds, boundaries int32
	open                        bool
}

// surface counts on the barycentric subdivision, which has a triangle for each
// dart, an edge for each link and a vertex for each cell. Unlike V-E+F, that is
// also right where an edge is folded onto itself.
func (t *tally) surface(orientable bool) Surface {
	links := (3*t.darts + t.freeEnds) / 2
	return Surface{int(t.cells[0] + t.cells[1] + t.cells[2] - links + t.darts), orientable, int(t.boundaries), t.open}
}

func (c *classifier) classify(first gmap.Dart) Surface {
	var orientable bool
	c.darts, orientable = c.m.Orient(c.darts[:0], first, gmap.Surface, &c.colours)
	var t tally
	for _, d := range c.darts {
		if !c.inFace.Has(d) {
			c.markCell(d, 0, 1, &c.inFace)
			t.cells[2]++
		}
		if !c.inVertex.Has(d) {
			c.markCell(d, 1, 2, &c.inVertex)
			c.vertices.Add(d)
		}
		c.count(d, d+1, func(gmap.Dart) *tally { return &t })
	}
	return t.surface(orientable)
}

// count adds a range of darts to the tallies of their surfaces, but for the faces.
// Ranges may come in any order.
func (c *classifier) count(first, end gmap.Dart, tallyOf func(gmap.Dart) *tally) {
	alpha0, alpha1, alpha2 := c.alpha[0], c.alpha[1], c.alpha[2]
	for d := first; d < end; d++ {
		far, next, across := alpha0[d], alpha1[d], alpha2[d]
		if far == gmap.NoDart {
			continue
		}
		if c.vertices.Has(d) {
			tallyOf(d).cells[0]++
		}
		if d <= min(far, across) && d <= alpha2[far] {
			tallyOf(d).addEdge(d, far, across)
		}
		if far == d || next == d || across == d {
			c.countFree(d, tallyOf(d))
		}
	}
}

// addEdge takes a dart with its images under α0 and α2.
func (t *tally) addEdge(d, far, across gmap.Dart) {
	t.cells[1]++
	switch {
	case far == d && across == d:
		t.darts++
	case far == d || across == d || far == across:
		t.darts += 2
	default:
		t.darts += 4
	}
}

func (c *classifier) countFree(d gmap.Dart, t *tally) {
	for i := range 3 {
		if !c.m.IsFree(i, d) {
			continue
		}
		t.freeEnds++
		t.open = t.open || i < 2
		if c.markRim(i, d) {
			t.boundaries++
		}
	}
}

// markCell marks the orbit ⟨αi, αj⟩ of d. Two involutions make a cycle or a
// path, so it needs no queue.
func (c *classifier) markCell(d gmap.Dart, i, j int, seen *gmap.Set) {
	seen.Add(d)
	// Going both ways at once lets the two waits for memory overlap.
	for left, right := d, d; ; i, j = j, i {
		left, right = c.m.Alpha(i, left), c.m.Alpha(j, right)
		leftIsNew := seen.Add(left)
		rightIsNew := seen.Add(right)
		if !leftIsNew && !rightIsNew {
			return
		}
	}
}

// markRim marks the boundary that passes the i-free dart d, and reports whether
// it was new. Each free side of a triangle has two ends, one for each other
// involution; turning around an end leads to the next free side.
func (c *classifier) markRim(i int, d gmap.Dart) bool {
	if c.onRim[i].Has(d) {
		return false
	}
	j := (i + 1) % 3
	for !c.onRim[i].Has(d) {
		c.onRim[i].Add(d)
		third := 3 - i - j
		for next := c.m.Alpha(j, d); next != d; next = c.m.Alpha(j, d) {
			d = next
			i, j = j, i
		}
		i, j = j, third
	}
	return true
}
