//! The communities that one node keeps at a threshold.

use super::RepresentativeOptions;
use super::similarity::{SimilarityRows, row};
use crate::memory;

/// A community that a node may join.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) community: u32,
    pub(super) similarity: f64,
    /// The node's weight to the community.
    pub(super) weight: f64,
}

/// The membership filter or the cliff filter, with working memory for one node at a time.
pub(crate) struct Filter<'a> {
    similarities: SimilarityRows<'a>,
    options: &'a RepresentativeOptions,
    /// Most similar first, so those above any threshold are a prefix.
    pub(super) offers: Vec<Offer>,
    /// The positions in `offers` that the last [`Filter::apply`] kept.
    pub(super) kept: Vec<usize>,
}

impl<'a> Filter<'a> {
    pub(crate) fn new(
        similarities: SimilarityRows<'a>,
        options: &'a RepresentativeOptions,
    ) -> Self {
        Self { similarities, options, offers: Vec::new(), kept: Vec::new() }
    }

    /// Takes the offers to `node` that pass `threshold`. False if they are too few to overlap.
    #[inline]
    pub(super) fn load(&mut self, node: usize, threshold: f64) -> bool {
        let pairs = self.similarities.pairs;
        let values = &self.similarities.values[pairs.span(node)];
        let bar = threshold + self.options.tolerance;
        let count = values.iter().filter(|&&similarity| similarity > bar).count();
        if count < 2 {
            return false;
        }
        self.offers.clear();
        self.kept.clear();
        memory::reserve(&mut self.offers, count);
        memory::reserve(&mut self.kept, count);
        let (communities, weights) = row(pairs, node);
        for ((&community, &weight), &similarity) in communities.iter().zip(weights).zip(values) {
            if similarity > bar {
                self.offers.push(Offer { community, similarity, weight });
            }
        }
        self.offers.sort_unstable_by(|a, b| {
            b.similarity.total_cmp(&a.similarity).then(a.community.cmp(&b.community))
        });
        true
    }

    /// Drops the offers that do not pass `threshold`. False if all do.
    #[inline]
    pub(super) fn raise(&mut self, threshold: f64) -> bool {
        let (bar, before) = (threshold + self.options.tolerance, self.offers.len());
        while self.offers.pop_if(|offer| offer.similarity <= bar).is_some() {}
        self.offers.len() < before
    }

    /// Filters two or more offers. Returns the node's separation, which is 0 in sparse mode.
    pub(super) fn apply(&mut self) -> f64 {
        let RepresentativeOptions { tolerance, min_membership, keep_ties, .. } = *self.options;
        let offers = &self.offers;
        self.kept.clear();
        if !self.similarities.dense {
            let total: f64 = offers.iter().map(|offer| offer.weight).sum();
            let stays = |weight: f64| weight > 0.0 && weight / total >= min_membership - tolerance;
            self.kept.extend((0..offers.len()).filter(|&place| stays(offers[place].weight)));
            return 0.0;
        }
        let (mut cliff, mut above) = (0.0, if keep_ties { offers.len() } else { 1 });
        for (place, pair) in offers.windows(2).enumerate() {
            let gap = pair[0].similarity - pair[1].similarity;
            if gap > cliff + tolerance {
                (cliff, above) = (gap, place + 1);
            }
        }
        self.kept.extend(0..above);
        cliff / offers[0].similarity
    }

    pub(super) fn kept_offers(&self) -> impl Iterator<Item = Offer> + Clone {
        self.kept.iter().map(|&place| self.offers[place])
    }

    /// The smallest share that a kept community has of the node's weight to them all.
    pub(super) fn least_share(&self) -> f64 {
        let weights = self.kept_offers().map(|offer| offer.weight);
        let total: f64 = weights.clone().sum();
        if total > 0.0 { weights.fold(total, f64::min) / total } else { 0.0 }
    }
}
