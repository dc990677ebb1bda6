package exchange

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/internal/fileio"
)

// An xmlReader goes through a document without building its tree. A function that
// is given an element must read it to its end, with children, text or skip.
type xmlReader struct{ decoder *xml.Decoder }

type element xml.StartElement

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// cancellable reads through a scanner, which gives up when reading is cancelled.
type cancellable struct{ *codec.Scanner }

func (c cancellable) Read(into []byte) (int, error) {
	if len(c.Rest()) == 0 {
		return 0, io.EOF
	}
	return copy(into, c.Take(min(len(into), len(c.Rest())))), nil
}

func newXMLReader(in *codec.Input) *xmlReader {
	decoder := xml.NewDecoder(cancellable{in.Scan(fileio.Text(in.Data), "")})
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &xmlReader{decoder}
}

func (r *xmlReader) line() int {
	line, _ := r.decoder.InputPos()
	return line
}

func (r *xmlReader) check(err error) {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		codec.FailAt(syntax.Line, "the XML is broken or cut off: %s", syntax.Msg)
	} else if errors.Is(err, io.EOF) {
		codec.Fail("the file has no XML element")
	}
	codec.Check(err)
}

func (r *xmlReader) token() xml.Token {
	token, err := r.decoder.Token()
	if err != nil {
		r.check(err)
	}
	return token
}

func (r *xmlReader) root(name string) {
	for e := range r.children {
		if e.Name.Local != name {
			codec.FailAt(r.line(), "expected the element <%s>, found %s", name, codec.Quote(e.Name.Local))
		}
		return
	}
}

func (r *xmlReader) children(yield func(element) bool) {
	for {
		switch token := r.token().(type) {
		case xml.StartElement:
			if !yield(element(token)) {
				return
			}
		case xml.EndElement:
			return
		}
	}
}

// each reads the children that have a name, and skips the others.
func (r *xmlReader) each(name string, read func(element)) {
	for e := range r.children {
		if e.Name.Local == name {
			read(e)
		} else {
			r.skip()
		}
	}
}

func (r *xmlReader) skip() { r.check(r.decoder.Skip()) }

func (r *xmlReader) text() string {
	var room [32]byte
	for text := room[:0]; ; {
		switch token := r.token().(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			r.skip()
		case xml.EndElement:
			return string(bytes.TrimSpace(text))
		}
	}
}

func (r *xmlReader) whole(text, what string, low, high int) int {
	n, ok := codec.ParseInt([]byte(text))
	if !ok || n < low || n > high {
		codec.FailAt(r.line(), "%s is %s, but must be from %d to %d", what, codec.Quote(text), low, high)
	}
	return n
}

// readNumbers reads the children of three names, and reports whether there was one.
func (r *xmlReader) readNumbers(into *[3]float64, names ...string) (found bool) {
	for e := range r.children {
		k, text := slices.Index(names, e.Name.Local), r.text()
		if k < 0 {
			continue
		}
		into[k], found = codec.ParseFloat([]byte(text))
		if !found {
			codec.FailAt(r.line(), "expected a finite number, found %s", codec.Quote(text))
		}
	}
	return found
}
