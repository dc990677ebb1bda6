package volume

import (
	"math"
	"slices"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// regionArrays are the names under which meshers give each cell its region.
var regionArrays = []string{"material", "materialid", "materialids", "region", "cellentityids"}

// readData reads the rest of the file, from the keyword of its first data on.
// It keeps the colours and the regions of cells. A fault in the data is only a
// warning, so that the mesh is still read.
func (r *vtkReader) readData(in *codec.Input, keyword string) {
	var unused []string
	err := codec.Catch(func() {
		count, ofCells := 0, false
		for ; keyword != ""; keyword = strings.ToUpper(string(r.Word())) {
			switch keyword {
			case "POINT_DATA", "CELL_DATA":
				count = r.IntIn("the number of values", 0, math.MaxInt32)
				ofCells = keyword == "CELL_DATA" && count == len(r.ends)
			case "METADATA":
				r.skipMetadata()
			default:
				if name, isUsed := r.readArray(keyword, count, ofCells); !isUsed {
					unused = append(unused, codec.Quote(name))
				}
			}
		}
	})
	codec.Check(in.Context.Err())
	if len(unused) > 0 {
		in.Warn(nil, "left out the data %s on points and cells", strings.Join(unused, ", "))
	}
	r.Take(len(r.Rest()))
	if err != nil {
		in.Warn(nil, "left out the data from here on: %v", err)
	}
}

func (r *vtkReader) readArray(keyword string, count int, ofCells bool) (name string, isUsed bool) {
	if keyword == "FIELD" {
		return r.skipField(), false
	}
	name = string(r.Word())
	switch keyword {
	case "SCALARS":
		t, width := r.scalarType(), 1
		if r.More() {
			width = r.IntIn("the number of components", 1, 4)
		}
		r.Expect("LOOKUP_TABLE")
		r.Word()
		r.startArray()
		if ofCells && width == 1 && slices.Contains(regionArrays, strings.ToLower(name)) {
			names := regions{}
			r.paint(func(m *gmap.Material) { m.Name = names.name(max(0, r.Whole(t))) })
			return name, true
		}
		if word, isObject := strings.CutPrefix(name, objectArrayPrefix); isObject && ofCells && width == 1 {
			r.readNames(word, func() bool { return r.Number(t) != 0 })
			return name, true
		}
		r.Skip(t, count*width)
	case "COLOR_SCALARS":
		channels := make([]float64, r.IntIn("the number of channels", 1, 4))
		r.startArray()
		if ofCells && len(channels) >= 3 {
			r.paint(func(m *gmap.Material) { m.Color = r.readColor(channels) })
			return name, true
		}
		r.Skip(codec.Uint8, count*len(channels))
	case "LOOKUP_TABLE":
		size := r.Count("colour", 4)
		r.startArray()
		r.Skip(codec.Uint8, 4*size)
	case "TEXTURE_COORDINATES":
		width := r.IntIn("the dimension", 1, 3)
		r.Skip(r.scalar(), count*width)
	default:
		width, known := map[string]int{"VECTORS": 3, "NORMALS": 3, "TENSORS": 9, "TENSORS6": 6, "GLOBAL_IDS": 1, "PEDIGREE_IDS": 1}[keyword]
		if !known {
			r.Scanner.Fail("brin knows no data of the kind %s", codec.Quote(keyword))
		}
		r.Skip(r.scalar(), count*width)
	}
	return name, false
}

// readColor reads fractions from text, and bytes from binary data.
func (r *vtkReader) readColor(channels []float64) gmap.Color {
	for k := range channels {
		channels[k] = r.Number(codec.Uint8)
	}
	if r.Order == nil {
		return codec.Color(channels, 1)
	}
	return codec.Color(channels, math.MaxUint8)
}

// A cellEnd tells how many elements there were once a cell had been added.
type cellEnd struct{ solids, sheets, lines int32 }

// paint calls change once for each cell, with the material of its elements.
func (r *vtkReader) paint(change func(*gmap.Material)) {
	var start cellEnd
	for _, end := range r.ends {
		materials := r.sheetMaterials[start.sheets:end.sheets]
		switch {
		case end.solids > start.solids:
			change(&r.solids[start.solids].material)
		case len(materials) > 0:
			change(&materials[0])
			for k := range materials { // a strip has several
				materials[k] = materials[0]
			}
		default:
			change(new(gmap.Material))
		}
		start = end
	}
}
