// Package maptest holds the fixtures and assertions that the tests of all
// packages share.
package maptest

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
)

// T is what testing.T and rapid.T have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Table builds a map from one row for each involution, darts counted from 1.
func Table(rows ...string) *gmap.Map {
	m, _ := gmap.Build(len(rows)-1, func(tx *gmap.Tx) error {
		tx.NewDarts(len(strings.Fields(rows[0])))
		for i, row := range rows {
			for d, field := range strings.Fields(row) {
				image, err := strconv.Atoi(field)
				if err != nil {
					panic(err)
				}
				tx.SetAlpha(i, gmap.Dart(d), gmap.Dart(image-1))
			}
		}
		return nil
	})
	return m
}

// Moebius returns two squares sewn into a Möbius strip, without points.
func Moebius() *gmap.Map {
	return Table(
		"2 1  4  3 6 5  8  7 10  9 12 11 14 13 16 15",
		"8 3  2  5 4 7  6  1 16 11 10 13 12 15 14  9",
		"1 2 16 15 5 6 11 12  9 10  7  8 13 14  4  3")
}

// Sound asserts that m is valid by the definition, that it knows it is, and
// that its embedding is the same all over each orbit.
func Sound(t T, m *gmap.Map) {
	t.Helper()
	for v := range m.Violations() {
		t.Fatalf("invalid map: %s", m.Describe(v))
	}
	if !m.Valid() {
		t.Fatalf("the map is valid but says that it is not")
	}
	for d := range m.Darts() {
		if !geom.IsFinite(m.Point(d)) {
			t.Fatalf("dart %s is at %v", m.Label(d), m.Point(d))
		}
		for i := range m.Dimension() + 1 {
			if fault := faultAcross(m, i, d); fault != "" {
				t.Fatalf("%s across α%d at dart %s", fault, i, m.Label(d))
			}
		}
	}
}

func faultAcross(m *gmap.Map, i int, d gmap.Dart) string {
	e := m.Alpha(i, d)
	for j := range gmap.MaxMaterialDimension + 1 {
		if j != i && m.Material(j, d) != m.Material(j, e) {
			return "the material of a " + gmap.CellName(j) + " changes"
		}
	}
	for _, a := range m.Attributes() {
		if a.Orbit.Has(i) && m.Attribute(a, d) != m.Attribute(a, e) {
			return "the attribute " + a.Name + " changes"
		}
	}
	switch {
	case !m.Has(e):
		return "a deleted dart lies"
	case i > 0 && (m.Point(d) != m.Point(e) || m.HasPoint(d) != m.HasPoint(e)):
		return "the point changes"
	case i > 1 && m.Handle(d) != m.Handle(e):
		return "the handle changes"
	case i < 2 && d != e && m.IsForward(d) == m.IsForward(e):
		return "the front changes"
	}
	return ""
}

// Outward asserts that the fronts agree across every edge and that every
// closed shell has a positive volume.
func Outward(t T, m *gmap.Map) {
	t.Helper()
	for d := range m.Darts() {
		if e := m.Alpha(2, d); e != d && m.IsForward(d) == m.IsForward(e) {
			t.Fatalf("the faces of darts %s and %s face opposite ways", m.Label(d), m.Label(e))
		}
	}
	for shell := range measure.Shells(m) {
		if shell.Closed && shell.Volume <= 0 {
			t.Fatalf("the shell of dart %s has volume %g", m.Label(shell.Dart), shell.Volume)
		}
	}
}

// Cells asserts that m is sound and has these numbers of vertices, edges, and so on.
func Cells(t T, m *gmap.Map, want ...int) {
	t.Helper()
	Sound(t, m)
	if got := invariant.Summarize(m).Cells; len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
		t.Fatalf("cells = %v, want %v", got, want)
	}
}

// Volume asserts the volume that m encloses.
func Volume(t T, m *gmap.Map, want float64) {
	t.Helper()
	_, got := measure.Totals(m)
	Near(t, "volume", got, want)
}

// Area asserts the area of all faces of m.
func Area(t T, m *gmap.Map, want float64) {
	t.Helper()
	got, _ := measure.Totals(m)
	Near(t, "area", got, want)
}

// Near asserts that two numbers agree to nine digits.
func Near(t T, what string, got, want float64) {
	t.Helper()
	const (
		precision = 1e-9 // leaves seven digits to the rounding of long sums
		smallest  = 1e-3 // nearer to zero, which has no digits, the error is absolute
	)
	if !(math.Abs(got-want) <= precision*max(smallest, math.Abs(want))) {
		t.Fatalf("%s = %.12g, want %.12g", what, got, want)
	}
}
