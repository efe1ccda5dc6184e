"""From the JSON of each released version to that of the next.

What is damaged passes through as it is, for the validation that follows to name.
"""

from typing import Any

_OPTIONS = ("refinements", "threshold", "resolution")


def from_version_1(old: dict[str, Any]) -> dict[str, Any]:
    """Version 1 had claims from one source only, and its options were part of the view."""
    new = old | {"version": 2}
    if isinstance(view := old.get("view"), dict):
        new["options"] = {name: value for name, value in view.items() if name in _OPTIONS}
        new["view"] = {name: value for name, value in view.items() if name not in _OPTIONS}
    claims = old.get("claims")
    if claims is None:
        new["claims"] = {}
    elif isinstance(claims, dict) and claims.keys() == {"source", "edges"}:
        new["claims"] = (
            {str(claims["source"]): {"edges": claims["edges"]}} if claims["edges"] else {}
        )
        if claims["source"] == "cuts":
            new["scenario"] = claims["edges"]
    return new
