//! The flags of the detection methods, which come from the library's table of them.

use std::marker::PhantomData;
use std::num::NonZeroUsize;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use coterie::method::{MethodInfo, OptionInfo, OptionKind, Settings, Value};
use coterie::overlap::{RepresentativeOptions, Scale, Variant};
use coterie::{Choice, Detection, Method, Result};

use crate::session::Session;

/// A method that `--method` has named.
pub(crate) type Name = &'static MethodInfo;

/// The parser of `--method`.
pub(crate) fn method_name() -> impl TypedValueParser<Value = Name> {
    let values = Method::all().map(|method| PossibleValue::new(method.name).help(method.help));
    PossibleValuesParser::new(values)
        .try_map(|name| Method::all().find(|method| method.name == name).ok_or("unknown method"))
}

/// The methods whose flags a subcommand has.
pub(crate) trait Scope {
    /// Whether `--resolution` may list several values.
    const TAKES_RESOLUTIONS: bool = false;

    fn accepts(_method: Name) -> bool {
        true
    }

    /// Whether the help lists them.
    fn shows(_method: Name) -> bool {
        true
    }
}

pub(crate) struct Any;

impl Scope for Any {}

pub(crate) struct Detecting;

impl Scope for Detecting {
    const TAKES_RESOLUTIONS: bool = true;
}

pub(crate) struct Updating;

impl Scope for Updating {
    fn shows(method: Name) -> bool {
        method.can_update
    }
}

pub(crate) struct Representative;

impl Scope for Representative {
    fn accepts(method: Name) -> bool {
        matches!(method.method(), Method::Representative(_))
    }
}

/// An option, as each method that takes it describes it.
struct Flag(Vec<(Name, OptionInfo)>);

impl Flag {
    /// Each subcommand has its own way to the options that are left out: `--seed`, `--communities`,
    /// `--max-size`, `--method` for the variant, and a file for a list.
    fn all(accepts: fn(Name) -> bool) -> Vec<Self> {
        let mut flags: Vec<Self> = Vec::new();
        for method in Method::all().filter(|&method| accepts(method)) {
            for option in method.options() {
                if matches!(option.name, "seed" | "communities" | "max_size" | "variant")
                    || matches!(option.kind, OptionKind::Nodes | OptionKind::Labels)
                {
                    continue;
                }
                match flags.iter_mut().find(|flag| flag.option().name == option.name) {
                    Some(flag) => flag.0.push((method, option)),
                    None => flags.push(Self(vec![(method, option)])),
                }
            }
        }
        flags
    }

    fn option(&self) -> &OptionInfo {
        &self.0[0].1
    }

    /// A switch that is on by default takes `true` or `false` instead.
    fn takes_no_value(&self) -> bool {
        self.option().default == Some(Value::Switch(false))
    }

    fn heading(&self) -> String {
        let mut names: Vec<_> = self.0.iter().map(|(method, _)| method.name).collect();
        let last = names.pop().unwrap_or_default();
        let and = if names.is_empty() { "" } else { " and " };
        format!("Options of {}{and}{last}", names.join(", "))
    }

    fn help(&self) -> String {
        let shown = |option: &OptionInfo| match option.default.as_ref()? {
            Value::Text(choice) => Some(choice.clone()),
            Value::Number(number) if *number > 1e-3 => {
                Some(((number * 1e4).round() / 1e4).to_string())
            }
            value => Some(value.to_string()),
        };
        let (help, first) = (self.option().help, shown(self.option()));
        let own =
            |(method, option): &(Name, _)| Some(format!("{} {}", method.name, shown(option)?));
        match first.clone().filter(|_| !self.takes_no_value()) {
            None => help.into(),
            Some(value) if self.0.iter().all(|(_, option)| shown(option) == first) => {
                format!("{help} [default: {value}]")
            }
            Some(_) => {
                let each: Vec<_> = self.0.iter().filter_map(own).collect();
                format!("{help} [default: {}]", each.join(", "))
            }
        }
    }

    fn argument(mut self, shows: fn(Name) -> bool) -> Arg {
        let is_shown = self.0.iter().any(|(method, _)| shows(method));
        self.0.retain(|(method, _)| shows(method) || !is_shown);
        let option = self.option();
        let argument = Arg::new(option.name)
            .long(&*option.name.replace('_', "-").leak())
            .help(self.help())
            .help_heading(&*self.heading().leak())
            .hide(!is_shown);
        let parser: ValueParser = match option.kind {
            _ if self.takes_no_value() => return argument.action(ArgAction::SetTrue),
            OptionKind::Switch => value_parser!(bool),
            OptionKind::Integer => value_parser!(u64).into(),
            OptionKind::Choice => PossibleValuesParser::new(option.choices.clone()).into(),
            _ => value_parser!(f64).into(),
        };
        argument.value_name(option.placeholder).value_parser(parser)
    }

    fn value(&self, matches: &ArgMatches) -> Option<Value> {
        let name = self.option().name;
        match self.option().kind {
            _ if self.takes_no_value() => matches.get_flag(name).then_some(Value::Switch(true)),
            OptionKind::Switch => matches.get_one(name).copied().map(Value::Switch),
            OptionKind::Integer => matches.get_one(name).copied().map(Value::Integer),
            OptionKind::Choice => matches.get_one(name).cloned().map(Value::Text),
            _ => matches.get_one(name).copied().map(Value::Number),
        }
    }
}

/// The flags that were given.
pub(crate) struct MethodFlags<S = Any> {
    given: Vec<(&'static str, Value)>,
    /// Every value of `--resolution`, of which `given` has the first.
    pub(crate) resolutions: Vec<f64>,
    scope: PhantomData<fn() -> S>,
}

impl<S: Scope> Args for MethodFlags<S> {
    fn augment_args(command: Command) -> Command {
        let arguments =
            Flag::all(S::accepts).into_iter().map(|flag| match flag.argument(S::shows) {
                flag if flag.get_id() == "aggregators" => flag.requires("partitions"),
                flag if flag.get_id() == "always_scale" => flag.conflicts_with("scale_weights"),
                flag if flag.get_id() == "resolution" && S::TAKES_RESOLUTIONS => {
                    let help = flag.get_help().map(ToString::to_string).unwrap_or_default();
                    let help = format!("{help}; several, as in 0.5,1,2, give a level each");
                    flag.value_delimiter(',').action(ArgAction::Append).help(help)
                }
                flag => flag,
            });
        command.args(arguments)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<S: Scope> FromArgMatches for MethodFlags<S> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |flag: &Flag| Some((flag.option().name, flag.value(matches)?));
        let given = Flag::all(S::accepts).iter().filter_map(given).collect();
        let resolutions = matches.try_get_many("resolution").into_iter().flatten().flatten();
        Ok(Self { given, resolutions: resolutions.copied().collect(), scope: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl<S> MethodFlags<S> {
    /// The names of the options that were given.
    pub(crate) fn given(&self) -> impl Iterator<Item = &'static str> {
        self.given.iter().map(|(name, _)| *name)
    }

    /// Each of the `chosen` methods with the flags that it reads. A flag that none reads is refused.
    pub(crate) fn methods(&self, chosen: &[Name], seed: u64) -> Result<Vec<Method>> {
        let takes = |method: Name, name| method.options().iter().any(|option| option.name == name);
        if let Some(name) = self.given().find(|name| !chosen.iter().any(|it| takes(it, *name))) {
            return Err(Settings::misplaced(name, chosen));
        }
        let seed = [("seed", Value::Integer(seed))];
        let method = |&method: &Name| {
            let own = self.given.iter().filter(|(name, _)| takes(method, *name));
            let options = own.chain(&seed).map(|(name, value)| (*name, value));
            Ok(Settings::new(method.name, options)?.method)
        };
        chosen.iter().map(method).collect()
    }

    pub(crate) fn method(&self, chosen: Name, seed: u64) -> Result<Method> {
        Ok(self.methods(&[chosen], seed)?.remove(0))
    }

    /// Asks `method` for the `count` of `--communities`, and says which flags for the scale give way.
    pub(crate) fn request(
        &self,
        method: &mut Method,
        count: Option<NonZeroUsize>,
        previous: Option<&Detection>,
        session: &Session,
    ) {
        let is_counted = count.is_some_and(|count| method.request_communities(count.get()));
        if count.is_some() && !is_counted {
            let warning = "--communities is ignored: with these options the method takes no count";
            session.warnings(&[warning.into()]);
        }
        let (has_scale, has_factor) = match method {
            Method::Auto(options) => (options.scale != Scale::Auto, options.resolution != 1.0),
            _ => (false, false),
        };
        let note = |text: &str| session.notes(&[text.into()]);
        match previous {
            Some(_) if is_counted || has_factor => {
                note(
                    "an update keeps the scale of --previous, whose number of communities may change",
                );
            }
            Some(previous) if has_scale && previous.figures.get("scale").is_none() => {
                note("--scale cannot change the scale of --previous, which does not record it");
            }
            None if is_counted => {
                if self.given().any(|name| name == "resolution") {
                    note("--resolution is ignored: --communities decides it");
                }
                if has_scale {
                    note("--scale has little effect: --communities decides the size");
                }
            }
            _ => {}
        }
    }
}

impl MethodFlags<Representative> {
    pub(crate) fn options(&self, variant: Variant, seed: u64) -> Result<RepresentativeOptions> {
        let name = Method::all().find(|method| method.name == variant.name());
        match self.method(name.expect("each variant is a method"), seed)? {
            Method::Representative(options) => Ok(options),
            _ => unreachable!("the variants share their options"),
        }
    }
}

/// The help of an option that every method has.
pub(crate) fn common_help(name: &str) -> String {
    let option = Settings::common().into_iter().find(|option| option.name == name);
    let option = option.expect("it is an option of every method");
    match option.default {
        Some(Value::Integer(default @ 1..)) => format!("{} [default: {default}]", option.help),
        _ => option.help.into(),
    }
}

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Options of every method")]
pub(crate) struct SizeFlags {
    #[arg(long, value_name = "N", help = common_help("min_size"))]
    min_size: Option<usize>,
    #[arg(long, value_name = "N", help = common_help("max_size"))]
    max_size: Option<NonZeroUsize>,
}

impl SizeFlags {
    pub(crate) fn sizes(&self) -> coterie::postprocess::SizeLimits {
        let mut sizes = coterie::postprocess::SizeLimits::default();
        sizes.min_size = self.min_size.unwrap_or(0);
        sizes.max_size = self.max_size.map_or(0, NonZeroUsize::get);
        sizes
    }
}

/// Replaces a default by the value of a flag, if it was given.
pub(crate) fn set<T>(option: &mut T, flag: Option<T>) {
    if let Some(value) = flag {
        *option = value;
    }
}
