package surface

import (
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
	objects "brin/kernel/object"
)

// BeginObject names the faces and lines that are added from now on.
func (s *Soup) BeginObject(name string) {
	s.faceNames.Begin(s.FaceCount(), name)
	s.object = name
}

// nameObjects gives each component the name of its first face that has one. A file without
// objects may have groups: those name the components that lie in one group alone, since a
// group is as often a patch of a surface.
func (s *Soup) nameObjects(tx *gmap.Tx, sewn mesh.Sewn, lineStarts []gmap.Dart) {
	namer := codec.NewNamer(tx)
	for face := 0; face < s.FaceCount() && len(s.faceNames) > 0; face++ {
		namer.Name(sewn.Dart(face, 0), s.faceNames.At(face))
	}
	for k, d := range lineStarts {
		namer.Name(d, s.lines[k].object)
	}
	if len(s.faceNames) > 0 || len(s.groups) == 0 {
		return
	}
	groups := make([]string, tx.End())
	for face := range s.FaceCount() {
		for d := range tx.Orbit(sewn.Dart(face, 0), gmap.Loop) {
			groups[d] = s.groups.At(face)
		}
	}
	for component := range tx.Orbits(gmap.Component) {
		if name := groups[component[0]]; !slices.ContainsFunc(component, func(d gmap.Dart) bool { return groups[d] != name }) {
			namer.Name(component[0], name)
		}
	}
}

// separateParts makes an object of each part, with a numbered name.
func separateParts(in *codec.Input, m *gmap.Map) {
	if components := slices.Collect(m.Representatives(gmap.Component)); len(components) > 1 {
		_, err := m.Edit(in.Context, func(tx *gmap.Tx) error {
			objects.Separate(tx, components)
			return nil
		})
		codec.Check(err)
	}
}
