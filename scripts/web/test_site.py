"""Plays dist/web in Chromium, as a phone. scripts/test-web builds the site and runs this."""

import json
import math
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from phone import HEIGHT, WIDTH, Phone, Point, launch, serve
from PIL import Image
from playwright.sync_api import Browser, sync_playwright
from thumbs import AIM_STICK, MOVE_STICK, Thumbs

DIST = Path(__file__).resolve().parents[2] / "dist"
PICTURES = DIST / "web-pictures"
# Deep in the server, since the site must work from any folder.
FOLDER = "games/break water"

# Where things are on the screen, in points.
CAMPAIGN, EXPEDITION, MODES = (115, 192), (275, 192), (115, 248)
CODE_CARD, CARRY_ON = (700, 140), (420, 195)
# Of the keypad: the digits from 0, and Start.
DIGITS = [(630, 310)] + [(80 + 138 * (n % 5), 190 + 120 * (n // 5)) for n in range(9)]
ENTER_CODE = (765, 310)
FIRST_CARD, HARDER = (100, 140), (810, 34)
PAUSE, RESUME = (810, 34), (320, 198)
DASH = (660, 347)
START, SKIP, RETRY = (745, 330), (770, 350), (245, 243)
CUSTOM_CARD, OPEN_A_FILE = (770, 200), (720, 34)
COPY_REPORT = (320, 242)

# Nothing attacks, and there is room to walk.
QUIET_MATCH = "?level=cove&seed=1&immortal"

# Of each, four stages are made in the browser and on the desktop.
COMPARED_SEEDS = 25

# The thumbs cannot see, so they die more often than a person does.
MOST_LIVES = 12
# The places to pass, for each task whose goal is not in a straight line.
COVE_ROUTES: dict[str, list[Point]] = {
    "Destroy the beacon": [(-21, -18), (-21, -33), (-17, -36), (-20, -45)],
    "Get to the boat": [(-11, -45), (0, -45), (6, -49), (16, -49), (30, -49.5)],
}


def moved(place: Point, right: float, down: float) -> Point:
    return (place[0] + right, place[1] + down)


def has_detail(picture: Image.Image) -> bool:
    """Whether it shows a scene, rather than a blank or a sentence."""
    return len(picture.getcolors(1 << 24) or []) > 1000


class SiteTest(unittest.TestCase):
    """Gives each test a copy of the site, a server and a browser."""

    def setUp(self) -> None:
        root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.site = shutil.copytree(DIST / "web", root / FOLDER)
        self.server = self.enterContext(serve(root))
        self.addCleanup(self.server.shutdown)
        self.origin = f"http://127.0.0.1:{self.server.server_port}/"
        self.playwright = self.enterContext(sync_playwright())

    def browser(self, density: int, *flags: str) -> Browser:
        return self.enterContext(launch(self.playwright, density, *flags))

    def phone(
        self, *flags: str, density: int = 1, touch: bool = True, locale: str = "en-GB"
    ) -> Phone:
        phone = Phone(self.browser(density, *flags), density, locale, touch=touch)
        self.addCleanup(self.check_manners, phone)
        return phone

    def check_manners(self, phone: Phone) -> None:
        self.assertEqual(phone.errors, [])
        self.assertEqual(
            [url for url in phone.requests if not url.startswith(self.origin)], []
        )

    def open(self, phone: Phone, screen: str, query: str = "") -> Phone:
        phone.page.goto(f"{self.origin}{FOLDER}/{query}")
        phone.reaches(screen)
        return phone

    def look(self, phone: Phone, name: str) -> Image.Image:
        return phone.picture(PICTURES / f"{name}.png")

    def sentence(self, phone: Phone) -> str:
        return phone.page.get_by_role("alert").inner_text()

    def walk_and_fire(self, phone: Phone) -> None:
        """Leaves both thumbs down."""
        before = phone.status()
        phone.touch({0: MOVE_STICK, 1: AIM_STICK})
        phone.frames(2)
        phone.touch({0: moved(MOVE_STICK, 0, -60), 1: moved(AIM_STICK, 50, -30)})
        phone.until(lambda: math.dist(phone.status()["pos"], before["pos"]) > 2, "walk")
        phone.until(lambda: phone.status()["shots"] > before["shots"] + 1, "shots")

    def start_the_campaign(self, phone: Phone) -> None:
        phone.tap(CAMPAIGN)
        phone.reaches("missions")
        phone.tap(FIRST_CARD)
        phone.reaches("briefing")
        self.look(phone, "briefing")
        phone.tap(START)
        phone.reaches("playing")


class Expeditions(SiteTest):
    def test_a_code_gives_the_stages_that_it_gives_on_a_desktop(self) -> None:
        phone = self.open(self.phone(), "title")
        ask = "([code, stage]) => breakwater.generate(code, stage)"
        for seed in range(COMPARED_SEEDS):
            for stage in (1, 2, 3, 4):
                flags = ["--seed", str(seed * 99_991), "--stage", str(stage), "--json"]
                made = json.loads(
                    subprocess.check_output(
                        [os.environ["BREAKWATER"], "generate", *flags]
                    )
                )
                self.assertEqual(
                    phone.page.evaluate(ask, [made["code"], stage]), made["level"]
                )

    def test_a_code_is_typed_by_touch_and_its_run_outlasts_the_page(self) -> None:
        phone = self.open(self.phone(), "title")
        phone.tap(EXPEDITION)
        phone.reaches("expeditions")
        phone.tap(CODE_CARD)
        phone.reaches("code")
        for digit in "112345673":
            phone.tap(DIGITS[int(digit)])
        self.look(phone, "code")
        phone.tap(ENTER_CODE)
        phone.reaches("playing")
        self.assertTrue(has_detail(self.look(phone, "expedition")))
        task = phone.status()["task"]
        self.assertIn("seed: 1234567", phone.stored("progress.ron"))

        self.open(phone, "title").tap(EXPEDITION)
        phone.reaches("expeditions")
        self.look(phone, "under_way")
        phone.tap(CARRY_ON)
        phone.reaches("playing")
        self.assertEqual(phone.status()["task"], task)


class Playing(SiteTest):
    def test_from_the_title_to_the_results_by_touch(self) -> None:
        phone = self.open(self.phone(), "title")
        for place, screen in (
            (MODES, "modes"),
            (FIRST_CARD, "levels"),
            (FIRST_CARD, "playing"),
        ):
            phone.tap(place)
            phone.reaches(screen)
        self.walk_and_fire(phone)
        phone.lift(0, 1)
        phone.reaches("results")
        self.assertTrue(has_detail(self.look(phone, "results")))
        self.assertIn("survival", phone.stored("progress.ron"))

    def test_the_page_and_the_game_speak_the_browsers_language(self) -> None:
        english = self.look(self.open(self.phone(), "title"), "title_en")
        phone = self.phone(locale="de-AT")
        german = self.look(self.open(phone, "title"), "title_de")
        self.assertEqual(phone.page.text_content("#reload"), "Neu laden")
        # The button that is lit, with nothing of the scene in it.
        button = (40, 170, 190, 210)
        self.assertNotEqual(
            english.crop(button).tobytes(), german.crop(button).tobytes()
        )

    def test_a_level_is_picked_from_files_and_a_broken_one_is_explained(self) -> None:
        phone = self.open(self.phone(), "title")
        phone.tap(MODES)
        phone.reaches("modes")
        phone.tap(CUSTOM_CARD)
        phone.reaches("own_levels")
        self.look(phone, "own_levels")
        with phone.page.expect_file_chooser() as dialog:
            phone.tap(OPEN_A_FILE)
        dialog.value.set_files(DIST.parent / "docs/examples/fishing_quay.glb")
        phone.reaches("playing")
        self.assertTrue(has_detail(self.look(phone, "picked")))
        self.assertIn("Destroy the machines", phone.status()["task"])

        phone.page.evaluate("""() => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(["v 1"], "broken.obj"));
            dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }""")
        phone.reaches("paused")
        self.look(phone, "refused")

    def test_the_first_mission_is_won_with_two_fingers(self) -> None:
        phone = self.open(self.phone(), "title")
        self.start_the_campaign(phone)
        for _ in range(MOST_LIVES):
            Thumbs(phone, COVE_ROUTES).play(lambda task: self.look(phone, task))
            if phone.status()["screen"] == "ending":
                break
            phone.reaches("results")
            self.look(phone, "failed")
            phone.tap(RETRY)
            phone.reaches("playing")
        else:
            self.fail(f"all {MOST_LIVES} lives were lost: {phone.status()}")
        phone.reaches("ending")
        self.look(phone, "ending")
        phone.tap(SKIP)
        phone.reaches("results")
        self.look(phone, "won")
        self.assertIn("stars", phone.stored("progress.ron"))

    def test_a_third_finger_dashes_and_pauses_while_the_thumbs_stay_down(self) -> None:
        phone = self.open(self.phone(), "playing", QUIET_MATCH)
        self.walk_and_fire(phone)
        # A thumb at rest keeps its stick, so that only a dash can move the player.
        phone.touch({0: MOVE_STICK})
        phone.until(phone.is_still, "halt")
        before = phone.status()
        phone.tap(DASH)
        phone.until(
            lambda: math.dist(phone.status()["pos"], before["pos"]) > 1.5, "dash"
        )
        phone.until(lambda: phone.status()["shots"] > before["shots"] + 2, "more shots")
        phone.until(phone.is_still, "halt")
        after = phone.status()["pos"]
        phone.touch({0: moved(MOVE_STICK, 0, 60)})
        phone.until(lambda: math.dist(phone.status()["pos"], after) > 1, "second walk")
        phone.tap(PAUSE)
        phone.reaches("paused")
        self.assertEqual(
            phone.page.evaluate("[scrollX, scrollY, visualViewport.scale]"), [0, 0, 1]
        )

    def test_three_pixels_to_the_point(self) -> None:
        phone = self.open(self.phone(density=3), "title")
        self.assertEqual(
            phone.page.evaluate("[game.width, game.height]"), [3 * WIDTH, 3 * HEIGHT]
        )
        self.assertTrue(has_detail(self.look(phone, "dense-title")))
        self.start_the_campaign(phone)
        self.walk_and_fire(phone)
        self.assertTrue(has_detail(self.look(phone, "dense-play")))

    def test_a_processor_four_times_slower(self) -> None:
        phone = self.phone()
        phone.devtools.send("Emulation.setCPUThrottlingRate", {"rate": 4})
        self.start_the_campaign(self.open(phone, "title"))
        self.walk_and_fire(phone)

    def test_a_desktop_plays_by_keys_and_mouse(self) -> None:
        phone = self.open(self.phone(touch=False), "playing", QUIET_MATCH)
        start = phone.status()["pos"]
        phone.page.mouse.move(WIDTH / 2, 80)
        phone.page.mouse.down()
        phone.page.keyboard.down("w")
        phone.until(lambda: math.dist(phone.status()["pos"], start) > 2, "walk")
        phone.until(lambda: phone.status()["shots"] > 1, "shots")
        phone.page.keyboard.press("Escape")
        phone.reaches("paused")


class InTheHand(SiteTest):
    def test_turning_upright_pauses_behind_a_prompt(self) -> None:
        phone = self.open(self.phone(), "playing", QUIET_MATCH)
        prompt = phone.page.get_by_text("Turn your phone")
        phone.turn(upright=True)
        prompt.wait_for(state="visible")
        self.look(phone, "upright")
        phone.turn(upright=False)
        prompt.wait_for(state="hidden")
        phone.reaches("paused")
        phone.tap(RESUME)
        phone.reaches("playing")
        self.walk_and_fire(phone)

    def test_hiding_pauses_and_silences_until_the_player_is_back(self) -> None:
        phone = self.phone()
        phone.listen()
        self.walk_and_fire(self.open(phone, "playing", QUIET_MATCH))
        phone.lift(0, 1)
        phone.until(phone.is_heard, "sound")
        phone.hide(hidden=True)
        phone.until(
            lambda: phone.page.evaluate("speaker.state") == "suspended", "silence"
        )
        phone.hide(hidden=False)
        phone.frames(10)
        self.assertEqual(phone.status()["screen"], "paused")
        phone.is_heard()
        phone.tap(RESUME)
        phone.reaches("playing")
        phone.until(phone.is_heard, "sound on return")

    def test_a_touch_fills_the_screen_and_a_long_press_opens_no_menu(self) -> None:
        phone = self.open(self.phone(), "title")
        phone.tap((600, 100))
        phone.until(
            lambda: phone.page.evaluate("!!document.fullscreenElement"), "full screen"
        )
        menu = "game.dispatchEvent(new Event('contextmenu', {bubbles: true, cancelable: true}))"
        self.assertFalse(phone.page.evaluate(menu))

    def test_the_controls_keep_out_of_a_notch(self) -> None:
        notch = 60
        phone = self.phone()
        insets = {"left": notch, "right": notch, "bottom": 21}
        phone.devtools.send("Emulation.setSafeAreaInsetsOverride", {"insets": insets})
        self.open(phone, "playing", QUIET_MATCH)
        self.look(phone, "notch")
        phone.tap(moved(PAUSE, -notch, 0))
        phone.reaches("paused")


class Installed(SiteTest):
    def install(self) -> Phone:
        """With a save that the game has made."""
        phone = self.open(self.phone(), "title")
        phone.tap(CAMPAIGN)
        phone.reaches("missions")
        phone.tap(HARDER)
        phone.hide(hidden=True)
        phone.until(lambda: "hard" in phone.stored("settings.ron"), "save")
        phone.until(
            lambda: phone.page.evaluate("!!navigator.serviceWorker.controller"),
            "worker",
        )
        return phone

    def test_it_can_be_installed_and_starts_offline(self) -> None:
        phone = self.install()
        manifest = phone.devtools.send("Page.getAppManifest")
        self.assertEqual(manifest["errors"], [])
        refusals = phone.devtools.send("Page.getInstallabilityErrors")[
            "installabilityErrors"
        ]
        # A test's browser is always a private one.
        self.assertLessEqual({each["errorId"] for each in refusals}, {"in-incognito"})
        self.server.shutdown()
        self.server.server_close()
        phone.devtools.send("Network.clearBrowserCache")
        self.open(phone, "title")
        self.walk_and_fire(self.open(phone, "playing", "index.html" + QUIET_MATCH))

    def test_a_new_release_takes_over_and_keeps_the_saves(self) -> None:
        phone = self.install()
        saved = phone.stored("settings.ron")
        (old,) = self.site.glob("game-*")
        old.rename(self.site / "game-next")
        for file in (self.site / "index.html", self.site / "worker.js"):
            file.write_text(file.read_text().replace(old.name, "game-next"))
            # The server's dates are in whole seconds.
            os.utime(file, (time.time() + 2,) * 2)

        self.open(phone, "title")
        kept = "caches.keys().then(names => names.map(name => name.split(' ').pop()))"
        phone.until(lambda: phone.page.evaluate(kept) == ["game-next"], "new release")
        phone.frames(10)
        with phone.page.expect_navigation():
            phone.hide(hidden=True)
        phone.reaches("title")
        self.assertIn("game-next", phone.page.content())
        self.assertEqual(phone.stored("settings.ron"), saved)

    def test_a_damaged_save_gives_way_to_the_one_before(self) -> None:
        phone = self.install()
        previous = phone.stored("settings.previous.ron")
        # Away from the game, Chromium asks the server for an icon of its own.
        shutil.copy(self.site / "icon.png", self.site.parents[1] / "favicon.ico")
        phone.page.goto(f"{self.origin}{FOLDER}/icon.png")
        phone.page.evaluate(
            "localStorage['breakwater/settings.ron'] = '(version: 2, da'"
        )
        self.open(phone, "title")
        self.look(phone, "damaged-save")
        self.assertEqual(phone.stored("settings.damaged-1.ron"), "(version: 2, da")
        self.assertEqual(phone.stored("settings.previous.ron"), previous)


class Trouble(SiteTest):
    def test_a_slow_download_shows_its_progress(self) -> None:
        phone = self.phone()
        line = {
            "offline": False,
            "latency": 0,
            "downloadThroughput": 4e6,
            "uploadThroughput": -1,
        }
        phone.devtools.send("Network.enable")
        phone.devtools.send("Network.emulateNetworkConditions", line)
        phone.page.goto(f"{self.origin}{FOLDER}/", wait_until="commit")
        bar = phone.page.get_by_role("progressbar")
        phone.until(
            lambda: 20 < int(bar.get_attribute("aria-valuenow") or 0) < 100, "progress"
        )
        self.look(phone, "loading")
        phone.reaches("title")
        self.assertFalse(bar.is_visible())

    def test_a_browser_without_webgl_2_is_told_so(self) -> None:
        phone = self.open(self.phone("--disable-webgl2"), "error")
        self.assertIn("WebGL 2", self.sentence(phone))

    def test_a_lost_context_gets_a_sentence_and_a_way_back(self) -> None:
        phone = self.open(self.phone(), "playing", QUIET_MATCH)
        phone.page.evaluate(
            "game.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext()"
        )
        phone.reaches("error")
        self.assertIn("graphics", self.sentence(phone))
        self.look(phone, "lost-context")
        with phone.page.expect_navigation():
            phone.page.get_by_role("button").tap()
        phone.reaches("playing")

    def test_a_wrong_address_is_explained(self) -> None:
        phone = self.phone()
        for query, cause in (
            ("?level=harbor", "harbor"),
            ("?level=cove&seed=many", "many"),
            ("?levle=cove", "levle"),
        ):
            self.assertIn(cause, self.sentence(self.open(phone, "error", query)))
        self.look(phone, "wrong-address")

    def test_the_report_of_a_crash_can_be_copied(self) -> None:
        phone = self.phone()
        phone.context.add_init_script(
            "localStorage['breakwater/crash.txt'] = 'a.rs:1: it broke'"
        )
        self.look(self.open(phone, "title"), "crash")
        phone.tap(COPY_REPORT)
        phone.until(
            lambda: "it broke" in phone.page.evaluate("navigator.clipboard.readText()"),
            "copy",
        )

    def test_play_goes_on_with_storage_turned_off(self) -> None:
        phone = self.phone()
        refuse = "Object.defineProperty(window, 'localStorage', {get() { throw new DOMException('off') }})"
        phone.context.add_init_script(refuse)
        self.start_the_campaign(self.open(phone, "title"))
        self.walk_and_fire(phone)


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    unittest.main()
