package events_test

import (
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/ui/internal/feature/events"
)

func read(t *testing.T, source string, step int, types ...gmap.OrbitType) (*document.Document, *events.List) {
	t.Helper()
	in := script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(2))}
	if err := in.Run(t.Context(), "test", source); err != nil {
		t.Fatal(err)
	}
	list, err := events.Read(t.Context(), in.Document, step, types, false)
	if err != nil {
		t.Fatal(err)
	}
	return in.Document, list
}

func TestEarlierStepIsExplainedWithThePointsOfItsTime(t *testing.T) {
	document, list := read(t, "triangulate(square_grid(1, 1)); translate(1, (0, 0, 5))", 1, events.Filters(2)[0].Types...)
	if got, want := list.Summary(), "1 split, 5 created, 4 modified"; got != want {
		t.Fatalf("summary %q, want %q", got, want)
	}
	for k, want := range []struct {
		text, sentence   string
		orbits, segments int
	}{
		{"face 1 → 1, 3, 5, 7", "The face of dart 1 was split in 4.", 4, 4},
		{"vertex 10", "The vertex of dart 10 was created from the face of dart 1.", 1, 4},
		{"edge 9", "The edge of dart 9 was created from the vertex of dart 1.", 1, 1},
	} {
		text, focus := list.Text(list.Rows[k]), list.Focus(document, list.Rows[k])
		if text != want.text || focus.Text != want.sentence || len(focus.Orbits) != want.orbits || len(focus.Ghost) != want.segments || focus.Ghost[0][0].Z != 0 {
			t.Errorf("row %d is %q: %+v; want %+v", k, text, focus, want)
		}
	}
}

func TestDeletedCellOfAReplacedMapIsOnlyAGhost(t *testing.T) {
	document, list := read(t, "square_grid(1, 1); new(2)", 1, gmap.Loop)
	if focus := list.Focus(document, list.Rows[0]); len(focus.Ghost) != 4 || len(focus.GhostDarts)+len(focus.Orbits) > 0 {
		t.Errorf("%+v", focus)
	}
}

func TestJSON(t *testing.T) {
	_, list := read(t, "split_edge(square_grid(1, 1))", 1, gmap.Alphas(1, 2), gmap.Alphas(0, 2))
	var out strings.Builder
	if err := list.WriteJSON(&out); err != nil {
		t.Fatal(err)
	}
	const want = `{"step":2,"title":"Split edge","events":[{"orbit":[0,2],"kind":"split","before":[1],"after":[1,2],"origin":[]},` +
		`{"orbit":[1,2],"kind":"created","before":[],"after":[9],"origin":[1,2]}]}` + "\n"
	if out.String() != want {
		t.Errorf("got  %swant %s", &out, want)
	}
}
