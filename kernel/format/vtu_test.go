package format_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pierrec/lz4/v4"
	"github.com/ulikunitz/xz"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/object"
	"brin/kernel/primitive"
)

// A vtuEncoding is one way to write the arrays of a file.
type vtuEncoding struct {
	place, compressor, header string // place is binary, base64 or raw; the last two are appended
	order                     binary.ByteOrder
}

func (e vtuEncoding) pack(t testing.TB, block []byte) []byte {
	var packed bytes.Buffer
	var w io.WriteCloser = zlib.NewWriter(&packed)
	var err error
	switch e.compressor {
	case "vtkLZ4DataCompressor":
		room := make([]byte, lz4.CompressBlockBound(len(block)))
		n, err := lz4.CompressBlock(block, room, nil)
		must(t, err)
		return room[:n]
	case "vtkLZMADataCompressor":
		w, err = xz.WriterConfig{DictCap: 4096}.NewWriter(&packed)
		must(t, err)
	}
	_, err = w.Write(block)
	must(t, err)
	must(t, w.Close())
	return packed.Bytes()
}

func (e vtuEncoding) encode(t testing.TB, data []byte) string {
	const blockSize = 32
	sizes := []int{len(data)}
	if e.compressor != "" {
		sizes = []int{(len(data) + blockSize - 1) / blockSize, blockSize, len(data) % blockSize}
		var packed []byte
		for block := range slices.Chunk(data, blockSize) {
			block = e.pack(t, block)
			sizes, packed = append(sizes, len(block)), append(packed, block...)
		}
		data = packed
	}
	var header []byte
	for _, size := range sizes {
		if e.header == "UInt64" {
			header, _ = binary.Append(header, e.order, uint64(size))
		} else {
			header, _ = binary.Append(header, e.order, uint32(size))
		}
	}
	switch encode := base64.StdEncoding.EncodeToString; {
	case e.place == "raw":
		return string(header) + string(data)
	case e.compressor == "":
		return encode(append(header, data...))
	default:
		return encode(header) + encode(data)
	}
}

// file has two tetrahedra, of volumes 1 and 2.
func (e vtuEncoding) file(t testing.TB) string {
	appended := ""
	array := func(attributes string, numbers any) string {
		data, err := binary.Append(nil, e.order, numbers)
		must(t, err)
		if e.place == "binary" {
			return fmt.Sprintf("<DataArray %s format='binary'>\n%s\n</DataArray>", attributes, e.encode(t, data))
		}
		tag := fmt.Sprintf("<DataArray %s format='appended' offset='%d'/>", attributes, len(appended))
		appended += e.encode(t, data)
		return tag
	}
	text := fmt.Sprintf(`<VTKFile type="UnstructuredGrid" byte_order="%v" header_type="%s" compressor="%s">
<UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="2"><Points>%s</Points><Cells>%s%s%s</Cells><CellData>%s</CellData></Piece></UnstructuredGrid>`,
		e.order, e.header, e.compressor,
		array(`type="Float32" NumberOfComponents="3"`, []float32{0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, -6}),
		array(`type="Int64" Name="connectivity"`, []int64{0, 1, 2, 3, 0, 2, 1, 4}), array(`type="UInt16" Name="offsets"`, []uint16{4, 8}),
		array(`type="UInt8" Name="types"`, []uint8{10, 10}), array(`type="Int32" Name="MaterialIds"`, []int32{60, 0}))
	if e.place != "binary" {
		text += fmt.Sprintf("<AppendedData encoding=%q>\n _%s\n</AppendedData>", e.place, appended)
	}
	return text + "</VTKFile>"
}

func vtuEncodings() (all []vtuEncoding) {
	for _, place := range []string{"binary", "base64", "raw"} {
		for _, compressor := range []string{"", "vtkZLibDataCompressor", "vtkLZ4DataCompressor", "vtkLZMADataCompressor"} {
			all = append(all, vtuEncoding{place, compressor, "UInt32", binary.BigEndian}, vtuEncoding{place, compressor, "UInt64", binary.LittleEndian})
		}
	}
	return all
}

func TestVTUInEveryEncoding(t *testing.T) {
	for _, e := range vtuEncodings() {
		t.Run(fmt.Sprint(e), func(t *testing.T) {
			m := read(t, "a.vtu", e.file(t))
			maptest.Cells(t, m, 5, 9, 7, 2)
			maptest.Volume(t, m, 3)
			wantCellMaterials(t, m, 3, map[gmap.Material]int{{Name: "region 60"}: 1, {}: 1})
		})
	}
}

func textArray(name, numbers string) string {
	return fmt.Sprintf("<DataArray type='Int32' Name='%s' format='ascii'>\n%s</DataArray>", name, numbers)
}

// vtuPiece has the four points of a tetrahedron of volume 1 at some x, and one cell.
func vtuPiece(x int, cells, data string) string {
	return "<Piece NumberOfPoints='4' NumberOfCells='1'><Points>" + textArray("Points", fmt.Sprintf("%d 0 0 %d 0 0\n%d 2 0 %d 0 3", x, x+1, x, x)) +
		"</Points><Cells>" + textArray("connectivity", "0 1 2 3") + textArray("offsets", "4") + cells + "</Cells><CellData>" + data + "</CellData></Piece>"
}

var vtuPieces = "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>" +
	vtuPiece(0, textArray("types", "10"), textArray("pressure", "nan")) +
	vtuPiece(2, textArray("types", "42")+textArray("faces", "4 3 0 2 1 3 0 1 3 3 1 2 3 3 2 0 3")+textArray("faceoffsets", "17"), textArray("region", "4")) +
	vtuPiece(4, textArray("types", "42")+textArray("face_connectivity", "0 2 1 0 1 3 1 2 3 2 0 3")+textArray("face_offsets", "3 6 9 12")+
		textArray("polyhedron_to_faces", "0 1 2 3")+textArray("polyhedron_offsets", "4"), "") +
	"</UnstructuredGrid></VTKFile>"

func TestVTUPiecesAndBothFormsOfPolyhedra(t *testing.T) {
	m := read(t, "a.vtu", vtuPieces, `left out the data "pressure"`)
	maptest.Cells(t, m, 12, 18, 12, 3)
	maptest.Volume(t, m, 3)
	wantBounds(t, m, r3.Vec{}, r3.Vec{X: 5, Y: 2, Z: 3})
	wantCellMaterials(t, m, 3, map[gmap.Material]int{{Name: "region 4"}: 1, {}: 2})
}

func TestVTKPolygonalData(t *testing.T) {
	maptest.Area(t, read(t, "a.vtp", "<VTKFile type='PolyData'><PolyData><Piece NumberOfPoints='4' NumberOfPolys='1'><Points>"+
		textArray("Points", "0 0 0 2 0 0 2 3 0 0 3 0")+"</Points><Polys>"+textArray("connectivity", "0 1 2 3")+textArray("offsets", "4")+
		"</Polys></Piece></PolyData></VTKFile>"), 6)
}

func TestBrokenVTU(t *testing.T) {
	with := func(old, replacement string) string { return strings.Replace(vtuPieces, old, replacement, 1) }
	raw := vtuEncoding{"raw", "vtkZLibDataCompressor", "UInt32", binary.BigEndian}.file(t)
	const header = "_\x00\x00\x00\x02\x00\x00\x00\x20"
	wantRefusals(t, []refusal{
		{"number.vtu", with("0 2 0", "0 two 0"), `line 3: expected a finite number, found "two"`},
		{"index.vtu", with("0 1 2 3", "0 1 2 4"), `line 3: the array "connectivity": found 4, where a whole number from 0 to 3 must be`},
		{"count.vtu", with("NumberOfPoints='4'", "NumberOfPoints='40000000'"), "expected 120000000 numbers, found 12"},
		{"type.vtu", with("\n10<", "\n99<"), "no cell type 99"},
		{"image.vti", with("'UnstructuredGrid'", "'ImageData'"), `VTK's "ImageData"`},
		{"bomb.vtu", strings.Replace(raw, header, header[:5]+"\x7f\x00\x00\x00", 1), "unpacks to more than"},
		{"longer.vtu", strings.Replace(raw, header, header[:8]+"\x10", 1), "block 0 does not unpack to its 16 bytes"},
		{"cut.vtu", raw[:strings.Index(raw, header)+30], "cut off"},
	})
}

func TestGroupsComeBackFromVTUAndGmsh(t *testing.T) {
	m := edited(t, cubes(t, 3, 1, 1), func(tx *gmap.Tx) {
		volumes := slices.Collect(tx.Cells(3))
		tx.SetMaterial(3, volumes[0], gmap.Material{Name: awkwardName})
		tx.SetMaterial(3, volumes[1], gmap.Material{Name: "region 1"})
		tx.SetMaterial(2, 0, gmap.Material{Name: "entrée"})
	})
	for _, name := range []string{"a.vtu", "a.msh"} {
		for _, asText := range []bool{false, true} {
			back := throughFile(t, name, m, format.WriteOptions{Text: asText})
			maptest.Cells(t, back, 16, 28, 16, 3)
			wantCellMaterials(t, back, 3, materials(m, 3))
			wantCellMaterials(t, back, 2, materials(m, 2))
		}
	}
}

func TestColoursAndObjectsComeBackFromVTU(t *testing.T) {
	m := edited(t, cubes(t, 1, 1, 1), func(tx *gmap.Tx) {
		tx.SetMaterial(3, 0, gmap.Material{Color: blue})
		_, err := object.SetName(tx, 0, awkwardName)
		must(t, err)
	})
	back := read(t, "a.vtu", written(t, ".vtu", m))
	wantNames(t, back, awkwardName)
	wantCellMaterials(t, back, 3, materials(m, 3))
}

func TestGmshGetsAPolyhedronAsElementsThatFit(t *testing.T) {
	// The volume of a regular dodecahedron with edges of length 1.
	volume := (15 + 7*math.Sqrt(5)) / 4
	m := made(t, 3, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.RegularSolid(tx, 12, 1, r3.Vec{X: 7}) })
	back := read(t, "a.msh", written(t, ".msh", m, "with new points inside"))
	maptest.Cells(t, back, 20+12+1, 30+60+32, 60+90, 60)
	maptest.Volume(t, back, volume)
}

func FuzzVTU(f *testing.F) {
	seeds := []string{vtuPieces}
	for k, e := range vtuEncodings() {
		if k%3 == 0 {
			seeds = append(seeds, e.file(f))
		}
	}
	fuzz(f, ".vtu", seeds...)
}
