"""The shaft in 3D in a browser: to turn, cut open and probe, on a page of its own or in another.

`viewer_data(result)` gives the scenes of `report.views` as data for JSON, with no VTK and no
display. `viewer_page(result)` gives a whole page that holds them.

viewer.js defines the element that shows the data, and viewer.css its look. viewer.js is a module,
which imports the other scripts of this folder. A page that embeds the element either serves the
folder and loads viewer.js with `type="module"`, or inlines `viewer_script()`, which is all the
scripts in one, and `viewer_style()`:

    <shaft-viewer style="height: 32rem"></shaft-viewer>

    await customElements.whenDefined("shaft-viewer");
    await document.querySelector("shaft-viewer").show(data);

`show` may be called again and again. The first data sets the first state. After that the camera,
the field, the cutaway, the scale and what is hidden stay as the user has them. The element fills
the height that it is given, has `aria-busy` while it unpacks a scene, and draws only when something
has changed and it is in sight.
"""

from shaftcheck.report.viewer.data import viewer_data
from shaftcheck.report.viewer.page import viewer_page, viewer_script, viewer_style

__all__ = ["viewer_data", "viewer_page", "viewer_script", "viewer_style"]
