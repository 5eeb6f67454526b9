// How the mesh is drawn. The shore within a triangle is found as in the report (`sampleWater`).

/** Stands for NaN, which some drivers cannot test for. */
export const NO_VALUE = 1e30;

/** In the order of their locations. */
export const ATTRIBUTES = ["x", "y", "value", "level", "bed", "mask", "masked", "light"] as const;

export const VERTEX = `#version 300 es
${ATTRIBUTES.map((name, k) => `layout(location = ${k}) in float ${name};`).join("\n")}
uniform vec2 centre;
uniform vec2 per;      // pixels for each unit
uniform vec2 box;      // pixels
uniform vec2 angles;   // turn and tilt
uniform vec3 lift;     // a level, a height [m], and the pixels for that height
uniform float reach;   // pixels: nothing is farther along the line of sight
uniform bool showsGround;
uniform bool isLines;
out vec4 weighted;     // value and level, each with its weight, which is 0 where there is none
out vec3 ground;       // bed, mask and light
out vec3 place;
out float unknown;

void main() {
  float hasValue = float(value < ${NO_VALUE / 2}), isWet = float(level < ${NO_VALUE / 2});
  weighted = vec4(hasValue * value, hasValue, isWet * level, isWet);
  ground = vec3(bed, mask, light);
  unknown = masked;
  float top = isWet > 0.0 && !showsGround ? level : bed;
  // Mountains and waves must both show, so heights beyond those of the waves are pressed flat.
  float rise = (top - lift.x) / lift.y;
  vec2 plan = mat2(cos(angles.x), sin(angles.x), -sin(angles.x), cos(angles.x)) * ((vec2(x, y) - centre) * per);
  place = vec3(plan, lift.z * sign(rise) * asinh(asinh(abs(rise))));
  float up = place.y * cos(angles.y) + place.z * sin(angles.y);
  float away = place.y * sin(angles.y) - place.z * cos(angles.y) - (isLines ? 3.0 : 0.0);
  gl_Position = vec4(2.0 * vec2(place.x, up) / box, away / reach, 1.0);
}`;

export const SURFACE = `#version 300 es
precision highp float;
uniform sampler2D colours;
uniform vec3 scale;    // the ends of the range after the knee or the logarithm, and the knee or 0
uniform bool showsGround, showsFlood, showsShore, showsBreaking, isTilted, isLog, isOverPicture;
uniform float relief, density, opacity;
in vec4 weighted;
in vec3 ground;
in vec3 place;
in float unknown;
out vec4 colour;

const vec3 LAND = vec3(205, 197, 180) / 255.0, SEA = vec3(214, 228, 236) / 255.0, INK = vec3(34, 48, 60) / 255.0;
const vec3 BREAKING = vec3(0, 170, 80) / 255.0;

float lineAtZero(float field) {
  return 1.0 - min(1.0, abs(field) / max(density * fwidth(field), 1e-30));
}

void main() {
  float value = weighted.x / max(weighted.y, 1e-7);
  float depth = weighted.z / max(weighted.w, 1e-7) - ground.x;
  bool isWet = weighted.w > 1e-7 && depth >= 0.0;
  bool isShown = weighted.y > 1e-7 && (showsGround || (isWet && !(showsFlood && ground.y > 0.0)));
  if (scale.z > 0.0) value = sign(value) * asinh(abs(value) / scale.z);
  if (isLog) value = log(max(value, 1e-30));
  vec3 shown = textureLod(colours, vec2((value - scale.x) / (scale.y - scale.x), 0.5), 0.0).rgb;
  vec3 rgb = isShown ? shown : isWet ? SEA : LAND;
  vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
  // The bed shows only faintly through the water, whose colour is to be read.
  rgb *= 1.0 + relief * (isWet && !showsGround ? 0.08 * ground.z - 0.02 : 0.24 * ground.z);
  if (isTilted) rgb *= 0.6 + 0.45 * dot(normal, vec3(-0.5, 0.3, 0.81));
  float shore = lineAtZero(ground.y);
  if (showsShore) rgb = mix(rgb, INK, 0.7 * shore);
  bool isStripe = fract((gl_FragCoord.x + gl_FragCoord.y) / (6.0 * density)) < 0.5;
  if (showsBreaking && isWet) rgb = mix(rgb, BREAKING, min(1.0, 2.0 * ground.y) * (isStripe ? 1.0 : 0.4));
  if (unknown > 0.0 && !isShown) rgb = mix(vec3(isStripe ? 0.84 : 0.94), INK, showsShore ? 0.7 * shore : 0.0);
  colour = vec4(rgb, !isOverPicture ? 1.0 : isShown || unknown > 0.0 ? opacity : 0.0);
}`;

/** All edges have the same ink, so the mesh is darkest where it is finest. */
export const LINES = `#version 300 es
precision highp float;
out vec4 colour;

void main() {
  colour = vec4(vec3(34, 48, 60) / 255.0, 0.35);
}`;
