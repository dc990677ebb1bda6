package volume

// The materials' names go into the cell array "material" as numbers. Many readers refuse an
// array of text, so the number of each name is an array of its own in the field data, called
// after that name.

import (
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

const regionArrayPrefix = "material:"

// regionArrays are the names under which meshers give each cell its region.
var regionArrays = []string{"material", "materials", "materialid", "materialids", "region", "cellentityids", "gmsh:physical", "medit:ref"}

func isRegionArray(name string) bool { return slices.Contains(regionArrays, strings.ToLower(name)) }

// numberRegions returns the number of each material's name, and the names that their numbers
// do not tell. "region 7" stays 7, and no name is 0.
func numberRegions(materials []gmap.Material) (numbers map[string]int, worded []string) {
	numbers = map[string]int{"": 0}
	taken := map[int]bool{0: true}
	for _, material := range materials {
		if _, known := numbers[material.Name]; known {
			continue
		}
		number, err := strconv.Atoi(strings.TrimPrefix(material.Name, "region "))
		if err != nil || number < 1 || number > math.MaxInt32 || (regions{}).name(number) != material.Name {
			number, worded = 0, append(worded, material.Name)
		}
		numbers[material.Name], taken[number] = number, true
	}
	next := 0
	for _, name := range worded {
		for taken[next] {
			next++
		}
		numbers[name], taken[next] = next, true
	}
	return numbers, worded
}

func writeRegionNames(out *codec.Output, numbers map[string]int, worded []string) {
	if len(worded) > 0 {
		out.Printf("FIELD FieldData %d\n", len(worded))
	}
	for _, name := range worded {
		out.Printf("%s%s 1 1 int\n%d\n", regionArrayPrefix, escapeName(name), numbers[name])
	}
}

func unescapeName(word string) string {
	if name, err := url.PathUnescape(word); err == nil {
		return strings.ToValidUTF8(name, "\uFFFD")
	}
	return word
}
