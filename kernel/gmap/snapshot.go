package gmap

import (
	"slices"
	"unsafe"
)

// CloneBefore returns a copy of the map as it was before changes, which must be
// the last ones in effect, oldest first. Like [Map.Before], it only reads the map.
func (m *Map) CloneBefore(changes ...*Change) *Map {
	clone := New(0)
	clone.state = m.stateBefore(changes)
	clone.lastRevision = m.lastRevision
	for _, l := range m.attributes {
		clone.addAttributeLayer(l.Attribute)
	}
	copies := clone.columns()
	for k, c := range m.columns() {
		c.(rewindable).rewindInto(copies[k], changes)
	}
	return clone
}

type rewindable interface {
	rewindInto(clone journaled, changes []*Change)
}

func (c *column[T]) rewindInto(clone journaled, changes []*Change) {
	var patches []*columnPatch[T]
	for _, change := range changes {
		for _, p := range change.patches {
			if p, ok := p.(*columnPatch[T]); ok && p.column == c {
				patches = append(patches, p)
			}
		}
	}
	cells := c.cells
	if len(patches) > 0 {
		cells = cells[:patches[0].kept]
	}
	cells = slices.Clone(cells)
	for _, p := range slices.Backward(patches) {
		for _, entry := range slices.Backward(p.log) {
			if int(entry.dart) < len(cells) {
				cells[entry.dart] = entry.value
			}
		}
	}
	clone.(*column[T]).cells = cells
}

// Size returns about how many bytes the record holds at most. That is while it is
// undone, and keeps the darts that the edit made as well.
func (c *Change) Size() int {
	const perDart = 1 + 4 + 8 // its side, the slot of its point, and a share of that point
	size := int(c.after.end-c.before.end) * (4*(c.after.dimension+1) + perDart)
	for _, p := range c.patches {
		size += p.(interface{ size() int }).size()
	}
	return size
}

func (p *columnPatch[T]) size() int {
	return int(unsafe.Sizeof(*p)) + cap(p.log)*int(unsafe.Sizeof(overwrite[T]{}))
}
