"""Writes the packed files of this folder. It needs pandas, pyarrow, openpyxl and zstd."""

import bz2
import datetime
import decimal
import lzma
import subprocess
import uuid
import zipfile
from pathlib import Path

import openpyxl
import pandas
import pyarrow
import pyarrow.parquet

HERE = Path(__file__).parent
CSV = 'source,target,weight\n7,"a, b",0.5\n"a, b",é,2\n'.encode()

(HERE / "edges.csv.bz2").write_bytes(bz2.compress(CSV))
(HERE / "edges.csv.xz").write_bytes(lzma.compress(CSV))
(HERE / "edges.csv.zst").write_bytes(subprocess.check_output(["zstd", "-c"], input=CSV))

for name, files in {
    "one.zip": {"README.txt": b"", "__MACOSX/._a.csv": b"", "a.csv": CSV},
    "citations.zip": {"CITATION.cff": b"", "LICENSE-MIT": b"", "citation_network.txt": CSV},
    "citation.zip": {"README": b"", "citation.txt": CSV},
    "licences.zip": {"citations.csv": CSV, "licence_holders.csv": b"p q\n"},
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

# A column of each type. The times are the last instant of January and the first of February.
instants = [datetime.datetime(2023, 1, 31, 23, 59, 59, 500000), datetime.datetime(2023, 2, 1)]
typed = pyarrow.table(
    {
        "chunks": [["a", "b"], []],
        "source": pyarrow.array([uuid.UUID(int=1).bytes] * 2, pyarrow.uuid()),
        "target": [decimal.Decimal("-0.05"), decimal.Decimal("12.50")],
        "weight": pyarrow.array([0.5, 1536.0]).cast(pyarrow.float16()),
        "day": [instant.date() for instant in instants],
        "millis": pyarrow.array(instants, pyarrow.timestamp("ms")),
        "nanos": pyarrow.array(instants, pyarrow.timestamp("ns", "UTC")),
    }
)
write(typed, HERE / "typed.parquet", store_schema=False, write_statistics=False)
write(
    pyarrow.table({"when": instants, "u": [1, 2], "v": [2, 3], "postcode": ["10115", "80331"]}),
    HERE / "spark.parquet",
    store_schema=False,
    use_deprecated_int96_timestamps=True,
)
write(
    pyarrow.table({"source": ["first"], "target": ["second"]}),
    HERE / "checksums.parquet",
    store_schema=False,
    write_statistics=False,
    compression="none",
    write_page_checksum=True,
)
visits = pandas.DataFrame({"visits": [4, 5], "person": [1, 1], "club": [8, 9]})
visits.set_index(["person", "club"]).to_parquet(HERE / "index.parquet")
names = list("abc")
cells = [[0, 1, 0], [1, 0, 2], [0, 2, 0]]
pandas.DataFrame(cells, index=names, columns=names).to_parquet(HERE / "matrix.parquet")

book = openpyxl.Workbook()
sheet = book.active
for row in [["Visits"], ["from", "to", "weight"], ["a", "b", 1.234], [None, "c", 2], ["b", "c", 3]]:
    sheet.append(row)
sheet.append(["All visits", "=SUBTOTAL(103,B3:B5)", "=SUM(C3:C5)"])
sheet.merge_cells("A1:C1")
sheet.merge_cells("A3:A4")
book.create_sheet("edges").append(["old", "older"])
book["edges"].sheet_state = "hidden"
book.create_sheet("Methods").append(["Counted in spring"])
book.create_sheet("Read me").append(["weight", "visits in a week"])
book.save(HERE / "report.xlsx")

book = openpyxl.Workbook()
for row in [["u", "v", "n", "met"], ["a", "b", 1, instants[0]], ["b", "c", 2, instants[1]]]:
    book.active.append(row)
book.active.append(["Total", "both", 3, instants[1]])
book.save(HERE / "pasted.xlsx")

book = openpyxl.Workbook()
for row in [["Column", "Meaning"], ["from", "the one who pays the visit"], ["Counted in spring"]]:
    book.active.append(row)
book.create_sheet("Notes on the data").append(["to", "host"])
sheet = book.create_sheet("Spring")
for row in [["from", "to", "weight"], ["b", "c", 2], ["Total Recall", "b", 1], []]:
    sheet.append(row)
for row in [["Total visits", "all", 3], ["Mean", "all", 1.5], ["Source: a survey"]]:
    sheet.append(row)
book.save(HERE / "footer.xlsx")

with (
    zipfile.ZipFile(HERE / "pasted.xlsx") as whole,
    zipfile.ZipFile(HERE / "far-cell.xlsx", "w", zipfile.ZIP_DEFLATED) as damaged,
):
    for member in whole.namelist():
        damaged.writestr(member, whole.read(member).replace(b'r="B2"', b'r="BEYONDANYSHEET2"'))
