//! A real window, on a display of its own.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use image::RgbImage;

use super::{breakwater, refusal};

struct Display {
    server: Child,
    name: String,
}

impl Display {
    fn open() -> Self {
        let arguments = ["-displayfd", "1", "-screen", "0", "900x500x24", "-nolisten", "tcp", "-noreset"];
        let server =
            Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = server.expect("Xvfb, which scripts/test installs");
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { server, name: format!(":{number}") }
    }

    fn shot(&self, folder: &Path, arguments: &str) -> RgbImage {
        let mut game = breakwater(folder, &format!("{arguments} --window 844x390 --shot shot.png"));
        let output = game.env("DISPLAY", &self.name).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        image::open(folder.join("shot.png")).unwrap().to_rgb8()
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

/// The share of the pixels in a part of the picture that are of some kind.
fn share(picture: &RgbImage, [left, top, right, bottom]: [u32; 4], kind: fn([i32; 3]) -> bool) -> f32 {
    let pixels = (top..bottom).flat_map(|y| (left..right).map(move |x| picture[(x, y)].0.map(i32::from)));
    pixels.filter(|&pixel| kind(pixel)).count() as f32 / ((right - left) * (bottom - top)) as f32
}

fn sand([red, green, blue]: [i32; 3]) -> bool {
    red > 190 && green > 170 && (30..110).contains(&(red - blue))
}

fn turquoise([red, green, blue]: [i32; 3]) -> bool {
    green > red + 40 && blue > red + 40
}

fn dark(colour: [i32; 3]) -> bool {
    colour.iter().all(|&channel| channel < 120)
}

#[test]
fn the_window_shows_sand_sea_the_player_and_the_hud_at_every_quality() {
    let (display, folder) = (Display::open(), tempfile::tempdir().unwrap());
    for quality in ["low", "high"] {
        let picture =
            display.shot(folder.path(), &format!("play cove --player idle --at 1 --quality {quality}"));
        assert_eq!(picture.dimensions(), (844, 390));
        assert!(share(&picture, [450, 100, 550, 250], sand) > 0.8, "{quality}: sand");
        assert!(share(&picture, [780, 220, 844, 320], turquoise) > 0.3, "{quality}: sea");
        assert!(share(&picture, [405, 170, 440, 215], dark) > 0.04, "{quality}: the player");
        assert!(share(&picture, [55, 22, 160, 30], turquoise) > 0.9, "{quality}: the health bar");
    }
}

#[test]
fn with_no_display_or_no_gpu_the_game_says_so_in_a_sentence() {
    let folder = tempfile::tempdir().unwrap();
    let said = refusal(breakwater(folder.path(), "").output().unwrap());
    assert!(said.contains("no display") && said.lines().count() == 1, "{said}");

    let (display, mut game) = (Display::open(), breakwater(folder.path(), ""));
    game.env("DISPLAY", &display.name).env("VK_ICD_FILENAMES", folder.path().join("no-driver.json"));
    let said = refusal(game.output().unwrap());
    assert!(said.contains("no usable GPU"), "{said}");
}
