package tools

import (
	"fmt"
	"strings"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/object"
)

func editObjectTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "name_object", Title: "Name object", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Names a whole object. The name is saved, and goes to the formats that have names. " +
				"If another object has it, a number is added. An empty name takes the name away. Refuses a name that is not one line of text.",
			Declare: declareNameObject,
		},
		{
			Name: "group_objects", Title: "Group objects", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Makes one object of several, so that they are picked, moved and named together. No cell changes: union is what merges solids.",
			Declare: func(p *tool.Params) tool.Action {
				objects := wholeObjects(p, "darts", "The objects.")
				objects.Variadic = true
				return func(tx *gmap.Tx) (tool.Result, error) {
					object.Group(tx, objects.V)
					return madeAll(tool.Component)(object.Whole(tx.Map, objects.V), nil)
				}
			},
		},
		{
			Name: "separate_parts", Title: "Separate parts", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Makes an object of each part of an object that is in several pieces. Cavities stay with the parts that they lie in.",
			Declare: func(p *tool.Params) tool.Action {
				objects := wholeObjects(p, "d", "The objects.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return madeAll(tool.Component)(object.Separate(tx, objects.V), nil)
				}
			},
		},
	}
}

func wholeObjects(p *tool.Params, name, help string) *tool.Cells {
	objects := p.Cells(name, tool.Component, help)
	objects.StandsForObjects = true
	return objects
}

func declareNameObject(p *tool.Params) tool.Action {
	objects := wholeObjects(p, "d", "The object. Several are numbered.")
	name := p.Text("name", "", "What it is called.")
	p.Suggest(func(m *gmap.Map) { name.V = object.Name(m, objects.Dart()) })
	return func(tx *gmap.Tx) (tool.Result, error) {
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
}
