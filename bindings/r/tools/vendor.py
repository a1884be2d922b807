"""Makes a copy of the R package build without a network, as CRAN asks. Takes the copy's folder.

The library's manifests lose all that R does not build. The crates that remain go into
tools/vendor.tar.xz, and their authors and licences into inst/AUTHORS.
"""

import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
from pathlib import Path
from typing import Any

FEATURES = ["archives", "parquet", "png", "xlsx"]
UNUSED = ["benches", "ci", "doc", "examples", "tests", "src/test_data", ".github"]
SYSTEMS = ["x86_64-pc-windows-gnu", "x86_64-unknown-freebsd", "x86_64-unknown-linux-gnu"]
SYSTEMS += ["aarch64-apple-darwin", "aarch64-unknown-linux-gnu", "x86_64-apple-darwin"]


def toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(k)} = {toml(v)}" for k, v in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)


def write_manifest(path: Path, tables: dict[str, dict[str, Any]]) -> None:
    lines = []
    for name, table in tables.items():
        lines += [
            f"[{name}]",
            *(f"{json.dumps(key)} = {toml(it)}" for key, it in table.items()),
            "",
        ]
    path.write_text("\n".join(lines), "utf-8")


def lean_manifest(full: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """Without programs and tests, and with nothing behind the features that R leaves out."""
    features: dict[str, list[str]] = {
        name: it if name in FEATURES else [] for name, it in full["features"].items()
    }
    wanted = {item.removeprefix("dep:") for listed in features.values() for item in listed}

    def required(table: dict[str, Any]) -> dict[str, Any]:
        return {
            name: it
            for name, it in table.get("dependencies", {}).items()
            if name in wanted or isinstance(it, str) or not it.get("optional")
        }

    targets = full.get("target", {})
    return {
        "package": {key: it for key, it in full["package"].items() if key != "default-run"},
        "features": features,
        "dependencies": required(full),
        "target": {key: {"dependencies": required(it)} for key, it in targets.items()},
    } | {name: full[name] for name in ("workspace", "lints") if name in full}


def cargo(core: Path, *arguments: object) -> str:
    words = ["cargo", *map(str, arguments), "--quiet"]
    return subprocess.run(words, cwd=core, check=True, stdout=subprocess.PIPE, text=True).stdout


def prune_windows(crate: Path, features: set[str]) -> None:
    """windows-sys is a third of the archive, and has a folder of each feature's name."""
    modules = crate / "src/Windows"
    for folder in [path for path in modules.rglob("*") if path.is_dir()]:
        if "_".join(folder.relative_to(modules).parts) not in features:
            shutil.rmtree(folder, ignore_errors=True)


def prune(crate: Path, built: bool) -> None:
    """Cargo needs the manifest even of a crate that only other systems build."""
    for folder in [*UNUSED, *([] if built else ["src"])]:
        shutil.rmtree(crate / folder, ignore_errors=True)
    if not built:
        (crate / "src").mkdir()
        (crate / "src/lib.rs").touch()
    checksums = crate / ".cargo-checksum.json"
    sums = json.loads(checksums.read_text())
    kept = {name: it for name, it in sums["files"].items() if built and (crate / name).exists()}
    checksums.write_text(json.dumps(sums | {"files": kept}))


def credit(package: dict[str, Any]) -> str:
    authors = ", ".join(package.get("authors", [])) or f"the authors of {package['name']}"
    return (
        f"{package['name']} {package['version']}\n  Authors: {authors}\n"
        f"  Licence: {package['license']}\n  Source: {package.get('repository', 'crates.io')}\n"
    )


def main(root: Path) -> None:
    core = root / "tools/core"
    manifest = core / "Cargo.toml"
    full = tomllib.loads(manifest.read_text("utf-8"))
    for path in [manifest, *(core / it / "Cargo.toml" for it in full["workspace"]["members"])]:
        write_manifest(path, lean_manifest(tomllib.loads(path.read_text("utf-8"))))
    credits = [
        "tools/vendor.tar.xz, in the source package, holds these Rust crates. The copyright of\n"
        "each is its authors', and its folder there has the text of its licence.\n"
    ]
    with tempfile.TemporaryDirectory() as folder:
        # This also prunes Cargo.lock, and keeps its versions.
        cargo(core, "vendor", "--versioned-dirs", folder)
        targets = [f"--target={system}" for system in SYSTEMS]
        features = f"--features={','.join(FEATURES)}"
        tree = cargo(core, "tree", "--prefix=none", "--format={f} {p}", features, *targets)
        built: dict[str, set[str]] = {}
        for line in filter(None, tree.splitlines()):
            features, name, version = line.split(" ")[:3]
            built.setdefault(f"{name}-{version[1:]}", set()).update(features.split(","))
        for crate in sorted(Path(folder).iterdir()):
            if crate.name.startswith("windows-sys-"):
                prune_windows(crate, built.get(crate.name, set()))
            prune(crate, crate.name in built)
            credits.append(
                credit(tomllib.loads((crate / "Cargo.toml").read_text("utf-8"))["package"])
            )
        with tarfile.open(root / "tools/vendor.tar.xz", "w:xz", format=tarfile.GNU_FORMAT) as tar:
            tar.add(folder, "vendor")
    # Cargo warns of a profile for a crate that it does not know.
    profile, names = full["profile"]["release"], {it.rsplit("-", 1)[0] for it in built}
    profile["package"] = {name: it for name, it in profile["package"].items() if name in names}
    write_manifest(manifest, lean_manifest(full) | {"profile.release": profile})
    (root / "inst/AUTHORS").write_text("\n".join(credits), "utf-8")
    with (root / "DESCRIPTION").open("a", encoding="utf-8") as description:
        description.write(
            "Copyright: The Coterie contributors, and the authors of the bundled Rust\n"
        )
        description.write("    crates, who are listed in inst/AUTHORS.\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
