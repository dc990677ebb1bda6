package curves_test

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/ui/internal/feature/curves"
)

func TestThreeSurfacesMeetInAJunction(t *testing.T) {
	in := script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
	if err := in.Run(context.Background(), "test", `
set_material(2, polygon([(-1, -1, 0), (3, -1, 0), (-1, 3, 0)]), "floor")
polygon([(0, -2, -2), (0, 6, -2), (0, -2, 6)])
polygon([(-3, 0, -3), (-3, 0, 9), (9, 0, -3)])`); err != nil {
		t.Fatal(err)
	}
	study, err := curves.Of(context.Background(), in.Document.Map())
	if err != nil || len(study.Segments) != 6 || len(study.Points) != 7 || len(study.Junctions) != 1 {
		t.Fatalf("study = %+v, error = %v", study, err)
	}
	junction := study.Points[study.Junctions[0]]
	got := junction.Kind() + "; " + junction.In[0].String() + "; " + junction.In[0].Lambda()
	if want := "face ∩ face ∩ face; Inside the face of dart 1 (floor); λ = (0.5, 0.25, 0.25)"; got != want || junction.At != (r3.Vec{}) {
		t.Fatalf("the junction at %v is %q, want %q", junction.At, got, want)
	}
}
