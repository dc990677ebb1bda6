package codec

import "brin/kernel/gmap"

// A Numbering counts the orbits of one type from 0, in the order of their
// lowest darts. With no involution in the type, it closes the gaps between darts.
type Numbering struct {
	Firsts []gmap.Dart // the lowest dart of each orbit
	of     []int32
}

// Number numbers the orbits of type o.
func Number(m *gmap.Map, o gmap.OrbitType) Numbering {
	n := Numbering{of: make([]int32, m.End())}
	for orbit := range m.Orbits(o) {
		for _, d := range orbit {
			n.of[d] = int32(len(n.Firsts))
		}
		n.Firsts = append(n.Firsts, orbit[0])
	}
	return n
}

// Of returns the number of d's orbit.
func (n Numbering) Of(d gmap.Dart) int { return int(n.of[d]) }
