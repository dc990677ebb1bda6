package tools

import (
	"context"
	"io"

	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/script"
	"brin/kernel/format"
	"brin/kernel/gmap"
)

// A Session is a map that scripts work on, with its history and the scripts'
// variables. Only one goroutine may use it at a time.
type Session struct {
	// Output gets what scripts print, and Warnings what the files that they read
	// and write lacked or lost. Either may be nil.
	Output, Warnings io.Writer

	interpreter script.Interpreter
}

// NewSession returns a session with these tools. It takes the map over: from now
// on, only its scripts may change it.
func (s *Set) NewSession(m *gmap.Map) *Session {
	return &Session{interpreter: script.Interpreter{Document: document.New(m), Rules: (*rulestore.Store)(s)}}
}

// Run runs a Starlark script, which error messages call name. Each tool is a
// function; docs/tools.md lists them. A tool that refuses changes nothing and ends
// the script, but the steps before it stay done. Scripts can read and write files.
func (s *Session) Run(ctx context.Context, name, source string) error {
	s.interpreter.Output = s.Output
	s.interpreter.Warnings = s.Warnings
	return s.interpreter.Run(ctx, name, source)
}

// Map returns the present map. Ask again after each Run, which may replace it.
func (s *Session) Map() *gmap.Map { return s.interpreter.Document.Map() }

// Save writes the map in the format of the path's ending, and to a .brin file its
// history too. The warnings tell what the format cannot hold.
func (s *Session) Save(ctx context.Context, path string, options format.WriteOptions) ([]format.Warning, error) {
	return s.interpreter.Document.Save(ctx, path, options)
}
