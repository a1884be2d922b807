//! The table of methods, for programs that offer them to their own users.

use std::ffi::c_char;

use super::boundary::*;
use super::status::coterie_status;
use super::strings::Strings;
use crate::method::{MethodInfo, OptionInfo, Value};
use crate::{Choice, Method, Result};

/// A real number.
pub const COTERIE_OPTION_KIND_NUMBER: u32 = 0;
/// A whole number from 0.
pub const COTERIE_OPTION_KIND_INTEGER: u32 = 1;
/// 0 or 1.
pub const COTERIE_OPTION_KIND_SWITCH: u32 = 2;
/// One of a few names.
pub const COTERIE_OPTION_KIND_CHOICE: u32 = 3;
/// A list of nodes.
pub const COTERIE_OPTION_KIND_NODES: u32 = 4;
/// A list with a label for each node.
pub const COTERIE_OPTION_KIND_LABELS: u32 = 5;

/// The methods that coterie_detect takes, with their options.
pub struct coterie_methods {
    names: Strings,
    helps: Strings,
    rows: Vec<MethodRow>,
}

struct MethodRow {
    info: &'static MethodInfo,
    graphs: Strings,
    names: Strings,
    helps: Strings,
    options: Vec<(OptionInfo, Strings)>,
}

impl MethodRow {
    fn new(info: &'static MethodInfo) -> Self {
        let options = info.all_options();
        let with_choices = |option: &OptionInfo| (option.clone(), Strings::new(&option.choices));
        Self {
            info,
            graphs: Strings::new(info.graphs.iter().map(|kind| kind.name())),
            names: Strings::new(options.iter().map(|option| option.name)),
            helps: Strings::new(options.iter().map(|option| option.help)),
            options: options.iter().map(with_choices).collect(),
        }
    }
}

/// The arguments `methods`, which must be NULL or valid, and `method`.
unsafe fn row<'a>(methods: *const coterie_methods, method: usize) -> Result<&'a MethodRow> {
    // SAFETY: the contract is the same.
    item(&unsafe { handle(methods, "methods")? }.rows, method, "method")
}

/// Lists the methods. Example: examples_c/detect.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_new(methods: *mut *mut coterie_methods) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        out(methods, "methods")?.give(coterie_methods {
            names: Strings::new(Method::all().map(|method| method.name)),
            helps: Strings::new(Method::all().map(|method| method.help)),
            rows: Method::all().map(MethodRow::new).collect(),
        });
        Ok(())
    })
}

/// Releases a list of methods and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_free(methods: *mut coterie_methods) {
    // SAFETY: the header's rules.
    unsafe { free(methods) }
}

/// The name of each method, with the default first. Other functions take a position in this list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_names(
    methods: *const coterie_methods,
    count: *mut usize,
    names: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(methods, "methods")?.names.pointers(), count, names, "names") })
}

/// A line on what one method finds, whether it puts each node in exactly one community, and whether
/// it can update an earlier result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_describe(
    methods: *const coterie_methods,
    method: usize,
    help: *mut *const c_char,
    is_disjoint: *mut u32,
    can_update: *mut u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (info, help) = (row(methods, method)?.info, out(help, "help")?);
        let outputs = (out(is_disjoint, "is_disjoint")?, out(can_update, "can_update")?);
        help.set(handle(methods, "methods")?.helps.pointers()[method]);
        outputs.0.set(info.is_disjoint.into());
        outputs.1.set(info.can_update.into());
        Ok(())
    })
}

/// The kinds of graph that one method takes, in the words of coterie_graph_kinds, such as
/// "undirected" and "signed". It refuses any other with the code "unsupported_kind".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_graphs(
    methods: *const coterie_methods,
    method: usize,
    count: *mut usize,
    kinds: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(row(methods, method)?.graphs.pointers(), count, kinds, "kinds") })
}

/// The name of each option of one method: its own, and then those that every method has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_options(
    methods: *const coterie_methods,
    method: usize,
    count: *mut usize,
    names: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(row(methods, method)?.names.pointers(), count, names, "names") })
}

/// A sentence on one option, its COTERIE_OPTION_KIND_, its default and the range of a number.
///
/// The default of a choice is its position among coterie_methods_choices. It is NaN for a list, and
/// where it depends on the graph. A range may be infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_describe_option(
    methods: *const coterie_methods,
    method: usize,
    option: usize,
    help: *mut *const c_char,
    kind: *mut u32,
    default_value: *mut f64,
    lowest: *mut f64,
    highest: *mut f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let row = row(methods, method)?;
        let (info, _) = item(&row.options, option, "option")?;
        let (help, kind) = (out(help, "help")?, out(kind, "kind")?);
        let default_value = out(default_value, "default_value")?;
        let (lowest, highest) = (out(lowest, "lowest")?, out(highest, "highest")?);
        help.set(row.helps.pointers()[option]);
        kind.set(info.kind as u32);
        default_value.set(default_as_number(info).unwrap_or(f64::NAN));
        lowest.set(if info.excludes_lowest { info.range[0].next_up() } else { info.range[0] });
        highest.set(info.range[1]);
        Ok(())
    })
}

fn default_as_number(option: &OptionInfo) -> Option<f64> {
    match option.default.as_ref()? {
        Value::Number(number) => Some(*number),
        Value::Integer(number) => Some(*number as f64),
        Value::Switch(is_on) => Some(f64::from(*is_on)),
        Value::Text(name) => option.choices.iter().position(|it| it == name).map(|at| at as f64),
        _ => None,
    }
}

/// The names that one option takes. There are none unless it is a choice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_methods_choices(
    methods: *const coterie_methods,
    method: usize,
    option: usize,
    count: *mut usize,
    names: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (_, choices) = item(&row(methods, method)?.options, option, "option")?;
        lend(choices.pointers(), count, names, "names")
    })
}
