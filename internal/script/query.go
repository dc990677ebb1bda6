package script

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func queryFunctions() []Function {
	functions := []Function{
		{"darts", "", "Returns all darts.", (*Interpreter).darts},
		{"alpha", "d, i, …", "Applies the listed involutions to d, from left to right.", (*Interpreter).alpha},
		{"orbit", "d, [i, …]", "Returns the darts that the listed involutions reach from d.", (*Interpreter).orbit},
		{"point", "d", "Returns the point of d's vertex, or None.", (*Interpreter).point},
	}
	for i := range 4 {
		help := "Returns a dart of the " + gmap.CellName(i) + " nearest to the point p."
		if i == 3 {
			help = "Returns a dart of the volume around the point p, or else of the nearest one."
		}
		functions = append(functions, Function{gmap.CellName(i) + "_at", "p", help,
			func(in *Interpreter, call arguments) (starlark.Value, error) { return in.nearest(i, call) }})
	}
	return functions
}

// oneDart returns the destination of a dart argument, and where that dart will be.
func (in *Interpreter) oneDart() (starlark.Unpacker, *gmap.Dart) {
	d := new(gmap.Dart)
	return unpackFunc(func(value starlark.Value) (err error) {
		*d, err = toDart(in.Document.Map(), value)
		return err
	}), d
}

type unpackFunc func(starlark.Value) error

func (f unpackFunc) Unpack(value starlark.Value) error { return f(value) }

// toIndex takes the i of an involution or of a cell of the present map.
func (in *Interpreter) toIndex(value starlark.Value) (i int, err error) {
	if err := starlark.AsInt(value, &i); err != nil {
		return 0, err
	}
	if n := in.Document.Map().Dimension(); i < 0 || i > n {
		return 0, fmt.Errorf("a %d-G-map has the dimensions 0 to %[1]d, not %d", n, i)
	}
	return i, nil
}

func (in *Interpreter) darts(call arguments) (starlark.Value, error) {
	return in.dartList(slices.Collect(in.Document.Map().Darts())), call.unpack()
}

func (in *Interpreter) alpha(call arguments) (starlark.Value, error) {
	if len(call.positional) < 2 || len(call.named) > 0 {
		return nil, errors.New("alpha: want a dart and one index or more, as in alpha(d, 0, 1)")
	}
	d, dartErr := toDart(in.Document.Map(), call.positional[0])
	word, wordErr := toList(call.positional[1:], in.toIndex)
	if err := errors.Join(dartErr, wordErr); err != nil {
		return nil, fmt.Errorf("alpha: %w", err)
	}
	return in.dart(in.Document.Map().Follow(d, word...)), nil
}

func (in *Interpreter) orbit(call arguments) (starlark.Value, error) {
	dart, d := in.oneDart()
	var indices []int
	err := call.unpack("d", dart, "alphas", unpackFunc(func(value starlark.Value) (err error) {
		indices, err = toList(value, in.toIndex)
		return err
	}))
	if err != nil {
		return nil, err
	}
	return in.dartList(in.Document.Map().AppendOrbit(nil, *d, gmap.Alphas(indices...))), nil
}

func (in *Interpreter) point(call arguments) (starlark.Value, error) {
	dart, d := in.oneDart()
	if err := call.unpack("d", dart); err != nil || !in.Document.Map().HasPoint(*d) {
		return starlark.None, err
	}
	return fromVector(in.Document.Map().Point(*d)), nil
}

func (in *Interpreter) nearest(i int, call arguments) (starlark.Value, error) {
	m := in.Document.Map()
	var p tool.Vector
	if err := call.unpack("p", argument{m, &p}); err != nil {
		return nil, err
	}
	if !m.Valid() {
		return nil, fmt.Errorf("%s: the map is not valid", call.name)
	}
	d := measure.Nearest(m, i, p.V)
	if d == gmap.NoDart {
		return nil, fmt.Errorf("%s: the map has no %s with coordinates", call.name, gmap.CellName(i))
	}
	return dartValue{m, d, &source{kind: tool.Kind(i)}}, nil
}
