package tools_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/tools"
)

// Extruding the top of a cube adds four walls to its six faces.
func Example() {
	session := tools.NewSet("").NewSession(gmap.New(3))
	session.Output = os.Stdout
	const source = `
cube(2)
print(len(cells(1)), "edges")
extrude(face_at((0, 0, 1)), 0.5)
`
	if err := session.Run(context.Background(), "example", source); err != nil {
		log.Fatal(err)
	}
	fmt.Println(invariant.Summarize(session.Map()).Cells[2], "faces")
	// Output:
	// 12 edges
	// 10 faces
}

func ExampleSet_List() {
	for _, description := range tools.NewSet("").List() {
		if description.Name != "cube" {
			continue
		}
		fmt.Printf("%s > %s: %s\n", description.Menu, description.Title, description.Help)
		for _, parameter := range description.Parameters {
			fmt.Println(parameter.Name, "=", parameter.Default)
		}
	}
	// Output:
	// Create > Cube: Adds a cube with its edges along the axes.
	// size = 1
	// center = (0, 0, 0)
}
