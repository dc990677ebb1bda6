package table

import (
	"encoding/csv"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A dialect is one way of cutting text into cells.
type dialect struct {
	mark  string // text without it is not in this dialect
	split func(text string) []row
}

// dialects are tried in this order.
var dialects = []dialect{
	{"&", splitLaTeX},
	{"\t", delimitedBy('\t')},
	{";", delimitedBy(';')},
	{",", delimitedBy(',')},
	{"|", splitMarkdown},
	{"│", func(text string) []row { return splitMarkdown(strings.ReplaceAll(text, "│", "|")) }},
	{"", splitSpaces},
}

// eachLine makes a row of each line that has a cell and is not just a drawn rule.
func eachLine(text string, split func(line string) row) []row {
	var rows []row
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSuffix(line, "\n")
		if strings.Trim(line, "-=+|:,;─┼┌┬┐├┤└┴┘ \t") == "" {
			continue
		}
		if r := split(line); r.first() >= 0 {
			r.line = number
			rows = append(rows, r)
		}
	}
	return rows
}

func cleaned(fields []string, clean func(string) string) row {
	cells := make([]cell, len(fields))
	for k, field := range fields {
		cells[k].text = clean(trim(field))
	}
	return row{cells: cells}
}

func delimitedBy(separator rune) func(string) []row {
	return func(text string) []row {
		return eachLine(text, func(line string) row { return cleaned(fields(line, separator), unguardFormula) })
	}
}

func fields(line string, separator rune) []string {
	if strings.Contains(line, `"`) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
		if record, err := reader.Read(); err == nil {
			return record
		}
	}
	return strings.Split(line, string(separator))
}

// unguardFormula removes what keeps a spreadsheet from reading text as a formula or a number.
func unguardFormula(text string) string {
	if len(text) > 3 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`) {
		return text[2 : len(text)-1]
	}
	return strings.TrimPrefix(text, "'")
}

// splitUnescaped cuts at each separator that no backslash stands before.
func splitUnescaped(text, separator string) []string {
	var parts []string
	start := 0
	for k := 0; k < len(text); k++ {
		if strings.HasPrefix(text[k:], separator) {
			parts = append(parts, text[start:k])
			start = k + len(separator)
			k = start - 1
		} else if text[k] == '\\' {
			k++
		}
	}
	return append(parts, text[start:])
}

var markdownMarkup = regexp.MustCompile("\\\\[[:punct:]]|[*`]|^_+|_+$|</?(?:b|i|em|strong|sub)>|&\\w+;")

func splitMarkdown(text string) []row {
	return eachLine(text, func(line string) row {
		return cleaned(splitUnescaped(strings.TrimPrefix(trim(line), "|"), "|"), func(text string) string {
			if len(text) > 2 && text[0] == '$' && text[len(text)-1] == '$' {
				return cleanLaTeX(text)
			}
			return markdownMarkup.ReplaceAllStringFunc(text, func(markup string) string {
				switch markup[0] {
				case '\\':
					return markup[1:]
				case '&':
					return html.UnescapeString(markup)
				}
				return ""
			})
		})
	})
}

var (
	// laTeXLayout is what takes no room in a cell, with its arguments.
	laTeXLayout = regexp.MustCompile(`\\begin\{\w+\*?\}(?:\[\w*\]|\{(?:[^{}]|\{[^{}]*\})*\})*` +
		`|\\(?:end|cline|cmidrule|label|cellcolor|rowcolor|color|textcolor)(?:\[\w*\])?\{[^{}]*\}|\\multicolumn\{1\}\{[^{}]*\}`)
	// laTeXSpacing may follow the end of a row.
	laTeXSpacing = regexp.MustCompile(`^\[-?[\d.]+\w\w\]`)
	laTeXMarkup  = regexp.MustCompile(`\\[a-zA-Z]+ *|\\.|[${}_~]`)
	laTeXSymbols = map[string]string{
		`\alpha`: "α", `\beta`: "β", `\emptyset`: "∅", `\varnothing`: "∅", `\textendash`: "–", `\textemdash`: "—",
		`\textbackslash`: `\`, `\textasciitilde`: "~", `\textasciicircum`: "^", `\textless`: "<", `\textgreater`: ">", `\textbar`: "|",
		`\&`: "&", `\%`: "%", `\$`: "$", `\#`: "#", `\_`: "_", `\{`: "{", `\}`: "}",
	}
)

// splitLaTeX ends a row at \\ and at the edges of an environment, not at the end of a line.
func splitLaTeX(text string) []row {
	var rows []row
	var pending strings.Builder
	start := 0
	finish := func() {
		if r := cleaned(splitUnescaped(pending.String(), "&"), cleanLaTeX); len(r.cells) > 1 && r.first() >= 0 {
			r.line = start
			rows = append(rows, r)
		}
		pending.Reset()
		start = 0
	}
	text = strings.ReplaceAll(text, `\tabularnewline`, `\\`)
	if !strings.Contains(text, `\\`) {
		text = strings.ReplaceAll(text, "\n", "\\\\\n")
	}
	for k, line := range strings.Split(text, "\n") {
		line = splitUnescaped(line, "%")[0]
		line = strings.ReplaceAll(strings.ReplaceAll(line, `\begin{`, `\\\begin{`), `\end{`, `\\\end{`)
		for n, part := range splitUnescaped(line, `\\`) {
			if n > 0 {
				finish()
				part = laTeXSpacing.ReplaceAllString(part, "")
			}
			pending.WriteString(part + " ")
			if start == 0 && strings.Contains(part, "&") {
				start = k + 1
			}
		}
	}
	finish()
	return rows
}

func cleanLaTeX(text string) string {
	if !strings.ContainsAny(text, `\${_~`) {
		return text
	}
	return trim(laTeXMarkup.ReplaceAllStringFunc(laTeXLayout.ReplaceAllString(text, ""), func(markup string) string {
		return laTeXSymbols[strings.TrimSpace(markup)]
	}))
}

func splitSpaces(text string) []row {
	return eachLine(text, func(line string) row {
		// A spreadsheet quotes the whole line, if it was pasted into one cell.
		if quoted := strings.TrimSpace(line); strings.Count(line, `"`) == 2 && quoted[0] == '"' && quoted[len(quoted)-1] == '"' {
			line = quoted[1 : len(quoted)-1]
		}
		r := row{spaced: true}
		start, from, column := -1, 0, 0
		for k, c := range line + " " {
			switch isSpace := unicode.IsSpace(c); {
			case !isSpace && start < 0:
				start, from = k, column
			case isSpace && start >= 0:
				r.cells = append(r.cells, cell{trim(line[start:k]), from, column})
				start = -1
			}
			column++
		}
		r.cells = slices.DeleteFunc(joinHeadings(r.cells), func(c cell) bool { return c.text == "|" || c.text == ":" || c.text == "=" })
		if strings.Contains(line, "\t") { // tabs have no known width, so the columns mean nothing
			for k := range r.cells {
				r.cells[k].from, r.cells[k].to = 0, 0
			}
		}
		return r
	})
}

// joinHeadings mends "α 0", as a subscript comes out of a PDF.
func joinHeadings(cells []cell) []cell {
	joined := cells[:0]
	for _, c := range cells {
		if last := len(joined) - 1; last >= 0 && len(c.text) == 1 {
			if h, ok := parseHeading(joined[last].text + " " + c.text); ok && h.certain {
				joined[last].text, joined[last].to = joined[last].text+c.text, c.to
				continue
			}
		}
		joined = append(joined, c)
	}
	return joined
}

// under puts the cells of a row that spaces separate below those of its header,
// and reports whether each stands below exactly one.
func (r row) under(header []cell) (cells []cell, ok bool) {
	cells = make([]cell, len(header))
	next := 0
	for _, c := range r.cells {
		for next < len(header) && header[next].to <= c.from {
			next++
		}
		if next == len(header) || c.to <= header[next].from || next+1 < len(header) && header[next+1].from < c.to {
			return nil, false
		}
		cells[next] = c
		next++
	}
	return cells, true
}
