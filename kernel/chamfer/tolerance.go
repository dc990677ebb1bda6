package chamfer

// Tolerances. Lengths are those of a plan, which is drawn for a distance of 1.
const (
	// tolerance is the angle, and the share of the distance, below which two
	// directions or two new points count as one. It is about a hundred roundings
	// of single precision (2⁻²³), so a model that was stored in that keeps its
	// flat sides and its mitres.
	tolerance = 1e-5

	// limitMargin is the share by which a distance must stay below the limit. At
	// the limit an edge has no length left, and rounding must not let that pass.
	limitMargin = 1e-9
	// searchMargin is the share by which the search for a face that touches itself
	// stops short of the best limit so far. Where an edge is used up, its two
	// neighbours always touch, and that must not be reported as a second fault.
	// Such a contact can be a double root, which is only good to √ε ≈ 1.5e-8.
	searchMargin = 1e-7
	// contactTolerance is the share of a side's length by which rounding may move
	// a contact off the end of that side, or away from distance 0.
	contactTolerance = 1e-9
	// minRelativeDistance is the least distance as a share of a vertex's
	// coordinates. It is 45 ε, so the new points differ in their last few bits.
	minRelativeDistance = 1e-14
	// minGapVolume is the share of the distance cubed below which the volume of a
	// gap is only the rounding of a sum that should be 0.
	minGapVolume = 1e-9
	// foldedTolerance is how near to −1 the cosine between two normals is when
	// their faces lie on each other. As cos(π − x) ≈ −1 + x²/2, the faces are then
	// within 1.4e-6 radians.
	foldedTolerance = 1e-12
	// minCornerSine is the sine (about 6°) below which the two edges of a corner
	// are too nearly in line for their cross product to be trusted as its normal.
	minCornerSine = 0.1
)

// Angles, in degrees, at which the chamfer changes from one construction to
// another. They are choices of shape, not bounds on rounding. Most follow from one
// fact: a rail runs at distance 1 from its edge, so the point of it that is seen
// from the vertex at an angle θ to that edge is 1/sin θ away.
const (
	// maxRailAngle is the furthest that a rail is followed: 5.8 from the vertex.
	maxRailAngle = 170
	// cutRailAngle is where rails are cut off that would meet too far away or
	// never: √2 from the vertex.
	cutRailAngle = 135
	// slantedEndAngle is where a rail ends when 90° will not do: 1.15 from the vertex.
	slantedEndAngle = 60
	// creaseSnapAngle is how far a rail goes on beyond its end to reach a crease,
	// so that it leaves no sliver before that crease.
	creaseSnapAngle = 15
	// minSlideAngle is the least angle between an edge and a rail that cuts it,
	// which lets the edge's end slide up to 11.5 from the vertex.
	minSlideAngle = 5
	// shallowBend is the angle between normals below which the square end of a
	// strip would make only a sliver of a triangle with the vertex.
	shallowBend = 40
	// minPlaneBend is the angle between normals below which the plane of a strip
	// passes so near the vertex that intersecting it with an edge is ill-conditioned.
	minPlaneBend = 1
	// maxStraightCutAngle is the widest corner that one straight side may cut off.
	// From 180° on, that side would pass outside the face.
	maxStraightCutAngle = 170
)

// The shape of a wedge. Lengths are shares of the distance, and angles are in degrees.
const (
	// maxSmoothBend is the most that two faces bend, or two edges turn, where they stand for
	// something round. It takes in a prism of eight sides.
	maxSmoothBend = 50
	// maxSheetBend is the most that a surface bends where a wedge still follows it. Past a
	// sharper edge, such as the brink of a ledge, the wedge goes straight on.
	maxSheetBend = 70
	// maxRoughness is the height up to which a surface is a rough plane, and not a curved one.
	maxRoughness = 0.01
	// maxStray is how far off the surface a drawing may be and still count as fitting it.
	maxStray = 0.05
	// maxMitreLength is how far from its vertex a mitre that has left the surface may reach.
	maxMitreLength = 3
	// maxRunOn is the furthest that a wedge runs on past its end in order to leave the solid.
	maxRunOn = 6
	// runOnMargin is how far beyond that it ends, so that its cap lies clear of the solid.
	runOnMargin = 0.01
	// prismInset is the share by which a prism is narrowed, so that the faces which only
	// bound it do not count as passing through it.
	prismInset = 1e-4
	// flapWidth and lidHeight are how far a wedge on a curved surface reaches past its rails,
	// and above the surface. It must clear the bumps between two sections, and no more.
	flapWidth = 0.25
	lidHeight = 0.1
	// riseLength is how far from its end a wedge has its full width and its raised lids.
	riseLength = 1.5
	// crumbVolume is the share of the distance cubed below which a loose piece or a closed
	// pocket is only what happened to be left between wedges.
	crumbVolume = 0.1
	// splinterSection is the same for the mean section of a long piece, in distances squared.
	// A wedge at a right angle has 0.5.
	splinterSection = 0.3
	// minSectionGap is the least step between two sections along any line of a wedge.
	minSectionGap = 0.1
	// minSnap is the least distance within which wedges and faces are taken to coincide.
	// A wedge's points come from the normals of faces, and those of a thin face are
	// thousands of roundings off.
	minSnap = 1e-10
)

// Bounds on how far from the vertex a constructed point may lie. Beyond them the
// construction is given up for a simpler one, which costs an extra face.
const (
	// minRailRatio and maxRailRatio compare a point with the rail in its direction.
	minRailRatio = 0.2
	maxRailRatio = 4
	// maxMitreRatio compares the tip of a mitre with the furthest stop beside it.
	maxMitreRatio = 3
	// minRunOutRate is how fast an edge must approach the plane of a strip that
	// runs out across it. Its stop is then at most maxRailRatio away.
	minRunOutRate = 1.0 / maxRailRatio
)
