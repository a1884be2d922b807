/* Communities at several scales, and how each level's lie in those of the next. */
#include "example.h"

enum { GROUP = 8, CAMP = 3 * GROUP, NODES = 3 * CAMP };

int main(void) {
    /* Cliques, of which three are loosely joined into each camp. */
    static uint32_t sources[NODES * CAMP], targets[NODES * CAMP];
    size_t edges = 0;
    for (uint32_t u = 0; u < NODES; u++) {
        for (uint32_t v = u - u % CAMP; v < u; v++) {
            if (u / GROUP == v / GROUP || (u * u + 3 * v) % 11 == 0) {
                sources[edges] = u;
                targets[edges++] = v;
            }
        }
    }
    coterie_graph *graph;
    check(coterie_graph_from_edges(NODES, edges, sources, targets, NULL, NULL, NULL, &graph));

    coterie_result *result;
    size_t levels;
    check(coterie_hierarchy(graph, NULL, NULL, &result));
    check(coterie_result_hierarchy_size(result, &levels));

    for (size_t level = 0; level < levels; level++) {
        const coterie_cover *cover;
        size_t count, parent_count;
        const size_t *offsets;
        const uint32_t *members, *parents;
        const double *strengths;
        check(coterie_result_hierarchy_cover(result, level, &cover));
        check(coterie_cover_communities(cover, &count, &offsets, &members, &strengths));
        printf("level %zu\n", level);
        for (size_t c = 0; c < count; c++) {
            check(coterie_result_hierarchy_parents(result, level, c, &parent_count, &parents));
            printf("  %zu: %zu members", c, offsets[c + 1] - offsets[c]);
            for (size_t i = 0; i < parent_count; i++) printf(", in %u", (unsigned)parents[i]);
            printf("\n");
        }
    }

    coterie_result_free(result);
    coterie_graph_free(graph);
    return 0;
}
