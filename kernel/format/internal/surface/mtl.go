package surface

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

const (
	// signature begins our files. A library without it is never overwritten.
	signature = "# Written by brin\n"
	// linearNote follows the signature in a library whose colours are linear.
	linearNote = "# The colours are linear\n"
	// noMaterial ends a run of coloured faces; OBJ has no statement for that.
	noMaterial = "brin_none"
)

var (
	// plainColor is the name of a material that has only a colour.
	plainColor = regexp.MustCompile(`^color_[0-9a-f]{8}$`)
	// notInName is what would end the line, or be trimmed off it.
	notInName = regexp.MustCompile(`[\p{Cc}\x{a0}]|^\pZ|[\pZ\\]$`)
)

// notInFileName is what a reader would take for a path, or for quotes around the name.
var notInFileName = strings.NewReplacer(`\`, "_", `"`, "_")

// A library holds the colours of an OBJ file's materials, by name.
type library map[string]gmap.Color

func (l library) material(name string) gmap.Material {
	switch {
	case name == noMaterial:
		return gmap.Material{}
	case plainColor.MatchString(name):
		// The name serves if the library has been left behind.
		c, _ := hex.DecodeString(strings.TrimPrefix(name, "color_"))
		return gmap.Material{Color: cmp.Or(l[name], gmap.Color{R: c[0], G: c[1], B: c[2], A: c[3]})}
	}
	return gmap.Material{Name: name, Color: l[name]}
}

// load reads what an mtllib statement names: one file with spaces, or several.
func (l library) load(in *codec.Input, names string) {
	names = strings.Trim(names, `"`)
	data, err := in.Beside(names)
	if several := strings.Fields(names); err != nil && len(several) > 1 && strings.EqualFold(filepath.Ext(several[0]), ".mtl") {
		for _, name := range several {
			l.load(in, name)
		}
		return
	}
	if err == nil {
		err = codec.Catch(func() { l.parse(in, data) })
	}
	if err != nil {
		in.Warn(nil, "left out colours of the material library %s: %v", codec.Quote(names), err)
	}
}

func (l library) parse(in *codec.Input, data []byte) {
	name, channels, textures := "", [4]float64{}, 0
	text := plainSpaces(fileio.Text(data))
	isLinear := in.LinearColors || bytes.Contains(text, []byte(strings.TrimSpace(linearNote)))
	s := codec.NewScanner(text, "#")
	channel := func() float64 {
		if isLinear {
			return codec.SRGB(s.Channel())
		}
		return s.Channel()
	}
	for ; s.Seek(); s.RestOfLine() {
		switch keyword := strings.ToLower(string(s.Word())); {
		case keyword == "newmtl":
			line, _, _ := bytes.Cut(s.Rest(), []byte("\n"))
			name, channels = string(bytes.TrimSpace(line)), codec.Fractions(codec.Grey)
		case keyword == "kd":
			grey := channel()
			channels[0], channels[1], channels[2] = grey, grey, grey
			if s.More() {
				channels[1], channels[2] = channel(), channel()
			}
			l[name] = codec.Color(channels[:], 1)
		case keyword == "d":
			s.Accept("-halo")
			channels[3] = s.Channel()
		case strings.HasPrefix(keyword, "map_"):
			textures++
		}
		if _, hasColor := l[name]; hasColor {
			l[name] = codec.Color(channels[:], 1)
		}
	}
	s.ReportChannels(&in.Report)
	in.WarnOf(textures, "texture", "left out %s")
}

// writeLibrary writes the materials of the faces, and returns their names.
func writeLibrary(out *codec.Output, m *gmap.Map, faces []gmap.Dart) map[gmap.Material]string {
	names, taken := map[gmap.Material]string{{}: noMaterial}, map[string]int{noMaterial: 1}
	text := []byte(signature)
	if out.LinearColors {
		text = append(text, linearNote...)
	}
	text = appendDiffuse(append(text, "newmtl "+noMaterial+"\n"...), codec.Grey, out.LinearColors)
	var renamed []gmap.Dart
	for _, d := range faces {
		material := faceMaterial(m, d)
		if _, known := names[material]; known {
			continue
		}
		c, name := material.Color, notInName.ReplaceAllString(material.Name, "_")
		if name == "" {
			name = fmt.Sprintf("color_%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
		}
		for taken[name]++; taken[name] > 1; taken[name]++ {
			name = fmt.Sprintf("%s_%d", name, taken[name])
		}
		names[material] = name
		if material.Name != "" && material.Name != name {
			renamed = append(renamed, d)
		}
		text = fmt.Appendf(text, "newmtl %s\n", name)
		if c != (gmap.Color{}) {
			text = fmt.Appendf(appendDiffuse(text, c, out.LinearColors), "d %g\n", codec.Fractions(c)[3])
		}
	}
	out.WarnOf(len(renamed), "material", "renamed %s whose name is taken, or does not fit on a line", renamed...)
	switch {
	case len(names) == 1:
	case out.Beside == nil:
		out.Warn(nil, "left out the colours of faces, which OBJ keeps in a second file")
	default:
		name := libraryName(out)
		out.Companions = append(out.Companions, codec.Companion{Name: name, Data: text})
		out.Printf("mtllib %s\n", name)
	}
	return names
}

func appendDiffuse(text []byte, c gmap.Color, isLinear bool) []byte {
	channels := codec.Fractions(c)
	for k := 0; k < 3 && isLinear; k++ {
		channels[k] = codec.Linear(channels[k])
	}
	return fmt.Appendf(text, "Kd %.6g %.6g %.6g\n", channels[0], channels[1], channels[2])
}

// libraryName passes over the libraries of other programs, whose textures would be lost.
func libraryName(out *codec.Output) string {
	stem := notInFileName.Replace(notInName.ReplaceAllString(strings.TrimSuffix(out.Name, filepath.Ext(out.Name)), "_"))
	for name := stem + ".mtl"; ; name = stem + ".mtl" {
		old, err := out.Beside(name)
		if errors.Is(err, fs.ErrNotExist) || bytes.HasPrefix(fileio.Text(old), []byte(signature)) {
			return name
		}
		codec.Check(err)
		stem += "-brin"
	}
}
