package tools_test

import (
	"slices"
	"strings"
	"testing"

	"brin/internal/tooltest"
)

// A tool's expectations go into a test file of its own: see [expect].
func TestEveryToolHasExpectations(t *testing.T) {
	for _, tool := range tooltest.All() {
		succeeds := func(r row) bool {
			return r.tool == tool.Name && slices.ContainsFunc(fixtures, func(f fixture) bool {
				want, stated := r.on(f)
				return stated && want.refusal == ""
			})
		}
		if !slices.ContainsFunc(rows, succeeds) {
			t.Errorf("no call of expect states the counts and the volume that %s gives", tool.Name)
		}
	}
	for _, r := range rows {
		if tooltest.Find(r.tool) == nil {
			t.Errorf("there are expectations for %s, which is no tool", r.tool)
		}
	}
}

func TestEveryToolExplainsItself(t *testing.T) {
	titles := map[string]string{}
	for _, tool := range tooltest.All() {
		if other, taken := titles[tool.Title]; taken || tool.Title == "" {
			t.Errorf("the title %q of %s does not tell it from %q", tool.Title, tool.Name, other)
		}
		titles[tool.Title] = tool.Name
		if !strings.HasSuffix(tool.Help, ".") {
			t.Errorf("the help of %s is no sentence: %q", tool.Name, tool.Help)
		}
		for _, param := range tool.NewCall().Params {
			if param.Help == "" {
				t.Errorf("the parameter %s of %s has no help", param.Name, tool.Name)
			}
		}
	}
}
