package gmap

// This file tells large orbits apart without walking the largest. Its plain form is
// [Map.distinctByWalking].

const (
	// firstBudget is the darts that a walk may find at first: those of a few rings of faces.
	firstBudget = 256
	// budgetGrowth keeps the rounds that fail to a third of the work of the last.
	budgetGrowth = 4
	// budgetShare is the part of the map, one in so many darts, at which racing gives up.
	budgetShare = 64
)

// distinctByRacing walks from each dart within a budget. An orbit that ends within it is
// known in full. If all other walks run into each other, they are in one more orbit, and
// the rest of that is of no interest. Otherwise it tries again with a larger budget.
func (m *Map) distinctByRacing(darts []Dart, o OrbitType) (firsts []Dart, ok bool) {
	for budget := firstBudget + budgetGrowth*len(darts); budget < m.living/budgetShare; budget *= budgetGrowth {
		if firsts, ok = m.race(darts, o.UpTo(m.dimension), budget); ok {
			return firsts, true
		}
	}
	return nil, false
}

// race reports false if two walks are cut short without having met.
func (m *Map) race(darts []Dart, o OrbitType, budget int) (firsts []Dart, ok bool) {
	all, unfinished := m.walkers.get(), m.walkers.get()
	defer m.walkers.put(all)
	defer m.walkers.put(unfinished)
	for _, first := range darts {
		if !m.Has(first) {
			return nil, false
		}
		if !all.seen.Add(first) {
			continue
		}
		start, hasMet := len(all.found), false
		all.found = append(all.found, first)
		next := start
		for ; next < len(all.found) && next-start < budget && !hasMet; next++ {
			for i := range o.Indices() {
				if neighbour := m.alpha[i].cells[all.found[next]]; all.seen.Add(neighbour) {
					all.found = append(all.found, neighbour)
				} else if unfinished.seen.Has(neighbour) {
					hasMet = true
				}
			}
		}
		isCutShort := next < len(all.found)
		if !hasMet {
			if isCutShort && len(unfinished.found) > 0 {
				return nil, false
			}
			firsts = append(firsts, first)
		}
		if hasMet || isCutShort {
			for _, d := range all.found[start:] {
				unfinished.seen.Add(d)
			}
			unfinished.found = append(unfinished.found, all.found[start:]...)
		}
	}
	return firsts, true
}
