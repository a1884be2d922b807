"""Prints cells.csv: made-up cells of three types in six components, with some between two types."""

from random import Random

CENTRES = {"A": [-5, -2, 0, 1, 0, 0], "B": [5, -2, 0, -1, 0, 0], "C": [0, 7, 2, 0, 0, 0]}
draw = Random(1).random

print("cell,type,PC1,PC2,PC3,PC4,PC5,PC6")
for index in range(360):
    kind = "ABC"[index % 3] if index % 8 else "between"
    way = 0.25 + 0.5 * draw()
    bridge = [a + way * (b - a) for a, b in zip(CENTRES["A"], CENTRES["B"], strict=True)]
    # The sum of twelve uniform numbers is close to normal.
    point = [at + sum(draw() for _ in range(12)) - 6 for at in CENTRES.get(kind, bridge)]
    print(f"cell{index + 1:03},{kind}," + ",".join(f"{value:.2f}" for value in point))
