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

/// The fields and arguments of `header` that are named after a family of constants, as `format` is,
/// although their comment does not say which family.
fn without_a_family(header: &str) -> Vec<&str> {
    let is_part = |letter: char| letter == '_' || letter.is_alphanumeric();
    let constants = names_after(header, "#define ");
    let mut found = Vec::new();
    for (comment, code) in header.split("/**").filter_map(|item| item.split_once("*/")) {
        for name in names_after(code, "uint32_t ").into_iter().filter(|name| !name.is_empty()) {
            let end = format!("_{}_", name.to_uppercase());
            let is_family = |word: &str| {
                word.contains(&end) && constants.iter().any(|constant| constant.starts_with(word))
            };
            // A family has a constant that is 0.
            let is_first = |line: &str| line.contains(&end) && line.ends_with(" 0");
            let is_choice = header.lines().any(is_first);
            if is_choice && !comment.split(|letter| !is_part(letter)).any(is_family) {
                found.push(code.trim());
            }
        }
    }
    found
}

#[test]
fn each_field_and_argument_that_takes_a_choice_names_its_family() {
    let header = fs::read_to_string(project("include/coterie.h")).unwrap();
    assert_eq!(without_a_family(&header), [""; 0]);
    let misnamed = header.replace("A COTERIE_LABELS_ value", "A COTERIE_VIEW_ value");
    assert_eq!(without_a_family(&misnamed), ["uint32_t labels;"]);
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
