package document

import (
	"context"
	"hash/maphash"
	"slices"

	"brin/internal/naming"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/selection"
)

// An exported script says what a person would: difference(cube1, cylinder2), or the edges
// between the top of a box and its front. Such words may give a tool other darts of the
// same cells, or the same cells in another order. So they are tried in a replay, and if
// that gives another model, the script gives the very darts by their names.

// A wording is how a script gives a step its cells.
type wording struct {
	choices []choice
	// results has, for a parameter that takes objects, the steps whose results they are.
	results [][]string
}

// wordings returns a wording for each of the steps that are shown.
func (d *Document) wordings(ctx context.Context) (wordings []wording, err error) {
	steps, from := d.steps[:d.at.number], d.at
	if d.isQuickToName() && d.Map().Valid() && d.Map().Embedded() {
		err = d.orGoBack(func() error {
			if wordings, err = d.paraphraseSteps(ctx, steps); err != nil {
				return err
			}
			return d.moveTo(ctx, from, false)
		})
		if err != nil || d.isRebuiltBy(ctx, steps, wordings) {
			return wordings, err
		}
	}
	wordings = wordingsByName(steps, false)
	isReordered := func(s *Step) bool {
		return slices.ContainsFunc(s.choices, func(c choice) bool { return c.exact != nil })
	}
	if slices.ContainsFunc(steps, isReordered) && !d.isRebuiltBy(ctx, steps, wordings) {
		wordings = wordingsByName(steps, true)
	}
	return wordings, ctx.Err()
}

// wordingsByName has the choices of steps as those keep them, and with exactly, in the form
// that gives their very darts.
func wordingsByName(steps []*Step, exactly bool) []wording {
	wordings := make([]wording, len(steps))
	for k, s := range steps {
		for _, chosen := range s.choices {
			if exactly && chosen.exact != nil {
				chosen.meant = chosen.exact
			}
			wordings[k].choices = append(wordings[k].choices, choice{meant: chosen.meant})
		}
	}
	return wordings
}

// A result is the dart that a step returns in a script.
type result struct {
	step string
	dart gmap.Dart
}

func (d *Document) paraphraseSteps(ctx context.Context, steps []*Step) ([]wording, error) {
	wordings := make([]wording, len(steps))
	var results []result // of objects that no step has been given since
	for k, s := range steps {
		if err := d.moveTo(ctx, s.previous, true); err != nil {
			return nil, err
		}
		if s.whyNotExported() != "" {
			continue
		}
		if s.Call == nil || len(s.choices) < len(s.cells()) {
			if s.replaces {
				results = nil
			}
			continue
		}
		c, returned := d.chooser(ctx), s.returned
		var given []gmap.Dart
		for j, cells := range s.cells() {
			meant := s.choices[j].meant
			wordings[k].results = append(wordings[k].results, c.asResults(cells, meant, results))
			if !cells.Single || namingKind(cells) >= naming.Volume && namingKind(cells) != naming.Dart {
				meant = meant.rewritten(c.paraphrase)
			} else if s.choices[j].exact != nil {
				meant = s.choices[j].exact
			}
			wordings[k].choices = append(wordings[k].choices, choice{meant: meant})
			given = append(given, cells.V...)
		}
		touched := c.componentsOf(given)
		results = slices.DeleteFunc(results, func(r result) bool { return !c.Has(r.dart) || touched.Has(r.dart) })
		if s.Call.Tool.Group == tool.GroupMove && len(returned) == 0 && len(given) == 1 && len(wordings[k].results[0]) == 1 {
			results = append(results, result{wordings[k].results[0][0], given[0]}) // a move keeps all darts
		} else if len(returned) == 1 {
			results = append(results, result{s.label, returned[0]})
		}
	}
	return wordings, nil
}

func (c chooser) componentsOf(darts []gmap.Dart) *gmap.Set {
	set := new(gmap.Set)
	for _, d := range darts {
		if c.Has(d) {
			c.Visit(nil, d, gmap.Component, set)
		}
	}
	return set
}

// asResults returns the steps that returned the objects of a parameter, if all have one.
func (c chooser) asResults(cells *tool.Cells, meant terms, results []result) (steps []string) {
	if kind := namingKind(cells); kind != naming.Component && kind != naming.Volume || !meant.areNames() || meant[0].names.IsGroup() {
		return nil
	}
	for _, d := range cells.V {
		object := c.componentsOf([]gmap.Dart{d})
		k := slices.IndexFunc(results, func(r result) bool { return object.Has(r.dart) })
		if k < 0 || cells.Kind != tool.Component && len(c.Distinct(slices.Collect(object.All()), gmap.Volume)) > 1 {
			return nil
		}
		steps = append(steps, results[k].step)
	}
	return steps
}

// mostParaphrased bounds a list of names that is put into words one by one.
const mostParaphrased = 24

// paraphrase puts names into words, where the faces of primitives tell their cells.
func (c chooser) paraphrase(t term) (said terms) {
	if t.query != nil {
		return terms{t}
	}
	if outer, ok := t.names.Outer(); ok {
		all := ask("cells_of", c.paraphrase(term{names: outer}))
		all.query.Dimension().V, all.query.Cells()[0].Picked = int(t.names.Kind()), tool.Kind(outer.Kind())
		if darts, err := c.resolve(terms{t}); err == nil && all.inputs[0][0].query != nil && c.gives(terms{all}, t.names.Kind(), darts) {
			return terms{all}
		}
	}
	names := t.names.Each()
	if len(names) == 0 || len(names) > mostParaphrased {
		return terms{t}
	}
	for _, name := range names {
		darts, err := c.resolve(terms{{names: name}})
		if err != nil {
			return terms{t}
		}
		words := c.inWords(name, darts[0])
		switch last := len(said) - 1; {
		case words != nil && c.gives(words, name.Kind(), darts):
			said = append(said, words...)
		case last >= 0 && said[last].query == nil:
			said[last].names = said[last].names.With(name)
		default:
			said = append(said, term{names: name})
		}
	}
	return said
}

// inWords returns words that may stand for a named cell, or nil.
func (c chooser) inWords(name naming.Choice, d gmap.Dart) terms {
	var faces []terms
	var rule string
	switch name.Kind() {
	case naming.Face:
		return c.pieceInWords(name, d)
	case naming.Edge:
		rule = "between"
	case naming.Vertex:
		rule = "corner"
	case naming.Volume, naming.Component:
		solid := askAbout("made_by", name.Origin())
		solid.query.Dimension().V = int(tool.Volume)
		if darts, _ := c.resolve(terms{solid}); len(darts) != 1 || name.HasParts() {
			return nil
		}
		return terms{solid}
	default:
		return nil
	}
	for _, face := range c.Incident(int(name.Kind()), d, 2) {
		words := c.faceInWords(face)
		if words == nil {
			return nil
		}
		faces = append(faces, words)
	}
	// Words for faces do not tell which piece of a cell was meant, even if only one is left now.
	if len(faces) != len(ask(rule).inputs) || name.IsCutByPlane() {
		return nil
	}
	return terms{ask(rule, faces...)}
}

func (c chooser) pieceInWords(name naming.Choice, d gmap.Dart) terms {
	words := c.faceInWords(d)
	for step, side := range name.Halves() {
		if words == nil || side == "" {
			return nil
		}
		half := ask("half", words)
		half.query.Step().V, half.query.Part().V, half.query.Cells()[0].Picked = step, side, tool.Face
		words = terms{half}
	}
	return words
}

// faceInWords returns the part of a primitive that a face is, or else the step of which it
// is the only face.
func (c chooser) faceInWords(d gmap.Dart) terms {
	step, part := c.timeline.Source(d)
	if part != "" {
		t := askAbout("face_of", step)
		t.query.Part().V = part
		return terms{t}
	}
	if c.timeline.MakesOneFace(step) {
		return terms{askAbout("made_by", step)}
	}
	return nil
}

// isRebuiltBy reports whether steps in a wording give the model that is shown.
func (d *Document) isRebuiltBy(ctx context.Context, steps []*Step, wordings []wording) bool {
	trial := New(d.root.saved.get().Clone())
	trial.tools = d.tools
	last := trial.root
	for k, s := range steps {
		if s.whyNotExported() == "" {
			last = s.copy().follow(last)
			last.choices = wordings[k].choices
		}
	}
	if trial.moveTo(ctx, last, false) != nil {
		return false
	}
	for s := last; s != nil; s = s.previous {
		if s.Problem != "" {
			return false
		}
	}
	seed := maphash.MakeSeed()
	if !trial.Map().Valid() || !d.Map().Valid() || !d.Map().Embedded() {
		return trial.Map().Equal(d.Map())
	}
	return shapeHash(seed, trial.Map()) == shapeHash(seed, d.Map())
}

// shapeHash sums up where the darts lie and what they carry, whatever their numbers. It
// leaves out the bridges, which may be laid elsewhere.
func shapeHash(seed maphash.Seed, m *gmap.Map) (sum uint64) {
	type flag struct {
		from, to      uint32
		forward, sewn bool
		material      gmap.Material
		handle        gmap.Handle
	}
	for _, d := range m.Expand(selection.WithoutBridges(m, slices.Collect(m.Cells(1))), gmap.Edge) {
		sum += maphash.Comparable(seed, flag{
			roundedPoint(m.Point(d)), roundedPoint(m.Point(m.Alpha(0, d))), m.IsForward(d), !m.IsFree(3, d), m.Material(2, d), m.Handle(d),
		})
	}
	return sum
}
