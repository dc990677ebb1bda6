package format

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"brin/internal/fileio"
	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// WriteOptions adjust writing. The zero value is the default.
type WriteOptions struct {
	// Text writes STL and PLY as text instead of binary.
	Text bool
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
	out := &codec.Output{Text: o.Text}
	if err := write(w, out, ending, m); err != nil {
		return nil, err
	}
	return warnings("", out.Report), nil
}

// WriteFile is [WriteFile] with options.
func (o WriteOptions) WriteFile(path string, m *gmap.Map) ([]Warning, error) {
	out := &codec.Output{Name: filepath.Base(path), Text: o.Text, Beside: folder(filepath.Dir(path))}
	if err := fileio.Replace(path, func(w io.Writer) error { return write(w, out, filepath.Ext(path), m) }); err != nil {
		return nil, err
	}
	return warnings(path, out.Report), nil
}

// CheckEnding returns the error that writing a file with this ending would
// give, if no format has it. It lets a program say so before long work.
func CheckEnding(ending string) error {
	if f, ok := byEnding(ending); ok && f.write != nil {
		return nil
	}
	return fmt.Errorf("brin writes no format with the ending %q; it writes %s", ending, endings(func(f Format) bool { return f.CanWrite }))
}

func write(w io.Writer, out *codec.Output, ending string, m *gmap.Map) error {
	if err := CheckEnding(ending); err != nil {
		return err
	}
	f, _ := byEnding(ending)
	if err := f.admit(m); err != nil {
		return err
	}
	out.Buffer = bufio.NewWriterSize(w, 1<<16)
	return guarded(func() {
		f.write(out, m)
		f.reportLosses(out, m)
		codec.Check(out.Buffer.Flush())
	})
}

func (f folder) Write(name string, data []byte) error {
	return fileio.Replace(filepath.Join(string(f), name), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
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
	// A table refuses no map, and a Builder no text.
	_, _ = Write(&text, [...]string{Tabs: ".txt", CSV: ".csv", Markdown: ".md", LaTeX: ".tex"}[style], m)
	return text.String()
}
