package rule

import (
	"slices"

	"brin/kernel/gmap"
)

// checkEmbeddings warns of each orbit of the right side that may get several
// values: from a formula that differs between its darts, or from old orbits that
// merge without a formula. The rule still applies, and takes one of the values.
func (r *Rule) checkEmbeddings() (warnings []Fault) {
	a := newAlgebra(r)
	for _, place := range slices.Concat(r.plan.places, r.plan.colors, r.plan.sets) {
		if place.assignment == nil {
			continue
		}
		if p := a.variesAlong(place.shape, place.Along); p != None {
			hook, name := &r.Left[r.plan.hooks[0]], r.Right[place.node].Name
			warnings = append(warnings, place.at.fault(name,
				"the formula may give one %s of %s several values, since it differs between darts of %s that α%d links: the first dart's value is used",
				place.carrierName(), name, hook.Name, hook.Label[p]))
		}
	}
	// Colours are left out: most cells have none, and a rule need not speak of them.
	for _, embedding := range slices.Concat([]*embedding{nil}, r.embeddings) {
		warnings = append(warnings, r.checkMerges(a, embedding)...)
	}
	return warnings
}

// variesAlong returns one of the positions along which a formula is not known to
// keep its value, or None.
func (a *algebra) variesAlong(formula shaper, along Positions) int {
	here, ok := a.write(formula, nil)
	for p := range gmap.OrbitType(along).Indices() {
		if there, _ := a.write(formula, word{{set: gmap.Alphas(p)}}); ok && there != here {
			return p
		}
	}
	return None
}

// checkMerges checks a declared embedding or, if that is nil, the points.
func (r *Rule) checkMerges(a *algebra, embedding *embedding) (warnings []Fault) {
	subject := assignment{embedding: embedding}
	statements := slices.Concat(r.formulas.points, r.formulas.sets, r.formulas.eithers)
	for _, orbit := range r.Right.Orbits(subject.carrier()) {
		if slices.ContainsFunc(statements, func(s assignment) bool { return s.embedding == embedding && slices.Contains(orbit.Nodes, s.node) }) {
			continue
		}
		n := a.mergingNode(orbit, subject.carrier())
		if n == None {
			continue
		}
		node := &r.Right[n]
		if embedding == nil {
			warnings = append(warnings, node.at.fault(node.Name,
				`vertices merge at %s with no formula, and keep one of their points: add "point %[1]s = …", or "point %[1]s = either" to allow that`, node.Name))
		} else {
			warnings = append(warnings, node.at.fault(node.Name,
				`orbits merge at %s with no formula, and keep one of their values of %s: add "set %[2]s %[1]s = …", or "set %[2]s %[1]s = either" to allow that`, node.Name, embedding.Name))
		}
	}
	return warnings
}

// mergingNode returns a kept node of an orbit of the right side, of type o, if its
// darts may come from several orbits of the left. Otherwise it returns None.
func (a *algebra) mergingNode(orbit Orbit, o gmap.OrbitType) int {
	first := ""
	for _, n := range orbit.Nodes {
		twin := a.rule.Right[n].Twin
		if twin == None {
			continue
		}
		old := func(a *algebra) combination { return valueOn("old", o)(a, path{node: twin, copy: a.copy}) }
		form, _ := a.write(old, nil)
		if first != "" && form != first || a.variesAlong(old, orbit.Along) != None {
			return n
		}
		first = form
	}
	return None
}
