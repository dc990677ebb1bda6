package script

import (
	"fmt"

	"go.starlark.net/starlark"

	"brin/kernel/gmap"
	"brin/kernel/selection"
)

func selectionFunctions() (functions []Function) {
	for _, walk := range []struct {
		name, help string
		find       func(*gmap.Map, gmap.Dart) []gmap.Dart
	}{
		{"edge_loop", "Returns the edges that carry the edge of d straight on, or the border that it lies on.", selection.EdgeLoop},
		{"edge_ring", "Returns the edges that lie opposite the edge of d in a strip of four-sided faces.", selection.EdgeRing},
		{"face_loop", "Returns the strip of four-sided faces that runs through the face of d and across its edge.", selection.FaceLoop},
	} {
		functions = append(functions, Function{Name: walk.name, Parameters: "d", Help: walk.help,
			run: func(in *Interpreter, call arguments) (starlark.Value, error) {
				dart, d := in.oneDart()
				if err := call.unpack("d", dart); err != nil {
					return nil, err
				}
				if !in.Document.Map().Valid() {
					return nil, fmt.Errorf("%s: the map is not valid", call.name)
				}
				return in.dartList(walk.find(in.Document.Map(), *d)), nil
			}})
	}
	return functions
}
