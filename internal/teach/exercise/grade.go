package exercise

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"brin/internal/teach/language"
)

// A Mark is the verdict on one file of a folder.
type Mark struct {
	File string // from the folder, with slashes
	Verdict
}

// Grade checks every file in a folder and below it, in the order of their names.
// It leaves out hidden files, exercises, and the file that the marks will go to.
// With seedsFromNames, a file is checked against the variant of its name, or of the
// name of its subfolder, whatever its heading says.
func (e *Exercise) Grade(ctx context.Context, folder, output string, seedsFromNames bool) ([]Mark, error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s: no such folder", folder)
	}
	earlier, _ := os.Stat(output)
	var marks []Mark
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, filepath.FromSlash(name))
		switch {
		case err != nil:
			marks = append(marks, Mark{name, Verdict{Err: err}})
		case name != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX"):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && filepath.Ext(name) != Ending:
			if info, err := entry.Info(); err != nil || !os.SameFile(info, earlier) {
				seed := e.Seed
				if seedsFromNames {
					seed = studentOf(name)
				}
				marks = append(marks, Mark{name, e.checkSafely(path, seed)})
			}
		}
		return ctx.Err()
	})
	return marks, err
}

// studentOf takes both "zoe.txt" and "zoe/answer.txt" to "zoe".
func studentOf(file string) string {
	if folder, _, inFolder := strings.Cut(file, "/"); inFolder {
		return folder
	}
	return strings.TrimSuffix(file, filepath.Ext(file))
}

// WriteCSV writes a row for each mark. Only the comments are translated, so
// that formulas and scripts that read the other columns work in any language.
func (e *Exercise) WriteCSV(to io.Writer, marks []Mark, l language.Language, separator rune) error {
	rows := [][]string{{"file", "exercise", "result", "mark", "comment"}}
	for _, mark := range marks {
		id, result, points := e.ID, "unreadable", "0"
		if mark.Err == nil {
			id, result = mark.Part.ID, "wrong"
		}
		if mark.IsRight() {
			result, points = "right", "1"
		}
		rows = append(rows, []string{escapeFormulas(mark.File), escapeFormulas(id), result, points, escapeFormulas(mark.Comment(l))})
	}
	if slices.ContainsFunc(marks, func(mark Mark) bool { return mark.Seed != "" }) {
		rows[0] = append(rows[0], "seed")
		for k, mark := range marks {
			rows[k+1] = append(rows[k+1], mark.Seed)
		}
	}
	out := csv.NewWriter(to)
	out.Comma = separator
	return out.WriteAll(rows)
}

// A spreadsheet that expects another separator cuts cells in other places, so
// a formula can also begin after one of those.
var formula = regexp.MustCompile(`(^|[,;])([\s\p{Z}\p{C}"]*[-=+@＝＋－＠])`)

// escapeFormulas keeps a spreadsheet from taking any part of a text as a formula.
func escapeFormulas(text string) string {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
	return formula.ReplaceAllString(text, "$1'$2")
}
