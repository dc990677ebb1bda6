package threemf

import (
	"cmp"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/assembly"
	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
	"brin/kernel/transform"
)

// millimetres has the length of each unit.
var millimetres = map[string]float64{"micron": 0.001, "millimeter": 1, "centimeter": 10, "inch": 25.4, "foot": 304.8, "meter": 1000}

// A model is one part of the archive. Only the first has a build.
type model struct {
	name, unit string
	objects    map[int]*modelObject
	build      []reference
}

type modelObject struct {
	node       assembly.Node
	components []reference
	isLinked   bool // the components have become the node's children
}

// A reference places an object, which may be in another part.
type reference struct {
	part     string
	id, line int
	at       transform.Affine
}

type reader struct {
	*archive
	models map[string]*model
	darts  int
	// These count what is left out.
	textured, lattices, sliced int
	// paintFault is the first fault in a colour or a material, which should not cost the mesh.
	paintFault error
}

// Read reads the objects of the build, in millimetres.
func Read(in *codec.Input) *gmap.Map {
	r := reader{archive: openArchive(in), models: map[string]*model{}}
	root := r.model(r.modelPart())
	r.readSlicerSettings(root)
	build := &assembly.Node{Children: r.place(root, root.build, 0)}
	if len(root.build) == 0 {
		in.WarnOf(len(root.objects), "object", "left out %s, since the build is empty")
	}
	scale := millimetres[root.unit]
	if scale != 1 {
		in.Warn(nil, "the file's unit is the %s: multiplied its lengths by %g to give millimetres", root.unit, scale)
	}
	in.WarnOf(r.textured, "triangle", "left out the textures of %s")
	in.WarnOf(r.lattices, "object", "read the beam lattices of %s as polylines without thickness")
	in.WarnOf(r.sliced, "object", "left out the slices of %s, which may be finer than the mesh")
	if r.paintFault != nil {
		in.Warn(nil, "left out the colours and materials that are broken, the first in %v", r.paintFault)
	}
	return assembly.Build(in, assembly.Placement{Node: build, At: scaling(scale)})
}

func scaling(factor float64) transform.Affine {
	return transform.Scaling(r3.Vec{X: factor, Y: factor, Z: factor}, r3.Vec{})
}

func (r *reader) place(from *model, references []reference, depth int) (placements []assembly.Placement) {
	for _, ref := range references {
		home := from
		if ref.part != "" {
			home = r.model(ref.part)
		}
		o := home.objects[ref.id]
		switch {
		case o == nil:
			codec.Fail("%s: line %d: there is no object %d", from.name, ref.line, ref.id)
		case depth > assembly.MaxDepth:
			codec.Fail("%s: line %d: object %d lies within itself, or within more than %d others", from.name, ref.line, ref.id, assembly.MaxDepth)
		case !o.isLinked:
			o.node.Children = r.place(home, o.components, depth+1)
			o.isLinked = true
		}
		at := scaling(millimetres[home.unit] / millimetres[from.unit]).Then(ref.at)
		placements = append(placements, assembly.Placement{Node: &o.node, At: at})
	}
	return placements
}

func (r *reader) model(name string) *model {
	key := partKey(name)
	if r.models[key] == nil {
		m := &model{name: strings.TrimPrefix(name, "/"), objects: map[int]*modelObject{}}
		r.readXML(name, func(x *codec.XML) { (&modelReader{r, x, m, map[int]propertyGroup{}}).read() })
		r.models[key] = m
	}
	return r.models[key]
}

type modelReader struct {
	file *reader
	*codec.XML
	*model
	groups map[int]propertyGroup
}

func (r *modelReader) read() {
	r.unit = cmp.Or(r.Root("model").Attribute("unit"), "millimeter")
	if millimetres[r.unit] == 0 {
		r.Fail("the unit is %s, but must be micron, millimeter, centimeter, inch, foot or meter", codec.Quote(r.unit))
	}
	for e := range r.Children {
		switch e.Name.Local {
		case "resources":
			r.readResources()
		case "build":
			r.EachTag("item", func(e codec.Element) { r.build = append(r.build, r.reference(e)) })
		default:
			r.Skip()
		}
	}
}

func (r *modelReader) number(e codec.Element, attribute string) int {
	return r.Whole(e.Attribute(attribute), attribute, 0, math.MaxInt32)
}

func (r *modelReader) readResources() {
	for e := range r.Children {
		if e.Name.Local == "object" {
			r.readObject(e)
		} else {
			r.readProperties(e)
		}
	}
}

func (r *modelReader) readObject(tag codec.Element) {
	id, o := r.number(tag, "id"), new(modelObject)
	if r.objects[id] != nil {
		r.Fail("object %d is listed twice", id)
	}
	r.objects[id], o.node.Name = o, tag.Attribute("name")
	if tag.Attribute("slicestackid") != "" {
		r.file.sliced++
	}
	for e := range r.Children {
		switch e.Name.Local {
		case "mesh":
			o.node.Part = r.readMesh(tag)
		case "components":
			r.EachTag("component", func(e codec.Element) { o.components = append(o.components, r.reference(e)) })
		case "booleanshape", "displacementmesh", "levelset":
			r.Fail("object %d is a %s, which brin does not read: export it as a mesh", id, e.Name.Local)
		default:
			r.Skip()
		}
	}
}

func (r *modelReader) reference(e codec.Element) reference {
	ref := reference{part: e.Attribute("path"), id: r.number(e, "objectid"), line: r.Line(), at: assembly.Identity}
	text := e.Attribute("transform")
	words := strings.Fields(text)
	if len(words) == 0 {
		return ref
	}
	if len(words) != 12 {
		r.Fail("the transform %s has %s, but must have 12", codec.Quote(text), codec.Count(len(words), "number"))
	}
	for k, row := range []*r3.Vec{&ref.at.Axes[0], &ref.at.Axes[1], &ref.at.Axes[2], &ref.at.To} {
		*row = r3.Vec{X: r.Float(words[3*k]), Y: r.Float(words[3*k+1]), Z: r.Float(words[3*k+2])}
	}
	return ref
}

func (r *modelReader) readMesh(owner codec.Element) *assembly.Part {
	part := new(assembly.Part)
	vertex := func(e codec.Element, attribute string) mesh.Index {
		return mesh.Index(r.Whole(e.Attribute(attribute), attribute, 0, len(part.Points)-1))
	}
	for e := range r.Children {
		switch e.Name.Local {
		case "vertices":
			r.EachTag("vertex", func(e codec.Element) {
				part.Points = append(part.Points, r3.Vec{X: r.Float(e.Attribute("x")), Y: r.Float(e.Attribute("y")), Z: r.Float(e.Attribute("z"))})
			})
		case "triangles":
			r.EachTag("triangle", func(e codec.Element) {
				t := assembly.Triangle{Corners: [3]mesh.Index{vertex(e, "v1"), vertex(e, "v2"), vertex(e, "v3")}}
				r.leniently(func() { r.paint(&t, e, owner) })
				r.file.darts += assembly.TriangleDarts
				codec.CheckDarts(r.file.darts)
				part.Triangles = append(part.Triangles, t)
			})
		case "beamlattice":
			r.file.lattices++
			r.Each("beams", func(codec.Element) {
				r.EachTag("beam", func(e codec.Element) {
					part.Lines = append(part.Lines, []mesh.Index{vertex(e, "v1"), vertex(e, "v2")})
				})
			})
		default:
			r.Skip()
		}
	}
	return part
}
