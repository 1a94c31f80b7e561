// The shader of the 3D scene. Vertices arrive in world space with their colour, and there are no lights:
// the scenery's is baked in.

struct Look {
    // From offsets from the focus.
    to_clip: mat4x4<f32>,
    toward_sun: vec3<f32>,
    time: f32,
    sun: vec3<f32>,
    fog_near: f32,
    sky: vec3<f32>,
    fog_far: f32,
    haze: vec3<f32>,
    window_radius: f32,
    water: vec3<f32>,
    roof_radius: f32,
    focus: vec3<f32>,
    // The height above the focus from which the land is cut away.
    ceiling: f32,
    // The direction from the player's chest.
    to_camera: vec4<f32>,
    // The corner of the shore texture, and one over its size, in metres.
    shore_area: vec4<f32>,
}

@group(0) @binding(0) var<uniform> look: Look;
@group(0) @binding(1) var shore: texture_2d<f32>;
@group(0) @binding(2) var shore_sampler: sampler;

struct Corner {
    @builtin(position) clip: vec4<f32>,
    // From the focus, which keeps precision far from the origin.
    @location(0) offset: vec3<f32>,
    @location(1) colour: vec4<f32>,
}

@vertex
fn vertex(@location(0) position: vec3<f32>, @location(1) colour: vec4<f32>) -> Corner {
    let offset = position - look.focus;
    return Corner(look.to_clip * vec4(offset, 1.0), offset, colour);
}

// Whatever stands between the camera and the player is thinned out in a fine pattern.
fn hides_player(offset: vec3<f32>, pixel: vec2<f32>) -> bool {
    let chest = vec3(0.0, 1.1, 0.0);
    let to_camera = look.to_camera.xyz;
    let along = dot(offset - chest, to_camera);
    let aside = length(offset - chest - to_camera * along);
    let radius = select(look.window_radius, look.roof_radius, offset.y > 2.2);
    let in_front = max(saturate(offset.z * 3.0) * saturate((offset.y - 1.4) * 3.0), saturate(offset.y - 2.2));
    let fade = saturate((radius - aside) * 1.4) * saturate(along - 0.5) * in_front;
    let cell = vec2<u32>(pixel) & vec2(1u);
    return fade * 4.0 > f32(((cell.x ^ cell.y) << 1u) | cell.y) + 0.5;
}

// Each face is lit by its own slope; alpha says how much it shines by itself.
fn lit(in: Corner) -> vec3<f32> {
    let normal = normalize(cross(dpdy(in.offset), dpdx(in.offset)));
    let light = look.sky * (0.9 + 0.3 * normal.y) + look.sun * saturate(dot(normal, look.toward_sun));
    return in.colour.rgb * mix(light, vec3(1.0), in.colour.a);
}

fn waves(place: vec2<f32>) -> vec3<f32> {
    let sample = textureSampleLevel(shore, shore_sampler, (place - look.shore_area.xy) * look.shore_area.zw, 0.0);
    let from_land = sample.r * 12.0;
    let swell = sin(place.x * 0.9 + sin(place.y * 0.7) * 1.6 + look.time * 0.7)
        * sin(place.y * 1.1 + sin(place.x * 0.5) * 1.8 - look.time * 0.6);
    let depth = saturate((from_land + swell * 0.35) / 11.0);
    var colour = mix(look.water, look.water * vec3(0.22, 0.42, 0.66), depth);
    colour = mix(colour + vec3(0.30, 0.13, 0.03), colour, saturate(from_land / 3.0));
    colour *= 1.0 + 0.12 * smoothstep(0.72, 0.8, swell);

    let edge = 1.0 - smoothstep(0.0, 0.12, from_land - 0.42 - 0.2 * sin(look.time * 1.3) - swell * 0.14);
    let wave = fract((from_land + swell * 0.3) * 0.42 + look.time * 0.17);
    let crest = smoothstep(0.0, 0.03, wave) * (1.0 - smoothstep(0.08, 0.14, wave)) * saturate(1.15 - from_land / 3.6);
    return mix(colour, vec3(1.0), max(edge, crest) * 0.9) * (look.sky + look.sun * look.toward_sun.y * sample.g);
}

fn fogged(colour: vec3<f32>, offset: vec3<f32>) -> vec4<f32> {
    let fog = saturate((length(offset.xz) - look.fog_near) / (look.fog_far - look.fog_near));
    return vec4(mix(colour, look.haze, fog), 1.0);
}

@fragment
fn land(in: Corner) -> @location(0) vec4<f32> {
    if in.offset.y > look.ceiling || hides_player(in.offset, in.clip.xy) {
        discard;
    }
    return fogged(in.colour.rgb, in.offset);
}

@fragment
fn sea(in: Corner) -> @location(0) vec4<f32> {
    return fogged(waves(in.offset.xz + look.focus.xz), in.offset);
}

@fragment
fn solid(in: Corner) -> @location(0) vec4<f32> {
    return fogged(lit(in), in.offset);
}

// Hatched, so that it is not taken for a figure in the open.
@fragment
fn silhouette(in: Corner) -> @location(0) vec4<f32> {
    let hatch = f32((u32(in.clip.x) + u32(in.clip.y)) & 2u) / 2.0;
    return vec4(in.colour.rgb * mix(0.12, 0.8, hatch), 1.0);
}

// Its alpha is multiplied in, so that it can add light or take it away.
@fragment
fn glow(in: Corner) -> @location(0) vec4<f32> {
    return in.colour;
}
