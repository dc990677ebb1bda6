package compartments

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/compartment"
	"brin/kernel/compartment/octree"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/phrase"
)

// Kinds is the number of kinds of node.
const Kinds = int(octree.Unresolved) + 1

// mostDrawn is how many cubes, or steps of the seeds, the viewport gets.
const mostDrawn = 20_000

// An OctreeView shows the octree down to one level, or else its seeds as they spread.
type OctreeView struct {
	octreePicture
	Playing bool
	// Counts has for each level the nodes of each kind that are left when the tree is cut there.
	Counts [][Kinds]int
	// Verdict compares the tree's answer with the exact one, or tells why there is no tree.
	Verdict string
	Agrees  bool

	asked bool
	// firstSteps has where each seed begins, and then the number of steps.
	firstSteps []int
	// exact has the exact compartment of each seed.
	exact    []compartment.ID
	lastTime time.Time
}

type octreePicture struct {
	Level int
	Shows [Kinds]bool
	// Spread runs from 0, at which cubes are shown, to 1. Each seed has an equal part.
	Spread float64
	// Axis is the one that the slice lies across, or [NoSlice]. Cut tells where, from 0 to 1.
	Axis int
	Cut  float64

	bounds geom.Box
	tree   *octree.FaceTree
}

// prepare slices the model upright along its length, as a ship's plans do.
func (v *OctreeView) prepare(bounds geom.Box) {
	v.Shows = [Kinds]bool{true, true, true, true, true}
	v.bounds, v.Cut = bounds, firstCut
	if size := r3.Sub(bounds.Max, bounds.Min); size.Y <= size.X {
		v.Axis = 1
	}
}

// Retry builds the tree again, as after a Cancel.
func (v *OctreeView) Retry() { v.asked, v.Verdict = false, "" }

func (v *OctreeView) update(e *editor.Editor, f *Findings, now time.Time) {
	if !v.asked {
		v.asked = true
		e.Run("Building the octree", func(ctx context.Context, _ *document.Document) func() {
			survey, tree, err := compartment.ByFaceTree(ctx, &f.faces.Mesh, f.tolerance, octree.Options{})
			if err != nil {
				return func() { v.Verdict = problem(err) }
			}
			firstSteps, exact := f.matchSeeds(tree)
			return func() {
				v.firstSteps, v.exact = firstSteps, exact
				v.take(tree, survey, f.Survey)
			}
		})
	}
	if v.Playing && v.tree != nil {
		const frame, longestPause = 40 * time.Millisecond, 0.25
		seconds := min(max(3, 0.8*float64(len(v.exact))), 15)
		v.Spread = min(1, v.Spread+min(now.Sub(v.lastTime).Seconds(), longestPause)/seconds)
		v.Playing = v.Spread < 1
		time.AfterFunc(frame, e.Wake)
	}
	v.lastTime = now
}

// Toggle plays or pauses the spreading. At its end it begins again.
func (v *OctreeView) Toggle() {
	if v.Playing = !v.Playing; v.Playing && v.Spread == 1 {
		v.Spread = 0
	}
}

// matchSeeds returns where each seed begins, and the exact compartment that it is sown in.
func (f *Findings) matchSeeds(tree *octree.FaceTree) (firstSteps []int, exact []compartment.ID) {
	for k := range tree.Steps() {
		if step := tree.Step(k); step.Compartment == len(firstSteps) {
			firstSteps, exact = append(firstSteps, k), append(exact, f.Of(int(f.walls.RegionAt(step.To))))
		}
	}
	return append(firstSteps, tree.Steps()), exact
}

func (v *OctreeView) take(tree *octree.FaceTree, survey, exact *compartment.Survey) {
	v.tree = tree
	for node := range tree.Nodes() {
		for len(v.Counts) <= node.Level {
			v.Counts = append(v.Counts, [Kinds]int{})
		}
		v.Counts[node.Level][node.Kind]++
	}
	for level := 1; level < len(v.Counts); level++ {
		for kind, count := range v.Counts[level-1] {
			if octree.Kind(kind) != octree.Grey {
				v.Counts[level][kind] += count
			}
		}
	}
	v.Level = v.readableLevel()
	v.Agrees = survey.Count() == exact.Count() && len(survey.Neighbours) == len(exact.Neighbours) && slices.Equal(survey.Dangling, exact.Dangling)
	sentences := []string{fmt.Sprintf("The seeds find the same compartments, with volumes to %.2g %%.", 100*tree.Epsilon)}
	if !v.Agrees {
		sentences[0] = fmt.Sprintf("The octree differs: it counts %d with the outside.", survey.Count())
	}
	if warning := tree.Warning(); warning != "" {
		sentences, v.Agrees = append(sentences, phrase.Sentence(warning)), false
	}
	v.Verdict = strings.Join(sentences, " ")
}

// seed returns the one that is spreading, and how many steps have been taken in all.
func (v *OctreeView) seed() (seed, steps int) {
	progress := v.Spread * float64(len(v.exact))
	seed = min(int(progress), len(v.exact)-1)
	return seed, v.firstSteps[seed] + int((progress-float64(seed))*float64(v.firstSteps[seed+1]-v.firstSteps[seed]))
}

// Caption tells what the viewport shows, if that is not plain from the controls.
func (v *OctreeView) Caption() string {
	cubes := 0
	for kind, count := range v.Counts[v.Level] {
		if v.Shows[kind] {
			cubes += count
		}
	}
	switch seed, steps := v.seed(); {
	case v.Spread == 1:
		return fmt.Sprintf("%d seeds marked all %s cells.", len(v.exact), phrase.Grouped(steps))
	case v.Spread > 0:
		return fmt.Sprintf("Seed %d of %d fills %s.", seed+1, len(v.exact), strings.Replace(strings.ToLower(Name(v.exact[seed])), "outside", "the outside", 1))
	case cubes > mostDrawn && v.Axis == NoSlice:
		return "Only the largest " + phrase.Grouped(mostDrawn) + " cubes are drawn."
	}
	return ""
}

// KindColor returns the colour of the cubes of one kind.
func KindColor(kind octree.Kind, theme *scene.Theme) gmap.Color {
	return [Kinds]gmap.Color{theme.Alpha[3], theme.Alpha[2], theme.Selected, theme.Grid, theme.Fault}[kind]
}

func (v *OctreeView) show(e *editor.Editor) {
	e.SetOverlay(owner, func(_ *gmap.Map, scene *scene.Scene) []*scene.Highlight {
		switch {
		case v.tree == nil:
			return nil
		case v.Spread > 0:
			return v.sketchSeeds(scene, e.Style.Theme)
		case v.Axis != NoSlice:
			return v.sketchSlice(scene, e.Style.Theme)
		}
		return v.sketchCubes(scene, e.Style.Theme)
	})
}

// hairline is the weight of a highlight whose lines are one point wide.
const hairline = -0.3

func (v *OctreeView) sketchCubes(drawn *scene.Scene, theme *scene.Theme) (highlights []*scene.Highlight) {
	var sketches [Kinds]*scene.Sketch
	for kind := range sketches {
		sketches[kind] = drawn.Sketch()
	}
	count := 0
	for node := range v.tree.Nodes() {
		if !v.Shows[node.Kind] || !isLeafAt(node, v.Level) {
			continue
		}
		if count++; count > mostDrawn {
			break
		}
		// Cubes are drawn a little small, or neighbours would hide each other's colour.
		margin, sketch := r3.Scale(0.04, r3.Sub(node.Max, node.Min)), sketches[node.Kind]
		corners := r3.Box{Min: r3.Add(node.Min, margin), Max: r3.Sub(node.Max, margin)}.Vertices()
		for k := range 4 {
			sketch.Line(sketch.At(corners[(k+1)%4]), sketch.At(corners[k]), sketch.At(corners[4+k]), sketch.At(corners[4+(k+1)%4]))
		}
	}
	for _, kind := range [...]octree.Kind{octree.Homogeneous, octree.Grey, octree.Face, octree.Junction, octree.Unresolved} {
		highlights = append(highlights, sketches[kind].Highlight(KindColor(kind, theme), hairline))
	}
	return highlights
}

// sketchSeeds draws each step as a line, and the latest ones as dots. The outside would
// hide the rest, so it is left out once it is full.
func (v *OctreeView) sketchSeeds(scene *scene.Scene, theme *scene.Theme) (highlights []*scene.Highlight) {
	const mostSeeds = 200
	current, steps := v.seed()
	stride := 1 + v.tree.Steps()/mostDrawn
	for seed := max(min(1, current), current-mostSeeds); seed <= current; seed++ {
		sketch := scene.Sketch()
		for k := v.firstSteps[seed]; k < min(steps, v.firstSteps[seed+1]); k += stride {
			step := v.tree.Step(k)
			sketch.Line(sketch.At(step.From), sketch.At(step.To))
		}
		highlights = append(highlights, sketch.Highlight(v.exact[seed].Color(), 0))
	}
	front, first := scene.Sketch(), v.firstSteps[current]
	for k := max(first, steps-1-(v.firstSteps[current+1]-first)/12); k < steps && v.Spread < 1; k += stride {
		front.Dot(front.At(v.tree.Step(k).To))
	}
	const smallDot = -0.5
	return append(highlights, front.Highlight(theme.Current, smallDot))
}
