"""Writes a small graph of each kind beside this script. Each has three planted groups of 30."""

import random
from collections.abc import Iterable
from pathlib import Path

GROUPS, SIZE = 3, 30
rng = random.Random(1)


def draw(count: int) -> int:
    return int(rng.random() * count)


def member(group: int, mixing: float = 0.1) -> int:
    """A member of the group, or with the chance `mixing` anybody."""
    return draw(GROUPS * SIZE) if rng.random() < mixing else group % GROUPS * SIZE + draw(SIZE)


def pairs(degree: int, step: int = 0, mixing: float = 0.1) -> list[tuple[int, int]]:
    """Each node with up to `degree` members of the group that comes `step` after its own."""
    nodes = range(GROUPS * SIZE)
    drawn = {(u, member(u // SIZE + step, mixing)) for u in nodes for _ in range(degree)}
    return sorted((u, v) for u, v in drawn if u != v)


def edges(degree: int, mixing: float) -> list[tuple[int, int]]:
    return sorted({(min(pair), max(pair)) for pair in pairs(degree, 0, mixing)})


def write(name: str, header: str, rows: Iterable[str]) -> None:
    Path(__file__).with_name(name).write_text("\n".join([header, *rows, ""]))


posts = sorted({(u, v // 3) for u, v in pairs(6)})
write("posts.csv", "user,hashtag", (f"user{u},tag{v}" for u, v in posts))
signs = ((u, v, 1 if u // SIZE == v // SIZE else -1) for u, v in edges(12, 1))
write("trust.csv", "source,target,weight", (f"{u},{v},{sign}" for u, v, sign in signs))
write("retweets.csv", "source,target", (f"{u},{v}" for u, v in pairs(8)))
relations = {"work": edges(4, 0.1), "lunch": edges(3, 0.2), "lift": edges(4, 1)}
rows = (f"{u},{v},{name}" for name, own in relations.items() for u, v in own)
write("relations.csv", "source,target,relation", rows)
