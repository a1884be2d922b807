//! The ids of a part, as they are in the whole file.

use crate::graph::id_list::{IdList, IdOrder};
use crate::graph::{EdgeList, Names, NodeId, whole_number};
use crate::io::read::graphs::edge_list::doubts::{MISSING_IDS, TOTAL_IDS};
use crate::io::read::table::ids::{CODED, Ids};
use crate::io::read::table::number::is_number;
use crate::{Result, Run, memory};

/// The order that these ids would have if there were no others.
pub(super) fn order(ids: &Ids) -> IdOrder {
    let least = |code: u32| match ids.get(code) {
        NodeId::Integer(_) => IdOrder::Integers,
        NodeId::Text(id) => match whole_number::digits(id) {
            Some(digits) if whole_number::exact(&digits).is_some() => IdOrder::Integers,
            Some(_) => IdOrder::Numbers,
            None => IdOrder::Bytes,
        },
    };
    (0..ids.len() as u32).map(least).max().unwrap_or(IdOrder::Integers)
}

pub(super) fn are_ascii(ids: &Ids) -> bool {
    !(0..ids.len() as u32).any(|code| matches!(ids.get(code), NodeId::Text(id) if !id.is_ascii()))
}

/// Replaces the ends of `edges` by their places among the part's ids, in the file's `order`.
pub(super) fn resolve(
    mut ids: Ids,
    edges: &mut EdgeList,
    order: IdOrder,
    run: &Run,
) -> Result<IdList> {
    // One word anywhere keeps `7.0` apart from `7` and puts `10` before `9`. A part may have none,
    // so it borrows the empty id, which no row can have and which comes first.
    let borrowed = u32::from(order == IdOrder::Bytes);
    if borrowed > 0 {
        memory::push(&mut edges.pairs, [CODED + ids.code("")?; 2]);
    }
    let names = ids.resolve(edges, run)?;
    if borrowed > 0 {
        edges.pairs.pop();
        edges.pairs.as_flattened_mut().iter_mut().for_each(|end| *end -= 1);
    }
    Ok(IdList::new(order, (borrowed..names.len() as u32).map(|node| names.id(node))))
}

/// The place of an id in a part's list, under the spelling rules of its order.
pub(super) fn find(ids: &IdList, id: &str) -> Option<usize> {
    let digits = if ids.order == IdOrder::Bytes { id.into() } else { whole_number::digits(id)? };
    let id = match ids.order {
        IdOrder::Integers => NodeId::Integer(whole_number::exact(&digits)?),
        _ => NodeId::Text(&digits),
    };
    Some(ids.count_below(id)).filter(|&place| place < ids.len() && ids.get(place) == id)
}

/// The few ids of a part that the checks of a whole file look for: any that are `asked` about or
/// that stand for a missing value, the highest, and the first words and would-be comments.
pub(super) fn notable<'t>(ids: &IdList, asked: impl Iterator<Item = &'t str>) -> Vec<String> {
    let first = |count: usize, test: fn(&str) -> bool| {
        let passes = move |&place: &usize| matches!(ids.get(place), NodeId::Text(id) if test(id));
        (0..ids.len()).filter(passes).take(count)
    };
    let places = (asked
        .chain(MISSING_IDS.iter().chain(&TOTAL_IDS).map(|id| &**id))
        .filter_map(|id| find(ids, id)))
    .chain(ids.len().saturating_sub(16)..ids.len())
    .chain(first(4, |id| id.parse::<i64>().is_err() && !is_number(id)))
    .chain(first(1, |id| id.starts_with(['#', '%'])));
    places.map(|place| ids.get(place).to_string()).collect()
}

/// What stands in for the names of the whole file: the [`notable`] ids of all parts.
pub(super) fn stand_in<'t>(order: IdOrder, ids: impl Iterator<Item = &'t String>) -> Result<Names> {
    let id = |text: &'t String| match text.parse() {
        Ok(id) if order == IdOrder::Integers => NodeId::Integer(id),
        _ => NodeId::Text(text),
    };
    IdList::new(order, ids.map(id)).distinct()?.0.into_names()
}
