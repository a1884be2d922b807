/* Finds communities among the staff of a firm from their messages and their teams, and names each by
 * its markers. */
#include "example.h"

int main(void) {
    coterie_graph *messages, *graph;
    check(coterie_graph_read("samples/office/messages.csv", NULL, NULL, &messages));
    check(coterie_attributes_read("samples/office/staff.csv", messages,
                                  COTERIE_ATTRIBUTES_LAYOUT_AUTO, NULL, NULL, &graph));
    coterie_graph_free(messages);

    coterie_result *result;
    const coterie_cover *cover;
    check(coterie_detect(graph, "auto", NULL, NULL, NULL, &result));
    check(coterie_result_cover(result, &cover));

    coterie_report *report;
    size_t count;
    const char *const *names;
    check(coterie_report_new(graph, cover, NULL, NULL, NULL, NULL, &report));
    check(coterie_report_names(report, &count, &names));
    for (size_t c = 0; c < count; c++) puts(names[c]);

    coterie_report_free(report);
    coterie_result_free(result);
    coterie_graph_free(graph);
    return 0;
}
