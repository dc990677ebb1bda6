// Package catalogue translates the program's English texts at the moment they are shown.
//
// The files in french/ give the French of each sentence, keyed by its English text or
// format. Code therefore words its labels, errors and refusals in English alone, with fmt as
// usual. [French] recognises the format that a finished text was made from, takes the arguments
// back out of it, and puts them into the French format. The French verbs say how:
//
//	%v          translated in its turn, as a wrapped error is
//	%t, %a, %o  a noun, translated with "the", "a" or "of the", which carry its gender
//	%n          copied, and must be one word
//	%s, %d, …   copied, so that the names of files, darts and objects stay as they are
//
// A pair of formats is a singular and a plural, chosen by the first %d. French that begins with
// "… " is that of a text which the program puts after a name, as in "size is 0". An empty
// French marks a string that is no text.
package catalogue

import (
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/message/catalog"
)

//go:embed french/*.json
var files embed.FS

// Forms are the French of one text: a single format, or a singular and a plural.
type Forms []string

// UnmarshalJSON takes a string, or a list of two.
func (f *Forms) UnmarshalJSON(data []byte) error {
	var only string
	if json.Unmarshal(data, &only) == nil {
		*f = Forms{only}
		return nil
	}
	var pair []string
	if err := json.Unmarshal(data, &pair); err != nil || len(pair) != 2 {
		return fmt.Errorf("%s is neither a text nor a singular and a plural", data)
	}
	*f = pair
	return nil
}

// AllFiles is the pattern of the files of the catalogue.
const AllFiles = "french/*.json"

// Entries reads the French of the texts in those files of a folder that match a pattern.
func Entries(folder fs.FS, pattern string) (map[string]Forms, error) {
	paths, err := fs.Glob(folder, pattern)
	if err != nil {
		return nil, err
	}
	entries := make(map[string]Forms)
	for _, path := range paths {
		data, err := fs.ReadFile(folder, path)
		if err == nil {
			err = json.Unmarshal(data, &entries)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return entries, nil
}

// A dictionary is the catalogue, made ready for looking texts up.
type dictionary struct {
	printer *message.Printer
	// plain has the texts without verbs.
	plain map[string]string
	// formats come with the longest first, since those are the least likely to fit by chance.
	formats []*format
}

var builtIn = sync.OnceValue(func() *dictionary {
	entries, err := Entries(files, AllFiles)
	if err != nil {
		panic(err) // the files are part of the program, and a test reads them
	}
	d, err := newDictionary(entries)
	if err != nil {
		panic(err)
	}
	return d
})

func newDictionary(entries map[string]Forms) (*dictionary, error) {
	builder := catalog.NewBuilder()
	d := &dictionary{printer: message.NewPrinter(language.French, message.Catalog(builder)), plain: make(map[string]string)}
	for _, english := range slices.Sorted(maps.Keys(entries)) {
		forms := entries[english]
		if rest, followsName := strings.CutPrefix(forms[0], "… "); followsName {
			english, forms = "%s "+english, Forms{"%n " + rest}
		}
		f := parseFormat(english)
		switch {
		case forms[0] == "":
			// The string is no text: it has an entry only so that it is not reported as missing.
		case len(f.slots) == 0:
			d.plain[english] = forms[0]
		default:
			french, err := f.adopt(forms)
			if err == nil {
				err = builder.Set(language.French, english, french)
			}
			if err != nil {
				return nil, fmt.Errorf("the French of %q: %w", english, err)
			}
			d.formats = append(d.formats, f)
		}
	}
	slices.SortStableFunc(d.formats, func(a, b *format) int { return cmp.Compare(b.length, a.length) })
	return d, nil
}

var sentenceEnd = regexp.MustCompile(`\.\s+`)

// Sentences cuts a text into the units that the catalogue holds. Each keeps the space after it.
func Sentences(text string) (sentences []string) {
	start := 0
	for _, end := range sentenceEnd.FindAllStringIndex(text, -1) {
		sentences, start = append(sentences, text[start:end[1]]), end[1]
	}
	return append(sentences, text[start:])
}
