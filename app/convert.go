package app

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"brin/kernel/format"
)

func convertCommand() *cobra.Command {
	var reading format.Options
	var writing format.WriteOptions
	command := &cobra.Command{
		Use:     "convert IN OUT",
		Short:   "Write a map in another format",
		Long:    "Writes IN in the format of OUT's ending, and says what that format leaves out.\n\n" + formatList(),
		Example: "  brin convert part.stl part.obj\n  brin convert exercise.csv exercise.tex",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			if err := checkOutput(args[1]); err != nil {
				return err
			}
			reading.OnSection = func(section format.Section) error {
				writing.Sections = append(writing.Sections, section)
				return nil
			}
			m, err := readMap(command, args[0], reading)
			if err != nil {
				return err
			}
			return writeMap(command, args[1], m, writing)
		},
	}
	addReadFlags(command, &reading)
	addWriteFlags(command, &writing)
	return command
}

func formatList() string {
	var lines []string
	for _, f := range format.All() {
		line := fmt.Sprintf("  %-18s %s", strings.Join(f.Endings, " "), f.Name)
		if !f.CanWrite {
			line += " (read only)"
		} else if !f.CanRead {
			line += " (written only)"
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
