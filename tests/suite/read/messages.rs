//! Notes and errors carry a code and their options as data.

use coterie::graph::Names;
use coterie::io::{self, CoverReadOptions, Source};
use coterie::message::{Advised, Mention};
use coterie::{Error, Message, Runner};

use super::read;

fn options_in(message: &Message) -> Vec<(&str, &Advised)> {
    let options = message.mentions().filter_map(|mention| match mention {
        Mention::Option { name, value } => Some((*name, value)),
        _ => None,
    });
    options.collect()
}

#[test]
fn a_note_names_its_option_and_leaves_the_files_text_alone() {
    let graph = read("from,to,--calls\na,b,2\n").unwrap();
    let [note] = graph.messages() else { panic!("{:?}", graph.notes()) };
    assert_eq!((note.code(), note.text()), ("weight_guess", &*graph.notes()[0]));
    assert_eq!(options_in(note), [("weight_column", &Advised::Nothing)]);
}

#[test]
fn an_error_is_explained_only_to_a_runner_that_asks() {
    let (source, mut options) =
        (Source::bytes("file", &b"3 1\n4 2\n"[..]), CoverReadOptions::default());
    options.table.flag_prefix = "truth-";
    let fail = |mut runner: Runner| {
        runner.run(|run| io::read_cover(&source, &Names::indices(7), &options, run)).unwrap_err()
    };
    let Error::Input(text) = fail(Runner::new()) else { panic!("not the released kind") };
    let Error::Explained { message, .. } = fail(Runner::new().keep_messages()) else {
        panic!("{text}")
    };
    assert_eq!((message.code(), message.text()), ("unclear_layout", &*text));
    assert_eq!(options_in(&message)[0], ("truth_layout", &Advised::Choice("cover")));
    assert!(text.contains("--truth-layout cover"), "{text}");
}
