package trace

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/split"
)

// onPlane is the distance from the plane, in lengths of the first edge, within which a
// vertex lies on it. It only has to forgive the rounding of a computed point.
const onPlane = 1e-9

// The lines of the code of [SplitVolume].
const (
	lineChoosePlane = 0
	lineSplitEdge   = 2
	lineSplitFace   = 4
	lineFindLoop    = 5
	lineAddFaces    = 6
	lineTwoVolumes  = 7
)

// SplitVolume cuts the volume of b in two, across the middle of the edge of b, in three
// stages: it splits edges, then faces, and then adds two faces. Each step has the map as
// it is then, and marks its new darts.
//
// It refuses a volume that is open or has no points, a face that the plane crosses more
// than once, and a map above [MaxEditDarts]. [split.ByPlane] cuts any volume.
func SplitVolume(m *gmap.Map, b gmap.Dart) (*Trace, error) {
	if err := checkEditable(m, b); err != nil {
		return nil, err
	}
	for d := range m.Orbit(b, gmap.Surface) {
		if !m.HasPoint(d) {
			return nil, gmap.Refuse([]gmap.Dart{d}, "a plane cuts only a volume with coordinates, and the vertex of dart %s has none", m.Label(d))
		}
	}
	from, to := m.Point(b), m.Point(m.Alpha(0, b))
	if from == to {
		return nil, gmap.Refuse([]gmap.Dart{b}, "the edge of dart %s has no length, so no plane lies across it", m.Label(b))
	}
	s := volumeSplitter{start: b, middle: geom.Lerp(from, to, 0.5), along: r3.Sub(to, from), recorder: newRecorder(m, "Splitting a volume",
		"P ← the plane across the edge of b",
		"for each edge that P crosses",
		"  split the edge there",
		"for each face that P crosses",
		"  split the face by a new edge",
		"L ← the loop of edges in P",
		"unsew L; add two faces, sewn by α3",
		"stop: two volumes")}
	s.Dart, s.Map = b, m.Clone()
	s.say(lineChoosePlane, "The plane goes through the middle of the edge of dart %s.", b)
	for _, stage := range []func() error{s.splitEdges, s.splitFaces, s.addFaces} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	s.Dart = gmap.NoDart
	return s.end(lineTwoVolumes, "There are two volumes now, which share one face. The map has %d more darts.", s.m.Len()-m.Len()), nil
}

type volumeSplitter struct {
	*recorder
	start         gmap.Dart
	middle, along r3.Vec
}

// height is the signed distance of the vertex of d from the plane, and 0 on it.
func (s *volumeSplitter) height(d gmap.Dart) float64 {
	height := r3.Dot(r3.Sub(s.m.Point(d), s.middle), s.along) / r3.Norm2(s.along)
	if math.Abs(height) < onPlane {
		return 0
	}
	return height
}

// cells returns a dart of each orbit of one type in the volume.
func (s *volumeSplitter) cells(o gmap.OrbitType) []gmap.Dart {
	return s.m.Distinct(s.m.AppendOrbit(nil, s.start, gmap.Surface), o)
}

func (s *volumeSplitter) splitEdges() error {
	for _, d := range s.cells(gmap.Edge) {
		near, far := s.height(d), s.height(s.m.Alpha(0, d))
		if near*far >= 0 {
			continue
		}
		if err := s.edit(func(tx *gmap.Tx) error {
			edit.SplitEdge(tx, d, near/(near-far))
			return nil
		}); err != nil {
			return err
		}
		s.Dart = d
		s.say(lineSplitEdge, "The edge of dart %s gets a new vertex, of %d darts.", d, len(s.Marked))
	}
	return nil
}

func (s *volumeSplitter) splitFaces() error {
	for _, face := range s.cells(gmap.Loop) {
		var inPlane []gmap.Dart
		var above, below bool
		for corner := range s.m.Corners(face) {
			height := s.height(corner)
			above, below = above || height > 0, below || height < 0
			if height == 0 {
				inPlane = append(inPlane, corner)
			}
		}
		if !above || !below {
			continue
		}
		if len(inPlane) != 2 {
			return gmap.Refuse([]gmap.Dart{s.start}, "the plane meets the face of dart %s more than once; choose another dart, or a convex volume", s.m.Label(face))
		}
		if err := s.edit(func(tx *gmap.Tx) (err error) {
			s.Dart, err = edit.SplitFace(tx, inPlane[0], inPlane[1])
			return err
		}); err != nil {
			return err
		}
		s.say(lineSplitFace, "A new edge joins the vertices of darts %s and %s, and makes two faces of one.", inPlane[0], inPlane[1])
	}
	return nil
}

func (s *volumeSplitter) addFaces() error {
	var loop []gmap.Dart
	for _, d := range s.cells(gmap.Edge) {
		if s.height(d) == 0 && s.height(s.m.Alpha(0, d)) == 0 {
			loop = append(loop, d)
		}
	}
	s.Dart, s.Marked = gmap.NoDart, s.m.Expand(loop, gmap.Alphas(0, 2))
	s.say(lineFindLoop, "The %d edges in the plane go around the volume.", len(loop))
	volumes := s.m.Count(gmap.Volume)
	if err := s.edit(func(tx *gmap.Tx) error {
		_, err := split.AlongEdges(tx, loop)
		return err
	}); err != nil {
		return err
	}
	if s.m.Count(gmap.Volume) != volumes+1 || s.m.Count(gmap.Face) != s.trace.Steps[len(s.trace.Steps)-1].Map.Count(gmap.Face)+1 {
		return gmap.Refuse([]gmap.Dart{s.start}, "the plane does not cut the volume along one loop; choose another dart, or a convex volume")
	}
	s.say(lineAddFaces, "α2 sews a new face to each side of the loop, and α3 sews the two together: %d new darts.", len(s.Marked))
	return nil
}
