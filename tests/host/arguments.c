/* Every function, with each argument and each field of its options spoiled in turn. */
#include "fixture.h"

#include <float.h>
#include <math.h>
#include <time.h>

static fixture *small, *other;
static coterie_graph *empty_graph;

/* The pointers that the header calls optional: a part of the function's name, and the parameter. */
static const char *const OPTIONAL[][2] = {
    {"graph_from", "weights"},
    {"_points", "ids"},
    {"from_declared", "sides"},
    {"from_declared", "layer_weights"},
    {"validate", "external"},
    {"candidates_new", "separation"},
    {"clusters_write", "graph"},
    {"plot", "truth"},
    {"plot", "positions"},
    {"plot", "names"},
    {"report_new", "stability"},
    {"report_new", "annotations"},
    {"labels_read", "graph"},
    {"sparse_attributes", "values"},
    {"columns_choose", "names"},
    {"cover_numbered", "text_labels"},
    {"graph_edit", "added"},
    {"graph_edit", "removed"},
    {"track_new", "previous"},
    {"detect", "settings"},
    {"coterie_detect", "previous"},
    {"_free", ""},
};

/* No array is as long, and nothing is counted as far. */
static const size_t ABSURD[] = {(size_t)1 << 50, SIZE_MAX / 8 + 1, SIZE_MAX / 2 + 1, SIZE_MAX};

static const double EXTREME[] = {-INFINITY, -1, 0, 5e-324, 1e-300, 1, 1e300, DBL_MAX, INFINITY};

/* Whether the last error starts with this name, as `name: what is wrong`. */
static bool blames(const char *name) {
    return starts(coterie_last_error(), name) && coterie_last_error()[strlen(name)] == ':';
}

/* The call must fail. With a `name`, it is an error about that argument. */
static void refused(call *c, const char *name) {
    const int status = attempt(c);
    if (status == COTERIE_OK) {
        complain("it was accepted");
    } else if (status == COTERIE_ERROR_INTERNAL || status == COTERIE_ERROR_MEMORY ||
               (name && (status != COTERIE_ERROR_ARGUMENT || !blames(name)))) {
        complain("status %d: %s", status, coterie_last_error());
    }
}

static int32_t impatient(void *deadline, const char *stage, size_t done, size_t total) {
    (void)stage, (void)done, (void)total;
    return clock() > *(clock_t *)deadline;
}

/* The call may succeed or fail, but in good order. If it asks for endless work, it is cancelled. */
static void survived(call *c) {
    clock_t deadline = clock() + CLOCKS_PER_SEC / 10;
    coterie_control *control = control_of(c);
    if (control) control->progress = impatient, control->user_data = &deadline;
    if (attempt(c) == COTERIE_ERROR_INTERNAL) complain("%s", coterie_last_error());
}

static call *with(const function *f, int p, value argument) {
    call *c = prepare(small, f);
    c->arguments[p] = argument;
    return c;
}

static call *with_field(const function *f, int p, const variable *field, value content) {
    call *c = prepare(small, f);
    const uint32_t narrow = (uint32_t)content.integer;
    char *place = (char *)c->room[p] + field->offset;
    if (is(field->type, "uint32_t")) memcpy(place, &narrow, sizeof narrow);
    else memcpy(place, &content, sizeof content);
    const double shown = is(field->type, "double") ? content.real : (double)content.integer;
    doing("%s with %s.%s = %g", f->name, f->parameters[p].name, field->name, shown);
    return c;
}

static void spoil_fields(const function *f, int p, const structure *options) {
    const char *name = f->parameters[p].name;
    const size_t sizes[] = {0, 1, options->size - 1, options->size + 1, 1 << 20, SIZE_MAX};
    EACH(const size_t, size, sizes)
    refused(with_field(f, p, options->fields, INTEGER(*size)), name);
    /* The oldest caller there can be, a newer one, and a newer one that sets a newer field. */
    survived(with_field(f, p, options->fields, INTEGER(sizeof(size_t))));
    const value longer = INTEGER(options->size + sizeof(value));
    expect_status(attempt(with_field(f, p, options->fields, longer)), COTERIE_OK);
    call *c = with_field(f, p, options->fields, longer);
    c->room[p][options->size / sizeof(value)].integer = 1;
    refused(c, name);

    for (const variable *field = options->fields + 1; field->type; field++) {
        if (is(field->type, "uint32_t")) {
            for (uint64_t code = 0; code < 8; code++)
                survived(with_field(f, p, field, INTEGER(code)));
            refused(with_field(f, p, field, INTEGER(UINT32_MAX)), field->name);
        } else if (is(field->type, "double")) {
            refused(with_field(f, p, field, (value){.real = NAN}), field->name);
            EACH(const double, real, EXTREME)
            survived(with_field(f, p, field, (value){.real = *real}));
        } else if (is(field->type, "size_t") || is(field->type, "uint64_t")) {
            const size_t counts[] = {0,       1, 2, UINT32_MAX, (size_t)1 << 32, SIZE_MAX / 2 + 1,
                                     SIZE_MAX};
            EACH(const size_t, count, counts) survived(with_field(f, p, field, INTEGER(*count)));
        } else if (is(field->type, "const char *")) {
            refused(with_field(f, p, field, POINTER("\xff")), field->name);
            survived(with_field(f, p, field, POINTER("")));
            survived(with_field(f, p, field, POINTER("99999999999999999999")));
        } else if (!is(field->type, "void *") && !ends(field->type, "_callback")) {
            complain("nothing is known to spoil a field of type %s", field->type);
        }
    }
}

/* Calls with the second item of an input array replaced. */
static void spoil_item(const function *f, int p, const void *item, size_t size, bool is_wrong) {
    call *c = prepare(small, f);
    char *place = (char *)c->arguments[p].pointer + size, before[sizeof(value)];
    doing("%s with a bad item in %s", f->name, f->parameters[p].name);
    memcpy(before, place, size);
    memcpy(place, item, size);
    if (is_wrong) refused(c, NULL);
    else survived(c);
    memcpy(place, before, size);
}

static void spoil_items(const function *f, int p) {
    const char *type = f->parameters[p].type, *name = f->parameters[p].name;
    if (is(type, "const uint32_t *")) {
        /* The labels of a partition, and the nodes of a lazy graph, are any numbers. Settings are
         * made without a graph. */
        const bool is_index = !(is(name, "labels") && strstr(f->name, "representative")) &&
                              !ends(f->name, "_set_list");
        spoil_item(f, p, &(uint32_t){UINT32_MAX}, sizeof(uint32_t), is_index);
        spoil_item(f, p, &(uint32_t){(uint32_t)small->nodes}, sizeof(uint32_t), is_index);
    } else if (is(type, "const size_t *")) {
        spoil_item(f, p, &(size_t){SIZE_MAX}, sizeof(size_t), is(name, "offsets"));
    } else if (is(type, "const int64_t *")) {
        spoil_item(f, p, &(int64_t){INT64_MIN}, sizeof(int64_t), false);
        spoil_item(f, p, &(int64_t){INT64_MAX}, sizeof(int64_t), false);
    } else if (is(type, "const double *")) {
        /* Among attributes, NaN is a missing value. */
        spoil_item(f, p, &(double){NAN}, sizeof(double), !ends(f->name, "_attributes"));
        EACH(const double, real, EXTREME) spoil_item(f, p, real, sizeof *real, isinf(*real));
    } else if (ends(type, "*const *")) {
        spoil_item(f, p, &(void *){NULL}, sizeof(void *), true);
        if (!starts(type, "const char")) return;
        spoil_item(f, p, &(const char *){"\xff"}, sizeof(char *), true);
        spoil_item(f, p, &(const char *){""}, sizeof(char *), false);
    }
}

static void spoil_pointer(const function *f, int p) {
    const variable *parameter = &f->parameters[p];
    const char *name = parameter->name;
    const structure *options = is_output(f, parameter) ? NULL : options_of(parameter);
    bool is_optional = options || is(parameter->type, "void *");
    for (size_t i = 0; i < COUNT(OPTIONAL); i++) {
        is_optional |= strstr(f->name, OPTIONAL[i][0]) && starts(name, OPTIONAL[i][1]);
    }
    doing("%s with %s NULL", f->name, name);
    if (!is_optional) refused(with(f, p, POINTER(NULL)), name);
    else if (attempt(with(f, p, POINTER(NULL))) != COTERIE_OK && !is(name, "user_data")) {
        complain("%s", coterie_last_error());
    }

    if (options) {
        spoil_fields(f, p, options);
    } else if (is(name, "message") || is(name, "step_name")) {
        refused(with(f, p, POINTER("\xff")), name);
    } else if (is(parameter->type, "const char *")) {
        doing("%s with %s naming nothing", f->name, name);
        refused(with(f, p, POINTER("/dev/null/nothing.svg")), NULL);
        doing("%s with %s empty", f->name, name);
        refused(with(f, p, POINTER("")), NULL);
    } else if (starts(parameter->type, "const coterie_") && ends(parameter->type, " *") &&
               !ends(parameter->type, "const *")) {
        doing("%s with %s of another graph", f->name, name);
        const stem type = stem_of(parameter->type);
        survived(with(f, p, POINTER(handle(other, type.text))));
        call *c = prepare(other, f);
        c->arguments[p].pointer = handle(small, type.text);
        survived(c);
        doing("%s with an empty graph", f->name);
        if (is(type.text, "coterie_graph")) survived(with(f, p, POINTER(empty_graph)));
    } else if (!is_output(f, parameter)) {
        spoil_items(f, p);
    }
}

static void spoil_number(const function *f, int p) {
    const char *type = f->parameters[p].type, *name = f->parameters[p].name;
    doing("%s with %s out of range", f->name, name);
    if (is(type, "size_t")) {
        EACH(const size_t, size, ABSURD) refused(with(f, p, INTEGER(*size)), NULL);
        doing("%s with %s 0 or 1", f->name, name);
        survived(with(f, p, INTEGER(0)));
        survived(with(f, p, INTEGER(1)));
    } else if (is(type, "uint32_t")) {
        refused(with(f, p, INTEGER(UINT32_MAX)), name);
        for (uint64_t code = 0; code < 8; code++) survived(with(f, p, INTEGER(code)));
    } else if (is(type, "uint64_t")) {
        survived(with(f, p, INTEGER(UINT64_MAX)));
    } else if (is(type, "double")) {
        refused(with(f, p, (value){.real = NAN}), name);
        EACH(const double, real, EXTREME) survived(with(f, p, (value){.real = *real}));
    } else {
        complain("nothing is known to spoil a %s", type);
    }
}

static void spoil(const function *f) {
    expect_status(attempt(prepare(small, f)), COTERIE_OK);
    for (int p = 0; f->parameters[p].type; p++) {
        const char *type = f->parameters[p].type;
        if (ends(type, "*") || ends(type, "_callback")) spoil_pointer(f, p);
        else spoil_number(f, p);
    }
    doing("%s with every count 0 and every array NULL", f->name);
    call *c = prepare(small, f);
    for (int p = 0; f->parameters[p].type; p++) {
        const variable *parameter = &f->parameters[p];
        if (is_output(f, parameter) || strstr(parameter->type, "coterie_")) continue;
        c->arguments[p].integer = 0;
    }
    survived(c);
}

#define EXPECT(condition) ((condition) ? (void)0 : complain("not so: %s", #condition))

/* The last error, as data, must have this code and read so in R. */
static void expect_error(const char *code, const char *in_r) {
    coterie_messages *error;
    const char *const *codes, *text;
    size_t count;
    expect_status(coterie_last_messages(&error), COTERIE_OK);
    expect_status(coterie_messages_codes(error, &count, &codes), COTERIE_OK);
    expect_status(coterie_messages_spell(error, 0, COTERIE_SPELLING_R, &text), COTERIE_OK);
    if (count != 1 || !is(codes[0], code) || !strstr(text, in_r)) complain("%s: %s", *codes, text);
    coterie_messages_free(error);
}

/* Arguments that are each valid, and wrong only in what they name or together. */
static void spoil_settings(void) {
    doing("settings");
    coterie_settings *settings;
    expect_status(coterie_settings_new(&settings), COTERIE_OK);
    expect_status(coterie_settings_set_number(settings, "resolutoin", 1), COTERIE_ERROR_ARGUMENT);
    expect_status(coterie_settings_set_number(settings, "seed", 0.5), COTERIE_ERROR_ARGUMENT);
    expect_status(coterie_settings_set_text(settings, "objective", "q"), COTERIE_ERROR_ARGUMENT);
    expect_status(coterie_settings_set_list(settings, "seed", 0, NULL), COTERIE_ERROR_ARGUMENT);
    expect_status(coterie_detect_check("lpa", settings), COTERIE_OK);

    expect_status(coterie_settings_set_number(settings, "resolution", -1), COTERIE_OK);
    expect_status(coterie_detect_check("leiden", settings), COTERIE_ERROR_ARGUMENT);
    EXPECT(blames("resolution"));
    expect_status(coterie_settings_set_number(settings, "resolution", 1), COTERIE_OK);
    expect_status(coterie_detect_check("leiden", settings), COTERIE_OK);
    expect_status(coterie_detect_check("lpa", settings), COTERIE_ERROR_ARGUMENT);
    expect_error("misplaced_option", "method = ");

    doing("coterie_detect_many with a graph that fails");
    const coterie_graph *graphs[] = {other->graphs[0], small->graphs[0], empty_graph};
    coterie_result *results[] = {NULL, NULL, NULL};
    expect_status(coterie_settings_set_integer(settings, "min_size", 40), COTERIE_OK);
    expect_status(coterie_detect_many(3, graphs, "leiden", settings, NULL, results),
                  COTERIE_ERROR_ARGUMENT);
    EXPECT(blames("min_size") && ends(coterie_last_error(), "(graph 1)"));
    expect_error("argument", "(graph 2)");
    EXPECT(!results[0] && !results[1] && !results[2]);

    doing("coterie_detect with a fixed node that the graph lacks");
    expect_status(coterie_settings_set_integer(settings, "min_size", 0), COTERIE_OK);
    expect_status(coterie_settings_set_list(settings, "fixed", 1, &(uint32_t){32}), COTERIE_OK);
    const coterie_previous *previous = handle(small, "coterie_previous");
    EXPECT(coterie_detect(graphs[1], "leiden", settings, previous, NULL, results) != COTERIE_OK);
    EXPECT(blames("fixed") && !results[0]);
    coterie_settings_free(settings);
}

/* Ids that only differ in their spelling, and a node that is in no community or in two. */
static void try_ambiguous_input(void) {
    doing("literal ids");
    const char *const given[] = {"250", "250.0", "401"}, *const *ids;
    const uint32_t sources[] = {0, 1}, targets[] = {2, 2}, members[] = {0, 0, 1}, *labels;
    coterie_graph *graph;
    size_t count;
    expect_status(
        coterie_graph_from_literal_ids(3, given, 2, sources, targets, NULL, NULL, NULL, &graph), 0);
    expect_status(coterie_graph_ids(graph, &count, &ids), COTERIE_OK);
    EXPECT(count == 3 && is(ids[0], given[0]) && is(ids[1], given[1]) && is(ids[2], given[2]));
    coterie_graph_free(graph);

    doing("shares and labels");
    coterie_cover *cover;
    const double *shares;
    expect_status(coterie_cover_new(3, 2, (size_t[]){0, 1, 3}, members, &cover), COTERIE_OK);
    expect_status(coterie_cover_shares(cover, &count, &shares), COTERIE_OK);
    EXPECT(count == 3 && shares[0] == 0.5 && shares[1] == 0.5 && shares[2] == 1);
    expect_status(coterie_cover_labels(cover, &count, &labels), COTERIE_OK);
    EXPECT(count == 3 && labels[0] == 0 && labels[1] == 1 && labels[2] == COTERIE_NO_LABEL);
    coterie_cover_free(cover);
}

/* Two columns that share ids, a negative weight, and a direction that nothing uses. */
static void try_kinds(void) {
    doing("kinds of graph");
    const int64_t sources[] = {1, 2}, targets[] = {2, 3};
    const double weights[] = {1, -1};
    coterie_graph_options options;
    coterie_graph *graph;
    coterie_messages *error;
    const coterie_messages *note;
    const char *const *texts, *text;
    const uint32_t *sides;
    uint32_t marked;
    size_t count;
    coterie_graph_options_init(&options, sizeof options);
    EXPECT(coterie_graph_from_integer_ids(2, sources, targets, weights, &options, NULL, &graph));
    coterie_last_messages(&error);
    coterie_messages_spell(error, 0, COTERIE_SPELLING_FIELD, &text);
    EXPECT(ends(text, "`signed_weights = 1`"));
    coterie_messages_free(error);

    options.signed_weights = options.bipartite = 1;
    EXPECT(!coterie_graph_from_integer_ids(2, sources, targets, weights, &options, NULL, &graph));
    coterie_graph_ids(graph, &count, &texts);
    EXPECT(count == 4 && is(texts[1], "L2") && is(texts[2], "R2"));
    coterie_graph_sides(graph, &marked, &count, &sides);
    EXPECT(marked && count == 4 && sides[1] == COTERIE_SIDE_LEFT && sides[2] == COTERIE_SIDE_RIGHT);
    coterie_graph_free(graph);

    options.bipartite = 0, options.directed = 1;
    EXPECT(!coterie_graph_from_integer_ids(2, sources, targets, weights, &options, NULL, &graph));
    coterie_graph_unused_direction(graph, &note);
    coterie_messages_codes(note, &count, &texts);
    EXPECT(count == 1 && is(texts[0], "direction_unused"));
    coterie_graph_free(graph);
}

int main(void) {
    start_harness();
    /* An extreme count may ask for all the memory there is. */
    const struct rlimit cap = {(rlim_t)2 << 30, (rlim_t)2 << 30};
    setrlimit(RLIMIT_AS, &cap);
    small = new_fixture("small", 32);
    other = new_fixture("other", 48);
    expect_status(coterie_graph_from_edges(0, 0, NULL, NULL, NULL, NULL, NULL, &empty_graph), 0);
    for_each_function(spoil);
    spoil_settings();
    try_ambiguous_input();
    try_kinds();
    return shared->complaints > 0;
}
