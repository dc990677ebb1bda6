package table

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

// MaxSize is below the limit of other files, since the cells of a table take
// many times the memory of their text.
const MaxSize = 256 << 20

// Is recognises text with the headings of a table near its start.
func Is(in *codec.Input) bool {
	start := in.Data[:min(len(in.Data), 4096)]
	return bytes.IndexByte(start, 0) < 0 && slices.ContainsFunc(dialects, func(d dialect) bool {
		return len(layouts(d.split(string(fileio.Text(start))))) > 0
	})
}

var (
	betaHeading   = regexp.MustCompile(`(?i)(β|beta)[ _{]*[1₁]`)
	alpha0Heading = regexp.MustCompile(`(?i)(α|alpha)[ _{]*[0₀]`)
	alpha1Heading = regexp.MustCompile(`(?i)(α|alpha)[ _{]*[1₁]`)
)

// Read reads a table in any of its forms. The map need not be valid.
func Read(in *codec.Input) *gmap.Map {
	if size := int64(len(in.Data)); size > MaxSize {
		codec.Fail("the table has %s, and brin reads tables up to %s", fileio.Size(size), fileio.Size(MaxSize))
	}
	text := string(fileio.Text(in.Data))
	var firstErr error
	for _, d := range dialects {
		codec.Check(in.Context.Err())
		if !strings.Contains(text, d.mark) {
			continue
		}
		found, err := bestReading(layouts(d.split(text)))
		if found != nil {
			return found.build(in)
		}
		firstErr = cmp.Or(firstErr, err)
	}
	codec.Check(firstErr)
	if alpha1Heading.MatchString(text) && !alpha0Heading.MatchString(text) {
		codec.Fail("the table has α1 but no α0; the involutions begin with α0")
	}
	if betaHeading.MatchString(text) {
		codec.Fail("the table has β1, as a combinatorial map has; a G-map has α0, α1, …")
	}
	return readBare(in, text).build(in)
}

// A reading is a sheet whose entries have all been found among its darts.
type reading struct {
	*sheet
	darts index
	links [][]gmap.Dart
}

// bestReading returns the first candidate that can be resolved, or else the first
// error. It fails if two candidates give different maps and neither is certain.
func bestReading(candidates []layout) (best *reading, firstErr error) {
	for _, candidate := range candidates {
		var r *reading
		if err := codec.Catch(func() { r = candidate.read().resolve() }); err != nil {
			firstErr = cmp.Or(firstErr, err)
		} else if best == nil {
			best = r
		} else if len(r.labels) > 0 && !slices.EqualFunc(best.links, r.links, slices.Equal) {
			codec.Fail("both the rows and the columns are headed a0, a1, …, so either could be the darts: write the involutions as α0 or alpha0")
		}
		if candidate.certain {
			break
		}
	}
	return best, firstErr
}

// An index finds darts by their labels.
type index struct {
	exact map[string]gmap.Dart
	loose map[string]gmap.Dart // by [normalLabel], made when first needed
}

func (x *index) find(label string) (gmap.Dart, bool) {
	if d, ok := x.exact[label]; ok || meansFree(label) {
		return d, ok
	}
	if x.loose == nil {
		x.loose = make(map[string]gmap.Dart, len(x.exact))
		for text, d := range x.exact {
			key := normalLabel(text)
			if _, twice := x.loose[key]; twice {
				d = gmap.NoDart
			}
			x.loose[key] = d
		}
	}
	d, ok := x.loose[normalLabel(label)]
	return d, ok && d != gmap.NoDart
}

func (s *sheet) resolve() *reading {
	if len(s.alpha) == 0 {
		codec.Fail("the table has no row for α0")
	}
	if !slices.ContainsFunc(s.labels, func(e entry) bool { return e.text != "" }) {
		s.numberDarts()
	}
	r := &reading{sheet: s, darts: index{exact: make(map[string]gmap.Dart, len(s.labels))}}
	for d, label := range s.labels {
		if label.text == "" {
			codec.FailAt(s.alpha[0][d].line, "these links belong to no dart: the darts have no label here")
		}
		if earlier, twice := r.darts.exact[label.text]; twice {
			codec.FailAt(label.line, "dart %s is listed twice; the first time is in line %d", codec.Quote(label.text), s.labels[earlier].line)
		}
		r.darts.exact[label.text] = gmap.Dart(d)
	}
	for i, entries := range s.alpha {
		links := make([]gmap.Dart, len(entries))
		for d, e := range entries {
			image, ok := r.darts.find(e.text)
			switch {
			case ok:
				links[d] = image
			case meansFree(e.text) || isNullAddress(e.text, s.labels[d].text):
				links[d] = gmap.Dart(d)
			default:
				codec.FailAt(e.line, "α%d(%s) is %s, but the table has no such dart; write a free link as the dart itself or as -",
					i, s.labels[d].text, codec.Quote(e.text))
			}
		}
		r.links = append(r.links, links)
	}
	return r
}

// isNullAddress recognises a null pointer, in a table whose labels are addresses.
func isNullAddress(text, label string) bool {
	return strings.Trim(text, "0x") == "" && (strings.HasPrefix(label, "0x") || len(label) >= 8)
}

// numberDarts labels the darts of a table that does not name them.
func (s *sheet) numberDarts() {
	mentions := func(n int) bool {
		text := strconv.Itoa(n)
		return slices.ContainsFunc(s.alpha, func(entries []entry) bool {
			return slices.ContainsFunc(entries, func(e entry) bool { return e.text == text })
		})
	}
	count, first := len(s.labels), 1
	switch zero, last := mentions(0), mentions(count); {
	case count == 0:
	case zero && last:
		codec.Fail("the table does not name its %s and has both 0 and %d, so they could count from 0 or from 1: add their labels", codec.Count(count, "dart"), count)
	case zero:
		first = 0
	case !last:
		s.Warn(nil, "the table does not name its darts, and is read as counting them from 1")
	}
	for d := range s.labels {
		s.labels[d].text = strconv.Itoa(first + d)
	}
}

func (r *reading) build(in *codec.Input) *gmap.Map {
	in.Warnings = append(in.Warnings, r.Warnings...)
	return in.Build(len(r.links)-1, func(tx *gmap.Tx) {
		r.link(tx)
		placePoints(tx, in, r)
		codec.FaceOutward(tx)
	})
}

func (r *reading) link(tx *gmap.Tx) {
	tx.NewDarts(len(r.labels))
	for i, links := range r.links {
		for d, image := range links {
			tx.SetAlpha(i, gmap.Dart(d), image)
		}
	}
	labels := make([]string, len(r.labels))
	for d, label := range r.labels {
		labels[d] = label.text
	}
	tx.SetLabels(0, labels...)
}
