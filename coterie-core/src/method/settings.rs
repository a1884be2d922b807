//! A whole detection by name: the method, an earlier result, size limits and stability.

use super::options::Row;
use super::{Method, MethodInfo, OptionInfo, OptionTable, Value};
use crate::dynamic::{UpdateOptions, record_origin, update};
use crate::graph::Names;
use crate::message::{Mention, option, text};
use crate::postprocess::{PostprocessOptions, SizeLimits, postprocess};
use crate::{Detection, Error, Graph, Message, Result, Run, memory};

/// A method, and what can be asked of any method.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The method with its own options.
    pub method: Method,
    /// The fewest members of a community. Default 0: no limit.
    pub min_size: usize,
    /// The most members of a community. Default 0: no limit.
    pub max_size: usize,
    /// Add the column `stability`. Default false.
    pub stability: bool,
    /// How often the method runs again for that. Default 20.
    pub resamples: usize,
    /// Chooses the edges and the method's seed in each of those runs.
    pub seed: u64,
    /// In an update, the nodes that keep just the communities that they had. Default none.
    pub fixed: Vec<u32>,
}

option_table!(Settings {
    min_size: Row::new("N", "The fewest members of a community"),
    max_size: Row::new("N", "The most members of a community"),
    stability: Row::switch("Measure how well each community comes back on resampled edges"),
    resamples: Row::new("N", "How often the method runs again for the stability").within(1.0, 1e4),
    seed: Row::SEED,
    fixed: Row::new("FILE", "In an update, the nodes whose memberships may not change"),
});

impl From<Method> for Settings {
    fn from(method: Method) -> Self {
        let PostprocessOptions { stability, resamples, seed, .. } = Default::default();
        Self { method, min_size: 0, max_size: 0, stability, resamples, seed, fixed: Vec::new() }
    }
}

impl Settings {
    /// The options that every method takes.
    pub fn common() -> Vec<OptionInfo> {
        Self::from(Method::Auto(Default::default())).described()
    }

    /// The method called `name`, with some of its own options and the [common](Settings::common)
    /// ones. An option that it lacks, or a value of another type, is an [`Error::Argument`], perhaps
    /// inside an [`Error::Explained`].
    pub fn new<'a>(
        name: &str,
        options: impl IntoIterator<Item = (&'a str, &'a Value)>,
    ) -> Result<Self> {
        Self::named(name, &Vec::from_iter(options))
    }

    fn named(name: &str, options: &[(&str, &Value)]) -> Result<Self> {
        let mut forms = Method::forms(name);
        let Some(first) = forms.clone().next() else {
            let names: Vec<_> = Method::all().map(|method| method.name).collect();
            let problem = format!("must be one of {}, not {name:?}", names.join(", "));
            return Err(Error::argument("method", problem));
        };
        let found = forms.find_map(|form| Self::of(form, options).transpose());
        found.unwrap_or_else(|| Err(refusal(first, options)))
    }

    /// `None` if `form` lacks one of the options.
    fn of(form: &MethodInfo, options: &[(&str, &Value)]) -> Result<Option<Self>> {
        let mut settings = Self::from(form.method());
        for (name, value) in options {
            // The seed is both.
            if !(settings.method.table_mut().set(name, value)? | settings.set(name, value)?) {
                return Ok(None);
            }
        }
        match form.preset {
            Some((name, _)) if settings.method.info() != form => {
                Err(Error::argument(name, format!("contradicts the method {}", form.name)))
            }
            _ => Ok(Some(settings)),
        }
    }

    /// Fails unless some method has this option, with a value of this type.
    #[doc(hidden)]
    pub fn check_option(name: &str, value: &Value) -> Result<()> {
        for form in super::ROWS.iter().copied().flatten() {
            let mut settings = Self::from(form.method());
            if settings.set(name, value)? || settings.method.table_mut().set(name, value)? {
                return Ok(());
            }
        }
        Err(Error::argument("name", format!("no method has an option {name:?}")))
    }

    /// Refuses a value that is out of its range whatever the graph.
    pub fn check(&self) -> Result<()> {
        self.method.table().check_ranges()?;
        self.check_ranges()
    }

    /// The limits on the size of a community.
    pub fn sizes(&self) -> SizeLimits {
        SizeLimits { min_size: self.min_size, max_size: self.max_size }
    }

    /// The limits that the result is sure to be within. They give way to fixed nodes.
    pub fn strict_sizes(&self) -> SizeLimits {
        if self.fixed.is_empty() { self.sizes() } else { SizeLimits::default() }
    }

    /// The options of an update, or of a step of a track.
    pub fn update_options(&self) -> UpdateOptions {
        UpdateOptions { fixed: memory::copied(&self.fixed), sizes: self.sizes() }
    }

    /// Finds the communities of `graph`, afresh or from the `previous` result of an earlier graph
    /// with its nodes. It then brings them within the size limits, and measures their stability if
    /// that is asked for.
    pub fn detect(
        &self,
        graph: &Graph,
        previous: Option<(&Names, &Detection)>,
        run: &Run,
    ) -> Result<Detection> {
        let Self { stability, resamples, seed, .. } = *self;
        let method = &self.method.sized(self.sizes());
        let mut then = PostprocessOptions { sizes: self.sizes(), stability, resamples, seed };
        then.check(graph, method)?;
        let found = match previous {
            None if self.fixed.is_empty() => method.detect(graph, run)?,
            None => {
                let problem = "needs an earlier result, which has their memberships";
                return Err(Error::argument("fixed", problem));
            }
            Some((names, found)) => {
                update(graph, method, names, found, &self.update_options(), run)?
            }
        };
        then.sizes = self.strict_sizes();
        let is_done = previous.is_some() || then.sizes == SizeLimits::default();
        let mut found = if is_done && !stability {
            found
        } else {
            postprocess(graph, method, found, &then, run)?
        };
        record_origin(&mut found, graph, method, &self.update_options());
        Ok(found)
    }

    /// [`Settings::detect`] for each of `graphs`, which are spread over the threads. An error names
    /// the first graph that has one.
    pub fn detect_many(&self, graphs: &[&Graph], run: &Run) -> Result<Vec<Detection>> {
        run.stage("finding the communities of each graph", graphs.len())?;
        let each = if graphs.len() < run.threads() { run.silent() } else { run.alone() };
        run.try_map(graphs.len(), |index| {
            run.check()?;
            let found = self.detect(graphs[index], None, &each);
            run.advance(1)?;
            found.map_err(|error| in_graph(error, index))
        })
    }

    /// Why an option cannot be given to any of `methods`, which all lack it.
    #[doc(hidden)]
    pub fn misplaced(name: &str, methods: &[&MethodInfo]) -> Error {
        let own = |method: &MethodInfo| method.options().into_iter().find(|it| it.name == name);
        let takers: Vec<_> =
            Method::all().filter_map(|it| Some((it.name, own(it)?.name))).collect();
        let Some(&(first, name)) = takers.first() else {
            let known = methods.iter().flat_map(|method| method.all_options());
            let known: Vec<_> = known.map(|option| option.name).collect();
            let problem = format!("there is no option {name:?}, only {}", known.join(", "));
            return Error::argument("options", problem);
        };
        let others: String = takers[1..].iter().map(|taker| format!(" or {}", taker.0)).collect();
        explained(name, message!("misplaced_option", "needs ", text("method", first), others))
    }
}

fn explained(name: &'static str, message: Message) -> Error {
    Error::explained(|text| Error::argument(name, text), message)
}

/// `error`, with the position of the graph that caused it.
fn in_graph(error: Error, index: usize) -> Error {
    let place = Mention::Index(index);
    let placed = |problem: Message| message!(problem.code(), problem, " (graph ", place, ")");
    match (error.cause(), &error) {
        (&Error::Argument { name, .. }, Error::Explained { message, .. }) => {
            explained(name, placed(*message.clone()))
        }
        (Error::Argument { name, message }, _) => explained(name, placed(message.as_str().into())),
        _ => error.reworded(&placed),
    }
}

/// Why no form of `method` takes all of `options`.
fn refusal(method: &MethodInfo, options: &[(&str, &Value)]) -> Error {
    let (known, mut given) = (method.all_options(), Vec::new());
    for (name, _) in options {
        match known.iter().find(|option| option.name == *name) {
            Some(option) => given.push(option.name),
            None => return Settings::misplaced(name, &[method]),
        }
    }
    // Each option belongs to some form, so two belong to different ones.
    let lacks = |form: &MethodInfo, name| {
        let settings = Settings::from(form.method());
        settings.rows().iter().chain(settings.method.table().rows()).all(|row| row.0 != name)
    };
    let mut clash = Method::forms(method.name)
        .filter_map(|form| given.iter().copied().find(|&name| lacks(form, name)));
    let (selector, other) = (clash.next().unwrap_or("method"), clash.next().unwrap_or("options"));
    explained(other, message!("clashing_options", "cannot be used with ", option(selector)))
}
