/* Every function as memory runs out, and with an eye on leaks. */
#include "fixture.h"

#include "allocator.h"

static fixture *small, *large, *pairs;

/* One byte for each node is a large block. But readers and the rasteriser have buffers of up to
 * 400 kB, so readers get files in which four bytes for each node are more than that. */
enum { READER_NODES = 120000, BUFFERS = 7 << 16 };
static fixture *long_files;

static coterie_graph *huge;

/* One way to call a function: as it is, with a number in place of an argument or of a field of its
 * options, or on another file. */
typedef struct {
    const function *function;
    int parameter;
    const variable *field;
    uint32_t code;
    const char *file;
} variant;

static call *prepare_variant(fixture *x, variant v) {
    call *c = prepare(x, v.function);
    if (v.file && v.file[0] == '/') c->arguments[v.parameter].pointer = (char *)v.file;
    else if (v.file) file_in(x, v.file, "", c->room[v.parameter]);
    else if (v.field)
        memcpy((char *)c->room[v.parameter] + v.field->offset, &v.code, sizeof v.code);
    else if (v.parameter >= 0) c->arguments[v.parameter].integer = v.code;
    return c;
}

static int attempt_in_mode(int during, call *c) {
    mode = during;
    const int status = invoke(c);
    mode = ALLOW;
    return finish(c, status);
}

static void announce(variant v) {
    const char *what = v.file ? v.file : v.field ? v.field->name : "code";
    doing("%s, %s %u", v.function->name, what, v.code);
}

/* Makes a call under every cap on memory from none at all, in a process of its own. Each cap must
 * give COTERIE_OK or COTERIE_ERROR_MEMORY, and leave the library in working order. */
static void under_rising_caps(call *c) {
    if (in_child()) {
        in_use = cap = caps_tried = 0;
        mode = RISE;
        const int status = invoke(c);
        const bool is_capped = mode == CAPPED;
        mode = ALLOW;
        if (is_capped && status == COTERIE_ERROR_MEMORY) {
            if (!starts(coterie_last_error(), "out of memory")) complain("%s", coterie_last_error());
            const function *next = function_named("coterie_graph_from_edges", "");
            expect_status(attempt(prepare(small, next)), COTERIE_OK);
        } else if (is_capped ? status != COTERIE_OK : status >= COTERIE_ERROR_MEMORY) {
            complain("status %d under a cap of %ld: %s", status, cap, coterie_last_error());
        }
        if (!is_capped && status == COTERIE_OK) shared->counts[0] = 1;
        if (!is_capped) shared->counts[1] += (size_t)caps_tried;
        finish(c, status);
        _exit(0);
    }
    munmap(c, sizeof *c);
}

static void cap_variant(variant v, size_t failures) {
    (void)failures;
    announce(v);
    shared->counts[0] = 0;
    under_rising_caps(prepare_variant(large, v));
    /* A call that is refused has tried nothing. Only a variant may be. */
    if (!shared->counts[0] && (v.file || v.parameter < 0)) complain("it never succeeded");
    if (!v.file) under_rising_caps(prepare_variant(pairs, v));
}

/* Probes each place that allocates, then lets some allocations fail in earnest. Each run is a
 * process of its own, because a handle keeps the views that it has built. */
static void starve(variant v, size_t failures) {
    announce(v);
    const bool reads = strstr(v.function->name, "_read") && !ends(v.function->name, "_init");
    fixture *x = reads ? long_files : large;
    const char *name = v.function->name;
    const bool paints = is(name, "coterie_picture_encode") && (v.code == COTERIE_PICTURE_FORMAT_PNG ||
                                                               v.code == COTERIE_PICTURE_FORMAT_PDF);
    /* The table of methods has a fixed size, and the writers of workbooks and Parquet ask for their
     * memory first. The rising caps try both. */
    const bool is_packed = v.code == COTERIE_TABLE_FORMAT_XLSX || v.code == COTERIE_FORMAT_PARQUET ||
                           v.code == COTERIE_TABLE_FORMAT_PARQUET;
    const bool is_asked_for = is(name, "coterie_methods_new") || (ends(name, "_write") && is_packed);
    const bool has_buffers = reads || paints || is_asked_for || ends(name, "_batch_run");
    large_size = has_buffers ? BUFFERS : MAX_NODES;
    shared->counts[0] = 0;
    if (in_child()) {
        const int status = attempt_in_mode(LEARN, prepare_variant(small, v));
        if (status == COTERIE_OK) attempt_in_mode(PROBE, prepare_variant(x, v));
        else if (v.file || v.parameter < 0) expect_status(status, COTERIE_OK);
        shared->counts[0] = (size_t)large_blocks;
        _exit(0);
    }
    const size_t blocks = shared->counts[0];
    if (failures > blocks) failures = blocks;
    for (size_t i = 0; i < failures; i++) {
        if (!in_child()) continue;
        call *c = prepare_variant(x, v);
        countdown = (long)((2 * i + 1) * blocks / (2 * failures));
        const int status = attempt_in_mode(FAIL, c);
        if (countdown < 0) {
            expect_status(status, COTERIE_ERROR_MEMORY);
            shared->counts[1]++;
        }
        expect_status(attempt(prepare_variant(small, v)), COTERIE_OK);
        _exit(0);
    }
}

static variant on_file(const function *f, const char *file) { return (variant){f, 0, NULL, 0, file}; }

/* Gives `check` each way to call a function, and how many failures in earnest that is worth. */
static void for_each_variant(const function *f, void (*check)(variant, size_t)) {
    check((variant){f, -1, NULL, 0, NULL}, 4);
    for (int p = 0; f->parameters[p].type; p++) {
        const variable *parameter = &f->parameters[p];
        for (uint32_t code = 1; code < 8 && is(parameter->type, "uint32_t"); code++) {
            check((variant){f, p, NULL, code, NULL}, 1);
        }
        /* Each value of each option, in the first function that takes those options. */
        const structure *options = is_output(f, parameter) ? NULL : options_of(parameter);
        const function *first = FUNCTIONS;
        while (options && position(first, parameter->type) < 0) first++;
        if (!options || first != f || strstr(options->name, "read_options")) continue;
        for (const variable *field = options->fields; field->type; field++) {
            call *c = prepare(small, f);
            uint32_t usual;
            memcpy(&usual, (char *)c->room[p] + field->offset, sizeof usual);
            finish(c, COTERIE_OK);
            for (uint32_t code = 0; code < 8 && is(field->type, "uint32_t"); code++) {
                if (code != usual) check((variant){f, p, field, code, NULL}, 0);
            }
        }
    }
    if (is(f->name, "coterie_graph_read")) {
        EACH(const layout, form, GRAPH_FILES) check(on_file(f, form->name), 1);
        EACH(const char *const, name, MORE_GRAPH_FILES) check(on_file(f, *name), 1);
    } else if (strstr(f->name, "cover_read") && !ends(f->name, "_init")) {
        EACH(const layout, form, COVER_FILES) check(on_file(f, form->name), 1);
        EACH(const char *const, name, MORE_COVER_FILES) check(on_file(f, *name), 1);
    }
}

static void starve_function(const function *f) { for_each_variant(f, starve); }

/* The files that other crates parse. The program's arguments name them. */
static char **typed_files;

static void cap_function(const function *f) {
    for_each_variant(f, cap_variant);
    for (char **file = typed_files; *file && is(f->name, "coterie_graph_read"); file++) {
        cap_variant(on_file(f, *file), 0);
    }
    if (!is(f->name, "coterie_detect")) return;
    /* Size limits make a list for each node, and stability does so again in each rerun. */
    coterie_settings *settings;
    coterie_settings_new(&settings);
    coterie_settings_set_integer(settings, "min_size", 3);
    coterie_settings_set_integer(settings, "max_size", 6);
    coterie_settings_set_integer(settings, "stability", 1);
    coterie_settings_set_integer(settings, "resamples", 2);
    coterie_graph *attributed;
    coterie_graph_with_sparse_attributes(small->graphs[0], small->nodes, small->ids, small->nodes,
                                         small->ids, small->nodes, small->indices, small->groups,
                                         NULL, NULL, &attributed);
    call *with_attributes = prepare(small, f);
    with_attributes->arguments[0].pointer = attributed;
    with_attributes->arguments[position(f, "const coterie_previous *")].pointer = NULL;
    doing("%s with attributes", f->name);
    shared->counts[0] = 0;
    under_rising_caps(with_attributes);
    if (!shared->counts[0]) complain("it never succeeded");
    fixture *both[] = {large, pairs};
    EACH(fixture *, x, both) {
        call *c = prepare(*x, f);
        c->arguments[position(f, "const coterie_settings *")].pointer = settings;
        c->arguments[position(f, "const coterie_previous *")].pointer = NULL;
        doing("%s with size limits and stability", f->name);
        shared->counts[0] = 0;
        under_rising_caps(c);
        if (!shared->counts[0]) complain("it never succeeded");
    }
}

/* Threads free a few blocks of their own late, so a leak is a block or more in every cycle. */
static void cycle(const function *f, long cycles, long tolerated) {
    for (int warm = 0; warm < 2; warm++) attempt(prepare(small, f));
    const long before = live_blocks;
    for (long i = 0; i < cycles; i++) expect_status(attempt(prepare(small, f)), COTERIE_OK);
    if (live_blocks - before > tolerated) {
        complain("%ld cycles left %ld blocks", cycles, live_blocks - before);
    }
}

static void cycle_briefly(const function *f) { cycle(f, 16, 15); }

/* Every method that needs only a graph, under a real limit that leaves it two megabytes. */
static void under_a_cap(const function *f) {
    const bool is_generator = is(f->name, "coterie_lfr");
    const bool is_method =
        position(f, "coterie_result **") == 3 && position(f, "const coterie_graph *") == 0;
    if (!is_method && !is_generator) return;
    attempt(prepare(small, f));
    call *c = prepare(small, f), *after = prepare(small, f);
    if (is_generator) ((coterie_lfr_options *)c->room[0])->nodes = 10000000;
    else c->arguments[0].pointer = huge;
    size_t pages = 0;
    FILE *statm = fopen("/proc/self/statm", "r");
    if (!statm || fscanf(statm, "%zu", &pages) != 1) complain("cannot read /proc/self/statm");
    const rlim_t bytes = pages * (size_t)getpagesize() + (2 << 20);
    setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes});
    doing("%s under a cap on the address space", f->name);
    expect_status(attempt(c), COTERIE_ERROR_MEMORY);
    expect_status(attempt(after), COTERIE_OK);
}

/* With arguments, which are files, it tries rising caps. Without, it does all else. */
int main(int count, char **arguments) {
    /* Otherwise threads have address space in reserve, which a cap does not take from them. */
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 1 << 18);
    start_harness();
    const int sharing = MAP_SHARED | MAP_ANONYMOUS;
    fixed_sizes = mmap(NULL, 2 * SLOTS * sizeof(uint64_t), PROT_READ | PROT_WRITE, sharing, -1, 0);
    probed_places = fixed_sizes + SLOTS;
    small = new_fixture("small", 32);
    large = new_fixture("large", MAX_NODES);
    if (count > 1) {
        typed_files = arguments + 1;
        pairs = fixture_of_groups("pairs", MAX_NODES, 2);
        for_each_function(cap_function);
        doing("in all");
        if (shared->counts[1] == 0) complain("no cap was tried");
        return shared->complaints > 0;
    }
    long_files = new_fixture("long", 32);
    write_files("long", READER_NODES);
    expect_status(coterie_graph_from_edges(READER_NODES, 0, NULL, NULL, NULL, NULL, NULL, &huge),
                  0);
    replace_handle(long_files, "coterie_graph", huge);

    for_each_function(starve_function);
    doing("in all");
    if (shared->counts[1] == 0) complain("no allocation was made to fail");

    for_each_function(cycle_briefly);
    doing("creating and freeing");
    cycle(function_named("coterie_graph_from_text_ids", ""), 10000, 100);
    cycle(function_named("coterie_louvain", ""), 10000, 100);

    expect_status(coterie_graph_from_edges(1 << 20, large->nodes * DEGREE, large->sources,
                                           large->targets, NULL, NULL, NULL, &huge),
                  COTERIE_OK);
    for_each_function(under_a_cap);
    return shared->complaints > 0;
}
