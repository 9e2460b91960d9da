"""The mathematics in a label, read as TeX reads it and written again for LaTeX or matplotlib."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple


def commands(names: str) -> set[str]:
    return {"\\" + name for name in names.split()}


WITH_AN_ARGUMENT = commands("""
    mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak mathscr mathnormal boldsymbol bm
    operatorname sqrt overline underline overrightarrow hat bar tilde dot ddot vec check breve acute
    grave widehat widetilde
""")
WITH_TWO_ARGUMENTS = commands("frac dfrac tfrac stackrel overset")
WORDS = commands("text textrm textnormal textit textbf textsf texttt emph mbox")
SIZES = commands("big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr")
FONTS = commands("rm bf it sf tt cal")
STYLES = commands("displaystyle textstyle scriptstyle scriptscriptstyle")
SPACES = commands("quad qquad , ; : !") | {"\\ ", "~"}
_BRACKETS = {*"()[]|./<>"} | commands(
    "{ } | langle rangle vert Vert lvert rvert lVert rVert lfloor rfloor lceil rceil lbrace rbrace"
)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.", re.DOTALL)


class NotMathematicsError(ValueError):
    """Its message says what the text has that mathematics may not."""


class Spelling(NamedTuple):
    """How one typesetter wants things written."""

    symbol: Callable[[str], str]  # a command or a character; it may refuse one
    words: Callable[[str], str]  # plain text
    stand_ins: dict[str, str]  # for commands that it lacks, with #1 and #2 for their arguments


def respelled(mathematics: str, spelling: Spelling) -> str:
    """Mathematics for one typesetter, with braces round every argument, though TeX needs none."""
    if not mathematics.strip():
        raise NotMathematicsError("nothing in it")
    return _Reader(mathematics, spelling).formula(until=None)


class _Reader:
    """Reads a formula from left to right. Each method gives back what it read, respelled."""

    def __init__(self, text: str, spelling: Spelling) -> None:
        self._ahead: list[str] = _TOKEN.findall(text)
        self._spelling = spelling

    def formula(self, until: str | None) -> str:
        text, scripts = "", ""  # the second are those of the last symbol
        while self._peek() != until:
            spaces, token = self._spaces(), self._peek()
            if token not in ("_", "^", "'"):
                text, scripts = text + spaces + self._item(), ""
                continue
            level = "_" if token == "_" else "^"
            if level in scripts and not (level == "^" and text.endswith("'")):
                raise NotMathematicsError("a double subscript or superscript")
            text, scripts = text + self._take(), scripts + level
            if token != "'":
                script = self._argument()
                text += script if len(script) == 1 else f"{{{script}}}"
        text += self._spaces()
        if until:
            self._take()
        return text

    def _item(self) -> str:
        token = self._take()
        if token == "{":
            return f"{{{self.formula(until='}')}}}"
        if token == r"\left":
            opening, inside = self._bracket(), self.formula(until=r"\right")
            return rf"\left{opening}{inside}\right{self._bracket()}"
        if token in SIZES:
            return self._spelling.stand_ins.get(token, token) + self._bracket()
        if token == r"\sqrt" and self._peek() == "[":
            self._take()
            return rf"\sqrt[{self.formula(until=']')}]{{{self._argument()}}}"
        if token in WORDS:
            return self._command(token, self._words())
        if token in WITH_AN_ARGUMENT:
            return self._command(token, self._argument())
        if token in WITH_TWO_ARGUMENTS:
            return self._command(token, self._argument(), self._argument())
        if token in ("}", r"\right"):
            raise NotMathematicsError("an unpaired brace or bracket")
        return self._symbol(token)

    def _symbol(self, token: str) -> str:
        stand_ins = self._spelling.stand_ins
        return stand_ins[token] if token in stand_ins else self._spelling.symbol(token)

    def _command(self, token: str, *arguments: str) -> str:
        form = self._spelling.stand_ins.get(token, token + "{#1}" + "{#2}" * (len(arguments) - 1))
        return re.sub("#([12])", lambda place: arguments[int(place[1]) - 1], form)

    def _argument(self) -> str:
        """One symbol or command, or what stands in braces."""
        if (token := self._peek()) in (None, "_", "^", "'", "}", *SPACES):
            raise NotMathematicsError("a command or a script with nothing after it")
        self._spaces()
        if token in FONTS | STYLES:  # as in M_\rm{PBH}
            return f"{self._item()} {self._argument()}"
        return self._item()[1:-1] if token == "{" else self._item()

    def _words(self) -> str:
        """The argument of a command such as \\text, in which every character stands for itself."""
        self._spaces()
        tokens = [self._take()]
        while tokens[0] == "{" and tokens[-1] != "}":
            tokens.append(self._take())
        plain = ""
        for token in tokens[1:-1] if tokens[0] == "{" else tokens:
            if re.fullmatch(r"[{}]|\\[^%&#_${} ,;]+", token):
                raise NotMathematicsError(f"{token} among its words")
            plain += " " if token in SPACES else token[-1]
        return self._spelling.words(plain)

    def _bracket(self) -> str:
        self._spaces()
        if (token := self._take()) not in _BRACKETS:
            raise NotMathematicsError(f"{token} where a bracket belongs")
        return self._symbol(token)

    def _peek(self) -> str | None:
        return next((token for token in self._ahead if token != " "), None)

    def _spaces(self) -> str:
        return self._take() + self._spaces() if self._ahead[:1] == [" "] else ""

    def _take(self) -> str:
        if not self._ahead:
            raise NotMathematicsError("an unpaired brace or bracket")
        return self._ahead.pop(0)
