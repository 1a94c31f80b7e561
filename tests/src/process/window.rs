//! A real window, on a display of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use image::{Rgb, RgbImage};

use super::{breakwater, refusal};

const NO_VULKAN: (&str, &str) = ("VK_ICD_FILENAMES", "/none");
/// With no Vulkan, and a desktop OpenGL too old to use, Mesa offers just what an old phone does.
const ONLY_ES_3: [(&str, &str); 3] =
    [NO_VULKAN, ("MESA_GL_VERSION_OVERRIDE", "2.1"), ("MESA_GLES_VERSION_OVERRIDE", "3.0")];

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

    /// The picture, and what the game said meanwhile.
    fn shot(&self, arguments: &str, environment: &[(&str, &str)]) -> (RgbImage, String) {
        let folder = tempfile::tempdir().unwrap();
        let mut game = breakwater(folder.path(), &format!("{arguments} --window 844x390 --shot shot.png"));
        let output = game.env("DISPLAY", &self.name).envs(environment.iter().copied()).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{said}");
        (image::open(folder.path().join("shot.png")).unwrap().to_rgb8(), said)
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
    let display = Display::open();
    for quality in ["low", "high"] {
        let (picture, _) = display.shot(&format!("play cove --player idle --at 1 --quality {quality}"), &[]);
        assert_eq!(picture.dimensions(), (844, 390));
        assert!(share(&picture, [450, 100, 550, 250], sand) > 0.8, "{quality}: sand");
        assert!(share(&picture, [780, 220, 844, 320], turquoise) > 0.3, "{quality}: sea");
        assert!(share(&picture, [405, 170, 440, 215], dark) > 0.04, "{quality}: the player");
        assert!(share(&picture, [55, 22, 160, 30], turquoise) > 0.9, "{quality}: the health bar");
    }
}

/// The share of the pixels that plainly differ.
fn difference(a: &RgbImage, b: &RgbImage) -> f32 {
    let differs = |(a, b): &(&Rgb<u8>, &Rgb<u8>)| (0..3).any(|channel| a[channel].abs_diff(b[channel]) > 24);
    a.pixels().zip(b.pixels()).filter(differs).count() as f32 / a.pixels().len() as f32
}

#[test]
fn a_fight_looks_the_same_on_opengl_es_and_after_a_lost_device() {
    const FIGHT: &str = "play harbour --player bot --seed 1 --touch --quality low --at 14";
    let display = Display::open();
    let (usual, _) = display.shot(FIGHT, &[]);
    let (on_es, said) = display.shot(FIGHT, &ONLY_ES_3);
    assert!(difference(&usual, &on_es) < 0.01 && said.is_empty(), "{}: {said}", difference(&usual, &on_es));
    for environment in [&[][..], &ONLY_ES_3] {
        let (recovered, said) = display.shot(&format!("{FIGHT} --lose-gpu 20"), environment);
        assert!(
            difference(&usual, &recovered) < 0.01 && said.contains("starting the graphics again"),
            "{said}"
        );
    }
}

#[test]
fn with_no_display_or_no_gpu_the_game_says_so_in_a_sentence() {
    let folder = tempfile::tempdir().unwrap();
    let said = refusal(breakwater(folder.path(), "").output().unwrap());
    assert!(said.contains("no display") && said.lines().count() == 1, "{said}");

    let (display, mut game) = (Display::open(), breakwater(folder.path(), ""));
    game.env("DISPLAY", &display.name).envs([NO_VULKAN, ("__EGL_VENDOR_LIBRARY_FILENAMES", "/none")]);
    let said = refusal(game.output().unwrap());
    assert!(said.contains("no usable GPU") && said.lines().count() == 1, "{said}");
}

#[test]
fn a_missing_library_is_named_and_a_dead_wayland_display_is_passed_over() {
    let (display, folder) = (Display::open(), tempfile::tempdir().unwrap());
    for name in ["libXcursor.so.1", "libXcursor.so"] {
        std::fs::write(folder.path().join(name), "").unwrap();
    }
    let mut game = breakwater(folder.path(), "");
    let said =
        refusal(game.env("DISPLAY", &display.name).env("LD_LIBRARY_PATH", folder.path()).output().unwrap());
    assert!(said.contains("library libXcursor.so") && said.lines().count() == 1, "{said}");

    let (picture, _) =
        display.shot("play cove --player idle --at 1", &[("WAYLAND_DISPLAY", "gone-long-ago")]);
    assert!(share(&picture, [450, 100, 550, 250], sand) > 0.8);
}
