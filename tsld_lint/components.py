"""Strongly connected components, for graphs deeper than Python's stack."""

from __future__ import annotations

from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def components(
    roots: Iterable[Node], successors: Callable[[Node], Iterable[Node]]
) -> Iterator[list[Node]]:
    """Tarjan's algorithm. Each component comes after all that it reaches."""
    order: dict[Node, int] = {}
    lowest: dict[Node, int] = {}  # only of the nodes that are in no component yet
    waiting: list[Node] = []
    path: list[tuple[Node, Iterator[Node], int]] = []

    def visit(node: Node) -> None:
        order[node] = lowest[node] = len(order)
        path.append((node, iter(successors(node)), len(waiting)))
        waiting.append(node)

    for root in roots:
        if root not in order:
            visit(root)
        while path:
            node, remaining, place = path[-1]
            for successor in remaining:
                if successor not in order:
                    visit(successor)
                    break
                if successor in lowest:
                    lowest[node] = min(lowest[node], order[successor])
            else:
                path.pop()
                if lowest[node] < order[node]:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
                    continue
                component, waiting[place:] = waiting[place:], []
                for member in component:
                    del lowest[member]
                yield component


def callees_first(
    top: Node, successors: Callable[[Node], Iterable[Node]], done: Container[Node]
) -> Iterator[Node]:
    """The nodes of a graph with no cycle. The caller adds each to `done`, and may add others."""
    path = [] if top in done else [(top, iter(successors(top)))]
    while path:
        node, remaining = path[-1]
        for successor in remaining:
            if successor not in done:
                path.append((successor, iter(successors(successor))))
                break
        else:
            path.pop()
            if node not in done:
                yield node
