package app

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"brin/internal/rulestore"
	"brin/internal/script"
	"brin/kernel/fileio"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/tools"
)

func runCommand() *cobra.Command {
	var code, output string
	var writing format.WriteOptions
	var asJSON bool
	var settings []string
	command := &cobra.Command{
		Use:   "run {SCRIPT.star | -e CODE}",
		Short: "Run a script on a new document",
		Example: `  brin run -e 'chamfer_edges(cube(), 0.2)' -o block.obj
  brin run nut.star --set prism1_sides=8 -o nut.brin`,
		Args: cobra.MaximumNArgs(1),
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
			code, err := withSettings(name, code, settings)
			if err != nil {
				return err
			}
			session := tools.NewSet(rulestore.UserFolder()).NewSession(gmap.New(3))
			session.Output = command.OutOrStdout()
			session.Warnings = messages{command.ErrOrStderr()}
			if asJSON {
				session.Output = command.ErrOrStderr()
			}
			if err := session.Run(command.Context(), name, code); err != nil {
				return err
			}
			if saves {
				warnings, err := session.Save(command.Context(), output, writing)
				warn(command, warnings)
				if err != nil {
					return err
				}
			}
			if asJSON {
				return newReport(session.Map()).writeJSON(command.OutOrStdout())
			}
			return nil
		},
	}
	command.Flags().StringVarP(&code, "eval", "e", "", "run this code instead of a file")
	command.Flags().BoolVar(&asJSON, "json", false, "describe the result as JSON; what the script prints goes to standard error")
	command.Flags().StringVarP(&output, "output", "o", "", "write the result to this `file`, in the format of its ending")
	command.Flags().StringArrayVar(&settings, "set", nil, "give another value to a variable that the script assigns at its top level, as `NAME=VALUE`; may be repeated")
	addWriteFlags(command, &writing)
	return command
}

func withSettings(name, code string, settings []string) (_ string, err error) {
	for _, setting := range settings {
		parameter, value, ok := strings.Cut(setting, "=")
		if !ok {
			return "", wrongCall{fmt.Errorf("--set takes NAME=VALUE, not %q", setting)}
		}
		if code, err = script.Set(name, code, strings.TrimSpace(parameter), value); err != nil {
			return "", err
		}
	}
	return code, nil
}
