/* Communities that are divided until every leaf has at most five members. */
#include <math.h>

#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    coterie_tree_options options;
    check(coterie_tree_options_init(&options, sizeof options));
    options.max_size = 5;

    coterie_result *result;
    const coterie_cover *branches;
    const coterie_table *table;
    check(coterie_tree(graph, &options, NULL, &result));
    check(coterie_result_branches(result, &branches, &table));

    size_t count;
    const double *numbers, *parents, *sizes;
    check(coterie_table_column(table, "number", &count, &numbers));
    check(coterie_table_column(table, "parent", &count, &parents));
    check(coterie_table_column(table, "size", &count, &sizes));
    for (size_t b = 0; b < count; b++) {
        printf("%.0f: %.0f members", numbers[b], sizes[b]);
        if (!isnan(parents[b])) printf(", in %.0f", parents[b]);
        printf("\n");
    }

    coterie_result_free(result);
    coterie_graph_free(graph);
    return 0;
}
