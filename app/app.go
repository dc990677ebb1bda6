// Package app is the brin program: its command line, and the opening of its window.
package app

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

const version = "0.1.0"

// The exit codes.
const (
	exitSuccess   = 0
	exitRefused   = 1 // bad input, or a negative answer
	exitWrongCall = 2
)

// A wrongCall is an error in the command line itself.
type wrongCall struct{ error }

// errNegative ends a command that has printed its negative answer already.
var errNegative = errors.New("negative answer")

// Main runs the command line and returns the exit code.
func Main(args []string, stdout, stderr io.Writer) (code int) {
	defer func() {
		if cause := recover(); cause != nil {
			say(stderr, "brin: internal error: %v", cause)
			code = exitRefused
		}
	}()
	root := newRootCommand()
	// Cobra checks the call before it runs this hook, so what fails earlier is a wrong call.
	accepted := false
	root.PersistentPreRunE = func(command *cobra.Command, _ []string) error {
		err := command.ValidateRequiredFlags()
		accepted = err == nil
		return err
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(context.Background())
	switch {
	case err == nil:
		return exitSuccess
	case !accepted || errors.As(err, new(wrongCall)):
		say(stderr, "brin: %v\nSee '%s --help'.", err, command.CommandPath())
		return exitWrongCall
	case !errors.Is(err, errNegative):
		say(stderr, "brin: %v", err)
	}
	return exitRefused
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "brin [FILE…]",
		Short:         "An interactive 3D modeler on generalized maps",
		Long:          "brin is an interactive 3D modeler on generalized maps.\nWithout a command it opens its window, with the files given.",
		Version:       version,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	opensWindow(root)
	root.AddCommand(commands()...)
	return root
}

// say prints one line. There is nowhere left to report that printing failed.
func say(to io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(to, format+"\n", args...) }
