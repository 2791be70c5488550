"""A command for which `-old.pl` is a file, if there is one."""

from __future__ import annotations

import os

import click


class CommandWithPaths(click.Command):
    """pre-commit puts file names straight after the user's flags, with no `--` between."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        options = (each for each in self.get_params(ctx) if isinstance(each, click.Option))
        takes_value = {name: not option.is_flag for option in options for name in option.opts}
        spelt = []
        is_value = False
        for word in args:
            is_dashed = word.startswith("-") and word not in ("-", "--", *takes_value)
            is_path = is_dashed and not is_value and os.path.lexists(word)
            spelt.append(os.path.join(os.curdir, word) if is_path else word)
            is_value = not is_value and takes_value.get(word, False)
        return super().parse_args(ctx, spelt)
