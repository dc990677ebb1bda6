package script

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/object"
)

func objectFunctions() []Function {
	return []Function{
		{"name_of", "d", "Returns the name of the object of d, or None.", (*Interpreter).nameOf},
		{"object_named", "name", "Returns the whole object that has a name.", (*Interpreter).objectNamed},
	}
}

func (in *Interpreter) nameOf(call arguments) (starlark.Value, error) {
	m := in.Document.Map()
	var darts tool.Cells
	if err := call.unpack("d", argument{m, &darts}); err != nil {
		return nil, err
	}
	if objects := object.Of(m, darts.V); len(objects) > 0 && objects[0].Name != "" {
		return starlark.String(objects[0].Name), nil
	}
	return starlark.None, nil
}

func (in *Interpreter) objectNamed(call arguments) (starlark.Value, error) {
	var name string
	if err := call.unpack("name", &name); err != nil {
		return nil, err
	}
	var names []string
	for _, o := range object.All(in.Document.Map()) {
		if o.Name == "" {
			continue
		}
		if o.Name == name {
			return in.cellList(tool.Selection{Kind: tool.Component, Darts: o.Components()}, nil), nil
		}
		names = append(names, o.Name)
	}
	const mostListed = 12
	if len(names) == 0 || len(names) > mostListed {
		return nil, fmt.Errorf("%s: no object is called %q", call.name, name)
	}
	return nil, fmt.Errorf("%s: no object is called %q; the names are %q", call.name, name, slices.Sorted(slices.Values(names)))
}

// A leaving is a call that took some components of an object and not the others. In a
// script a dart stands for its component alone, so that is allowed. It is seldom meant,
// unless a later call takes the others.
type leaving struct {
	m           *gmap.Map
	tool, place string
	// These have the lowest dart of each component.
	taken, left, cavities []gmap.Dart
	// waiting has those of left that no later call has taken.
	waiting []gmap.Dart
}

// takenComponents returns the darts by which a call moves, copies, deletes, combines or
// thickens whole components.
func takenComponents(m *gmap.Map, call *tool.Call) (darts []gmap.Dart) {
	group := call.Tool.Group
	if group != tool.GroupMove && group != tool.GroupEdit && group != tool.GroupBoolean && group != tool.GroupExtrude {
		return nil
	}
	for _, cells := range call.Cells() {
		takesVolumes := cells.Dimension != nil && cells.Dimension.V == int(tool.Volume) && (group == tool.GroupMove || call.Tool.Name == "delete")
		switch {
		case cells.StandsForObjects:
		case cells.Kind == tool.Component:
			darts = append(darts, cells.V...)
		case takesVolumes && !slices.ContainsFunc(m.Expand(cells.V, gmap.Volume), func(d gmap.Dart) bool { return !m.IsFree(3, d) }):
			darts = append(darts, cells.V...)
		}
	}
	return darts
}

// leavingOf must be asked before the call runs.
func (in *Interpreter) leavingOf(call *tool.Call) *leaving {
	m := in.Document.Map()
	darts := takenComponents(m, call)
	if len(darts) == 0 || len(in.leavings) == 0 && object.AreClearlyWhole(m, darts) {
		return nil
	}
	l := &leaving{m: m, tool: call.Tool.Name, place: in.thread.CallFrame(1).Pos.String()}
	var taken gmap.Set
	for _, d := range darts {
		if component := m.Visit(nil, d, gmap.Component, &taken); len(component) > 0 {
			l.taken = append(l.taken, slices.Min(component))
		}
	}
	findsCavities := call.Cells()[0].OneObject || call.Tool.Group == tool.GroupExtrude
	for _, o := range object.Of(m, darts) {
		l.left = append(l.left, slices.DeleteFunc(o.Parts, taken.Has)...)
		if !findsCavities {
			l.cavities = append(l.cavities, slices.DeleteFunc(o.Cavities, taken.Has)...)
		}
	}
	l.left = append(l.left, l.cavities...)
	return l
}

// noteLeaving takes the leaving of a call that has succeeded, or nil.
func (in *Interpreter) noteLeaving(l *leaving) {
	if l == nil {
		return
	}
	isAmong := func(darts []gmap.Dart) func(gmap.Dart) bool {
		return func(d gmap.Dart) bool { return slices.Contains(darts, d) }
	}
	for _, earlier := range in.leavings {
		// This call catches up with the earlier one if it takes what that left, and nothing that it took.
		if earlier.m == l.m && slices.ContainsFunc(l.taken, isAmong(earlier.left)) && !slices.ContainsFunc(l.taken, isAmong(earlier.taken)) {
			earlier.waiting = slices.DeleteFunc(earlier.waiting, isAmong(l.taken))
			l.left = nil // the earlier one knows what is still waiting
		}
	}
	repeats := func(earlier *leaving) bool {
		return earlier.m == l.m && slices.Equal(earlier.taken, l.taken) && slices.Equal(earlier.waiting, l.left)
	}
	if len(l.left) > 0 && !slices.ContainsFunc(in.leavings, repeats) {
		l.waiting = slices.Clone(l.left)
		in.leavings = append(in.leavings, l)
	}
}

// warnOfLeavings is called when a script ends. It warns once for each line.
func (in *Interpreter) warnOfLeavings() {
	warned := make(map[string]bool)
	for _, l := range in.leavings {
		k := slices.IndexFunc(l.waiting, l.m.Has)
		if k < 0 || l.m != in.Document.Map() || warned[l.place] {
			continue
		}
		warned[l.place] = true
		text := "warning: %s: %s left another part of the same object behind, at dart %s; give it whole(…) to take all of the object"
		if slices.Contains(l.cavities, l.waiting[k]) {
			text = "warning: %s: %s left a cavity behind, at dart %s; give it whole(…) to take a solid with its cavities"
		}
		in.print(in.Warnings, fmt.Sprintf(text, l.place, l.tool, l.m.Label(l.waiting[k])))
	}
	in.leavings = nil
}
