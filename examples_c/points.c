/* Clustering points, which become a graph of nearest neighbours. */
#include "example.h"

int main(void) {
    static const double coordinates[][2] = {{0, 0}, {9, 9}, {1, 0}, {8, 9},
                                            {0, 1}, {9, 8}, {1, 1}, {8, 8}};
    static const char *const ids[] = {"a", "w", "b", "x", "c", "y", "d", "z"};
    coterie_points_options options;
    check(coterie_points_options_init(&options, sizeof options));
    options.neighbors = 3;

    coterie_graph *graph;
    coterie_result *result;
    check(coterie_graph_from_points(8, 2, (const double *)coordinates, COTERIE_ORDER_ROWS, ids,
                                    &options, NULL, &graph));
    check(coterie_auto(graph, NULL, NULL, &result));
    print_communities(graph, result);

    coterie_result_free(result);
    coterie_graph_free(graph);
    return 0;
}
