package script

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"

	"go.starlark.net/starlark"

	"brin/internal/tools"
	"brin/kernel/gmap"
)

func runScript(ctx context.Context, source string) (string, error) {
	var output strings.Builder
	in := Interpreter{Document: tools.NewDocument(gmap.New(3)), Output: &output}
	err := in.Run(ctx, "test.star", source)
	return strings.TrimSpace(output.String()), err
}

func TestScriptsPrint(t *testing.T) {
	for source, want := range map[string]string{
		"cube(); print([len(cells(i)) for i in range(4)])":                             "[8, 12, 6, 1]",
		"d = cube(); print(len(orbit(d, [0, 1])), alpha(d, 0, 2, 0, 2) == d)":          "8 True",
		"cube(2); print(point(vertex_at((9, 9, 9))))":                                  "(1.0, 1.0, 1.0)",
		"cube(); cube(); undo(); print(len(darts())); redo(); print(len(darts()))":     "48\n96",
		"n = 0\nwhile n < 3:\n  n += 1\nprint(json.encode([n, cube()]), math.sqrt(4))": "[3,1] 2.0",
	} {
		if got, err := runScript(t.Context(), source); err != nil || got != want {
			t.Errorf("%s\nprinted %q (%v), want %q", source, got, err, want)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for line, want := range map[string]string{
		`cube("big")`:                      "want a number",
		`cube(center=(1,))`:                "want (x, y, z)",
		`cube(float("nan"))`:               "not a finite number",
		`extrude(99, 1)`:                   "no dart 99",
		`undo(); extrude(d, 1)`:            "no longer in the map",
		`cells(7)`:                         "0 to 3, not 7",
		`grid(10000, 10000, 10000)`:        "limit",
		`list(range(1 << 40))`:             "limit",
		`(lambda f: f(f))(lambda f: f(f))`: "stack overflow",
		`cube(`:                            "want",
	} {
		_, err := runScript(t.Context(), "d = cube()\n"+line)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "test.star:2:") {
			t.Errorf("%s: %.200v, want line 2 and %q", line, err, want)
		}
	}
}

const endless = "while True:\n  pass"

func TestAnEndlessLoopIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := runScript(ctx, endless); err == nil || !strings.Contains(err.Error(), "cancelled") {
		t.Error(err)
	}
}

func TestAnEndlessLoopMeetsALimit(t *testing.T) {
	const hoarding, small, large = "x = []\nwhile True:\n  x.append('a' * 100)", 8 << 20, 1 << 30
	for _, c := range []struct {
		limits       limits
		source, want string
	}{
		{limits{1000, large, large}, endless, "script passed the limit of 1000 steps"},
		{limits{large, small, large}, hoarding, "script passed the limit of 8 MB"},
		{limits{large, large, small}, hoarding, "own values passed the limit of 8 MB"},
	} {
		thread := new(starlark.Thread)
		release := c.limits.guard(t.Context(), thread, new(atomic.Uint64))
		_, err := starlark.ExecFileOptions(dialect, thread, "", c.source, nil)
		if release(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v, want %q", err, c.want)
		}
	}
}
