package table

import (
	"slices"
	"strconv"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// readBare reads a block of numbers with no headings, if only one way of
// reading it gives a valid map.
func readBare(in *codec.Input, text string) *reading {
	var grid [][]entry
	for _, r := range splitSpaces(strings.NewReplacer(",", " ", ";", " ", "|", " ").Replace(text)) {
		var entries []entry
		for _, c := range r.cells {
			entries = append(entries, entry{c.text, r.line})
		}
		isNumbers := !slices.ContainsFunc(entries, func(e entry) bool { return !paddedNumber.MatchString(e.text) && !meansFree(e.text) })
		if isNumbers || len(grid) > 0 {
			grid = append(grid, entries)
		}
	}
	const advice = "head the involutions α0, α1, … (or a0, a1, …)"
	if len(grid) < 2 || slices.ContainsFunc(grid, func(entries []entry) bool { return len(entries) != len(grid[0]) }) {
		codec.Fail("found no dart table: %s", advice)
	}
	byRows, byColumns := validReading(in, grid), validReading(in, transposed(grid))
	switch {
	case (byRows == nil) == (byColumns == nil):
		codec.Fail("the table has no headings, so its darts could be the rows or the columns: %s", advice)
	case byRows != nil:
		byRows.Warn(nil, "the table has no headings, and is read with a column for each dart")
		return byRows
	}
	byColumns.Warn(nil, "the table has no headings, and is read with a row for each dart")
	return byColumns
}

// validReading takes each line as an involution, or the first as the darts if it counts up.
func validReading(in *codec.Input, lines [][]entry) (r *reading) {
	s := &sheet{labels: make([]entry, len(lines[0])), alpha: lines}
	if countsUp(lines[0]) {
		s.labels, s.alpha = lines[0], lines[1:]
	}
	if len(s.alpha) > gmap.MaxDimension+1 || codec.Catch(func() { r = s.resolve() }) != nil ||
		!in.Build(len(r.links)-1, r.link).Valid() {
		return nil
	}
	return r
}

func countsUp(entries []entry) bool {
	first, _ := strconv.Atoi(entries[0].text)
	for k, e := range entries {
		if e.text != strconv.Itoa(first+k) {
			return false
		}
	}
	return true
}

func transposed(grid [][]entry) [][]entry {
	columns := make([][]entry, len(grid[0]))
	for _, entries := range grid {
		for k, e := range entries {
			columns[k] = append(columns[k], e)
		}
	}
	return columns
}
