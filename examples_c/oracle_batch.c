/* The oracle gap and the verdict of every case under a folder. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_batch *batch;
    const coterie_table *rows;
    check(coterie_oracle_batch_run(argc > 1 ? argv[1] : "samples/lfr", NULL, NULL, NULL, NULL, NULL,
                                   &batch));
    check(coterie_batch_rows(batch, &rows));
    print_column(rows, "gap");
    print_column(rows, "verdict");
    coterie_batch_free(batch);
    return 0;
}
