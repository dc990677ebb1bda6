package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/word"
)

func createPlaneModelTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "plane_model", Title: "Plane model", Group: tool.GroupCreate, Needs: tool.NeedsValidMap,
			Help: "Adds the surface that a word describes, without coordinates. " +
				"The word lists the sides of a face in order: a b a^-1 b^-1 is a torus. Commas part several faces. " +
				"An edge is one letter with any digits after it. Sides with the same letter are sewn so that their arrows agree, " +
				"and a letter used once lies on the boundary. Write an inverse as a^-1, a⁻¹ or a', or as A throughout. " +
				"Refuses a letter used more than twice.",
			Declare: func(p *tool.Params) tool.Action {
				text := p.Text("word", "a b a^-1 b^-1", "The sides of each face.")
				return func(tx *gmap.Tx) (tool.Result, error) { return madeAll(tool.Face)(word.Add(tx, text.V)) }
			},
		},
	}
}
