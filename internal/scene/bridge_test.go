package scene

import (
	"testing"

	"brin/kernel/geom"
	"brin/kernel/lens"
)

func TestBridgesAreDrawnAndPickedOnlyAmongTheDarts(t *testing.T) {
	s := newStage(t, "difference(cube(), cylinder(0.2, 2))")
	bridges := 0
	for d := range s.m.Cells(1) {
		middle := geom.Lerp(s.m.Point(d), s.m.Point(s.m.Alpha(0, d)), 0.5)
		if !lens.IsBridge(s.m, d) || middle.Z < 0 {
			continue
		}
		bridges++
		for _, darts := range []bool{false, true} {
			s.style.Darts = darts
			s.Update(&s.style)
			picked := s.Pick(&s.view, &s.style, s.pixel(middle.X, middle.Y, middle.Z), EdgePart, 0)
			if drawn := s.Nibs(&s.style)[bridgePen].Width > 0; drawn != darts || lens.IsBridge(s.m, picked) != darts {
				t.Errorf("with darts %t: drawn %t, picked %t", darts, drawn, lens.IsBridge(s.m, picked))
			}
		}
	}
	if bridges != 1 {
		t.Errorf("the top has %d bridges, want 1", bridges)
	}
}
