package fileio

import (
	"bytes"
	"testing"
	"unicode/utf8"
)

func TestText(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8":            "abcdefé\n€",
		"byte-order mark":  "\ufeffabcdefé\n€",
		"two marks":        "\ufeff\ufeffabcdefé\n€",
		"CRLF":             "abcdefé\r\n€",
		"CRLF twice":       "abcdefé\r\r\n€",
		"CR":               "abcdefé\r€",
		"DOS":              "abcdefé\r\n€\x1a",
		"Windows-1252":     "abcdef\xe9\n\x80",
		"UTF-16 LE":        "\xff\xfea\x00b\x00c\x00d\x00e\x00f\x00\xe9\x00\n\x00\xac\x20",
		"UTF-16 BE":        "\xfe\xff\x00a\x00b\x00c\x00d\x00e\x00f\x00\xe9\x00\n\x20\xac",
		"UTF-16, unmarked": "a\x00b\x00c\x00d\x00e\x00f\x00\xe9\x00\n\x00\xac\x20",
		"UTF-32": "\xff\xfe\x00\x00a\x00\x00\x00b\x00\x00\x00c\x00\x00\x00d\x00\x00\x00e\x00\x00\x00f\x00\x00\x00" +
			"\xe9\x00\x00\x00\n\x00\x00\x00\xac\x20\x00\x00",
	} {
		if got := string(Text([]byte(saved))); got != "abcdefé\n€" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestUnwrapLeavesBinaryData(t *testing.T) {
	const file = "ply\r\nend_header\n\x00\x00\x80\xff\r\x1a"
	if got := string(Unwrap([]byte("\ufeff" + file))); got != file {
		t.Errorf("got %q", got)
	}
}

func FuzzText(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"))
	f.Add([]byte("\xe9\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text := Text(data); !utf8.Valid(text) || bytes.ContainsRune(text, '\r') {
			t.Errorf("got %q", text)
		}
	})
}
