// One GLSL program for every pass over the members.

export const PASS = { faces: 0, edges: 1, flat: 2, identity: 3 };

export const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in uint owner;
layout(location = 2) in vec3 colour;
uniform vec3 target;
uniform mat3 axes;
uniform mat4 projection;
uniform float distance, height;
uniform vec2 shift;
uniform highp int pass;
uniform vec4 tint;
out vec3 seen;
out float haze;
flat out vec4 paint;

void main() {
  seen = (position - target) * axes;
  gl_Position = projection * vec4(seen - vec3(0, 0, distance), 1);
  gl_Position.xy += shift * gl_Position.w;
  if (pass == ${PASS.identity}) {
    paint = vec4(vec3(uvec3(owner, owner >> 8, owner >> 16) & 255u) / 255.0, tint.a);
  } else if (pass == ${PASS.edges}) {
    // From afar an edge is all there is of a member, so it darkens only as the member grows.
    float pixelsPerMetre = projection[1][1] * height / 2.0 / gl_Position.w;
    paint = vec4(colour * mix(0.95, 0.45, smoothstep(40.0, 260.0, pixelsPerMetre)), 1);
  } else {
    paint = pass == ${PASS.flat} ? tint : vec4(colour, 1);
  }
  haze = pass <= ${PASS.edges} ? 0.26 * smoothstep(-0.04, 0.22, -seen.z / distance) : 0.0;
}`;

export const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform highp int pass;
in vec3 seen;
in float haze;
flat in vec4 paint;
out vec4 fragment;

void main() {
  fragment = paint;
  if (pass == ${PASS.faces}) {
    vec3 normal = normalize(cross(normalize(dFdx(seen)), normalize(dFdy(seen))));
    fragment.rgb *= 0.7 + 0.36 * max(dot(normal, vec3(0.32, 0.72, 0.61)), 0.0);
  }
  // What lies further back is a little paler, which parts members of one colour.
  fragment.rgb = mix(fragment.rgb, vec3(0.97), haze);
}`;
