//! Finding the covers that other programs have written for the cases of a batch.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::cases::{Case, each_folder, file_name};
use crate::{Error, Message, Result, Run, memory};

/// Another program, by the name of its folder.
pub(super) struct Program {
    pub(super) name: String,
    pub(super) folder: PathBuf,
    /// For each case, a file for each run.
    pub(super) files: Vec<Vec<PathBuf>>,
}

/// The programs under `root`: itself if it holds covers of the `cases`, or else its folders. None
/// gets a name that is `taken`.
pub(super) fn find(
    root: &Path,
    cases: &[Case],
    taken: &[&str],
    warnings: &mut Vec<Message>,
    run: &Run,
) -> Result<Vec<Program>> {
    let mut files = Vec::new();
    let mut keep = |own: &[PathBuf], _: &mut _| {
        own.iter().for_each(|file| memory::push(&mut files, file.clone()));
    };
    each_folder(root, warnings, run, &mut keep)?;
    let by_name: BTreeMap<_, _> = cases.iter().map(|case| &case.name[..]).zip(0..).collect();
    // The longest name wins, since one may start with another.
    let case_of = |file: &Path, folder: &Path| {
        let name = file.strip_prefix(folder).ok()?.display().to_string();
        let ends = name.rmatch_indices(['.', std::path::MAIN_SEPARATOR]).map(|(end, _)| end);
        [name.len()].into_iter().chain(ends).find_map(|end| by_name.get(&name[..end]).copied())
    };
    let is_one = files.iter().any(|file| case_of(file, root).is_some());
    let outer = file_name(&root.canonicalize().unwrap_or_default());

    let mut programs: Vec<Program> = Vec::new();
    for file in files {
        let top = file.ancestors().find(|folder| folder.parent() == Some(root));
        let folder = top.filter(|_| !is_one).unwrap_or(root).to_owned();
        let Some(case): Option<usize> = case_of(&file, &folder) else {
            let warning = message!("unknown_case", "skipped, as it is named after no case");
            memory::push(warnings, warning.at(file.display()));
            continue;
        };
        if programs.last().is_none_or(|program| program.folder != folder) {
            let name = if is_one { outer.clone() } else { file_name(&folder) };
            let name = if taken.contains(&&name[..]) { format!("{name} (covers)") } else { name };
            let files = memory::collect(cases.iter().map(|_| Vec::new()));
            memory::push(&mut programs, Program { name, folder, files });
        }
        programs
            .last_mut()
            .into_iter()
            .for_each(|it| memory::push(&mut it.files[case], file.clone()));
    }
    if programs.is_empty() {
        let (root, case) = (root.display(), &cases[0].name);
        return Err(Error::Input(format!(
            "{root}: no covers found; one for the case {case} is PROGRAM/{case}.txt, or any file in \
             PROGRAM/{case}/"
        )));
    }
    Ok(programs)
}
