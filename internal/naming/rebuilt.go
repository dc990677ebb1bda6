package naming

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/event"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A boolean deletes the faces that it cuts and makes them anew, so its event log
// relates nothing. It tells which face came from which. A side of the new face
// that lies along a side of its source is then a part of that, and a dart that
// also has the same point takes the old one's place.

type rebuilding struct {
	before, after             *gmap.Past
	sides, vertices           []pair
	replacements              []pair
	isReplacement, isReplaced map[gmap.Dart]bool
	outlines                  map[gmap.Dart]*outline
}

// An outline is the darts of a face with their points.
type outline struct {
	segments []segment
	byEnds   map[[2]r3.Vec]segment
	byPoint  map[r3.Vec]gmap.Dart
}

// A segment is a dart, from its own point to that of α0.
type segment struct {
	dart     gmap.Dart
	from, to r3.Vec
}

func (t *Trace) relateRebuilt(ctx context.Context, log *event.Log, relinked []gmap.Dart, rebuilt [][2]gmap.Dart) error {
	b := rebuilding{before: log.Before(), after: log.After(),
		isReplacement: map[gmap.Dart]bool{}, isReplaced: map[gmap.Dart]bool{}, outlines: map[gmap.Dart]*outline{}}
	var kept, faces []pair
	for _, d := range relinked {
		kept = append(kept, pair{d, d})
	}
	for _, face := range rebuilt {
		if made, source := face[0], face[1]; t.made(made) && b.after.Has(made) && b.before.Has(source) {
			faces = append(faces, pair{source, made})
			b.match(source, made)
		}
	}
	b.replacements = slices.DeleteFunc(b.replacements, func(p pair) bool { return b.after.Has(p[0]) })
	for kind, pairs := range [kindCount][]pair{
		Vertex: b.vertices, Edge: b.sides, side: b.sides, Face: faces, Volume: faces, Component: faces, Dart: b.replacements,
	} {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if Kind(kind) != Dart {
			pairs = slices.Concat(kept, pairs)
		}
		t.relations[kind] = newRelation(log, Kind(kind), pairs)
	}
	t.addNewFaces(b.after)
	return nil
}

func segmentsOf(m *gmap.Past, face gmap.Dart) (segments []segment) {
	for _, d := range m.AppendOrbit(nil, face, gmap.Loop) {
		from, _ := m.Point(d)
		to, _ := m.Point(m.Alpha(0, d))
		segments = append(segments, segment{d, from, to})
	}
	return segments
}

func (b *rebuilding) outlineOf(face gmap.Dart) *outline {
	o := b.outlines[face]
	if o == nil {
		o = &outline{segmentsOf(b.before, face), map[[2]r3.Vec]segment{}, map[r3.Vec]gmap.Dart{}}
		for _, s := range o.segments {
			o.byEnds[[2]r3.Vec{s.from, s.to}], o.byPoint[s.from] = s, s.dart
		}
		b.outlines[face] = o
	}
	return o
}

func (b *rebuilding) match(source, made gmap.Dart) {
	old := b.outlineOf(source)
	for _, s := range segmentsOf(b.after, made) {
		if d, ok := old.byPoint[s.from]; ok {
			b.vertices = append(b.vertices, pair{d, s.dart})
		}
		if same, ok := old.byEnds[[2]r3.Vec{s.from, s.to}]; ok {
			b.continues(same, s)
			continue
		}
		for _, o := range old.segments {
			if o.overlaps(s) {
				b.continues(o, s)
			}
		}
	}
}

func (b *rebuilding) continues(old, s segment) {
	b.sides = append(b.sides, pair{old.dart, s.dart})
	if old.from == s.from && !b.isReplaced[old.dart] && !b.isReplacement[s.dart] {
		b.isReplaced[old.dart], b.isReplacement[s.dart] = true, true
		b.replacements = append(b.replacements, pair{old.dart, s.dart})
	}
}

// lineTolerance bounds, as a share of the largest coordinate, how far off its line a
// point lies that was constructed on it: half a unit in the last place, which is
// 2⁻⁵³, with room for the arithmetic here.
const lineTolerance = 0x1p-44

// overlaps reports whether two segments run the same way along a common stretch.
func (s segment) overlaps(other segment) bool {
	along, otherAlong := r3.Sub(s.to, s.from), r3.Sub(other.to, other.from)
	if r3.Dot(along, otherAlong) <= 0 {
		return false
	}
	if r3.Norm2(along) < r3.Norm2(otherAlong) {
		s, other, along = other, s, otherAlong
	}
	margin := lineTolerance * max(geom.LargestCoordinate(s.from), geom.LargestCoordinate(s.to))
	unit, start, end := geom.Unit(along), r3.Sub(other.from, s.from), r3.Sub(other.to, s.from)
	return geom.Length(r3.Cross(unit, start)) <= margin && geom.Length(r3.Cross(unit, end)) <= margin &&
		r3.Dot(unit, end) > margin && r3.Dot(unit, start) < geom.Length(along)-margin
}
