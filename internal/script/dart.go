package script

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"

	"go.starlark.net/starlark"

	"brin/kernel/gmap"
)

// A dartValue is a dart in a script. It prints as its label, and can be
// compared, sorted and used as a key.
type dartValue struct {
	m *gmap.Map
	d gmap.Dart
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

func (in *Interpreter) dart(d gmap.Dart) starlark.Value { return dartValue{in.Document.Map(), d} }

func (in *Interpreter) dartList(darts []gmap.Dart) starlark.Value {
	values := make([]starlark.Value, len(darts))
	for k, d := range darts {
		values[k] = in.dart(d)
	}
	return starlark.NewList(values)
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
