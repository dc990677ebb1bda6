package gmap

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// A Past shows the links and points that a map had before some of its changes,
// without undoing them. It holds until the map is next edited or undone.
type Past struct {
	state
	m     *Map
	alpha [MaxDimension + 1]overlay[Dart]
	slots overlay[slot]
}

// Before returns the map as it was before changes, which must be the last ones
// in effect, oldest first. With none it is the map as it is. It takes time in
// proportion to what they overwrote.
func (m *Map) Before(changes ...*Change) *Past {
	p := &Past{state: m.stateBefore(changes), m: m}
	for i := range p.dimension + 1 {
		p.alpha[i] = rewind(&m.alpha[i], changes)
	}
	p.slots = rewind(&m.points.slots, changes)
	return p
}

// Dimension is [Map.Dimension] at that time.
func (p *Past) Dimension() int { return p.dimension }

// End is [Map.End] at that time.
func (p *Past) End() Dart { return p.end }

// Valid is [Map.Valid] at that time.
func (p *Past) Valid() bool { return p.valid }

// Has is [Map.Has] at that time.
func (p *Past) Has(d Dart) bool { return 0 <= d && d < p.end && p.alpha[0].get(d) != NoDart }

// Alpha is [Map.Alpha] at that time.
func (p *Past) Alpha(i int, d Dart) Dart {
	if uint(i) > uint(p.dimension) {
		return d
	}
	return p.alpha[i].get(d)
}

// Point returns the point that d's vertex had, if it had one.
func (p *Past) Point(d Dart) (point r3.Vec, ok bool) {
	s := p.slots.get(d)
	if s == noSlot {
		return point, false
	}
	return p.m.points.values.cells[s-1], true
}

// AppendOrbit is [Map.AppendOrbit] at that time.
func (p *Past) AppendOrbit(darts []Dart, d Dart, o OrbitType) []Dart {
	if d < 0 || d >= p.end || o.Has(0) && !p.Has(d) {
		panic(unknownDart(d))
	}
	w := p.m.walkers.get()
	w.search(p.Alpha, d, o.UpTo(p.dimension), NoDart)
	darts = append(darts, w.found...)
	p.m.walkers.put(w)
	return darts
}

// An overlay is a column with some of its cells replaced.
type overlay[T comparable] struct {
	cells    []T
	replaced map[Dart]T
}

func (o *overlay[T]) get(d Dart) (value T) {
	if o.replaced != nil {
		if old, ok := o.replaced[d]; ok {
			return old
		}
	}
	if uint(d) < uint(len(o.cells)) {
		value = o.cells[d]
	}
	return value
}

// Copying a cell costs about a hundredth of hashing one.
const cellsPerHashedCell = 100

func rewind[T comparable](c *column[T], changes []*Change) overlay[T] {
	var logs [][]overwrite[T]
	count := 0
	for _, change := range changes {
		for _, p := range change.patches {
			if p, ok := p.(*columnPatch[T]); ok && p.column == c {
				logs = append(logs, p.log)
				count += len(p.log)
			}
		}
	}
	o := overlay[T]{cells: c.cells}
	if count*cellsPerHashedCell > len(c.cells) {
		o.cells = slices.Clone(c.cells)
	} else if count > 0 {
		o.replaced = make(map[Dart]T, count)
	}
	for _, log := range slices.Backward(logs) {
		for _, entry := range slices.Backward(log) {
			if o.replaced != nil {
				o.replaced[entry.dart] = entry.value
			} else {
				o.cells[entry.dart] = entry.value
			}
		}
	}
	return o
}
