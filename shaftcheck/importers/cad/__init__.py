"""CAD files as cases. Each format is read into a `MachinedPart`, which becomes the case.

`step` and `dxf` are the two readers. `recognition` takes the features off a part's outline, by the
rules in the modules beside it.
"""
