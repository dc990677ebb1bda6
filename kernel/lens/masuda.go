package lens

import (
	"cmp"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// MasudaCounts are the terms of equation 3.1 (Masuda, "Topological operators and
// Boolean operations for complex-based nonmanifold geometric models", 1993):
//
//	V - E + F - H - (v - vh + vc) = c - ch + cc
type MasudaCounts struct {
	V, E, F, H int
	// Volumes counts the active ones: v, with vh through-holes and vc cavities.
	Volumes, VolumeHoles, VolumeCavities int
	// Complexes are the connected parts: c, with ch through-holes and cc cavities.
	Complexes, ComplexHoles, ComplexCavities int
}

// Sides returns the two sides of the equation.
func (c MasudaCounts) Sides() (left, right int) {
	return c.V - c.E + c.F - c.H - (c.Volumes - c.VolumeHoles + c.VolumeCavities), c.Complexes - c.ComplexHoles + c.ComplexCavities
}

// CountMasuda counts solids, sheets, polylines and lone vertices together. The
// left side comes from the cells, and the right side from the shells of the
// empty space around them, so the two are equal only if the map fits into space.
func CountMasuda(m *gmap.Map) (c MasudaCounts, err error) {
	wires, err := countWires(m, &c)
	if err != nil {
		return c, err
	}
	c.H = countBridges(m, gmap.Face)
	c.V += m.Count(gmap.Vertex)
	c.E += m.Count(gmap.Edge) - c.H
	c.F += m.Count(gmap.Face)
	var seen marks
	var parts [3]marks
	var shell []Tuple
	genusFrom := func(t Tuple) int {
		shell = t.visit(shell[:0], gmap.Surface, &seen)
		count := func(i int) int { return countOrbits(slices.Values(shell), gmap.Surface.Without(i), &parts[i]) }
		return 1 - (count(0)-count(1)+count(2))/2
	}
	outer, cavities := solidShells(m)
	c.Volumes, c.VolumeCavities = len(outer), len(cavities)
	for _, d := range slices.Concat(outer, cavities) {
		c.VolumeHoles += genusFrom(inSpace(m, d))
	}
	emptyShells := 0
	for t := range inSpace(m, gmap.NoDart).all {
		if wires.Has(t.Dart) || seen.has(t) {
			continue
		}
		emptyShells++
		c.ComplexHoles += genusFrom(t)
	}
	// Each connected part that is no wire has exactly one shell of empty space around
	// it. All other shells of empty space bound cavities.
	wireCount := c.Complexes
	c.Complexes = m.Count(gmap.Component) - c.VolumeCavities
	c.ComplexCavities = emptyShells - (c.Complexes - wireCount)
	return c, nil
}

// countWires returns the darts of the polylines and lone vertices, and counts each
// as a complex. The orbits of the map give each a face, and a lone vertex an edge
// too, which the complex does not have: it subtracts those in advance.
func countWires(m *gmap.Map, c *MasudaCounts) (wires gmap.Set, err error) {
	if !m.Valid() {
		return wires, gmap.Refuse(nil, "Masuda's complex needs a valid map")
	}
	for d := range m.Darts() {
		if highestSewn(m, d) < 2 && m.IsFree(1, d) && !wires.Has(d) {
			if IsLoneVertex(m, d) {
				c.E--
			}
			m.Visit(nil, d, gmap.Loop, &wires)
			c.F--
			c.Complexes++
		}
	}
	return wires, cmp.Or(
		need(m, "Masuda's complex needs three dimensions at most, and dart %s is sewn by α4 or above", func(d gmap.Dart) bool { return highestSewn(m, d) > 3 }),
		need(m, "Masuda's complex needs whole edges and closed faces, unlike those of dart %s", func(d gmap.Dart) bool {
			if wires.Has(d) {
				return highestSewn(m, d) > 1 || m.IsFree(0, d) && !IsLoneVertex(m, d)
			}
			return m.IsFree(0, d) || m.IsFree(1, d)
		}))
}

// solidShells returns a dart of the outer shell of each active volume, and one
// of each of their cavities.
func solidShells(m *gmap.Map) (outer, cavities []gmap.Dart) {
	if m.Dimension() < 3 {
		return nil, nil
	}
	var outward, inward []measure.Shell
	for shell := range measure.Shells(m) {
		if shell.Closed && shell.Volume < 0 {
			inward = append(inward, shell)
		} else if shell.Closed {
			outward = append(outward, shell)
			if IsActive(m, 3, shell.Dart) {
				outer = append(outer, shell.Dart)
			}
		}
	}
	slices.SortStableFunc(outward, func(a, b measure.Shell) int { return cmp.Compare(a.Volume, b.Volume) })
	for _, shell := range inward {
		var own gmap.Set
		m.Visit(nil, shell.Dart, gmap.Component, &own)
		around := slices.IndexFunc(outward, func(s measure.Shell) bool {
			return !own.Has(s.Dart) && s.Volume > -shell.Volume && measure.Encloses(m, s.Dart, m.Point(shell.Dart))
		})
		if around >= 0 && IsActive(m, 3, outward[around].Dart) {
			cavities = append(cavities, shell.Dart)
		}
	}
	return outer, cavities
}
