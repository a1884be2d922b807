//! The C ABI only grows: the headers are held to `tests/abi.txt`.
//!
//! `scripts/generate` runs this test with `COTERIE_UPDATE_ABI` set, which adds what is new to that
//! file, and still fails on a break. With the file deleted, it writes it afresh.

use std::collections::BTreeMap;
use std::fs;

use crate::declarations::{Declaration, Variable, header, layout, parse};
use crate::support::project;

const PREFACE: &str = "\
# The C ABI, with sizes and offsets for 64-bit targets. Nothing here may change or go.
# To add what is new: scripts/generate
";

/// What each item is, under a key such as `field coterie_control.threads`.
pub(crate) type Abi = BTreeMap<String, String>;

pub(crate) fn describe(header: &str) -> Abi {
    let mut abi = Abi::new();
    for declaration in parse(header) {
        let (key, value) = match declaration {
            Declaration::Constant { name, value } => (format!("constant {name}"), value),
            Declaration::Typedef { name, definition } => (format!("typedef {name}"), definition),
            Declaration::Function { returns, name, parameters } => {
                // Names count: only they show that two parameters of one type changed places.
                let spell = |it: &Variable| format!("{} {}", it.kind, it.name).replace("* ", "*");
                let list: Vec<_> = parameters.iter().map(spell).collect();
                (format!("function {name}"), format!("{returns} ({})", list.join(", ")))
            }
            Declaration::Struct { name, fields } => {
                let layout = layout(&fields);
                for (field, offset) in fields.iter().zip(layout.offsets) {
                    let key = format!("field {name}.{}", field.name);
                    abi.insert(key, format!("{offset} {}", field.kind));
                }
                let padded = fields[0].name == "struct_size" && layout.end < layout.size;
                let end = if padded { ", padded" } else { "" };
                (format!("struct {name}"), format!("{} bytes{end}", layout.size))
            }
        };
        abi.insert(key, value);
    }
    abi
}

pub(crate) fn todays_abi() -> Abi {
    describe(&(header("coterie.h") + &header("coterie_mpi.h")))
}

/// The size of a struct or the offset of a field.
fn bytes(value: &str) -> usize {
    value.split(' ').next().unwrap().parse().unwrap()
}

pub(crate) fn breaks(old: &Abi, new: &Abi) -> Vec<String> {
    let mut found = Vec::new();
    for (key, was) in old {
        match new.get(key) {
            None => found.push(format!("{key} is gone")),
            Some(is) if is == was || key.starts_with("struct ") && bytes(is) >= bytes(was) => {}
            Some(is) => found.push(format!("{key} was `{was}` and is `{is}`")),
        }
    }
    for (key, is) in new {
        // The library copies `struct_size` bytes, so it would read a later field from the padding.
        if is.ends_with("padded") {
            found.push(format!("{key} ends in padding; add a `reserved` field"));
        }
        let field = key.strip_prefix("field ").filter(|_| !old.contains_key(key));
        let owner =
            field.and_then(|field| old.get(&format!("struct {}", field.split('.').next()?)));
        if owner.is_some_and(|size| bytes(is) < bytes(size)) {
            found.push(format!("{key} is new but lies within the old size of its struct"));
        }
    }
    found
}

#[test]
fn the_headers_only_add_to_the_baseline() {
    let path = project("tests/abi.txt");
    let update = std::env::var_os("COTERIE_UPDATE_ABI").is_some();
    let text = fs::read_to_string(&path).unwrap_or_default();
    let entries = text.lines().filter(|line| !line.starts_with('#'));
    let entries = entries.map(|line| line.split_once(": ").expect(line));
    let baseline: Abi = entries.map(|(key, value)| (key.into(), value.into())).collect();
    assert!(update || !baseline.is_empty(), "{} is missing or empty", path.display());

    let current = todays_abi();
    let found = breaks(&baseline, &current);
    assert!(found.is_empty(), "the C ABI is broken:\n{}", found.join("\n"));
    if update {
        let lines = current.iter().map(|(key, value)| format!("{key}: {value}\n"));
        fs::write(path, PREFACE.to_owned() + &lines.collect::<String>()).unwrap();
    }
}

#[test]
fn each_kind_of_break_is_caught_and_additions_pass() {
    const OLD: &str = "
        #define COTERIE_MODE 1
        typedef int32_t coterie_status;
        typedef struct coterie_graph coterie_graph;
        typedef int32_t (*coterie_callback)(void *data);
        typedef struct coterie_options {
          size_t struct_size;
          uint32_t mode;
          double low; double high;
        } coterie_options;
        coterie_status coterie_run(const struct coterie_graph *graph, size_t from, size_t to);
    ";
    let after = |from: &str, to: &str| {
        assert!(OLD.contains(from), "{from}");
        breaks(&describe(OLD), &describe(&OLD.replace(from, to))).join("\n")
    };
    for (from, to, complaint) in [
        ("MODE 1", "MODE 2", "constant COTERIE_MODE was `1` and is `2`"),
        ("#define COTERIE_MODE 1", "", "constant COTERIE_MODE is gone"),
        ("int32_t coterie_status", "int64_t coterie_status", "typedef coterie_status was"),
        ("typedef struct coterie_graph coterie_graph;", "", "typedef coterie_graph is gone"),
        ("void *data", "void *data, size_t done", "typedef coterie_callback was"),
        ("coterie_run", "coterie_start", "function coterie_run is gone"),
        ("coterie_status coterie_run", "void coterie_run", "function coterie_run was"),
        ("size_t to", "uint32_t to", "function coterie_run was"),
        ("size_t to", "size_t to, size_t step", "function coterie_run was"),
        ("size_t from, size_t to", "size_t to, size_t from", "function coterie_run was"),
        ("const struct", "struct", "function coterie_run was"),
        ("double low", "uint64_t low", "field coterie_options.low was `16 double`"),
        ("double low; double high;", "double high; double low;", "low was `16 double` and is `24"),
        (" double high;", "", "field coterie_options.high is gone"),
        ("uint32_t mode;", "uint32_t mode; uint32_t more;", "more is new but lies within"),
        ("double high;", "double high; uint32_t more;", "coterie_options ends in padding"),
    ] {
        assert!(after(from, to).contains(complaint), "{from} -> {to}: {}", after(from, to));
    }
    assert_eq!(after("double high;", "double high; uint32_t more; uint32_t reserved;"), "");
    assert_eq!(after("MODE 1", "MODE 1\n#define COTERIE_MORE 2\nvoid coterie_more(void);"), "");
}
