package gmap

// A Batch is the darts that [Tx.WriteNew] lends. Its methods do what those of [Tx] do, but
// only to these darts. They keep no journal, and so are several times faster. Any number of
// goroutines may call them, each for darts of its own.
type Batch struct {
	first Dart
	// These begin at the first dart.
	alpha  [MaxDimension + 1][]Dart
	sides  []side
	points []slot

	allSides []side
	stored   slot // how many points the map has
}

// WriteNew has write link and place the darts from first on. They must have been made since
// the edit or its present attempt began, and since it was last settled. Meanwhile the map can
// be read, but only the batch can be changed, and only up to the map's dimension.
func (tx *Tx) WriteNew(first Dart, write func(b *Batch)) {
	switch tx.mustBeOpen(); {
	case write == nil:
		abortOn(Refuse(nil, "the edit is nil"))
	case first > tx.end || !tx.needsNoRecord(0, first):
		panic(outsideBatch(first))
	}
	b := &Batch{first: first, sides: tx.sides.cells[first:], allSides: tx.sides.cells, stored: slot(len(tx.points.values.cells))}
	for i := range tx.dimension + 1 {
		b.alpha[i] = tx.alpha[i].cells[first:]
	}
	if b.stored > 0 {
		tx.points.slots.reserve(cap(tx.alpha[0].cells))
		tx.points.slots.extend(tx.end)
		b.points = tx.points.slots.cells[first:]
	}
	tx.open = false
	defer func() { *b, tx.open = Batch{}, true }()
	write(b)
}

// SetAlpha is [Tx.SetAlpha].
func (b *Batch) SetAlpha(i int, d, image Dart) { *cellOf(b.links(i), d, b.first) = image }

// Link is [Tx.Link].
func (b *Batch) Link(i int, d, e Dart) {
	links := b.links(i)
	*cellOf(links, d, b.first), *cellOf(links, e, b.first) = e, d
}

// Loop makes the darts from first on into what [Tx.NewLoop] returns.
func (b *Batch) Loop(first Dart, degree int) {
	from := int(first - b.first)
	if from < 0 || degree < 1 || degree > (len(b.alpha[1])-from)/2 {
		panic(outsideBatch(first))
	}
	writeLoop(b.alpha[0][from:][:2*degree], b.alpha[1][from:], b.sides[from:], first)
}

// Oppose is [Tx.Oppose]. The dart from may be an older one.
func (b *Batch) Oppose(d, from Dart) { *cellOf(b.sides, d, b.first) = -*cellOf(b.allSides, from, 0) }

// Place is [Tx.Place].
func (b *Batch) Place(d Dart, p PointRef) {
	if p.slot > b.stored {
		panic(foreignPoint{})
	}
	*cellOf(b.points, d, b.first) = p.slot
}

func (b *Batch) links(i int) []Dart {
	if uint(i) > MaxDimension {
		return nil
	}
	return b.alpha[i]
}

func cellOf[T any](cells []T, d, first Dart) *T {
	k := uint(d - first)
	if k >= uint(len(cells)) {
		panic(outsideBatch(d))
	}
	return &cells[k]
}

type outsideBatch Dart

func (d outsideBatch) reason() error {
	return Refuse(nil, "dart %d is not among the new darts that are being written", int(d)+1)
}

func (d outsideBatch) Error() string { return d.reason().Error() }

type foreignPoint struct{}

func (foreignPoint) reason() error { return Refuse(nil, "the point is not stored in this map") }

func (p foreignPoint) Error() string { return p.reason().Error() }
