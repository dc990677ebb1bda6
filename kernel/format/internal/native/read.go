package native

import (
	"bytes"
	"strconv"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/internal/lensattr"
)

// Is recognises the first line, whatever its version.
func Is(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "#")
	if !s.Seek() || string(s.Word()) != "brin" {
		return false
	}
	// A French table of one dart begins with "brin 1" too.
	given, isNumber := codec.ParseInt(s.Word())
	return isNumber && !s.More() && (given > version || s.Seek() && s.Rest()[0] == '[')
}

type reader struct {
	*codec.Scanner
	in *codec.Input
	tx *gmap.Tx
	// Links are made last, so that each value goes to one dart and no further.
	links []gmap.Dart
	darts codec.Scanner // as it stood before the first dart
	texts []codec.Section
	// mayHoldAttributes is true if a material is named as those that stood for attributes
	// were, and hasPlainMaterials if the file says that its own do not.
	mayHoldAttributes, hasPlainMaterials bool
}

// Read reads a file of this version or an older one.
func Read(in *codec.Input) *gmap.Map {
	r := reader{Scanner: in.Scan(fileio.Text(in.Data), "#"), in: in}
	r.line("brin")
	if given := r.Int(); given > version {
		r.Fail("the file is of version %d, from a newer brin; this one reads up to version %d", given, version)
	} else if given < 1 {
		r.Fail("there is no version %d", given)
	}
	r.line("[map]")
	r.line("dimension")
	dimension := r.IntIn("the dimension", 0, gmap.MaxDimension)
	r.line("values")
	perDart := r.Accept("dart")
	if !perDart {
		r.Expect("orbit")
	}
	r.line("[darts]")
	m := in.Build(dimension, func(tx *gmap.Tx) {
		r.tx = tx
		r.reserve()
		r.eachLine(r.readDart)
		r.readSections()
		r.link()
		if perDart && !codec.IsValid(tx) {
			tx.SkipSettle()
		}
		if r.mayHoldAttributes && !r.hasPlainMaterials {
			tx.Settle()
			lensattr.MoveFromMaterials(tx)
		}
	})
	r.handOver()
	return m
}

func (r *reader) line(keyword string) {
	r.Seek()
	r.Expect(keyword)
}

func (r *reader) eachLine(read func()) {
	for r.Seek() && r.Rest()[0] != '[' {
		read()
	}
}

// reserve estimates the number of darts from the lines of their section, so that a
// large map is allocated once and never copied to grow.
func (r *reader) reserve() {
	r.darts = *r.Scanner
	section, _, _ := bytes.Cut(r.Rest(), []byte("["))
	width := r.tx.Dimension() + 1
	count := min(bytes.Count(section, []byte("\n")), len(section)/(2*width+4), gmap.MaxDarts)
	r.tx.Reserve(count)
	r.links = make([]gmap.Dart, 0, count*width)
}

// lineOf finds the line of a dart by scanning again. Only an error needs it, so no
// line numbers are stored.
func (r *reader) lineOf(d gmap.Dart) int {
	s := r.darts
	for ; s.Seek(); s.RestOfLine() {
		if n, _ := codec.ParseInt(s.Word()); n == int(d)+1 {
			break
		}
	}
	return s.Line(s.Place())
}

func (r *reader) readDart() {
	if r.Rest()[0] == 'g' {
		r.Expect("gap")
		r.tx.Skip(r.IntIn("the gap", 1, longestGap))
		r.EndLine()
		return
	}
	d := r.tx.NewDarts(1)
	if n := r.Int(); n != int(d)+1 {
		r.Fail("expected dart %d, found %d", d+1, n)
	}
	side := r.Word()
	if string(side) != "+" && string(side) != "-" {
		r.Unexpected(side, "+ or -")
	}
	r.tx.SetForward(d, side[0] == '+')
	for range r.tx.Dimension() + 1 {
		r.links = append(r.links, gmap.Dart(r.IntIn("the dart", 1, gmap.MaxDartNumbers)-1))
	}
	r.EndLine()
}

func (r *reader) link() {
	links := r.links
	for d := range r.tx.Darts() {
		for i, image := range links[:r.tx.Dimension()+1] {
			if !r.tx.Has(image) {
				codec.FailAt(r.lineOf(d), "α%d(%d) is %d, but there is no such dart", i, d+1, image+1)
			}
			r.tx.SetAlpha(i, d, image)
		}
		links = links[r.tx.Dimension()+1:]
	}
}

func (r *reader) readSections() {
	sections := map[string]func(gmap.Dart){"[labels]": r.labelReader(), "[points]": r.readPoint, "[handles]": r.readHandle}
	for i := range gmap.MaxMaterialDimension + 1 {
		sections["["+materialSection(i)+"]"] = func(d gmap.Dart) { r.readMaterial(i, d) }
	}
	for !r.Accept("[end]") {
		name := r.Word()
		if len(name) == 0 {
			r.Unexpected(name, "[end]")
		}
		switch read, known := sections[string(name)]; {
		case known:
			r.EndLine()
			r.eachLine(func() { read(r.dart()) })
		case string(name) == plainMaterials:
			r.hasPlainMaterials = true
			r.EndLine()
			r.skipSection()
		case string(name) == "[attribute":
			r.readAttribute()
		case string(name) == "[text":
			r.readText()
		default:
			r.in.Warn(nil, "left out the section %s, which this version of brin does not know", codec.Quote(name))
			r.RestOfLine()
			r.skipSection()
		}
	}
	if r.Seek() {
		r.Unexpected(r.Word(), "nothing after [end]")
	}
}

func (r *reader) skipSection() { r.eachLine(func() { r.RestOfLine() }) }

// readText reads a [text NAME] section. A fault in it is only a warning, since the
// map does not depend on it.
func (r *reader) readText() {
	heading := string(r.RestOfLine())
	section := codec.Section{Name: strings.TrimSuffix(heading, "]")}
	err := codec.Catch(func() {
		if !sectionName.MatchString(section.Name) {
			r.Unexpected([]byte("[text "+heading), "[text NAME]")
		}
		r.eachLine(func() { section.Lines = append(section.Lines, r.quoted()) })
	})
	codec.Check(r.in.Context.Err())
	r.skipSection()
	if err != nil {
		r.in.Warn(nil, "left out the section %s: %v", codec.Quote(section.Name), err)
	} else {
		r.texts = append(r.texts, section)
	}
}

// handOver passes the text sections to the caller. It runs last, so that the
// caller never gets a section of a file that is then refused.
func (r *reader) handOver() {
	for _, section := range r.texts {
		if r.in.OnSection == nil {
			r.in.Warn(nil, "left out the section %s", codec.Quote(section.Name))
		} else if err := r.in.OnSection(section); err != nil {
			r.in.Warn(nil, "left out the section %s: %v", codec.Quote(section.Name), err)
		}
	}
}

func (r *reader) dart() gmap.Dart {
	d := gmap.Dart(r.IntIn("the dart", 1, gmap.MaxDartNumbers) - 1)
	if !r.tx.Has(d) {
		r.Fail("there is no dart %d", d+1)
	}
	return d
}

func (r *reader) labelReader() func(gmap.Dart) {
	taken := map[string]bool{}
	return func(d gmap.Dart) {
		label := r.quoted()
		if taken[label] {
			r.Fail("two darts have the label %s", codec.Quote(label))
		}
		taken[label] = true
		r.tx.SetLabels(d, label)
	}
}

func (r *reader) readPoint(d gmap.Dart) {
	r.tx.Place(d, r.tx.NewPoint(r.Point()))
	r.EndLine()
}

func (r *reader) readHandle(d gmap.Dart) {
	r.tx.SetHandle(d, gmap.Handle{Offset: r.Point(), Weight: r.Float()})
	r.EndLine()
}

func (r *reader) readMaterial(i int, d gmap.Dart) {
	channel := func() uint8 { return uint8(r.IntIn("the colour", 0, 255)) }
	c := gmap.Color{R: channel(), G: channel(), B: channel(), A: channel()}
	material := gmap.Material{Name: r.quoted(), Color: c}
	r.tx.SetMaterial(i, d, material)
	r.mayHoldAttributes = r.mayHoldAttributes || lensattr.HoldsAttributes(i, material)
}

// quoted reads the string that ends the line.
func (r *reader) quoted() string {
	rest := string(r.Phrase())
	text, err := strconv.Unquote(rest)
	if err != nil {
		r.Fail("expected text in quotes, found %s", codec.Quote(rest))
	}
	return text
}
