package kernel_test

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/boolean"
	"brin/kernel/chamfer"
	"brin/kernel/compartment"
	"brin/kernel/curve"
	"brin/kernel/edit"
	"brin/kernel/extrude"
	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/lens"
	"brin/kernel/lens/celltuple"
	"brin/kernel/lens/delaunay"
	"brin/kernel/lens/euler"
	"brin/kernel/lens/feature"
	"brin/kernel/lens/sgc"
	"brin/kernel/lens/splice"
	"brin/kernel/object"
	"brin/kernel/primitive"
	"brin/kernel/split"
	"brin/kernel/subdivide"
	"brin/kernel/transform"
	"brin/kernel/word"
)

// operations lists every exported function that takes a transaction first. Their
// signatures differ, so the tests make up the arguments by reflection.
var operations = []any{
	arrange.Build,
	boolean.Apply, boolean.Combine,
	celltuple.Join, celltuple.Lift, celltuple.Split, celltuple.Unjoin, celltuple.Unlift, celltuple.Unsplit,
	chamfer.Apply, chamfer.Edges, chamfer.Vertices,
	compartment.Paint,
	curve.Arc, curve.Bend, curve.Set, curve.Straighten,
	delaunay.Triangulate, delaunay.Voronoi,
	edit.Boundary, edit.Connect, edit.Contract, edit.Delete, edit.DeleteWithFaces, edit.Dual, edit.Duplicate,
	edit.CutHoles, edit.Draw, edit.DrawCopies,
	edit.FlipEdge, edit.InsertDanglingEdge, edit.InsertVertex, edit.JoinFaces, edit.MergeFaces, edit.Mirror,
	edit.JoinVertices, edit.MoveVertex,
	edit.Remove, edit.SplitEdge, edit.SplitFace, edit.Triangulate, edit.TriangulateByDiagonals, edit.TrimDual,
	euler.KEF, euler.KEMR, euler.KEV, euler.KFMRH, euler.KVFS, euler.MEF, euler.MEKR, euler.MEV, euler.MFKRH,
	euler.MVFS,
	extrude.Edges, extrude.Faces, extrude.Inset, extrude.Path, extrude.Revolve, extrude.Thicken, extrude.Vertices,
	extrude.InsetFaces, extrude.MoveAlong, extrude.MoveFaces, extrude.Shell, extrude.ThickenSurfaces,
	feature.Abstract, feature.Find, feature.Refine, feature.ShowLevel,
	glue.Bridge, glue.CloseBorders, glue.Coincident, glue.Faces, glue.Loft, glue.Sew, glue.Unsew,
	lens.MarkBridges, lens.SetActive,
	object.Add, object.Group, object.Replace, object.Separate, object.SetName,
	primitive.Box, primitive.Dart, primitive.Disc, primitive.Grid, primitive.Hypercube, primitive.KleinBottle,
	primitive.MoebiusStrip, primitive.Polygon, primitive.Polyline, primitive.Prism, primitive.Pyramid,
	primitive.RegularSolid, primitive.Simplex, primitive.Sphere, primitive.SquareGrid, primitive.Torus,
	sgc.Activate, sgc.Select, sgc.SelectCells, sgc.Simplify, sgc.Subdivide,
	splice.Edges, splice.Facets, splice.MakeEdge, splice.MakeFacetEdge, splice.Meld, splice.Onext, splice.Splice,
	split.AlongEdges, split.ByPlane,
	subdivide.Component,
	transform.Cells, transform.Components,
	word.Add,
}

// indexed lists the operations whose integer is the index of an involution or a cell.
var indexed = []any{
	chamfer.Apply,
	celltuple.Join, celltuple.Split, celltuple.Unjoin, celltuple.Unsplit,
	edit.Contract, edit.Delete, edit.DeleteWithFaces, edit.InsertVertex, edit.Remove,
	glue.CloseBorders, glue.Coincident, glue.Sew, glue.Unsew, lens.SetActive, transform.Cells,
}

// The fixture is a cube, with the darts 0 to 47, and one deleted dart.
const deleted gmap.Dart = 48

func fixture(t *testing.T) *gmap.Map {
	t.Helper()
	m := gmap.New(3)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, 1, 1, 1)
		tx.Delete(tx.NewDarts(1))
		return err
	})
	return m
}

func nameOf(operation any) string {
	return path.Base(runtime.FuncForPC(reflect.ValueOf(operation).Pointer()).Name())
}

// holding returns d in each type of parameter that takes darts.
func holding(d gmap.Dart) []any {
	return []any{d, []gmap.Dart{d}, []boolean.Operand{{d}}}
}

func valueOfType(want reflect.Type, values []any) (reflect.Value, bool) {
	for _, value := range values {
		if reflect.TypeOf(value) == want {
			return reflect.ValueOf(value), true
		}
	}
	return reflect.Zero(want), false
}

// call runs an operation with ordinary arguments, but for the one at the given position.
func call(operation any, tx *gmap.Tx, position int, odd reflect.Value) error {
	f := reflect.ValueOf(operation)
	arguments := make([]reflect.Value, f.Type().NumIn())
	for k := range arguments {
		ordinary := append(holding(gmap.Dart(7*k%48)), tx, 2, 0.25, r3.Vec{Z: 1}, transform.Translation(r3.Vec{X: 1}))
		arguments[k], _ = valueOfType(f.Type().In(k), ordinary)
	}
	arguments[position] = odd
	run := f.Call
	if f.Type().IsVariadic() {
		run = f.CallSlice
	}
	for _, result := range run(arguments) {
		if err, ok := reflect.TypeAssert[error](result); ok {
			return err
		}
	}
	return nil
}

func TestEveryOperationRefusesWrongDartsByName(t *testing.T) {
	wrong := map[string]gmap.Dart{"dart 49 has been deleted": deleted, "NoDart": gmap.NoDart, "no dart 1000": 999}
	for _, operation := range operations {
		t.Run(nameOf(operation), func(t *testing.T) {
			m, signature := fixture(t), reflect.TypeOf(operation)
			for position := range signature.NumIn() {
				for reason, d := range wrong {
					if odd, takesDarts := valueOfType(signature.In(position), holding(d)); takesDarts {
						maptest.Refused(t, m, reason, func(tx *gmap.Tx) error { return call(operation, tx, position, odd) })
					}
				}
			}
			if !m.Equal(fixture(t)) {
				t.Error("the map has changed")
			}
		})
	}
}

func TestEveryOperationRefusesATransactionThatHasEnded(t *testing.T) {
	for _, operation := range operations {
		t.Run(nameOf(operation), func(t *testing.T) {
			m := fixture(t)
			var ended *gmap.Tx
			maptest.Edit(t, m, func(tx *gmap.Tx) error { ended = tx; return nil })
			maptest.Refused(t, m, "outside its edit", func(tx *gmap.Tx) error {
				return call(operation, tx, 0, reflect.ValueOf(ended))
			})
			if !m.Equal(fixture(t)) {
				t.Error("the map has changed")
			}
		})
	}
}

// Some operations raise the dimension, and for some a cell above it is the component.
func TestAnIndexOutsideTheDimensionIsRefusedOrLeavesAValidMap(t *testing.T) {
	for _, operation := range indexed {
		t.Run(nameOf(operation), func(t *testing.T) {
			for _, i := range []int{-2, -1, 4, gmap.MaxDimension, gmap.MaxDimension + 1, 100} {
				m := fixture(t)
				_, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { return call(operation, tx, 1, reflect.ValueOf(i)) })
				var refusal *gmap.Refusal
				if err != nil && (!errors.As(err, &refusal) || !m.Equal(fixture(t))) || !m.Valid() {
					t.Errorf("index %d: error %v, valid %t", i, err, m.Valid())
				}
			}
		})
	}
}

func TestTheListOfOperationsIsComplete(t *testing.T) {
	var listed []string
	for _, operation := range operations {
		listed = append(listed, nameOf(operation))
	}
	err := filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "internal") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, operation := range operationsIn(file) {
			if !slices.Contains(listed, operation) {
				t.Errorf("add %s to the operations, and begin it with tx.Check or tx.Require", operation)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func operationsIn(file *ast.File) (names []string) {
	for _, declaration := range file.Decls {
		f, ok := declaration.(*ast.FuncDecl)
		if !ok || f.Recv != nil || !f.Name.IsExported() || f.Type.Params.NumFields() == 0 {
			continue
		}
		if types.ExprString(f.Type.Params.List[0].Type) == "*gmap.Tx" {
			names = append(names, file.Name.Name+"."+f.Name.Name)
		}
	}
	return names
}
