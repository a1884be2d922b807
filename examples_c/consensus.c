/* The communities on which label propagation agrees under five seeds. */
#include "example.h"

enum { RUNS = 5 };

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    coterie_result *runs[RUNS], *agreed;
    const coterie_cover *covers[RUNS];
    coterie_lpa_options options;
    check(coterie_lpa_options_init(&options, sizeof options));
    for (size_t i = 0; i < RUNS; i++) {
        options.seed = i;
        check(coterie_lpa(graph, &options, NULL, &runs[i]));
        check(coterie_result_cover(runs[i], &covers[i]));
    }

    check(coterie_consensus(RUNS, covers, NULL, NULL, &agreed));
    print_communities(graph, agreed);
    print_figure(agreed, "support");

    coterie_result_free(agreed);
    for (size_t i = 0; i < RUNS; i++) coterie_result_free(runs[i]);
    coterie_graph_free(graph);
    return 0;
}
