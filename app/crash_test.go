package app

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"brin/internal/crash"
	"brin/internal/document"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

func TestACrashHasItsOwnExitCodeAndNamesItsReport(t *testing.T) {
	t.Setenv(crash.FolderVariable, t.TempDir())
	faulty := &tool.Tool{Name: "faulty", Declare: func(*tool.Params) tool.Action {
		return func(*gmap.Tx) (tool.Result, error) { panic("a fault in a tool") }
	}}
	for name, run := range map[string]func() error{
		"in a command": func() error { panic("a fault in a command") },
		"in a tool whose error becomes text": func() error {
			_, err := document.New(gmap.New(3)).Preview(t.Context(), faulty.NewCall())
			return errors.New("line 1: " + err.Error())
		},
	} {
		root := newRootCommand()
		root.AddCommand(&cobra.Command{Use: "faulty", RunE: func(*cobra.Command, []string) error { return run() }})
		var said strings.Builder
		code := execute(root, []string{"faulty"}, &said, &said)
		_, path, _ := strings.Cut(strings.TrimSuffix(said.String(), ")\n"), "the details are in ")
		report, err := os.ReadFile(path)
		if code != crash.ExitCode || strings.Count(said.String(), "\n") != 1 || !strings.Contains(string(report), "crash_test.go") {
			t.Errorf("%s: exit code %d, %q, %v", name, code, said.String(), err)
		}
	}
}
