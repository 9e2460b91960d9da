"""How results show themselves at a prompt and in a notebook."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar


class Displayed:
    """The layout belongs to `outputs`, which depends on the results, so the package plugs it in."""

    as_html: ClassVar[Callable[[Any], str]]
    _headline: ClassVar[tuple[str, ...]] = ()  # the attributes that the repr shows

    def __repr__(self) -> str:
        shown = (f"{key}={_brief(getattr(self, key))}" for key in self._headline)
        return f"<{type(self).__name__} {', '.join(shown)}>"

    def _repr_html_(self) -> str:
        return Displayed.as_html(self)


def _brief(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    return f"({len(value)})" if isinstance(value, tuple) else repr(value)
