// Brin is an interactive 3D modeler on generalized maps.
package main

import (
	"os"

	"brin/app"
	"brin/internal/platform"
)

func main() { os.Exit(platform.Run(app.Main)) }
