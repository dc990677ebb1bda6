package threemf

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"math"
	"strings"

	"brin/kernel/format/internal/assembly"
	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// A propertyGroup is a list from which triangles choose their look.
type propertyGroup struct {
	materials []gmap.Material
	isTexture bool
}

// readProperties reads a resource that is no object.
func (r *modelReader) readProperties(tag codec.Element) {
	var group propertyGroup
	each := func(name string, read func(codec.Element) gmap.Material) {
		r.EachTag(name, func(e codec.Element) {
			var m gmap.Material
			r.leniently(func() { m = read(e) })
			group.materials = append(group.materials, m)
		})
	}
	switch tag.Name.Local {
	case "basematerials":
		each("base", func(e codec.Element) gmap.Material {
			m := gmap.Material{Name: e.Attribute("name"), Color: r.color(e.Attribute("displaycolor"))}
			if m == (gmap.Material{Color: codec.Grey}) {
				return gmap.Material{} // we write this for none
			}
			return m
		})
	case "colorgroup":
		each("color", func(e codec.Element) gmap.Material { return gmap.Material{Color: r.color(e.Attribute("color"))} })
	case "compositematerials":
		each("composite", func(e codec.Element) gmap.Material { return r.mix(tag, strings.Fields(e.Attribute("values"))) })
	case "multiproperties":
		layers := strings.Fields(tag.Attribute("pids"))
		for _, id := range layers {
			r.leniently(func() { group.isTexture = group.isTexture || r.group(id).isTexture })
		}
		each("multi", func(e codec.Element) gmap.Material { return r.overlay(layers, strings.Fields(e.Attribute("pindices"))) })
	case "texture2dgroup":
		group.isTexture = true
		each("tex2coord", func(codec.Element) gmap.Material { return gmap.Material{} })
	default:
		r.Skip()
		return
	}
	r.groups[r.number(tag, "id")] = group
}

// leniently notes a fault instead of giving up. work must not move on in the XML.
func (r *modelReader) leniently(work func()) {
	if err := codec.Catch(work); err != nil && r.file.paintFault == nil {
		r.file.paintFault = fmt.Errorf("%s: %w", r.name, err)
	}
}

// color reads #RRGGBB or #RRGGBBAA.
func (r *modelReader) color(text string) gmap.Color {
	if text == "" {
		return gmap.Color{}
	}
	channels, err := hex.DecodeString(strings.TrimPrefix(strings.TrimSpace(text), "#"))
	if err != nil || len(channels) != 3 && len(channels) != 4 {
		r.Fail("expected a colour such as #FF8000, found %s", codec.Quote(text))
	}
	channels = append(channels, math.MaxUint8)
	return gmap.Color{R: channels[0], G: channels[1], B: channels[2], A: channels[3]}
}

func (r *modelReader) group(id string) propertyGroup {
	group, ok := r.groups[r.Whole(id, "the group of properties", 0, math.MaxInt32)]
	if !ok {
		r.Fail("there is no group of properties %s", codec.Quote(id))
	}
	return group
}

func (r *modelReader) property(group propertyGroup, index string) gmap.Material {
	return group.materials[r.Whole(cmp.Or(index, "0"), "the index of the property", 0, len(group.materials)-1)]
}

// mix returns the mean colour of some base materials, each with its share.
func (r *modelReader) mix(composite codec.Element, shares []string) gmap.Material {
	bases, indices := r.group(composite.Attribute("matid")), strings.Fields(composite.Attribute("matindices"))
	var sum [4]float64
	var total float64
	for k := range min(len(indices), len(shares)) {
		share := min(1, max(0, r.Float(shares[k])))
		for channel, x := range codec.Fractions(r.property(bases, indices[k]).Color) {
			sum[channel] += share * x
		}
		total += share
	}
	if total == 0 {
		return gmap.Material{}
	}
	return gmap.Material{Color: codec.Color(sum[:], total)}
}

// overlay returns the name of the lowest layer that has one, and the colour of the highest.
func (r *modelReader) overlay(layers, indices []string) (top gmap.Material) {
	for k := range min(len(layers), len(indices)) {
		layer := r.property(r.group(layers[k]), indices[k])
		top = gmap.Material{Name: cmp.Or(top.Name, layer.Name), Color: cmp.Or(layer.Color, top.Color)}
	}
	return top
}

// paint gives a triangle its own properties, or else those of its object.
func (r *modelReader) paint(t *assembly.Triangle, own, owner codec.Element) {
	id, first := cmp.Or(own.Attribute("pid"), owner.Attribute("pid")), own.Attribute("p1")
	if first == "" {
		id, first = owner.Attribute("pid"), owner.Attribute("pindex")
	}
	if id == "" {
		return
	}
	group := r.group(id)
	if group.isTexture {
		r.file.textured++
	}
	var colors [3]gmap.Color
	for k, index := range [...]string{first, own.Attribute("p2"), own.Attribute("p3")} {
		colors[k] = r.property(group, cmp.Or(index, first)).Color
	}
	t.Material, t.Colors = r.property(group, first).Name, colors
}
