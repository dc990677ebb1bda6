package app

import (
	"io"

	"github.com/spf13/cobra"

	"brin/internal/notices"
)

func noticesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "notices",
		Short: "Print the licences of the libraries and fonts in brin",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := io.WriteString(command.OutOrStdout(), notices.Text())
			return err
		},
	}
}
