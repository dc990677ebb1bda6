package table

import (
	"strings"

	"brin/internal/tool/direct"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
)

// An Entry is αi of a dart.
type Entry struct {
	Dart gmap.Dart
	I    int
}

var noEntry = Entry{Dart: gmap.NoDart}

// A Cursor types into the table as into a spreadsheet. Each of its methods waits its
// turn, so keys that run ahead of a slow edit still go to the right entries.
type Cursor struct {
	// At has NoDart while nothing is being typed.
	At Entry
	// Text is what has been typed since the cursor came there.
	Text []rune
	// BothEnds writes αi(b) = a along with αi(a) = b. Without it, as on paper, the
	// other end of a link is the student's to write.
	BothEnds bool
}

// IsActive reports whether the cursor is in the table.
func (c *Cursor) IsActive() bool { return c.At.Dart != gmap.NoDart }

// Place writes what was typed, and goes to an entry.
func (c *Cursor) Place(e *editor.Editor, at Entry) {
	c.write(e, func(*gmap.Map) Entry { return at })
}

// Leave writes what was typed if that names a dart, and leaves the table.
func (c *Cursor) Leave(e *editor.Editor) {
	c.Place(e, noEntry)
	e.Do(func() { c.At = noEntry })
}

// NextDart writes what was typed, and goes to the next dart (by 1) or the one before
// (by -1). Past the last dart comes the first, under the next involution.
func (c *Cursor) NextDart(e *editor.Editor, by int) {
	c.write(e, func(m *gmap.Map) Entry {
		if d := Scroll(m, c.At.Dart, by); d != c.At.Dart {
			return Entry{d, c.At.I}
		}
		if i := c.At.I + by; 0 <= i && i <= m.Dimension() {
			return Entry{Scroll(m, c.At.Dart, -by*m.Len()), i}
		}
		return c.At
	})
}

// NextInvolution is [Cursor.NextDart] in the other direction of the table.
func (c *Cursor) NextInvolution(e *editor.Editor, by int) {
	c.write(e, func(m *gmap.Map) Entry {
		count := m.Dimension() + 1
		if i := c.At.I + by; 0 <= i && i < count {
			return Entry{c.At.Dart, i}
		}
		if d := Scroll(m, c.At.Dart, by); d != c.At.Dart {
			return Entry{d, (c.At.I + by + count) % count}
		}
		return c.At
	})
}

// Type adds a character, or takes one back for a backspace. The picture follows each
// key that leaves the label of a dart.
func (c *Cursor) Type(e *editor.Editor, character rune) {
	e.Cancel()
	e.WhenFree(func(lent *model.Model) {
		if character == '\b' {
			c.Text = c.Text[:max(0, len(c.Text)-1)]
		} else {
			c.Text = append(c.Text, character)
		}
		c.preview(e, lent.Map())
	})
}

// Free makes the dart of the entry free.
func (c *Cursor) Free(e *editor.Editor) {
	e.Do(func() { c.Text = []rune(freeMark) })
	c.write(e, func(*gmap.Map) Entry { return c.At })
}

// Escape takes back what was typed, or else leaves the table.
func (c *Cursor) Escape(e *editor.Editor) {
	e.Cancel()
	e.Do(func() {
		if len(c.Text) == 0 {
			c.At = noEntry
		}
		c.Text = nil
	})
}

// freeMark is typed for a dart that is its own image.
const freeMark = "-"

// preview shows the map with the entry rewritten, and reports whether the text names a dart.
func (c *Cursor) preview(e *editor.Editor, m *gmap.Map) (known bool) {
	d, i, label := c.At.Dart, c.At.I, strings.TrimSpace(string(c.Text))
	if label == "" || !m.Has(d) {
		return true
	}
	image, known := m.Find(label)
	if !known && label == freeMark {
		image, known = d, true
	}
	if known && (m.Alpha(i, d) != image || c.BothEnds && m.Alpha(i, image) != d) {
		e.PreviewCall(direct.WriteEntry(i, d, image, c.BothEnds))
	}
	return known
}

// write makes what was typed a step of the history, and moves on. A label that no dart
// has keeps the cursor where it is.
func (c *Cursor) write(e *editor.Editor, next func(m *gmap.Map) Entry) {
	e.Do(func() {
		if len(c.Text) > 0 {
			e.Cancel() // the preview of the last key
		}
	})
	e.Conclude()
	e.WhenFree(func(lent *model.Model) {
		m, typed := lent.Map(), string(c.Text)
		known := c.preview(e, m)
		c.Text = nil
		if !known {
			e.Dismiss()
			e.Fail(gmap.Refuse([]gmap.Dart{c.At.Dart}, "there is no dart %s", typed))
			return
		}
		if c.At = next(m); c.IsActive() {
			e.SetCurrent(c.At.Dart)
		}
		e.Conclude()
	})
}
