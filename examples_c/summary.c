/* How divided is the karate club? Chooses alpha, propagates two sides, and sums up the result. A
 * second argument names a file for its picture. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    const char *const sides[] = {"instructor", "president"};
    const int64_t known[] = {0, 1, 3, 29, 32, 33};
    const uint32_t side_of[] = {0, 0, 0, 1, 1, 1};
    coterie_seeds *seeds;
    check(coterie_seeds_from_integer_ids(2, sides, 6, known, side_of, &seeds));

    coterie_propagate_options options;
    check(coterie_propagate_options_init(&options, sizeof options));
    options.iterations = 300;
    options.min_confidence = 0.6;
    double alpha;
    coterie_table *tried;
    check(coterie_choose_alpha(graph, seeds, &options, NULL, NULL, &alpha, &tried));
    printf("alpha %.2f\n", options.alpha = alpha);

    coterie_propagation *found;
    coterie_summary *summary;
    const coterie_table *labels, *figures;
    check(coterie_propagate(graph, seeds, &options, NULL, &found));
    check(coterie_summary_new(graph, found, NULL, &summary));
    check(coterie_summary_labels(summary, &labels));
    check(coterie_summary_figures(summary, &figures));
    print_column(labels, "nodes");
    print_column(figures, "unlabelled");
    print_column(figures, "segregation");

    coterie_picture *picture;
    check(coterie_plot_propagation(graph, found, NULL, NULL, NULL, &picture));
    if (argc > 2) check(coterie_picture_write(picture, argv[2]));

    coterie_picture_free(picture);
    coterie_summary_free(summary);
    coterie_propagation_free(found);
    coterie_table_free(tried);
    coterie_seeds_free(seeds);
    coterie_graph_free(graph);
    return 0;
}
