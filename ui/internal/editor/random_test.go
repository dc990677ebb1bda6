package editor

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"brin/internal/teach/exercise"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
	"brin/ui/internal/notice"
)

var walks = maptest.Rounds("walks", 30, "how many random sequences of actions to take")

// randomAction does one thing that a user can, and returns its name.
func (e *Editor) randomAction(random *rand.Rand) string {
	step := random.IntN(max(1, e.History().Count))
	onStep := func(do func()) func() {
		return func() {
			if step < e.History().Count {
				do()
			}
		}
	}
	pick := func() {
		darts := slices.Collect(e.Map().Darts())
		e.Conclude()
		if e.Wait(); len(darts) > 0 {
			darts = slices.DeleteFunc([]gmap.Dart{darts[random.IntN(len(darts))]}, func(d gmap.Dart) bool { return !e.Map().Has(d) })
			e.Select(tool.Selection{Kind: tool.Kind(random.IntN(5)), Darts: darts})
			e.SetMode(tool.Kind(random.IntN(4)))
		}
	}
	if random.IntN(3) == 0 {
		all := slices.DeleteFunc(tooltest.All(), func(t *tool.Tool) bool { return t.Group == tool.GroupCreate && random.IntN(4) > 0 })
		tool := all[random.IntN(len(all))]
		if random.IntN(3) == 0 {
			tool = tooltest.Find([]string{"remove", "contract", "delete"}[random.IntN(3)])
		}
		pick()
		e.Open(tool)
		e.Apply()
		return tool.Name
	}
	actions := []struct {
		name string
		do   func()
	}{
		{"undo", e.Undo}, {"redo", e.Redo}, {"escape", e.Escape}, {"repeat", e.Repeat}, {"pick", pick},
		{"diagram", e.ToggleDiagram}, {"darts", e.ToggleDarts}, {"isolate", e.Isolate}, {"show all", e.ShowAll},

		{"fold", func() { e.Fold(float64(random.IntN(3)) / 2); e.Update() }},
		{"paste", func() { e.OpenText("no table") }},
		{"explode", func() { e.Style.Explode.Volumes = random.Float64() }},
		{"go to", onStep(func() { e.GoTo(step) })},
		{"switch", onStep(func() { e.SwitchStep(step, random.IntN(2) == 0) })},
		{"delete step", onStep(func() { e.DeleteStep(step) })},
		{"export", func() { e.ExportScript(func(string) {}) }},
	}
	action := actions[random.IntN(len(actions))]
	action.do()
	return action.name
}

func TestRandomActionsOnExerciseMapsEndInNoInternalError(t *testing.T) {
	var maps []*gmap.Map
	for _, ex := range exercise.BuiltIn() {
		for _, part := range ex.Parts {
			maps = append(maps, part.Start, part.Solution)
		}
	}
	maps = slices.DeleteFunc(maps, func(m *gmap.Map) bool { return m == nil })
	for seed := range walks() {
		random, e := rand.New(rand.NewPCG(uint64(seed), 0)), withModel(t, "")
		e.OpenMap("start", maps[seed%len(maps)].Clone())
		var done []string
		for e.Wait(); len(done) < 25 && e.Map().Len() < 300; {
			done = append(done, e.randomAction(random))
			if random.IntN(2) == 0 {
				e.Interrupt()
			}
			e.Wait()
			e.draw()
			said := e.Log()
			if s := e.Session(); s != nil {
				said = append(said, notice.LogLine{Text: s.Notice.Text})
			}
			if k := slices.IndexFunc(said, func(line notice.LogLine) bool { return strings.Contains(line.Text, "internal error") }); k >= 0 {
				t.Errorf("seed %d, after %q: %s", seed, done, said[k].Text)
				break
			}
		}
	}
}
