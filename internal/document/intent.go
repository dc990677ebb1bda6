package document

import (
	"cmp"
	"slices"

	"brin/internal/naming"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// describe returns the choice for the darts that a step was given. intents are the queries
// that may have found some of them.
func (c chooser) describe(kind naming.Kind, darts []gmap.Dart, intents []*query.Query) (choice, error) {
	leadsBack := func(all terms) bool {
		found, err := c.resolve(all)
		return err == nil && slices.Equal(found, darts)
	}
	meant, err := c.asMeant(kind, darts, intents)
	if err != nil || meant.areNames() || leadsBack(meant) {
		return choice{meant: meant}, err
	}
	exact, err := c.asAsked(kind, darts, intents)
	if err == nil && !leadsBack(exact) {
		exact, err = c.byName(kind, darts)
	}
	if err == nil && !c.gives(meant, kind, darts) {
		return choice{meant: exact}, nil
	}
	return choice{meant, exact}, err
}

// areNames reports whether the terms are one list of names, which gives its very darts.
func (all terms) areNames() bool {
	if len(all) != 1 || all[0].query != nil {
		return false
	}
	_, isEvery := all[0].names.Every()
	return !isEvery
}

func (c chooser) byName(kind naming.Kind, darts []gmap.Dart) (terms, error) {
	names, err := c.timeline.Describe(c.ctx, c.Map, kind, darts)
	return terms{{names: names}}, err
}

// A cover gathers terms that stand for some cells between them.
type cover struct {
	chooser
	kind  naming.Kind
	darts []gmap.Dart
	// place has, for every dart of those cells, the first index of its cell in darts.
	place   map[gmap.Dart]int
	covered []bool // by that index
	found   []placedTerm
}

type placedTerm struct {
	term
	place int
}

func (c chooser) newCover(kind naming.Kind, darts []gmap.Dart) *cover {
	v := &cover{chooser: c, kind: kind, darts: darts, place: map[gmap.Dart]int{}, covered: make([]bool, len(darts))}
	for k, d := range darts {
		if _, known := v.place[d]; !known {
			for e := range c.Orbit(d, kind.Orbit()) {
				v.place[e] = k
			}
		}
	}
	return v
}

// isOpen reports whether d is in one of the cells, and no term stands for that yet.
func (v *cover) isOpen(d gmap.Dart) bool {
	k, ok := v.place[d]
	return ok && !v.covered[k]
}

func (v *cover) areOpen(darts []gmap.Dart) bool {
	return len(darts) > 0 && !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !v.isOpen(d) })
}

// wants reports whether some darts are all in the cells, and not all covered.
func (v *cover) wants(darts []gmap.Dart) bool {
	isOutside := func(d gmap.Dart) bool {
		_, ok := v.place[d]
		return !ok
	}
	return slices.ContainsFunc(darts, v.isOpen) && !slices.ContainsFunc(darts, isOutside)
}

func (v *cover) add(t term, darts []gmap.Dart) {
	first := len(v.darts)
	for _, d := range darts {
		v.covered[v.place[d]], first = true, min(first, v.place[d])
	}
	v.found = append(v.found, placedTerm{t, first})
}

// terms names the cells that are still open, and returns all in the order of their cells.
func (v *cover) terms() (all terms, err error) {
	for start := 0; start < len(v.darts); start++ {
		end := start
		for end < len(v.darts) && v.isOpen(v.darts[end]) {
			end++
		}
		if end > start {
			named, err := v.byName(v.kind, v.darts[start:end])
			if err != nil {
				return nil, err
			}
			v.found, start = append(v.found, placedTerm{named[0], start}), end
		}
	}
	slices.SortStableFunc(v.found, func(a, b placedTerm) int { return a.place - b.place })
	for _, t := range v.found {
		all = append(all, t.term)
	}
	return all, nil
}

// A describer finds terms for the cells of some darts.
type describer func(kind naming.Kind, darts []gmap.Dart, intents []*query.Query) (terms, error)

// addIntents covers what some queries still find. One that has gone stale, since the map
// changed after it was asked, is passed over.
func (v *cover) addIntents(intents []*query.Query, describeInput describer) error {
	for _, q := range intents {
		found, err := q.Find(v.Model)
		if err != nil || !v.wants(found.Darts) {
			continue
		}
		if q.Rule.Name == "cells" && v.kind <= naming.Volume && q.Dimension().V == int(v.kind) {
			v.add(term{names: naming.Every(v.kind)}, found.Darts)
			continue
		}
		t := term{query: withoutDarts(q), inputs: make([]terms, len(q.Cells()))}
		for k, cells := range q.Cells() {
			if t.inputs[k], err = describeInput(naming.Kind(cells.Picked), cells.V, q.Intents); err != nil {
				return err
			}
		}
		v.add(t, found.Darts)
	}
	return nil
}

// asAsked describes cells by the queries that found them, just as those were asked.
func (c chooser) asAsked(kind naming.Kind, darts []gmap.Dart, intents []*query.Query) (terms, error) {
	switch {
	case len(darts) == 0:
		return nil, nil
	case len(intents) == 0:
		return c.byName(kind, darts)
	}
	v := c.newCover(kind, darts)
	if err := v.addIntents(intents, c.asAsked); err != nil {
		return nil, err
	}
	return v.terms()
}

// mostInferred bounds the cells among which rims and rings are looked for.
const mostInferred = 10_000

// asMeant describes cells in the way that holds for most changes of the steps before. It
// also sees a rim or a ring in cells that were picked one by one.
func (c chooser) asMeant(kind naming.Kind, darts []gmap.Dart, intents []*query.Query) (terms, error) {
	if len(intents) == 0 && (len(darts) < 2 || kind == naming.Dart || len(darts) > mostInferred || !c.Valid() || naming.IsEvery(c.Map, kind, darts)) {
		return c.asAsked(kind, darts, nil)
	}
	v := c.newCover(kind, darts)
	walks, others := splitWalks(intents)
	if err := v.addIntents(others, c.asMeant); err != nil {
		return nil, err
	}
	mayInfer := len(darts) <= mostInferred && c.Valid() && c.Embedded()
	if mayInfer && kind == naming.Edge {
		v.inferFaceLoops()
	}
	for _, walk := range walks {
		v.addWalk(walk, 1)
	}
	if mayInfer {
		v.infer()
	}
	return v.terms()
}

// mostStarts bounds the cells of a walk that are each given a stabler one in their place.
const mostStarts = 64

// splitWalks parts the queries that spread from cells picked by hand, as one query for
// each of those cells, from all others.
func splitWalks(intents []*query.Query) (walks, others []*query.Query) {
	for _, q := range intents {
		if !q.Rule.Spreads || len(q.Intents) > 0 || len(q.Cells()[0].V) > mostStarts || q.Scope() != nil && len(q.Scope().V) > 0 {
			others = append(others, q)
			continue
		}
		for _, d := range q.Cells()[0].V {
			walks = append(walks, startingAt(q, d))
		}
	}
	return walks, others
}

func startingAt(walk *query.Query, d gmap.Dart) *query.Query {
	walk = walk.Clone()
	walk.Cells()[0].V = []gmap.Dart{d}
	return walk
}

// addWalk covers what a walk from one cell finds, if that is at least so many cells.
func (v *cover) addWalk(walk *query.Query, fewest int) {
	found, err := walk.Find(v.Model)
	if err != nil || len(found.Darts) < fewest || !v.wants(found.Darts) {
		return
	}
	start := walk.Cells()[0]
	for _, named := range v.stablestFirst(naming.Kind(start.Picked), found.Darts, start.V[0]) {
		t := term{query: withoutDarts(walk), inputs: make([]terms, len(walk.Cells()))}
		if t.inputs[0] = named; v.gives(terms{t}, v.kind, found.Darts) {
			v.add(t, found.Darts)
			break
		}
	}
}

// stablestFirst names a few of some cells, and then the one that was picked. The shortest
// names come first: they lean on the first side of a primitive, which any count has.
func (c chooser) stablestFirst(kind naming.Kind, cells []gmap.Dart, picked gmap.Dart) []terms {
	const mostNamed, mostKept = 128, 4
	var named []terms
	for _, d := range slices.Sorted(slices.Values(cells))[:min(mostNamed, len(cells))] {
		if name, err := c.byName(kind, []gmap.Dart{d}); err == nil {
			named = append(named, name)
		}
	}
	slices.SortStableFunc(named, func(a, b terms) int { return cmp.Compare(a[0].names.Length(), b[0].names.Length()) })
	named = named[:min(mostKept, len(named))]
	if name, err := c.byName(kind, []gmap.Dart{picked}); err == nil {
		named = append(named, name)
	}
	return named
}

// inferFaceLoops covers the edges that go all round a face or one of its holes. Told by
// its face, a rim holds for any number of sides: also for four, where a loop would stop.
func (v *cover) inferFaceLoops() {
	var loops []query.BorderLoop
	open := slices.DeleteFunc(slices.Clone(v.darts), func(d gmap.Dart) bool { return !v.isOpen(d) })
	for _, face := range v.Distinct(v.Expand(open, gmap.Edge), gmap.Face) {
		loops = append(loops, slices.DeleteFunc(query.BorderLoops(v.Map, face), func(l query.BorderLoop) bool { return !v.areOpen(l.Edges) })...)
	}
	slices.SortStableFunc(loops, func(a, b query.BorderLoop) int { return len(b.Edges) - len(a.Edges) })
	for _, loop := range loops {
		if v.areOpen(loop.Edges) {
			v.addFaceLoop(loop)
		}
	}
}

func (v *cover) addFaceLoop(loop query.BorderLoop) {
	d := loop.Edges[0]
	face, err := v.byName(naming.Face, []gmap.Dart{d})
	if err != nil {
		return
	}
	face[0].names = face[0].names.WithoutDarts()
	if !loop.IsHole {
		v.offer(ask("outline", face))
		return
	}
	// A hole may move to another piece of its face.
	anyPiece := terms{{names: face[0].names.WithoutParts()}}
	maker, _ := v.timeline.Source(v.Alpha(2, d))
	if v.offer(ask("between", anyPiece, terms{askAbout("made_by", maker)})) && !v.isOpen(d) {
		return
	}
	for _, edge := range v.stablestFirst(naming.Edge, loop.Edges, d) {
		if v.offer(ask("rim", edge, anyPiece)) {
			return
		}
	}
}

// offer takes a term if all its cells are open.
func (v *cover) offer(t term) bool {
	darts, err := v.resolve(terms{t})
	if err != nil || !v.areOpen(darts) {
		return false
	}
	v.add(t, darts)
	return true
}

// fewestInferred is the least length of a ring or a loop that is taken to be meant as one.
// The four uprights of a box are safer by their names.
const fewestInferred = 5

// infer covers open cells that make up a whole: a ring or a loop of edges, the vertices of
// a face, the sides of a prism, or all that a step made.
func (v *cover) infer() {
	switch v.kind {
	case naming.Vertex:
		v.inferCorners()
	case naming.Edge:
		v.inferWalks("edge_loop")
		v.inferWalks("edge_ring")
	case naming.Face, naming.Volume, naming.Component:
		v.inferMade()
	}
}

func (v *cover) inferWalks(rule string) {
	tried := make([]bool, len(v.darts))
	for k, d := range v.darts {
		if tried[k] || !v.isOpen(d) {
			continue
		}
		walk := query.New(rule, tool.Selection{Kind: tool.Edge, Darts: []gmap.Dart{d}})
		found, _ := walk.Find(v.Model)
		if v.areOpen(found.Darts) {
			v.addWalk(walk, fewestInferred)
		}
		for _, e := range found.Darts {
			if place, ok := v.place[e]; ok {
				tried[place] = true
			}
		}
	}
}

func (v *cover) inferCorners() {
	for _, face := range v.Distinct(v.Expand(v.darts, gmap.Vertex), gmap.Face) {
		if corners := v.Incident(2, face, 0); len(corners) >= fewestInferred && v.areOpen(corners) {
			if named, err := v.byName(naming.Face, []gmap.Dart{face}); err == nil {
				t := ask("cells_of", terms{{names: named[0].names.WithoutDarts()}})
				t.query.Dimension().V, t.query.Cells()[0].Picked = int(tool.Vertex), tool.Face
				v.offer(t)
			}
		}
	}
}

func (v *cover) inferMade() {
	tried := map[string]bool{}
	for _, d := range v.darts {
		step, _ := v.timeline.Source(d)
		if tried[step] || !v.isOpen(d) {
			continue
		}
		tried[step] = true
		made, sides := askAbout("made_by", step), askAbout("face_of", step)
		sides.query.Part().V = naming.AllSides
		wholes, fewest := []term{made, sides}, 3
		if v.kind != naming.Face {
			made.query.Dimension().V = int(tool.Volume)
			wholes, fewest = wholes[:1], 2
		}
		for _, whole := range wholes {
			if darts, err := v.resolve(terms{whole}); err == nil && len(darts) >= fewest && len(v.Distinct(darts, v.kind.Orbit())) == len(darts) && v.areOpen(darts) {
				v.add(whole, darts)
			}
		}
	}
}
