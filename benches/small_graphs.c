/* Times building a small graph and running Leiden on it with one thread, beside igraph's C library,
 * and coterie_detect_many on every core. Both libraries maximise modularity in two iterations.
 * The default method, which igraph lacks, is timed on one thread and on every core.
 * The ways with one thread are measured in processor time, which other programs disturb less.
 *
 * It reads rows of two node numbers from standard input. `scripts/bench small_graphs` runs it.
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <coterie.h>
#include <igraph.h>

enum { MAX_EDGES = 100000, CALLS = 1000, REPEATS = 15 };

static uint32_t sources[MAX_EDGES], targets[MAX_EDGES];
static igraph_integer_t ends[2 * MAX_EDGES];
static size_t node_count, edge_count;
static const coterie_control ONE_THREAD = {sizeof ONE_THREAD, 1, NULL, NULL};

static void check(coterie_status status) {
    if (status == COTERIE_OK) return;
    fprintf(stderr, "%s\n", coterie_last_error());
    exit(EXIT_FAILURE);
}

static coterie_graph *build(void) {
    coterie_graph *graph;
    check(coterie_graph_from_edges(node_count, edge_count, sources, targets, NULL, NULL,
                                   &ONE_THREAD, &graph));
    return graph;
}

static void one_by_one(bool is_leiden, const coterie_control *control) {
    for (int call = 0; call < CALLS; call++) {
        coterie_graph *graph = build();
        coterie_result *result;
        check(is_leiden ? coterie_leiden(graph, NULL, control, &result)
                        : coterie_auto(graph, NULL, control, &result));
        coterie_result_free(result);
        coterie_graph_free(graph);
    }
}

static void with_leiden(void) { one_by_one(true, &ONE_THREAD); }
static void with_auto(void) { one_by_one(false, &ONE_THREAD); }
static void with_auto_on_every_core(void) { one_by_one(false, NULL); }

static void all_at_once(void) {
    coterie_graph *graphs[CALLS];
    coterie_result *results[CALLS];
    for (int call = 0; call < CALLS; call++) graphs[call] = build();
    check(coterie_detect_many(CALLS, (const coterie_graph *const *)graphs, "leiden", NULL, NULL,
                              results));
    for (int call = 0; call < CALLS; call++) {
        coterie_result_free(results[call]);
        coterie_graph_free(graphs[call]);
    }
}

static void with_igraph(void) {
    igraph_vector_int_t edges = {0}, membership;
    igraph_vector_int_view(&edges, ends, 2 * (igraph_integer_t)edge_count);
    for (int call = 0; call < CALLS; call++) {
        igraph_t graph;
        igraph_vector_t degrees;
        igraph_integer_t count;
        igraph_real_t quality;
        igraph_create(&graph, &edges, (igraph_integer_t)node_count, IGRAPH_UNDIRECTED);
        igraph_vector_init(&degrees, 0);
        igraph_vector_int_init(&membership, 0);
        igraph_strength(&graph, &degrees, igraph_vss_all(), IGRAPH_ALL, true, NULL);
        igraph_community_leiden(&graph, NULL, &degrees, 0.5 / (double)edge_count, 0.01, false, 2,
                                &membership, &count, &quality);
        igraph_vector_int_destroy(&membership);
        igraph_vector_destroy(&degrees);
        igraph_destroy(&graph);
    }
}

static double now(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(void) {
    char line[256];
    for (unsigned u, v; edge_count < MAX_EDGES && fgets(line, sizeof line, stdin);) {
        if (sscanf(line, "%u %u", &u, &v) != 2) continue;
        ends[2 * edge_count] = sources[edge_count] = u;
        ends[2 * edge_count + 1] = targets[edge_count] = v;
        edge_count++;
        if (u >= node_count) node_count = u + 1;
        if (v >= node_count) node_count = v + 1;
    }
    if (edge_count == 0 || edge_count == MAX_EDGES) {
        fprintf(stderr, "give from 1 to %d rows of two node numbers\n", MAX_EDGES - 1);
        return EXIT_FAILURE;
    }
    struct {
        const char *name;
        void (*run)(void);
        clockid_t clock;
        double best;
    } ways[] = {{"igraph", with_igraph, CLOCK_THREAD_CPUTIME_ID, 1e9},
                {"coterie_leiden", with_leiden, CLOCK_THREAD_CPUTIME_ID, 1e9},
                {"coterie_detect_many", all_at_once, CLOCK_MONOTONIC, 1e9},
                {"coterie_auto", with_auto, CLOCK_THREAD_CPUTIME_ID, 1e9},
                {"coterie_auto, cores", with_auto_on_every_core, CLOCK_MONOTONIC, 1e9}};
    enum { WAYS = sizeof ways / sizeof *ways };
    for (int turn = 0; turn < WAYS * REPEATS; turn++) {
        const double start = now(ways[turn % WAYS].clock);
        ways[turn % WAYS].run();
        const double taken = now(ways[turn % WAYS].clock) - start;
        if (taken < ways[turn % WAYS].best) ways[turn % WAYS].best = taken;
    }
    for (int way = 0; way < WAYS; way++) {
        printf("%-20s %6.1f microseconds of %s time a graph, %.2f of igraph's\n", ways[way].name,
               1e6 * ways[way].best / CALLS,
               ways[way].clock == CLOCK_MONOTONIC ? "elapsed" : "processor",
               ways[way].best / ways[0].best);
    }
    return 0;
}
