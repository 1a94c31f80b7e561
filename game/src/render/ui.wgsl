// The shader of the UI. Everything is a quad: a rounded box, its border, a picture or a glyph.

@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var picture_sampler: sampler;

// Matches `Quad` in quads.rs, which gives the units.
struct Quad {
    @location(0) place: vec4<f32>,
    @location(1) axes: vec4<f32>,
    @location(2) uv: vec4<f32>,
    @location(3) left_colour: vec4<f32>,
    @location(4) right_colour: vec4<f32>,
    @location(5) clip: vec4<f32>,
    @location(6) shape: vec4<f32>,
    @location(7) window: vec2<f32>,
}

struct Corner {
    @builtin(position) position: vec4<f32>,
    @location(0) uv: vec2<f32>,
    @location(1) colour: vec4<f32>,
    // Pixels from the quad's middle, and half its size.
    @location(2) local: vec4<f32>,
    // Pixels inside each edge of the clipping rectangle.
    @location(3) inside: vec4<f32>,
    @location(4) shape: vec4<f32>,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, quad: Quad) -> Corner {
    let share = vec2(f32(index & 1u), f32(index >> 1u));
    let local = (share * 2.0 - 1.0) * quad.place.zw;
    let pixel = quad.place.xy + quad.axes.xy * local.x + quad.axes.zw * local.y;
    return Corner(
        vec4((pixel / quad.window * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0),
        mix(quad.uv.xy, quad.uv.zw, share),
        mix(quad.left_colour, quad.right_colour, share.x),
        vec4(local, quad.place.zw),
        vec4(pixel - quad.clip.xy, quad.clip.zw - pixel),
        quad.shape,
    );
}

// The scene covers the whole window, so it has the cheapest shader that will do.
fn scene_colour(in: Corner) -> vec4<f32> {
    return vec4(textureSampleLevel(picture, picture_sampler, in.uv, 0.0).rgb, 1.0);
}

fn quad_colour(in: Corner) -> vec4<f32> {
    let radius = in.shape.x;
    let beyond = abs(in.local.xy) - in.local.zw + radius;
    let depth = radius - length(max(beyond, vec2(0.0))) - min(max(beyond.x, beyond.y), 0.0);
    let coverage = saturate(depth + 0.5) * saturate(in.shape.y - depth + 0.5);
    let texel = mix(vec4(1.0, 1.0, 1.0, coverage), textureSampleLevel(picture, picture_sampler, in.uv, 0.0), in.shape.z);
    let unclipped = f32(all(in.inside >= vec4(0.0)));
    return in.colour * texel * vec4(1.0, 1.0, 1.0, unclipped);
}

// For a window that does not encode sRGB itself.
fn encoded(colour: vec4<f32>) -> vec4<f32> {
    return vec4(pow(colour.rgb, vec3(1.0 / 2.2)), colour.a);
}

@fragment
fn scene(in: Corner) -> @location(0) vec4<f32> {
    return scene_colour(in);
}

@fragment
fn quad(in: Corner) -> @location(0) vec4<f32> {
    return quad_colour(in);
}

@fragment
fn scene_encoded(in: Corner) -> @location(0) vec4<f32> {
    return encoded(scene_colour(in));
}

@fragment
fn quad_encoded(in: Corner) -> @location(0) vec4<f32> {
    return encoded(quad_colour(in));
}
