package naming

import (
	"context"
	"hash/crc32"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/event"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Trace is what names need to know of one step. Unlike an event log, it holds
// after the map has changed again. Its size is that of the cells the step touched.
type Trace struct {
	step       string
	first, end gmap.Dart // the darts that it made
	// An import makes the same darts every time. One that restarts is a whole new map.
	imports, restarts bool
	primitive         bool
	// The darts that live through a restart, by their old numbers and by their new.
	newNumbers, oldNumbers map[gmap.Dart]gmap.Dart

	links      table // afterwards, of the darts that it made or relinked
	lost       table // beforehand, of those that it deleted
	relations  [kindCount]relation
	rebuilds   bool
	forward    map[gmap.Dart]bool // if it rebuilds, the new darts that are forward
	distances  map[int32]int      // and how far each face is from one that has a source
	chosen     map[gmap.Dart]bool // the darts of the cells that it was given, unless those are large
	firstGiven gmap.Dart          // the first dart that it was given
	originals  []gmap.Dart        // if it made nothing but copies of these, in order
	copyKind   Kind
	parts      map[string][]gmap.Dart // the faces of a primitive, by the words for them
	halves     [kindCount][]half      // if it cut along a plane, where each cell after it lies

	paths *forest
	sum   int
}

// An Edit is a step that has just changed a map.
type Edit struct {
	Step   string
	Change *gmap.Change
	// Darts are those that the step was given, and Kind is what they stand for.
	Darts []gmap.Dart
	Kind  Kind
	// Primitive is true if the step makes an object from its numbers alone.
	Primitive bool
	Shape     Shape
	// Plane is the one that the step cut along. Its normal is zero if there is none.
	Plane geom.Plane
	// Rebuilt pairs a dart of each face that was made anew with one of its source.
	Rebuilt [][2]gmap.Dart
}

// OfImport returns the trace of a step that added the darts from first up to end,
// and will always add the same. From 0, they replace all that there was.
func OfImport(step string, first, end gmap.Dart) *Trace {
	return &Trace{step: step, first: first, end: end, imports: true, restarts: first == 0}
}

// Of returns the trace of the last edit of m.
func Of(ctx context.Context, m *gmap.Map, edit Edit) (*Trace, error) {
	log := event.Of(m, edit.Change)
	before, after := log.Before(), log.After()
	t := &Trace{step: edit.Step, first: before.End(), end: after.End(), primitive: edit.Primitive, firstGiven: gmap.NoDart}
	t.links.width, t.lost.width = after.Dimension()+1, before.Dimension()+1
	for _, d := range edit.Change.Touched() {
		if after.Has(d) && isRelinked(before, after, d) {
			t.links.add(after, d)
		} else if before.Has(d) && !after.Has(d) {
			t.lost.add(before, d)
		}
	}
	relinked := slices.Clip(t.links.darts)
	for d := t.first; d < t.end; d++ {
		if after.Has(d) {
			t.links.add(after, d)
		}
	}
	if len(edit.Darts) > 0 && t.first < t.end {
		t.noteGiven(before, edit)
	}
	if !before.Valid() || !after.Valid() {
		return t, nil
	}
	if edit.Shape != (Shape{}) && len(relinked) == 0 {
		t.noteParts(m, edit.Shape)
	}
	t.rebuilds = len(edit.Rebuilt) > 0
	if t.rebuilds {
		t.forward = make(map[gmap.Dart]bool)
		for _, d := range t.links.darts[len(relinked):] {
			if m.IsForward(d) {
				t.forward[d] = true
			}
		}
		return t, t.relateRebuilt(ctx, log, relinked, edit.Rebuilt)
	}
	if len(relinked) == 0 {
		return t, nil
	}
	for _, kind := range []Kind{Vertex, Edge, Face, Volume, Component, side} {
		if err := t.relateEvents(ctx, log, kind); err != nil {
			return nil, err
		}
	}
	if edit.Plane.Normal != (r3.Vec{}) {
		t.noteHalves(m, edit.Plane)
	}
	return t, nil
}

func isRelinked(before, after *gmap.Past, d gmap.Dart) bool {
	for i := range max(before.Dimension(), after.Dimension()) + 1 {
		if before.Alpha(i, d) != after.Alpha(i, d) {
			return true
		}
	}
	return false
}

func (t *Trace) noteGiven(before *gmap.Past, edit Edit) {
	t.firstGiven = edit.Darts[0]
	if edit.Kind.isLarge() && len(t.lost.darts) > 0 {
		return // it is no copy, and the walk would be long
	}
	given := make(map[gmap.Dart]bool)
	var darts []gmap.Dart
	for _, d := range edit.Darts {
		if known := len(darts); !given[d] {
			darts = before.AppendOrbit(darts, d, edit.Kind.Orbit())
			for _, e := range darts[known:] {
				given[e] = true
			}
		}
	}
	if !edit.Kind.isLarge() {
		t.chosen = given
	}
	slices.Sort(darts)
	if t.copies(before, darts) {
		t.originals, t.copyKind = darts, edit.Kind
	}
}

// copies reports whether the new darts are one or more copies of the originals: linked as
// those are, in their order.
func (t *Trace) copies(before *gmap.Past, originals []gmap.Dart) bool {
	count := gmap.Dart(len(originals))
	if (t.end-t.first)%count != 0 {
		return false
	}
	for k, d := range originals {
		for i := range before.Dimension() + 1 {
			image, inside := slices.BinarySearch(originals, before.Alpha(i, d))
			for first := t.first; inside && image != k && first < t.end; first += count {
				if t.links.alpha(i, first+gmap.Dart(k)) != first+gmap.Dart(image) {
					return false
				}
			}
		}
	}
	// The walls of a sweep can have the links of its face too, but they are joined to it.
	return t.end-t.first == count || len(t.links.darts) > 0 && t.made(t.links.darts[0])
}

// copyOf returns the dart for d in a copy, counted from 1, or NoDart.
func (t *Trace) copyOf(d gmap.Dart, number int) gmap.Dart {
	offset, ok := slices.BinarySearch(t.originals, d)
	if offset += (number - 1) * len(t.originals); !ok || offset >= int(t.end-t.first) {
		return gmap.NoDart
	}
	return t.first + gmap.Dart(offset)
}

func (t *Trace) made(d gmap.Dart) bool { return d >= t.first }

// checksum changes if the step makes other darts, or links them otherwise.
func (t *Trace) checksum() int {
	if t.sum == 0 && !t.imports {
		var data []byte
		start, _ := slices.BinarySearch(t.links.darts, t.first)
		for _, image := range t.links.images[start*t.links.width:] {
			offset := max(-1, image-t.first)
			data = append(data, byte(offset), byte(offset>>8), byte(offset>>16))
		}
		const largestSum = 999_999 // short enough to read in a name; 0 stands for none
		t.sum = 1 + int(crc32.ChecksumIEEE(data)%largestSum)
	}
	return t.sum
}

// A table has the links of some darts.
type table struct {
	darts  []gmap.Dart // rising
	width  int
	images []gmap.Dart
}

func (t *table) add(m *gmap.Past, d gmap.Dart) {
	t.darts = append(t.darts, d)
	for i := range t.width {
		t.images = append(t.images, m.Alpha(i, d))
	}
}

// row returns the images of d, or nil.
func (t *table) row(d gmap.Dart) []gmap.Dart {
	if len(t.darts) == 0 {
		return nil
	}
	// New darts come last, and mostly without gaps.
	k := len(t.darts) - 1 - int(t.darts[len(t.darts)-1]-d)
	if k < 0 || k >= len(t.darts) || t.darts[k] != d {
		var found bool
		k, found = slices.BinarySearch(t.darts, d)
		if !found {
			return nil
		}
	}
	return t.images[k*t.width : (k+1)*t.width]
}

func (t *table) has(d gmap.Dart) bool { return t.row(d) != nil }

// alpha returns NoDart for a dart that is not in the table.
func (t *table) alpha(i int, d gmap.Dart) gmap.Dart {
	switch row := t.row(d); {
	case row == nil:
		return gmap.NoDart
	case i < len(row):
		return row[i]
	}
	return d
}

// search goes breadth first through the orbit of d, as far as the table knows it,
// and returns the first dart that is wanted, or NoDart.
func (t *table) search(d gmap.Dart, o gmap.OrbitType, wanted func(gmap.Dart) bool) gmap.Dart {
	if wanted(d) {
		return d
	}
	seen := map[gmap.Dart]bool{d: true}
	for queue := []gmap.Dart{d}; len(queue) > 0; queue = queue[1:] {
		for i, image := range t.row(queue[0]) {
			if !o.Has(i) || seen[image] {
				continue
			}
			if wanted(image) {
				return image
			}
			seen[image] = true
			queue = append(queue, image)
		}
	}
	return gmap.NoDart
}
