"""Commands whose help fills its lines, and shows no Python types, which mean nothing at a shell."""

import inspect
from typing import Any

from typer.core import TyperCommand, TyperGroup


def _without_types(parameters: list[Any]) -> list[Any]:
    for parameter in parameters:
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""  # or a recent Typer shows <bool>, as if it took a value
        elif parameter.param_type_name == "argument":
            parameter.display_type_rich = lambda ctx: None
    return parameters


def _flowed(text: str | None) -> str:
    """Each paragraph on one line, for the terminal to wrap, unless it is marked to stay."""
    paragraphs = inspect.cleandoc(text or "").split("\n\n")  # python -OO has no docstrings
    return "\n\n".join(p if p.startswith("\b") else " ".join(p.split()) for p in paragraphs)


class PlainCommand(TyperCommand):
    def __init__(self, *arguments: Any, help: str | None, **settings: Any) -> None:
        super().__init__(*arguments, help=_flowed(help), **settings)

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))


class PlainGroup(TyperGroup):
    def __init__(self, *, help: str | None, **settings: Any) -> None:
        super().__init__(help=_flowed(help), **settings)

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))
