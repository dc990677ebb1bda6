// Package app is the brin program: its command line, and the opening of its window.
package app

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"brin/internal/crash"
	"brin/kernel/memory"
)

const version = "0.2.0"

// The exit codes, beside [crash.ExitCode].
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
func Main(args []string, stdout, stderr io.Writer) int {
	memory.Pace()
	return execute(newRootCommand(), args, stdout, stderr)
}

func execute(root *cobra.Command, args []string, stdout, stderr io.Writer) int {
	// Cobra checks the call before it runs this hook, so what fails earlier is a wrong call.
	accepted := false
	root.PersistentPreRunE = func(command *cobra.Command, _ []string) error {
		err := command.ValidateRequiredFlags()
		accepted = err == nil
		root.SetErr(inAskedLanguage(command, stderr))
		// Exercises have a --lang of their own, and come with their French or in a teacher's words.
		if root.PersistentFlags().Changed("lang") {
			root.SetOut(inAskedLanguage(command, stdout))
		}
		return err
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	crashesBefore := crash.Count()
	var command *cobra.Command
	var err error
	if crashed := crash.Catch(func() { command, err = root.ExecuteContextC(context.Background()) }); crashed != nil {
		say(stderr, "brin: %v", crashed)
		return crash.ExitCode
	}
	stderr = inAskedLanguage(command, stderr)
	if err != nil && (!accepted || errors.As(err, new(wrongCall))) {
		say(stderr, "brin: %v\nSee '%s --help'.", err, command.CommandPath())
		return exitWrongCall
	}
	if err != nil && !errors.Is(err, errNegative) {
		say(stderr, "brin: %v", crash.Reported(err))
	}
	// A window that was closed by its user has shown its crashes, and outlived them.
	windowClosed := command == root && err == nil
	switch {
	case crash.Count() > crashesBefore && !windowClosed:
		return crash.ExitCode
	case err != nil:
		return exitRefused
	}
	return exitSuccess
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
	addLanguageFlag(root)
	root.AddCommand(commands()...)
	return root
}

// say prints one line. There is nowhere left to report that printing failed.
func say(to io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintln(to, worded(to, fmt.Sprintf(format, args...)))
}
