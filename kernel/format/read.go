package format

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/table"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

// Options adjust reading. The zero value is the default.
type Options struct {
	// WeldTolerance is the distance up to which corners of an STL file are one
	// vertex. At 0, equal corners are; and so are corners on a border that are
	// within a millionth of the model's size. Below 0, only equal corners are.
	WeldTolerance float64
	// OnSection is called with each [Section] of a .brin file, once the map has
	// been read. If it is nil or returns an error, a warning says that the
	// section was left out.
	OnSection func(Section) error
}

// A Section is named text that a .brin file carries beside its map, such as the
// history of a model. The map never depends on it.
type Section struct {
	Name  string   // small letters, digits and hyphens, beginning with a letter
	Lines []string // any text; it comes back byte for byte
}

// Read reads a file's content. The format is recognised from the content first,
// and from the name's ending second; with neither, it is taken as a dart table.
// An error begins with the name, and gives the line and the value at fault.
//
// The map may be invalid if the file lists darts. Read opens no other file, so
// it misses OBJ's material library and a coursework table's points.
func Read(name string, data []byte, options Options) (*gmap.Map, []Warning, error) {
	return read(context.Background(), name, data, options, func(string) ([]byte, error) { return nil, fs.ErrNotExist })
}

// ReadFile is [Read] for a file, together with those that belong beside it.
// It refuses a file above 4 GiB, and a table above 256 MiB.
func ReadFile(path string, options Options) (*gmap.Map, []Warning, error) {
	return ReadFileContext(context.Background(), path, options)
}

// ReadFileContext is [ReadFile] that gives up when ctx is cancelled.
func ReadFileContext(ctx context.Context, path string, options Options) (*gmap.Map, []Warning, error) {
	data, err := fileio.Read(path)
	if err != nil {
		return nil, nil, err
	}
	return read(ctx, path, data, options, folder(filepath.Dir(path)).read)
}

func read(ctx context.Context, name string, data []byte, options Options, beside func(string) ([]byte, error)) (m *gmap.Map, _ []Warning, err error) {
	in := &codec.Input{Name: filepath.Base(name), Raw: data, Data: fileio.Unwrap(data), WeldTolerance: options.WeldTolerance, Beside: beside, Context: ctx}
	if options.OnSection != nil {
		in.OnSection = func(s codec.Section) error { return options.OnSection(Section(s)) }
	}
	if math.IsNaN(in.WeldTolerance) || math.IsInf(in.WeldTolerance, 0) {
		return nil, nil, fmt.Errorf("the weld tolerance is %g, but must be a finite distance", in.WeldTolerance)
	}
	if err = guarded(func() { m = readerOf(in)(in) }); err == nil {
		return m, warnings(name, in.Report), nil
	}
	if name != "" {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return nil, nil, err
}

const vtkAdvice = "the file is VTK's XML, and brin reads legacy VTK: save it with the ending .vtk"

// foreign are the signatures of files that people mistake for one that we read.
var foreign = []struct{ signature, advice string }{
	{"\x1f\x8b", "the file is compressed with gzip: unpack it first"},
	{"PK\x03\x04", "the file is a ZIP archive or an office document: unpack it, or save the table as CSV"},
	{"\xd0\xcf\x11\xe0", "the file is an office document: save the table as CSV"},
	{"%PDF", "the file is a PDF: copy the table out of it and paste it"},
	{"glTF", "brin writes glTF but does not read it: export the model as OBJ or PLY"},
	{"<VTKFile", vtkAdvice},
	{"<?xml version=\"1.0\"?>\n<VTKFile", vtkAdvice},
	{"version https://git-lfs", "the file is a Git LFS pointer: fetch its content with git lfs pull"},
}

func readerOf(in *codec.Input) func(*codec.Input) *gmap.Map {
	if len(bytes.TrimSpace(in.Data)) == 0 {
		codec.Fail("the file is empty")
	}
	for _, f := range definitions {
		if f.recognise != nil && f.recognise(in) {
			return f.read
		}
	}
	for _, kind := range foreign {
		if bytes.HasPrefix(in.Raw, []byte(kind.signature)) {
			codec.Fail("%s", kind.advice)
		}
	}
	ending := filepath.Ext(in.Name)
	if f, ok := byEnding(ending); ok && f.read != nil {
		return f.read
	}
	if len(ending) > 1 || bytes.IndexByte(in.Data, 0) >= 0 {
		codec.Fail("neither the content nor the ending is of a format that brin reads: %s", endings(func(f Format) bool { return f.CanRead }))
	}
	return table.Read
}

// A folder gives a reader or a writer the files beside its own.
type folder string

// read stays within the folder, whatever a file asks for. Of a path that leads
// elsewhere, as one from its author's machine does, only the last part counts.
func (f folder) read(name string) ([]byte, error) {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsLocal(name) || strings.Contains(name, ":") {
		name = filepath.Base(name)
	}
	path := filepath.Join(string(f), name)
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fs.ErrNotExist
	case err == nil && !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a file", path)
	}
	return fileio.Read(path)
}
