// The options structs, with their defaults.
// Generated from include/coterie.h. To update: scripts/generate
#ifndef COTERIE_OPTIONS_HPP
#define COTERIE_OPTIONS_HPP

#include "core.hpp"

namespace coterie {

using GraphOptions =
    Options<coterie_graph_options, coterie_graph_options_init>;
using PointsOptions =
    Options<coterie_points_options, coterie_points_options_init>;
using ReadOptions =
    Options<coterie_read_options, coterie_read_options_init>;
using CoverReadOptions =
    Options<coterie_cover_read_options, coterie_cover_read_options_init>;
using LabelReadOptions =
    Options<coterie_label_read_options, coterie_label_read_options_init>;
using AutoOptions =
    Options<coterie_auto_options, coterie_auto_options_init>;
using CohesiveOptions =
    Options<coterie_cohesive_options, coterie_cohesive_options_init>;
using PostprocessOptions =
    Options<coterie_postprocess_options, coterie_postprocess_options_init>;
using HierarchyOptions =
    Options<coterie_hierarchy_options, coterie_hierarchy_options_init>;
using TreeOptions =
    Options<coterie_tree_options, coterie_tree_options_init>;
using ConsensusOptions =
    Options<coterie_consensus_options, coterie_consensus_options_init>;
using LouvainOptions =
    Options<coterie_louvain_options, coterie_louvain_options_init>;
using LeidenOptions =
    Options<coterie_leiden_options, coterie_leiden_options_init>;
using LpaOptions =
    Options<coterie_lpa_options, coterie_lpa_options_init>;
using MapeqOptions =
    Options<coterie_mapeq_options, coterie_mapeq_options_init>;
using DistributedLouvainOptions =
    Options<coterie_distributed_louvain_options, coterie_distributed_louvain_options_init>;
using RepresentativeOptions =
    Options<coterie_representative_options, coterie_representative_options_init>;
using PropagateOptions =
    Options<coterie_propagate_options, coterie_propagate_options_init>;
using GlodOptions =
    Options<coterie_glod_options, coterie_glod_options_init>;
using ValidateOptions =
    Options<coterie_validate_options, coterie_validate_options_init>;
using PercolationOptions =
    Options<coterie_percolation_options, coterie_percolation_options_init>;
using LinksOptions =
    Options<coterie_links_options, coterie_links_options_init>;
using SlpaOptions =
    Options<coterie_slpa_options, coterie_slpa_options_init>;
using EgosplitOptions =
    Options<coterie_egosplit_options, coterie_egosplit_options_init>;
using BigclamOptions =
    Options<coterie_bigclam_options, coterie_bigclam_options_init>;
using CompareOptions =
    Options<coterie_compare_options, coterie_compare_options_init>;
using QualityOptions =
    Options<coterie_quality_options, coterie_quality_options_init>;
using LfrOptions =
    Options<coterie_lfr_options, coterie_lfr_options_init>;
using ReportOptions =
    Options<coterie_report_options, coterie_report_options_init>;
using PlotOptions =
    Options<coterie_plot_options, coterie_plot_options_init>;
using OracleOptions =
    Options<coterie_oracle_options, coterie_oracle_options_init>;
using BatchOptions =
    Options<coterie_batch_options, coterie_batch_options_init>;
using UpdateOptions =
    Options<coterie_update_options, coterie_update_options_init>;
using WindowOptions =
    Options<coterie_window_options, coterie_window_options_init>;
using TrackOptions =
    Options<coterie_track_options, coterie_track_options_init>;

} // namespace coterie

#endif
