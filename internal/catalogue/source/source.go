// Package source finds, in the Go files of brin, the English texts that a user may be shown.
//
// Any text may end up on the screen, through an error or a report, so the search does not
// follow calls: it takes every string that reads as words, and leaves out the places where
// a string is known to be something else.
package source

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"brin/internal/catalogue"
)

// A Text is a sentence or a label of the source. A sum such as "Save " + name is the format "Save %s".
type Text struct {
	English string
	// File is the path from the root of the module.
	File string
	// Arguments are the expressions that fill the verbs of a format.
	Arguments []string
}

// unshown are the folders whose strings are for programmers, tests or the graphics card.
var unshown = []string{
	"testdata", "scripts", "shaders", "kernel/testdata", "kernel/internal/maptest", "kernel/lens/internal/lenstest",
	"internal/tooltest", "internal/catalogue", "internal/glscene", "ui/internal/icon",
}

// Texts returns the texts of the module at root, each once, in the order of the files.
func Texts(root string) ([]Text, error) {
	f := finder{seen: make(map[string]bool)}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		relative, err := filepath.Rel(root, path)
		if err != nil {
			return err
		}
		f.file = filepath.ToSlash(relative)
		if entry.IsDir() && (slices.Contains(unshown, f.file) || f.file != "." && strings.HasPrefix(f.file, ".")) {
			return filepath.SkipDir
		}
		if f.isUnder("assets/examples") && !entry.IsDir() {
			return f.searchExample(path)
		}
		if filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err == nil {
			f.search(file, f.usualPlace())
		}
		return err
	})
	return f.texts, err
}

// searchExample takes the title and the description from the first line of an example.
func (f *finder) searchExample(path string) error {
	data, err := os.ReadFile(path)
	heading, _, _ := strings.Cut(string(data), "\n")
	title, description, _ := strings.Cut(strings.TrimPrefix(heading, "# "), ": ")
	f.add(Text{English: title, File: f.file})
	f.add(Text{English: description, File: f.file})
	return err
}

// A place tells how much it takes for a string to count as a text.
type place int

const (
	// inFileFormat: readers and writers are full of keywords, so it takes a whole phrase.
	inFileFormat place = iota
	// inCode: it takes a word with something beside it.
	inCode
	// inWindow: a word with a capital is enough.
	inWindow
	// inLabel: any word is enough.
	inLabel
)

type finder struct {
	file  string
	texts []Text
	seen  map[string]bool
}

func (f *finder) isUnder(folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(f.file, folder+"/") })
}

func (f *finder) usualPlace() place {
	switch {
	case f.isUnder("ui", "tools", "internal/tool", "internal/query", "kernel/lens", "assets"):
		return inWindow
	case f.isUnder("kernel/format", "render"):
		return inFileFormat
	}
	return inCode
}

var (
	// skippedCall matches functions whose strings are patterns or names, or have their French beside them.
	skippedCall = regexp.MustCompile(`^(panic|regexp\.\w+|os\.Getenv|filepath\.\w+|exec\.\w+|language\.Format|.*\.Pick|widget\.(Name|Pressed)|` +
		`strings\.(Has\w+|Cut\w*|Trim\w+|Contains\w*|Index\w*|Split\w*|NewReplacer|Replace\w*)|imgui\.(BeginChild|PushID|ID|OpenPopup|BeginPopup)\w*)$`)
	// labelCall matches functions that show even a single word.
	labelCall = regexp.MustCompile(`^widget\.(Text|Dim|Colored|Wrapped|Heading|Label|Pair|Button|Toggle|Check|Row)$`)
	// parameterCall matches the declaration of a tool's parameter, whose name labels its field.
	parameterCall = regexp.MustCompile(`^p\.(Number|Integer|Flag|Text|Choice|Color|Vector|Point|Points|Direction|Outlines)$`)
	// complaintCall matches functions that make an error or a warning.
	complaintCall = regexp.MustCompile(`(?i)(errorf|errors\.New|refuse|warn|fail|lose|lost)\w*$`)
)

// unshownFields hold keys, or the syntax of a command.
var unshownFields = []string{"Keys", "Key", "Use", "Example"}

func (f *finder) search(root ast.Node, at place) {
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.ImportSpec, *ast.Field:
			return false
		case *ast.KeyValueExpr:
			return !slices.Contains(unshownFields, types.ExprString(node.Key))
		case *ast.CompositeLit:
			return node.Type == nil || !strings.Contains(types.ExprString(node.Type), "language.")
		case *ast.CallExpr:
			f.searchCall(node, at)
			return false
		case *ast.BinaryExpr:
			if node.Op == token.ADD {
				f.searchText(node, nil, at)
			}
			return !slices.Contains([]token.Token{token.ADD, token.EQL, token.NEQ}, node.Op)
		case *ast.BasicLit:
			if node.Kind == token.STRING {
				f.searchText(node, nil, at)
			}
		}
		return true
	})
}

func (f *finder) searchCall(call *ast.CallExpr, at place) {
	f.search(call.Fun, at)
	name := types.ExprString(call.Fun)
	switch {
	case skippedCall.MatchString(name), f.isUnder("internal/teach") && hasTwoWordings(call):
		return
	case labelCall.MatchString(name), parameterCall.MatchString(name):
		at = inLabel
	case complaintCall.MatchString(name):
		at = max(at, inCode)
	}
	for k, argument := range call.Args {
		if _, isString := stringOf(argument); isString {
			f.searchText(argument, call.Args[k+1:], at)
		} else {
			f.search(argument, at)
		}
	}
}

// hasTwoWordings recognises how exercises word a fault: the English, and the French after it.
func hasTwoWordings(call *ast.CallExpr) bool {
	count := 0
	for _, argument := range call.Args {
		if text, _ := stringOf(argument); strings.Contains(text, " ") {
			count++
		}
	}
	return count == 2
}

func stringOf(expression ast.Expr) (string, bool) {
	literal, ok := expression.(*ast.BasicLit)
	if !ok || literal.Kind != token.STRING {
		return "", false
	}
	text, err := strconv.Unquote(literal.Value)
	return text, err == nil
}

func termsOf(expression ast.Expr) []ast.Expr {
	if sum, ok := expression.(*ast.BinaryExpr); ok && sum.Op == token.ADD {
		return append(termsOf(sum.X), termsOf(sum.Y)...)
	}
	return []ast.Expr{expression}
}

// searchText takes a string or a sum, and the arguments that follow it in a call.
func (f *finder) searchText(expression ast.Expr, following []ast.Expr, at place) {
	text := Text{File: f.file}
	var english strings.Builder
	for _, term := range termsOf(expression) {
		words, isString := stringOf(term)
		if !isString {
			words = "%s"
			text.Arguments = append(text.Arguments, types.ExprString(term))
			f.search(term, at)
		}
		english.WriteString(words)
	}
	text.English = english.String()
	if !readsAsWords(strings.TrimSpace(text.English), at) {
		return
	}
	for _, argument := range following {
		text.Arguments = append(text.Arguments, types.ExprString(argument))
	}
	f.add(text)
}

// attached matches what is no part of a sentence: a verb that stands for the sentences before or
// after it, and the identifier of a control.
var attached = regexp.MustCompile(`^%s ([A-Z])|(\.)%s$|##.*`)

func (f *finder) add(text Text) {
	for _, sentence := range catalogue.Sentences(text.English) {
		sentence = strings.TrimSpace(sentence)
		verbs := min(len(text.Arguments), len(verb.FindAllString(sentence, -1)))
		sentence = attached.ReplaceAllString(sentence, "$1$2")
		if sentence != "" && !f.seen[sentence] && (sentence == text.English || readsAsWords(sentence, inWindow)) {
			f.seen[sentence] = true
			f.texts = append(f.texts, Text{sentence, f.file, text.Arguments[:verbs]})
		}
		text.Arguments = text.Arguments[verbs:]
	}
}

var (
	verb   = regexp.MustCompile(`%[-+#0-9.*\[\]]*[a-zA-Z]`)
	word   = regexp.MustCompile(`(^|[\s(-])[A-Za-z][a-z]+($|[\s.,:;?!…)'])`)
	phrase = regexp.MustCompile(`\b[a-z]+,? [a-z]+,? [a-z]{2,}\b`)
	label  = regexp.MustCompile(`^[a-z]{2,}(_[a-z]+)*$`)
	// code matches markup, calls in scripts, and the identifiers of Dear ImGui.
	code = regexp.MustCompile(`^(<|\\|#|\.\w|[\w.]+\(.*\)$)|="`)
)

func readsAsWords(text string, at place) bool {
	bare := verb.ReplaceAllString(text, "0")
	switch {
	case at == inLabel && label.MatchString(text):
		return true
	case code.MatchString(text) || !word.MatchString(bare):
		return false
	case at == inFileFormat:
		return phrase.MatchString(bare)
	}
	return strings.Contains(bare, " ") || at >= inWindow && 'A' <= bare[0] && bare[0] <= 'Z'
}
