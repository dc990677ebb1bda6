package tools_test

import (
	"cmp"
	"context"
	"errors"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

var sequences = maptest.Rounds("sequences", 160, "how many random sequences of tools to run")

const (
	callsPerSequence = 30
	// A sequence ends early once its map has this many darts.
	largestRandomMap = 2500
)

// tuners is keyed by the names of tools.
var tuners = map[string]func(*rand.Rand, *tool.Call){}

// tuneRandomCalls has tune adjust each random call of a tool, for values that
// chance does not find, such as the text of a word, or that take too long. Call
// it from the init function of the tool's own test file.
func tuneRandomCalls(tool string, tune func(*rand.Rand, *tool.Call)) { tuners[tool] = tune }

// Each seed is a subtest, and a failure prints the script that leads to it.
func TestAnySequenceOfTools(t *testing.T) {
	for seed := range sequences() {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			s := sequence{t: t, seed: uint64(seed)}
			name, m := startingMap(seed)
			s.document = document.New(m)
			s.replay = &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(m.Clone())}
			defer func() {
				if t.Failed() {
					t.Logf("starting from %s:\n%s", name, strings.Join(s.lines, "\n"))
				}
			}()
			s.run()
		})
	}
}

func startingMap(seed int) (string, *gmap.Map) {
	switch k := seed % (len(fixtures) + 2); k {
	case len(fixtures):
		return "an empty map", gmap.New(seed % 4)
	case len(fixtures) + 1:
		return "a Möbius strip without points", maptest.Moebius()
	default:
		return fixtures[k].name, fixtures[k].newMap()
	}
}

type sequence struct {
	t        *testing.T
	seed     uint64
	random   *rand.Rand
	document *document.Document
	replay   *script.Interpreter // does each step again from its line of script
	lines    []string
}

func (s *sequence) run() {
	states := []*gmap.Map{s.document.Map().Clone()}
	for step := range callsPerSequence {
		before := states[len(states)-1]
		if before.Len() > largestRandomMap {
			break
		}
		if s.apply(s.randomCall(s.draw(step)), before) {
			states = append(states, s.document.Map().Clone())
		}
	}
	for k := len(states) - 2; k >= 0; k-- {
		s.mustHold(s.document.Undo() && s.document.Map().Equal(states[k]), "undo does not restore the map")
	}
	for _, state := range states[1:] {
		s.mustHold(s.document.Redo() && s.document.Map().Equal(state), "redo does not restore the map")
	}
}

// draw gives each tool a lot of its own and takes the highest, so that a new tool
// leaves alone every sequence that it has no part in.
func (s *sequence) draw(step int) *tool.Tool {
	source := func(tool *tool.Tool) *rand.PCG {
		return rand.NewPCG(s.seed*callsPerSequence+uint64(step), uint64(crc32.ChecksumIEEE([]byte(tool.Name))))
	}
	tool := slices.MaxFunc(tooltest.All(), func(a, b *tool.Tool) int { return cmp.Compare(source(a).Uint64(), source(b).Uint64()) })
	s.random = rand.New(source(tool))
	s.random.Uint64() // the winning lot is not random any more
	return tool
}

func (s *sequence) mustHold(condition bool, failure string) {
	s.t.Helper()
	if !condition {
		s.t.Fatal(failure)
	}
}

// apply reports whether the call became a step of the history.
func (s *sequence) apply(call *tool.Call, before *gmap.Map) bool {
	ctx, m := context.Background(), s.document.Map()
	line := call.Script(m)
	s.lines = append(s.lines, line)
	call.Guide(m)
	result, err := s.document.Apply(ctx, call)
	if err != nil {
		var refusal *gmap.Refusal
		if !errors.As(err, &refusal) {
			s.t.Fatalf("not a refusal: %v", err)
		}
		s.mustHold(m.Equal(before), "a refusal changed the map")
		s.mustHold(!slices.ContainsFunc(refusal.Darts, func(d gmap.Dart) bool { return !m.Has(d) }), "a refusal blames a dart that does not exist: "+err.Error())
		s.lines = s.lines[:len(s.lines)-1]
		return false
	}
	if m = s.document.Map(); !m.Valid() && call.Tool.Needs == tool.NeedsNothing {
		// Such a tool may break the map on purpose, and the others would refuse it then.
		s.mustHold(s.document.Undo() && s.document.Map().Equal(before), "undo does not restore the map")
		s.lines = s.lines[:len(s.lines)-1]
		return false
	}
	maptest.Sound(s.t, m)
	s.mustHold(!slices.ContainsFunc(result.Made.Darts, func(d gmap.Dart) bool { return !m.Has(d) }), "the result names a dart that does not exist")
	tooltest.MustRun(s.t, s.replay, line)
	s.mustHold(s.replay.Document.Map().Equal(m), "the line of script gives another map")
	return true
}

// randomCall mixes declared, suggested and random values, since calls that are
// all random would nearly always be refused.
func (s *sequence) randomCall(declared *tool.Tool) *tool.Call {
	call, m := declared.NewCall(), s.document.Map()
	darts := slices.Collect(m.Darts())
	for _, cells := range call.Cells() {
		if len(darts) == 0 {
			break
		}
		count := 1
		if !cells.Single {
			count = [...]int{1, 1, 2, 3, 8, len(darts)}[s.random.IntN(6)]
		}
		for range count {
			cells.V = append(cells.V, darts[s.random.IntN(len(darts))])
		}
		// Tools of several cells want them near each other.
		if s.random.IntN(2) == 0 {
			darts = m.AppendOrbit(nil, cells.V[0], [...]gmap.OrbitType{gmap.Loop, gmap.Surface}[s.random.IntN(2)])
		}
	}
	if s.random.IntN(2) == 0 {
		call.Suggest(m)
	}
	for _, param := range call.Params {
		if _, isPoints := param.Value.(*tool.Points); isPoints || s.random.IntN(3) == 0 {
			s.randomize(param.Value)
		}
	}
	if tune := tuners[declared.Name]; tune != nil {
		tune(s.random, call)
	}
	return call
}

func (s *sequence) randomize(value tool.Value) {
	switch value := value.(type) {
	case *tool.Number:
		if value.V = s.number(); value.Unit == tool.Degrees {
			value.V *= 180
		}
	case *tool.Integer:
		value.V = min(value.Max, max(value.Min, -2)+s.random.IntN(4))
	case *tool.Flag:
		value.V = !value.V
	case *tool.Text:
		if len(value.Choices) > 0 {
			value.V = value.Choices[s.random.IntN(len(value.Choices))]
		}
	case *tool.Vector:
		value.V = s.point()
	case *tool.Points:
		value.V = nil
		for range s.random.IntN(6) {
			value.V = append(value.V, s.point())
		}
	case *tool.Color:
		value.V = gmap.Color{R: uint8(s.random.Uint32()), G: uint8(s.random.Uint32()), A: 255}
	}
}

// number favours the values that make things coincide.
func (s *sequence) number() float64 {
	if s.random.IntN(4) == 0 {
		return 3*s.random.Float64() - 1
	}
	return [...]float64{-1, -0.25, 0, 0, 0.125, 0.25, 0.5, 1, 1, 2}[s.random.IntN(10)]
}

func (s *sequence) point() r3.Vec { return xyz(s.number(), s.number(), s.number()) }
