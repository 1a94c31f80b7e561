//! The saves' disk in a browser: `localStorage`, with a key for each file. Setting a key is all or nothing.

use std::io;
use std::path::Path;

use breakwater::store::{Disk, Home, Unreadable};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = localStorage)]
extern "C" {
    #[wasm_bindgen(catch, js_name = getItem)]
    fn get_item(key: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch, js_name = setItem)]
    fn set_item(key: &str, text: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(catch, js_name = removeItem)]
    fn remove_item(key: &str) -> Result<(), JsValue>;
}

pub fn home() -> Home {
    Home { folder: "breakwater".into(), disk: || Box::new(Storage) }
}

struct Storage;

fn refusal(_: JsValue) -> io::Error {
    io::Error::other("the browser's storage is full or turned off")
}

impl Disk for Storage {
    /// Storage that is turned off holds nothing. The first save says that it is off.
    fn read(&self, path: &Path) -> Option<Result<String, Unreadable>> {
        get_item(&path.to_string_lossy()).ok()?.map(Ok)
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        set_item(&path.to_string_lossy(), &String::from_utf8_lossy(bytes)).map_err(refusal)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        let text = get_item(&from.to_string_lossy()).map_err(refusal)?.ok_or(io::ErrorKind::NotFound)?;
        self.write(to, text.as_bytes())?;
        self.remove(from)
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        remove_item(&path.to_string_lossy()).map_err(refusal)
    }
}
