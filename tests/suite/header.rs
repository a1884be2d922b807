//! `include/coterie.h` is current, and a C compiler reads it as Rust meant it.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use crate::support::{library_folder, project, stdout};

#[test]
#[cfg(feature = "header")]
fn the_committed_header_is_current() {
    let committed = fs::read_to_string(project("include/coterie.h")).unwrap();
    let generated = include_str!(concat!(env!("OUT_DIR"), "/coterie.h"));
    assert!(committed == generated, "stale header: run scripts/generate");
}

fn bindings(builder: bindgen::Builder) -> String {
    let header = project("include/coterie.h");
    let builder = builder.header(header.to_str().unwrap()).generate_comments(false);
    builder.formatter(bindgen::Formatter::None).generate().unwrap().to_string()
}

/// The identifiers that follow `keyword` in generated code.
fn names_after<'a>(code: &'a str, keyword: &str) -> Vec<&'a str> {
    let starts = code.split(keyword).skip(1);
    starts
        .filter_map(|rest| rest.split(|c: char| c != '_' && !c.is_alphanumeric()).next())
        .collect()
}

/// bindgen reads the header with clang. Its declarations, and its assertions of clang's sizes and
/// offsets, are then compiled against the library's own Rust types.
#[test]
fn signatures_and_layouts_match_rust() {
    let own = bindgen::builder().allowlist_function("coterie_.*").blocklist_type("coterie_.*");
    let functions = bindings(own);
    let structs = bindings(bindgen::builder().allowlist_type("coterie_.*"));

    let mut program = String::from("#![allow(warnings)]\n");
    let modules = fs::read_to_string(project("src/ffi/mod.rs")).unwrap();
    let lines: Vec<_> = modules.lines().collect();
    for pair in lines.windows(2).filter(|pair| !pair[0].starts_with("#[cfg")) {
        for module in names_after(pair[1], "pub mod ") {
            writeln!(program, "use coterie::ffi::{module}::*;").unwrap();
        }
    }
    writeln!(program, "mod c {{ use super::*; {functions} }}").unwrap();
    let names = names_after(&functions, "pub fn ");
    for name in &names {
        // Two functions fit one array only if they have one type.
        writeln!(program, "fn check_{name}() {{ let _ = [c::{name}, {name}]; }}").unwrap();
    }
    let layouts = structs.split("const _ : () = {").skip(1);
    let layouts: Vec<_> = layouts.map(|block| block.split_once('}').unwrap().0).collect();
    layouts.iter().for_each(|layout| writeln!(program, "const _: () = {{ {layout} }};").unwrap());
    assert!(names.contains(&"coterie_graph_free") && layouts.concat().contains("coterie_control"));

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("check.rs"), program).unwrap();
    let library = format!("coterie={}", library_folder().join("libcoterie.rlib").display());
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "--extern", &library]);
    stdout(rustc.arg("-L").arg(library_folder()).arg("check.rs").current_dir(folder.path()));
}
