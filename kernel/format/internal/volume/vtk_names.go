package volume

// Legacy VTK has arrays of text, but many readers refuse a file with one. So each named
// object is an array of numbers on the cells, called after it: 1 for its own, and else 0.

import (
	"fmt"
	"strings"

	"brin/kernel/format/internal/codec"
)

const objectArrayPrefix = "object:"

func (w *vtkWriter) writeNames(out *codec.Output) {
	for index := 1; index < len(w.names.All); index++ {
		out.Printf("SCALARS %s%s int 1\nLOOKUP_TABLE default\n", objectArrayPrefix, escapeName(w.names.All[index]))
		for _, own := range w.objects {
			if own == index {
				out.Print("1\n")
			} else {
				out.Print("0\n")
			}
		}
	}
}

// escapeName writes a name as one word of ASCII, in the way that VTK reads names.
func escapeName(name string) string {
	var word strings.Builder
	for _, b := range []byte(name) {
		if b <= ' ' || b > '~' || strings.IndexByte(`%"#`, b) >= 0 {
			fmt.Fprintf(&word, "%%%02X", b)
		} else {
			word.WriteByte(b)
		}
	}
	return word.String()
}

// readNames reads the array of one object.
func (r *vtkReader) readNames(word string, isOwn func() bool) {
	name := unescapeName(word)
	if r.sheetObjects == nil {
		r.sheetObjects, r.lineObjects = make([]string, r.sheets.FaceCount()), make([]string, len(r.lines))
	}
	var start cellEnd
	for _, end := range r.ends {
		if isOwn() {
			for k := start.solids; k < end.solids; k++ {
				r.solids[k].object = name
			}
			for k := start.sheets; k < end.sheets; k++ {
				r.sheetObjects[k] = name
			}
			for k := start.lines; k < end.lines; k++ {
				r.lineObjects[k] = name
			}
		}
		start = end
	}
}

// objectAt takes a list that is nil if the file names no object.
func objectAt(objects []string, k int) string {
	if objects == nil {
		return ""
	}
	return objects[k]
}
