//! The library inside a C program that treats it badly. The program is in `tests/host`.
//!
//! It calls every function of the header through a table that is made here, with valid arguments
//! that `tests/host/fixture.h` supplies by type and name. A new function is tried as soon as it is
//! in the header, and fails these tests until the fixture has a value for each of its parameters.
#![cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::declarations::{Declaration, Variable, header, layout, parse};
use crate::support::{compile_c, project, stdout};

/// `calls.h`: for each function a wrapper that takes an array of values, and the tables.
fn table_of_calls() -> String {
    let (mut code, mut functions, mut structs) = (String::new(), String::new(), String::new());
    for declaration in parse(&header("coterie.h")) {
        match declaration {
            Declaration::Function { returns, name, parameters } => {
                let argument = |(place, it): (usize, &Variable)| match it.kind.as_str() {
                    "double" => format!("a[{place}].real"),
                    kind if kind.ends_with('*') => format!("({kind})a[{place}].pointer"),
                    kind => format!("({kind})a[{place}].integer"),
                };
                let arguments: Vec<_> = parameters.iter().enumerate().map(argument).collect();
                let call = format!("{name}({})", arguments.join(", "));
                let body = match returns.as_str() {
                    "coterie_status" => format!("return {call};"),
                    "void" => format!("{call}; return COTERIE_OK;"),
                    _ => format!("return {call} ? COTERIE_OK : COTERIE_ERROR_INTERNAL;"),
                };
                code += &format!("static int call_{name}(const value *a) {{ (void)a; {body} }}\n");
                let list =
                    parameters.iter().map(|it| format!("{{{:?}, {:?}, 0}}, ", it.kind, it.name));
                let list: String = list.collect();
                functions += &format!("{{{name:?}, call_{name}, {{{list}{{0, 0, 0}}}}}},\n");
            }
            Declaration::Struct { name, fields } => {
                let (layout, mut list) = (layout(&fields), String::new());
                let mut agrees = format!("sizeof({name}) == {}", layout.size);
                for (field, offset) in fields.iter().zip(layout.offsets) {
                    agrees += &format!(" && offsetof({name}, {}) == {offset}", field.name);
                    list += &format!("{{{:?}, {:?}, {offset}}}, ", field.kind, field.name);
                }
                code += &format!("typedef char layout_of_{name}[{agrees} ? 1 : -1];\n");
                structs += &format!("{{{name:?}, sizeof({name}), {{{list}{{0, 0, 0}}}}}},\n");
            }
            _ => {}
        }
    }
    code + &format!("static const function FUNCTIONS[] = {{\n{functions}}};\n")
        + &format!("static const structure STRUCTURES[] = {{\n{structs}}};\n")
}

/// The program `tests/host/<name>.c`, to be run in `folder`.
fn host(name: &str, folder: &Path) -> Command {
    for file in fs::read_dir(project("tests/host")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
    fs::write(folder.join("calls.h"), table_of_calls()).unwrap();
    let mut command = compile_c(&folder.join(format!("{name}.c")), folder);
    command.current_dir(folder).env("RUST_BACKTRACE", "0");
    command
}

/// A host prints only its complaints, and the library prints nothing.
fn passes_in_silence(command: &mut Command) {
    let output = command.output().unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && printed.is_empty(), "{}\n{printed}", output.status);
}

#[test]
fn every_function_refuses_bad_arguments() {
    passes_in_silence(&mut host("arguments", tempfile::tempdir().unwrap().path()));
}

#[test]
fn every_function_survives_running_out_of_memory() {
    passes_in_silence(&mut host("memory", tempfile::tempdir().unwrap().path()));
}

#[test]
fn every_function_returns_a_status_under_any_cap_on_memory() {
    let names =
        "snappy.parquet zstd.parquet edges.xlsx one.zip edges.csv.bz2 edges.csv.xz edges.csv.zst";
    let files = names.split(' ').map(|name| project("tests/files").join(name));
    passes_in_silence(host("memory", tempfile::tempdir().unwrap().path()).args(files));
}

#[test]
fn threads_cancellation_forks_and_a_locale_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut localedef = Command::new("localedef");
    stdout(localedef.args(["-i", "de_DE", "-f", "ISO-8859-1"]).arg(folder.path().join("comma")));
    passes_in_silence(host("process", folder.path()).env("LOCPATH", folder.path()));
}

#[test]
fn a_host_may_unload_the_library_and_stop_its_threads() {
    let folder = tempfile::tempdir().unwrap();
    let program = host("unload", folder.path()).get_program().to_owned();
    // A copy, since the program may itself be linked to the original.
    let library = folder.path().join("plug-in.so");
    fs::copy(folder.path().join("libcoterie.so.0"), &library).unwrap();
    passes_in_silence(Command::new(&program).arg(&library));

    if Command::new("valgrind").arg("--version").output().is_err() {
        return eprintln!("skipped the check for leaks: valgrind is not installed");
    }
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--leak-check=full", "--error-exitcode=1"]);
    passes_in_silence(valgrind.arg(&program).arg(&library).arg("once"));
}
