"""Builds a small level in Blender and exports it as fishing_quay.glb, beside this script.

    blender --background --python docs/examples/fishing_quay.py
    breakwater play docs/examples/fishing_quay.glb

Lengths are metres. In Blender, Z is up and +Y is north. docs/blender.md explains the names.
"""

import math
import random
from collections.abc import Callable
from pathlib import Path

import bmesh
import bpy

Point = tuple[float, float, float]

# In sRGB, as a colour picker shows them.
PALETTE = {
    "sand": "E8CF96",
    "paving": "C2BBAA",
    "rock": "8A8D94",
    "sea": "3FC1C9",
    "shallows": "8ADFD6",
    "timber": "A87B4F",
    "dark_timber": "6B4A30",
    "white": "F2EEE4",
    "red": "C8503F",
    "blue": "4A7FB5",
    "yellow": "EBC255",
    "slate": "48586B",
    "grass": "8DBB5E",
    "leaf": "4F9455",
}


def linear(byte: int) -> float:
    srgb = byte / 255
    return srgb / 12.92 if srgb <= 0.04045 else ((srgb + 0.055) / 1.055) ** 2.4


def material(name: str) -> bpy.types.Material:
    if name not in bpy.data.materials:
        new = bpy.data.materials.new(name)
        new.use_nodes = True
        shader = next(node for node in new.node_tree.nodes if node.type == "BSDF_PRINCIPLED")
        shader.inputs["Base Color"].default_value = (*map(linear, bytes.fromhex(PALETTE[name])), 1)
    return bpy.data.materials[name]


def empty(name: str, at: Point, turn: float = 0, parent: bpy.types.Object | None = None) -> bpy.types.Object:
    """A marker, or a group. It faces north until it is turned, in degrees anticlockwise."""
    return place(bpy.data.objects.new(name, None), at, turn, parent)


def place(new: bpy.types.Object, at: Point, turn: float, parent: bpy.types.Object | None) -> bpy.types.Object:
    new.location, new.rotation_euler.z, new.parent = at, math.radians(turn), parent
    bpy.context.collection.objects.link(new)
    return new


def block(shape: bmesh.types.BMesh) -> None:
    bmesh.ops.create_cube(shape, size=1)


def gable(shape: bmesh.types.BMesh) -> None:
    block(shape)
    for corner in shape.verts:
        corner.co.y *= corner.co.z < 0
    bmesh.ops.remove_doubles(shape, verts=shape.verts, dist=1e-4)


def boulder(shape: bmesh.types.BMesh) -> None:
    bmesh.ops.create_icosphere(shape, subdivisions=1, radius=0.5)


def column(taper: float = 1, sides: int = 10) -> Callable[[bmesh.types.BMesh], None]:
    def build(shape: bmesh.types.BMesh) -> None:
        bmesh.ops.create_cone(shape, cap_ends=True, segments=sides, radius1=0.5, radius2=taper / 2, depth=1)

    return build


def part(
    name: str,
    build: Callable[[bmesh.types.BMesh], None],
    paint: str,
    base: Point,
    size: Point,
    turn: float = 0,
    parent: bpy.types.Object | None = None,
) -> None:
    """A shape that stands on `base`. Parts of one name and paint share a mesh."""
    key = f"{name} {paint}"
    if key not in bpy.data.meshes:
        shape, mesh = bmesh.new(), bpy.data.meshes.new(key)
        build(shape)
        shape.to_mesh(mesh)
        mesh.materials.append(material(paint))
    middle = (base[0], base[1], base[2] + size[2] / 2)
    place(bpy.data.objects.new(name, bpy.data.meshes[key]), middle, turn, parent).scale = size


def hut(at: Point, turn: float, wall: str, roof: str) -> None:
    whole = empty("hut", at, turn)
    part("walls", block, wall, (0, 0, 0), (5, 3.6, 2.4), parent=whole)
    part("roof", gable, roof, (0, 0, 2.4), (5.5, 4.2, 2.3), parent=whole)
    trim = empty("trim-decor", (0, -1.8, 0), parent=whole)
    part("door", block, "dark_timber", (0, 0, 0), (1, 0.1, 1.9), parent=trim)
    for x in (-1.5, 1.5):
        part("window", block, "slate", (x, 0, 1), (0.8, 0.1, 0.8), parent=trim)


def lighthouse(x: float, y: float) -> None:
    for storey in range(4):
        width = 3.6 * 0.9**storey
        part("tower", column(0.9), ("white", "red")[storey % 2], (x, y, 1.6 * storey), (width, width, 1.6))
    top = empty("lantern-decor", (x, y, 6.4))
    part("gallery", column(), "slate", (0, 0, 0), (3.2, 3.2, 0.2), parent=top)
    part("lamp", column(), "yellow", (0, 0, 0.2), (1.5, 1.5, 1.1), parent=top)
    part("cap", column(0), "red", (0, 0, 1.3), (2.2, 2.2, 1), parent=top)


def pine(x: float, y: float) -> None:
    part("trunk", column(sides=6), "dark_timber", (x, y, 0), (0.4, 0.4, 2.2))
    for height, width in ((1.8, 2.6), (3, 1.8)):
        part("crown-decor", column(0, 7), "leaf", (x, y, height), (width, width, 2))


def ground(rng: random.Random) -> None:
    part("island", column(0.88, 16), "sand", (0, 0, -1.5), (46, 46, 1.5))
    part("square", column(sides=12), "paving", (0, 1, -0.1), (17, 15, 0.14))
    for x, y in ((-11, 9), (12, -7)):
        part("green", column(sides=9), "grass", (x, y, -0.1), (10, 9, 0.14))
    # The sea is wide, but as decoration it adds nothing to the level's size.
    part("sea-decor", column(sides=16), "sea", (0, 0, -1.2), (110, 110, 0.4))
    part("shallows-decor", column(sides=16), "shallows", (0, 0, -1.2), (50, 50, 0.44))
    for step in range(24):
        angle = step * 15
        x, y = 19.4 * math.sin(math.radians(angle)), -19.4 * math.cos(math.radians(angle))
        part("shore-unseen", block, "white", (x, y, 0), (5.3, 0.3, 2.5), angle)
        if 1 < step < 23:
            size = rng.uniform(2, 3.4)
            part("rock-decor", boulder, "rock", (x * 1.06, y * 1.06, -1), (size * 1.3, size, size * 0.8), angle + 9)
    jetty = empty("jetty-decor", (0, -19.6, 0))
    for plank in range(9):
        part("plank", block, "timber", (0, -0.7 * plank, 0), (2.6, 0.6, 0.12), parent=jetty)
    for x in (-1.3, 1.3):
        for y in (0, -2.8, -5.6):
            part("pile", column(sides=6), "dark_timber", (x, y, -1.2), (0.35, 0.35, 2), parent=jetty)
    part("rail", block, "timber", (0, 0, 0.6), (2.6, 0.12, 0.12), parent=jetty)


def village(rng: random.Random) -> None:
    lighthouse(1, 15)
    hut((-10, 1, 0), 80, "blue", "slate")
    hut((10.5, 4, 0), -70, "white", "red")
    hut((-6, -9, 0), 15, "yellow", "red")
    for x, y in ((-12, 10), (-9, 12), (13, -6), (11, -9.5), (10, 12)):
        pine(x, y)
    for x, y in ((3, -6), (4.2, -5.6), (-3, 4), (4, 5), (4.3, 6.2), (6, -12)):
        part("crate", block, "timber", (x, y, 0), (1.1, 1.1, 1.1), rng.uniform(-15, 15))
    part("well", column(), "rock", (0, 0, 0), (2.2, 2.2, 1))
    part("water-decor", column(), "sea", (0, 0, 1), (1.6, 1.6, 0.02))
    part("notes-skip", block, "white", (0, 0, 10), (8, 4, 0.1))


def markers() -> None:
    empty("start", (0, -16, 0))
    empty("pickup_machine_gun", (0, -13.5, 0))
    empty("pickup_shotgun", (8, -8, 0))
    empty("pickup_ammo", (-13, -5, 0))
    # Blender names the second `pickup_health.001`, which means the same.
    for at in ((-6, -13, 0), (14, 0, 0)):
        empty("pickup_health", at)
    for at in ((-5, 7, 0), (6.5, 1, 0)):
        empty("barrel", at)
    for at in ((-14, 5, 0), (14, 8, 0), (-4, 16, 0)):
        empty("spawn", at)
    empty("enemy_gunner", (2, -2, 0), turn=0)
    empty("enemy_gunner", (-4, 9, 0), turn=90)
    empty("enemy_rusher", (7, 9, 0), turn=-90)
    empty("enemy_dodger", (1, 11, 0), turn=180)


def main() -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    rng = random.Random(1)
    ground(rng)
    village(rng)
    markers()
    path = Path(__file__).resolve().with_suffix(".glb")
    bpy.ops.export_scene.gltf(filepath=str(path), export_normals=False, export_texcoords=False)


main()
