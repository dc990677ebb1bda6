package tools

import (
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

func init() {
	register(Tool{
		Name: "triangulate", Title: "Triangulate around centres", Group: GroupEdit, Needs: NeedsValidMap,
		Help: "Turns each face into a fan of triangles around a new vertex at its centre. Open faces are passed over.",
		Declare: func(p *Params) Action {
			faces := p.Cells("darts", Face, "The faces.").FromAnyKind()
			return func(tx *gmap.Tx) (Result, error) { return madeAll(Vertex)(edit.Triangulate(tx, faces.V)) }
		},
	})
}
