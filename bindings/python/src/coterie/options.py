"""The keywords of each call, for type checkers and editors."""

# Generated from include/coterie.h. To update: scripts/generate
# fmt: off
# ruff: noqa: E501

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

from ._display import Progress


class RunOptions(TypedDict, total=False):
    """What every long call takes. Neither changes a result."""

    threads: int | None
    """By default, one for each core."""
    progress: Progress | None
    """True shows a line on standard error. A function takes the stage, the steps done, and their
    total or 0, and cancels the call by raising."""

class KindOptions(RunOptions, total=False):
    """What kind of graph the edges are. `Graph` explains them."""

    bipartite: bool
    signed: bool
    use_direction: bool
    layer_column: Hashable
    layer_weights: Mapping[Any, float] | Iterable[float]

class GraphOptions(RunOptions, total=False):
    """See coterie_graph_options in coterie.h."""

    directed: bool
    """True keeps the direction of each row as well, for the methods that follow it. Default False.
    """
    repeats: Literal['larger', 'sum', 'once']
    """What to make of rows that join the same two nodes. By default a list that has each edge both
    ways reads as one that has it once. """
    min_weight: float
    """Edges that weigh less, once repeats are merged, are dropped. Their nodes stay. Default 0. """
    bipartite: bool
    """True makes the sources one side of a two-mode graph and the targets the other. Where rows
    have ids, an id in both columns is two nodes. Where they have node indices and run both ways,
    the sides are told from the edges. Default False. """
    signed: bool
    """True keeps negative weights, which push their ends apart. Default False. """
    use_direction: bool
    """True makes each row an arc, whose direction the communities follow. A bipartite graph cannot
    have this. Default False. """

class PointsOptions(RunOptions, total=False):
    """See coterie_points_options in coterie.h."""

    neighbors: int
    """How many other points each is joined to. At least 1; default 15. """
    metric: Literal['euclidean', 'cosine', 'correlation']
    """The distance between two points. """
    exact: bool
    """True compares all pairs, however many points there are. Default False. """
    directed: bool
    """True also keeps an arc from each point to each of its neighbours. Default False. """

class ReadOptions(RunOptions, total=False):
    """See coterie_read_options in coterie.h."""

    directed: bool
    """As in GraphOptions. A file that says it is directed is believed in any case. """
    repeats: Literal['larger', 'sum', 'once']
    """As in GraphOptions. """
    input_format: Literal['auto', 'edge-list', 'matrix', 'matrix-market', 'pajek', 'gml', 'graphml', 'metis', 'gexf', 'sif', 'gdf', 'dl', 'lgl', 'dot', 'node-link', 'tgf', 'adjacency-list']
    """One of these values. """
    separator: Literal['auto', 'space', 'tab', 'comma', 'semicolon', 'pipe']
    """What stands between fields. """
    header: Literal['auto', 'yes', 'no']
    """One of these values. """
    no_comments: bool
    """True reads rows that start with # or % as data. Default False. """
    decimal: Literal['auto', 'point', 'comma']
    """The decimal mark of weights. """
    negative_weights: Literal['error', 'drop', 'absolute']
    """By default they are an error. """
    encoding: str
    """Such as "windows-1252" or "gbk". A byte-order mark overrules it. """
    source_column: str
    """The column of each edge's first node, by name or by number from "1". """
    target_column: str
    """The column of each edge's second node. """
    weight_column: str
    """The column or attribute that holds the weights. "none" ignores them. """
    min_weight: float
    """As in GraphOptions. """
    member: str
    """The file to read in a zip archive, or the sheet in a workbook. """
    skip_comments: bool
    """True skips lines that start with # or % even where they look like edges. Default False. """
    points: bool
    """True reads a table of points, and builds their graph as `points` does. Default False. """
    metric: Literal['euclidean', 'cosine', 'correlation']
    """As in PointsOptions. """
    neighbors: int
    """As in PointsOptions. """
    id_column: str
    """The column of the points' ids. "none" numbers them from 0. """
    point_columns: str
    """The columns of their coordinates, such as "x,y", "2-31" or "PC1:PC30". """
    exact: bool
    """As in PointsOptions. """
    bipartite: bool
    """True makes the two columns, or the rows and columns of a matrix, the sides of a two-mode
    graph, even where they share ids. Default False. """
    signed: bool
    """As in GraphOptions. """
    use_direction: bool
    """As in GraphOptions. """
    layer_column: Hashable
    """The column or attribute that says which of several relations an edge belongs to. """
    layer_weights: Mapping[Any, float] | Iterable[float]
    """How much layers count, such as "work=2,lunch=0.5". The others count 1. """

class CoverReadOptions(RunOptions, total=False):
    """See coterie_cover_read_options in coterie.h."""

    layout: Literal['auto', 'cover', 'membership', 'named']
    """One of these values. """
    unknown_nodes: Literal['auto', 'skip', 'error']
    """What to make of ids that the graph lacks. """
    separator: Literal['auto', 'space', 'tab', 'comma', 'semicolon', 'pipe']
    """As in ReadOptions. """
    header: Literal['auto', 'yes', 'no']
    """As in ReadOptions. """
    no_comments: bool
    """As in ReadOptions. """
    encoding: str
    """As in ReadOptions. """
    node_column: str
    """The column of node ids, by name or by number from "1". """
    label_column: str
    """The column, or the GraphML attribute, that holds the communities. """
    member: str
    """As in ReadOptions. """
    keep_na: bool
    """True takes NA and -1 for labels. Default False: they mean no community. """

class LabelReadOptions(RunOptions, total=False):
    """See coterie_label_read_options in coterie.h."""

    separator: Literal['auto', 'space', 'tab', 'comma', 'semicolon', 'pipe']
    """As in ReadOptions. """
    header: Literal['auto', 'yes', 'no']
    """As in ReadOptions. """
    no_comments: bool
    """As in ReadOptions. """
    keep_na: bool
    """True takes NA, NULL and their like for labels. Default False: they are missing values. """
    encoding: str
    """As in ReadOptions. """
    node_column: str
    """The column of node ids, by name or by number from "1". """
    label_column: str
    """The column of labels. """
    member: str
    """As in ReadOptions. """

class AutoOptions(RunOptions, total=False):
    """See coterie_auto_options in coterie.h."""

    effort: float
    """Scales the number of sweeps, and so the time. From 0.01 to 100; default 1. """
    seed: int
    """Drives the sampler. Default 42. """
    resolution: float
    """Find about this many times as many communities as the method would by itself. From 0.001 to
    1000; default 1. """
    communities: int
    """Find this many communities. Small components are together in one more, with a warning. At
    most the number of nodes; default 0: any number. """
    drop_background: bool
    """True leaves out the nodes that probably belong to no community. Default False. """
    scale: Literal['auto', 'fine', 'medium', 'coarse']
    """Default "auto". """

class CohesiveOptions(RunOptions, total=False):
    """See coterie_cohesive_options in coterie.h."""

    resolution: float
    """Scales the densities at which groups are sought: above 1 gives smaller, tighter groups. From
    0.001 to 50; default 1. """
    min_cohesiveness: float
    """Leave out groups that keep less than this share of their members' weight inside. From 0 to 1;
    default 0.05. """
    seed: int
    """Chooses the order in which nodes are visited. Default 42. """

class PostprocessOptions(RunOptions, total=False):
    """See coterie_postprocess_options in coterie.h."""

    min_size: int
    """The fewest members of a community, at most the number of nodes. Default 0: no limit. """
    max_size: int
    """The most members of a community. Default 0: no limit. """
    stability: bool
    """True adds the column "stability". Default False. """
    resamples: int
    """How often the method is run again for the stability. From 1 to 10000; default 20. """
    seed: int
    """Chooses the edges and the method's seed in each rerun. Default 42. """

class HierarchyOptions(RunOptions, total=False):
    """See coterie_hierarchy_options in coterie.h."""

    level: int
    """The level that is the result's cover, from 0 for the finest. Default None: the one that
    `auto` finds. """
    effort: float
    """As for `auto`. From 0.01 to 100; default 1. """
    seed: int
    """Drives the searches. Default 42. """

class TreeOptions(RunOptions, total=False):
    """See coterie_tree_options in coterie.h."""

    max_size: int
    """The most members of a leaf. From 1; default 10. """
    resolution: float
    """Higher gives smaller communities at the top. Default 1. """
    level: int
    """The level that is the result's cover, from 0 for the top. Default None: the leaves. """
    seed: int
    """Chooses the order in which nodes are visited. Default 42. """

class ConsensusOptions(RunOptions, total=False):
    """See coterie_consensus_options in coterie.h."""

    min_support: float
    """Keep just the memberships with at least this support, from 0 to 1. Default 0: those of half
    of the covers, and the best one of a node that has none such but that half of them place. """

class LouvainOptions(RunOptions, total=False):
    """See coterie_louvain_options in coterie.h."""

    resolution: float
    """Higher gives smaller communities. For "cpm" it is the least weight per pair of members. From
    0; default 1. """
    seed: int
    """Chooses the order in which nodes are visited. Default 42. """
    communities: int
    """Find this many communities, at whatever resolution that takes. Small components come on top,
    with a warning. At most the number of nodes; default 0: any number. """
    objective: Literal['modularity', 'cpm']
    """Default: modularity. """

class LeidenOptions(RunOptions, total=False):
    """See coterie_leiden_options in coterie.h."""

    resolution: float
    """Higher gives smaller communities. For "cpm" it is the least weight per pair of members. From
    0; default 1. """
    iterations: int
    """The most passes, each starting from the result of the last. Default 2. """
    seed: int
    """Chooses the order in which nodes are visited. Default 42. """
    communities: int
    """Find this many communities, at whatever resolution that takes. Small components come on top,
    with a warning. At most the number of nodes; default 0: any number. """
    objective: Literal['modularity', 'cpm']
    """Default: modularity. """

class LpaOptions(RunOptions, total=False):
    """See coterie_lpa_options in coterie.h."""

    iterations: int
    """The most sweeps over the nodes. Default 100. """
    seed: int
    """Chooses the order in which nodes are visited. Default 42. """

class MapeqOptions(RunOptions, total=False):
    """See coterie_mapeq_options in coterie.h."""

    resolution: float
    """The inverse of the Markov time: above 1 gives smaller communities. Default 1. """
    iterations: int
    """The most passes, each starting from the result of the last. Default 4. """
    seed: int
    """Chooses the order in which nodes are visited. Default 42. """
    communities: int
    """Find this many communities, at whatever resolution that takes. Small components come on top,
    with a warning. At most the number of nodes; default 0: any number. """

class DistributedLouvainOptions(RunOptions, total=False):
    """See coterie_distributed_louvain_options in coterie.h."""

    resolution: float
    """Above 1 gives smaller communities, below 1 larger ones. From 0; default 1. """
    seed: int
    """Chooses the order in which nodes are visited. Default 42. """
    partitions: int
    """How many roles share the nodes and their edges. From 1 to 1024; default 4. """
    aggregators: int
    """How many roles sum the edges between communities, at most 1024. Default 0: as many as
    partitions. """

class RepresentativeOptions(RunOptions, total=False):
    """See coterie_representative_options in coterie.h."""

    communities: int
    """Keep the partition whose community count is nearest to this, with a warning if it is far.
    Default 0: not known. """
    variant: Literal['representative', 'centroid']
    """Default: representative. """
    mode: Literal['auto', 'sparse', 'dense']
    """Default: auto. """
    partitioner: Literal['all', 'louvain', 'leiden', 'lpa', 'mapeq']
    """Default: all. """
    criterion: Literal['auto', 'modularity', 'code-length', 'density', 'agreement']
    """Chooses the partition where `communities` is 0. Default: auto. """
    dense_from: float
    """The density, 2 edges / (nodes (nodes - 1)), from which the auto mode is dense. Default 0.25.
    """
    bottom: float
    """The lowest threshold, from 0 to 1. Default None: 0.30 sparse, 0.01 dense. """
    top: float
    """The highest threshold, from 0 to 1. Default None: 0.50 sparse, 0.99 dense. """
    step: float
    """The distance between thresholds, from 0.0001 to 1. Default 0.01. """
    min_membership: float
    """The membership filter drops a community with a smaller share than this. Default 0.05. """
    stability_quantile: float
    """The quantile of stability that a sound candidate reaches. Default 0.5. """
    membership_quantile: float
    """The quantile of membership that a sound candidate reaches. Default 0.25. """
    tolerance: float
    """Numbers that are no further apart than this are equal. At most 0.001; default 1e-12. """
    seed: int
    """The seed of the partitioners. Default 42. """
    adaptive: bool
    """True to try every fifth threshold, then only those within five steps of the best. Default
    False. """
    scale_weights: bool
    """True (the default) to divide dense mode's weights by the largest, if that exceeds 1. """
    keep_ties: bool
    """Where the cliff filter finds no gap: True (the default) keeps every community, False only
    one. """
    always_scale: bool
    """True to divide dense mode's weights by the largest whatever it is. Default False. """

class PropagateOptions(RunOptions, total=False):
    """See coterie_propagate_options in coterie.h."""

    alpha: float
    """The share of a node's score that comes from its neighbours, between 0 and 1. Default 0.85.
    """
    tolerance: float
    """Stop once no score changes by as much as this; 0 never stops early. Default 1e-6. """
    iterations: int
    """The most iterations. Default 100. """
    direction: Literal['out', 'in']
    """Of no effect on an undirected or projected graph. Default out. """
    raw_scores: bool
    """True returns the scores as they are, instead of scaling each row to sum to 1. Default False.
    """
    balance: bool
    """True gives every label the same total weight, however many seeds it has. Default False. """
    skip_unknown: bool
    """True leaves out the seeds that are not in the graph, instead of failing. Default False. """
    bipartite: bool
    """True first projects the graph onto the seeds' side, where an edge weighs the number of
    neighbours that its ends share. The result then has rows for that side only. Default False. """
    max_edges: int
    """The most edges that the projection may have. Default 50,000,000. """
    min_confidence: float
    """A node whose likeliest label has a smaller share of its scores gets none. From 0 to 1;
    default 0. `validate` takes no notice of it. """
    seed_column: bool
    """True makes `write` add the column is_seed. Default False. """
    class_mass: bool
    """True scales each label's scores so that their sum follows its number of seeds, and not how
    well connected those are: class-mass normalisation. With `balance`, the sums are equal. Default
    False. """

class GlodOptions(RunOptions, total=False):
    """See coterie_glod_options in coterie.h."""

    seeds: Literal['uncovered', 'all']
    """Default uncovered. """
    alpha: float
    """The exponent of the volume in a community's fitness; higher gives smaller communities. Above
    0; default 0.8. """
    merge_threshold: float
    """The Jaccard index at which two communities merge. Above 0 and at most 1; default 1/3. """
    max_seeds: int
    """Take only this many centres, those of highest degree. Default 0: all. """
    max_revisits: int
    """Once the work has become heavy, how many more large communities may grow through one node; a
    warning says if that held any back. Default 8. There is no limit under `max_seeds` or with 0,
    which can take quadratic time. """

class ValidateOptions(RunOptions, total=False):
    """See coterie_validate_options in coterie.h."""

    holdout: float
    """The share of each label's seeds to hold out, between 0 and 1. Default 0.2. """
    folds: int
    """From 2, test every seed once in this many folds instead. Default 0: one hold-out. """
    seed: int
    """Chooses which seeds go where. Default 42. """

class PercolationOptions(RunOptions, total=False):
    """See coterie_percolation_options in coterie.h."""

    clique_size: int
    """The number of nodes in a clique. From 2 to 1000; default 4. """
    max_cliques: int
    """Refuse a graph for which the search must keep more cliques of three or more nodes than this.
    Each takes about 24 bytes. At most 2,000,000,000; default 20,000,000. """

class LinksOptions(RunOptions, total=False):
    """See coterie_links_options in coterie.h."""

    similarity: float
    """Join the edges that are at least this similar, from 0 to 1. The default, None, cuts at the
    highest partition density. """
    max_pairs: int
    """Refuse a graph with more pairs of adjacent edges than this, for the time that they take.
    Default 4,000,000,000; 0 is no limit. """

class SlpaOptions(RunOptions, total=False):
    """See coterie_slpa_options in coterie.h."""

    iterations: int
    """How often each node listens. From 1 to 10,000; default 100. """
    threshold: float
    """A node keeps the labels that fill at least this share of its memory, and always the most
    frequent. From 0 to 1; default 0.1. """
    seed: int
    """Chooses the order of the listeners, and what the speakers say. Default 42. """

class EgosplitOptions(RunOptions, total=False):
    """See coterie_egosplit_options in coterie.h."""

    ego_partitioner: Literal['components', 'louvain', 'leiden', 'lpa', 'mapeq']
    """What divides the neighbours of each node. Default: components. """
    partitioner: Literal['all', 'louvain', 'leiden', 'lpa', 'mapeq']
    """What divides the graph of personas. Default: mapeq. """
    resolution: float
    """The resolution of that partitioner, if it is louvain, leiden or mapeq. From 0.001 to 1000;
    default 1. """
    seed: int
    """The seed of the partitioners. Default 42. """

class BigclamOptions(RunOptions, total=False):
    """See coterie_bigclam_options in coterie.h."""

    communities: int
    """The number of communities to fit. Default 0: the number that best predicts held-out edges.
    """
    iterations: int
    """The most sweeps over the nodes in one fit. From 1 to 1,000,000; default 100. """
    seed: int
    """Chooses the order of the nodes, and the edges that are held out. Default 42. """

class LocalOptions(RunOptions, total=False):
    """See coterie_local_options in coterie.h."""

    engine: Literal['local', 'multi-step', 'hierarchical']
    """Default local. """
    definition: Literal['connectivity', 'modularity', 'conductance']
    """Default connectivity. """
    detail: Literal['ranks', 'history', 'members']
    """Default ranks. """
    release_sources: bool
    """True removes a source that fails, like any other member. Default False. """
    coefficient: float
    """Multiplies each node's quality, so higher gives larger clusters. Above 0; default 1. """
    modifier: float
    """Multiplies the threshold of the connectivity definition. Above 0; default 0.85. """
    resolution: float
    """Multiplies the threshold of the modularity definition. Above 0; default 1. """
    tolerance: float
    """The share of its threshold that the conductance definition forgives. Below 1; default 0. """
    total_weight: float
    """The weight of all edges, for the modularity definition. Default 0: that of the graph. """
    max_size: int
    """The size at which to stop, tested after each iteration, so a cluster can be larger. Default
    100. """
    min_size: int
    """The size at which the hierarchical engine stops relaxing. Default 15. """
    expansions: int
    """Expansions in each iteration of the multi-step engine. Default 2. """
    reductions: int
    """Reductions in each iteration of the multi-step engine. Default 2. """

class CompareOptions(RunOptions, total=False):
    """See coterie_compare_options in coterie.h."""

    omega: Literal['auto', 'always', 'never']
    """Default "auto". """
    labelled_only: bool
    """True for a truth that labels only some nodes: removes the others, then the found communities
    that repeat or have fewer than three nodes. Default False. """
    complexes: bool
    """True adds the scores for protein complexes, for which no node is removed. Default False. """

class QualityOptions(RunOptions, total=False):
    """See coterie_quality_options in coterie.h."""

    resolution: float
    """The weight of the null model in "modularity". From 0; default 1. """

class LfrOptions(RunOptions, total=False):
    """See coterie_lfr_options in coterie.h."""

    nodes: int
    """The number of nodes (N). Default 1000. """
    mean_degree: float
    """The mean degree (k). Default 20. """
    max_degree: int
    """The largest degree (maxk). Default 50. """
    mixing: float
    """The share of a node's edges that leave its communities (mu). Default 0.3. """
    degree_exponent: float
    """Minus the exponent of the degree distribution (t1). Default 2. """
    size_exponent: float
    """Minus the exponent of the distribution of community sizes (t2). Default 1. """
    min_size: int
    """The smallest community (minc). Default 20. """
    max_size: int
    """The largest community (maxc). Default 100. """
    overlapping_nodes: int
    """The number of nodes in several communities (on). Default 0. """
    memberships: int
    """The number of communities of each of those (om). Default 2. """
    weighted: bool
    """True gives the edges weights. Default False. """
    weight_mixing: float
    """With weights, `mixing` for a node's strength (muw). Default `mixing`. """
    strength_exponent: float
    """With weights, a node's strength is its degree to this power (beta). Default 1.5. """
    seed: int
    """Chooses the graph. Default 42. """

class ReportOptions(RunOptions, total=False):
    """See coterie_report_options in coterie.h."""

    central: int
    """How many of the most central members to list. Default 3. """
    terms: int
    """How many of its most enriched terms, or of its markers, name a community. Default 3. """
    max_q: float
    """The largest corrected p-value of an enriched term or a marker. Default 0.05. """
    background: Literal['graph', 'annotated']
    """Default the graph. """

class PlotOptions(RunOptions, total=False):
    """See coterie_plot_options in coterie.h."""

    view: Literal['auto', 'nodes', 'communities', 'network', 'hierarchy']
    """Default "auto". """
    title: str
    """Optional text for the title. If it is empty, a network has no heading. """
    seed: int
    """Chooses among the layouts of a network. Default 42. """
    width: int
    """In pixels, from 100 to 5,000. Default 0: what the view needs. """
    height: int
    """The same. Default 0: in proportion to the width. """
    label_size: float
    """The height of the names, in pixels, from 2 to 72. Default 12. """
    colors: str
    """Optional colours for the communities, such as "#0072b2,#e69f00". """
    labels: Literal['auto', 'all', 'none']
    """Default auto. """
    level: int
    """The level that a view of one level shows. Default 0, the finest. """

class OracleOptions(RunOptions, total=False):
    """See coterie_oracle_options in coterie.h."""

    large_gap: float
    """The "gap_ratio" from which selection is to blame. Default 0.05. """
    low_nmi: float
    """The "nmi_oracle" below which the candidates are to blame. Default 0.8. """
    tell_count: bool
    """True tells the method the number of true communities. Default True. """

class BatchOptions(RunOptions, total=False):
    """See coterie_batch_options in coterie.h."""

    seed: int
    """The seed of every method. Default 42. """
    tell_count: bool
    """True tells representative, centroid and bigclam the number of true communities. Default
    False. """
    labelled_only: bool
    """True for a truth that labels only some nodes: removes the others, then the found communities
    that repeat or have fewer than three nodes. Default False. """
    complexes: bool
    """True adds the scores for protein complexes, for which no node is removed. Default False. """
    min_size: int
    """The fewest members of a community, as in `postprocess`. Default 0: no limit. """
    max_size: int
    """The most members of a community. Default 0: no limit. """
    runs: int
    """How often each method runs on each case, with seeds that count up from `seed`. From 1 to
    10,000; default 1. """
    covers: str
    """A folder of other programs' covers, to be scored beside the methods. A run is
    PROGRAM/CASE.txt, with any ending, or each file in PROGRAM/CASE/. """
    layout: Literal['auto', 'cover', 'membership', 'named']
    """How those covers are laid out. """
    unknown_nodes: Literal['auto', 'skip', 'error']
    """What to make of their ids that the graph lacks. """

class UpdateOptions(RunOptions, total=False):
    """See coterie_update_options in coterie.h."""

    method: str
    """"auto", which is the default, "cohesive", "leiden" or "louvain". """
    objective: Literal['modularity', 'cpm']
    """For Leiden and Louvain, a COTERIE_OBJECTIVE_ value. Default: modularity. """
    drop_background: bool
    """For auto: 1 leaves out the nodes that probably belong to no community. Default False. """
    resolution: float
    """As in the method's own options. Default 1. """
    effort: float
    """For auto, as in its own options. Default 1. """
    seed: int
    """Drives every random choice. Default 42. """
    communities: int
    """The number of communities of a first step. An update keeps that scale, not that number.
    Default 0: any number. """
    iterations: int
    """For Leiden: the most passes of a first step. Default 2. """
    min_size: int
    """The fewest members of a community. Default 0: no limit. """
    max_size: int
    """The most members of a community. Default 0: no limit. """

class WindowOptions(RunOptions, total=False):
    """See coterie_window_options in coterie.h."""

    time_column: str
    """The column of times, by name or by number from "1". Default "time". They are numbers, or
    dates such as 2024-03-01 and 2024-03-01T09:30:00Z. """
    window: str
    """The time that a step holds, such as "5", "6h", "7d" or "3months". Default: a step for each
    different time. """
    stride: str
    """The time between the starts of two windows. Default: the window. """
    cumulative: bool
    """True has each step also hold all earlier rows. Default False. """
    time_format: str
    """How dates are written: "dmy", "mdy", "ymd", or a pattern of strftime such as "%d/%m/%Y".
    Default: told from the whole column. """
    time_unit: Literal['auto', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds', 'days', 'excel', 'years']
    """What times that are numbers count. """

class TrackOptions(RunOptions, total=False):
    """See coterie_track_options in coterie.h."""

    min_change: float
    """Growth and shrinkage are events from this share of the size at the last event. Default 0.2.
    """

class EvaluateOptions(CompareOptions, QualityOptions, KindOptions):
    pass

class OracleRunOptions(RepresentativeOptions, OracleOptions):
    pass

class PlotRunOptions(PlotOptions, KindOptions):
    pass

class ReportRunOptions(ReportOptions, LabelReadOptions, KindOptions):
    pass

class ValidationOptions(PropagateOptions, ValidateOptions):
    pass
