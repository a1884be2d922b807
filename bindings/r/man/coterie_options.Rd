% Generated from include/coterie.h. To update: scripts/generate
\name{coterie_options}
\alias{coterie_options}
\title{Every Option of the Library}
\description{
The options in the words of the library's C header, where 1 and 0 stand for \code{TRUE}
and \code{FALSE}. \code{\link{coterie_defaults}} lists those of each call. In R, a
\code{level} counts from 1, and its default is \code{NULL}.
}
\section{graph}{\describe{
\item{\code{directed}}{1 keeps the direction of each row as well, for the methods that follow it. Default 0.}
\item{\code{repeats}}{A COTERIE_REPEATS_ value: what to make of rows that join the same two nodes. By default a list
that has each edge both ways reads as one that has it once. One of "larger", "sum", "once".}
\item{\code{min_weight}}{Edges that weigh less, once repeats are merged, are dropped. Their nodes stay. Default 0.}
\item{\code{bipartite}}{1 makes the sources one side of a two-mode graph and the targets the other. Where rows have ids,
an id in both columns is two nodes. Where they have node indices and run both ways, the sides
are told from the edges. Default 0.}
\item{\code{signed}}{1 keeps negative weights, which push their ends apart. Default 0.}
\item{\code{use_direction}}{1 makes each row an arc, whose direction the communities follow. A bipartite graph cannot have
this. Default 0.}
}}
\section{points}{\describe{
\item{\code{neighbors}}{How many other points each is joined to. At least 1; default 15.}
\item{\code{metric}}{A COTERIE_METRIC_ value: the distance between two points. One of "euclidean", "cosine",
"correlation".}
\item{\code{exact}}{1 compares all pairs, however many points there are. Default 0.}
\item{\code{directed}}{1 also keeps an arc from each point to each of its neighbours. Default 0.}
}}
\section{read}{\describe{
\item{\code{directed}}{As in coterie_graph_options. A file that says it is directed is believed in any case.}
\item{\code{repeats}}{A COTERIE_REPEATS_ value. As in coterie_graph_options. One of "larger", "sum", "once".}
\item{\code{input_format}}{A COTERIE_INPUT_FORMAT_ value. One of "auto", "edge-list", "matrix", "matrix-market", "pajek",
"gml", "graphml", "metis", "gexf", "sif", "gdf", "dl", "lgl", "dot", "node-link", "tgf",
"adjacency-list".}
\item{\code{separator}}{A COTERIE_SEPARATOR_ value: what stands between fields. One of "auto", "space", "tab", "comma",
"semicolon", "pipe".}
\item{\code{header}}{A COTERIE_HEADER_ value. One of "auto", "yes", "no".}
\item{\code{no_comments}}{1 reads rows that start with # or \% as data. Default 0.}
\item{\code{decimal}}{A COTERIE_DECIMAL_ value: the decimal mark of weights. One of "auto", "point", "comma".}
\item{\code{negative_weights}}{A COTERIE_NEGATIVE_WEIGHTS_ value. By default they are an error. One of "error", "drop",
"absolute".}
\item{\code{encoding}}{Optional: such as "windows-1252" or "gbk". A byte-order mark overrules it.}
\item{\code{source_column}}{Optional: the column of each edge's first node, by name or by number from "1".}
\item{\code{target_column}}{Optional: the column of each edge's second node.}
\item{\code{weight_column}}{Optional: the column or attribute that holds the weights. "none" ignores them.}
\item{\code{min_weight}}{As in coterie_graph_options.}
\item{\code{member}}{Optional: the file to read in a zip archive, or the sheet in a workbook.}
\item{\code{skip_comments}}{1 skips lines that start with # or \% even where they look like edges. Default 0.}
\item{\code{points}}{1 reads a table of points, and builds their graph as coterie_graph_from_points does. Default 0.}
\item{\code{metric}}{A COTERIE_METRIC_ value. As in coterie_points_options. One of "euclidean", "cosine",
"correlation".}
\item{\code{neighbors}}{As in coterie_points_options.}
\item{\code{id_column}}{Optional: the column of the points' ids. "none" numbers them from 0.}
\item{\code{point_columns}}{Optional: the columns of their coordinates, such as "x,y", "2-31" or "PC1:PC30".}
\item{\code{exact}}{As in coterie_points_options.}
\item{\code{bipartite}}{1 makes the two columns, or the rows and columns of a matrix, the sides of a two-mode graph,
even where they share ids. Default 0.}
\item{\code{signed}}{As in coterie_graph_options.}
\item{\code{use_direction}}{As in coterie_graph_options.}
\item{\code{layer_column}}{Optional: the column or attribute that says which of several relations an edge belongs to.}
\item{\code{layer_weights}}{Optional: how much layers count, such as "work=2,lunch=0.5". The others count 1.}
}}
\section{cover_read}{\describe{
\item{\code{layout}}{A COTERIE_LAYOUT_ value. One of "auto", "cover", "membership", "named".}
\item{\code{unknown_nodes}}{A COTERIE_UNKNOWN_NODES_ value: what to make of ids that the graph lacks. One of "auto", "skip",
"error".}
\item{\code{separator}}{A COTERIE_SEPARATOR_ value. As in coterie_read_options. One of "auto", "space", "tab", "comma",
"semicolon", "pipe".}
\item{\code{header}}{A COTERIE_HEADER_ value. As in coterie_read_options. One of "auto", "yes", "no".}
\item{\code{no_comments}}{As in coterie_read_options.}
\item{\code{encoding}}{As in coterie_read_options.}
\item{\code{node_column}}{Optional: the column of node ids, by name or by number from "1".}
\item{\code{label_column}}{Optional: the column, or the GraphML attribute, that holds the communities.}
\item{\code{member}}{As in coterie_read_options.}
\item{\code{keep_na}}{1 takes NA and -1 for labels. Default 0: they mean no community.}
}}
\section{label_read}{\describe{
\item{\code{separator}}{A COTERIE_SEPARATOR_ value. As in coterie_read_options. One of "auto", "space", "tab", "comma",
"semicolon", "pipe".}
\item{\code{header}}{A COTERIE_HEADER_ value. As in coterie_read_options. One of "auto", "yes", "no".}
\item{\code{no_comments}}{As in coterie_read_options.}
\item{\code{keep_na}}{1 takes NA, NULL and their like for labels. Default 0: they are missing values.}
\item{\code{encoding}}{As in coterie_read_options.}
\item{\code{node_column}}{Optional: the column of node ids, by name or by number from "1".}
\item{\code{label_column}}{Optional: the column of labels.}
\item{\code{member}}{As in coterie_read_options.}
}}
\section{auto}{\describe{
\item{\code{effort}}{Scales the number of sweeps, and so the time. From 0.01 to 100; default 1.}
\item{\code{seed}}{Drives the sampler. Default 42.}
\item{\code{resolution}}{Find about this many times as many communities as the method would by itself. From 0.001 to
1000; default 1.}
\item{\code{communities}}{Find this many communities. Small components are together in one more, with a warning. At most
the number of nodes; default 0: any number.}
\item{\code{drop_background}}{1 leaves out the nodes that probably belong to no community. Default 0.}
\item{\code{scale}}{A COTERIE_SCALE_ value. Default COTERIE_SCALE_AUTO. One of "auto", "fine", "medium", "coarse".}
}}
\section{cohesive}{\describe{
\item{\code{resolution}}{Scales the densities at which groups are sought: above 1 gives smaller, tighter groups. From
0.001 to 50; default 1.}
\item{\code{min_cohesiveness}}{Leave out groups that keep less than this share of their members' weight inside. From 0 to 1;
default 0.05.}
\item{\code{seed}}{Chooses the order in which nodes are visited. Default 42.}
}}
\section{postprocess}{\describe{
\item{\code{min_size}}{The fewest members of a community, at most the number of nodes. Default 0: no limit.}
\item{\code{max_size}}{The most members of a community. Default 0: no limit.}
\item{\code{stability}}{1 adds the column "stability". Default 0.}
\item{\code{resamples}}{How often the method is run again for the stability. From 1 to 10000; default 20.}
\item{\code{seed}}{Chooses the edges and the method's seed in each rerun. Default 42.}
}}
\section{hierarchy}{\describe{
\item{\code{level}}{The level that is the result's cover, from 0 for the finest. Default SIZE_MAX: the one that
coterie_auto finds.}
\item{\code{effort}}{As for coterie_auto. From 0.01 to 100; default 1.}
\item{\code{seed}}{Drives the searches. Default 42.}
}}
\section{tree}{\describe{
\item{\code{max_size}}{The most members of a leaf. From 1; default 10.}
\item{\code{resolution}}{Higher gives smaller communities at the top. Default 1.}
\item{\code{level}}{The level that is the result's cover, from 0 for the top. Default SIZE_MAX: the leaves.}
\item{\code{seed}}{Chooses the order in which nodes are visited. Default 42.}
}}
\section{consensus}{\describe{
\item{\code{min_support}}{Keep just the memberships with at least this support, from 0 to 1. Default 0: those of half of
the covers, and the best one of a node that has none such but that half of them place.}
}}
\section{louvain}{\describe{
\item{\code{resolution}}{Higher gives smaller communities. For COTERIE_OBJECTIVE_CPM it is the least weight per pair of
members. From 0; default 1.}
\item{\code{seed}}{Chooses the order in which nodes are visited. Default 42.}
\item{\code{communities}}{Find this many communities, at whatever resolution that takes. Small components come on top,
with a warning. At most the number of nodes; default 0: any number.}
\item{\code{objective}}{A COTERIE_OBJECTIVE_ value. Default: modularity. One of "modularity", "cpm".}
}}
\section{leiden}{\describe{
\item{\code{resolution}}{Higher gives smaller communities. For COTERIE_OBJECTIVE_CPM it is the least weight per pair of
members. From 0; default 1.}
\item{\code{iterations}}{The most passes, each starting from the result of the last. Default 2.}
\item{\code{seed}}{Chooses the order in which nodes are visited. Default 42.}
\item{\code{communities}}{Find this many communities, at whatever resolution that takes. Small components come on top,
with a warning. At most the number of nodes; default 0: any number.}
\item{\code{objective}}{A COTERIE_OBJECTIVE_ value. Default: modularity. One of "modularity", "cpm".}
}}
\section{lpa}{\describe{
\item{\code{iterations}}{The most sweeps over the nodes. Default 100.}
\item{\code{seed}}{Chooses the order in which nodes are visited. Default 42.}
}}
\section{mapeq}{\describe{
\item{\code{resolution}}{The inverse of the Markov time: above 1 gives smaller communities. Default 1.}
\item{\code{iterations}}{The most passes, each starting from the result of the last. Default 4.}
\item{\code{seed}}{Chooses the order in which nodes are visited. Default 42.}
\item{\code{communities}}{Find this many communities, at whatever resolution that takes. Small components come on top,
with a warning. At most the number of nodes; default 0: any number.}
}}
\section{distributed_louvain}{\describe{
\item{\code{resolution}}{Above 1 gives smaller communities, below 1 larger ones. From 0; default 1.}
\item{\code{seed}}{Chooses the order in which nodes are visited. Default 42.}
\item{\code{partitions}}{How many roles share the nodes and their edges. From 1 to 1024; default 4.}
\item{\code{aggregators}}{How many roles sum the edges between communities, at most 1024. Default 0: as many as
partitions.}
}}
\section{representative}{\describe{
\item{\code{communities}}{Keep the partition whose community count is nearest to this, with a warning if it is far.
Default 0: not known.}
\item{\code{variant}}{A COTERIE_VARIANT_ value. Default: representative. One of "representative", "centroid".}
\item{\code{mode}}{A COTERIE_MODE_ value. Default: auto. One of "auto", "sparse", "dense".}
\item{\code{partitioner}}{A COTERIE_PARTITIONER_ value. Default: all. One of "all", "louvain", "leiden", "lpa", "mapeq".}
\item{\code{criterion}}{A COTERIE_CRITERION_ value, which chooses the partition where `communities` is 0. Default: auto.
One of "auto", "modularity", "code-length", "density", "agreement".}
\item{\code{dense_from}}{The density, 2 edges / (nodes (nodes - 1)), from which the auto mode is dense. Default 0.25.}
\item{\code{bottom}}{The lowest threshold, from 0 to 1. Default COTERIE_THRESHOLD_BY_MODE: 0.30 sparse, 0.01 dense.}
\item{\code{top}}{The highest threshold, from 0 to 1. Default COTERIE_THRESHOLD_BY_MODE: 0.50 sparse, 0.99 dense.}
\item{\code{step}}{The distance between thresholds, from 0.0001 to 1. Default 0.01.}
\item{\code{min_membership}}{The membership filter drops a community with a smaller share than this. Default 0.05.}
\item{\code{stability_quantile}}{The quantile of stability that a sound candidate reaches. Default 0.5.}
\item{\code{membership_quantile}}{The quantile of membership that a sound candidate reaches. Default 0.25.}
\item{\code{tolerance}}{Numbers that are no further apart than this are equal. At most 0.001; default 1e-12.}
\item{\code{seed}}{The seed of the partitioners. Default 42.}
\item{\code{adaptive}}{1 to try every fifth threshold, then only those within five steps of the best. Default 0.}
\item{\code{scale_weights}}{1 (the default) to divide dense mode's weights by the largest, if that exceeds 1.}
\item{\code{keep_ties}}{Where the cliff filter finds no gap: 1 (the default) keeps every community, 0 only one.}
\item{\code{always_scale}}{1 to divide dense mode's weights by the largest whatever it is. Default 0.}
}}
\section{propagate}{\describe{
\item{\code{alpha}}{The share of a node's score that comes from its neighbours, between 0 and 1. Default 0.85.}
\item{\code{tolerance}}{Stop once no score changes by as much as this; 0 never stops early. Default 1e-6.}
\item{\code{iterations}}{The most iterations. Default 100.}
\item{\code{direction}}{A COTERIE_DIRECTION_ value, of no effect on an undirected or projected graph. Default out. One
of "out", "in".}
\item{\code{raw_scores}}{1 returns the scores as they are, instead of scaling each row to sum to 1. Default 0.}
\item{\code{balance}}{1 gives every label the same total weight, however many seeds it has. Default 0.}
\item{\code{skip_unknown}}{1 leaves out the seeds that are not in the graph, instead of failing. Default 0.}
\item{\code{bipartite}}{1 first projects the graph onto the seeds' side, where an edge weighs the number of neighbours
that its ends share. The result then has rows for that side only. Default 0.}
\item{\code{max_edges}}{The most edges that the projection may have. Default 50,000,000.}
\item{\code{min_confidence}}{A node whose likeliest label has a smaller share of its scores gets none. From 0 to 1; default
0. coterie_validate takes no notice of it.}
\item{\code{seed_column}}{1 makes coterie_propagation_write add the column is_seed. Default 0.}
\item{\code{class_mass}}{1 scales each label's scores so that their sum follows its number of seeds, and not how well
connected those are: class-mass normalisation. With `balance`, the sums are equal. Default 0.}
}}
\section{glod}{\describe{
\item{\code{seeds}}{A COTERIE_SEEDS_ value. Default uncovered. One of "uncovered", "all".}
\item{\code{alpha}}{The exponent of the volume in a community's fitness; higher gives smaller communities. Above 0;
default 0.8.}
\item{\code{merge_threshold}}{The Jaccard index at which two communities merge. Above 0 and at most 1; default 1/3.}
\item{\code{max_seeds}}{Take only this many centres, those of highest degree. Default 0: all.}
\item{\code{max_revisits}}{Once the work has become heavy, how many more large communities may grow through one node; a
warning says if that held any back. Default 8. There is no limit under `max_seeds` or with 0,
which can take quadratic time.}
}}
\section{validate}{\describe{
\item{\code{holdout}}{The share of each label's seeds to hold out, between 0 and 1. Default 0.2.}
\item{\code{folds}}{From 2, test every seed once in this many folds instead. Default 0: one hold-out.}
\item{\code{seed}}{Chooses which seeds go where. Default 42.}
}}
\section{percolation}{\describe{
\item{\code{clique_size}}{The number of nodes in a clique. From 2 to 1000; default 4.}
\item{\code{max_cliques}}{Refuse a graph for which the search must keep more cliques of three or more nodes than this.
Each takes about 24 bytes. At most 2,000,000,000; default 20,000,000.}
}}
\section{links}{\describe{
\item{\code{similarity}}{Join the edges that are at least this similar, from 0 to 1. The default, COTERIE_CUT_BY_DENSITY,
cuts at the highest partition density.}
\item{\code{max_pairs}}{Refuse a graph with more pairs of adjacent edges than this, for the time that they take. Default
4,000,000,000; 0 is no limit.}
}}
\section{slpa}{\describe{
\item{\code{iterations}}{How often each node listens. From 1 to 10,000; default 100.}
\item{\code{threshold}}{A node keeps the labels that fill at least this share of its memory, and always the most
frequent. From 0 to 1; default 0.1.}
\item{\code{seed}}{Chooses the order of the listeners, and what the speakers say. Default 42.}
}}
\section{egosplit}{\describe{
\item{\code{ego_partitioner}}{A COTERIE_EGO_PARTITIONER_ value: what divides the neighbours of each node. Default: components.
One of "components", "louvain", "leiden", "lpa", "mapeq".}
\item{\code{partitioner}}{A COTERIE_PARTITIONER_ value: what divides the graph of personas. Default: mapeq. One of "all",
"louvain", "leiden", "lpa", "mapeq".}
\item{\code{resolution}}{The resolution of that partitioner, if it is louvain, leiden or mapeq. From 0.001 to 1000;
default 1.}
\item{\code{seed}}{The seed of the partitioners. Default 42.}
}}
\section{bigclam}{\describe{
\item{\code{communities}}{The number of communities to fit. Default 0: the number that best predicts held-out edges.}
\item{\code{iterations}}{The most sweeps over the nodes in one fit. From 1 to 1,000,000; default 100.}
\item{\code{seed}}{Chooses the order of the nodes, and the edges that are held out. Default 42.}
}}
\section{local}{\describe{
\item{\code{engine}}{A COTERIE_ENGINE_ value. Default local. One of "local", "multi-step", "hierarchical".}
\item{\code{definition}}{A COTERIE_DEFINITION_ value. Default connectivity. One of "connectivity", "modularity",
"conductance".}
\item{\code{detail}}{A COTERIE_DETAIL_ value. Default ranks. One of "ranks", "history", "members".}
\item{\code{release_sources}}{1 removes a source that fails, like any other member. Default 0.}
\item{\code{coefficient}}{Multiplies each node's quality, so higher gives larger clusters. Above 0; default 1.}
\item{\code{modifier}}{Multiplies the threshold of the connectivity definition. Above 0; default 0.85.}
\item{\code{resolution}}{Multiplies the threshold of the modularity definition. Above 0; default 1.}
\item{\code{tolerance}}{The share of its threshold that the conductance definition forgives. Below 1; default 0.}
\item{\code{total_weight}}{The weight of all edges, for the modularity definition. Default 0: that of the graph.}
\item{\code{max_size}}{The size at which to stop, tested after each iteration, so a cluster can be larger. Default 100.}
\item{\code{min_size}}{The size at which the hierarchical engine stops relaxing. Default 15.}
\item{\code{expansions}}{Expansions in each iteration of the multi-step engine. Default 2.}
\item{\code{reductions}}{Reductions in each iteration of the multi-step engine. Default 2.}
}}
\section{compare}{\describe{
\item{\code{omega}}{A COTERIE_OMEGA_ value. Default COTERIE_OMEGA_AUTO. One of "auto", "always", "never".}
\item{\code{labelled_only}}{1 for a truth that labels only some nodes: removes the others, then the found communities that
repeat or have fewer than three nodes. Default 0.}
\item{\code{complexes}}{1 adds the scores for protein complexes, for which no node is removed. Default 0.}
}}
\section{quality}{\describe{
\item{\code{resolution}}{The weight of the null model in "modularity". From 0; default 1.}
}}
\section{lfr}{\describe{
\item{\code{nodes}}{The number of nodes (N). Default 1000.}
\item{\code{mean_degree}}{The mean degree (k). Default 20.}
\item{\code{max_degree}}{The largest degree (maxk). Default 50.}
\item{\code{mixing}}{The share of a node's edges that leave its communities (mu). Default 0.3.}
\item{\code{degree_exponent}}{Minus the exponent of the degree distribution (t1). Default 2.}
\item{\code{size_exponent}}{Minus the exponent of the distribution of community sizes (t2). Default 1.}
\item{\code{min_size}}{The smallest community (minc). Default 20.}
\item{\code{max_size}}{The largest community (maxc). Default 100.}
\item{\code{overlapping_nodes}}{The number of nodes in several communities (on). Default 0.}
\item{\code{memberships}}{The number of communities of each of those (om). Default 2.}
\item{\code{weighted}}{1 gives the edges weights. Default 0.}
\item{\code{weight_mixing}}{With weights, `mixing` for a node's strength (muw). Default COTERIE_SAME_MIXING.}
\item{\code{strength_exponent}}{With weights, a node's strength is its degree to this power (beta). Default 1.5.}
\item{\code{seed}}{Chooses the graph. Default 42.}
}}
\section{report}{\describe{
\item{\code{central}}{How many of the most central members to list. Default 3.}
\item{\code{terms}}{How many of its most enriched terms, or of its markers, name a community. Default 3.}
\item{\code{max_q}}{The largest corrected p-value of an enriched term or a marker. Default 0.05.}
\item{\code{background}}{A COTERIE_BACKGROUND_ value. Default the graph. One of "graph", "annotated".}
}}
\section{plot}{\describe{
\item{\code{view}}{A COTERIE_VIEW_ value. Default COTERIE_VIEW_AUTO. One of "auto", "nodes", "communities",
"network", "hierarchy".}
\item{\code{title}}{Optional text for the title. If it is empty, a network has no heading.}
\item{\code{seed}}{Chooses among the layouts of a network. Default 42.}
\item{\code{width}}{In pixels, from 100 to 5,000. Default 0: what the view needs.}
\item{\code{height}}{The same. Default 0: in proportion to the width.}
\item{\code{label_size}}{The height of the names, in pixels, from 2 to 72. Default 12.}
\item{\code{colors}}{Optional colours for the communities, such as "#0072b2,#e69f00".}
\item{\code{labels}}{A COTERIE_LABELS_ value. Default auto. One of "auto", "all", "none".}
\item{\code{level}}{The level that a view of one level shows. Default 0, the finest.}
}}
\section{oracle}{\describe{
\item{\code{large_gap}}{The "gap_ratio" from which selection is to blame. Default 0.05.}
\item{\code{low_nmi}}{The "nmi_oracle" below which the candidates are to blame. Default 0.8.}
\item{\code{tell_count}}{1 tells the method the number of true communities. Default 1.}
}}
\section{batch}{\describe{
\item{\code{seed}}{The seed of every method. Default 42.}
\item{\code{tell_count}}{1 tells representative, centroid and bigclam the number of true communities. Default 0.}
\item{\code{labelled_only}}{1 for a truth that labels only some nodes: removes the others, then the found communities that
repeat or have fewer than three nodes. Default 0.}
\item{\code{complexes}}{1 adds the scores for protein complexes, for which no node is removed. Default 0.}
\item{\code{min_size}}{The fewest members of a community, as in coterie_postprocess. Default 0: no limit.}
\item{\code{max_size}}{The most members of a community. Default 0: no limit.}
\item{\code{runs}}{How often each method runs on each case, with seeds that count up from `seed`. From 1 to 10,000;
default 1.}
\item{\code{covers}}{Optional: a folder of other programs' covers, to be scored beside the methods. A run is
PROGRAM/CASE.txt, with any ending, or each file in PROGRAM/CASE/.}
\item{\code{layout}}{A COTERIE_LAYOUT_ value: how those covers are laid out. One of "auto", "cover", "membership",
"named".}
\item{\code{unknown_nodes}}{A COTERIE_UNKNOWN_NODES_ value: what to make of their ids that the graph lacks. One of "auto",
"skip", "error".}
}}
\section{update}{\describe{
\item{\code{method}}{Optional: "auto", which is the default, "cohesive", "leiden" or "louvain".}
\item{\code{objective}}{For Leiden and Louvain, a COTERIE_OBJECTIVE_ value. Default: modularity. One of "modularity",
"cpm".}
\item{\code{drop_background}}{For auto: 1 leaves out the nodes that probably belong to no community. Default 0.}
\item{\code{resolution}}{As in the method's own options. Default 1.}
\item{\code{effort}}{For auto, as in its own options. Default 1.}
\item{\code{seed}}{Drives every random choice. Default 42.}
\item{\code{communities}}{The number of communities of a first step. An update keeps that scale, not that number. Default
0: any number.}
\item{\code{iterations}}{For Leiden: the most passes of a first step. Default 2.}
\item{\code{min_size}}{The fewest members of a community. Default 0: no limit.}
\item{\code{max_size}}{The most members of a community. Default 0: no limit.}
}}
\section{window}{\describe{
\item{\code{time_column}}{Optional: the column of times, by name or by number from "1". Default "time". They are numbers,
or dates such as 2024-03-01 and 2024-03-01T09:30:00Z.}
\item{\code{window}}{Optional: the time that a step holds, such as "5", "6h", "7d" or "3months". Default: a step for
each different time.}
\item{\code{stride}}{Optional: the time between the starts of two windows. Default: the window.}
\item{\code{cumulative}}{1 has each step also hold all earlier rows. Default 0.}
\item{\code{time_format}}{Optional: how dates are written: "dmy", "mdy", "ymd", or a pattern of strftime such as
"\%d/\%m/\%Y". Default: told from the whole column.}
\item{\code{time_unit}}{A COTERIE_TIME_UNIT_ value: what times that are numbers count. One of "auto", "seconds",
"milliseconds", "microseconds", "nanoseconds", "days", "excel", "years".}
}}
\section{track}{\describe{
\item{\code{min_change}}{Growth and shrinkage are events from this share of the size at the last event. Default 0.2.}
}}
