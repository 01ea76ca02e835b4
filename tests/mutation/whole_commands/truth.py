"""Truth tables and a parser for formula text. Nothing here comes from the toolkit or the oracle."""

import json
import re
from functools import reduce
from itertools import combinations
from operator import and_, or_, xor

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|\w+|\S')
_DEFINITION = re.compile(r'"?(\w+)"? = (.*)')


class Wrong(Exception):
    """What was printed or written is false, or cannot be understood."""


def expect(holds, what):
    if not holds:
        raise Wrong(what)


def subsets(items):
    """The smallest come first."""
    return (set(some) for size in range(len(items) + 1) for some in combinations(items, size))


class Space:
    """Functions of some names. Each is an integer, with a bit for each set of true names."""

    def __init__(self, names):
        self.names = sorted(names)
        self.points = list(map(frozenset, subsets(self.names)))
        self.true = (1 << len(self.points)) - 1
        self._place = {point: i for i, point in enumerate(self.points)}
        self._columns = {x: self.table(lambda point, x=x: x in point) for x in self.names}

    def table(self, holds):
        return sum(1 << i for i, point in enumerate(self.points) if holds(point))

    def at(self, function, point):
        return function >> self._place[frozenset(point)] & 1

    def column(self, name):
        """Unless both are names, `x` and `~x` are each other's negation."""
        if name in self._columns:
            return self._columns[name]
        opposite = name[1:] if name.startswith("~") else "~" + name
        expect(opposite in self._columns, f"the unknown name {name!r}")
        return self.true ^ self._columns[opposite]

    def product(self, functions):
        return reduce(and_, functions, self.true)

    def of_terms(self, terms, polynomial=False):
        products = (self.product(map(self.column, term)) for term in terms)
        return reduce(xor if polynomial else or_, products, 0)

    def of_text(self, text, polynomial=False):
        """Named gates have a line each, the top first."""
        lines = text.strip().split("\n")
        if not _DEFINITION.match(lines[0]):
            return _Parser(self, text, {}, polynomial).whole()
        bodies = dict(_DEFINITION.fullmatch(line).groups() for line in lines)
        are_distinct = len(bodies) == len(lines) and not bodies.keys() & self.names
        expect(are_distinct, "a name has two meanings")
        return _Parser(self, next(iter(bodies.values())), bodies, polynomial).whole()

    def at_least(self, quota, weighted):
        return self.table(lambda p: sum(w for w, f in weighted if self.at(f, p)) >= quota)

    def essential(self, f):
        return {
            x for x in self.names if any(self.at(f, p) != self.at(f, p - {x}) for p in self.points)
        }

    def projection(self, f, kept):
        others = set(self.names) - set(kept)
        return self.table(lambda point: self.at(f, point | others))

    def restriction(self, f, kept):
        return self.table(lambda point: self.at(f, point & set(kept)))

    def minimal_terms(self, f):
        true = (point for point in self.points if self.at(f, point))
        return sorted(sorted(p) for p in true if not any(self.at(f, p - {x}) for x in p))

    def prime_clauses(self, f):
        """Each is what a maximal false point lacks."""
        lacking = ((p, set(self.names) - p) for p in self.points if not self.at(f, p))
        return [rest for p, rest in lacking if all(self.at(f, p | {x}) for x in rest)]

    def finest_partition(self, f, delta, clauses=None):
        blocks = [{x} for x in self.names if x not in delta]
        for clause in self.prime_clauses(f) if clauses is None else clauses:
            if met := [block for block in blocks if block & clause]:
                blocks = [block for block in blocks if block not in met] + [set().union(*met)]
        return sorted(map(sorted, blocks))

    def irreducible_blocks(self, f):
        """A function is a product over two sides just when its true points are a product."""
        names = self.essential(f)
        true = {point & names for point in self.points if self.at(f, point)}
        sides = [
            side
            for side in subsets(names)
            if len(true) == len({p & side for p in true}) * len({p - side for p in true})
        ]
        blocks = {frozenset(next(side for side in sides if x in side)) for x in names}
        return sorted(map(sorted, blocks))


def names_in(text):
    """The names in a line of formula text, as often as they stand there."""
    tokens = _TOKEN.findall(text)
    return [
        _unquoted(token)
        for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False)
        if _is_name(token) and before != "weight" and after != "of"
    ]


def _is_name(token):
    words = ("and", "or", "not", "of", "weight", "true", "false")
    return re.match(r'\w|".', token) is not None and token.lower() not in words


def _unquoted(token):
    return json.loads(token) if token.startswith('"') else token


def names_between_braces(text):
    """In such a list, `~x` is a name."""
    cells = [] if text == "∅" else re.fullmatch(r"\{(.*)\}", text)[1].split(", ")
    return list(map(_unquoted, cells))


class _Parser:
    def __init__(self, space, line, gates, polynomial):
        self._space, self._gates, self._polynomial = space, gates, polynomial
        self._rest = ["", *reversed(_TOKEN.findall(line))]

    def whole(self):
        function = self._sum()
        expect(self._rest == [""], "text after the end of a formula")
        return function

    def _takes(self, *tokens):
        return self._rest[-1].lower() in tokens and self._rest.pop()

    def _sum(self):
        products = [self._product()]
        while self._takes("+") if self._polynomial else self._takes("|", "+", "or"):
            products.append(self._product())
        return reduce(xor if self._polynomial else or_, products)

    def _product(self):
        function = self._operand()
        while self._takes("&", "*", "and"):
            function &= self._operand()
        return function

    def _operand(self):
        if self._takes("~", "!", "not"):
            return self._space.true ^ self._operand()
        if self._takes("("):
            function = self._sum()
            expect(self._takes(")"), "an open bracket")
            return function
        if self._takes("1" if self._polynomial else "true"):
            return self._space.true
        if self._takes("0" if self._polynomial else "false"):
            return 0
        expect(_is_name(token := self._rest.pop()), f"{token!r} in the place of a name")
        if self._takes("of"):
            return self._space.at_least(int(token), list(self._votes()))
        if (name := _unquoted(token)) in self._gates:
            return _Parser(self._space, self._gates[name], self._gates, self._polynomial).whole()
        return self._space.column(name)

    def _votes(self):
        expect(self._takes("("), "a threshold with no list")
        while True:
            function = self._sum()
            yield int(self._rest.pop()) if self._takes("weight") else 1, function
            if self._takes(")"):
                return
            expect(self._takes(","), "an open list")
