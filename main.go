// Brin is an interactive 3D modeler on generalized maps.
package main

import (
	"os"

	"brin/app"
)

func main() { os.Exit(app.Main(os.Args[1:], os.Stdout, os.Stderr)) }
