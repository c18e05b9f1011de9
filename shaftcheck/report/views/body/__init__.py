"""The shaft as it is made, as one closed surface of triangles."""

from shaftcheck.report.views.body.loft import FACET, Body, Quarter, shaft_body

__all__ = ["FACET", "Body", "Quarter", "shaft_body"]
