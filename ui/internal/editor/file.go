package editor

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"brin/assets"
	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/scene"
	"brin/internal/script"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/notice"
)

// NativeEnding is that of the one format that loses nothing.
const NativeEnding = ".brin"

// file is where the document came from, and whether it has changed since.
type file struct {
	path     string // empty for a new document and for an example
	title    string
	saved    model.Version  // the zero value if no state of the map is
	lastStep *document.Step // when it was saved
	modified bool
	// recovered is true for a draft, which is unsaved whatever is undone.
	recovered bool
}

// Name returns what the window calls the document.
func (e *Editor) Name() string {
	if e.file.title == "" {
		return "Untitled"
	}
	return e.file.title
}

// Path returns the file that the document was read from or saved to, if any.
func (e *Editor) Path() string { return e.file.path }

// Opened counts the documents that have been opened or begun.
func (e *Editor) Opened() int { return e.opened }

// Modified reports whether closing the document would lose work.
func (e *Editor) Modified() bool { return e.file.modified }

// IsNative reports whether a path names a file in brin's own format.
func IsNative(path string) bool { return strings.EqualFold(filepath.Ext(path), NativeEnding) }

// A loader makes the document that is to be opened.
type loader func(ctx context.Context) (*document.Document, []format.Warning, error)

// load replaces the document. If loading fails, the open one stays as it is.
func (e *Editor) load(f file, load loader, then func(error)) {
	e.Do(e.Dismiss)
	e.run("Opening "+f.title, func(ctx context.Context, _ *model.Model) func(*model.Model) {
		document, warnings, err := load(ctx)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return func(*model.Model) {
				e.Fail(err)
				then(err)
			}
		}
		built := scene.NewScene(document.Map(), false)
		f.lastStep = lastStep(document)
		return func(lent *model.Model) {
			e.adopt(lent, document, built, f)
			e.warn(warnings)
			if steps, shown := document.Steps(); shown < len(steps) {
				e.Inform(fmt.Sprintf("This is the model after step %d of %d. The History panel shows the rest.", shown, len(steps)))
			}
			then(nil)
		}
	})
}

func (e *Editor) warn(warnings []format.Warning) {
	for _, warning := range warnings {
		told := notice.Notice{Level: notice.Warning, Text: warning.Text, Darts: warning.Darts}
		if warning.SewBy != 0 {
			told.Remedy = notice.Remedy{Title: "Weld", Script: fmt.Sprintf("sew_coincident(%d, %g)", warning.SewBy, warning.SewWithin)}
		}
		e.Tell(told)
	}
}

// NewDocument starts from an empty map.
func (e *Editor) NewDocument(dimension int) {
	e.load(file{}, func(context.Context) (*document.Document, []format.Warning, error) {
		return document.New(gmap.New(dimension)), nil, nil
	}, func(error) {})
}

func documentOf(m *gmap.Map, warnings []format.Warning, err error) (*document.Document, []format.Warning, error) {
	if err != nil {
		return nil, warnings, err
	}
	return document.New(m), warnings, nil
}

func (e *Editor) readDocument(ctx context.Context, path string) (*document.Document, []format.Warning, error) {
	return document.Open(ctx, path, format.Options{}, e.Rules)
}

// writeDocument only reads the document, so it can run beside the window.
func writeDocument(document *document.Document, path string) ([]format.Warning, error) {
	return document.WriteFile(path, format.WriteOptions{})
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// OpenFiles opens the first file, and adds the others to it.
func (e *Editor) OpenFiles(paths ...string) {
	path := absolute(paths[0])
	e.load(file{path: path, title: filepath.Base(path)}, func(ctx context.Context) (*document.Document, []format.Warning, error) {
		return e.readDocument(ctx, paths[0])
	}, func(err error) {
		if errors.Is(err, fs.ErrNotExist) {
			e.Settings.Forget(path)
		}
		if err == nil {
			e.Settings.Remember(path)
			for _, other := range paths[1:] {
				e.Import(other)
			}
		}
	})
}

// OpenMap opens a map that has no file, under a title.
func (e *Editor) OpenMap(title string, m *gmap.Map) {
	e.load(file{title: title}, func(context.Context) (*document.Document, []format.Warning, error) {
		return document.New(m), nil, nil
	}, func(error) {})
}

// OpenText opens a table or a mesh from the clipboard.
func (e *Editor) OpenText(text string) {
	e.load(file{title: "Pasted"}, func(context.Context) (*document.Document, []format.Warning, error) {
		return documentOf(format.Read("the clipboard", []byte(text), format.Options{}))
	}, func(error) {})
}

// OpenExample opens one of the built-in examples.
func (e *Editor) OpenExample(example assets.Example) {
	e.load(file{title: example.Title}, func(ctx context.Context) (*document.Document, []format.Warning, error) {
		document, err := LoadExample(ctx, example, e.Rules)
		return document, nil, err
	}, func(err error) {
		if err == nil && example.ShowsDarts && !e.Style.Darts {
			e.ToggleDarts()
		}
	})
}

// LoadExample returns the document of an example. That of a script has its steps.
func LoadExample(ctx context.Context, example assets.Example, rules *rulestore.Store) (*document.Document, error) {
	if filepath.Ext(example.File) != ".star" {
		document, _, err := documentOf(format.Read(example.File, []byte(example.Source), format.Options{}))
		return document, err
	}
	interpreter := script.Interpreter{Document: document.New(gmap.New(3)), Rules: rules}
	return interpreter.Document, interpreter.Run(ctx, example.File, example.Source)
}

// Import adds a file to the document, as one step.
func (e *Editor) Import(path string) { e.ImportWith(path, format.Options{}) }

// ImportWith is [Editor.Import] with options.
func (e *Editor) ImportWith(path string, options format.Options) {
	e.Conclude()
	e.run("Reading "+filepath.Base(path), func(ctx context.Context, lent *model.Model) func(*model.Model) {
		wasEmpty := lent.Map().Len() == 0
		_, warnings, err := lent.Document.Read(ctx, path, options)
		return func(lent *model.Model) {
			if err != nil {
				e.Fail(err)
				return
			}
			e.warn(warnings)
			e.reframe = true
			if wasEmpty {
				e.suitView(lent)
			}
		}
	})
}

// Save writes the document as it is shown, in the format of the path's ending,
// and then calls then if that is not nil. Only the native format makes the file
// the document's own; any other is an export.
func (e *Editor) Save(path string, then func()) { e.SaveWith(path, format.WriteOptions{}, then) }

// SaveWith is [Editor.Save] with options.
func (e *Editor) SaveWith(path string, options format.WriteOptions, then func()) {
	e.Apply()
	e.Cancel()
	e.Do(e.Dismiss)
	path = absolute(path)
	e.run("Saving", func(ctx context.Context, lent *model.Model) func(*model.Model) {
		warnings, err := lent.Document.Save(ctx, path, options)
		return func(lent *model.Model) {
			if err != nil {
				e.Fail(err)
				return
			}
			e.warn(warnings)
			if !IsNative(path) {
				e.Inform("Exported " + filepath.Base(path) + ".")
				return
			}
			e.file = file{path: path, title: filepath.Base(path), saved: lent.Version(), lastStep: lastStep(lent.Document)}
			e.Settings.Remember(path)
			e.Inform("Saved " + e.file.title + ".")
			if then != nil {
				then()
			}
		}
	})
}
