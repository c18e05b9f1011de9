"""The meshes of a submodel: a keyseat or hole, in a length of the shaft as it is made.

 left flank    centrepiece     right flank
                                ________
______       ____|_______|_ _.'
      |_____|  :  the notch  `.              gmsh fills the centrepiece with tetrahedra.
               :               :             Each flank is a body of revolution, and is
_______________:_______________:________     solved on a plane mesh of its meridian.
              seam            seam
"""
