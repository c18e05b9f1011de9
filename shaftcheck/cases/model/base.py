"""What every table of a case has in common: it is frozen, validated and refused in plain words."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    ModelWrapValidatorHandler,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from shaftcheck.cases.errors import CaseError, Fault, suggestion
from shaftcheck.cases.model.introspection import TableKey, folded, table_keys
from shaftcheck.cases.reading import size_limits
from shaftcheck.cases.reading.validation_errors import faults_of

if TYPE_CHECKING:
    _RaisesCaseError = type(BaseModel)
else:

    class _RaisesCaseError(type(BaseModel)):
        """Makes a constructor raise `CaseError`, as reading a file does."""

        def __call__(cls, /, **values):
            return cls._read(values)


_SYNONYMS = {
    "position": "at",
    "e": "youngs_modulus",
    "g": "shear_modulus",
    "inner_diameter": "bore",
    "outer_diameter": "diameter",
}
"""Suggested for an unknown key that no spelling would lead from."""


class Entry(BaseModel, metaclass=_RaisesCaseError):  # type: ignore[metaclass]
    """One table of a case."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True, defer_build=True)

    def replace(self, /, **changes: Any) -> Self:
        """A copy with some values changed, validated anew."""
        given = {key: getattr(self, key) for key in self.model_fields_set}
        known = _spellings(type(self))
        changed = {known[key].field if key in known else key: v for key, v in changes.items()}
        return self._read(given | changed)

    def given_values(self) -> Iterator[tuple[TableKey, Any]]:
        """The keys that were given a value, with those values. The others have their defaults."""
        for key in table_keys(type(self)).values():
            value = getattr(self, key.field)
            if key.field in self.model_fields_set and value is not None and value != ():
                yield key, value

    @classmethod
    def _read(cls, given: Any, *, from_file: bool = False) -> Self:
        """Validate a mapping as this table. Raises `CaseError` with every fault."""
        try:
            return cls.model_validate(given, context=from_file)
        except ValidationError as error:
            raise CaseError(*faults_of(error, {}, {})) from None

    @classmethod
    def _expand(cls, given: Any) -> Any:
        """Expand a shorthand, such as a material's name, into the table that it stands for."""
        return given

    @classmethod
    def _further_faults(cls, given: Mapping[str, Any], from_file: bool) -> Iterator[Fault]:
        """The faults that can still be found among the valid values when others are faulty."""
        return iter(())

    def _settle(self, given: Mapping[str, Any]) -> None:
        """Fill in what follows from the given values, with `_derive`."""

    def _derive(self, **values: Any) -> None:
        """Set values on the frozen entry that follow from the given ones."""
        self.__dict__.update(values)

    def _faults(self) -> Iterator[Fault]:
        """The faults between values that are each valid alone. Each fault's entry is a key."""
        return iter(())

    def _one_of(self, *keys: str, needed: bool = False) -> Iterator[Fault]:
        """A fault if more than one of these keys is given, or none where one is `needed`."""
        given = [key for key in keys if getattr(self, key) not in (None, ())]
        if len(given) > 1:
            yield Fault(given[1], f"{given[0]} is given too", "Keep one of the two.")
        elif needed and not given:
            yield Fault("", f"it has no {' or '.join(keys)}", "Give one of them.")

    @model_validator(mode="wrap")
    @classmethod
    def _validate(
        cls, given: Any, build: ModelWrapValidatorHandler[Self], info: ValidationInfo
    ) -> Self:
        if isinstance(given, cls):
            return given
        if not isinstance(given := cls._expand(given), Mapping):
            return build(given)
        values, faults, meant = _by_proper_key(cls, given)
        try:
            entry = build(values)
        except ValidationError as error:
            faults += [f for f in faults_of(error, table_keys(cls), values) if f.entry not in meant]
        if faults:
            partial = values | dict.fromkeys(meant, ...)
            raise CaseError(*faults, *cls._further_faults(partial, bool(info.context)))
        entry._settle(values)
        if faults := list(entry._faults()):
            raise CaseError(*faults)
        return entry


@cache
def _spellings(model: type[Entry]) -> dict[str, TableKey]:
    """A table's keys, under their spelling in case files and their name in Python."""
    return {
        name: table_key
        for table_key in table_keys(model).values()
        for name in (table_key.key, table_key.field)
    }


def _by_proper_key(
    model: type[Entry], given: Mapping[Any, Any]
) -> tuple[dict[str, Any], list[Fault], set[str]]:
    """The values under their proper keys, the faults of the keys, and the keys likely meant."""
    known = _spellings(model)
    values: dict[str, Any] = {}
    faults, meant = [], set()
    for word, value in given.items():
        if (table_key := known.get(word) or known.get(folded(word))) is None:
            mend = suggestion(_SYNONYMS.get(folded(word), str(word)), table_keys(model))
            cause = f'"{str(word)[:60]}" is not a known key'
            faults.append(Fault("", cause, mend, _unknown_key=str(word)))
            meant |= {key for key in table_keys(model) if f'"{key}"' in mend}
        elif table_key.key in values:
            faults.append(Fault(table_key.key, "it is given twice, in two spellings", "Keep one."))
        else:
            values[table_key.key] = _normalised(table_key, value)
    return values, faults, meant - set(values)


def _normalised(table_key: TableKey, value: Any) -> Any:
    """A choice in its proper spelling, or a lone entry as a list. Refuses too many entries."""
    if isinstance(value, str):
        word = folded(value).replace("aluminum", "aluminium")
        return next((choice for choice in table_key.choices if folded(choice) == word), value)
    if isinstance(value, Mapping) and table_key.repeated:
        return [value]
    if isinstance(value, list | tuple) and table_key.repeated:
        most = size_limits.SUPPORTS if table_key.key == "support" else size_limits.ENTRIES
        size_limits.keep_within(len(value), most, f"[[{table_key.key}]] entries")
    return value
