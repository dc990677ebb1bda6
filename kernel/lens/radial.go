package lens

import (
	"cmp"

	"brin/kernel/gmap"
)

// An EdgeUse is the use of an edge by one side of a face (Weiler, "The radial
// edge structure", 1988). Its faceuse is its ⟨α0, α1⟩ orbit, and its shell is its
// ⟨α0, α1, α2⟩ orbit. The side of a face that has no volume lies outside.
type EdgeUse struct{ Tuple }

func inSpace(m *gmap.Map, d gmap.Dart) Tuple { return Tuple{Dart: d, n: 3, m: m, inSpace: true} }

// EdgeUseOf returns the edgeuse that d lies on, which must not be a bridge.
func EdgeUseOf(m *gmap.Map, d gmap.Dart) EdgeUse { return EdgeUse{inSpace(m, m.Forward(d))} }

const mate, radial Word = "03", "02"

// Next returns the edgeuse that follows in the loopuse.
func (u EdgeUse) Next() EdgeUse { return EdgeUse{u.Follow(u.after())} }

// Mate returns the use of the edge by the other side of the face.
func (u EdgeUse) Mate() EdgeUse { return EdgeUse{u.Follow(mate)} }

// Radial returns the use of the edge by the faceuse across the region.
func (u EdgeUse) Radial() EdgeUse { return EdgeUse{u.Follow(radial)} }

// RadialCycle returns all uses of the edge: u, its radial, the mate of that, and so on.
func (u EdgeUse) RadialCycle() (cycle []EdgeUse) {
	for _, t := range u.Cycle(radial + mate) {
		cycle = append(cycle, EdgeUse{t}, EdgeUse{t}.Radial())
	}
	return cycle
}

func radialSteps(t Tuple) []Step {
	return t.ifEdge(
		Step{"next", "The next edgeuse of the loopuse.", t.after()},
		Step{"prev", "The previous edgeuse of the loopuse.", t.before()},
		Step{"mate", "The use of this edge by the other side of the face.", mate},
		Step{"radial", "The use of this edge by the faceuse across the region.", radial})
}

// A Cusp is the use of a vertex and of the edge that leaves it by one side of a
// face, its wall (Gursoz, Choi and Prinz, "Vertex-based representation of
// non-manifold boundaries", 1990).
type Cusp struct{ Tuple }

// CuspOf returns the cusp whose edge d lies on, which must not be a bridge.
func CuspOf(m *gmap.Map, d gmap.Dart) Cusp { return Cusp{EdgeUseOf(m, d).Tuple} }

const aroundEdge Word = "23"

func (t Tuple) inDisk() Word   { return t.pastBridges("1") + "2" }
func (t Tuple) mateCusp() Word { return t.pastBridges("1") + "3" }

// Mate returns the cusp at the same corner of the other wall.
func (c Cusp) Mate() Cusp { return Cusp{c.Follow(c.mateCusp())} }

// LoopCycle returns the cusps along the loop of the wall.
func (c Cusp) LoopCycle() []Cusp { return c.cycle(Tuple.after) }

// DiskCycle returns the cusps around the vertex that face the same zone.
func (c Cusp) DiskCycle() []Cusp { return c.cycle(Tuple.inDisk) }

// EdgeCycle returns the cusps that leave the vertex along the same edge.
func (c Cusp) EdgeCycle() []Cusp { return c.cycle(func(Tuple) Word { return aroundEdge }) }

func (c Cusp) cycle(step func(Tuple) Word) []Cusp {
	cycle := []Cusp{c}
	if c.hasEdge() {
		for t := c.Follow(step(c.Tuple)); t != c.Tuple; t = t.Follow(step(t)) {
			cycle = append(cycle, Cusp{t})
		}
	}
	return cycle
}

// Disks returns a cusp of each disk at the cusp's point. The map has a vertex for
// each of the solids that touch there, so this looks at every dart.
func (c Cusp) Disks() (disks []Cusp) {
	var seen marks
	var disk []Tuple
	vertex := []gmap.Dart{c.Dart}
	for d := range c.m.Darts() {
		if c.m.HasPoint(c.Dart) && c.m.HasPoint(d) && c.m.Point(d) == c.m.Point(c.Dart) {
			vertex = append(vertex, d)
		}
	}
	for _, d := range c.m.Expand(vertex, gmap.Vertex) {
		for _, t := range []Tuple{inSpace(c.m, d), inSpace(c.m, d).Switch(3)} {
			disk = t.visit(disk[:0], gmap.Alphas(1, 2), &seen)
			if len(disk) > 0 {
				disks = append(disks, Cusp{t})
			}
		}
	}
	return disks
}

func cuspSteps(t Tuple) []Step {
	return t.ifEdge(
		Step{"loop", "The next cusp of the loop cycle, along the wall.", t.after()},
		Step{"disk", "The next cusp of the disk cycle, around the vertex.", t.inDisk()},
		Step{"edge", "The next cusp of the edge-orientation cycle, around the edge.", aroundEdge},
		Step{"mate", "The cusp at this corner of the other wall.", t.mateCusp()})
}

func openSpace(m *gmap.Map) (int, error) {
	var colours gmap.Orientation
	var component []gmap.Dart
	// A sheet may be twisted, but volumes in space cannot be.
	return 3, cmp.Or(needFacets(m),
		need(m, "volumes that fit into space, and those around dart %s are not orientable", func(d gmap.Dart) bool {
			orientable := true
			if !m.IsFree(3, d) && !colours.Coloured.Has(d) {
				component, orientable = m.Orient(component[:0], d, gmap.Component, &colours)
			}
			return !orientable
		}))
}
