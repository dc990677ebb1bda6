package arrange

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/internal/bvh"
	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/internal/unionfind"
)

// A cluster is a set of pieces that hang together by their edges. Its shells lie in
// different regions. One of them faces outwards, and belongs to the region that
// the cluster floats in.
type cluster struct {
	box      bvh.Box
	triangle int32 // any of its triangles
	encloses bool  // it has more than one shell
}

func (a *Arrangement) findRegions(ctx context.Context) error {
	sides := unionfind.New[side](2 * len(a.Pieces))
	for e, mate := range a.mates {
		if mate < sideEdge(e) {
			sides.Join(mate.side(), sideEdge(e).side())
		}
	}
	var shellCount int
	a.shells, shellCount = unionfind.Number[Shell](sides)
	clusters, clusterOf := a.findClusters(shellCount)
	// Element 0 stands for the outside, and element s+1 for shell s.
	regions := unionfind.New[Shell](shellCount + 1)
	if !slices.ContainsFunc(clusters, func(c cluster) bool { return c.encloses }) {
		clear(regions)
		clusters = nil
	}
	facing, err := parallel.Chunks(ctx, len(clusters), 16, func(calculator *exact.Calculator, from, to int) (shells []Shell) {
		for k := from; k < to; k++ {
			shells = a.shellsAlongLine(shells, int32(k), clusters, clusterOf, calculator)
		}
		return shells
	})
	if err != nil {
		return err
	}
	for pair := range slices.Chunk(slices.Concat(facing...), 2) {
		regions.Join(pair[0]+1, pair[1]+1)
	}
	numbers, count := unionfind.Number[Region](regions)
	a.regions = numbers[1:]
	for p := range a.Pieces {
		a.Pieces[p].Front, a.Pieces[p].Back = a.regions[a.shells[2*p]], a.regions[a.shells[2*p+1]]
	}
	a.measureRegions(count)
	return nil
}

// findClusters also returns the cluster of each shell.
func (a *Arrangement) findClusters(shellCount int) ([]cluster, []int32) {
	shells := unionfind.New[Shell](shellCount)
	for p := range a.Pieces {
		shells.Join(a.Shells(p))
	}
	clusterOf, count := unionfind.Number[int32](shells)
	clusters := slices.Repeat([]cluster{{box: bvh.Empty()}}, count)
	for p, t := range a.owners {
		front, back := a.Shells(p)
		c := &clusters[clusterOf[front]]
		c.triangle, c.encloses = t, c.encloses || front != back
		if count > 1 {
			box := a.box(a.triangles[t].corners)
			c.box.Include(&box)
		}
	}
	return clusters, clusterOf
}

// shellsAlongLine follows a line through a cluster from one end of space to the
// other. It appends the shells that it leaves and meets, two by two in one region,
// with -1 for the outside. Only clusters that could enclose this one are heeded.
func (a *Arrangement) shellsAlongLine(shells []Shell, own int32, clusters []cluster, clusterOf []int32, calculator *exact.Calculator) []Shell {
	start := &a.triangles[clusters[own].triangle]
	centre := calculator.Centroid(a.cornerPoints(start.corners))
	line := exact.Line{Point: &centre, Axis: int(start.view.Axis)}
	at := a.grid.Box(centre.At)
	beam := at
	beam.Min[line.Axis], beam.Max[line.Axis] = 0, bvh.Resolution
	var met []side
	a.tree.Search(&beam, func(t int32) {
		for p := a.firstPiece[t]; p < a.firstPiece[t+1]; p++ {
			if k := clusterOf[a.shells[2*p]]; k != own && !(clusters[k].encloses && clusters[k].box.Overlaps(&at)) {
				return
			}
			if direction := calculator.Pierces(line, a.cornerPoints(a.Pieces[p].Corners)); direction != 0 {
				met = append(met, side(2*p)+side(direction+1)/2)
				return
			}
		}
	})
	slices.SortFunc(met, func(s, t side) int {
		return calculator.CompareDepth(line, a.cornerPoints(a.owner(s).corners), a.cornerPoints(a.owner(t).corners))
	})
	shells = append(shells, -1)
	for _, s := range met {
		shells = append(shells, a.shells[s], a.shells[s.other()])
	}
	return append(shells, -1)
}

// measureRegions adds up the pyramids from one corner of each region to its pieces.
func (a *Arrangement) measureRegions(count int) {
	a.Volumes = make([]float64, count)
	tips := make([]*r3.Vec, count)
	for _, piece := range a.Pieces {
		if piece.Front == piece.Back {
			continue
		}
		first := &a.Points[piece.Corners[0]]
		normal := r3.Cross(r3.Sub(a.Points[piece.Corners[1]], *first), r3.Sub(a.Points[piece.Corners[2]], *first))
		for k, region := range [...]Region{piece.Back, piece.Front} {
			if tips[region] == nil {
				tips[region] = first
			}
			a.Volumes[region] += float64(1-2*k) * r3.Dot(r3.Sub(*first, *tips[region]), normal)
		}
	}
	for region, sixfold := range a.Volumes {
		// Rounding can turn a region inside out that is thinner than the rounding.
		a.Volumes[region] = max(0, sixfold/6)
	}
	a.Volumes[Outside] = 0
}
