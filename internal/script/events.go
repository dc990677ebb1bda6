package script

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"brin/kernel/gmap"
)

func eventFunctions() []Function {
	return []Function{
		{"events", "[i, …]",
			"Returns what the last step did to the orbits of the listed involutions. Each event has a kind " +
				"(created, deleted, split, merged, modified or unmodified), a dart for each orbit before and after, " +
				"and as origin the darts that a created orbit came from.", (*Interpreter).events},
	}
}

func (in *Interpreter) events(call arguments) (starlark.Value, error) {
	var indices []int
	err := call.unpack("alphas", unpackFunc(func(value starlark.Value) (err error) {
		indices, err = toList(value, in.toIndex)
		return err
	}))
	if err != nil {
		return nil, err
	}
	_, done := in.Document.History()
	if done == 0 {
		return nil, errors.New("events: nothing has been done yet")
	}
	log, before, after := in.Document.Log(done - 1)
	events, err := log.Events(in.ctx, gmap.Alphas(indices...))
	if err != nil {
		return nil, fmt.Errorf("events: %w", err)
	}
	list := func(m *gmap.Map, darts []gmap.Dart) starlark.Value {
		values := make([]starlark.Value, len(darts))
		for k, d := range darts {
			values[k] = dartValue{m: m, d: d}
		}
		return starlark.NewList(values)
	}
	values := make([]starlark.Value, len(events))
	for k, e := range events {
		values[k] = starlarkstruct.FromStringDict(starlark.String("event"), starlark.StringDict{
			"kind":   starlark.String(e.Kind.String()),
			"before": list(before, e.Before), "after": list(after, e.After), "origin": list(before, e.From),
		})
	}
	return starlark.NewList(values), nil
}
