package editor

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/phrase"
)

const (
	// snapReach is how near the pointer must be to snap to a point, in points.
	snapReach = 9
	// A face hides a point if it lies more than this many pixels' worth in front of it.
	// The point's own faces are hit at its depth, give or take the scene's float32.
	hidingDepth = 2
	// mostSnapTries bounds the rays that are cast to find a point that is in sight.
	mostSnapTries = 12
)

// A landmark is what makes a point worth snapping to.
type landmark int

const (
	noLandmark landmark = iota
	atVertex
	atCenter // of a face
	atHole   // in its centre
	atMiddle // of an edge
)

// handicap is added to a landmark's distance from the pointer, in points. Among small faces
// a vertex is meant rather than the middles beside it, but the centre of a hole is meant
// rather than the vertices that are seen through it.
func (l landmark) handicap() float64 {
	return [...]float64{atHole: 0, atVertex: 4, atCenter: 7, atMiddle: 7}[l]
}

// A spot is where the pointer points.
type spot struct {
	at       r3.Vec
	landmark landmark
}

func (s spot) mark(k *overlay.Marker, pointer r2.Vec, theme *scene.Theme) {
	text := phrase.Coordinates(s.at)
	if s.landmark != noLandmark {
		text = [...]string{atVertex: "Vertex", atCenter: "Centre", atHole: "Centre", atMiddle: "Middle"}[s.landmark] + "  " + text
		k.Dot(s.at, 7, theme.Orbit)
	}
	k.Dot(s.at, 4, theme.Text)
	k.Text(pointer, text, theme.Text)
}

// landmarkAt finds the vertex, the middle of an edge or the centre of a face or a hole that
// is in sight near a pixel. The darts of what is being made or moved are passed over.
func (e *Editor) landmarkAt(lent *model.Model, pixel r2.Vec) (spot, bool) {
	m, view := lent.Map(), e.View()
	if !e.showsTruePoints(lent) || !m.Valid() {
		return spot{}, false
	}
	passedOver := func(gmap.Dart) bool { return false }
	if e.session != nil {
		passedOver = e.session.changesOf(m, e.Selection())
	}
	distance := func(s spot) float64 {
		at, _ := view.Project(s.at)
		return r2.Norm(r2.Sub(at, pixel))
	}
	var near []spot
	consider := func(spots []spot) {
		for _, s := range spots {
			if view.Depth(s.at) > view.Near() && distance(s) < snapReach*e.Style.Scale {
				near = append(near, s)
			}
		}
	}
	if e.session != nil {
		consider(e.session.landmarks)
	}
	for face := range lent.Scene.FacesNear(view, &e.Style, pixel) {
		consider(landmarksOf(m, face[0], passedOver))
	}
	handicapped := func(s spot) float64 { return distance(s) + s.landmark.handicap()*e.Style.Scale }
	slices.SortFunc(near, func(a, b spot) int {
		return cmp.Or(cmp.Compare(handicapped(a), handicapped(b)), cmp.Compare(view.Depth(a.at), view.Depth(b.at)))
	})
	near = slices.Compact(near)
	for _, s := range near[:min(len(near), mostSnapTries)] {
		if e.isInSight(lent.Scene, s.at, passedOver) {
			return s, true
		}
	}
	return spot{}, false
}

// showsTruePoints reports whether the faces are drawn where the map has them.
func (e *Editor) showsTruePoints(lent *model.Model) bool {
	return !lent.Scene.IsDiagram() && e.Style.Explode.Faces == 0 && e.Style.Explode.Volumes == 0
}

func landmarksOf(m *gmap.Map, face gmap.Dart, passedOver func(gmap.Dart) bool) (spots []spot) {
	addEdge := func(d gmap.Dart) (whole bool) {
		if !m.HasPoint(d) || passedOver(d) {
			return false
		}
		spots = append(spots, spot{m.Point(d), atVertex})
		far := m.Alpha(0, d)
		if whole = m.HasPoint(far) && !passedOver(far); whole {
			spots = append(spots, spot{tool.AsTypedVector(geom.Lerp(m.Point(d), m.Point(far), 0.5), 0), atMiddle})
		}
		return whole
	}
	if m.IsOpen(face) {
		for d := range m.Orbit(face, gmap.Loop) {
			addEdge(d)
		}
		return spots
	}
	for k, loop := range lens.FaceOf(m, face).Loops {
		whole := len(loop.HalfEdges) > 0
		for _, d := range loop.HalfEdges {
			whole = addEdge(d) && whole
		}
		if whole {
			polygon := loop.Polygon(m)
			center, kind := geom.Centroid(polygon), atCenter
			if k > 0 {
				kind = atHole
			}
			spots = append(spots, spot{tool.AsTypedVector(center, geom.Distance(center, polygon[0])), kind})
		}
	}
	return spots
}

func (e *Editor) isInSight(shown *scene.Scene, p r3.Vec, passedOver func(gmap.Dart) bool) bool {
	if r3.Dot(r3.Sub(p, e.Style.Clip.Point), e.Style.Clip.Normal) > 0 {
		return false
	}
	view := e.View()
	pixel, depth := view.Project(p)
	return e.Style.Shading != scene.Shaded || !slices.ContainsFunc(shown.Hits(view, &e.Style, pixel), func(hit scene.Hit) bool {
		return !passedOver(hit.Dart) && view.Depth(hit.Point) < depth-hidingDepth*view.PixelSize(depth)
	})
}

// changesOf tells the darts that the preview has made or moved.
func (s *Session) changesOf(m *gmap.Map, selection tool.Selection) func(gmap.Dart) bool {
	if s.moved == nil {
		s.moved = &gmap.Set{}
		if cells := s.Call.Cells(); len(cells) > 0 && (s.Call.Tool.Group == tool.GroupMove || s.Call.Tool.Group == tool.GroupExtrude) {
			orbit := cells[0].Kind.Orbit()
			if cells[0].Dimension != nil {
				orbit = gmap.CellOrbit(cells[0].Dimension.V)
			}
			darts := slices.DeleteFunc(slices.Clone(selection.Darts), func(d gmap.Dart) bool { return !m.Has(d) })
			for _, d := range m.Expand(m.Expand(darts, orbit), gmap.Vertex) {
				s.moved.Add(d)
			}
		}
	}
	return func(d gmap.Dart) bool { return d >= s.firstNew || s.moved.Has(d) }
}
