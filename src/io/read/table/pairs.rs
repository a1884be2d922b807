//! The pairs of columns whose names may make them the two ends of an edge.
//!
//! Such names differ in one word, as `from_user_id` and `to_user_id` do. The words that they share
//! say whether the columns hold the nodes or something about them.

use super::words::{family, has, plain, split};
use crate::sort;

/// The words that tell the two ends apart, as [`plain`] spells them.
const SIDES: &str = "source:target source:destination source:dest source:sink src:dst src:dest \
    src:tgt src:trg src:target from:to start:end head:tail origin:destination origin:dest \
    sender:receiver sender:recipient ego:alter parent:child citing:cited follower:followee \
    follower:followed caller:callee subject:object exporter:importer pre:post bait:prey \
    regulator:target tf:target actor:recipient actor:receiver actor:target initiator:recipient \
    initiator:receiver donor:recipient giver:receiver winner:loser speaker:listener \
    speaker:addressee nominator:nominee lender:borrower seller:buyer supplier:customer \
    predator:prey plant:pollinator host:parasite ligand:receptor \
    quelle:ziel von:nach von:zu von:bis start:ziel absender:empfänger \
    source:cible origine:destination de:vers de:à origen:destino fuente:destino fuente:objetivo \
    desde:hasta de:para origem:destino fonte:alvo origine:destinazione sorgente:destinazione \
    bron:doel van:naar från:till källa:mål fra:til źródło:cel zdroj:cíl kaynak:hedef \
    источник:цель откуда:куда 源:目标 源节点:目标节点 起点:终点 来源:目标 起點:終點 始点:終点 \
    ソース:ターゲット 출발:도착 소스:타겟";

/// Sides that by themselves may as well bound an interval.
const BOUNDS: &str = "start von desde pre";

/// Sides that mean little without a word such as `node`.
const LETTERS: &str = "1:2 a:b u:v i:j 0:1 left:right first:second";

pub(super) const NODE_WORDS: &str = "node nodeid vertex protein gene id ids s item user author actor person \
    name var v x interactor participant preferredname preferred official symbol entrez biogrid \
    screen username account knoten noeud nœud nodo 节点";

/// Words for what a node has, and is not.
pub(super) const ATTRIBUTES: &str = "type types kind class group community cluster color colour role roles \
    sex gender age lat lon lng latitude longitude degree size port organism taxid species alias \
    aliases synonyms alt score weight value count length time timestamp date year pos position";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sureness {
    /// `source` and `target`.
    Bare,
    /// `from_user_id` and `to_user_id`, `protein1` and `protein2`.
    Nodes,
    /// `from_city` and `to_city`, `start` and `end`.
    Sides,
    /// `u` and `v`, `drug_a` and `drug_b`. Ids may look like that too.
    Letters,
}

/// A table with more columns than this is not searched for names that differ in a word.
const MAX_COLUMNS: usize = 128;

/// The columns of each possible source and target, surest first and then in the order of the file.
pub(crate) fn end_pairs(names: &[String]) -> Vec<(Sureness, [usize; 2])> {
    let sides = |list: &'static str| list.split(' ').filter_map(|pair| pair.split_once(':'));
    let all_sides =
        || sides(SIDES).map(|pair| (pair, false)).chain(sides(LETTERS).map(|pair| (pair, true)));
    let plains: Vec<_> = names.iter().map(|name| plain(name)).collect();
    let words: Vec<_> = names.iter().take(MAX_COLUMNS).map(|name| split(name)).collect();
    let mut found = Vec::new();
    for ((source, target), is_letter) in all_sides() {
        let mut add = |shared: &[&str], ends: [usize; 2]| {
            let sureness = match shared {
                [] if is_letter => Sureness::Letters,
                [] if has(BOUNDS, source) => Sureness::Sides,
                [] => Sureness::Bare,
                _ if shared.iter().all(|word| has(NODE_WORDS, word)) && source != "0" => {
                    Sureness::Nodes
                }
                _ if shared.iter().any(|word| has(ATTRIBUTES, word)) => return,
                _ if is_letter => Sureness::Letters,
                _ => Sureness::Sides,
            };
            found.push((sureness, ends));
        };
        for (first, name) in plains.iter().enumerate() {
            // The words may be run together, as in `fromnodeid` and `nodea`.
            let after = name.strip_prefix(source).filter(|rest| rest.is_empty() || !is_letter);
            let before = name.strip_suffix(source).filter(|_| matches!(source, "1" | "a"));
            let partners = [
                after.map(|rest| (rest, format!("{target}{rest}"))),
                before.map(|rest| (rest, format!("{rest}{target}"))),
            ];
            for (rest, partner) in partners.into_iter().flatten() {
                let second = plains.iter().position(|name| *name == partner);
                match second {
                    Some(second) if rest.is_empty() => add(&[], [first, second]),
                    Some(second) if has(NODE_WORDS, rest) => add(&[rest], [first, second]),
                    _ => {}
                }
            }
        }
        for (first, own) in words.iter().enumerate() {
            for at in (0..own.len()).filter(|&at| own[at] == source) {
                let mut partner = own.clone();
                partner[at] = target.to_owned();
                if let Some(second) = words.iter().position(|other| *other == partner) {
                    partner.remove(at);
                    add(&Vec::from_iter(partner.iter().map(String::as_str)), [first, second]);
                }
            }
        }
    }
    // Bare names keep the order of the list, in which the commonest come first.
    sort::by_key(&mut found, |&(sureness, ends)| {
        (sureness, (sureness != Sureness::Bare).then_some(ends))
    });
    let mut seen = Vec::new();
    found.retain(|&(_, ends)| !seen.contains(&ends) && (seen.push(ends), true).1);
    found
}

/// Whether two names such as `Species A` and `Species B`, or `u` and `v`, head the `ids` under them:
/// none of those is made in the same way.
pub(crate) fn heads_ids<'t>(names: &[String], mut ids: impl Iterator<Item = &'t str>) -> bool {
    end_pairs(names).first().is_some_and(|&(_, [source, _])| match &*family(&names[source]) {
        "" => !ids.any(|id| id.chars().nth(1).is_none() || family(id).is_empty()),
        shared => !ids.any(|id| plain(id).contains(shared)),
    })
}

/// The ends, if these names are surely a header's and not an edge's.
pub(crate) fn named_ends(names: &[String]) -> Option<[usize; 2]> {
    end_pairs(names).first().filter(|pair| pair.0 < Sureness::Letters).map(|pair| pair.1)
}
