package document

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"brin/internal/naming"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// Find returns the cells that a query selects in the map that is shown.
func (d *Document) Find(ctx context.Context, q *query.Query) (found tool.Selection, err error) {
	if !q.Rule.ReadsHistory {
		return q.Find(query.Model{Map: d.Map()})
	}
	if !slices.ContainsFunc(d.steps[:d.at.number], func(s *Step) bool { return s.label == q.Step().V }) {
		return found, fmt.Errorf("there is no step %q", q.Step().V)
	}
	err = d.withTracesUpTo(ctx, d.at, func() (err error) {
		if found, err = q.Find(d.model()); err != nil {
			err = errors.New(d.explain(err))
		}
		return err
	})
	return found, err
}

// model returns what queries read. The steps up to the map must be traced.
func (d *Document) model() query.Model {
	return query.Model{Map: d.Map(), History: tracedHistory{d.Map(), d.names()}}
}

// A tracedHistory answers queries from the traces of the steps.
type tracedHistory struct {
	m        *gmap.Map
	timeline *naming.Timeline
}

func (h tracedHistory) MadeBy(step string, kind tool.Kind) ([]gmap.Dart, error) {
	return h.timeline.MadeBy(h.m, step, naming.Kind(kind))
}

func (h tracedHistory) Seam(step string) ([]gmap.Dart, error) { return h.timeline.Seam(h.m, step) }

func (h tracedHistory) Half(cells tool.Selection, step, side string) ([]gmap.Dart, error) {
	return h.timeline.Half(naming.Kind(cells.Kind), cells.Darts, step, side)
}

func (h tracedHistory) FacesOf(step, part string) ([]gmap.Dart, error) {
	return h.timeline.FacesOf(h.m, step, part)
}

// shapeOf tells the primitives whose faces have words.
func shapeOf(call *tool.Call) naming.Shape {
	switch call.Tool.Name {
	case "cube", "box":
		return naming.Shape{IsBox: true}
	case "prism", "cylinder", "pyramid", "cone":
		for _, param := range call.Params {
			if axis, ok := param.Value.(*tool.Vector); ok && axis.Role == tool.Direction {
				return naming.Shape{Axis: axis.V}
			}
		}
	}
	return naming.Shape{}
}
