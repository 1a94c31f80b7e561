"""Reads the Xcode project, the Gradle project and the icons with real parsers, and checks
that they agree with each other and with the files they name. `scripts/test-mobile` runs this."""

import json
import os
import plistlib
import re
import tomllib
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import draw_icon
import tree_sitter_kotlin
from openstep_parser import OpenStepDecoder  # type: ignore[import-untyped]
from pbxproj import XcodeProject  # type: ignore[import-untyped]
from PIL import Image, ImageChops
from tree_sitter import Language, Parser

ROOT = draw_icon.ROOT
APP = ROOT / "ios/Breakwater"
PROJECT = ROOT / "ios/Breakwater.xcodeproj"
PACKAGE = tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]["package"]
OBJECTS = OpenStepDecoder.ParseFromString((PROJECT / "project.pbxproj").read_text())[
    "objects"
]


def objects(kind: str) -> list[Any]:
    """The Xcode project's objects of one class."""
    return [item for item in OBJECTS.values() if item["isa"] == kind]


def setting(name: str) -> Any:
    """A build setting, which must be stated just once."""
    [value] = [
        c["buildSettings"][name]
        for c in objects("XCBuildConfiguration")
        if name in c["buildSettings"]
    ]
    return value


def plist(path: Path) -> Any:
    """A property list's contents."""
    return plistlib.loads(path.read_bytes())


class Xcode(unittest.TestCase):
    """The project, its scheme and its property lists."""

    def test_every_object_that_is_named_exists_and_every_object_is_named(self) -> None:
        root = XcodeProject.load(str(PROJECT / "project.pbxproj")).rootObject
        named = set(re.findall(r"\b[0-9A-F]{24}\b", json.dumps(list(OBJECTS.values()))))
        self.assertEqual(named | {str(root)}, set(OBJECTS))

    def test_the_project_holds_just_the_files_in_its_folder(self) -> None:
        listed = {
            file["path"]
            for file in objects("PBXFileReference")
            if file["sourceTree"] == "<group>"
        }
        self.assertEqual(listed, {path.name for path in APP.glob("[!.]*")})
        self.assertEqual(ROOT / "ios" / setting("INFOPLIST_FILE"), APP / "Info.plist")

    def test_the_icons_and_the_privacy_manifest_go_into_the_app(self) -> None:
        [phase] = objects("PBXResourcesBuildPhase")
        copied = {OBJECTS[OBJECTS[file]["fileRef"]]["path"] for file in phase["files"]}
        self.assertEqual(copied, {"Assets.xcassets", "PrivacyInfo.xcprivacy"})

    def test_the_rust_library_is_built_first_and_linked(self) -> None:
        [target] = objects("PBXNativeTarget")
        first = OBJECTS[target["buildPhases"][0]]
        self.assertIn("build-library.sh", first["shellScript"])
        self.assertTrue(os.access(ROOT / "ios/build-library.sh", os.X_OK))
        self.assertEqual(first["outputPaths"], ["$(DERIVED_FILE_DIR)/libbreakwater.a"])
        self.assertIn("-lbreakwater", setting("OTHER_LDFLAGS"))
        self.assertEqual(setting("ENABLE_USER_SCRIPT_SANDBOXING"), "NO")

    def test_the_scheme_builds_the_app_in_a_configuration_that_exists(self) -> None:
        scheme = ElementTree.parse(
            PROJECT / "xcshareddata/xcschemes/Breakwater.xcscheme"
        )
        built = {
            OBJECTS[node.attrib["BlueprintIdentifier"]]["name"]
            for node in scheme.iter("BuildableReference")
        }
        self.assertEqual(built, {"Breakwater"})
        used = {
            node.get("buildConfiguration")
            for node in scheme.iterfind(".//*[@buildConfiguration]")
        }
        self.assertEqual(
            used, {item["name"] for item in objects("XCBuildConfiguration")}
        )

    def test_the_version_is_cargos_and_the_identifier_is_androids(self) -> None:
        self.assertEqual(setting("MARKETING_VERSION"), PACKAGE["version"])
        android = (ROOT / "android/app.properties").read_text().splitlines()
        self.assertIn(f"applicationId={setting('PRODUCT_BUNDLE_IDENTIFIER')}", android)

    def test_the_app_is_landscape_with_a_launch_screen_and_asks_for_nothing(
        self,
    ) -> None:
        info = plist(APP / "Info.plist")
        for key in (
            "UISupportedInterfaceOrientations",
            "UISupportedInterfaceOrientations~ipad",
        ):
            self.assertEqual(
                info[key],
                [
                    f"UIInterfaceOrientationLandscape{side}"
                    for side in ("Left", "Right")
                ],
            )
        colour = (
            APP
            / f"Assets.xcassets/{info['UILaunchScreen']['UIColorName']}.colorset/Contents.json"
        )
        self.assertTrue(json.loads(colour.read_text())["colors"])
        self.assertEqual([key for key in info if key.endswith("UsageDescription")], [])

    def test_the_scene_delegate_that_is_named_is_the_one_that_the_game_defines(
        self,
    ) -> None:
        manifest = plist(APP / "Info.plist")["UIApplicationSceneManifest"]
        [scene] = manifest["UISceneConfigurations"][
            "UIWindowSceneSessionRoleApplication"
        ]
        self.assertIn(
            f'#[name = "{scene["UISceneDelegateClassName"]}"]',
            (ROOT / "ios/src/scene.rs").read_text(),
        )

    def test_the_privacy_manifest_gives_reasons_for_the_clock_and_file_times(
        self,
    ) -> None:
        privacy = plist(APP / "PrivacyInfo.xcprivacy")
        self.assertFalse(
            privacy["NSPrivacyTracking"] or privacy["NSPrivacyCollectedDataTypes"]
        )
        apis = privacy["NSPrivacyAccessedAPITypes"]
        explained = {
            api["NSPrivacyAccessedAPIType"]
            for api in apis
            if api["NSPrivacyAccessedAPITypeReasons"]
        }
        self.assertEqual(
            explained,
            {
                f"NSPrivacyAccessedAPICategory{c}"
                for c in ("FileTimestamp", "SystemBootTime")
            },
        )

    def test_the_export_method_is_one_that_xcode_knows(self) -> None:
        method = plist(ROOT / "ios/ExportOptions.plist")["method"]
        self.assertIn(method, ("debugging", "release-testing", "app-store-connect"))


class Icon(unittest.TestCase):
    """The committed icons are what `draw_icon.py` draws."""

    def test_the_ios_icon_is_current_and_opaque(self) -> None:
        folder = (
            APP
            / f"Assets.xcassets/{setting('ASSETCATALOG_COMPILER_APPICON_NAME')}.appiconset"
        )
        [entry] = json.loads((folder / "Contents.json").read_text())["images"]
        with Image.open(folder / entry["filename"]) as icon:
            self.assertEqual((icon.mode, icon.size), ("RGB", (1024, 1024)))
            drawn = draw_icon.picture(
                draw_icon.background() + draw_icon.foreground(), 1024
            )
            self.assertIsNone(ImageChops.difference(icon, drawn).getbbox())

    def test_the_desktop_icons_are_current(self) -> None:
        for path, (size, margin) in draw_icon.DESKTOP_ICONS.items():
            with Image.open(path) as icon:
                drawn = draw_icon.tile(size, margin)
                self.assertEqual(icon.convert("RGBA").tobytes(), drawn.tobytes(), path)

    def test_the_android_layers_are_current(self) -> None:
        for layer in (draw_icon.background, draw_icon.foreground, draw_icon.monochrome):
            committed = (
                ROOT / f"android/res/drawable/icon_{layer.__name__}.xml"
            ).read_text()
            self.assertEqual(committed, draw_icon.vector_drawable(layer()))


class Gradle(unittest.TestCase):
    """As much as can be checked without the Android SDK."""

    def test_the_scripts_are_well_formed_kotlin(self) -> None:
        parser = Parser(Language(tree_sitter_kotlin.language()))
        for name in ("build.gradle.kts", "settings.gradle.kts"):
            self.assertFalse(
                parser.parse(
                    (ROOT / "android" / name).read_bytes()
                ).root_node.has_error,
                name,
            )

    def test_the_files_it_names_exist(self) -> None:
        script = (ROOT / "android/build.gradle.kts").read_text()
        named = re.findall(r'\b(?:file|srcFile|srcDir)\("([^"]+)"\)', script)
        self.assertIn("AndroidManifest.xml", named)
        self.assertEqual(
            [name for name in named if not (ROOT / "android" / name).exists()], []
        )


if __name__ == "__main__":
    unittest.main()
