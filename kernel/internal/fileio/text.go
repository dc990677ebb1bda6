// Package fileio reads text however it was saved, and replaces files safely.
package fileio

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text returns data as UTF-8 whose lines end in LF. What is neither marked as
// Unicode nor valid UTF-8 is taken as Windows-1252.
func Text(data []byte) []byte {
	data = Unwrap(data)
	if !utf8.Valid(data) {
		data = decode(charmap.Windows1252, data)
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(data, []byte("\r\r\n"), []byte("\n")) // converted to CRLF twice
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return bytes.TrimSuffix(data, []byte("\x1a")) // the end-of-file mark of DOS
}

// Unwrap is the part of [Text] that is safe for a text header with binary data
// behind it: it drops byte-order marks and decodes UTF-16 and UTF-32.
func Unwrap(data []byte) []byte {
	if wide := wideEncoding(data); wide != nil {
		data = decode(wide, data)
	}
	for bytes.HasPrefix(data, []byte("\ufeff")) {
		data = data[len("\ufeff"):]
	}
	return data
}

func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe") || mostlyZero(data, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff") || mostlyZero(data, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mostlyZero finds UTF-16 that has no mark, by the high bytes of its ASCII.
func mostlyZero(data []byte, high int) bool {
	pairs, ascii := min(len(data)/2, 256), 0
	for k := range pairs {
		if data[2*k+high] == 0 && data[2*k+1-high] != 0 {
			ascii++
		}
	}
	return pairs > 0 && 4*ascii >= 3*pairs
}

func decode(from encoding.Encoding, data []byte) []byte {
	// These decoders put U+FFFD for what they cannot read, and never fail.
	text, _ := from.NewDecoder().Bytes(data)
	return text
}
