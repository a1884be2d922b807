"""The constants and types of the C ABI."""

# Generated from include/coterie.h. To update: scripts/generate
# fmt: off
# ruff: noqa: E501

import ctypes as c

COTERIE_REPEATS_LARGER = 0
COTERIE_REPEATS_SUM = 1
COTERIE_REPEATS_ONCE = 2
COTERIE_NO_NODE = 4294967295
COTERIE_METRIC_EUCLIDEAN = 0
COTERIE_METRIC_COSINE = 1
COTERIE_METRIC_CORRELATION = 2
COTERIE_ORDER_ROWS = 0
COTERIE_ORDER_COLUMNS = 1
COTERIE_SIDE_LEFT = 0
COTERIE_SIDE_RIGHT = 1
COTERIE_INPUT_FORMAT_AUTO = 0
COTERIE_INPUT_FORMAT_EDGE_LIST = 1
COTERIE_INPUT_FORMAT_MATRIX = 2
COTERIE_INPUT_FORMAT_MATRIX_MARKET = 3
COTERIE_INPUT_FORMAT_PAJEK = 4
COTERIE_INPUT_FORMAT_GML = 5
COTERIE_INPUT_FORMAT_GRAPHML = 6
COTERIE_INPUT_FORMAT_METIS = 7
COTERIE_INPUT_FORMAT_GEXF = 8
COTERIE_INPUT_FORMAT_SIF = 9
COTERIE_INPUT_FORMAT_GDF = 10
COTERIE_INPUT_FORMAT_DL = 11
COTERIE_INPUT_FORMAT_LGL = 12
COTERIE_INPUT_FORMAT_DOT = 13
COTERIE_INPUT_FORMAT_NODE_LINK = 14
COTERIE_INPUT_FORMAT_TGF = 15
COTERIE_INPUT_FORMAT_ADJACENCY_LIST = 16
COTERIE_SEPARATOR_AUTO = 0
COTERIE_SEPARATOR_SPACE = 1
COTERIE_SEPARATOR_TAB = 2
COTERIE_SEPARATOR_COMMA = 3
COTERIE_SEPARATOR_SEMICOLON = 4
COTERIE_SEPARATOR_PIPE = 5
COTERIE_HEADER_AUTO = 0
COTERIE_HEADER_YES = 1
COTERIE_HEADER_NO = 2
COTERIE_DECIMAL_AUTO = 0
COTERIE_DECIMAL_POINT = 1
COTERIE_DECIMAL_COMMA = 2
COTERIE_NEGATIVE_WEIGHTS_ERROR = 0
COTERIE_NEGATIVE_WEIGHTS_DROP = 1
COTERIE_NEGATIVE_WEIGHTS_ABSOLUTE = 2
COTERIE_LAYOUT_AUTO = 0
COTERIE_LAYOUT_COVER = 1
COTERIE_LAYOUT_MEMBERSHIP = 2
COTERIE_LAYOUT_NAMED = 3
COTERIE_UNKNOWN_NODES_AUTO = 0
COTERIE_UNKNOWN_NODES_SKIP = 1
COTERIE_UNKNOWN_NODES_ERROR = 2
COTERIE_ATTRIBUTES_LAYOUT_AUTO = 0
COTERIE_ATTRIBUTES_LAYOUT_LONG = 1
COTERIE_ATTRIBUTES_LAYOUT_WIDE = 2
COTERIE_ATTRIBUTES_LAYOUT_LISTS = 3
COTERIE_SPELLING_FLAG = 0
COTERIE_SPELLING_FIELD = 1
COTERIE_SPELLING_PYTHON = 2
COTERIE_SPELLING_R = 3
COTERIE_SPELLING_JULIA = 4
COTERIE_FORMAT_COVER = 0
COTERIE_FORMAT_MEMBERSHIP = 1
COTERIE_FORMAT_CSV = 2
COTERIE_FORMAT_CSV_RAW = 3
COTERIE_FORMAT_JSON = 4
COTERIE_FORMAT_GRAPHML = 5
COTERIE_FORMAT_CSV_SHARES = 6
COTERIE_FORMAT_PARQUET = 7
COTERIE_FORMAT_CSV_EDGES = 8
COTERIE_OPTION_KIND_NUMBER = 0
COTERIE_OPTION_KIND_INTEGER = 1
COTERIE_OPTION_KIND_SWITCH = 2
COTERIE_OPTION_KIND_CHOICE = 3
COTERIE_OPTION_KIND_NODES = 4
COTERIE_OPTION_KIND_LABELS = 5
COTERIE_SCALE_AUTO = 0
COTERIE_SCALE_FINE = 1
COTERIE_SCALE_MEDIUM = 2
COTERIE_SCALE_COARSE = 3
COTERIE_OBJECTIVE_MODULARITY = 0
COTERIE_OBJECTIVE_CPM = 1
COTERIE_VARIANT_REPRESENTATIVE = 0
COTERIE_VARIANT_CENTROID = 1
COTERIE_MODE_AUTO = 0
COTERIE_MODE_SPARSE = 1
COTERIE_MODE_DENSE = 2
COTERIE_PARTITIONER_ALL = 0
COTERIE_PARTITIONER_LOUVAIN = 1
COTERIE_PARTITIONER_LEIDEN = 2
COTERIE_PARTITIONER_LPA = 3
COTERIE_PARTITIONER_MAPEQ = 4
COTERIE_CRITERION_AUTO = 0
COTERIE_CRITERION_MODULARITY = 1
COTERIE_CRITERION_CODE_LENGTH = 2
COTERIE_CRITERION_DENSITY = 3
COTERIE_CRITERION_AGREEMENT = 4
COTERIE_THRESHOLD_BY_MODE = -1.0
COTERIE_DECISION_NO_CANDIDATE = 0
COTERIE_DECISION_MOST_MEMBERSHIPS = 1
COTERIE_DECISION_STABILITY = 2
COTERIE_DECISION_MEMBERSHIP = 3
COTERIE_DECISION_THRESHOLD = 4
COTERIE_DECISION_NONE_SOUND = 5
COTERIE_DECISION_QUALITY = 6
COTERIE_DECISION_FEWEST_MEMBERSHIPS = 7
COTERIE_DIRECTION_OUT = 0
COTERIE_DIRECTION_IN = 1
COTERIE_NO_LABEL = 4294967295
COTERIE_SEEDS_UNCOVERED = 0
COTERIE_SEEDS_ALL = 1
COTERIE_CUT_BY_DENSITY = -1.0
COTERIE_EGO_PARTITIONER_COMPONENTS = 0
COTERIE_EGO_PARTITIONER_LOUVAIN = 1
COTERIE_EGO_PARTITIONER_LEIDEN = 2
COTERIE_EGO_PARTITIONER_LPA = 3
COTERIE_EGO_PARTITIONER_MAPEQ = 4
COTERIE_ENGINE_LOCAL = 0
COTERIE_ENGINE_MULTI_STEP = 1
COTERIE_ENGINE_HIERARCHICAL = 2
COTERIE_DEFINITION_CONNECTIVITY = 0
COTERIE_DEFINITION_MODULARITY = 1
COTERIE_DEFINITION_CONDUCTANCE = 2
COTERIE_DETAIL_RANKS = 0
COTERIE_DETAIL_HISTORY = 1
COTERIE_DETAIL_MEMBERS = 2
COTERIE_ACTION_ADDED = 0
COTERIE_ACTION_REFUSED = 1
COTERIE_ACTION_REMOVED = 2
COTERIE_ACTION_KEPT = 3
COTERIE_OMEGA_AUTO = 0
COTERIE_OMEGA_ALWAYS = 1
COTERIE_OMEGA_NEVER = 2
COTERIE_SAME_MIXING = -1.0
COTERIE_ANNOTATION_FORMAT_AUTO = 0
COTERIE_ANNOTATION_FORMAT_GMT = 1
COTERIE_ANNOTATION_FORMAT_TABLE = 2
COTERIE_ANNOTATION_FORMAT_GAF = 3
COTERIE_BACKGROUND_GRAPH = 0
COTERIE_BACKGROUND_ANNOTATED = 1
COTERIE_TABLE_FORMAT_TABLE = 0
COTERIE_TABLE_FORMAT_CSV = 1
COTERIE_TABLE_FORMAT_JSON = 2
COTERIE_TABLE_FORMAT_XLSX = 3
COTERIE_TABLE_FORMAT_CSV_RAW = 4
COTERIE_TABLE_FORMAT_PARQUET = 5
COTERIE_REPORT_TABLE_AUTO = 0
COTERIE_REPORT_TABLE_COMMUNITIES = 1
COTERIE_REPORT_TABLE_NODES = 2
COTERIE_REPORT_TABLE_ENRICHMENT = 3
COTERIE_REPORT_TABLE_MARKERS = 4
COTERIE_REPORT_TABLE_LAYERS = 5
COTERIE_VIEW_AUTO = 0
COTERIE_VIEW_NODES = 1
COTERIE_VIEW_COMMUNITIES = 2
COTERIE_VIEW_NETWORK = 3
COTERIE_VIEW_HIERARCHY = 4
COTERIE_LABELS_AUTO = 0
COTERIE_LABELS_ALL = 1
COTERIE_LABELS_NONE = 2
COTERIE_PICTURE_FORMAT_SVG = 0
COTERIE_PICTURE_FORMAT_PNG = 1
COTERIE_PICTURE_FORMAT_HTML = 2
COTERIE_PICTURE_FORMAT_PDF = 3
COTERIE_SHAPE_CIRCLE = 0
COTERIE_SHAPE_POLYGON = 1
COTERIE_SHAPE_LINE = 2
COTERIE_SHAPE_SEGMENTS = 3
COTERIE_SHAPE_TEXT = 4
COTERIE_VERDICT_GOOD = 0
COTERIE_VERDICT_SELECTION = 1
COTERIE_VERDICT_CANDIDATES = 2
COTERIE_REPORT_FORMAT_TABLE = 0
COTERIE_REPORT_FORMAT_CSV = 1
COTERIE_REPORT_FORMAT_JSON = 2
COTERIE_REPORT_FORMAT_MARKDOWN = 3
COTERIE_REPORT_FORMAT_LATEX = 4
COTERIE_AGAINST_MIXING = 0
COTERIE_AGAINST_OVERLAP = 1
COTERIE_AGAINST_MEMBERSHIPS = 2
COTERIE_TIME_UNIT_AUTO = 0
COTERIE_TIME_UNIT_SECONDS = 1
COTERIE_TIME_UNIT_MILLISECONDS = 2
COTERIE_TIME_UNIT_MICROSECONDS = 3
COTERIE_TIME_UNIT_NANOSECONDS = 4
COTERIE_TIME_UNIT_DAYS = 5
COTERIE_TIME_UNIT_EXCEL = 6
COTERIE_TIME_UNIT_YEARS = 7
COTERIE_EVENT_KIND_BIRTH = 0
COTERIE_EVENT_KIND_DEATH = 1
COTERIE_EVENT_KIND_MERGE = 2
COTERIE_EVENT_KIND_SPLIT = 3
COTERIE_EVENT_KIND_GROWTH = 4
COTERIE_EVENT_KIND_SHRINKAGE = 5
COTERIE_TRACK_TABLE_AUTO = 0
COTERIE_TRACK_TABLE_EVENTS = 1
COTERIE_TRACK_TABLE_MEMBERSHIPS = 2
COTERIE_OK = 0
COTERIE_ERROR_ARGUMENT = 1
COTERIE_ERROR_INPUT = 2
COTERIE_ERROR_IO = 3
COTERIE_ERROR_LIMIT = 4
COTERIE_ERROR_MEMORY = 5
COTERIE_ERROR_CANCELLED = 6
COTERIE_ERROR_CALLBACK = 7
COTERIE_ERROR_INTERNAL = 8

CHOICES: dict[str, list[str]] = {
    'repeats': ['larger', 'sum', 'once'],
    'metric': ['euclidean', 'cosine', 'correlation'],
    'order': ['rows', 'columns'],
    'side': ['left', 'right'],
    'input_format': ['auto', 'edge-list', 'matrix', 'matrix-market', 'pajek', 'gml', 'graphml', 'metis', 'gexf', 'sif', 'gdf', 'dl', 'lgl', 'dot', 'node-link', 'tgf', 'adjacency-list'],
    'separator': ['auto', 'space', 'tab', 'comma', 'semicolon', 'pipe'],
    'header': ['auto', 'yes', 'no'],
    'decimal': ['auto', 'point', 'comma'],
    'negative_weights': ['error', 'drop', 'absolute'],
    'layout': ['auto', 'cover', 'membership', 'named'],
    'unknown_nodes': ['auto', 'skip', 'error'],
    'attributes_layout': ['auto', 'long', 'wide', 'lists'],
    'spelling': ['flag', 'field', 'python', 'r', 'julia'],
    'format': ['cover', 'membership', 'csv', 'csv-raw', 'json', 'graphml', 'csv-shares', 'parquet', 'csv-edges'],
    'option_kind': ['number', 'integer', 'switch', 'choice', 'nodes', 'labels'],
    'scale': ['auto', 'fine', 'medium', 'coarse'],
    'objective': ['modularity', 'cpm'],
    'variant': ['representative', 'centroid'],
    'mode': ['auto', 'sparse', 'dense'],
    'partitioner': ['all', 'louvain', 'leiden', 'lpa', 'mapeq'],
    'criterion': ['auto', 'modularity', 'code-length', 'density', 'agreement'],
    'decision': ['no-candidate', 'most-memberships', 'stability', 'membership', 'threshold', 'none-sound', 'quality', 'fewest-memberships'],
    'direction': ['out', 'in'],
    'seeds': ['uncovered', 'all'],
    'ego_partitioner': ['components', 'louvain', 'leiden', 'lpa', 'mapeq'],
    'engine': ['local', 'multi-step', 'hierarchical'],
    'definition': ['connectivity', 'modularity', 'conductance'],
    'detail': ['ranks', 'history', 'members'],
    'action': ['added', 'refused', 'removed', 'kept'],
    'omega': ['auto', 'always', 'never'],
    'annotation_format': ['auto', 'gmt', 'table', 'gaf'],
    'background': ['graph', 'annotated'],
    'table_format': ['table', 'csv', 'json', 'xlsx', 'csv-raw', 'parquet'],
    'report_table': ['auto', 'communities', 'nodes', 'enrichment', 'markers', 'layers'],
    'view': ['auto', 'nodes', 'communities', 'network', 'hierarchy'],
    'labels': ['auto', 'all', 'none'],
    'picture_format': ['svg', 'png', 'html', 'pdf'],
    'shape': ['circle', 'polygon', 'line', 'segments', 'text'],
    'verdict': ['good', 'selection', 'candidates'],
    'report_format': ['table', 'csv', 'json', 'markdown', 'latex'],
    'against': ['mixing', 'overlap', 'memberships'],
    'time_unit': ['auto', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds', 'days', 'excel', 'years'],
    'event_kind': ['birth', 'death', 'merge', 'split', 'growth', 'shrinkage'],
    'track_table': ['auto', 'events', 'memberships'],
}

class path(c.c_char_p):
    """Text that names a file or a folder."""

class coterie_annotations(c.Structure):
    pass

class coterie_batch(c.Structure):
    pass

class coterie_candidates(c.Structure):
    pass

class coterie_clusters(c.Structure):
    pass

class coterie_columns(c.Structure):
    pass

class coterie_cover(c.Structure):
    pass

class coterie_graph(c.Structure):
    pass

class coterie_info(c.Structure):
    pass

class coterie_labels(c.Structure):
    pass

class coterie_messages(c.Structure):
    pass

class coterie_methods(c.Structure):
    pass

class coterie_oracle(c.Structure):
    pass

class coterie_picture(c.Structure):
    pass

class coterie_planted(c.Structure):
    pass

class coterie_previous(c.Structure):
    pass

class coterie_propagation(c.Structure):
    pass

class coterie_report(c.Structure):
    pass

class coterie_result(c.Structure):
    pass

class coterie_seeds(c.Structure):
    pass

class coterie_selection(c.Structure):
    pass

class coterie_series(c.Structure):
    pass

class coterie_settings(c.Structure):
    pass

class coterie_similarities(c.Structure):
    pass

class coterie_summary(c.Structure):
    pass

class coterie_table(c.Structure):
    pass

class coterie_track(c.Structure):
    pass

class coterie_validation(c.Structure):
    pass

coterie_progress_callback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_char_p, c.c_size_t, c.c_size_t)

class coterie_control(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('threads', c.c_size_t),
        ('progress', coterie_progress_callback),
        ('user_data', c.c_void_p),
    ]

class coterie_graph_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('directed', c.c_uint32),
        ('repeats', c.c_uint32),
        ('min_weight', c.c_double),
        ('bipartite', c.c_uint32),
        ('signed', c.c_uint32),
        ('use_direction', c.c_uint32),
        ('reserved', c.c_uint32),
    ]

class coterie_points_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('neighbors', c.c_size_t),
        ('metric', c.c_uint32),
        ('exact', c.c_uint32),
        ('directed', c.c_uint32),
        ('reserved', c.c_uint32),
    ]

class coterie_read_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('directed', c.c_uint32),
        ('repeats', c.c_uint32),
        ('input_format', c.c_uint32),
        ('separator', c.c_uint32),
        ('header', c.c_uint32),
        ('no_comments', c.c_uint32),
        ('decimal', c.c_uint32),
        ('negative_weights', c.c_uint32),
        ('encoding', c.c_char_p),
        ('source_column', c.c_char_p),
        ('target_column', c.c_char_p),
        ('weight_column', c.c_char_p),
        ('min_weight', c.c_double),
        ('member', c.c_char_p),
        ('skip_comments', c.c_uint32),
        ('reserved', c.c_uint32),
        ('points', c.c_uint32),
        ('metric', c.c_uint32),
        ('neighbors', c.c_size_t),
        ('id_column', c.c_char_p),
        ('point_columns', c.c_char_p),
        ('exact', c.c_uint32),
        ('reserved_after_exact', c.c_uint32),
        ('bipartite', c.c_uint32),
        ('signed', c.c_uint32),
        ('use_direction', c.c_uint32),
        ('reserved_after_use_direction', c.c_uint32),
        ('layer_column', c.c_char_p),
        ('layer_weights', c.c_char_p),
    ]

class coterie_cover_read_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('layout', c.c_uint32),
        ('unknown_nodes', c.c_uint32),
        ('separator', c.c_uint32),
        ('header', c.c_uint32),
        ('no_comments', c.c_uint32),
        ('encoding', c.c_char_p),
        ('node_column', c.c_char_p),
        ('label_column', c.c_char_p),
        ('member', c.c_char_p),
        ('keep_na', c.c_uint32),
        ('reserved', c.c_uint32),
    ]

class coterie_label_read_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('separator', c.c_uint32),
        ('header', c.c_uint32),
        ('no_comments', c.c_uint32),
        ('keep_na', c.c_uint32),
        ('encoding', c.c_char_p),
        ('node_column', c.c_char_p),
        ('label_column', c.c_char_p),
        ('member', c.c_char_p),
    ]

class coterie_auto_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('effort', c.c_double),
        ('seed', c.c_uint64),
        ('resolution', c.c_double),
        ('communities', c.c_size_t),
        ('drop_background', c.c_uint32),
        ('reserved', c.c_uint32),
        ('scale', c.c_uint32),
        ('reserved2', c.c_uint32),
    ]

class coterie_cohesive_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('resolution', c.c_double),
        ('min_cohesiveness', c.c_double),
        ('seed', c.c_uint64),
    ]

class coterie_postprocess_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('min_size', c.c_size_t),
        ('max_size', c.c_size_t),
        ('stability', c.c_uint32),
        ('reserved', c.c_uint32),
        ('resamples', c.c_size_t),
        ('seed', c.c_uint64),
    ]

class coterie_hierarchy_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('level', c.c_size_t),
        ('effort', c.c_double),
        ('seed', c.c_uint64),
    ]

class coterie_tree_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('max_size', c.c_size_t),
        ('resolution', c.c_double),
        ('level', c.c_size_t),
        ('seed', c.c_uint64),
    ]

class coterie_consensus_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('min_support', c.c_double),
    ]

class coterie_louvain_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('resolution', c.c_double),
        ('seed', c.c_uint64),
        ('communities', c.c_size_t),
        ('objective', c.c_uint32),
        ('reserved', c.c_uint32),
    ]

class coterie_leiden_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('resolution', c.c_double),
        ('iterations', c.c_size_t),
        ('seed', c.c_uint64),
        ('communities', c.c_size_t),
        ('objective', c.c_uint32),
        ('reserved', c.c_uint32),
    ]

class coterie_lpa_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('iterations', c.c_size_t),
        ('seed', c.c_uint64),
    ]

class coterie_mapeq_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('resolution', c.c_double),
        ('iterations', c.c_size_t),
        ('seed', c.c_uint64),
        ('communities', c.c_size_t),
    ]

class coterie_distributed_louvain_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('resolution', c.c_double),
        ('seed', c.c_uint64),
        ('partitions', c.c_size_t),
        ('aggregators', c.c_size_t),
    ]

class coterie_representative_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('communities', c.c_size_t),
        ('variant', c.c_uint32),
        ('mode', c.c_uint32),
        ('partitioner', c.c_uint32),
        ('criterion', c.c_uint32),
        ('dense_from', c.c_double),
        ('bottom', c.c_double),
        ('top', c.c_double),
        ('step', c.c_double),
        ('min_membership', c.c_double),
        ('stability_quantile', c.c_double),
        ('membership_quantile', c.c_double),
        ('tolerance', c.c_double),
        ('seed', c.c_uint64),
        ('adaptive', c.c_uint32),
        ('scale_weights', c.c_uint32),
        ('keep_ties', c.c_uint32),
        ('reserved', c.c_uint32),
        ('always_scale', c.c_uint32),
        ('reserved2', c.c_uint32),
    ]

class coterie_propagate_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('alpha', c.c_double),
        ('tolerance', c.c_double),
        ('iterations', c.c_size_t),
        ('direction', c.c_uint32),
        ('raw_scores', c.c_uint32),
        ('balance', c.c_uint32),
        ('skip_unknown', c.c_uint32),
        ('bipartite', c.c_uint32),
        ('max_edges', c.c_size_t),
        ('min_confidence', c.c_double),
        ('seed_column', c.c_uint32),
        ('reserved', c.c_uint32),
        ('class_mass', c.c_uint32),
        ('reserved2', c.c_uint32),
    ]

class coterie_glod_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('seeds', c.c_uint32),
        ('alpha', c.c_double),
        ('merge_threshold', c.c_double),
        ('max_seeds', c.c_size_t),
        ('max_revisits', c.c_size_t),
    ]

class coterie_validate_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('holdout', c.c_double),
        ('folds', c.c_size_t),
        ('seed', c.c_uint64),
    ]

class coterie_percolation_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('clique_size', c.c_size_t),
        ('max_cliques', c.c_size_t),
    ]

class coterie_links_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('similarity', c.c_double),
        ('max_pairs', c.c_uint64),
    ]

class coterie_slpa_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('iterations', c.c_size_t),
        ('threshold', c.c_double),
        ('seed', c.c_uint64),
    ]

class coterie_egosplit_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('ego_partitioner', c.c_uint32),
        ('partitioner', c.c_uint32),
        ('resolution', c.c_double),
        ('seed', c.c_uint64),
    ]

class coterie_bigclam_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('communities', c.c_size_t),
        ('iterations', c.c_size_t),
        ('seed', c.c_uint64),
    ]

class coterie_local_candidate(c.Structure):
    _fields_ = [
        ('members', c.POINTER(c.c_uint32)),
        ('member_count', c.c_size_t),
        ('cluster_degree', c.c_size_t),
        ('cluster_strength', c.c_double),
        ('cluster_inner_strength', c.c_double),
        ('coefficient', c.c_double),
        ('degree', c.c_size_t),
        ('strength', c.c_double),
        ('inner_degree', c.c_size_t),
        ('inner_strength', c.c_double),
        ('node', c.c_uint32),
        ('is_member', c.c_uint32),
    ]

coterie_judge_callback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.POINTER(coterie_local_candidate), c.POINTER(c.c_uint32), c.POINTER(c.c_double), c.POINTER(c.c_double))

coterie_relax_callback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_double, c.POINTER(c.c_double))

class coterie_local_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('engine', c.c_uint32),
        ('definition', c.c_uint32),
        ('detail', c.c_uint32),
        ('release_sources', c.c_uint32),
        ('coefficient', c.c_double),
        ('modifier', c.c_double),
        ('resolution', c.c_double),
        ('tolerance', c.c_double),
        ('total_weight', c.c_double),
        ('max_size', c.c_size_t),
        ('min_size', c.c_size_t),
        ('expansions', c.c_size_t),
        ('reductions', c.c_size_t),
        ('should_add', coterie_judge_callback),
        ('should_remove', coterie_judge_callback),
        ('relax', coterie_relax_callback),
        ('user_data', c.c_void_p),
    ]

coterie_neighbors_callback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_uint32, c.POINTER(c.c_size_t), c.POINTER(c.POINTER(c.c_uint32)), c.POINTER(c.POINTER(c.c_double)))

class coterie_compare_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('omega', c.c_uint32),
        ('reserved', c.c_uint32),
        ('labelled_only', c.c_uint32),
        ('complexes', c.c_uint32),
    ]

class coterie_quality_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('resolution', c.c_double),
    ]

class coterie_lfr_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('nodes', c.c_size_t),
        ('mean_degree', c.c_double),
        ('max_degree', c.c_size_t),
        ('mixing', c.c_double),
        ('degree_exponent', c.c_double),
        ('size_exponent', c.c_double),
        ('min_size', c.c_size_t),
        ('max_size', c.c_size_t),
        ('overlapping_nodes', c.c_size_t),
        ('memberships', c.c_size_t),
        ('weighted', c.c_uint32),
        ('reserved', c.c_uint32),
        ('weight_mixing', c.c_double),
        ('strength_exponent', c.c_double),
        ('seed', c.c_uint64),
    ]

class coterie_report_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('central', c.c_size_t),
        ('terms', c.c_size_t),
        ('max_q', c.c_double),
        ('background', c.c_uint32),
        ('reserved', c.c_uint32),
    ]

class coterie_plot_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('view', c.c_uint32),
        ('reserved', c.c_uint32),
        ('title', c.c_char_p),
        ('seed', c.c_uint64),
        ('width', c.c_size_t),
        ('height', c.c_size_t),
        ('label_size', c.c_double),
        ('colors', c.c_char_p),
        ('labels', c.c_uint32),
        ('reserved2', c.c_uint32),
        ('level', c.c_size_t),
    ]

class coterie_oracle_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('large_gap', c.c_double),
        ('low_nmi', c.c_double),
        ('tell_count', c.c_uint32),
        ('reserved', c.c_uint32),
    ]

class coterie_batch_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('seed', c.c_uint64),
        ('tell_count', c.c_uint32),
        ('reserved', c.c_uint32),
        ('labelled_only', c.c_uint32),
        ('complexes', c.c_uint32),
        ('min_size', c.c_size_t),
        ('max_size', c.c_size_t),
        ('runs', c.c_size_t),
        ('covers', c.c_char_p),
        ('layout', c.c_uint32),
        ('unknown_nodes', c.c_uint32),
    ]

class coterie_update_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('method', c.c_char_p),
        ('objective', c.c_uint32),
        ('drop_background', c.c_uint32),
        ('resolution', c.c_double),
        ('effort', c.c_double),
        ('seed', c.c_uint64),
        ('communities', c.c_size_t),
        ('iterations', c.c_size_t),
        ('min_size', c.c_size_t),
        ('max_size', c.c_size_t),
    ]

class coterie_window_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('time_column', c.c_char_p),
        ('window', c.c_char_p),
        ('stride', c.c_char_p),
        ('cumulative', c.c_uint32),
        ('reserved', c.c_uint32),
        ('time_format', c.c_char_p),
        ('time_unit', c.c_uint32),
        ('reserved2', c.c_uint32),
    ]

class coterie_track_options(c.Structure):
    _fields_ = [
        ('struct_size', c.c_size_t),
        ('min_change', c.c_double),
    ]

KEYWORDS: dict[type[c.Structure], dict[str, str | list[str]]] = {
    coterie_control: {'threads': 'int'},
    coterie_graph_options: {'directed': 'bool', 'repeats': ['larger', 'sum', 'once'], 'min_weight': 'float', 'bipartite': 'bool', 'signed': 'bool', 'use_direction': 'bool'},
    coterie_points_options: {'neighbors': 'int', 'metric': ['euclidean', 'cosine', 'correlation'], 'exact': 'bool', 'directed': 'bool'},
    coterie_read_options: {'directed': 'bool', 'repeats': ['larger', 'sum', 'once'], 'input_format': ['auto', 'edge-list', 'matrix', 'matrix-market', 'pajek', 'gml', 'graphml', 'metis', 'gexf', 'sif', 'gdf', 'dl', 'lgl', 'dot', 'node-link', 'tgf', 'adjacency-list'], 'separator': ['auto', 'space', 'tab', 'comma', 'semicolon', 'pipe'], 'header': ['auto', 'yes', 'no'], 'no_comments': 'bool', 'decimal': ['auto', 'point', 'comma'], 'negative_weights': ['error', 'drop', 'absolute'], 'encoding': 'str', 'source_column': 'str', 'target_column': 'str', 'weight_column': 'str', 'min_weight': 'float', 'member': 'str', 'skip_comments': 'bool', 'points': 'bool', 'metric': ['euclidean', 'cosine', 'correlation'], 'neighbors': 'int', 'id_column': 'str', 'point_columns': 'str', 'exact': 'bool', 'bipartite': 'bool', 'signed': 'bool', 'use_direction': 'bool', 'layer_column': 'str', 'layer_weights': 'str'},
    coterie_cover_read_options: {'layout': ['auto', 'cover', 'membership', 'named'], 'unknown_nodes': ['auto', 'skip', 'error'], 'separator': ['auto', 'space', 'tab', 'comma', 'semicolon', 'pipe'], 'header': ['auto', 'yes', 'no'], 'no_comments': 'bool', 'encoding': 'str', 'node_column': 'str', 'label_column': 'str', 'member': 'str', 'keep_na': 'bool'},
    coterie_label_read_options: {'separator': ['auto', 'space', 'tab', 'comma', 'semicolon', 'pipe'], 'header': ['auto', 'yes', 'no'], 'no_comments': 'bool', 'keep_na': 'bool', 'encoding': 'str', 'node_column': 'str', 'label_column': 'str', 'member': 'str'},
    coterie_auto_options: {'effort': 'float', 'seed': 'int', 'resolution': 'float', 'communities': 'int', 'drop_background': 'bool', 'scale': ['auto', 'fine', 'medium', 'coarse']},
    coterie_cohesive_options: {'resolution': 'float', 'min_cohesiveness': 'float', 'seed': 'int'},
    coterie_postprocess_options: {'min_size': 'int', 'max_size': 'int', 'stability': 'bool', 'resamples': 'int', 'seed': 'int'},
    coterie_hierarchy_options: {'level': 'int', 'effort': 'float', 'seed': 'int'},
    coterie_tree_options: {'max_size': 'int', 'resolution': 'float', 'level': 'int', 'seed': 'int'},
    coterie_consensus_options: {'min_support': 'float'},
    coterie_louvain_options: {'resolution': 'float', 'seed': 'int', 'communities': 'int', 'objective': ['modularity', 'cpm']},
    coterie_leiden_options: {'resolution': 'float', 'iterations': 'int', 'seed': 'int', 'communities': 'int', 'objective': ['modularity', 'cpm']},
    coterie_lpa_options: {'iterations': 'int', 'seed': 'int'},
    coterie_mapeq_options: {'resolution': 'float', 'iterations': 'int', 'seed': 'int', 'communities': 'int'},
    coterie_distributed_louvain_options: {'resolution': 'float', 'seed': 'int', 'partitions': 'int', 'aggregators': 'int'},
    coterie_representative_options: {'communities': 'int', 'variant': ['representative', 'centroid'], 'mode': ['auto', 'sparse', 'dense'], 'partitioner': ['all', 'louvain', 'leiden', 'lpa', 'mapeq'], 'criterion': ['auto', 'modularity', 'code-length', 'density', 'agreement'], 'dense_from': 'float', 'bottom': 'float', 'top': 'float', 'step': 'float', 'min_membership': 'float', 'stability_quantile': 'float', 'membership_quantile': 'float', 'tolerance': 'float', 'seed': 'int', 'adaptive': 'bool', 'scale_weights': 'bool', 'keep_ties': 'bool', 'always_scale': 'bool'},
    coterie_propagate_options: {'alpha': 'float', 'tolerance': 'float', 'iterations': 'int', 'direction': ['out', 'in'], 'raw_scores': 'bool', 'balance': 'bool', 'skip_unknown': 'bool', 'bipartite': 'bool', 'max_edges': 'int', 'min_confidence': 'float', 'seed_column': 'bool', 'class_mass': 'bool'},
    coterie_glod_options: {'seeds': ['uncovered', 'all'], 'alpha': 'float', 'merge_threshold': 'float', 'max_seeds': 'int', 'max_revisits': 'int'},
    coterie_validate_options: {'holdout': 'float', 'folds': 'int', 'seed': 'int'},
    coterie_percolation_options: {'clique_size': 'int', 'max_cliques': 'int'},
    coterie_links_options: {'similarity': 'float', 'max_pairs': 'int'},
    coterie_slpa_options: {'iterations': 'int', 'threshold': 'float', 'seed': 'int'},
    coterie_egosplit_options: {'ego_partitioner': ['components', 'louvain', 'leiden', 'lpa', 'mapeq'], 'partitioner': ['all', 'louvain', 'leiden', 'lpa', 'mapeq'], 'resolution': 'float', 'seed': 'int'},
    coterie_bigclam_options: {'communities': 'int', 'iterations': 'int', 'seed': 'int'},
    coterie_local_options: {'engine': ['local', 'multi-step', 'hierarchical'], 'definition': ['connectivity', 'modularity', 'conductance'], 'detail': ['ranks', 'history', 'members'], 'release_sources': 'bool', 'coefficient': 'float', 'modifier': 'float', 'resolution': 'float', 'tolerance': 'float', 'total_weight': 'float', 'max_size': 'int', 'min_size': 'int', 'expansions': 'int', 'reductions': 'int'},
    coterie_compare_options: {'omega': ['auto', 'always', 'never'], 'labelled_only': 'bool', 'complexes': 'bool'},
    coterie_quality_options: {'resolution': 'float'},
    coterie_lfr_options: {'nodes': 'int', 'mean_degree': 'float', 'max_degree': 'int', 'mixing': 'float', 'degree_exponent': 'float', 'size_exponent': 'float', 'min_size': 'int', 'max_size': 'int', 'overlapping_nodes': 'int', 'memberships': 'int', 'weighted': 'bool', 'weight_mixing': 'float', 'strength_exponent': 'float', 'seed': 'int'},
    coterie_report_options: {'central': 'int', 'terms': 'int', 'max_q': 'float', 'background': ['graph', 'annotated']},
    coterie_plot_options: {'view': ['auto', 'nodes', 'communities', 'network', 'hierarchy'], 'title': 'str', 'seed': 'int', 'width': 'int', 'height': 'int', 'label_size': 'float', 'colors': 'str', 'labels': ['auto', 'all', 'none'], 'level': 'int'},
    coterie_oracle_options: {'large_gap': 'float', 'low_nmi': 'float', 'tell_count': 'bool'},
    coterie_batch_options: {'seed': 'int', 'tell_count': 'bool', 'labelled_only': 'bool', 'complexes': 'bool', 'min_size': 'int', 'max_size': 'int', 'runs': 'int', 'covers': 'str', 'layout': ['auto', 'cover', 'membership', 'named'], 'unknown_nodes': ['auto', 'skip', 'error']},
    coterie_update_options: {'method': 'str', 'objective': ['modularity', 'cpm'], 'drop_background': 'bool', 'resolution': 'float', 'effort': 'float', 'seed': 'int', 'communities': 'int', 'iterations': 'int', 'min_size': 'int', 'max_size': 'int'},
    coterie_window_options: {'time_column': 'str', 'window': 'str', 'stride': 'str', 'cumulative': 'bool', 'time_format': 'str', 'time_unit': ['auto', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds', 'days', 'excel', 'years']},
    coterie_track_options: {'min_change': 'float'},
}
