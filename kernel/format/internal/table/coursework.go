package table

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

// TU Delft's course GEO1004 keeps a map in NAME_darts.csv and its points in
// NAME_vertices.csv, whose columns are id, dart, x, y and z.
var dartsFile = regexp.MustCompile(`(?i)^(.*_|)darts(\.csv)$`)

func verticesFile(name string) (string, bool) {
	return dartsFile.ReplaceAllString(name, "${1}vertices${2}"), dartsFile.MatchString(name)
}

type vertexRecord struct {
	id, dart string
	point    r3.Vec
}

// placePoints takes the points from the file beside a coursework table. It
// trusts a vertex's dart first, since a dart's v often matches no vertex.
func placePoints(tx *gmap.Tx, in *codec.Input, r *reading) {
	name, ok := verticesFile(in.Name)
	if !ok {
		return
	}
	data, err := in.Beside(name)
	if errors.Is(err, fs.ErrNotExist) && r.vertex == nil {
		return
	}
	var records []vertexRecord
	if err == nil {
		err = codec.Catch(func() { records = readVertices(string(fileio.Text(data))) })
	}
	if err != nil {
		in.Warn(nil, "the map has no points: %s: %v", name, err)
		return
	}
	byID := map[string]r3.Vec{}
	var clashes, bare []gmap.Dart
	unused := 0
	for _, record := range records {
		switch d, known := r.darts.find(record.dart); {
		case !known && negativeNumber.MatchString(record.dart):
			continue // a dummy that makes the vertices count from 1
		case !known:
			unused++
		case !tx.HasPoint(d):
			tx.SetPoint(d, record.point)
		case tx.Point(d) != record.point:
			clashes = append(clashes, d)
		}
		byID[record.id] = record.point
	}
	for d, v := range r.vertex {
		if p, known := byID[v.text]; known && !tx.HasPoint(gmap.Dart(d)) {
			tx.SetPoint(gmap.Dart(d), p)
		}
	}
	for d := range tx.Cells(0) {
		if !tx.HasPoint(d) {
			bare = append(bare, d)
		}
	}
	name = strings.ReplaceAll(name, "%", "%%")
	in.WarnOf(unused, "vertex", name+" has %s whose dart is not in the table")
	in.WarnOf(len(clashes), "point", name+": left out %s, given to a vertex that has another", clashes...)
	in.WarnOf(len(bare), "vertex", name+" gives no point to %s", bare...)
}

func readVertices(text string) []vertexRecord {
	for _, d := range dialects {
		rows := d.split(text)
		for k, header := range rows[:min(len(rows), longestPreamble)] {
			column := func(name string) int {
				return slices.IndexFunc(header.cells, func(c cell) bool { return strings.EqualFold(c.text, name) })
			}
			id, dart, x, y, z := column("id"), column("dart"), column("x"), column("y"), column("z")
			if min(x, y, z, max(id, dart)) < 0 {
				continue
			}
			var records []vertexRecord
			for _, r := range rows[k+1:] {
				records = append(records, vertexRecord{r.text(id), r.text(dart), r3.Vec{X: r.number(x), Y: r.number(y), Z: r.number(z)}})
			}
			return records
		}
	}
	codec.Fail("found no header id;dart;x;y;z")
	return nil
}

func (r row) number(column int) float64 {
	x, ok := codec.ParseFloat([]byte(r.text(column)))
	if !ok {
		codec.FailAt(r.line, "expected a finite number, found %s", codec.Quote(r.text(column)))
	}
	return x
}

// KeepsPoints reports whether [WriteCSV] puts the points into a second file.
func KeepsPoints(out *codec.Output) bool { return out.Beside != nil && dartsFile.MatchString(out.Name) }

func writeCoursework(out *codec.Output, m *gmap.Map) {
	cells := [...]codec.Numbering{codec.Number(m, gmap.Vertex), codec.Number(m, gmap.Edge), codec.Number(m, gmap.Face)}
	out.Print(strings.Join(slices.Concat([]string{"id"}, headings(m, "a%d"), []string{"v", "e", "f"}), ";") + "\n")
	for d := range m.Darts() {
		record := dartRecord(m, d, guardFormula)
		for _, numbering := range cells {
			record = append(record, strconv.Itoa(numbering.Of(d)))
		}
		out.Print(strings.Join(record, ";") + "\n")
	}
	text := []byte("id;dart;x;y;z\n")
	for id, d := range cells[0].Firsts {
		if p := m.Point(d); m.HasPoint(d) {
			text = fmt.Appendf(text, "%d;%s;%g;%g;%g\n", id, guardFormula(m.Label(d)), p.X, p.Y, p.Z)
		}
	}
	name, _ := verticesFile(out.Name)
	out.Companions = append(out.Companions, codec.Companion{Name: name, Data: text})
}
