package rule

import (
	"slices"

	"brin/kernel/gmap"
)

// A plan is the compiled form of a rule: all that does not depend on the map.
type plan struct {
	hooks   []int
	spread  []edge           // the left side's explicit links from the hooks outwards
	relinks []gmap.OrbitType // of each left node
	created int              // right nodes without a twin
	writes  []write
	opposed []edge // the right side's explicit links from the kept nodes outwards
	places  []placement
	colors  []placement
	flips   []placement
	sets    []placement
}

type edge struct{ from, i, to int }

// A write sets αi at the darts of a right node: to those of another node, or
// within the node as the matched orbit is linked at a position.
type write struct{ node, i, to, position int }

// A placement gives a value to the cells that an orbit of the right side stands for.
type placement struct {
	Orbit
	*assignment // nil for a vertex that takes its point from the left node source
	source      int
}

func (r *Rule) compile() (faults Faults) {
	p := &plan{hooks: r.Left.Hooks()}
	p.spread = spanningForest(r.Left, p.hooks)
	for n := range r.Left {
		p.relinks = append(p.relinks, r.Relinks(n))
	}
	var kept []int
	for n, node := range r.Right {
		rewritten := node.involutions()
		if node.Twin == None {
			p.created++
		} else {
			kept = append(kept, n)
			rewritten = p.relinks[node.Twin]
		}
		for i := range rewritten.Indices() {
			if node.Twin != None || node.Links[i] != n { // new darts are free already
				p.writes = append(p.writes, write{n, i, node.Links[i], slices.Index(node.Label, i)})
			}
		}
	}
	p.opposed = spanningForest(r.Right, kept)
	p.places = r.placements(r.formulas.points, "point", &faults)
	p.colors = r.placements(r.formulas.colors, "colour", &faults)
	p.flips = r.placements(r.formulas.flips, "flip", &faults)
	p.sets = r.placements(r.formulas.sets, "value", &faults)
	for _, flip := range p.flips {
		if node := &r.Right[flip.node]; node.Twin == None {
			faults = append(faults, flip.at.fault(node.Name, "%s is created: only a kept node can be flipped, and new faces follow it", node.Name))
		}
	}
	p.places = append(p.places, r.inheritedPoints(p)...)
	if len(faults) == 0 {
		r.plan = p
		r.Warnings = append(r.Warnings, r.checkEmbeddings()...)
	}
	return faults
}

// spanningForest returns the explicit links by which a breadth-first search from
// the roots first reaches each other node.
func spanningForest(side Side, roots []int) (edges []edge) {
	reached := slices.Clone(roots)
	for k := 0; k < len(reached); k++ {
		for i, to := range side[reached[k]].Links {
			if to != None && !slices.Contains(reached, to) {
				edges = append(edges, edge{reached[k], i, to})
				reached = append(reached, to)
			}
		}
	}
	return edges
}

func (r *Rule) placements(assignments []assignment, what string, faults *Faults) (all []placement) {
	for k := range assignments {
		a := &assignments[k]
		for _, earlier := range all {
			if earlier.carrier() == a.carrier() && earlier.embedding == a.embedding && slices.Contains(earlier.Nodes, a.node) {
				name := r.Right[a.node].Name
				*faults = append(*faults, a.at.fault(name, "the %s of %s gets its %s on line %d already", a.carrierName(), name, what, earlier.at.line))
			}
		}
		orbit := r.Right.orbit(a.node, a.carrier().UpTo(r.Dimension), make([]bool, len(r.Right)))
		all = append(all, placement{Orbit: orbit, assignment: a})
	}
	return all
}

// inheritedPoints returns the new darts that no formula places: they lie where
// a kept node of their vertex does, or else where the hook does.
func (r *Rule) inheritedPoints(p *plan) (all []placement) {
	for _, vertex := range r.Right.Orbits(gmap.Vertex) {
		if slices.ContainsFunc(p.places, func(placed placement) bool { return slices.Contains(vertex.Nodes, placed.node) }) {
			continue
		}
		isKept := func(n int) bool { return r.Right[n].Twin != None }
		source := None
		if k := slices.IndexFunc(vertex.Nodes, isKept); k >= 0 {
			source = r.Right[vertex.Nodes[k]].Twin
		} else if node := &r.Right[vertex.Nodes[0]]; len(p.hooks) > 0 {
			source = p.hooks[0]
			r.Warnings = append(r.Warnings, node.at.fault(node.Name, `the new vertex of %s will lie on that of %s: add "point %[1]s = …"`, node.Name, r.Left[source].Name))
		} else {
			r.Warnings = append(r.Warnings, node.at.fault(node.Name, `the new vertex of %s will have no point: add "point %[1]s = …"`, node.Name))
		}
		vertex.Nodes = slices.DeleteFunc(vertex.Nodes, isKept)
		if source != None && len(vertex.Nodes) > 0 {
			all = append(all, placement{Orbit: vertex, source: source})
		}
	}
	return all
}
