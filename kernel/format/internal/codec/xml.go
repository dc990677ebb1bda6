package codec

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"brin/kernel/internal/fileio"
)

// maxXMLDepth is far more than any format needs. Each open element takes memory.
const maxXMLDepth = 1000

// An XML goes through a document without building its tree. A function that is
// given an element must read it to its end, with Children, Text or Skip.
type XML struct {
	decoder *xml.Decoder
	depth   int
}

// An Element is an opening tag.
type Element xml.StartElement

// Attribute returns the value of an attribute of any namespace, or "".
func (e Element) Attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// cancellable reads through a scanner, which gives up when reading is cancelled.
type cancellable struct{ *Scanner }

func (c cancellable) Read(into []byte) (int, error) {
	if len(c.Rest()) == 0 {
		return 0, io.EOF
	}
	return copy(into, c.Take(min(len(into), len(c.Rest())))), nil
}

// ScanXML starts on a document in any encoding.
func (in *Input) ScanXML(data []byte) *XML {
	decoder := xml.NewDecoder(cancellable{in.Scan(fileio.Text(data), "")})
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &XML{decoder: decoder}
}

// Line returns the line in which the last tag ended.
func (r *XML) Line() int {
	line, _ := r.decoder.InputPos()
	return line
}

// Fail gives up, and blames the line of the last tag.
func (r *XML) Fail(format string, args ...any) { FailAt(r.Line(), format, args...) }

func (r *XML) token() xml.Token {
	token, err := r.decoder.Token()
	switch token.(type) {
	case xml.StartElement:
		if r.depth++; r.depth > maxXMLDepth {
			r.Fail("the XML is nested more than %d deep", maxXMLDepth)
		}
	case xml.EndElement:
		r.depth--
	case nil:
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			FailAt(syntax.Line, "the XML is broken or cut off: %s", syntax.Msg)
		} else if errors.Is(err, io.EOF) {
			Fail("the file has no XML element")
		}
		Check(err)
	}
	return token
}

// Root opens the outermost element, which must have this name.
func (r *XML) Root(name string) (root Element) {
	for root = range r.Children {
		break
	}
	if root.Name.Local != name {
		r.Fail("expected the element <%s>, found %s", name, Quote(root.Name.Local))
	}
	return root
}

// Children yields the elements within the open one.
func (r *XML) Children(yield func(Element) bool) {
	for {
		switch token := r.token().(type) {
		case xml.StartElement:
			if !yield(Element(token)) {
				return
			}
		case xml.EndElement:
			return
		}
	}
}

// Each reads the children that have a name, and skips the others.
func (r *XML) Each(name string, read func(Element)) {
	for e := range r.Children {
		if e.Name.Local == name {
			read(e)
		} else {
			r.Skip()
		}
	}
}

// EachTag is [XML.Each] for children of which only the attributes count.
func (r *XML) EachTag(name string, read func(Element)) {
	r.Each(name, func(e Element) {
		read(e)
		r.Skip()
	})
}

// Skip passes over the rest of the open element.
func (r *XML) Skip() {
	for depth := r.depth; r.depth >= depth; {
		r.token()
	}
}

// Content returns the text of the open element as it stands, without that of its children.
// Their line ends stay, so that a line of the text can be found in the file.
func (r *XML) Content() (text []byte) {
	for {
		line := r.Line()
		switch token := r.token().(type) {
		case xml.CharData:
			text = append(text, token...)
			continue
		case xml.StartElement:
			r.Skip()
		case xml.EndElement:
			return text
		}
		text = append(text, strings.Repeat("\n", r.Line()-line)...)
	}
}

// Text is [XML.Content] without the space around it.
func (r *XML) Text() string { return string(bytes.TrimSpace(r.Content())) }

// Whole reads a whole number from low to high.
func (r *XML) Whole(text, what string, low, high int) int {
	n, ok := ParseInt([]byte(strings.TrimSpace(text)))
	if !ok || n < low || n > high {
		r.Fail("%s is %s, but must be from %d to %d", what, Quote(text), low, high)
	}
	return n
}

// Float reads a finite number.
func (r *XML) Float(text string) float64 {
	x, ok := ParseFloat([]byte(strings.TrimSpace(text)))
	if !ok {
		r.Fail("expected a finite number, found %s", Quote(text))
	}
	return x
}

// EscapeXML returns text as it must stand in an element, or between the quotes of an attribute.
func EscapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}
