package editor

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

// Two slots cut a bar into three parts, and a cavity lies in the first.
const slottedBar = `difference(box((0, 0, 0), (5, 1, 1)), box((1, -1, -1), (2, 2, 2)), box((3, -1, -1), (4, 2, 2)), cube(0.5, center=(0.5, 0.5, 0.5)))`

func TestAClickTakesAWholeObjectOrAVolumeWithItsCavity(t *testing.T) {
	e := withModel(t, slottedBar)
	for _, c := range []struct {
		mode   tool.Kind
		shells int
	}{{tool.Component, 4}, {tool.Volume, 2}} {
		e.SetMode(c.mode)
		e.stroke(Pointer{}, e.pixelOf(0.5, 0.5, 1))
		if got := len(e.Selection().Darts); got != c.shells {
			t.Errorf("a click in %s mode selects %d shells, want %d", c.mode, got, c.shells)
		}
		if likely, _ := e.Offered(); likely[0].Group == tool.GroupBoolean {
			t.Errorf("%s is offered first for one solid in %s mode", likely[0].Name, c.mode)
		}
		e.stroke(Pointer{Shift: true}, e.pixelOf(0.5, 0.5, 1))
		if got := e.Selection().Darts; len(got) != 0 {
			t.Errorf("a second click with Shift in %s mode leaves %v", c.mode, got)
		}
	}
	e.stroke(Pointer{}, e.pixelOf(0.5, 0.5, 1))
	e.use("split_volume")
	e.Apply()
	e.Wait()
	maptest.Volume(t, e.Map(), 3-0.125)
	e.Undo()
	e.SetMode(tool.Volume)
	e.stroke(Pointer{}, e.pixelOf(0.5, 0.5, 1))
	e.use("delete")
	e.Apply()
	e.Wait()
	maptest.Volume(t, e.Map(), 2)
}

func TestAPickedObjectIsOneOperand(t *testing.T) {
	e := withModel(t, slottedBar+"\nbox((-1, -1, -1), (6, 2, 0.5))")
	e.SetMode(tool.Component)
	e.stroke(Pointer{}, e.pixelOf(2.5, 0.5, 1))
	e.stroke(Pointer{Shift: true}, e.pixelOf(2.5, -0.75, 0.5))
	e.use("difference")
	e.Apply()
	e.Wait()
	maptest.Volume(t, e.Map(), (3-0.125)/2)
}

func TestAReplayMovesThePartsThatAnObjectHasByThen(t *testing.T) {
	// The second slot stops short, and is lengthened below to cut a third part off.
	e := withModel(t, `difference(box((0, 0, 0), (5, 1, 1)), box((1, -1, -1), (2, 2, 2)), box((3, -1, 0.5), (4, 2, 2)))`)
	e.SetMode(tool.Component)
	e.stroke(Pointer{}, e.pixelOf(0.5, 0.5, 1))
	e.use("translate")
	offset, _ := value[*tool.Vector](e.Session().Call)
	offset.V = r3.Vec{Z: 10}
	e.Session().Changed()
	e.Apply()
	e.Wait()
	slot := e.History().Steps[2].Call.Clone()
	low, _ := value[*tool.Vector](slot)
	low.V.Z = -1
	e.Revise(func(ctx context.Context, lent *document.Document) error { return lent.Change(ctx, 2, slot, false) })
	e.Wait()
	maptest.Volume(t, e.Map(), 3)
	for d := range e.Map().Cells(3) {
		if z := measure.Center(e.Map(), d, tool.Volume.Orbit()).Z; z < 10 {
			t.Errorf("the part of dart %d was left at the height %g", d, z)
		}
	}
}
