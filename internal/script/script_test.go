package script_test

import (
	"context"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
)

func runScript(ctx context.Context, source string) (string, error) {
	var output strings.Builder
	in := script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3)), Output: &output}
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
