layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

in Stroke {
    vec4 from, to;
    vec4 color, shape;
    float reach;
} strokes[];

uniform float lift; // towards the eye, in pixels beyond the stroke's reach

out vec2 local; // in pixels, along and across the stroke
flat out vec4 color, shape;
flat out float strokeLength;

// cut keeps the part of a segment whose height is positive.
bool cut(inout vec4 a, inout vec4 b, float heightA, float heightB) {
    vec4 crossing = mix(a, b, heightA / (heightA - heightB));
    if (heightA < 0.0) a = crossing;
    if (heightB < 0.0) b = crossing;
    return heightA >= 0.0 || heightB >= 0.0;
}

void corner(vec2 start, vec2 along, vec2 offset, float depth, float pixels) {
    depth = max(depthRange.x, depth - (strokes[0].reach + lift) * pixelAt(depth));
    gl_Position = vec4(2.0 * (start + offset.x * along + offset.y * vec2(-along.y, along.x)) / viewport, windowDepth(depth), 1.0);
    local = offset;
    color = strokes[0].color;
    shape = strokes[0].shape;
    strokeLength = pixels;
    EmitVertex();
}

void main() {
    vec4 a = strokes[0].from, b = strokes[0].to;
    if (strokes[0].color.a <= 0.0 || !cut(a, b, a.w, b.w) || !cut(a, b, a.z - depthRange.x, b.z - depthRange.x)) {
        return;
    }
    vec2 start = a.xy / pixelAt(a.z), end = b.xy / pixelAt(b.z);
    float pixels = distance(start, end), reach = strokes[0].reach;
    vec2 along = pixels > 0.0 ? (end - start) / pixels : vec2(1.0, 0.0);
    corner(start, along, vec2(-reach, -reach), a.z, pixels);
    corner(start, along, vec2(-reach, reach), a.z, pixels);
    corner(start, along, vec2(pixels + reach, -reach), b.z, pixels);
    corner(start, along, vec2(pixels + reach, reach), b.z, pixels);
}
