package rule

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// Apply matches the rule and applies it. A rule with one hook takes any number
// of darts, and is applied to each of their orbits in turn that is still there;
// another takes a dart for each hook. The values are those of [Match.Apply].
// If applied is not nil, it is called after each application; all get one Match,
// which the next application overwrites.
func (r *Rule) Apply(tx *gmap.Tx, darts []gmap.Dart, values []r3.Vec, applied func(*Match)) error {
	if err := tx.Check(); err != nil {
		return err
	}
	// One application takes step darts. A rule without hooks is applied once, to none.
	x, step, old := &Match{rule: r}, len(darts), tx.End()
	if r.plan != nil && len(r.plan.hooks) == 1 && len(darts) > 1 {
		if err := checkDarts(tx.Map, darts); err != nil {
			return err
		}
		darts = tx.Distinct(darts, r.Left[r.plan.hooks[0]].Orbit())
		step = 1
	}
	for k := 0; k == 0 || k < len(darts); k += max(1, step) {
		if k > 0 && !tx.Has(darts[k]) {
			continue
		}
		err := x.find(tx.Map, darts[k:k+step])
		if err == nil {
			err = x.Apply(tx, values...)
		}
		if refusal, ok := errors.AsType[*gmap.Refusal](err); ok {
			// A refusal undoes the edit, so it must not point at darts that the edit made.
			refusal.Darts = slices.DeleteFunc(refusal.Darts, func(d gmap.Dart) bool { return d >= old })
		}
		if err != nil {
			return err
		}
		if applied != nil {
			applied(x)
		}
	}
	return nil
}

// scratch holds the buffers of an application, so that the next can reuse them.
type scratch struct {
	env     env
	results []results // of the plan's places, colours, flips and sets, in that order
	refs    []gmap.PointRef
}

// results are the values of one formula.
type results struct {
	pieces
	values []result // of each piece
}

type result struct {
	r3.Vec
	known bool // false if the formula needed a point or a colour that is not there
}

// Apply replaces the left side by the right. The map must be as it was matched.
// The values are those of the rule's parameters, in their order and in the form
// of [Param.Default]; any that are left out take the default.
func (x *Match) Apply(tx *gmap.Tx, values ...r3.Vec) error {
	if err := tx.Check(x.left...); err != nil {
		return err
	}
	p := x.rule.plan
	tx.Reserve(p.created * x.size)
	// Formulas read the map as it was, so they come first.
	if err := x.evaluate(tx, values); err != nil {
		return err
	}
	results := x.scratch.results
	for k, flip := range p.flips {
		x.flip(tx, flip, &results[len(p.places)+len(p.colors)+k])
	}
	x.makeDarts(tx)
	for _, place := range p.places {
		if place.assignment == nil {
			x.inheritPoints(tx, place)
		}
	}
	x.relink(tx)
	for k, place := range p.places {
		if place.assignment != nil {
			x.place(tx, place, &results[k])
		}
	}
	for k, color := range p.colors {
		x.paint(tx, color, &results[len(p.places)+k])
	}
	for k, set := range p.sets {
		x.store(tx, set, &results[len(p.places)+len(p.colors)+len(p.flips)+k])
	}
	tx.Settle()
	return nil
}

// evaluate runs each formula once for each cell, at the cell's first dart.
func (x *Match) evaluate(tx *gmap.Tx, values []r3.Vec) error {
	p, e := x.rule.plan, &x.scratch.env
	if err := e.reset(tx, x, values); err != nil {
		return err
	}
	if err := x.checkPreconditions(tx); err != nil {
		return err
	}
	x.scratch.results = resized(x.scratch.results, len(p.places)+len(p.colors)+len(p.flips)+len(p.sets))
	next := x.scratch.results
	for _, group := range [...][]placement{p.places, p.colors, p.flips, p.sets} {
		for _, place := range group {
			out := &next[0]
			next = next[1:]
			if place.assignment == nil {
				continue
			}
			out.find(x, place.Along)
			out.values = resized(out.values, len(out.firsts))
			for piece, k := range out.firsts {
				e.copy, e.missing = int(k), false
				value := place.value(e)
				if e.cancelled() {
					return tx.Context().Err()
				}
				if !e.missing && !geom.IsFinite(value) {
					return x.refuseValue(tx.Map, place, int(k))
				}
				out.values[piece] = result{value, !e.missing}
			}
		}
	}
	return e.unreadable
}

func (x *Match) refuseValue(m *gmap.Map, place placement, k int) error {
	const reason = "the formula on line %d of the rule gives no finite value"
	if len(x.rule.Left) == 0 {
		return gmap.Refuse(nil, reason, place.at.line)
	}
	d := x.Left(x.rule.plan.hooks[0])[k]
	return gmap.Refuse([]gmap.Dart{d}, reason+" at dart %s", place.at.line, m.Label(d))
}

// flip turns over the faces at which a flip's condition holds.
func (x *Match) flip(tx *gmap.Tx, flip placement, out *results) {
	darts := x.Left(x.rule.Right[flip.node].Twin)
	// Two pieces may lie in one face, which is flipped once: so read all fronts first.
	var backward, forward []gmap.Dart
	for k, d := range darts {
		if value := out.values[out.of[k]]; !value.known || value.X == 0 {
			continue
		} else if tx.IsForward(d) {
			forward = append(forward, d)
		} else {
			backward = append(backward, d)
		}
	}
	for k, d := range slices.Concat(backward, forward) {
		if wanted := k < len(backward); tx.IsForward(d) != wanted {
			tx.SetForward(d, wanted)
		}
	}
}

// makeDarts gives each right node its darts: those of its twin, or new ones. A new
// dart runs opposite to the dart that it is linked to, so new faces agree with the
// old.
func (x *Match) makeDarts(tx *gmap.Tx) {
	r := x.rule
	x.right = resized(x.right, len(r.Right)*x.size)
	next := tx.NewDarts(r.plan.created * x.size)
	for n := range r.Right {
		darts := x.Right(n)
		if twin := r.Right[n].Twin; twin != None {
			copy(darts, x.Left(twin))
			continue
		}
		for k := range darts {
			darts[k] = next
			next++
		}
	}
	for _, e := range r.plan.opposed {
		to := x.Right(e.to)
		for k, from := range x.Right(e.from) {
			tx.Oppose(to[k], from)
		}
	}
}

func (x *Match) inheritPoints(tx *gmap.Tx, place placement) {
	sources := x.Left(place.source)
	for _, n := range place.Nodes {
		for k, d := range x.Right(n) {
			tx.Place(d, tx.PointRef(sources[k]))
		}
	}
}

// relink deletes the darts of the nodes that go, and writes the right side's
// links.
func (x *Match) relink(tx *gmap.Tx) {
	r := x.rule
	for n, relinks := range r.plan.relinks {
		// The handles of a curve mean nothing once its ends are parted.
		if relinks.Has(0) {
			curve.Straighten(tx, x.Left(n)...)
		}
	}
	for n := range r.Left {
		if r.Left[n].Twin == None {
			tx.Delete(x.Left(n)...)
		}
	}
	for _, w := range r.plan.writes {
		darts, isNew := x.Right(w.node), r.Right[w.node].Twin == None
		if !isNew {
			tx.ReserveLinks(w.i, len(darts))
		}
		if w.to != None {
			for k, image := range x.Right(w.to) {
				tx.SetAlpha(w.i, darts[k], image)
			}
			continue
		}
		pattern, width := x.pattern[w.position:], x.width
		for k, d := range darts {
			// A new dart is free already.
			if to := pattern[k*width]; int(to) != k || !isNew {
				tx.SetAlpha(w.i, d, darts[to])
			}
		}
	}
}

// place gives the vertices of a placement their computed points.
func (x *Match) place(tx *gmap.Tx, place placement, out *results) {
	isKept := func(n int) bool { return x.rule.Right[n].Twin != None }
	if !place.Complete || tx.Dimension() > x.rule.Dimension && slices.ContainsFunc(place.Nodes, isKept) {
		// The vertex goes on outside the match.
		for piece, k := range out.firsts {
			if value := out.values[piece]; value.known {
				tx.SetPoint(x.Right(place.node)[k], value.Vec)
			}
		}
		return
	}
	refs := x.scratch.refs[:0]
	for _, value := range out.values {
		var ref gmap.PointRef
		if value.known {
			ref = tx.NewPoint(value.Vec)
		}
		refs = append(refs, ref)
	}
	for _, n := range place.Nodes {
		for k, d := range x.Right(n) {
			if ref := refs[out.of[k]]; ref != (gmap.PointRef{}) {
				tx.Place(d, ref)
			}
		}
	}
	x.scratch.refs = refs
}

func (x *Match) paint(tx *gmap.Tx, color placement, out *results) {
	level := func(v float64) uint8 { return uint8(math.Round(math.MaxUint8 * min(1, max(0, v)))) }
	for piece, k := range out.firsts {
		if v := out.values[piece]; v.known {
			material := gmap.Material{Color: gmap.Color{R: level(v.X), G: level(v.Y), B: level(v.Z), A: math.MaxUint8}}
			tx.SetMaterial(color.cell, x.Right(color.node)[k], material)
		}
	}
}
