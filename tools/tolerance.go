package tools

// The defaults of the tools' tolerance parameters. Users can set others, and scripts
// rely on these values.
const (
	// mirrorTolerance is a share of the largest coordinate. It covers the rounding of
	// many moves, each about 1e-16, and is far below any gap that is meant.
	mirrorTolerance = 1e-9
	// cutTolerance is a share of the largest coordinate too. It is smaller, a few hundred
	// units in the last place, since a vertex that it takes to lie on the plane leaves
	// the section that much out of flat.
	cutTolerance = 1e-13
	// coincidenceTolerance is a length: rounding, in a model of about unit size.
	coincidenceTolerance = 1e-9
	// suggestedCoincidence is the share of the model's diagonal that the window offers
	// instead. It covers files whose points have the seven digits of a float32.
	suggestedCoincidence = 1e-6
	// featureTolerance is a length. It lets a feature be put back with a move that was
	// typed to six decimals.
	featureTolerance = 1e-6
)
