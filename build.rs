//! Generates the C header and names the shared library's files.

use std::env;
use std::error::Error;
use std::path::{Path, PathBuf};

/// Changes only if the C ABI breaks, which releases promise not to do.
const ABI_VERSION: u32 = 0;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=COTERIE_TARGET={}", env::var("TARGET")?);
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    #[cfg(feature = "header")]
    write_header(&out)?;

    // Cargo does not tell where the library goes: OUT_DIR is PROFILE/build/coterie-HASH/out.
    let build = out.ancestors().find(|folder| folder.ends_with("build"));
    let profile = build.and_then(Path::parent).unwrap_or(&out);
    if env::var("CARGO_CFG_TARGET_VENDOR")? == "apple" {
        let versioned = format!("libcoterie.{ABI_VERSION}.dylib");
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/{versioned}");
        link("libcoterie.dylib", &profile.join(versioned));
    } else if env::var_os("CARGO_CFG_UNIX").is_some() {
        let versioned = format!("libcoterie.so.{ABI_VERSION}");
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{versioned}");
        link("libcoterie.so", &profile.join(versioned));
    } else if env::var("CARGO_CFG_TARGET_ENV")? == "msvc" {
        // coterie.dll and coterie.exe would both write coterie.pdb.
        println!("cargo::rustc-cdylib-link-arg=/PDB:{}", profile.join("libcoterie.pdb").display());
    }
    Ok(())
}

#[cfg(feature = "header")]
fn write_header(out: &Path) -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rerun-if-env-changed=COTERIE_UPDATE_HEADER");
    let header = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml")?)
        .with_src("src/ffi/mod.rs")
        .generate()?;
    header.write_to_file(out.join("coterie.h"));
    if env::var_os("COTERIE_UPDATE_HEADER").is_some() {
        header.write_to_file("include/coterie.h");
    }
    Ok(())
}

/// A program that is linked against cargo's output looks for the versioned name when it starts.
/// The link may be there already, and the library is whole without it, so a failure is no error.
#[cfg(unix)]
fn link(library: &str, versioned: &Path) {
    let _ = std::os::unix::fs::symlink(library, versioned);
}

#[cfg(not(unix))]
fn link(_library: &str, _versioned: &Path) {}
