package gmap

import "slices"

// Sew joins two i-cells along a side: it links a to b by αi, and with them every other
// pair of darts that must follow.
//
// Law: αiαj stays an involution for each j that is not next to i. So where αi links
// a to b, it must link αj(a) to αj(b) as well. Sewing two faces by α2:
//
//	a ──α0── α0(a)
//	║          ║     α2
//	b ──α0── α0(b)
//
// It shares the refusals of [Map.Matching], which finds those pairs. Cells that merge
// keep the values of a's side. The dimension is raised to i if it is lower.
func (tx *Tx) Sew(i int, a, b Dart) error {
	if err := tx.Check(); err != nil {
		return err
	}
	pairs, err := tx.Matching(i, a, b)
	if err != nil {
		return err
	}
	tx.mergeValues(i, pairs)
	for _, pair := range pairs {
		tx.Link(i, pair[0], pair[1])
	}
	return nil
}

// Unsew undoes [Tx.Sew]: it makes d i-free, and by the same law all of its [SewOrbit].
// Cells that split keep their values on both sides. It refuses if d is i-free.
func (tx *Tx) Unsew(i int, d Dart) error {
	if err := tx.Check(d); err != nil {
		return err
	}
	if i < 0 || i > tx.dimension {
		return Refuse([]Dart{d}, "a %d-G-map has no α%d", tx.dimension, i)
	}
	if tx.IsFree(i, d) {
		return Refuse([]Dart{d}, "dart %s is %d-free already", tx.Label(d), i)
	}
	for e := range tx.Orbit(d, SewOrbit(i)) {
		tx.Unlink(i, e)
	}
	return nil
}

// SewOrbit returns the involutions that must commute with αi: all but αi and
// its two neighbours. Sewing by αi matches two orbits of this type.
func SewOrbit(i int) OrbitType { return Component.Without(i - 1).Without(i).Without(i + 1) }

// Matching returns the pairs of darts that sewing a to b by αi would link,
// beginning with a and b. It refuses if a dart is not i-free, or if no
// isomorphism between the two orbits takes a to b. Both darts may lie in one
// orbit, which folds it onto itself.
func (m *Map) Matching(i int, a, b Dart) ([][2]Dart, error) {
	if err := checkInvolution(i); err != nil {
		return nil, err
	}
	if err := m.CheckDarts(a, b); err != nil {
		return nil, err
	}
	if a == b {
		return nil, Refuse([]Dart{a}, "dart %s cannot be sewn to itself", m.Label(a))
	}
	// Two walks that apply the same involutions in the same order list isomorphic
	// orbits in matching order. So there is one candidate, and it is checked.
	orbit := SewOrbit(i).UpTo(m.dimension)
	from, to := m.AppendOrbit(nil, a, orbit), m.AppendOrbit(nil, b, orbit)
	for _, d := range slices.Concat(from, to) {
		if !m.IsFree(i, d) {
			return nil, Refuse([]Dart{d}, "dart %s is not %d-free: α%[2]d links it to dart %s",
				m.Label(d), i, m.Label(m.Alpha(i, d)))
		}
	}
	if len(from) != len(to) {
		return nil, m.refuseShapes(i, a, b)
	}
	partner := make(map[Dart]Dart, len(from))
	pairs := make([][2]Dart, len(from))
	for k, d := range from {
		partner[d] = to[k]
		pairs[k] = [2]Dart{d, to[k]}
	}
	for _, d := range from {
		if back, folded := partner[partner[d]]; folded && back != d {
			return nil, Refuse([]Dart{a, b}, "sewing dart %s to dart %s would turn their orbit %v onto itself, and α%d would be no involution",
				m.Label(a), m.Label(b), orbit, i)
		}
		for j := range orbit.Indices() {
			if partner[m.Alpha(j, d)] != m.Alpha(j, partner[d]) {
				return nil, m.refuseShapes(i, a, b)
			}
		}
	}
	return pairs, nil
}

func (m *Map) refuseShapes(i int, a, b Dart) error {
	degree := func(d Dart) int { return (len(m.AppendOrbit(nil, d, Loop)) + 1) / 2 }
	if i == 3 && degree(a) != degree(b) {
		return Refuse([]Dart{a, b}, "the faces have different degrees, %d and %d; glue splits edges to match them", degree(a), degree(b))
	}
	orbit := SewOrbit(i).UpTo(m.dimension)
	return Refuse([]Dart{a, b}, "the orbits %v of darts %s and %s are not isomorphic (%d and %d darts)",
		orbit, m.Label(a), m.Label(b), len(m.AppendOrbit(nil, a, orbit)), len(m.AppendOrbit(nil, b, orbit)))
}
