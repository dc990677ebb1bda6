package table

import (
	"slices"
	"strings"
	"unicode"

	"brin/kernel/format/internal/codec"
)

// readColumnPerDart reads the layout of the textbooks. A wide table may be
// folded into several blocks, each with its own row of darts.
func readColumnPerDart(rows []row) *sheet {
	s := &sheet{}
	for k := 0; k < len(rows); k++ {
		var indices []int
		for n, r := range rows[k:] {
			h, ok := rowHeading(rows[k+n:])
			if !ok || n == 0 && r.width() == r.first()+1 && h.index > 0 {
				break
			}
			indices = append(indices, h.index)
		}
		if len(indices) == 0 {
			continue
		}
		block := rows[k : k+len(indices)]
		if n := checkIndices(indices, block[0].line); s.alpha == nil {
			s.alpha = make([][]entry, n+1)
		} else if n+1 != len(s.alpha) {
			codec.FailAt(block[0].line, "this part of the table goes up to α%d, but the first goes up to α%d", n, len(s.alpha)-1)
		}
		var above row
		if k > 0 {
			above = rows[k-1]
		}
		s.addBlock(above, block, indices)
		k += len(indices) - 1
	}
	s.dropRemarks()
	return s
}

// dropRemarks leaves out a last column of remarks: one that is headed by a word,
// is not empty, and neither links to a dart nor is linked to.
func (s *sheet) dropRemarks() {
	last := len(s.labels) - 1
	if last < 1 || len(s.labels[last].text) < 3 || strings.ContainsFunc(s.labels[last].text, unicode.IsDigit) {
		return
	}
	among := func(entries []entry, text string) bool {
		return slices.ContainsFunc(entries, func(e entry) bool { return strings.EqualFold(e.text, text) })
	}
	hasText := false
	for _, entries := range s.alpha {
		if among(s.labels, entries[last].text) || among(entries, s.labels[last].text) {
			return
		}
		hasText = hasText || !meansFree(entries[last].text)
	}
	if hasText {
		s.Warn(nil, "line %d: left out the column %s", s.labels[last].line, codec.Quote(s.labels[last].text))
		s.labels = s.labels[:last]
		for i := range s.alpha {
			s.alpha[i] = s.alpha[i][:last]
		}
	}
}

// rowHeading returns the involution that heads the first of some rows. A cell such
// as a1 directly above α0 is no heading, but the label of the first dart.
func rowHeading(rows []row) (h heading, ok bool) {
	h, ok = parseHeading(rows[0].text(rows[0].first()))
	if !ok || h.certain || len(rows) == 1 {
		return h, ok
	}
	below, _ := parseHeading(rows[1].text(rows[1].first()))
	return h, !below.certain || below.index != 0
}

// addBlock adds the darts of one block of rows, in which row k has the involution
// indices[k]. The row above it may name the darts.
func (s *sheet) addBlock(above row, block []row, indices []int) {
	corner := block[0].first()
	links, widest := make([]row, len(block)), 0
	mentioned := map[string]bool{}
	for k, r := range block {
		r.cells = r.cells[r.first()+1:]
		links[k], widest = r, max(widest, r.width())
		for _, c := range r.cells {
			if !meansFree(c.text) {
				mentioned[strings.ToLower(c.text)] = true
			}
		}
	}
	header, named := dartsAbove(above, corner, widest, mentioned)
	if !named {
		header = make([]cell, widest)
	}
	for k, r := range links {
		links[k] = s.fitted(r, header, len(header))
	}
	for column, label := range header {
		if named && label.text == "" {
			if k := slices.IndexFunc(links, func(r row) bool { return r.text(column) != "" }); k >= 0 {
				codec.FailAt(links[k].line, "the entry %s has no dart above it", codec.Quote(links[k].text(column)))
			}
			continue
		}
		s.labels = append(s.labels, entry{label.text, above.line})
		for k, r := range links {
			s.alpha[indices[k]] = append(s.alpha[indices[k]], entry{r.text(column), r.line})
		}
	}
}

// dartsAbove returns the labels in the row above a block, and false if that row is
// a title instead. corner is the column of the block's headings, widest its
// longest row of links, and mentioned has the entries of those rows in lower case.
func dartsAbove(above row, corner, widest int, mentioned map[string]bool) (header []cell, named bool) {
	if corner >= above.width() {
		return nil, false
	}
	header = above.cells[corner+1 : above.width()]
	// The top left cell is usually blank, and is then lost among spaces or in copying.
	// So what stands there may be the first dart already.
	first := above.text(corner)
	again := slices.ContainsFunc(header, func(c cell) bool { return c.text == first })
	if first != "" && !again && (mentioned[strings.ToLower(first)] || len(header) == widest-1 && paddedNumber.MatchString(first)) {
		header = above.cells[corner:above.width()]
	}
	for above.spaced && len(header) > widest && header[0].text != "" && !mentioned[strings.ToLower(header[0].text)] &&
		paddedNumber.MatchString(header[len(header)-1].text) && !paddedNumber.MatchString(header[0].text) {
		header = header[1:] // a corner of several words
	}
	known := 0
	for _, c := range header {
		if mentioned[strings.ToLower(c.text)] {
			known++
		}
	}
	return header, len(header) > 0 && (len(header) == widest || 2*known >= len(header) && 2*len(header) >= widest || len(mentioned) == 0)
}
