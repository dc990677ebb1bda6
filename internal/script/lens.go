package script

import (
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/starlark"

	"brin/kernel/gmap"
	"brin/kernel/lens"
)

func lensFunctions() []Function {
	return []Function{
		{"lens_step", "d, structure, steps", `Takes steps of a classical structure from d, as in lens_step(d, "quad-edge", ["Sym", "Onext"]). ` +
			"Returns None at a null pointer.", (*Interpreter).lensStep},
		{"euler_counts", "", "Returns a dict of V, E, F, H, S and G, for which V - E + F - H = 2(S - G).", (*Interpreter).eulerCounts},
	}
}

func (in *Interpreter) lensStep(call arguments) (starlark.Value, error) {
	dart, d := in.oneDart()
	var name string
	var steps []string
	err := call.unpack("d", dart, "structure", &name, "steps", unpackFunc(func(value starlark.Value) (err error) {
		if _, single := value.(starlark.String); single {
			value = starlark.Tuple{value}
		}
		steps, err = toList(value, stepName)
		return err
	}))
	if err != nil {
		return nil, err
	}
	end, err := followSteps(in.Document.Map(), *d, name, steps)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", call.name, err)
	case end == gmap.NoDart:
		return starlark.None, nil
	}
	return in.dart(end), nil
}

func stepName(value starlark.Value) (string, error) {
	name, ok := starlark.AsString(value)
	if !ok {
		return "", fmt.Errorf("got %s, want the name of a step", value.Type())
	}
	return name, nil
}

func openStructure(m *gmap.Map, name string) (lens.View, error) {
	var names []string
	for structure := range lens.StructureCount {
		if strings.EqualFold(structure.String(), name) {
			return structure.Open(m)
		}
		names = append(names, structure.String())
	}
	return lens.View{}, fmt.Errorf("the structure is %q, but must be one of: %s", name, strings.Join(names, ", "))
}

func followSteps(m *gmap.Map, d gmap.Dart, structure string, steps []string) (gmap.Dart, error) {
	view, err := openStructure(m, structure)
	if err != nil {
		return gmap.NoDart, err
	}
	at := view.At(d)
	for _, name := range steps {
		step, ok := view.Step(at, name)
		if !ok {
			var names []string
			for _, known := range view.Steps(at) {
				names = append(names, known.Name)
			}
			return gmap.NoDart, fmt.Errorf("%v has no step %q, but: %s", view.Structure, name, strings.Join(names, ", "))
		}
		if step.Word == "" {
			return gmap.NoDart, nil
		}
		at = at.Follow(step.Word)
	}
	if at.Dual || at.Outside {
		return gmap.NoDart, errors.New("the steps end in the dual or outside a border, where the map has no dart")
	}
	return at.Dart, nil
}

func (in *Interpreter) eulerCounts(call arguments) (starlark.Value, error) {
	if err := call.unpack(); err != nil {
		return nil, err
	}
	if _, err := lens.HalfEdges.Open(in.Document.Map()); err != nil {
		return nil, fmt.Errorf("%s: %w", call.name, err)
	}
	c, counts := lens.CountEuler(in.Document.Map()), new(starlark.Dict)
	for k, count := range []int{c.V, c.E, c.F, c.H, c.S, c.G} {
		if err := counts.SetKey(starlark.String("VEFHSG"[k:k+1]), starlark.MakeInt(count)); err != nil {
			return nil, err
		}
	}
	return counts, nil
}
