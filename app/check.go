package app

import (
	"github.com/spf13/cobra"

	"brin/kernel/format"
)

func checkCommand() *cobra.Command {
	var options format.Options
	command := &cobra.Command{
		Use:   "check FILE…",
		Short: "List every broken condition of a map, with its darts",
		Long: "Checks that every αi is an involution, and so is αiαj for i+2 ≤ j.\n" +
			"Exits with 1 if a map is invalid or a file cannot be read; the other files are still checked.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) (answer error) {
			for _, path := range paths {
				m, err := readMap(command, path, options)
				switch {
				case err != nil:
					say(command.ErrOrStderr(), "brin: %v", err)
					answer = errNegative
				case m.Valid():
					say(command.OutOrStdout(), "%s: a valid %d-G-map", path, m.Dimension())
				default:
					for v := range m.Violations() {
						say(command.OutOrStdout(), "%s: %s", path, m.Describe(v))
					}
					answer = errNegative
				}
			}
			return answer
		},
	}
	addReadFlags(command, &options)
	return command
}
