"""Puts the core's source into the sdist, and the compiled core and the command into the wheel.

COTERIE_LIBRARY names a shared library to take in place of building one; the command is then the one
beside it, if there is one. COTERIE_GLIBC, such as 2.17, has cargo-zigbuild make a manylinux wheel.
"""

import json
import os
import shutil
import subprocess
import sysconfig
import tomllib
from collections.abc import Mapping
from pathlib import Path
from platform import machine
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

HERE = Path(__file__).resolve().parent
CORE = HERE / "core" if (HERE / "core").is_dir() else HERE.parent.parent
PACKAGE = tomllib.loads((CORE / "Cargo.toml").read_text(encoding="utf-8"))["package"]
LICENSES = sorted(CORE.glob("LICENSE-*"))
COMMAND = "coterie.exe" if os.name == "nt" else "coterie"


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["version"] = PACKAGE["version"]


class Core(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        included = build_data["force_include"]
        if self.target_name == "sdist":
            members = ["coterie-core/Cargo.toml", "coterie-core/src"]
            for pattern in ["Cargo.toml", "Cargo.lock", *members, *PACKAGE["include"]]:
                for path in CORE.glob(pattern.lstrip("/")):
                    included[str(path)] = f"core/{path.relative_to(CORE).as_posix()}"
            return
        given = os.environ.get("COTERIE_LIBRARY")
        if given and os.environ.get("COTERIE_GLIBC"):
            raise ValueError("COTERIE_GLIBC builds a library of its own, so unset COTERIE_LIBRARY")
        library, command = prebuilt(Path(given).absolute()) if given else build()
        if command:
            build_data["shared_scripts"][str(command)] = COMMAND
        suffix = library.suffix if library.suffix in (".dll", ".dylib") else ".so"
        if version == "editable":
            shutil.copy(library, HERE / f"src/coterie/libcoterie{suffix}")
        else:
            included[str(library)] = f"coterie/libcoterie{suffix}"
        build_data["extra_metadata"] |= {str(path): f"licenses/{path.name}" for path in LICENSES}
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + platform_tag(
            sysconfig.get_platform(), machine(), os.environ
        )


def platform_tag(platform: str, machine: str, environment: Mapping[str, str]) -> str:
    """The package has no extension module, so one wheel serves every Python on the platform."""
    if glibc := environment.get("COTERIE_GLIBC"):
        platform = f"manylinux_{glibc}_{machine}"
    elif platform.startswith("macosx"):
        # What counts is the oldest system that Rust builds for, not the one that Python was built
        # on. From macOS 11 on, pip knows only tags whose minor version is 0.
        oldest = (11, 0) if machine == "arm64" else (10, 12)
        asked = [*map(int, (environment.get("MACOSX_DEPLOYMENT_TARGET") or "0").split(".")), 0]
        major, minor = max(oldest, (asked[0], asked[1]))
        major, minor = (major + (minor > 0), 0) if major >= 11 else (major, minor)
        platform = f"macosx_{major}_{minor}_{machine}"
    return platform.replace("-", "_").replace(".", "_")


def prebuilt(library: Path) -> tuple[Path, Path | None]:
    if not library.is_file():
        raise FileNotFoundError(f"COTERIE_LIBRARY: there is no file {library}")
    beside = [library.parent / COMMAND, library.parent.parent / "bin" / COMMAND]
    return library.resolve(), next((path for path in beside if path.is_file()), None)


def build() -> tuple[Path, Path]:
    """The shared library and the command."""
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError(
            f"building coterie needs cargo, from Rust {PACKAGE['rust-version']} or later, "
            "or COTERIE_LIBRARY set to a shared library that is already built"
        )
    command = [cargo, "build"]
    if glibc := os.environ.get("COTERIE_GLIBC"):
        command = [cargo, "zigbuild", f"--target={machine()}-unknown-linux-gnu.{glibc}"]
    command += ["--release", "--locked", "--no-default-features", "--features=cli"]
    command += ["--message-format=json-render-diagnostics"]
    output = subprocess.run(command, cwd=CORE, check=True, stdout=subprocess.PIPE).stdout
    built = {
        Path(name).name: Path(name)
        for message in map(json.loads, output.splitlines())
        if message["reason"] == "compiler-artifact" and message["target"]["name"] == "coterie"
        for name in message["filenames"]
    }
    for name in "libcoterie.so", "libcoterie.dylib", "coterie.dll":
        if name in built:
            return built[name], built[COMMAND]
    raise RuntimeError("cargo built no shared library")
