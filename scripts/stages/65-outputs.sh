#!/usr/bin/env bash
# Pages, PDFs, workbooks, Parquet and statistics, as other programs read them.
source scripts/common.sh
need_packages chromium chromium-driver fonts-wqy-microhei poppler-utils qpdf
need_python duckdb networkx numpy openpyxl pandas polars pyarrow pytest scipy selenium
build_release

COTERIE_COMMAND=$target/release/coterie SE_OFFLINE=true pytest --quiet -p no:cacheprovider tests/outputs
