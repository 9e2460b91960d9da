"""How results show themselves at a prompt and in a notebook."""

from __future__ import annotations

from typing import Any, ClassVar


class Displayed:
    """A result that has a one-line repr, and shows as its table in a notebook."""

    _headline: ClassVar[tuple[str, ...]] = ()  # the attributes that the repr shows

    def __repr__(self) -> str:
        shown = (f"{key}={_brief(getattr(self, key))}" for key in self._headline)
        return f"<{type(self).__name__} {', '.join(shown)}>"

    def _repr_html_(self) -> str:
        # The one place where a result reaches up to `outputs`, since Jupyter asks the object.
        from pbhopt.outputs.notebook import as_html

        return as_html(self)


def _brief(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    return f"({len(value)})" if isinstance(value, tuple) else repr(value)
