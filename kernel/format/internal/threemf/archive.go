// Package threemf reads and writes the 3D Manufacturing Format: its core, the colours of its
// extension for materials, and the separate model parts of its extension for production.
package threemf

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"math"
	"net/url"
	"path"
	"strings"

	"brin/kernel/format/internal/codec"
)

const (
	relationshipsPart = "_rels/.rels"
	usualModelPart    = "3D/3dmodel.model"
	modelRelationship = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"
)

// Is recognises a ZIP archive with a model part, whose name stands in it unpacked.
func Is(in *codec.Input) bool {
	return bytes.HasPrefix(in.Raw, []byte("PK\x03\x04")) &&
		(bytes.Contains(in.Raw, []byte(".model")) || strings.EqualFold(path.Ext(in.Name), ".3mf"))
}

// An archive is the ZIP file around a model. Its parts are unpacked into memory alone.
type archive struct {
	in        *codec.Input
	parts     map[string]*zip.File
	allowance codec.Allowance
}

func openArchive(in *codec.Input) *archive {
	files, err := zip.NewReader(bytes.NewReader(in.Raw), int64(len(in.Raw)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		codec.Fail("a 3MF file is a ZIP archive, and this is none or is cut off")
	}
	a := &archive{in: in, parts: map[string]*zip.File{}}
	a.allowance.Earn(in.Raw)
	for _, file := range files.File {
		a.parts[partKey(file.Name)] = file
	}
	return a
}

// partKey is the same for all spellings of a part's name.
func partKey(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

// readXML reads a part, and puts its name before any error.
func (a *archive) readXML(name string, read func(*codec.XML)) {
	file := a.parts[partKey(name)]
	if file == nil {
		codec.Fail("the archive has no part %s", codec.Quote(name))
	}
	codec.Within(strings.Trim(codec.Quote(file.Name), `"`), func() {
		// Package zip gives up on a part that is longer than it says.
		a.allowance.Spend(int(min(file.UncompressedSize64, math.MaxInt)), 1)
		packed, err := file.Open()
		var data []byte
		if err == nil {
			data, err = io.ReadAll(packed)
		}
		if err != nil {
			codec.Fail("the part cannot be unpacked: %v", err)
		}
		read(a.in.ScanXML(data))
	})
}

// modelPart returns the name of the part that has the build.
func (a *archive) modelPart() string {
	name := usualModelPart
	if a.has(relationshipsPart) {
		a.readXML(relationshipsPart, func(x *codec.XML) {
			x.Root("Relationships")
			x.EachTag("Relationship", func(e codec.Element) {
				if e.Attribute("Type") == modelRelationship {
					name = e.Attribute("Target")
				}
			})
		})
	}
	return name
}
