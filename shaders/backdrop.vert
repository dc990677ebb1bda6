// One triangle that covers the picture, from its vertex numbers alone.
out vec2 pixel; // from the middle

void main() {
    gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 1.0, 1.0);
    pixel = gl_Position.xy * viewport / 2.0;
}
