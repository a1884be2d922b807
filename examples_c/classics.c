/* Four of the classic overlapping methods on one graph. */
#include "example.h"

static void show(const char *name, const coterie_graph *graph, coterie_result *result) {
    printf("%s\n", name);
    print_communities(graph, result);
    coterie_result_free(result);
}

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    coterie_result *result;

    coterie_percolation_options cliques;
    check(coterie_percolation_options_init(&cliques, sizeof cliques));
    cliques.clique_size = 3;
    check(coterie_percolation(graph, &cliques, NULL, &result));
    show("percolation", graph, result);

    check(coterie_slpa(graph, NULL, NULL, &result));
    show("slpa", graph, result);

    coterie_egosplit_options personas;
    check(coterie_egosplit_options_init(&personas, sizeof personas));
    personas.partitioner = COTERIE_PARTITIONER_LEIDEN;
    check(coterie_egosplit(graph, &personas, NULL, &result));
    show("egosplit", graph, result);

    coterie_bigclam_options affiliations;
    check(coterie_bigclam_options_init(&affiliations, sizeof affiliations));
    affiliations.communities = 2;
    check(coterie_bigclam(graph, &affiliations, NULL, &result));
    show("bigclam", graph, result);

    coterie_graph_free(graph);
    return 0;
}
