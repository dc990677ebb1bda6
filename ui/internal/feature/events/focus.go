package events

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/event"
	"brin/kernel/gmap"
)

// A Focus is what the viewport shows of one event.
type Focus struct {
	// Text tells the event as a sentence.
	Text string
	// Orbits has the darts of each orbit that the step left, to be drawn as Part.
	Orbits [][]gmap.Dart
	Part   scene.Part
	// Ghost is what they came from, as it lay before the step: segments, and for
	// a vertex a segment without length. GhostDarts are its darts.
	Ghost      [][2]r3.Vec
	GhostDarts []gmap.Dart
}

// Bounds on what one click draws.
const (
	mostOrbits   = 256
	mostSegments = 2000
)

// Focus explains a row. The list's step must still be in effect.
func (l *List) Focus(document *document.Document, row Row) Focus {
	log, _, after := document.Log(l.step)
	f := Focus{Part: part(row.Type, l.dimension)}
	for _, d := range row.After[:min(mostOrbits, len(row.After))] {
		if after == document.Map() {
			f.Orbits = append(f.Orbits, log.After().AppendOrbit(nil, d, row.Type))
		}
	}
	name, sources, sourceType := l.name(row.Type), row.Before, row.Type
	switch row.Kind {
	case event.Created:
		f.Text = fmt.Sprintf("The %s of dart %s was created", name, labels(l.after, row.After))
		if i, ok := log.Source(*row.Event); ok {
			sources, sourceType = row.From[:1], gmap.CellOrbit(i)
			f.Text += fmt.Sprintf(" from the %s of dart %s.", gmap.CellName(i), labels(l.before, sources))
		} else if sources, sourceType = row.From, gmap.Edge; len(sources) > 0 {
			f.Text += fmt.Sprintf(" between the darts %s.", labels(l.before, sources))
		} else {
			f.Text += ", and is linked to nothing older."
		}
	case event.Split:
		f.Text = fmt.Sprintf("The %s of dart %s was split in %d.", name, labels(l.before, row.Before), len(row.After))
	case event.Merged:
		f.Text = fmt.Sprintf("The %s of dart %s was merged from %d: those of darts %s.", name, labels(l.after, row.After), len(row.Before), labels(l.before, row.Before))
	case event.Modified:
		f.Text = fmt.Sprintf("The %s of dart %s was modified: it had %d darts, and has %d.", name, labels(l.before, row.Before),
			len(log.Before().AppendOrbit(nil, row.Before[0], row.Type)), len(log.After().AppendOrbit(nil, row.After[0], row.Type)))
	default:
		f.Text = fmt.Sprintf("The %s of dart %s was %v.", name, labels(l.before, row.Before), row.Kind)
	}
	for _, d := range sources[:min(mostOrbits, len(sources))] {
		f.GhostDarts = log.Before().AppendOrbit(f.GhostDarts, d, sourceType)
	}
	if f.Ghost = outline(log.Before(), f.GhostDarts, sourceType); l.before != document.Map() {
		f.GhostDarts = nil
	}
	return f
}

// part returns how an orbit is best drawn: as a cell if it looks like one.
func part(o gmap.OrbitType, dimension int) scene.Part {
	switch o = o.UpTo(dimension); {
	case o&gmap.Loop == gmap.Loop:
		return scene.FacePart
	case o == gmap.Vertex.UpTo(dimension):
		return scene.VertexPart
	case o == gmap.Edge.UpTo(dimension):
		return scene.EdgePart
	}
	return scene.DartPart
}

func outline(m *gmap.Past, darts []gmap.Dart, o gmap.OrbitType) (segments [][2]r3.Vec) {
	seen := map[[2]r3.Vec]bool{}
	for _, d := range darts {
		far := d
		if o.Has(0) {
			far = m.Alpha(0, d)
		}
		from, placed := m.Point(d)
		to, farPlaced := m.Point(far)
		if segment := [2]r3.Vec{from, to}; placed && farPlaced && !seen[segment] {
			seen[segment], seen[[2]r3.Vec{to, from}] = true, true
			if segments = append(segments, segment); len(segments) == mostSegments {
				break
			}
		}
	}
	return segments
}
