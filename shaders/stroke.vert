// One vertex is one stroke; the geometry stage makes it a quad, since core
// OpenGL has no wide lines.
layout(location = 0) in vec3 fromAt;
layout(location = 1) in vec3 fromSlide;
layout(location = 2) in vec3 fromInward;
layout(location = 3) in vec3 fromHub;
layout(location = 4) in vec3 toAt;
layout(location = 5) in vec3 toSlide;
layout(location = 6) in vec3 toInward;
layout(location = 7) in vec3 toHub;
layout(location = 8) in float size;
layout(location = 9) in uint pen;

// For each pen: its colour; width, dot, ring, ticks; readable size, reach.
uniform vec4 nibs[3 * 32];
uniform float opacity;

out Stroke {
    vec4 from, to; // view position, and height over the clipping plane
    vec4 color, shape;
    float reach;
} stroke;

vec4 place(vec3 p) {
    return vec4(viewPosition(p), dot(vec4(p, 1.0), clipPlane));
}

void main() {
    stroke.from = place(explode(fromAt, fromSlide, fromInward, fromHub));
    stroke.to = place(explode(toAt, toSlide, toInward, toHub));
    stroke.color = nibs[3u * pen];
    stroke.shape = nibs[3u * pen + 1u];
    vec4 sizes = nibs[3u * pen + 2u];
    stroke.reach = sizes.y;
    stroke.color.a *= opacity;
    if (sizes.x > 0.0) {
        float pixels = size / pixelAt(max((stroke.from.z + stroke.to.z) / 2.0, depthRange.x));
        stroke.color.a *= clamp(2.0 * pixels / sizes.x - 1.0, 0.0, 1.0);
        stroke.shape.xyz *= clamp(pixels / (3.5 * sizes.x), 0.4, 1.0); // as render.Nib.thin
    }
}
