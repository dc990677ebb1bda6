package rules

import (
	"context"

	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/rule"
)

// A Preview is a draft as a tool that notes what it does. The worker writes to
// it, so it is read only while the editor is not busy.
type Preview struct {
	Tool *tool.Tool
	// Revision is that of the map after the tool last ran.
	Revision gmap.Revision

	rule    *rule.Rule
	table   []Analysed
	m       *gmap.Map
	darts   [][]gmap.Dart // of each right node
	match   *rule.Match
	matches int
}

// Preview returns the preview of a draft that has no faults.
func (d *Draft) Preview() *Preview {
	p := &Preview{rule: d.Rule, table: d.Table}
	p.Tool = rulestore.NewTool(d.Rule, func(match *rule.Match) {
		p.match, p.matches = match, p.matches+1
		for n := range p.darts {
			p.darts[n] = append(p.darts[n], match.Right(n)...)
		}
	})
	declare := p.Tool.Declare
	p.Tool.Declare = func(params *tool.Params) tool.Action {
		action := declare(params)
		return func(tx *gmap.Tx) (tool.Result, error) {
			p.m, p.Revision, p.matches, p.darts = tx.Map, tx.Revision(), 0, make([][]gmap.Dart, len(p.rule.Right))
			// A selection would be drawn over the colours.
			_, err := action(tx)
			return tool.Result{}, err
		}
	}
	return p
}

// InEffect reports whether m is as the tool left it.
func (p *Preview) InEffect(m *gmap.Map) bool {
	return m != nil && m == p.m && m.Revision() == p.Revision
}

// Highlights colours the darts by their nodes.
func (p *Preview) Highlights(m *gmap.Map, drawn *scene.Scene) (all []*scene.Highlight) {
	if !p.InEffect(m) {
		return nil
	}
	for n, darts := range p.darts {
		all = append(all, drawn.Highlight(darts, scene.DartPart, NodeColor(p.rule, p.rule.Right[n].Name), 0.6))
	}
	return all
}

// Confirm returns the events of the document's preview for each row of the table.
// It is empty unless that preview is one application of the rule.
func (p *Preview) Confirm(ctx context.Context, document *document.Document) (all [][]event.Event, err error) {
	log := document.PreviewLog()
	if log == nil || !p.InEffect(document.Map()) || p.matches != 1 {
		return nil, nil
	}
	for _, row := range p.table {
		events, err := row.Events(ctx, p.match, log)
		if err != nil {
			return nil, err
		}
		all = append(all, events)
	}
	return all, nil
}

// nodeColors begin with the orange, green and blue of Gaide et al.'s figures, and
// read on both themes.
var nodeColors = [...]gmap.Color{
	{R: 255, G: 160, B: 40, A: 255}, {R: 70, G: 205, B: 100, A: 255}, {R: 80, G: 175, B: 255, A: 255}, {R: 240, G: 120, B: 215, A: 255},
	{R: 225, G: 215, B: 60, A: 255}, {R: 60, G: 210, B: 205, A: 255}, {R: 175, G: 145, B: 255, A: 255}, {R: 200, G: 150, B: 115, A: 255},
}

// NodeColor returns the colour of a node, which is the same on both sides.
func NodeColor(r *rule.Rule, name string) gmap.Color {
	k := 0
	for s, side := range [...]rule.Side{r.Left, r.Right} {
		for _, node := range side {
			if node.Name == name {
				return nodeColors[k%len(nodeColors)]
			}
			if s == 0 || node.Twin == rule.None {
				k++
			}
		}
	}
	return gmap.Color{}
}
