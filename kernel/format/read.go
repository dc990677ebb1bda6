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
	"brin/kernel/memory"
)

// Options adjust reading. The zero value is the default.
type Options struct {
	// WeldTolerance is the distance up to which points of a mesh are one vertex.
	// Below 0, only equal points are. At 0, a mesh keeps its own vertices; STL has
	// none, so equal corners are one, and so are corners on a border that are
	// within a millionth of the model's size.
	WeldTolerance float64
	// Up is the axis that points up in the file.
	Up UpAxis
	// LinearColors takes the colours of OBJ's materials as linear, as Blender writes them.
	LinearColors bool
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
// it misses OBJ's material library, a coursework table's points, the buffers
// beside a .gltf file and the second file of TetGen.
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
	in := &codec.Input{Name: filepath.Base(name), Raw: data, Data: fileio.Unwrap(data), WeldTolerance: options.WeldTolerance, Beside: beside}
	in.LinearColors = options.LinearColors
	if options.OnSection != nil {
		in.OnSection = func(s codec.Section) error { return options.OnSection(Section(s)) }
	}
	if math.IsNaN(in.WeldTolerance) || math.IsInf(in.WeldTolerance, 0) {
		return nil, nil, fmt.Errorf("the weld tolerance is %g, but must be a finite distance", in.WeldTolerance)
	}
	if err := options.Up.check(); err != nil {
		return nil, nil, err
	}
	err = memory.Within(ctx, func(ctx context.Context) error {
		in.Context = ctx
		return guarded(func() {
			f := formatOf(in)
			m = f.read(in)
			turnUp(ctx, m, f.turnFrom(options.Up))
		})
	})
	if err == nil {
		if in.WeldTolerance != 0 && !in.IsMesh {
			in.Warn(nil, "the file lists darts, so it is not welded; sew_coincident sews what lies together")
		}
		return m, warnings(name, in.Report), nil
	}
	if name != "" {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return nil, nil, err
}

func formatOf(in *codec.Input) definition {
	if len(bytes.TrimSpace(in.Data)) == 0 {
		codec.Fail("the file is empty")
	}
	for _, f := range definitions {
		if f.recognise != nil && f.recognise(in) {
			return f
		}
	}
	refuseForeignContent(in)
	ending := filepath.Ext(in.Name)
	if f, ok := byEnding(ending); ok && f.read != nil {
		return f
	}
	refuseForeignEnding(ending)
	if len(ending) > 1 || bytes.IndexByte(in.Data, 0) >= 0 {
		codec.Fail("neither the content nor the ending is of a format that brin reads: %s", endings(func(f Format) bool { return f.CanRead }))
	}
	return definition{read: table.Read}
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
