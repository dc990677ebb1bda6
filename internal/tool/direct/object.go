package direct

import (
	"fmt"
	"strings"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/object"
)

// A Naming has the parameters of [NameObject].
type Naming struct {
	Objects *tool.Cells
	Name    *tool.Text
}

// NameObject names whole objects.
var NameObject = newTyped(tool.Tool{
	Name: "name_object", Title: "Name object", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
	Help: "Names a whole object. The name is saved, and goes to the formats that have names. " +
		"If another object has it, a number is added. An empty name takes the name away. Refuses a name that is not one line of text.",
}, func(p *tool.Params) (Naming, tool.Action) {
	objects := wholeObjects(p, "d", "The object. Several are numbered.")
	name := p.Text("name", "", "What it is called.")
	p.Suggest(func(m *gmap.Map) { name.V = object.Name(m, objects.Dart()) })
	return Naming{objects, name}, func(tx *gmap.Tx) (tool.Result, error) {
		result := tool.Result{Made: tool.Selection{Kind: tool.Component, Darts: objects.V}}
		for _, o := range object.Of(tx.Map, objects.V) {
			given, err := object.SetName(tx, o.Parts[0], name.V)
			if err != nil {
				return tool.Result{}, err
			}
			if wanted := strings.TrimSpace(name.V); given != wanted {
				result.Note = fmt.Sprintf("Another object is called %q, so this one is %q.", wanted, given)
			}
		}
		return result, nil
	}
})

// GroupObjects makes one object of several.
var GroupObjects = tool.Tool{
	Name: "group_objects", Title: "Group objects", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
	Help: "Makes one object of several, so that they are picked, moved and named together. No cell changes: union is what merges solids.",
	Declare: func(p *tool.Params) tool.Action {
		objects := wholeObjects(p, "darts", "The objects.")
		objects.Variadic = true
		return func(tx *gmap.Tx) (tool.Result, error) {
			object.Group(tx, objects.V)
			return tool.Result{Made: tool.Selection{Kind: tool.Component, Darts: object.Whole(tx.Map, objects.V)}}, nil
		}
	},
}

// SeparateParts makes an object of each part of one.
var SeparateParts = tool.Tool{
	Name: "separate_parts", Title: "Separate parts", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
	Help: "Makes an object of each part of an object that is in several pieces. Cavities stay with the parts that they lie in.",
	Declare: func(p *tool.Params) tool.Action {
		objects := wholeObjects(p, "d", "The objects.")
		return func(tx *gmap.Tx) (tool.Result, error) {
			return tool.Result{Made: tool.Selection{Kind: tool.Component, Darts: object.Separate(tx, objects.V)}}, nil
		}
	},
}

// ColorObject colours all the volumes of whole objects.
var ColorObject = tool.Tool{
	Name: "color_object", Title: "Colour object", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
	Help: "Gives a colour to whole objects. It is that of their volumes, which a face shows unless it has one of its own.",
	Declare: func(p *tool.Params) tool.Action {
		objects := wholeObjects(p, "d", "The objects.")
		color := p.Color("color", gmap.Color{R: 0xe0, G: 0x7b, B: 0x39, A: 0xff}, "The colour.")
		clearFaces := p.Flag("clear_faces", false, "Also take the faces' own colours and materials off.")
		p.Suggest(func(m *gmap.Map) {
			if present := m.Material(3, objects.Dart()).Color; present != (gmap.Color{}) {
				color.V = present
			}
		})
		return func(tx *gmap.Tx) (tool.Result, error) {
			darts := tx.Expand(object.Whole(tx.Map, objects.V), gmap.Component)
			for _, d := range tx.Distinct(darts, gmap.Volume) {
				tx.SetMaterial(3, d, gmap.Material{Name: tx.Material(3, d).Name, Color: color.V})
			}
			result := tool.Result{}
			for _, d := range darts {
				if own := tx.Material(2, d); clearFaces.V && own != (gmap.Material{}) {
					tx.SetMaterial(2, d, gmap.Material{})
				} else if own.Color != (gmap.Color{}) {
					result.Note = "Some faces keep a colour of their own, unless the faces are cleared."
				}
			}
			return result, nil
		}
	},
}

func wholeObjects(p *tool.Params, name, help string) *tool.Cells {
	objects := p.Cells(name, tool.Component, help)
	objects.StandsForObjects = true
	return objects
}
