"""A static server, and Chromium as a phone with real fingers."""

import functools
import io
import math
import shutil
import threading
from collections.abc import Callable
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from time import monotonic
from typing import Any

from PIL import Image
from playwright.sync_api import Browser, Playwright

Point = tuple[float, float]

WIDTH, HEIGHT = 844, 390
# Seconds before a wait is given up. It is no measure of speed: the GPU is software.
PATIENCE = 120.0


class Quiet(SimpleHTTPRequestHandler):
    """Serves files, and logs nothing."""

    def log_message(self, format: str, *args: Any) -> None:
        pass


def serve(folder: Path) -> ThreadingHTTPServer:
    """Serves a folder on a free port of this machine, until it is shut down."""
    handler = functools.partial(Quiet, directory=str(folder))
    server = ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server


def launch(playwright: Playwright, density: int, *flags: str) -> Browser:
    """The system's Chromium, with `density` pixels to the point."""
    program = shutil.which("chromium") or shutil.which("google-chrome")
    if program is None:
        raise FileNotFoundError("neither chromium nor google-chrome is on the PATH")
    # Emulation alone leaves the canvas's own pixels at the screen's density.
    usual = ["--enable-unsafe-swiftshader", f"--force-device-scale-factor={density}"]
    return playwright.chromium.launch(executable_path=program, args=[*usual, *flags])


class Phone:
    """One page, with storage of its own. Places are in points."""

    def __init__(
        self, browser: Browser, density: int, locale: str, *, touch: bool = True
    ) -> None:
        self.context = browser.new_context(
            viewport={"width": WIDTH, "height": HEIGHT},
            device_scale_factor=density,
            locale=locale,
            has_touch=touch,
            is_mobile=touch,
            permissions=["clipboard-read", "clipboard-write"],
        )
        self.context.set_default_timeout(PATIENCE * 1000)
        self.page = self.context.new_page()
        self.devtools = self.context.new_cdp_session(self.page)
        self.fingers: dict[int, Point] = {}
        self.errors: list[str] = []
        self.requests: list[str] = []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on(
            "console",
            lambda line: (
                self.errors.append(line.text) if line.type == "error" else None
            ),
        )
        self.context.on("request", lambda request: self.requests.append(request.url))

    def status(self) -> dict[str, Any]:
        """What `breakwater.status()` gives."""
        found: dict[str, Any] = self.page.evaluate(
            "globalThis.breakwater?.status() ?? {screen: 'none'}"
        )
        return found

    def until(self, condition: Callable[[], object], what: str) -> None:
        """Lets the page run until something is true."""
        deadline = monotonic() + PATIENCE
        while not condition():
            if monotonic() > deadline or (self.errors and what != "error"):
                raise AssertionError(f"no {what}: {self.status()} {self.errors}")
            self.page.wait_for_timeout(50)

    def reaches(self, screen: str) -> None:
        """Waits for a screen, and for it to be laid out."""
        self.until(lambda: self.status()["screen"] == screen, screen)
        self.frames(4)

    def frames(self, count: int) -> None:
        """Waits for as long as the game needs for some frames."""
        for _ in range(count):
            self.page.evaluate(
                "new Promise(done => requestAnimationFrame(() => setTimeout(done, 35)))"
            )

    def touch(self, fingers: dict[int, Point]) -> None:
        """Puts new fingers down, or moves those that are down."""
        kind = "touchMove" if fingers.keys() <= self.fingers.keys() else "touchStart"
        self.fingers |= fingers
        self._send(kind, self.fingers)

    def lift(self, *fingers: int) -> None:
        """Lifts those fingers, and leaves the rest down."""
        self._send("touchEnd", {each: self.fingers.pop(each) for each in fingers})

    def tap(self, place: Point) -> None:
        """With a finger that is holding nothing else."""
        self.touch({9: place})
        self.frames(2)
        self.lift(9)
        self.frames(3)

    def hide(self, *, hidden: bool) -> None:
        """A headless page is always visible, so this tells it otherwise as a browser would."""
        self.page.evaluate(
            """state => {
                Object.defineProperty(document, 'visibilityState', {value: state, configurable: true});
                document.dispatchEvent(new Event('visibilitychange', {bubbles: true}));
            }""",
            "hidden" if hidden else "visible",
        )

    def turn(self, *, upright: bool) -> None:
        """Turns the phone. Chromium cannot resize a page that has the whole screen."""
        self.page.evaluate("document.fullscreenElement && document.exitFullscreen()")
        width, height = (HEIGHT, WIDTH) if upright else (WIDTH, HEIGHT)
        self.page.set_viewport_size({"width": width, "height": height})

    def is_still(self) -> bool:
        """Whether the player stays in one place for some frames."""
        before = self.status()["pos"]
        self.frames(6)
        return math.dist(before, self.status()["pos"]) < 0.01

    def listen(self) -> None:
        """Has the next page keep its audio context as `speaker`, and note how loud it is."""
        self.context.add_init_script(
            """const start = AudioBufferSourceNode.prototype.start;
            AudioBufferSourceNode.prototype.start = function (when) {
                globalThis.speaker = this.context;
                globalThis.peak = Math.max(globalThis.peak ?? 0, ...this.buffer.getChannelData(0));
                start.call(this, when);
            };"""
        )

    def is_heard(self) -> bool:
        """Whether there has been a sound since this was last asked."""
        taken = "{ const was = globalThis.peak; globalThis.peak = 0; was > 0.01 }"
        return bool(self.page.evaluate(taken))

    def stored(self, name: str) -> str:
        """A save's text, or nothing."""
        return str(self.page.evaluate(f"localStorage['breakwater/{name}'] ?? ''"))

    def picture(self, file: Path) -> Image.Image:
        """Takes a screenshot, and keeps it to be looked at."""
        return Image.open(io.BytesIO(self.page.screenshot(path=file))).convert("RGB")

    def _send(self, kind: str, fingers: dict[int, Point]) -> None:
        points = [{"id": each, "x": x, "y": y} for each, (x, y) in fingers.items()]
        self.devtools.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": points}
        )
