package tools_test

import (
	"context"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

var histories = maptest.Rounds("histories", 60, "how many random histories to replay and edit")

// randomConstruction draws from all tools, as the test of any sequence does.
func randomConstruction(t *testing.T, seed int) (tooltest.Construction, *sequence) {
	_, m := startingMap(seed)
	s := &sequence{t: t, seed: uint64(seed), document: document.New(m)}
	for step := 0; step < callsPerSequence && s.document.Map().Len() < largestRandomMap/2; step++ {
		s.tryRandomCall(step)
	}
	t.Cleanup(func() {
		if t.Failed() {
			exported, _ := s.document.Export(context.Background())
			steps, _, _ := strings.Cut(exported, `_mesh = """`)
			t.Log(steps)
		}
	})
	return tooltest.Construction{Document: s.document, T: t}, s
}

func (s *sequence) tryRandomCall(step int) {
	if _, err := s.document.Apply(context.Background(), s.randomCall(s.draw(step))); err == nil && !s.document.Map().Valid() {
		s.document.Undo()
	}
}

func TestAnUnchangedHistoryReplaysDartForDart(t *testing.T) {
	for seed := range histories() {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			c, _ := randomConstruction(t, seed)
			want, unnamed := c.Map().Clone(), c.Written()
			c.Replay()
			c.WantProblems()
			c.WantMap(want, "after a replay")
			for _, opened := range []tooltest.Construction{unnamed, c.Reopened()} {
				opened.WantMap(want, "in the file")
				opened.Replay()
				opened.WantProblems()
				opened.WantMap(want, "after a replay of the file")
			}
			c.WantExportToRebuild()
		})
	}
}

func TestEditsOfAHistoryAreUndoneAndSaved(t *testing.T) {
	ctx := context.Background()
	for seed := range histories() / 2 {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			c, s := randomConstruction(t, seed)
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			states := []*gmap.Map{c.Map().Clone()}
			for edit := range 5 {
				steps, _ := c.Steps()
				if len(steps) == 0 {
					break
				}
				k := random.IntN(len(steps))
				switch random.IntN(3) {
				case 0:
					c.Must(c.Delete(ctx, k))
				case 1:
					c.Must(c.Switch(ctx, k, steps[k].Off))
				default:
					c.Must(c.GoTo(ctx, k))
					_, err := c.Apply(ctx, s.randomCall(tooltest.Find([]string{"split_edge", "extrude", "triangulate", "cube"}[(seed+edit)%4])))
					if c.Must(c.GoTo(ctx, math.MaxInt)); err != nil {
						continue
					}
				}
				states = append(states, c.Map().Clone())
			}
			steps, _ := c.Steps()
			for _, step := range steps {
				s.mustHold(!strings.Contains(step.Problem, "internal error"), step.Problem)
			}
			opened := c.Reopened()
			opened.Replay()
			opened.WantMap(states[len(states)-1], "after a replay of the file")
			c.WantExportToRebuild()
			for k := len(states) - 2; k >= 0; k-- {
				c.Undo()
				c.WantMap(states[k], "after undo")
			}
			for _, state := range states[1:] {
				c.Redo()
				c.WantMap(state, "after redo")
			}
		})
	}
}
