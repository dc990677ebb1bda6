package volume

import (
	"math"
	"slices"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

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
				unused = append(unused, r.readArray(keyword, count, ofCells)...)
			}
		}
	})
	codec.Check(in.Context.Err())
	r.ReportChannels(&in.Report)
	if len(unused) > 0 {
		in.Warn(nil, "left out the data %s on points and cells", strings.Join(unused, ", "))
	}
	r.Take(len(r.Rest()))
	if err != nil {
		in.Warn(nil, "left out the data from here on: %v", err)
	}
}

// vtkWidths has the components of the kinds of data whose heading does not state them.
var vtkWidths = map[string]int{"VECTORS": 3, "NORMALS": 3, "TENSORS": 9, "TENSORS6": 6, "GLOBAL_IDS": 1, "PEDIGREE_IDS": 1, "EDGE_FLAGS": 1}

// readArray reads an array or a field of them, and returns the names of those that it left out.
func (r *vtkReader) readArray(keyword string, count int, ofCells bool) (unused []string) {
	if keyword == "FIELD" {
		return r.readField(func(a vtkArray) bool { return ofCells && r.readCellArray(a) })
	}
	a := vtkArray{name: string(r.Word()), width: 1, tuples: count, scalar: codec.Uint8}
	switch keyword {
	case "SCALARS":
		if r.readType(&a); r.More() {
			a.width = r.Count("component", 1)
		}
		r.Expect("LOOKUP_TABLE")
		r.Word()
	case "COLOR_SCALARS":
		a.width = r.IntIn("the number of channels", 1, 4)
	case "LOOKUP_TABLE":
		a.width, a.tuples = 4, r.Count("colour", 4)
	case "TEXTURE_COORDINATES":
		a.width = r.IntIn("the dimension", 1, 3)
		r.readType(&a)
	default:
		if a.width = vtkWidths[keyword]; a.width == 0 {
			r.Scanner.Fail("brin knows no data of the kind %s", codec.Quote(keyword))
		}
		r.readType(&a)
	}
	switch r.startValues(a); {
	case ofCells && keyword == "COLOR_SCALARS" && a.width >= 3:
		r.readColors(a, r.Order != nil)
	case ofCells && keyword == "SCALARS" && r.readCellArray(a):
	default:
		r.skipValues(a)
		return []string{codec.Quote(a.name)}
	}
	return nil
}

// colorArrays are the names under which an array of bytes holds colours.
var colorArrays = []string{"color", "colors", "colour", "rgb", "rgba"}

// readCellArray reads the values if they are regions, objects or colours, and reports whether it did.
func (r *vtkReader) readCellArray(a vtkArray) bool {
	word, isObject := strings.CutPrefix(a.name, objectArrayPrefix)
	switch isNumber := a.width == 1 && a.scalar != 0; {
	case a.tuples != len(r.ends):
		return false
	case isNumber && isRegionArray(a.name):
		r.paint(func(m *gmap.Material) { m.Name = r.regions.name(max(0, r.Whole(a.scalar))) })
	case a.width == 1 && a.isText() && isRegionArray(a.name):
		r.paint(func(m *gmap.Material) { m.Name = r.readText(a) })
	case isNumber && isObject:
		r.readNames(word, func() bool { return r.Number(a.scalar) != 0 })
	case (a.width == 3 || a.width == 4) && a.scalar == codec.Uint8 && slices.Contains(colorArrays, strings.ToLower(a.name)):
		r.readColors(a, true)
	default:
		return false
	}
	return true
}

// readColors reads channels that are bytes, or else fractions.
func (r *vtkReader) readColors(a vtkArray, inBytes bool) {
	channels, full := make([]float64, a.width), 1.0
	if inBytes {
		full = math.MaxUint8
	}
	r.paint(func(m *gmap.Material) {
		for k := range channels {
			channels[k] = r.Channel(codec.Uint8)
		}
		m.Color = codec.Color(channels, full)
	})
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
