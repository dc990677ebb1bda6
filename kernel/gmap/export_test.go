package gmap

// PlainOrbit returns an orbit by the plain walk, which the fast paths are held to.
func PlainOrbit(m *Map, d Dart, o OrbitType) []Dart {
	var w walker
	w.search(m.Alpha, d, o, NoDart)
	return w.found
}
