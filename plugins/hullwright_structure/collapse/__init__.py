"""The collapse of the hull girder in vertical bending."""
