package sound

import (
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// facesNear returns a dart of each face whose box meets one of the given boxes.
func facesNear(m *gmap.Map, boxes []geom.Box) (near []gmap.Dart) {
	tree := newBoxTree(boxes)
	for d := range m.Representatives(gmap.Loop) {
		meets := false
		tree.search(boxOfFace(m, d), func(int32) { meets = true })
		if meets {
			near = append(near, d)
		}
	}
	return near
}

func boxOfFace(m *gmap.Map, d gmap.Dart) (box geom.Box) {
	for corner := range m.Corners(d) {
		box.Include(m.Point(corner))
	}
	return box
}
