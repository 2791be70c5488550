"""A project's load graph, as text and as DOT."""

from __future__ import annotations

import os
from collections.abc import Iterator

from tsld_lint.loadgraph.graph import Edge
from tsld_lint.loadgraph.layout import Layout
from tsld_lint.report.escapes import printable
from tsld_lint.report.paths import from_system, relative_inside


def render_text(layout: Layout) -> str:
    graph = layout.graph
    files = sorted(graph.outlines.keys() - graph.commands)
    sections = {
        "Entry points": [
            _name(layout, path) for path in sorted(graph.entry_points - graph.dormant)
        ],
        "Aliases": list(_aliases(layout)),
        "Files": [line for path in files for line in _file(layout, path)],
        "Not found": [f"{spec}, in {_name(layout, path)}" for path, spec in _missing(layout)],
        "Loads by a computed name": sorted(
            {_name(layout, p) for p in files for edge in graph.edges[p] if edge.load.spec is None}
        ),
    }
    lines = [f"Root: {graph.search.root}"]
    for title, entries in sections.items():
        lines += ("", f"{title}:", *(f"  {entry}" for entry in entries)) if entries else ()
    return "".join(printable(from_system(line)) + "\n" for line in lines)


def render_dot(layout: Layout) -> str:
    graph = layout.graph
    lines = ["digraph loads {", "  rankdir=LR;", "  node [shape=box];"]
    for path in sorted(graph.outlines):
        node = _quoted(_name(layout, path))
        lines.append(f"  {node}{' [style=bold]' * (path in graph.entry_points)};")
        targets = sorted({edge.file for edge in graph.edges[path] if edge.file})
        lines += (f"  {node} -> {_quoted(_name(layout, target))};" for target in targets)
    for path, spec in _missing(layout):
        node = _quoted(f"{spec} (not found)")
        lines += (f"  {node} [style=dashed];", f"  {_quoted(_name(layout, path))} -> {node};")
    return "\n".join([*dict.fromkeys(lines), "}"]) + "\n"


def _name(layout: Layout, path: str) -> str:
    root = layout.graph.search.root
    return "." if path == root else relative_inside(path, root) or path


def _aliases(layout: Layout) -> Iterator[str]:
    search = layout.graph.search
    configured = {pair for path in layout.graph.outlines for pair in search.configured(path)}
    found = {(alias, folder) for alias in search.aliases for folder in search.folders(alias)}
    for alias, folder in sorted(configured | found):
        if os.path.isdir(folder):
            yield f"{alias} = {_name(layout, folder)}"


def _file(layout: Layout, path: str) -> Iterator[str]:
    outline, context = layout.graph.outlines[path], layout.context(path)
    where = f"module {outline.module}" if outline.module else f"in {', '.join(context.homes)}"
    about = f"{where}, {context.dialect}" if outline.is_prolog else "not Prolog"
    yield f"{_name(layout, path)} ({about})"
    yield from sorted({f"  {_loader(layout, edge)}" for edge in layout.graph.loaders[path]})
    if context.reader:
        yield f"  read as data by {_name(layout, context.reader)}"


def _loader(layout: Layout, edge: Edge) -> str:
    verb = "included" if edge.load.verb == "include" else "loaded"
    aside = "" if edge.load.live else ", for another Prolog system"
    if edge.origin and edge.origin.is_a_guess:
        aside += f", if {edge.load.spec} means this file"
    return f"{verb} by {_name(layout, edge.loader)}{aside}"


def _missing(layout: Layout) -> list[tuple[str, str]]:
    graph = layout.graph
    return sorted(
        {
            (path, str(load.spec))
            for path in graph.outlines.keys() - graph.commands
            for _, load, origin in graph.edges[path]
            if load.spec and load.live and origin is None
        }
    )


def _quoted(text: str) -> str:
    shown = printable(from_system(text))
    return '"' + shown.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'
