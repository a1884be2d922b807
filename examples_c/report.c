/* Describes the communities of the karate club, and names them by what we know of some members. A
 * second argument names a workbook to write. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    coterie_leiden_options leiden;
    check(coterie_leiden_options_init(&leiden, sizeof leiden));
    leiden.resolution = 0.5;
    coterie_result *result;
    const coterie_cover *cover;
    check(coterie_leiden(graph, &leiden, NULL, &result));
    check(coterie_result_cover(result, &cover));

    coterie_annotations *sides;
    check(coterie_annotations_read("samples/karate.seeds.csv", graph, COTERIE_ANNOTATION_FORMAT_AUTO,
                                   NULL, NULL, &sides));
    coterie_report *report;
    check(coterie_report_new(graph, cover, NULL, sides, NULL, NULL, &report));

    size_t count, node_count;
    const char *const *names, *const *ids;
    const size_t *offsets;
    const uint32_t *central;
    check(coterie_graph_ids(graph, &node_count, &ids));
    check(coterie_report_names(report, &count, &names));
    check(coterie_report_central(report, &count, &offsets, &central));
    for (size_t c = 0; c < count; c++) printf("%s, around %s\n", names[c], ids[central[offsets[c]]]);
    const coterie_table *communities;
    check(coterie_report_communities(report, &communities));
    print_column(communities, "node_cut");
    print_column(communities, "q_value");
    if (argc > 2) {
        check(coterie_report_write(report, graph, COTERIE_REPORT_TABLE_AUTO,
                                   COTERIE_TABLE_FORMAT_XLSX, argv[2]));
    }

    coterie_report_free(report);
    coterie_annotations_free(sides);
    coterie_result_free(result);
    coterie_graph_free(graph);
    return 0;
}
