package script

import (
	"strings"
	"sync/atomic"
	"testing"

	"go.starlark.net/starlark"
)

func TestAnEndlessLoopMeetsALimit(t *testing.T) {
	const endless = "while True:\n  pass"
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
