package threemf

import (
	"cmp"
	"slices"

	"brin/kernel/format/internal/codec"
)

// slicerParts are where Bambu Studio with its kin, and PrusaSlicer, keep what the model does not say.
var slicerParts = []string{"Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config"}

// printedKinds are their words for a mesh that is a piece of the object.
var printedKinds = []string{"", "normal_part", "ModelPart"}

// readSlicerSettings takes the names of objects from a slicer's project. It warns of the meshes
// that the slicer would subtract or not print, since the model lists them as solids.
func (r *reader) readSlicerSettings(root *model) {
	helpers := 0
	for _, name := range slicerParts {
		if !r.has(name) {
			continue
		}
		err := codec.Catch(func() {
			r.readXML(name, func(x *codec.XML) {
				x.Root("config")
				x.Each("object", func(e codec.Element) {
					id, _ := codec.ParseInt([]byte(e.Attribute("id")))
					helpers += readSlicerObject(x, cmp.Or(root.objects[id], new(modelObject)))
				})
			})
		})
		if err != nil {
			r.in.Warn(nil, "left out the slicer's settings: %v", err)
		}
	}
	r.in.WarnOf(helpers, "volume", "read %s as solid that the slicer uses as a modifier, a negative part or a support blocker")
}

func readSlicerObject(x *codec.XML, o *modelObject) (helpers int) {
	for e := range x.Children {
		if e.Attribute("key") == "name" {
			o.node.Name = cmp.Or(o.node.Name, e.Attribute("value"))
		}
		kind := e.Attribute("subtype")
		x.EachTag("metadata", func(e codec.Element) {
			if e.Attribute("key") == "volume_type" {
				kind = e.Attribute("value")
			}
		})
		if !slices.Contains(printedKinds, kind) {
			helpers++
		}
	}
	return helpers
}
