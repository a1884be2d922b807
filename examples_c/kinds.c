/* Readers and the books that they bought or borrowed: two sides that share ids, in two layers. */
#include "example.h"

int main(void) {
    enum { L = COTERIE_SIDE_LEFT, R = COTERIE_SIDE_RIGHT };
    const char *const ids[] = {"1", "2", "3", "4", "1", "2", "3", "4"};
    const uint32_t sides[] = {L, L, L, L, R, R, R, R};
    const uint32_t readers[] = {0, 0, 1, 2, 2, 3, 0, 1, 1, 2, 3, 3, 1};
    const uint32_t books[] = {4, 5, 4, 6, 7, 6, 5, 4, 5, 7, 6, 7, 6};
    const uint32_t layers[] = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1};
    const double ratings[] = {2, 1, 1, 2, 1, 1, 1, 1, 2, 1, 1, 2, -1};
    const char *const relations[] = {"bought", "borrowed"};
    const double importance[] = {2, 1};

    coterie_graph_options options;
    check(coterie_graph_options_init(&options, sizeof options));
    options.signed_weights = 1;
    coterie_graph *graph;
    check(coterie_graph_from_declared(8, ids, sides, 13, readers, books, ratings, layers, 2,
                                      relations, importance, &options, NULL, &graph));

    size_t count;
    const char *const *kinds;
    check(coterie_graph_kinds(graph, &count, &kinds));
    for (size_t i = 0; i < count; i++) printf("%s%c", kinds[i], i + 1 < count ? ' ' : '\n');

    coterie_result *result;
    check(coterie_leiden(graph, NULL, NULL, &result));
    print_communities(graph, result);
    coterie_result_free(result);

    /* A method that would have to flatten the graph refuses it. */
    if (coterie_lpa(graph, NULL, NULL, &result) != COTERIE_OK) printf("lpa refuses it\n");
    coterie_graph_free(graph);
    return 0;
}
