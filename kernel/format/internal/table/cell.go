// Package table reads and writes dart tables, as textbooks print them and as
// people type and paste them.
package table

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"brin/kernel/format/internal/codec"
)

// A cell is one entry of a table, without its markup.
type cell struct {
	text string
	// from and to are its columns on the screen, if spaces line the table up.
	from, to int
}

// A row is one line of a table that is not blank.
type row struct {
	line   int
	cells  []cell
	spaced bool // spaces separate the cells, so blank ones cannot be seen
}

func (r row) text(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column].text
}

// first returns the column of the first cell that is not blank, or -1.
func (r row) first() int {
	for column, c := range r.cells {
		if c.text != "" {
			return column
		}
	}
	return -1
}

// width counts the cells up to the last that is not blank.
func (r row) width() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1].text == "" {
		width--
	}
	return width
}

// alphaName allows for what α looks like in the wrong code page.
var alphaName = regexp.MustCompile(`^(α|alpha|alfa|î±|á|à|a|\?)[ _-]?\(?(\d{1,2})\)? ?(?:\(\pL*\))? ?[:=]?$`)

// A heading is a cell that names an involution.
type heading struct {
	index int
	// certain is false of a0, which could as well be the label of a dart.
	certain bool
}

func parseHeading(text string) (h heading, ok bool) {
	if text == "" || len(text) > 40 || text[0]-'0' <= 9 {
		return h, false
	}
	// NFKC turns subscripts into digits, and mathematical italics into letters.
	match := alphaName.FindStringSubmatch(strings.ToLower(norm.NFKC.String(headingMarkup.Replace(text))))
	if match == nil {
		return h, false
	}
	for _, digit := range match[2] {
		h.index = 10*h.index + int(digit-'0')
	}
	h.certain = match[1] != "a"
	return h, true
}

var headingMarkup = strings.NewReplacer("$", "", `\`, "", "{", "", "}", "", "*", "", "<sub>", "", "</sub>", "", "&alpha;", "α")

func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

var negativeNumber = regexp.MustCompile(`^[-−–]\d[\d.,\pZ]*([eE]\+?\d+)?$`)

// meansFree reports whether an entry that is no dart's label says "no link".
func meansFree(text string) bool {
	switch strings.ToLower(text) {
	case "", "-", "--", "---", "–", "—", "−", "‑", "/", ".", "_", "∅", "ø", "free", "libre",
		"none", "null", "nullptr", "nil", "(nil)", "0x0", "nan", "na", "n/a", "#n/a":
		return true
	}
	return negativeNumber.MatchString(text)
}

var paddedNumber = regexp.MustCompile(`^\+?(\d{1,15}([.,]0*)?|\d([.,]\d+)?[eE]\+\d+)$`)

// normalLabel returns a label in a normal form that undoes what a spreadsheet does to
// it: 03, 3.0, 3E+00 and 3 are one dart, and so are B3 and b3.
func normalLabel(label string) string {
	if x, ok := codec.ParseFloat([]byte(label)); ok && paddedNumber.MatchString(label) {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strings.ToLower(norm.NFKC.String(label))
}
