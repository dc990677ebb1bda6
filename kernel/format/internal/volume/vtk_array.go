package volume

import (
	"bytes"
	"math"
	"strings"

	"brin/kernel/format/internal/codec"
)

// A vtkArray is the heading of an array of legacy VTK, whose values come next.
type vtkArray struct {
	name          string
	width, tuples int
	// scalar is none for the types that are no numbers, which typeName then tells apart.
	scalar   codec.Scalar
	typeName string
}

func (a vtkArray) isText() bool { return a.typeName == "string" || a.typeName == "utf8_string" }

// readType reads the type that stands in the heading of an array.
func (r *vtkReader) readType(a *vtkArray) {
	word := r.Word()
	a.typeName = string(bytes.ToLower(word))
	if a.scalar = vtkScalars[a.typeName]; a.scalar == 0 && !a.isText() && a.typeName != "bit" && a.typeName != "variant" {
		r.Unexpected(word, "a type such as float or int")
	}
}

// startValues passes over the rest of the heading, where the values do not flow as words do.
func (r *vtkReader) startValues(a vtkArray) {
	if r.width = a.width; r.Order != nil || a.isText() || a.typeName == "variant" {
		r.RestOfLine()
	}
}

func (r *vtkReader) skipValues(a vtkArray) {
	count := a.width * a.tuples
	switch {
	case a.scalar != 0:
		r.Skip(a.scalar, count)
	case a.typeName == "bit" && r.Order != nil:
		r.Skip(codec.Uint8, (count+7)/8)
	case a.typeName == "bit":
		r.Skip(codec.Uint8, count)
	default:
		for range r.Fitting(count, "value", 1) {
			r.readText(a)
		}
	}
}

// readText reads a line, or in binary data a length and so many bytes. The two highest bits
// of the length tell whether it has 8, 4, 2 or 1 bytes.
func (r *vtkReader) readText(a vtkArray) string {
	if r.Order == nil || !a.isText() {
		return unescapeName(string(r.RestOfLine()))
	}
	first := r.Take(1)[0]
	length := int(first & 0x3f)
	for _, b := range r.Take(8>>(first>>6) - 1) {
		length = length<<8 | int(b)
	}
	return strings.ToValidUTF8(string(r.Take(r.Fitting(length, "byte", 1))), "\uFFFD")
}

// skipMetadata passes over what follows an array, up to a blank line. The line of a component
// without a name is blank too.
func (r *vtkReader) skipMetadata() {
	r.RestOfLine()
	for line := r.RestOfLine(); len(line) > 0; line = r.RestOfLine() {
		for k := 0; k < r.width && bytes.EqualFold(line, []byte("COMPONENT_NAMES")); k++ {
			r.RestOfLine()
		}
	}
}

// readField calls read for each array of a field, and returns the names of those that it did not take.
func (r *vtkReader) readField(read func(vtkArray) bool) (unused []string) {
	r.Word()
	for range r.Count("array", 8) {
		a := vtkArray{name: string(r.Word())}
		if a.name == "NULL_ARRAY" {
			continue
		}
		a.width, a.tuples = r.Count("component", 1), r.IntIn("the number of tuples", 0, math.MaxInt32)
		r.readType(&a)
		if r.startValues(a); !read(a) {
			r.skipValues(a)
			unused = append(unused, codec.Quote(a.name))
		}
		if r.Accept("METADATA") {
			r.skipMetadata()
		}
	}
	return unused
}

// readRegionName takes an array of the field data that names a region.
func (r *vtkReader) readRegionName(a vtkArray) bool {
	word, isName := strings.CutPrefix(a.name, regionArrayPrefix)
	if !isName || a.width != 1 || a.tuples != 1 || a.scalar == 0 {
		return false
	}
	r.regions[r.Whole(a.scalar)] = unescapeName(word)
	return true
}
