"""Checks the workflows, the desktop packages, the store listing and the launch script, as far as
Linux can. `scripts/test-mobile` runs this."""

import os
import plistlib
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import unittest
import zipfile
from pathlib import Path

from PIL import Image
from ruamel.yaml import YAML

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]["package"]
WORKFLOWS = sorted((ROOT / ".github/workflows").iterdir())
LISTINGS = sorted((ROOT / "fastlane/metadata/android").iterdir())


class Commands(unittest.TestCase):
    """Gives each test a folder, and runs commands."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_it(self, *command: str | Path, status: int = 0, **env: str) -> str:
        result = subprocess.run(
            command,
            cwd=ROOT,
            env=os.environ | env,
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stdout + result.stderr


class Workflows(Commands):
    """They cannot run here, so they are read."""

    checks, release = (YAML(typ="safe").load(file) for file in WORKFLOWS)

    def test_they_fit_githubs_schema(self) -> None:
        schema = "--builtin-schema=github-workflows"
        self.run_it(sys.executable, "-m", "check_jsonschema", schema, *WORKFLOWS)

    def test_their_scripts_pass_shellcheck(self) -> None:
        jobs = [*self.checks["jobs"].values(), *self.release["jobs"].values()]
        scripts = [
            step["run"] for job in jobs for step in job["steps"] if "run" in step
        ]
        for number, script in enumerate(scripts):
            (self.folder / f"{number}.sh").write_text(script)
        self.run_it(
            "shellcheck", "--shell=bash", "--external-sources", *self.folder.iterdir()
        )

    def test_a_tag_publishes_every_package_and_no_screenshot(self) -> None:
        jobs = self.release["jobs"]
        self.assertEqual(set(self.release["on"]), {"push", "workflow_dispatch"})
        packing = {
            name
            for name, job in jobs.items()
            for step in job["steps"]
            if step.get("with", {}).get("name", "").startswith("package-")
        }
        self.assertEqual(set(jobs["publish"]["needs"]), packing)
        self.assertEqual(packing, {"android", "web", "ios", "desktop"})

    def test_they_use_the_projects_compiler(self) -> None:
        for workflow in (self.checks, self.release):
            self.assertEqual(
                workflow["env"]["RUSTUP_TOOLCHAIN"], PACKAGE["rust-version"]
            )


class Desktops(Commands):
    """Each package, with a small program in the game's place."""

    def pack(self, system: str, status: int = 0) -> Path:
        (self.folder / "examples").mkdir()
        for name in ("breakwater", "breakwater.exe", "examples/breakwater-console.exe"):
            if not (self.folder / name).exists():
                shutil.copy("/bin/true", self.folder / name)
        dist = self.folder / "dist"
        homepage = "https://example.org/breakwater"
        command = ("desktop/build.sh", "--pack", system, self.folder)
        self.run_it(
            *command,
            status=status,
            BREAKWATER_DIST=str(dist),
            BREAKWATER_HOMEPAGE=homepage,
        )
        return next(dist.iterdir(), dist)

    def test_linux_passes_its_validators_and_installs_and_removes_itself(self) -> None:
        with tarfile.open(self.pack("linux")) as archive:
            archive.extractall(self.folder / "unpacked")
        [script] = self.folder.glob("unpacked/*/install.sh")
        home = self.folder / "a home"
        self.run_it(script, HOME=str(home), XDG_DATA_HOME="")
        [entry] = home.glob(".local/share/applications/*")
        self.run_it("desktop-file-validate", entry)
        self.assertIn(f'Exec="{home}/.local/bin/breakwater"', entry.read_text())
        self.run_it(script, "--remove", HOME=str(home), XDG_DATA_HOME="")
        self.assertEqual([file for file in home.rglob("*") if file.is_file()], [])

    def test_the_mac_bundle_holds_what_its_property_list_names(self) -> None:
        with zipfile.ZipFile(self.pack("macos")) as archive:
            contents = archive.namelist()[0] + "Breakwater.app/Contents/"
            info = plistlib.loads(archive.read(contents + "Info.plist"))
            program = archive.getinfo(contents + "MacOS/" + info["CFBundleExecutable"])
            self.assertTrue(
                archive.read(contents + "Resources/" + info["CFBundleIconFile"])
            )
        self.assertTrue(program.external_attr >> 16 & 0o100)
        self.assertEqual(info["CFBundleShortVersionString"], PACKAGE["version"])

    def test_windows_gets_both_programs(self) -> None:
        with zipfile.ZipFile(self.pack("windows")) as archive:
            names = {Path(name).name for name in archive.namelist()}
        self.assertLessEqual({"breakwater.exe", "breakwater.com"}, names)

    def test_a_windows_program_that_needs_a_runtime_is_refused(self) -> None:
        (self.folder / "breakwater.exe").write_bytes(b"MZ\0VCRUNTIME140.dll\0")
        self.pack("windows", status=1)


class Launch(Commands):
    """`scripts/launch-phone`, with scripts that answer in the place of adb and xcrun."""

    def launch(self, package: str, status: int, **game: str) -> None:
        tools = {
            "adb": 'case "$*" in "logcat -d") echo "$LOG" ;; *pidof*) echo "$PID" ;; *screencap*) echo png ;; esac',
            "xcrun": 'case $2 in launch) echo "$LOG"; [ -z "$PID" ] || sleep 3 ;; io) echo png >"$5" ;; esac',
        }
        for name, script in tools.items():
            (self.folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (self.folder / name).chmod(0o755)
        kept, path = self.folder / "kept", f"{self.folder}:{os.environ['PATH']}"
        shutil.rmtree(kept, ignore_errors=True)
        self.run_it(
            "scripts/launch-phone",
            package,
            kept,
            status=status,
            PATH=path,
            LAUNCH_SECONDS="0.5",
            **game,
        )
        self.assertEqual(
            {file.name for file in kept.iterdir()}, {"screen.png", "log.txt"}
        )

    def test_it_passes_only_a_game_that_is_running_and_has_not_panicked(self) -> None:
        for package in ("game.apk", "Game.app"):
            self.launch(package, 0, PID="7", LOG="started")
            self.launch(package, 1, PID="", LOG="started")
            self.launch(package, 1, PID="7", LOG="thread panicked at src/lib.rs")


class Store(unittest.TestCase):
    """The listing keeps to Google Play's limits."""

    def test_each_language_of_the_game_has_a_listing(self) -> None:
        languages = (ROOT / "assets/data/locales").iterdir()
        self.assertEqual(
            {it.name[:2] for it in LISTINGS}, {it.name[:2] for it in languages}
        )

    def test_the_texts_are_short_enough(self) -> None:
        limits = {
            "title": 30,
            "short_description": 80,
            "full_description": 4000,
            "changelogs/default": 500,
        }
        for listing in LISTINGS:
            for name, limit in limits.items():
                file = listing / f"{name}.txt"
                self.assertIn(len(file.read_text().strip()), range(1, limit + 1), file)

    def test_the_pictures_have_sizes_that_are_taken(self) -> None:
        for listing in LISTINGS:
            with Image.open(listing / "images/featureGraphic.jpg") as banner:
                self.assertEqual(banner.size, (1024, 500))
            shots = list(listing.glob("images/phoneScreenshots/*"))
            self.assertIn(len(shots), range(2, 9))
            for file in shots:
                with Image.open(file) as shot:
                    self.assertTrue(
                        320 <= shot.height <= shot.width <= 2 * shot.height, file
                    )

    def test_f_droids_recipe_is_for_this_version(self) -> None:
        [build] = YAML(typ="safe").load(ROOT / ".fdroid.yml")["Builds"]
        major, minor, patch = map(int, PACKAGE["version"].split("."))
        self.assertEqual(
            (build["versionName"], build["commit"], build["versionCode"]),
            (
                PACKAGE["version"],
                f"v{PACKAGE['version']}",
                major * 10**6 + minor * 1000 + patch,
            ),
        )


if __name__ == "__main__":
    unittest.main()
