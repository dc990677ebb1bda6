package tools_test

import (
	"context"
	"testing"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

func init() {
	// A slit opens the shell of d, which then encloses nothing.
	slit := gains(0, 1, 0, 0).area(0)
	expect("unsew", "unsew(2, d)", outcomes{
		others: slit.volume(-1), step: slit.volume(-3), shaft: slit.volume(-0.75),
		moebius: gains(2, 1, 0).area(0),
		openBox: refused("2-free already"),
	})
	expect("unsew", "unsew(3, alpha(d, 2))", outcomes{
		others: refused("3-free already"), moebius: refused("no α3"), openBox: refused("no α3"),
		twoCubes: has(16, 24, 12, 2).volume(2).area(12),
	})
	expect("sew", "sew(2, d, e)", outcomes{
		others:  gains(0, 0, 0, 0).area(0).after("e = alpha(d, 2); unsew(2, d)"),
		openBox: gains(1, 2, 1).area(0.5).after("e = polygon([at(1, 0, 1), at(1, 1, 1), at(2, 0, 1)])"),
	})
	const triangle = "t = polygon([at(5, 0, 0), at(6, 0, 0), at(5, 1, 0)])"
	expect("sew", "sew(3, d, t)", outcomes{
		others:    refused("degrees, 4 and 3").after(triangle),
		splitEdge: refused("degrees, 5 and 3").after(triangle),
		shaft:     refused("degrees, 10 and 3").after(triangle),
	})
}

func TestFlippingOneEndMakesAMoebiusStrip(t *testing.T) {
	for alignment, want := range map[string]string{"": "annulus", ", flip=True": "Möbius strip", ", twist=1": "Möbius strip"} {
		m := tooltest.Modelled(t, "d = polygon([(0,0), (1,0), (1,1), (0,1)]); sew(2, d, alpha(d, 1, 0, 1)"+alignment+")")
		maptest.Sound(t, m)
		if got := invariant.Classify(m, 0).Name(); got != want {
			t.Errorf("sew(2, a, b%s) gives %s, want %s", alignment, got, want)
		}
	}
}

// suggested returns the call that the window opens for a selection.
func suggested(t *testing.T, m *gmap.Map, declared string, kind tool.Kind, darts ...gmap.Dart) *tool.Call {
	t.Helper()
	call := tooltest.Find(declared).NewCall()
	if !call.Select(m, tool.Selection{Kind: kind, Darts: darts}) {
		t.Fatalf("%s does not take the selection", declared)
	}
	call.Suggest(m)
	return call
}

func TestSewSuggestsTheAlignmentThatFits(t *testing.T) {
	m := tooltest.Modelled(t, "box((0,0,0), (1,1,1)); box((1.1,0,0), (2,1,1))")
	a := measure.Nearest(m, 2, xyz(1, 0.5, 0.5))
	for b := range m.Orbit(measure.Nearest(m, 2, xyz(1.1, 0.5, 0.5)), gmap.Loop) {
		document := document.New(m.Clone())
		call := suggested(t, m, "sew", tool.Face, a, b)
		if pairs := call.Guide(m).Pairs; len(pairs) != 8 {
			t.Fatalf("the guide shows %d pairs, want 8", len(pairs))
		}
		if _, err := document.Apply(context.Background(), call); err != nil {
			t.Fatal(err)
		}
		maptest.Cells(t, document.Map(), 12, 20, 11, 2)
		maptest.Volume(t, document.Map(), 2)
	}
}

func TestSewTakesPickedDartsAsTheyAre(t *testing.T) {
	m := tooltest.Modelled(t, "polygon([(0,0), (1,0), (1,1), (0,1)])")
	// Both run the same way round the square, so they sew it with a twist.
	const a, b gmap.Dart = 0, 4
	if _, err := document.New(m).Apply(context.Background(), suggested(t, m, "sew", tool.Dart, a, b)); err != nil || m.Alpha(2, a) != b {
		t.Fatalf("α2(%d) = %d, want %d; error: %v", a, m.Alpha(2, a), b, err)
	}
}
