//! The table of methods, options by name, and messages as data.

use coterie::graph::Repeats;
use coterie::io::{self, Spelling, spell};
use coterie::method::{OptionKind, Settings, Value};
use coterie::{Choice, Error, Graph, Method, Runner};

use crate::support::{graph, on_threads, planted, project};

fn karate() -> Graph {
    let source = io::Source::file(project("samples/karate.edges"));
    Runner::new().run(|run| io::read_graph(&source, &Default::default(), run)).unwrap()
}

fn refusal(method: &str, options: &[(&str, Value)]) -> String {
    let settings = Settings::new(method, options.iter().map(|(name, value)| (*name, value)));
    let error = settings.and_then(|settings| settings.check()).unwrap_err();
    assert!(matches!(error.cause(), Error::Argument { .. }), "{error}");
    error.to_string()
}

#[test]
fn every_default_can_be_set_and_every_range_holds_in_the_method_itself() {
    let graph = karate();
    for method in Method::all() {
        assert_eq!(method.method().name(), method.name);
        for option in method.all_options() {
            assert!(!option.help.contains("--") && !option.help.ends_with('.'), "{}", option.help);
            if let Some(default) = &option.default {
                Settings::new(method.name, [(option.name, default)]).unwrap().check().unwrap();
            }
            if option.range[1].is_finite() {
                let beyond = Value::Number((option.range[1] + 1.0).ceil());
                let settings = Settings::new(method.name, [(option.name, &beyond)]).unwrap();
                let error =
                    Runner::new().run(|run| settings.detect(&graph, None, run)).unwrap_err();
                assert!(error.to_string().starts_with(option.name), "{}: {error}", method.name);
            }
        }
    }
}

#[test]
fn the_table_knows_which_methods_update_and_which_give_a_partition() {
    let graph = karate();
    for method in Method::all() {
        let settings = Settings::new(method.name, []).unwrap();
        let found = Runner::new().run(|run| settings.detect(&graph, None, run)).unwrap();
        let is_partition = found.cover.membership_counts().iter().all(|&count| count == 1);
        assert!(is_partition || !method.is_disjoint, "{}", method.name);
        let previous = Some((graph.names(), &found));
        let updated = Runner::new().run(|run| settings.detect(&graph, previous, run));
        assert_eq!(updated.is_ok(), method.can_update, "{}", method.name);
    }
}

#[test]
fn many_graphs_in_one_call_get_what_each_gets_alone_at_any_thread_count() {
    let graphs = [3, 1, 4, 0, 2, 5].map(|it| graph(12 * it, &planted(it as u32, 12, 4, 0.2, 1)));
    let (graphs, limit) = (Vec::from_iter(&graphs), Value::Integer(10));
    for method in Method::all() {
        let settings = Settings::new(method.name, [("max_size", &limit)]).unwrap();
        let alone = |graph: &&Graph| on_threads(2, |run| settings.detect(graph, None, run));
        let alone = Vec::from_iter(graphs.iter().map(alone));
        for (threads, count) in [(1, 6), (2, 6), (5, 6), (4, 2), (2, 0)] {
            let together = on_threads(threads, |run| settings.detect_many(&graphs[..count], run));
            assert_eq!(
                format!("{together:?}"),
                format!("{:?}", &alone[..count]),
                "{}",
                method.name
            );
        }
    }
}

#[test]
fn the_error_of_many_graphs_names_the_first_that_failed() {
    let graphs = [9, 9, 3, 9, 2].map(|nodes| graph(nodes, &[(0, 1, 1.0)]));
    let settings = Settings::new("leiden", [("min_size", &Value::Integer(4))]).unwrap();
    for threads in [1, 2, 8] {
        let mut runner = Runner::new().threads(threads).keep_messages();
        let error = runner.run(|run| settings.detect_many(&graphs.each_ref(), run)).unwrap_err();
        assert!(matches!(error.cause(), Error::Argument { name: "min_size", .. }));
        assert_eq!(error.to_string(), "min_size: is 4, but the graph has only 3 nodes (graph 2)");
        assert!(Spelling::R.of(&error.message()).ends_with("(graph 3)"));
    }
}

#[test]
fn wrong_options_are_refused_by_name() {
    let (one, text) = (|| Value::Integer(1), Value::from);
    for (method, options, expected) in [
        ("lovain", vec![], "method: must be one of auto, representative, centroid, glod, louvain"),
        ("lpa", vec![("effort", one())], "effort: needs --method auto or hierarchy"),
        ("lpa", vec![("efort", one())], "options: there is no option \"efort\", only iterations"),
        ("lpa", vec![("iterations", Value::Number(1.5))], "iterations: must be a whole number"),
        ("lpa", vec![("iterations", Value::Integer(0))], "iterations: must be from 1 to 1000000"),
        ("glod", vec![("alpha", Value::Number(0.0))], "alpha: must be a finite number above 0"),
        ("leiden", vec![("objective", text("q"))], "objective: must be one of modularity, cpm"),
        ("centroid", vec![("variant", text("representative"))], "variant: contradicts the method"),
        (
            "louvain",
            vec![("objective", text("cpm")), ("partitions", one())],
            "objective: cannot be used with --partitions",
        ),
    ] {
        let found = refusal(method, &options);
        assert!(found.starts_with(expected), "{found}");
    }
}

#[test]
fn an_option_can_select_another_form_of_a_method() {
    let method = |name, option, value| Settings::new(name, [(option, &value)]).unwrap().method;
    let across = method("louvain", "partitions", Value::Integer(2));
    assert!(matches!(across, Method::DistributedLouvain(_)) && !across.can_update());
    assert_eq!(method("representative", "variant", "centroid".into()).name(), "centroid");
}

#[test]
fn a_warning_has_a_code_and_each_language_spells_its_options() {
    let (graph, tiny) = (karate(), Value::Number(1e-3));
    let mut settings = Settings::new("leiden", [("resolution", &tiny)]).unwrap();
    let found = Runner::new().run(|run| settings.detect(&graph, None, run)).unwrap();
    let [message] = &found.messages[..] else { panic!("{:?}", found.messages) };
    assert_eq!((message.code(), message.text()), ("giant_community", &found.warnings[0][..]));
    assert!(Spelling::Python.of(message).contains("a higher `resolution` or a `max_size` gives"));
    for &spelling in Spelling::ALL {
        assert_eq!(spelling.of(message), spell(message.text(), spelling));
    }

    settings.max_size = 20;
    let found = Runner::new().run(|run| settings.detect(&graph, None, run)).unwrap();
    assert!(found.messages.is_empty() && found.warnings.is_empty());
}

#[test]
fn an_error_keeps_its_message_only_on_request() {
    let graph = karate();
    let seeds = coterie::guided::Seeds::new(&["a", "b"], [("1", 0), ("nobody", 1)]).unwrap();
    let fail = |mut runner: Runner| {
        let mut inside = false;
        let error = runner.run(|run| {
            let outcome = coterie::guided::propagate(&graph, &seeds, &Default::default(), run);
            inside = matches!(outcome, Err(Error::Input(_)));
            outcome
        });
        (inside, error.unwrap_err().message())
    };
    assert!(fail(Runner::new()).0);
    let (_, message) = fail(Runner::new().keep_messages());
    assert_eq!(message.code(), "unknown_node");
    assert!(Spelling::R.of(&message).contains("`skip_unknown = TRUE` leaves out"));
}

/// The constants `COTERIE_TYPE_NAME_*` of `header`, with each name as the command spells it.
fn constants(header: &str, type_name: &str) -> Vec<(String, String)> {
    let mut prefix = String::from("#define COTERIE");
    for letter in type_name.chars() {
        prefix.extend(letter.is_uppercase().then_some('_'));
        prefix.push(letter.to_ascii_uppercase());
    }
    prefix.push('_');
    let defined = header.lines().filter_map(|line| line.strip_prefix(&prefix)?.split_once(' '));
    defined.map(|(name, code)| (name.to_lowercase().replace('_', "-"), code.into())).collect()
}

fn positions(names: impl Iterator<Item = impl ToString>) -> Vec<(String, String)> {
    names.zip(0..).map(|(name, code)| (name.to_string(), format!("{code}"))).collect()
}

/// The name and the values of each `choice!` in the sources under `folder`.
fn choices_in(folder: &std::path::Path, found: &mut Vec<(String, Vec<String>)>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            choices_in(&path, found);
            continue;
        }
        for block in std::fs::read_to_string(path).unwrap().split("\nchoice! {").skip(1) {
            let lines = block.split("\n}").next().unwrap().lines().map(str::trim);
            let code: Vec<_> = lines.filter(|line| !line.starts_with("//")).collect();
            let name = code.iter().find_map(|line| line.split_once("enum ")?.1.strip_suffix(" {"));
            let values =
                code.iter().filter_map(|line| line.split_once(" = \"")?.1.strip_suffix("\","));
            found.push((name.unwrap().into(), values.map(String::from).collect()));
        }
    }
}

/// An enum that C does not have passes. `bindings/tests` sees to it that none is only in C.
#[test]
fn the_constants_of_c_are_the_positions_of_each_choice() {
    let (header, mut all) =
        (std::fs::read_to_string(project("include/coterie.h")).unwrap(), vec![]);
    ["src", "coterie-core/src"].iter().for_each(|folder| choices_in(&project(folder), &mut all));
    let kinds = OptionKind::ALL.iter().map(|kind| kind.name().to_owned()).collect();
    assert!(all.contains(&("OptionKind".into(), kinds)));
    for (name, values) in all {
        let in_c = constants(&header, &name);
        assert!(in_c.is_empty() || in_c == positions(values.iter()), "{name} is {in_c:?} in C");
    }

    let in_rust = positions(Repeats::ALL.iter().map(|rule| rule.name()));
    assert_eq!(constants(&header, "Repeats"), in_rust);
    for changed in ["REPEATS_SUM 2", "REPEATS_TOTAL 1", "OTHER 1"] {
        assert_ne!(constants(&header.replace("REPEATS_SUM 1", changed), "Repeats"), in_rust);
    }
}
