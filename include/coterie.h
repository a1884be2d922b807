/**
 * @file coterie.h
 * Coterie finds communities in networks. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * These rules hold for every function below.
 *
 * Status. A call that can fail returns a coterie_status, and coterie_last_error() then says why.
 * Outputs come last and are written only on success. The library never prints, exits, installs a
 * signal handler or lets a panic out.
 *
 * Pointers. Each must be NULL or valid for the length given. NULL is an error, except for options
 * and control (the defaults), an array of length 0, and where a function calls it optional. Text
 * is UTF-8 and ends with a NUL. Inputs are copied: the library keeps none of your pointers unless
 * a function says so.
 *
 * Ownership. A handle received through `T **` is yours to release with its _free function, which
 * accepts NULL. Anything received through `const T **` is borrowed from the handle that you asked
 * and lives as long as it does. No handle needs another to stay alive.
 *
 * Options. Fill a struct with its _init function, passing its sizeof, then change fields. Later
 * releases only append fields, so a compiled program keeps working.
 *
 * Choices. A uint32_t that is not a switch, 0 or 1, takes the constants of one family: those that
 * start with the prefix that its comment names, such as COTERIE_VIEW_. Every family counts from 0,
 * so neither the compiler nor the library can tell a constant of another. Take most care with
 * `format`, for which there are these:
 *
 *   COTERIE_FORMAT_             to write a result, a cover, clusters or a propagation
 *   COTERIE_TABLE_FORMAT_       to write a report, a summary or a track
 *   COTERIE_REPORT_FORMAT_      to write a batch, and not a report
 *   COTERIE_PICTURE_FORMAT_     to encode a picture
 *   COTERIE_INPUT_FORMAT_       to read a graph
 *   COTERIE_ANNOTATION_FORMAT_  to read annotations
 *
 * Nodes are the indices 0 to node_count - 1, in the order of their ids.
 *
 * Threads. Handles are immutable, so threads can share them. The same input and seed give the
 * same result at any thread count. The library works after fork(). Callbacks run on the calling
 * thread and must return normally: no exception, no longjmp. A call with one thread runs on the
 * caller's. Others use threads of the library, which wait for the next call until
 * coterie_stop_threads ends them.
 *
 * Unloading. dlclose and FreeLibrary are safe whenever no call is running. Once it has been called,
 * the library, or a plug-in that links it statically, stays in memory until the process ends.
 */

#ifndef COTERIE_H
#define COTERIE_H

/* Generated from src/ffi. To update: scripts/generate */

#include <stddef.h>
#include <stdint.h>

/**
 * Sum the rows of each direction, then take the larger direction.
 */
#define COTERIE_REPEATS_LARGER 0

/**
 * Sum all rows that join two nodes, whatever their direction.
 */
#define COTERIE_REPEATS_SUM 1

/**
 * Take the heaviest single row.
 */
#define COTERIE_REPEATS_ONCE 2

/**
 * Stands where there is no node.
 */
#define COTERIE_NO_NODE 4294967295

/**
 * The length of the straight line between two points.
 */
#define COTERIE_METRIC_EUCLIDEAN 0

/**
 * One less the cosine of their angle.
 */
#define COTERIE_METRIC_COSINE 1

/**
 * One less Pearson's correlation of their coordinates.
 */
#define COTERIE_METRIC_CORRELATION 2

/**
 * One point after another, as in C and NumPy.
 */
#define COTERIE_ORDER_ROWS 0

/**
 * One dimension after another, as in Fortran, R and Julia.
 */
#define COTERIE_ORDER_COLUMNS 1

/**
 * The first column of an edge list, or the rows of a matrix.
 */
#define COTERIE_SIDE_LEFT 0

/**
 * The second column of an edge list, or the columns of a matrix.
 */
#define COTERIE_SIDE_RIGHT 1

/**
 * Told from the content.
 */
#define COTERIE_INPUT_FORMAT_AUTO 0

/**
 * One edge per row.
 */
#define COTERIE_INPUT_FORMAT_EDGE_LIST 1

/**
 * An adjacency, correlation or incidence matrix, with or without names.
 */
#define COTERIE_INPUT_FORMAT_MATRIX 2

/**
 * Matrix Market, coordinate or array.
 */
#define COTERIE_INPUT_FORMAT_MATRIX_MARKET 3

/**
 * Pajek's .net and .paj.
 */
#define COTERIE_INPUT_FORMAT_PAJEK 4

/**
 * The Graph Modelling Language.
 */
#define COTERIE_INPUT_FORMAT_GML 5

/**
 * GraphML.
 */
#define COTERIE_INPUT_FORMAT_GRAPHML 6

/**
 * The adjacency lists of METIS.
 */
#define COTERIE_INPUT_FORMAT_METIS 7

/**
 * Gephi's GEXF.
 */
#define COTERIE_INPUT_FORMAT_GEXF 8

/**
 * Cytoscape's simple interaction format.
 */
#define COTERIE_INPUT_FORMAT_SIF 9

/**
 * The GDF of GUESS and Gephi.
 */
#define COTERIE_INPUT_FORMAT_GDF 10

/**
 * UCINET's DL.
 */
#define COTERIE_INPUT_FORMAT_DL 11

/**
 * The format of the Large Graph Layout.
 */
#define COTERIE_INPUT_FORMAT_LGL 12

/**
 * Graphviz's DOT.
 */
#define COTERIE_INPUT_FORMAT_DOT 13

/**
 * Lists of nodes and links in JSON.
 */
#define COTERIE_INPUT_FORMAT_NODE_LINK 14

/**
 * The Trivial Graph Format.
 */
#define COTERIE_INPUT_FORMAT_TGF 15

/**
 * A node, then its neighbours, on each line.
 */
#define COTERIE_INPUT_FORMAT_ADJACENCY_LIST 16

/**
 * Told from the content.
 */
#define COTERIE_SEPARATOR_AUTO 0

/**
 * Any run of spaces and tabs.
 */
#define COTERIE_SEPARATOR_SPACE 1

/**
 * One tab.
 */
#define COTERIE_SEPARATOR_TAB 2

/**
 * One comma.
 */
#define COTERIE_SEPARATOR_COMMA 3

/**
 * One semicolon.
 */
#define COTERIE_SEPARATOR_SEMICOLON 4

/**
 * One vertical bar.
 */
#define COTERIE_SEPARATOR_PIPE 5

/**
 * Told from the content.
 */
#define COTERIE_HEADER_AUTO 0

/**
 * The first row names the columns.
 */
#define COTERIE_HEADER_YES 1

/**
 * The first row is data.
 */
#define COTERIE_HEADER_NO 2

/**
 * Told from the content.
 */
#define COTERIE_DECIMAL_AUTO 0

/**
 * 1,234.5
 */
#define COTERIE_DECIMAL_POINT 1

/**
 * 1.234,5
 */
#define COTERIE_DECIMAL_COMMA 2

/**
 * Refuse the file.
 */
#define COTERIE_NEGATIVE_WEIGHTS_ERROR 0

/**
 * Drop the edge and keep its nodes.
 */
#define COTERIE_NEGATIVE_WEIGHTS_DROP 1

/**
 * Take the absolute value.
 */
#define COTERIE_NEGATIVE_WEIGHTS_ABSOLUTE 2

/**
 * Told from the content and the graph.
 */
#define COTERIE_LAYOUT_AUTO 0

/**
 * A row is the members of a community.
 */
#define COTERIE_LAYOUT_COVER 1

/**
 * A row is a node, then its communities.
 */
#define COTERIE_LAYOUT_MEMBERSHIP 2

/**
 * A row is the name of a community, then members of it.
 */
#define COTERIE_LAYOUT_NAMED 3

/**
 * Skip them with a note, unless the file seems to be for another graph.
 */
#define COTERIE_UNKNOWN_NODES_AUTO 0

/**
 * Skip them with a note.
 */
#define COTERIE_UNKNOWN_NODES_SKIP 1

/**
 * Refuse the file.
 */
#define COTERIE_UNKNOWN_NODES_ERROR 2

/**
 * Told from the content.
 */
#define COTERIE_ATTRIBUTES_LAYOUT_AUTO 0

/**
 * A row is a node, one attribute and perhaps its value.
 */
#define COTERIE_ATTRIBUTES_LAYOUT_LONG 1

/**
 * A row is a node and its value in each column.
 */
#define COTERIE_ATTRIBUTES_LAYOUT_WIDE 2

/**
 * A row is a node and all its words or tags.
 */
#define COTERIE_ATTRIBUTES_LAYOUT_LISTS 3

/**
 * As the command's flags: --header yes, --no-comments.
 */
#define COTERIE_SPELLING_FLAG 0

/**
 * As the fields of C and C++: header = COTERIE_HEADER_YES, no_comments = 1.
 */
#define COTERIE_SPELLING_FIELD 1

/**
 * As Python's keywords: header="yes", no_comments=True.
 */
#define COTERIE_SPELLING_PYTHON 2

/**
 * As R's arguments: header = "yes", no_comments = TRUE. Levels count from 1.
 */
#define COTERIE_SPELLING_R 3

/**
 * As Julia's keywords: header="yes", no_comments=true.
 */
#define COTERIE_SPELLING_JULIA 4

/**
 * One community per line: ids separated by spaces, quoted where they need it.
 */
#define COTERIE_FORMAT_COVER 0

/**
 * One node per line, then its communities.
 */
#define COTERIE_FORMAT_MEMBERSHIP 1

/**
 * CSV of node, community, strength and any stability or text label; for a tree or several
 * resolutions, coterie_result_level_table. An id that a spreadsheet would run as a
 * formula gets an apostrophe in front.
 */
#define COTERIE_FORMAT_CSV 2

/**
 * The same CSV with every id exactly as given, for programs.
 */
#define COTERIE_FORMAT_CSV_RAW 3

/**
 * JSON, with everything that the result holds.
 */
#define COTERIE_FORMAT_JSON 4

/**
 * The graph as GraphML, with the communities as node attributes, for Gephi and Cytoscape.
 */
#define COTERIE_FORMAT_GRAPHML 5

/**
 * COTERIE_FORMAT_CSV with one more column: the share of its node that each membership holds.
 */
#define COTERIE_FORMAT_CSV_SHARES 6

/**
 * The table of COTERIE_FORMAT_CSV as Parquet. Ids are integers if all are and none was given as
 * literal or typed text. It needs the cargo feature `parquet`.
 */
#define COTERIE_FORMAT_PARQUET 7

/**
 * CSV of each edge's source, target and community. Unless the result is of coterie_links, an edge
 * has a row for each community that holds both its ends.
 */
#define COTERIE_FORMAT_CSV_EDGES 8

/**
 * A real number.
 */
#define COTERIE_OPTION_KIND_NUMBER 0

/**
 * A whole number from 0.
 */
#define COTERIE_OPTION_KIND_INTEGER 1

/**
 * 0 or 1.
 */
#define COTERIE_OPTION_KIND_SWITCH 2

/**
 * One of a few names.
 */
#define COTERIE_OPTION_KIND_CHOICE 3

/**
 * A list of nodes.
 */
#define COTERIE_OPTION_KIND_NODES 4

/**
 * A list with a label for each node.
 */
#define COTERIE_OPTION_KIND_LABELS 5

/**
 * The communities of a model that fits the graph, and otherwise fine or medium ones.
 */
#define COTERIE_SCALE_AUTO 0

/**
 * Small tight groups, by the map equation on weights that favour ends with common neighbours.
 */
#define COTERIE_SCALE_FINE 1

/**
 * Leiden's communities.
 */
#define COTERIE_SCALE_MEDIUM 2

/**
 * A few large camps, merged from the medium communities.
 */
#define COTERIE_SCALE_COARSE 3

/**
 * Modularity: the weight inside communities, less what their degrees lead one to expect.
 */
#define COTERIE_OBJECTIVE_MODULARITY 0

/**
 * The constant Potts model of Traag, Van Dooren and Nesterov, 2011: the weight inside communities,
 * less the resolution for each pair of their members.
 */
#define COTERIE_OBJECTIVE_CPM 1

/**
 * Compare a node with the member that is most tied to each community.
 */
#define COTERIE_VARIANT_REPRESENTATIVE 0

/**
 * Compare a node with the mean of each community's members.
 */
#define COTERIE_VARIANT_CENTROID 1

/**
 * Sparse or dense, by the density of the graph.
 */
#define COTERIE_MODE_AUTO 0

/**
 * Cosines and the membership filter.
 */
#define COTERIE_MODE_SPARSE 1

/**
 * Edge weights and the cliff filter.
 */
#define COTERIE_MODE_DENSE 2

/**
 * Run all four partitioners and keep one result. Ties go to the earliest below.
 */
#define COTERIE_PARTITIONER_ALL 0

/**
 * Louvain.
 */
#define COTERIE_PARTITIONER_LOUVAIN 1

/**
 * Leiden.
 */
#define COTERIE_PARTITIONER_LEIDEN 2

/**
 * Label propagation.
 */
#define COTERIE_PARTITIONER_LPA 3

/**
 * The two-level map equation.
 */
#define COTERIE_PARTITIONER_MAPEQ 4

/**
 * Code length in sparse mode, unless it finds no structure; otherwise modularity.
 */
#define COTERIE_CRITERION_AUTO 0

/**
 * The highest modularity.
 */
#define COTERIE_CRITERION_MODULARITY 1

/**
 * The shortest map-equation length.
 */
#define COTERIE_CRITERION_CODE_LENGTH 2

/**
 * The highest mean weight between two members of a community.
 */
#define COTERIE_CRITERION_DENSITY 3

/**
 * The highest mean normalised mutual information with the other partitions.
 */
#define COTERIE_CRITERION_AGREEMENT 4

/**
 * As `bottom` or `top`: the default of the mode in use.
 */
#define COTERIE_THRESHOLD_BY_MODE -1.0

/**
 * There was no candidate.
 */
#define COTERIE_DECISION_NO_CANDIDATE 0

/**
 * Sparse: one shortlisted candidate had the most overlapping memberships.
 */
#define COTERIE_DECISION_MOST_MEMBERSHIPS 1

/**
 * Sparse: a tie on that went to the higher stability.
 */
#define COTERIE_DECISION_STABILITY 2

/**
 * Sparse: a tie on that too went to the higher membership.
 */
#define COTERIE_DECISION_MEMBERSHIP 3

/**
 * Either mode: a tie on all else went to the higher threshold.
 */
#define COTERIE_DECISION_THRESHOLD 4

/**
 * Sparse: none was sound, so the highest quality won, then the higher threshold. This needs
 * `stability_quantile` and `membership_quantile` to add up to more than 1.
 */
#define COTERIE_DECISION_NONE_SOUND 5

/**
 * Dense: one candidate had the highest quality.
 */
#define COTERIE_DECISION_QUALITY 6

/**
 * Dense: a tie on quality went to the fewest overlapping memberships.
 */
#define COTERIE_DECISION_FEWEST_MEMBERSHIPS 7

/**
 * A node of a directed graph takes after the nodes that it points to.
 */
#define COTERIE_DIRECTION_OUT 0

/**
 * It takes after the nodes that point to it.
 */
#define COTERIE_DIRECTION_IN 1

/**
 * Stands for the label of a node that no seed's influence reached.
 */
#define COTERIE_NO_LABEL 4294967295

/**
 * Expand the seeds whose centre is in no community yet.
 */
#define COTERIE_SEEDS_UNCOVERED 0

/**
 * Expand every distinct seed.
 */
#define COTERIE_SEEDS_ALL 1

/**
 * In place of a similarity: cut at the highest partition density.
 */
#define COTERIE_CUT_BY_DENSITY -1.0

/**
 * The connected components of the neighbours.
 */
#define COTERIE_EGO_PARTITIONER_COMPONENTS 0

/**
 * Louvain.
 */
#define COTERIE_EGO_PARTITIONER_LOUVAIN 1

/**
 * Leiden.
 */
#define COTERIE_EGO_PARTITIONER_LEIDEN 2

/**
 * Label propagation.
 */
#define COTERIE_EGO_PARTITIONER_LPA 3

/**
 * The map equation.
 */
#define COTERIE_EGO_PARTITIONER_MAPEQ 4

/**
 * One expansion and one reduction in each iteration.
 */
#define COTERIE_ENGINE_LOCAL 0

/**
 * `expansions` and then `reductions` in each iteration.
 */
#define COTERIE_ENGINE_MULTI_STEP 1

/**
 * The local engine under an ever looser definition, until the cluster has `min_size` members.
 */
#define COTERIE_ENGINE_HIERARCHICAL 2

/**
 * A node belongs if enough of its edges lead into the cluster.
 */
#define COTERIE_DEFINITION_CONNECTIVITY 0

/**
 * A node belongs if it raises the cluster's term of Newman's modularity.
 */
#define COTERIE_DEFINITION_MODULARITY 1

/**
 * A node belongs if it lowers the share of the cluster's edge weight that leaves it.
 */
#define COTERIE_DEFINITION_CONDUCTANCE 2

/**
 * Keep members, levels, figures and ranks.
 */
#define COTERIE_DETAIL_RANKS 0

/**
 * Keep every judgement as well.
 */
#define COTERIE_DETAIL_HISTORY 1

/**
 * Keep no ranks, which saves memory over many queries.
 */
#define COTERIE_DETAIL_MEMBERS 2

/**
 * A neighbour joined the cluster.
 */
#define COTERIE_ACTION_ADDED 0

/**
 * A neighbour stayed out.
 */
#define COTERIE_ACTION_REFUSED 1

/**
 * A member left.
 */
#define COTERIE_ACTION_REMOVED 2

/**
 * A member stayed. A source may do so although it failed.
 */
#define COTERIE_ACTION_KEPT 3

/**
 * Compute the Omega index unless so many pairs of nodes share several communities that it would
 * be slow.
 */
#define COTERIE_OMEGA_AUTO 0

/**
 * Compute it whatever it costs.
 */
#define COTERIE_OMEGA_ALWAYS 1

/**
 * Leave it out.
 */
#define COTERIE_OMEGA_NEVER 2

/**
 * As `weight_mixing`: the same number as `mixing`.
 */
#define COTERIE_SAME_MIXING -1.0

/**
 * GMT if the name ends in .gmt, GAF if the content is, else a table.
 */
#define COTERIE_ANNOTATION_FORMAT_AUTO 0

/**
 * A row for each term: its name, a description and its nodes, with tabs between them.
 */
#define COTERIE_ANNOTATION_FORMAT_GMT 1

/**
 * A row for each node and term.
 */
#define COTERIE_ANNOTATION_FORMAT_TABLE 2

/**
 * The Gene Ontology's annotation file.
 */
#define COTERIE_ANNOTATION_FORMAT_GAF 3

/**
 * A community is compared with every node of the graph.
 */
#define COTERIE_BACKGROUND_GRAPH 0

/**
 * It is compared with the nodes that have a term.
 */
#define COTERIE_BACKGROUND_ANNOTATED 1

/**
 * Aligned and rounded, with long lists cut short, for people.
 */
#define COTERIE_TABLE_FORMAT_TABLE 0

/**
 * CSV in which text that a spreadsheet would run as a formula has an apostrophe in front.
 */
#define COTERIE_TABLE_FORMAT_CSV 1

/**
 * An object with an array of rows for each table.
 */
#define COTERIE_TABLE_FORMAT_JSON 2

/**
 * A workbook with a sheet for each table.
 */
#define COTERIE_TABLE_FORMAT_XLSX 3

/**
 * CSV with all text exactly as given.
 */
#define COTERIE_TABLE_FORMAT_CSV_RAW 4

/**
 * Parquet, with typed columns and lists. It needs the cargo feature `parquet`.
 */
#define COTERIE_TABLE_FORMAT_PARQUET 5

/**
 * Every table in JSON and xlsx, and the communities in the other formats.
 */
#define COTERIE_REPORT_TABLE_AUTO 0

/**
 * A row for each community.
 */
#define COTERIE_REPORT_TABLE_COMMUNITIES 1

/**
 * A row for each node.
 */
#define COTERIE_REPORT_TABLE_NODES 2

/**
 * A row for each enriched term of each community.
 */
#define COTERIE_REPORT_TABLE_ENRICHMENT 3

/**
 * A row for each attribute that marks each community.
 */
#define COTERIE_REPORT_TABLE_MARKERS 4

/**
 * A row for each community and each layer that has an edge inside it.
 */
#define COTERIE_REPORT_TABLE_LAYERS 5

/**
 * Draw the network; a hierarchy for several levels; and beside a truth, nodes while they can be
 * told apart, else communities.
 */
#define COTERIE_VIEW_AUTO 0

/**
 * Draw each membership of each node on rings, up to 200,000.
 */
#define COTERIE_VIEW_NODES 1

/**
 * Draw the largest communities as discs, above a histogram of them all.
 */
#define COTERIE_VIEW_COMMUNITIES 2

/**
 * Draw nodes and edges. Past 20,000 nodes or 400,000 edges, draw the network of the communities.
 */
#define COTERIE_VIEW_NETWORK 3

/**
 * Draw the communities of each level, joined to those that share their members.
 */
#define COTERIE_VIEW_HIERARCHY 4

/**
 * Name the nodes whose names fit, the best connected first.
 */
#define COTERIE_LABELS_AUTO 0

/**
 * Name all nodes.
 */
#define COTERIE_LABELS_ALL 1

/**
 * Name none.
 */
#define COTERIE_LABELS_NONE 2

/**
 * Vector graphics.
 */
#define COTERIE_PICTURE_FORMAT_SVG 0

/**
 * Pixels. A library built without the png feature refuses it.
 */
#define COTERIE_PICTURE_FORMAT_PNG 1

/**
 * One page that needs no network, to search, click and zoom.
 */
#define COTERIE_PICTURE_FORMAT_HTML 2

/**
 * Vector graphics with their fonts. A library built without the png feature refuses it.
 */
#define COTERIE_PICTURE_FORMAT_PDF 3

/**
 * A circle around one point.
 */
#define COTERIE_SHAPE_CIRCLE 0

/**
 * A filled polygon.
 */
#define COTERIE_SHAPE_POLYGON 1

/**
 * A line through its points.
 */
#define COTERIE_SHAPE_LINE 2

/**
 * A straight line for each two points.
 */
#define COTERIE_SHAPE_SEGMENTS 3

/**
 * Text, whose point is on the baseline.
 */
#define COTERIE_SHAPE_TEXT 4

/**
 * The gap is small and the NMI is high.
 */
#define COTERIE_VERDICT_GOOD 0

/**
 * The gap is large: blame selection (Part 3).
 */
#define COTERIE_VERDICT_SELECTION 1

/**
 * The gap is small, but the NMI is low: blame the base partition or the scan (Parts 1 and 2).
 */
#define COTERIE_VERDICT_CANDIDATES 2

/**
 * Aligned and rounded, for people.
 */
#define COTERIE_REPORT_FORMAT_TABLE 0

/**
 * CSV of the rows.
 */
#define COTERIE_REPORT_FORMAT_CSV 1

/**
 * JSON of the rows, the means and the warnings.
 */
#define COTERIE_REPORT_FORMAT_JSON 2

/**
 * The tables for people, in Markdown.
 */
#define COTERIE_REPORT_FORMAT_MARKDOWN 3

/**
 * The same as LaTeX's tabular, which needs no package.
 */
#define COTERIE_REPORT_FORMAT_LATEX 4

/**
 * The mean share of a labelled node's edges that go to nodes in none of its true communities.
 */
#define COTERIE_AGAINST_MIXING 0

/**
 * The share of the nodes that are in several true communities.
 */
#define COTERIE_AGAINST_OVERLAP 1

/**
 * The mean number of communities of those nodes, or 1 if there are none.
 */
#define COTERIE_AGAINST_MEMBERSHIPS 2

/**
 * Told from the size of the numbers.
 */
#define COTERIE_TIME_UNIT_AUTO 0

/**
 * Seconds since 1970.
 */
#define COTERIE_TIME_UNIT_SECONDS 1

/**
 * Milliseconds since 1970.
 */
#define COTERIE_TIME_UNIT_MILLISECONDS 2

/**
 * Microseconds since 1970.
 */
#define COTERIE_TIME_UNIT_MICROSECONDS 3

/**
 * Nanoseconds since 1970.
 */
#define COTERIE_TIME_UNIT_NANOSECONDS 4

/**
 * Days since 1970, as R counts dates.
 */
#define COTERIE_TIME_UNIT_DAYS 5

/**
 * Days since 30 December 1899, as spreadsheets count dates.
 */
#define COTERIE_TIME_UNIT_EXCEL 6

/**
 * The year itself, such as 2024.
 */
#define COTERIE_TIME_UNIT_YEARS 7

/**
 * A new community that is no part of a merge or a split.
 */
#define COTERIE_EVENT_KIND_BIRTH 0

/**
 * A community ends, and its members go to no one other.
 */
#define COTERIE_EVENT_KIND_DEATH 1

/**
 * Most members of each of several communities are now in one.
 */
#define COTERIE_EVENT_KIND_MERGE 2

/**
 * Several communities each have most of their members from one.
 */
#define COTERIE_EVENT_KIND_SPLIT 3

/**
 * A community continues with notably more members.
 */
#define COTERIE_EVENT_KIND_GROWTH 4

/**
 * A community continues with notably fewer.
 */
#define COTERIE_EVENT_KIND_SHRINKAGE 5

/**
 * Both tables in JSON and xlsx, and the events in the other formats.
 */
#define COTERIE_TRACK_TABLE_AUTO 0

/**
 * A row for each event.
 */
#define COTERIE_TRACK_TABLE_EVENTS 1

/**
 * A row for each community of each node at each step.
 */
#define COTERIE_TRACK_TABLE_MEMBERSHIPS 2

/**
 * The terms of each node of one graph.
 */
typedef struct coterie_annotations coterie_annotations;

/**
 * The scores of several methods on several cases.
 */
typedef struct coterie_batch coterie_batch;

/**
 * The outcome of Part 2 of the representative-node method: statistics for each threshold at which
 * some node overlaps.
 */
typedef struct coterie_candidates coterie_candidates;

/**
 * One cluster for each local query, in the order of the queries. That of coterie_local is query 0.
 */
typedef struct coterie_clusters coterie_clusters;

/**
 * The columns of a table that hold its edges.
 */
typedef struct coterie_columns coterie_columns;

/**
 * Communities that may overlap and need not hold every node. Every method returns one, inside
 * its coterie_result, and every score takes one.
 */
typedef struct coterie_cover coterie_cover;

/**
 * An immutable weighted graph. Community detection reads it as undirected, unless it was built as
 * another kind: see coterie_graph_kinds.
 */
typedef struct coterie_graph coterie_graph;

/**
 * What a graph is like, and how its file was read.
 */
typedef struct coterie_info coterie_info;

/**
 * Rows of a node id and a label, such as the seeds of label propagation.
 */
typedef struct coterie_labels coterie_labels;

/**
 * Warnings, notes or an error. Each has a code, and knows which options it names.
 */
typedef struct coterie_messages coterie_messages;

/**
 * The methods that coterie_detect takes, with their options.
 */
typedef struct coterie_methods coterie_methods;

/**
 * Every candidate of a scan, scored against a truth.
 */
typedef struct coterie_oracle coterie_oracle;

/**
 * A finished layout, which can be had in any format.
 */
typedef struct coterie_picture coterie_picture;

/**
 * A graph and the communities that it was built around.
 */
typedef struct coterie_planted coterie_planted;

/**
 * An earlier result with the ids of its nodes, which is all that an update needs of the old graph.
 */
typedef struct coterie_previous coterie_previous;

/**
 * Every node's affinity to every label, as a row for each node.
 */
typedef struct coterie_propagation coterie_propagation;

/**
 * Tables that describe a cover.
 */
typedef struct coterie_report coterie_report;

/**
 * What a detection method found. The parts that a method lacks are empty.
 */
typedef struct coterie_result coterie_result;

/**
 * Labelled nodes. They are named by id, so one set serves any number of graphs.
 */
typedef struct coterie_seeds coterie_seeds;

/**
 * The outcome of Part 3 of the representative-node method: the chosen candidate, and why.
 */
typedef struct coterie_selection coterie_selection;

/**
 * The rows of a file in the order of their times, from which each step's graph is built on demand.
 */
typedef struct coterie_series coterie_series;

/**
 * Options by name, for any method. Setting one checks its name and type; whether the method has it,
 * and its range, are checked when it is used.
 *
 * Unlike other handles it changes, so one thread must not set an option while another uses it.
 */
typedef struct coterie_settings coterie_settings;

/**
 * The outcome of Part 1 of the representative-node method: the base partition, the connection
 * vectors, the representatives and the similarities.
 */
typedef struct coterie_similarities coterie_similarities;

/**
 * The size of each label of a propagation, and how much the labels mix.
 */
typedef struct coterie_summary coterie_summary;

/**
 * Named columns of numbers, all of one length. A set of scores is a table of one row.
 *
 * Look columns up by name: later releases may add some.
 */
typedef struct coterie_table coterie_table;

/**
 * The communities of a series of graphs, and what happened to them. It keeps no graph.
 */
typedef struct coterie_track coterie_track;

/**
 * How well propagation predicts labels that it was not given.
 */
typedef struct coterie_validation coterie_validation;

/**
 * The outcome of a call: COTERIE_OK or a COTERIE_ERROR_ value. Later releases may add values.
 */
typedef int32_t coterie_status;

/**
 * Told of progress at the start of each stage and every 50 ms, on the calling thread.
 *
 * `stage` is text for people, valid during the call. `total` is 0 where it is not known. Return
 * 0 to go on, anything else to end the call with COTERIE_ERROR_CANCELLED.
 */
typedef int32_t (*coterie_progress_callback)(void *user_data,
                                             const char *stage,
                                             size_t done,
                                             size_t total);

/**
 * How a long call runs. Nothing here changes its result.
 */
typedef struct coterie_control {
  /**
   * Set by coterie_control_init.
   */
  size_t struct_size;
  /**
   * Threads to use, at most 1024. Default 0: one per core.
   */
  size_t threads;
  /**
   * Optional.
   */
  coterie_progress_callback progress;
  /**
   * Passed to `progress`.
   */
  void *user_data;
} coterie_control;

/**
 * How rows of edges become a graph.
 */
typedef struct coterie_graph_options {
  /**
   * Set by coterie_graph_options_init.
   */
  size_t struct_size;
  /**
   * 1 keeps the direction of each row as well, for the methods that follow it. Default 0.
   */
  uint32_t directed;
  /**
   * A COTERIE_REPEATS_ value: what to make of rows that join the same two nodes. By default a
   * list that has each edge both ways reads as one that has it once.
   */
  uint32_t repeats;
  /**
   * Edges that weigh less, once repeats are merged, are dropped. Their nodes stay. Default 0.
   */
  double min_weight;
  /**
   * 1 makes the sources one side of a two-mode graph and the targets the other. Where rows have
   * ids, an id in both columns is two nodes. Where they have node indices and run both ways, the
   * sides are told from the edges. Default 0.
   */
  uint32_t bipartite;
  /**
   * 1 keeps negative weights, which push their ends apart. Default 0.
   */
  uint32_t signed_weights;
  /**
   * 1 makes each row an arc, whose direction the communities follow. A bipartite graph cannot
   * have this. Default 0.
   */
  uint32_t use_direction;
  /**
   * Must be 0.
   */
  uint32_t reserved;
} coterie_graph_options;

/**
 * How points become a graph.
 */
typedef struct coterie_points_options {
  /**
   * Set by coterie_points_options_init.
   */
  size_t struct_size;
  /**
   * How many other points each is joined to. At least 1; default 15.
   */
  size_t neighbors;
  /**
   * A COTERIE_METRIC_ value: the distance between two points.
   */
  uint32_t metric;
  /**
   * 1 compares all pairs, however many points there are. Default 0.
   */
  uint32_t exact;
  /**
   * 1 also keeps an arc from each point to each of its neighbours. Default 0.
   */
  uint32_t directed;
  /**
   * Must be 0.
   */
  uint32_t reserved;
} coterie_points_options;

/**
 * How to read a graph file. By default, all that can be is told from the content.
 *
 * An error names the field that settles it as the command's flag: --weight-column for
 * `weight_column`. coterie_spell rewrites that.
 */
typedef struct coterie_read_options {
  /**
   * Set by coterie_read_options_init.
   */
  size_t struct_size;
  /**
   * As in coterie_graph_options. A file that says it is directed is believed in any case.
   */
  uint32_t directed;
  /**
   * A COTERIE_REPEATS_ value. As in coterie_graph_options.
   */
  uint32_t repeats;
  /**
   * A COTERIE_INPUT_FORMAT_ value.
   */
  uint32_t input_format;
  /**
   * A COTERIE_SEPARATOR_ value: what stands between fields.
   */
  uint32_t separator;
  /**
   * A COTERIE_HEADER_ value.
   */
  uint32_t header;
  /**
   * 1 reads rows that start with # or % as data. Default 0.
   */
  uint32_t no_comments;
  /**
   * A COTERIE_DECIMAL_ value: the decimal mark of weights.
   */
  uint32_t decimal;
  /**
   * A COTERIE_NEGATIVE_WEIGHTS_ value. By default they are an error.
   */
  uint32_t negative_weights;
  /**
   * Optional: such as "windows-1252" or "gbk". A byte-order mark overrules it.
   */
  const char *encoding;
  /**
   * Optional: the column of each edge's first node, by name or by number from "1".
   */
  const char *source_column;
  /**
   * Optional: the column of each edge's second node.
   */
  const char *target_column;
  /**
   * Optional: the column or attribute that holds the weights. "none" ignores them.
   */
  const char *weight_column;
  /**
   * As in coterie_graph_options.
   */
  double min_weight;
  /**
   * Optional: the file to read in a zip archive, or the sheet in a workbook.
   */
  const char *member;
  /**
   * 1 skips lines that start with # or % even where they look like edges. Default 0.
   */
  uint32_t skip_comments;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * 1 reads a table of points, and builds their graph as coterie_graph_from_points does. Default 0.
   */
  uint32_t points;
  /**
   * A COTERIE_METRIC_ value. As in coterie_points_options.
   */
  uint32_t metric;
  /**
   * As in coterie_points_options.
   */
  size_t neighbors;
  /**
   * Optional: the column of the points' ids. "none" numbers them from 0.
   */
  const char *id_column;
  /**
   * Optional: the columns of their coordinates, such as "x,y", "2-31" or "PC1:PC30".
   */
  const char *point_columns;
  /**
   * As in coterie_points_options.
   */
  uint32_t exact;
  /**
   * Must be 0.
   */
  uint32_t reserved_after_exact;
  /**
   * 1 makes the two columns, or the rows and columns of a matrix, the sides of a two-mode graph,
   * even where they share ids. Default 0.
   */
  uint32_t bipartite;
  /**
   * As in coterie_graph_options.
   */
  uint32_t signed_weights;
  /**
   * As in coterie_graph_options.
   */
  uint32_t use_direction;
  /**
   * Must be 0.
   */
  uint32_t reserved_after_use_direction;
  /**
   * Optional: the column or attribute that says which of several relations an edge belongs to.
   */
  const char *layer_column;
  /**
   * Optional: how much layers count, such as "work=2,lunch=0.5". The others count 1.
   */
  const char *layer_weights;
} coterie_read_options;

/**
 * How to read a cover file. By default, all that can be is told from the content.
 */
typedef struct coterie_cover_read_options {
  /**
   * Set by coterie_cover_read_options_init.
   */
  size_t struct_size;
  /**
   * A COTERIE_LAYOUT_ value.
   */
  uint32_t layout;
  /**
   * A COTERIE_UNKNOWN_NODES_ value: what to make of ids that the graph lacks.
   */
  uint32_t unknown_nodes;
  /**
   * A COTERIE_SEPARATOR_ value. As in coterie_read_options.
   */
  uint32_t separator;
  /**
   * A COTERIE_HEADER_ value. As in coterie_read_options.
   */
  uint32_t header;
  /**
   * As in coterie_read_options.
   */
  uint32_t no_comments;
  /**
   * As in coterie_read_options.
   */
  const char *encoding;
  /**
   * Optional: the column of node ids, by name or by number from "1".
   */
  const char *node_column;
  /**
   * Optional: the column, or the GraphML attribute, that holds the communities.
   */
  const char *label_column;
  /**
   * As in coterie_read_options.
   */
  const char *member;
  /**
   * 1 takes NA and -1 for labels. Default 0: they mean no community.
   */
  uint32_t keep_na;
  /**
   * Must be 0.
   */
  uint32_t reserved;
} coterie_cover_read_options;

/**
 * How to read a table of nodes and labels. By default, all is told from the content.
 */
typedef struct coterie_label_read_options {
  /**
   * Set by coterie_label_read_options_init.
   */
  size_t struct_size;
  /**
   * A COTERIE_SEPARATOR_ value. As in coterie_read_options.
   */
  uint32_t separator;
  /**
   * A COTERIE_HEADER_ value. As in coterie_read_options.
   */
  uint32_t header;
  /**
   * As in coterie_read_options.
   */
  uint32_t no_comments;
  /**
   * 1 takes NA, NULL and their like for labels. Default 0: they are missing values.
   */
  uint32_t keep_na;
  /**
   * As in coterie_read_options.
   */
  const char *encoding;
  /**
   * Optional: the column of node ids, by name or by number from "1".
   */
  const char *node_column;
  /**
   * Optional: the column of labels.
   */
  const char *label_column;
  /**
   * As in coterie_read_options.
   */
  const char *member;
} coterie_label_read_options;

/**
 * Options of coterie_auto.
 */
typedef struct coterie_auto_options {
  /**
   * Set by coterie_auto_options_init.
   */
  size_t struct_size;
  /**
   * Scales the number of sweeps, and so the time. From 0.01 to 100; default 1.
   */
  double effort;
  /**
   * Drives the sampler. Default 42.
   */
  uint64_t seed;
  /**
   * Find about this many times as many communities as the method would by itself. From 0.001 to
   * 1000; default 1.
   */
  double resolution;
  /**
   * Find this many communities. Small components are together in one more, with a warning. At
   * most the number of nodes; default 0: any number.
   */
  size_t communities;
  /**
   * 1 leaves out the nodes that probably belong to no community. Default 0.
   */
  uint32_t drop_background;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * A COTERIE_SCALE_ value. Default COTERIE_SCALE_AUTO.
   */
  uint32_t scale;
  /**
   * Must be 0.
   */
  uint32_t reserved2;
} coterie_auto_options;

/**
 * Options of coterie_cohesive.
 */
typedef struct coterie_cohesive_options {
  /**
   * Set by coterie_cohesive_options_init.
   */
  size_t struct_size;
  /**
   * Scales the densities at which groups are sought: above 1 gives smaller, tighter groups.
   * From 0.001 to 50; default 1.
   */
  double resolution;
  /**
   * Leave out groups that keep less than this share of their members' weight inside. From 0 to
   * 1; default 0.05.
   */
  double min_cohesiveness;
  /**
   * Chooses the order in which nodes are visited. Default 42.
   */
  uint64_t seed;
} coterie_cohesive_options;

/**
 * Options of coterie_postprocess.
 */
typedef struct coterie_postprocess_options {
  /**
   * Set by coterie_postprocess_options_init.
   */
  size_t struct_size;
  /**
   * The fewest members of a community, at most the number of nodes. Default 0: no limit.
   */
  size_t min_size;
  /**
   * The most members of a community. Default 0: no limit.
   */
  size_t max_size;
  /**
   * 1 adds the column "stability". Default 0.
   */
  uint32_t stability;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * How often the method is run again for the stability. From 1 to 10000; default 20.
   */
  size_t resamples;
  /**
   * Chooses the edges and the method's seed in each rerun. Default 42.
   */
  uint64_t seed;
} coterie_postprocess_options;

/**
 * Options of coterie_hierarchy.
 */
typedef struct coterie_hierarchy_options {
  /**
   * Set by coterie_hierarchy_options_init.
   */
  size_t struct_size;
  /**
   * The level that is the result's cover, from 0 for the finest. Default SIZE_MAX: the one that
   * coterie_auto finds.
   */
  size_t level;
  /**
   * As for coterie_auto. From 0.01 to 100; default 1.
   */
  double effort;
  /**
   * Drives the searches. Default 42.
   */
  uint64_t seed;
} coterie_hierarchy_options;

/**
 * Options of coterie_tree.
 */
typedef struct coterie_tree_options {
  /**
   * Set by coterie_tree_options_init.
   */
  size_t struct_size;
  /**
   * The most members of a leaf. From 1; default 10.
   */
  size_t max_size;
  /**
   * Higher gives smaller communities at the top. Default 1.
   */
  double resolution;
  /**
   * The level that is the result's cover, from 0 for the top. Default SIZE_MAX: the leaves.
   */
  size_t level;
  /**
   * Chooses the order in which nodes are visited. Default 42.
   */
  uint64_t seed;
} coterie_tree_options;

/**
 * Options of coterie_consensus.
 */
typedef struct coterie_consensus_options {
  /**
   * Set by coterie_consensus_options_init.
   */
  size_t struct_size;
  /**
   * Keep just the memberships with at least this support, from 0 to 1. Default 0: those of half
   * of the covers, and the best one of a node that has none such but that half of them place.
   */
  double min_support;
} coterie_consensus_options;

/**
 * Options of coterie_louvain.
 */
typedef struct coterie_louvain_options {
  /**
   * Set by coterie_louvain_options_init.
   */
  size_t struct_size;
  /**
   * Higher gives smaller communities. For COTERIE_OBJECTIVE_CPM it is the least weight per pair
   * of members. From 0; default 1.
   */
  double resolution;
  /**
   * Chooses the order in which nodes are visited. Default 42.
   */
  uint64_t seed;
  /**
   * Find this many communities, at whatever resolution that takes. Small components come on top,
   * with a warning. At most the number of nodes; default 0: any number.
   */
  size_t communities;
  /**
   * A COTERIE_OBJECTIVE_ value. Default: modularity.
   */
  uint32_t objective;
  /**
   * Must be 0.
   */
  uint32_t reserved;
} coterie_louvain_options;

/**
 * Options of coterie_leiden.
 */
typedef struct coterie_leiden_options {
  /**
   * Set by coterie_leiden_options_init.
   */
  size_t struct_size;
  /**
   * Higher gives smaller communities. For COTERIE_OBJECTIVE_CPM it is the least weight per pair
   * of members. From 0; default 1.
   */
  double resolution;
  /**
   * The most passes, each starting from the result of the last. Default 2.
   */
  size_t iterations;
  /**
   * Chooses the order in which nodes are visited. Default 42.
   */
  uint64_t seed;
  /**
   * Find this many communities, at whatever resolution that takes. Small components come on top,
   * with a warning. At most the number of nodes; default 0: any number.
   */
  size_t communities;
  /**
   * A COTERIE_OBJECTIVE_ value. Default: modularity.
   */
  uint32_t objective;
  /**
   * Must be 0.
   */
  uint32_t reserved;
} coterie_leiden_options;

/**
 * Options of coterie_lpa.
 */
typedef struct coterie_lpa_options {
  /**
   * Set by coterie_lpa_options_init.
   */
  size_t struct_size;
  /**
   * The most sweeps over the nodes. Default 100.
   */
  size_t iterations;
  /**
   * Chooses the order in which nodes are visited. Default 42.
   */
  uint64_t seed;
} coterie_lpa_options;

/**
 * Options of coterie_mapeq.
 */
typedef struct coterie_mapeq_options {
  /**
   * Set by coterie_mapeq_options_init.
   */
  size_t struct_size;
  /**
   * The inverse of the Markov time: above 1 gives smaller communities. Default 1.
   */
  double resolution;
  /**
   * The most passes, each starting from the result of the last. Default 4.
   */
  size_t iterations;
  /**
   * Chooses the order in which nodes are visited. Default 42.
   */
  uint64_t seed;
  /**
   * Find this many communities, at whatever resolution that takes. Small components come on top,
   * with a warning. At most the number of nodes; default 0: any number.
   */
  size_t communities;
} coterie_mapeq_options;

/**
 * Options of coterie_distributed_louvain.
 */
typedef struct coterie_distributed_louvain_options {
  /**
   * Set by coterie_distributed_louvain_options_init.
   */
  size_t struct_size;
  /**
   * Above 1 gives smaller communities, below 1 larger ones. From 0; default 1.
   */
  double resolution;
  /**
   * Chooses the order in which nodes are visited. Default 42.
   */
  uint64_t seed;
  /**
   * How many roles share the nodes and their edges. From 1 to 1024; default 4.
   */
  size_t partitions;
  /**
   * How many roles sum the edges between communities, at most 1024. Default 0: as many as
   * partitions.
   */
  size_t aggregators;
} coterie_distributed_louvain_options;

/**
 * Options of coterie_representative and of its parts. Give every part the same ones.
 */
typedef struct coterie_representative_options {
  /**
   * Set by coterie_representative_options_init.
   */
  size_t struct_size;
  /**
   * Keep the partition whose community count is nearest to this, with a warning if it is far.
   * Default 0: not known.
   */
  size_t communities;
  /**
   * A COTERIE_VARIANT_ value. Default: representative.
   */
  uint32_t variant;
  /**
   * A COTERIE_MODE_ value. Default: auto.
   */
  uint32_t mode;
  /**
   * A COTERIE_PARTITIONER_ value. Default: all.
   */
  uint32_t partitioner;
  /**
   * A COTERIE_CRITERION_ value, which chooses the partition where `communities` is 0.
   * Default: auto.
   */
  uint32_t criterion;
  /**
   * The density, 2 edges / (nodes (nodes - 1)), from which the auto mode is dense. Default 0.25.
   */
  double dense_from;
  /**
   * The lowest threshold, from 0 to 1. Default COTERIE_THRESHOLD_BY_MODE: 0.30 sparse, 0.01 dense.
   */
  double bottom;
  /**
   * The highest threshold, from 0 to 1. Default COTERIE_THRESHOLD_BY_MODE: 0.50 sparse, 0.99 dense.
   */
  double top;
  /**
   * The distance between thresholds, from 0.0001 to 1. Default 0.01.
   */
  double step;
  /**
   * The membership filter drops a community with a smaller share than this. Default 0.05.
   */
  double min_membership;
  /**
   * The quantile of stability that a sound candidate reaches. Default 0.5.
   */
  double stability_quantile;
  /**
   * The quantile of membership that a sound candidate reaches. Default 0.25.
   */
  double membership_quantile;
  /**
   * Numbers that are no further apart than this are equal. At most 0.001; default 1e-12.
   */
  double tolerance;
  /**
   * The seed of the partitioners. Default 42.
   */
  uint64_t seed;
  /**
   * 1 to try every fifth threshold, then only those within five steps of the best. Default 0.
   */
  uint32_t adaptive;
  /**
   * 1 (the default) to divide dense mode's weights by the largest, if that exceeds 1.
   */
  uint32_t scale_weights;
  /**
   * Where the cliff filter finds no gap: 1 (the default) keeps every community, 0 only one.
   */
  uint32_t keep_ties;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * 1 to divide dense mode's weights by the largest whatever it is. Default 0.
   */
  uint32_t always_scale;
  /**
   * Must be 0.
   */
  uint32_t reserved2;
} coterie_representative_options;

/**
 * Options of coterie_propagate, and of each propagation that coterie_validate runs.
 */
typedef struct coterie_propagate_options {
  /**
   * Set by coterie_propagate_options_init.
   */
  size_t struct_size;
  /**
   * The share of a node's score that comes from its neighbours, between 0 and 1. Default 0.85.
   */
  double alpha;
  /**
   * Stop once no score changes by as much as this; 0 never stops early. Default 1e-6.
   */
  double tolerance;
  /**
   * The most iterations. Default 100.
   */
  size_t iterations;
  /**
   * A COTERIE_DIRECTION_ value, of no effect on an undirected or projected graph. Default out.
   */
  uint32_t direction;
  /**
   * 1 returns the scores as they are, instead of scaling each row to sum to 1. Default 0.
   */
  uint32_t raw_scores;
  /**
   * 1 gives every label the same total weight, however many seeds it has. Default 0.
   */
  uint32_t balance;
  /**
   * 1 leaves out the seeds that are not in the graph, instead of failing. Default 0.
   */
  uint32_t skip_unknown;
  /**
   * 1 first projects the graph onto the seeds' side, where an edge weighs the number of
   * neighbours that its ends share. The result then has rows for that side only. Default 0.
   */
  uint32_t bipartite;
  /**
   * The most edges that the projection may have. Default 50,000,000.
   */
  size_t max_edges;
  /**
   * A node whose likeliest label has a smaller share of its scores gets none. From 0 to 1;
   * default 0. coterie_validate takes no notice of it.
   */
  double min_confidence;
  /**
   * 1 makes coterie_propagation_write add the column is_seed. Default 0.
   */
  uint32_t seed_column;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * 1 scales each label's scores so that their sum follows its number of seeds, and not how well
   * connected those are: class-mass normalisation. With `balance`, the sums are equal. Default 0.
   */
  uint32_t class_mass;
  /**
   * Must be 0.
   */
  uint32_t reserved2;
} coterie_propagate_options;

/**
 * Options of coterie_glod.
 */
typedef struct coterie_glod_options {
  /**
   * Set by coterie_glod_options_init.
   */
  size_t struct_size;
  /**
   * A COTERIE_SEEDS_ value. Default uncovered.
   */
  uint32_t seeds;
  /**
   * The exponent of the volume in a community's fitness; higher gives smaller communities.
   * Above 0; default 0.8.
   */
  double alpha;
  /**
   * The Jaccard index at which two communities merge. Above 0 and at most 1; default 1/3.
   */
  double merge_threshold;
  /**
   * Take only this many centres, those of highest degree. Default 0: all.
   */
  size_t max_seeds;
  /**
   * Once the work has become heavy, how many more large communities may grow through one node;
   * a warning says if that held any back. Default 8. There is no limit under `max_seeds` or
   * with 0, which can take quadratic time.
   */
  size_t max_revisits;
} coterie_glod_options;

/**
 * How coterie_validate divides the seeds.
 */
typedef struct coterie_validate_options {
  /**
   * Set by coterie_validate_options_init.
   */
  size_t struct_size;
  /**
   * The share of each label's seeds to hold out, between 0 and 1. Default 0.2.
   */
  double holdout;
  /**
   * From 2, test every seed once in this many folds instead. Default 0: one hold-out.
   */
  size_t folds;
  /**
   * Chooses which seeds go where. Default 42.
   */
  uint64_t seed;
} coterie_validate_options;

/**
 * Options of coterie_percolation.
 */
typedef struct coterie_percolation_options {
  /**
   * Set by coterie_percolation_options_init.
   */
  size_t struct_size;
  /**
   * The number of nodes in a clique. From 2 to 1000; default 4.
   */
  size_t clique_size;
  /**
   * Refuse a graph for which the search must keep more cliques of three or more nodes than
   * this. Each takes about 24 bytes. At most 2,000,000,000; default 20,000,000.
   */
  size_t max_cliques;
} coterie_percolation_options;

/**
 * Options of coterie_links.
 */
typedef struct coterie_links_options {
  /**
   * Set by coterie_links_options_init.
   */
  size_t struct_size;
  /**
   * Join the edges that are at least this similar, from 0 to 1. The default,
   * COTERIE_CUT_BY_DENSITY, cuts at the highest partition density.
   */
  double similarity;
  /**
   * Refuse a graph with more pairs of adjacent edges than this, for the time that they take.
   * Default 4,000,000,000; 0 is no limit.
   */
  uint64_t max_pairs;
} coterie_links_options;

/**
 * Options of coterie_slpa.
 */
typedef struct coterie_slpa_options {
  /**
   * Set by coterie_slpa_options_init.
   */
  size_t struct_size;
  /**
   * How often each node listens. From 1 to 10,000; default 100.
   */
  size_t iterations;
  /**
   * A node keeps the labels that fill at least this share of its memory, and always the most
   * frequent. From 0 to 1; default 0.1.
   */
  double threshold;
  /**
   * Chooses the order of the listeners, and what the speakers say. Default 42.
   */
  uint64_t seed;
} coterie_slpa_options;

/**
 * Options of coterie_egosplit.
 */
typedef struct coterie_egosplit_options {
  /**
   * Set by coterie_egosplit_options_init.
   */
  size_t struct_size;
  /**
   * A COTERIE_EGO_PARTITIONER_ value: what divides the neighbours of each node. Default:
   * components.
   */
  uint32_t ego_partitioner;
  /**
   * A COTERIE_PARTITIONER_ value: what divides the graph of personas. Default: mapeq.
   */
  uint32_t partitioner;
  /**
   * The resolution of that partitioner, if it is louvain, leiden or mapeq. From 0.001 to 1000;
   * default 1.
   */
  double resolution;
  /**
   * The seed of the partitioners. Default 42.
   */
  uint64_t seed;
} coterie_egosplit_options;

/**
 * Options of coterie_bigclam.
 */
typedef struct coterie_bigclam_options {
  /**
   * Set by coterie_bigclam_options_init.
   */
  size_t struct_size;
  /**
   * The number of communities to fit. Default 0: the number that best predicts held-out edges.
   */
  size_t communities;
  /**
   * The most sweeps over the nodes in one fit. From 1 to 1,000,000; default 100.
   */
  size_t iterations;
  /**
   * Chooses the order of the nodes, and the edges that are held out. Default 42.
   */
  uint64_t seed;
} coterie_bigclam_options;

/**
 * A node that is being judged, and the cluster that it is judged against. It is valid during the
 * callback. Later releases may append fields.
 */
typedef struct coterie_local_candidate {
  /**
   * The members, ascending. They include a node that is up for removal.
   */
  const uint32_t *members;
  /**
   * The number of members.
   */
  size_t member_count;
  /**
   * The sum of the members' degrees.
   */
  size_t cluster_degree;
  /**
   * The sum of the members' strengths.
   */
  double cluster_strength;
  /**
   * The part of that sum that stays in the cluster, in which each inner edge counts twice.
   */
  double cluster_inner_strength;
  /**
   * The coefficient of the options, or what relaxing has made of it.
   */
  double coefficient;
  /**
   * The number of the node's neighbours.
   */
  size_t degree;
  /**
   * The weight of its edges.
   */
  double strength;
  /**
   * The number of its neighbours in the cluster.
   */
  size_t inner_degree;
  /**
   * The weight of its edges into the cluster.
   */
  double inner_strength;
  /**
   * The node.
   */
  uint32_t node;
  /**
   * 1 if it is a member, 0 if it is a neighbour.
   */
  uint32_t is_member;
} coterie_local_candidate;

/**
 * Answers "add this node?" or "remove this node?" by setting `*moves` to 1 for yes.
 *
 * `*quality` and `*threshold` are the grounds, from which ranks, history and relaxing are made;
 * neither may be NaN. All three start at 0. Return 0, or anything else to end the call with
 * COTERIE_ERROR_CALLBACK.
 */
typedef int32_t (*coterie_judge_callback)(void *user_data,
                                          const struct coterie_local_candidate *candidate,
                                          uint32_t *moves,
                                          double *quality,
                                          double *threshold);

/**
 * Sets `*next` to the coefficient of the next level, or to 0 to end the hierarchy.
 *
 * It starts at what would admit the node that failed most narrowly, or at 0 if no node of
 * positive quality failed. Return 0, or anything else to end the call with COTERIE_ERROR_CALLBACK.
 */
typedef int32_t (*coterie_relax_callback)(void *user_data, double coefficient, double *next);

/**
 * Options of coterie_local, coterie_local_many and coterie_local_lazy.
 */
typedef struct coterie_local_options {
  /**
   * Set by coterie_local_options_init.
   */
  size_t struct_size;
  /**
   * A COTERIE_ENGINE_ value. Default local.
   */
  uint32_t engine;
  /**
   * A COTERIE_DEFINITION_ value. Default connectivity.
   */
  uint32_t definition;
  /**
   * A COTERIE_DETAIL_ value. Default ranks.
   */
  uint32_t detail;
  /**
   * 1 removes a source that fails, like any other member. Default 0.
   */
  uint32_t release_sources;
  /**
   * Multiplies each node's quality, so higher gives larger clusters. Above 0; default 1.
   */
  double coefficient;
  /**
   * Multiplies the threshold of the connectivity definition. Above 0; default 0.85.
   */
  double modifier;
  /**
   * Multiplies the threshold of the modularity definition. Above 0; default 1.
   */
  double resolution;
  /**
   * The share of its threshold that the conductance definition forgives. Below 1; default 0.
   */
  double tolerance;
  /**
   * The weight of all edges, for the modularity definition. Default 0: that of the graph.
   */
  double total_weight;
  /**
   * The size at which to stop, tested after each iteration, so a cluster can be larger.
   * Default 100.
   */
  size_t max_size;
  /**
   * The size at which the hierarchical engine stops relaxing. Default 15.
   */
  size_t min_size;
  /**
   * Expansions in each iteration of the multi-step engine. Default 2.
   */
  size_t expansions;
  /**
   * Reductions in each iteration of the multi-step engine. Default 2.
   */
  size_t reductions;
  /**
   * Optional. With `should_remove`, a definition of your own in the place of `definition`.
   */
  coterie_judge_callback should_add;
  /**
   * Set it if and only if `should_add` is set.
   */
  coterie_judge_callback should_remove;
  /**
   * Optional, for a definition of your own. Without it the suggested coefficient is taken.
   */
  coterie_relax_callback relax;
  /**
   * Passed to those three.
   */
  void *user_data;
} coterie_local_options;

/**
 * Lists the neighbours of `node`, in any order: sets `*count`, `*neighbors` and, unless every
 * edge weighs 1, `*weights`.
 *
 * The arrays stay yours; they are copied as soon as the callback returns. Repeated neighbours are
 * summed; the node itself and a weight of 0 are no edge. Return 0, or anything else to end the
 * call with COTERIE_ERROR_CALLBACK.
 */
typedef int32_t (*coterie_neighbors_callback)(void *user_data,
                                              uint32_t node,
                                              size_t *count,
                                              const uint32_t **neighbors,
                                              const double **weights);

/**
 * Options of coterie_compare.
 */
typedef struct coterie_compare_options {
  /**
   * Set by coterie_compare_options_init.
   */
  size_t struct_size;
  /**
   * A COTERIE_OMEGA_ value. Default COTERIE_OMEGA_AUTO.
   */
  uint32_t omega;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * 1 for a truth that labels only some nodes: removes the others, then the found communities
   * that repeat or have fewer than three nodes. Default 0.
   */
  uint32_t labelled_only;
  /**
   * 1 adds the scores for protein complexes, for which no node is removed. Default 0.
   */
  uint32_t complexes;
} coterie_compare_options;

/**
 * Options of coterie_quality.
 */
typedef struct coterie_quality_options {
  /**
   * Set by coterie_quality_options_init.
   */
  size_t struct_size;
  /**
   * The weight of the null model in "modularity". From 0; default 1.
   */
  double resolution;
} coterie_quality_options;

/**
 * Options of coterie_lfr. The original program's name for each is in brackets.
 */
typedef struct coterie_lfr_options {
  /**
   * Set by coterie_lfr_options_init.
   */
  size_t struct_size;
  /**
   * The number of nodes (N). Default 1000.
   */
  size_t nodes;
  /**
   * The mean degree (k). Default 20.
   */
  double mean_degree;
  /**
   * The largest degree (maxk). Default 50.
   */
  size_t max_degree;
  /**
   * The share of a node's edges that leave its communities (mu). Default 0.3.
   */
  double mixing;
  /**
   * Minus the exponent of the degree distribution (t1). Default 2.
   */
  double degree_exponent;
  /**
   * Minus the exponent of the distribution of community sizes (t2). Default 1.
   */
  double size_exponent;
  /**
   * The smallest community (minc). Default 20.
   */
  size_t min_size;
  /**
   * The largest community (maxc). Default 100.
   */
  size_t max_size;
  /**
   * The number of nodes in several communities (on). Default 0.
   */
  size_t overlapping_nodes;
  /**
   * The number of communities of each of those (om). Default 2.
   */
  size_t memberships;
  /**
   * 1 gives the edges weights. Default 0.
   */
  uint32_t weighted;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * With weights, `mixing` for a node's strength (muw). Default COTERIE_SAME_MIXING.
   */
  double weight_mixing;
  /**
   * With weights, a node's strength is its degree to this power (beta). Default 1.5.
   */
  double strength_exponent;
  /**
   * Chooses the graph. Default 42.
   */
  uint64_t seed;
} coterie_lfr_options;

/**
 * Options of coterie_report_new.
 */
typedef struct coterie_report_options {
  /**
   * Set by coterie_report_options_init.
   */
  size_t struct_size;
  /**
   * How many of the most central members to list. Default 3.
   */
  size_t central;
  /**
   * How many of its most enriched terms, or of its markers, name a community. Default 3.
   */
  size_t terms;
  /**
   * The largest corrected p-value of an enriched term or a marker. Default 0.05.
   */
  double max_q;
  /**
   * A COTERIE_BACKGROUND_ value. Default the graph.
   */
  uint32_t background;
  /**
   * Must be 0.
   */
  uint32_t reserved;
} coterie_report_options;

/**
 * Options of coterie_plot and of the other pictures of a graph.
 */
typedef struct coterie_plot_options {
  /**
   * Set by coterie_plot_options_init.
   */
  size_t struct_size;
  /**
   * A COTERIE_VIEW_ value. Default COTERIE_VIEW_AUTO.
   */
  uint32_t view;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * Optional text for the title. If it is empty, a network has no heading.
   */
  const char *title;
  /**
   * Chooses among the layouts of a network. Default 42.
   */
  uint64_t seed;
  /**
   * In pixels, from 100 to 5,000. Default 0: what the view needs.
   */
  size_t width;
  /**
   * The same. Default 0: in proportion to the width.
   */
  size_t height;
  /**
   * The height of the names, in pixels, from 2 to 72. Default 12.
   */
  double label_size;
  /**
   * Optional colours for the communities, such as "#0072b2,#e69f00".
   */
  const char *colors;
  /**
   * A COTERIE_LABELS_ value. Default auto.
   */
  uint32_t labels;
  /**
   * Must be 0.
   */
  uint32_t reserved2;
  /**
   * The level that a view of one level shows. Default 0, the finest.
   */
  size_t level;
} coterie_plot_options;

/**
 * Options of coterie_oracle_run.
 */
typedef struct coterie_oracle_options {
  /**
   * Set by coterie_oracle_options_init.
   */
  size_t struct_size;
  /**
   * The "gap_ratio" from which selection is to blame. Default 0.05.
   */
  double large_gap;
  /**
   * The "nmi_oracle" below which the candidates are to blame. Default 0.8.
   */
  double low_nmi;
  /**
   * 1 tells the method the number of true communities. Default 1.
   */
  uint32_t tell_count;
  /**
   * Must be 0.
   */
  uint32_t reserved;
} coterie_oracle_options;

/**
 * Options of coterie_batch_run.
 */
typedef struct coterie_batch_options {
  /**
   * Set by coterie_batch_options_init.
   */
  size_t struct_size;
  /**
   * The seed of every method. Default 42.
   */
  uint64_t seed;
  /**
   * 1 tells representative, centroid and bigclam the number of true communities. Default 0.
   */
  uint32_t tell_count;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * 1 for a truth that labels only some nodes: removes the others, then the found communities
   * that repeat or have fewer than three nodes. Default 0.
   */
  uint32_t labelled_only;
  /**
   * 1 adds the scores for protein complexes, for which no node is removed. Default 0.
   */
  uint32_t complexes;
  /**
   * The fewest members of a community, as in coterie_postprocess. Default 0: no limit.
   */
  size_t min_size;
  /**
   * The most members of a community. Default 0: no limit.
   */
  size_t max_size;
  /**
   * How often each method runs on each case, with seeds that count up from `seed`. From 1 to
   * 10,000; default 1.
   */
  size_t runs;
  /**
   * Optional: a folder of other programs' covers, to be scored beside the methods. A run is
   * PROGRAM/CASE.txt, with any ending, or each file in PROGRAM/CASE/.
   */
  const char *covers;
  /**
   * A COTERIE_LAYOUT_ value: how those covers are laid out.
   */
  uint32_t layout;
  /**
   * A COTERIE_UNKNOWN_NODES_ value: what to make of their ids that the graph lacks.
   */
  uint32_t unknown_nodes;
} coterie_batch_options;

/**
 * Options of coterie_update and coterie_track_advance. One that the method lacks must be left at
 * its default.
 */
typedef struct coterie_update_options {
  /**
   * Set by coterie_update_options_init.
   */
  size_t struct_size;
  /**
   * Optional: "auto", which is the default, "cohesive", "leiden" or "louvain".
   */
  const char *method;
  /**
   * For Leiden and Louvain, a COTERIE_OBJECTIVE_ value. Default: modularity.
   */
  uint32_t objective;
  /**
   * For auto: 1 leaves out the nodes that probably belong to no community. Default 0.
   */
  uint32_t drop_background;
  /**
   * As in the method's own options. Default 1.
   */
  double resolution;
  /**
   * For auto, as in its own options. Default 1.
   */
  double effort;
  /**
   * Drives every random choice. Default 42.
   */
  uint64_t seed;
  /**
   * The number of communities of a first step. An update keeps that scale, not that number.
   * Default 0: any number.
   */
  size_t communities;
  /**
   * For Leiden: the most passes of a first step. Default 2.
   */
  size_t iterations;
  /**
   * The fewest members of a community. Default 0: no limit.
   */
  size_t min_size;
  /**
   * The most members of a community. Default 0: no limit.
   */
  size_t max_size;
} coterie_update_options;

/**
 * How the rows of an edge list are dealt to steps.
 */
typedef struct coterie_window_options {
  /**
   * Set by coterie_window_options_init.
   */
  size_t struct_size;
  /**
   * Optional: the column of times, by name or by number from "1". Default "time". They are
   * numbers, or dates such as 2024-03-01 and 2024-03-01T09:30:00Z.
   */
  const char *time_column;
  /**
   * Optional: the time that a step holds, such as "5", "6h", "7d" or "3months". Default: a
   * step for each different time.
   */
  const char *window;
  /**
   * Optional: the time between the starts of two windows. Default: the window.
   */
  const char *stride;
  /**
   * 1 has each step also hold all earlier rows. Default 0.
   */
  uint32_t cumulative;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * Optional: how dates are written: "dmy", "mdy", "ymd", or a pattern of strftime such as
   * "%d/%m/%Y". Default: told from the whole column.
   */
  const char *time_format;
  /**
   * A COTERIE_TIME_UNIT_ value: what times that are numbers count.
   */
  uint32_t time_unit;
  /**
   * Must be 0.
   */
  uint32_t reserved2;
} coterie_window_options;

/**
 * Options of coterie_track_new.
 */
typedef struct coterie_track_options {
  /**
   * Set by coterie_track_options_init.
   */
  size_t struct_size;
  /**
   * Growth and shrinkage are events from this share of the size at the last event. Default 0.2.
   */
  double min_change;
} coterie_track_options;

/**
 * The call succeeded.
 */
#define COTERIE_OK 0

/**
 * An argument or option is NULL, out of range or unknown.
 */
#define COTERIE_ERROR_ARGUMENT 1

/**
 * The data is malformed: a bad row, a negative weight, an unknown node.
 */
#define COTERIE_ERROR_INPUT 2

/**
 * A file could not be read or written.
 */
#define COTERIE_ERROR_IO 3

/**
 * The input is past a documented limit.
 */
#define COTERIE_ERROR_LIMIT 4

/**
 * Memory or threads could not be had.
 */
#define COTERIE_ERROR_MEMORY 5

/**
 * The progress callback asked to stop.
 */
#define COTERIE_ERROR_CANCELLED 6

/**
 * One of the caller's callbacks reported a failure.
 */
#define COTERIE_ERROR_CALLBACK 7

/**
 * A fault in Coterie itself. Please report it.
 */
#define COTERIE_ERROR_INTERNAL 8

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Why this thread's latest failed call failed, or "" if none has. Never NULL.
 *
 * The text lives until another call fails on this thread.
 */
const char *coterie_last_error(void);

/**
 * A copy of the same error as data: one message, or none if no call has failed.
 */
coterie_status coterie_last_messages(struct coterie_messages **messages);

/**
 * The version of the library, such as "1.2.3". The text is static.
 */
const char *coterie_version(void);

/**
 * Fills `control`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_control_init(struct coterie_control *control, size_t size);

/**
 * Stops the library's idle threads, and returns once they have ended.
 *
 * No program has to call it. It is for one that checks for leaks, or counts its threads. Handles
 * stay valid, calls that are running keep their threads, and a later call starts new ones.
 */
coterie_status coterie_stop_threads(void);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_graph_options_init(struct coterie_graph_options *options, size_t size);

/**
 * Builds a graph on the nodes 0 to `node_count` - 1 from `edge_count` rows.
 *
 * `weights` is optional: without it each is 1. A weight of 0 is no edge; a NaN or infinite one is
 * an error, and so is a negative one without `signed_weights`. The order of the rows does not
 * matter. Cost: O(m log d + n) for m rows, n nodes and largest degree d.
 */
coterie_status coterie_graph_from_edges(size_t node_count,
                                        size_t edge_count,
                                        const uint32_t *sources,
                                        const uint32_t *targets,
                                        const double *weights,
                                        const struct coterie_graph_options *options,
                                        const struct coterie_control *control,
                                        struct coterie_graph **graph);

/**
 * Builds a graph from compressed sparse rows, as coterie_graph_from_edges does from rows.
 *
 * Node v is joined to `targets[offsets[v]]` up to `targets[offsets[v + 1] - 1]`. The matrix may be
 * symmetric or one triangle, and its rows need not be sorted. `weights` is optional.
 */
coterie_status coterie_graph_from_csr(size_t node_count,
                                      const size_t *offsets,
                                      const uint32_t *targets,
                                      const double *weights,
                                      const struct coterie_graph_options *options,
                                      const struct coterie_control *control,
                                      struct coterie_graph **graph);

/**
 * Builds a graph from rows whose ends are any 64-bit ids. Its nodes are the ids that occur, in
 * ascending order; coterie_graph_integer_ids lists them. `weights` is optional.
 */
coterie_status coterie_graph_from_integer_ids(size_t edge_count,
                                              const int64_t *sources,
                                              const int64_t *targets,
                                              const double *weights,
                                              const struct coterie_graph_options *options,
                                              const struct coterie_control *control,
                                              struct coterie_graph **graph);

/**
 * Builds a graph whose nodes have text ids. `sources` and `targets` are positions in `ids`.
 *
 * The graph orders its nodes by id, as it does for a file, so a node's index need not be its
 * position in `ids`: coterie_graph_find_nodes gives it. Equal ids are one node, and where all
 * are whole numbers so are spellings such as "7" and "7.0". `weights` is optional.
 */
coterie_status coterie_graph_from_text_ids(size_t id_count,
                                           const char *const *ids,
                                           size_t edge_count,
                                           const uint32_t *sources,
                                           const uint32_t *targets,
                                           const double *weights,
                                           const struct coterie_graph_options *options,
                                           const struct coterie_control *control,
                                           struct coterie_graph **graph);

/**
 * coterie_graph_from_text_ids for ids that stay exactly as they are, such as a program's own keys.
 *
 * "7" and "7.0" are two nodes, and are written as given. Whatever later looks for an id in this
 * graph matches it exactly. The nodes are in numeric order if all ids are plain digits, with or
 * without a minus sign, and else in byte order.
 */
coterie_status coterie_graph_from_literal_ids(size_t id_count,
                                              const char *const *ids,
                                              size_t edge_count,
                                              const uint32_t *sources,
                                              const uint32_t *targets,
                                              const double *weights,
                                              const struct coterie_graph_options *options,
                                              const struct coterie_control *control,
                                              struct coterie_graph **graph);

/**
 * Releases a graph.
 */
void coterie_graph_free(struct coterie_graph *graph);

/**
 * The number of nodes, and of undirected edges without self-loops.
 */
coterie_status coterie_graph_size(const struct coterie_graph *graph,
                                  size_t *node_count,
                                  size_t *edge_count);

/**
 * Whether the graph keeps directions, and whether all its ids are 64-bit integers: 1 or 0.
 */
coterie_status coterie_graph_kind(const struct coterie_graph *graph,
                                  uint32_t *directed,
                                  uint32_t *integer_ids);

/**
 * The undirected graph as symmetric compressed rows, each ascending, without self-loops.
 *
 * `offsets` has node_count + 1 items. `weights` is set to NULL where every weight is 1. Of a graph
 * with signs or layers, these are the positive edges, summed over the layers; coterie_graph_edges has
 * them all.
 */
coterie_status coterie_graph_adjacency(const struct coterie_graph *graph,
                                       const size_t **offsets,
                                       const uint32_t **targets,
                                       const double **weights);

/**
 * The id of every node, as text.
 */
coterie_status coterie_graph_ids(const struct coterie_graph *graph,
                                 size_t *count,
                                 const char *const **ids);

/**
 * The id of every node. It is an error if they are not all integers; see coterie_graph_kind.
 */
coterie_status coterie_graph_integer_ids(const struct coterie_graph *graph,
                                         size_t *count,
                                         const int64_t **ids);

/**
 * Writes the node of each of `count` ids into the caller's array `nodes`, or COTERIE_NO_NODE
 * where the graph has no such id. Cost: O(log n) each.
 */
coterie_status coterie_graph_find_nodes(const struct coterie_graph *graph,
                                        size_t count,
                                        const char *const *ids,
                                        uint32_t *nodes);

/**
 * What was done to the input that its owner may not expect, such as summing repeated rows.
 */
coterie_status coterie_graph_notes(const struct coterie_graph *graph,
                                   size_t *count,
                                   const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_graph_messages(const struct coterie_graph *graph,
                                      const struct coterie_messages **messages);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_points_options_init(struct coterie_points_options *options, size_t size);

/**
 * Builds the graph that joins each of `point_count` points to its nearest neighbours.
 *
 * `coordinates` has `dimension_count` finite numbers for each point, and `order` is a
 * COTERIE_ORDER_ value that says how they lie. They are read where they are, and are not needed
 * after the call. While it lasts, the search takes 4 bytes for each of them.
 *
 * `ids` is optional. Without it, point v is node v. Otherwise it has a distinct id for each point,
 * and the nodes are ordered as by coterie_graph_from_literal_ids.
 *
 * An edge weighs less the longer it is beside the other edges of its ends (Zelnik-Manor and Perona,
 * 2004). Cost: O(n^2 d) for up to 10,000 points, which are searched exactly. More take close to
 * linear time, and get over 95% of their true neighbours. Example: examples_c/points.c.
 */
coterie_status coterie_graph_from_points(size_t point_count,
                                         size_t dimension_count,
                                         const double *coordinates,
                                         uint32_t order,
                                         const char *const *ids,
                                         const struct coterie_points_options *options,
                                         const struct coterie_control *control,
                                         struct coterie_graph **graph);

/**
 * coterie_graph_from_points for coordinates in single precision. `order` is a COTERIE_ORDER_ value.
 */
coterie_status coterie_graph_from_float_points(size_t point_count,
                                               size_t dimension_count,
                                               const float *coordinates,
                                               uint32_t order,
                                               const char *const *ids,
                                               const struct coterie_points_options *options,
                                               const struct coterie_control *control,
                                               struct coterie_graph **graph);

/**
 * coterie_graph_from_literal_ids for a graph whose sides or layers are given, such as an incidence
 * matrix, or one relation for each of several subjects.
 *
 * The optional `sides` has a COTERIE_SIDE_ value for each of `ids`, and makes the graph bipartite.
 * An id that is given on both sides is two nodes, as coterie_graph_sides explains. An edge inside
 * one side is COTERIE_ERROR_INPUT. Without `sides`, the option `bipartite` tells them from the
 * edges, whichever way those run, and each id stays one node.
 *
 * If `layer_count` is not 0, `layers` has each row's position among the distinct `layer_names`.
 * The optional `layer_weights` say how much each layer counts. Without them each counts 1, and
 * coterie_auto may leave out layers of noise. `weights` is optional. Example: examples_c/kinds.c.
 */
coterie_status coterie_graph_from_declared(size_t id_count,
                                           const char *const *ids,
                                           const uint32_t *sides,
                                           size_t edge_count,
                                           const uint32_t *sources,
                                           const uint32_t *targets,
                                           const double *weights,
                                           const uint32_t *layers,
                                           size_t layer_count,
                                           const char *const *layer_names,
                                           const double *layer_weights,
                                           const struct coterie_graph_options *options,
                                           const struct coterie_control *control,
                                           struct coterie_graph **graph);

/**
 * The kinds that a graph is of: "undirected", or else any of "bipartite", "signed", "directed"
 * (with the option `use_direction`) and "layered". A method takes it only if
 * coterie_methods_graphs lists them all.
 */
coterie_status coterie_graph_kinds(const struct coterie_graph *graph,
                                   size_t *count,
                                   const char *const **kinds);

/**
 * The COTERIE_SIDE_ value of every node of a bipartite graph. For any other graph `count` is 0.
 *
 * `marked` is 1 if the two sides shared ids. Every id is then text: an L or an R, followed by the
 * id that was given.
 */
coterie_status coterie_graph_sides(const struct coterie_graph *graph,
                                   uint32_t *marked,
                                   size_t *count,
                                   const uint32_t **sides);

/**
 * The name of every layer, and how much it counts. Unless the graph is layered, `count` is 0.
 */
coterie_status coterie_graph_layers(const struct coterie_graph *graph,
                                    size_t *count,
                                    const char *const **names,
                                    const double **weights);

/**
 * Every edge of a graph of any kind, once, with its sign and its layer. Self-loops are included.
 *
 * Where the graph keeps directions they are its arcs, and in a bipartite graph they run from the
 * left. `layers` are positions in coterie_graph_layers, or all 0. Cost: linear at the first call,
 * after which the graph holds the arrays.
 */
coterie_status coterie_graph_edges(const struct coterie_graph *graph,
                                   size_t *count,
                                   const uint32_t **sources,
                                   const uint32_t **targets,
                                   const double **weights,
                                   const uint32_t **layers);

/**
 * A note, with the code "direction_unused", if the graph is directed but was built without
 * `use_direction`, so that its communities ignore that. Otherwise there is no message.
 */
coterie_status coterie_graph_unused_direction(const struct coterie_graph *graph,
                                              const struct coterie_messages **messages);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_read_options_init(struct coterie_read_options *options, size_t size);

/**
 * Reads a graph from a file or a named pipe, plain or packed, or from a folder of Parquet files, in
 * any format of docs/formats.md.
 *
 * An ambiguous file is refused with COTERIE_ERROR_INPUT. coterie_graph_notes lists the guesses
 * that were made. Cost: linear in the file, which is streamed unless it is zip, xlsx or Parquet.
 * Example: examples_c/read.c.
 */
coterie_status coterie_graph_read(const char *path,
                                  const struct coterie_read_options *options,
                                  const struct coterie_control *control,
                                  struct coterie_graph **graph);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_cover_read_options_init(struct coterie_cover_read_options *options,
                                               size_t size);

/**
 * Reads a cover of the nodes of `graph`, such as a ground truth, from a file in any layout or any
 * COTERIE_FORMAT_.
 *
 * coterie_cover_notes lists the guesses that were made. Cost: O(k log k) for k memberships.
 * Example: examples_c/read.c.
 */
coterie_status coterie_cover_read(const char *path,
                                  const struct coterie_graph *graph,
                                  const struct coterie_cover_read_options *options,
                                  const struct coterie_control *control,
                                  struct coterie_cover **cover);

/**
 * Reads two covers that come without a graph, so that one can be scored against the other.
 *
 * Their nodes are all the ids that either file names. `nodes` receives those as a graph without
 * edges. Cost: as for coterie_cover_read.
 */
coterie_status coterie_cover_read_pair(const char *found_path,
                                       const char *truth_path,
                                       const struct coterie_cover_read_options *found_options,
                                       const struct coterie_cover_read_options *truth_options,
                                       const struct coterie_control *control,
                                       struct coterie_graph **nodes,
                                       struct coterie_cover **found,
                                       struct coterie_cover **truth);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_label_read_options_init(struct coterie_label_read_options *options,
                                               size_t size);

/**
 * Reads rows of a node id and its label, which is any text. Rows without a label are skipped.
 *
 * `graph` is optional. Its ids help to tell a header from a row; rows are not checked against
 * them. Cost: linear in the file. Example: examples_c/read.c.
 */
coterie_status coterie_labels_read(const char *path,
                                   const struct coterie_graph *graph,
                                   const struct coterie_label_read_options *options,
                                   const struct coterie_control *control,
                                   struct coterie_labels **labels);

/**
 * Releases a table of labels.
 */
void coterie_labels_free(struct coterie_labels *labels);

/**
 * The rows in the order of the file: each one's node id, its label, and its line from 1.
 */
coterie_status coterie_labels_rows(const struct coterie_labels *labels,
                                   size_t *count,
                                   const char *const **ids,
                                   const char *const **values,
                                   const size_t **lines);

/**
 * What was done to the file that its owner may not expect, such as skipping a title.
 */
coterie_status coterie_labels_notes(const struct coterie_labels *labels,
                                    size_t *count,
                                    const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_labels_messages(const struct coterie_labels *labels,
                                       const struct coterie_messages **messages);

/**
 * A copy of `graph` whose nodes have attributes, from a table with a row for each of `ids`.
 *
 * The methods "auto" and "leiden" take the attributes as evidence, and give the figure
 * "attribute_trust", from 0 to 1. Other methods, and updates, refuse such a graph. A report has
 * each community's markers, and pictures name communities by them.
 *
 * `numbers` has one column after another, each of `id_count` values, where NaN is missing. So has
 * `texts`, where "" and "NA" are missing, and a cell may list several tags with ";" between them.
 * A text is the attribute "name=text", or just "text" in a column whose name is "".
 *
 * Ids that `graph` lacks become nodes without edges, which can change the indices of the others.
 * If it has none of them, that is COTERIE_ERROR_INPUT. The notes of the new graph are about the
 * attributes, which replace any that `graph` had. Cost: about linear in the edges and the cells.
 * Example: examples_c/attributes.c.
 */
coterie_status coterie_graph_with_attributes(const struct coterie_graph *graph,
                                             size_t id_count,
                                             const char *const *ids,
                                             size_t number_count,
                                             const char *const *number_names,
                                             const double *numbers,
                                             size_t text_count,
                                             const char *const *text_names,
                                             const char *const *texts,
                                             const struct coterie_control *control,
                                             struct coterie_graph **attributed);

/**
 * coterie_graph_with_attributes for the `count` entries of a sparse matrix, such as one of words.
 *
 * The node `ids[rows[i]]` has the attribute `names[columns[i]]`, with the value `values[i]`.
 * `values` is optional: without it each is 1. NaN is no entry, and repeated counts are summed.
 */
coterie_status coterie_graph_with_sparse_attributes(const struct coterie_graph *graph,
                                                    size_t id_count,
                                                    const char *const *ids,
                                                    size_t name_count,
                                                    const char *const *names,
                                                    size_t count,
                                                    const uint32_t *rows,
                                                    const uint32_t *columns,
                                                    const double *values,
                                                    const struct coterie_control *control,
                                                    struct coterie_graph **attributed);

/**
 * coterie_graph_with_attributes for a file, whose rows have a COTERIE_ATTRIBUTES_LAYOUT_ layout.
 *
 * A label_column in `options` is the only one that is read, or in a long table that of the
 * attributes.
 */
coterie_status coterie_attributes_read(const char *path,
                                       const struct coterie_graph *graph,
                                       uint32_t attributes_layout,
                                       const struct coterie_label_read_options *options,
                                       const struct coterie_control *control,
                                       struct coterie_graph **attributed);

/**
 * Chooses the columns of a data frame by the rule for files, or refuses with the message that such
 * a file would get.
 *
 * `names` is optional: the name of each column. `cells` has the first `row_count` rows as text,
 * one row after another, with "" for a missing value; 200 rows are enough. Of `options`, only
 * source_column, target_column, weight_column, layer_column, bipartite and signed_weights count.
 * Example: examples_c/info.c.
 */
coterie_status coterie_columns_choose(size_t column_count,
                                      const char *const *names,
                                      size_t row_count,
                                      const char *const *cells,
                                      const struct coterie_read_options *options,
                                      struct coterie_columns **columns);

/**
 * Releases a choice of columns.
 */
void coterie_columns_free(struct coterie_columns *columns);

/**
 * The columns, counted from 0. `weighted` is 1 if there is a column of weights; else it and
 * `weight` are 0.
 */
coterie_status coterie_columns_taken(const struct coterie_columns *columns,
                                     size_t *source,
                                     size_t *target,
                                     uint32_t *weighted,
                                     size_t *weight);

/**
 * The column that layer_column names, counted from 0. Without that option, both outputs are 0.
 */
coterie_status coterie_columns_layer(const struct coterie_columns *columns,
                                     uint32_t *layered,
                                     size_t *layer);

/**
 * What was guessed, or left aside.
 */
coterie_status coterie_columns_notes(const struct coterie_columns *columns,
                                     size_t *count,
                                     const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_columns_messages(const struct coterie_columns *columns,
                                        const struct coterie_messages **messages);

/**
 * Reads a file as coterie_graph_read does, and describes it and its graph.
 *
 * Cost: linear in the file. Example: examples_c/info.c.
 */
coterie_status coterie_graph_read_info(const char *path,
                                       const struct coterie_read_options *options,
                                       const struct coterie_control *control,
                                       struct coterie_info **info);

/**
 * Describes a graph in memory. There are no facts about a file, and no first edges.
 *
 * Cost: O(n + m).
 */
coterie_status coterie_graph_info(const struct coterie_graph *graph,
                                  const struct coterie_control *control,
                                  struct coterie_info **info);

/**
 * Releases a description.
 */
void coterie_info_free(struct coterie_info *info);

/**
 * How the file was read: input_format, encoding and, where they apply, packing, member,
 * source_column, target_column, weight_column, header and separator. Later releases may add some.
 */
coterie_status coterie_info_facts(const struct coterie_info *info,
                                  size_t *count,
                                  const char *const **names,
                                  const char *const **values);

/**
 * The first few edges of the file, before repeats were merged.
 */
coterie_status coterie_info_first_edges(const struct coterie_info *info,
                                        size_t *count,
                                        const char *const **sources,
                                        const char *const **targets,
                                        const double **weights);

/**
 * A borrowed table of one row: nodes, edges, self_loops, directed, weighted, components,
 * largest_component, isolated_nodes, and the min_, median_, mean_ and max_ of degree and weight.
 */
coterie_status coterie_info_figures(const struct coterie_info *info,
                                    const struct coterie_table **figures);

/**
 * The same as coterie_graph_notes.
 */
coterie_status coterie_info_notes(const struct coterie_info *info,
                                  size_t *count,
                                  const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_info_messages(const struct coterie_info *info,
                                     const struct coterie_messages **messages);

/**
 * All of it as `coterie info` prints it: for people, and as JSON.
 */
coterie_status coterie_info_text(const struct coterie_info *info,
                                 const char **text,
                                 const char **json);

/**
 * Releases what coterie_last_messages gave.
 */
void coterie_messages_free(struct coterie_messages *messages);

/**
 * The code of each message, such as "giant_community". Unlike its text, a code never changes. That
 * of an error is its kind, such as "input", unless it has one of its own.
 */
coterie_status coterie_messages_codes(const struct coterie_messages *messages,
                                      size_t *count,
                                      const char *const **codes);

/**
 * The options that one message names, as their fields are called: "max_size".
 */
coterie_status coterie_messages_options(const struct coterie_messages *messages,
                                        size_t index,
                                        size_t *count,
                                        const char *const **options);

/**
 * The text of one message, with its options in a COTERIE_SPELLING_.
 *
 * `spelled` lives until this thread calls this function or coterie_spell again.
 * Example: examples_c/detect.c.
 */
coterie_status coterie_messages_spell(const struct coterie_messages *messages,
                                      size_t index,
                                      uint32_t spelling,
                                      const char **spelled);

/**
 * coterie_messages_spell for a caller who has only the text of a message, in which this function
 * looks for the command's flags. `spelling` is a COTERIE_SPELLING_ value.
 *
 * `spelled` lives until this thread calls either function again. A call that succeeds leaves
 * coterie_last_error as it was. Example: examples_c/info.c.
 */
coterie_status coterie_spell(const char *message, uint32_t spelling, const char **spelled);

/**
 * Builds a cover of the nodes 0 to `node_count` - 1.
 *
 * Community c is `members[offsets[c]]` up to `members[offsets[c + 1] - 1]`. Communities keep
 * their order. Empty ones are dropped, and a repeated member counts once.
 */
coterie_status coterie_cover_new(size_t node_count,
                                 size_t community_count,
                                 const size_t *offsets,
                                 const uint32_t *members,
                                 struct coterie_cover **cover);

/**
 * Releases a cover. One that is borrowed from a result goes with the result instead.
 */
void coterie_cover_free(struct coterie_cover *cover);

/**
 * The members of every community, ascending within each.
 *
 * Community c is `members[offsets[c]]` up to `members[offsets[c + 1] - 1]`. `strengths` runs
 * beside `members`, with values above 0 and at most 1; it is set to NULL where all are 1.
 */
coterie_status coterie_cover_communities(const struct coterie_cover *cover,
                                         size_t *community_count,
                                         const size_t **offsets,
                                         const uint32_t **members,
                                         const double **strengths);

/**
 * The communities of every node: coterie_cover_communities, arranged by node.
 *
 * A node in no community has an empty row. For a partition, `communities[v]` is the community
 * of node v. Cost: linear the first time, then constant.
 */
coterie_status coterie_cover_memberships(const struct coterie_cover *cover,
                                         size_t *node_count,
                                         const size_t **offsets,
                                         const uint32_t **communities,
                                         const double **strengths);

/**
 * How much of its node each membership holds. The shares of a node add up to 1.
 *
 * They run beside the `members` of coterie_cover_communities. In a cover from "auto" or "hierarchy",
 * they divide the weight of the node's edges among its communities, and so rank memberships that
 * are equally sure. In any other, they are in proportion to the strengths.
 */
coterie_status coterie_cover_shares(const struct coterie_cover *cover,
                                    size_t *count,
                                    const double **shares);

/**
 * For each node, the community with its largest share, or COTERIE_NO_LABEL if it has none.
 */
coterie_status coterie_cover_labels(const struct coterie_cover *cover,
                                    size_t *count,
                                    const uint32_t **labels);

/**
 * Writes a cover under the ids of its `graph` in a COTERIE_FORMAT_ format, as coterie_result_write
 * does a result.
 */
coterie_status coterie_cover_write(const struct coterie_cover *cover,
                                   const struct coterie_graph *graph,
                                   uint32_t format,
                                   const char *path);

/**
 * What was done to the file that a cover was read from, such as leaving out unknown nodes. A cover
 * that was not read from a file has no notes.
 */
coterie_status coterie_cover_notes(const struct coterie_cover *cover,
                                   size_t *count,
                                   const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_cover_messages(const struct coterie_cover *cover,
                                      const struct coterie_messages **messages);

/**
 * The number that each community has in the file or the result that `cover` is from.
 *
 * In a file it is the community's label, its "number" in JSON, or else its line from 0. Labels that
 * are text get the numbers after those. In a cover of coterie_cover_new it is the position.
 */
coterie_status coterie_cover_numbers(const struct coterie_cover *cover,
                                     size_t *count,
                                     const uint32_t **numbers);

/**
 * The text, such as "Sales", that each community had in its file, or in the result that it was
 * updated from. It is empty for a community without one. If none has any, `count` is 0.
 */
coterie_status coterie_cover_text_labels(const struct coterie_cover *cover,
                                         size_t *count,
                                         const char *const **text_labels);

/**
 * A copy of `cover` whose communities have these `numbers`, which must differ, and the optional
 * `text_labels`. Reports and pictures show both. No number below `next_number` is unused.
 */
coterie_status coterie_cover_numbered(const struct coterie_cover *cover,
                                      size_t community_count,
                                      const int64_t *numbers,
                                      const char *const *text_labels,
                                      size_t next_number,
                                      struct coterie_cover **numbered);

/**
 * A result with the communities of `cover`, in the order of their numbers. coterie_result_write
 * writes those numbers, where coterie_cover_write has positions.
 */
coterie_status coterie_result_from_cover(const struct coterie_cover *cover,
                                         struct coterie_result **result);

/**
 * Releases a table. One that is borrowed from another handle goes with that handle instead.
 */
void coterie_table_free(struct coterie_table *table);

/**
 * The names of the columns.
 */
coterie_status coterie_table_names(const struct coterie_table *table,
                                   size_t *count,
                                   const char *const **names);

/**
 * The column called `name`. It is an error if there is none.
 */
coterie_status coterie_table_column(const struct coterie_table *table,
                                    const char *name,
                                    size_t *count,
                                    const double **values);

/**
 * Releases a result and all that was borrowed from it.
 */
void coterie_result_free(struct coterie_result *result);

/**
 * The communities, in the order of their member lists or, after an update, of their numbers.
 */
coterie_status coterie_result_cover(const struct coterie_result *result,
                                    const struct coterie_cover **cover);

/**
 * The node that stands for each community, for the methods that name one.
 */
coterie_status coterie_result_representatives(const struct coterie_result *result,
                                              size_t *count,
                                              const uint32_t **nodes);

/**
 * Each node's community in the partition that an overlapping method started from. These labels
 * number that partition, not the result's cover.
 */
coterie_status coterie_result_base_partition(const struct coterie_result *result,
                                             size_t *count,
                                             const uint32_t **labels);

/**
 * The number of levels of a multi-level method.
 */
coterie_status coterie_result_level_count(const struct coterie_result *result, size_t *count);

/**
 * Each node's community at one level. Level 0 is the finest, and the last is the result.
 */
coterie_status coterie_result_level(const struct coterie_result *result,
                                    size_t level,
                                    size_t *count,
                                    const uint32_t **labels);

/**
 * The method's scores and estimates, as a table of one row. Each method lists its own.
 */
coterie_status coterie_result_figures(const struct coterie_result *result,
                                      const struct coterie_table **figures);

/**
 * A row for each community, with the columns that the method lists, and "stability" after
 * coterie_postprocess was asked for it. It may have no columns.
 */
coterie_status coterie_result_columns(const struct coterie_result *result,
                                      const struct coterie_table **columns);

/**
 * The thresholds that a scan chose among, one to a row.
 */
coterie_status coterie_result_candidates(const struct coterie_result *result,
                                         const struct coterie_table **candidates);

/**
 * What the user should know before trusting the result.
 */
coterie_status coterie_result_warnings(const struct coterie_result *result,
                                       size_t *count,
                                       const char *const **warnings);

/**
 * The same warnings as data.
 */
coterie_status coterie_result_messages(const struct coterie_result *result,
                                       const struct coterie_messages **messages);

/**
 * Writes a result under the ids of its `graph`, in a COTERIE_FORMAT_ format. The file at `path`
 * is replaced whole or not at all.
 */
coterie_status coterie_result_write(const struct coterie_result *result,
                                    const struct coterie_graph *graph,
                                    uint32_t format,
                                    const char *path);

/**
 * Makes settings in which every option has its default.
 */
coterie_status coterie_settings_new(struct coterie_settings **settings);

/**
 * Releases settings.
 */
void coterie_settings_free(struct coterie_settings *settings);

/**
 * Sets a number, such as "resolution". A whole one also serves as an integer or a switch.
 */
coterie_status coterie_settings_set_number(struct coterie_settings *settings,
                                           const char *name,
                                           double number);

/**
 * Sets an integer such as "seed", a switch to 0 or 1, or a choice to one of its constants.
 */
coterie_status coterie_settings_set_integer(struct coterie_settings *settings,
                                            const char *name,
                                            uint64_t integer);

/**
 * Sets a choice by its name, such as "objective" to "cpm".
 */
coterie_status coterie_settings_set_text(struct coterie_settings *settings,
                                         const char *name,
                                         const char *choice);

/**
 * Sets a list: the nodes of "fixed", or each node's label in "base_partition".
 */
coterie_status coterie_settings_set_list(struct coterie_settings *settings,
                                         const char *name,
                                         size_t count,
                                         const uint32_t *items);

/**
 * Fails as coterie_detect would on an unknown `method`, an option that it lacks, or a value of the
 * wrong type or out of range. A caller can so refuse bad options before it reads a large graph.
 */
coterie_status coterie_detect_check(const char *method, const struct coterie_settings *settings);

/**
 * Finds the communities of `graph` by the `method` with this name, such as "auto" or "leiden".
 *
 * The optional `settings` hold the method's own options, and those of every method: "min_size",
 * "max_size", "stability" and "resamples" as for coterie_postprocess, and "seed". With an optional
 * `previous` result, that is updated as by coterie_update, and "fixed" may list nodes. An option that
 * the method lacks is an error. coterie_methods_new lists the methods and their options.
 *
 * Cost: that of the method. A static link with this function holds every method; one with only
 * typed functions, such as coterie_leiden, holds only those. Example: examples_c/detect.c.
 */
coterie_status coterie_detect(const struct coterie_graph *graph,
                              const char *method,
                              const struct coterie_settings *settings,
                              const struct coterie_previous *previous,
                              const struct coterie_control *control,
                              struct coterie_result **result);

/**
 * coterie_detect for each of `count` graphs, which are spread over the threads. It is the fast way
 * to cluster many small graphs, and gives the same results as a call for each.
 *
 * `results` has room for `count` results, and the caller frees each. If one graph fails, none is set,
 * and the error names the first that did. Example: examples_c/detect.c.
 */
coterie_status coterie_detect_many(size_t count,
                                   const struct coterie_graph *const *graphs,
                                   const char *method,
                                   const struct coterie_settings *settings,
                                   const struct coterie_control *control,
                                   struct coterie_result **results);

/**
 * coterie_detect at each of several `resolutions`, as the levels of one hierarchy.
 *
 * Level 0 has the highest resolution, and each level is what a call of its own finds. The result's
 * cover is that of the first in the list, whose level is the figure "level".
 * coterie_result_candidates has a row for each level, with its "resolution", its number of
 * "communities" and any "modularity". Example: examples_c/within.c.
 */
coterie_status coterie_detect_resolutions(const struct coterie_graph *graph,
                                          const char *method,
                                          const struct coterie_settings *settings,
                                          size_t resolution_count,
                                          const double *resolutions,
                                          const struct coterie_control *control,
                                          struct coterie_result **result);

/**
 * Divides the `community` of the cover `within` that has this number, by running coterie_detect on
 * its subgraph, and keeps the others.
 *
 * The largest part keeps the number and any text label, and the others get unused numbers. The
 * column "parent" is `community` for each part, and NaN for the rest. Example: examples_c/within.c.
 */
coterie_status coterie_detect_within(const struct coterie_graph *graph,
                                     const struct coterie_cover *within,
                                     size_t community,
                                     const char *method,
                                     const struct coterie_settings *settings,
                                     const struct coterie_control *control,
                                     struct coterie_result **result);

/**
 * Lists the methods. Example: examples_c/detect.c.
 */
coterie_status coterie_methods_new(struct coterie_methods **methods);

/**
 * Releases a list of methods and all that was borrowed from it.
 */
void coterie_methods_free(struct coterie_methods *methods);

/**
 * The name of each method, with the default first. Other functions take a position in this list.
 */
coterie_status coterie_methods_names(const struct coterie_methods *methods,
                                     size_t *count,
                                     const char *const **names);

/**
 * A line on what one method finds, whether it puts each node in exactly one community, and whether
 * it can update an earlier result.
 */
coterie_status coterie_methods_describe(const struct coterie_methods *methods,
                                        size_t method,
                                        const char **help,
                                        uint32_t *is_disjoint,
                                        uint32_t *can_update);

/**
 * The kinds of graph that one method takes, in the words of coterie_graph_kinds, such as
 * "undirected" and "signed". It refuses any other with the code "unsupported_kind".
 */
coterie_status coterie_methods_graphs(const struct coterie_methods *methods,
                                      size_t method,
                                      size_t *count,
                                      const char *const **kinds);

/**
 * The name of each option of one method: its own, and then those that every method has.
 */
coterie_status coterie_methods_options(const struct coterie_methods *methods,
                                       size_t method,
                                       size_t *count,
                                       const char *const **names);

/**
 * A sentence on one option, its COTERIE_OPTION_KIND_, its default and the range of a number.
 *
 * The default of a choice is its position among coterie_methods_choices. It is NaN for a list, and
 * where it depends on the graph. A range may be infinite.
 */
coterie_status coterie_methods_describe_option(const struct coterie_methods *methods,
                                               size_t method,
                                               size_t option,
                                               const char **help,
                                               uint32_t *kind,
                                               double *default_value,
                                               double *lowest,
                                               double *highest);

/**
 * The names that one option takes. There are none unless it is a choice.
 */
coterie_status coterie_methods_choices(const struct coterie_methods *methods,
                                       size_t method,
                                       size_t option,
                                       size_t *count,
                                       const char *const **names);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_auto_options_init(struct coterie_auto_options *options, size_t size);

/**
 * The default method: finds overlapping communities, and needs to be told nothing about them.
 *
 * It fits two statistical models and checks them against the graph; where neither holds, it
 * picks the fine or the medium scale. docs/auto.md explains it. Every node is in at most 12
 * communities and, unless the background is dropped, in at least one. A membership's strength is
 * its probability. The result has representatives, the base partition, and the figures "mixing"
 * (the share of edges that ignore the communities), "evidence" (the bits that the cover saves in
 * describing the graph), "clear_structure" (1, or 0 with a warning where chance would give as good
 * a result), "model" (1 for the block model, 2 for the affiliation model, 3 for groups that only
 * signs or directions show, 0 for none) and "scale" (the COTERIE_SCALE_ value of the cover, or 0 if
 * it is at none of the three). The graph may be bipartite, signed, directed or layered.
 * Cost: about linear in the edges. Example: examples_c/auto.c.
 */
coterie_status coterie_auto(const struct coterie_graph *graph,
                            const struct coterie_auto_options *options,
                            const struct coterie_control *control,
                            struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_cohesive_options_init(struct coterie_cohesive_options *options, size_t size);

/**
 * Small dense groups of three or more nodes, such as protein complexes. They may overlap and nest,
 * but no two have a Jaccard index above 0.75. Other nodes are in no community.
 *
 * A strength is the member's weight inside the group over the members' mean, and at most 1. The
 * result has the column "cohesiveness". Cost: that of counting triangles, and of four runs of
 * Louvain. The method is defined in docs/cohesive.md. Example: examples_c/cohesive.c.
 */
coterie_status coterie_cohesive(const struct coterie_graph *graph,
                                const struct coterie_cohesive_options *options,
                                const struct coterie_control *control,
                                struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_postprocess_options_init(struct coterie_postprocess_options *options,
                                                size_t size);

/**
 * Makes a new result from what any method has `found` in `graph`: its communities within limits on
 * their size and, on request, with the stability of each. `found` stays as it is.
 *
 * A community that is too large is split on its subgraph. One that is too small joins a neighbour,
 * or is dropped if the method leaves nodes out anyway. A warning counts the nodes for which there
 * was no room. If a community changes, the levels, figures and columns of the old ones are gone.
 *
 * Stability, in coterie_result_columns, is from 0 to 1: the community's highest Jaccard index with
 * one that the same method, options and limits find when a random tenth of the edges is left out,
 * averaged over reruns. A limit of an earlier call holds unless another is given.
 *
 * Cost: about that of Louvain for the limits, and a run of the method for each resample.
 * docs/scale.md has the rules. Example: examples_c/scale.c.
 */
coterie_status coterie_postprocess(const struct coterie_graph *graph,
                                   const struct coterie_result *found,
                                   const struct coterie_postprocess_options *options,
                                   const struct coterie_control *control,
                                   struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_hierarchy_options_init(struct coterie_hierarchy_options *options,
                                              size_t size);

/**
 * Overlapping communities at up to six scales, from small tight groups to a few large camps.
 *
 * The result's cover is one level, which the figure "level" names. coterie_result_hierarchy_size
 * and coterie_result_hierarchy_cover give them all. A graph without clear structure has no level,
 * no community and a warning. Cost: up to twice that of coterie_auto on large graphs. The method
 * is defined in docs/hierarchy.md. Example: examples_c/hierarchy.c.
 */
coterie_status coterie_hierarchy(const struct coterie_graph *graph,
                                 const struct coterie_hierarchy_options *options,
                                 const struct coterie_control *control,
                                 struct coterie_result **result);

/**
 * The number of levels in a result of coterie_hierarchy or coterie_detect_resolutions, and 0 for any other.
 */
coterie_status coterie_result_hierarchy_size(const struct coterie_result *result,
                                             size_t *count);

/**
 * The communities of one level of a hierarchy. Level 0 is the finest.
 */
coterie_status coterie_result_hierarchy_cover(const struct coterie_result *result,
                                              size_t level,
                                              const struct coterie_cover **cover);

/**
 * The communities of the next level that a community lies in: first the one with the most of its
 * members, then any other with more than half. At the top level there are none.
 */
coterie_status coterie_result_hierarchy_parents(const struct coterie_result *result,
                                                size_t level,
                                                size_t community,
                                                size_t *count,
                                                const uint32_t **parents);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_tree_options_init(struct coterie_tree_options *options, size_t size);

/**
 * Disjoint communities that are divided again until every leaf fits in a greatest size.
 *
 * The result's cover is the leaves, and coterie_result_branches has the whole tree. Its figures are
 * the "modularity" of the top, the number of "levels" and of "branches", and "inside_leaves", the
 * share of the edge weight that lies inside a leaf. coterie_detect updates a tree. Cost: up to three
 * times that of coterie_leiden. The method is defined in docs/tree.md. Example: examples_c/tree.c.
 */
coterie_status coterie_tree(const struct coterie_graph *graph,
                            const struct coterie_tree_options *options,
                            const struct coterie_control *control,
                            struct coterie_result **result);

/**
 * The branches of all levels of a tree, as one cover. For any other result it is empty.
 *
 * `table` has a row for each: its "number", which is unique across the levels; its "level", from 0
 * for the top; the number of its "parent", or NaN; its "size"; and whether it is a "leaf". After an
 * update, "changed" says whether it is new or has other members.
 */
coterie_status coterie_result_branches(const struct coterie_result *result,
                                       const struct coterie_cover **cover,
                                       const struct coterie_table **table);

/**
 * Every level of a result as one table, with a row for each membership: the "node", the "level",
 * and the numbers of the "community" and of its "parent", which is NaN at the top.
 *
 * In a tree, level 0 is the top, and an update adds "changed". Elsewhere level 0 is the finest,
 * each level counts its communities from 0, and the table has the "strength" and any "resolution".
 * A result without levels has just level 0. The caller frees the table.
 */
coterie_status coterie_result_level_table(const struct coterie_result *result,
                                          struct coterie_table **table);

/**
 * One level of the tree or the hierarchy that `cover` is from, be that a result or a file.
 *
 * Level 0 is the top of a tree, and the finest of a hierarchy. A level of a tree lacks the nodes
 * whose leaf is nearer to the top.
 */
coterie_status coterie_cover_level(const struct coterie_cover *cover,
                                   size_t level,
                                   const struct coterie_cover **communities);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_consensus_options_init(struct coterie_consensus_options *options,
                                              size_t size);

/**
 * The communities on which `covers` of the same nodes agree, such as those of several subjects,
 * seeds or methods. They may overlap.
 *
 * A strength is the membership's support: the share of the covers that have it. The column
 * "agreement" is a community's mean Jaccard index with its best match in each cover. Cost: memory
 * in proportion to the covers, and time to their memberships, times their number at worst. The
 * method is defined in docs/consensus.md. Example: examples_c/consensus.c.
 */
coterie_status coterie_consensus(size_t cover_count,
                                 const struct coterie_cover *const *covers,
                                 const struct coterie_consensus_options *options,
                                 const struct coterie_control *control,
                                 struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_louvain_options_init(struct coterie_louvain_options *options, size_t size);

/**
 * The Louvain method: a partition of high modularity.
 *
 * The result has every level and the figure "modularity". The constant Potts model adds "cpm", its
 * value, and a number of communities adds the "resolution" that was found for it.
 * The modularity is that of the graph's kinds: Barber's if it is bipartite, Leicht and Newman's if it
 * is directed, that of the positive edges less that of the negative ones if it is signed, and a
 * weighted mean over its layers, each with a null model of its own.
 * Cost: about linear in the edges, and some ten times as much with a number of communities.
 * Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities in large networks",
 * 2008. Example: examples_c/louvain.c.
 */
coterie_status coterie_louvain(const struct coterie_graph *graph,
                               const struct coterie_louvain_options *options,
                               const struct coterie_control *control,
                               struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_leiden_options_init(struct coterie_leiden_options *options, size_t size);

/**
 * The Leiden method: a partition of high modularity whose communities are connected.
 *
 * The result has the levels of the last pass and the figures and cost of coterie_louvain, and it
 * takes the same kinds of graph. Traag, Waltman and van Eck, "From Louvain to Leiden", 2019.
 * Examples: examples_c/leiden.c, examples_c/scale.c.
 */
coterie_status coterie_leiden(const struct coterie_graph *graph,
                              const struct coterie_leiden_options *options,
                              const struct coterie_control *control,
                              struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_lpa_options_init(struct coterie_lpa_options *options, size_t size);

/**
 * Label propagation: each node takes the label with the most weight among its neighbours.
 *
 * Cost: linear in the edges for each sweep. Raghavan, Albert and Kumara, "Near linear time
 * algorithm to detect community structures in large-scale networks", 2007.
 * Example: examples_c/lpa.c.
 */
coterie_status coterie_lpa(const struct coterie_graph *graph,
                           const struct coterie_lpa_options *options,
                           const struct coterie_control *control,
                           struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_mapeq_options_init(struct coterie_mapeq_options *options, size_t size);

/**
 * The two-level map equation: the partition that describes a random walk in the fewest bits.
 *
 * The result has the levels of the last pass and the figure "code_length", in bits per step.
 * A number of communities adds the "resolution" that was found for it. With `use_direction` the
 * walk follows the arcs. A bipartite, signed or layered graph is refused.
 * Cost: about linear in the edges. Rosvall and Bergstrom, "Maps of random walks on complex
 * networks reveal community structure", 2008. Example: examples_c/mapeq.c.
 */
coterie_status coterie_mapeq(const struct coterie_graph *graph,
                             const struct coterie_mapeq_options *options,
                             const struct coterie_control *control,
                             struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_distributed_louvain_options_init(struct coterie_distributed_louvain_options *options,
                                                        size_t size);

/**
 * The Louvain method by a coordinator, partitions and aggregators that share nothing but
 * messages. Here threads carry them, and no MPI is needed; coterie_mpi.h runs the same roles
 * across machines, to the same result. On one machine coterie_louvain is faster.
 *
 * The result has every level and the figure "modularity". With whole-number weights it does not
 * depend on the numbers of partitions and aggregators. Cost: about linear in the edges, with a
 * second copy of them. Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities
 * in large networks", 2008. Example: examples_c/distributed_louvain.c.
 */
coterie_status coterie_distributed_louvain(const struct coterie_graph *graph,
                                           const struct coterie_distributed_louvain_options *options,
                                           const struct coterie_control *control,
                                           struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_representative_options_init(struct coterie_representative_options *options,
                                                   size_t size);

/**
 * The representative-node method: overlapping communities from a partition. A node joins each
 * community whose representative, or centroid, it resembles by more than a threshold, which a
 * scan chooses. Self-loops are ignored.
 *
 * The result has the base partition, a representative for each community, and the candidates as
 * in coterie_selection_table. A strength is the community's share of the node's weight to its
 * communities. The figures are "threshold", "dense" (0 or 1), "base_communities" and "partitioner"
 * (a COTERIE_PARTITIONER_ value). If no threshold gives an overlapping node, the result is the
 * base partition, with a warning and no "threshold".
 *
 * Cost: that of the four partitioners; the rest is about linear in the edges. The method is
 * defined in docs/representative.md. Examples: examples_c/representative.c, examples_c/centroid.c.
 */
coterie_status coterie_representative(const struct coterie_graph *graph,
                                      const struct coterie_representative_options *options,
                                      const struct coterie_control *control,
                                      struct coterie_result **result);

/**
 * coterie_representative from your own base partition: `labels` has any number for each of the
 * graph's `node_count` nodes. No partitioner runs, and there is no figure "partitioner".
 */
coterie_status coterie_representative_from_partition(const struct coterie_graph *graph,
                                                     size_t node_count,
                                                     const uint32_t *labels,
                                                     const struct coterie_representative_options *options,
                                                     const struct coterie_control *control,
                                                     struct coterie_result **result);

/**
 * Part 1, first step: the base partition that coterie_representative would start from.
 *
 * Read its labels with coterie_result_base_partition. The figure "partitioner" says whose it is.
 * Where all four ran, coterie_result_candidates has a row for each, with "partitioner",
 * "communities" and "score", of which the highest won. Example: examples_c/staged.c.
 */
coterie_status coterie_representative_base(const struct coterie_graph *graph,
                                           const struct coterie_representative_options *options,
                                           const struct coterie_control *control,
                                           struct coterie_result **result);

/**
 * Part 1: compares each node with the communities of a base partition.
 *
 * `labels` has any number for each of the graph's `node_count` nodes. Communities are numbered
 * from 0 in ascending order of label, so labels 0 to K - 1 keep their meaning. The variant and the
 * mode are fixed here. Cost: linear in the edges; in sparse mode also, for each node, at most the
 * square of the number of communities that it touches. Example: examples_c/staged.c.
 */
coterie_status coterie_representative_similarities(const struct coterie_graph *graph,
                                                   size_t node_count,
                                                   const uint32_t *labels,
                                                   const struct coterie_representative_options *options,
                                                   const struct coterie_control *control,
                                                   struct coterie_similarities **similarities);

/**
 * A copy of `similarities` that holds your own values, given as compressed rows.
 *
 * Node v has the similarity `values[i]` to `communities[i]`, for i from `offsets[v]` to
 * `offsets[v + 1] - 1`, in any order. A pair left out has similarity 0. Values must be finite.
 */
coterie_status coterie_similarities_with_rows(const struct coterie_similarities *similarities,
                                              size_t node_count,
                                              const size_t *offsets,
                                              const uint32_t *communities,
                                              const double *values,
                                              struct coterie_similarities **copy);

/**
 * coterie_similarities_with_rows for a full table: the similarity of node v to community c is
 * `values[v * community_count + c]`.
 */
coterie_status coterie_similarities_with_matrix(const struct coterie_similarities *similarities,
                                                size_t node_count,
                                                size_t community_count,
                                                const double *values,
                                                struct coterie_similarities **copy);

/**
 * Releases similarities and all that was borrowed from them.
 */
void coterie_similarities_free(struct coterie_similarities *similarities);

/**
 * The mode in use: COTERIE_MODE_SPARSE or COTERIE_MODE_DENSE.
 */
coterie_status coterie_similarities_mode(const struct coterie_similarities *similarities,
                                         uint32_t *mode);

/**
 * Each node's community, in the numbering of the other coterie_similarities_ functions.
 */
coterie_status coterie_similarities_partition(const struct coterie_similarities *similarities,
                                              size_t *count,
                                              const uint32_t **labels);

/**
 * Each community's representative: its first member with the most weight inside it less weight
 * outside.
 */
coterie_status coterie_similarities_representatives(const struct coterie_similarities *similarities,
                                                    size_t *count,
                                                    const uint32_t **nodes);

/**
 * The connection vectors, without their zeros, in the graph's own unscaled weights.
 *
 * Node v has the total weight `weights[i]` to the other nodes of `communities[i]`, for i from
 * `offsets[v]` to `offsets[v + 1] - 1`. Communities ascend within a row.
 */
coterie_status coterie_similarities_connections(const struct coterie_similarities *similarities,
                                                size_t *node_count,
                                                const size_t **offsets,
                                                const uint32_t **communities,
                                                const double **weights);

/**
 * The similarities, laid out as in coterie_similarities_connections.
 *
 * In dense mode, and in a table of your own, a pair left out has similarity 0. In sparse mode
 * only the pairs with a connection have a cosine, as the membership filter drops all others.
 */
coterie_status coterie_similarities_values(const struct coterie_similarities *similarities,
                                           size_t *node_count,
                                           const size_t **offsets,
                                           const uint32_t **communities,
                                           const double **values);

/**
 * Part 2: the fixed or the adaptive threshold scan. There may be no candidate.
 *
 * Cost: at most the number of similarities times the number of thresholds. No cover is stored.
 * Example: examples_c/staged.c.
 */
coterie_status coterie_representative_scan(const struct coterie_similarities *similarities,
                                           const struct coterie_representative_options *options,
                                           const struct coterie_control *control,
                                           struct coterie_candidates **candidates);

/**
 * Takes your own statistics for `count` candidates, as in coterie_candidates_table.
 *
 * `mode` is COTERIE_MODE_SPARSE or COTERIE_MODE_DENSE. `thresholds` must rise. Every double is
 * from 0 to 1. `separation` is optional in sparse mode.
 */
coterie_status coterie_candidates_new(uint32_t mode,
                                      size_t count,
                                      const double *thresholds,
                                      const size_t *overlapping_nodes,
                                      const size_t *overlapping_memberships,
                                      const double *membership,
                                      const double *stability,
                                      const double *separation,
                                      struct coterie_candidates **candidates);

/**
 * Releases candidates and their table.
 */
void coterie_candidates_free(struct coterie_candidates *candidates);

/**
 * A row for each candidate, by ascending "threshold".
 *
 * "overlapping_nodes" (|O|) counts the nodes with more than one community, and
 * "overlapping_memberships" (|A|) their memberships. "membership" (Mem) is the mean of their
 * smallest shares. "stability" (AffStab) is the mean Jaccard index of those memberships with those
 * of the candidates up to two rows away. "separation" (Sep) is the mean separation in the cliff
 * filter, and 0 in sparse mode.
 */
coterie_status coterie_candidates_table(const struct coterie_candidates *candidates,
                                        const struct coterie_table **table);

/**
 * The communities at `threshold`, from 0 to 1: for a candidate's threshold, that candidate's cover.
 *
 * The result is like that of coterie_representative, without candidates. Cost: about linear in
 * the number of similarities. Example: examples_c/staged.c.
 */
coterie_status coterie_representative_cover(const struct coterie_similarities *similarities,
                                            double threshold,
                                            const struct coterie_representative_options *options,
                                            const struct coterie_control *control,
                                            struct coterie_result **result);

/**
 * Makes `count` seeds: the node with the id `ids[i]` has the label `label_names[labels[i]]`.
 *
 * The names are distinct and not empty, and their order is that of a result's columns. Ids are
 * looked up only when the seeds are used with a graph.
 */
coterie_status coterie_seeds_from_text_ids(size_t label_count,
                                           const char *const *label_names,
                                           size_t count,
                                           const char *const *ids,
                                           const uint32_t *labels,
                                           struct coterie_seeds **seeds);

/**
 * coterie_seeds_from_text_ids for ids that are integers. In a graph that was built without ids,
 * a node's id is its index.
 */
coterie_status coterie_seeds_from_integer_ids(size_t label_count,
                                              const char *const *label_names,
                                              size_t count,
                                              const int64_t *ids,
                                              const uint32_t *labels,
                                              struct coterie_seeds **seeds);

/**
 * Releases seeds.
 */
void coterie_seeds_free(struct coterie_seeds *seeds);

/**
 * Part 3: chooses a candidate by the rule of the candidates' mode, from their statistics alone.
 *
 * Cost: a sort of the candidates. Example: examples_c/staged.c.
 */
coterie_status coterie_representative_select(const struct coterie_candidates *candidates,
                                             const struct coterie_representative_options *options,
                                             struct coterie_selection **selection);

/**
 * Releases a selection and its table.
 */
void coterie_selection_free(struct coterie_selection *selection);

/**
 * The step of the rule that decided, as a COTERIE_DECISION_ value, and the chosen candidate's row
 * and threshold. With COTERIE_DECISION_NO_CANDIDATE those two are SIZE_MAX and NaN.
 */
coterie_status coterie_selection_choice(const struct coterie_selection *selection,
                                        uint32_t *decision,
                                        size_t *row,
                                        double *threshold);

/**
 * The columns of coterie_candidates_table, then "quality" and three that are 0 or 1: "sound",
 * "shortlisted" and "selected".
 *
 * Sparse: a sound candidate reaches both quantiles; a shortlisted one also has at most 1.2 times
 * the overlapping nodes of any sound one; quality is stability x membership. Dense: a sound
 * candidate reaches the median separation; all are shortlisted; quality is stability x membership
 * x separation, halved unless the candidate is sound.
 */
coterie_status coterie_selection_table(const struct coterie_selection *selection,
                                       const struct coterie_table **table);

/**
 * Part 3, last step: the result of coterie_representative_from_partition, from the parts. The two
 * handles must be of one mode. Cost: that of coterie_representative_cover.
 */
coterie_status coterie_representative_finish(const struct coterie_similarities *similarities,
                                             const struct coterie_selection *selection,
                                             const struct coterie_representative_options *options,
                                             const struct coterie_control *control,
                                             struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_propagate_options_init(struct coterie_propagate_options *options,
                                              size_t size);

/**
 * Guided label propagation: from the labels of a few nodes to every node's affinity to each.
 *
 * From F = Y, repeats F <- alpha P F + (1 - alpha) Y, where Y marks the seeds and P is the
 * adjacency matrix with each row divided by its sum. A call follows one direction. A run that
 * does not converge succeeds, with a warning. A seed that is not in the graph or has two labels,
 * and a label without a seed, are COTERIE_ERROR_INPUT.
 *
 * Cost: O(labels x edges) for each iteration, and two arrays of nodes x labels doubles. If those
 * cannot be had, the call fails at once with COTERIE_ERROR_MEMORY. The random-walk form of Zhou,
 * Bousquet, Lal, Weston and Schoelkopf, "Learning with local and global consistency", 2004.
 * Example: examples_c/propagate.c.
 */
coterie_status coterie_propagate(const struct coterie_graph *graph,
                                 const struct coterie_seeds *seeds,
                                 const struct coterie_propagate_options *options,
                                 const struct coterie_control *control,
                                 struct coterie_propagation **propagation);

/**
 * coterie_propagate on `count` graphs in parallel, such as the time slices of one network.
 *
 * `graphs[i]` goes with `seeds[i]`; a handle may occur many times. The caller's array
 * `propagations` receives `count` handles, each to be released, or none if any graph fails.
 */
coterie_status coterie_propagate_many(size_t count,
                                      const struct coterie_graph *const *graphs,
                                      const struct coterie_seeds *const *seeds,
                                      const struct coterie_propagate_options *options,
                                      const struct coterie_control *control,
                                      struct coterie_propagation **propagations);

/**
 * Releases a propagation and all that was borrowed from it.
 */
void coterie_propagation_free(struct coterie_propagation *propagation);

/**
 * The labels, in the order of the columns.
 */
coterie_status coterie_propagation_labels(const struct coterie_propagation *propagation,
                                          size_t *count,
                                          const char *const **labels);

/**
 * The node of each row, ascending: every node, or with `bipartite` those on the seeds' side.
 */
coterie_status coterie_propagation_nodes(const struct coterie_propagation *propagation,
                                         size_t *count,
                                         const uint32_t **nodes);

/**
 * Rows x labels probabilities, with the labels of a row side by side. A row without a dominant
 * label is uniform, or with `raw_scores` all 0.
 */
coterie_status coterie_propagation_probabilities(const struct coterie_propagation *propagation,
                                                 size_t *count,
                                                 const double **probabilities);

/**
 * The position of each row's likeliest label, the first among equals. It is COTERIE_NO_LABEL for a
 * node with no path to a seed, farther from every seed than there were iterations, or below
 * `min_confidence`.
 */
coterie_status coterie_propagation_dominant(const struct coterie_propagation *propagation,
                                            size_t *count,
                                            const uint32_t **labels);

/**
 * The largest probability of each row.
 */
coterie_status coterie_propagation_confidence(const struct coterie_propagation *propagation,
                                              size_t *count,
                                              const double **confidence);

/**
 * For each row, 1 if its node has a path to a seed, else 0.
 */
coterie_status coterie_propagation_reachable(const struct coterie_propagation *propagation,
                                             size_t *count,
                                             const uint8_t **reachable);

/**
 * For each row, 1 if its node is a seed, else 0.
 */
coterie_status coterie_propagation_is_seed(const struct coterie_propagation *propagation,
                                           size_t *count,
                                           const uint8_t **is_seed);

/**
 * One row: "iterations", "change" (the last), "converged" (1 or 0), "seeds", "unreachable" (nodes
 * with no path to a seed), "unlabelled" (nodes with no dominant label) and "seedless_components".
 * With `min_confidence`, "uncertain" counts those of the unlabelled nodes that are below it.
 */
coterie_status coterie_propagation_figures(const struct coterie_propagation *propagation,
                                           const struct coterie_table **figures);

/**
 * A row for each iteration: its largest "change", and "changed_labels", the number of nodes whose
 * dominant label it changed.
 */
coterie_status coterie_propagation_history(const struct coterie_propagation *propagation,
                                           const struct coterie_table **history);

/**
 * What the user should know before trusting the result.
 */
coterie_status coterie_propagation_warnings(const struct coterie_propagation *propagation,
                                            size_t *count,
                                            const char *const **warnings);

/**
 * The same warnings as data.
 */
coterie_status coterie_propagation_messages(const struct coterie_propagation *propagation,
                                            const struct coterie_messages **messages);

/**
 * Writes a propagation under the ids of its `graph`, as COTERIE_FORMAT_CSV, COTERIE_FORMAT_CSV_RAW
 * or COTERIE_FORMAT_PARQUET. The file at `path` is replaced whole or not at all.
 */
coterie_status coterie_propagation_write(const struct coterie_propagation *propagation,
                                         const struct coterie_graph *graph,
                                         uint32_t format,
                                         const char *path);

/**
 * Sums up a propagation over `graph`. Labels are numbered as in coterie_propagation_labels.
 *
 * Edges count by their weight, and only if both ends have a label. After a projection, they are
 * those of the projection. Cost: a pass over the edges. Example: examples_c/summary.c.
 */
coterie_status coterie_summary_new(const struct coterie_graph *graph,
                                   const struct coterie_propagation *propagation,
                                   const struct coterie_control *control,
                                   struct coterie_summary **summary);

/**
 * Releases a summary and all that was borrowed from it.
 */
void coterie_summary_free(struct coterie_summary *summary);

/**
 * A row for each label: "nodes", their "share" of all, "seeds", "mean_confidence", and "within",
 * the share of the weight of its edges that stays in it.
 */
coterie_status coterie_summary_labels(const struct coterie_summary *summary,
                                      const struct coterie_table **labels);

/**
 * A row for each two labels that an edge joins: "from", "to" and their "share" of the weight. In
 * an undirected graph, "from" is at most "to".
 */
coterie_status coterie_summary_pairs(const struct coterie_summary *summary,
                                     const struct coterie_table **pairs);

/**
 * One row: the share of the weight "between" labels; "expected_between", that share if edges
 * joined labels at random; "segregation", which is 1 - between / expected_between and equals
 * Newman's assortativity coefficient; the share of all weight that is "counted"; and the number of
 * "unlabelled" nodes.
 */
coterie_status coterie_summary_figures(const struct coterie_summary *summary,
                                       const struct coterie_table **figures);

/**
 * Writes the three tables in a COTERIE_TABLE_FORMAT_ format, or as CSV the labels alone. The file
 * at `path` is replaced whole or not at all.
 */
coterie_status coterie_summary_write(const struct coterie_summary *summary,
                                     uint32_t format,
                                     const char *path);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_glod_options_init(struct coterie_glod_options *options, size_t size);

/**
 * GLOD: overlapping communities grown node by node from seeds of triangles, then merged.
 *
 * It reads no weights. A node may be in no community, which coterie_cover_memberships shows as an
 * empty row. The figures are "shen_modularity", "lazar_modularity" and "nicosia_modularity".
 * Cost: that of counting triangles, then about linear in the edges of the communities grown.
 * Song, Zheng, Shi and Wang, "GLOD: The local greedy expansion method for overlapping community
 * detection in dynamic provenance networks", 2023. Example: examples_c/glod.c.
 */
coterie_status coterie_glod(const struct coterie_graph *graph,
                            const struct coterie_glod_options *options,
                            const struct coterie_control *control,
                            struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_validate_options_init(struct coterie_validate_options *options, size_t size);

/**
 * Scores coterie_propagate by a stratified hold-out, by stratified folds, or on an external set.
 *
 * `external` is optional: with it, all `seeds` are propagated, and those of its nodes that are
 * not seeds are tested. Without it every label needs two seeds. A node is never a seed of the run
 * that tests it, and one that gets no label counts as wrong. Cost: one propagation for each fold.
 * Example: examples_c/validate.c.
 */
coterie_status coterie_validate(const struct coterie_graph *graph,
                                const struct coterie_seeds *seeds,
                                const struct coterie_seeds *external,
                                const struct coterie_propagate_options *propagate_options,
                                const struct coterie_validate_options *options,
                                const struct coterie_control *control,
                                struct coterie_validation **validation);

/**
 * Releases a validation and all that was borrowed from it.
 */
void coterie_validation_free(struct coterie_validation *validation);

/**
 * The labels of the seeds, in the order that the other parts number them.
 */
coterie_status coterie_validation_labels(const struct coterie_validation *validation,
                                         size_t *count,
                                         const char *const **labels);

/**
 * One row, over all predictions: "accuracy", "macro_precision", "macro_recall", "macro_f1",
 * "tested" and "unlabelled". With several folds the first four also have a mean and a population
 * standard deviation across folds, as in "accuracy_mean" and "accuracy_std".
 */
coterie_status coterie_validation_figures(const struct coterie_validation *validation,
                                          const struct coterie_table **figures);

/**
 * A row for each label: "precision", "recall", "f1" and "support". With several folds the first
 * three also have a "_mean" and a "_std", across the folds that test the label.
 */
coterie_status coterie_validation_per_label(const struct coterie_validation *validation,
                                            const struct coterie_table **per_label);

/**
 * A row for each fold: the first six figures, "iterations" and "converged".
 */
coterie_status coterie_validation_per_fold(const struct coterie_validation *validation,
                                           const struct coterie_table **per_fold);

/**
 * The confusion matrix, of labels x (labels + 1) counts: for each true label in turn, how often
 * each label was predicted, and then how often none was.
 */
coterie_status coterie_validation_confusion(const struct coterie_validation *validation,
                                            size_t *count,
                                            const size_t **counts);

/**
 * The `count` nodes that were tested, ascending, each with its fold (from 0), its true label and
 * its predicted label or COTERIE_NO_LABEL.
 */
coterie_status coterie_validation_predictions(const struct coterie_validation *validation,
                                              size_t *count,
                                              const uint32_t **nodes,
                                              const uint32_t **folds,
                                              const uint32_t **truth,
                                              const uint32_t **predicted);

/**
 * What the user should know before trusting the result.
 */
coterie_status coterie_validation_warnings(const struct coterie_validation *validation,
                                           size_t *count,
                                           const char *const **warnings);

/**
 * The same warnings as data.
 */
coterie_status coterie_validation_messages(const struct coterie_validation *validation,
                                           const struct coterie_messages **messages);

/**
 * Chooses alpha by testing six values from 0.1 to 0.95 on five stratified folds of `seeds`. Of
 * `options`, only the seed is used.
 *
 * `candidates`, to be released with coterie_table_free, has "alpha", "accuracy", "macro_f1" and
 * "chosen". The highest accuracy wins, and of equals the value nearest to that in `propagation`.
 * Each label needs two seeds, and the largest value about 300 iterations. Cost: 30 propagations.
 * Example: examples_c/summary.c.
 */
coterie_status coterie_choose_alpha(const struct coterie_graph *graph,
                                    const struct coterie_seeds *seeds,
                                    const struct coterie_propagate_options *propagation,
                                    const struct coterie_validate_options *options,
                                    const struct coterie_control *control,
                                    double *alpha,
                                    struct coterie_table **candidates);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_percolation_options_init(struct coterie_percolation_options *options,
                                                size_t size);

/**
 * Clique percolation: the unions of cliques that can be reached from each other by changing one node
 * at a time.
 *
 * It reads no weights, and leaves out the nodes that are in no clique of that size. Past
 * `max_cliques` it fails with COTERIE_ERROR_LIMIT. Cost: that of counting triangles, and about linear
 * in the cliques that are kept. Palla, Derenyi, Farkas and Vicsek, "Uncovering the overlapping
 * community structure of complex networks in nature and society", 2005.
 * Example: examples_c/classics.c.
 */
coterie_status coterie_percolation(const struct coterie_graph *graph,
                                   const struct coterie_percolation_options *options,
                                   const struct coterie_control *control,
                                   struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_links_options_init(struct coterie_links_options *options, size_t size);

/**
 * Link communities: groups of edges, of which a node has those of its edges.
 *
 * Edges that share a node are joined by single linkage on the likeness of their other ends' closed
 * neighbourhoods: Jaccard's index or, with weights, Tanimoto's. An edge that stays alone is in no
 * community. A strength is the share of the node's weight on the community's edges. The figures are
 * "similarity" and "partition_density", and coterie_result_edges has each edge's community.
 *
 * Cost: memory linear in the edges, and time in the sum of the squared degrees. Past `max_pairs` it
 * fails at once with COTERIE_ERROR_LIMIT. Ahn, Bagrow and Lehmann, "Link communities reveal
 * multiscale complexity in networks", 2010. Example: examples_c/links.c.
 */
coterie_status coterie_links(const struct coterie_graph *graph,
                             const struct coterie_links_options *options,
                             const struct coterie_control *control,
                             struct coterie_result **result);

/**
 * Each edge of a result of coterie_links, and its community in the cover or COTERIE_NO_LABEL.
 *
 * The edges are ordered by source and then by target, which is the higher node. For the other
 * methods `count` is 0.
 */
coterie_status coterie_result_edges(const struct coterie_result *result,
                                    size_t *count,
                                    const uint32_t **sources,
                                    const uint32_t **targets,
                                    const uint32_t **labels);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_slpa_options_init(struct coterie_slpa_options *options, size_t size);

/**
 * Speaker-listener label propagation: each node remembers the labels that it heard most from its
 * neighbours.
 *
 * A community is a connected set of nodes that keep one label, unless it lies inside another. A
 * strength is the share of the node's memory that the label fills. Cost: for each iteration, time
 * linear in the edges and four bytes a node. Xie, Szymanski and Liu, "SLPA: Uncovering overlapping
 * communities in social networks via a speaker-listener interaction dynamic process", 2011.
 * Example: examples_c/classics.c.
 */
coterie_status coterie_slpa(const struct coterie_graph *graph,
                            const struct coterie_slpa_options *options,
                            const struct coterie_control *control,
                            struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_egosplit_options_init(struct coterie_egosplit_options *options, size_t size);

/**
 * Ego-splitting: each node becomes one persona for each group of its neighbours, and has the
 * communities of its personas in a partition.
 *
 * Communities of fewer than three nodes are left out. A strength is the share of the node's weight
 * that its personas there have. The result has the figure "personas". Cost: that of counting
 * triangles, and of the partitioners. Epasto, Lattanzi and Paes Leme, "Ego-splitting framework: from
 * non-overlapping to overlapping clusters", 2017. Example: examples_c/classics.c.
 */
coterie_status coterie_egosplit(const struct coterie_graph *graph,
                                const struct coterie_egosplit_options *options,
                                const struct coterie_control *control,
                                struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_bigclam_options_init(struct coterie_bigclam_options *options, size_t size);

/**
 * BigCLAM: the affiliations of nodes with communities that make the edges most likely.
 *
 * It reads no weights. A strength is the probability of an edge between two nodes with that
 * affiliation, and a node is a member where it reaches the graph's density. Communities of fewer than
 * three nodes are left out. The figures are "fitted_communities" and "log_likelihood". If the number
 * was chosen, the candidates have "communities" and "held_out_likelihood".
 *
 * Cost: memory linear in the edges, and for each sweep the edges times the affiliations of a node.
 * Yang and Leskovec, "Overlapping community detection at scale: a nonnegative matrix factorization
 * approach", 2013. Example: examples_c/classics.c.
 */
coterie_status coterie_bigclam(const struct coterie_graph *graph,
                               const struct coterie_bigclam_options *options,
                               const struct coterie_control *control,
                               struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_local_options_init(struct coterie_local_options *options, size_t size);

/**
 * The cluster around `sources`, by Peter Volf's Hermina-Janos method.
 *
 * Each iteration adds the neighbours that the definition accepts, then removes the members that
 * it rejects, until a cluster comes back or has `max_size` members. It runs on the calling
 * thread. Cost: for each iteration, linear in the edges of the members so far, whatever the size
 * of the graph. Example: examples_c/local.c.
 */
coterie_status coterie_local(const struct coterie_graph *graph,
                             size_t source_count,
                             const uint32_t *sources,
                             const struct coterie_local_options *options,
                             const struct coterie_control *control,
                             struct coterie_clusters **clusters);

/**
 * coterie_local for many queries, in parallel.
 *
 * The sources of query q are `sources[offsets[q]]` up to `sources[offsets[q + 1] - 1]`. With a
 * definition of your own, the queries run in order on the calling thread.
 * Example: examples_c/local.c.
 */
coterie_status coterie_local_many(const struct coterie_graph *graph,
                                  size_t query_count,
                                  const size_t *offsets,
                                  const uint32_t *sources,
                                  const struct coterie_local_options *options,
                                  const struct coterie_control *control,
                                  struct coterie_clusters **clusters);

/**
 * coterie_local_many on a graph that only `neighbors` knows, such as one in a database.
 *
 * Nodes are any numbers that you choose, and each edge must be listed from both ends. Only the
 * nodes that are judged are asked for, each at most once in the whole call. The queries run in
 * order on the calling thread. The modularity definition needs `total_weight`.
 * Example: examples_c/local_callbacks.c.
 */
coterie_status coterie_local_lazy(coterie_neighbors_callback neighbors,
                                  void *user_data,
                                  size_t query_count,
                                  const size_t *offsets,
                                  const uint32_t *sources,
                                  const struct coterie_local_options *options,
                                  const struct coterie_control *control,
                                  struct coterie_clusters **clusters);

/**
 * Releases clusters and all that was borrowed from them.
 */
void coterie_clusters_free(struct coterie_clusters *clusters);

/**
 * The members of every cluster, ascending within each.
 *
 * The cluster of query q is `members[offsets[q]]` up to `members[offsets[q + 1] - 1]`. It can be
 * empty only under `release_sources`.
 */
coterie_status coterie_clusters_members(const struct coterie_clusters *clusters,
                                        size_t *query_count,
                                        const size_t **offsets,
                                        const uint32_t **members);

/**
 * The members and the neighbours that a query judged in its last iteration, ascending, with the
 * rank of each: coefficient * quality / threshold, or 0 where the threshold is 0.
 *
 * It is an error under COTERIE_DETAIL_MEMBERS.
 */
coterie_status coterie_clusters_ranks(const struct coterie_clusters *clusters,
                                      size_t query,
                                      size_t *count,
                                      const uint32_t **nodes,
                                      const double **ranks);

/**
 * A query's cluster at each level, laid out as in coterie_clusters_members, and the coefficient
 * of each level. The last level is the result; only the hierarchical engine has several.
 */
coterie_status coterie_clusters_levels(const struct coterie_clusters *clusters,
                                       size_t query,
                                       size_t *level_count,
                                       const size_t **offsets,
                                       const uint32_t **members,
                                       const double **coefficients);

/**
 * Every judgement of a query, one to a row, by step and then by node.
 *
 * The columns are "level", "iteration" (counted through all levels), "step" (the expansion or
 * reduction within it), "node", "action" (a COTERIE_ACTION_ value), "quality" and "threshold".
 * It is an error unless the query had COTERIE_DETAIL_HISTORY.
 */
coterie_status coterie_clusters_history(const struct coterie_clusters *clusters,
                                        size_t query,
                                        const struct coterie_table **history);

/**
 * A table with a row for each query: "size", "iterations", "conductance" (the share of the
 * members' edge weight that leaves the cluster) and "truncated" (1 if `max_size` ended it).
 */
coterie_status coterie_clusters_figures(const struct coterie_clusters *clusters,
                                        const struct coterie_table **figures);

/**
 * The `count` best nodes near the sources of a query over `graph`, best first, without the
 * sources: a table of "node", "rank" and "member" (1 or 0), to be released with coterie_table_free.
 *
 * The members come first, then the neighbours of the cluster, then theirs and so on, until no more
 * can be reached. No rank is above the one before it. It is an error under COTERIE_DETAIL_MEMBERS.
 * Example: examples_c/top.c.
 */
coterie_status coterie_clusters_top(const struct coterie_clusters *clusters,
                                    const struct coterie_graph *graph,
                                    size_t query,
                                    size_t count,
                                    struct coterie_table **top);

/**
 * What the user should know before trusting the clusters, such as that one is nearly the whole
 * graph. A graph behind a callback, or a definition of your own, gives none.
 */
coterie_status coterie_clusters_warnings(const struct coterie_clusters *clusters,
                                         size_t *count,
                                         const char *const **warnings);

/**
 * The same warnings as data.
 */
coterie_status coterie_clusters_messages(const struct coterie_clusters *clusters,
                                         const struct coterie_messages **messages);

/**
 * Writes clusters in a COTERIE_FORMAT_ format. The file at `path` is replaced whole or not at all.
 *
 * `graph` is optional: with it nodes go by their ids, without it by their numbers. CSV has each
 * member's rank in place of a strength. JSON has one object a line, with all that a query kept.
 */
coterie_status coterie_clusters_write(const struct coterie_clusters *clusters,
                                      const struct coterie_graph *graph,
                                      uint32_t format,
                                      const char *path);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_compare_options_init(struct coterie_compare_options *options, size_t size);

/**
 * Scores `found` against `truth`, a cover of the same nodes, as a table of one row.
 *
 * - "nmi_max": the overlapping NMI of McDaid, Greene and Hurley, 2011.
 * - "precision", "recall", "f_score": of the set of nodes with two or more communities.
 * - "nmi_lfk": the overlapping NMI of Lancichinetti, Fortunato and Kertesz, 2009.
 * - "omega": the Omega index of Collins and Dent, 1988; NaN if it was left out.
 * - "average_f1": each community's best F1, averaged in each direction and over the two.
 * - "nmi", "ari": ordinary NMI and adjusted Rand index; NaN if either cover overlaps.
 * - "nodes", "found_communities", "true_communities", "found_overlapping", "true_overlapping".
 * - With `complexes`, "fraction_matched", "accuracy", "matching_ratio" and their sum, "composite":
 *   Nepusz, Yu and Paccanaro, 2012.
 *
 * Cost: the sum over nodes of their found times their true memberships.
 * Example: examples_c/evaluate.c.
 */
coterie_status coterie_compare(const struct coterie_cover *found,
                               const struct coterie_cover *truth,
                               const struct coterie_compare_options *options,
                               const struct coterie_control *control,
                               struct coterie_table **scores);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_quality_options_init(struct coterie_quality_options *options, size_t size);

/**
 * Scores a cover of the nodes of `graph` without a truth, as a table of one row.
 *
 * - "modularity": Newman and Girvan, 2004; NaN if the cover overlaps. For a bipartite, signed,
 *   directed or layered graph it is that kind's modularity, as in coterie_louvain. The other scores
 *   are then those of coterie_graph_adjacency.
 * - "shen_modularity": the EQ of Shen, Cheng, Cai and Hu, 2009.
 * - "lazar_modularity": Lazar, Abel and Vicsek, 2010.
 * - "nicosia_modularity", "nicosia_logistic": the Q_ov of Nicosia, Mangioni, Carchiolo and
 *   Malgeri, 2009, with its full null model, and the product or the logistic link function.
 * - "mean_conductance", and "coverage": the share of the nodes that are in a community.
 *
 * Cost: the sum over nodes of degree times memberships. Example: examples_c/evaluate.c.
 */
coterie_status coterie_quality(const struct coterie_graph *graph,
                               const struct coterie_cover *cover,
                               const struct coterie_quality_options *options,
                               const struct coterie_control *control,
                               struct coterie_table **scores);

/**
 * The "size", "conductance" and "density" of each community, one to a row. They are those of
 * coterie_graph_adjacency, whatever the kind of graph.
 *
 * Cost: as coterie_quality. Example: examples_c/evaluate.c.
 */
coterie_status coterie_community_quality(const struct coterie_graph *graph,
                                         const struct coterie_cover *cover,
                                         const struct coterie_control *control,
                                         struct coterie_table **communities);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_lfr_options_init(struct coterie_lfr_options *options, size_t size);

/**
 * The LFR benchmark: power-law degrees and community sizes, with overlap and weights if asked.
 *
 * Parameters that no graph has give COTERIE_ERROR_ARGUMENT, which names one to change. Cost:
 * about linear in the edges. Lancichinetti and Fortunato, "Benchmarks for testing community
 * detection algorithms on directed and weighted graphs with overlapping communities", 2009.
 * Example: examples_c/lfr.c.
 */
coterie_status coterie_lfr(const struct coterie_lfr_options *options,
                           const struct coterie_control *control,
                           struct coterie_planted **planted);

/**
 * Releases a planted graph and all that was borrowed from it.
 */
void coterie_planted_free(struct coterie_planted *planted);

/**
 * The graph. Its ids run from 1.
 */
coterie_status coterie_planted_graph(const struct coterie_planted *planted,
                                     const struct coterie_graph **graph);

/**
 * The planted communities.
 */
coterie_status coterie_planted_truth(const struct coterie_planted *planted,
                                     const struct coterie_cover **truth);

/**
 * Where the graph falls short of what was asked.
 */
coterie_status coterie_planted_warnings(const struct coterie_planted *planted,
                                        size_t *count,
                                        const char *const **warnings);

/**
 * The same warnings as data.
 */
coterie_status coterie_planted_messages(const struct coterie_planted *planted,
                                        const struct coterie_messages **messages);

/**
 * Writes network.dat and community.dat, laid out as the original program does, into `folder`,
 * which is made if need be.
 */
coterie_status coterie_planted_write(const struct coterie_planted *planted, const char *folder);

/**
 * Annotations from `count` pairs: the node of `graph` with `ids[i]` has `terms[i]`.
 *
 * A repeat counts once. Ids that the graph lacks are left out with a note; if none is left, it is
 * COTERIE_ERROR_INPUT.
 */
coterie_status coterie_annotations_new(const struct coterie_graph *graph,
                                       size_t count,
                                       const char *const *ids,
                                       const char *const *terms,
                                       struct coterie_annotations **annotations);

/**
 * The same from a file in a COTERIE_ANNOTATION_FORMAT_ format.
 */
coterie_status coterie_annotations_read(const char *path,
                                        const struct coterie_graph *graph,
                                        uint32_t format,
                                        const struct coterie_label_read_options *options,
                                        const struct coterie_control *control,
                                        struct coterie_annotations **annotations);

/**
 * Releases annotations and all that was borrowed from them.
 */
void coterie_annotations_free(struct coterie_annotations *annotations);

/**
 * What was done to the input that its owner may not expect.
 */
coterie_status coterie_annotations_notes(const struct coterie_annotations *annotations,
                                         size_t *count,
                                         const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_annotations_messages(const struct coterie_annotations *annotations,
                                            const struct coterie_messages **messages);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_report_options_init(struct coterie_report_options *options, size_t size);

/**
 * Describes each community of `cover` and each node of `graph`.
 *
 * The optional `stability` has a value from 0 to 1 for each community. With the optional
 * `annotations`, every community is tested for every term by the hypergeometric test, and all
 * p-values together are corrected by the method of Benjamini and Hochberg. Cost: about linear in
 * the edges and the annotations of all members. Example: examples_c/report.c.
 */
coterie_status coterie_report_new(const struct coterie_graph *graph,
                                  const struct coterie_cover *cover,
                                  const double *stability,
                                  const struct coterie_annotations *annotations,
                                  const struct coterie_report_options *options,
                                  const struct coterie_control *control,
                                  struct coterie_report **report);

/**
 * Releases a report and all that was borrowed from it.
 */
void coterie_report_free(struct coterie_report *report);

/**
 * A row for each community: "size", "density", "conductance" and "node_cut" (NaN without an inner
 * edge); "stability" if it was given; and with annotations the "q_value" of its best term, or NaN.
 * "number" is that of coterie_cover_numbers.
 *
 * A two-mode graph adds the members on the "left" and the "right"; a signed one the weights
 * "negative_inside" and "negative_outside"; and one whose direction is used the "weight_out" and
 * "weight_in" of the positive arcs that leave and arrive.
 */
coterie_status coterie_report_communities(const struct coterie_report *report,
                                          const struct coterie_table **communities);

/**
 * A row for each node: "degree", "strength", "memberships" and "participation".
 *
 * A two-mode graph adds the "side", 0 for left and 1 for right; a signed one "negative_strength";
 * and one whose direction is used "out_strength" and "in_strength".
 */
coterie_status coterie_report_nodes(const struct coterie_report *report,
                                    const struct coterie_table **nodes);

/**
 * A row for each community and each layer that has an edge inside it: "community", "layer" (a place
 * in coterie_report_layer_names), the positive "weight_inside", the "layer_share" that this is of
 * the whole layer's, and for a signed graph "negative_inside". Without layers it has no columns.
 */
coterie_status coterie_report_layers(const struct coterie_report *report,
                                     const struct coterie_table **layers);

/**
 * The names of the graph's layers, if it has any.
 */
coterie_status coterie_report_layer_names(const struct coterie_report *report,
                                          size_t *count,
                                          const char *const **names);

/**
 * A row for each enriched term of each community, best first: "community", "term" (a place in
 * coterie_report_terms), "count", "size", "term_size", "background", "fold", "p_value" and
 * "q_value", and the community's "number". Without annotations it has no columns.
 */
coterie_status coterie_report_enrichment(const struct coterie_report *report,
                                         const struct coterie_table **enrichment);

/**
 * The terms that some node of the graph has, in byte order.
 */
coterie_status coterie_report_terms(const struct coterie_report *report,
                                    size_t *count,
                                    const char *const **terms);

/**
 * A row for each marker of each community, with the largest effect first: "community", "attribute"
 * (a place in coterie_report_attributes), "effect", "share_inside", "share_outside", "mean_inside",
 * "mean_outside", "p_value" and "q_value". If the graph has no attributes, it has no columns.
 *
 * The effect is Cliff's delta for a number, whose test is Mann and Whitney's. For any other
 * attribute it is the difference of the shares, and the test is the hypergeometric one. The
 * p-values are optimistic where the attributes helped to find the communities.
 */
coterie_status coterie_report_markers(const struct coterie_report *report,
                                      const struct coterie_table **markers);

/**
 * The names of the graph's attributes, in byte order.
 */
coterie_status coterie_report_attributes(const struct coterie_report *report,
                                         size_t *count,
                                         const char *const **attributes);

/**
 * Each community's best terms, or else its best markers, with "; " between them. Without
 * annotations or attributes there are none.
 */
coterie_status coterie_report_names(const struct coterie_report *report,
                                    size_t *count,
                                    const char *const **names);

/**
 * The members of each community that have the most edge weight inside it, best first. Those of
 * community c are `members[offsets[c]]` up to `members[offsets[c + 1] - 1]`.
 */
coterie_status coterie_report_central(const struct coterie_report *report,
                                      size_t *community_count,
                                      const size_t **offsets,
                                      const uint32_t **members);

/**
 * The members of each community that are also in another, ascending, laid out in the same way.
 */
coterie_status coterie_report_overlapping(const struct coterie_report *report,
                                          size_t *community_count,
                                          const size_t **offsets,
                                          const uint32_t **members);

/**
 * What the user should know before trusting the tables.
 */
coterie_status coterie_report_warnings(const struct coterie_report *report,
                                       size_t *count,
                                       const char *const **warnings);

/**
 * The same warnings as data.
 */
coterie_status coterie_report_messages(const struct coterie_report *report,
                                       const struct coterie_messages **messages);

/**
 * Writes the COTERIE_REPORT_TABLE_ `table` in a COTERIE_TABLE_FORMAT_ format, under the ids of the
 * report's `graph`. The file at `path` is replaced whole or not at all.
 */
coterie_status coterie_report_write(const struct coterie_report *report,
                                    const struct coterie_graph *graph,
                                    uint32_t table,
                                    uint32_t format,
                                    const char *path);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_plot_options_init(struct coterie_plot_options *options, size_t size);

/**
 * Draws `found`, beside the optional `truth`. Both are covers of the nodes of `graph`.
 *
 * Without a truth it is coterie_plot_levels of one level. With one, each found community lies at
 * the place of the true one that it matches best. A found membership that is not true is red, and a
 * true one that was missed is crossed out. Cost: about linear in the edges and memberships.
 * Example: examples_c/plot.c.
 */
coterie_status coterie_plot(const struct coterie_graph *graph,
                            const struct coterie_cover *found,
                            const struct coterie_cover *truth,
                            const struct coterie_plot_options *options,
                            const struct coterie_control *control,
                            struct coterie_picture **picture);

/**
 * Draws from 1 to 64 covers of the nodes of `graph`, finest first: one as a network, and several
 * as a hierarchy, whose page also has the network at each level.
 *
 * The optional `positions` has x and then y for each node, with y upward, in place of a seeded
 * force-directed layout. The optional `names` has one, which may be empty, for each community of
 * the level in `options`. Cost: O(edges + nodes log nodes) for each of a few hundred steps.
 * Example: examples_c/network.c.
 */
coterie_status coterie_plot_levels(const struct coterie_graph *graph,
                                   size_t level_count,
                                   const struct coterie_cover *const *levels,
                                   const double *positions,
                                   const char *const *names,
                                   const struct coterie_plot_options *options,
                                   const struct coterie_control *control,
                                   struct coterie_picture **picture);

/**
 * Draws the cluster of a query over `graph` among its best 150 neighbours. Sources have a ring, and
 * a node's size follows its rank. The optional `positions` is as in coterie_plot_levels.
 * Example: examples_c/top.c.
 */
coterie_status coterie_plot_cluster(const struct coterie_graph *graph,
                                    const struct coterie_clusters *clusters,
                                    size_t query,
                                    const double *positions,
                                    const struct coterie_plot_options *options,
                                    const struct coterie_control *control,
                                    struct coterie_picture **picture);

/**
 * Draws each node of `graph` in the colour of its label, the paler the less sure. Seeds have a
 * ring. The optional `positions` is as in coterie_plot_levels. Example: examples_c/summary.c.
 */
coterie_status coterie_plot_propagation(const struct coterie_graph *graph,
                                        const struct coterie_propagation *propagation,
                                        const double *positions,
                                        const struct coterie_plot_options *options,
                                        const struct coterie_control *control,
                                        struct coterie_picture **picture);

/**
 * Releases a picture and all that was borrowed from it.
 */
void coterie_picture_free(struct coterie_picture *picture);

/**
 * The contents of a file in a COTERIE_PICTURE_FORMAT_ format. They do not end with a NUL.
 */
coterie_status coterie_picture_encode(const struct coterie_picture *picture,
                                      uint32_t format,
                                      size_t *count,
                                      const uint8_t **bytes);

/**
 * What the user should know about the picture in a COTERIE_PICTURE_FORMAT_ format, such as that no
 * installed font has some of its characters.
 */
coterie_status coterie_picture_warnings(const struct coterie_picture *picture,
                                        uint32_t format,
                                        size_t *count,
                                        const char *const **warnings);

/**
 * The same warnings as data, for a COTERIE_PICTURE_FORMAT_ format.
 */
coterie_status coterie_picture_messages(const struct coterie_picture *picture,
                                        uint32_t format,
                                        const struct coterie_messages **messages);

/**
 * What the picture is made of, for a caller who draws it: in pixels from the top left, and from back
 * to front on a white ground.
 *
 * `marks` has a row, and `texts` a string, for each mark. Its columns are "shape", a COTERIE_SHAPE_
 * value; "points", how many rows of `points` it takes; "size", a radius or the height of text;
 * "stroke", the width of its outline or 0 if it is filled; "dash", the length of a dash or 0;
 * "anchor", the share of a text that lies left of its point; and "red", "green", "blue" and
 * "opacity", up to 255. `points` has the columns "x" and "y", for one mark after another.
 */
coterie_status coterie_picture_scene(const struct coterie_picture *picture,
                                     double *width,
                                     double *height,
                                     const struct coterie_table **marks,
                                     const struct coterie_table **points,
                                     size_t *count,
                                     const char *const **texts);

/**
 * Replaces the file at `path`, whole or not at all. It must end in .svg, .png, .pdf or .html.
 */
coterie_status coterie_picture_write(const struct coterie_picture *picture, const char *path);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_oracle_options_init(struct coterie_oracle_options *options, size_t size);

/**
 * Runs the representative-node method with the options `method`, and scores each of its
 * candidates against `truth`, to show how much better a perfect choice of threshold would do.
 *
 * With `tell_count`, a `communities` of 0 in `method` stands for the number of true communities.
 * Cost: the method, then a pass over the nodes for each candidate. Example: examples_c/oracle.c.
 */
coterie_status coterie_oracle_run(const struct coterie_graph *graph,
                                  const struct coterie_cover *truth,
                                  const struct coterie_representative_options *method,
                                  const struct coterie_oracle_options *options,
                                  const struct coterie_control *control,
                                  struct coterie_oracle **result);

/**
 * coterie_oracle_run on each case that coterie_batch_run would find under `folder`.
 *
 * The result is a batch of one method. Its rows have the columns of coterie_oracle_figures and
 * "verdict", a COTERIE_VERDICT_ value. Example: examples_c/oracle_batch.c.
 */
coterie_status coterie_oracle_batch_run(const char *folder,
                                        const struct coterie_representative_options *method,
                                        const struct coterie_read_options *graph_reading,
                                        const struct coterie_cover_read_options *truth_reading,
                                        const struct coterie_oracle_options *options,
                                        const struct coterie_control *control,
                                        struct coterie_batch **result);

/**
 * Releases an oracle and all that was borrowed from it.
 */
void coterie_oracle_free(struct coterie_oracle *oracle);

/**
 * One row of "nmi_oracle" (the best candidate's), "nmi_selected", "gap", "gap_ratio", "nmi_base",
 * "threshold_oracle" and "threshold_selected". With no candidate, each NMI is that of the base
 * partition and the thresholds are NaN.
 */
coterie_status coterie_oracle_figures(const struct coterie_oracle *oracle,
                                      const struct coterie_table **figures);

/**
 * The table of coterie_result_candidates, with "nmi_max", "precision", "recall", "f_score" and
 * "best", which is 1 in one row.
 */
coterie_status coterie_oracle_candidates(const struct coterie_oracle *oracle,
                                         const struct coterie_table **candidates);

/**
 * What to blame, as a COTERIE_VERDICT_ value.
 */
coterie_status coterie_oracle_verdict(const struct coterie_oracle *oracle, uint32_t *verdict);

/**
 * The communities of the candidate in one row of the table. Cost: a pass over the nodes.
 */
coterie_status coterie_oracle_cover(const struct coterie_oracle *oracle,
                                    size_t candidate,
                                    const struct coterie_control *control,
                                    struct coterie_cover **cover);

/**
 * Writes each candidate under the ids of `graph`, and index.csv, which lists them, into `folder`,
 * which is made if need be.
 */
coterie_status coterie_oracle_export(const struct coterie_oracle *oracle,
                                     const struct coterie_graph *graph,
                                     const char *folder,
                                     const struct coterie_control *control);

/**
 * Draws NMI, AffStab, Mem and Sep against the threshold, with the selected and the best candidate.
 */
coterie_status coterie_oracle_picture(const struct coterie_oracle *oracle,
                                      struct coterie_picture **picture);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_batch_options_init(struct coterie_batch_options *options, size_t size);

/**
 * Runs and scores methods on each pair of network and truth under `folder`, in parallel.
 *
 * A case is network.dat beside community.dat, or NAME.edges beside NAME.truth; docs/evaluation.md
 * has the other names. `methods` are named as for the command, such as "auto" or "leiden", and run
 * with their default options. A case that fails is recorded and does not stop the rest.
 * Example: examples_c/batch.c.
 */
coterie_status coterie_batch_run(const char *folder,
                                 size_t method_count,
                                 const char *const *methods,
                                 const struct coterie_read_options *graph_reading,
                                 const struct coterie_cover_read_options *truth_reading,
                                 const struct coterie_batch_options *options,
                                 const struct coterie_control *control,
                                 struct coterie_batch **result);

/**
 * Releases a batch and all that was borrowed from it.
 */
void coterie_batch_free(struct coterie_batch *batch);

/**
 * The name of each case, which is its path from the folder, in order.
 */
coterie_status coterie_batch_cases(const struct coterie_batch *batch,
                                   size_t *count,
                                   const char *const **cases);

/**
 * The name of each method, and then of each other program whose covers were scored.
 */
coterie_status coterie_batch_methods(const struct coterie_batch *batch,
                                     size_t *count,
                                     const char *const **methods);

/**
 * Row `case * method_count + method` has "nmi_max", "precision", "recall", "f_score", "seconds",
 * "nmi_lfk", "omega", "average_f1", "found_communities" and "true_communities", and with
 * `complexes` those scores of coterie_compare. They are NaN where the run failed.
 *
 * The methods are those of coterie_batch_methods. With several `runs` or with `covers`, the scores
 * are means over the runs. Then follow "runs", the standard deviation of each as "nmi_max_sd" and
 * so on, and the case's "mixing", "overlap" and "memberships".
 */
coterie_status coterie_batch_rows(const struct coterie_batch *batch,
                                  const struct coterie_table **rows);

/**
 * For each row, why it failed, or an empty string.
 */
coterie_status coterie_batch_errors(const struct coterie_batch *batch,
                                    size_t *count,
                                    const char *const **errors);

/**
 * A row for each method: "cases", the number that all methods finished, and the means over those.
 * A standard deviation is that of this mean from one run to the next.
 */
coterie_status coterie_batch_means(const struct coterie_batch *batch,
                                   const struct coterie_table **means);

/**
 * Files that were passed over, and what the readers and methods warned of.
 */
coterie_status coterie_batch_warnings(const struct coterie_batch *batch,
                                      size_t *count,
                                      const char *const **warnings);

/**
 * The same warnings as data.
 */
coterie_status coterie_batch_messages(const struct coterie_batch *batch,
                                      const struct coterie_messages **messages);

/**
 * Draws each method's NMI against a COTERIE_AGAINST_ property of the cases that all finished. Cases
 * that nearly agree in it share a point, whose bar is the standard deviation over them and their
 * runs.
 */
coterie_status coterie_batch_picture(const struct coterie_batch *batch,
                                     uint32_t against,
                                     struct coterie_picture **picture);

/**
 * Writes a report in a COTERIE_REPORT_FORMAT_ format. The file at `path` is replaced whole or not
 * at all.
 */
coterie_status coterie_batch_write(const struct coterie_batch *batch,
                                   uint32_t format,
                                   const char *path);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_update_options_init(struct coterie_update_options *options, size_t size);

/**
 * A new graph: `graph` without the edges of the optional `removed`, and then with the nodes and
 * edges of the optional `added`.
 *
 * Nodes are matched by id, so new ones can change the indices of the old. An added edge that is
 * there already gets the new weight. A node stays when its last edge goes. An edge to be removed
 * must be there, and changes to a directed graph must be directed. Cost: that of building the
 * graph from arrays. The new graph knows its changes, which makes coterie_update quick.
 * Example: examples_c/update.c.
 */
coterie_status coterie_graph_edit(const struct coterie_graph *graph,
                                  const struct coterie_graph *added,
                                  const struct coterie_graph *removed,
                                  const struct coterie_control *control,
                                  struct coterie_graph **edited);

/**
 * Copies what was `found` in `graph`, for an update. Both may then be freed.
 */
coterie_status coterie_previous_from_result(const struct coterie_graph *graph,
                                            const struct coterie_result *found,
                                            struct coterie_previous **previous);

/**
 * An earlier result from `count` memberships: `ids[i]` is in the community `numbers[i]`.
 *
 * New communities are numbered from `next_number`, or from above the highest of `numbers` if that
 * is more.
 */
coterie_status coterie_previous_new(size_t count,
                                    const char *const *ids,
                                    const int64_t *numbers,
                                    size_t next_number,
                                    struct coterie_previous **previous);

/**
 * coterie_previous_new for communities that also have text labels, which an update hands on.
 *
 * `text_labels` runs beside `numbers`. A community has the first that is not empty.
 */
coterie_status coterie_previous_with_labels(size_t count,
                                            const char *const *ids,
                                            const int64_t *numbers,
                                            const char *const *text_labels,
                                            size_t next_number,
                                            struct coterie_previous **previous);

/**
 * Reads an earlier result from a file in any layout or any COTERIE_FORMAT_.
 *
 * The ids of the present `graph` only help to tell the layout. A community's number is its label,
 * its "number" in JSON, or else its line from 0. Cost: as for coterie_cover_read.
 */
coterie_status coterie_previous_read(const char *path,
                                     const struct coterie_graph *graph,
                                     const struct coterie_cover_read_options *options,
                                     const struct coterie_control *control,
                                     struct coterie_previous **previous);

/**
 * A copy of `previous` that is known to be the result of `graph`, with the options that its update
 * will have. An update to a graph that coterie_graph_edit makes from that one then works only near
 * the changes. What coterie_previous_from_result gives knows its graph already.
 *
 * It fails with COTERIE_ERROR_INPUT if `previous` was read from a file that records another graph.
 */
coterie_status coterie_previous_with_graph(const struct coterie_previous *previous,
                                           const struct coterie_graph *graph,
                                           struct coterie_previous **declared);

/**
 * Releases an earlier result.
 */
void coterie_previous_free(struct coterie_previous *previous);

/**
 * What was done to the file that an earlier result was read from.
 */
coterie_status coterie_previous_notes(const struct coterie_previous *previous,
                                      size_t *count,
                                      const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_previous_messages(const struct coterie_previous *previous,
                                         const struct coterie_messages **messages);

/**
 * The communities of `graph`, from the `previous` result of an earlier graph.
 *
 * Nodes are matched by id; new and vanished ones are fine. Only what clearly no longer fits is
 * changed, and the `fixed` nodes of `graph` keep just the communities that they had. A community
 * that continues keeps its number, and a new one gets a number that has not been used. The numbers
 * ascend, and are the column "number" of coterie_result_columns; the first unused one is the
 * figure "next_number". A result of an unrelated graph is refused with COTERIE_ERROR_INPUT.
 *
 * If coterie_graph_edit made `graph` from the graph of `previous`, with changes to at most a twentieth
 * of its edges, and the options are the same, it works only near the changes.
 *
 * Cost: a few passes over the edges. docs/tracking.md has the rules. Example: examples_c/update.c.
 */
coterie_status coterie_update(const struct coterie_graph *graph,
                              const struct coterie_previous *previous,
                              size_t fixed_count,
                              const uint32_t *fixed,
                              const struct coterie_update_options *options,
                              const struct coterie_control *control,
                              struct coterie_result **result);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_window_options_init(struct coterie_window_options *options, size_t size);

/**
 * Reads an edge list that has a column of times. Its other columns are told as coterie_graph_read
 * tells them. Cost: O(m log m) for m rows, all of which are kept. Example: examples_c/track.c.
 */
coterie_status coterie_series_read(const char *path,
                                   const struct coterie_read_options *options,
                                   const struct coterie_window_options *windows,
                                   const struct coterie_control *control,
                                   struct coterie_series **series);

/**
 * Releases a series. The graphs that were built from it stay valid.
 */
void coterie_series_free(struct coterie_series *series);

/**
 * The name of each step: the time at which its window starts. Empty windows are no steps.
 */
coterie_status coterie_series_steps(const struct coterie_series *series,
                                    size_t *count,
                                    const char *const **names);

/**
 * What was done to the input that its owner may not expect.
 */
coterie_status coterie_series_notes(const struct coterie_series *series,
                                    size_t *count,
                                    const char *const **notes);

/**
 * The same notes as data.
 */
coterie_status coterie_series_messages(const struct coterie_series *series,
                                       const struct coterie_messages **messages);

/**
 * Builds the graph of one step, counted from 0, on the nodes that its rows name.
 */
coterie_status coterie_series_graph(const struct coterie_series *series,
                                    size_t step,
                                    const struct coterie_control *control,
                                    struct coterie_graph **graph);

/**
 * Fills `options`, whose sizeof is `size`, with the defaults.
 */
coterie_status coterie_track_options_init(struct coterie_track_options *options, size_t size);

/**
 * Starts a track: without steps, or with the optional `previous` result as a step called
 * "previous".
 */
coterie_status coterie_track_new(const struct coterie_previous *previous,
                                 const struct coterie_track_options *options,
                                 struct coterie_track **track);

/**
 * A longer track, whose last step has the communities of `graph` and is called `step_name`.
 *
 * They are the coterie_update of the step before, in which those of the `fixed` nodes that had
 * communities keep them. A first graph is searched afresh. So is one that has nothing to do with
 * the graph before it, with a warning. `track` stays as it is, and shares its steps with `longer`;
 * each must be freed. Cost: that of the update. Example: examples_c/track.c.
 */
coterie_status coterie_track_advance(const struct coterie_track *track,
                                     const char *step_name,
                                     const struct coterie_graph *graph,
                                     size_t fixed_count,
                                     const uint32_t *fixed,
                                     const struct coterie_update_options *options,
                                     const struct coterie_control *control,
                                     struct coterie_track **longer);

/**
 * coterie_track_advance for a `method` and its optional `settings`, as coterie_detect takes them.
 * A step has no stability.
 */
coterie_status coterie_track_detect(const struct coterie_track *track,
                                    const char *step_name,
                                    const struct coterie_graph *graph,
                                    const char *method,
                                    const struct coterie_settings *settings,
                                    const struct coterie_control *control,
                                    struct coterie_track **longer);

/**
 * Releases a track.
 */
void coterie_track_free(struct coterie_track *track);

/**
 * A copy of the result of one step, counted from 0, over the nodes of that step's graph. Its
 * column "number" has the numbers that hold throughout the track.
 */
coterie_status coterie_track_result(const struct coterie_track *track,
                                    size_t step,
                                    struct coterie_result **result);

/**
 * A row for each event: the first "step" that shows it, its COTERIE_EVENT_KIND_ as "event", and
 * the summed sizes of its communities as "size_before" and "size_after".
 */
coterie_status coterie_track_events(const struct coterie_track *track,
                                    const struct coterie_table **events);

/**
 * The numbers of the communities of each event, as two rows: row 2e has those at the step before
 * event e, and row 2e + 1 those after. Row r is `numbers[offsets[r]]` up to
 * `numbers[offsets[r + 1] - 1]`.
 */
coterie_status coterie_track_event_communities(const struct coterie_track *track,
                                               size_t *row_count,
                                               const size_t **offsets,
                                               const uint32_t **numbers);

/**
 * Writes the COTERIE_TRACK_TABLE_ `table` in a COTERIE_TABLE_FORMAT_ format. The file at `path` is
 * replaced whole or not at all.
 */
coterie_status coterie_track_write(const struct coterie_track *track,
                                   uint32_t table,
                                   uint32_t format,
                                   const char *path);

/**
 * Draws a column of communities for each step, joined by their shared members. Of `options`, the
 * title, the size, the labels and the colours count. Cost: linear in the memberships.
 */
coterie_status coterie_track_plot(const struct coterie_track *track,
                                  const struct coterie_plot_options *options,
                                  const struct coterie_control *control,
                                  struct coterie_picture **picture);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* COTERIE_H */
