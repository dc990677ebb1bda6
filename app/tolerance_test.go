package app

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestToleranceMergesTurnedPartsFromBinarySTL(t *testing.T) {
	inFolderWith(t, nil)
	wantAnswer(t, 0, "", "run", "-e", "rotate(box((0,0,0), (4,1,3)), (3,1,2), 31)", "-o", "wall.stl")
	wantAnswer(t, 0, "", "run", "-e", "rotate(box((1,0,1), (3,1,2)), (3,1,2), 31)", "-o", "window.stl")
	const both = `read("wall.stl"),read("window.stl")`
	for call, want := range map[string]struct {
		volume float64
		cells  []int
	}{
		"boolean difference wall.stl window.stl --tolerance 1e-5": {10, []int{16, 26, 10, 1}},
		"intersect wall.stl --tolerance 1e-5":                     {12, []int{8, 12, 6, 1}},
		"compartments wall.stl window.stl --tolerance 1e-5":       {12, []int{16, 26, 12, 2}},
		"run -e difference(" + both + ",tolerance=1e-5)":          {10, []int{16, 26, 10}},
		"run -e union(" + both + ",tolerance=1e-5)":               {12, []int{8, 12, 6}},
		"run -e intersect(" + both + ",tolerance=1e-5)":           {12, []int{16, 26, 12, 2}},
		"run -e compartments([" + both + "],tolerance=1e-5)":      {12, []int{16, 26, 12, 2}},
	} {
		wantAnswer(t, 0, "", append(strings.Fields(call), "-o", "out.brin")...)
		_, info, _ := brin("info", "out.brin", "--json")
		var got struct {
			Volume float64
			Cells  []int
		}
		if err := json.Unmarshal([]byte(info), &got); err != nil || math.Abs(got.Volume-want.volume) > 1e-5 || !slices.Equal(got.Cells, want.cells) {
			t.Errorf("%s: %s, want %v", call, info, want)
		}
	}
	wantAnswer(t, 2, "0 or more", "compartments", "wall.stl", "--tolerance=-1")
	wantAnswer(t, 1, "would blur the whole model", "intersect", "wall.stl", "--tolerance", "3", "-o", "out.brin")
}
