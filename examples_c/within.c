/* Leiden at three resolutions, and then one community of the coarsest divided further. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    const double resolutions[] = {0.5, 1, 2};
    coterie_result *levels, *divided;
    const coterie_table *each;
    check(coterie_detect_resolutions(graph, "leiden", NULL, 3, resolutions, NULL, &levels));
    check(coterie_result_candidates(levels, &each));
    print_column(each, "resolution");
    print_column(each, "communities");

    const coterie_cover *coarsest;
    check(coterie_result_cover(levels, &coarsest));
    check(coterie_detect_within(graph, coarsest, 0, "leiden", NULL, NULL, &divided));
    print_communities(graph, divided);

    coterie_result_free(divided);
    coterie_result_free(levels);
    coterie_graph_free(graph);
    return 0;
}
