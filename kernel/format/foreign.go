package format

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"brin/kernel/format/internal/codec"
)

// What to do with a file of a format that brin does not read.
const (
	exportSurface = "export it as glTF, OBJ, PLY or STL"
	meshFirst     = "it holds exact surfaces, so export a mesh from the CAD program, as STL or OBJ"
	exportVolume  = "convert it to Gmsh's .msh or to VTK, as meshio and Gmsh can"
	exportTable   = "save the table as CSV"
)

// foreign are the formats that people may expect brin to read. start is a pattern for how such
// a file begins, with each byte as one character. Either it or the endings may be empty.
var foreign = []struct{ name, start, endings, advice string }{
	{"compressed with gzip", `\x1f\x8b`, "", "unpack it first"},
	{"compressed", `BZh\d|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!`, "", "unpack it first"},
	{"a Git LFS pointer", `version https://git-lfs`, "", "fetch its content with git lfs pull"},
	{"a PDF", `%PDF`, "", "copy the table out of it and paste it"},
	{"a picture", `\x89PNG|\xff\xd8\xff|GIF8`, "", "brin reads meshes and tables of text"},
	{"a web page", `(?i)\s*<(!doctype html|html)`, "", "download the raw file instead"},
	{"an MFEM mesh", `MFEM [\w -]*(mesh|INLINE)`, "", "save it as VTK, with Mesh::PrintVTK or MFEM's mesh-explorer"},
	{"a Fluent mesh", `\s*\([012] ["\d]`, ".cas", exportVolume},
	{"a Netgen mesh", `(#.*\s+)*mesh3d\s`, ".vol", exportVolume},
	{"an Abaqus input", `(?i)(\*\*.*\s+)*\*(heading|node|part)\b`, ".inp", exportVolume},
	{"a Nastran input", "", ".bdf .nas", exportVolume},
	{"an OpenFOAM file", `(?s)/\*.*FoamFile`, ".foam", "convert the case with foamToVTK"},
	{"HDF5 or netCDF, as of MED, CGNS, XDMF or Exodus", `\x89HDF|CDF[\x01\x02\x05]`, ".med .cgns .xdmf .xmf .exo", exportVolume},
	{"an I-DEAS, SU2 or Tecplot mesh", "", ".unv .su2 .tec .plt", exportVolume},
	{"binary Medit", "", ".meshb", "save it as text, with the ending .mesh"},
	{"an Ogre mesh", `\x00\x10\[MeshSerializer`, "", exportSurface},
	{"STEP or IFC", `\s*ISO-10303-21`, ".step .stp .ifc", meshFirst},
	{"IGES", `.{72}S[ 0]{6}1\s`, ".iges .igs", meshFirst},
	{"Open CASCADE's BREP", `\s*(DBRep_DrawableShape|CASCADE Topology)`, ".brep", meshFirst},
	{"a Rhino model", `3D Geometry File Format`, ".3dm", meshFirst},
	{"the document of a CAD program", "", ".sldprt .sldasm .ipt .f3d .fcstd .catpart .x_t .sat .skp", meshFirst},
	{"an AutoCAD drawing", `AC10\d\d|AutoCAD Binary DXF|\s*0\s+SECTION`, ".dwg .dxf", exportSurface},
	{"a Jerboa modeler", `(?s)\s*(<\?xml.*)?<jerboamodelereditor`, ".jme", "it holds no map, but the Rules menu and brin rule import translate its rules"},
	{"an OpenSCAD script", "", ".scad", "render it and export STL or OFF"},
	{"a Gmsh geometry", "", ".geo", "mesh it with Gmsh, and open the .msh file"},
	{"a Blender scene", `BLENDER`, ".blend", exportSurface},
	{"FBX", `Kaydara FBX|; FBX`, ".fbx", exportSurface},
	{"COLLADA", `(?s)\s*<.*COLLADA`, ".dae", exportSurface},
	{"VRML or X3D", `#VRML|#X3D|(?s)\s*<.*<X3D`, ".wrl .vrml .x3d", exportSurface},
	{"USD", `#usda|PXR-USDC`, ".usd .usda .usdc .usdz", exportSurface},
	{"AMF", `(?s)\s*(<\?xml.*)?<amf`, ".amf", exportSurface},
	{"a Draco mesh", `DRACO`, ".drc", exportSurface},
	{"the scene of another modeler", "", ".3ds .max .ma .mb .c4d .lwo .abc .wings", exportSurface},
	{"a point cloud", `LASF|ASTM-E57|# \.PCD`, ".las .laz .e57 .pcd .xyz", "it has no faces, so make a surface of it first"},
}

// containers hold many formats, which only the ending tells apart.
var containers = []struct{ start, name, advice string }{
	{"PK\x03\x04", "a ZIP archive or an office document", "unpack it, or " + exportTable},
	{"\xd0\xcf\x11\xe0", "an office document", exportTable},
}

// signatureSize is how much of a file is looked at to name its format.
const signatureSize = 1024

// refuseForeignContent names the format of a file that no reader has recognised, if it is known.
func refuseForeignContent(in *codec.Input) {
	head := in.Data[:min(len(in.Data), signatureSize)]
	characters := make([]rune, len(head))
	for k, b := range head {
		characters[k] = rune(b)
	}
	for _, f := range foreign {
		if f.start != "" && regexp.MustCompile(`^(`+f.start+`)`).MatchString(string(characters)) {
			refuseForeign(f.name, f.advice)
		}
	}
	for _, c := range containers {
		if strings.HasPrefix(string(head), c.start) {
			refuseForeignEnding(filepath.Ext(in.Name))
			refuseForeign(c.name, c.advice)
		}
	}
}

func refuseForeignEnding(ending string) {
	for _, f := range foreign {
		if slices.Contains(strings.Fields(f.endings), strings.ToLower(ending)) {
			refuseForeign(f.name, f.advice)
		}
	}
}

func refuseForeign(name, advice string) {
	codec.Fail("the file is %s, which brin does not read: %s", name, advice)
}
