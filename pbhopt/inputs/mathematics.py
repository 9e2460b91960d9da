"""The mathematics that a label may hold: what LaTeX, with no package, and matplotlib both set."""

from __future__ import annotations

import re

_SYMBOLS = """
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi
    varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda
    Xi Pi Sigma Upsilon Phi Psi Omega odot oplus ominus otimes pm mp times cdot div star ast circ
    bullet dagger ddagger diamond wedge vee cap cup setminus leq geq le ge neq ne approx sim simeq
    equiv cong propto ll gg lesssim gtrsim in notin ni subset supset subseteq supseteq perp parallel
    mid to rightarrow leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow longrightarrow
    mapsto uparrow downarrow infty partial nabla hbar ell prime imath jmath Re Im forall exists
    emptyset triangle angle sum prod int oint ldots cdots dots langle rangle vert Vert lfloor rfloor
    lceil rceil log ln lg exp sin cos tan cot sinh cosh tanh coth arcsin arccos arctan max min sup
    inf lim det dim deg arg % $ # _ { } |
"""
_SPACES_AND_FONTS = "quad qquad , ; : ! rm bf it sf tt cal"
_WITH_AN_ARGUMENT = """
    mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak mathscr boldsymbol operatorname sqrt
    overline
"""
_ACCENTS = "hat bar tilde dot ddot vec check breve acute grave widehat widetilde"
_DELIMITERS = r"( ) [ ] | . / \{ \} \| \langle \rangle \vert \Vert"


def _commands(names: str) -> set[str]:
    return {"\\" + name for name in names.split()}


_INVISIBLE = _commands(_SPACES_AND_FONTS) | {"\\ ", "~"}
SYMBOLS, ACCENTS = _commands(_SYMBOLS) | _INVISIBLE, _commands(_ACCENTS)
WITH_AN_ARGUMENT, FRACTIONS = _commands(_WITH_AN_ARGUMENT), _commands("frac dfrac")
WORDS = _commands("text textrm mbox")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.", re.DOTALL)


class NotMathematicsError(ValueError):
    """Its message says what the text has that mathematics may not."""


def tokens_of(text: str) -> list[str]:
    """The commands and characters of some mathematics, which is checked on the way.

    A command that is a subscript or a superscript gets braces, without which TeX refuses some.
    """
    reader = _Reader(text)
    if not text.strip():
        raise NotMathematicsError("nothing in it")
    reader.formula(until=None)
    return reader.read


class _Reader:
    """Reads a formula from left to right, as TeX does."""

    def __init__(self, text: str) -> None:
        self.ahead: list[str] = _TOKEN.findall(text)
        self.read: list[str] = []

    def formula(self, until: str | None) -> None:
        scripts: list[str] = []  # of the last symbol
        while (token := self._peek()) != until:
            if token in ("_", "^", "'"):
                level = "subscript" if token == "_" else "superscript"
                follows_prime = token != "_" and self.read[-1:] == ["'"]
                if level in scripts and not follows_prime:
                    raise NotMathematicsError(f"a double {level}")
                scripts.append(level)
                if self._take() != "'":
                    self._script()
            else:
                scripts = []
                self._item()

    def _item(self) -> None:
        token = self._take()
        if token == "{":
            self.formula(until="}")
            self._take()
        elif token == r"\left":
            self._delimiter()
            self.formula(until=r"\right")
            self._take()
            self._delimiter()
        elif token in ACCENTS:
            self._script()
        elif token in WITH_AN_ARGUMENT | WORDS | FRACTIONS:
            self._argument(token)
            if token in FRACTIONS:
                self._argument(token)
        elif token in ("}", r"\right"):
            raise NotMathematicsError("an unpaired brace or bracket")
        elif token not in SYMBOLS and token[0] in '\\%&#$"`':
            raise NotMathematicsError(f"{token}, which is not a symbol that pbhopt knows")

    def _script(self) -> None:
        token = self._peek()
        if token in (None, "_", "^", "'", "}", *_INVISIBLE):
            raise NotMathematicsError(f"neither a symbol nor braces after {''.join(self.read)}")
        start = len(self.read)
        self._item()
        if str(token).startswith("\\"):
            self.read[start:] = ["{", *self.read[start:], "}"]

    def _argument(self, command: str) -> None:
        if self._peek() != "{" or "".join(self.ahead[1:]).lstrip().startswith("}"):
            raise NotMathematicsError(f"{command} without its argument in braces")
        start = len(self.read)
        self._item()
        is_plain = re.fullmatch(r"\{[^\\{}_^]*\}", "".join(self.read[start:]))
        if command in WORDS and not is_plain:
            raise NotMathematicsError(f"more than plain words in {command}")

    def _delimiter(self) -> None:
        self._peek()
        if self._take() not in _DELIMITERS.split():
            raise NotMathematicsError(r"\left or \right without a bracket")

    def _peek(self) -> str | None:
        while self.ahead[:1] == [" "]:
            self._take()
        return self.ahead[0] if self.ahead else None

    def _take(self) -> str:
        if not self.ahead:
            raise NotMathematicsError("an unpaired brace or bracket")
        self.read.append(self.ahead.pop(0))
        return self.read[-1]
