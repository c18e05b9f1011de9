"""The shaft as it is made, as one closed surface of triangles."""

from shaftcheck.report.views.body.loft import Body, Quarter, shaft_body

__all__ = ["Body", "Quarter", "shaft_body"]
