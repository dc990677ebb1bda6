package direct

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// An Entry has the parameters of [SetAlpha].
type Entry struct {
	I    *tool.Integer
	A, B *tool.Cells
	Both *tool.Flag
}

// SetAlpha writes one entry of the α table.
var SetAlpha = newTyped(tool.Tool{
	Name: "set_alpha", Title: "Set α", Group: tool.GroupEdit, Needs: tool.NeedsNothing,
	Help: "Writes αi(a) = b into the table. No other dart follows, so this can break a map as well as repair it; sew keeps a map valid. " +
		"Give the same dart twice to make it free.",
}, func(p *tool.Params) (Entry, tool.Action) {
	i := p.Integer("i", 0, 0, gmap.MaxDimension, "Which involution. The dimension is raised if it is lower.")
	a, b := p.Cell("a", tool.Dart, "The dart whose entry is written."), p.Cell("b", tool.Dart, "Its image.")
	both := p.Flag("both", true, "Write αi(b) = a too, and make their former partners free.")
	p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Pairs: [][2]gmap.Dart{{a.Dart(), b.Dart()}}} })
	return Entry{I: i, A: a, B: b, Both: both}, func(tx *gmap.Tx) (tool.Result, error) {
		if both.V {
			tx.Unlink(i.V, a.Dart())
			tx.Unlink(i.V, b.Dart())
			tx.SetAlpha(i.V, b.Dart(), a.Dart())
		}
		tx.SetAlpha(i.V, a.Dart(), b.Dart())
		return tool.Result{}, nil
	}
})

// WriteEntry returns the call that writes αi(d) = image, and with both its other end too.
func WriteEntry(i int, d, image gmap.Dart, both bool) *tool.Call {
	call, entry := SetAlpha.NewCall()
	entry.I.V, entry.Both.V = i, both
	entry.A.V, entry.B.V = []gmap.Dart{d}, []gmap.Dart{image}
	return call
}
