package tools_test

import (
	"fmt"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/object"
	"brin/kernel/testdata/maptest"
)

// objectsAre takes, for each object, its name, its parts and its cavities, as in "Plate:2+1".
func objectsAre(want string) func(*testing.T, *gmap.Map) {
	return func(t *testing.T, m *gmap.Map) {
		t.Helper()
		var got []string
		for _, o := range object.All(m) {
			got = append(got, fmt.Sprintf("%s:%d+%d", o.Name, len(o.Parts), len(o.Cavities)))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("the objects are %q, want %q", got, want)
		}
	}
}

func init() {
	const second = "p = polygon([at(5, 0, 0), at(6, 0, 0), at(5, 1, 0)])\n"
	expect("name_object", `name_object(d, " Plate ")`, outcomes{others: gains(0, 0, 0, 0).area(0).and(objectsAre("Plate:1+0"))})
	expect("name_object", `name_object(d, "a\nb")`, outcomes{others: refused("one line of text")})
	expect("color_object", `color_object(d, "#010203")`, outcomes{others: gains(0, 0, 0, 0).area(0).and(func(t *testing.T, m *gmap.Map) {
		for d := range m.Darts() {
			if got := m.Material(3, d).Color; got != (gmap.Color{R: 1, G: 2, B: 3, A: 255}) {
				t.Fatalf("the volume of dart %d has the colour %v", d, got)
			}
		}
	})})
	expect("group_objects", second+"group_objects(d, p)", outcomes{others: gains(3, 3, 1, 1).area(0.5).and(objectsAre(":2+0"))})
	expect("separate_parts", second+`separate_parts(name_object(group_objects(d, p), "Leg"))`,
		outcomes{others: gains(3, 3, 1, 1).area(0.5).and(objectsAre("Leg:1+0, Leg 2:1+0"))})
}

const (
	// hollow has the volume 1 - 1/8, and halves 2 + 2.5.
	hollow = "h = difference(cube(), cube(0.5))\n"
	halves = "a = difference(box((0, 0, 0), (5, 1, 1)), box((2, -1, -1), (2.5, 2, 2)))\n"
	// The inner cube is turned inside out by hand, as if it came from a mesh file.
	looseCavity = "h = cube(); c = cube(0.5); flip_fronts(c, surface=True)\n"
)

func TestScriptsOnWholeObjects(t *testing.T) {
	for _, c := range []struct {
		source, objects string
		volume          float64
		warning         string
	}{
		{hollow + "scale(whole(h), 2)", ":1+1", 7, ""},
		{hollow + "scale(h, 2)", ":1+1", 8 - 0.125, "test:2:6: scale left a cavity behind"},
		{looseCavity + "scale(whole(h), 2)", ":1+1", 7, ""},
		{looseCavity + "scale(whole(c), 2)", ":1+1", 7, ""},
		{looseCavity + "scale(h, 2)", ":1+1", 8 - 0.125, "left a cavity behind"},
		{looseCavity + "translate(h, (9, 0, 0)); translate(c, (9, 0, 0))", ":1+1", 0.875, ""},
		{hollow + "c = whole(h)[1]\nfor d in [h, c]: translate(d, (9, 0, 0)); scale(d, 2)", ":1+1", 7, ""},
		{hollow + "scale(h, 2); scale(whole(h), 0.5)", ":1+1", 1 - 1.0/64, "left a cavity behind"},
		{hollow + "c = whole(h)[1]; scale(h, 2); delete(3, c)", ":1+0", 8, ""},
		{hollow + "delete(3, h)", ":1+0", 0.125, "delete left a cavity behind"},
		{hollow + "delete(3, whole(h))", "", 0, ""},
		{hollow + "difference(h, box((0, -1, -1), (1, 1, 1)))", ":1+0", 0.4375, ""},
		{hollow + "difference(cube(2), whole(h))", ":2+1", 8 - 0.875, ""},
		{hollow + `duplicate(whole(name_object(h, "Cup")), offset=(2, 0, 0))`, "Cup:1+1, Cup 2:1+1", 1.75, ""},
		{hollow + "scale(whole(duplicate(whole(h))), 2)", ":1+1, :1+1", 7.875, ""},
		{hollow + "mirror(whole(h), point=(3, 0, 0))", ":1+1, :1+1", 1.75, ""},
		{hollow + "mirror(whole(h), point=(0.5, 0, 0))", ":1+2", 1.75, ""},
		{halves + "difference(whole(a), box((-1, -1, 0.5), (9, 2, 2)))", ":2+0", 2.25, ""},
		{halves + "difference(a, box((-1, -1, 0.5), (9, 2, 2)))", ":2+0", 3.25, "left another part"},
		{halves + "for d in whole(a): difference(d, box((-1, -1, 0.5), (9, 2, 2)))", ":2+0", 2.25, ""},
		{halves + "intersection(box((1, 0, 0), (3, 1, 1)), whole(a))", ":2+0", 1.5, ""},
		{halves + "intersection(box((1, 0, 0), (3, 1, 1)), whole(a), cube(99))", ":2+0", 1.5, ""},
		{halves + "p = whole(a); intersection(p[0], p[1])", "", 0, ""},
		{halves + "separate_parts(a); translate(a, (0, 3, 0))", ":1+0, :1+0", 4.5, ""},
		{`difference(cube(), name_object(cube(center=(0.5, 0, 0)), "Drill"))`, ":1+0", 0.5, ""},
		{`union(cube(), name_object(cube(center=(0.5, 0, 0)), "Boss"))`, "Boss:1+0", 1.5, ""},
		{`name_object(cube(), "A"); scale(object_named(name_of(cells(3)[0])), 2)`, "A:1+0", 8, ""},
	} {
		t.Run(c.source, func(t *testing.T) {
			var warnings strings.Builder
			in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3)), Warnings: &warnings}
			tooltest.MustRun(t, in, c.source)
			objectsAre(c.objects)(t, in.Document.Map())
			maptest.Volume(t, in.Document.Map(), c.volume)
			if got := warnings.String(); (got == "") != (c.warning == "") || !strings.Contains(got, c.warning) || got != "" && !strings.Contains(got, "whole(") {
				t.Errorf("the warnings are %q, want %q", got, c.warning)
			}
		})
	}
}

func TestAFileThatIsReadTwiceGivesTwoObjects(t *testing.T) {
	path := t.TempDir() + "/cup.brin"
	m := tooltest.Modelled(t, hollow+fmt.Sprintf("name_object(h, 'Cup'); write(%q); read(%[1]q)", path))
	objectsAre("Cup:1+1, Cup 2:1+1")(t, m)
}

func TestACavityWhoseFacesHaveHolesIsFound(t *testing.T) {
	m := tooltest.Modelled(t, `
h = difference(box((0, 0, 0), (8, 8, 3)), box((3, 3, -1), (5, 5, 4)))
flip_fronts(difference(box((1, 1, 1), (7, 7, 2)), box((2, 2, -1), (6, 6, 4))), surface=True)`)
	objectsAre(":1+1")(t, m)
}

func TestDeletingAFaceAroundAPocketLeavesOneObject(t *testing.T) {
	const parted = "difference(cube(4), cube(2, (0, 0, 2))); delete(2, face_at((1.5, 1.5, 2)))\n"
	const box, pocket = 4*4*4 - 3*3*3.5, 3*3*1.5 - 2*2*1
	for source, warns := range map[string]bool{"thicken(cells(3)[0], -0.5)": true, "thicken(whole(cells(3)[0]), -0.5)": false} {
		var warnings strings.Builder
		in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3)), Warnings: &warnings}
		tooltest.MustRun(t, in, parted+source)
		if strings.Contains(warnings.String(), "thicken left another part") != warns {
			t.Errorf("%s: the warnings are %q", source, &warnings)
		}
		if !warns {
			maptest.Volume(t, in.Document.Map(), box+pocket)
		}
	}
}
