"""The `firdeck` command."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from firdeck.build import ENGINES, build
from firdeck.new import new_course
from firdeck.read.project import find_project
from firdeck.render.quarto import after_quarto_render, before_quarto_render
from firdeck.report import BuildError, say
from firdeck.serve import DEFAULT_PORT, serve


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        return _run(options)
    except (BuildError, OSError) as error:
        say(f"firdeck: {error}")
        return 1
    except KeyboardInterrupt:
        say("\nStopped. Nothing was lost; run the command again to go on.")
        return 130


def _run(options: argparse.Namespace) -> int:
    project = find_project(Path.cwd())
    match options.command:
        case "build":
            out = options.out or project.output_folder
            build(project, out, options.engine, options.only)
            print(f"The course is in {out}")
        case "serve":
            serve(project.root, options.port, open_browser=options.open, engine=options.engine)
        case "pdf":
            from firdeck.browse.pdf import write_handouts  # Playwright is slow to import

            written = write_handouts(project, options.out, options.engine, options.seed)
            print(f"{len(written)} PDF files are in {options.out}")
        case "check":
            from firdeck.browse.check import check_course

            view = {name: getattr(options, name) for name in ("stored", "phone", "read")}
            problems = check_course(project, options.engine, options.only, options.shots, **view)
            print(*problems, f"{len(problems)} problem(s)", sep="\n")
            return 1 if problems else 0
        case "new":
            new_course(options.folder, blank=options.blank)
            print(f"Your copy is in {options.folder}. Run `firdeck serve` there and edit slides/.")
        case "quarto-hook":
            (before_quarto_render if options.moment == "before" else after_quarto_render)(project)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="firdeck",
        description="A course on FIR filter design. Commands act on the course in this folder, "
        "or on the one that firdeck ships with when there is none.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def rendering_command(name: str, summary: str) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=summary, description=summary)
        command.add_argument(
            "--engine", choices=ENGINES, default="auto", help="auto takes Quarto if it is on PATH"
        )
        return command

    command = rendering_command("build", "write the course as a folder of static files")
    command.add_argument("--out", type=Path, metavar="DIR", help="by default, _site")
    command.add_argument("--only", nargs="+", default=[], metavar="PAGE", help="just these pages")

    command = rendering_command("serve", "open the course, and rebuild it on a change")
    command.add_argument("--port", type=int, default=DEFAULT_PORT, metavar="N")
    command.add_argument("--no-open", dest="open", action="store_false", help="open no browser")

    command = rendering_command("pdf", "write the handouts, the book and a problem sheet")
    command.add_argument("--out", type=Path, default=Path("_handouts"), metavar="DIR")
    command.add_argument("--seed", type=int, default=1, metavar="N", help="picks the problems")

    command = rendering_command("check", "walk every slide and control, and list what is wrong")
    command.add_argument("--only", nargs="+", default=[], metavar="PAGE", help="just these pages")
    command.add_argument("--shots", type=Path, metavar="DIR", help="save a picture of each slide")
    command.add_argument("--stored", action="store_true", help="move no control: quicker")
    command.add_argument("--phone", action="store_true", help="on a phone's screen")
    command.add_argument("--read", action="store_true", help="in the reading view")

    command = commands.add_parser("new", help="make an editable copy of the course")
    command.add_argument("folder", type=Path, metavar="DIR")
    command.add_argument("--blank", action="store_true", help="a course of one sample lesson")

    command = commands.add_parser("quarto-hook", help="called by _quarto.yml around a render")
    command.add_argument("moment", choices=("before", "after"))
    return parser
