"""Writes the packed files of this folder. It needs pyarrow, openpyxl and the zstd command."""

import bz2
import datetime
import decimal
import lzma
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pyarrow
import pyarrow.parquet

HERE = Path(__file__).parent
CSV = 'source,target,weight\n7,"a, b",0.5\n"a, b",é,2\n'.encode()

(HERE / "edges.csv.bz2").write_bytes(bz2.compress(CSV))
(HERE / "edges.csv.xz").write_bytes(lzma.compress(CSV))
(HERE / "edges.csv.zst").write_bytes(subprocess.check_output(["zstd", "-c"], input=CSV))

for name, files in {
    "one.zip": {"README.txt": b"", "__MACOSX/._a.csv": b"", "a.csv": CSV},
    "two.zip": {"net/edges.csv": CSV, "net/other.txt": b"p q\n"},
}.items():
    with zipfile.ZipFile(HERE / name, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, content in files.items():
            archive.writestr(member, content)

book = openpyxl.Workbook()
sheet = book.create_sheet("Edges")
day = datetime.date(2024, 3, 1)
for row in [[], ["from", "to", "met", "weight"], [7, "a, b", day, 0.5], ["a, b", "é", None, 2]]:
    sheet.append([None, *row])
book.create_sheet("More").append([1, 2])
book.save(HERE / "edges.xlsx")

columns = {"met": [day, None], "from": ["7", "a, b"], "to": ["a, b", "é"], "new": [True, False]}
floats = pyarrow.table({**columns, "weight": [0.5, 2]})
decimals = pyarrow.table({**columns, "weight": [decimal.Decimal("0.5"), decimal.Decimal(2)]})
write = pyarrow.parquet.write_table
write(floats, HERE / "snappy.parquet", store_schema=False, row_group_size=1)
write(floats, HERE / "zstd.parquet", store_schema=False, compression="zstd")
write(
    decimals,
    HERE / "zstd-v2.parquet",
    store_schema=False,
    compression="zstd",
    data_page_version="2.0",
)
