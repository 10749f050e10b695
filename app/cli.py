"""The `vaxboard` command. Each subcommand imports what it needs, so that help is instant."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not allowed; use 0 to 65535")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("vaxboard", description="Compare vaccination strategies.")
    parser.add_argument("--version", action="version", version=f"vaxboard {version('vaxboard')}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary)

    def analysis(name: str, summary: str) -> argparse.ArgumentParser:
        options = command(name, summary)
        options.add_argument(
            "file", metavar="FILE", help="a scenario file, or - for standard input"
        )
        options.add_argument("--format", choices=("json", "table", "csv"), default="json")
        return options

    serve = command("serve", "serve the dashboard and the HTTP API")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=_port, default=8050, help="default: 8050; 0 takes any free")
    analysis("run", "compare a scenario's strategies with its baseline")
    schema = command("schema", "print the JSON Schema of a scenario, or its fields as tables")
    schema.add_argument("--format", choices=("json", "markdown"), default="json")
    command("warm", "compile the kernels now, so that the first start is quick")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    # Our matrices are small and our threads are our own; BLAS's would only contend with them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    from models.problems import InputError

    try:
        importlib.import_module(f"app.commands.{options.command}").main(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"vaxboard: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
