"""The wheel's platform tag is one that pip takes."""

import runpy

import pytest
from generate import BINDINGS
from packaging.tags import mac_platforms

platform_tag = runpy.run_path(str(BINDINGS / "python/hatch_build.py"))["platform_tag"]


@pytest.mark.parametrize("built_on", ["10.9-universal2", "14.5-arm64", "15-x86_64"])
@pytest.mark.parametrize("asked", ["", "10.9", "10.15", "12", "13.3"])
@pytest.mark.parametrize("machine", ["arm64", "x86_64"])
def test_macos(built_on: str, asked: str, machine: str) -> None:
    tag = platform_tag(f"macosx-{built_on}", machine, {"MACOSX_DEPLOYMENT_TARGET": asked})
    assert tag in mac_platforms((14, 5), machine)
    assert (tag in mac_platforms((11, 0), machine)) == (asked not in ("12", "13.3"))


def test_other_systems() -> None:
    assert platform_tag("win-amd64", "AMD64", {}) == "win_amd64"
    assert platform_tag("linux-x86_64", "x86_64", {}) == "linux_x86_64"
    portable = platform_tag("linux-x86_64", "x86_64", {"COTERIE_GLIBC": "2.17"})
    assert portable == "manylinux_2_17_x86_64"
