package editor

import (
	"testing"

	"brin/internal/tooltest"
)

func TestLikelyToolsExistAndTakeTheirKind(t *testing.T) {
	for kind, names := range likelyTools {
		for _, name := range names {
			if declared := tooltest.Find(name); declared == nil || !declared.NewCall().Takes(kind) {
				t.Errorf("%s is no tool for %s", name, kind.Plural())
			}
		}
	}
}
