/* The least that a program can ask for: it builds a graph and runs Leiden. Its size is checked. */
#include <stdio.h>

#include <coterie.h>

int main(void) {
    const uint32_t sources[] = {0, 0, 1, 2, 3, 3, 4}, targets[] = {1, 2, 2, 3, 4, 5, 5};
    coterie_graph *graph = NULL;
    coterie_result *result = NULL;
    coterie_status status =
        coterie_graph_from_edges(6, 7, sources, targets, NULL, NULL, NULL, &graph);
    if (status == COTERIE_OK) status = coterie_leiden(graph, NULL, NULL, &result);
    if (status != COTERIE_OK) fprintf(stderr, "error: %s\n", coterie_last_error());
    coterie_result_free(result);
    coterie_graph_free(graph);
    return status != COTERIE_OK;
}
