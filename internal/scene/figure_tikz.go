package scene

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/gmap"
)

// tikzWidth is the width of a figure in TeX points: that of a line of text on A4.
const tikzWidth = 420

type tikzCanvas struct {
	bytes.Buffer
	unit    float64 // in TeX points
	foreign map[rune]bool
}

// writeTikZ writes a whole document, which the standalone package can also input.
func (f Figure) writeTikZ(to io.Writer) error {
	frame := f.frame()
	c := tikzCanvas{unit: tikzWidth / max(frame.Size().X, frame.Size().Y), foreign: make(map[rune]bool)}
	f.trace(&c)
	var file bytes.Buffer
	file.WriteString("\\documentclass{standalone}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern,tikz}\n")
	for _, letter := range slices.Sorted(maps.Keys(c.foreign)) {
		fmt.Fprintf(&file, "\\ifdefined\\DeclareUnicodeCharacter\\DeclareUnicodeCharacter{%04X}{%s}\\fi\n", letter, standIn(letter))
	}
	fmt.Fprintf(&file, "\\begin{document}\n\\begin{tikzpicture}[x=%.5fpt, y=-%.5[1]fpt, line cap=round, line join=round]\n", c.unit)
	fmt.Fprintf(&file, "\\clip %s rectangle %s;\n", tikzPoint(frame.Min), tikzPoint(frame.Max))
	file.Write(c.Bytes())
	file.WriteString("\\end{tikzpicture}\n\\end{document}\n")
	_, err := file.WriteTo(to)
	return err
}

var mathSigns = map[rune]string{
	'′': "'", '←': `\leftarrow`, '→': `\rightarrow`, '≠': `\neq`, '≤': `\leq`, '≥': `\geq`, '⟨': `\langle`, '⟩': `\rangle`,
	'−': "-", '…': `\ldots`, '∈': `\in`, '∘': `\circ`, '’': "'",
}

// standIn is what pdfLaTeX prints for a letter that its text fonts lack.
func standIn(letter rune) string {
	greek := strings.Fields(`\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o
		\pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`)
	switch {
	case 'α' <= letter && letter <= 'ω':
		return `\ensuremath{` + greek[letter-'α'] + "}"
	case '₀' <= letter && letter <= '₉':
		return fmt.Sprintf(`\ensuremath{_%d}`, letter-'₀')
	case mathSigns[letter] != "":
		return `\ensuremath{` + mathSigns[letter] + "}"
	}
	return fmt.Sprintf("[U+%04X]", letter)
}

func tikzPoint(p r2.Vec) string {
	// TeX has no length above 16,383 points.
	const far = 8000
	return "(" + decimal(min(far, max(-far, p.X))) + "," + decimal(min(far, max(-far, p.Y))) + ")"
}

func (c *tikzCanvas) options(color gmap.Color, width float64) string {
	text := fmt.Sprintf("color={rgb,255:red,%d;green,%d;blue,%d}", color.R, color.G, color.B)
	if color.A < math.MaxUint8 {
		text += ", opacity=" + decimal(float64(color.A)/math.MaxUint8)
	}
	if width > 0 {
		text += ", line width=" + decimal(width*c.unit) + "pt"
	}
	return text
}

func (c *tikzCanvas) points(points []r2.Vec) {
	for k, p := range points {
		if k > 0 {
			c.WriteString(" --")
		}
		if k%8 == 7 {
			c.WriteString("\n ")
		}
		c.WriteString(" " + tikzPoint(p))
	}
}

func (c *tikzCanvas) fill(outlines [][]r2.Vec, color gmap.Color) {
	if len(outlines) == 0 {
		return
	}
	if color.A == math.MaxUint8 {
		fmt.Fprintf(&c.Buffer, `\filldraw[%s]`, c.options(color, seamWidth))
	} else {
		fmt.Fprintf(&c.Buffer, `\fill[%s]`, c.options(color, 0))
	}
	for _, outline := range outlines {
		c.points(outline)
		c.WriteString(" -- cycle")
	}
	c.WriteString(";\n")
}

func (c *tikzCanvas) line(points []r2.Vec, color gmap.Color, width float64) {
	fmt.Fprintf(&c.Buffer, `\draw[%s]`, c.options(color, width))
	c.points(points)
	c.WriteString(";\n")
}

func (c *tikzCanvas) circle(center r2.Vec, radius float64, color gmap.Color, width float64) {
	command := `\fill`
	if width > 0 {
		command = `\draw`
	}
	fmt.Fprintf(&c.Buffer, "%s[%s] %s circle (%spt);\n", command, c.options(color, width), tikzPoint(center), decimal(radius*c.unit))
}

var texEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'|': `\textbar{}`, '"': `\textquotedbl{}`, '`': `\textasciigrave{}`, '-': `-{}`,
}

func (c *tikzCanvas) text(at r2.Vec, align alignment, text string, color gmap.Color, size float64) {
	options := c.options(color, 0)
	if align == fromLeft {
		options += ", anchor=west, inner sep=0"
	}
	fmt.Fprintf(&c.Buffer, `\node[%s, font=\sffamily\fontsize{%s}{0}\selectfont] at %s {`, options, decimal(size*c.unit), tikzPoint(at))
	for _, letter := range text {
		switch escape, special := texEscapes[letter]; {
		case special:
			c.WriteString(escape)
		case strings.ContainsRune("#$%&_{}", letter):
			c.WriteString(`\` + string(letter))
		case unicode.IsControl(letter):
			c.WriteByte(' ')
		default:
			c.WriteRune(letter)
			if letter > unicode.MaxLatin1 {
				c.foreign[letter] = true
			}
		}
	}
	c.WriteString("};\n")
}
