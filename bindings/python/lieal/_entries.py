"""Which algebra is this, and which are in the catalogue?

"The catalogue has none" and "there is none" are different answers, and a list of entries says which it is.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any, SupportsIndex

from ._algebra import Algebra, AlgebraLike, ask_about, by_label
from ._ask import Catalogue, CatalogueLike, Seconds, ask, opened
from ._errors import InputError, NotSimpleError
from ._record import Record, html_table
from ._tables import is_list
from ._values import plain, whole_number

Condition = bool | str | SupportsIndex | Iterable[SupportsIndex] | None

# More than the library takes, so that an infinite set is refused like a long list.
_MOST_VALUES = 10_000
_COLUMNS = ("label", "dim", "nilps", "torals", "der", "centroid", "aut", "thin", "names")


class _Invariants(Record):
    """They are those of the algebra over GF(2), which for one over GF(2^k) is its Weil restriction.

    Every invariant of the manual is an attribute. Those of release 0.2 are declared here.
    """

    names: list[str]
    dim: int
    nilps: int | None
    """The number of x with (ad x)^2 = 0, counting 0."""
    torals: int | None
    """The number of x with (ad x)^2 = ad x, counting 0."""
    der: int
    """The dimension of Der L."""
    envelope: int
    """The dimension of the minimal 2-envelope."""
    centroid: int
    """The k for which the centroid is GF(2^k)."""
    restricted: bool
    aut: int | None
    """The order of Aut L."""
    thin: bool | None
    generators: int | None
    """The least size of a generating set."""
    h2: int | None
    """The dimension of H^2(L,L)."""
    h2_trivial: int | None
    """The dimension of H^2(L,GF(2))."""
    invariant_forms: int | None
    """The dimension of the space of invariant symmetric bilinear forms."""
    gradings: int | None
    """The number of non-zero derivations with D^2 = D."""
    form_of: str | None
    """The first entry that is known to be isomorphic to it over the algebraic closure."""

    if TYPE_CHECKING:

        def __getattr__(self, key: str) -> int | None: ...

    def __init__(self, fields: Mapping[str, Any]) -> None:
        super().__init__(fields)
        self.aut = None if fields["aut"] is None else int(fields["aut"])

    def _rows(self, first: str, last: str, *further: str) -> list[tuple[str, object]]:
        """The keys from `first` to `last`, and those of the further ones that have something to say."""
        keys = list(self._fields())
        rows = [(key, getattr(self, key)) for key in keys[keys.index(first) : keys.index(last) + 1]]
        for key in further:
            value = getattr(self, key) or []
            items = value if isinstance(value, list) else [value]
            rows += [("" if index else key, item) for index, item in enumerate(items)]
        return rows


class Entry(_Invariants):
    """An isomorphism class, as the catalogue states it."""

    _SHOWN = ("label", "dim")

    label: str
    hash: str
    recipe: str | None
    references: list[str]
    notes: list[str]

    def __init__(self, fields: Mapping[str, Any], catalogue: Catalogue) -> None:
        super().__init__(fields)
        self._catalogue = catalogue

    def algebra(self) -> Algebra:
        """Its structure constants."""
        return by_label(self.label, self._catalogue)

    def to_sage(self) -> Any:
        """It as a Sage Lie algebra over GF(2)."""
        return self.algebra().to_sage()

    def __repr__(self) -> str:
        return f"<lieal.Entry {self.label}{''.join(f' ({name})' for name in self.names[:1])}>"

    def _repr_html_(self) -> str:
        return html_table(self._rows("label", "hash", "recipe", "references", "notes"))


class Identification(_Invariants):
    """The invariants of a simple algebra, and its place in the catalogue. Test `new`, not `label`."""

    _SHOWN = ("label", "dim", "new")

    label: str | None
    hash: str | None
    new: bool | None
    """True if it is isomorphic to no entry; None if that is not decided, or the catalogue does not cover its kind."""
    new_over_closure: bool | None
    """True if it is proved to be a form of no entry, False if it is one of `form_of`."""
    unfinished: str | None
    """Why some invariants are None."""
    from_entry: list[str]
    """The invariants that were not computed, and are as the entry states them."""
    beyond_scope: bool
    restriction: str | None
    """`LABEL*GF(q)`, if it is beyond the scope of the catalogue and a Weil restriction of an entry."""
    member: str | None
    """A family expression, if it is beyond that scope and a member whose parameters are whole numbers."""
    assumptions: list[str]

    def __init__(self, fields: Mapping[str, Any]) -> None:
        super().__init__(fields)
        self.assumptions = fields.get("assumptions", [])  # A factor has none of its own.

    def _repr_html_(self) -> str:
        rows = self._rows("label", "hash", "restriction", "member", "from_entry", "unfinished", "assumptions")
        if self.label is None and self.member is not None:
            del rows[0]
        elif self.label is None:
            rows[0] = "label", "new" if self.new else "not covered" if self.beyond_scope else "not decided"
        return html_table(rows)


class Entries(list[Entry]):
    """The entries that meet some conditions, in the order of their labels."""

    complete: bool | None = None
    """True if no other algebra meets them, as is proved; False if this catalogue lacks some; None if not known."""
    undecided: tuple[str, ...] = ()
    """The labels that are left out because an invariant asked about was not computed."""

    def _repr_html_(self) -> str:
        others = {
            True: "There are no others: the catalogue is proved complete here.",
            False: "This catalogue is incomplete here.",
            None: "There may be others: the catalogue is not known to be complete here.",
        }[self.complete]
        left_out = f" Not decided for {', '.join(self.undecided)}." if self.undecided else ""
        rows = ([getattr(one, key) for key in _COLUMNS] for one in self)
        return html_table(rows, _COLUMNS, f"{len(self)} found. {others}{left_out}")


def identify(
    x: AlgebraLike, *, all: bool = False, catalogue: CatalogueLike = None, time_limit: Seconds = None
) -> Identification:
    """Checks the axioms and simplicity, computes the invariants and the hash, and finds the entry.

    The invariants from `h2` on are taken from the entry, unless `all` has them computed.
    Raises NotLieError, or NotSimpleError with an ideal and the simple factors.
    """
    try:
        return Identification(ask_about(x, catalogue, time_limit, "identify", all=bool(all)))
    except NotSimpleError as error:
        error.factors = [Identification(factor) for factor in error.factors or []]
        raise


def hash(x: AlgebraLike, *, catalogue: CatalogueLike = None, time_limit: Seconds = None) -> str:
    """The canonical hash of a simple algebra, which is equal exactly for those isomorphic over GF(2)."""
    return str(ask_about(x, catalogue, time_limit, "hash"))


def entry(x: AlgebraLike, *, catalogue: CatalogueLike = None, time_limit: Seconds = None) -> Entry | None:
    """The entry that a simple algebra is isomorphic to, with its references, or None if there is none."""
    catalogue = opened(catalogue)
    found = ask_about(x, catalogue, time_limit, "entry")
    return Entry(found[0], catalogue) if found else None


def lookup(*, catalogue: CatalogueLike = None, **conditions: Condition) -> Entries:
    """The entries that meet all the conditions, which are those of `lieal lookup`. Nothing is computed.

    A number, such as `dim` or `aut`, is given as `31`, `range(15, 32)`, `[7, 15]` or `"15..31"`; `thin` and
    `restricted` as True or False; `name`, `name_contains` and `hash` as text. None is no condition.
    """
    catalogue = opened(catalogue)
    spelt = {key: _spelt(key, value) for key, value in conditions.items() if value is not None}
    answer = ask({"question": "lookup", "conditions": spelt}, (), catalogue)
    found = Entries(Entry(fields, catalogue) for fields in answer["entries"])
    found.complete, found.undecided = answer["completeness"]["complete"], tuple(answer["undecided"])
    return found


def _spelt(key: str, value: Any) -> bool | str:
    if isinstance(value := plain(value), bool | str):
        return value
    if isinstance(value, range) and value and value.step == 1:
        return f"{value[0]}..{value[-1]}"
    is_several = whole_number(value) is None and (isinstance(value, Iterable) or is_list(value))
    numbers = [whole_number(number) for number in (islice(value, _MOST_VALUES) if is_several else [value])]
    if None in numbers:
        raise InputError(f"{key}: {value!r:.40} is no whole number, list of them, text or truth value")
    if not numbers:
        raise InputError(f"{key}: no value is given")
    return ", ".join(map(str, numbers))  # With a blank, a comma cannot separate thousands.
