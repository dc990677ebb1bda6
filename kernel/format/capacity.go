package format

import (
	"fmt"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/table"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/internal/identity"
	"brin/kernel/measure"
)

// A capacity is what a format can hold. The losses that follow from it are
// reported here, so a writer reports only those that are peculiar to its format.
type capacity struct {
	dimension int
	features  feature
	needs     need
}

type need int

const (
	anyMap need = iota
	validMap
	embeddedMap
)

type feature uint

const (
	vertexColors feature = 1 << iota // the colours of i-cells are vertexColors << i
	edgeColors
	faceColors
	volumeColors
	faceNames
	points
	cavities
	labels
	curves
	objectNames
	volumeNames
	volumesOnFaces // a face without a material takes that of its volume

	everything   = ^feature(0)
	meshFeatures = points | cavities | vertexColors | faceColors | volumesOnFaces
)

var tableCapacity = capacity{gmap.MaxDimension, labels, anyMap}

// size returns the size of the largest file of this format that brin reads.
func (c capacity) size() int64 {
	if c == tableCapacity {
		return table.MaxSize
	}
	return fileio.MaxSize
}

// admit refuses a map that the format cannot hold at all.
func (f definition) admit(m *gmap.Map) error {
	if f.holds.needs >= validMap && !m.Valid() {
		for v := range m.Violations() {
			return gmap.Refuse(v.Path, "%s cannot hold an invalid map, as .brin and the tables can: %s", f.name, m.Describe(v))
		}
	}
	if f.holds.needs >= embeddedMap {
		if bare := cellsWhere(m, gmap.Vertex, func(d gmap.Dart) bool { return !m.HasPoint(d) }); len(bare) > 0 {
			return gmap.Refuse(bare, "%s needs coordinates, and the vertex of dart %s has none; .brin and the tables hold a map without them", f.name, m.Label(bare[0]))
		}
	}
	return nil
}

// reportLosses warns of each kind of data in m that the format has no place for.
func (f definition) reportLosses(out *codec.Output, m *gmap.Map) {
	holds := f.holds.features
	if holds == everything {
		return
	}
	for _, section := range out.Sections {
		out.Warn(nil, "left out the section %s, which only .brin holds", codec.Quote(section.Name))
	}
	if table.KeepsPoints(out) {
		holds |= points
	}
	lose := func(what string, o gmap.OrbitType, noun string, has func(gmap.Dart) bool) {
		darts := cellsWhere(m, o, has)
		out.WarnOf(len(darts), noun, "left out "+what+" of %s", darts...)
	}
	for i := f.holds.dimension + 1; i <= m.Dimension(); i++ {
		lose(fmt.Sprintf("the α%d links", i), gmap.CellOrbit(i-1), gmap.CellName(i-1), func(d gmap.Dart) bool { return !m.IsFree(i, d) })
	}
	if holds&points == 0 {
		lose("the points", gmap.Vertex, "vertex", m.HasPoint)
	} else if holds&cavities == 0 {
		reportCavities(out, m)
	}
	if holds&labels == 0 {
		lose("the labels", gmap.Alphas(), "dart", m.HasLabel)
	}
	lose("the curves", gmap.Edge, "curved edge", func(d gmap.Dart) bool { return holds&curves == 0 && m.Handle(d) != gmap.Handle{} })
	reportAttributes(out, m)
	if holds&objectNames == 0 {
		codec.NamesOf(m).ReportLoss(&out.Report)
	}
	for i := range gmap.MaxMaterialDimension + 1 {
		if i == 3 && holds&volumesOnFaces != 0 {
			reportMovedMaterials(out, m, holds&faceNames != 0)
			continue
		}
		if holds&(vertexColors<<i) == 0 {
			lose("the colours", gmap.CellOrbit(i), gmap.CellName(i), func(d gmap.Dart) bool { return m.Material(i, d).Color != gmap.Color{} })
		}
		if kept := [...]feature{2: faceNames, 3: volumeNames}[i]; holds&kept == 0 {
			lose("the material names", gmap.CellOrbit(i), gmap.CellName(i), func(d gmap.Dart) bool { return m.Material(i, d).Name != "" })
		}
	}
}

func reportAttributes(out *codec.Output, m *gmap.Map) {
	for _, a := range m.Attributes() {
		if a == identity.Attribute {
			continue // only its names are worth a warning: the parts and cavities all stay
		}
		if darts := cellsWhere(m, a.Orbit, func(d gmap.Dart) bool { return m.Attribute(a, d) != "" }); len(darts) > 0 {
			out.Warn(darts, "left out the attribute %s, which only .brin holds", codec.Quote(a.Name))
		}
	}
}

func reportMovedMaterials(out *codec.Output, m *gmap.Map, keepsNames bool) {
	moved := cellsWhere(m, gmap.Volume, func(d gmap.Dart) bool {
		return m.Material(3, d).Color != gmap.Color{} || keepsNames && m.Material(3, d).Name != ""
	})
	out.WarnOf(len(moved), "volume", "moved the materials of %s to the faces that have none", moved...)
	if !keepsNames {
		named := cellsWhere(m, gmap.Volume, func(d gmap.Dart) bool { return m.Material(3, d).Name != "" })
		out.WarnOf(len(named), "volume", "left out the material names of %s", named...)
	}
}

func reportCavities(out *codec.Output, m *gmap.Map) {
	if !m.Valid() || !m.Embedded() {
		return
	}
	var inward []gmap.Dart
	for shell := range measure.Shells(m) {
		if shell.Volume < 0 {
			inward = append(inward, shell.Dart)
		}
	}
	out.WarnOf(len(inward), "cavity", "the format gives faces no front, so %s will read back as solid", inward...)
}

// cellsWhere returns one dart for each orbit in which some dart passes the test.
func cellsWhere(m *gmap.Map, o gmap.OrbitType, test func(gmap.Dart) bool) []gmap.Dart {
	var darts []gmap.Dart
	for d := range m.Darts() {
		if test(d) {
			darts = append(darts, d)
		}
	}
	return m.Distinct(darts, o)
}
