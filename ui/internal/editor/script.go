package editor

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"brin/kernel/fileio"
	"brin/ui/internal/model"
	"brin/ui/internal/notice"
)

// ExportScript hands over the script that rebuilds the model.
func (e *Editor) ExportScript(take func(script string)) {
	e.Conclude()
	e.Do(e.Dismiss)
	e.run("Writing the script", func(ctx context.Context, lent *model.Model) func(*model.Model) {
		source, err := lent.Document.Export(ctx)
		return func(lent *model.Model) {
			e.followSaved(lent)
			if err != nil {
				e.Fail(err)
			} else {
				take(source)
			}
		}
	})
}

// SaveScript writes that script to a file.
func (e *Editor) SaveScript(path string) {
	e.ExportScript(func(script string) {
		err := fileio.Replace(path, func(to io.Writer) error {
			_, err := io.WriteString(to, script)
			return err
		})
		if err != nil {
			e.Fail(err)
		} else {
			e.Inform("Exported " + filepath.Base(path) + ".")
		}
	})
}

// Execute runs script from the console on the open document.
func (e *Editor) Execute(name, source string) {
	e.Conclude()
	e.Do(func() {
		e.Dismiss()
		e.Record(notice.Typed, source)
		e.run("Running the script", func(ctx context.Context, lent *model.Model) func(*model.Model) {
			wasEmpty, interpreter := lent.Map().Len() == 0, lent.Interpreter
			var output, warnings strings.Builder
			interpreter.Output, interpreter.Warnings = &output, &warnings
			err := interpreter.Run(ctx, name, source)
			return func(lent *model.Model) {
				e.Record(notice.Printed, output.String())
				if warnings.Len() > 0 {
					e.Warn(strings.TrimSpace(warnings.String()))
				}
				if err != nil {
					e.Fail(err)
				}
				if wasEmpty {
					e.suitView(lent)
				}
			}
		})
	})
}

// ExecuteFile runs a script file on the open document.
func (e *Editor) ExecuteFile(path string) {
	source, err := fileio.Read(path)
	if err != nil {
		e.Fail(err)
		return
	}
	e.Execute(filepath.Base(path), string(fileio.Text(source)))
}
