package app

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"brin/kernel/arrange"
	"brin/kernel/compartment"
	"brin/kernel/compartment/octree"
	"brin/kernel/format"
	"brin/kernel/gmap"
)

type compartmentsCall struct {
	read           format.Options
	write          format.WriteOptions
	octree         octree.Options
	method, output string
	tolerance      float64
	asJSON         bool
}

func compartmentsCommand() *cobra.Command {
	var call compartmentsCall
	command := &cobra.Command{
		Use:   "compartments FILE…",
		Short: "Count and measure the regions that a set of faces closes off",
		Long: "Counts and measures the regions of space that the faces of all the files close off together.\n" +
			"The faces may be loose, cross, dangle or end on one another. The outside is compartment 0, and the\n" +
			"others are numbered by rising volume. If there is one too few, brin leak shows the gap.",
		Args: cobra.MinimumNArgs(1),
		RunE: call.run,
	}
	flags := command.Flags()
	flags.BoolVar(&call.asJSON, "json", false, "print JSON")
	flags.StringVar(&call.method, "method", "exact", "exact or octree")
	flags.Float64Var(&call.octree.Epsilon, "epsilon", octree.DefaultEpsilon, "octree: the largest error of a volume, as a `share` of it")
	flags.IntVar(&call.octree.Depth, "depth", octree.MaxDepth, "octree: the deepest `level`")
	flags.IntVar(&call.octree.MaxNodes, "nodes", octree.DefaultMaxNodes, "octree: the largest `number` of nodes")
	flags.StringVarP(&call.output, "output", "o", "", "write the exact compartments to a `file`, as sewn volumes")
	_ = command.RegisterFlagCompletionFunc("method", cobra.FixedCompletions([]string{"exact", "octree"}, cobra.ShellCompDirectiveNoFileComp))
	addToleranceFlag(command, &call.tolerance)
	addReadFlags(command, &call.read)
	addWriteFlags(command, &call.write)
	return command
}

func (c *compartmentsCall) check(command *cobra.Command) error {
	const mostNodes = 200_000_000
	switch o, changed := c.octree, command.Flags().Changed; {
	case c.method != "exact" && c.method != "octree":
		return wrongCall{fmt.Errorf("--method is exact or octree, not %q", c.method)}
	case c.method == "exact" && (changed("epsilon") || changed("depth") || changed("nodes")):
		return wrongCall{errors.New("--epsilon, --depth and --nodes need --method octree")}
	case !(o.Epsilon > 0 && o.Epsilon <= 1):
		return wrongCall{fmt.Errorf("--epsilon must be above 0 and at most 1, not %g", o.Epsilon)}
	case o.Depth < 1 || o.Depth > octree.MaxDepth:
		return wrongCall{fmt.Errorf("--depth must be from 1 to %d, not %d", octree.MaxDepth, o.Depth)}
	case o.MaxNodes < 1 || o.MaxNodes > mostNodes:
		return wrongCall{fmt.Errorf("--nodes must be from 1 to %d, not %d", mostNodes, o.MaxNodes)}
	case c.output != "":
		return checkOutput(c.output)
	}
	return nil
}

func (c *compartmentsCall) run(command *cobra.Command, paths []string) error {
	if err := c.check(command); err != nil {
		return err
	}
	walls, names, err := readWalls(command, paths, c.read, c.tolerance)
	if err != nil {
		return err
	}
	r, err := c.survey(command.Context(), walls)
	if err != nil {
		return err
	}
	if r.Doubt != "" {
		say(command.ErrOrStderr(), "warning: %s", r.Doubt)
	}
	if r.gaps != nil {
		say(command.ErrOrStderr(), "warning: tiny gaps join compartments: --tolerance %g closes them, and gives %d in place of %d", r.gaps.Tolerance, r.gaps.Count, r.Count)
	}
	if c.output != "" {
		m, err := gmap.Build(3, func(tx *gmap.Tx) error {
			shells, _, err := walls.AddTo(tx, arrange.Plan{}, nil)
			compartment.Paint(tx, shells)
			return err
		})
		if err == nil {
			err = writeMap(command, c.output, m, c.write)
		}
		if err != nil {
			return err
		}
	}
	if c.asJSON {
		return json.NewEncoder(command.OutOrStdout()).Encode(r)
	}
	r.writeText(command.OutOrStdout(), names)
	return nil
}

// readWalls cuts the faces of some files along each other. It also returns a function
// that tells users which face is which.
func readWalls(command *cobra.Command, paths []string, options format.Options, tolerance float64) (*compartment.Walls, func(face int) string, error) {
	var faces arrange.Faces
	var read []*gmap.Map
	var ends []int
	for _, path := range paths {
		m, err := readMap(command, path, options)
		if err != nil {
			return nil, nil, err
		}
		if err := compartment.AddFaces(&faces, m); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", path, err)
		}
		read = append(read, m)
		ends = append(ends, len(faces.Darts))
	}
	walls, err := compartment.CutWithin(command.Context(), &faces.Mesh, tolerance)
	return walls, func(face int) string {
		file, _ := slices.BinarySearch(ends, face+1)
		return fmt.Sprintf("%s: the face of dart %s", paths[file], read[file].Label(faces.Darts[face]))
	}, err
}

type compartmentsReport struct {
	Count      int                 `json:"count"`
	Closed     bool                `json:"closed"`
	Volumes    []float64           `json:"volumes"`
	Neighbours [][2]compartment.ID `json:"neighbours"`
	Dangling   int                 `json:"dangling"`
	// PartlyDangling counts the faces that separate something, but not everywhere.
	PartlyDangling int `json:"partly_dangling,omitempty"`
	// ClosingTolerance is the one that would close tiny gaps, and give more compartments.
	ClosingTolerance float64 `json:"closing_tolerance,omitempty"`
	// The rest is the octree's.
	Epsilon float64        `json:"epsilon,omitempty"`
	Depth   int            `json:"depth,omitempty"`
	Nodes   map[string]int `json:"nodes,omitempty"`
	Doubt   string         `json:"doubt,omitempty"`

	survey *compartment.Survey
	gaps   *compartment.Gaps
}

func (c *compartmentsCall) survey(ctx context.Context, walls *compartment.Walls) (r compartmentsReport, err error) {
	if c.method == "exact" {
		r.survey = walls.Exact()
	} else {
		var tree *octree.FaceTree
		if r.survey, tree, err = compartment.ByFaceTree(ctx, walls.Faces(), c.tolerance, c.octree); err != nil {
			return r, err
		}
		r.Epsilon, r.Nodes, r.Doubt = tree.Epsilon, map[string]int{}, tree.Warning()
		for node := range tree.Nodes() {
			r.Nodes[node.Kind.String()]++
			r.Depth = max(r.Depth, node.Level)
		}
	}
	s := r.survey
	if largest := slices.Max(s.Volumes); math.IsInf(largest, 0) || math.IsNaN(largest) {
		return r, errors.New("the coordinates are too large for their volumes to be numbers")
	}
	r.Count, r.Closed, r.Volumes, r.Dangling, r.Neighbours = s.Count(), s.Closed(), s.Volumes[1:], len(s.Dangling), [][2]compartment.ID{}
	for _, n := range s.Neighbours {
		r.Neighbours = append(r.Neighbours, n.Pair)
	}
	r.PartlyDangling = len(s.PartlyDangling)
	gaps, err := walls.FindGaps(ctx)
	if gaps != nil && gaps.Count > r.Count {
		r.gaps, r.ClosingTolerance = gaps, gaps.Tolerance
	}
	return r, err
}

// listFaces names the first few.
func listFaces(to io.Writer, faces []int, nameOf func(face int) string) {
	const mostNamed = 10
	for _, face := range faces[:min(len(faces), mostNamed)] {
		say(to, "              %s", nameOf(face))
	}
	if len(faces) > mostNamed {
		say(to, "              and %d more", len(faces)-mostNamed)
	}
}

func (r *compartmentsReport) writeText(to io.Writer, nameOf func(face int) string) {
	say(to, "compartments  %d, with the outside", r.Count)
	closed := "no"
	if r.Closed {
		closed = "yes"
	}
	say(to, "closed        %s", closed)
	say(to, "dangling      %d", r.Dangling)
	listFaces(to, r.survey.Dangling, nameOf)
	if r.PartlyDangling > 0 {
		say(to, "dangling in part: %d", r.PartlyDangling)
		listFaces(to, r.survey.PartlyDangling, nameOf)
	}
	if r.Nodes != nil {
		var counts []string
		for _, kind := range slices.Sorted(maps.Keys(r.Nodes)) {
			counts = append(counts, fmt.Sprint(r.Nodes[kind], " ", kind))
		}
		say(to, "octree        down to level %d: %s", r.Depth, strings.Join(counts, ", "))
		say(to, "ε             %.2g of each volume", r.Epsilon)
	}
	if !r.Closed {
		return
	}
	neighbours := make([][]string, r.Count)
	for _, pair := range r.Neighbours {
		neighbours[pair[0]] = append(neighbours[pair[0]], fmt.Sprint(pair[1]))
		neighbours[pair[1]] = append(neighbours[pair[1]], fmt.Sprint(pair[0]))
	}
	say(to, "\n%-8s%-17s%s", "number", "volume", "neighbours")
	for id, volume := range r.survey.Volumes {
		shown := fmt.Sprintf("%.9g", volume)
		if id == 0 {
			shown = "outside"
		}
		say(to, "%-8d%-17s%s", id, shown, strings.Join(neighbours[id], " "))
	}
}
