// Package table is the α table, which has the image of each dart under each αi: with a row
// for each dart, or with a row for each involution as in the course.
package table

import "brin/kernel/gmap"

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

// A Page is the part of the α table that is on screen.
type Page struct {
	Dimension int
	LastTop   gmap.Dart // the first row when the table is scrolled to its end
	Rows      []Row
}

// RowOf returns the row of a dart.
func RowOf(m *gmap.Map, d gmap.Dart) Row {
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
func Scroll(m *gmap.Map, d gmap.Dart, rows int) gmap.Dart {
	d = min(max(d, 0), m.End())
	step := gmap.Dart(1)
	if rows < 0 {
		step, rows = -1, -rows
	}
	for next := d + step; rows > 0 && 0 <= next && next < m.End(); next += step {
		if m.Has(next) {
			d, rows = next, rows-1
		}
	}
	return d
}

// PageOf returns some rows from a dart on, or else the last ones.
func PageOf(m *gmap.Map, first gmap.Dart, count int) Page {
	page := Page{Dimension: m.Dimension(), LastTop: Scroll(m, m.End(), -count)}
	for d := min(max(first, 0), page.LastTop); d < m.End() && len(page.Rows) < count; d++ {
		if m.Has(d) {
			page.Rows = append(page.Rows, RowOf(m, d))
		}
	}
	return page
}
