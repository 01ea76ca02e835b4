"""`--help`, with the commands and their flags in groups."""

from collections.abc import Iterable, Mapping

import click

COMMANDS = {
    "Split a formula": ("decompose", "suggest", "graph", "explain"),
    "Rewrite and compare": ("factor", "convert", "equivalent"),
    "Test an implementation": ("verify", "conform", "fuzz", "timings", "corpus", "serve"),
    "Count": ("census",),
}

# Any other flag is a command's own, and comes before these.
_SHARED_FLAGS = {
    "Input": "-e --format --select --all --polynomial --strict --as-is --encoding",
    "Input that is formula text": "--letters --and --or",
    "Input that is a table": "--separator --skip-lines --sheet --rule-column --id-column --columns",
    "Output": "--json --full --certificate --proof --svg --dot --junit --csv --plot",
    "Checking": "--no-verify --solver",
    "Limits": "--time-limit --timeout --deadline --max-terms --max-gates --max-depth --max-bytes",
}


class Command(click.Command):
    """A command whose help has its flags in groups."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        records = {}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option):
                record = parameter.get_help_record(ctx)
                if record:
                    records[parameter.opts[0]] = record
        shared = {}
        for title, flags in _SHARED_FLAGS.items():
            shared[title] = [records.pop(flag) for flag in flags.split() if flag in records]
        own = records.values()  # all that no group has taken
        _write_sections({"Options": own, **shared}, formatter)


class Group(click.Group):
    """Each command is listed with the whole first paragraph of its own help."""

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        def summary(name: str) -> str:
            paragraphs = (self.commands[name].help or "").split("\n\n")
            return " ".join(paragraphs[0].split())

        width = max(map(len, self.commands))
        sections = {}
        for title, names in COMMANDS.items():
            sections[title] = [(name.ljust(width), summary(name)) for name in names]
        _write_sections(sections, formatter)


def _write_sections(
    sections: Mapping[str, Iterable[tuple[str, str]]], formatter: click.HelpFormatter
) -> None:
    for title, rows in sections.items():
        listed = list(rows)
        if listed:
            with formatter.section(title):
                formatter.write_dl(listed)
