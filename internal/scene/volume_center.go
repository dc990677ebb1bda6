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

// setVolumeCenter sets the point towards which the darts of a volume explode.
func (s *Scene) setVolumeCenter(volume []gmap.Dart) {
	var sum r3.Vec
	for _, d := range volume {
		sum = r3.Add(sum, r3.Sub(s.shape.place(d), s.origin))
	}
	volumeCenter := toVec(r3.Scale(1/float64(len(volume)), sum))
	for _, d := range volume {
		s.volumeCenters[d] = volumeCenter
	}
}

// updateVolumeCenters centres the small volumes of some darts, and returns their darts.
func (s *Scene) updateVolumeCenters(darts []gmap.Dart) (moved []gmap.Dart) {
	var large []gmap.Dart
	apart := 0 // the walks that reached the limit without meeting another
	walkOf := make(map[gmap.Dart]int)
	for walk, d := range darts {
		if _, seen := walkOf[d]; seen {
			continue
		}
		volume, whole := s.walkSmallVolume(d, walk, walkOf)
		if whole {
			s.setVolumeCenter(volume)
			moved = append(moved, volume...)
			continue
		}
		large = append(large, volume...)
		if len(volume) > maxFollowedVolume {
			apart++
		}
	}
	// New darts join the centre of those that were there. It stays good enough
	// unless large volumes may have been split or merged.
	old := slices.IndexFunc(large, func(d gmap.Dart) bool { return s.chunkOf[d] != nil })
	s.staleCenters = s.staleCenters || apart > 1 || old < 0 && len(large) > 0
	for _, d := range large {
		if old >= 0 && s.chunkOf[d] == nil {
			s.volumeCenters[d] = s.volumeCenters[large[old]]
		}
		s.staleCenters = s.staleCenters || s.volumeCenters[d] != s.volumeCenters[large[old]]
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
				volume = append(volume, e)
				walkOf[e] = walk
			}
		}
	}
	return volume, true
}
