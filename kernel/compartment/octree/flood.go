package octree

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// flood is what the seeds of a [FaceTree] leave behind.
type flood struct {
	passages []passage
	// exits has for each cell the indices of its passages.
	exits [][]int32
	// marks has the compartment of each cell, or Unknown for a cell within a wall.
	marks []int32
	// arrivals has the cells as they were marked.
	arrivals []arrival
}

// A passage is a point between two cells that no plate holds.
type passage struct {
	cells [2]cellIndex
	at    r3.Vec
}

func (p *passage) beyond(c cellIndex) cellIndex { return p.cells[0] + p.cells[1] - c }

type arrival struct{ from, to cellIndex }

func (t *FaceTree) findPassages(ctx context.Context) {
	t.exits = make([][]int32, len(t.cells))
	for _, b := range t.branches {
		if b.between == nil || ctx.Err() != nil {
			continue
		}
		t.distribute(b.front, b.between, func(front cellIndex, part polygon) {
			t.distribute(b.back, part, func(back cellIndex, shared polygon) { t.connect(front, back, shared) })
		})
	}
}

// connect adds a passage if the polygon between two cells has an opening.
func (t *FaceTree) connect(a, b cellIndex, shared polygon) {
	// Either cube has all the plates that reach the polygon.
	plates := t.platesAt(a)
	if other := t.platesAt(b); len(other) < len(plates) {
		plates = other
	}
	if t.cells[a].isSolid || t.cells[b].isSolid {
		return
	}
	// Between two planes that all but coincide, rounding lets a polygon stray far past the
	// tip of a cell, and maybe through a wall.
	for _, c := range [...]cellIndex{a, b} {
		if shared = shared.behind(t.cells[c].limits...); shared == nil {
			return
		}
	}
	at, isOpen := findOpening(shared, plates)
	if !isOpen {
		return
	}
	area := shared.area()
	t.cells[a].closedArea -= area
	t.cells[b].closedArea -= area
	t.exits[a], t.exits[b] = append(t.exits[a], int32(len(t.passages))), append(t.exits[b], int32(len(t.passages)))
	t.passages = append(t.passages, passage{[2]cellIndex{a, b}, at})
	if c := &t.cubes[t.cells[a].cube]; t.cells[a].cube == t.cells[b].cube && c.kind == Face && t.isWide(shared) && t.liesAlong(shared, plates[0]) {
		c.kind = Homogeneous // its face ends inside it
	}
}

// isWide is false for the slivers that rounding leaves where several planes meet in a line.
func (t *FaceTree) isWide(shape polygon) bool { return shape.width() > t.rounding }

func (t *FaceTree) liesAlong(shape polygon, p *plate) bool {
	return math.Abs(p.plane.height(geom.Mean(shape))) <= t.tolerance
}

// sowSeeds begins at a corner of the root, so the outside is compartment 0, and then takes
// the largest cell that is left.
func (t *FaceTree) sowSeeds() {
	// volumeNoise is the error of the volume of a cell, as a share of its cube: some dozen roundings.
	const volumeNoise = 0x1p-48
	seeds := make([]cellIndex, len(t.cells))
	for c := range seeds {
		seeds[c] = cellIndex(c)
	}
	slices.SortStableFunc(seeds, func(a, b cellIndex) int { return cmp.Compare(t.cells[b].volume, t.cells[a].volume) })
	seeds = slices.Insert(seeds, 0, t.cellAt(r3.Vec{}))
	t.marks = slices.Repeat([]int32{Unknown}, len(t.cells))
	reached, lost := make([]bool, len(t.cells)), 0.0
	for k, seed := range seeds {
		if reached[seed] || k > 0 && t.cells[seed].isSolid {
			continue
		}
		start := len(t.arrivals)
		t.spread(seed, reached)
		// What is thinner than the tolerance is a part of the walls around it.
		volume, least := 0.0, t.tolerance*t.tolerance*t.tolerance
		for _, step := range t.arrivals[start:] {
			c := &t.cells[step.to]
			volume += c.volume
			least += t.tolerance*max(0, c.closedArea)/2 + volumeNoise*t.cubes[c.cube].volume()
		}
		if k > 0 && volume <= least {
			t.arrivals, lost = t.arrivals[:start], lost+volume
			continue
		}
		for _, step := range t.arrivals[start:] {
			t.marks[step.to] = int32(len(t.Volumes))
		}
		t.Volumes = append(t.Volumes, volume)
	}
	t.Volumes[0] = 0
	for k := 1; k < len(t.Volumes); k++ {
		t.Epsilon = max(t.Epsilon, lost/t.Volumes[k])
		t.Volumes[k] *= t.side * t.side * t.side
	}
}

func (t *FaceTree) spread(seed cellIndex, reached []bool) {
	reached[seed] = true
	t.arrivals = append(t.arrivals, arrival{seed, seed})
	for next := len(t.arrivals) - 1; next < len(t.arrivals); next++ {
		from := t.arrivals[next].to
		for _, exit := range t.exits[from] {
			if to := t.passages[exit].beyond(from); !reached[to] {
				reached[to] = true
				t.arrivals = append(t.arrivals, arrival{from, to})
			}
		}
	}
}

// Steps returns the number of cells that the seeds have reached.
func (t *FaceTree) Steps() int { return len(t.arrivals) }

// Step returns the k-th step of the seeds, from the centre of one cell to that of the next.
func (t *FaceTree) Step(k int) Step {
	step := t.arrivals[k]
	return Step{t.inModel(t.cells[step.from].centre), t.inModel(t.cells[step.to].centre), int(t.marks[step.to])}
}

// A Contact is the part of a face that lies between two compartments, or within one.
type Contact struct {
	Face int
	// Between has the lower compartment first.
	Between [2]int
	// Area is shared out among faces that cover each other.
	Area float64
}

func (t *FaceTree) findContacts(ctx context.Context) {
	first := 0 // the first contact of the face in hand
	for _, p := range t.plates {
		if ctx.Err() != nil {
			return
		}
		if first < len(t.Contacts) && t.Contacts[first].Face != p.face {
			first = len(t.Contacts)
		}
		t.distribute(0, p.corners[:], func(c cellIndex, part polygon) {
			found, isClear := t.contactOf(p, part, t.platesAt(c))
			if !isClear {
				return
			}
			if k := slices.IndexFunc(t.Contacts[first:], func(known Contact) bool { return known.Between == found.Between }); k >= 0 {
				t.Contacts[first+k].Area += found.Area
			} else {
				t.Contacts = append(t.Contacts, found)
			}
		})
	}
}

// contactOf looks to both sides from the middle of a part of a plate. It reports false
// where another wall is in the way, as it is along a line in which walls meet.
func (t *FaceTree) contactOf(p *plate, part polygon, near []*plate) (contact Contact, isClear bool) {
	// reach, in tolerances, gets past a second plate that lies one tolerance away.
	const reach = 1.6
	if !t.isWide(part) {
		return contact, false
	}
	centre, layers := geom.Mean(part), 1.0
	for _, other := range near {
		switch {
		case other.face == p.face:
		case other.crosses(p) && geom.DistanceToPolygon(centre, other.corners[:]) < reach*t.tolerance:
			return contact, false
		case other.holds(centre):
			layers++
		}
	}
	for k, sign := range [...]float64{1, -1} {
		probe := r3.Add(centre, r3.Scale(sign*reach*t.tolerance, p.plane.normal))
		c := t.cellAt(probe)
		if t.marks[c] == Unknown || !isFree(probe, t.platesAt(c)) {
			return contact, false
		}
		contact.Between[k] = int(t.marks[c])
	}
	slices.Sort(contact.Between[:])
	contact.Face, contact.Area = p.face, part.area()*t.side*t.side/layers
	return contact, true
}
