in vec2 local;
flat in vec4 color, shape;
flat in float strokeLength;

uniform vec2 tick; // gap and reach, in widths

out vec4 fragment;

// The distance to the ink is that of render.Nib.
void main() {
    float width = shape.x, dotRadius = shape.y, ring = shape.z, ticks = shape.w;
    float outside = length(vec2(local.x - clamp(local.x, ring, max(strokeLength, ring)), local.y)) - width / 2.0;
    if (dotRadius > 0.0) {
        outside = min(outside, length(local) - dotRadius);
    }
    if (ring > 0.0) {
        outside = min(outside, abs(length(local) - ring) - width / 2.0);
    }
    if (ticks > 0.0) {
        float place = (local.x - strokeLength) / (tick.x * width) + (ticks - 1.0) / 2.0;
        float fromTick = abs(place - clamp(round(place), 0.0, ticks - 1.0)) * tick.x * width;
        outside = min(outside, max(fromTick - width / 2.0, abs(local.y) - tick.y * width));
    }
    fragment = vec4(color.rgb, color.a * clamp(0.5 - outside, 0.0, 1.0));
}
