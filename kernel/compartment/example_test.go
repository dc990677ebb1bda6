package compartment_test

import (
	"context"
	"fmt"

	"brin/kernel/compartment"
)

func Example() {
	bulkhead := wall(xyz(0.25, 0, 0), xyz(0.25, 1, 1))
	walls, _ := compartment.Cut(context.Background(), unitBox.and(bulkhead).mesh())
	survey := walls.Exact()
	fmt.Println(survey.Count(), survey.Volumes[1:], survey.Neighbours)
	// Output: 3 [0.25 0.75] [{[0 1] 2} {[0 2] 4} {[1 2] 1}]
}
