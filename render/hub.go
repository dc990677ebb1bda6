package render

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// maxFollowedVolume is the size in darts up to which a volume's centre follows
// each edit. A mesh is one volume, and walking it would make every edit as slow
// as the mesh is large; its centre is found again only when volumes explode.
const maxFollowedVolume = 2048

// setHub sets the point towards which the darts of a volume explode.
func (s *Scene) setHub(volume []gmap.Dart) {
	var sum r3.Vec
	for _, d := range volume {
		sum = r3.Add(sum, r3.Sub(s.shape.place(d), s.origin))
	}
	hub := toVec(r3.Scale(1/float64(len(volume)), sum))
	for _, d := range volume {
		s.hubs[d] = hub
	}
}

// moveHubs centres the small volumes of some darts, and returns their darts.
func (s *Scene) moveHubs(darts []gmap.Dart) (moved []gmap.Dart) {
	walkOf := make(map[gmap.Dart]int)
	for walk, d := range darts {
		if _, seen := walkOf[d]; seen {
			continue
		}
		volume, whole := s.walkSmallVolume(d, walk, walkOf)
		if whole {
			s.setHub(volume)
			moved = append(moved, volume...)
			continue
		}
		s.staleHubs = true
		// New darts join the centre of any dart that was there before.
		var hub Vec
		for _, e := range volume {
			if s.chunkOf[e] != nil {
				hub = s.hubs[e]
			}
		}
		for _, e := range volume {
			if s.chunkOf[e] == nil {
				s.hubs[e] = hub
			}
		}
	}
	return moved
}

// walkSmallVolume gives up at the size limit, or on meeting an earlier walk,
// which must have given up too.
func (s *Scene) walkSmallVolume(d gmap.Dart, walk int, walkOf map[gmap.Dart]int) (volume []gmap.Dart, whole bool) {
	volume, walkOf[d] = []gmap.Dart{d}, walk
	for k := 0; k < len(volume); k++ {
		for i := range gmap.Volume.UpTo(s.m.Dimension()).Indices() {
			e := s.m.Alpha(i, volume[k])
			other, seen := walkOf[e]
			if seen && other != walk || len(volume) > maxFollowedVolume {
				return volume, false
			}
			if !seen {
				volume, walkOf[e] = append(volume, e), walk
			}
		}
	}
	return volume, true
}
