package volume

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/pierrec/lz4/v4"
	"github.com/ulikunitz/xz/lzma"

	"brin/kernel/format/internal/codec"
)

var vtuScalars = map[string]codec.Scalar{
	"Int8": codec.Int8, "UInt8": codec.Uint8, "Int16": codec.Int16, "UInt16": codec.Uint16, "Int32": codec.Int32, "UInt32": codec.Uint32,
	"Int64": codec.Int64, "UInt64": codec.Int64, "Float32": codec.Float32, "Float64": codec.Float64,
}

// An unpacker fills plain with exactly what one packed block holds.
type unpacker func(plain, packed []byte) error

var vtuUnpackers = map[string]unpacker{"vtkZLibDataCompressor": unpackZlib, "vtkLZ4DataCompressor": unpackLZ4, "vtkLZMADataCompressor": unpackXZ}

// A vtuArray is a DataArray whose numbers have not been decoded. Most never need to be.
type vtuArray struct {
	codec.Element
	line    int
	content []byte
}

func (a *vtuArray) name() string { return a.Attribute("Name") }

func (a *vtuArray) width() int {
	width, _ := codec.ParseInt([]byte(a.Attribute("NumberOfComponents")))
	return max(1, width)
}

// fail gives up, and blames the array.
func (a *vtuArray) fail(format string, args ...any) {
	codec.Fail("%s: %s", a.place(), fmt.Sprintf(format, args...))
}

func (a *vtuArray) place() string {
	if a.name() == "" {
		return "line " + strconv.Itoa(a.line)
	}
	return fmt.Sprintf("line %d: the array %s", a.line, codec.Quote(a.name()))
}

// A vtuDecoder knows how the arrays of a file are encoded.
type vtuDecoder struct {
	in         *codec.Input
	order      binary.ByteOrder
	headerType codec.Scalar
	unpack     unpacker // nil if nothing is packed
	appended   []byte
	isRaw      bool // the appended data is not in base64
	allowance  codec.Allowance
}

// numbers decodes an array. They need not be finite.
func (d *vtuDecoder) numbers(a *vtuArray) (numbers []float64) {
	scalar := vtuScalars[a.Attribute("type")]
	if scalar == 0 {
		a.fail("expected a type such as Float32 or Int64, found %s", codec.Quote(a.Attribute("type")))
	}
	var from source
	switch format := a.Attribute("format"); format {
	case "ascii", "":
		return d.parse(a)
	case "binary":
		from = &base64Source{text: a.content}
	case "appended":
		offset, ok := codec.ParseInt(bytes.TrimSpace([]byte(a.Attribute("offset"))))
		if !ok || offset < 0 || offset > len(d.appended) {
			a.fail("the offset is %s, but the appended data has %s: the file may be cut off", codec.Quote(a.Attribute("offset")), codec.Count(len(d.appended), "byte"))
		}
		if from = (&base64Source{text: d.appended[offset:]}); d.isRaw {
			from = &rawSource{d.appended[offset:]}
		}
	default:
		a.fail("the format is %s, but must be ascii, binary or appended", codec.Quote(format))
	}
	codec.Within(a.place(), func() {
		for data := range slices.Chunk(d.readBytes(from, scalar), scalar.Size()) {
			if len(data) == scalar.Size() {
				numbers = append(numbers, scalar.Decode(data, d.order))
			}
		}
	})
	return numbers
}

func (d *vtuDecoder) parse(a *vtuArray) (numbers []float64) {
	for s := d.in.Scan(a.content, ""); s.Seek(); {
		word := s.Word()
		x, ok := codec.ParseFloat(word)
		if !ok {
			codec.FailAt(a.line+s.Line(s.Place())-1, "expected a finite number, found %s", codec.Quote(word))
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// readBytes reads a length and so many bytes. Packed data has instead the number of blocks,
// the size of each, that of the last, and their packed sizes.
func (d *vtuDecoder) readBytes(from source, scalar codec.Scalar) []byte {
	size := func() int {
		x := d.headerType.Decode(from.take(d.headerType.Size()), d.order)
		if x < 0 || x > math.MaxUint32 {
			codec.Fail("the data announces a size of %g, which the file cannot hold", x)
		}
		return int(x)
	}
	spend := func(length int) { d.allowance.Spend((length+scalar.Size()-1)/scalar.Size(), codec.Float64.Size()) }
	if d.unpack == nil {
		data := from.take(size())
		spend(len(data))
		return data
	}
	blocks, blockSize, lastSize := size(), size(), size()
	if lastSize == 0 {
		lastSize = blockSize
	}
	var packedSizes []int
	for range blocks {
		packedSizes = append(packedSizes, size())
	}
	sizeOf := func(block int) int {
		if block == blocks-1 {
			return lastSize
		}
		return blockSize
	}
	for block := range blocks {
		spend(sizeOf(block))
	}
	var data []byte
	for block, packedSize := range packedSizes {
		codec.Check(d.in.Context.Err())
		packed, start := from.take(packedSize), len(data)
		data = append(data, make([]byte, sizeOf(block))...)
		if err := d.unpack(data[start:], packed); err != nil {
			codec.Fail("block %d does not unpack to its %s: %v", block, codec.Count(sizeOf(block), "byte"), err)
		}
	}
	return data
}

// fill reads a stream that must be exactly as long as plain. Its end is where a checksum is tested.
func fill(plain []byte, from io.Reader) error {
	if _, err := io.ReadFull(from, plain); err != nil {
		return err
	}
	switch n, err := io.ReadFull(from, make([]byte, 1)); {
	case n > 0:
		return errors.New("it holds more")
	case !errors.Is(err, io.EOF):
		return err
	}
	return nil
}

func unpackZlib(plain, packed []byte) error {
	from, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	return fill(plain, from)
}

func unpackLZ4(plain, packed []byte) error {
	n, err := lz4.UncompressBlock(packed, plain)
	if err == nil && n < len(plain) {
		return io.ErrUnexpectedEOF
	}
	return err
}

// unpackXZ passes over the two headers of the container. They ask for a dictionary of up to
// 4 GiB, which a whole reader of xz would allocate, although none need be longer than the data.
func unpackXZ(plain, packed []byte) error {
	const streamHeaderSize = 12
	if len(packed) <= streamHeaderSize || !bytes.HasPrefix(packed, []byte("\xfd7zXZ\x00")) {
		return errors.New("it is not in the format xz")
	}
	start := min(len(packed), streamHeaderSize+4*(int(packed[streamHeaderSize])+1))
	from, err := lzma.Reader2Config{DictCap: max(lzma.MinDictCap, len(plain))}.NewReader2(bytes.NewReader(packed[start:]))
	if err != nil {
		return err
	}
	return fill(plain, from)
}

// A source yields the bytes of an array, and fails where they end.
type source interface{ take(count int) []byte }

func failShort(count int) {
	codec.Fail("the data announces %s, which the file cannot hold: it may be cut off", codec.Count(count, "more byte"))
}

type rawSource struct{ data []byte }

func (s *rawSource) take(count int) (data []byte) {
	if count > len(s.data) {
		failShort(count)
	}
	data, s.data = s.data[:count], s.data[count:]
	return data
}

// A base64Source decodes four letters at a time, since a writer may pad the header of an array
// and go on, and since the next array follows without a break.
type base64Source struct{ text, decoded []byte }

func (s *base64Source) take(count int) (data []byte) {
	for len(s.decoded) < count {
		var letters [4]byte
		for k := 0; k < len(letters); s.text = s.text[1:] {
			if len(s.text) == 0 || s.text[0] == '<' {
				failShort(count)
			}
			if s.text[0] > ' ' {
				letters[k] = s.text[0]
				k++
			}
		}
		var err error
		if s.decoded, err = base64.StdEncoding.AppendDecode(s.decoded, letters[:]); err != nil {
			codec.Fail("expected base64, found %s", codec.Quote(string(letters[:])))
		}
	}
	data, s.decoded = s.decoded[:count:count], s.decoded[count:]
	return data
}
