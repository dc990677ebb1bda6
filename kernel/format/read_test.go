package format_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

const (
	houseVolume = 1 + 0.5/3
	houseArea   = 5 + math.Sqrt2
)

// samples has a small file for each reader, with its cells and its measures.
var samples = []struct {
	name         string
	cells        []int
	area, volume float64
}{
	{"house.obj", []int{9, 16, 9}, houseArea, houseVolume},
	{"house.off", []int{9, 16, 9}, houseArea, houseVolume},
	{"house.ply", []int{9, 16, 9}, houseArea, houseVolume},
	{"corner.stl", []int{4, 6, 4}, 2 + math.Sqrt(5.5)/2, 0.25},
	{"corner.ts", []int{4, 6, 4}, 2 + math.Sqrt(5.5)/2, 0.25},
	{"corner.gltf", []int{4, 6, 4}, 9, 1},
	{"house.vtu", []int{9, 16, 10, 2}, houseArea + 1, houseVolume},
	{"house.vtk", []int{9, 16, 10, 2}, houseArea + 1, houseVolume},
	{"house-5.1.vtk", []int{9, 16, 10, 2}, houseArea + 1, houseVolume},
	{"house-2.2.msh", []int{9, 16, 10, 2}, houseArea + 1, houseVolume},
	{"house-4.1.msh", []int{9, 16, 10, 2}, houseArea + 1, houseVolume},
	{"house.mesh", []int{9, 16, 10, 2}, houseArea + 1, houseVolume},
	{"triangle.moka", []int{3, 3, 1, 1}, 1.5, 0},
	{"triangle.jba", []int{3, 3, 1, 1}, 1.5, 0},
	{"triangle.gmap", []int{3, 3}, 1.5, 0},
	{"triangle.3map", []int{3, 3, 1, 1}, 1.5, 0},
	{"triangle_darts.csv", []int{3, 3, 1, 1}, 1.5, 0},
	{"annulus.txt", []int{2, 3, 1}, 0, 0},
	{"version-1.brin", []int{3, 3, 1, 1}, 1.5, 0},
}

var anySection = format.Options{OnSection: func(format.Section) error { return nil }}

func TestSamples(t *testing.T) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			m, warnings, err := format.ReadFile(samplePath(s.name), anySection)
			must(t, err)
			wantWarnings(t, warnings)
			maptest.Cells(t, m, s.cells...)
			maptest.Outward(t, m)
			maptest.Area(t, m, s.area)
			maptest.Volume(t, m, s.volume)
		})
	}
}

func utf16(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
	return func(text string) string {
		wide, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
		return wide
	}
}

func TestHoweverATextWasSavedItReadsTheSame(t *testing.T) {
	lineEnd := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	savings := map[string]func(string) string{
		"CRLF": lineEnd("\r\n"), "CR": lineEnd("\r"), "trailing spaces": lineEnd("  \n"),
		"byte-order mark":  func(text string) string { return "\ufeff" + text },
		"no last newline":  func(text string) string { return strings.TrimSuffix(text, "\n") },
		"blank lines":      func(text string) string { return "\n" + text + "\n\n" },
		"UTF-16":           utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16, unmarked": utf16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for _, s := range samples {
		text := sample(t, s.name)
		want, wantWarned, _ := format.Read(s.name, []byte(text), anySection)
		for way, save := range savings {
			got, warned, err := format.Read(s.name, []byte(save(text)), anySection)
			if err != nil || !got.Equal(want) || len(warned) != len(wantWarned) {
				t.Errorf("%s with %s: another map, or %v, %v", s.name, way, err, warned)
			}
		}
	}
}

func TestTheContentCountsBeforeTheEnding(t *testing.T) {
	for _, s := range samples {
		for _, name := range []string{"", "wrong.stl", "wrong.txt", "unknown.dat"} {
			m, _, err := format.Read(name, []byte(sample(t, s.name)), format.Options{})
			if err != nil {
				t.Fatalf("%s as %q: %v", s.name, name, err)
			}
			maptest.Cells(t, m, s.cells[:2]...)
		}
	}
}

// Only formats that do not say where they end may take a cut file for a whole one.
func TestACutOffFileIsNeverTakenForWhole(t *testing.T) {
	for _, s := range samples {
		text := sample(t, s.name)
		whole, _, _ := format.Read(s.name, []byte(text), anySection)
		for end := range strings.LastIndexByte(strings.TrimSpace(text), '\n') {
			m, warnings, err := format.Read(s.name, []byte(text[:end]), anySection)
			isOpenEnded := strings.Contains(".obj .moka .txt .csv", filepath.Ext(s.name))
			if err != nil && strings.Contains(err.Error(), "internal error") ||
				err == nil && len(warnings) == 0 && m.Len() != whole.Len() && !isOpenEnded {
				t.Errorf("%s cut after %q: error = %v", s.name, text[max(0, end-20):end], err)
			}
		}
	}
}

func TestNoCountMakesAReaderAllocate(t *testing.T) {
	const huge = "2000000000"
	const says = "cannot hold"
	refusals := []refusal{
		{"points.off", changed(t, "house.off", "9 9 16", huge+" 9 16"), says},
		{"faces.off", changed(t, "house.off", "9 9 16", "9 "+huge+" 16"), says},
		{"corners.off", changed(t, "house.off", "4 3 2 1 0", huge+" 3 2 1 0"), says},
		{"a.ply", changed(t, "house.ply", "face 9", "face "+huge), says},
		{"a.stl", strings.Repeat("\x00", 80) + "\xff\xff\xff\x7f", "announces 2147483647 triangles but holds 0"},
		{"points.vtk", changed(t, "house.vtk", "POINTS 9", "POINTS "+huge), says},
		{"cells.vtk", changed(t, "house.vtk", "CELLS 2", "CELLS "+huge), says},
		{"old.msh", changed(t, "house-2.2.msh", "$Nodes\n9", "$Nodes\n"+huge), says},
		{"new.msh", changed(t, "house-4.1.msh", "3 1 0 9", "3 1 0 "+huge), says},
		{"a.mesh", changed(t, "house.mesh", "Vertices\n9", "Vertices\n"+huge), says},
		{"darts.jba", changed(t, "triangle.jba", "6 127", huge+" 127"), says},
		{"embeddings.jba", changed(t, "triangle.jba", "nbebd 3", "nbebd "+huge), says},
		{"a.brin", changed(t, "version-1.brin", "gap 2", "gap 60000000"), "the gap is 60000000"},
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	wantRefusals(t, refusals)
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 4<<20 {
		t.Errorf("allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

func TestOtherFilesAreToldWhatTheyAre(t *testing.T) {
	wantRefusals(t, []refusal{
		{"a.obj", " \n", "the file is empty"},
		{"a.obj", "\x1f\x8b\x08", "gzip"},
		{"a.xlsx", "PK\x03\x04\x14", "save the table as CSV"},
		{"a.stl", "version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
		{"a.unheard", "a line\n", "a format that brin reads: .brin .stl"},
		{"a.obj", "Dear reader,\nthis is a letter.\n", "not an OBJ file"},
	})
}

func TestAFileAboveTheLimitIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.obj")
	must(t, os.WriteFile(path, nil, 0o600))
	if err := os.Truncate(path, 5<<30); err != nil {
		t.Skipf("no sparse files here: %v", err)
	}
	_, _, err := format.ReadFile(path, format.Options{})
	wantError(t, err, path+": the file has 5 GiB, and brin reads up to 4 GiB")
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, s := range samples {
		if _, _, err := format.ReadFileContext(ctx, samplePath(s.name), format.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: error = %v", s.name, err)
		}
	}
}

func TestAWarningNamesTheFileAndTheDarts(t *testing.T) {
	const fan = "v 0 0 0\nv 0 0 1\nv 1 0 0\nv 0 1 0\nv -1 0 0\nf 1 2 3\nf 1 2 4\nf 1 2 5\n"
	m, warnings, err := format.Read(awkwardName+".obj", []byte(fan), format.Options{})
	must(t, err)
	wantWarnings(t, warnings, awkwardName+".obj: left 1 edge unsewn")
	d := warnings[0].Darts[0]
	if p, q := m.Point(d), m.Point(m.Alpha(0, d)); p.X != 0 || q.X != 0 || p.Y != 0 || q.Y != 0 || m.Count(gmap.Component) != 3 {
		t.Errorf("the edge at fault runs from %v to %v, in %d components", p, q, m.Count(gmap.Component))
	}
}
