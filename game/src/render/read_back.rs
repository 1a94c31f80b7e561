//! Copies a texture from the GPU, for screenshots.

use image::{Rgb, RgbImage};
use wgpu::*;

use super::gpu::Gpu;

/// Waits for all that has been submitted. `texture` has four bytes to a pixel.
pub fn read_back(gpu: &Gpu, texture: &Texture) -> Result<RgbImage, String> {
    let row = (texture.width() * 4).next_multiple_of(COPY_BYTES_PER_ROW_ALIGNMENT);
    let buffer = gpu.device.create_buffer(&BufferDescriptor {
        label: None,
        size: u64::from(row) * u64::from(texture.height()),
        usage: BufferUsages::COPY_DST | BufferUsages::MAP_READ,
        mapped_at_creation: false,
    });
    let layout = TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(row), rows_per_image: None };
    let mut encoder = gpu.device.create_command_encoder(&Default::default());
    encoder.copy_texture_to_buffer(
        texture.as_image_copy(),
        TexelCopyBufferInfo { buffer: &buffer, layout },
        texture.size(),
    );
    gpu.queue.submit([encoder.finish()]);
    buffer.map_async(MapMode::Read, .., drop);
    gpu.device.poll(PollType::wait_indefinitely()).map_err(|error| error.to_string())?;
    gpu.check()?;

    let is_reversed = texture.format().remove_srgb_suffix() == TextureFormat::Bgra8Unorm;
    let (bytes, channels) = (buffer.get_mapped_range(..), if is_reversed { [2, 1, 0] } else { [0, 1, 2] });
    let pixel = |x: u32, y: u32| Rgb(channels.map(|channel| bytes[(y * row + x * 4 + channel) as usize]));
    Ok(RgbImage::from_fn(texture.width(), texture.height(), pixel))
}
