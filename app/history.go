package app

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"brin/internal/document"
	"brin/kernel/format"
)

func historyCommand() *cobra.Command {
	var asScript bool
	command := &cobra.Command{
		Use:     "history FILE",
		Short:   "List the steps that made a model, or print them as a script",
		Example: "  brin history nut.brin --script > nut.star",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			document, warnings, err := document.Open(command.Context(), args[0], format.Options{}, userTools())
			warn(command, warnings)
			if err != nil {
				return err
			}
			text := listSteps(document)
			if asScript {
				if text, err = document.Export(command.Context()); err != nil {
					return err
				}
			}
			_, err = io.WriteString(command.OutOrStdout(), text)
			return err
		},
	}
	command.Flags().BoolVar(&asScript, "script", false, "print a script that rebuilds the model, for brin run and its --set")
	return command
}

func listSteps(document *document.Document) string {
	steps, shown := document.Steps()
	if len(steps) == 0 {
		return "The file has no steps.\n"
	}
	var list strings.Builder
	for k, step := range steps {
		fmt.Fprintf(&list, "%3d  %s", k+1, step.Script())
		switch {
		case step.Off:
			list.WriteString("  # switched off")
		case step.Problem != "":
			list.WriteString("  # not done: " + step.Problem)
		case k >= shown:
			list.WriteString("  # not shown")
		}
		list.WriteString("\n")
	}
	return list.String()
}
