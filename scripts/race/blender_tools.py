"""Times one of Blender's modifiers on an OBJ file: blender -b -P blender_tools.py -- TOOL FILE"""
import json
import sys
import time

import bpy

tool, path = sys.argv[-2:]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.wm.obj_import(filepath=path, forward_axis="Y", up_axis="Z")
model = bpy.context.scene.objects[0]
bpy.ops.mesh.primitive_cylinder_add(vertices=24, radius=0.03, depth=3)
drill = bpy.context.object

kind, settings = {
    "chamfer": ("BEVEL", {"width": 0.001, "limit_method": "NONE"}),
    "subdivide": ("SUBSURF", {"levels": 1, "use_limit_surface": False}),
    "drill": ("BOOLEAN", {"object": drill, "solver": "EXACT"}),
}[tool]
modifier = model.modifiers.new(tool, kind)
for name, value in settings.items():
    setattr(modifier, name, value)

# A modifier does its work when the object is evaluated.
start = time.perf_counter()
result = model.evaluated_get(bpy.context.evaluated_depsgraph_get()).data
print(json.dumps({"seconds": time.perf_counter() - start, "faces": len(result.polygons)}))
