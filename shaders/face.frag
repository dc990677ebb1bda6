in vec3 front, back;

uniform float opacity;
uniform vec4 tint; // replaces the shading by its alpha

out vec4 fragment;

void main() {
    fragment = vec4(mix(gl_FrontFacing ? front : back, tint.rgb, tint.a), opacity);
}
