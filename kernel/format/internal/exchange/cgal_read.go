package exchange

import (
	"encoding/xml"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/fileio"
	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

var cgalStart = regexp.MustCompile(`(?s)^\s*(?:<\?xml.*?\?>\s*|<!--.*?-->\s*)*<data>\s*<darts`)

// IsCGAL recognises the first two elements.
func IsCGAL(in *codec.Input) bool { return cgalStart.Match(in.Data[:min(len(in.Data), 4096)]) }

type cgalFile struct {
	XMLName xml.Name `xml:"data"`
	Darts   []struct {
		Alphas []cgalLink `xml:"a"`
		Betas  []cgalLink `xml:"b"`
		Value  *struct{}  `xml:"v"`
	} `xml:"darts>d"`
	Blocks []struct {
		Index      string          `xml:"index,attr"`
		Attributes []cgalAttribute `xml:"a"`
	} `xml:"attributes>dimension"`
	// CGAL's elements do not tell these, so our files add them.
	Dimension string `xml:"brin>dimension"`
	Kind      string `xml:"brin>kind"`
}

type cgalLink struct {
	Index string `xml:"i,attr"`
	Dart  string `xml:",chardata"`
}

type cgalAttribute struct {
	Dart  string `xml:"d"`
	Point *struct {
		X string `xml:"x"`
		Y string `xml:"y"`
		Z string `xml:"z"`
	} `xml:"p"`
	Value *struct {
		Red   string `xml:"color-r"`
		Green string `xml:"color-g"`
		Blue  string `xml:"color-b"`
	} `xml:"v"`
}

const combinatorialKind = "combinatorial"

type cgalReader struct {
	cgalFile
	listing
	// width is the number of our darts to one of the file's. A dart k of a
	// combinatorial map becomes 2k, its start, and 2k+1, its end.
	width  gmap.Dart
	unread int
}

// cancellable reads through a scanner, which gives up when reading is cancelled.
type cancellable struct{ *codec.Scanner }

func (c cancellable) Read(into []byte) (int, error) {
	if len(c.Rest()) == 0 {
		return 0, io.EOF
	}
	return copy(into, c.Take(min(len(into), len(c.Rest())))), nil
}

// ReadCGAL reads the XML of a generalized or a combinatorial map.
func ReadCGAL(in *codec.Input) *gmap.Map {
	r := cgalReader{width: 1}
	decoder := xml.NewDecoder(cancellable{in.Scan(fileio.Text(in.Data), "")})
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := decoder.Decode(&r.cgalFile); err != nil {
		codec.Fail("not the XML of a CGAL map: %w", err)
	}
	if strings.EqualFold(filepath.Ext(in.Name), ".3map") {
		r.dimension = 3
	}
	r.survey()
	r.readLinks()
	for _, block := range r.Blocks {
		for _, attribute := range block.Attributes {
			r.readAttribute(whole(block.Index, "the index of a dimension", 0, gmap.MaxDimension), attribute)
		}
	}
	in.WarnOf(r.unread, "value", "left out %s that an application attached to darts or cells")
	if r.width == 1 {
		return r.build(in, codec.FaceOutward)
	}
	return r.build(in, func(tx *gmap.Tx) {
		for loop := range tx.Orbits(gmap.Loop) {
			tx.SetForward(loop[0], loop[0]%2 == 0)
		}
		if tx.Settle(); codec.IsValid(tx) && tx.Embedded() {
			codec.TurnInsideOut(tx)
		}
	})
}

func whole(text, what string, low, high int) int {
	n, ok := codec.ParseInt([]byte(strings.TrimSpace(text)))
	if !ok || n < low || n > high {
		codec.Fail("%s is %s, but must be from %d to %d", what, codec.Quote(text), low, high)
	}
	return n
}

// survey finds the kind of map, and its dimension: at least that of every link and attribute.
func (r *cgalReader) survey() {
	if r.Dimension != "" {
		r.dimension = whole(r.Dimension, "the dimension", 0, gmap.MaxDimension)
	}
	hasAlphas := false
	for _, d := range r.Darts {
		for _, link := range d.Alphas {
			r.dimension, hasAlphas = max(r.dimension, whole(link.Index, "the i of an α link", 0, gmap.MaxDimension)), true
		}
		for _, link := range d.Betas {
			r.dimension, r.width = max(r.dimension, whole(link.Index, "the i of a β link", 1, gmap.MaxDimension)), 2
		}
		if d.Value != nil {
			r.unread++
		}
	}
	for _, block := range r.Blocks {
		r.dimension = max(r.dimension, whole(block.Index, "the index of a dimension", 0, gmap.MaxDimension))
	}
	if r.Kind == combinatorialKind {
		r.width = 2
	}
	if hasAlphas && r.width == 2 {
		codec.Fail("the darts have both α links (a) and β links (b)")
	}
}

func (r *cgalReader) dart(text, what string) gmap.Dart {
	return r.width * gmap.Dart(whole(text, what, 1, len(r.Darts))-1)
}

func (r *cgalReader) readLinks() {
	for d := range r.width * gmap.Dart(len(r.Darts)) {
		for range r.dimension + 1 {
			r.links = append(r.links, d)
		}
	}
	set := func(i int, d, image gmap.Dart) { r.links[int(d)*(r.dimension+1)+i] = image }
	for k, links := range r.Darts {
		d := r.width * gmap.Dart(k)
		if r.width == 2 {
			set(0, d, d+1)
			set(0, d+1, d)
		}
		for _, link := range append(links.Alphas, links.Betas...) {
			i, image := whole(link.Index, "i", 0, r.dimension), r.image(k, link)
			switch {
			case r.width == 1:
				set(i, d, image)
			case i == 1:
				set(1, d+1, image)
				set(1, image, d+1)
			default:
				set(i, d, image+1)
				set(i, d+1, image)
			}
		}
	}
}

func (r *cgalReader) image(k int, link cgalLink) (image gmap.Dart) {
	if err := codec.Catch(func() { image = r.dart(link.Dart, "its image") }); err != nil {
		codec.Fail("link %s of dart %d: %w", link.Index, k+1, err)
	}
	return image
}

func (r *cgalReader) readAttribute(i int, a cgalAttribute) {
	d := r.dart(a.Dart, "the dart of an attribute")
	number := func(text string) float64 {
		x, ok := codec.ParseFloat([]byte(strings.TrimSpace(text)))
		if !ok {
			codec.Fail("the attribute of dart %d has %s for a finite number", d/r.width+1, codec.Quote(text))
		}
		return x
	}
	if p := a.Point; p != nil && i == 0 {
		point := r3.Vec{X: number(p.X), Y: number(p.Y)}
		if p.Z != "" {
			point.Z = number(p.Z)
		}
		r.points = append(r.points, placed{d, point})
	} else if p != nil {
		r.unread++
	}
	if v := a.Value; v != nil && v.Red != "" && i <= gmap.MaxMaterialDimension {
		r.colors = append(r.colors, painted{d, i, codec.Color([]float64{number(v.Red), number(v.Green), number(v.Blue)}, 255)})
	} else if v != nil {
		r.unread++
	}
}
