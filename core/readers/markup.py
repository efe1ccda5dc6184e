"""Streaming XML for the tree readers: any depth, bounded memory, and no entities."""

import math
from typing import NoReturn
from xml.parsers import expat

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_VERTICES
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.trees.draft import too_large

Attributes = dict[str, str]


class XmlReader:
    """Calls `opened` and `closed` with tag names in lower case and without their namespace."""

    def __init__(self) -> None:
        self.path: list[str] = []
        self._text: list[str] = []
        self._parser = expat.ParserCreate()

    def opened(self, tag: str, attributes: Attributes) -> None:
        """`path` holds the enclosing tags."""

    def closed(self, tag: str, text: str) -> None:
        """`path` holds the enclosing tags."""

    def read(self, text: str) -> None:
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = self._refuse_entity
        parser.AttlistDeclHandler = self._refuse_entity
        try:
            parser.Parse(text.lstrip(), True)
        except UnicodeError as error:
            raise FitchLabError("The XML holds characters that are not text.") from error
        except expat.ExpatError as error:
            cause = expat.errors.messages[error.code]
            if cause in ("no element found", "unclosed token"):
                cause = "it ends too early, so the file may be cut off"
            raise FitchLabError(
                f"At line {error.lineno}, column {error.offset + 1}: The XML is not valid: {cause}."
            ) from error

    def number(self, text: str | None) -> float:
        try:
            return float(text) if text and not text.isspace() else math.nan
        except ValueError:
            self.fail(f"{quoted(str(text))} is not a number")

    def fail(self, cause: str) -> NoReturn:
        line, column = self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber + 1
        raise FitchLabError(f"At line {line}, column {column}: {cause}.")

    def _start(self, name: str, attributes: Attributes) -> None:
        if len(self.path) > MAX_VERTICES:
            raise too_large()
        tag = name.rpartition(":")[2].lower()
        self._text.clear()
        self.opened(tag, attributes)
        self.path.append(tag)

    def _end(self, _name: str) -> None:
        self.closed(self.path.pop(), "".join(self._text))
        self._text.clear()

    def _refuse_entity(self, *_declaration: object) -> None:
        self.fail(
            "The XML declares entities or default attributes, which can expand without bound, so "
            "FitchLab does not read it. Remove its DOCTYPE"
        )
