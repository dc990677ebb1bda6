package app

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manPageCommand is hidden, since only "make install" has a use for it.
func manPageCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "manpage",
		Short:  "Print the man page",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := io.WriteString(command.OutOrStdout(), manPage(command.Root()))
			return err
		},
	}
}

const manPageHead = `.TH BRIN 1 "" "brin %s" "User Commands"
.nh
.ad l
.SH NAME
brin \- interactive 3D modeler on generalized maps
.SH SYNOPSIS
.B brin
.RI [ FILE ...]
.br
.B brin
.I COMMAND
.RI [ ARGUMENT ...]
.SH DESCRIPTION
`

const manPageTail = `.SH EXIT STATUS
0 for success, 1 for a refused input or a negative answer, 2 for a wrong call, and 70 for a fault in brin itself.
.SH FILES
.TP
.I ~/.config/brin
Settings, drafts of unsaved work, and your rules.
.TP
.I ~/.cache/brin/crashes
Reports of faults in brin, unless BRIN_CRASH_DIR names another folder.
.SH SEE ALSO
The manual begins at share/doc/brin/README.md, under the prefix where brin is installed.
`

// manPage describes all commands on one page, in roff.
func manPage(root *cobra.Command) string {
	var page strings.Builder
	fmt.Fprintf(&page, manPageHead, version)
	describeInRoff(&page, root)
	page.WriteString(".SH COMMANDS\n")
	listInRoff(&page, root)
	return page.String() + manPageTail
}

func listInRoff(page *strings.Builder, parent *cobra.Command) {
	for _, command := range parent.Commands() {
		if !command.IsAvailableCommand() {
			continue
		}
		fmt.Fprintf(page, ".SS\n%s\n", escapeRoff(parent.CommandPath()+" "+command.Use))
		describeInRoff(page, command)
		listInRoff(page, command)
	}
}

func describeInRoff(page *strings.Builder, command *cobra.Command) {
	description := command.Long
	if description == "" {
		description = command.Short + "."
	}
	for line := range strings.SplitSeq(strings.TrimSpace(description), "\n") {
		if line == "" {
			page.WriteString(".PP\n")
		} else {
			page.WriteString(escapeRoff(line) + "\n")
		}
	}
	command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden || flag.Name == "help" {
			return
		}
		names := "--" + flag.Name
		if flag.Shorthand != "" {
			names = "-" + flag.Shorthand + ", " + names
		}
		value, usage := pflag.UnquoteUsage(flag)
		switch flag.DefValue {
		case "", "0", "false", "[]":
		default:
			usage += " (default: " + flag.DefValue + ")"
		}
		fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", escapeRoff(names), escapeRoff(value), escapeRoff(usage))
	})
	if command.Example != "" {
		fmt.Fprintf(page, ".PP\n.EX\n%s\n.EE\n", escapeRoff(command.Example))
	}
}

// escapeRoff keeps a line from being read as a request, and keeps the hyphens and quotes
// of a command such that it can be copied.
func escapeRoff(text string) string {
	return strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, ".", `\&.`).Replace(text)
}
