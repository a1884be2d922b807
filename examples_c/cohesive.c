/* Small dense groups, and how much of each one's weight stays inside. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);

    coterie_cohesive_options options;
    check(coterie_cohesive_options_init(&options, sizeof options));
    options.min_cohesiveness = 0.3;

    coterie_result *result;
    check(coterie_cohesive(graph, &options, NULL, &result));
    print_communities(graph, result);

    const coterie_table *columns;
    check(coterie_result_columns(result, &columns));
    print_column(columns, "cohesiveness");

    coterie_result_free(result);
    coterie_graph_free(graph);
    return 0;
}
