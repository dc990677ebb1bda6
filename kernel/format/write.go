package format

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

// WriteOptions adjust writing. The zero value is the default.
type WriteOptions struct {
	// Text writes STL, PLY and VTU as text instead of binary.
	Text bool
	// Up is the axis that is to point up in the file.
	Up UpAxis
	// LinearColors makes the colours of OBJ's materials linear, as Blender reads them.
	LinearColors bool
	// FacesOnce writes a face between two volumes once in OBJ, OFF and PLY, as part of the
	// surface that it continues, rather than once in each volume's closed surface.
	FacesOnce bool
	// NewWedges orders the corners of wedges in VTK's files as version 9.7 does, not as 9.1 does.
	NewWedges bool
	// Sections go into a .brin file, in this order. Other formats report them as left out.
	Sections []Section
}

// Write writes m in the format that has the given ending, such as ".obj". It
// refuses an invalid map unless the format is .brin or a table, and a map
// without points if the format needs them.
func Write(w io.Writer, ending string, m *gmap.Map) ([]Warning, error) {
	return WriteOptions{}.Write(w, ending, m)
}

// WriteFile is [Write] in the format of the path's ending, with the files that
// belong beside it. The old file stays whole unless all goes well. It follows
// symbolic links, keeps permissions and refuses a read-only file.
func WriteFile(path string, m *gmap.Map) ([]Warning, error) { return WriteOptions{}.WriteFile(path, m) }

// Write is [Write] with options.
func (o WriteOptions) Write(w io.Writer, ending string, m *gmap.Map) ([]Warning, error) {
	out := o.output()
	if err := o.write(w, out, ending, m); err != nil {
		return nil, err
	}
	return warnings("", out.Report), nil
}

// WriteFile is [WriteFile] with options.
func (o WriteOptions) WriteFile(path string, m *gmap.Map) ([]Warning, error) {
	out, beside := o.output(), folder(filepath.Dir(path))
	out.Name, out.Beside = filepath.Base(path), beside.read
	err := fileio.Replace(path, func(w io.Writer) error {
		if err := o.write(w, out, filepath.Ext(path), m); err != nil {
			return err
		}
		// The companions come after the main file has been written out, so that a full
		// disk leaves the old file with its old companions.
		return beside.write(out.Companions)
	})
	if err != nil {
		return nil, err
	}
	return warnings(path, out.Report), nil
}

func (o WriteOptions) output() *codec.Output {
	out := &codec.Output{Text: o.Text, LinearColors: o.LinearColors, FacesOnce: o.FacesOnce, NewWedges: o.NewWedges}
	for _, section := range o.Sections {
		out.Sections = append(out.Sections, codec.Section(section))
	}
	return out
}

// CheckEnding returns the error that writing a file with this ending would
// give, if no format has it. It lets a program say so before long work.
func CheckEnding(ending string) error {
	if f, ok := byEnding(ending); ok && f.write != nil {
		return nil
	}
	return fmt.Errorf("brin writes no format with the ending %q; it writes %s", ending, endings(func(f Format) bool { return f.CanWrite }))
}

func (o WriteOptions) write(w io.Writer, out *codec.Output, ending string, m *gmap.Map) error {
	if err := CheckEnding(ending); err != nil {
		return err
	}
	f, _ := byEnding(ending)
	if err := f.admit(m); err != nil {
		return err
	}
	if err := o.Up.check(); err != nil {
		return err
	}
	written := &counter{Writer: w}
	out.Buffer = bufio.NewWriterSize(written, 1<<16)
	return guarded(func() {
		turned := m
		if turn := -f.turnFrom(o.Up); turn != 0 {
			turned = m.Clone()
			turnUp(context.Background(), turned, turn)
		}
		f.write(out, turned)
		for k, warning := range out.Warnings { // a writer may work on a copy with further darts
			out.Warnings[k].Darts = slices.DeleteFunc(warning.Darts, func(d gmap.Dart) bool { return !m.Has(d) })
		}
		f.reportLosses(out, m)
		codec.Check(out.Buffer.Flush())
		if limit := f.holds.size(); written.bytes > limit && f.read != nil {
			out.Warn(nil, "the file has %s, and brin itself reads only up to %s", fileio.Size(written.bytes), fileio.Size(limit))
		}
	})
}

type counter struct {
	io.Writer
	bytes int64
}

func (c *counter) Write(data []byte) (int, error) {
	c.bytes += int64(len(data))
	return c.Writer.Write(data)
}

func (f folder) write(companions []codec.Companion) error {
	for _, c := range companions {
		err := fileio.Replace(filepath.Join(string(f), c.Name), func(w io.Writer) error {
			_, err := w.Write(c.Data)
			return err
		})
		if err != nil {
			return fmt.Errorf("not written, since the file that goes with it cannot be: %s", err.Error())
		}
	}
	return nil
}

// A TableStyle is one form of dart table.
type TableStyle int

// The forms. Tabs is what a spreadsheet pastes as cells.
const (
	Tabs TableStyle = iota
	CSV
	Markdown
	LaTeX
)

// Table returns the dart table of any map, valid or not, as for the clipboard.
// [Read] takes it back.
func Table(m *gmap.Map, style TableStyle) string {
	var text strings.Builder
	// This cannot fail: a table holds any map, and a Builder never returns an error.
	_, _ = Write(&text, [...]string{Tabs: ".txt", CSV: ".csv", Markdown: ".md", LaTeX: ".tex"}[style], m)
	return text.String()
}
