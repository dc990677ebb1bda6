package render_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/render"
)

func cube() *gmap.Map {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Box(tx, r3.Vec{}, r3.Vec{X: 1, Y: 1, Z: 1})
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	return m
}

// The diagram of a cube, with each of its 48 darts numbered.
func Example() {
	options := render.DefaultOptions()
	options.Diagram = true
	figure, err := render.NewFigure(context.Background(), cube(), options)
	if err != nil {
		log.Fatal(err)
	}
	var svg strings.Builder
	if err := figure.Write(&svg, ".svg"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(svg.String(), ">48</text>"))
	// Output: true
}

func ExampleFigure_Image() {
	options := render.DefaultOptions()
	options.Width, options.Height = 64, 48
	options.Transparent = true
	figure, err := render.NewFigure(context.Background(), cube(), options)
	if err != nil {
		log.Fatal(err)
	}
	picture, err := figure.Image()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Bounds().Size())
	fmt.Println("opacity in the corner:", picture.RGBAAt(0, 0).A)
	fmt.Println("opacity in the middle:", picture.RGBAAt(32, 24).A)
	// Output:
	// (64,48)
	// opacity in the corner: 0
	// opacity in the middle: 255
}

func ExampleOptions_Check() {
	options := render.DefaultOptions()
	options.ExplodeVolumes = new(1.5)
	fmt.Println(options.Check())
	// Output: explode-volumes is 1.5, but must be from 0 to 1
}
