// The background and the grid. The model is drawn over both, so the grid never
// cuts through it.
in vec2 pixel;

uniform vec4 sky, ground, gridColor, uColor, vColor;
uniform vec3 gridU, gridV, gridNormal; // in the view's frame
uniform vec3 gridTarget;               // the target's u, v and height, in steps
uniform float gridStep;                // 0 for no grid
uniform float lineWidth;

out vec4 fragment;

// ruled returns the ink of the lines at whole numbers, which fade when they crowd.
float ruled(vec2 p) {
    vec2 perPixel = fwidth(p);
    vec2 ink = clamp(lineWidth - abs(fract(p + 0.5) - 0.5) / perPixel, 0.0, 1.0);
    return max(ink.x, ink.y) * clamp(1.2 - 10.0 * lineWidth * max(perPixel.x, perPixel.y), 0.0, 1.0);
}

void main() {
    vec3 color = mix(ground.rgb, sky.rgb, pixel.y / viewport.y + 0.5);
    if (gridStep > 0.0) {
        vec3 start = vec3(pixel * pixelAt(distanceToTarget), 0.0) / gridStep;
        vec3 direction = vec3(pixel * pixelSize.y, 1.0);
        float beyond = -(gridTarget.z + dot(start, gridNormal)) / dot(direction, gridNormal);
        vec3 hit = start + beyond * direction;
        vec2 p = gridTarget.xy + vec2(dot(hit, gridU), dot(hit, gridV));
        float fade = 1.0 - smoothstep(0.5, 1.6, length(hit) * gridStep / distanceToTarget);
        vec2 onAxis = clamp(1.3 * lineWidth - abs(p) / fwidth(p), 0.0, 1.0);
        float ink = max(0.2 * ruled(p), 0.5 * ruled(p / 10.0));
        if (fade > 0.0 && pixelAt(distanceToTarget + beyond * gridStep) > 0.0) {
            color = mix(color, gridColor.rgb, fade * ink);
            color = mix(color, uColor.rgb, 0.6 * fade * onAxis.y);
            color = mix(color, vColor.rgb, 0.6 * fade * onAxis.x);
        }
    }
    fragment = vec4(color, 1.0);
}
