//! Decodes PNG and JPEG images, within the limits.

use std::io::Cursor;

use glam::Vec4;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::to_linear;
use crate::files::limits;

/// A progressive JPEG has about ten scans, and each is a pass over the whole image.
const MOST_SCANS: usize = 24;

/// At least one pixel, in rows from the top.
pub(super) struct Image {
    pub width: usize,
    pub height: usize,
    /// Grey, grey and alpha, RGB or RGBA.
    channels: usize,
    bytes: Vec<u8>,
    /// The linear value of each sRGB byte.
    linear: [f32; 256],
}

impl Image {
    /// The content decides the format. `room` is how many more pixels may be decoded.
    pub fn decode(bytes: &[u8], room: &mut usize) -> Result<Self, String> {
        let (width, height, bytes) = if bytes.starts_with(b"\x89PNG") {
            png(bytes, room)?
        } else if bytes.starts_with(b"\xFF\xD8") {
            jpeg(bytes, room)?
        } else {
            return Err("only PNG and JPEG can be read".into());
        };
        let channels = bytes.len().checked_div(width * height).filter(|count| (1..=4).contains(count));
        let linear = std::array::from_fn(|byte| to_linear(byte as f32 / 255.0));
        Ok(Self { width, height, channels: channels.ok_or_else(|| damaged(()))?, bytes, linear })
    }

    pub fn has_alpha(&self) -> bool {
        self.channels.is_multiple_of(2)
    }

    /// Linear colour and alpha.
    pub fn pixel(&self, x: usize, y: usize) -> Vec4 {
        let pixel = &self.bytes[(y * self.width + x) * self.channels..][..self.channels];
        let colour =
            |channel: usize| self.linear[usize::from(pixel[if self.channels < 3 { 0 } else { channel }])];
        let alpha = if self.has_alpha() { f32::from(pixel[self.channels - 1]) / 255.0 } else { 1.0 };
        Vec4::new(colour(0), colour(1), colour(2), alpha)
    }
}

fn png(bytes: &[u8], room: &mut usize) -> Result<(usize, usize, Vec<u8>), String> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    reserve(width as usize, height as usize, room)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = vec![0; reader.output_buffer_size().ok_or_else(|| damaged(()))?];
    let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
    pixels.truncate(frame.buffer_size());
    Ok((frame.width as usize, frame.height as usize, pixels))
}

fn jpeg(bytes: &[u8], room: &mut usize) -> Result<(usize, usize, Vec<u8>), String> {
    let options =
        DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB).jpeg_set_max_scans(MOST_SCANS);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(damaged)?;
    // A height of zero would be stated only after the pixels.
    let (width, height) =
        decoder.dimensions().filter(|&(_, height)| height > 0).ok_or_else(|| damaged(()))?;
    reserve(width, height, room)?;
    Ok((width, height, decoder.decode().map_err(damaged)?))
}

fn reserve(width: usize, height: usize, room: &mut usize) -> Result<(), String> {
    let pixels = width.saturating_mul(height);
    if pixels > limits::TEXTURE_PIXELS {
        let most = limits::TEXTURE_PIXELS >> 20;
        return Err(format!("at {width} by {height}, it is past the limit of {most} megapixels"));
    }
    let past_limit =
        || format!("the textures are past the limit of {} megapixels", limits::ALL_TEXTURE_PIXELS >> 20);
    *room = room.checked_sub(pixels).ok_or_else(past_limit)?;
    Ok(())
}

fn damaged<Cause>(_: Cause) -> String {
    "the image is cut off or damaged".into()
}
