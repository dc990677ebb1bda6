package tools

import (
	"strings"

	"brin/internal/tool"
	"brin/kernel/arrange"
	"brin/kernel/compartment"
	"brin/kernel/gmap"
)

func booleanCompartmentsTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "compartments", Title: "Compartments to volumes", Group: tool.GroupBoolean,
			Help: "Replaces faces by the compartments that they close off, as volumes that are sewn by α3. " +
				"The faces may be loose, cross, or end on one another. What separates nothing is deleted. " +
				"Refuses faces that close nothing off.",
			Declare: declareCompartments,
		},
	}
}

func declareCompartments(p *tool.Params) tool.Action {
	objects := p.Cells("darts", tool.Component, "The objects whose faces are the walls.")
	colors := p.Flag("colors", true, "Give each volume a colour of its own, in place of the colours of the faces.")
	tolerance := declareCoincidence(p)
	return func(tx *gmap.Tx) (tool.Result, error) {
		faces, err := arrange.Gather(tx.Map, objects.V)
		if err != nil {
			return tool.Result{}, err
		}
		walls, err := compartment.CutWithin(tx.Context(), &faces.Mesh, tolerance.V)
		if err != nil {
			return tool.Result{}, err
		}
		count := len(walls.Arrangement().Volumes) - 1
		if count == 0 {
			return tool.Result{}, gmap.Refuse(nil, "the faces close nothing off: the leak finder shows where they are open")
		}
		shells, sewn, err := walls.AddTo(tx, arrange.Plan{Darts: faces.Darts, Replace: true}, nil)
		if err != nil {
			return tool.Result{}, err
		}
		made := tool.Selection{Kind: tool.Volume}
		for _, shell := range shells {
			made.Darts = append(made.Darts, shell.Dart)
		}
		if colors.V {
			compartment.Paint(tx, shells)
			for _, side := range sewn.Sides {
				tx.SetMaterial(2, side.Dart, gmap.Material{})
			}
		}
		return tool.Result{Made: made, Note: strings.TrimSpace(closedOff(count) + " " + sewn.Warning(tx.Map))}, nil
	}
}
