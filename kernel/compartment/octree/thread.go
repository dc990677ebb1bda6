package octree

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/unionfind"
)

// roomAt returns how far a point is from the plates, or can get by backing away from the
// nearest. So a point that merely grazes a wall has room, and one in a pinhole has none.
func roomAt(p r3.Vec, plates []*plate) float64 {
	// retreat is a few of the smallest cubes: a hole that wide is not a pinhole.
	const retreat = 4.0 / (1 << MaxDepth)
	clearance := func(at r3.Vec) float64 {
		least := math.Inf(1)
		for _, wall := range plates {
			least = min(least, geom.DistanceToPolygon(at, wall.corners[:]))
		}
		return least
	}
	room := clearance(p)
	if room >= retreat {
		return room
	}
	var away r3.Vec
	for _, axis := range [...]r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		step := r3.Scale(room/16, axis)
		away = r3.Add(away, r3.Scale(clearance(r3.Add(p, step))-clearance(r3.Sub(p, step)), axis))
	}
	// Each step stays within the room that there is, so it passes through no wall.
	for away = geom.Unit(away); room < retreat; {
		p = r3.Add(p, r3.Scale(room, away))
		next := clearance(p)
		if !(next > 1.5*room) {
			break
		}
		room = next
	}
	return room
}

// Thread returns a polyline between two points of [Options.Ends] and the point of it that has
// the least room, or nil if they are in different compartments. Unlike [Tree.Route] it
// gets through a hole that is far smaller than any cube, but it makes no effort to be short.
func (t *FaceTree) Thread(from, to r3.Vec) (path []r3.Vec, narrowest r3.Vec) {
	start, goal := t.cellAt(t.inRoot(from)), t.cellAt(t.inRoot(to))
	rooms, order := make([]float64, len(t.passages)), make([]int32, len(t.passages))
	for k, p := range t.passages {
		order[k], rooms[k] = int32(k), roomAt(p.at, t.platesAt(p.cells[0]))
	}
	// The passages are opened from the widest down, until one joins the two points.
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(rooms[b], rooms[a]) })
	joined, isOpened := unionfind.New[cellIndex](len(t.cells)), make([]bool, len(t.passages))
	narrowest = from
	for _, k := range order {
		if joined.Root(start) == joined.Root(goal) {
			break
		}
		p := &t.passages[k]
		joined.Join(p.cells[0], p.cells[1])
		isOpened[k], narrowest = true, t.inModel(p.at)
	}
	if joined.Root(start) != joined.Root(goal) {
		return nil, narrowest
	}
	towardsGoal := map[cellIndex]*passage{goal: nil}
	for queue := []cellIndex{goal}; len(queue) > 0; queue = queue[1:] {
		for _, exit := range t.exits[queue[0]] {
			next := t.passages[exit].beyond(queue[0])
			if _, known := towardsGoal[next]; isOpened[exit] && !known {
				towardsGoal[next], queue = &t.passages[exit], append(queue, next)
			}
		}
	}
	path = []r3.Vec{from}
	for c := start; c != goal; c = towardsGoal[c].beyond(c) {
		path = append(path, t.inModel(t.cells[c].centre), t.inModel(towardsGoal[c].at))
	}
	return append(path, to), narrowest
}
