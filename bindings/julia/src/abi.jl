# Generated from include/coterie.h. To update: scripts/generate

const COTERIE_REPEATS_LARGER = 0
const COTERIE_REPEATS_SUM = 1
const COTERIE_REPEATS_ONCE = 2
const COTERIE_NO_NODE = 4294967295
const COTERIE_METRIC_EUCLIDEAN = 0
const COTERIE_METRIC_COSINE = 1
const COTERIE_METRIC_CORRELATION = 2
const COTERIE_ORDER_ROWS = 0
const COTERIE_ORDER_COLUMNS = 1
const COTERIE_SIDE_LEFT = 0
const COTERIE_SIDE_RIGHT = 1
const COTERIE_INPUT_FORMAT_AUTO = 0
const COTERIE_INPUT_FORMAT_EDGE_LIST = 1
const COTERIE_INPUT_FORMAT_MATRIX = 2
const COTERIE_INPUT_FORMAT_MATRIX_MARKET = 3
const COTERIE_INPUT_FORMAT_PAJEK = 4
const COTERIE_INPUT_FORMAT_GML = 5
const COTERIE_INPUT_FORMAT_GRAPHML = 6
const COTERIE_INPUT_FORMAT_METIS = 7
const COTERIE_INPUT_FORMAT_GEXF = 8
const COTERIE_INPUT_FORMAT_SIF = 9
const COTERIE_INPUT_FORMAT_GDF = 10
const COTERIE_INPUT_FORMAT_DL = 11
const COTERIE_INPUT_FORMAT_LGL = 12
const COTERIE_INPUT_FORMAT_DOT = 13
const COTERIE_INPUT_FORMAT_NODE_LINK = 14
const COTERIE_INPUT_FORMAT_TGF = 15
const COTERIE_INPUT_FORMAT_ADJACENCY_LIST = 16
const COTERIE_SEPARATOR_AUTO = 0
const COTERIE_SEPARATOR_SPACE = 1
const COTERIE_SEPARATOR_TAB = 2
const COTERIE_SEPARATOR_COMMA = 3
const COTERIE_SEPARATOR_SEMICOLON = 4
const COTERIE_SEPARATOR_PIPE = 5
const COTERIE_HEADER_AUTO = 0
const COTERIE_HEADER_YES = 1
const COTERIE_HEADER_NO = 2
const COTERIE_DECIMAL_AUTO = 0
const COTERIE_DECIMAL_POINT = 1
const COTERIE_DECIMAL_COMMA = 2
const COTERIE_NEGATIVE_WEIGHTS_ERROR = 0
const COTERIE_NEGATIVE_WEIGHTS_DROP = 1
const COTERIE_NEGATIVE_WEIGHTS_ABSOLUTE = 2
const COTERIE_LAYOUT_AUTO = 0
const COTERIE_LAYOUT_COVER = 1
const COTERIE_LAYOUT_MEMBERSHIP = 2
const COTERIE_LAYOUT_NAMED = 3
const COTERIE_UNKNOWN_NODES_AUTO = 0
const COTERIE_UNKNOWN_NODES_SKIP = 1
const COTERIE_UNKNOWN_NODES_ERROR = 2
const COTERIE_ATTRIBUTES_LAYOUT_AUTO = 0
const COTERIE_ATTRIBUTES_LAYOUT_LONG = 1
const COTERIE_ATTRIBUTES_LAYOUT_WIDE = 2
const COTERIE_ATTRIBUTES_LAYOUT_LISTS = 3
const COTERIE_SPELLING_FLAG = 0
const COTERIE_SPELLING_FIELD = 1
const COTERIE_SPELLING_PYTHON = 2
const COTERIE_SPELLING_R = 3
const COTERIE_SPELLING_JULIA = 4
const COTERIE_FORMAT_COVER = 0
const COTERIE_FORMAT_MEMBERSHIP = 1
const COTERIE_FORMAT_CSV = 2
const COTERIE_FORMAT_CSV_RAW = 3
const COTERIE_FORMAT_JSON = 4
const COTERIE_FORMAT_GRAPHML = 5
const COTERIE_FORMAT_CSV_SHARES = 6
const COTERIE_FORMAT_PARQUET = 7
const COTERIE_FORMAT_CSV_EDGES = 8
const COTERIE_OPTION_KIND_NUMBER = 0
const COTERIE_OPTION_KIND_INTEGER = 1
const COTERIE_OPTION_KIND_SWITCH = 2
const COTERIE_OPTION_KIND_CHOICE = 3
const COTERIE_OPTION_KIND_NODES = 4
const COTERIE_OPTION_KIND_LABELS = 5
const COTERIE_SCALE_AUTO = 0
const COTERIE_SCALE_FINE = 1
const COTERIE_SCALE_MEDIUM = 2
const COTERIE_SCALE_COARSE = 3
const COTERIE_OBJECTIVE_MODULARITY = 0
const COTERIE_OBJECTIVE_CPM = 1
const COTERIE_VARIANT_REPRESENTATIVE = 0
const COTERIE_VARIANT_CENTROID = 1
const COTERIE_MODE_AUTO = 0
const COTERIE_MODE_SPARSE = 1
const COTERIE_MODE_DENSE = 2
const COTERIE_PARTITIONER_ALL = 0
const COTERIE_PARTITIONER_LOUVAIN = 1
const COTERIE_PARTITIONER_LEIDEN = 2
const COTERIE_PARTITIONER_LPA = 3
const COTERIE_PARTITIONER_MAPEQ = 4
const COTERIE_CRITERION_AUTO = 0
const COTERIE_CRITERION_MODULARITY = 1
const COTERIE_CRITERION_CODE_LENGTH = 2
const COTERIE_CRITERION_DENSITY = 3
const COTERIE_CRITERION_AGREEMENT = 4
const COTERIE_THRESHOLD_BY_MODE = -1.0
const COTERIE_DECISION_NO_CANDIDATE = 0
const COTERIE_DECISION_MOST_MEMBERSHIPS = 1
const COTERIE_DECISION_STABILITY = 2
const COTERIE_DECISION_MEMBERSHIP = 3
const COTERIE_DECISION_THRESHOLD = 4
const COTERIE_DECISION_NONE_SOUND = 5
const COTERIE_DECISION_QUALITY = 6
const COTERIE_DECISION_FEWEST_MEMBERSHIPS = 7
const COTERIE_DIRECTION_OUT = 0
const COTERIE_DIRECTION_IN = 1
const COTERIE_NO_LABEL = 4294967295
const COTERIE_SEEDS_UNCOVERED = 0
const COTERIE_SEEDS_ALL = 1
const COTERIE_CUT_BY_DENSITY = -1.0
const COTERIE_EGO_PARTITIONER_COMPONENTS = 0
const COTERIE_EGO_PARTITIONER_LOUVAIN = 1
const COTERIE_EGO_PARTITIONER_LEIDEN = 2
const COTERIE_EGO_PARTITIONER_LPA = 3
const COTERIE_EGO_PARTITIONER_MAPEQ = 4
const COTERIE_ENGINE_LOCAL = 0
const COTERIE_ENGINE_MULTI_STEP = 1
const COTERIE_ENGINE_HIERARCHICAL = 2
const COTERIE_DEFINITION_CONNECTIVITY = 0
const COTERIE_DEFINITION_MODULARITY = 1
const COTERIE_DEFINITION_CONDUCTANCE = 2
const COTERIE_DETAIL_RANKS = 0
const COTERIE_DETAIL_HISTORY = 1
const COTERIE_DETAIL_MEMBERS = 2
const COTERIE_ACTION_ADDED = 0
const COTERIE_ACTION_REFUSED = 1
const COTERIE_ACTION_REMOVED = 2
const COTERIE_ACTION_KEPT = 3
const COTERIE_OMEGA_AUTO = 0
const COTERIE_OMEGA_ALWAYS = 1
const COTERIE_OMEGA_NEVER = 2
const COTERIE_SAME_MIXING = -1.0
const COTERIE_ANNOTATION_FORMAT_AUTO = 0
const COTERIE_ANNOTATION_FORMAT_GMT = 1
const COTERIE_ANNOTATION_FORMAT_TABLE = 2
const COTERIE_ANNOTATION_FORMAT_GAF = 3
const COTERIE_BACKGROUND_GRAPH = 0
const COTERIE_BACKGROUND_ANNOTATED = 1
const COTERIE_TABLE_FORMAT_TABLE = 0
const COTERIE_TABLE_FORMAT_CSV = 1
const COTERIE_TABLE_FORMAT_JSON = 2
const COTERIE_TABLE_FORMAT_XLSX = 3
const COTERIE_TABLE_FORMAT_CSV_RAW = 4
const COTERIE_TABLE_FORMAT_PARQUET = 5
const COTERIE_REPORT_TABLE_AUTO = 0
const COTERIE_REPORT_TABLE_COMMUNITIES = 1
const COTERIE_REPORT_TABLE_NODES = 2
const COTERIE_REPORT_TABLE_ENRICHMENT = 3
const COTERIE_REPORT_TABLE_MARKERS = 4
const COTERIE_REPORT_TABLE_LAYERS = 5
const COTERIE_VIEW_AUTO = 0
const COTERIE_VIEW_NODES = 1
const COTERIE_VIEW_COMMUNITIES = 2
const COTERIE_VIEW_NETWORK = 3
const COTERIE_VIEW_HIERARCHY = 4
const COTERIE_LABELS_AUTO = 0
const COTERIE_LABELS_ALL = 1
const COTERIE_LABELS_NONE = 2
const COTERIE_PICTURE_FORMAT_SVG = 0
const COTERIE_PICTURE_FORMAT_PNG = 1
const COTERIE_PICTURE_FORMAT_HTML = 2
const COTERIE_PICTURE_FORMAT_PDF = 3
const COTERIE_SHAPE_CIRCLE = 0
const COTERIE_SHAPE_POLYGON = 1
const COTERIE_SHAPE_LINE = 2
const COTERIE_SHAPE_SEGMENTS = 3
const COTERIE_SHAPE_TEXT = 4
const COTERIE_VERDICT_GOOD = 0
const COTERIE_VERDICT_SELECTION = 1
const COTERIE_VERDICT_CANDIDATES = 2
const COTERIE_REPORT_FORMAT_TABLE = 0
const COTERIE_REPORT_FORMAT_CSV = 1
const COTERIE_REPORT_FORMAT_JSON = 2
const COTERIE_REPORT_FORMAT_MARKDOWN = 3
const COTERIE_REPORT_FORMAT_LATEX = 4
const COTERIE_AGAINST_MIXING = 0
const COTERIE_AGAINST_OVERLAP = 1
const COTERIE_AGAINST_MEMBERSHIPS = 2
const COTERIE_TIME_UNIT_AUTO = 0
const COTERIE_TIME_UNIT_SECONDS = 1
const COTERIE_TIME_UNIT_MILLISECONDS = 2
const COTERIE_TIME_UNIT_MICROSECONDS = 3
const COTERIE_TIME_UNIT_NANOSECONDS = 4
const COTERIE_TIME_UNIT_DAYS = 5
const COTERIE_TIME_UNIT_EXCEL = 6
const COTERIE_TIME_UNIT_YEARS = 7
const COTERIE_EVENT_KIND_BIRTH = 0
const COTERIE_EVENT_KIND_DEATH = 1
const COTERIE_EVENT_KIND_MERGE = 2
const COTERIE_EVENT_KIND_SPLIT = 3
const COTERIE_EVENT_KIND_GROWTH = 4
const COTERIE_EVENT_KIND_SHRINKAGE = 5
const COTERIE_TRACK_TABLE_AUTO = 0
const COTERIE_TRACK_TABLE_EVENTS = 1
const COTERIE_TRACK_TABLE_MEMBERSHIPS = 2
const COTERIE_OK = 0
const COTERIE_ERROR_ARGUMENT = 1
const COTERIE_ERROR_INPUT = 2
const COTERIE_ERROR_IO = 3
const COTERIE_ERROR_LIMIT = 4
const COTERIE_ERROR_MEMORY = 5
const COTERIE_ERROR_CANCELLED = 6
const COTERIE_ERROR_CALLBACK = 7
const COTERIE_ERROR_INTERNAL = 8

const CHOICES = Dict{Symbol,Vector{String}}(
    :repeats => ["larger", "sum", "once"],
    :metric => ["euclidean", "cosine", "correlation"],
    :order => ["rows", "columns"],
    :side => ["left", "right"],
    :input_format => ["auto", "edge-list", "matrix", "matrix-market", "pajek", "gml", "graphml", "metis", "gexf", "sif", "gdf", "dl", "lgl", "dot", "node-link", "tgf", "adjacency-list"],
    :separator => ["auto", "space", "tab", "comma", "semicolon", "pipe"],
    :header => ["auto", "yes", "no"],
    :decimal => ["auto", "point", "comma"],
    :negative_weights => ["error", "drop", "absolute"],
    :layout => ["auto", "cover", "membership", "named"],
    :unknown_nodes => ["auto", "skip", "error"],
    :attributes_layout => ["auto", "long", "wide", "lists"],
    :spelling => ["flag", "field", "python", "r", "julia"],
    :format => ["cover", "membership", "csv", "csv-raw", "json", "graphml", "csv-shares", "parquet", "csv-edges"],
    :option_kind => ["number", "integer", "switch", "choice", "nodes", "labels"],
    :scale => ["auto", "fine", "medium", "coarse"],
    :objective => ["modularity", "cpm"],
    :variant => ["representative", "centroid"],
    :mode => ["auto", "sparse", "dense"],
    :partitioner => ["all", "louvain", "leiden", "lpa", "mapeq"],
    :criterion => ["auto", "modularity", "code-length", "density", "agreement"],
    :decision => ["no-candidate", "most-memberships", "stability", "membership", "threshold", "none-sound", "quality", "fewest-memberships"],
    :direction => ["out", "in"],
    :seeds => ["uncovered", "all"],
    :ego_partitioner => ["components", "louvain", "leiden", "lpa", "mapeq"],
    :engine => ["local", "multi-step", "hierarchical"],
    :definition => ["connectivity", "modularity", "conductance"],
    :detail => ["ranks", "history", "members"],
    :action => ["added", "refused", "removed", "kept"],
    :omega => ["auto", "always", "never"],
    :annotation_format => ["auto", "gmt", "table", "gaf"],
    :background => ["graph", "annotated"],
    :table_format => ["table", "csv", "json", "xlsx", "csv-raw", "parquet"],
    :report_table => ["auto", "communities", "nodes", "enrichment", "markers", "layers"],
    :view => ["auto", "nodes", "communities", "network", "hierarchy"],
    :labels => ["auto", "all", "none"],
    :picture_format => ["svg", "png", "html", "pdf"],
    :shape => ["circle", "polygon", "line", "segments", "text"],
    :verdict => ["good", "selection", "candidates"],
    :report_format => ["table", "csv", "json", "markdown", "latex"],
    :against => ["mixing", "overlap", "memberships"],
    :time_unit => ["auto", "seconds", "milliseconds", "microseconds", "nanoseconds", "days", "excel", "years"],
    :event_kind => ["birth", "death", "merge", "split", "growth", "shrinkage"],
    :track_table => ["auto", "events", "memberships"],
)

abstract type coterie_annotations end
abstract type coterie_batch end
abstract type coterie_candidates end
abstract type coterie_clusters end
abstract type coterie_columns end
abstract type coterie_cover end
abstract type coterie_graph end
abstract type coterie_info end
abstract type coterie_labels end
abstract type coterie_messages end
abstract type coterie_methods end
abstract type coterie_oracle end
abstract type coterie_picture end
abstract type coterie_planted end
abstract type coterie_previous end
abstract type coterie_propagation end
abstract type coterie_report end
abstract type coterie_result end
abstract type coterie_seeds end
abstract type coterie_selection end
abstract type coterie_series end
abstract type coterie_settings end
abstract type coterie_similarities end
abstract type coterie_summary end
abstract type coterie_table end
abstract type coterie_track end
abstract type coterie_validation end

on_progress(user_data_, stage_, done_, total_) = answer(:progress, user_data_, stage_, done_, total_)::Int32
coterie_progress_callback() = @cfunction(on_progress, Int32, (Ptr{Cvoid}, Cstring, Csize_t, Csize_t))

struct coterie_control
    struct_size::Csize_t
    threads::Csize_t
    progress::Ptr{Cvoid}
    user_data::Ptr{Cvoid}
end

struct coterie_graph_options
    struct_size::Csize_t
    directed::UInt32
    repeats::UInt32
    min_weight::Float64
    bipartite::UInt32
    signed::UInt32
    use_direction::UInt32
    reserved::UInt32
end

struct coterie_points_options
    struct_size::Csize_t
    neighbors::Csize_t
    metric::UInt32
    exact::UInt32
    directed::UInt32
    reserved::UInt32
end

struct coterie_read_options
    struct_size::Csize_t
    directed::UInt32
    repeats::UInt32
    input_format::UInt32
    separator::UInt32
    header::UInt32
    no_comments::UInt32
    decimal::UInt32
    negative_weights::UInt32
    encoding::Cstring
    source_column::Cstring
    target_column::Cstring
    weight_column::Cstring
    min_weight::Float64
    member::Cstring
    skip_comments::UInt32
    reserved::UInt32
    points::UInt32
    metric::UInt32
    neighbors::Csize_t
    id_column::Cstring
    point_columns::Cstring
    exact::UInt32
    reserved_after_exact::UInt32
    bipartite::UInt32
    signed::UInt32
    use_direction::UInt32
    reserved_after_use_direction::UInt32
    layer_column::Cstring
    layer_weights::Cstring
end

struct coterie_cover_read_options
    struct_size::Csize_t
    layout::UInt32
    unknown_nodes::UInt32
    separator::UInt32
    header::UInt32
    no_comments::UInt32
    encoding::Cstring
    node_column::Cstring
    label_column::Cstring
    member::Cstring
    keep_na::UInt32
    reserved::UInt32
end

struct coterie_label_read_options
    struct_size::Csize_t
    separator::UInt32
    header::UInt32
    no_comments::UInt32
    keep_na::UInt32
    encoding::Cstring
    node_column::Cstring
    label_column::Cstring
    member::Cstring
end

struct coterie_auto_options
    struct_size::Csize_t
    effort::Float64
    seed::UInt64
    resolution::Float64
    communities::Csize_t
    drop_background::UInt32
    reserved::UInt32
    scale::UInt32
    reserved2::UInt32
end

struct coterie_cohesive_options
    struct_size::Csize_t
    resolution::Float64
    min_cohesiveness::Float64
    seed::UInt64
end

struct coterie_postprocess_options
    struct_size::Csize_t
    min_size::Csize_t
    max_size::Csize_t
    stability::UInt32
    reserved::UInt32
    resamples::Csize_t
    seed::UInt64
end

struct coterie_hierarchy_options
    struct_size::Csize_t
    level::Csize_t
    effort::Float64
    seed::UInt64
end

struct coterie_tree_options
    struct_size::Csize_t
    max_size::Csize_t
    resolution::Float64
    level::Csize_t
    seed::UInt64
end

struct coterie_consensus_options
    struct_size::Csize_t
    min_support::Float64
end

struct coterie_louvain_options
    struct_size::Csize_t
    resolution::Float64
    seed::UInt64
    communities::Csize_t
    objective::UInt32
    reserved::UInt32
end

struct coterie_leiden_options
    struct_size::Csize_t
    resolution::Float64
    iterations::Csize_t
    seed::UInt64
    communities::Csize_t
    objective::UInt32
    reserved::UInt32
end

struct coterie_lpa_options
    struct_size::Csize_t
    iterations::Csize_t
    seed::UInt64
end

struct coterie_mapeq_options
    struct_size::Csize_t
    resolution::Float64
    iterations::Csize_t
    seed::UInt64
    communities::Csize_t
end

struct coterie_distributed_louvain_options
    struct_size::Csize_t
    resolution::Float64
    seed::UInt64
    partitions::Csize_t
    aggregators::Csize_t
end

struct coterie_representative_options
    struct_size::Csize_t
    communities::Csize_t
    variant::UInt32
    mode::UInt32
    partitioner::UInt32
    criterion::UInt32
    dense_from::Float64
    bottom::Float64
    top::Float64
    step::Float64
    min_membership::Float64
    stability_quantile::Float64
    membership_quantile::Float64
    tolerance::Float64
    seed::UInt64
    adaptive::UInt32
    scale_weights::UInt32
    keep_ties::UInt32
    reserved::UInt32
    always_scale::UInt32
    reserved2::UInt32
end

struct coterie_propagate_options
    struct_size::Csize_t
    alpha::Float64
    tolerance::Float64
    iterations::Csize_t
    direction::UInt32
    raw_scores::UInt32
    balance::UInt32
    skip_unknown::UInt32
    bipartite::UInt32
    max_edges::Csize_t
    min_confidence::Float64
    seed_column::UInt32
    reserved::UInt32
    class_mass::UInt32
    reserved2::UInt32
end

struct coterie_glod_options
    struct_size::Csize_t
    seeds::UInt32
    alpha::Float64
    merge_threshold::Float64
    max_seeds::Csize_t
    max_revisits::Csize_t
end

struct coterie_validate_options
    struct_size::Csize_t
    holdout::Float64
    folds::Csize_t
    seed::UInt64
end

struct coterie_percolation_options
    struct_size::Csize_t
    clique_size::Csize_t
    max_cliques::Csize_t
end

struct coterie_links_options
    struct_size::Csize_t
    similarity::Float64
    max_pairs::UInt64
end

struct coterie_slpa_options
    struct_size::Csize_t
    iterations::Csize_t
    threshold::Float64
    seed::UInt64
end

struct coterie_egosplit_options
    struct_size::Csize_t
    ego_partitioner::UInt32
    partitioner::UInt32
    resolution::Float64
    seed::UInt64
end

struct coterie_bigclam_options
    struct_size::Csize_t
    communities::Csize_t
    iterations::Csize_t
    seed::UInt64
end

struct coterie_local_candidate
    members::Ptr{UInt32}
    member_count::Csize_t
    cluster_degree::Csize_t
    cluster_strength::Float64
    cluster_inner_strength::Float64
    coefficient::Float64
    degree::Csize_t
    strength::Float64
    inner_degree::Csize_t
    inner_strength::Float64
    node::UInt32
    is_member::UInt32
end

on_judge(user_data_, candidate_, moves_, quality_, threshold_) = answer(:judge, user_data_, candidate_, moves_, quality_, threshold_)::Int32
coterie_judge_callback() = @cfunction(on_judge, Int32, (Ptr{Cvoid}, Ptr{coterie_local_candidate}, Ptr{UInt32}, Ptr{Float64}, Ptr{Float64}))

on_relax(user_data_, coefficient_, next_) = answer(:relax, user_data_, coefficient_, next_)::Int32
coterie_relax_callback() = @cfunction(on_relax, Int32, (Ptr{Cvoid}, Float64, Ptr{Float64}))

struct coterie_local_options
    struct_size::Csize_t
    engine::UInt32
    definition::UInt32
    detail::UInt32
    release_sources::UInt32
    coefficient::Float64
    modifier::Float64
    resolution::Float64
    tolerance::Float64
    total_weight::Float64
    max_size::Csize_t
    min_size::Csize_t
    expansions::Csize_t
    reductions::Csize_t
    should_add::Ptr{Cvoid}
    should_remove::Ptr{Cvoid}
    relax::Ptr{Cvoid}
    user_data::Ptr{Cvoid}
end

on_neighbors(user_data_, node_, count_, neighbors_, weights_) = answer(:neighbors, user_data_, node_, count_, neighbors_, weights_)::Int32
coterie_neighbors_callback() = @cfunction(on_neighbors, Int32, (Ptr{Cvoid}, UInt32, Ptr{Csize_t}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}))

struct coterie_compare_options
    struct_size::Csize_t
    omega::UInt32
    reserved::UInt32
    labelled_only::UInt32
    complexes::UInt32
end

struct coterie_quality_options
    struct_size::Csize_t
    resolution::Float64
end

struct coterie_lfr_options
    struct_size::Csize_t
    nodes::Csize_t
    mean_degree::Float64
    max_degree::Csize_t
    mixing::Float64
    degree_exponent::Float64
    size_exponent::Float64
    min_size::Csize_t
    max_size::Csize_t
    overlapping_nodes::Csize_t
    memberships::Csize_t
    weighted::UInt32
    reserved::UInt32
    weight_mixing::Float64
    strength_exponent::Float64
    seed::UInt64
end

struct coterie_report_options
    struct_size::Csize_t
    central::Csize_t
    terms::Csize_t
    max_q::Float64
    background::UInt32
    reserved::UInt32
end

struct coterie_plot_options
    struct_size::Csize_t
    view::UInt32
    reserved::UInt32
    title::Cstring
    seed::UInt64
    width::Csize_t
    height::Csize_t
    label_size::Float64
    colors::Cstring
    labels::UInt32
    reserved2::UInt32
    level::Csize_t
end

struct coterie_oracle_options
    struct_size::Csize_t
    large_gap::Float64
    low_nmi::Float64
    tell_count::UInt32
    reserved::UInt32
end

struct coterie_batch_options
    struct_size::Csize_t
    seed::UInt64
    tell_count::UInt32
    reserved::UInt32
    labelled_only::UInt32
    complexes::UInt32
    min_size::Csize_t
    max_size::Csize_t
    runs::Csize_t
    covers::Cstring
    layout::UInt32
    unknown_nodes::UInt32
end

struct coterie_update_options
    struct_size::Csize_t
    method::Cstring
    objective::UInt32
    drop_background::UInt32
    resolution::Float64
    effort::Float64
    seed::UInt64
    communities::Csize_t
    iterations::Csize_t
    min_size::Csize_t
    max_size::Csize_t
end

struct coterie_window_options
    struct_size::Csize_t
    time_column::Cstring
    window::Cstring
    stride::Cstring
    cumulative::UInt32
    reserved::UInt32
    time_format::Cstring
    time_unit::UInt32
    reserved2::UInt32
end

struct coterie_track_options
    struct_size::Csize_t
    min_change::Float64
end

keywords(::Type{coterie_control}) = Dict{Symbol,Symbol}(:threads => :int)
initializer(::Type{coterie_control}) = coterie_control_init

keywords(::Type{coterie_graph_options}) = Dict{Symbol,Symbol}(:directed => :bool, :repeats => :repeats, :min_weight => :float, :bipartite => :bool, :signed => :bool, :use_direction => :bool)
initializer(::Type{coterie_graph_options}) = coterie_graph_options_init

keywords(::Type{coterie_points_options}) = Dict{Symbol,Symbol}(:neighbors => :int, :metric => :metric, :exact => :bool, :directed => :bool)
initializer(::Type{coterie_points_options}) = coterie_points_options_init

keywords(::Type{coterie_read_options}) = Dict{Symbol,Symbol}(:directed => :bool, :repeats => :repeats, :input_format => :input_format, :separator => :separator, :header => :header, :no_comments => :bool, :decimal => :decimal, :negative_weights => :negative_weights, :encoding => :str, :source_column => :str, :target_column => :str, :weight_column => :str, :min_weight => :float, :member => :str, :skip_comments => :bool, :points => :bool, :metric => :metric, :neighbors => :int, :id_column => :str, :point_columns => :str, :exact => :bool, :bipartite => :bool, :signed => :bool, :use_direction => :bool, :layer_column => :str, :layer_weights => :str)
initializer(::Type{coterie_read_options}) = coterie_read_options_init

keywords(::Type{coterie_cover_read_options}) = Dict{Symbol,Symbol}(:layout => :layout, :unknown_nodes => :unknown_nodes, :separator => :separator, :header => :header, :no_comments => :bool, :encoding => :str, :node_column => :str, :label_column => :str, :member => :str, :keep_na => :bool)
initializer(::Type{coterie_cover_read_options}) = coterie_cover_read_options_init

keywords(::Type{coterie_label_read_options}) = Dict{Symbol,Symbol}(:separator => :separator, :header => :header, :no_comments => :bool, :keep_na => :bool, :encoding => :str, :node_column => :str, :label_column => :str, :member => :str)
initializer(::Type{coterie_label_read_options}) = coterie_label_read_options_init

keywords(::Type{coterie_auto_options}) = Dict{Symbol,Symbol}(:effort => :float, :seed => :int, :resolution => :float, :communities => :int, :drop_background => :bool, :scale => :scale)
initializer(::Type{coterie_auto_options}) = coterie_auto_options_init

keywords(::Type{coterie_cohesive_options}) = Dict{Symbol,Symbol}(:resolution => :float, :min_cohesiveness => :float, :seed => :int)
initializer(::Type{coterie_cohesive_options}) = coterie_cohesive_options_init

keywords(::Type{coterie_postprocess_options}) = Dict{Symbol,Symbol}(:min_size => :int, :max_size => :int, :stability => :bool, :resamples => :int, :seed => :int)
initializer(::Type{coterie_postprocess_options}) = coterie_postprocess_options_init

keywords(::Type{coterie_hierarchy_options}) = Dict{Symbol,Symbol}(:level => :int, :effort => :float, :seed => :int)
initializer(::Type{coterie_hierarchy_options}) = coterie_hierarchy_options_init

keywords(::Type{coterie_tree_options}) = Dict{Symbol,Symbol}(:max_size => :int, :resolution => :float, :level => :int, :seed => :int)
initializer(::Type{coterie_tree_options}) = coterie_tree_options_init

keywords(::Type{coterie_consensus_options}) = Dict{Symbol,Symbol}(:min_support => :float)
initializer(::Type{coterie_consensus_options}) = coterie_consensus_options_init

keywords(::Type{coterie_louvain_options}) = Dict{Symbol,Symbol}(:resolution => :float, :seed => :int, :communities => :int, :objective => :objective)
initializer(::Type{coterie_louvain_options}) = coterie_louvain_options_init

keywords(::Type{coterie_leiden_options}) = Dict{Symbol,Symbol}(:resolution => :float, :iterations => :int, :seed => :int, :communities => :int, :objective => :objective)
initializer(::Type{coterie_leiden_options}) = coterie_leiden_options_init

keywords(::Type{coterie_lpa_options}) = Dict{Symbol,Symbol}(:iterations => :int, :seed => :int)
initializer(::Type{coterie_lpa_options}) = coterie_lpa_options_init

keywords(::Type{coterie_mapeq_options}) = Dict{Symbol,Symbol}(:resolution => :float, :iterations => :int, :seed => :int, :communities => :int)
initializer(::Type{coterie_mapeq_options}) = coterie_mapeq_options_init

keywords(::Type{coterie_distributed_louvain_options}) = Dict{Symbol,Symbol}(:resolution => :float, :seed => :int, :partitions => :int, :aggregators => :int)
initializer(::Type{coterie_distributed_louvain_options}) = coterie_distributed_louvain_options_init

keywords(::Type{coterie_representative_options}) = Dict{Symbol,Symbol}(:communities => :int, :variant => :variant, :mode => :mode, :partitioner => :partitioner, :criterion => :criterion, :dense_from => :float, :bottom => :float, :top => :float, :step => :float, :min_membership => :float, :stability_quantile => :float, :membership_quantile => :float, :tolerance => :float, :seed => :int, :adaptive => :bool, :scale_weights => :bool, :keep_ties => :bool, :always_scale => :bool)
initializer(::Type{coterie_representative_options}) = coterie_representative_options_init

keywords(::Type{coterie_propagate_options}) = Dict{Symbol,Symbol}(:alpha => :float, :tolerance => :float, :iterations => :int, :direction => :direction, :raw_scores => :bool, :balance => :bool, :skip_unknown => :bool, :bipartite => :bool, :max_edges => :int, :min_confidence => :float, :seed_column => :bool, :class_mass => :bool)
initializer(::Type{coterie_propagate_options}) = coterie_propagate_options_init

keywords(::Type{coterie_glod_options}) = Dict{Symbol,Symbol}(:seeds => :seeds, :alpha => :float, :merge_threshold => :float, :max_seeds => :int, :max_revisits => :int)
initializer(::Type{coterie_glod_options}) = coterie_glod_options_init

keywords(::Type{coterie_validate_options}) = Dict{Symbol,Symbol}(:holdout => :float, :folds => :int, :seed => :int)
initializer(::Type{coterie_validate_options}) = coterie_validate_options_init

keywords(::Type{coterie_percolation_options}) = Dict{Symbol,Symbol}(:clique_size => :int, :max_cliques => :int)
initializer(::Type{coterie_percolation_options}) = coterie_percolation_options_init

keywords(::Type{coterie_links_options}) = Dict{Symbol,Symbol}(:similarity => :float, :max_pairs => :int)
initializer(::Type{coterie_links_options}) = coterie_links_options_init

keywords(::Type{coterie_slpa_options}) = Dict{Symbol,Symbol}(:iterations => :int, :threshold => :float, :seed => :int)
initializer(::Type{coterie_slpa_options}) = coterie_slpa_options_init

keywords(::Type{coterie_egosplit_options}) = Dict{Symbol,Symbol}(:ego_partitioner => :ego_partitioner, :partitioner => :partitioner, :resolution => :float, :seed => :int)
initializer(::Type{coterie_egosplit_options}) = coterie_egosplit_options_init

keywords(::Type{coterie_bigclam_options}) = Dict{Symbol,Symbol}(:communities => :int, :iterations => :int, :seed => :int)
initializer(::Type{coterie_bigclam_options}) = coterie_bigclam_options_init

keywords(::Type{coterie_local_options}) = Dict{Symbol,Symbol}(:engine => :engine, :definition => :definition, :detail => :detail, :release_sources => :bool, :coefficient => :float, :modifier => :float, :resolution => :float, :tolerance => :float, :total_weight => :float, :max_size => :int, :min_size => :int, :expansions => :int, :reductions => :int)
initializer(::Type{coterie_local_options}) = coterie_local_options_init

keywords(::Type{coterie_compare_options}) = Dict{Symbol,Symbol}(:omega => :omega, :labelled_only => :bool, :complexes => :bool)
initializer(::Type{coterie_compare_options}) = coterie_compare_options_init

keywords(::Type{coterie_quality_options}) = Dict{Symbol,Symbol}(:resolution => :float)
initializer(::Type{coterie_quality_options}) = coterie_quality_options_init

keywords(::Type{coterie_lfr_options}) = Dict{Symbol,Symbol}(:nodes => :int, :mean_degree => :float, :max_degree => :int, :mixing => :float, :degree_exponent => :float, :size_exponent => :float, :min_size => :int, :max_size => :int, :overlapping_nodes => :int, :memberships => :int, :weighted => :bool, :weight_mixing => :float, :strength_exponent => :float, :seed => :int)
initializer(::Type{coterie_lfr_options}) = coterie_lfr_options_init

keywords(::Type{coterie_report_options}) = Dict{Symbol,Symbol}(:central => :int, :terms => :int, :max_q => :float, :background => :background)
initializer(::Type{coterie_report_options}) = coterie_report_options_init

keywords(::Type{coterie_plot_options}) = Dict{Symbol,Symbol}(:view => :view, :title => :str, :seed => :int, :width => :int, :height => :int, :label_size => :float, :colors => :str, :labels => :labels, :level => :int)
initializer(::Type{coterie_plot_options}) = coterie_plot_options_init

keywords(::Type{coterie_oracle_options}) = Dict{Symbol,Symbol}(:large_gap => :float, :low_nmi => :float, :tell_count => :bool)
initializer(::Type{coterie_oracle_options}) = coterie_oracle_options_init

keywords(::Type{coterie_batch_options}) = Dict{Symbol,Symbol}(:seed => :int, :tell_count => :bool, :labelled_only => :bool, :complexes => :bool, :min_size => :int, :max_size => :int, :runs => :int, :covers => :str, :layout => :layout, :unknown_nodes => :unknown_nodes)
initializer(::Type{coterie_batch_options}) = coterie_batch_options_init

keywords(::Type{coterie_update_options}) = Dict{Symbol,Symbol}(:method => :str, :objective => :objective, :drop_background => :bool, :resolution => :float, :effort => :float, :seed => :int, :communities => :int, :iterations => :int, :min_size => :int, :max_size => :int)
initializer(::Type{coterie_update_options}) = coterie_update_options_init

keywords(::Type{coterie_window_options}) = Dict{Symbol,Symbol}(:time_column => :str, :window => :str, :stride => :str, :cumulative => :bool, :time_format => :str, :time_unit => :time_unit)
initializer(::Type{coterie_window_options}) = coterie_window_options_init

keywords(::Type{coterie_track_options}) = Dict{Symbol,Symbol}(:min_change => :float)
initializer(::Type{coterie_track_options}) = coterie_track_options_init

function coterie_last_error()
    return ccall(entry(:coterie_last_error), Cstring, ())
end

function coterie_last_messages()
    messages_ = Ref{Ptr{coterie_messages}}()
    (@unblocking ccall(entry(:coterie_last_messages), Int32, (Ptr{Ptr{coterie_messages}},), messages_)) == COTERIE_OK || throw(OutOfMemoryError())
    return messages(owned(messages_[], coterie_messages_free, nothing))
end

function coterie_version()
    return ccall(entry(:coterie_version), Cstring, ())
end

function coterie_control_init(control_, size_)
    check(@unblocking ccall(entry(:coterie_control_init), Int32, (Ptr{coterie_control}, Csize_t), or_null(control_), size_))
    return nothing
end

function coterie_stop_threads()
    check(@unblocking ccall(entry(:coterie_stop_threads), Int32, ()))
    return nothing
end

function coterie_graph_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_graph_options_init), Int32, (Ptr{coterie_graph_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_graph_from_edges(node_count_, edge_count_, sources_, targets_, weights_; options...) = coterie_graph_from_edges(node_count_, edge_count_, sources_, targets_, weights_, Call(options, coterie_graph_options))
function coterie_graph_from_edges(node_count_, edge_count_, sources_, targets_, weights_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_edges), Int32, (Csize_t, Csize_t, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{coterie_graph_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), node_count_, edge_count_, or_null(sources_), or_null(targets_), or_null(weights_), or_null(call[coterie_graph_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

coterie_graph_from_csr(node_count_, offsets_, targets_, weights_; options...) = coterie_graph_from_csr(node_count_, offsets_, targets_, weights_, Call(options, coterie_graph_options))
function coterie_graph_from_csr(node_count_, offsets_, targets_, weights_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_csr), Int32, (Csize_t, Ptr{Csize_t}, Ptr{UInt32}, Ptr{Float64}, Ptr{coterie_graph_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), node_count_, or_null(offsets_), or_null(targets_), or_null(weights_), or_null(call[coterie_graph_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

coterie_graph_from_integer_ids(edge_count_, sources_, targets_, weights_; options...) = coterie_graph_from_integer_ids(edge_count_, sources_, targets_, weights_, Call(options, coterie_graph_options))
function coterie_graph_from_integer_ids(edge_count_, sources_, targets_, weights_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_integer_ids), Int32, (Csize_t, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}, Ptr{coterie_graph_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), edge_count_, or_null(sources_), or_null(targets_), or_null(weights_), or_null(call[coterie_graph_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

coterie_graph_from_text_ids(id_count_, ids_, edge_count_, sources_, targets_, weights_; options...) = coterie_graph_from_text_ids(id_count_, ids_, edge_count_, sources_, targets_, weights_, Call(options, coterie_graph_options))
function coterie_graph_from_text_ids(id_count_, ids_, edge_count_, sources_, targets_, weights_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_text_ids), Int32, (Csize_t, Ptr{Cstring}, Csize_t, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{coterie_graph_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), id_count_, or_null(ids_), edge_count_, or_null(sources_), or_null(targets_), or_null(weights_), or_null(call[coterie_graph_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

coterie_graph_from_literal_ids(id_count_, ids_, edge_count_, sources_, targets_, weights_; options...) = coterie_graph_from_literal_ids(id_count_, ids_, edge_count_, sources_, targets_, weights_, Call(options, coterie_graph_options))
function coterie_graph_from_literal_ids(id_count_, ids_, edge_count_, sources_, targets_, weights_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_literal_ids), Int32, (Csize_t, Ptr{Cstring}, Csize_t, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{coterie_graph_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), id_count_, or_null(ids_), edge_count_, or_null(sources_), or_null(targets_), or_null(weights_), or_null(call[coterie_graph_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

function coterie_graph_free(graph_)
    return ccall(entry(:coterie_graph_free), Cvoid, (Ptr{coterie_graph},), or_null(graph_))
end

function coterie_graph_size(graph_)
    node_count_ = Ref{Csize_t}()
    edge_count_ = Ref{Csize_t}()
    check(@unblocking ccall(entry(:coterie_graph_size), Int32, (Ptr{coterie_graph}, Ptr{Csize_t}, Ptr{Csize_t}), or_null(graph_), node_count_, edge_count_))
    return node_count_[], edge_count_[]
end

function coterie_graph_kind(graph_)
    directed_ = Ref{UInt32}()
    integer_ids_ = Ref{UInt32}()
    check(@unblocking ccall(entry(:coterie_graph_kind), Int32, (Ptr{coterie_graph}, Ptr{UInt32}, Ptr{UInt32}), or_null(graph_), directed_, integer_ids_))
    return directed_[], integer_ids_[]
end

function coterie_graph_adjacency(graph_)
    offsets_ = Ref{Ptr{Csize_t}}()
    targets_ = Ref{Ptr{UInt32}}()
    weights_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_graph_adjacency), Int32, (Ptr{coterie_graph}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}), or_null(graph_), offsets_, targets_, weights_))
    return GC.@preserve graph_ (spans(first(coterie_graph_size(graph_)), offsets_[]), copied(unsafe_load(offsets_[], first(coterie_graph_size(graph_)) + 1), targets_[]), copied(unsafe_load(offsets_[], first(coterie_graph_size(graph_)) + 1), weights_[]))
end

function coterie_graph_ids(graph_)
    count_ = Ref{Csize_t}()
    ids_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_graph_ids), Int32, (Ptr{coterie_graph}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(graph_), count_, ids_))
    return GC.@preserve graph_ (copied(count_[], ids_[]))
end

function coterie_graph_integer_ids(graph_)
    count_ = Ref{Csize_t}()
    ids_ = Ref{Ptr{Int64}}()
    check(@unblocking ccall(entry(:coterie_graph_integer_ids), Int32, (Ptr{coterie_graph}, Ptr{Csize_t}, Ptr{Ptr{Int64}}), or_null(graph_), count_, ids_))
    return GC.@preserve graph_ (copied(count_[], ids_[]))
end

function coterie_graph_find_nodes(graph_, count_, ids_, nodes_)
    check(@unblocking ccall(entry(:coterie_graph_find_nodes), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{Cstring}, Ptr{UInt32}), or_null(graph_), count_, or_null(ids_), or_null(nodes_)))
    return nothing
end

function coterie_graph_notes(graph_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_graph_notes), Int32, (Ptr{coterie_graph}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(graph_), count_, notes_))
    return GC.@preserve graph_ (copied(count_[], notes_[]))
end

function coterie_graph_messages(graph_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_graph_messages), Int32, (Ptr{coterie_graph}, Ptr{Ptr{coterie_messages}}), or_null(graph_), messages_))
    return GC.@preserve graph_ (messages(borrowed(messages_[], graph_)))
end

function coterie_points_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_points_options_init), Int32, (Ptr{coterie_points_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_graph_from_points(point_count_, dimension_count_, coordinates_, order_, ids_; options...) = coterie_graph_from_points(point_count_, dimension_count_, coordinates_, order_, ids_, Call(options, coterie_points_options))
function coterie_graph_from_points(point_count_, dimension_count_, coordinates_, order_, ids_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_points), Int32, (Csize_t, Csize_t, Ptr{Float64}, UInt32, Ptr{Cstring}, Ptr{coterie_points_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), point_count_, dimension_count_, or_null(coordinates_), order_, or_null(ids_), or_null(call[coterie_points_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

coterie_graph_from_float_points(point_count_, dimension_count_, coordinates_, order_, ids_; options...) = coterie_graph_from_float_points(point_count_, dimension_count_, coordinates_, order_, ids_, Call(options, coterie_points_options))
function coterie_graph_from_float_points(point_count_, dimension_count_, coordinates_, order_, ids_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_float_points), Int32, (Csize_t, Csize_t, Ptr{Float32}, UInt32, Ptr{Cstring}, Ptr{coterie_points_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), point_count_, dimension_count_, or_null(coordinates_), order_, or_null(ids_), or_null(call[coterie_points_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

coterie_graph_from_declared(id_count_, ids_, sides_, edge_count_, sources_, targets_, weights_, layers_, layer_count_, layer_names_, layer_weights_; options...) = coterie_graph_from_declared(id_count_, ids_, sides_, edge_count_, sources_, targets_, weights_, layers_, layer_count_, layer_names_, layer_weights_, Call(options, coterie_graph_options))
function coterie_graph_from_declared(id_count_, ids_, sides_, edge_count_, sources_, targets_, weights_, layers_, layer_count_, layer_names_, layer_weights_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_from_declared), Int32, (Csize_t, Ptr{Cstring}, Ptr{UInt32}, Csize_t, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{UInt32}, Csize_t, Ptr{Cstring}, Ptr{Float64}, Ptr{coterie_graph_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), id_count_, or_null(ids_), or_null(sides_), edge_count_, or_null(sources_), or_null(targets_), or_null(weights_), or_null(layers_), layer_count_, or_null(layer_names_), or_null(layer_weights_), or_null(call[coterie_graph_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

function coterie_graph_kinds(graph_)
    count_ = Ref{Csize_t}()
    kinds_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_graph_kinds), Int32, (Ptr{coterie_graph}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(graph_), count_, kinds_))
    return GC.@preserve graph_ (copied(count_[], kinds_[]))
end

function coterie_graph_sides(graph_)
    marked_ = Ref{UInt32}()
    count_ = Ref{Csize_t}()
    sides_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_graph_sides), Int32, (Ptr{coterie_graph}, Ptr{UInt32}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(graph_), marked_, count_, sides_))
    return GC.@preserve graph_ (marked_[], copied(count_[], sides_[]))
end

function coterie_graph_layers(graph_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    weights_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_graph_layers), Int32, (Ptr{coterie_graph}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), or_null(graph_), count_, names_, weights_))
    return GC.@preserve graph_ (copied(count_[], names_[]), copied(count_[], weights_[]))
end

function coterie_graph_edges(graph_)
    count_ = Ref{Csize_t}()
    sources_ = Ref{Ptr{UInt32}}()
    targets_ = Ref{Ptr{UInt32}}()
    weights_ = Ref{Ptr{Float64}}()
    layers_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_graph_edges), Int32, (Ptr{coterie_graph}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}, Ptr{Ptr{UInt32}}), or_null(graph_), count_, sources_, targets_, weights_, layers_))
    return GC.@preserve graph_ (copied(count_[], sources_[]), copied(count_[], targets_[]), copied(count_[], weights_[]), copied(count_[], layers_[]))
end

function coterie_graph_unused_direction(graph_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_graph_unused_direction), Int32, (Ptr{coterie_graph}, Ptr{Ptr{coterie_messages}}), or_null(graph_), messages_))
    return GC.@preserve graph_ (messages(borrowed(messages_[], graph_)))
end

function coterie_read_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_read_options_init), Int32, (Ptr{coterie_read_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_graph_read(path_; options...) = coterie_graph_read(path_, Call(options, coterie_read_options))
function coterie_graph_read(path_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_read), Int32, (Cstring, Ptr{coterie_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), or_null(path_), or_null(call[coterie_read_options]), or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

function coterie_cover_read_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_cover_read_options_init), Int32, (Ptr{coterie_cover_read_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_cover_read(path_, graph_; options...) = coterie_cover_read(path_, graph_, Call(options, coterie_cover_read_options))
function coterie_cover_read(path_, graph_, call)
    graph_ = as_graph(graph_, call)
    cover_ = Ref{Ptr{coterie_cover}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_cover_read), Int32, (Cstring, Ptr{coterie_graph}, Ptr{coterie_cover_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_cover}}), or_null(path_), or_null(graph_), or_null(call[coterie_cover_read_options]), or_null(call[coterie_control]), cover_)), call)
    return logged(noted, coterie_cover_messages, owned(cover_[], coterie_cover_free, graph_))
end

coterie_cover_read_pair(found_path_, truth_path_; options...) = coterie_cover_read_pair(found_path_, truth_path_, Call(options, coterie_cover_read_options, coterie_cover_read_options))
function coterie_cover_read_pair(found_path_, truth_path_, call)
    nodes_ = Ref{Ptr{coterie_graph}}()
    found_ = Ref{Ptr{coterie_cover}}()
    truth_ = Ref{Ptr{coterie_cover}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_cover_read_pair), Int32, (Cstring, Cstring, Ptr{coterie_cover_read_options}, Ptr{coterie_cover_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}, Ptr{Ptr{coterie_cover}}, Ptr{Ptr{coterie_cover}}), or_null(found_path_), or_null(truth_path_), or_null(call[coterie_cover_read_options]), or_null(call[coterie_cover_read_options]), or_null(call[coterie_control]), nodes_, found_, truth_)), call)
    return logged(noted, coterie_graph_messages, owned(nodes_[], coterie_graph_free, nothing)), logged(noted, coterie_cover_messages, owned(found_[], coterie_cover_free, nothing)), logged(noted, coterie_cover_messages, owned(truth_[], coterie_cover_free, nothing))
end

function coterie_label_read_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_label_read_options_init), Int32, (Ptr{coterie_label_read_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_labels_read(path_, graph_; options...) = coterie_labels_read(path_, graph_, Call(options, coterie_label_read_options))
function coterie_labels_read(path_, graph_, call)
    graph_ = as_graph(graph_, call)
    labels_ = Ref{Ptr{coterie_labels}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_labels_read), Int32, (Cstring, Ptr{coterie_graph}, Ptr{coterie_label_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_labels}}), or_null(path_), or_null(graph_), or_null(call[coterie_label_read_options]), or_null(call[coterie_control]), labels_)), call)
    return logged(noted, coterie_labels_messages, owned(labels_[], coterie_labels_free, graph_))
end

function coterie_labels_free(labels_)
    return ccall(entry(:coterie_labels_free), Cvoid, (Ptr{coterie_labels},), or_null(labels_))
end

function coterie_labels_rows(labels_)
    count_ = Ref{Csize_t}()
    ids_ = Ref{Ptr{Cstring}}()
    values_ = Ref{Ptr{Cstring}}()
    lines_ = Ref{Ptr{Csize_t}}()
    check(@unblocking ccall(entry(:coterie_labels_rows), Int32, (Ptr{coterie_labels}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Csize_t}}), or_null(labels_), count_, ids_, values_, lines_))
    return GC.@preserve labels_ (copied(count_[], ids_[]), copied(count_[], values_[]), copied(count_[], lines_[]))
end

function coterie_labels_notes(labels_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_labels_notes), Int32, (Ptr{coterie_labels}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(labels_), count_, notes_))
    return GC.@preserve labels_ (copied(count_[], notes_[]))
end

function coterie_labels_messages(labels_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_labels_messages), Int32, (Ptr{coterie_labels}, Ptr{Ptr{coterie_messages}}), or_null(labels_), messages_))
    return GC.@preserve labels_ (messages(borrowed(messages_[], labels_)))
end

coterie_graph_with_attributes(graph_, id_count_, ids_, number_count_, number_names_, numbers_, text_count_, text_names_, texts_; options...) = coterie_graph_with_attributes(graph_, id_count_, ids_, number_count_, number_names_, numbers_, text_count_, text_names_, texts_, Call(options))
function coterie_graph_with_attributes(graph_, id_count_, ids_, number_count_, number_names_, numbers_, text_count_, text_names_, texts_, call)
    graph_ = as_graph(graph_, call)
    attributed_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_with_attributes), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{Cstring}, Csize_t, Ptr{Cstring}, Ptr{Float64}, Csize_t, Ptr{Cstring}, Ptr{Cstring}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), or_null(graph_), id_count_, or_null(ids_), number_count_, or_null(number_names_), or_null(numbers_), text_count_, or_null(text_names_), or_null(texts_), or_null(call[coterie_control]), attributed_)), call)
    return logged(noted, coterie_graph_messages, owned(attributed_[], coterie_graph_free, nothing))
end

coterie_graph_with_sparse_attributes(graph_, id_count_, ids_, name_count_, names_, count_, rows_, columns_, values_; options...) = coterie_graph_with_sparse_attributes(graph_, id_count_, ids_, name_count_, names_, count_, rows_, columns_, values_, Call(options))
function coterie_graph_with_sparse_attributes(graph_, id_count_, ids_, name_count_, names_, count_, rows_, columns_, values_, call)
    graph_ = as_graph(graph_, call)
    attributed_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_with_sparse_attributes), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{Cstring}, Csize_t, Ptr{Cstring}, Csize_t, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), or_null(graph_), id_count_, or_null(ids_), name_count_, or_null(names_), count_, or_null(rows_), or_null(columns_), or_null(values_), or_null(call[coterie_control]), attributed_)), call)
    return logged(noted, coterie_graph_messages, owned(attributed_[], coterie_graph_free, nothing))
end

coterie_attributes_read(path_, graph_, attributes_layout_; options...) = coterie_attributes_read(path_, graph_, attributes_layout_, Call(options, coterie_label_read_options))
function coterie_attributes_read(path_, graph_, attributes_layout_, call)
    graph_ = as_graph(graph_, call)
    attributed_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_attributes_read), Int32, (Cstring, Ptr{coterie_graph}, UInt32, Ptr{coterie_label_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), or_null(path_), or_null(graph_), attributes_layout_, or_null(call[coterie_label_read_options]), or_null(call[coterie_control]), attributed_)), call)
    return logged(noted, coterie_graph_messages, owned(attributed_[], coterie_graph_free, nothing))
end

coterie_columns_choose(column_count_, names_, row_count_, cells_; options...) = coterie_columns_choose(column_count_, names_, row_count_, cells_, Call(options, coterie_read_options))
function coterie_columns_choose(column_count_, names_, row_count_, cells_, call)
    columns_ = Ref{Ptr{coterie_columns}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_columns_choose), Int32, (Csize_t, Ptr{Cstring}, Csize_t, Ptr{Cstring}, Ptr{coterie_read_options}, Ptr{Ptr{coterie_columns}}), column_count_, or_null(names_), row_count_, or_null(cells_), or_null(call[coterie_read_options]), columns_)), call)
    return logged(noted, coterie_columns_messages, owned(columns_[], coterie_columns_free, nothing))
end

function coterie_columns_free(columns_)
    return ccall(entry(:coterie_columns_free), Cvoid, (Ptr{coterie_columns},), or_null(columns_))
end

function coterie_columns_taken(columns_)
    source_ = Ref{Csize_t}()
    target_ = Ref{Csize_t}()
    weighted_ = Ref{UInt32}()
    weight_ = Ref{Csize_t}()
    check(@unblocking ccall(entry(:coterie_columns_taken), Int32, (Ptr{coterie_columns}, Ptr{Csize_t}, Ptr{Csize_t}, Ptr{UInt32}, Ptr{Csize_t}), or_null(columns_), source_, target_, weighted_, weight_))
    return source_[], target_[], weighted_[], weight_[]
end

function coterie_columns_layer(columns_)
    layered_ = Ref{UInt32}()
    layer_ = Ref{Csize_t}()
    check(@unblocking ccall(entry(:coterie_columns_layer), Int32, (Ptr{coterie_columns}, Ptr{UInt32}, Ptr{Csize_t}), or_null(columns_), layered_, layer_))
    return layered_[], layer_[]
end

function coterie_columns_notes(columns_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_columns_notes), Int32, (Ptr{coterie_columns}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(columns_), count_, notes_))
    return GC.@preserve columns_ (copied(count_[], notes_[]))
end

function coterie_columns_messages(columns_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_columns_messages), Int32, (Ptr{coterie_columns}, Ptr{Ptr{coterie_messages}}), or_null(columns_), messages_))
    return GC.@preserve columns_ (messages(borrowed(messages_[], columns_)))
end

coterie_graph_read_info(path_; options...) = coterie_graph_read_info(path_, Call(options, coterie_read_options))
function coterie_graph_read_info(path_, call)
    info_ = Ref{Ptr{coterie_info}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_read_info), Int32, (Cstring, Ptr{coterie_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_info}}), or_null(path_), or_null(call[coterie_read_options]), or_null(call[coterie_control]), info_)), call)
    return owned(info_[], coterie_info_free, nothing)
end

coterie_graph_info(graph_; options...) = coterie_graph_info(graph_, Call(options))
function coterie_graph_info(graph_, call)
    graph_ = as_graph(graph_, call)
    info_ = Ref{Ptr{coterie_info}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_info), Int32, (Ptr{coterie_graph}, Ptr{coterie_control}, Ptr{Ptr{coterie_info}}), or_null(graph_), or_null(call[coterie_control]), info_)), call)
    return owned(info_[], coterie_info_free, graph_)
end

function coterie_info_free(info_)
    return ccall(entry(:coterie_info_free), Cvoid, (Ptr{coterie_info},), or_null(info_))
end

function coterie_info_facts(info_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    values_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_info_facts), Int32, (Ptr{coterie_info}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Cstring}}), or_null(info_), count_, names_, values_))
    return GC.@preserve info_ (copied(count_[], names_[]), copied(count_[], values_[]))
end

function coterie_info_first_edges(info_)
    count_ = Ref{Csize_t}()
    sources_ = Ref{Ptr{Cstring}}()
    targets_ = Ref{Ptr{Cstring}}()
    weights_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_info_first_edges), Int32, (Ptr{coterie_info}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), or_null(info_), count_, sources_, targets_, weights_))
    return GC.@preserve info_ (copied(count_[], sources_[]), copied(count_[], targets_[]), copied(count_[], weights_[]))
end

function coterie_info_figures(info_)
    figures_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_info_figures), Int32, (Ptr{coterie_info}, Ptr{Ptr{coterie_table}}), or_null(info_), figures_))
    return GC.@preserve info_ (one_row(borrowed(figures_[], info_)))
end

function coterie_info_notes(info_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_info_notes), Int32, (Ptr{coterie_info}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(info_), count_, notes_))
    return GC.@preserve info_ (copied(count_[], notes_[]))
end

function coterie_info_messages(info_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_info_messages), Int32, (Ptr{coterie_info}, Ptr{Ptr{coterie_messages}}), or_null(info_), messages_))
    return GC.@preserve info_ (messages(borrowed(messages_[], info_)))
end

function coterie_info_text(info_)
    text_ = Ref{Cstring}()
    json_ = Ref{Cstring}()
    check(@unblocking ccall(entry(:coterie_info_text), Int32, (Ptr{coterie_info}, Ptr{Cstring}, Ptr{Cstring}), or_null(info_), text_, json_))
    return GC.@preserve info_ (unsafe_string(text_[]), unsafe_string(json_[]))
end

function coterie_messages_free(messages_)
    return ccall(entry(:coterie_messages_free), Cvoid, (Ptr{coterie_messages},), or_null(messages_))
end

function coterie_messages_codes(messages_)
    count_ = Ref{Csize_t}()
    codes_ = Ref{Ptr{Cstring}}()
    (@unblocking ccall(entry(:coterie_messages_codes), Int32, (Ptr{coterie_messages}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(messages_), count_, codes_)) == COTERIE_OK || throw(OutOfMemoryError())
    return GC.@preserve messages_ (copied(count_[], codes_[]))
end

function coterie_messages_options(messages_, index_)
    count_ = Ref{Csize_t}()
    options_ = Ref{Ptr{Cstring}}()
    (@unblocking ccall(entry(:coterie_messages_options), Int32, (Ptr{coterie_messages}, Csize_t, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(messages_), index_, count_, options_)) == COTERIE_OK || throw(OutOfMemoryError())
    return GC.@preserve messages_ (copied(count_[], options_[]))
end

function coterie_messages_spell(messages_, index_, spelling_)
    spelled_ = Ref{Cstring}()
    (@unblocking ccall(entry(:coterie_messages_spell), Int32, (Ptr{coterie_messages}, Csize_t, UInt32, Ptr{Cstring}), or_null(messages_), index_, spelling_, spelled_)) == COTERIE_OK || throw(OutOfMemoryError())
    return GC.@preserve messages_ (unsafe_string(spelled_[]))
end

function coterie_spell(message_, spelling_)
    spelled_ = Ref{Cstring}()
    check(@unblocking ccall(entry(:coterie_spell), Int32, (Cstring, UInt32, Ptr{Cstring}), or_null(message_), spelling_, spelled_))
    return GC.@preserve message_ (unsafe_string(spelled_[]))
end

function coterie_cover_new(node_count_, community_count_, offsets_, members_)
    cover_ = Ref{Ptr{coterie_cover}}()
    check(@unblocking ccall(entry(:coterie_cover_new), Int32, (Csize_t, Csize_t, Ptr{Csize_t}, Ptr{UInt32}, Ptr{Ptr{coterie_cover}}), node_count_, community_count_, or_null(offsets_), or_null(members_), cover_))
    return logged(noted, coterie_cover_messages, owned(cover_[], coterie_cover_free, nothing))
end

function coterie_cover_free(cover_)
    return ccall(entry(:coterie_cover_free), Cvoid, (Ptr{coterie_cover},), or_null(cover_))
end

function coterie_cover_communities(cover_)
    community_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    members_ = Ref{Ptr{UInt32}}()
    strengths_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_cover_communities), Int32, (Ptr{coterie_cover}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}), or_null(cover_), community_count_, offsets_, members_, strengths_))
    return GC.@preserve cover_ (spans(community_count_[], offsets_[]), copied(unsafe_load(offsets_[], community_count_[] + 1), members_[]), copied(unsafe_load(offsets_[], community_count_[] + 1), strengths_[]))
end

function coterie_cover_memberships(cover_)
    node_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    communities_ = Ref{Ptr{UInt32}}()
    strengths_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_cover_memberships), Int32, (Ptr{coterie_cover}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}), or_null(cover_), node_count_, offsets_, communities_, strengths_))
    return GC.@preserve cover_ (spans(node_count_[], offsets_[]), copied(unsafe_load(offsets_[], node_count_[] + 1), communities_[]), copied(unsafe_load(offsets_[], node_count_[] + 1), strengths_[]))
end

function coterie_cover_shares(cover_)
    count_ = Ref{Csize_t}()
    shares_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_cover_shares), Int32, (Ptr{coterie_cover}, Ptr{Csize_t}, Ptr{Ptr{Float64}}), or_null(cover_), count_, shares_))
    return GC.@preserve cover_ (copied(count_[], shares_[]))
end

function coterie_cover_labels(cover_)
    count_ = Ref{Csize_t}()
    labels_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_cover_labels), Int32, (Ptr{coterie_cover}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(cover_), count_, labels_))
    return GC.@preserve cover_ (copied(count_[], labels_[]))
end

function coterie_cover_write(cover_, graph_, format_, path_)
    check(@unblocking ccall(entry(:coterie_cover_write), Int32, (Ptr{coterie_cover}, Ptr{coterie_graph}, UInt32, Cstring), or_null(cover_), or_null(graph_), format_, or_null(path_)))
    return nothing
end

function coterie_cover_notes(cover_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_cover_notes), Int32, (Ptr{coterie_cover}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(cover_), count_, notes_))
    return GC.@preserve cover_ (copied(count_[], notes_[]))
end

function coterie_cover_messages(cover_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_cover_messages), Int32, (Ptr{coterie_cover}, Ptr{Ptr{coterie_messages}}), or_null(cover_), messages_))
    return GC.@preserve cover_ (messages(borrowed(messages_[], cover_)))
end

function coterie_cover_numbers(cover_)
    count_ = Ref{Csize_t}()
    numbers_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_cover_numbers), Int32, (Ptr{coterie_cover}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(cover_), count_, numbers_))
    return GC.@preserve cover_ (copied(count_[], numbers_[]))
end

function coterie_cover_text_labels(cover_)
    count_ = Ref{Csize_t}()
    text_labels_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_cover_text_labels), Int32, (Ptr{coterie_cover}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(cover_), count_, text_labels_))
    return GC.@preserve cover_ (copied(count_[], text_labels_[]))
end

function coterie_cover_numbered(cover_, community_count_, numbers_, text_labels_, next_number_)
    numbered_ = Ref{Ptr{coterie_cover}}()
    check(@unblocking ccall(entry(:coterie_cover_numbered), Int32, (Ptr{coterie_cover}, Csize_t, Ptr{Int64}, Ptr{Cstring}, Csize_t, Ptr{Ptr{coterie_cover}}), or_null(cover_), community_count_, or_null(numbers_), or_null(text_labels_), next_number_, numbered_))
    return logged(noted, coterie_cover_messages, owned(numbered_[], coterie_cover_free, cover_))
end

function coterie_result_from_cover(cover_)
    result_ = Ref{Ptr{coterie_result}}()
    check(@unblocking ccall(entry(:coterie_result_from_cover), Int32, (Ptr{coterie_cover}, Ptr{Ptr{coterie_result}}), or_null(cover_), result_))
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, cover_))
end

function coterie_table_free(table_)
    return ccall(entry(:coterie_table_free), Cvoid, (Ptr{coterie_table},), or_null(table_))
end

function coterie_table_names(table_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_table_names), Int32, (Ptr{coterie_table}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(table_), count_, names_))
    return GC.@preserve table_ (copied(count_[], names_[]))
end

function coterie_table_column(table_, name_)
    count_ = Ref{Csize_t}()
    values_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_table_column), Int32, (Ptr{coterie_table}, Cstring, Ptr{Csize_t}, Ptr{Ptr{Float64}}), or_null(table_), or_null(name_), count_, values_))
    return GC.@preserve table_ (copied(count_[], values_[]))
end

function coterie_result_free(result_)
    return ccall(entry(:coterie_result_free), Cvoid, (Ptr{coterie_result},), or_null(result_))
end

function coterie_result_cover(result_)
    cover_ = Ref{Ptr{coterie_cover}}()
    check(@unblocking ccall(entry(:coterie_result_cover), Int32, (Ptr{coterie_result}, Ptr{Ptr{coterie_cover}}), or_null(result_), cover_))
    return GC.@preserve result_ (borrowed(cover_[], result_))
end

function coterie_result_representatives(result_)
    count_ = Ref{Csize_t}()
    nodes_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_result_representatives), Int32, (Ptr{coterie_result}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(result_), count_, nodes_))
    return GC.@preserve result_ (copied(count_[], nodes_[]))
end

function coterie_result_base_partition(result_)
    count_ = Ref{Csize_t}()
    labels_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_result_base_partition), Int32, (Ptr{coterie_result}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(result_), count_, labels_))
    return GC.@preserve result_ (copied(count_[], labels_[]))
end

function coterie_result_level_count(result_)
    count_ = Ref{Csize_t}()
    check(@unblocking ccall(entry(:coterie_result_level_count), Int32, (Ptr{coterie_result}, Ptr{Csize_t}), or_null(result_), count_))
    return count_[]
end

function coterie_result_level(result_, level_)
    count_ = Ref{Csize_t}()
    labels_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_result_level), Int32, (Ptr{coterie_result}, Csize_t, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(result_), level_, count_, labels_))
    return GC.@preserve result_ (copied(count_[], labels_[]))
end

function coterie_result_figures(result_)
    figures_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_result_figures), Int32, (Ptr{coterie_result}, Ptr{Ptr{coterie_table}}), or_null(result_), figures_))
    return GC.@preserve result_ (one_row(borrowed(figures_[], result_)))
end

function coterie_result_columns(result_)
    columns_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_result_columns), Int32, (Ptr{coterie_result}, Ptr{Ptr{coterie_table}}), or_null(result_), columns_))
    return GC.@preserve result_ (table(borrowed(columns_[], result_)))
end

function coterie_result_candidates(result_)
    candidates_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_result_candidates), Int32, (Ptr{coterie_result}, Ptr{Ptr{coterie_table}}), or_null(result_), candidates_))
    return GC.@preserve result_ (table(borrowed(candidates_[], result_)))
end

function coterie_result_warnings(result_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_result_warnings), Int32, (Ptr{coterie_result}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(result_), count_, warnings_))
    return GC.@preserve result_ (copied(count_[], warnings_[]))
end

function coterie_result_messages(result_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_result_messages), Int32, (Ptr{coterie_result}, Ptr{Ptr{coterie_messages}}), or_null(result_), messages_))
    return GC.@preserve result_ (messages(borrowed(messages_[], result_)))
end

function coterie_result_write(result_, graph_, format_, path_)
    check(@unblocking ccall(entry(:coterie_result_write), Int32, (Ptr{coterie_result}, Ptr{coterie_graph}, UInt32, Cstring), or_null(result_), or_null(graph_), format_, or_null(path_)))
    return nothing
end

function coterie_settings_new()
    settings_ = Ref{Ptr{coterie_settings}}()
    check(@unblocking ccall(entry(:coterie_settings_new), Int32, (Ptr{Ptr{coterie_settings}},), settings_))
    return owned(settings_[], coterie_settings_free, nothing)
end

function coterie_settings_free(settings_)
    return ccall(entry(:coterie_settings_free), Cvoid, (Ptr{coterie_settings},), or_null(settings_))
end

function coterie_settings_set_number(settings_, name_, number_)
    check(@unblocking ccall(entry(:coterie_settings_set_number), Int32, (Ptr{coterie_settings}, Cstring, Float64), or_null(settings_), or_null(name_), number_))
    return nothing
end

function coterie_settings_set_integer(settings_, name_, integer_)
    check(@unblocking ccall(entry(:coterie_settings_set_integer), Int32, (Ptr{coterie_settings}, Cstring, UInt64), or_null(settings_), or_null(name_), integer_))
    return nothing
end

function coterie_settings_set_text(settings_, name_, choice_)
    check(@unblocking ccall(entry(:coterie_settings_set_text), Int32, (Ptr{coterie_settings}, Cstring, Cstring), or_null(settings_), or_null(name_), or_null(choice_)))
    return nothing
end

function coterie_settings_set_list(settings_, name_, count_, items_)
    check(@unblocking ccall(entry(:coterie_settings_set_list), Int32, (Ptr{coterie_settings}, Cstring, Csize_t, Ptr{UInt32}), or_null(settings_), or_null(name_), count_, or_null(items_)))
    return nothing
end

function coterie_detect_check(method_, settings_)
    check(@unblocking ccall(entry(:coterie_detect_check), Int32, (Cstring, Ptr{coterie_settings}), or_null(method_), or_null(settings_)))
    return nothing
end

coterie_detect(graph_, method_, settings_, previous_; options...) = coterie_detect(graph_, method_, settings_, previous_, Call(options))
function coterie_detect(graph_, method_, settings_, previous_, call)
    graph_ = as_graph(graph_, call)
    previous_ = previous_handle(previous_, graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_detect), Int32, (Ptr{coterie_graph}, Cstring, Ptr{coterie_settings}, Ptr{coterie_previous}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(method_), or_null(settings_), or_null(previous_), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

coterie_detect_many(count_, graphs_, method_, settings_, results_; options...) = coterie_detect_many(count_, graphs_, method_, settings_, results_, Call(options))
function coterie_detect_many(count_, graphs_, method_, settings_, results_, call)
    perform(() -> check(@unblocking ccall(entry(:coterie_detect_many), Int32, (Csize_t, Ptr{Ptr{coterie_graph}}, Cstring, Ptr{coterie_settings}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), count_, or_null(graphs_), or_null(method_), or_null(settings_), or_null(call[coterie_control]), or_null(results_))), call)
    return nothing
end

coterie_detect_resolutions(graph_, method_, settings_, resolution_count_, resolutions_; options...) = coterie_detect_resolutions(graph_, method_, settings_, resolution_count_, resolutions_, Call(options))
function coterie_detect_resolutions(graph_, method_, settings_, resolution_count_, resolutions_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_detect_resolutions), Int32, (Ptr{coterie_graph}, Cstring, Ptr{coterie_settings}, Csize_t, Ptr{Float64}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(method_), or_null(settings_), resolution_count_, or_null(resolutions_), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

coterie_detect_within(graph_, within_, community_, method_, settings_; options...) = coterie_detect_within(graph_, within_, community_, method_, settings_, Call(options))
function coterie_detect_within(graph_, within_, community_, method_, settings_, call)
    graph_ = as_graph(graph_, call)
    within_ = cover_handle(within_, graph_)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_detect_within), Int32, (Ptr{coterie_graph}, Ptr{coterie_cover}, Csize_t, Cstring, Ptr{coterie_settings}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(within_), community_, or_null(method_), or_null(settings_), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_methods_new()
    methods_ = Ref{Ptr{coterie_methods}}()
    check(@unblocking ccall(entry(:coterie_methods_new), Int32, (Ptr{Ptr{coterie_methods}},), methods_))
    return owned(methods_[], coterie_methods_free, nothing)
end

function coterie_methods_free(methods_)
    return ccall(entry(:coterie_methods_free), Cvoid, (Ptr{coterie_methods},), or_null(methods_))
end

function coterie_methods_names(methods_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_methods_names), Int32, (Ptr{coterie_methods}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(methods_), count_, names_))
    return GC.@preserve methods_ (copied(count_[], names_[]))
end

function coterie_methods_describe(methods_, method_)
    help_ = Ref{Cstring}()
    is_disjoint_ = Ref{UInt32}()
    can_update_ = Ref{UInt32}()
    check(@unblocking ccall(entry(:coterie_methods_describe), Int32, (Ptr{coterie_methods}, Csize_t, Ptr{Cstring}, Ptr{UInt32}, Ptr{UInt32}), or_null(methods_), method_, help_, is_disjoint_, can_update_))
    return GC.@preserve methods_ (unsafe_string(help_[]), is_disjoint_[], can_update_[])
end

function coterie_methods_graphs(methods_, method_)
    count_ = Ref{Csize_t}()
    kinds_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_methods_graphs), Int32, (Ptr{coterie_methods}, Csize_t, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(methods_), method_, count_, kinds_))
    return GC.@preserve methods_ (copied(count_[], kinds_[]))
end

function coterie_methods_options(methods_, method_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_methods_options), Int32, (Ptr{coterie_methods}, Csize_t, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(methods_), method_, count_, names_))
    return GC.@preserve methods_ (copied(count_[], names_[]))
end

function coterie_methods_describe_option(methods_, method_, option_)
    help_ = Ref{Cstring}()
    kind_ = Ref{UInt32}()
    default_value_ = Ref{Float64}()
    lowest_ = Ref{Float64}()
    highest_ = Ref{Float64}()
    check(@unblocking ccall(entry(:coterie_methods_describe_option), Int32, (Ptr{coterie_methods}, Csize_t, Csize_t, Ptr{Cstring}, Ptr{UInt32}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}), or_null(methods_), method_, option_, help_, kind_, default_value_, lowest_, highest_))
    return GC.@preserve methods_ (unsafe_string(help_[]), kind_[], default_value_[], lowest_[], highest_[])
end

function coterie_methods_choices(methods_, method_, option_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_methods_choices), Int32, (Ptr{coterie_methods}, Csize_t, Csize_t, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(methods_), method_, option_, count_, names_))
    return GC.@preserve methods_ (copied(count_[], names_[]))
end

function coterie_auto_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_auto_options_init), Int32, (Ptr{coterie_auto_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_auto(graph_; options...) = coterie_auto(graph_, Call(options, coterie_auto_options))
function coterie_auto(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_auto), Int32, (Ptr{coterie_graph}, Ptr{coterie_auto_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_auto_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_cohesive_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_cohesive_options_init), Int32, (Ptr{coterie_cohesive_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_cohesive(graph_; options...) = coterie_cohesive(graph_, Call(options, coterie_cohesive_options))
function coterie_cohesive(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_cohesive), Int32, (Ptr{coterie_graph}, Ptr{coterie_cohesive_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_cohesive_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_postprocess_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_postprocess_options_init), Int32, (Ptr{coterie_postprocess_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_postprocess(graph_, found_; options...) = coterie_postprocess(graph_, found_, Call(options, coterie_postprocess_options))
function coterie_postprocess(graph_, found_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_postprocess), Int32, (Ptr{coterie_graph}, Ptr{coterie_result}, Ptr{coterie_postprocess_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(found_), or_null(call[coterie_postprocess_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_hierarchy_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_hierarchy_options_init), Int32, (Ptr{coterie_hierarchy_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_hierarchy(graph_; options...) = coterie_hierarchy(graph_, Call(options, coterie_hierarchy_options))
function coterie_hierarchy(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_hierarchy), Int32, (Ptr{coterie_graph}, Ptr{coterie_hierarchy_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_hierarchy_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_result_hierarchy_size(result_)
    count_ = Ref{Csize_t}()
    check(@unblocking ccall(entry(:coterie_result_hierarchy_size), Int32, (Ptr{coterie_result}, Ptr{Csize_t}), or_null(result_), count_))
    return count_[]
end

function coterie_result_hierarchy_cover(result_, level_)
    cover_ = Ref{Ptr{coterie_cover}}()
    check(@unblocking ccall(entry(:coterie_result_hierarchy_cover), Int32, (Ptr{coterie_result}, Csize_t, Ptr{Ptr{coterie_cover}}), or_null(result_), level_, cover_))
    return GC.@preserve result_ (borrowed(cover_[], result_))
end

function coterie_result_hierarchy_parents(result_, level_, community_)
    count_ = Ref{Csize_t}()
    parents_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_result_hierarchy_parents), Int32, (Ptr{coterie_result}, Csize_t, Csize_t, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(result_), level_, community_, count_, parents_))
    return GC.@preserve result_ (copied(count_[], parents_[]))
end

function coterie_tree_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_tree_options_init), Int32, (Ptr{coterie_tree_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_tree(graph_; options...) = coterie_tree(graph_, Call(options, coterie_tree_options))
function coterie_tree(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_tree), Int32, (Ptr{coterie_graph}, Ptr{coterie_tree_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_tree_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_result_branches(result_)
    cover_ = Ref{Ptr{coterie_cover}}()
    table_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_result_branches), Int32, (Ptr{coterie_result}, Ptr{Ptr{coterie_cover}}, Ptr{Ptr{coterie_table}}), or_null(result_), cover_, table_))
    return GC.@preserve result_ (borrowed(cover_[], result_), table(borrowed(table_[], result_)))
end

function coterie_result_level_table(result_)
    table_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_result_level_table), Int32, (Ptr{coterie_result}, Ptr{Ptr{coterie_table}}), or_null(result_), table_))
    return table(owned(table_[], coterie_table_free, result_))
end

function coterie_cover_level(cover_, level_)
    communities_ = Ref{Ptr{coterie_cover}}()
    check(@unblocking ccall(entry(:coterie_cover_level), Int32, (Ptr{coterie_cover}, Csize_t, Ptr{Ptr{coterie_cover}}), or_null(cover_), level_, communities_))
    return GC.@preserve cover_ (borrowed(communities_[], cover_))
end

function coterie_consensus_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_consensus_options_init), Int32, (Ptr{coterie_consensus_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_consensus(cover_count_, covers_; options...) = coterie_consensus(cover_count_, covers_, Call(options, coterie_consensus_options))
function coterie_consensus(cover_count_, covers_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_consensus), Int32, (Csize_t, Ptr{Ptr{coterie_cover}}, Ptr{coterie_consensus_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), cover_count_, or_null(covers_), or_null(call[coterie_consensus_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, covers_))
end

function coterie_louvain_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_louvain_options_init), Int32, (Ptr{coterie_louvain_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_louvain(graph_; options...) = coterie_louvain(graph_, Call(options, coterie_louvain_options))
function coterie_louvain(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_louvain), Int32, (Ptr{coterie_graph}, Ptr{coterie_louvain_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_louvain_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_leiden_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_leiden_options_init), Int32, (Ptr{coterie_leiden_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_leiden(graph_; options...) = coterie_leiden(graph_, Call(options, coterie_leiden_options))
function coterie_leiden(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_leiden), Int32, (Ptr{coterie_graph}, Ptr{coterie_leiden_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_leiden_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_lpa_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_lpa_options_init), Int32, (Ptr{coterie_lpa_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_lpa(graph_; options...) = coterie_lpa(graph_, Call(options, coterie_lpa_options))
function coterie_lpa(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_lpa), Int32, (Ptr{coterie_graph}, Ptr{coterie_lpa_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_lpa_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_mapeq_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_mapeq_options_init), Int32, (Ptr{coterie_mapeq_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_mapeq(graph_; options...) = coterie_mapeq(graph_, Call(options, coterie_mapeq_options))
function coterie_mapeq(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_mapeq), Int32, (Ptr{coterie_graph}, Ptr{coterie_mapeq_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_mapeq_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_distributed_louvain_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_distributed_louvain_options_init), Int32, (Ptr{coterie_distributed_louvain_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_distributed_louvain(graph_; options...) = coterie_distributed_louvain(graph_, Call(options, coterie_distributed_louvain_options))
function coterie_distributed_louvain(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_distributed_louvain), Int32, (Ptr{coterie_graph}, Ptr{coterie_distributed_louvain_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_distributed_louvain_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_representative_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_representative_options_init), Int32, (Ptr{coterie_representative_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_representative(graph_; options...) = coterie_representative(graph_, Call(options, coterie_representative_options))
function coterie_representative(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative), Int32, (Ptr{coterie_graph}, Ptr{coterie_representative_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_representative_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

coterie_representative_from_partition(graph_, node_count_, labels_; options...) = coterie_representative_from_partition(graph_, node_count_, labels_, Call(options, coterie_representative_options))
function coterie_representative_from_partition(graph_, node_count_, labels_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative_from_partition), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{UInt32}, Ptr{coterie_representative_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), node_count_, or_null(labels_), or_null(call[coterie_representative_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

coterie_representative_base(graph_; options...) = coterie_representative_base(graph_, Call(options, coterie_representative_options))
function coterie_representative_base(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative_base), Int32, (Ptr{coterie_graph}, Ptr{coterie_representative_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_representative_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

coterie_representative_similarities(graph_, node_count_, labels_; options...) = coterie_representative_similarities(graph_, node_count_, labels_, Call(options, coterie_representative_options))
function coterie_representative_similarities(graph_, node_count_, labels_, call)
    graph_ = as_graph(graph_, call)
    similarities_ = Ref{Ptr{coterie_similarities}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative_similarities), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{UInt32}, Ptr{coterie_representative_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_similarities}}), or_null(graph_), node_count_, or_null(labels_), or_null(call[coterie_representative_options]), or_null(call[coterie_control]), similarities_)), call)
    return owned(similarities_[], coterie_similarities_free, graph_)
end

function coterie_similarities_with_rows(similarities_, node_count_, offsets_, communities_, values_)
    copy_ = Ref{Ptr{coterie_similarities}}()
    check(@unblocking ccall(entry(:coterie_similarities_with_rows), Int32, (Ptr{coterie_similarities}, Csize_t, Ptr{Csize_t}, Ptr{UInt32}, Ptr{Float64}, Ptr{Ptr{coterie_similarities}}), or_null(similarities_), node_count_, or_null(offsets_), or_null(communities_), or_null(values_), copy_))
    return owned(copy_[], coterie_similarities_free, similarities_)
end

function coterie_similarities_with_matrix(similarities_, node_count_, community_count_, values_)
    copy_ = Ref{Ptr{coterie_similarities}}()
    check(@unblocking ccall(entry(:coterie_similarities_with_matrix), Int32, (Ptr{coterie_similarities}, Csize_t, Csize_t, Ptr{Float64}, Ptr{Ptr{coterie_similarities}}), or_null(similarities_), node_count_, community_count_, or_null(values_), copy_))
    return owned(copy_[], coterie_similarities_free, similarities_)
end

function coterie_similarities_free(similarities_)
    return ccall(entry(:coterie_similarities_free), Cvoid, (Ptr{coterie_similarities},), or_null(similarities_))
end

function coterie_similarities_mode(similarities_)
    mode_ = Ref{UInt32}()
    check(@unblocking ccall(entry(:coterie_similarities_mode), Int32, (Ptr{coterie_similarities}, Ptr{UInt32}), or_null(similarities_), mode_))
    return mode_[]
end

function coterie_similarities_partition(similarities_)
    count_ = Ref{Csize_t}()
    labels_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_similarities_partition), Int32, (Ptr{coterie_similarities}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(similarities_), count_, labels_))
    return GC.@preserve similarities_ (copied(count_[], labels_[]))
end

function coterie_similarities_representatives(similarities_)
    count_ = Ref{Csize_t}()
    nodes_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_similarities_representatives), Int32, (Ptr{coterie_similarities}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(similarities_), count_, nodes_))
    return GC.@preserve similarities_ (copied(count_[], nodes_[]))
end

function coterie_similarities_connections(similarities_)
    node_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    communities_ = Ref{Ptr{UInt32}}()
    weights_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_similarities_connections), Int32, (Ptr{coterie_similarities}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}), or_null(similarities_), node_count_, offsets_, communities_, weights_))
    return GC.@preserve similarities_ (spans(node_count_[], offsets_[]), copied(unsafe_load(offsets_[], node_count_[] + 1), communities_[]), copied(unsafe_load(offsets_[], node_count_[] + 1), weights_[]))
end

function coterie_similarities_values(similarities_)
    node_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    communities_ = Ref{Ptr{UInt32}}()
    values_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_similarities_values), Int32, (Ptr{coterie_similarities}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}), or_null(similarities_), node_count_, offsets_, communities_, values_))
    return GC.@preserve similarities_ (spans(node_count_[], offsets_[]), copied(unsafe_load(offsets_[], node_count_[] + 1), communities_[]), copied(unsafe_load(offsets_[], node_count_[] + 1), values_[]))
end

coterie_representative_scan(similarities_; options...) = coterie_representative_scan(similarities_, Call(options, coterie_representative_options))
function coterie_representative_scan(similarities_, call)
    candidates_ = Ref{Ptr{coterie_candidates}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative_scan), Int32, (Ptr{coterie_similarities}, Ptr{coterie_representative_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_candidates}}), or_null(similarities_), or_null(call[coterie_representative_options]), or_null(call[coterie_control]), candidates_)), call)
    return owned(candidates_[], coterie_candidates_free, similarities_)
end

function coterie_candidates_new(mode_, count_, thresholds_, overlapping_nodes_, overlapping_memberships_, membership_, stability_, separation_)
    candidates_ = Ref{Ptr{coterie_candidates}}()
    check(@unblocking ccall(entry(:coterie_candidates_new), Int32, (UInt32, Csize_t, Ptr{Float64}, Ptr{Csize_t}, Ptr{Csize_t}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Ptr{coterie_candidates}}), mode_, count_, or_null(thresholds_), or_null(overlapping_nodes_), or_null(overlapping_memberships_), or_null(membership_), or_null(stability_), or_null(separation_), candidates_))
    return owned(candidates_[], coterie_candidates_free, nothing)
end

function coterie_candidates_free(candidates_)
    return ccall(entry(:coterie_candidates_free), Cvoid, (Ptr{coterie_candidates},), or_null(candidates_))
end

function coterie_candidates_table(candidates_)
    table_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_candidates_table), Int32, (Ptr{coterie_candidates}, Ptr{Ptr{coterie_table}}), or_null(candidates_), table_))
    return GC.@preserve candidates_ (table(borrowed(table_[], candidates_)))
end

coterie_representative_cover(similarities_, threshold_; options...) = coterie_representative_cover(similarities_, threshold_, Call(options, coterie_representative_options))
function coterie_representative_cover(similarities_, threshold_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative_cover), Int32, (Ptr{coterie_similarities}, Float64, Ptr{coterie_representative_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(similarities_), threshold_, or_null(call[coterie_representative_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, similarities_))
end

function coterie_seeds_from_text_ids(label_count_, label_names_, count_, ids_, labels_)
    seeds_ = Ref{Ptr{coterie_seeds}}()
    check(@unblocking ccall(entry(:coterie_seeds_from_text_ids), Int32, (Csize_t, Ptr{Cstring}, Csize_t, Ptr{Cstring}, Ptr{UInt32}, Ptr{Ptr{coterie_seeds}}), label_count_, or_null(label_names_), count_, or_null(ids_), or_null(labels_), seeds_))
    return owned(seeds_[], coterie_seeds_free, nothing)
end

function coterie_seeds_from_integer_ids(label_count_, label_names_, count_, ids_, labels_)
    seeds_ = Ref{Ptr{coterie_seeds}}()
    check(@unblocking ccall(entry(:coterie_seeds_from_integer_ids), Int32, (Csize_t, Ptr{Cstring}, Csize_t, Ptr{Int64}, Ptr{UInt32}, Ptr{Ptr{coterie_seeds}}), label_count_, or_null(label_names_), count_, or_null(ids_), or_null(labels_), seeds_))
    return owned(seeds_[], coterie_seeds_free, nothing)
end

function coterie_seeds_free(seeds_)
    return ccall(entry(:coterie_seeds_free), Cvoid, (Ptr{coterie_seeds},), or_null(seeds_))
end

coterie_representative_select(candidates_; options...) = coterie_representative_select(candidates_, Call(options, coterie_representative_options))
function coterie_representative_select(candidates_, call)
    selection_ = Ref{Ptr{coterie_selection}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative_select), Int32, (Ptr{coterie_candidates}, Ptr{coterie_representative_options}, Ptr{Ptr{coterie_selection}}), or_null(candidates_), or_null(call[coterie_representative_options]), selection_)), call)
    return owned(selection_[], coterie_selection_free, candidates_)
end

function coterie_selection_free(selection_)
    return ccall(entry(:coterie_selection_free), Cvoid, (Ptr{coterie_selection},), or_null(selection_))
end

function coterie_selection_choice(selection_)
    decision_ = Ref{UInt32}()
    row_ = Ref{Csize_t}()
    threshold_ = Ref{Float64}()
    check(@unblocking ccall(entry(:coterie_selection_choice), Int32, (Ptr{coterie_selection}, Ptr{UInt32}, Ptr{Csize_t}, Ptr{Float64}), or_null(selection_), decision_, row_, threshold_))
    return decision_[], row_[], threshold_[]
end

function coterie_selection_table(selection_)
    table_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_selection_table), Int32, (Ptr{coterie_selection}, Ptr{Ptr{coterie_table}}), or_null(selection_), table_))
    return GC.@preserve selection_ (table(borrowed(table_[], selection_)))
end

coterie_representative_finish(similarities_, selection_; options...) = coterie_representative_finish(similarities_, selection_, Call(options, coterie_representative_options))
function coterie_representative_finish(similarities_, selection_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_representative_finish), Int32, (Ptr{coterie_similarities}, Ptr{coterie_selection}, Ptr{coterie_representative_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(similarities_), or_null(selection_), or_null(call[coterie_representative_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, similarities_))
end

function coterie_propagate_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_propagate_options_init), Int32, (Ptr{coterie_propagate_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_propagate(graph_, seeds_; options...) = coterie_propagate(graph_, seeds_, Call(options, coterie_propagate_options))
function coterie_propagate(graph_, seeds_, call)
    graph_ = as_graph(graph_, call)
    propagation_ = Ref{Ptr{coterie_propagation}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_propagate), Int32, (Ptr{coterie_graph}, Ptr{coterie_seeds}, Ptr{coterie_propagate_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_propagation}}), or_null(graph_), or_null(seeds_), or_null(call[coterie_propagate_options]), or_null(call[coterie_control]), propagation_)), call)
    return logged(warned, coterie_propagation_messages, owned(propagation_[], coterie_propagation_free, graph_))
end

coterie_propagate_many(count_, graphs_, seeds_, propagations_; options...) = coterie_propagate_many(count_, graphs_, seeds_, propagations_, Call(options, coterie_propagate_options))
function coterie_propagate_many(count_, graphs_, seeds_, propagations_, call)
    perform(() -> check(@unblocking ccall(entry(:coterie_propagate_many), Int32, (Csize_t, Ptr{Ptr{coterie_graph}}, Ptr{Ptr{coterie_seeds}}, Ptr{coterie_propagate_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_propagation}}), count_, or_null(graphs_), or_null(seeds_), or_null(call[coterie_propagate_options]), or_null(call[coterie_control]), or_null(propagations_))), call)
    return nothing
end

function coterie_propagation_free(propagation_)
    return ccall(entry(:coterie_propagation_free), Cvoid, (Ptr{coterie_propagation},), or_null(propagation_))
end

function coterie_propagation_labels(propagation_)
    count_ = Ref{Csize_t}()
    labels_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_propagation_labels), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(propagation_), count_, labels_))
    return GC.@preserve propagation_ (copied(count_[], labels_[]))
end

function coterie_propagation_nodes(propagation_)
    count_ = Ref{Csize_t}()
    nodes_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_propagation_nodes), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(propagation_), count_, nodes_))
    return GC.@preserve propagation_ (copied(count_[], nodes_[]))
end

function coterie_propagation_probabilities(propagation_)
    count_ = Ref{Csize_t}()
    probabilities_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_propagation_probabilities), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{Float64}}), or_null(propagation_), count_, probabilities_))
    return GC.@preserve propagation_ (copied(count_[], probabilities_[]))
end

function coterie_propagation_dominant(propagation_)
    count_ = Ref{Csize_t}()
    labels_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_propagation_dominant), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}), or_null(propagation_), count_, labels_))
    return GC.@preserve propagation_ (copied(count_[], labels_[]))
end

function coterie_propagation_confidence(propagation_)
    count_ = Ref{Csize_t}()
    confidence_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_propagation_confidence), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{Float64}}), or_null(propagation_), count_, confidence_))
    return GC.@preserve propagation_ (copied(count_[], confidence_[]))
end

function coterie_propagation_reachable(propagation_)
    count_ = Ref{Csize_t}()
    reachable_ = Ref{Ptr{UInt8}}()
    check(@unblocking ccall(entry(:coterie_propagation_reachable), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{UInt8}}), or_null(propagation_), count_, reachable_))
    return GC.@preserve propagation_ (copied(count_[], reachable_[]))
end

function coterie_propagation_is_seed(propagation_)
    count_ = Ref{Csize_t}()
    is_seed_ = Ref{Ptr{UInt8}}()
    check(@unblocking ccall(entry(:coterie_propagation_is_seed), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{UInt8}}), or_null(propagation_), count_, is_seed_))
    return GC.@preserve propagation_ (copied(count_[], is_seed_[]))
end

function coterie_propagation_figures(propagation_)
    figures_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_propagation_figures), Int32, (Ptr{coterie_propagation}, Ptr{Ptr{coterie_table}}), or_null(propagation_), figures_))
    return GC.@preserve propagation_ (one_row(borrowed(figures_[], propagation_)))
end

function coterie_propagation_history(propagation_)
    history_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_propagation_history), Int32, (Ptr{coterie_propagation}, Ptr{Ptr{coterie_table}}), or_null(propagation_), history_))
    return GC.@preserve propagation_ (table(borrowed(history_[], propagation_)))
end

function coterie_propagation_warnings(propagation_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_propagation_warnings), Int32, (Ptr{coterie_propagation}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(propagation_), count_, warnings_))
    return GC.@preserve propagation_ (copied(count_[], warnings_[]))
end

function coterie_propagation_messages(propagation_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_propagation_messages), Int32, (Ptr{coterie_propagation}, Ptr{Ptr{coterie_messages}}), or_null(propagation_), messages_))
    return GC.@preserve propagation_ (messages(borrowed(messages_[], propagation_)))
end

function coterie_propagation_write(propagation_, graph_, format_, path_)
    check(@unblocking ccall(entry(:coterie_propagation_write), Int32, (Ptr{coterie_propagation}, Ptr{coterie_graph}, UInt32, Cstring), or_null(propagation_), or_null(graph_), format_, or_null(path_)))
    return nothing
end

coterie_summary_new(graph_, propagation_; options...) = coterie_summary_new(graph_, propagation_, Call(options))
function coterie_summary_new(graph_, propagation_, call)
    graph_ = as_graph(graph_, call)
    summary_ = Ref{Ptr{coterie_summary}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_summary_new), Int32, (Ptr{coterie_graph}, Ptr{coterie_propagation}, Ptr{coterie_control}, Ptr{Ptr{coterie_summary}}), or_null(graph_), or_null(propagation_), or_null(call[coterie_control]), summary_)), call)
    return owned(summary_[], coterie_summary_free, graph_)
end

function coterie_summary_free(summary_)
    return ccall(entry(:coterie_summary_free), Cvoid, (Ptr{coterie_summary},), or_null(summary_))
end

function coterie_summary_labels(summary_)
    labels_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_summary_labels), Int32, (Ptr{coterie_summary}, Ptr{Ptr{coterie_table}}), or_null(summary_), labels_))
    return GC.@preserve summary_ (table(borrowed(labels_[], summary_)))
end

function coterie_summary_pairs(summary_)
    pairs_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_summary_pairs), Int32, (Ptr{coterie_summary}, Ptr{Ptr{coterie_table}}), or_null(summary_), pairs_))
    return GC.@preserve summary_ (table(borrowed(pairs_[], summary_)))
end

function coterie_summary_figures(summary_)
    figures_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_summary_figures), Int32, (Ptr{coterie_summary}, Ptr{Ptr{coterie_table}}), or_null(summary_), figures_))
    return GC.@preserve summary_ (one_row(borrowed(figures_[], summary_)))
end

function coterie_summary_write(summary_, format_, path_)
    check(@unblocking ccall(entry(:coterie_summary_write), Int32, (Ptr{coterie_summary}, UInt32, Cstring), or_null(summary_), format_, or_null(path_)))
    return nothing
end

function coterie_glod_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_glod_options_init), Int32, (Ptr{coterie_glod_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_glod(graph_; options...) = coterie_glod(graph_, Call(options, coterie_glod_options))
function coterie_glod(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_glod), Int32, (Ptr{coterie_graph}, Ptr{coterie_glod_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_glod_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_validate_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_validate_options_init), Int32, (Ptr{coterie_validate_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_validate(graph_, seeds_, external_; options...) = coterie_validate(graph_, seeds_, external_, Call(options, coterie_propagate_options, coterie_validate_options))
function coterie_validate(graph_, seeds_, external_, call)
    graph_ = as_graph(graph_, call)
    validation_ = Ref{Ptr{coterie_validation}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_validate), Int32, (Ptr{coterie_graph}, Ptr{coterie_seeds}, Ptr{coterie_seeds}, Ptr{coterie_propagate_options}, Ptr{coterie_validate_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_validation}}), or_null(graph_), or_null(seeds_), or_null(external_), or_null(call[coterie_propagate_options]), or_null(call[coterie_validate_options]), or_null(call[coterie_control]), validation_)), call)
    return logged(warned, coterie_validation_messages, owned(validation_[], coterie_validation_free, graph_))
end

function coterie_validation_free(validation_)
    return ccall(entry(:coterie_validation_free), Cvoid, (Ptr{coterie_validation},), or_null(validation_))
end

function coterie_validation_labels(validation_)
    count_ = Ref{Csize_t}()
    labels_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_validation_labels), Int32, (Ptr{coterie_validation}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(validation_), count_, labels_))
    return GC.@preserve validation_ (copied(count_[], labels_[]))
end

function coterie_validation_figures(validation_)
    figures_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_validation_figures), Int32, (Ptr{coterie_validation}, Ptr{Ptr{coterie_table}}), or_null(validation_), figures_))
    return GC.@preserve validation_ (one_row(borrowed(figures_[], validation_)))
end

function coterie_validation_per_label(validation_)
    per_label_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_validation_per_label), Int32, (Ptr{coterie_validation}, Ptr{Ptr{coterie_table}}), or_null(validation_), per_label_))
    return GC.@preserve validation_ (table(borrowed(per_label_[], validation_)))
end

function coterie_validation_per_fold(validation_)
    per_fold_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_validation_per_fold), Int32, (Ptr{coterie_validation}, Ptr{Ptr{coterie_table}}), or_null(validation_), per_fold_))
    return GC.@preserve validation_ (table(borrowed(per_fold_[], validation_)))
end

function coterie_validation_confusion(validation_)
    count_ = Ref{Csize_t}()
    counts_ = Ref{Ptr{Csize_t}}()
    check(@unblocking ccall(entry(:coterie_validation_confusion), Int32, (Ptr{coterie_validation}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}), or_null(validation_), count_, counts_))
    return GC.@preserve validation_ (copied(count_[], counts_[]))
end

function coterie_validation_predictions(validation_)
    count_ = Ref{Csize_t}()
    nodes_ = Ref{Ptr{UInt32}}()
    folds_ = Ref{Ptr{UInt32}}()
    truth_ = Ref{Ptr{UInt32}}()
    predicted_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_validation_predictions), Int32, (Ptr{coterie_validation}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{UInt32}}), or_null(validation_), count_, nodes_, folds_, truth_, predicted_))
    return GC.@preserve validation_ (copied(count_[], nodes_[]), copied(count_[], folds_[]), copied(count_[], truth_[]), copied(count_[], predicted_[]))
end

function coterie_validation_warnings(validation_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_validation_warnings), Int32, (Ptr{coterie_validation}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(validation_), count_, warnings_))
    return GC.@preserve validation_ (copied(count_[], warnings_[]))
end

function coterie_validation_messages(validation_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_validation_messages), Int32, (Ptr{coterie_validation}, Ptr{Ptr{coterie_messages}}), or_null(validation_), messages_))
    return GC.@preserve validation_ (messages(borrowed(messages_[], validation_)))
end

coterie_choose_alpha(graph_, seeds_; options...) = coterie_choose_alpha(graph_, seeds_, Call(options, coterie_propagate_options, coterie_validate_options))
function coterie_choose_alpha(graph_, seeds_, call)
    graph_ = as_graph(graph_, call)
    alpha_ = Ref{Float64}()
    candidates_ = Ref{Ptr{coterie_table}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_choose_alpha), Int32, (Ptr{coterie_graph}, Ptr{coterie_seeds}, Ptr{coterie_propagate_options}, Ptr{coterie_validate_options}, Ptr{coterie_control}, Ptr{Float64}, Ptr{Ptr{coterie_table}}), or_null(graph_), or_null(seeds_), or_null(call[coterie_propagate_options]), or_null(call[coterie_validate_options]), or_null(call[coterie_control]), alpha_, candidates_)), call)
    return alpha_[], table(owned(candidates_[], coterie_table_free, graph_))
end

function coterie_percolation_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_percolation_options_init), Int32, (Ptr{coterie_percolation_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_percolation(graph_; options...) = coterie_percolation(graph_, Call(options, coterie_percolation_options))
function coterie_percolation(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_percolation), Int32, (Ptr{coterie_graph}, Ptr{coterie_percolation_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_percolation_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_links_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_links_options_init), Int32, (Ptr{coterie_links_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_links(graph_; options...) = coterie_links(graph_, Call(options, coterie_links_options))
function coterie_links(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_links), Int32, (Ptr{coterie_graph}, Ptr{coterie_links_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_links_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_result_edges(result_)
    count_ = Ref{Csize_t}()
    sources_ = Ref{Ptr{UInt32}}()
    targets_ = Ref{Ptr{UInt32}}()
    labels_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_result_edges), Int32, (Ptr{coterie_result}, Ptr{Csize_t}, Ptr{Ptr{UInt32}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{UInt32}}), or_null(result_), count_, sources_, targets_, labels_))
    return GC.@preserve result_ (copied(count_[], sources_[]), copied(count_[], targets_[]), copied(count_[], labels_[]))
end

function coterie_slpa_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_slpa_options_init), Int32, (Ptr{coterie_slpa_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_slpa(graph_; options...) = coterie_slpa(graph_, Call(options, coterie_slpa_options))
function coterie_slpa(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_slpa), Int32, (Ptr{coterie_graph}, Ptr{coterie_slpa_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_slpa_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_egosplit_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_egosplit_options_init), Int32, (Ptr{coterie_egosplit_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_egosplit(graph_; options...) = coterie_egosplit(graph_, Call(options, coterie_egosplit_options))
function coterie_egosplit(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_egosplit), Int32, (Ptr{coterie_graph}, Ptr{coterie_egosplit_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_egosplit_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_bigclam_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_bigclam_options_init), Int32, (Ptr{coterie_bigclam_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_bigclam(graph_; options...) = coterie_bigclam(graph_, Call(options, coterie_bigclam_options))
function coterie_bigclam(graph_, call)
    graph_ = as_graph(graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_bigclam), Int32, (Ptr{coterie_graph}, Ptr{coterie_bigclam_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(call[coterie_bigclam_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_local_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_local_options_init), Int32, (Ptr{coterie_local_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_local(graph_, source_count_, sources_; options...) = coterie_local(graph_, source_count_, sources_, Call(options, coterie_local_options))
function coterie_local(graph_, source_count_, sources_, call)
    graph_ = as_graph(graph_, call)
    clusters_ = Ref{Ptr{coterie_clusters}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_local), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{UInt32}, Ptr{coterie_local_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_clusters}}), or_null(graph_), source_count_, or_null(sources_), or_null(call[coterie_local_options]), or_null(call[coterie_control]), clusters_)), call)
    return logged(warned, coterie_clusters_messages, owned(clusters_[], coterie_clusters_free, graph_))
end

coterie_local_many(graph_, query_count_, offsets_, sources_; options...) = coterie_local_many(graph_, query_count_, offsets_, sources_, Call(options, coterie_local_options))
function coterie_local_many(graph_, query_count_, offsets_, sources_, call)
    graph_ = as_graph(graph_, call)
    clusters_ = Ref{Ptr{coterie_clusters}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_local_many), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{Csize_t}, Ptr{UInt32}, Ptr{coterie_local_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_clusters}}), or_null(graph_), query_count_, or_null(offsets_), or_null(sources_), or_null(call[coterie_local_options]), or_null(call[coterie_control]), clusters_)), call)
    return logged(warned, coterie_clusters_messages, owned(clusters_[], coterie_clusters_free, graph_))
end

coterie_local_lazy(neighbors_, user_data_, query_count_, offsets_, sources_; options...) = coterie_local_lazy(neighbors_, user_data_, query_count_, offsets_, sources_, Call(options, coterie_local_options))
function coterie_local_lazy(neighbors_, user_data_, query_count_, offsets_, sources_, call)
    clusters_ = Ref{Ptr{coterie_clusters}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_local_lazy), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Csize_t, Ptr{Csize_t}, Ptr{UInt32}, Ptr{coterie_local_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_clusters}}), neighbors_, or_null(user_data_), query_count_, or_null(offsets_), or_null(sources_), or_null(call[coterie_local_options]), or_null(call[coterie_control]), clusters_)), call)
    return logged(warned, coterie_clusters_messages, owned(clusters_[], coterie_clusters_free, nothing))
end

function coterie_clusters_free(clusters_)
    return ccall(entry(:coterie_clusters_free), Cvoid, (Ptr{coterie_clusters},), or_null(clusters_))
end

function coterie_clusters_members(clusters_)
    query_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    members_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_clusters_members), Int32, (Ptr{coterie_clusters}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}), or_null(clusters_), query_count_, offsets_, members_))
    return GC.@preserve clusters_ (spans(query_count_[], offsets_[]), copied(unsafe_load(offsets_[], query_count_[] + 1), members_[]))
end

function coterie_clusters_ranks(clusters_, query_)
    count_ = Ref{Csize_t}()
    nodes_ = Ref{Ptr{UInt32}}()
    ranks_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_clusters_ranks), Int32, (Ptr{coterie_clusters}, Csize_t, Ptr{Csize_t}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}), or_null(clusters_), query_, count_, nodes_, ranks_))
    return GC.@preserve clusters_ (copied(count_[], nodes_[]), copied(count_[], ranks_[]))
end

function coterie_clusters_levels(clusters_, query_)
    level_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    members_ = Ref{Ptr{UInt32}}()
    coefficients_ = Ref{Ptr{Float64}}()
    check(@unblocking ccall(entry(:coterie_clusters_levels), Int32, (Ptr{coterie_clusters}, Csize_t, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}, Ptr{Ptr{Float64}}), or_null(clusters_), query_, level_count_, offsets_, members_, coefficients_))
    return GC.@preserve clusters_ (spans(level_count_[], offsets_[]), copied(unsafe_load(offsets_[], level_count_[] + 1), members_[]), copied(level_count_[], coefficients_[]))
end

function coterie_clusters_history(clusters_, query_)
    history_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_clusters_history), Int32, (Ptr{coterie_clusters}, Csize_t, Ptr{Ptr{coterie_table}}), or_null(clusters_), query_, history_))
    return GC.@preserve clusters_ (table(borrowed(history_[], clusters_)))
end

function coterie_clusters_figures(clusters_)
    figures_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_clusters_figures), Int32, (Ptr{coterie_clusters}, Ptr{Ptr{coterie_table}}), or_null(clusters_), figures_))
    return GC.@preserve clusters_ (table(borrowed(figures_[], clusters_)))
end

function coterie_clusters_top(clusters_, graph_, query_, count_)
    top_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_clusters_top), Int32, (Ptr{coterie_clusters}, Ptr{coterie_graph}, Csize_t, Csize_t, Ptr{Ptr{coterie_table}}), or_null(clusters_), or_null(graph_), query_, count_, top_))
    return table(owned(top_[], coterie_table_free, graph_))
end

function coterie_clusters_warnings(clusters_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_clusters_warnings), Int32, (Ptr{coterie_clusters}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(clusters_), count_, warnings_))
    return GC.@preserve clusters_ (copied(count_[], warnings_[]))
end

function coterie_clusters_messages(clusters_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_clusters_messages), Int32, (Ptr{coterie_clusters}, Ptr{Ptr{coterie_messages}}), or_null(clusters_), messages_))
    return GC.@preserve clusters_ (messages(borrowed(messages_[], clusters_)))
end

function coterie_clusters_write(clusters_, graph_, format_, path_)
    check(@unblocking ccall(entry(:coterie_clusters_write), Int32, (Ptr{coterie_clusters}, Ptr{coterie_graph}, UInt32, Cstring), or_null(clusters_), or_null(graph_), format_, or_null(path_)))
    return nothing
end

function coterie_compare_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_compare_options_init), Int32, (Ptr{coterie_compare_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_compare(found_, truth_; options...) = coterie_compare(found_, truth_, Call(options, coterie_compare_options))
function coterie_compare(found_, truth_, call)
    scores_ = Ref{Ptr{coterie_table}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_compare), Int32, (Ptr{coterie_cover}, Ptr{coterie_cover}, Ptr{coterie_compare_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_table}}), or_null(found_), or_null(truth_), or_null(call[coterie_compare_options]), or_null(call[coterie_control]), scores_)), call)
    return one_row(owned(scores_[], coterie_table_free, found_))
end

function coterie_quality_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_quality_options_init), Int32, (Ptr{coterie_quality_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_quality(graph_, cover_; options...) = coterie_quality(graph_, cover_, Call(options, coterie_quality_options))
function coterie_quality(graph_, cover_, call)
    graph_ = as_graph(graph_, call)
    cover_ = cover_handle(cover_, graph_)
    scores_ = Ref{Ptr{coterie_table}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_quality), Int32, (Ptr{coterie_graph}, Ptr{coterie_cover}, Ptr{coterie_quality_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_table}}), or_null(graph_), or_null(cover_), or_null(call[coterie_quality_options]), or_null(call[coterie_control]), scores_)), call)
    return one_row(owned(scores_[], coterie_table_free, graph_))
end

coterie_community_quality(graph_, cover_; options...) = coterie_community_quality(graph_, cover_, Call(options))
function coterie_community_quality(graph_, cover_, call)
    graph_ = as_graph(graph_, call)
    cover_ = cover_handle(cover_, graph_)
    communities_ = Ref{Ptr{coterie_table}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_community_quality), Int32, (Ptr{coterie_graph}, Ptr{coterie_cover}, Ptr{coterie_control}, Ptr{Ptr{coterie_table}}), or_null(graph_), or_null(cover_), or_null(call[coterie_control]), communities_)), call)
    return table(owned(communities_[], coterie_table_free, graph_))
end

function coterie_lfr_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_lfr_options_init), Int32, (Ptr{coterie_lfr_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_lfr(; options...) = coterie_lfr(Call(options, coterie_lfr_options))
function coterie_lfr(call)
    planted_ = Ref{Ptr{coterie_planted}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_lfr), Int32, (Ptr{coterie_lfr_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_planted}}), or_null(call[coterie_lfr_options]), or_null(call[coterie_control]), planted_)), call)
    return logged(warned, coterie_planted_messages, owned(planted_[], coterie_planted_free, nothing))
end

function coterie_planted_free(planted_)
    return ccall(entry(:coterie_planted_free), Cvoid, (Ptr{coterie_planted},), or_null(planted_))
end

function coterie_planted_graph(planted_)
    graph_ = Ref{Ptr{coterie_graph}}()
    check(@unblocking ccall(entry(:coterie_planted_graph), Int32, (Ptr{coterie_planted}, Ptr{Ptr{coterie_graph}}), or_null(planted_), graph_))
    return GC.@preserve planted_ (borrowed(graph_[], planted_))
end

function coterie_planted_truth(planted_)
    truth_ = Ref{Ptr{coterie_cover}}()
    check(@unblocking ccall(entry(:coterie_planted_truth), Int32, (Ptr{coterie_planted}, Ptr{Ptr{coterie_cover}}), or_null(planted_), truth_))
    return GC.@preserve planted_ (borrowed(truth_[], planted_))
end

function coterie_planted_warnings(planted_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_planted_warnings), Int32, (Ptr{coterie_planted}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(planted_), count_, warnings_))
    return GC.@preserve planted_ (copied(count_[], warnings_[]))
end

function coterie_planted_messages(planted_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_planted_messages), Int32, (Ptr{coterie_planted}, Ptr{Ptr{coterie_messages}}), or_null(planted_), messages_))
    return GC.@preserve planted_ (messages(borrowed(messages_[], planted_)))
end

function coterie_planted_write(planted_, folder_)
    check(@unblocking ccall(entry(:coterie_planted_write), Int32, (Ptr{coterie_planted}, Cstring), or_null(planted_), or_null(folder_)))
    return nothing
end

function coterie_annotations_new(graph_, count_, ids_, terms_)
    annotations_ = Ref{Ptr{coterie_annotations}}()
    check(@unblocking ccall(entry(:coterie_annotations_new), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{Cstring}, Ptr{Cstring}, Ptr{Ptr{coterie_annotations}}), or_null(graph_), count_, or_null(ids_), or_null(terms_), annotations_))
    return logged(noted, coterie_annotations_messages, owned(annotations_[], coterie_annotations_free, graph_))
end

coterie_annotations_read(path_, graph_, format_; options...) = coterie_annotations_read(path_, graph_, format_, Call(options, coterie_label_read_options))
function coterie_annotations_read(path_, graph_, format_, call)
    graph_ = as_graph(graph_, call)
    annotations_ = Ref{Ptr{coterie_annotations}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_annotations_read), Int32, (Cstring, Ptr{coterie_graph}, UInt32, Ptr{coterie_label_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_annotations}}), or_null(path_), or_null(graph_), format_, or_null(call[coterie_label_read_options]), or_null(call[coterie_control]), annotations_)), call)
    return logged(noted, coterie_annotations_messages, owned(annotations_[], coterie_annotations_free, graph_))
end

function coterie_annotations_free(annotations_)
    return ccall(entry(:coterie_annotations_free), Cvoid, (Ptr{coterie_annotations},), or_null(annotations_))
end

function coterie_annotations_notes(annotations_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_annotations_notes), Int32, (Ptr{coterie_annotations}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(annotations_), count_, notes_))
    return GC.@preserve annotations_ (copied(count_[], notes_[]))
end

function coterie_annotations_messages(annotations_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_annotations_messages), Int32, (Ptr{coterie_annotations}, Ptr{Ptr{coterie_messages}}), or_null(annotations_), messages_))
    return GC.@preserve annotations_ (messages(borrowed(messages_[], annotations_)))
end

function coterie_report_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_report_options_init), Int32, (Ptr{coterie_report_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_report_new(graph_, cover_, stability_, annotations_; options...) = coterie_report_new(graph_, cover_, stability_, annotations_, Call(options, coterie_report_options))
function coterie_report_new(graph_, cover_, stability_, annotations_, call)
    graph_ = as_graph(graph_, call)
    cover_ = cover_handle(cover_, graph_)
    report_ = Ref{Ptr{coterie_report}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_report_new), Int32, (Ptr{coterie_graph}, Ptr{coterie_cover}, Ptr{Float64}, Ptr{coterie_annotations}, Ptr{coterie_report_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_report}}), or_null(graph_), or_null(cover_), or_null(stability_), or_null(annotations_), or_null(call[coterie_report_options]), or_null(call[coterie_control]), report_)), call)
    return logged(warned, coterie_report_messages, owned(report_[], coterie_report_free, graph_))
end

function coterie_report_free(report_)
    return ccall(entry(:coterie_report_free), Cvoid, (Ptr{coterie_report},), or_null(report_))
end

function coterie_report_communities(report_)
    communities_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_report_communities), Int32, (Ptr{coterie_report}, Ptr{Ptr{coterie_table}}), or_null(report_), communities_))
    return GC.@preserve report_ (table(borrowed(communities_[], report_)))
end

function coterie_report_nodes(report_)
    nodes_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_report_nodes), Int32, (Ptr{coterie_report}, Ptr{Ptr{coterie_table}}), or_null(report_), nodes_))
    return GC.@preserve report_ (table(borrowed(nodes_[], report_)))
end

function coterie_report_layers(report_)
    layers_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_report_layers), Int32, (Ptr{coterie_report}, Ptr{Ptr{coterie_table}}), or_null(report_), layers_))
    return GC.@preserve report_ (table(borrowed(layers_[], report_)))
end

function coterie_report_layer_names(report_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_report_layer_names), Int32, (Ptr{coterie_report}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(report_), count_, names_))
    return GC.@preserve report_ (copied(count_[], names_[]))
end

function coterie_report_enrichment(report_)
    enrichment_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_report_enrichment), Int32, (Ptr{coterie_report}, Ptr{Ptr{coterie_table}}), or_null(report_), enrichment_))
    return GC.@preserve report_ (table(borrowed(enrichment_[], report_)))
end

function coterie_report_terms(report_)
    count_ = Ref{Csize_t}()
    terms_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_report_terms), Int32, (Ptr{coterie_report}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(report_), count_, terms_))
    return GC.@preserve report_ (copied(count_[], terms_[]))
end

function coterie_report_markers(report_)
    markers_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_report_markers), Int32, (Ptr{coterie_report}, Ptr{Ptr{coterie_table}}), or_null(report_), markers_))
    return GC.@preserve report_ (table(borrowed(markers_[], report_)))
end

function coterie_report_attributes(report_)
    count_ = Ref{Csize_t}()
    attributes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_report_attributes), Int32, (Ptr{coterie_report}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(report_), count_, attributes_))
    return GC.@preserve report_ (copied(count_[], attributes_[]))
end

function coterie_report_names(report_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_report_names), Int32, (Ptr{coterie_report}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(report_), count_, names_))
    return GC.@preserve report_ (copied(count_[], names_[]))
end

function coterie_report_central(report_)
    community_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    members_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_report_central), Int32, (Ptr{coterie_report}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}), or_null(report_), community_count_, offsets_, members_))
    return GC.@preserve report_ (spans(community_count_[], offsets_[]), copied(unsafe_load(offsets_[], community_count_[] + 1), members_[]))
end

function coterie_report_overlapping(report_)
    community_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    members_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_report_overlapping), Int32, (Ptr{coterie_report}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}), or_null(report_), community_count_, offsets_, members_))
    return GC.@preserve report_ (spans(community_count_[], offsets_[]), copied(unsafe_load(offsets_[], community_count_[] + 1), members_[]))
end

function coterie_report_warnings(report_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_report_warnings), Int32, (Ptr{coterie_report}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(report_), count_, warnings_))
    return GC.@preserve report_ (copied(count_[], warnings_[]))
end

function coterie_report_messages(report_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_report_messages), Int32, (Ptr{coterie_report}, Ptr{Ptr{coterie_messages}}), or_null(report_), messages_))
    return GC.@preserve report_ (messages(borrowed(messages_[], report_)))
end

function coterie_report_write(report_, graph_, table_, format_, path_)
    check(@unblocking ccall(entry(:coterie_report_write), Int32, (Ptr{coterie_report}, Ptr{coterie_graph}, UInt32, UInt32, Cstring), or_null(report_), or_null(graph_), table_, format_, or_null(path_)))
    return nothing
end

function coterie_plot_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_plot_options_init), Int32, (Ptr{coterie_plot_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_plot(graph_, found_, truth_; options...) = coterie_plot(graph_, found_, truth_, Call(options, coterie_plot_options))
function coterie_plot(graph_, found_, truth_, call)
    graph_ = as_graph(graph_, call)
    found_ = cover_handle(found_, graph_)
    truth_ = cover_handle(truth_, graph_)
    picture_ = Ref{Ptr{coterie_picture}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_plot), Int32, (Ptr{coterie_graph}, Ptr{coterie_cover}, Ptr{coterie_cover}, Ptr{coterie_plot_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_picture}}), or_null(graph_), or_null(found_), or_null(truth_), or_null(call[coterie_plot_options]), or_null(call[coterie_control]), picture_)), call)
    return owned(picture_[], coterie_picture_free, graph_)
end

coterie_plot_levels(graph_, level_count_, levels_, positions_, names_; options...) = coterie_plot_levels(graph_, level_count_, levels_, positions_, names_, Call(options, coterie_plot_options))
function coterie_plot_levels(graph_, level_count_, levels_, positions_, names_, call)
    graph_ = as_graph(graph_, call)
    picture_ = Ref{Ptr{coterie_picture}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_plot_levels), Int32, (Ptr{coterie_graph}, Csize_t, Ptr{Ptr{coterie_cover}}, Ptr{Float64}, Ptr{Cstring}, Ptr{coterie_plot_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_picture}}), or_null(graph_), level_count_, or_null(levels_), or_null(positions_), or_null(names_), or_null(call[coterie_plot_options]), or_null(call[coterie_control]), picture_)), call)
    return owned(picture_[], coterie_picture_free, graph_)
end

coterie_plot_cluster(graph_, clusters_, query_, positions_; options...) = coterie_plot_cluster(graph_, clusters_, query_, positions_, Call(options, coterie_plot_options))
function coterie_plot_cluster(graph_, clusters_, query_, positions_, call)
    graph_ = as_graph(graph_, call)
    picture_ = Ref{Ptr{coterie_picture}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_plot_cluster), Int32, (Ptr{coterie_graph}, Ptr{coterie_clusters}, Csize_t, Ptr{Float64}, Ptr{coterie_plot_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_picture}}), or_null(graph_), or_null(clusters_), query_, or_null(positions_), or_null(call[coterie_plot_options]), or_null(call[coterie_control]), picture_)), call)
    return owned(picture_[], coterie_picture_free, graph_)
end

coterie_plot_propagation(graph_, propagation_, positions_; options...) = coterie_plot_propagation(graph_, propagation_, positions_, Call(options, coterie_plot_options))
function coterie_plot_propagation(graph_, propagation_, positions_, call)
    graph_ = as_graph(graph_, call)
    picture_ = Ref{Ptr{coterie_picture}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_plot_propagation), Int32, (Ptr{coterie_graph}, Ptr{coterie_propagation}, Ptr{Float64}, Ptr{coterie_plot_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_picture}}), or_null(graph_), or_null(propagation_), or_null(positions_), or_null(call[coterie_plot_options]), or_null(call[coterie_control]), picture_)), call)
    return owned(picture_[], coterie_picture_free, graph_)
end

function coterie_picture_free(picture_)
    return ccall(entry(:coterie_picture_free), Cvoid, (Ptr{coterie_picture},), or_null(picture_))
end

function coterie_picture_encode(picture_, format_)
    count_ = Ref{Csize_t}()
    bytes_ = Ref{Ptr{UInt8}}()
    check(@unblocking ccall(entry(:coterie_picture_encode), Int32, (Ptr{coterie_picture}, UInt32, Ptr{Csize_t}, Ptr{Ptr{UInt8}}), or_null(picture_), format_, count_, bytes_))
    return GC.@preserve picture_ (copied(count_[], bytes_[]))
end

function coterie_picture_warnings(picture_, format_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_picture_warnings), Int32, (Ptr{coterie_picture}, UInt32, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(picture_), format_, count_, warnings_))
    return GC.@preserve picture_ (copied(count_[], warnings_[]))
end

function coterie_picture_messages(picture_, format_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_picture_messages), Int32, (Ptr{coterie_picture}, UInt32, Ptr{Ptr{coterie_messages}}), or_null(picture_), format_, messages_))
    return GC.@preserve picture_ (messages(borrowed(messages_[], picture_)))
end

function coterie_picture_scene(picture_)
    width_ = Ref{Float64}()
    height_ = Ref{Float64}()
    marks_ = Ref{Ptr{coterie_table}}()
    points_ = Ref{Ptr{coterie_table}}()
    count_ = Ref{Csize_t}()
    texts_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_picture_scene), Int32, (Ptr{coterie_picture}, Ptr{Float64}, Ptr{Float64}, Ptr{Ptr{coterie_table}}, Ptr{Ptr{coterie_table}}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(picture_), width_, height_, marks_, points_, count_, texts_))
    return GC.@preserve picture_ (width_[], height_[], table(borrowed(marks_[], picture_)), table(borrowed(points_[], picture_)), copied(count_[], texts_[]))
end

function coterie_picture_write(picture_, path_)
    check(@unblocking ccall(entry(:coterie_picture_write), Int32, (Ptr{coterie_picture}, Cstring), or_null(picture_), or_null(path_)))
    return nothing
end

function coterie_oracle_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_oracle_options_init), Int32, (Ptr{coterie_oracle_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_oracle_run(graph_, truth_; options...) = coterie_oracle_run(graph_, truth_, Call(options, coterie_representative_options, coterie_oracle_options))
function coterie_oracle_run(graph_, truth_, call)
    graph_ = as_graph(graph_, call)
    truth_ = cover_handle(truth_, graph_)
    result_ = Ref{Ptr{coterie_oracle}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_oracle_run), Int32, (Ptr{coterie_graph}, Ptr{coterie_cover}, Ptr{coterie_representative_options}, Ptr{coterie_oracle_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_oracle}}), or_null(graph_), or_null(truth_), or_null(call[coterie_representative_options]), or_null(call[coterie_oracle_options]), or_null(call[coterie_control]), result_)), call)
    return owned(result_[], coterie_oracle_free, graph_)
end

coterie_oracle_batch_run(folder_; options...) = coterie_oracle_batch_run(folder_, Call(options, coterie_representative_options, coterie_read_options, coterie_cover_read_options, coterie_oracle_options))
function coterie_oracle_batch_run(folder_, call)
    result_ = Ref{Ptr{coterie_batch}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_oracle_batch_run), Int32, (Cstring, Ptr{coterie_representative_options}, Ptr{coterie_read_options}, Ptr{coterie_cover_read_options}, Ptr{coterie_oracle_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_batch}}), or_null(folder_), or_null(call[coterie_representative_options]), or_null(call[coterie_read_options]), or_null(call[coterie_cover_read_options]), or_null(call[coterie_oracle_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_batch_messages, owned(result_[], coterie_batch_free, nothing))
end

function coterie_oracle_free(oracle_)
    return ccall(entry(:coterie_oracle_free), Cvoid, (Ptr{coterie_oracle},), or_null(oracle_))
end

function coterie_oracle_figures(oracle_)
    figures_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_oracle_figures), Int32, (Ptr{coterie_oracle}, Ptr{Ptr{coterie_table}}), or_null(oracle_), figures_))
    return GC.@preserve oracle_ (one_row(borrowed(figures_[], oracle_)))
end

function coterie_oracle_candidates(oracle_)
    candidates_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_oracle_candidates), Int32, (Ptr{coterie_oracle}, Ptr{Ptr{coterie_table}}), or_null(oracle_), candidates_))
    return GC.@preserve oracle_ (table(borrowed(candidates_[], oracle_)))
end

function coterie_oracle_verdict(oracle_)
    verdict_ = Ref{UInt32}()
    check(@unblocking ccall(entry(:coterie_oracle_verdict), Int32, (Ptr{coterie_oracle}, Ptr{UInt32}), or_null(oracle_), verdict_))
    return verdict_[]
end

coterie_oracle_cover(oracle_, candidate_; options...) = coterie_oracle_cover(oracle_, candidate_, Call(options))
function coterie_oracle_cover(oracle_, candidate_, call)
    cover_ = Ref{Ptr{coterie_cover}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_oracle_cover), Int32, (Ptr{coterie_oracle}, Csize_t, Ptr{coterie_control}, Ptr{Ptr{coterie_cover}}), or_null(oracle_), candidate_, or_null(call[coterie_control]), cover_)), call)
    return logged(noted, coterie_cover_messages, owned(cover_[], coterie_cover_free, oracle_))
end

coterie_oracle_export(oracle_, graph_, folder_; options...) = coterie_oracle_export(oracle_, graph_, folder_, Call(options))
function coterie_oracle_export(oracle_, graph_, folder_, call)
    graph_ = as_graph(graph_, call)
    perform(() -> check(@unblocking ccall(entry(:coterie_oracle_export), Int32, (Ptr{coterie_oracle}, Ptr{coterie_graph}, Cstring, Ptr{coterie_control}), or_null(oracle_), or_null(graph_), or_null(folder_), or_null(call[coterie_control]))), call)
    return nothing
end

function coterie_oracle_picture(oracle_)
    picture_ = Ref{Ptr{coterie_picture}}()
    check(@unblocking ccall(entry(:coterie_oracle_picture), Int32, (Ptr{coterie_oracle}, Ptr{Ptr{coterie_picture}}), or_null(oracle_), picture_))
    return owned(picture_[], coterie_picture_free, oracle_)
end

function coterie_batch_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_batch_options_init), Int32, (Ptr{coterie_batch_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_batch_run(folder_, method_count_, methods_; options...) = coterie_batch_run(folder_, method_count_, methods_, Call(options, coterie_read_options, coterie_cover_read_options, coterie_batch_options))
function coterie_batch_run(folder_, method_count_, methods_, call)
    result_ = Ref{Ptr{coterie_batch}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_batch_run), Int32, (Cstring, Csize_t, Ptr{Cstring}, Ptr{coterie_read_options}, Ptr{coterie_cover_read_options}, Ptr{coterie_batch_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_batch}}), or_null(folder_), method_count_, or_null(methods_), or_null(call[coterie_read_options]), or_null(call[coterie_cover_read_options]), or_null(call[coterie_batch_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_batch_messages, owned(result_[], coterie_batch_free, nothing))
end

function coterie_batch_free(batch_)
    return ccall(entry(:coterie_batch_free), Cvoid, (Ptr{coterie_batch},), or_null(batch_))
end

function coterie_batch_cases(batch_)
    count_ = Ref{Csize_t}()
    cases_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_batch_cases), Int32, (Ptr{coterie_batch}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(batch_), count_, cases_))
    return GC.@preserve batch_ (copied(count_[], cases_[]))
end

function coterie_batch_methods(batch_)
    count_ = Ref{Csize_t}()
    methods_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_batch_methods), Int32, (Ptr{coterie_batch}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(batch_), count_, methods_))
    return GC.@preserve batch_ (copied(count_[], methods_[]))
end

function coterie_batch_rows(batch_)
    rows_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_batch_rows), Int32, (Ptr{coterie_batch}, Ptr{Ptr{coterie_table}}), or_null(batch_), rows_))
    return GC.@preserve batch_ (table(borrowed(rows_[], batch_)))
end

function coterie_batch_errors(batch_)
    count_ = Ref{Csize_t}()
    errors_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_batch_errors), Int32, (Ptr{coterie_batch}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(batch_), count_, errors_))
    return GC.@preserve batch_ (copied(count_[], errors_[]))
end

function coterie_batch_means(batch_)
    means_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_batch_means), Int32, (Ptr{coterie_batch}, Ptr{Ptr{coterie_table}}), or_null(batch_), means_))
    return GC.@preserve batch_ (table(borrowed(means_[], batch_)))
end

function coterie_batch_warnings(batch_)
    count_ = Ref{Csize_t}()
    warnings_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_batch_warnings), Int32, (Ptr{coterie_batch}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(batch_), count_, warnings_))
    return GC.@preserve batch_ (copied(count_[], warnings_[]))
end

function coterie_batch_messages(batch_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_batch_messages), Int32, (Ptr{coterie_batch}, Ptr{Ptr{coterie_messages}}), or_null(batch_), messages_))
    return GC.@preserve batch_ (messages(borrowed(messages_[], batch_)))
end

function coterie_batch_picture(batch_, against_)
    picture_ = Ref{Ptr{coterie_picture}}()
    check(@unblocking ccall(entry(:coterie_batch_picture), Int32, (Ptr{coterie_batch}, UInt32, Ptr{Ptr{coterie_picture}}), or_null(batch_), against_, picture_))
    return owned(picture_[], coterie_picture_free, batch_)
end

function coterie_batch_write(batch_, format_, path_)
    check(@unblocking ccall(entry(:coterie_batch_write), Int32, (Ptr{coterie_batch}, UInt32, Cstring), or_null(batch_), format_, or_null(path_)))
    return nothing
end

function coterie_update_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_update_options_init), Int32, (Ptr{coterie_update_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_graph_edit(graph_, added_, removed_; options...) = coterie_graph_edit(graph_, added_, removed_, Call(options))
function coterie_graph_edit(graph_, added_, removed_, call)
    graph_ = as_graph(graph_, call)
    added_ = as_graph(added_, call)
    removed_ = as_graph(removed_, call)
    edited_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_graph_edit), Int32, (Ptr{coterie_graph}, Ptr{coterie_graph}, Ptr{coterie_graph}, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), or_null(graph_), or_null(added_), or_null(removed_), or_null(call[coterie_control]), edited_)), call)
    return logged(noted, coterie_graph_messages, owned(edited_[], coterie_graph_free, nothing))
end

function coterie_previous_from_result(graph_, found_)
    previous_ = Ref{Ptr{coterie_previous}}()
    check(@unblocking ccall(entry(:coterie_previous_from_result), Int32, (Ptr{coterie_graph}, Ptr{coterie_result}, Ptr{Ptr{coterie_previous}}), or_null(graph_), or_null(found_), previous_))
    return logged(noted, coterie_previous_messages, owned(previous_[], coterie_previous_free, graph_))
end

function coterie_previous_new(count_, ids_, numbers_, next_number_)
    previous_ = Ref{Ptr{coterie_previous}}()
    check(@unblocking ccall(entry(:coterie_previous_new), Int32, (Csize_t, Ptr{Cstring}, Ptr{Int64}, Csize_t, Ptr{Ptr{coterie_previous}}), count_, or_null(ids_), or_null(numbers_), next_number_, previous_))
    return logged(noted, coterie_previous_messages, owned(previous_[], coterie_previous_free, nothing))
end

function coterie_previous_with_labels(count_, ids_, numbers_, text_labels_, next_number_)
    previous_ = Ref{Ptr{coterie_previous}}()
    check(@unblocking ccall(entry(:coterie_previous_with_labels), Int32, (Csize_t, Ptr{Cstring}, Ptr{Int64}, Ptr{Cstring}, Csize_t, Ptr{Ptr{coterie_previous}}), count_, or_null(ids_), or_null(numbers_), or_null(text_labels_), next_number_, previous_))
    return logged(noted, coterie_previous_messages, owned(previous_[], coterie_previous_free, nothing))
end

coterie_previous_read(path_, graph_; options...) = coterie_previous_read(path_, graph_, Call(options, coterie_cover_read_options))
function coterie_previous_read(path_, graph_, call)
    graph_ = as_graph(graph_, call)
    previous_ = Ref{Ptr{coterie_previous}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_previous_read), Int32, (Cstring, Ptr{coterie_graph}, Ptr{coterie_cover_read_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_previous}}), or_null(path_), or_null(graph_), or_null(call[coterie_cover_read_options]), or_null(call[coterie_control]), previous_)), call)
    return logged(noted, coterie_previous_messages, owned(previous_[], coterie_previous_free, graph_))
end

function coterie_previous_with_graph(previous_, graph_)
    declared_ = Ref{Ptr{coterie_previous}}()
    check(@unblocking ccall(entry(:coterie_previous_with_graph), Int32, (Ptr{coterie_previous}, Ptr{coterie_graph}, Ptr{Ptr{coterie_previous}}), or_null(previous_), or_null(graph_), declared_))
    return logged(noted, coterie_previous_messages, owned(declared_[], coterie_previous_free, graph_))
end

function coterie_previous_free(previous_)
    return ccall(entry(:coterie_previous_free), Cvoid, (Ptr{coterie_previous},), or_null(previous_))
end

function coterie_previous_notes(previous_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_previous_notes), Int32, (Ptr{coterie_previous}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(previous_), count_, notes_))
    return GC.@preserve previous_ (copied(count_[], notes_[]))
end

function coterie_previous_messages(previous_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_previous_messages), Int32, (Ptr{coterie_previous}, Ptr{Ptr{coterie_messages}}), or_null(previous_), messages_))
    return GC.@preserve previous_ (messages(borrowed(messages_[], previous_)))
end

coterie_update(graph_, previous_, fixed_count_, fixed_; options...) = coterie_update(graph_, previous_, fixed_count_, fixed_, Call(options, coterie_update_options))
function coterie_update(graph_, previous_, fixed_count_, fixed_, call)
    graph_ = as_graph(graph_, call)
    previous_ = previous_handle(previous_, graph_, call)
    result_ = Ref{Ptr{coterie_result}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_update), Int32, (Ptr{coterie_graph}, Ptr{coterie_previous}, Csize_t, Ptr{UInt32}, Ptr{coterie_update_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_result}}), or_null(graph_), or_null(previous_), fixed_count_, or_null(fixed_), or_null(call[coterie_update_options]), or_null(call[coterie_control]), result_)), call)
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, graph_))
end

function coterie_window_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_window_options_init), Int32, (Ptr{coterie_window_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_series_read(path_; options...) = coterie_series_read(path_, Call(options, coterie_read_options, coterie_window_options))
function coterie_series_read(path_, call)
    series_ = Ref{Ptr{coterie_series}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_series_read), Int32, (Cstring, Ptr{coterie_read_options}, Ptr{coterie_window_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_series}}), or_null(path_), or_null(call[coterie_read_options]), or_null(call[coterie_window_options]), or_null(call[coterie_control]), series_)), call)
    return logged(noted, coterie_series_messages, owned(series_[], coterie_series_free, nothing))
end

function coterie_series_free(series_)
    return ccall(entry(:coterie_series_free), Cvoid, (Ptr{coterie_series},), or_null(series_))
end

function coterie_series_steps(series_)
    count_ = Ref{Csize_t}()
    names_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_series_steps), Int32, (Ptr{coterie_series}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(series_), count_, names_))
    return GC.@preserve series_ (copied(count_[], names_[]))
end

function coterie_series_notes(series_)
    count_ = Ref{Csize_t}()
    notes_ = Ref{Ptr{Cstring}}()
    check(@unblocking ccall(entry(:coterie_series_notes), Int32, (Ptr{coterie_series}, Ptr{Csize_t}, Ptr{Ptr{Cstring}}), or_null(series_), count_, notes_))
    return GC.@preserve series_ (copied(count_[], notes_[]))
end

function coterie_series_messages(series_)
    messages_ = Ref{Ptr{coterie_messages}}()
    check(@unblocking ccall(entry(:coterie_series_messages), Int32, (Ptr{coterie_series}, Ptr{Ptr{coterie_messages}}), or_null(series_), messages_))
    return GC.@preserve series_ (messages(borrowed(messages_[], series_)))
end

coterie_series_graph(series_, step_; options...) = coterie_series_graph(series_, step_, Call(options))
function coterie_series_graph(series_, step_, call)
    graph_ = Ref{Ptr{coterie_graph}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_series_graph), Int32, (Ptr{coterie_series}, Csize_t, Ptr{coterie_control}, Ptr{Ptr{coterie_graph}}), or_null(series_), step_, or_null(call[coterie_control]), graph_)), call)
    return logged(noted, coterie_graph_messages, owned(graph_[], coterie_graph_free, nothing))
end

function coterie_track_options_init(options_, size_)
    check(@unblocking ccall(entry(:coterie_track_options_init), Int32, (Ptr{coterie_track_options}, Csize_t), or_null(options_), size_))
    return nothing
end

coterie_track_new(previous_; options...) = coterie_track_new(previous_, Call(options, coterie_track_options))
function coterie_track_new(previous_, call)
    track_ = Ref{Ptr{coterie_track}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_track_new), Int32, (Ptr{coterie_previous}, Ptr{coterie_track_options}, Ptr{Ptr{coterie_track}}), or_null(previous_), or_null(call[coterie_track_options]), track_)), call)
    return owned(track_[], coterie_track_free, previous_)
end

coterie_track_advance(track_, step_name_, graph_, fixed_count_, fixed_; options...) = coterie_track_advance(track_, step_name_, graph_, fixed_count_, fixed_, Call(options, coterie_update_options))
function coterie_track_advance(track_, step_name_, graph_, fixed_count_, fixed_, call)
    graph_ = as_graph(graph_, call)
    longer_ = Ref{Ptr{coterie_track}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_track_advance), Int32, (Ptr{coterie_track}, Cstring, Ptr{coterie_graph}, Csize_t, Ptr{UInt32}, Ptr{coterie_update_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_track}}), or_null(track_), or_null(step_name_), or_null(graph_), fixed_count_, or_null(fixed_), or_null(call[coterie_update_options]), or_null(call[coterie_control]), longer_)), call)
    return owned(longer_[], coterie_track_free, graph_)
end

coterie_track_detect(track_, step_name_, graph_, method_, settings_; options...) = coterie_track_detect(track_, step_name_, graph_, method_, settings_, Call(options))
function coterie_track_detect(track_, step_name_, graph_, method_, settings_, call)
    graph_ = as_graph(graph_, call)
    longer_ = Ref{Ptr{coterie_track}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_track_detect), Int32, (Ptr{coterie_track}, Cstring, Ptr{coterie_graph}, Cstring, Ptr{coterie_settings}, Ptr{coterie_control}, Ptr{Ptr{coterie_track}}), or_null(track_), or_null(step_name_), or_null(graph_), or_null(method_), or_null(settings_), or_null(call[coterie_control]), longer_)), call)
    return owned(longer_[], coterie_track_free, graph_)
end

function coterie_track_free(track_)
    return ccall(entry(:coterie_track_free), Cvoid, (Ptr{coterie_track},), or_null(track_))
end

function coterie_track_result(track_, step_)
    result_ = Ref{Ptr{coterie_result}}()
    check(@unblocking ccall(entry(:coterie_track_result), Int32, (Ptr{coterie_track}, Csize_t, Ptr{Ptr{coterie_result}}), or_null(track_), step_, result_))
    return logged(warned, coterie_result_messages, owned(result_[], coterie_result_free, track_))
end

function coterie_track_events(track_)
    events_ = Ref{Ptr{coterie_table}}()
    check(@unblocking ccall(entry(:coterie_track_events), Int32, (Ptr{coterie_track}, Ptr{Ptr{coterie_table}}), or_null(track_), events_))
    return GC.@preserve track_ (table(borrowed(events_[], track_)))
end

function coterie_track_event_communities(track_)
    row_count_ = Ref{Csize_t}()
    offsets_ = Ref{Ptr{Csize_t}}()
    numbers_ = Ref{Ptr{UInt32}}()
    check(@unblocking ccall(entry(:coterie_track_event_communities), Int32, (Ptr{coterie_track}, Ptr{Csize_t}, Ptr{Ptr{Csize_t}}, Ptr{Ptr{UInt32}}), or_null(track_), row_count_, offsets_, numbers_))
    return GC.@preserve track_ (spans(row_count_[], offsets_[]), copied(unsafe_load(offsets_[], row_count_[] + 1), numbers_[]))
end

function coterie_track_write(track_, table_, format_, path_)
    check(@unblocking ccall(entry(:coterie_track_write), Int32, (Ptr{coterie_track}, UInt32, UInt32, Cstring), or_null(track_), table_, format_, or_null(path_)))
    return nothing
end

coterie_track_plot(track_; options...) = coterie_track_plot(track_, Call(options, coterie_plot_options))
function coterie_track_plot(track_, call)
    picture_ = Ref{Ptr{coterie_picture}}()
    perform(() -> check(@unblocking ccall(entry(:coterie_track_plot), Int32, (Ptr{coterie_track}, Ptr{coterie_plot_options}, Ptr{coterie_control}, Ptr{Ptr{coterie_picture}}), or_null(track_), or_null(call[coterie_plot_options]), or_null(call[coterie_control]), picture_)), call)
    return owned(picture_[], coterie_picture_free, track_)
end

# The typed function of each method. `method_table` describes what `detect` takes.
const METHODS = Dict{String,Any}(
    "auto" => (coterie_auto, coterie_auto_options),
    "cohesive" => (coterie_cohesive, coterie_cohesive_options),
    "hierarchy" => (coterie_hierarchy, coterie_hierarchy_options),
    "tree" => (coterie_tree, coterie_tree_options),
    "louvain" => (coterie_louvain, coterie_louvain_options),
    "leiden" => (coterie_leiden, coterie_leiden_options),
    "lpa" => (coterie_lpa, coterie_lpa_options),
    "mapeq" => (coterie_mapeq, coterie_mapeq_options),
    "representative" => (coterie_representative, coterie_representative_options),
    "glod" => (coterie_glod, coterie_glod_options),
    "percolation" => (coterie_percolation, coterie_percolation_options),
    "links" => (coterie_links, coterie_links_options),
    "slpa" => (coterie_slpa, coterie_slpa_options),
    "egosplit" => (coterie_egosplit, coterie_egosplit_options),
    "bigclam" => (coterie_bigclam, coterie_bigclam_options),
    "centroid" => (coterie_representative, coterie_representative_options),
)
