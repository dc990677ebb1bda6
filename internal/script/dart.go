package script

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"go.starlark.net/starlark"

	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// A dartValue is a dart in a script. It prints as its label, and can be
// compared, sorted and used as a key.
type dartValue struct {
	m *gmap.Map
	d gmap.Dart
	// source is nil for a bare dart, such as one from alpha. It has no part in comparing.
	source *source
}

// A source is what is known of where a dart came from.
type source struct {
	kind  tool.Kind    // what it stands for
	step  string       // the label of the step that returned it
	query *query.Query // that found it
}

func (v dartValue) String() string        { return v.m.Label(v.d) }
func (v dartValue) Type() string          { return "dart" }
func (v dartValue) Freeze()               {}
func (v dartValue) Truth() starlark.Bool  { return true }
func (v dartValue) Hash() (uint32, error) { return uint32(v.d), nil }

func (v dartValue) Cmp(other starlark.Value, _ int) (int, error) {
	return cmp.Compare(v.d, other.(dartValue).d), nil
}

func (v dartValue) MarshalJSON() ([]byte, error) {
	if n, err := strconv.Atoi(v.String()); err == nil {
		return json.Marshal(n)
	}
	return json.Marshal(v.String())
}

func (in *Interpreter) dart(d gmap.Dart) starlark.Value { return dartValue{m: in.Document.Map(), d: d} }

func (in *Interpreter) dartList(darts []gmap.Dart) starlark.Value { return in.listFrom(nil, darts) }

// cellList returns a dart for each cell. The query that found them may be nil.
func (in *Interpreter) cellList(cells tool.Selection, found *query.Query) starlark.Value {
	return in.listFrom(&source{kind: cells.Kind, query: found}, cells.Darts)
}

func (in *Interpreter) listFrom(from *source, darts []gmap.Dart) starlark.Value {
	values := make([]starlark.Value, len(darts))
	for k, d := range darts {
		values[k] = dartValue{in.Document.Map(), d, from}
	}
	return starlark.NewList(values)
}

// resultOfLastStep returns a dart that also stands for the step that has just been done.
func (in *Interpreter) resultOfLastStep(kind tool.Kind, d gmap.Dart) starlark.Value {
	steps, shown := in.Document.Steps()
	return dartValue{in.Document.Map(), d, &source{kind: kind, step: steps[shown-1].Label()}}
}

// flattened returns the items of a list, with those of the lists in it in their place, or
// else the value itself. It goes no deeper, since a list may contain itself.
func flattened(value starlark.Value) (items starlark.Tuple) {
	list, isList := value.(starlark.Iterable)
	if !isList {
		return starlark.Tuple{value}
	}
	items = make(starlark.Tuple, 0, max(0, starlark.Len(value)))
	for outer := range starlark.Elements(list) {
		if inner, isList := outer.(starlark.Iterable); isList {
			items = slices.AppendSeq(items, starlark.Elements(inner))
		} else {
			items = append(items, outer)
		}
	}
	return items
}

func dartsIn(value starlark.Value) (darts []dartValue) {
	items := flattened(value)
	darts = make([]dartValue, 0, len(items))
	for _, item := range items {
		if d, ok := item.(dartValue); ok {
			darts = append(darts, d)
		}
	}
	return darts
}

// kindOf returns what a dart, or the first of a list, stands for: [tool.Dart] if it does not tell.
func kindOf(value starlark.Value) tool.Kind {
	if darts := dartsIn(value); len(darts) > 0 && darts[0].source != nil {
		return darts[0].source.kind
	}
	return tool.Dart
}

// toDart takes a dart, or its label as the window shows it: 17 or "b3".
func toDart(m *gmap.Map, value starlark.Value) (gmap.Dart, error) {
	var label string
	switch value := value.(type) {
	case dartValue:
		if value.m != m || !m.Has(value.d) {
			return gmap.NoDart, fmt.Errorf("dart %s is no longer in the map", value)
		}
		return value.d, nil
	case starlark.Int:
		label = value.String()
	case starlark.String:
		label = value.GoString()
	default:
		return gmap.NoDart, fmt.Errorf("got %s, want a dart", value.Type())
	}
	d, ok := m.Find(label)
	if !ok {
		return gmap.NoDart, fmt.Errorf("there is no dart %s", label)
	}
	return d, nil
}
