package script

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func measureFunctions() []Function {
	number := func(of func(*gmap.Map, tool.Selection) float64) measurer {
		return func(m *gmap.Map, s tool.Selection) starlark.Value { return starlark.Float(of(m, s)) }
	}
	return []Function{
		measuring("length", tool.Edge, "Returns the total length of some edges, or of the edges of other cells.", number(query.Length)),
		measuring("area", tool.Face, "Returns the total area of some faces, or of the faces of other cells.", number(query.Area)),
		measuring("volume", tool.Volume, "Returns the volume of some objects, or of the volumes that other cells lie in.", number(query.Volume)),
		measuring("center", tool.Component, "Returns the centre of mass of some cells or objects, or None if there are none.",
			func(m *gmap.Map, s tool.Selection) starlark.Value {
				if len(s.Darts) == 0 {
					return starlark.None
				}
				return fromVector(query.Center(m, s))
			}),
		measuring("bounds", tool.Component, "Returns the lowest and the highest corner of the box around some cells or objects, or None if there are none.",
			func(m *gmap.Map, s tool.Selection) starlark.Value {
				if box := query.Bounds(m, s); len(s.Darts) > 0 {
					return starlark.Tuple{fromVector(box.Min), fromVector(box.Max)}
				}
				return starlark.None
			}),
		{"normal", "d", "Returns the unit vector out of the front of d's face.", (*Interpreter).normal},
	}
}

type measurer func(*gmap.Map, tool.Selection) starlark.Value

// measuring declares a measure of some cells. usual is what a dart stands for if it does
// not tell, as one from alpha does not.
func measuring(name string, usual tool.Kind, help string, of measurer) Function {
	return Function{name, "darts=None", help + " Without darts, it measures the whole map.",
		func(in *Interpreter, call arguments) (starlark.Value, error) {
			m := in.Document.Map()
			var value starlark.Value
			if err := call.unpack("darts??", &value); err != nil {
				return nil, err
			}
			var cells tool.Cells
			kind := tool.Component
			if value == nil {
				cells.V = slices.Collect(m.Representatives(gmap.Component))
			} else if err := (argument{m, &cells}).Unpack(value); err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			} else if kind = kindOf(value); kind == tool.Dart {
				kind = usual
			}
			if err := checkMeasurable(m, name, cells.V); err != nil {
				return nil, err
			}
			return of(m, tool.Selection{Kind: kind, Darts: cells.V}), nil
		}}
}

func checkMeasurable(m *gmap.Map, function string, darts []gmap.Dart) error {
	if !m.Valid() {
		return fmt.Errorf("%s: the map is not valid", function)
	}
	if k := slices.IndexFunc(darts, func(d gmap.Dart) bool { return !m.HasPoint(d) }); k >= 0 {
		return fmt.Errorf("%s: the vertex of dart %s has no coordinates", function, m.Label(darts[k]))
	}
	return nil
}

func (in *Interpreter) normal(call arguments) (starlark.Value, error) {
	m := in.Document.Map()
	var face tool.Cells
	if err := call.unpack("d", argument{m, &face}); err != nil {
		return nil, err
	}
	if len(face.V) != 1 {
		return nil, fmt.Errorf("normal: it takes one face, not %d", len(face.V))
	}
	if err := checkMeasurable(m, call.name, face.V); err != nil {
		return nil, err
	}
	return fromVector(measure.Normal(m, face.Dart())), nil
}
