package app

import (
	"errors"

	"github.com/spf13/cobra"

	"brin/internal/fileio"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/tools"
	"brin/tools/script"
)

func init() { commands = append(commands, runCommand) }

func runCommand() *cobra.Command {
	var code, output string
	var writing format.WriteOptions
	var asJSON bool
	command := &cobra.Command{
		Use:     "run {SCRIPT.star | -e CODE}",
		Short:   "Run a script on a new document",
		Example: `  brin run -e 'chamfer_edges(cube(), 0.2)' -o block.obj`,
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("eval") == (len(args) == 1) {
				return wrongCall{errors.New("give either a script file or -e CODE")}
			}
			saves := command.Flags().Changed("output")
			if err := checkOutput(output); saves && err != nil {
				return err
			}
			name := "-e"
			if len(args) == 1 {
				source, err := fileio.Read(args[0])
				if err != nil {
					return err
				}
				name, code = args[0], string(fileio.Text(source))
			}
			document := tools.NewDocument(gmap.New(3))
			interpreter := script.Interpreter{Document: document, Output: command.OutOrStdout(), Warnings: command.ErrOrStderr()}
			if asJSON {
				interpreter.Output = command.ErrOrStderr()
			}
			if err := interpreter.Run(command.Context(), name, code); err != nil {
				return err
			}
			if saves {
				if err := writeMap(command, output, document.Map(), writing); err != nil {
					return err
				}
			}
			if asJSON {
				return newReport(document.Map()).writeJSON(command.OutOrStdout())
			}
			return nil
		},
	}
	command.Flags().StringVarP(&code, "eval", "e", "", "run this code instead of a file")
	command.Flags().BoolVar(&asJSON, "json", false, "describe the result as JSON; what the script prints goes to standard error")
	command.Flags().StringVarP(&output, "output", "o", "", "write the result to this `file`, in the format of its ending")
	addWriteFlags(command, &writing)
	return command
}
