package table

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// An entry is the text of a cell and the line that it stands in.
type entry struct {
	text string
	line int
}

// A sheet is a table whose layout has been worked out, with its links still as text.
type sheet struct {
	codec.Report
	labels []entry // all blank if the table does not name its darts
	alpha  [][]entry
	vertex []entry // the column v of coursework files, if there is one
}

// A layout is one reading of some rows.
type layout struct {
	certain bool // α0 is spelt so that it can be nothing else
	start   int  // the row that has it
	read    func() *sheet
}

// layouts returns the readings that the headings allow, the likelier first.
func layouts(rows []row) []layout {
	var found []layout
	for k, r := range rows {
		if h, ok := rowHeading(rows[k:]); ok && h.index == 0 && !isHeaderOfColumns(r, h) {
			found = append(found, layout{h.certain, k, func() *sheet { return readColumnPerDart(rows) }})
			break
		} else if k > longestPreamble {
			break
		}
	}
	for k, r := range rows[:min(len(rows), longestPreamble)] {
		columns := alphaColumns(r)
		if len(columns) > 1 && slices.ContainsFunc(columns, func(c alphaColumn) bool { return c.index <= 1 }) ||
			len(columns) == 1 && columns[0].index == 0 && columns[0].column == r.first()+1 && r.width() == r.first()+2 {
			found = append(found, layout{columns[0].certain, k, func() *sheet { return readRowPerDart(r, rows[k+1:]) }})
			break
		}
	}
	if len(found) == 2 && found[1].certain && (!found[0].certain || found[1].start < found[0].start && !isTitle(rows[found[1].start])) {
		slices.Reverse(found)
	}
	return found
}

// isTitle reports whether a row that mentions α0 and α1 is a sentence and no
// header. In a header they stand side by side, after at most one other cell.
func isTitle(r row) bool {
	columns := alphaColumns(r)
	return columns[0].column > r.first()+1 || columns[len(columns)-1].column-columns[0].column >= len(columns)
}

// longestPreamble is how many lines of title and text may come before a table.
const longestPreamble = 1000

// isHeaderOfColumns reports whether a row goes on as "α0 α1 α2", and not as "α0 2
// 1".
func isHeaderOfColumns(r row, first heading) bool {
	second, ok := parseHeading(r.text(r.first() + 1))
	return ok && second.index == 1 && second.certain == first.certain
}

type alphaColumn struct {
	heading
	column int
}

func alphaColumns(r row) []alphaColumn {
	var columns []alphaColumn
	for column, c := range r.cells {
		if h, ok := parseHeading(c.text); ok {
			columns = append(columns, alphaColumn{h, column})
		}
	}
	return columns
}

// checkIndices fails unless a table has α0 to αn once each, and returns n.
func checkIndices(indices []int, line int) int {
	sorted := slices.Sorted(slices.Values(indices))
	for i, index := range sorted {
		switch {
		case index < i:
			codec.FailAt(line, "the table has α%d twice", index)
		case index > i:
			codec.FailAt(line, "the table has α%d but no α%d; the involutions begin with α0", index, i)
		case index > gmap.MaxDimension:
			codec.FailAt(line, "the table has α%d, but the highest dimension is %d", index, gmap.MaxDimension)
		}
	}
	return len(sorted) - 1
}

func readRowPerDart(header row, rows []row) *sheet {
	columns := alphaColumns(header)
	var indices []int
	for _, c := range columns {
		indices = append(indices, c.index)
	}
	s := &sheet{alpha: make([][]entry, checkIndices(indices, header.line)+1)}
	if len(rows) > 0 && columns[0].column == 0 && rows[0].width() > header.width() {
		// The blank top left cell is missing from the header: put it back.
		header.cells = slices.Insert(slices.Clone(header.cells), 0, cell{to: header.cells[0].from - 1})
		columns = alphaColumns(header)
	}
	labelColumn := findLabelColumn(header, columns[0].column)
	after := columns[len(columns)-1].column + 1
	hasVertices := strings.EqualFold(header.text(after), "v")
	// A row that some entry links to is a dart, even if it looks like a note.
	linked := sync.OnceValue(func() map[string]bool { return entriesOf(rows, columns) })
	for _, r := range rows {
		if r.text(columns[0].column) == header.text(columns[0].column) && r.text(after-1) == header.text(after-1) && r.text(labelColumn) == header.text(labelColumn) {
			continue // the header again, on a new page
		}
		if isNote(r, rows[len(rows)/2].text(max(0, labelColumn))) && !linked()[r.text(r.first())] {
			s.Warn(nil, "line %d: left out the note %s", r.line, codec.Quote(r.text(r.first())))
			continue
		}
		if missing := header.width() - r.width(); hasVertices && 0 < missing && missing < len(columns) && len(r.cells) < len(header.cells) {
			// Coursework files leave out the column of a free link, and keep v, e and f.
			r.cells = slices.Insert(slices.Clone(r.cells), after-missing, make([]cell, missing)...)
		}
		r = s.fitted(r, header.cells[:header.width()], after)
		if labelColumn >= 0 && r.text(labelColumn) == "" && header.text(labelColumn) != "" {
			codec.FailAt(r.line, "the row has links but names no dart")
		}
		s.labels = append(s.labels, entry{r.text(labelColumn), r.line})
		for _, c := range columns {
			s.alpha[c.index] = append(s.alpha[c.index], entry{r.text(c.column), r.line})
		}
		if hasVertices {
			s.vertex = append(s.vertex, entry{r.text(after), r.line})
		}
	}
	return s
}

func entriesOf(rows []row, columns []alphaColumn) map[string]bool {
	entries := map[string]bool{}
	for _, r := range rows {
		for _, c := range columns {
			if c.column != r.first() {
				entries[r.text(c.column)] = true
			}
		}
	}
	return entries
}

// findLabelColumn goes by a usual name, or else takes the column before the links.
func findLabelColumn(header row, firstAlpha int) int {
	for column, c := range header.cells {
		if slices.Contains([]string{"id", "dart", "darts", "brin", "brins"}, strings.ToLower(c.text)) {
			return column
		}
	}
	return firstAlpha - 1
}

// isNote reports whether a row is a comment or a caption. label is that of some
// other dart, and shows what the labels of this table look like.
func isNote(r row, label string) bool {
	hasDigit := func(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }
	first := r.text(r.first())
	switch {
	case first[0] == '#' && !strings.HasPrefix(label, "#"), strings.HasPrefix(first, "```"):
		return true
	case r.width() == r.first()+1 && strings.Contains(first, " "):
		return !strings.Contains(label, " ")
	}
	isWord := func(text string) bool { return len(text) > 2 && !hasDigit(text) && !meansFree(text) }
	// Among numbered darts, a word is a note unless a link or a mark for "free" follows it.
	second := r.text(r.first() + 1)
	return hasDigit(label) && isWord(first) && (second == "" || !hasDigit(second) && !meansFree(second) && (r.spaced || strings.ContainsAny(first, "([")))
}

// fitted returns a row whose cells are in the columns of its header. Only the
// first needed cells must be there; a short row is aligned by its spaces if it has
// any.
func (s *sheet) fitted(r row, header []cell, needed int) row {
	switch {
	case r.width() > len(header) && (!r.spaced || needed == len(header)):
		codec.FailAt(r.line, "the entry %s has no heading above it", codec.Quote(r.text(r.width()-1)))
	case len(r.cells) >= needed:
	case r.spaced:
		cells, ok := r.under(header)
		if !ok {
			codec.FailAt(r.line, "the row is %s short, and the spaces do not show which darts are free: write - for a free link",
				codec.Count(needed-len(r.cells), "entry"))
		}
		r.cells = cells
	case len(s.Warnings) == 0:
		s.Warn(nil, "line %d: the row is %s short; what is missing at the end of a row is read as free", r.line, codec.Count(needed-len(r.cells), "entry"))
	}
	return r
}
