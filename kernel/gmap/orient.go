package gmap

// An Orientation colours darts in two colours so that every link changes the
// colour. An orbit is orientable if and only if that can be done. The zero
// value has coloured nothing yet.
type Orientation struct {
	Coloured Set
	// Positive holds the darts that have the colour of their orbit's first dart.
	Positive Set
}

// Orientable reports whether the orbit of d is orientable.
func (m *Map) Orientable(d Dart, o OrbitType) bool {
	_, orientable := m.Orient(nil, d, o, new(Orientation))
	return orientable
}

// OtherEnd returns the dart at the other end of the path that αi and αj form
// from the j-free dart d. In a valid map, that dart is i-free or j-free too.
//
// With (i, j) = (n-1, n) it is the next border dart around an (n-2)-cell, and
// so the α(n-1) of the boundary.
func (m *Map) OtherEnd(d Dart, i, j int) Dart {
	for next := m.Alpha(i, d); next != d; next = m.Alpha(i, d) {
		d = next
		i, j = j, i
	}
	return d
}
