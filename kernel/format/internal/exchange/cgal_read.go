package exchange

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

var cgalStart = regexp.MustCompile(`(?s)^\s*(?:<\?xml.*?\?>\s*|<!--.*?-->\s*)*<data>\s*<darts`)

// IsCGAL recognises the first two elements.
func IsCGAL(in *codec.Input) bool { return cgalStart.Match(in.Data[:min(len(in.Data), 4096)]) }

const combinatorialKind = "combinatorial"

// A cgalLink is αi or βi of a dart, in the file's numbers from 0.
type cgalLink struct {
	dart, image gmap.Dart
	i           int8
}

type cgalReader struct {
	*codec.XML
	listing
	darts               gmap.Dart
	given               []cgalLink
	hasAlphas, hasBetas bool
	unread              int
	// The number of darts is not known until their end, so the highest is checked then.
	highest     gmap.Dart
	highestLine int
}

// ReadCGAL reads the XML of a generalized or a combinatorial map. Its dimension
// is the least that holds every link and attribute.
func ReadCGAL(in *codec.Input) *gmap.Map {
	r := cgalReader{XML: in.ScanXML(in.Data), highest: gmap.NoDart}
	if strings.EqualFold(filepath.Ext(in.Name), ".3map") {
		r.dimension = 3
	}
	r.Root("data")
	for element := range r.Children {
		switch element.Name.Local {
		case "darts":
			r.Each("d", r.readDart)
		case "attributes":
			r.Each("dimension", r.readAttributes)
		case "brin":
			r.readBrinElement()
		default:
			r.Skip()
		}
	}
	if r.hasAlphas && r.hasBetas {
		codec.Fail("the darts have both α links (a) and β links (b)")
	}
	if r.highest >= r.darts {
		codec.FailAt(r.highestLine, "there is no dart %d: the file has %s", r.highest+1, codec.Count(int(r.darts), "dart"))
	}
	in.WarnOf(r.unread, "value", "left out %s that an application attached to darts or cells")
	if !r.hasBetas {
		r.linkAlphas()
		return r.build(in, codec.FaceOutward)
	}
	r.linkBetas()
	return r.build(in, func(tx *gmap.Tx) {
		for loop := range tx.Orbits(gmap.Loop) {
			tx.SetForward(loop[0], loop[0]%2 == 0)
		}
		tx.Settle()
		if codec.IsValid(tx) && tx.Embedded() {
			codec.TurnInsideOut(tx)
		}
	})
}

// readBrinElement reads the <brin> element, in which brin records the kind and the
// dimension of the map. CGAL's own elements do not always show them.
func (r *cgalReader) readBrinElement() {
	for element := range r.Children {
		switch text := r.Text(); element.Name.Local {
		case "dimension":
			r.index(text, "the dimension", 0)
		case "kind":
			r.hasBetas = r.hasBetas || text == combinatorialKind
		}
	}
}

// index reads the number of an involution or of a dimension.
func (r *cgalReader) index(text, what string, lowest int) int {
	i := r.Whole(text, what, lowest, gmap.MaxDimension)
	r.dimension = max(r.dimension, i)
	return i
}

func (r *cgalReader) dart() gmap.Dart {
	d := gmap.Dart(r.Whole(r.Text(), "the dart", 1, gmap.MaxDarts) - 1)
	if d > r.highest {
		r.highest, r.highestLine = d, r.Line()
	}
	return d
}

func (r *cgalReader) readDart(codec.Element) {
	for link := range r.Children {
		var i int
		switch link.Name.Local {
		case "a":
			i, r.hasAlphas = r.index(link.Attribute("i"), "the i of an α link", 0), true
		case "b":
			i, r.hasBetas = r.index(link.Attribute("i"), "the i of a β link", 1), true
		default:
			r.unread++
			r.Skip()
			continue
		}
		r.given = append(r.given, cgalLink{r.darts, r.dart(), int8(i)})
	}
	r.darts++
}

func (r *cgalReader) readAttributes(block codec.Element) {
	i := r.index(block.Attribute("index"), "the index of a dimension", 0)
	r.Each("a", func(codec.Element) {
		d, hasPoint, hasColor := gmap.NoDart, false, false
		var point, color [3]float64
		for part := range r.Children {
			switch name := part.Name.Local; {
			case name == "d":
				d = r.dart()
			case name == "p" && i == 0:
				hasPoint = r.readNumbers(&point, "x", "y", "z")
			case name == "v" && i <= gmap.MaxMaterialDimension:
				hasColor = r.readNumbers(&color, "color-r", "color-g", "color-b")
				if !hasColor {
					r.unread++
				}
			default:
				r.unread++
				r.Skip()
			}
		}
		if d == gmap.NoDart {
			codec.FailAt(r.Line(), "an attribute of dimension %d names no dart", i)
		}
		if hasPoint {
			r.points = append(r.points, dartPoint{d, r3.Vec{X: point[0], Y: point[1], Z: point[2]}})
		}
		if hasColor {
			r.colors = append(r.colors, dartColor{d, i, codec.Color(color[:], 255)})
		}
	})
}

// freeLinks makes count free darts, and returns a function that sets one link.
func (r *cgalReader) freeLinks(count gmap.Dart) func(i int, d, image gmap.Dart) {
	width := r.dimension + 1
	r.links = make([]gmap.Dart, int(count)*width)
	for k := range r.links {
		r.links[k] = gmap.Dart(k / width)
	}
	return func(i int, d, image gmap.Dart) { r.links[int(d)*width+i] = image }
}

func (r *cgalReader) linkAlphas() {
	set := r.freeLinks(r.darts)
	for _, link := range r.given {
		set(int(link.i), link.dart, link.image)
	}
}

// linkBetas makes two darts of the file's dart k: 2k, its start, and 2k+1, its end.
func (r *cgalReader) linkBetas() {
	set := r.freeLinks(2 * r.darts)
	for d := range 2 * r.darts {
		set(0, d, d^1)
	}
	for _, link := range r.given {
		i, d, image := int(link.i), 2*link.dart, 2*link.image
		set(i, d+1, image)
		if i == 1 {
			set(1, image, d+1)
		} else {
			set(i, d, image+1)
		}
	}
	for k := range r.points {
		r.points[k].dart *= 2
	}
	for k := range r.colors {
		r.colors[k].dart *= 2
	}
}

// readNumbers reads the children of three names, and reports whether there was one.
func (r *cgalReader) readNumbers(into *[3]float64, names ...string) (found bool) {
	for e := range r.Children {
		if k, text := slices.Index(names, e.Name.Local), r.Text(); k >= 0 {
			into[k], found = r.Float(text), true
		}
	}
	return found
}
