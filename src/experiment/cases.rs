//! Finding the pairs of network and truth under a folder.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use crate::Message;
use crate::{Error, Result, Run, sort};

/// A word that marks a file as a network, and the words that may stand there in its truth's name.
const WORDS: (&str, [&str; 4]) = ("network", ["community", "communities", "truth", COVER]);

/// The name of a truth that has one community on each line.
const COVER: &str = "truth.cover";

/// The same for a suffix, as in `karate.edges` and `karate.labels.csv`.
const NETWORK_SUFFIXES: [&str; 4] = ["edges", "edgelist", "nse", "ungraph"];
const TRUTH_SUFFIXES: [&str; 6] = ["truth", "labels", "communities", "community", "cmty", "nmc"];

/// Endings that say how a file is stored, not what it holds.
const STORAGE: [&str; 5] = [".gz", ".dat", ".txt", ".csv", ".tsv"];

/// A network with its true communities.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// Its path from the folder that was searched.
    pub name: String,
    /// The file of the graph.
    pub network: PathBuf,
    /// The file of the truth.
    pub truth: PathBuf,
}

impl Case {
    /// Whether the name of the truth says that it has one community on each line.
    pub(super) fn truth_is_cover(&self) -> bool {
        file_name(&self.truth).to_ascii_lowercase().contains(COVER)
    }
}

/// The cases under `root`, by name, and warnings about what was passed over.
pub(super) fn find(root: &Path, run: &Run) -> Result<(Vec<Case>, Vec<Message>)> {
    let (mut cases, mut warnings) = (Vec::new(), Vec::new());
    each_folder(root, &mut warnings, run, &mut |files, said| {
        pair_up(root, files, &mut cases, said)
    })?;
    if cases.is_empty() {
        let wanted = "a case is network.dat beside community.dat or truth.cover, or NAME.edges \
                      beside NAME.truth";
        return Err(Error::Input(format!("{}: no cases found; {wanted}", root.display())));
    }
    sort::by(&mut cases, |a, b| a.name.cmp(&b.name));
    Ok((cases, warnings))
}

/// Calls `visit` with the files of `root`, and then of each folder under it, by name.
pub(super) fn each_folder(
    root: &Path,
    warnings: &mut Vec<Message>,
    run: &Run,
    visit: &mut dyn FnMut(&[PathBuf], &mut Vec<Message>),
) -> Result<()> {
    // Links are followed, so a folder can come up twice.
    let mut seen = HashSet::new();
    let mut waiting = vec![root.to_owned()];
    while let Some(folder) = waiting.pop() {
        run.check()?;
        if !seen.insert(folder.canonicalize().unwrap_or_else(|_| folder.clone())) {
            continue;
        }
        let listed =
            folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> =
            match listed.map_err(|error| Error::io(folder.display(), error)) {
                Ok(paths) => paths,
                Err(error) if folder == root => return Err(error),
                Err(error) => {
                    warnings.push(error.message());
                    continue;
                }
            };
        paths.retain(|path| !file_name(path).starts_with('.'));
        sort::all(&mut paths);
        waiting.extend(paths.iter().rev().filter(|path| path.is_dir()).cloned());
        // A broken link stays, to fail as a case. A pipe would wait for ever.
        paths.retain(|path| path.is_file() || !path.exists());
        visit(&paths, warnings);
    }
    Ok(())
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Pairs the files of one folder.
fn pair_up(root: &Path, files: &[PathBuf], cases: &mut Vec<Case>, warnings: &mut Vec<Message>) {
    let mut by_stem = BTreeMap::<String, Vec<&PathBuf>>::new();
    for path in files {
        let name = file_name(path).to_ascii_lowercase();
        let stem = STORAGE.iter().fold(&*name, |name, end| name.strip_suffix(end).unwrap_or(name));
        by_stem.entry(stem.to_owned()).or_default().push(path);
    }
    for (stem, networks) in &by_stem {
        let (length, truth_stems) = match stem.rsplit_once('.') {
            Some((name, suffix)) if NETWORK_SUFFIXES.contains(&suffix) => {
                (name.len(), TRUTH_SUFFIXES.map(|suffix| format!("{name}.{suffix}")).to_vec())
            }
            // Such as network.png.
            Some((_, suffix)) if suffix.bytes().all(|byte| byte.is_ascii_alphabetic()) => continue,
            _ if stem.contains(WORDS.0) => {
                (stem.len(), WORDS.1.map(|word| stem.replace(WORDS.0, word)).to_vec())
            }
            _ => continue,
        };
        let network = networks[0];
        let truths: Vec<_> =
            truth_stems.iter().filter_map(|stem| by_stem.get(stem)).flatten().collect();
        let Some(&&truth) = truths.first() else {
            warnings.push(
                message!("no_truth", "skipped, as no truth lies beside it").at(network.display()),
            );
            continue;
        };
        for (used, other) in networks[1..]
            .iter()
            .map(|n| (network, n))
            .chain(truths[1..].iter().map(|&t| (truth, t)))
        {
            warnings.push(
                message!("other_truth", "skipped in favour of ", file_name(used).to_string())
                    .at(other.display()),
            );
        }
        let folder =
            network.parent().and_then(|folder| folder.strip_prefix(root).ok()).unwrap_or(root);
        let name = match (stem == WORDS.0, folder == Path::new("")) {
            (true, true) => file_name(&root.canonicalize().unwrap_or_default()).into(),
            (true, false) => folder.to_owned(),
            (false, _) => folder.join(&file_name(network)[..length]),
        };
        cases.push(Case {
            name: name.display().to_string(),
            network: network.clone(),
            truth: truth.clone(),
        });
    }
}
