"""Prints correlations.csv: a matrix of made-up variables, eight to each of three hidden factors."""

from random import Random
from statistics import correlation

draw = Random(1).random


def noise() -> list[float]:
    """A hundred observations. The sum of twelve uniform numbers is close to normal."""
    return [sum(draw() for _ in range(12)) - 6 for _ in range(100)]


factors = {group: noise() for group in "abc"}
# What the factors share is taken out, which sets them against each other.
shared = [sum(values) / 3 for values in zip(*factors.values(), strict=True)]
variables = {
    f"{group}{index}": [f - s + 0.6 * e for f, s, e in zip(factor, shared, noise(), strict=True)]
    for group, factor in factors.items()
    for index in range(1, 9)
}
print("", *variables, sep=",")
for name, own in variables.items():
    print(name, *(f"{correlation(own, other):.2f}" for other in variables.values()), sep=",")
