package scene

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// maxFollowedVolume is the size in darts up to which a volume's centre follows
// each edit. A mesh is one volume, and walking it would make every edit as slow
// as the mesh is large; its centre is found again only if it may have been split.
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
	var large []gmap.Dart
	apart := 0 // the walks that reached the limit without meeting another
	walkOf := make(map[gmap.Dart]int)
	for walk, d := range darts {
		if _, seen := walkOf[d]; seen {
			continue
		}
		volume, whole := s.walkSmallVolume(d, walk, walkOf)
		if whole {
			s.setHub(volume)
			moved = append(moved, volume...)
		} else if large = append(large, volume...); len(volume) > maxFollowedVolume {
			apart++
		}
	}
	// New darts join the centre of those that were there. It stays good enough
	// unless large volumes may have been split or merged.
	old := slices.IndexFunc(large, func(d gmap.Dart) bool { return s.chunkOf[d] != nil })
	s.staleHubs = s.staleHubs || apart > 1 || old < 0 && len(large) > 0
	for _, d := range large {
		if old >= 0 && s.chunkOf[d] == nil {
			s.hubs[d] = s.hubs[large[old]]
		}
		s.staleHubs = s.staleHubs || s.hubs[d] != s.hubs[large[old]]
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
