package editor

import (
	"fmt"
	"strings"

	"brin/internal/tool"
	"brin/kernel/gmap"
)

// A Cell of the table names a dart.
type Cell struct {
	Dart  gmap.Dart
	Label string
	// Broken is true if a condition of the definition fails at this entry.
	Broken bool
}

// A Row is a dart with its image under each αi.
type Row struct {
	Cell
	Images []Cell
}

// A Table is the part of the α table that is on screen.
type Table struct {
	Dimension int
	LastTop   gmap.Dart // the first row when the table is scrolled to its end
	Rows      []Row
}

func row(m *gmap.Map, d gmap.Dart) Row {
	r := Row{Cell: Cell{Dart: d, Label: m.Label(d)}}
	for i := range m.Dimension() + 1 {
		image := Cell{Dart: m.Alpha(i, d), Label: m.Label(m.Alpha(i, d)), Broken: m.Follow(d, i, i) != d}
		for j := range m.Dimension() + 1 {
			image.Broken = image.Broken || (j < i-1 || j > i+1) && m.Follow(d, i, j, i, j) != d
		}
		r.Images = append(r.Images, image)
	}
	return r
}

// Scroll returns the dart some rows below d, or above it, as far as there are
// rows. Rows go by the darts' numbers, so no edit has to count them.
func (e *Editor) Scroll(d gmap.Dart, rows int) gmap.Dart {
	if e.Busy() {
		return d
	}
	m, step := e.document.Map(), gmap.Dart(1)
	if d = min(max(d, 0), m.End()); rows < 0 {
		step, rows = -1, -rows
	}
	for next := d + step; rows > 0 && 0 <= next && next < m.End(); next += step {
		if m.Has(next) {
			d, rows = next, rows-1
		}
	}
	return d
}

// Table returns some rows of the α table, from a dart on, or else the last ones.
// While busy, it returns what it did before.
func (e *Editor) Table(first gmap.Dart, count int) Table {
	table := &e.caches.table
	if e.Busy() {
		return *table
	}
	m := e.document.Map()
	*table = Table{Dimension: m.Dimension(), LastTop: e.Scroll(m.End(), -count)}
	for d := min(max(first, 0), table.LastTop); d < m.End() && len(table.Rows) < count; d++ {
		if m.Has(d) {
			table.Rows = append(table.Rows, row(m, d))
		}
	}
	return *table
}

// GoToDart selects the dart with a label.
func (e *Editor) GoToDart(label string) {
	e.Dismiss()
	if d, ok := e.document.Map().Find(strings.TrimSpace(label)); ok {
		e.SelectDarts(d)
	} else {
		e.Fail(fmt.Errorf("there is no dart %s", label))
	}
}

// PreviewEntry shows the map with one entry of the table rewritten, if the text
// is the label of a dart. A blank or a dash makes the dart free. As on paper, the
// other end of the link is the student's to write too.
func (e *Editor) PreviewEntry(i int, d gmap.Dart, text string) {
	if e.Session() != nil {
		e.Conclude()
	}
	e.Do(func() {
		image, ok := e.imageFor(d, text)
		if !ok {
			return
		}
		call := e.Rules.Find("set_alpha").NewCall()
		named[*tool.Integer](call, "i").V = i
		named[*tool.Cells](call, "a").V = []gmap.Dart{d}
		named[*tool.Cells](call, "b").V = []gmap.Dart{image}
		named[*tool.Flag](call, "both").V = false
		e.Dismiss()
		e.session = &Session{Call: call, Ready: true, transient: true}
		e.session.Changed()
	})
}

func (e *Editor) imageFor(d gmap.Dart, text string) (gmap.Dart, bool) {
	if text = strings.TrimSpace(text); text == "" || text == "-" {
		return d, true
	}
	return e.document.Map().Find(text)
}

// SetEntry is [Editor.PreviewEntry] for good, as a step of the history.
func (e *Editor) SetEntry(i int, d gmap.Dart, text string) {
	e.Cancel()
	e.Do(func() {
		m := e.document.Map()
		switch image, ok := e.imageFor(d, text); {
		case !m.Has(d):
		case !ok:
			e.Dismiss()
			e.Fail(gmap.Refuse([]gmap.Dart{d}, "there is no dart %s", text))
		case image != m.Alpha(i, d):
			e.PreviewEntry(i, d, text)
			e.Conclude()
		}
	})
}
