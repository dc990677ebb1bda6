package table

import (
	"strings"
	"testing"

	"brin/internal/teach/exercise"
	"brin/internal/tooltest"
	"brin/kernel/format"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/settings"
)

// typeInto types keys into a blank table of four darts. A space goes to the next dart,
// a line feed to the next involution, < to the dart before, and ~ frees the dart.
func typeInto(t *testing.T, bothEnds bool, keys string) (e *editor.Editor, c *Cursor, rows string) {
	t.Helper()
	e, c = editor.New(settings.Load(""), tooltest.Builtin()), &Cursor{At: noEntry, BothEnds: bothEnds}
	m, err := exercise.BlankTable("4", 1)
	if err != nil {
		t.Fatal(err)
	}
	e.OpenMap("Table", m)
	c.Place(e, Entry{})
	for _, key := range keys {
		switch key {
		case ' ':
			c.NextDart(e, 1)
		case '<':
			c.NextDart(e, -1)
		case '\n':
			c.NextInvolution(e, 1)
		case '~':
			c.Free(e)
		case '\x1b':
			c.Escape(e)
		default:
			c.Type(e, key)
		}
		e.Update()
	}
	e.Wait()
	e.Borrow(func(lent *model.Model) { rows = format.Table(lent.Map(), format.Tabs) })
	return e, c, strings.Join(strings.Fields(rows[strings.Index(rows, "α0"):]), " ")
}

func TestTypingATable(t *testing.T) {
	for _, c := range []struct {
		bothEnds    bool
		keys, table string
		steps       int
	}{
		{false, "2 1 4 3 4 3 2 1 ", "α0 2 1 4 3 α1 4 3 2 1", 8},
		{true, "2 1 4 3 4 3 2 1 ", "α0 2 1 4 3 α1 4 3 2 1", 4},
		{true, "2  4  4 3 ", "α0 2 1 4 3 α1 4 3 2 1", 4},
		{false, "2\n4\n1\n", "α0 2 1 3 4 α1 4 2 3 4", 3},
		{true, "2 <3 ", "α0 3 2 1 4 α1 1 2 3 4", 2},
		{true, "2 ~", "α0 1 2 3 4 α1 1 2 3 4", 2},
		{true, "2\b3\x1b ", "α0 1 2 3 4 α1 1 2 3 4", 0},
	} {
		e, _, table := typeInto(t, c.bothEnds, c.keys)
		if table != c.table || e.History().Done != c.steps {
			t.Errorf("%q gives %s in %d steps", c.keys, table, e.History().Done)
		}
	}
}

func TestAnUnknownLabelKeepsTheCursor(t *testing.T) {
	e, c, table := typeInto(t, true, " 34 ")
	if c.At != (Entry{Dart: 1}) || table != "α0 1 2 3 4 α1 1 2 3 4" || !strings.Contains(e.Notices()[0].Text, "no dart 34") {
		t.Errorf("the cursor is at %v in %s, with %v", c.At, table, e.Notices())
	}
}
