package compartment

import (
	"errors"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
)

// AddFaces appends all closed faces of a map, each once. It refuses an invalid map,
// and what [arrange.Faces.Add] refuses.
func AddFaces(faces *arrange.Faces, m *gmap.Map) error {
	if !m.Valid() {
		return errors.New("the map is not valid, so it has no faces to go by")
	}
	for face := range m.Orbits(gmap.Face) {
		if !m.IsOpen(face[0]) {
			if err := faces.Add(m, m.Forward(face[0])); err != nil {
				return err
			}
		}
	}
	return nil
}
