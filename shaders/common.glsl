#version 330 core

// The view. All positions are relative to the scene's origin.
uniform vec3 target;
uniform mat3 toView;      // rows: right, up, forward
uniform float distanceToTarget;
uniform vec2 viewport;    // in pixels
uniform vec2 pixelSize;   // the length of a pixel is x + y * depth
uniform vec2 depthRange;  // near, far
uniform vec3 explosion;   // along the edge, into the face, to the volume's centre
uniform vec4 clipPlane;   // what is negative is cut away

vec3 explode(vec3 at, vec3 slide, vec3 inward, vec3 hub) {
    return mix(at + explosion.x * slide + explosion.y * inward, hub, explosion.z);
}

// viewPosition returns right, up and depth.
vec3 viewPosition(vec3 p) {
    return toView * (p - target) + vec3(0.0, 0.0, distanceToTarget);
}

float pixelAt(float depth) {
    return pixelSize.x + pixelSize.y * depth;
}

// windowDepth runs from -1 at the near plane to 1 at the far one.
float windowDepth(float depth) {
    return 2.0 * (depth - depthRange.x) / (depthRange.y - depthRange.x) * pixelAt(depthRange.y) / pixelAt(depth) - 1.0;
}

vec4 project(vec3 v) {
    float w = pixelAt(v.z) / pixelAt(distanceToTarget);
    float z = 2.0 * (v.z - depthRange.x) / (depthRange.y - depthRange.x) * pixelAt(depthRange.y) / pixelAt(distanceToTarget) - w;
    return vec4(2.0 * v.xy / (viewport * pixelAt(distanceToTarget)), z, w);
}
