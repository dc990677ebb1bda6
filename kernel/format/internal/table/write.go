package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

const (
	// widestTable is the most darts that get a column each. More get a row each.
	widestTable = 64
	// widestPage is the most columns of darts that fit across a printed page.
	widestPage = 16
)

func headings(m *gmap.Map, pattern string) []string {
	names := make([]string, m.Dimension()+1)
	for i := range names {
		names[i] = fmt.Sprintf(pattern, i)
	}
	return names
}

// dartRecord returns a dart and its images.
func dartRecord(m *gmap.Map, d gmap.Dart, escape func(string) string) []string {
	label := func(d gmap.Dart) string {
		if !m.HasLabel(d) {
			return m.Label(d)
		}
		return escape(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return ' '
			}
			return r
		}, m.Label(d)))
	}
	record := []string{label(d)}
	for i := range m.Dimension() + 1 {
		record = append(record, label(m.Alpha(i, d)))
	}
	return record
}

// A style is how one dialect writes a table.
type style struct {
	heading string // of an involution
	escape  func(string) string
	row     func(cells []string, isHeader bool)
}

func (s style) rowPerDart(m *gmap.Map) {
	s.row(append([]string{"dart"}, headings(m, s.heading)...), true)
	for d := range m.Darts() {
		s.row(dartRecord(m, d, s.escape), false)
	}
}

func (s style) columnPerDart(m *gmap.Map, darts []gmap.Dart) {
	rows := [][]string{{""}}
	for _, heading := range headings(m, s.heading) {
		rows = append(rows, []string{heading})
	}
	for _, d := range darts {
		for k, label := range dartRecord(m, d, s.escape) {
			rows[k] = append(rows[k], label)
		}
	}
	for k, cells := range rows {
		s.row(cells, k == 0)
	}
}

func (s style) bySize(m *gmap.Map) {
	if m.Len() == 0 || m.Len() > widestTable {
		s.rowPerDart(m)
	} else {
		s.columnPerDart(m, slices.Collect(m.Darts()))
	}
}

// guardFormula keeps a label one cell, and keeps a spreadsheet from running it as a formula.
func guardFormula(label string) string {
	if strings.ContainsAny(label[:1], "=+-@':| ") {
		label = "'" + label
	}
	if strings.ContainsAny(label, `,;"`) {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

func delimited(out *codec.Output, heading, separator string) style {
	return style{heading, guardFormula, func(cells []string, _ bool) { out.Print(strings.Join(cells, separator) + "\n") }}
}

// WriteCSV writes a row for each dart. Under the name NAME_darts.csv it writes
// the coursework's pair of files.
func WriteCSV(out *codec.Output, m *gmap.Map) {
	for d := range m.Darts() {
		if out.Name != "" && m.HasLabel(d) && strings.ContainsFunc(m.Label(d), func(r rune) bool { return r > unicode.MaxASCII }) {
			out.Print("\ufeff") // or Excel takes the file for Windows-1252
			break
		}
	}
	if KeepsPoints(out) {
		writeCoursework(out, m)
	} else {
		delimited(out, "alpha%d", ",").rowPerDart(m)
	}
}

// WriteTabs writes the table as the textbooks print it.
func WriteTabs(out *codec.Output, m *gmap.Map) { delimited(out, "α%d", "\t").bySize(m) }

// WriteMarkdown writes a table of GitHub's Markdown.
func WriteMarkdown(out *codec.Output, m *gmap.Map) {
	var pairs []string
	for _, c := range "\\`*_[]<>|&$~" {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	replacer := strings.NewReplacer(pairs...)
	escape := func(label string) string {
		if strings.ContainsAny(label[:1], "-=+:,;") { // a row of these would pass for a rule
			return `\` + replacer.Replace(label)
		}
		return replacer.Replace(label)
	}
	style{"α%d", escape, func(cells []string, isHeader bool) {
		out.Print("| " + strings.Join(cells, " | ") + " |\n")
		if isHeader {
			out.Print(strings.Repeat("|---", len(cells)) + "|\n")
		}
	}}.bySize(m)
}

// WriteLaTeX writes tabulars that need no package, as many as it takes to fit a page.
func WriteLaTeX(out *codec.Output, m *gmap.Map) {
	var pairs []string
	for command, symbol := range laTeXSymbols {
		switch {
		case len(command) == 2:
			pairs = append(pairs, symbol, command)
		case strings.HasPrefix(command, `\text`):
			pairs = append(pairs, symbol, command+"{}")
		case symbol != "∅": // which has two names
			pairs = append(pairs, symbol, "$"+command+"$")
		}
	}
	s := style{`$\alpha_%d$`, strings.NewReplacer(pairs...).Replace, func(cells []string, isHeader bool) {
		if isHeader {
			out.Printf("\\begin{tabular}{|c|%s}\n\\hline\n", strings.Repeat("c|", len(cells)-1))
		}
		out.Print(strings.Join(cells, " & ") + " \\\\ \\hline\n")
	}}
	const end = "\\end{tabular}\n"
	if m.Len() == 0 {
		s.rowPerDart(m)
		out.Print(end)
	}
	between := ""
	for darts := range slices.Chunk(slices.Collect(m.Darts()), widestPage) {
		out.Print(between)
		s.columnPerDart(m, darts)
		out.Print(end)
		between = "\n\\medskip\n"
	}
}
