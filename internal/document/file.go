package document

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"brin/internal/naming"
	"brin/internal/tool"
	"brin/kernel/format"
	"brin/kernel/gmap"
)

// A .brin file has the construction in one section, as a line of JSON for the
// header and for each step, and each imported mesh in a section of its own.
const (
	nativeEnding   = ".brin"
	historySection = "history"
	meshSection    = "history-mesh-"
	// Version 2 adds selections by intent. A history of version 1 reads as it is.
	historyVersion = 2
)

type historyHeader struct {
	Version int `json:"version"`
	Steps   int `json:"steps"`
	Shown   int `json:"shown"`
	Labels  int `json:"labels"` // how many have been given out
	mapRecord
}

// mostLabels bounds the count in a header, so that counting on cannot overflow.
const mostLabels = 1 << 30

// Naming reads the events of every step, which is quick up to this size.
const mostNamedDarts, mostNamedSteps = 250_000, 2000

// Save is [Document.WriteFile], after naming the cells of the steps if that is
// quick. Names are what lets a file be edited by a brin that numbers darts otherwise.
func (d *Document) Save(ctx context.Context, path string, options format.WriteOptions) ([]format.Warning, error) {
	if isNative(path) && d.isQuickToName() {
		if err := d.nameFrom(ctx, 0); err != nil {
			return nil, err
		}
	}
	return d.WriteFile(path, options)
}

func (d *Document) isQuickToName() bool {
	isLarge := func(s *Step) bool { return s.picked.End > mostNamedDarts }
	return len(d.steps) <= mostNamedSteps && d.Map().End() <= mostNamedDarts && !slices.ContainsFunc(d.steps, isLarge)
}

func isNative(path string) bool { return strings.EqualFold(filepath.Ext(path), nativeEnding) }

// WriteFile writes the map that is shown in the format of the path's ending, and to
// a .brin file the construction as well. It only reads the document.
func (d *Document) WriteFile(path string, options format.WriteOptions) ([]format.Warning, error) {
	if isNative(path) && len(d.steps) > 0 {
		w := historyWriter{sections: []format.Section{{Name: historySection}}}
		w.write(d)
		if w.err != nil {
			return nil, fmt.Errorf("%s: the history cannot be written: %w", path, w.err)
		}
		options.Sections = w.sections
	}
	return options.WriteFile(path, d.Map())
}

type historyWriter struct {
	sections []format.Section
	err      error
}

func (w *historyWriter) write(d *Document) {
	w.line(historyHeader{historyVersion, len(d.steps), d.at.number, d.labels.count, w.keep(d.root.saved)})
	for _, s := range d.steps {
		r, err := s.record()
		w.err = errors.Join(w.err, err)
		if s.mesh != nil {
			r.mapRecord = w.keep(s.mesh)
		}
		w.line(r)
	}
}

func (w *historyWriter) line(value any) {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	w.err = errors.Join(w.err, encoder.Encode(value))
	w.sections[0].Lines = append(w.sections[0].Lines, strings.TrimSpace(line.String()))
}

func (w *historyWriter) keep(kept *frozenMap) mapRecord {
	m := kept.get()
	if m.End() == 0 {
		return mapRecord{Dimension: new(m.Dimension())}
	}
	lines, err := meshLines(m)
	name := meshSection + strconv.Itoa(len(w.sections))
	w.sections, w.err = append(w.sections, format.Section{Name: name, Lines: lines}), errors.Join(w.err, err)
	return mapRecord{Mesh: name}
}

// Open reads a file of any format, and from a .brin file its construction
// too. No step is run: the map is the one in the file. If the construction is
// damaged, the map opens without it and a warning says why. A step whose tool
// is not installed is kept, and looks for it again whenever it is replayed.
func Open(ctx context.Context, path string, options format.Options, installed tool.Finder) (*Document, []format.Warning, error) {
	r := historyReader{tools: installed, sections: map[string][]string{}}
	options.OnSection = func(section format.Section) error {
		if _, again := r.sections[section.Name]; again {
			return errors.New("the file has it twice")
		}
		err := acceptHistorySection(section)
		if err == nil {
			r.sections[section.Name] = section.Lines
		}
		return err
	}
	m, warnings, err := format.ReadFileContext(ctx, path, options)
	if err != nil {
		return nil, nil, err
	}
	if len(r.sections) == 0 {
		return New(m), warnings, nil
	}
	d, err := r.read(m)
	if err != nil {
		d = New(m)
		r.warnings = []string{"the model is whole, but its history was left out: " + err.Error()}
	}
	for _, text := range r.warnings {
		warnings = append(warnings, format.Warning{Text: path + ": " + text})
	}
	return d, warnings, nil
}

// acceptHistorySection refuses every section of a .brin file but those of the history.
func acceptHistorySection(section format.Section) error {
	if section.Name != historySection && !strings.HasPrefix(section.Name, meshSection) {
		return errors.New("this version of brin does not know it")
	}
	return nil
}

type historyReader struct {
	tools    tool.Finder
	sections map[string][]string
	taken    map[string]bool // labels
	labels   labels
	warnings []string
}

func (r *historyReader) read(m *gmap.Map) (*Document, error) {
	lines := r.sections[historySection]
	if len(lines) == 0 {
		return nil, errors.New("the list of steps is missing")
	}
	var header historyHeader
	switch err := json.Unmarshal([]byte(lines[0]), &header); {
	case header.Version > historyVersion:
		return nil, fmt.Errorf("it is of version %d, from a newer brin; this one reads up to version %d", header.Version, historyVersion)
	case err != nil || header.Version < 1:
		return nil, fmt.Errorf("its first line is not a header: %.40q", lines[0])
	case header.Steps != len(lines)-1:
		return nil, fmt.Errorf("it should have %d steps, but has %d", header.Steps, len(lines)-1)
	case header.Shown < 0 || header.Shown > header.Steps:
		return nil, fmt.Errorf("it shows %d steps of %d", header.Shown, header.Steps)
	}
	start, err := r.kept(header.mapRecord)
	if err != nil {
		return nil, fmt.Errorf("the map that it starts from: %w", err)
	}
	d := New(m)
	d.tools = r.tools
	r.taken, r.labels.count = map[string]bool{startLabel: true, savedLabel: true}, min(max(0, header.Labels), mostLabels)
	if header.Shown > 0 {
		d.root = newRoot(start, start.m.End())
	}
	last := d.root
	for k, line := range lines[1:] {
		s, err := r.step(line, k+1)
		if err != nil {
			return nil, fmt.Errorf("step %d: %w", k+1, err)
		}
		last, s.isOutdated = s.follow(last), header.Version == 1 && s.hasListsOrParts()
		if s.number == header.Shown {
			s.saved, d.at = d.workspace.origin, s
			s.noteState(d.workspace, nil)
		}
	}
	d.labels, d.undo.versions[0] = r.labels, last
	d.setLast(last)
	return d, nil
}

func (r *historyReader) step(line string, number int) (*Step, error) {
	var record stepRecord
	if err := json.Unmarshal([]byte(line), &record); err != nil {
		return nil, err
	}
	if !naming.IsLabel(record.Label) || r.taken[record.Label] {
		return nil, fmt.Errorf("%.40q is no label, or is taken", record.Label)
	}
	r.taken[record.Label] = true
	s := &Step{Title: record.Title, Off: record.Off, Problem: record.Problem, label: r.labels.reserve(record.Label)}
	if record.Tool == "" {
		var err error
		s.line, s.replaces = record.Line, record.Replaces
		s.mesh, err = r.kept(record.mapRecord)
		return s, err
	}
	s.unbound, s.line = &record, record.Tool+"(…)"
	if err := s.bind(r.tools); err != nil {
		s.Problem = err.Error()
		const most = 5
		if len(r.warnings) < most {
			r.warnings = append(r.warnings, fmt.Sprintf("step %d (%.40s) is kept, but cannot be replayed: %v", number, s.Title, err))
		}
	}
	return s, nil
}

func (r *historyReader) kept(record mapRecord) (*frozenMap, error) {
	if n := record.Dimension; n != nil {
		if *n < 0 || *n > gmap.MaxDimension {
			return nil, fmt.Errorf("the dimension is %d, but must be from 0 to %d", *n, gmap.MaxDimension)
		}
		return &frozenMap{m: gmap.New(*n)}, nil
	}
	lines, ok := r.sections[record.Mesh]
	if !ok || record.Mesh == historySection {
		return nil, fmt.Errorf("the section %.40q with its mesh is missing", record.Mesh)
	}
	// A mesh is taken once, so that a small file cannot ask for many copies of one.
	delete(r.sections, record.Mesh)
	m, _, err := format.Read(record.Mesh+nativeEnding, []byte(strings.Join(lines, "\n")), format.Options{})
	return &frozenMap{m: m}, err
}
