"""The `fitchlab` command: its grammar, and how errors become an exit status."""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from typing import TYPE_CHECKING, NoReturn

from fitchlab.components.commands.options import BAD_INPUT, tell
from fitchlab.core.basics.errors import ColumnChoiceError, FitchLabError

if TYPE_CHECKING:
    from fitchlab.components.commands.serve import ServerFactory

_COMMANDS = ("serve", "transfers", "classify", "draw", "simulate", "experiment")
_INTERRUPTED = 130

atexit.register(gc.freeze)  # or Python would walk all modules several times before it ends


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message}. See {self.prog} --help.\n")


def run(arguments: Sequence[str] | None, make_server: "ServerFactory") -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if not words or words[0] not in (*_COMMANDS, "-h", "--help", "--version"):
        words.insert(0, "serve")
    parser = _Parser(
        prog="fitchlab",
        description="See horizontal gene transfer in a gene tree. The default command is serve.",
    )
    parser.add_argument("--version", action="version", version=f"fitchlab {version('fitchlab')}")
    parser.set_defaults(make_server=make_server, notices=())
    commands = parser.add_subparsers(title="commands")
    # Only the help needs every command, and some are slow to import.
    for name in words[:1] if words[0] in _COMMANDS else _COMMANDS:
        module = import_module(f"fitchlab.components.commands.{name}")
        # An abbreviation that works today could stop working when an option is added.
        command = commands.add_parser(
            name, help=module.__doc__, description=module.__doc__, allow_abbrev=False
        )
        command.set_defaults(run=module.run)
        module.add_options(command)

    options = parser.parse_args(words)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except FitchLabError as error:
        tell(options.notices)
        hint = " Name it with --column." if isinstance(error, ColumnChoiceError) else ""
        print(f"fitchlab: {error}{hint}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # as with `| head`; keep Python from failing again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
