layout(location = 0) in vec3 at;
layout(location = 1) in vec3 inward;
layout(location = 2) in vec3 hub;
layout(location = 3) in vec3 normal;
layout(location = 4) in vec4 color;

uniform vec4 frontColor, backColor; // of a face without a material
uniform vec4 ground;                // mixed in by its alpha, under darts
uniform float backLight;            // the share that the backs get
uniform float lift;                 // towards the eye, in pixels

out vec3 front, back;

// The formulas are those of render.shade.
vec3 shade(vec3 plain, float light) {
    return mix(color == vec4(0.0) ? plain : color.rgb, ground.rgb, ground.a) * light;
}

void main() {
    vec3 p = explode(at, vec3(0.0), inward, hub);
    vec3 v = viewPosition(p);
    gl_Position = project(v);
    if (lift > 0.0) {
        gl_Position.z = project(v - vec3(0.0, 0.0, lift * pixelAt(v.z))).z * pixelAt(v.z) / pixelAt(v.z - lift * pixelAt(v.z));
    }
    gl_ClipDistance[0] = dot(vec4(p, 1.0), clipPlane);

    vec3 n = toView * normal * vec3(1.0, 1.0, -1.0);
    n = n.z < 0.0 ? -n : n;
    float light = min(1.0, 0.42 + 0.44 * max(0.0, dot(n, vec3(-0.36, 0.58, 0.73))) + 0.2 * n.z);
    if (ground.a > 0.0) {
        light = (light + 1.0) / 2.0;
    }
    front = shade(frontColor.rgb, light);
    back = shade(backColor.rgb, light * backLight);
}
