// Package kernel is the map of brin's topology and geometry. The code is in the
// packages below it, which are pure Go and import nothing else of brin. Begin with
// [brin/kernel/gmap]; most of the others take a map to read or a transaction to edit.
//
// # The structure
//
//	gmap         darts, involutions, orbits, cells and sewing; the embedding; transactions
//	geom         exact predicates and polygons, with no knowledge of maps
//	facet        the shape of a face, flat or warped, as triangles
//	mesh         indexed polygons, and their sewing into a map
//	memory       refusing work for which the process has no room
//
// # Making maps
//
//	primitive    boxes, polygons, polytopes and round solids
//	word         surfaces from plane models such as a b a^-1 b^-1, and back
//	format       reading and writing meshes, dart tables and the files of other modelers
//	fileio       reading text in any encoding, and replacing a file safely
//
// # Editing
//
//	edit         inserting, splitting, removing and contracting cells; drawing on faces; dual and boundary
//	glue         finding which darts should meet, and sewing them; bridges and lofts
//	transform    moving points
//	extrude      sweeping cells through space
//	chamfer      replacing vertices and edges by faces
//	subdivide    subdivision schemes
//	split        cutting volumes by a plane or along a loop
//	curve        curved edges and faces
//	rule         graph transformation rules, in the manner of Jerboa
//
// # Faces that cross
//
//	arrange      cutting faces along each other, and the regions of space between them
//	boolean      union, intersection and difference, as a choice of those regions
//	compartment  closed compartments and leaks; compartment/octree finds them another way
//
// # Reading maps
//
//	object       solids with their cavities and other parts, and their names
//	invariant    counts, orientability, surfaces, homology and isomorphism
//	measure      lengths, areas, volumes and positions
//	soundness    whether solids are closed, face outwards and stay clear of themselves
//	selection    loops, rings, borders and neighbourhoods
//	event        what an edit did to the orbits
//	layout       drawings of a map from its links alone
//	trace        the textbook algorithms, step by step
//	lens         a map seen as half-edges, quad-edges and other classical structures;
//	             their operators are in celltuple, delaunay, euler, feature, sgc and splice below it
//
// # Shared under internal
//
//	unionfind    disjoint sets, plain and two-coloured
//	parallel     every goroutine that the kernel starts
//	exact        exact numbers, and points constructed without rounding
//	bvh          the tree of boxes
//	lawson       flipping edges until a triangulation is Delaunay
//	cdt          the constrained Delaunay triangulation, on exact points
//	chord        edges across faces, and bridges to their holes
//	skeleton     the mitred offset of a polygon, through the events of its straight skeleton
//	hole         a face as an outline with holes; lifting and laying its bridges
//	winding      how often closed surfaces wind around each region of an arrangement
//	carve        taking bodies away from a solid and adding others, for chamfers and offsets
//	partition    all surfaces of a map in one pass
//	dartmap      a table for a few darts of a large map
//	nearby       questions about a shell that keep a local edit local
//	identity     the attribute that makes components one object
//	carry        attributes from faces to those that a boolean builds in their place
//	lensattr     the attributes of complexes and features, also from older files
//	sound        the faults of a solid, and the index of faces that follows the edits
//	fileio       the code behind package fileio, with what only the formats need
//	maptest      fixtures and assertions; testdata/maptest lends them to tests outside the kernel
package kernel
