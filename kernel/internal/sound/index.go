package sound

import (
	"runtime"
	"slices"
	"sync"
	"weak"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// An index finds the faces of a map by their boxes, and follows the map's changes.
//
// Nothing is taken out of it. A face that changes is entered again, and its old entry
// leads to a deleted dart or to a face that is not near after all, which does no harm.
// The entries lie in trees of falling size. The changed faces make a new tree, together
// with the trees that are no larger, so each face is sorted O(log n) times (the
// logarithmic method of Bentley and Saxe, 1980).
type index struct {
	mutex    sync.Mutex
	bookmark gmap.Bookmark
	levels   []level

	// known is what [BodyOf] last found. It has a lock of its own, since following it asks the index.
	known struct {
		mutex    sync.Mutex
		bookmark gmap.Bookmark
		body     *Body
	}
}

type level struct {
	faces []gmap.Dart
	boxTree
}

// indexes holds the index of each map that has needed one, for as long as that map lives.
var indexes sync.Map

func indexOf(m *gmap.Map) *index {
	key := weak.Make(m)
	found, known := indexes.Load(key)
	if !known {
		if found, known = indexes.LoadOrStore(key, new(index)); !known {
			runtime.AddCleanup(m, func(key weak.Pointer[gmap.Map]) { indexes.Delete(key) }, key)
		}
	}
	return found.(*index)
}

// facesNear returns a dart of each face whose box meets one of some boxes, and perhaps
// of others. A face may come more than once.
func facesNear(m *gmap.Map, count int, boxAt func(k int) geom.Box) (near []gmap.Dart) {
	x := indexOf(m)
	x.mutex.Lock()
	defer x.mutex.Unlock()
	x.follow(m)
	for k := range count {
		box := boxAt(k)
		for _, l := range x.levels {
			l.search(box, func(entry int32) {
				if d := l.faces[entry]; m.Has(d) {
					near = append(near, d)
				}
			})
		}
	}
	return near
}

func (x *index) follow(m *gmap.Map) {
	changed, known := m.ChangedSince(&x.bookmark)
	if !known {
		x.levels = []level{newLevel(m, slices.Collect(m.Representatives(gmap.Loop)))}
		return
	}
	faces := distinctFaces(m, changed)
	if len(faces) == 0 {
		return
	}
	for last := len(x.levels) - 1; last >= 0 && len(x.levels[last].faces) <= 2*len(faces); last-- {
		faces = append(faces, x.levels[last].faces...)
		x.levels = slices.Delete(x.levels, last, last+1)
	}
	x.levels = append(x.levels, newLevel(m, distinctFaces(m, faces)))
}

// distinctFaces overwrites its argument.
func distinctFaces(m *gmap.Map, darts []gmap.Dart) []gmap.Dart {
	return m.Distinct(slices.DeleteFunc(darts, func(d gmap.Dart) bool { return !m.Has(d) }), gmap.Loop)
}

func newLevel(m *gmap.Map, faces []gmap.Dart) level {
	boxes := make([]geom.Box, len(faces))
	for k, d := range faces {
		boxes[k] = boxOfFace(m, d)
	}
	return level{faces, newBoxTree(len(boxes), func(k int) geom.Box { return boxes[k] })}
}

func boxOfFace(m *gmap.Map, d gmap.Dart) (box geom.Box) {
	for corner := range m.Corners(d) {
		box.Include(m.Point(corner))
	}
	return box
}
