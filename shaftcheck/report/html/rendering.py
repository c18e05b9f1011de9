"""The templates, with the filters that show values in a case's units."""

from functools import partial

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.content.cross_checks import is_empirical, one_route_text, shows_position
from shaftcheck.report.formatting import (
    HasUnits,
    gap_text,
    method_name,
    sentence,
    typeset_signs,
    value_text,
)
from shaftcheck.report.html.tables import table_html


def render(template: str, shown_in: HasUnits, **content: object) -> str:
    """Fill in a template. Everything that is put in is escaped, unless it is `Markup`."""
    return templates(shown_in).get_template(template).render(**content)


def templates(shown_in: HasUnits) -> Environment:
    """The templates, with filters that show values in these units."""
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "show": partial(value_text, shown_in),
        "position": lambda x: value_text(shown_in, x, Kind.LENGTH),
        "gap": lambda gap: typeset_signs(gap_text(gap)),
        "breakable": lambda name: Markup(".<wbr>").join(name.split(".")),
        "method": method_name,
        "sentence": sentence,
        "table": table_html,
        "one_route": one_route_text,
    }
    environment.tests |= {"empirical": is_empirical, "placed": shows_position}
    return environment
