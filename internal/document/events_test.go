package document_test

import (
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/event"
	"brin/kernel/gmap"
)

func TestEventsInScripts(t *testing.T) {
	for _, c := range []struct{ script, alphas, want string }{
		{"split_volume(cube(), (0,0,0), (0,0,1))", "0,1,2", "split"},
		{"grid(2,1,1); remove(2, face_at((1,.5,.5)))", "0,1,2", "merged"},
		{"grid(2,1,1); remove(2, face_at((1,.5,.5)))", "0,1,3", "deleted"},
		{"split_edge(cube())", "1,2,3", "created"},
		{"split_edge(cube())", "0,1,3", "modified modified"},
		{"split_edge(cube()); undo()", "0,1,2", "created"},
		{"cube(); new(3)", "0,1,2", "deleted"},
	} {
		var out strings.Builder
		tooltest.MustRun(t, &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3)), Output: &out},
			c.script+"\nprint(*[e.kind for e in events(["+c.alphas+"]) if e.kind != 'unmodified'])")
		if got := strings.TrimSpace(out.String()); got != c.want {
			t.Errorf("%s on ⟨%s⟩: %q, want %q", c.script, c.alphas, got, c.want)
		}
	}
}

func TestLogOfEarlierStepsAcrossAReplacedMap(t *testing.T) {
	in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
	tooltest.MustRun(t, in, "triangulate(cube()); new(2); polygon([(0,0), (1,0), (0,1)])")
	for k, want := range []struct {
		kind  event.Kind
		count int
	}{{event.Created, 6}, {event.Split, 1}, {event.Deleted, 9}, {event.Created, 1}} {
		log, _, _ := in.Document.Log(k)
		events, err := log.Events(t.Context(), gmap.Face)
		if err != nil || len(events) != want.count || events[0].Kind != want.kind {
			t.Errorf("step %d: %+v, %v; want %d faces %v", k, events, err, want.count, want.kind)
		}
	}
}
