/* Every function as memory runs out, and with an eye on leaks. */
#include "fixture.h"

#include "allocator.h"

static fixture *small, *large;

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
    if (v.file) file_in(x, v.file, "", c->room[v.parameter]);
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

/* Probes each place that allocates, then lets some allocations fail in earnest. Each run is a
 * process of its own, because a handle keeps the views that it has built. */
static void starve(variant v, size_t failures) {
    doing("%s, %s %u", v.function->name,
          v.file    ? v.file
          : v.field ? v.field->name
                    : "code",
          v.code);
    const bool reads = strstr(v.function->name, "_read") && !ends(v.function->name, "_init");
    fixture *x = reads ? long_files : large;
    const char *name = v.function->name;
    const bool paints = is(name, "coterie_picture_encode") && (v.code == COTERIE_PICTURE_FORMAT_PNG ||
                                                               v.code == COTERIE_PICTURE_FORMAT_PDF);
    large_size = reads || paints || ends(name, "_batch_run") ? BUFFERS : MAX_NODES;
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

static void starve_on_file(const function *f, const char *file) {
    starve((variant){f, 0, NULL, 0, file}, 1);
}

static void starve_function(const function *f) {
    starve((variant){f, -1, NULL, 0, NULL}, 4);
    for (int p = 0; f->parameters[p].type; p++) {
        const variable *parameter = &f->parameters[p];
        for (uint32_t code = 1; code < 8 && is(parameter->type, "uint32_t"); code++) {
            starve((variant){f, p, NULL, code, NULL}, 1);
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
                if (code != usual) starve((variant){f, p, field, code, NULL}, 0);
            }
        }
    }
    if (is(f->name, "coterie_graph_read")) {
        EACH(const layout, form, GRAPH_FILES) starve_on_file(f, form->name);
        EACH(const char *const, name, MORE_GRAPH_FILES) starve_on_file(f, *name);
    } else if (strstr(f->name, "cover_read") && !ends(f->name, "_init")) {
        EACH(const layout, form, COVER_FILES) starve_on_file(f, form->name);
        EACH(const char *const, name, MORE_COVER_FILES) starve_on_file(f, *name);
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

int main(void) {
    /* Otherwise threads have address space in reserve, which a cap does not take from them. */
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 1 << 18);
    start_harness();
    const int sharing = MAP_SHARED | MAP_ANONYMOUS;
    fixed_sizes = mmap(NULL, 2 * SLOTS * sizeof(uint64_t), PROT_READ | PROT_WRITE, sharing, -1, 0);
    probed_places = fixed_sizes + SLOTS;
    small = new_fixture("small", 32);
    large = new_fixture("large", MAX_NODES);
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
