"""Submodels: each keyseat or hole in 3D, with the shaft around it and under that shaft's loads."""
