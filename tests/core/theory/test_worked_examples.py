import doctest
import importlib
import pkgutil

from fitchlab.core import theory


def test_the_examples_in_the_docstrings():
    modules = pkgutil.iter_modules(theory.__path__, f"{theory.__name__}.")
    results = [doctest.testmod(importlib.import_module(module.name)) for module in modules]
    assert sum(result.attempted for result in results) > 10
    assert not any(result.failed for result in results)
