package scene

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/gmap"
)

// seamWidth is that of the line around an opaque face, which keeps the background
// from showing between two faces that are smoothed one at a time.
const seamWidth = 0.6

type svgCanvas struct{ bytes.Buffer }

func (f Figure) writeSVG(to io.Writer) error {
	var c svgCanvas
	frame := f.frame()
	fmt.Fprintf(&c.Buffer, `%s<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="%s %s %[2]s %[3]s"`+
		` stroke-linecap="round" stroke-linejoin="round" font-family="DejaVu Sans, Verdana, sans-serif" text-anchor="middle">`+"\n",
		xml.Header, decimal(frame.Size().X), decimal(frame.Size().Y), decimal(frame.Min.X), decimal(frame.Min.Y))
	f.trace(&c)
	c.WriteString("</svg>\n")
	_, err := c.WriteTo(to)
	return err
}

func decimal(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100+0, 'f', -1, 64) }

// paint returns the attributes that give a fill or a stroke its colour.
func paint(attribute string, c gmap.Color) string {
	text := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < math.MaxUint8 {
		text += fmt.Sprintf(` %s-opacity="%s"`, attribute, decimal(float64(c.A)/math.MaxUint8))
	}
	return text
}

func svgStroke(c gmap.Color, width float64) string {
	return fmt.Sprintf(`%s stroke-width="%s"`, paint("stroke", c), decimal(width))
}

func (c *svgCanvas) points(points []r2.Vec) {
	command := "M"
	for _, p := range points {
		fmt.Fprintf(&c.Buffer, "%s%s %s", command, decimal(p.X), decimal(p.Y))
		command = "L"
	}
}

func (c *svgCanvas) fill(outlines [][]r2.Vec, color gmap.Color) {
	if len(outlines) == 0 {
		return
	}
	c.WriteString(`<path d="`)
	for _, outline := range outlines {
		c.points(outline)
		c.WriteString("Z")
	}
	c.WriteString(`" ` + paint("fill", color))
	if color.A == math.MaxUint8 {
		c.WriteString(" " + svgStroke(color, seamWidth))
	}
	c.WriteString("/>\n")
}

func (c *svgCanvas) line(points []r2.Vec, color gmap.Color, width float64) {
	c.WriteString(`<path d="`)
	c.points(points)
	fmt.Fprintf(&c.Buffer, "\" fill=\"none\" %s/>\n", svgStroke(color, width))
}

func (c *svgCanvas) circle(center r2.Vec, radius float64, color gmap.Color, width float64) {
	look := paint("fill", color)
	if width > 0 {
		look = `fill="none" ` + svgStroke(color, width)
	}
	fmt.Fprintf(&c.Buffer, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" %s/>\n", decimal(center.X), decimal(center.Y), decimal(radius), look)
}

func (c *svgCanvas) text(at r2.Vec, align alignment, text string, color gmap.Color, size float64) {
	look := paint("fill", color)
	if align == fromLeft {
		look += ` text-anchor="start"`
	}
	fmt.Fprintf(&c.Buffer, `<text x="%s" y="%s" font-size="%s" %s>`, decimal(at.X), decimal(at.Y+baselineDrop*size), decimal(size), look)
	_ = xml.EscapeText(c, []byte(text)) // a buffer takes everything
	c.WriteString("</text>\n")
}
