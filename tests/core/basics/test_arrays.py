import numpy as np
import pytest

from fitchlab.core.basics.arrays import range_minima


@pytest.mark.parametrize("count", [0, 1, 5, 19, 500])
def test_range_minima_are_those_of_the_slices_for_few_ranges_and_for_many(count):
    generator = np.random.default_rng(count)
    values = generator.permutation(2000)
    start = generator.integers(0, 2000, count)
    stop = np.minimum(start + generator.choice([1, 2, 50, 2000], count), 2000)
    wanted = [values[first:after].min() for first, after in zip(start, stop, strict=True)]
    assert range_minima(values, start, stop).tolist() == wanted
