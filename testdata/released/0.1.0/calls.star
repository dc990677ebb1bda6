# Calls each function that is not a tool, by position and by the names of its parameters.

def expect(holds, what):
    if not holds:
        fail(what)

new(2)
new(dimension=3)
step(label="block")
d = cube(2)
expect(len(darts()) == 48, "darts")
expect(len(cells(i=1)) == len(cells(1)), "cells")
expect(alpha(d, 0, 0) == d, "alpha")
expect(orbit(d=d, alphas=[0, 1]) == orbit(d, [0, 1]), "orbit")
expect(point(d=vertex_at(p=(1, 1, 1))) == point(vertex_at((1, 1, 1))), "point, vertex_at")
expect(edge_at(p=(1, 1, 0)) == edge_at((1, 1, 0)), "edge_at")
expect(face_at(p=(1, 0, 0)) == face_at((1, 0, 0)), "face_at")
expect(volume_at(p=(0, 0, 0)) == volume_at((0, 0, 0)), "volume_at")
expect(edge_loop(d=d) == edge_loop(d), "edge_loop")
expect(len(edge_ring(d=d)) == len(edge_ring(d)), "edge_ring")
expect(len(face_loop(d=d)) == len(face_loop(d)), "face_loop")
expect(named(name="face block:2") == named("face block:2"), "named")
expect(lens_step(d=d, structure="quad-edge", steps=["Sym"]) == lens_step(d, "quad-edge", "Sym"), "lens_step")
expect(euler_counts() == dict(V=8, E=12, F=6, H=0, S=1, G=0), "euler_counts")

apply("triangulate", d)
expect(len(events(alphas=[0, 1])) == len(events([0, 1])), "events")
split = [e for e in events([0, 1]) if e.kind == "split"][0]
expect((len(split.before), len(split.after), type(split.origin)) == (1, 4, "list"), "the fields of an event")
undo()
redo()

write("a.stl", True)
write(path="b.stl", text=False)
expect(len(read("a.stl", 0, True)) == 1, "read")
expect(len(read(path="b.stl", weld=0.001, all=True)) == 1, "read by name")
read_text(text="OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n")
expect(json.decode(json.encode(math.sqrt(4))) == 2, "the modules")
