// Package sheet reads the text files in which exercises and lessons are written.
//
//	# A comment.
//	key: a value
//	  that goes on in indented lines
//	key.fr: its translation
package sheet

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"brin/internal/teach/language"
	"brin/kernel/fileio"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/word"
)

// An Entry is a key with its value.
type Entry struct {
	Key      string
	Language language.Language
	// Value has the entry's lines, without the indentation that they share.
	Value string

	file string
	line int
}

var keyLine = regexp.MustCompile(`^([A-Za-z]+)(?:\.(\w+))?[\s\p{Z}]*:(.*)$`)

// Parse returns the entries of a file, however it was saved.
func Parse(name string, data []byte) ([]Entry, error) {
	var entries []Entry
	for k, line := range strings.Split(string(fileio.Text(data)), "\n") {
		if strings.HasPrefix(line, "#") {
			line = ""
		}
		entry, match := Entry{file: name, line: k + 1}, keyLine.FindStringSubmatch(line)
		switch {
		case match != nil:
			l, known := language.Parse(match[2])
			if !known && match[2] != "" {
				return nil, entry.Errorf("the language is %q, but must be en or fr", match[2])
			}
			entry.Key, entry.Language, entry.Value = strings.ToLower(match[1]), l, strings.TrimSpace(match[3])
			entries = append(entries, entry)
		case len(entries) > 0 && (line == "" || indentation(line) != ""):
			entries[len(entries)-1].Value += "\n" + line
		case strings.TrimSpace(line) != "":
			return nil, entry.Errorf("expected \"key: value\", or an indented line that continues one, at %.30q", line)
		}
	}
	for k := range entries {
		entries[k].Value = unindented(entries[k].Value)
	}
	return entries, nil
}

func indentation(line string) string {
	return line[:len(line)-len(strings.TrimLeft(line, " \t\u00a0"))]
}

func unindented(value string) string {
	lines := strings.Split(strings.TrimRight(value, " \t\n"), "\n")
	shared := ""
	for _, line := range lines[1:] {
		if own := indentation(line); own != line && (shared == "" || len(own) < len(shared)) {
			shared = own
		}
	}
	for k := range lines {
		lines[k] = strings.TrimPrefix(lines[k], shared)
	}
	return strings.Join(lines, "\n")
}

// Sections cuts entries before each one with the given key, but for translations
// of it. The head is what comes before the first.
func Sections(entries []Entry, key string) (head []Entry, sections [][]Entry) {
	for _, entry := range entries {
		if entry.Key == key && entry.Language == language.English {
			sections = append(sections, nil)
		}
		if last := len(sections) - 1; last >= 0 {
			sections[last] = append(sections[last], entry)
		} else {
			head = append(head, entry)
		}
	}
	return head, sections
}

// Errorf returns an error that begins with the entry's file and line.
func (e Entry) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", e.file, e.line, fmt.Errorf(format, args...))
}

var paragraphBreak = regexp.MustCompile(`\n\s*\n`)

// Prose returns the value with each paragraph on one line.
func (e Entry) Prose() string {
	paragraphs := paragraphBreak.Split(strings.TrimSpace(e.Value), -1)
	for k, paragraph := range paragraphs {
		paragraphs[k] = strings.Join(strings.Fields(paragraph), " ")
	}
	text := strings.Join(paragraphs, "\n")
	if e.Language == language.French {
		text = unbreakable.Replace(text)
	}
	return text
}

// unbreakable keeps French punctuation from beginning a line.
var unbreakable = strings.NewReplacer(" :", "\u00a0:", " ;", "\u00a0;", " ?", "\u00a0?", " !", "\u00a0!", " »", "\u00a0»", "« ", "«\u00a0")

// Translate puts the value into its language of a text.
func (e Entry) Translate(text *language.Text) { text[e.Language] = e.Prose() }

// Map reads the value as a dart table if it has several lines, as the name of a
// file beside this one after "file ", and else as a plane model.
func (e Entry) Map() (*gmap.Map, error) {
	if strings.Contains(e.Value, "\n") {
		// The blank lines make the reader count lines as the file does.
		m, _, err := format.Read(e.file, []byte(strings.Repeat("\n", e.line-1)+e.Value+"\n"), format.Options{})
		return m, err
	}
	m, err := e.namedMap()
	if err != nil {
		return nil, e.Errorf("%s: %w", e.Key, err)
	}
	return m, nil
}

func (e Entry) namedMap() (*gmap.Map, error) {
	if name, ok := strings.CutPrefix(e.Value, "file "); ok {
		m, _, err := format.ReadFile(filepath.Join(filepath.Dir(e.file), strings.TrimSpace(name)), format.Options{})
		return m, err
	}
	return gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := word.Add(tx, e.Value)
		return err
	})
}
