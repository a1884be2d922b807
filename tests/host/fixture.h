/* A valid argument for every parameter of the header, by its type and name. */
#include "harness.h"

#include "files.h"

enum { MAX_EDGES = MAX_NODES * DEGREE, LABELS = 3, MAX_HANDLES = 48 };

/* One graph, with all that functions may want to know of it. */
typedef struct {
    const char *folder;
    size_t nodes, group_size;
    uint32_t sources[MAX_EDGES], targets[MAX_EDGES], indices[MAX_NODES], groups[MAX_NODES];
    uint32_t seed_labels[MAX_NODES], sides[MAX_NODES], opposites[MAX_EDGES], layers[MAX_EDGES];
    int64_t source_ids[MAX_EDGES], target_ids[MAX_EDGES], integer_ids[MAX_NODES];
    size_t edge_offsets[MAX_NODES + 1], group_offsets[MAX_NODES + 1], counting[MAX_NODES + 1];
    double weights[MAX_EDGES], shares[MAX_NODES], positions[2 * MAX_NODES], *matrix;
    float float_positions[2 * MAX_NODES];
    char id_text[MAX_NODES][8];
    const char *ids[MAX_NODES], *label_names[LABELS], *methods[2];
    void *graphs[2], *seeds[2], *levels[2];
    coterie_result *hierarchy, *tree;
    /* The setters change these, so that the settings which other functions get stay empty. */
    coterie_settings *changed;
    struct {
        stem type;
        void *handle;
    } handles[MAX_HANDLES];
} fixture;

/* One call. An output or an options struct lies in the `room` of its parameter. */
typedef struct {
    const function *function;
    value arguments[MAX_PARAMETERS];
    value room[MAX_PARAMETERS][MAX_NODES / 2];
} call;

static const uint64_t UNTOUCHED = 0xa5a5a5a5a5a5a5a5;

static inline call *prepare(fixture *x, const function *f);

static inline int invoke(call *c) { return c->function->call(c->arguments); }

/* A handle is made by the first function of the header that can, except for these. */
static const char *const MAKERS[][2] = {
    {"coterie_result", "coterie_louvain"},
    {"coterie_table", "coterie_compare"},
    {"coterie_picture", "coterie_plot_levels"},
};

static inline void *handle(fixture *x, const char *type) {
    size_t slot = 0;
    for (; x->handles[slot].handle; slot++) {
        if (is(x->handles[slot].type.text, type)) return x->handles[slot].handle;
    }
    const char *maker = NULL;
    for (size_t i = 0; i < COUNT(MAKERS); i++) {
        if (is(MAKERS[i][0], type)) maker = MAKERS[i][1];
    }
    char output[96];
    snprintf(output, sizeof output, "%s **", type);
    EACH(const function, f, FUNCTIONS) {
        if (position(f, output) < 0 || (maker && !is(f->name, maker))) continue;
        call *c = prepare(x, f);
        if (invoke(c) != COTERIE_OK) break;
        while (x->handles[slot].handle) slot++;
        x->handles[slot].type = stem_of(type);
        x->handles[slot].handle = c->room[position(f, output)][0].pointer;
        munmap(c, sizeof *c);
        return x->handles[slot].handle;
    }
    complain("cannot make a %s (%s)", type, coterie_last_error());
    exit(EXIT_FAILURE);
}

static inline void replace_handle(fixture *x, const char *type, void *other) {
    for (size_t slot = 0; slot < MAX_HANDLES; slot++) {
        if (is(x->handles[slot].type.text, type)) x->handles[slot].handle = other;
    }
}

static inline int32_t neighbors(void *user_data, uint32_t node, size_t *count,
                                const uint32_t **nodes, const double **weights) {
    const fixture *x = user_data;
    const size_t *offsets;
    if (!x || node >= x->nodes) return -1;
    coterie_graph_adjacency(x->graphs[0], &offsets, nodes, weights);
    *count = offsets[node + 1] - offsets[node];
    *nodes += offsets[node];
    *weights += offsets[node];
    return 0;
}

/* A file of the fixture's folder, with its name in `room`. */
static inline value file_in(const fixture *x, const char *name, const char *end, value *room) {
    sprintf((char *)room, "%s/%s%s", x->folder, name, end);
    return (value){room};
}

static inline value input(fixture *x, const function *f, const variable *p, value *room) {
#define POINTER(to) ((value){.pointer = (to)})
#define INTEGER(number) ((value){.integer = (number)})
    const size_t nodes = x->nodes, groups = nodes / x->group_size;
    if (is(f->name, "coterie_cover_numbered") && is(p->name, "community_count")) {
        size_t count = 0;
        const uint32_t *numbers;
        coterie_cover_numbers(handle(x, "coterie_cover"), &count, &numbers);
        return INTEGER(count);
    }
    /* The first row that fits wins: a part of the function's name, the type, the name. */
    const struct {
        const char *function, *type, *name;
        value valid;
    } rows[] = {
        {"", "size_t", "node_count", INTEGER(nodes)},
        {"with_attributes", "size_t", "id_count", INTEGER(nodes / 2)},
        {"", "size_t", "id_count", INTEGER(nodes)},
        {"", "size_t", "edge_count", INTEGER(nodes * DEGREE)},
        {"", "size_t", "community_count", INTEGER(groups)},
        {"", "size_t", "label_count", INTEGER(LABELS)},
        {"", "size_t", "layer_count", INTEGER(LABELS)},
        {"", "const char *const *", "layer_names", POINTER(x->label_names)},
        {"", "const double *", "layer_weights", POINTER(x->weights)},
        {"", "const uint32_t *", "layers", POINTER(x->layers)},
        {"", "const uint32_t *", "sides", POINTER(x->sides)},
        {"from_declared", "const uint32_t *", "targets", POINTER(x->opposites)},
        {"", "size_t", "source_count", INTEGER(nodes / 2)},
        {"", "size_t", "query_count", INTEGER(groups)},
        {"", "size_t", "method_count", INTEGER(COUNT(x->methods))},
        {"", "size_t", "level_count", INTEGER(COUNT(x->levels))},
        {"", "size_t", "cover_count", INTEGER(COUNT(x->levels))},
        {"", "size_t", "resolution_count", INTEGER(2)},
        {"", "const double *", "resolutions", POINTER(x->shares)},
        {"", "const char *const *", "text_labels", POINTER(x->ids)},
        {"cover_numbered", "const int64_t *", "numbers", POINTER(x->integer_ids)},
        {"", "const coterie_cover *const *", "covers", POINTER(x->levels)},
        {"propagate_many", "size_t", "count", INTEGER(COUNT(x->graphs))},
        {"detect_many", "size_t", "count", INTEGER(COUNT(x->graphs))},
        {"", "size_t", "count", INTEGER(nodes / 2)},
        {"", "size_t", "number_count", INTEGER(2)},
        {"", "const char *const *", "number_names", POINTER(x->label_names)},
        {"", "const double *", "numbers", POINTER(x->positions)},
        {"", "size_t", "text_count", INTEGER(2)},
        {"", "const char *const *", "text_names", POINTER(x->label_names + 1)},
        {"", "const char *const *", "texts", POINTER(x->ids)},
        {"", "size_t", "name_count", INTEGER(nodes)},
        {"attributes", "const uint32_t *", "rows", POINTER(x->indices)},
        {"attributes", "const uint32_t *", "columns", POINTER(x->groups)},
        {"", "uint32_t", "attributes_layout", INTEGER(0)},
        {"", "size_t", "column_count", INTEGER(2)},
        {"", "size_t", "point_count", INTEGER(nodes)},
        {"", "size_t", "dimension_count", INTEGER(2)},
        {"", "const double *", "coordinates", POINTER(x->positions)},
        {"", "const float *", "coordinates", POINTER(x->float_positions)},
        {"", "uint32_t", "order", INTEGER(COTERIE_ORDER_ROWS)},
        {"", "size_t", "row_count", INTEGER(4)},
        {"columns_choose", "const char *const *", "names", POINTER(x->label_names)},
        {"", "const char *const *", "cells", POINTER(x->ids)},
        {"", "const char *", "message", POINTER("see --header yes")},
        {"", "uint32_t", "spelling", INTEGER(COTERIE_SPELLING_FIELD)},
        {"", "size_t", "fixed_count", INTEGER(2)},
        {"", "const uint32_t *", "fixed", POINTER(x->indices)},
        {"", "size_t", "next_number", INTEGER(0)},
        {"", "const int64_t *", "numbers", POINTER(x->source_ids)},
        {"", "const char *", "step_name", POINTER("today")},
        {"", "size_t", "step", INTEGER(0)},
        {"", "size_t", "level", INTEGER(0)},
        {"", "size_t", "community", INTEGER(0)},
        {"", "size_t", "query", INTEGER(0)},
        {"", "size_t", "candidate", INTEGER(0)},
        {"propagation_write", "uint32_t", "format", INTEGER(COTERIE_FORMAT_CSV)},
        {"", "uint32_t", "format", INTEGER(0)},
        {"", "uint32_t", "against", INTEGER(COTERIE_AGAINST_MIXING)},
        {"", "uint32_t", "table", INTEGER(0)},
        {"", "uint32_t", "mode", INTEGER(COTERIE_MODE_SPARSE)},
        {"", "double", "threshold", {.real = 0.5}},
        {"from_csr", "const size_t *", "offsets", POINTER(x->edge_offsets)},
        {"cover_new", "const size_t *", "offsets", POINTER(x->group_offsets)},
        {"", "const size_t *", "offsets", POINTER(x->counting)},
        {"", "const size_t *", "overlapping_nodes", POINTER(x->counting)},
        {"", "const size_t *", "overlapping_memberships", POINTER(x->counting)},
        {"local", "const uint32_t *", "sources", POINTER(x->indices)},
        {"", "const uint32_t *", "sources", POINTER(x->sources)},
        {"", "const uint32_t *", "targets", POINTER(x->targets)},
        {"", "const uint32_t *", "members", POINTER(x->indices)},
        {"", "const uint32_t *", "communities", POINTER(x->groups)},
        {"seeds", "const uint32_t *", "labels", POINTER(x->seed_labels)},
        {"", "const uint32_t *", "labels", POINTER(x->groups)},
        {"", "const int64_t *", "sources", POINTER(x->source_ids)},
        {"", "const int64_t *", "targets", POINTER(x->target_ids)},
        {"", "const int64_t *", "ids", POINTER(x->integer_ids)},
        {"", "const double *", "weights", POINTER(x->weights)},
        {"", "const double *", "positions", POINTER(x->positions)},
        {"report_new", "const double *", "stability", POINTER(x->shares)},
        {"with_matrix", "const double *", "values", POINTER(x->matrix)},
        {"", "const double *", "values", POINTER(x->shares)},
        {"candidates_new", "const double *", NULL, POINTER(x->shares)},
        {"", "const char *const *", "ids", POINTER(x->ids)},
        {"", "const char *const *", "label_names", POINTER(x->label_names)},
        {"", "const char *const *", "names", POINTER(x->ids)},
        {"", "const char *const *", "terms", POINTER(x->ids)},
        {"", "const char *const *", "methods", POINTER(x->methods)},
        {"", "const char *", "method", POINTER("leiden")},
        {"", "size_t", "method", INTEGER(0)},
        {"", "size_t", "option", INTEGER(0)},
        {"messages", "size_t", "index", INTEGER(0)},
        {"set_number", "const char *", "name", POINTER("resolution")},
        {"set_number", "double", "number", {.real = 0.5}},
        {"set_integer", "const char *", "name", POINTER("seed")},
        {"set_integer", "uint64_t", "integer", INTEGER(7)},
        {"set_text", "const char *", "name", POINTER("objective")},
        {"set_text", "const char *", "choice", POINTER("cpm")},
        {"set_list", "const char *", "name", POINTER("fixed")},
        {"set_list", "const uint32_t *", "items", POINTER(x->indices)},
        {"table_column", "const char *", "name", POINTER("omega")},
        {"batch_run", "const char *", "folder", POINTER((char *)x->folder)},
        {"", "const coterie_graph *const *", "graphs", POINTER(x->graphs)},
        {"", "const coterie_cover *const *", "levels", POINTER(x->levels)},
        {"", "const coterie_seeds *const *", "seeds", POINTER(x->seeds)},
        {"", "const coterie_seeds *", "external", POINTER(NULL)},
        {"", "coterie_neighbors_callback", "neighbors", INTEGER((uintptr_t)neighbors)},
        {"", "void *", "user_data", POINTER(x)},
        {"_free", p->type, NULL, POINTER(NULL)},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const bool named = !rows[i].name || is(p->name, rows[i].name);
        if (named && strstr(f->name, rows[i].function) && is(p->type, rows[i].type)) {
            return rows[i].valid;
        }
    }
    if (is(p->type, "const char *") && (ends(p->name, "path") || is(p->name, "folder"))) {
        if (strstr(f->name, "graph_read")) return file_in(x, "network.dat", "", room);
        if (strstr(f->name, "cover_read")) return file_in(x, "cover.txt", "", room);
        if (strstr(f->name, "previous_read")) return file_in(x, "cover.txt", "", room);
        if (strstr(f->name, "series_read")) return file_in(x, "timed.csv", "", room);
        if (strstr(f->name, "labels_read")) return file_in(x, "labels.csv", "", room);
        if (strstr(f->name, "annotations_read")) return file_in(x, "labels.csv", "", room);
        if (strstr(f->name, "attributes_read")) return file_in(x, "labels.csv", "", room);
        /* Beside the folder, where a batch does not find it. */
        sprintf((char *)room, "%s-%s.svg", x->folder, f->name);
        return POINTER(room);
    }
    if (ends(f->name, "_init")) return INTEGER(options_of(f->parameters)->size);
    const stem type = stem_of(p->type);
    if (options_of(p)) {
        const value arguments[] = {POINTER(room), INTEGER(options_of(p)->size)};
        function_named(type.text, "_init")->call(arguments);
        /* One thread allocates in the same order every time. */
        if (is(type.text, "coterie_control")) ((coterie_control *)room)->threads = 1;
        if (is(type.text, "coterie_local_options")) {
            ((coterie_local_options *)room)->detail = COTERIE_DETAIL_HISTORY;
        }
        if (is(type.text, "coterie_lfr_options")) {
            coterie_lfr_options *lfr = (coterie_lfr_options *)room;
            lfr->nodes = nodes, lfr->overlapping_nodes = nodes / 4;
            lfr->mean_degree = 4, lfr->max_degree = 8, lfr->min_size = 8, lfr->max_size = 10;
        }
        return POINTER(room);
    }
    if (is(p->type, "coterie_settings *")) {
        if (!x->changed) coterie_settings_new(&x->changed);
        return POINTER(x->changed);
    }
    /* The messages that the fixture keeps are a copy of this error. */
    if (is(p->type, "const coterie_messages *")) coterie_detect_check("none", NULL);
    if (strstr(f->name, "result_hierarchy")) {
        if (!x->hierarchy) coterie_hierarchy(x->graphs[0], NULL, NULL, &x->hierarchy);
        return POINTER(x->hierarchy);
    }
    if (is(f->name, "coterie_cover_level") || is(f->name, "coterie_result_branches") ||
        is(f->name, "coterie_result_level_table")) {
        const coterie_cover *leaves = NULL;
        if (!x->tree) coterie_tree(x->graphs[0], NULL, NULL, &x->tree);
        coterie_result_cover(x->tree, &leaves);
        return is(p->name, "result") ? POINTER(x->tree) : POINTER((void *)leaves);
    }
    if (type.text[0] && ends(p->type, " *")) return POINTER(handle(x, type.text));
    complain("tests/host/fixture.h has no value for `%s %s` of %s", p->type, p->name, f->name);
    exit(EXIT_FAILURE);
}

/* Mapped, so that it does not show in what the allocator counts. */
static inline void *mapped(size_t size) {
    return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

/* A call with valid arguments, to be ended with `finish`. */
static inline call *prepare(fixture *x, const function *f) {
    call *c = mapped(sizeof *c);
    c->function = f;
    for (int p = 0; f->parameters[p].type; p++) {
        if (is_output(f, &f->parameters[p])) {
            EACH(value, word, c->room[p]) word->integer = UNTOUCHED;
            c->arguments[p].pointer = c->room[p];
        } else {
            c->arguments[p] = input(x, f, &f->parameters[p], c->room[p]);
        }
    }
    return c;
}

/* Frees what a call gave, or checks that a call that failed gave nothing. */
static inline int finish(call *c, int status) {
    const function *f = c->function;
    for (int p = 0; f->parameters[p].type; p++) {
        if (!is_output(f, &f->parameters[p])) continue;
        EACH(value, word, c->room[p]) {
            if (word->integer == UNTOUCHED) continue;
            if (status != COTERIE_OK) {
                complain("it failed, but wrote to %s", f->parameters[p].name);
                break;
            }
            if (is_owned_output(&f->parameters[p])) {
                const stem type = stem_of(f->parameters[p].type);
                function_named(type.text, "_free")->call(word);
            }
        }
    }
    munmap(c, sizeof *c);
    return status;
}

static inline int attempt(call *c) { return finish(c, invoke(c)); }

/* The control of a call, or NULL if it takes none. */
static inline coterie_control *control_of(call *c) {
    const int p = position(c->function, "const coterie_control *");
    return p < 0 ? NULL : c->arguments[p].pointer;
}

/* Writes the files, and makes every handle. With a `group_size` other than GROUP, each group of the
 * graph is a component. */
static inline fixture *fixture_of_groups(const char *folder, size_t nodes, size_t group_size) {
    fixture *x = mapped(sizeof *x);
    doing("making the fixture");
    x->folder = folder;
    x->nodes = nodes, x->group_size = group_size;
    write_files(folder, nodes);
    for (size_t e = 0; e < nodes * DEGREE; e++) {
        const size_t node = e / DEGREE;
        const size_t next = node / group_size * group_size + (node + 1) % group_size;
        x->source_ids[e] = x->sources[e] = (uint32_t)node;
        x->target_ids[e] = x->targets[e] = group_size == GROUP ? target_of(nodes, e) : next;
        x->weights[e] = weight_of(e);
        x->sides[node] = (uint32_t)(node % 2), x->layers[e] = (uint32_t)(e % LABELS);
        x->opposites[e] = (uint32_t)((node + 1 + 2 * (e % DEGREE)) % nodes);
    }
    x->matrix = mapped(nodes * nodes / group_size * sizeof(double));
    for (size_t v = 0; v < nodes; v++) {
        x->integer_ids[v] = x->indices[v] = (uint32_t)v;
        x->groups[v] = (uint32_t)(v / group_size);
        x->seed_labels[v] = (uint32_t)(v / 4 % LABELS);
        x->shares[v] = (v + 1.0) / (double)nodes;
        x->matrix[v * (nodes / group_size) + v / group_size] = x->shares[v];
        x->positions[2 * v] = (double)(v % 16), x->positions[2 * v + 1] = (double)(v / 16);
        x->float_positions[2 * v] = (float)(v % 16), x->float_positions[2 * v + 1] = (float)v;
        x->counting[v + 1] = v + 1;
        x->edge_offsets[v + 1] = (v + 1) * DEGREE;
        x->group_offsets[v + 1] = (v + 1) * group_size;
        sprintf(x->id_text[v], "%u", (unsigned)(uint16_t)v);
        x->ids[v] = x->id_text[v];
    }
    x->label_names[0] = "a", x->label_names[1] = "b", x->label_names[2] = "c";
    x->methods[0] = "lpa", x->methods[1] = "glod";
    x->graphs[0] = x->graphs[1] = handle(x, "coterie_graph");
    x->seeds[0] = x->seeds[1] = handle(x, "coterie_seeds");
    x->levels[0] = x->levels[1] = handle(x, "coterie_cover");
    EACH(const function, f, FUNCTIONS) finish(prepare(x, f), COTERIE_OK);
    return x;
}

static inline fixture *new_fixture(const char *folder, size_t nodes) {
    return fixture_of_groups(folder, nodes, GROUP);
}
