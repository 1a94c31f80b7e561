//! Bytes from disk, and text from bytes.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{FileError, limits};

/// Reads a text file of up to [`limits::TEXT_BYTES`], whatever saved it.
///
/// It takes UTF-8 and UTF-16, with or without a byte-order mark, and Latin-1. Lines come back ending in
/// `\n`. An empty file is refused.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    decode(read_bytes(path, limits::TEXT_BYTES)?).map_err(|cause| FileError::new(path.display(), cause))
}

/// Reads a file of at least one byte and at most `limit`.
pub(super) fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>, FileError> {
    let fault = |cause: &str| FileError::new(path.display(), cause);
    let unreadable = |error: io::Error| fault(&in_plain_words(&error));

    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    if size > limit as u64 {
        return Err(fault(&too_large(limit)));
    }
    // A pipe or a device reports no size, so the read is limited as well.
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    sized(bytes.len(), limit).map_err(|cause| fault(&cause))?;
    Ok(bytes)
}

/// Refuses a file of no bytes, or of more than `limit`.
pub(super) fn sized(bytes: usize, limit: usize) -> Result<(), String> {
    match bytes {
        0 => Err("the file is empty".into()),
        _ if bytes > limit => Err(too_large(limit)),
        _ => Ok(()),
    }
}

fn too_large(limit: usize) -> String {
    format!("the file is larger than the limit of {} MB", limit >> 20)
}

pub(super) fn in_plain_words(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".into(),
        ErrorKind::IsADirectory => "this is a folder, not a file".into(),
        _ => format!("the file cannot be read: {error}"),
    }
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("the file is in UTF-32; save it as UTF-8");
    }
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (unmarked_encoding(&bytes), 0));
    let mut text = if encoding == UTF_8 {
        String::from_utf8(bytes).unwrap_or_else(|error| utf8_with_latin1(error.as_bytes()))
    } else {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        text.ok_or("the file is cut off or damaged: it is not whole UTF-16")?.into_owned()
    };
    if text.contains('\0') {
        return Err("the file is damaged or is not text: it holds zero bytes");
    }
    // Joining files leaves marks in the middle, and old tools end a file with Ctrl-Z.
    if text.contains('\u{feff}') {
        text = text.replace('\u{feff}', "");
    }
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if text.contains('\r') {
        // Only the oldest files end a line with a return alone.
        text = text.replace('\r', if text.contains('\n') { "" } else { "\n" });
    }
    if text.trim_start().is_empty() {
        return Err("the file is empty");
    }
    Ok(text)
}

/// Our formats are mostly ASCII, in which every other byte of UTF-16 is zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = bytes[..bytes.len().min(512)].chunks_exact(2);
    let mostly_zero = |side: usize| pairs.clone().filter(|pair| pair[side] == 0).count() * 2 > pairs.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ => UTF_8,
    }
}

/// Keeps whatever is valid UTF-8, so that one Latin-1 comment does not garble the names round it.
fn utf8_with_latin1(bytes: &[u8]) -> String {
    let every_byte: Vec<u8> = (0..=u8::MAX).collect();
    let latin1: Vec<char> = WINDOWS_1252.decode_without_bom_handling(&every_byte).0.chars().collect();
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        chunk.invalid().iter().for_each(|&byte| text.push(latin1[usize::from(byte)]));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "// café\n(size: 1)\n";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_encoding_and_line_ending_reads_the_same() {
        let marked = format!("\u{feff}{TEXT}");
        let saved = [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(TEXT, u16::to_le_bytes),
            utf16(&TEXT.replace('\n', "\r\n"), u16::to_be_bytes),
            b"// caf\xE9\r\n(size: 1)\r\n\x1A".to_vec(),
            TEXT.replace('\n', "\r").into_bytes(),
        ];
        for bytes in saved {
            assert_eq!(decode(bytes).as_deref(), Ok(TEXT));
        }
    }

    #[test]
    fn a_latin1_comment_leaves_utf8_names_alone() {
        assert_eq!(decode(b"\"\xC3\xAEle\" // \xE9t\xE9".to_vec()).as_deref(), Ok("\"île\" // été"));
    }

    #[test]
    fn what_is_not_text_is_refused_with_its_cause() {
        let cases: [(&[u8], &str); 4] = [
            (b"\xEF\xBB\xBF \r\n", "empty"),
            (b"\xFF\xFEa\0b", "cut off"),
            (b"(size: 1)\0\0\0\0", "zero bytes"),
            (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        ];
        for (bytes, cause) in cases {
            assert!(decode(bytes.to_vec()).unwrap_err().contains(cause), "{cause}");
        }
    }

    #[test]
    fn missing_empty_and_oversized_files_are_named() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("la baie d'été.RON");
        let message = || read_text(&path).unwrap_err().to_string();
        assert!(message().ends_with("la baie d'été.RON: there is no such file"));
        let file = File::create(&path).unwrap();
        assert!(message().ends_with("the file is empty"));
        file.set_len(limits::TEXT_BYTES as u64 + 1).unwrap();
        assert!(message().ends_with("the limit of 4 MB"));
    }
}
