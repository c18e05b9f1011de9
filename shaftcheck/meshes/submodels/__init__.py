"""The mesh of a submodel: a keyseat or hole, in a length of the shaft as it is made.

 left flank        core          right flank
                                ________
______       ____|_______|_ _.'
      |_____|  :  the notch  `.              gmsh fills the core with tetrahedra. Each
               :               :             flank is a plane mesh, swept around the
_______________:_______________:________     axis, so that a sharp fillet costs little.
              seam            seam
"""
