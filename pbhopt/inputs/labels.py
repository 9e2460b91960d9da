"""How a user asks for a curve or a model to be shown: its `label` and its `color`."""

from __future__ import annotations

import re

from pbhopt.inputs.fields import Field

_MATHEMATICS = re.compile(r"(?<!\\)\$((?:\\.|[^$\\])+)\$")


def label_parts(label: str) -> list[str]:
    """A label cut at its dollar signs: text, then mathematics, then text, and so on."""
    parts = _MATHEMATICS.split(label)
    parts[::2] = [text.replace(r"\$", "$") for text in parts[::2]]
    return parts


def read_label(field: Field) -> str:
    """A label. Its mathematics is not judged until a figure or LaTeX has to set it."""
    if not all(part.isprintable() for part in label_parts(field.text("a label"))[1::2]):
        raise field.error(
            "its mathematics holds a control character, which is what double quotes make of \\nu "
            "or \\tau. In YAML use single quotes, and in Python a raw string: r'$\\nu$'."
        )
    return field.name()


def read_color(field: Field) -> str:
    """A colour, as matplotlib names them. Without matplotlib, nothing will be drawn in it."""
    wanted = 'a colour such as red, tab:blue or "#1b9e77", with its quotes'
    if field.value is None:
        raise field.expected(wanted)
    try:
        from matplotlib.colors import is_color_like, to_hex
    except ImportError:
        return field.text(wanted)
    if isinstance(field.value, list) and len(field.value) in (3, 4):
        red, green, blue = (channel.number(0, 1) for channel in field.value[:3])
        return to_hex((red, green, blue))
    if not is_color_like(field.text(wanted)) or field.text().lower() == "none":
        raise field.expected(wanted)
    return field.text()
