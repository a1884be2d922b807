/* Link communities, and the community of each edge of the first node. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    coterie_result *result;
    check(coterie_links(graph, NULL, NULL, &result));
    print_figure(result, "similarity");
    print_figure(result, "partition_density");

    size_t node_count, edge_count;
    const char *const *ids;
    const uint32_t *sources, *targets, *labels;
    check(coterie_graph_ids(graph, &node_count, &ids));
    check(coterie_result_edges(result, &edge_count, &sources, &targets, &labels));
    for (size_t e = 0; e < edge_count && sources[e] == 0; e++) {
        if (labels[e] == COTERIE_NO_LABEL) continue;
        printf("%s-%s is in %u\n", ids[sources[e]], ids[targets[e]], (unsigned)labels[e]);
    }

    coterie_result_free(result);
    coterie_graph_free(graph);
    return 0;
}
