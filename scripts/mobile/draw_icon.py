"""Draws the app icon: a lighthouse at the end of a breakwater.

One list of polygons gives Android's three vector layers and the other systems' pictures. Coordinates
are those of an adaptive icon: 108 units square, of which a launcher shows the middle 72.

    python3 scripts/mobile/draw_icon.py    # needs Pillow
"""

from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parents[2]
IOS_ICON = ROOT / "ios/Breakwater/Assets.xcassets/AppIcon.appiconset/icon.png"
# Each with its side in pixels, and the share of that which is left clear all round.
DESKTOP_ICONS = {
    ROOT / "game/icon/window.png": (64, 0.0),
    ROOT / "game/icon/breakwater.ico": (256, 0.0),
    ROOT / "desktop/linux/icon.png": (256, 0.04),
    ROOT / "desktop/macos/breakwater.icns": (1024, 0.1),
}

Point = tuple[float, float]


class Shape(NamedTuple):
    """A polygon of one flat colour."""

    colour: str
    points: list[Point]


class Paint(NamedTuple):
    """A colour in the sun, which is on the left, and in shade."""

    lit: str
    shaded: str


RED = Paint("#EE4B3E", "#C2302E")
WHITE = Paint("#FFFDF6", "#D9DFE2")
IRON = Paint("#3A4A5C", "#27333F")
LAMP = Paint("#FFE46B", "#FFC53D")
BEAM = "#FFF3B0"
FOAM = "#F2FFFC"
AXIS = 56.0


def polygon(colour: str, *xy: float) -> Shape:
    """A shape from x, y, x, y and so on."""
    return Shape(colour, list(zip(xy[::2], xy[1::2], strict=True)))


def storey(
    paint: Paint, top: float, bottom: float, above: float, below: float
) -> list[Shape]:
    """A slice of the tower, with half-widths `above` and `below`."""

    def facet(colour: str, left: float) -> Shape:
        corners = [
            (left * above, top),
            (above, top),
            (below, bottom),
            (left * below, bottom),
        ]
        return Shape(colour, [(AXIS + x, y) for x, y in corners])

    return [facet(paint.lit, -1), facet(paint.shaded, 0.35)]


def lighthouse() -> list[Shape]:
    """The tower from its foot up, then the lantern."""
    shapes: list[Shape] = []
    for band, paint in enumerate([RED, WHITE, RED, WHITE, RED]):
        bottom, half_width = 71 - band * 6, 9 - band * 0.75
        shapes += storey(paint, bottom - 6, bottom, half_width - 0.75, half_width)
    return [
        *shapes,
        polygon(IRON.shaded, 53, 71, 53, 67, 54.7, 65.8, 56.4, 67, 56.4, 71),
        *storey(LAMP, 32, 39, 3.9, 3.9),
        *storey(IRON, 38.6, 41.2, 7.4, 6),
        *storey(RED, 25.5, 32.2, 0, 6.2),
    ]


def breakwater() -> list[Shape]:
    """A pier that comes in from the left, and the rocks round its head."""
    return [
        polygon("#F6DFA8", 0, 72, 44, 69.5, 68, 69.5, 72, 73, 0, 77),
        polygon("#8C98A4", 0, 77, 72, 73, 76, 80, 58, 83, 0, 86),
        polygon("#6C7987", 10, 85.5, 16, 78, 25, 77, 30, 84.5),
        polygon("#AEB8C1", 26, 84.7, 32, 77, 40, 76.2, 44, 83.8),
        polygon("#6C7987", 41, 84, 47, 76, 55, 75.5, 59, 83),
        polygon("#AEB8C1", 55, 83.2, 60, 75.5, 67, 74.8, 70, 81.2),
        polygon("#5A6674", 67, 81.6, 72, 73, 77, 75, 80, 80),
    ]


def beams() -> list[Shape]:
    """The light, to either side."""
    return [polygon(BEAM, AXIS, 35.5, x, 22, x, 46) for x in (0, 108)]


def background() -> list[Shape]:
    """Sky and sea."""
    return [
        polygon("#7CCDF2", 0, 0, 108, 0, 108, 108, 0, 108),
        polygon("#A9E2F7", 0, 52, 108, 49, 108, 108, 0, 108),
        polygon("#139BB0", 0, 59, 108, 59, 108, 108, 0, 108),
        polygon("#1FB5B8", 0, 63, 30, 65, 78, 62.5, 108, 65, 108, 108, 0, 108),
        polygon("#3FD6C8", 0, 80, 70, 71, 108, 75, 108, 108, 0, 108),
        polygon(FOAM, 73, 67.4, 78, 65.8, 84, 67.4),
        polygon(FOAM, 26, 64.4, 31, 62.8, 37, 64.4),
    ]


def foreground() -> list[Shape]:
    """What stands in front of the sea."""
    surf = polygon(
        FOAM,
        0,
        84,
        78,
        77,
        84,
        80.5,
        75,
        83.5,
        66,
        84,
        57,
        86.5,
        46,
        85.8,
        34,
        87.6,
        0,
        88.5,
    )
    return [*beams(), surf, *breakwater(), *lighthouse()]


def monochrome() -> list[Shape]:
    """For themed icons, which keep only the outline: the white bands become gaps."""
    tower = [shape for shape in lighthouse() if shape.colour not in (*WHITE, *LAMP)]
    rays = [
        polygon(BEAM, AXIS + side * 3, 35.5, AXIS + side * 22, 31, AXIS + side * 22, 39)
        for side in (-1, 1)
    ]
    return [
        Shape("#000000", shape.points) for shape in [*rays, *tower, *breakwater()[1:]]
    ]


def vector_drawable(shapes: list[Shape]) -> str:
    """The shapes as an Android resource."""
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        "<!-- Written by scripts/mobile/draw_icon.py. -->",
        '<vector xmlns:android="http://schemas.android.com/apk/res/android"',
        '    android:width="108dp" android:height="108dp"',
        '    android:viewportWidth="108" android:viewportHeight="108">',
    ]
    for colour, points in shapes:
        path = "L".join(f"{x:.4g},{y:.4g}" for x, y in points)
        lines.append(
            f'    <path android:fillColor="{colour}" android:pathData="M{path}Z" />'
        )
    return "\n".join([*lines, "</vector>", ""])


def picture(shapes: list[Shape], size: int) -> Image.Image:
    """The middle 76 units, with no alpha channel, which the App Store would refuse."""
    oversampling, margin = 4, 16
    scale = size * oversampling / (108 - 2 * margin)
    image = Image.new("RGB", (size * oversampling, size * oversampling))
    canvas = ImageDraw.Draw(image)
    for colour, points in shapes:
        canvas.polygon(
            [((x - margin) * scale, (y - margin) * scale) for x, y in points], colour
        )
    return image.reduce(oversampling)


def tile(size: int, margin: float) -> Image.Image:
    """The icon with round corners, since a desktop cuts no shape out by itself."""
    inset = round(size * margin)
    side = size - 2 * inset
    mask = Image.new("L", (side * 4, side * 4))
    ImageDraw.Draw(mask).rounded_rectangle((0, 0, side * 4, side * 4), side * 0.9, 255)
    face = picture(background() + foreground(), side)
    face.putalpha(mask.reduce(4))
    image = Image.new("RGBA", (size, size))
    image.paste(face, (inset, inset))
    return image


def main() -> None:
    """Writes every form of the icon."""
    for layer in (background, foreground, monochrome):
        (ROOT / f"android/res/drawable/icon_{layer.__name__}.xml").write_text(
            vector_drawable(layer())
        )
    picture(background() + foreground(), 1024).save(IOS_ICON, optimize=True)
    for path, (size, margin) in DESKTOP_ICONS.items():
        tile(size, margin).save(path, optimize=True)


if __name__ == "__main__":
    main()
