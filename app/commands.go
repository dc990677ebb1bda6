package app

import (
	"github.com/spf13/cobra"

	"brin/internal/rulestore"
	"brin/tools"
)

// commands lists the commands of the program. Each has a file of its own.
func commands() []*cobra.Command {
	return []*cobra.Command{
		booleanCommand(),
		checkCommand(),
		compareCommand(),
		compartmentsCommand(),
		convertCommand(),
		exerciseCommand(),
		historyCommand(),
		infoCommand(),
		intersectCommand(),
		leakCommand(),
		manPageCommand(),
		noticesCommand(),
		renderCommand(),
		ruleCommand(),
		runCommand(),
	}
}

// userTools returns brin's tools with the rules in the user's folder.
func userTools() *rulestore.Store { return (*rulestore.Store)(tools.NewSet(rulestore.UserFolder())) }
