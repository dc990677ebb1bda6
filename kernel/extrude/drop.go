package extrude

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// hasVanished reports whether nothing is left of a face: it has turned right round, or
// each of the triangles of its base has turned over.
func (l *layer) hasVanished(c *cell, triangles [][3]int) bool {
	return l.isTurnedRound(c, 1) || !slices.ContainsFunc(triangles, func(t [3]int) bool {
		p, q, r := l.top[c.vertices[t[0]]], l.top[c.vertices[t[1]]], l.top[c.vertices[t[2]]]
		return r3.Dot(r3.Cross(r3.Sub(q, p), r3.Sub(r, p)), c.normal) > 0
	})
}

// crushedArea is the share of its area below which a face that does not stay flat has lost
// its shape: the compromises at its corners are then as large as it is.
const crushedArea = 0.1

func (l *layer) isCrushed(c *cell) bool {
	var room [8]r3.Vec
	return r3.Dot(geom.VectorArea(c.polygon(room[:0], l.top)), c.normal) < crushedArea*c.area && !l.staysFlat(c)
}

// A vanished face stays inside the wall as long as its corners move by no more than the
// distance. A crushed one may show, so it gets about as much as the compromises take anyway.
const (
	vanishedSlack = 1
	crushedSlack  = 0.25
)

func (l *layer) slackOf(c *cell, triangles [][3]int) float64 {
	switch {
	case l.hasVanished(c, triangles):
		return vanishedSlack
	case l.isCrushed(c):
		return crushedSlack
	}
	return 0
}

// dropVanished draws each vertex that only faces with some slack have onto a neighbour.
// The many small faces of a rounded corner would all cut each other inside the wall, where
// their shape does not matter. This leaves a few of them with an area.
func (l *layer) dropVanished(tx *gmap.Tx, isOnRim []bool) {
	targets := slices.Repeat([]int32{none}, len(l.top))
	var queue []int32
	stay := func(v int32) {
		if targets[v] == none {
			targets[v], queue = v, append(queue, v)
		}
	}
	slacks := slices.Repeat([]float64{vanishedSlack}, len(l.top))
	for _, c := range l.cells {
		for _, v := range c.vertices {
			if slacks[v] = min(slacks[v], c.slack); c.slack == 0 || isOnRim[v] {
				stay(v)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		target := targets[queue[0]]
		for _, k := range l.cellsAt(int(queue[0])) {
			for _, v := range l.cells[k].vertices {
				if targets[v] == none && geom.Distance(l.top[v], l.top[target]) < slacks[v]*math.Abs(l.distance) {
					targets[v], queue = target, append(queue, v)
					tx.SetPoint(l.vertices[v], l.top[target])
				}
				stay(v)
			}
		}
	}
}
