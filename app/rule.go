package app

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"brin/internal/rulestore"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/rule"
)

func ruleCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "rule",
		Short: "Check graph transformation rules, and derive their events",
		Long:  "A RULE is the path of a .rule file, the name of a rule of the library or of your rules folder,\nor MODELER.jme:NAME for a rule of a Jerboa modeler.",
		Args:  cobra.NoArgs,
		RunE:  func(command *cobra.Command, _ []string) error { return command.Help() },
	}
	command.AddCommand(ruleListCommand(), ruleShowCommand(), ruleCheckCommand(), ruleEventsCommand(), ruleImportCommand())
	return command
}

func completeRule(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
	for _, file := range userTools().Rules() {
		names = append(names, file.Name)
	}
	return names, cobra.ShellCompDirectiveDefault
}

func ruleListCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the rules of the library and of your rules folder",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
			rules := userTools()
			for _, file := range rules.Rules() {
				if r, err := file.Parse(); err != nil {
					say(table, "%s\thas faults: see 'brin rule check %[1]s'", file.Name)
				} else {
					say(table, "%s\t%s", file.Name, rulestore.NewTool(r, nil).Summary())
				}
			}
			if folder, err := rules.Folder(); err == nil {
				say(table, "\nYour own rules go into %s", folder)
			}
			return table.Flush()
		},
	}
}

func ruleShowCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "show RULE",
		Short:             "Print the text of a rule",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeRule,
		RunE: func(command *cobra.Command, args []string) error {
			file, err := userTools().ReadRule(args[0])
			if err == nil {
				say(command.OutOrStdout(), "%s", strings.TrimRight(file.Text, "\n"))
			}
			return err
		},
	}
}

func ruleCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "check RULE…",
		Short:             "Check that rules leave every valid map valid",
		Long:              "Names the line, the node and the condition of each fault. Exits with 1 if there is one; the other rules are still checked.",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeRule,
		RunE: func(command *cobra.Command, names []string) (answer error) {
			for _, name := range names {
				if r, err := readRule(command, name); err != nil {
					answer = err
				} else {
					say(command.OutOrStdout(), "%s: a consistent rule of dimension %d", name, r.Dimension)
				}
			}
			return answer
		},
	}
}

// readRule prints the rule's warnings, and its faults if it returns an error.
func readRule(command *cobra.Command, name string) (*rule.Rule, error) {
	file, err := userTools().ReadRule(name)
	if err != nil {
		say(command.ErrOrStderr(), "brin: %v", err)
		return nil, errNegative
	}
	r, err := file.Parse()
	if err != nil {
		say(command.ErrOrStderr(), "%v", err)
		return nil, errNegative
	}
	for _, w := range r.Warnings {
		say(command.ErrOrStderr(), "%s:%d:%d: warning: %s", name, w.Line, w.Column, w.Message)
	}
	return r, nil
}

func ruleEventsCommand() *cobra.Command {
	var asJSON bool
	var dimension int
	command := &cobra.Command{
		Use:   "events RULE [RULE@NODE…]",
		Short: "Print what a rule, or a sequence of rules, does to the orbits of every type",
		Long: "Derives from the rule alone which orbits it creates, deletes, splits, merges, modifies or leaves alone.\n" +
			"An event is certain, or has to be confirmed: in the matched orbit, or by a walk in the map around it.\n\n" +
			"With more rules, it derives what they do together. Each is applied to all darts of a node that the rules before it\n" +
			"leave: RULE@NODE, RULE@NODE,NODE for two hooks, or RULE alone for the last node.",
		Example:           "  brin rule events collapse-edge --dimension 2\n  brin rule events extrude-face triangulate@n6",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeRule,
		RunE: func(command *cobra.Command, args []string) error {
			if dimension < 0 || dimension > gmap.MaxDimension {
				return wrongCall{fmt.Errorf("--dimension is %d, but must be from 0 to %d", dimension, gmap.MaxDimension)}
			}
			r, err := readRule(command, args[0])
			if err == nil {
				r, err = userTools().Sequence(r, args[1:])
			}
			if err != nil {
				return err
			}
			if !command.Flags().Changed("dimension") {
				dimension = max(2, r.Dimension)
			}
			if asJSON {
				return json.NewEncoder(command.OutOrStdout()).Encode(predictionReports(r, dimension))
			}
			return writePredictions(command.OutOrStdout(), r, dimension)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().IntVar(&dimension, "dimension", 0, "list the orbit types of maps of this dimension (default the rule's)")
	return command
}

func writePredictions(to io.Writer, r *rule.Rule, dimension int) error {
	table := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	say(table, "ORBIT\tEVENT\tNODES\tKNOWN")
	for _, o := range event.OrbitTypes(dimension) {
		orbit := o.String() + " " + event.OrbitName(o, dimension)
		for _, p := range event.Analyze(r, o).Predictions {
			kind := strings.TrimSuffix(p.Kind.String()+", "+p.Manner(), ", ")
			say(table, "%s\t%s\t%s\t%v", orbit, kind, p.Nodes(r), p.Certainty)
			orbit = ""
		}
	}
	return table.Flush()
}

// A predictionReport is one row of the table. Its JSON form is promised.
type predictionReport struct {
	Orbit   []int      `json:"orbit"`
	Kind    string     `json:"kind"`
	Left    [][]string `json:"left"`
	Right   [][]string `json:"right"`
	Along   []int      `json:"along,omitempty"` // positions from 1, if the event is implicit
	Certain bool       `json:"certain"`
	Confirm string     `json:"confirm,omitempty"`
}

func predictionReports(r *rule.Rule, dimension int) []predictionReport {
	names := func(side rule.Side, orbits [][]int) [][]string {
		all := make([][]string, len(orbits))
		for k, orbit := range orbits {
			for _, n := range orbit {
				all[k] = append(all[k], side[n].Name)
			}
		}
		return all
	}
	reports := []predictionReport{}
	for _, o := range event.OrbitTypes(dimension) {
		for _, p := range event.Analyze(r, o).Predictions {
			reports = append(reports, predictionReport{
				Orbit: slices.AppendSeq([]int{}, o.Indices()), Kind: p.Kind.String(), Left: names(r.Left, p.Left), Right: names(r.Right, p.Right),
				Along: slices.Collect(gmap.OrbitType(p.Along << 1).Indices()), Certain: p.Certainty == event.Certain,
				Confirm: whereToConfirm(p.Certainty),
			})
		}
	}
	return reports
}

// whereToConfirm is empty for an event that is certain.
func whereToConfirm(certainty event.Certainty) string {
	switch certainty {
	case event.ConfirmInMatch:
		return "match"
	case event.ConfirmInMap:
		return "map"
	}
	return ""
}
