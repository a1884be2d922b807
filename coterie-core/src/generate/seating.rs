//! Drawing community sizes, and giving each node communities that can hold its neighbours.

use std::cmp::Reverse;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::LfrOptions;
use super::power_law::PowerLaw;
use crate::graph::Csr;
use crate::random::Rng;
use crate::{Error, Result, Run, memory, sort};

/// The size of each community, and the communities of each node, ascending.
pub(super) struct Seating {
    pub(super) sizes: Vec<usize>,
    pub(super) by_node: Csr,
}

/// Seats nodes that have `inside` neighbours within their communities.
pub(super) fn seat(
    inside: &[u32],
    options: &LfrOptions,
    rng: &mut Rng,
    run: &Run,
) -> Result<Seating> {
    let law = PowerLaw::between(options.min_size, options.max_size, options.size_exponent);
    let mut neediest_first = memory::collect(0..inside.len() as u32);
    sort::by_key(&mut neediest_first, |&node| (Reverse(inside[node as usize]), node));
    // A small graph can be unlucky in its few sizes; a large one that fails will fail again.
    let attempts = (2_000_000 / options.membership_count()).clamp(2, 1000);
    let mut overlap_fitted = false;
    for _ in 0..attempts {
        run.check()?;
        let sizes = draw_sizes(&law, options, rng);
        let Some(seats) = draw_seats(&sizes, options, rng, run)? else { continue };
        overlap_fitted = true;
        if let Some(by_node) = assign(&seats, &sizes, inside, &neediest_first, rng) {
            return Ok(Seating { sizes, by_node });
        }
    }
    let (name, problem) = match overlap_fitted {
        true => ("max_size", "too few communities are large enough for the nodes of high degree"),
        false => ("memberships", "there are too few communities for so many different ones each"),
    };
    Err(Error::argument(name, format!("{problem}, in each of {attempts} draws of the sizes")))
}

/// Sizes within the limits that add up to the number of memberships.
fn draw_sizes(law: &PowerLaw, options: &LfrOptions, rng: &mut Rng) -> Vec<usize> {
    let (total, low, high) = (options.membership_count(), options.min_size, options.max_size);
    let (mut sizes, mut sum) = (Vec::new(), 0);
    while sum < total {
        let size = law.draw(rng).min((total - sum).max(low));
        memory::push(&mut sizes, size);
        sum += size;
    }
    if sum > total && (sizes.len() - 1) * high >= total {
        sum -= sizes.pop().unwrap_or(0);
    }
    let limit = if sum < total { high } else { low };
    let mut open = memory::collect(sizes.iter_mut().filter(|size| **size != limit));
    for _ in 0..sum.abs_diff(total) {
        let pick = rng.random_range(0..open.len());
        *open[pick] = if sum < total { *open[pick] + 1 } else { *open[pick] - 1 };
        if *open[pick] == limit {
            open.swap_remove(pick);
        }
    }
    sizes
}

/// A row of distinct communities for each node to come, so that every community is full.
fn draw_seats(
    sizes: &[usize],
    options: &LfrOptions,
    rng: &mut Rng,
    run: &Run,
) -> Result<Option<Csr>> {
    let LfrOptions { nodes, overlapping_nodes, memberships, .. } = *options;
    let shared = overlapping_nodes * memberships;
    if sizes.iter().map(|&size| size.min(overlapping_nodes)).sum::<usize>() < shared {
        return Ok(None);
    }
    let mut places = memory::with_capacity(options.membership_count());
    (0u32..).zip(sizes).for_each(|(c, &size)| places.extend(std::iter::repeat_n(c, size)));
    places.shuffle(rng);

    let seat_of = |place: usize| match place < shared {
        true => place / memberships * memberships..(place / memberships + 1) * memberships,
        false => place..place + 1,
    };
    let mut tries = 50 * shared + 1000;
    for place in 0..shared {
        run.check()?;
        let own = seat_of(place);
        while places[own.start..place].contains(&places[place]) {
            let Some(left) = tries.checked_sub(1) else { return Ok(None) };
            tries = left;
            let other = rng.random_range(0..places.len());
            // The seats after this one are put right in their turn.
            if other >= own.end || !places[seat_of(other)].contains(&places[place]) {
                places.swap(place, other);
            }
        }
    }
    places[..shared].chunks_mut(memberships).for_each(<[u32]>::sort_unstable);
    let ends = (0..=nodes).map(|seat| seat + seat.min(overlapping_nodes) * (memberships - 1));
    Ok(Some(Csr { offsets: memory::collect(ends), indices: places, weights: None }))
}

/// Gives each node a random free seat among those with room for its neighbours. Going from the
/// neediest down, this fails only where no assignment exists.
fn assign(
    seats: &Csr,
    sizes: &[usize],
    inside: &[u32],
    neediest_first: &[u32],
    rng: &mut Rng,
) -> Option<Csr> {
    let room = |seat| seats.row(seat).iter().map(|&c| sizes[c as usize] - 1).sum::<usize>();
    let mut waiting = memory::collect((0..inside.len()).map(|seat| (room(seat), seat as u32)));
    sort::all(&mut waiting);
    let mut free = memory::with_capacity(inside.len());
    let mut taken = memory::filled(inside.len(), 0);
    for &node in neediest_first {
        while let Some((_, seat)) = waiting.pop_if(|seat| seat.0 >= inside[node as usize] as usize)
        {
            free.push(seat);
        }
        if free.is_empty() {
            return None;
        }
        taken[node as usize] = free.swap_remove(rng.random_range(0..free.len()));
    }
    let mut by_node = Csr::with_capacity(inside.len(), seats.indices.len());
    for seat in taken {
        by_node.indices.extend_from_slice(seats.row(seat as usize));
        by_node.end_row();
    }
    Some(by_node)
}
